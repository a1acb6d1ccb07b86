"""What is left of a vote while some of its members are held in the tripped state."""

from collections.abc import Collection
from dataclasses import replace

from sil_docs.reliability.design import Block, Channel


def with_members_tripped(block: Block, tags: Collection[str]) -> Block:
    """Each of these tags leaves its vote, and one member fewer must work: 2oo3 becomes 1oo2, and 2oo2 becomes 1oo1.

    Where the tags would trip the plant, they stay in the vote, and so do those of a plain list. The smaller vote keeps
    its beta.
    """
    if isinstance(block, Channel):
        return block
    others = [member for member in block.members if not (isinstance(member, Channel) and member.tag in tags)]
    still_needed = block.m - (block.n - len(others))
    if block.is_list or not 0 < still_needed < block.m:
        return replace(block, members=tuple(with_members_tripped(member, tags) for member in block.members))
    members = tuple(with_members_tripped(member, tags) for member in others)
    compared = block.deviation_coverage if len(members) > 1 else 0.0
    return replace(block, m=still_needed, members=members, degraded_betas=(), deviation_coverage=compared)
