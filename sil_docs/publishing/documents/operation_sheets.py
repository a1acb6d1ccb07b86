"""The indicators and the site's experience as sheets of the workbook."""

from sil_docs.assessment.indicators import Against, Period
from sil_docs.importing.again.export_marks import Value
from sil_docs.model.display import UNKNOWN
from sil_docs.publishing.documents.sheet import DOES_NOT_APPLY, RegisterSheet, SheetChart, known
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.units import NO_UNIT
from sil_docs.publishing.views.indicators import NOT_KEPT, year_label
from sil_docs.publishing.views.site_experience import READINGS

_INDICATORS = [
    "SIF years",
    "Proof tests due",
    "Proof tests on time",
    "Partial tests due",
    "Partial tests on time",
    "DU failures",
    "DD failures",
    "Safe failures",
    "Demands",
    "Demands in the LOPA",
    "Failed demands",
    "Spurious trips",
    "Spurious trips in the design",
    "Hours in bypass",
    "Open bypasses",
    "Notes",
]
_CHARTS = (
    SheetChart("Proof tests", ("Proof tests due", "Proof tests on time")),
    SheetChart("Failures found", ("DU failures", "DD failures", "Safe failures")),
    SheetChart("Demands", ("Demands", "Demands in the LOPA")),
    SheetChart("Spurious trips", ("Spurious trips", "Spurious trips in the design")),
    SheetChart("Hours in bypass", ("Hours in bypass",)),
)


def operation_sheets(report: StudyReport) -> list[RegisterSheet]:
    """There are none until a SIF is in service."""
    if not report.assessment.operation.in_service:
        return []
    indicators = report.indicators
    by_year = RegisterSheet("Indicators by year", ["Year", *_INDICATORS], charts=_CHARTS)
    for period in indicators.by_year:
        by_year.rows.append([year_label(period, indicators), *_indicators(period)])
    by_unit = RegisterSheet("Indicators by unit", ["Unit", "Year", *_INDICATORS])
    for period in indicators.by_unit:
        by_unit.rows.append([period.unit or NO_UNIT.name, period.year, *_indicators(period)])
    return [by_year, by_unit, _rates(report), _sifs(report)]


def _indicators(period: Period) -> list[Value]:
    demands = period.trips("demands")
    trips = period.trips("spurious trips")
    values = [
        period.sif_years,
        *period.tests("full"),
        *period.tests("partial"),
        period.failures("dangerous undetected"),
        period.failures("dangerous detected"),
        period.failures("safe"),
        demands.seen,
        known(demands.expected),
        period.failed_demands,
        trips.seen,
        known(trips.expected),
        period.bypass_hours,
        period.open_bypasses,
    ]
    notes = [*_notes_on(demands, "demands"), *_notes_on(trips, "spurious trips")]
    if period.failures("dangerous undetected") and "failures" not in period.kept:
        notes.append("Only the failures of tests and demands are known.")
    return [*(NOT_KEPT if value is None else value for value in values), "\n".join(notes)]


def _notes_on(trips: Against, name: str) -> list[str]:
    notes = []
    if trips.is_above:
        notes.append(f"More {name} than chance explains.")
    if trips.is_partial:
        notes.append(f"Not every SIF has a rate of {name}.")
    return notes


def _rates(report: StudyReport) -> RegisterSheet:
    headers = ["Device", "Studies pooled", "Device hours", "Examined hours", "DU failures", "Design rate (/h)"]
    headers += ["Updated rate (/h)", "70% limit (/h)", "Rate used for SIFs (/h)", "Observed rate, if far above (/h)"]
    sheet = RegisterSheet("Site experience", [*headers, "The records say"])
    for device in report.site_experience.devices.values():
        totals = device.pooled
        counts: list[Value] = [totals.hours, totals.examined, totals.failures] if totals.hours else [NOT_KEPT] * 3
        rates = [device.design, device.updated, device.limit, device.used if totals.hours else None]
        shown = [DOES_NOT_APPLY if rate is None else rate for rate in (*rates, device.contradicting)]
        sheet.rows.append([device.device, "\n".join(device.studies), *counts, *shown, READINGS[device.reading]])
    return sheet


def _sifs(report: StudyReport) -> RegisterSheet:
    headers = ["SIF", "Unit", "Measure", "Allowed", "As designed", "At real intervals", "And updated rates"]
    headers += ["And their 70% limits", "And observed rates", "Test interval", "Proposed interval (h)", "Why"]
    sheet = RegisterSheet("SIFs as operated", headers)
    for key, experience in report.site_experience.sifs.items():
        verification = report.assessment.sifs[key].verification
        figures = experience.as_operated
        advice = experience.advice
        sheet.rows.append(
            [
                key,
                verification.sif.unit,
                verification.measure,
                known(verification.target.limit),
                UNKNOWN if verification.absent else known(verification.figure),
                known(figures.get("design")),
                known(figures.get("updated")),
                known(figures.get("upper")),
                known(figures["observed"]) if "observed" in figures else DOES_NOT_APPLY,
                advice.action,
                advice.interval or DOES_NOT_APPLY,
                advice.why,
            ]
        )
    return sheet
