"""The indicators by year and unit, on the operation page: parts/indicators.html.jinja."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

from markupsafe import Markup, escape

from sil_docs.assessment.indicators import Against, Indicators, OnTime, Period
from sil_docs.model.display import plain
from sil_docs.publishing.cells import badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.drawings.bars import Bar, bar_chart
from sil_docs.publishing.units import NO_UNIT
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns

NOT_KEPT = "no records"
_YEARS_IN_A_CHART = 10
_FAILURE_KINDS = ("dangerous undetected", "dangerous detected", "safe")
_HEADERS = (
    "SIF years",
    "Proof tests on time",
    "Partial tests on time",
    "DU failures",
    "DD failures",
    "Safe failures",
    "Demands",
    "In the LOPA",
    "Spurious trips",
    "In the design",
    "Hours in bypass",
)


@dataclass(frozen=True)
class PeriodLine:
    names: list[str]  # its unit, if it has one, and its year
    figures: list[Markup]


@dataclass(frozen=True)
class IndicatorsView:
    charts: list[Markup]
    year_columns: list[TableColumn]
    by_year: list[PeriodLine]
    unit_columns: list[TableColumn]
    by_unit: list[PeriodLine]  # empty where it would only repeat the table by year


def indicators_view(indicators: Indicators) -> IndicatorsView:
    by_unit = []
    if len({period.unit for period in indicators.by_unit}) > 1:
        for period in indicators.by_unit:
            by_unit.append(PeriodLine([period.unit or NO_UNIT.name, str(period.year)], _figures(period)))
    return IndicatorsView(
        charts=_charts(indicators),
        year_columns=[*text_columns("Year"), *number_columns(*_HEADERS)],
        by_year=[PeriodLine([year_label(period, indicators)], _figures(period)) for period in indicators.by_year],
        unit_columns=[*text_columns("Unit", "Year"), *number_columns(*_HEADERS)],
        by_unit=by_unit,
    )


def year_label(period: Period, indicators: Indicators) -> str:
    """A part of a year says so."""
    first = indicators.first_day
    is_first = first is not None and date(period.year, 1, 1) < first <= date(period.year, 12, 31)
    is_last = indicators.last_day < date(period.year, 12, 31)
    return f"{period.year} (part)" if is_first or is_last else str(period.year)


def _figures(period: Period) -> list[Markup]:
    demands = period.trips("demands")
    trips = period.trips("spurious trips")
    return [
        escape(plain(period.sif_years)),
        _on_time_cell(period.tests("full")),
        _on_time_cell(period.tests("partial")),
        *(escape(_failures(period, kind)) for kind in _FAILURE_KINDS),
        _noted(_against_cell(demands), period.failed_demands, "failed", Tone.BAD),
        escape(_expected(demands)),
        _against_cell(trips),
        escape(_expected(trips)),
        _noted(escape(_count(period.bypass_hours)), period.open_bypasses, "open", Tone.OPEN),
    ]


def _count(count: int | None) -> str:
    return NOT_KEPT if count is None else f"{count:,}"


def _failures(period: Period, kind: str) -> str:
    count = period.failures(kind)
    return f"at least {count}" if count and "failures" not in period.kept else _count(count)


def _on_time(tests: OnTime) -> str:
    if not tests.due:
        return "none due"
    if tests.on_time is None:
        return f"{tests.due:,} due, {NOT_KEPT}"
    return f"{tests.on_time:,} of {tests.due:,}"


def _on_time_cell(tests: OnTime) -> Markup:
    if not tests.due or tests.on_time == tests.due:
        return escape(_on_time(tests))
    return badge(Tone.OPEN if tests.on_time is None else Tone.BAD, _on_time(tests))


def _expected(trips: Against) -> str:
    if trips.is_partial and trips.expected:
        return f"at least {plain(trips.expected, 2)}"
    return plain(None if trips.is_partial else trips.expected, 2)


def _against_cell(trips: Against) -> Markup:
    return badge(Tone.BAD, f"{trips.seen}, above") if trips.is_above else escape(_count(trips.seen))


def _noted(cell: Markup, count: int | None, word: str, tone: Tone) -> Markup:
    return Markup("{} {}").format(cell, badge(tone, f"{count} {word}")) if count else cell


def _charts(indicators: Indicators) -> list[Markup]:
    periods = indicators.by_year[-_YEARS_IN_A_CHART:]

    def bars(bar_of: Callable[[str, Period], Bar]) -> list[Bar]:
        return [bar_of(year_label(period, indicators), period) for period in periods]

    return [
        bar_chart("Proof tests on time", bars(_tests_bar), "tests due"),
        bar_chart("Failures found", bars(_failures_bar)),
        bar_chart("Hours in bypass", bars(_bypass_bar)),
        bar_chart("Demands", bars(_demands_bar), "expected in the LOPA"),
        bar_chart("Spurious trips", bars(_spurious_bar), "expected in the design"),
    ]


def _tests_bar(name: str, period: Period) -> Bar:
    tests = period.tests("full")
    return Bar(name, tests.on_time, _on_time(tests), tests.due)


def _failures_bar(name: str, period: Period) -> Bar:
    total = sum(period.failures(kind) or 0 for kind in _FAILURE_KINDS)
    if "failures" not in period.kept:
        return Bar(name, total, f"at least {total}" if total else NOT_KEPT)
    return Bar(name, total, f"{total} ({period.failures('dangerous undetected')} DU)" if total else "0")


def _bypass_bar(name: str, period: Period) -> Bar:
    return Bar(name, period.bypass_hours, _count(period.bypass_hours))


def _demands_bar(name: str, period: Period) -> Bar:
    return _against_bar(name, period.trips("demands"))


def _spurious_bar(name: str, period: Period) -> Bar:
    return _against_bar(name, period.trips("spurious trips"))


def _against_bar(name: str, trips: Against) -> Bar:
    text = NOT_KEPT if trips.seen is None else f"{trips.seen} against {_expected(trips)}"
    return Bar(name, trips.seen, text, trips.expected)
