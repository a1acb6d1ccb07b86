"""The lines of working for ISA-TR84, in the symbols of IEC 61508-6. Each PFDavg is given to it."""

from collections.abc import Sequence

from sil_docs.reliability.design import Part, Voting, parts_in
from sil_docs.reliability.isa_tr84.formulas import DURING_REPAIR_FACTOR, failure_combinations, noon_divisor
from sil_docs.reliability.working import symbols
from sil_docs.reliability.working.channels import detected_by_device, rate_lines, rates_by_device
from sil_docs.reliability.working.expression import Equation, Expression, Number, summed, whole

_TWO = Number(2)


def working_1oo1(parts: Sequence[Part], pfd_avg: float) -> tuple[Equation, ...]:
    formula = summed(term / _TWO for term in _du_times_interval(parts))
    return (*_du_lines(parts), Equation(symbols.PFD_GROUP, formula, pfd_avg))


def working_moon(group: Voting, pfd_avg: float, note: str) -> tuple[Equation, ...]:
    """The term for failures during a repair is shown only where the vote has one, and it is not zero."""
    parts = parts_in(group.members[0])
    r = group.failures_to_defeat
    exposure = symbols.DU.of(sum(part.du for part in parts)) * symbols.T1.of(parts[0].interval)
    formula = whole(failure_combinations(group.m, group.n)) * (exposure**r / Number(r + 1))
    lines = _du_lines(parts)
    if factor := DURING_REPAIR_FACTOR.get((group.m, group.n)):
        formula += summed(whole(factor) * exposure ** (r - 1) * term for term in detected_by_device(parts))
        lines += rate_lines(symbols.DD, [part.detected for part in parts])
    beta, _ = group.betas
    formula += symbols.BETA.of(beta) * (exposure / _TWO)
    return (*lines, Equation(symbols.PFD_GROUP, formula, pfd_avg, note))


def working_common_cause_noon(n: int, parts: Sequence[Part], beta: float, pfd_avg: float) -> tuple[Equation, ...]:
    """The common cause alone, from the devices of the worst member. Each member has a line of its own."""
    divisor = noon_divisor(n)
    terms = [term if divisor == 1 else term / Number(divisor) for term in _du_times_interval(parts)]
    formula = summed(symbols.BETA.of(beta) * term for term in terms)
    return (Equation(symbols.PFD_GROUP, formula, pfd_avg, "The common cause, from the rates of the worst member."),)


def _du_lines(parts: Sequence[Part]) -> list[Equation]:
    return rate_lines(symbols.DU, [part.du for part in parts])


def _du_times_interval(parts: Sequence[Part]) -> list[Expression]:
    rates = rates_by_device(symbols.DU, parts, lambda part: part.du, lambda part: part.interval)
    return [rate * symbols.T1.of(part.interval) for rate, part in rates]
