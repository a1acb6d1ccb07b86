"""What the two sets of closed equations share: like channels in one vote, and subsystems that add."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from math import fsum, isfinite

from sil_docs.model.display import listed
from sil_docs.model.fields import MethodName
from sil_docs.reliability.design import (
    Block,
    CannotCalculate,
    Channel,
    Design,
    Figures,
    Part,
    Result,
    Voting,
    blocks_in,
    channels_in,
    describe,
    has_fixed_pfd,
    in_series,
    parts_in,
)
from sil_docs.reliability.working import symbols
from sil_docs.reliability.working.expression import Equation, summed


@dataclass(frozen=True)
class SeriesTerm:
    """One element in series, by a closed equation."""

    name: str
    figures: Figures
    # Its working, given whether the SIF is in low demand. Few results are ever shown, so it is written only then.
    lines: Callable[[bool], tuple[Equation, ...]]


TermsOf = Callable[[Block, float | None], list[SeriesTerm]]  # a method's terms for a subsystem, given the mission time


def like_channel(group: Voting) -> list[Part]:
    """The devices of one of the group's members. It raises CannotCalculate unless all members are alike."""
    for member in group.members:
        if any(isinstance(element, Voting) for element in in_series(member)):
            raise CannotCalculate(f"{describe(group)} has a redundant group inside a redundant group")
    first, *others = [parts_in(member) for member in group.members]
    if all(other == first for other in others):
        return first
    if any(_rates_and_tests(other, group) != _rates_and_tests(first, group) for other in others):
        raise CannotCalculate(f"the members of {describe(group)} differ in their rates or tests")
    if any(_first_tests(other) != _first_tests(first) for other in others):
        raise CannotCalculate(f"the tests of {describe(group)} are staggered")
    return first


def _rates_and_tests(member: list[Part], group: Voting) -> Counter[object]:
    """What the equations read of a member, whatever its devices' names and order. Only 1oo2D reads a safe rate."""
    if group.is_1oo2d:
        return Counter((_inputs_of(part), part.sd) for part in member)
    return Counter(_inputs_of(part) for part in member)


def _first_tests(member: list[Part]) -> Counter[object]:
    return Counter((_inputs_of(part), part.starts) for part in member)


def _inputs_of(part: Part) -> tuple[object, ...]:
    intervals = (part.partial_interval, part.interval, part.extended_interval, part.replacement)
    return part.du, part.detected, intervals, part.shares, part.missed_by_extended_test, part.mttr, part.mrt


def add_up(method: MethodName, design: Design, terms_of: TermsOf) -> Result:
    """The sum of the terms of each subsystem, and of the whole SIF.

    A subsystem that the equations cannot represent is refused with its reason, and the SIF then has no total.
    """
    times_written = design.times_written()
    subsystems = {}
    all_terms = []
    refusals: list[str] = []
    for name, block in design.subsystems.items():
        try:
            _refuse_what_no_equation_takes(block, times_written)
            _refuse_what_only_a_fault_tree_takes(block, design)
            terms = series_terms(block, design.mission, terms_of)
            _check_finite(terms)
        except CannotCalculate as refusal:
            refusals.append(str(refusal))
        except OverflowError:
            refusals.append(f"the equation for {describe(block)} overflows")
        else:
            subsystems[name] = _sum_of_terms(terms, design.bypassed(name))
            all_terms += terms
    return Result(
        method=method,
        total=None if refusals else _sum_of_terms(all_terms, design.bypassed()),
        subsystems=subsystems,
        refusals=tuple(dict.fromkeys(refusals)),
    )


def series_terms(block: Block, mission: float | None, terms_of: TermsOf) -> list[SeriesTerm]:
    """All that adds up to the figures of one subsystem."""
    return terms_of(block, mission) + _fixed_terms(block)


def _refuse_what_no_equation_takes(block: Block, times_written: Mapping[str, int]) -> None:
    repeated = {channel.tag for channel in channels_in(block) if times_written[channel.tag] > 1}
    if repeated:
        raise CannotCalculate(f"a tag is repeated ({listed(sorted(repeated))})")
    if any(max(part.starts) > part.interval for part in parts_in(block)):
        raise CannotCalculate(f"a first test in {describe(block)} comes later than one interval")


def _refuse_what_only_a_fault_tree_takes(block: Block, design: Design) -> None:
    tags = {channel.tag for channel in channels_in(block)}
    for cause in design.shared_causes:
        if cause.beta and tags.intersection(cause.tags):
            raise CannotCalculate(f"it has no equation for the common cause of {cause.name}")
    for group in blocks_in(block):
        if isinstance(group, Channel):
            continue
        if group.deviation_coverage:
            raise CannotCalculate(f"it has no equation for the deviation alarm of {describe(group)}")
        if group.trip_on_faults and any(part.detected for part in parts_in(group)):
            raise CannotCalculate(f"it has no equation for the trip on detected faults of {describe(group)}")
        if group.redundant and any(has_fixed_pfd(member) for member in group.members):
            raise CannotCalculate(f"it has no equation for a fixed PFD inside {describe(group)}")


def _fixed_terms(block: Block) -> list[SeriesTerm]:
    """A fixed PFD in series adds to the PFDavg as it is."""
    terms = []
    for element in blocks_in(block):
        values = [part.fixed_pfd for part in element.parts] if isinstance(element, Channel) else [element.fixed_pfd]
        if any(values):
            name = f"Fixed PFD of {describe(element)}"
            terms.append(SeriesTerm(name, Figures(fsum(values)), partial(_fixed_working, values)))
    return terms


def _fixed_working(values: list[float], low_demand: bool) -> tuple[Equation, ...]:
    formula = summed(symbols.FIXED.of(value) for value in values if value)
    return (Equation(symbols.PFD_GROUP, formula, fsum(values)),) if low_demand else ()


def _check_finite(terms: list[SeriesTerm]) -> None:
    """A power that is too large raises OverflowError by itself, but a product only becomes infinite."""
    for term in terms:
        if not (isfinite(term.figures.pfd_avg) and isfinite(term.figures.pfh or 0.0)):
            raise OverflowError


def _sum_of_terms(terms: list[SeriesTerm], bypassed: float) -> Figures:
    """Elements in series add, and so does the share of time in bypass. That overstates a PFDavg that is not small."""
    pfd_avg = fsum(term.figures.pfd_avg for term in terms) + bypassed
    pfhs = [term.figures.pfh for term in terms if term.figures.pfh is not None]
    return Figures(min(1.0, pfd_avg), fsum(pfhs) if pfhs else None)
