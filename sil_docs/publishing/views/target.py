"""How a SIF's target was set: parts/target.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup, escape

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.model.display import UNKNOWN, percent, plain, scientific
from sil_docs.publishing.cells import BLANK, at, badge, sil, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.drawings.charts import layer_steps
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.views.bow_ties import links_from_rows
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.kinds import KINDS
from sil_docs.publishing.views.methods import AllocationResult, MethodView, method_view, result_view
from sil_docs.publishing.views.sif import required_sil
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.lopa import LopaResult
from sil_docs.risk.target import Target


@dataclass(frozen=True)
class ScenarioLine:
    """One LOPA row. Frequencies are per year."""

    id: Markup
    hazards: Markup
    category: str
    initiating_event: Markup
    mitigated: str
    tolerable: str
    rrf: str
    residual: str


@dataclass(frozen=True)
class LayerChart:
    caption: str
    drawing: Markup


@dataclass(frozen=True)
class OtherLayersLine:
    name: str
    is_alternative: bool
    rrf: str
    sil: str


@dataclass(frozen=True)
class ReasoningStep:
    text: Markup
    at: Markup


@dataclass(frozen=True)
class AllocationReasoning:
    """How a row of another method than LOPA came to its SIL."""

    method: str
    row: Markup
    steps: list[ReasoningStep]
    result: AllocationResult
    drawing: MethodView | None  # where the row falls in the matrix, graph or rules


@dataclass(frozen=True)
class TargetView:
    stated: str
    stated_at: Markup
    stated_rrf: str
    stated_rrf_at: Markup
    lopa_rule: str
    needed_rrfs: str  # per category
    mode: str
    allowed_pfh: str  # blank in low demand
    required: str
    missing: list[Markup]
    in_doubt: Markup
    outcome_in_doubt: Markup
    scenario_columns: list[TableColumn]
    scenarios: list[ScenarioLine]
    tolerable_used: Markup
    bow_ties: Markup
    charts: list[LayerChart]
    other_layers_columns: list[TableColumn]
    other_layers: list[OtherLayersLine]
    allocations: list[AllocationReasoning]


def target_view(context: ViewContext, assessed: SifAssessment) -> TargetView:
    html = context.html
    sif = assessed.sif
    target = assessed.target
    judgement = assessed.verification.judgement
    return TargetView(
        stated="" if target.stated is None else sil(target.stated),
        stated_at=at(sif.at("target_sil")),
        stated_rrf=str(sif.target_rrf or ""),
        stated_rrf_at=at(sif.at("target_rrf")),
        lopa_rule="summed" if target.rule == "cumulative" else "at their worst",
        needed_rrfs=", ".join(plain(rrf) + _for(category) for category, rrf in target.by_category.items()),
        mode=sif.mode,
        allowed_pfh=scientific(target.allowed) if target.allowed and not sif.low_demand else "",
        required=required_sil(target),
        missing=[Markup("{} {}").format(status("open"), html.text(reason)) for reason in target.missing],
        in_doubt=badge(Tone.OPEN, "in doubt") if judgement.decisive else BLANK,
        outcome_in_doubt=html.text(judgement.outcome),
        scenario_columns=[
            *text_columns("LOPA row", "HAZOP", "Category", "Initiating event"),
            *number_columns("Mitigated /yr", "Tolerable /yr", "RRF", "With this SIF /yr"),
        ],
        scenarios=[_scenario(html, assessed, result) for result in target.rows],
        tolerable_used=_tolerable_used(assessed),
        bow_ties=links_from_rows(html, [result.row for result in target.rows]),
        charts=[_chart(assessed, result) for result in target.rows if result.rrf],
        other_layers_columns=[
            TableColumn("Layers, for comparison only"),
            TableColumn("Required RRF", "number"),
            TableColumn("SIL by LOPA"),
        ],
        other_layers=_other_layers(assessed),
        allocations=[_reasoning(context, allocation) for allocation in target.allocations],
    )


def _for(category: str) -> str:
    return f" for {category}" if category else ""


def _scenario(html: Hyperlinks, assessed: SifAssessment, result: LopaResult) -> ScenarioLine:
    return ScenarioLine(
        id=html.link("lopa", result.row.id),
        hazards=html.links("hazop", result.row.hazop),
        category=result.row.category,
        initiating_event=html.text(result.row.initiating_event),
        mitigated=scientific(result.mitigated),
        tolerable=scientific(result.tolerable.value),
        rrf=plain(result.rrf),
        residual=scientific(assessed.residual(result), beside=result.tolerable.value),
    )


def _tolerable_used(assessed: SifAssessment) -> Markup:
    """Per category, the share of the tolerable frequency that is left with this SIF in place."""
    shares = []
    for category, share in assessed.tolerable_used.items():
        shown = escape(percent(share))
        if share > 1:
            shown = badge(Tone.BAD, percent(share))
        elif assessed.verification.verdict == "met":  # otherwise a tick would read as a pass
            shown = badge(Tone.GOOD, percent(share))
        shares.append(shown + _for(category))
    return Markup(", ").join(shares)


def _chart(assessed: SifAssessment, result: LopaResult) -> LayerChart:
    return LayerChart(f"{result.row.id} {result.row.category}", layer_steps(result, assessed.residual(result)))


def _other_layers(assessed: SifAssessment) -> list[OtherLayersLine]:
    if not assessed.alternative_targets:
        return []
    lines = [_other_layers_line("As assessed", assessed.target, is_alternative=False)]
    for name, target in assessed.alternative_targets.items():
        lines.append(_other_layers_line(name, target, is_alternative=True))
    return lines


def _other_layers_line(name: str, target: Target, *, is_alternative: bool) -> OtherLayersLine:
    rrf = None if target.missing else target.rrf_by_rows
    return OtherLayersLine(name, is_alternative, plain(rrf), UNKNOWN if rrf is None else sil(target.by_lopa))


def _reasoning(context: ViewContext, allocation: Allocation) -> AllocationReasoning:
    html = context.html
    drawing = None
    if allocation.marks:
        drawing = method_view(allocation.method, context.study.criteria, allocation.marks)
    return AllocationReasoning(
        method=KINDS[allocation.method],
        row=html.link(allocation.method, allocation.row.key),
        steps=[ReasoningStep(html.text(step.text), at(step.at)) for step in allocation.steps],
        result=result_view(allocation),
        drawing=drawing,
    )
