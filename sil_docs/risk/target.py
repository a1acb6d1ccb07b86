"""What one SIF must achieve: the strictest of everything that sets a target for it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import zip_longest

from sil_docs.model.display import listed
from sil_docs.model.sif import Sif
from sil_docs.model.sil import ROUNDING, Sil, band_limit, sil_for_pfh, sil_for_rrf, sil_of_pfd, sil_of_pfh
from sil_docs.model.study import LopaRule
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.formulas import allowed_pfd, allowed_pfh, required_mtbf
from sil_docs.risk.lopa import LopaResult, product


@dataclass(frozen=True)
class Target:
    """What one SIF must achieve. A "figure" is a PFDavg in low demand, and a PFH in the other modes.

    A figure or a SIL that is None is unknown, or is not set by anything. While an input is missing, `rrf` and `sil`
    are None, and `rrf_at_least` and `at_least` give what the known inputs already require.
    """

    low_demand: bool
    rows: tuple[LopaResult, ...]
    allocations: tuple[Allocation, ...]
    stated: Sil | None
    by_category: Mapping[str, Fraction]  # the RRF of the rows that are known
    allowed_by_rows: Fraction | None  # the highest PFDavg, or PFH, that those rows allow
    missing: tuple[str, ...]
    rule: LopaRule
    stated_rrf: Fraction | None = None  # only in low demand

    @property
    def has_source(self) -> bool:
        return bool(self.rows or self.allocations or self.stated or self.stated_rrf)

    @property
    def has_rrf(self) -> bool:
        """Whether anything asks for an RRF, be it known or not."""
        return bool(self.rows or self.stated_rrf)

    @cached_property
    def rrf_by_rows(self) -> Fraction | None:
        return max(self.by_category.values(), default=None)

    @cached_property
    def rrf_at_least(self) -> Fraction | None:
        return max((rrf for rrf in (self.rrf_by_rows, self.stated_rrf) if rrf is not None), default=None)

    @cached_property
    def allowed(self) -> Fraction | None:
        """The highest PFDavg, or PFH, that the rows and the stated RRF allow."""
        limits = (self.allowed_by_rows, allowed_pfd(self.stated_rrf) if self.stated_rrf else None)
        return min((limit for limit in limits if limit is not None), default=None)

    @cached_property
    def rrf(self) -> Fraction | None:
        return None if self.missing else self.rrf_at_least

    @cached_property
    def by_lopa(self) -> Sil | None:
        """The SIL that the known LOPA rows require. It is None if no row is known."""
        if self.allowed_by_rows is None:
            # Known rows set no limit only where each of them has a factor of 0.
            return Sil.NONE if self.by_category else None
        if self.low_demand:
            return sil_for_rrf(1 / self.allowed_by_rows)
        return sil_for_pfh(self.allowed_by_rows)

    @cached_property
    def by_analysis(self) -> Sil | None:
        """By the LOPA and the other worksheets, without what the SIF states."""
        sils = [allocation.at_least for allocation in self.allocations]
        if self.by_lopa is not None:
            sils.append(self.by_lopa)
        return max(sils, default=None)

    @cached_property
    def by_statement(self) -> Sil | None:
        """By `target_sil` and `target_rrf`."""
        sils = (self.stated, sil_for_rrf(self.stated_rrf) if self.stated_rrf else None)
        return max((sil for sil in sils if sil is not None), default=None)

    @cached_property
    def at_least(self) -> Sil:
        """What is required whatever the missing inputs turn out to be."""
        sils = [sil for sil in (self.by_analysis, self.by_statement) if sil is not None]
        return max(sils, default=Sil.NONE)

    @cached_property
    def sil(self) -> Sil | None:
        return None if self.missing else self.at_least

    @cached_property
    def row_beyond_a_sif(self) -> Allocation | None:
        """The first row that ends in an outcome such as "redesign", and not in a SIL."""
        if self.at_least is Sil.B:
            return None  # that SIL is reason enough
        for allocation in self.allocations:
            if allocation.beyond_a_sif:
                return allocation
        return None

    @cached_property
    def beyond_a_sif(self) -> str:
        """Why no SIF can meet this target, if none can."""
        allocation = self.row_beyond_a_sif
        if allocation:
            return f"{allocation.row.key} ends in '{allocation.outcome}'"
        return "the requirement is more than one SIF can give" if self.at_least is Sil.B else ""

    @cached_property
    def limit(self) -> float | None:
        """The PFDavg or PFH to stay within."""
        limits = (band_limit(self.at_least, low_demand=self.low_demand), self.allowed)
        known = [float(limit) for limit in limits if limit is not None]
        return min(known, default=None)

    def band(self, figure: float) -> Sil:
        return sil_of_pfd(figure) if self.low_demand else sil_of_pfh(figure)

    def band_reached(self, figure: float) -> bool:
        """Whether the figure lies in the band of the required SIL, or in a better one."""
        if not self.low_demand and self.at_least is Sil.A:  # PFH has no band "a"
            return True
        return self.band(figure) >= self.at_least

    def reached_by(self, figure: float) -> bool:
        """A SIF must reach the required figure itself, not only its band."""
        if not self.band_reached(figure):
            return False
        return self.allowed is None or figure <= float(self.allowed) * ROUNDING

    @cached_property
    def demand_rate(self) -> Fraction | None:
        """Per year, summed over the causes.

        One cause often has a row in each category. Those rows describe the same demands, so only the highest rate
        counts: a safety row at 0.1 and an asset row at 0.2 give 0.2. Two rows in the same category describe different
        demands, even if they name the same cause: two safety rows at 0.1 and 0.2 give 0.3.
        So a cause's highest rates in all categories are taken as the same demands, then its second highest, and so on.
        The order of the rows decides nothing.
        """
        if not self.rows:
            return None
        rates_by_cause: dict[tuple[object, ...], dict[str, list[Fraction]]] = {}
        for result in self.rows:
            if result.demand_rate is None:
                return None
            rates_by_category = rates_by_cause.setdefault(result.cause, {})
            rates_by_category.setdefault(result.category.key, []).append(result.demand_rate)

        total = Fraction(0)
        for rates_by_category in rates_by_cause.values():
            highest_first = [sorted(rates, reverse=True) for rates in rates_by_category.values()]
            for rates_of_same_demands in zip_longest(*highest_first, fillvalue=Fraction(0)):
                total += max(rates_of_same_demands)
        return total


def set_target(sif: Sif, rows: Sequence[LopaResult], allocations: Sequence[Allocation], rule: LopaRule) -> Target:
    """From the SIF's own LOPA rows, its rows of other worksheets, and the targets that it states."""
    by_category = combine_rows(rows, rule, _rrf_of)
    return Target(
        low_demand=sif.low_demand,
        rows=tuple(rows),
        allocations=tuple(allocations),
        stated=sif.target_sil,
        by_category=by_category,
        allowed_by_rows=_allowed_pfd(by_category) if sif.low_demand else _allowed_pfh(rows, rule),
        missing=tuple(_missing_inputs(sif, rows, allocations)),
        rule=rule,
        stated_rrf=sif.target_rrf.exact if sif.target_rrf and sif.low_demand else None,
    )


