"""The HAZOP's recommendations: recommendations.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup, escape

from sil_docs.assessment.recommendations import Recommendation
from sil_docs.model.inputs import Ref
from sil_docs.publishing.cells import badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext


@dataclass(frozen=True)
class RecommendationLine:
    id: Markup
    node: Markup
    text: Markup
    owner: Markup
    state: Markup


@dataclass(frozen=True)
class RecommendationsView:
    columns: list[TableColumn]
    rows: list[RecommendationLine]


def rows(report: StudyReport) -> list[Listed[Recommendation]]:
    return [_listed(item) for item in report.assessment.alignment.recommendations]


def _listed(item: Recommendation) -> Listed[Recommendation]:
    about = [Ref("hazop", item.row.key)]
    return Listed(item, group=item.row.node, about=about, state="open" if item.is_open else "closed")


def view(context: ViewContext, part: RegisterPart[Recommendation]) -> RecommendationsView:
    return RecommendationsView(
        columns=text_columns("ID", "Node", "Recommendation", "Owner", "Status"),
        rows=[_line(context.html, item) for item in part.rows],
    )


def _line(html: Hyperlinks, item: Recommendation) -> RecommendationLine:
    return RecommendationLine(
        id=html.link("hazop", item.row.id, item.id),
        node=html.text(item.row.node),
        text=html.text(item.text),
        owner=escape(item.owner) or badge(Tone.OPEN, "no owner"),
        state=badge(Tone.OPEN if item.is_open else Tone.GOOD, item.status or "open"),
    )
