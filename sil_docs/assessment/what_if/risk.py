"""The risk of a SIF's rows at each time, and its average over the interval.

The time is cut into periods, in each of which the same tags are out. A SIF and a layer that are out together must be
multiplied in that period, and averaged only then.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import NamedTuple

from sil_docs.assessment.caveats import Doubt, RowResult
from sil_docs.assessment.doubts.claims import Claim, condition_claims, layer_claims
from sil_docs.assessment.what_if.figures import CANNOT_ACT, Calculated, Level, SifFigures
from sil_docs.assessment.what_if.plant import Outage, Plant
from sil_docs.assessment.what_if.question import Question
from sil_docs.assessment.worst_case import tags_failed_by_row, target_against
from sil_docs.linking.links import FactorLink, shared_tags
from sil_docs.model.quantities import YEAR
from sil_docs.model.sif import Sif
from sil_docs.model.sil import Sil, band_limit, best_pfd_of
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.lopa import LopaResult, product
from sil_docs.risk.target import Target, combine_rows, set_target


class State(NamedTuple):
    """The plant at one time."""

    outages: frozenset[Outage] = frozenset()
    is_asked_time: bool = False


def during(outages: Iterable[Outage]) -> State:
    """The time that is asked about, with all that is out at any moment of it."""
    return State(frozenset(outage for outage in outages if not outage.removed), is_asked_time=True)


def rows_of(target: Target) -> list[RowResult]:
    return [*target.rows, *target.allocations]


def claims_of(result: RowResult, plant: Plant) -> list[Claim]:
    """The credits that a row takes. A row that screens a valve takes none."""
    links = plant.assessment.links.rows.get(result.ref)
    return layer_claims(result, links) + condition_claims(result) if links else []


def own_tags_among(layer: FactorLink, tags: Iterable[str]) -> list[str]:
    """Those of the tags that a layer relies on, other than by being a SIF of the study."""
    return shared_tags([tag for tag in layer.tags if not tag.through_sif], tags)


def _periods(outages: Collection[Outage], first: float, last: float) -> Iterator[tuple[State, float]]:
    """Between two times, each state in which something is out, and its hours."""
    edges = {min(max(edge, first), last) for outage in outages for edge in (outage.start, outage.end)}
    for start, end in pairwise(sorted(edges)):
        present = frozenset(outage for outage in outages if outage.start <= start and end <= outage.end)
        # A SIF that stands in for a bypassed one may itself be at the end of a deferral.
        is_any_out = any(outage.kind != "late test" for outage in present)
        if present:
            yield State(present, is_asked_time=is_any_out), end - start


def worst_mean(periods: Iterable[tuple[float, float]], otherwise: float, interval: float) -> float:
    """The mean over one interval of a value that is `otherwise`, except in these periods of (value, hours).

    Where the periods are longer than the interval, their worst hours count.
    """
    total = 0.0
    hours_left = interval
    for value, hours in sorted(periods, reverse=True):
        counted = min(hours, hours_left)
        if counted > 0:
            total += max(value, otherwise) * counted
            hours_left -= counted
    if hours_left > 0:
        total += otherwise * hours_left
    return total / interval


@dataclass(frozen=True)
class Case:
    """A study under one question."""

    plant: Plant
    question: Question
    calculated: Calculated = field(default_factory=dict)
    _figures: dict[str, SifFigures] = field(default_factory=dict, init=False)

    def figures(self, sif: str) -> SifFigures:
        if sif not in self._figures:
            assessed = self.plant.assessment.sifs[sif]
            self._figures[sif] = SifFigures(assessed, self.plant, self.question, self.calculated)
        return self._figures[sif]

    def interval_of(self, sif: str | None) -> float:
        """The time that is averaged over. It is a year for a row without a SIF, or with one that has no figure."""
        return self.figures(sif).interval if sif and self.figures(sif).is_known else YEAR

    def sifs_relied_on(self, sif: str | None, rows: Iterable[RowResult]) -> list[Sif]:
        """The SIF itself, and then those in force that one of the rows credits."""
        in_force = self.plant.assessment.sifs
        credited = {link.id for row in rows for claim in claims_of(row, self.plant) for link in claim.link.sifs}
        return [in_force[key].sif for key in dict.fromkeys([sif, *sorted(credited)]) if key and key in in_force]

    def outages_of(self, sif: str | None, rows: Sequence[RowResult]) -> list[Outage]:
        """Those that reach the SIF, or a layer that one of the rows credits."""
        assessment = self.plant.assessment
        layers = [claim.link for row in rows for claim in claims_of(row, self.plant)]
        sifs = self.sifs_relied_on(sif, rows)
        ids = {each.id for each in sifs}
        tags = {tag for each in sifs for tag in (*each.tags, *each.also_acts)}
        outages = self.plant.outages(self.question)
        if sif is None or assessment.sifs[sif].sif.low_demand:  # in high demand, no average is judged
            outages += self.plant.earlier_bypasses(self.interval_of(sif))
        reaching = []
        for outage in outages:
            reaches_a_layer = any(own_tags_among(layer, outage.tags) for layer in layers)
            if reaches_a_layer or tags & set(outage.tags) or outage.whole_sif in ids:
                reaching.append(outage)
        return reaching

    def averaged(self, value_in: Callable[[State], float], outages: Sequence[Outage], interval: float) -> float:
        """The mean of a value over the interval. The level of a deferral is already its mean over the longer one."""
        # A bypass that was removed today may have taken all day. That day comes before what is asked about.
        end_of_past = max([0.0, *(outage.end for outage in outages if outage.removed)])
        past = _periods([outage for outage in outages if outage.at], -inf, end_of_past)
        ahead = _periods(during(outages).outages, 0.0, inf)
        periods = [(value_in(state), hours) for state, hours in (*past, *ahead)]
        return worst_mean(periods, value_in(State()), interval)

    def level(self, sif: str, state: State, also_failed: frozenset[str] = frozenset()) -> Level:
        figures = self.figures(sif)
        out = figures.tags_out(state.outages).with_failed(also_failed)
        return figures.level(out, is_asked_time=state.is_asked_time)

    def figure(self, sif: str, state: State, also_failed: frozenset[str] = frozenset()) -> float:
        """The PFD or the PFH, whichever the SIF's mode calls for."""
        level = self.level(sif, state, also_failed)
        return level.pfd if self.figures(sif).assessed.sif.low_demand else level.pfh

    def lowest_pfd(self, layer: FactorLink, own_sif: str | None, state: State) -> Fraction:
        """The best PFD that a layer can be credited with. 1 is no credit, and 0 leaves the credit as it is."""
        if own_tags_among(layer, [tag for outage in state.outages for tag in outage.tags]):
            return Fraction(1)
        others = {link.id for link in layer.sifs} & self.plant.assessment.sifs.keys() - {own_sif}
        return max((self._pfd_as_a_layer(other, state) for other in others), default=Fraction(0))

    def _pfd_as_a_layer(self, sif: str, state: State) -> Fraction:
        figures = self.figures(sif)
        out = figures.tags_out(state.outages)
        if not figures.is_known:
            is_deferred = bool(self.question.deferred.keys() & set(figures.assessed.sif.tags))
            return Fraction(1) if out.all or is_deferred else Fraction(0)
        pfd = Fraction(self.level(sif, state).pfd)
        if out.all:  # as in the verdict, a SIF earns no more than the band that its fault tolerance allows
            sil = figures.sil_by_architecture(out)
            return max(pfd, min(best_pfd_of(Sil.NONE if sil is None else sil), Fraction(1)))
        is_as_designed = self.level(sif, state) == figures.as_designed
        return Fraction(0) if is_as_designed else pfd

    def row_in(self, result: RowResult, own_sif: str | None, state: State) -> RowResult:
        """The row with what is left of its credits."""
        for claim in claims_of(result, self.plant):
            lowest = self.lowest_pfd(claim.link, own_sif, state)
            if lowest > claim.pfd:
                result = result.with_credit_limited(claim.link.name, lowest)
        return result


