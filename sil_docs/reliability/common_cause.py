"""The beta factor, and the failures that strike a whole group at once."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import compress
from math import exp, fsum, log

from sil_docs.reliability.design import Block, Channel, Part, Voting, parts_in


def beta_from_score(score: Fraction, *, logic_solver: bool) -> Fraction:
    """From the checklist score of IEC 61508-6:2010 Annex D (table D.4)."""
    percents = (5, 2, 1, Fraction(1, 2)) if logic_solver else (10, 5, 2, 1)
    return Fraction(percents[(score >= 45) + (score >= 70) + (score >= 120)]) / 100


def geometric_mean(values: Sequence[float]) -> float:
    if min(values) == max(values) or min(values) == 0:
        return min(values)
    return exp(fsum(map(log, values)) / len(values))


def common_parts(group: Voting) -> list[Part]:
    """The group as one typical channel, of which beta is the share that fails in common.

    Members made of the same devices are matched device by device. Other members give the geometric mean of their
    total rates. Either way the least favourable test parameters count. A member written twice counts once.
    """
    members = [sorted(_as_channel(member), key=_order) for member in dict.fromkeys(group.members)]
    if len({tuple(part.device for part in parts) for parts in members}) == 1:
        return [_typical([[part] for part in matched]) for matched in zip(*members, strict=True)]
    return [_typical(members)]


def _order(part: Part) -> tuple[object, ...]:
    return part.device, part.interval, part.coverage, part.starts, part.du, part.mttr, part.mrt, part.shares


def _as_channel(block: Block) -> list[Part]:
    if isinstance(block, Channel):
        return list(block.parts)
    if not block.redundant:
        return [part for member in block.members for part in _as_channel(member)]
    # Staggering within an inner group earns nothing against the common cause of the outer one.
    first_tests = [part.first_tests for part in parts_in(block)]
    return [replace(part, first_tests=max(first_tests) if all(first_tests) else ()) for part in common_parts(block)]


def _first_tests(members: list[list[Part]], interval: float) -> tuple[float, ...]:
    """Any member's test clears a common failure. Each counts once in the longest interval, if it keeps in step."""
    starts = [max(part.first_tests or (interval,) for part in member) for member in members]
    in_step = [all(interval % part.interval == 0 for part in member if part.du) for member in members]
    counted = list(compress(starts, in_step)) or [max(starts)]
    return tuple(sorted({start for member in counted for start in member}))


def _typical(members: list[list[Part]]) -> Part:
    parts = [part for member in members for part in member]
    if all(len(member) == 1 and member[0] == parts[0] for member in members):
        return parts[0]
    hidden = [part for part in parts if part.du] or parts
    interval = max(part.interval for part in hidden)
    partial = all(part.partial_interval for part in hidden)
    return Part(
        device=" + ".join(sorted({part.device for part in parts})),
        du=geometric_mean([fsum(part.du for part in member) for member in members]),
        dd=geometric_mean([fsum(part.detected for part in member) for member in members]),
        interval=interval,
        coverage=min(part.coverage for part in hidden),
        partial_interval=max(part.partial_interval or 0 for part in hidden) if partial else None,
        partial_coverage=min(part.partial_coverage for part in hidden),
        first_tests=_first_tests(members, interval) if any(part.first_tests for part in parts) else (),
        mttr=max(part.mttr for part in parts),
        mrt=max(part.mrt for part in hidden),
    )
