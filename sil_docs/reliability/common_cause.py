"""The beta factor, and the failures that strike a whole group at once.

A redundant group is reduced to one typical channel. Its common cause is β times that channel's λDU and βD times
its λDD, and that channel's tests reveal it. A cause that tags of several groups share is reduced in the same way.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from math import exp, fsum, inf, log, nextafter
from typing import NamedTuple

from sil_docs.reliability.design import Block, Channel, Part, Voting, parts_in, tested_parts
from sil_docs.reliability.draws import added, any_drawn, first_draw, geometric_mean_of_highest

Chain = list[Part]  # the devices of one member, any of which fails it
FirstTests = tuple[float, ...]  # as `Part.first_tests`: in hours, the earliest first

_AFTER_ONE_INTERVAL: FirstTests = ()  # what it means to state no first test


class _ScoreRow(NamedTuple):
    score_from: int
    logic_solver: Fraction
    field_devices: Fraction


# IEC 61508-6:2010 Annex D, table D.4: beta for each band of the checklist's score.
_BETA_BY_SCORE = (
    _ScoreRow(0, logic_solver=Fraction("0.05"), field_devices=Fraction("0.10")),
    _ScoreRow(45, logic_solver=Fraction("0.02"), field_devices=Fraction("0.05")),
    _ScoreRow(70, logic_solver=Fraction("0.01"), field_devices=Fraction("0.02")),
    _ScoreRow(120, logic_solver=Fraction("0.005"), field_devices=Fraction("0.01")),
)


def beta_from_score(score: Fraction, *, logic_solver: bool) -> Fraction:
    """β, from 0 to 1, for a checklist score of IEC 61508-6:2010 Annex D. It holds no multiplier for the vote."""
    row = _BETA_BY_SCORE[0]
    for higher_row in _BETA_BY_SCORE[1:]:
        if score >= higher_row.score_from:
            row = higher_row
    return row.logic_solver if logic_solver else row.field_devices


def common_rate(rates: Sequence[float], needed: int) -> float:
    """The geometric mean of the `needed` highest rates, per hour. Beta is the share of it that strikes in common.

    Any `needed` members decide the vote. A mean over all would let one good member hide the common cause of the rest.
    For example, two failures defeat 2oo3, so the rates 4e-6, 1e-6 and 1e-9 give the root of 4e-6 x 1e-6, or 2e-6.
    For like members it is their rate, as in IEC 61508-6. For unlike members it is this program's convention.
    """
    if any_drawn(rates):
        return geometric_mean_of_highest(rates, needed)
    deciding = sorted(rates, reverse=True)[:needed]
    highest = deciding[0]
    lowest = deciding[-1]
    if lowest == 0:
        return 0.0
    if lowest == highest:
        return lowest  # without the rounding error of the logarithms
    return exp(fsum(log(rate) for rate in deciding) / len(deciding))


def common_parts(group: Voting) -> Chain:
    """The group as one typical channel, of which beta is the share that fails in common.

    Members with the same devices and rates are matched device by device. Other members count by their total rates.
    Either way the least favourable test parameters hold. A member written twice counts once.
    """
    distinct_members = dict.fromkeys(group.members)
    members = [_as_chain(member) for member in distinct_members]
    needed = _fewest_to_defeat(group)
    # Staggered tests clear a common failure sooner only where all members must fail to defeat the vote, as in 1oo2.
    return _typical_chain(members, needed, any_test_clears=needed == len(members))


def shared_parts(channels: Sequence[Channel]) -> Chain:
    """The tags of a shared cause as one typical channel, whose λDU is the geometric mean of theirs.

    A tag without hidden failures is left out of the mean, which it would make zero. Staggering earns nothing, since
    the test of one tag does not mend the others.
    """
    members = [list(channel.parts) for channel in channels]
    with_rates = [member for member in members if _total_du(member) != 0]
    if not with_rates:
        return []
    return _typical_chain(with_rates, len(with_rates), any_test_clears=False)


def _typical_chain(chains: Sequence[Chain], needed: int, *, any_test_clears: bool) -> Chain:
    members = [sorted(chain, key=_matching_order) for chain in chains]
    if not _same_equipment(members):
        return [_typical_device(members, needed, any_test_clears=any_test_clears)]
    typical_chain = []
    for counterparts in zip(*members, strict=True):  # the same device of each member
        chains_of_one = [[part] for part in counterparts]
        typical_chain.append(_typical_device(chains_of_one, needed, any_test_clears=any_test_clears))
    return typical_chain


def _fewest_to_defeat(group: Voting) -> int:
    """The fewest members whose failure defeats the vote. That is N - M + 1, unless a member is written twice.

    Such a member has two votes: A alone defeats 2oo3 of A, A and B. So the members with the most votes fail first.
    """
    working_votes = len(group.members)
    failed_members = 0
    for _, votes in Counter(group.members).most_common():
        if working_votes < group.m:
            break
        working_votes -= votes
        failed_members += 1
    return failed_members


def _matching_order(part: Part) -> tuple[object, ...]:
    """Sorts a chain, so that like members line up in whatever order their devices were written."""
    rates = (first_draw(part.du), part.detected, part.fixed_pfd)
    tests = (part.interval, part.coverage, part.starts, part.mttr, part.mrt, part.shares)
    return part.device, rates, tests, part.extended_interval or inf, part.extended_coverage, part.replacement or inf


def _same_equipment(members: Sequence[Chain]) -> bool:
    first = _devices_and_rates(members[0])
    return all(_devices_and_rates(member) == first for member in members[1:])


def _devices_and_rates(member: Chain) -> list[tuple[str, float, float, float]]:
    return [(part.device, part.du, part.detected, part.fixed_pfd) for part in member]


def _as_chain(block: Block) -> Chain:
    """A member as devices in series. A redundant group inside it counts as its own typical channel."""
    if isinstance(block, Channel):
        return list(block.parts)
    chain = []
    if block.fixed_pfd:
        chain.append(Part("fixed PFD", du=0.0, interval=parts_in(block)[0].interval, fixed_pfd=block.fixed_pfd))
    if not block.redundant:
        for member in block.members:
            chain += _as_chain(member)
        return chain
    # Staggering within an inner group earns nothing against the common cause of the outer one.
    first_tests = _first_tests_if_tested_together(tested_parts(parts_in(block)))
    return chain + [replace(part, first_tests=first_tests) for part in common_parts(block)]


def _first_tests_if_tested_together(parts: Sequence[Part]) -> FirstTests:
    """The latest that the devices state, or after one interval if any device states none."""
    if any(part.first_tests == _AFTER_ONE_INTERVAL for part in parts):
        return _AFTER_ONE_INTERVAL
    return _last_to_begin(part.first_tests for part in parts)


def _last_to_begin(candidates: Iterable[FirstTests]) -> FirstTests:
    """The one whose earliest test is latest. In a tie the next test decides, as letters do in a dictionary.

    Of months (3, 12) and months (6, 9), it is (6, 9).
    """
    return max(candidates)


def _first_test_hours(part: Part, interval: float) -> FirstTests:
    """The device's first tests, with "after one interval" written out as the hour `interval`."""
    if part.first_tests == _AFTER_ONE_INTERVAL:
        return (interval,)
    return part.first_tests


