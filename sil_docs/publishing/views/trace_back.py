"""From each verification back to its hazards: trace-back.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.publishing.cells import badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.paging import RegisterPart
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.sif import hazard_links, requirements_link, tag_links, verdict_link, worksheet_rows


@dataclass(frozen=True)
class TraceBackLine:
    verdict: Markup
    tags: Markup
    requirements: Markup
    sif: Markup
    worksheet_rows: Markup
    hazards: Markup


@dataclass(frozen=True)
class TraceBackView:
    columns: list[TableColumn]
    rows: list[TraceBackLine]


def view(context: ViewContext, part: RegisterPart[SifAssessment]) -> TraceBackView:
    return TraceBackView(
        columns=text_columns("Verification", "Tags", "Requirements", "SIF", "Worksheet rows", "Hazards"),
        rows=[_line(context, assessed) for assessed in part.rows],
    )


def _line(context: ViewContext, assessed: SifAssessment) -> TraceBackLine:
    sif = assessed.sif
    no_rows = "none; the target is stated" if sif.states_a_target else "no row"
    return TraceBackLine(
        verdict=verdict_link(context, assessed),
        tags=tag_links(context, sif),
        requirements=requirements_link(context, assessed),
        sif=context.html.link("sifs", sif.id),
        worksheet_rows=worksheet_rows(context, sif) or badge(Tone.OPEN, no_rows),
        hazards=hazard_links(context, sif),
    )
