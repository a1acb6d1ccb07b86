"""The HAZOP risk rank of a scenario."""

from collections.abc import Mapping
from dataclasses import dataclass

from sil_docs.model.fields import library_spelling, lookup
from sil_docs.model.hazop import HazopRow, RiskMatrix


@dataclass(frozen=True)
class Rating:
    category: str  # '' where the row gives one severity for all
    severity: str
    likelihood: str
    rank: str | None


@dataclass(frozen=True)
class HazopRisk:
    row: HazopRow
    before: tuple[Rating, ...]  # without safeguards
    after: tuple[Rating, ...]
    needs_lopa: bool
    categories_needing_lopa: tuple[str, ...]  # of those that the row rates by name

    @property
    def is_ranked(self) -> bool:
        return any(rating.rank for rating in self.before + self.after)


def assess_hazard(row: HazopRow, matrix: RiskMatrix | None) -> HazopRisk:
    """The row's rank in each category, without and with its safeguards. Without a matrix there is no rank."""
    before = _ratings(matrix, _severities_before(row), row.likelihood_before)
    after = _ratings(matrix, row.severity, row.likelihood)
    needing_lopa = [rating for rating in before + after if _needs_lopa(matrix, rating)]
    categories = dict.fromkeys(rating.category for rating in needing_lopa if rating.category)
    return HazopRisk(row, before, after, bool(needing_lopa), tuple(categories))


def assess_hazards(rows: Mapping[str, HazopRow], matrix: RiskMatrix | None) -> dict[str, HazopRisk]:
    """A HAZOP has thousands of rows and a few dozen ways to rate them. Each way is ranked once."""
    by_cells: dict[tuple[object, ...], HazopRisk] = {}
    risks = {}
    for key, row in rows.items():
        cells = (*row.severity_before.items(), row.likelihood_before, *row.severity.items(), row.likelihood)
        if cells not in by_cells:
            by_cells[cells] = assess_hazard(row, matrix)
        alike = by_cells[cells]
        risks[key] = HazopRisk(row, alike.before, alike.after, alike.needs_lopa, alike.categories_needing_lopa)
    return risks


def _severities_before(row: HazopRow) -> dict[str, str]:
    """The severity in each category without safeguards.

    Safeguards usually lower only the likelihood. So where the row gives a likelihood without safeguards, a category
    that has no severity without safeguards takes its severity with them.
    """
    severities = dict(row.severity_before)
    has_one_for_all = "" in severities
    if row.likelihood_before and not has_one_for_all:
        for category, severity in row.severity.items():
            if library_spelling(row.severity_before, category) is None:
                severities[category] = severity
    return severities


def _ratings(matrix: RiskMatrix | None, severities: Mapping[str, str], likelihood: str) -> tuple[Rating, ...]:
    return tuple(_rating(matrix, category, severity, likelihood) for category, severity in severities.items())


def _rating(matrix: RiskMatrix | None, category: str, severity: str, likelihood: str) -> Rating:
    if matrix is None:
        return Rating(category, severity, likelihood, rank=None)
    severity = library_spelling(matrix.severities, severity) or severity
    likelihood = library_spelling(matrix.likelihoods, likelihood) or likelihood
    if not likelihood:
        return Rating(category, severity, likelihood, rank=None)
    cells = lookup(matrix.categories, category) or matrix.cells
    column = list(matrix.likelihoods).index(likelihood)
    return Rating(category, severity, likelihood, rank=cells[severity][column])


def _needs_lopa(matrix: RiskMatrix | None, rating: Rating) -> bool:
    if matrix is None:
        return False
    order = list(matrix.severities)
    if matrix.lopa_from_severity and order.index(rating.severity) >= order.index(matrix.lopa_from_severity):
        return True
    return rating.rank is not None and matrix.ranks[rating.rank].needs_lopa