def _typical_device(members: Sequence[Chain], needed: int, *, any_test_clears: bool) -> Part:
    """One device that stands for all the members, of which `needed` must fail."""
    parts = [part for member in members for part in member]
    if all(member == [parts[0]] for member in members):
        return parts[0]  # each member is that one device, and is tested alike

    # The tests of a device that has no hidden failures do not matter.
    tested = [part for part in parts if part.du] or parts
    typical = Part(
        device=" + ".join(sorted({part.device for part in parts})),
        du=common_rate([_total_du(member) for member in members], needed),
        dd=common_rate([_total_dd(member) for member in members], needed),
        interval=max(part.interval for part in tested),
        coverage=min(part.coverage for part in tested),
        partial_interval=_longest([part.partial_interval for part in tested]),
        partial_coverage=min(part.partial_coverage for part in tested),
        extended_interval=_longest([part.extended_interval for part in tested]),
        extended_coverage=min(part.extended_coverage for part in tested),
        replacement=_longest([part.replacement for part in tested]),
        rare_work_differs=_rare_work_differs(tested),
        fixed_pfd=common_rate([_total_fixed_pfd(member) for member in members], needed),
        mttr=max(part.mttr for part in parts),
        mrt=max(part.mrt for part in tested),
        waits_for_partial_test=any(part.waits_for_partial_test for part in tested),
    )
    if not any_test_clears:
        return _without_staggering(typical, tested_parts(parts))
    states_first_tests = any(part.first_tests for part in parts)
    if states_first_tests:
        return replace(typical, first_tests=_first_test_of_each(members, typical.interval))
    return typical


