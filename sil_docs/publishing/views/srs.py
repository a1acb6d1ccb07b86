"""The system-wide part of the safety requirements specification: srs.html.jinja."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup, escape

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.model.inputs import Ref
from sil_docs.model.srs import Statement
from sil_docs.publishing.cells import BLANK, at, badge, is_short, shown, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.links import Hyperlinks, anchor
from sil_docs.publishing.pictures import picture_html
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.sif import required_sil, requirements_link, verdict_link


@dataclass(frozen=True)
class ControlCell:
    content: Markup
    style: str


@dataclass(frozen=True)
class RevisionLine:
    revision: str
    date: str
    description: Markup
    by: str


@dataclass(frozen=True)
class DocumentControlView:
    columns: list[TableColumn]
    cells: list[ControlCell]
    history_columns: list[TableColumn]
    history: list[RevisionLine]


@dataclass(frozen=True)
class SrsSifLine:
    datasheet: Markup
    title: Markup
    mode: str
    required: str
    requirements: Markup
    verdict: Markup


@dataclass(frozen=True)
class StatementLine:
    anchor: str
    name: str
    at: Markup
    text: Markup
    open_mark: Markup


@dataclass(frozen=True)
class StatementsTable:
    columns: list[TableColumn]
    rows: list[StatementLine]


@dataclass(frozen=True)
class NoteView:
    anchor: str
    title: str
    text: Markup
    at: Markup


@dataclass(frozen=True)
class TermsTable:
    columns: list[TableColumn]
    meanings: dict[str, Markup]


@dataclass(frozen=True)
class SrsView:
    logo: Markup
    control: DocumentControlView
    scope: Markup
    sif_columns: list[TableColumn]
    sifs: list[SrsSifLine]
    retired: Markup
    general: StatementsTable
    application_program: StatementsTable
    inherited: StatementsTable
    assumptions: StatementsTable
    notes: list[NoteView]
    references: TermsTable
    abbreviations: TermsTable


def refs(report: StudyReport) -> list[Ref]:
    chapters = report.study.srs.chapters
    statements = [*chapters.general_requirements, *chapters.application_program_requirements, *chapters.assumptions]
    return [Ref("general", key) for key in statements] + [Ref("notes", key) for key in report.study.notes]


def view(context: ViewContext, number: str | None = None) -> SrsView:
    """`number` replaces the SRS's own, for the cover of another document."""
    html = context.html
    study = context.study
    chapters = study.srs.chapters
    return SrsView(
        logo=picture_html(study.logo, "Company logo", "logo") if study.logo else BLANK,
        control=_document_control(context, study.settings.document.number if number is None else number),
        scope=html.prose.chapter(chapters.scope, chapters.at()) or badge(Tone.OPEN, "not written yet"),
        sif_columns=text_columns("Datasheet", "Function", "Mode", "Required", "Requirements", "Verification"),
        sifs=[_sif_line(context, assessed) for assessed in context.assessment.sifs.values()],
        retired=html.links("sifs", study.retired),
        general=_statements(html, chapters.general_requirements),
        application_program=_statements(html, chapters.application_program_requirements),
        inherited=_inherited(context),
        assumptions=_statements(html, chapters.assumptions),
        notes=[
            NoteView(
                anchor("notes", key),
                note.printed_title,
                html.prose.chapter(note.text, note.location),
                at(note.location),
            )
            for key, note in study.notes.items()
        ],
        references=_terms(html, text_columns("Document", "Title"), chapters.references),
        abbreviations=_terms(html, text_columns("Term", "Meaning"), chapters.abbreviations),
    )


def _document_control(context: ViewContext, number: str) -> DocumentControlView:
    control = context.study.settings.document
    values = {
        "Document": number,
        "Revision": context.study.settings.revision,
        "Status": control.status,
        "Date": shown(control.date),
        "Prepared": control.prepared,
        "Checked": control.checked,
        "Approved": control.approved,
    }
    return DocumentControlView(
        columns=text_columns(*values),
        cells=[_control_cell(value) for value in values.values()],
        history_columns=text_columns("Revision", "Date", "What changed", "By"),
        history=[
            RevisionLine(item.revision, shown(item.date), context.html.text(item.description), item.by)
            for item in control.history
        ],
    )


def _control_cell(value: str) -> ControlCell:
    content = escape(value) or badge(Tone.OPEN, "not given")
    return ControlCell(content, style="id" if is_short(value) else "")


def _sif_line(context: ViewContext, assessed: SifAssessment) -> SrsSifLine:
    return SrsSifLine(
        datasheet=context.html.link("sifs", assessed.sif.id),
        title=context.html.text(assessed.sif.title),
        mode=assessed.sif.mode,
        required=required_sil(assessed.target),
        requirements=requirements_link(context, assessed),
        verdict=verdict_link(context, assessed),
    )


def _statements(html: Hyperlinks, statements: Mapping[str, Statement]) -> StatementsTable:
    lines = []
    for key, statement in statements.items():
        mark = status("open") if statement.state == "open" else BLANK
        text = html.prose(statement.text, statement.at())
        lines.append(StatementLine(anchor("general", key), key, at(statement.at()), text, mark))
    return StatementsTable(text_columns("ID", "Statement"), lines)


def _inherited(context: ViewContext) -> StatementsTable:
    srs = context.study.srs
    lines = [
        StatementLine(
            anchor=anchor("inherited", key),
            name=srs.fields[key].label,
            at=at(statement.at()),
            text=context.html.prose(statement.text, statement.at()),
            open_mark=BLANK,  # each datasheet that inherits it has the mark
        )
        for key, statement in srs.inherited.items()
    ]
    return StatementsTable(text_columns("Field", "Requirement, unless a datasheet has its own"), lines)


def _terms(html: Hyperlinks, columns: list[TableColumn], meanings: Mapping[str, str]) -> TermsTable:
    return TermsTable(columns, {term: html.text(meaning) for term, meaning in meanings.items()})
