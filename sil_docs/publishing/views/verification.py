"""A SIF's verification: verification.html.jinja. Its target, working and inputs have views of their own."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.limits import weakest_known_limit
from sil_docs.assessment.part_results import at_most
from sil_docs.assessment.provisos import provisos_of
from sil_docs.assessment.remedies import Remedy, remedies
from sil_docs.assessment.verification import Verification, words
from sil_docs.model.display import listed, plain, scientific
from sil_docs.model.sif import SUBSYSTEMS, Subsystem
from sil_docs.publishing.cells import BLANK, at, badge, sil
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.drawings.charts import required_against_achieved
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.findings import FindingsTable, findings_table
from sil_docs.publishing.views.frame import NavigationLink
from sil_docs.publishing.views.inputs import InputsView, inputs_view
from sil_docs.publishing.views.shares import ShareBar, share_bar
from sil_docs.publishing.views.sif import (
    NOT_APPLICABLE,
    VerdictView,
    allowed_figure,
    block_diagram_of,
    figure_with_unit,
    required_sil,
    sif_tabs,
    unit_of,
    verdict_view,
)
from sil_docs.publishing.views.target import TargetView, target_view
from sil_docs.publishing.views.uncertainty import UncertaintyView, uncertainty_view
from sil_docs.publishing.views.working import WorkingView, working_view
from sil_docs.reliability.architecture import Limit
from sil_docs.reliability.design import describe


@dataclass(frozen=True)
class CriterionLine:
    """One thing that is required, beside what is achieved."""

    name: str
    required: str
    achieved: str


@dataclass(frozen=True)
class SpuriousTrips:
    per_year: str
    years_between: str  # blank where the rate is 0 or unknown
    left_out: str  # the devices that have no safe failure rate


@dataclass(frozen=True)
class ResultView:
    columns: list[TableColumn]
    criteria: list[CriterionLine]
    required: str
    achieved: str
    chart: Markup
    limited_by: Markup
    trips: SpuriousTrips


@dataclass(frozen=True)
class LimitView:
    sil: str
    element: Markup
    reason: str


@dataclass(frozen=True)
class SubsystemLine:
    name: str
    not_designed: Markup  # where it is set, the other fields are blank
    figure: str = ""
    share: ShareBar | None = None
    limits: tuple[LimitView, ...] = ()  # by architecture, then by capability


@dataclass(frozen=True)
class DesignFigures:
    """The results by which two designs are compared."""

    figure: str
    rrf: str
    by_probability: str
    by_architecture: str


@dataclass(frozen=True)
class RemedyLine:
    change: Markup
    figures: DesignFigures
    closes_gap: Markup
    outcome_in_doubt: str


@dataclass(frozen=True)
class AlternativeLine:
    name: str
    description: Markup
    structure: Markup
    at: Markup
    figures: DesignFigures
    verdict: str
    why: str
    provisos: list[str]  # those that the SIF as specified does not have


@dataclass(frozen=True)
class VerificationView:
    sif: str
    title: str
    tabs: list[NavigationLink]
    verdict: VerdictView
    also_open: Markup
    result: ResultView
    block_diagram: Markup
    also_acts: Markup
    subsystem_columns: list[TableColumn]
    subsystems: list[SubsystemLine]
    has_unknowns: bool
    remedy_columns: list[TableColumn]
    remedies: list[RemedyLine]
    alternative_columns: list[TableColumn]
    as_specified: DesignFigures
    alternatives: list[AlternativeLine]
    findings: FindingsTable
    target: TargetView
    working: WorkingView | None
    uncertainty: UncertaintyView | None
    inputs: InputsView | None


def view(context: ViewContext, assessed: SifAssessment) -> VerificationView:
    html = context.html
    sif = assessed.sif
    verification = assessed.verification
    design_columns = [*number_columns(verification.measure, "RRF"), *text_columns("By probability", "By architecture")]
    return VerificationView(
        sif=sif.id,
        title=sif.title,
        tabs=sif_tabs(context, sif.id, current="verification"),
        verdict=verdict_view(context, verification),
        also_open=_also_open(html, verification),
        result=_result(html, verification),
        block_diagram=block_diagram_of(context, assessed),
        also_acts=html.links("instruments", sif.uncredited_outputs),
        subsystem_columns=[
            *text_columns("Subsystem"),
            *number_columns(verification.measure),
            *text_columns("Share", "Architecture allows", "Capability allows"),
        ],
        subsystems=[_subsystem(html, verification, subsystem) for subsystem in SUBSYSTEMS],
        has_unknowns=bool(verification.unknowns),
        remedy_columns=[TableColumn("Change"), *design_columns, TableColumn("Closes the gap")],
        remedies=[_remedy(html, remedy) for remedy in remedies(verification, context.study)],
        alternative_columns=[TableColumn("Design"), *design_columns, TableColumn("Verdict")],
        as_specified=_figures(verification),
        alternatives=_alternatives(html, assessed),
        findings=findings_table(context, context.report.findings_of(sif.id)),
        target=target_view(context, assessed),
        working=working_view(verification),
        uncertainty=uncertainty_view(verification),
        inputs=inputs_view(html, verification.sif, verification.resolved),
    )


def _also_open(html: Hyperlinks, verification: Verification) -> Markup:
    """Where a SIF falls short, its verdict names only the shortfalls."""
    if not verification.shortfalls:
        return BLANK
    return html.text("; ".join(reason.text for reason in verification.unknowns))


def _result(html: Hyperlinks, verification: Verification) -> ResultView:
    return ResultView(
        columns=[TableColumn(verification.sif.mode.capitalize()), *number_columns("Required", "Achieved")],
        criteria=list(_criteria(verification)),
        required=required_sil(verification.target),
        achieved=sil(verification.achieved_sil),
        chart=required_against_achieved(verification),
        limited_by=html.text("; and by ".join(verification.limited_by)),
        trips=_spurious_trips(verification),
    )


def _criteria(verification: Verification) -> Iterator[CriterionLine]:
    target = verification.target
    achieved = _figures(verification)
    limit = allowed_figure(verification, beside=verification.figure)
    yield CriterionLine(f"{verification.measure} ({verification.method} method)", limit, achieved.figure)

    if verification.sif.low_demand:
        required_rrf = plain(target.rrf, beside=verification.rrf) if target.has_rrf else NOT_APPLICABLE
        yield CriterionLine("Risk reduction factor", required_rrf, achieved.rrf)

    required = required_sil(target)
    yield CriterionLine("SIL by probability", required, achieved.by_probability)
    yield CriterionLine("SIL by architecture", required, achieved.by_architecture)
    by_capability = at_most(verification, sil(verification.sil_by_capability))
    yield CriterionLine("SIL by systematic capability", required, by_capability)


def _spurious_trips(verification: Verification) -> SpuriousTrips:
    per_year = verification.trips_per_year
    if not per_year:
        return SpuriousTrips(plain(per_year), years_between="", left_out="")
    return SpuriousTrips(plain(per_year), plain(1 / per_year), listed(verification.without_safe_rate))


def _subsystem(html: Hyperlinks, verification: Verification, subsystem: Subsystem) -> SubsystemLine:
    name = words(subsystem).capitalize()
    if subsystem in verification.absent:
        return SubsystemLine(name, not_designed=badge(Tone.OPEN, "not designed"))
    figure = verification.figure_of(verification.result.subsystems.get(subsystem))
    share = verification.share_of(subsystem)
    return SubsystemLine(
        name=name,
        not_designed=BLANK,
        figure=scientific(figure) + unit_of(verification.sif),
        share=None if share is None else share_bar(share),
        limits=(_limit(html, verification.architecture[subsystem]), _limit(html, verification.capability[subsystem])),
    )


def _limit(html: Hyperlinks, limits: Sequence[Limit]) -> LimitView:
    """A limit that cannot be judged is shown before the weakest of those that can."""
    unknown = [limit for limit in limits if limit.sil is None]
    limit = unknown[0] if unknown else weakest_known_limit(limits)
    assert limit is not None, "a subsystem that is designed has at least one limit"
    return LimitView(sil(limit.sil), html.text(limit.element), limit.reason)


def _figures(verification: Verification) -> DesignFigures:
    return DesignFigures(
        figure=figure_with_unit(verification),
        rrf=at_most(verification, plain(verification.rrf, beside=verification.target.rrf)),
        by_probability=at_most(verification, sil(verification.sil_by_probability)),
        by_architecture=at_most(verification, sil(verification.sil_by_architecture)),
    )


def _remedy(html: Hyperlinks, remedy: Remedy) -> RemedyLine:
    return RemedyLine(
        change=html.text(remedy.change),
        figures=_figures(remedy.verification),
        closes_gap=badge(Tone.GOOD, "yes") if remedy.closes_gap else badge(Tone.BAD, "no"),
        outcome_in_doubt=remedy.outcome_in_doubt,
    )


def _alternatives(html: Hyperlinks, assessed: SifAssessment) -> list[AlternativeLine]:
    already_said = {proviso.text for proviso in provisos_of(assessed.verification)}
    lines = []
    for alternative, other in assessed.alternatives:
        structure = " → ".join(describe(block) for block in other.resolved.structure.values())
        provisos = [proviso for proviso in provisos_of(other) if proviso.text not in already_said]
        line = AlternativeLine(
            name=alternative.name,
            description=html.text(alternative.description),
            structure=html.text(structure),
            at=at(alternative.at()),
            figures=_figures(other),
            verdict=other.verdict,
            why=other.why,
            provisos=[f"{proviso.kind.capitalize()}: {proviso.text}" for proviso in provisos],
        )
        lines.append(line)
    return lines
