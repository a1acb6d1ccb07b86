"""The HAZOP against the SIL study: alignment.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.model.hazop import HazopRow
from sil_docs.model.inputs import Ref
from sil_docs.publishing.cells import badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext


@dataclass(frozen=True)
class AlignmentLine:
    hazard: Markup
    consequence: Markup
    sil_study: Markup
    credited: Markup
    uncredited: Markup
    unlisted: Markup


@dataclass(frozen=True)
class AlignmentView:
    columns: list[TableColumn]
    rows: list[AlignmentLine]


def rows(report: StudyReport) -> list[Listed[HazopRow]]:
    return [Listed(row, group=row.node, about=[Ref("hazop", row.id)]) for row in report.study.hazop.values()]


def view(context: ViewContext, part: RegisterPart[HazopRow]) -> AlignmentView:
    return AlignmentView(
        columns=[
            *text_columns("HAZOP", "Consequence", "SIL study"),
            *text_columns("Safeguards credited", "Not credited", "Credited, but not in the HAZOP"),
        ],
        rows=[_line(context, row) for row in part.rows],
    )


def _line(context: ViewContext, row: HazopRow) -> AlignmentLine:
    html = context.html
    hazard = context.assessment.alignment.hazards[row.id]
    if hazard.unanalysed:
        sil_study = badge(Tone.BAD, "needs a LOPA")
    elif hazard.scenarios:
        sil_study = html.refs(hazard.scenarios)
    elif context.assessment.hazop[row.id].is_ranked:
        sil_study = Markup("not called for")
    else:
        sil_study = badge(Tone.OPEN, "not ranked")
    return AlignmentLine(
        hazard=html.link("hazop", row.id),
        consequence=html.text(row.consequence),
        sil_study=sil_study,
        credited=html.lines(hazard.credited),
        uncredited=html.lines(hazard.uncredited),
        unlisted=html.lines(hazard.unlisted),
    )
