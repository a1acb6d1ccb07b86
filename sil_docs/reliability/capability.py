"""The systematic capability of each device of a design, with the credit for diverse and independent channels.

Two elements of capability N have capability N + 1 together, if a systematic fault of one does not fail the function
and they are independent. Source: IEC 61508-2:2010, 7.4.3 (unconfirmed). The credit is given once, and up to SIL 3.

A systematic fault is taken to fail every device of one kind, which is one row of the devices table.
"""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from sil_docs.model.sil import Sil
from sil_docs.reliability.design import Block, Channel, Part, Voting, channels_in, parts_in

_ONE_HIGHER = {Sil.ONE: Sil.TWO, Sil.TWO: Sil.THREE}


class Capability(NamedTuple):
    """What one device allows, in one place of the structure."""

    tag: str
    part: Part
    sil: Sil | None
    raised_by: Voting | None = None  # the vote whose independence adds a level


def capabilities_in(block: Block) -> list[Capability]:
    """In the order of the structure. A tag that stands in two places is judged in each."""
    return list(_capabilities(block, ()))


def _capabilities(block: Block, credited: tuple[Voting, ...]) -> Iterator[Capability]:
    """`credited` are the votes around the block that earn the credit."""
    if isinstance(block, Channel):
        for part in block.parts:
            yield _capability(block.tag, part, credited)
        return
    if block.independent_as and earns_credit(block):
        credited = (block, *credited)
    for member in block.members:
        yield from _capabilities(member, credited)


def _capability(tag: str, part: Part, credited: tuple[Voting, ...]) -> Capability:
    """A vote raises its weakest devices. It starts from their own capability, so nested votes add one level in all."""
    for vote in credited:
        if part.capability is not None and part.capability == lowest_capability(vote):
            return Capability(tag, part, _ONE_HIGHER[part.capability], vote)
    return Capability(tag, part, part.capability)


def lowest_capability(block: Block) -> Sil | None:
    """The N of a vote: the lowest capability that its devices have by themselves. None if one of them is unknown."""
    sils = []
    for part in parts_in(block):
        if part.capability is None:
            return None
        sils.append(part.capability)
    return min(sils)


def can_be_raised(sil: Sil | None) -> bool:
    return sil in _ONE_HIGHER


def earns_credit(vote: Voting) -> bool:
    """Whether the vote has N + 1, given that its members are independent."""
    return vote.redundant and can_be_raised(lowest_capability(vote)) and not weakest_shared_devices(vote)


def weakest_shared_devices(vote: Voting) -> list[str]:
    """The kinds of device of capability N of which one systematic fault defeats the vote.

    An example is two like transmitters in 2oo3. A shared device of a higher capability does not stand in the way of
    N + 1. It keeps its own limit.
    """
    lowest = lowest_capability(vote)
    weakest = dict.fromkeys(part.device for part in parts_in(vote) if part.capability == lowest)
    return [device for device in weakest if is_defeated_by(vote, tags_with_device(vote, device))]


def tags_with_device(block: Block, device: str) -> list[str]:
    tags = [channel.tag for channel in channels_in(block) if any(part.device == device for part in channel.parts)]
    return list(dict.fromkeys(tags))


def is_defeated_by(block: Block, failed_tags: Collection[str]) -> bool:
    if isinstance(block, Channel):
        return block.tag in failed_tags
    failed_members = [member for member in block.members if is_defeated_by(member, failed_tags)]
    return len(failed_members) >= block.failures_to_defeat