@dataclass(frozen=True)
class SifRisk:
    """One SIF's rows under a question, with these doubts decided against it."""

    case: Case
    sif: str
    doubts: Sequence[Doubt]

    @cached_property
    def target(self) -> Target:
        assessed = self.case.plant.assessment.sifs[self.sif]
        return target_against(assessed.sif, assessed.target, self.doubts)

    def target_in(self, state: State) -> Target:
        """A lost layer raises what the SIF must achieve."""
        target = self.target
        results = [self.case.row_in(result, self.sif, state) for result in rows_of(target)]
        rows = [result for result in results if isinstance(result, LopaResult)]
        allocations = [result for result in results if isinstance(result, Allocation)]
        return set_target(self.case.plant.assessment.sifs[self.sif].sif, rows, allocations, target.rule)

    def frequency(self, result: LopaResult, state: State) -> Fraction | None:
        """Of the harm of one row of `target_in(state)`, per year."""
        figures = self.case.figures(self.sif)
        if not figures.is_known:
            return None
        level = self.case.level(self.sif, state, tags_failed_by_row(self.doubts).get(result.ref, frozenset()))
        if figures.assessed.sif.low_demand:
            return None if result.mitigated is None else result.mitigated * Fraction(level.pfd)
        if level == CANNOT_ACT:
            return result.unmitigated  # in high demand, no layer takes credit
        # In high demand, each failure of the SIF is an event, and only the modifiers stand between it and harm.
        modifiers = product(result.modifiers)
        return None if modifiers is None else Fraction(level.pfh) * YEAR * modifiers

    def shares_of_tolerable(self, state: State) -> dict[str, Fraction]:
        """By category, the frequency of its known rows as a multiple of the tolerable one."""

        def share(result: LopaResult) -> Fraction | None:
            frequency = self.frequency(result, state)
            return None if frequency is None or not result.tolerable.value else frequency / result.tolerable.value

        target = self.target_in(state)
        return combine_rows(target.rows, target.rule, share)

    def averaged_share(self, category: str, outages: Sequence[Outage]) -> float:
        """The mean over the interval. The target must be known."""

        def share(state: State) -> float:
            return float(self.shares_of_tolerable(state)[category])

        return self.case.averaged(share, outages, self.case.figures(self.sif).interval)

    def load(self, state: State) -> float:
        """The SIF's figure as a multiple of what its target allows. Above 1, the target is missed."""
        target = self.target_in(state)
        if any(allocation.beyond_a_sif for allocation in target.allocations):
            return inf
        loads = [_multiple(self.case.figure(self.sif, state), target.limit)]
        loads += [float(share) for share in self.shares_of_tolerable(state).values()]
        limits = {each.ref: band_limit(each.at_least, low_demand=target.low_demand) for each in target.allocations}
        for row, tags in tags_failed_by_row(self.doubts).items():
            if row.kind != "lopa":  # a LOPA row is in the shares already
                loads.append(_multiple(self.case.figure(self.sif, state, tags), limits.get(row, target.limit)))
        return max(loads)

    def judged_load(self, outages: Sequence[Outage]) -> float:
        """In low demand, the mean over the interval. In high demand a demand will come, so no average is taken."""
        figures = self.case.figures(self.sif)
        if figures.assessed.sif.low_demand:
            return self.case.averaged(self.load, outages, figures.interval)
        return self.load(during(outages))


def _multiple(figure: float, limit: float | None) -> float:
    return figure / limit if limit else 0.0
