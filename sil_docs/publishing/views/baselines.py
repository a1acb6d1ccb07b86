"""Each git tag against the one before it: baselines.html.jinja."""

from dataclasses import dataclass

from sil_docs.change.trail import TrailStep
from sil_docs.model.display import listed
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.trail import CommitView, GapNotice, StepDetails, commit_view, gap_notices, step_details

_MOST_TAGS_NAMED = 30


@dataclass(frozen=True)
class BaselineView:
    name: str
    commit: CommitView
    details: StepDetails


@dataclass(frozen=True)
class BaselinesView:
    gaps: list[GapNotice]
    other_tags: str  # those that are not in the history of this commit
    baselines: list[BaselineView]


def rows(report: StudyReport) -> list[Listed[TrailStep]]:
    return [Listed(step, name=", ".join(step.tags)) for step in report.trail.baselines]


def has_other_tags(report: StudyReport) -> bool:
    """The page is kept without a baseline too, to name the tags that it cannot show."""
    return bool(report.trail.other_tags)


def view(context: ViewContext, part: RegisterPart[TrailStep]) -> BaselinesView:
    trail = context.report.trail
    return BaselinesView(
        gaps=gap_notices(trail),
        other_tags=listed(list(trail.other_tags), _MOST_TAGS_NAMED),
        baselines=[_baseline(context, step) for step in part.rows],
    )


def _baseline(context: ViewContext, step: TrailStep) -> BaselineView:
    assert step.commit is not None, "a tag names a commit"
    return BaselineView(", ".join(step.tags), commit_view(step.commit), step_details(context, step))
