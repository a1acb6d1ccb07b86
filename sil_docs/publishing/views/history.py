"""The audit trail of the whole study: history.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.change.trail import TrailStep
from sil_docs.publishing.cells import badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.trail import (
    CommitView,
    GapNotice,
    StepDetails,
    commit_view,
    gap_notices,
    moc_links,
    step_details,
)


@dataclass(frozen=True)
class HistoryStep:
    anchor: str
    commit: CommitView | None  # None for changes that are not committed
    mocs: Markup
    baselines: str
    merge: CommitView | None  # that brought it to the branch
    details: StepDetails


@dataclass(frozen=True)
class HistoryView:
    gaps: list[GapNotice]
    steps: list[HistoryStep]


def rows(report: StudyReport) -> list[Listed[TrailStep]]:
    return [Listed(step, name=str(step.landed) if step.commit else "Not committed") for step in report.trail.steps]


def view(context: ViewContext, part: RegisterPart[TrailStep]) -> HistoryView:
    return HistoryView(gap_notices(context.report.trail), [_step(context, step) for step in part.rows])


def step_anchor(step: TrailStep) -> str:
    return f"commit-{step.commit.oid}" if step.commit else "not-committed"


def step_mocs(context: ViewContext, step: TrailStep) -> Markup:
    if step.summary["needs_record"] and not (step.mocs or step.summary["effects"]):
        return context.html.links("changes", step.mocs_of_branch) or badge(Tone.OPEN, "none")
    return moc_links(context, step, step.summary["effects"], also=step.mocs)


def _step(context: ViewContext, step: TrailStep) -> HistoryStep:
    is_merged = step.landed_with is not None and step.landed_with != step.commit
    return HistoryStep(
        anchor=step_anchor(step),
        commit=commit_view(step.commit, step.landed) if step.commit else None,
        mocs=step_mocs(context, step),
        baselines=", ".join(step.tags),
        merge=commit_view(step.landed_with) if is_merged and step.landed_with else None,
        details=step_details(context, step),
    )
