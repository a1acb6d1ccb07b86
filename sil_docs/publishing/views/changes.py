"""The management-of-change records: changes.html.jinja."""

from dataclasses import dataclass
from datetime import date

from markupsafe import Markup

from sil_docs.model.inputs import Ref
from sil_docs.model.moc import MocRecord
from sil_docs.publishing.cells import BLANK, at, badge, shown, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.links import anchor
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext


@dataclass(frozen=True)
class MocStage:
    date: str
    by: str


@dataclass(frozen=True)
class MocLine:
    anchor: str
    id: str
    at: Markup
    state: Markup
    temporary: Markup
    title: str
    reason: Markup
    scope: Markup
    impact_analysis: Markup
    stages: list[MocStage]  # requested, approved and implemented


@dataclass(frozen=True)
class ChangesView:
    columns: list[TableColumn]
    rows: list[MocLine]


def rows(report: StudyReport) -> list[Listed[MocRecord]]:
    return [Listed(record, ref=Ref("changes", record.id)) for record in report.study.changes.values()]


def view(context: ViewContext, part: RegisterPart[MocRecord]) -> ChangesView:
    return ChangesView(
        columns=[
            *text_columns("Record", "Status", "Reason", "Scope", "Impact analysis"),
            *text_columns("Requested", "Approved", "Implemented"),
        ],
        rows=[_line(context, record) for record in part.rows],
    )


def _temporary(record: MocRecord, as_of: date) -> Markup:
    if record.expires is None:
        return BLANK
    if record.restored and record.restored <= as_of:
        tone, end = Tone.QUIET, f"restored on {record.restored}"
    elif record.is_temporary_on(as_of) and record.expires < as_of:
        tone, end = Tone.BAD, f"expired on {record.expires}"
    else:
        tone, end = Tone.OPEN, f"until {record.expires}"
    return Markup('{}<small class="id">{}</small>').format(badge(tone, "temporary"), end)


def _line(context: ViewContext, record: MocRecord) -> MocLine:
    html = context.html
    return MocLine(
        anchor=anchor("changes", record.id),
        id=record.id,
        at=at(record.at()),
        state=status(record.status),
        temporary=_temporary(record, context.assessment.as_of),
        title=record.title,
        reason=html.prose(record.reason, record.at()),
        scope=html.lines(record.scope),
        impact_analysis=html.prose(record.impact_analysis, record.at()),
        stages=[
            MocStage(shown(record.requested), record.requester),
            MocStage(shown(record.approved), record.approver),
            MocStage(shown(record.implemented), by=""),
        ],
    )
