"""The checker's findings, and the waivers: findings.html.jinja."""

from collections.abc import Iterable
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.checks import Finding
from sil_docs.model.inputs import Ref
from sil_docs.publishing.cells import at, badge, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext, once_per_study
from sil_docs.publishing.views.entries import EntriesTable, entries_table
from sil_docs.risk.methods import SCENARIO_TABLES


@dataclass(frozen=True)
class FindingLine:
    severity: Markup
    message: Markup
    code: str
    remedy: Markup  # or the waiver that accepts it
    at: Markup


@dataclass(frozen=True)
class FindingsTable:
    columns: list[TableColumn]
    rows: list[FindingLine]


@dataclass(frozen=True)
class FindingsView:
    findings: FindingsTable
    all_clear: Markup  # stands in for a table without rows
    waivers: EntriesTable


def rows(report: StudyReport) -> list[Listed[Finding]]:
    return [
        Listed(finding, about=_about(report, finding), state="waived" if finding.waiver else finding.severity)
        for finding in report.findings
    ]


def _about(report: StudyReport, finding: Finding) -> list[Ref]:
    """Its SIFs, or else the row that it names."""
    if finding.sifs:
        return [Ref("sifs", key) for key in finding.sifs]
    named = [Ref(kind, finding.subject) for kind in ("sifs", "instruments", "layers", *SCENARIO_TABLES, "hazop")]
    return [ref for ref in named if report.assessment.trace.exists(ref)][:1]


def view(context: ViewContext, part: RegisterPart[Finding]) -> FindingsView:
    return FindingsView(
        findings=findings_table(context, part.rows),
        all_clear=badge(Tone.GOOD, "No findings"),
        waivers=_waivers(context),
    )


@once_per_study
def _waivers(context: ViewContext) -> EntriesTable:
    return entries_table(context, "waivers", context.study.waivers)


def findings_table(context: ViewContext, findings: Iterable[Finding]) -> FindingsTable:
    columns = text_columns("Severity", "Finding", "What to do", "Where")
    return FindingsTable(columns, [_line(context, finding) for finding in findings])


def _line(context: ViewContext, finding: Finding) -> FindingLine:
    html = context.html
    if waiver := finding.waiver:
        severity = badge(Tone.QUIET, f"waived {finding.severity}")
        until = f" until {waiver.expires}" if waiver.expires else ""
        remedy = Markup("Waived by {}{}: {}").format(waiver.owner, until, html.text(waiver.reason))
    else:
        severity = status(finding.severity)
        remedy = html.prose(finding.rule.remedy)
    return FindingLine(severity, context.message(finding.message), finding.code, remedy, at(finding.at))
