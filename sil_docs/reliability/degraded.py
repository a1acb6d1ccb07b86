"""What is left of a SIF while some of its tags have failed dangerously."""

from collections.abc import Collection
from dataclasses import replace

from sil_docs.model.sif import Subsystem
from sil_docs.reliability.design import Block, Channel, Design, Voting


def with_tags_failed(design: Design, tags: Collection[str]) -> Design | None:
    """The design without those tags, or None where their failure defeats the function.

    A failed member leaves its vote, and as many must work as before: 2oo3 becomes 2oo2, and 1oo2 a single channel.
    The time in bypass for testing stays the same.
    """
    subsystems: dict[Subsystem, Block] = {}
    for name, block in design.subsystems.items():
        left = _what_is_left(block, tags)
        if left is None:
            return None
        subsystems[name] = left
    degraded = replace(design, subsystems=subsystems)
    remaining = degraded.channels
    gone = [channel for tag, channel in design.channels.items() if tag not in remaining]
    return replace(degraded, out_of_vote=(*design.out_of_vote, *gone))


def _what_is_left(block: Block, failed: Collection[str]) -> Block | None:
    if isinstance(block, Channel):
        return None if block.tag in failed else block
    members = []
    for member in block.members:
        left = _what_is_left(member, failed)
        if left is not None:
            members.append(left)
    if len(members) < block.m:
        return None
    if len(members) == len(block.members):
        return replace(block, members=tuple(members))
    if len(members) == 1:
        return _last_member(block, members[0])
    return _smaller_vote(block, tuple(members))


def _last_member(vote: Voting, member: Block) -> Block:
    """It has nothing to be compared with, in 1oo2D or by a deviation alarm. The group's other settings stay."""
    if vote.fixed_pfd or vote.trip_on_faults == 1:
        return Voting(1, (member,), trip_on_faults=vote.trip_on_faults, fixed_pfd=vote.fixed_pfd)
    return member


def _smaller_vote(vote: Voting, members: tuple[Block, ...]) -> Voting:
    """Where beta depends on the vote, 1oo3 that has lost a member has the beta of 1oo2."""
    lost = len(vote.members) - len(members)
    if lost > len(vote.degraded_betas):
        return replace(vote, members=members, degraded_betas=())
    beta, beta_d = vote.degraded_betas[lost - 1]
    return replace(vote, members=members, beta=beta, beta_d=beta_d, degraded_betas=vote.degraded_betas[lost:])
