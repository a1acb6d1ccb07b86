"""The spurious trip rate: how often safe failures trip the plant. Rates are per hour and times in hours."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import replace
from math import fsum

from sil_docs.reliability.common_cause import common_rate
from sil_docs.reliability.design import Block, Channel, Design, Part, Voting, blocks_in, channels_in, parts_in


class _MissingBetaOrMttr(Exception):
    """A vote needs both to tell how often its members' safe failures coincide."""


def vote_trip_rate(m: int, lambda_s: Sequence[float], beta: float, mttr: float) -> float:
    """The trip rate of a vote that trips when M members have failed safely. `lambda_s` holds each member's λS.

    For N like members it is N C(N-1, M-1) ((1 - β) λS)^M MTTR^(M-1) + β λS, so 2oo3 gives about 6 λS² MTTR + β λS.
    Among unlike members the common λS is the geometric mean of the M highest, as any M of them trip the vote.

    For 2oo3 it agrees with Gruhn and Cheddie, "Safety Instrumented Systems", 2006. It takes every safe failure as
    revealed and repaired, and holds for M of 2 or more while λS x MTTR is small.
    """
    # down[count]: the chance that `count` members are under repair at once, summed over every choice of them.
    # Each new member adds the choices that hold it: itself, with one fewer of the members before it.
    # For three members with the chances a, b and c, down[1] ends as a + b + c, and down[2] as ab + ac + bc.
    down = [1.0] + [0.0] * m
    for rate in lambda_s:
        for count in range(m, 0, -1):  # downwards, so that down[count - 1] does not hold this member yet
            down[count] += down[count - 1] * (1 - beta) * rate * mttr
    # That state ends when any one of its M repairs does, at the rate M / MTTR. It begins as often as it ends.
    independent = m * down[m] / mttr
    common = beta * common_rate(lambda_s, m)
    return min(fsum(lambda_s), independent + common)  # no vote trips more often than its members fail


def spurious_trip_rate(design: Design) -> float | None:
    """Of the whole SIF, per hour. None where no device has a safe rate, or where a vote lacks its beta or MTTR."""
    if not any(part.has_safe_rate for part in design.parts):
        return None
    # A repeated tag may trip the plant alone, as A does in 2oo3 of A, A and B. Its safe rate is added once, and is
    # taken out of the votes, where it would be counted again.
    tripping_alone = _repeated_tags_that_trip_alone(_whole_function(design))
    rest = _without_safe_failures(design, tripping_alone)
    try:
        by_votes = _trip_rate(_whole_function(rest))
        by_detected_faults = _fault_trip_rate(design)
    except _MissingBetaOrMttr:
        return None
    return by_votes + fsum(_safe_rate(channel) for channel in tripping_alone.values()) + by_detected_faults


def _fault_trip_rate(design: Design) -> float:
    """What the groups add that trip the plant once k members have a detected fault, dangerous or safe."""
    whole = _whole_function(design)
    trip_the_plant = _blocks_that_trip_alone(whole)
    rate = 0.0
    for group in dict.fromkeys(blocks_in(whole)):
        if isinstance(group, Channel) or not group.trip_on_faults or group.trip_on_faults > group.n:
            continue
        faults = [fsum(part.dd + part.sd for part in parts_in(member)) for member in group.members]
        rate += _faults_together(group, group.trip_on_faults, faults, group.beta_d)
        if group in trip_the_plant:
            rate -= _counted_by_the_vote(group, group.trip_on_faults)
    return max(rate, 0.0)


def _counted_by_the_vote(group: Voting, faults_to_trip: int) -> float:
    """Detected safe failures also vote to trip. Enough of them for both the vote and the count are one trip."""
    voting_faults = []
    for member in group.members:
        channels = [block for block in _blocks_that_trip_alone(member) if isinstance(block, Channel)]
        voting_faults.append(fsum(part.safe - part.su for channel in channels for part in channel.parts))
    return _faults_together(group, max(_members_to_trip(group), faults_to_trip), voting_faults, min(group.betas))


def _faults_together(group: Voting, count: int, member_rates: list[float], beta: float | None) -> float:
    """How often `count` members have such a fault at once, with the longest MTTR of any device in the group."""
    if count == 1 or not any(member_rates):
        return fsum(member_rates)
    mttr = max(part.mttr for part in parts_in(group))
    if beta is None or mttr == 0:
        raise _MissingBetaOrMttr
    return vote_trip_rate(count, member_rates, beta, mttr)


def _blocks_that_trip_alone(block: Block) -> list[Block]:
    """The block itself, and all inside it whose trip is enough to trip it."""
    if isinstance(block, Channel) or _members_to_trip(block) > 1:
        return [block]
    return [block, *(inner for member in block.members for inner in _blocks_that_trip_alone(member))]


def _whole_function(design: Design) -> Voting:
    """Any one subsystem trips the plant."""
    return Voting(1, tuple(design.subsystems.values()))


def _members_to_trip(group: Voting) -> int:
    """How many members must fail safely before the group trips. For MooN that is M."""
    if group.is_list:
        return 1
    if group.is_1oo2d:
        return 2  # it rides through a detected safe failure of one channel
    return group.m


def _repeated_tags_that_trip_alone(whole: Voting) -> dict[str, Channel]:
    """A tag that stands in enough members of a vote trips it with no other failure."""
    channels = {}
    for channel, times_written in Counter(channels_in(whole)).items():
        if times_written > 1 and _is_tripped_by(whole, channel.tag):
            channels[channel.tag] = channel
    return channels


def _is_tripped_by(block: Block, tag: str) -> bool:
    if isinstance(block, Channel):
        return block.tag == tag
    tripped = [member for member in block.members if _is_tripped_by(member, tag)]
    return len(tripped) >= _members_to_trip(block)


def _without_safe_failures(design: Design, tags: Collection[str]) -> Design:
    def change(tag: str, part: Part) -> Part:
        if tag in tags:
            return replace(part, sd=0.0, su=0.0, trips_on_fault=False)
        return part

    return design.with_tags(change) if tags else design


def _trip_rate(block: Block) -> float:
    """Elements that each trip the block alone add. A tag that is written twice trips it once."""
    distinct = dict.fromkeys(_elements_that_trip_alone(block))
    return fsum(_element_trip_rate(element) for element in distinct)


def _elements_that_trip_alone(block: Block) -> list[Block]:
    """Opens every list and 1ooN. What is left are tags, and votes in which several members must trip."""
    if isinstance(block, Channel) or _members_to_trip(block) > 1:
        return [block]
    elements = []
    for member in block.members:
        elements += _elements_that_trip_alone(member)
    return elements


def _element_trip_rate(element: Block) -> float:
    if isinstance(element, Channel):
        return _safe_rate(element)
    member_rates = [_trip_rate(member) for member in element.members]
    if not element.is_1oo2d:
        return _coincidence_rate(element, member_rates)
    # In 1oo2D an undetected safe failure trips, as in 1oo2. Detected ones trip only when both channels have one.
    detected = [_detected_safe_rate(member) for member in element.members]
    undetected = fsum(member_rates) - fsum(detected)
    return undetected + _coincidence_rate(element, detected)


def _safe_rate(channel: Channel) -> float:
    return fsum(part.safe for part in channel.parts)


def _detected_safe_rate(block: Block) -> float:
    return fsum(part.sd for part in parts_in(block))


def _coincidence_rate(group: Voting, member_rates: list[float]) -> float:
    return _faults_together(group, _members_to_trip(group), member_rates, group.beta)