def _missing_inputs(sif: Sif, rows: Sequence[LopaResult], allocations: Sequence[Allocation]) -> Iterable[str]:
    for result in rows:
        if result.rrf is None:
            yield f"LOPA row {result.row.id} lacks {listed(result.missing)}"
    for result in rows:
        if result.rrf == 0:  # a spreadsheet turns a blank into 0, and no real scenario has a frequency of 0
            yield f"LOPA row {result.row.id} has a factor of 0"
    for allocation in allocations:
        if allocation.missing:
            yield f"{allocation.row.key} lacks {listed(allocation.missing)}"
    if sif.target_rrf and not sif.low_demand:
        yield f"target_rrf limits a PFDavg, and the mode is {sif.mode}"
    if not rows and not allocations and not sif.states_a_target:
        yield "no worksheet row and no target_sil sets a target"


def _allowed_pfd(rrf_by_category: Mapping[str, Fraction]) -> Fraction | None:
    """The highest PFDavg that every category allows. None where no row limits it."""
    rrf = max(rrf_by_category.values(), default=None)
    return allowed_pfd(rrf) if rrf else None


def _allowed_pfh(rows: Sequence[LopaResult], rule: LopaRule) -> Fraction | None:
    """The highest PFH that every category allows. None where no row limits it."""
    hours = max(combine_rows(rows, rule, hours_between_failures).values(), default=None)
    return allowed_pfh(hours) if hours else None


def _rrf_of(result: LopaResult) -> Fraction | None:
    return result.rrf


def hours_between_failures(result: LopaResult) -> Fraction | None:
    """What one row asks of a SIF in high demand. Only its modifiers take credit."""
    probability_of_harm = product(result.modifiers)
    if probability_of_harm is None or result.tolerable.value is None:
        return None
    return required_mtbf(result.tolerable.value, probability_of_harm)


def combine_rows(
    rows: Sequence[LopaResult], rule: LopaRule, figure_of: Callable[[LopaResult], Fraction | None]
) -> dict[str, Fraction]:
    """Per category, the sum or the highest of the rows' figures, as far as they are known.

    A row without a category could belong to any, so it counts in each.
    """
    combined = {}
    for key, name in sorted(_categories(rows).items()):
        figures = [figure_of(result) for result in rows if result.category.key in (key, "")]
        known = [figure for figure in figures if figure is not None]
        if not known:
            continue
        if rule == "cumulative":
            combined[name] = sum(known, Fraction(0))
        else:
            combined[name] = max(known)
    return combined


def _categories(rows: Sequence[LopaResult]) -> dict[str, str]:
    """By its key, each category as its first row spells it. Where no row has one, there is one without a name."""
    names: dict[str, str] = {}
    for result in rows:
        if result.category.name:
            names.setdefault(result.category.key, result.category.name)
    return names or {"": ""}
