"""Operation against design: operation.html.jinja."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from markupsafe import Markup, escape

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.site_experience import Action
from sil_docs.model.display import plain, scientific
from sil_docs.publishing.cells import badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.indicators import NOT_KEPT, IndicatorsView, indicators_view
from sil_docs.publishing.views.listing import sifs_by_unit
from sil_docs.publishing.views.sif import allowed_figure, figure_with_unit
from sil_docs.publishing.views.site_experience import SiteExperienceView, site_experience_view
from sil_docs.risk.target import Target

_TONES: Mapping[Action, Tone] = {
    "shorten": Tone.BAD,
    "redesign": Tone.BAD,
    "find the cause": Tone.OPEN,
    "test on time": Tone.BAD,
    "may lengthen": Tone.GOOD,
}


@dataclass(frozen=True)
class ExperienceLine:
    sif: Markup
    years: str
    demands: str
    demand_rate: Markup
    assumed_demand_rate: str
    spurious_trips: str
    trip_rate: str
    calculated_trip_rate: str
    trip_limit: str


@dataclass(frozen=True)
class AsOperatedLine:
    sif: Markup
    allowed: str
    as_designed: str
    at_real_intervals: Markup
    at_updated_rates: Markup
    at_observed_rates: Markup  # blank, unless the records contradict a design rate
    at_confidence_limit: str
    action: Markup
    why: str


@dataclass(frozen=True)
class OperationView:
    as_of: date
    indicators: IndicatorsView
    experience_columns: list[TableColumn]
    experience: list[ExperienceLine]
    as_operated_columns: list[TableColumn]
    as_operated: list[AsOperatedLine]
    site_experience: SiteExperienceView


def rows(report: StudyReport) -> list[Listed[SifAssessment]]:
    """There is no such page until a SIF is in service."""
    return sifs_by_unit(report) if report.assessment.operation.in_service else []


def view(context: ViewContext, part: RegisterPart[SifAssessment]) -> OperationView:
    operation = context.assessment.operation
    running = [assessed for assessed in part.rows if assessed.sif.id in operation.in_service]
    return OperationView(
        as_of=context.assessment.as_of,
        indicators=indicators_view(context.report.indicators),
        experience_columns=[
            *text_columns("SIF"),
            *number_columns("Years in service", "Demands", "Demands /yr", "In the LOPA /yr"),
            *number_columns("Spurious trips", "Trips /yr", "In the design /yr"),
            *text_columns("Limit"),
        ],
        experience=[_experience(context, assessed) for assessed in running],
        as_operated_columns=[
            *text_columns("SIF"),
            *number_columns("Allowed", "As designed", "Real intervals", "And updated rates", "Their 70% limits"),
            *text_columns("Test interval", "Why"),
        ],
        as_operated=[_as_operated(context, assessed) for assessed in running],
        site_experience=site_experience_view(context),
    )


def _above(number: str) -> Markup:
    return badge(Tone.BAD, f"{number}, above")


def _experience(context: ViewContext, assessed: SifAssessment) -> ExperienceLine:
    seen = context.assessment.operation.experience(assessed.sif.id)
    assert seen is not None, "the SIF is in service"
    is_kept = "demands" in context.study.records_kept
    demand_rate = plain(seen.demand_rate if is_kept else None)
    return ExperienceLine(
        sif=context.html.link("verification", assessed.sif.id),
        years=plain(seen.years),
        demands=str(seen.demands) if is_kept else NOT_KEPT,
        demand_rate=_above(demand_rate) if seen.above_design else escape(demand_rate),
        assumed_demand_rate=plain(seen.assumed),
        spurious_trips=str(seen.spurious) if is_kept else NOT_KEPT,
        trip_rate=plain(seen.trip_rate if is_kept else None),
        calculated_trip_rate=plain(assessed.verification.trips_per_year),
        trip_limit="".join(assessed.requirements["max_spurious_trip_rate"].lines) or "not given",
    )


def _as_operated(context: ViewContext, assessed: SifAssessment) -> AsOperatedLine:
    target = assessed.target
    experience = context.report.site_experience.sifs[assessed.sif.id]
    figures = experience.as_operated
    action = experience.advice.action
    observed = Markup("at observed rates {}").format(_against(target, figures.get("observed")))
    return AsOperatedLine(
        sif=context.html.link("verification", assessed.sif.id),
        allowed=allowed_figure(assessed.verification, beside=None),
        as_designed=figure_with_unit(assessed.verification),
        at_real_intervals=_against(target, figures.get("design")),
        at_updated_rates=_against(target, figures.get("updated")),
        at_observed_rates=observed if "observed" in figures else Markup(),
        # It is above the design rate until the history is long, so it is never marked.
        at_confidence_limit=scientific(figures.get("upper"), beside=target.limit),
        action=badge(_TONES[action], action) if action in _TONES else escape(action),
        why=experience.advice.why,
    )


def _against(target: Target, figure: float | None) -> Markup:
    number = scientific(figure, beside=target.limit)
    return escape(number) if figure is None or target.reached_by(figure) else _above(number)
