"""The method `isa-tr84`: the report's equation for each element in series, added up."""

from collections.abc import Callable
from dataclasses import replace

from sil_docs.reliability.design import (
    Block,
    CannotCalculate,
    Channel,
    Design,
    Figures,
    Result,
    Voting,
    describe,
    parts_in,
)
from sil_docs.reliability.isa_tr84 import formulas, working
from sil_docs.reliability.simplified import SeriesTerm, add_up, like_channel
from sil_docs.reliability.working.expression import Equation


def isa_tr84(design: Design) -> Result:
    """PFDavg alone. Valid for perfect tests of like channels, while rate x interval is below 0.1."""
    parts = design.parts
    notes = []
    if any(part.mrt for part in parts):
        notes.append("It leaves out the repair time after a test (MRT).")
    if any(part.detected for part in parts):
        notes.append("It leaves out detected failures, except during a repair in 1oo2, 1oo3 and 2oo3.")
    if any(part.extended_interval or part.replacement for part in parts):
        notes.append("It takes no credit for extended tests or replacements.")
    return replace(add_up("isa-tr84", design, isa_tr84_terms), left_out_of_pfd=tuple(notes))


def isa_tr84_terms(block: Block, mission: float | None) -> list[SeriesTerm]:
    """One term for a tag or a redundant group. NooN has its members' terms, and one for common cause if it has a β.

    Its tests are perfect, so the mission time changes no term.
    """
    if any(part.shares.proof != 1 for part in parts_in(block)):
        raise CannotCalculate(f"{describe(block)} has imperfect or partial tests")
    if isinstance(block, Channel):
        return [_single(block)]
    if block.redundant:
        return [_vote_or_its_worse_part(block)]
    terms = []
    for member in block.members:
        terms += isa_tr84_terms(member, mission)
    if block.beta and block.n > 1:
        terms.append(_common_cause_without_redundancy(block, block.beta))
    return terms


def _term(block: Block, pfd_avg: float, lines: Callable[[], tuple[Equation, ...]]) -> SeriesTerm:
    """The method gives no PFH, so it has no working in high demand."""
    return SeriesTerm(describe(block), Figures(pfd_avg), lambda low_demand: lines() if low_demand else ())


def _lambda_du_t(block: Block) -> float:
    return sum(part.du * part.interval for part in parts_in(block))


def _single(channel: Channel) -> SeriesTerm:
    pfd_avg = formulas.pfd_1oo1(_lambda_du_t(channel))
    return _term(channel, pfd_avg, lambda: working.working_1oo1(channel.parts, pfd_avg))


def _common_cause_without_redundancy(group: Voting, beta: float) -> SeriesTerm:
    """The members of NooN may be unlike, and then the worst one counts."""
    worst = max(group.members, key=_lambda_du_t)
    pfd_avg = formulas.common_cause_noon(group.n, _lambda_du_t(worst), beta)
    return _term(group, pfd_avg, lambda: working.working_common_cause_noon(group.n, parts_in(worst), beta, pfd_avg))


def _vote_or_its_worse_part(group: Voting) -> SeriesTerm:
    """The higher PFDavg of two: that of the vote, and that of a smaller vote which cannot be worse than it.

    Any two failures defeat 3oo4, so it cannot be better than two of its members in 1oo2. Yet the equations could
    make it look better, because 1oo2 has a term for detected failures and 3oo4 has none. In general, MooN is
    compared with "1 out of r", where r = N - M + 1.
    """
    r = group.failures_to_defeat
    whole = _vote(group)
    smaller = replace(group, m=1, members=group.members[:r])
    as_1oor = _vote(smaller)
    if as_1oor <= whole:
        return _term(group, whole, lambda: working.working_moon(group, whole, ""))
    return _term(group, as_1oor, lambda: working.working_moon(smaller, as_1oor, f"As 1oo{r}, which is higher."))


def _vote(group: Voting) -> float:
    if group.is_1oo2d:
        raise CannotCalculate("it has no equation for 1oo2D")
    parts = like_channel(group)
    if len({part.interval for part in parts}) > 1:
        raise CannotCalculate(f"the devices of {describe(group)} have different test intervals")
    lambda_du_t = _lambda_du_t(group.members[0])
    lambda_dd_mttr = sum(part.detected * part.mttr for part in parts)
    beta, _ = group.betas
    return formulas.pfd_moon(group.m, group.n, lambda_du_t, lambda_dd_mttr, beta)
