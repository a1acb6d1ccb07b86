"""The HAZOP nodes, and the deviations that each has not covered: nodes.html.jinja."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.model.hazop import HazopNode
from sil_docs.model.inputs import Ref
from sil_docs.publishing.cells import BLANK, at, badge, extra_columns, shown
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.links import anchor
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, extra_cells, number_columns, text_columns
from sil_docs.publishing.views.context import ViewContext, once_per_study


@dataclass(frozen=True)
class NodeLine:
    anchor: str
    name: Markup
    at: Markup
    design_intent: Markup
    drawings: Markup
    assumptions: Markup
    scenarios: Markup
    ruled_out: str
    not_covered: Markup
    extras: list[Markup]


@dataclass(frozen=True)
class NodesView:
    columns: list[TableColumn]
    rows: list[NodeLine]


def rows(report: StudyReport) -> list[Listed[str]]:
    """The names of the nodes. Without a table of nodes or a list of deviations, the page would say nothing."""
    if not report.study.nodes and not report.study.criteria.deviations:
        return []
    return [Listed(name, ref=Ref("nodes", name)) for name in report.assessment.alignment.by_node]


def view(context: ViewContext, part: RegisterPart[str]) -> NodesView:
    extra = _extra_columns(context)
    return NodesView(
        columns=[
            *text_columns("Node", "Design intent", "Drawings", "Assumptions"),
            *number_columns("Scenarios"),
            *text_columns("Ruled out", "Not covered", *extra),
        ],
        rows=[_line(context, name, extra) for name in part.rows],
    )


@once_per_study
def _extra_columns(context: ViewContext) -> list[str]:
    return extra_columns(context.study.nodes.values())


def _line(context: ViewContext, name: str, extra: Sequence[str]) -> NodeLine:
    html = context.html
    written = context.study.nodes.get(name)
    node = written or HazopNode.model_construct(node=name)  # a node that only the HAZOP names has no details
    scenarios = context.assessment.alignment.by_node[name]
    return NodeLine(
        anchor=anchor("nodes", name),
        name=html.text(name),
        at=at(written.at() if written else None),
        design_intent=html.text(node.design_intent),
        drawings=html.lines(node.drawings),
        assumptions=html.text(node.assumptions),
        scenarios=html.link("hazop", scenarios[0].id, str(len(scenarios))) if scenarios else Markup("0"),
        ruled_out=shown(node.not_applicable),
        not_covered=_not_covered(context, name),
        extras=extra_cells(context, node, extra),
    )


def _not_covered(context: ViewContext, node: str) -> Markup:
    if deviations := context.assessment.alignment.uncovered[node]:
        return Markup("{} {}").format(badge(Tone.OPEN, str(len(deviations))), "; ".join(deviations))
    if context.study.criteria.deviations:
        return badge(Tone.GOOD, "none")
    return BLANK
