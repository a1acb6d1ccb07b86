"""The redundant groups that each tag is in, and how much of its failure rate their common causes leave to it."""

from collections.abc import Mapping

from sil_docs.reliability.common_cause import common_parts
from sil_docs.reliability.design import Block, Channel, Design, Part, Voting, parts_in
from sil_docs.reliability.deviation import compared_share, compared_tags
from sil_docs.reliability.draws import larger, smaller
from sil_docs.reliability.events import Portion

_ALL_ITS_OWN = Portion(du=1.0, dd=1.0, fixed_pfd=1.0)


class Membership:
    """A survey of one design. Groups are known by `id`, since two groups that look equal are still two groups."""

    def __init__(self, design: Design, times_written: Mapping[str, int]) -> None:
        self._times_written = times_written
        self._common_parts: dict[int, list[Part]] = {}
        self._groups: dict[str, dict[int, Voting]] = {tag: {} for tag in times_written}
        self._own: dict[str, Portion] = {}
        self._counted: set[str] = set()
        for block in design.subsystems.values():
            self._survey(block, ())

    def groups_of(self, tag: str) -> list[Voting]:
        """Every redundant group that holds the tag, at any depth and in any subsystem."""
        return list(self._groups[tag].values())

    def own_portion(self, tag: str) -> Portion:
        """What the tag fails with by itself: 1 - β and 1 - βD in a plain vote."""
        return self._own[tag]

    def has_faults_counted(self, tag: str) -> bool:
        """Whether the tag is in a group that trips the plant on a number of detected faults."""
        return tag in self._counted

    def common_parts(self, group: Voting) -> list[Part]:
        """The redundant group as one typical channel."""
        return self._common_parts[id(group)]

    def _survey(self, block: Block, around: tuple[Voting, ...]) -> None:
        """`around` holds the groups that enclose the block, the innermost last."""
        if isinstance(block, Channel):
            self._note_tag(block, around)
            return
        if block.redundant:
            self._common_parts[id(block)] = common_parts(block)
        for member in block.members:
            self._survey(member, (*around, block))

    def _note_tag(self, channel: Channel, around: tuple[Voting, ...]) -> None:
        tag = channel.tag
        redundant = [group for group in around if group.redundant]
        for group in redundant:
            self._groups[tag][id(group)] = group
        if any(group.trip_on_faults for group in around):
            self._counted.add(tag)
        here = self._own_portion_in(redundant[-1], channel) if redundant else _ALL_ITS_OWN
        # A tag that is written in several places keeps the most that any of them leaves to it, and the least alarm.
        compared = _compared_share_of(tag, around)
        so_far = self._own.get(tag, Portion(compared=compared))
        self._own[tag] = Portion(
            du=larger(so_far.du, here.du),
            dd=max(so_far.dd, here.dd),
            fixed_pfd=max(so_far.fixed_pfd, here.fixed_pfd),
            compared=min(so_far.compared, compared),
        )

    def _own_portion_in(self, group: Voting, channel: Channel) -> Portion:
        """1 - β and 1 - βD, or more than that for a tag that is written in several places.

        Such a tag may fail the SIF alone, so its own failures and the common cause must cover its whole rate.
        If its rate is 4e-6 and the group's typical rate is 2e-6, the common cause takes on only β x 2e-6.
        The tag then keeps the fraction 1 - β/2.
        """
        beta, beta_d = group.betas
        common = self.common_parts(group)
        if self._times_written[channel.tag] == 1:
            # A fixed PFD that the other members lack has no common cause, so nothing is deducted from it.
            taken_on = _taken_on(sum(part.fixed_pfd for part in common), sum(part.fixed_pfd for part in channel.parts))
            return Portion(1 - beta, 1 - beta_d, fixed_pfd=1 - beta * taken_on)
        beta *= _taken_on(sum(part.du for part in common), sum(part.du for part in channel.parts))
        beta_d *= _taken_on(sum(part.detected for part in common), sum(part.detected for part in channel.parts))
        # Another member's test may clear the common cause sooner than the tag's own test would.
        if any(part.first_tests for part in parts_in(group)):
            beta = 0.0  # so deduct nothing from the tag's own rate; the common cause still counts in full
        return Portion(1 - beta, 1 - beta_d, fixed_pfd=1.0)


def _compared_share_of(tag: str, around: tuple[Voting, ...]) -> float:
    """By the deviation alarm that sees the tag at this place, if there is one."""
    for group in around:
        if group.deviation_coverage and tag in compared_tags(group):
            return compared_share(group)
    return 0.0


def _taken_on(common_rate: float, tag_rate: float) -> float:
    """The fraction of a tag's rate that the group's typical channel stands for, at most 1."""
    if tag_rate == 0:
        return 1.0
    return smaller(1.0, common_rate / tag_rate)
