"""Seeded designs that use every key at once. All data is illustrative."""

from dataclasses import replace

from sil_docs.reliability.design import Channel, Design, Part, SharedCause, Voting, channels_in
from tests.reliability.designs import MONTH, YEAR, tag

MISSION = 8 * YEAR


def any_part(pick):
    """Each longer interval is a multiple of each shorter one. `pick` chooses one of a list."""
    return Part(
        device=pick("xy"),
        du=pick([1e-8, 3e-7, 2e-6, 2e-5]),
        interval=pick([YEAR / 2, YEAR]),
        dd=pick([0.0, 5e-6]),
        sd=pick([0.0, 1e-6]),
        coverage=pick([1.0, 0.9, 0.6]),
        partial_interval=pick([None, None, 3 * MONTH]),
        partial_coverage=pick([0.3, 0.7]),
        extended_interval=pick([None, 2 * YEAR, 4 * YEAR]),
        extended_coverage=pick([0.8, 0.95, 1.0]),
        replacement=pick([None, 2 * YEAR, 4 * YEAR]),
        fixed_pfd=pick([0.0, 0.0, 0.001, 0.1]),
        mttr=pick([8.0, 72.0]),
        mrt=pick([0.0, 24.0]),
    )


def any_tags(chance, count):
    """Half the time they are alike, as in most plants."""

    def chain():
        first_tests = chance.choice([(), (), (), (2 * MONTH,)])
        return [replace(any_part(chance.choice), first_tests=first_tests) for _ in range(chance.randint(1, 2))]

    alike = chance.choice([None, chain()])
    return [tag(*(alike or chain())) for _ in range(count)]


def any_vote(chance, members, m=None):
    pick, n = chance.choice, len(members)
    beta = pick([0.0, 0.02, 0.1, 0.5])
    written = [channel.tag for member in members for channel in set(channels_in(member))]
    # A study gets no credit for counting the faults of members that share a tag.
    most_faults = n if len(written) == len(set(written)) else 1
    return Voting(
        m or chance.randint(1, n),
        tuple(members),
        beta,
        beta,
        deviation_coverage=pick([0.0, 0.0, 0.6, 0.9]),
        trip_on_faults=pick([None, chance.randint(1, most_faults)]),
        fixed_pfd=pick([0.0, 0.0, 0.0, 1e-4, 0.05]),
    )


def any_design(chance):
    """Nested votes. In half the designs tags repeat, and in half some tags share a cause."""
    unused = any_tags(chance, 9)
    repeating = chance.choice([None, unused[:4]])

    def block(depth):
        members = []
        for _ in range(chance.randint(2, 3)):
            if depth and chance.random() < 0.3:
                members.append(block(depth - 1))
            else:
                members.append(chance.choice(repeating) if repeating else unused.pop())
        return any_vote(chance, members)

    design = Design({"sensors": block(1)}, MISSION)
    tags = list(design.channels)
    if len(tags) < 2 or chance.random() < 0.5:
        return design
    cause = SharedCause(tuple(chance.sample(tags, chance.randint(2, len(tags)))), chance.choice([0.02, 0.2]))
    return replace(design, shared_causes=(cause,))


def with_groups(design, change):
    """A copy in which every group is replaced by `change(group)`."""

    def changed(block):
        if isinstance(block, Channel):
            return block
        return change(replace(block, members=tuple(map(changed, block.members))))

    return replace(design, subsystems={name: changed(block) for name, block in design.subsystems.items()})
