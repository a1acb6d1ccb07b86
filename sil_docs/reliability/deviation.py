"""What a deviation alarm can see: the tags whose readings are compared with those of other members."""

from collections import Counter

from sil_docs.reliability.design import Block, Channel, Voting, channels_in


def compared_tags(group: Voting) -> list[str]:
    """The tags whose failure makes one member's reading differ from that of another.

    A tag that serves several members moves them all alike. A tag in a vote inside a member may be outvoted there.
    Neither shows as a deviation.
    """
    if group.n < 2:
        return []
    times_written = Counter(channel.tag for channel in channels_in(group))
    tags = [tag for member in group.members for tag in _in_the_signal_path(member)]
    return [tag for tag in tags if times_written[tag] == 1]


def _in_the_signal_path(block: Block) -> list[str]:
    if isinstance(block, Channel):
        return [block.tag]
    if not block.is_list and block.n > 1:
        return []
    return [tag for member in block.members for tag in _in_the_signal_path(member)]


def compared_share(group: Voting) -> float:
    """The share of a compared tag's own λDU that the alarm detects.

    Members that fail in common do not deviate. A redundant group has taken that share, β, out of their own rates
    already. In a vote such as 2oo2 it is still in them, so the alarm reaches only 1 - β of the rate.
    """
    if group.redundant:
        return group.deviation_coverage
    beta, _ = group.betas
    return group.deviation_coverage * (1 - beta)