def _total_du(member: Chain) -> float:
    return added([part.du for part in member])


def _total_dd(member: Chain) -> float:
    return fsum(part.detected for part in member)


def _total_fixed_pfd(member: Chain) -> float:
    """Their sum, as for rates, so that unlike members have no less in common than like ones. It stays below 1."""
    return min(fsum(part.fixed_pfd for part in member), nextafter(1.0, 0.0))


def _longest(intervals: Sequence[float | None]) -> float | None:
    """None unless every device has such an interval."""
    given = [interval for interval in intervals if interval]
    if len(given) < len(intervals):
        return None
    return max(given)


def _rare_work_differs(parts: Sequence[Part]) -> bool:
    """Whether the rarest extended test or replacement finds some device that does not have its own at that time.

    Of every 2 and every 4 years, all devices have one at each 4 years. Of every 3 and every 4 years, they do not.
    """
    if any(part.rare_work_differs for part in parts):
        return True
    for intervals in ([part.extended_interval for part in parts], [part.replacement for part in parts]):
        longest = _longest(intervals)
        if longest and any(longest % interval for interval in intervals if interval):
            return True
    return False


def _first_test_of_each(members: Sequence[Chain], interval: float) -> FirstTests:
    """The first tests that clear the common failure of a group in which all members must fail, such as 1oo2.

    The test of any one member makes the group work again, so staggering helps. If A is tested yearly from month 6
    and B yearly from month 12, a common failure is cleared every six months.

    These tests are taken to repeat every `interval`, which is the longest in the group. That is true only of a member
    whose own intervals divide it evenly, so only such members count. If there is none, the latest first test counts.
    """
    counted: set[float] = set()
    for member in members:
        keeps_in_step = all(interval % part.interval == 0 for part in member if part.du)
        if keeps_in_step:
            counted.update(_when_member_is_tested(member, interval))
    if not counted:
        counted.update(_last_to_begin(_when_member_is_tested(member, interval) for member in members))
    return tuple(sorted(counted))


def _when_member_is_tested(member: Chain, interval: float) -> FirstTests:
    """A member has been tested when the last of its devices has."""
    return _last_to_begin(_first_test_hours(part, interval) for part in tested_parts(member))


def _without_staggering(typical: Part, parts: Sequence[Part]) -> Part:
    """The typical device of a group that can be defeated without all its members, such as 2oo3.

    A common failure of A and B defeats 2oo3, and the test of C does not reveal it. So staggering earns nothing:
    members that are tested at different times count as tested together, as late as any of them may be.
    """
    if _are_tested_together(parts, typical.interval):
        return replace(typical, first_tests=_any_stated_first_tests(parts))
    latest_hour = max(hour for part in parts for hour in _first_test_hours(part, typical.interval))
    # A first test within one interval would shorten the first period, so it is not credited.
    first_tests = (latest_hour,) if latest_hour > typical.interval else _AFTER_ONE_INTERVAL
    # The members have no proof test in common. So what a partial test can reveal waits for the next partial test.
    return replace(typical, first_tests=first_tests, waits_for_partial_test=True)


def _are_tested_together(parts: Sequence[Part], interval: float) -> bool:
    same_interval = all(part.interval == interval for part in parts if part.du)
    same_beginning = len({_first_test_hours(part, interval) for part in parts}) == 1
    return same_interval and same_beginning


def _any_stated_first_tests(parts: Sequence[Part]) -> FirstTests:
    """Of devices that are tested together, so that all which state their first tests state the same."""
    for part in parts:
        if part.first_tests != _AFTER_ONE_INTERVAL:
            return part.first_tests
    return _AFTER_ONE_INTERVAL
