"""The LOPA worksheet: lopa.html.jinja."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup, escape

from sil_docs.assessment.assessment import Assessment
from sil_docs.model.display import plain, scientific
from sil_docs.model.inputs import Ref
from sil_docs.model.lopa import LopaRow
from sil_docs.model.study import Study
from sil_docs.publishing.cells import BLANK, DIGITS_OF_A_FACTOR, at, badge, extra_columns, sil, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.links import anchor
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.bow_tie_paths import is_too_frequent
from sil_docs.publishing.views.bow_ties import links_from_rows
from sil_docs.publishing.views.columns import TableColumn, extra_cells, number_columns, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.risk.lopa import Factor, LopaResult


@dataclass(frozen=True)
class FactorView:
    name: Markup
    value: Markup
    left_out: str  # why it is not counted
    at: Markup


@dataclass(frozen=True)
class LopaOutcome:
    """The arithmetic of a row, or of one of its alternatives."""

    unmitigated: str
    layers: list[FactorView]
    mitigated: str
    tolerable: str
    tolerable_at: Markup
    rrf: str
    sil: Markup


@dataclass(frozen=True)
class LopaLine:
    anchor: str
    id: str
    at: Markup
    hazards: Markup
    bow_ties: Markup
    category: str
    severity: str
    harms_the_public: bool
    initiating_event: Markup
    cause_tags: Markup
    initiation: list[FactorView]
    source: str
    modifiers: list[FactorView]
    outcome: LopaOutcome
    sif: Markup
    residual: Markup  # the frequency with the SIF
    extras: list[Markup]
    alternatives: dict[str, LopaOutcome]


@dataclass(frozen=True)
class LopaView:
    columns: list[TableColumn]
    columns_after_outcome: int  # which an alternative leaves blank
    nodes: dict[str, list[LopaLine]]


def rows(report: StudyReport) -> list[Listed[LopaRow]]:
    study = report.study
    return [Listed(row, group=_node_of(study, row), ref=Ref("lopa", row.id)) for row in study.lopa.values()]


def is_the_only_method(report: StudyReport) -> bool:
    """A study that uses no other method keeps its LOPA page even without rows."""
    return not report.assessment.allocations


def _node_of(study: Study, row: LopaRow) -> str:
    for hazard in row.hazop:
        if hazard in study.hazop:
            return study.hazop[hazard].node
    return ""


def view(context: ViewContext, part: RegisterPart[LopaRow]) -> LopaView:
    extra = extra_columns(part.rows)
    after_outcome = text_columns("SIF, and frequency with it", *extra)
    columns = [
        *text_columns("ID", "HAZOP", "Category, severity", "Initiating event", "Modifiers"),
        *number_columns("Unmitigated"),
        *text_columns("Layers and PFD"),
        *number_columns("Mitigated", "Tolerable", "Required RRF"),
        *text_columns("Required SIL"),
        *after_outcome,
    ]
    nodes = {}
    for node, members in part.groups.items():
        nodes[node] = [_line(context, row, extra) for row in members]
    return LopaView(columns, len(after_outcome), nodes)


def _line(context: ViewContext, row: LopaRow, extra: Sequence[str]) -> LopaLine:
    html = context.html
    result = context.assessment.lopa[row.id]
    return LopaLine(
        anchor=anchor("lopa", row.id),
        id=row.id,
        at=at(row.at()),
        hazards=html.links("hazop", row.hazop),
        bow_ties=links_from_rows(html, [row]),
        category=row.category,
        severity=row.severity,
        harms_the_public=row.public,
        initiating_event=html.text(row.initiating_event),
        cause_tags=html.text(", ".join(row.cause_tags)),
        initiation=[_factor(context, factor) for factor in result.initiation],
        source=row.source,
        modifiers=[_factor(context, factor) for factor in result.modifiers],
        outcome=_outcome(context, result),
        sif=badge(Tone.BAD, "no SIF") if result.lacks_a_sif else html.link("verification", row.sif),
        residual=_residual(context.assessment, result),
        extras=extra_cells(context, row, extra),
        alternatives={name: _outcome(context, other) for name, other in result.alternatives.items()},
    )


def _outcome(context: ViewContext, result: LopaResult) -> LopaOutcome:
    return LopaOutcome(
        unmitigated=scientific(result.unmitigated),
        layers=[_factor(context, factor) for factor in result.layers],
        mitigated=scientific(result.mitigated),
        tolerable=scientific(result.tolerable.value),
        tolerable_at=at(result.tolerable.at),
        rrf=plain(result.rrf),
        sil=badge(Tone.OPEN, "not assessed") if result.sil is None else escape(sil(result.sil)),
    )


def _factor(context: ViewContext, factor: Factor) -> FactorView:
    html = context.html
    name = html.link("layers", factor.name) if factor.name in context.study.layers else html.text(factor.name)
    value = status("unknown") if factor.value is None else escape(plain(factor.value, DIGITS_OF_A_FACTOR))
    return FactorView(name, value, factor.left_out, at(factor.at))


def _residual(assessment: Assessment, result: LopaResult) -> Markup:
    """It is never shown without a warning that it is too high, or that its SIF is not met."""
    assessed = assessment.sifs.get(result.row.sif)
    if assessed is None:
        return BLANK
    residual = assessed.residual(result)
    tolerable = result.tolerable.value
    figure = "" if residual is None else scientific(residual, beside=tolerable)
    is_too_high = residual and tolerable and is_too_frequent(residual / tolerable)
    cell = badge(Tone.BAD, figure) if is_too_high else escape(figure)
    verdict = assessed.verification.verdict
    if verdict != "met":
        cell += Markup("<small>{}</small>").format(status(verdict))
    return cell
