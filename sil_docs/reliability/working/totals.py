"""The last lines of each working: the sums of the closed equations, and the time in bypass."""

from collections.abc import Mapping
from dataclasses import replace
from math import fsum

from sil_docs.model.sif import Subsystem
from sil_docs.reliability.annex_b.method import annex_b_terms
from sil_docs.reliability.design import Design, Result
from sil_docs.reliability.isa_tr84.method import isa_tr84_terms
from sil_docs.reliability.simplified import TermsOf, series_terms
from sil_docs.reliability.working import symbols
from sil_docs.reliability.working.events import heading_of
from sil_docs.reliability.working.expression import ONE, Equation, Expression, Step, added, summed

# These methods put the inputs into fixed (closed) equations. The method `exact` follows the PFD over time instead.
CLOSED_EQUATIONS: Mapping[str, TermsOf] = {"iec-61508-6": annex_b_terms, "isa-tr84": isa_tr84_terms}

_AT_MOST_ONE = "No probability is above 1, so this counts as 1."


def closed_working(design: Design, result: Result, *, low_demand: bool) -> list[Step]:
    """The steps of each element in series, and their sums. A subsystem that the method refused has none."""
    measure = symbols.PFD if low_demand else symbols.PFH
    steps = []
    sums = {}
    for name in result.subsystems:
        elements = series_terms(design.subsystems[name], design.mission, CLOSED_EQUATIONS[result.method])
        own = [Step(element.name, element.lines(low_demand)) for element in elements]
        own = [step for step in own if step.lines]
        if own:
            results = [step.lines[-1].quantity for step in own]
            symbol = measure.numbered(symbols.SUBSYSTEMS[name])
            sums[name] = Equation(symbol, summed(results), fsum(term.value for term in results))
            steps += _like_ones_joined(own)
    if not sums:
        return []
    lines = list(sums.values())
    if result.total is None:
        return [*steps, Step("Subsystems", tuple(lines))]
    total = sum_of_subsystems(lines)
    if not low_demand:
        return [*steps, Step("Subsystems and the whole SIF", (*lines, total))]
    lines = [at_most_one(line) for line in (*lines, total)]
    return [*steps, Step("Subsystems and the whole SIF", tuple(lines)), *bypass_steps(design, sums, total)]


def _like_ones_joined(steps: list[Step]) -> list[Step]:
    """Elements with the same lines share them."""
    alike: dict[object, list[Step]] = {}
    for step in steps:
        content = tuple((line.symbol, line.formula, line.value, line.note) for line in step.lines)
        alike.setdefault(content, []).append(step)
    return [Step(heading_of([step.heading for step in group]), group[0].lines) for group in alike.values()]


def sum_of_subsystems(lines: list[Equation]) -> Equation:
    symbol = lines[0].symbol.numbered(symbols.WHOLE_SIF)
    return Equation(symbol, added(line.quantity for line in lines), fsum(line.value for line in lines))


def at_most_one(line: Equation) -> Equation:
    return line if line.value <= 1 else replace(line, note=f"{line.note} {_AT_MOST_ONE}".strip())


def bypass_steps(
    design: Design, subsystems: Mapping[Subsystem, Equation], total: Equation, *, overlaps: bool = False
) -> list[Step]:
    """For each subsystem that bears a bypass, and for the SIF. With `overlaps`, time that is lost twice counts once."""
    lines = []
    for name, without in (*subsystems.items(), (None, total)):
        if not design.bypassed(name):
            continue
        share = _bypassed(design, name, without.symbol.index)
        bypassed = share.symbol.of(design.bypassed(name))
        formula: Expression = without.quantity + bypassed
        value = without.value + bypassed.value
        if overlaps:
            formula = without.quantity + bypassed * (ONE - without.quantity)
            value = without.value + bypassed.value * (1 - without.value)
        with_bypass = Equation(symbols.PFD_WITH_BYPASS.numbered(without.symbol.index), formula, value)
        lines += [at_most_one(share), at_most_one(with_bypass)]
    return [Step("Time in bypass", tuple(lines))] if lines else []


def _bypassed(design: Design, name: Subsystem | None, index: str) -> Equation:
    times = [(hours, interval) for hours, intervals in design.bypass_times(name) for interval in intervals]
    terms = [symbols.BYPASS_TIME.of(hours) / symbols.BYPASS_INTERVAL.of(interval) for hours, interval in times]
    return Equation(symbols.BYPASSED.numbered(index), summed(terms), sum(hours / interval for hours, interval in times))
