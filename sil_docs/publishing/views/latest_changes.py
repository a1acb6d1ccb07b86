"""The newest steps of the audit trail, on the home page and the overviews: parts/dashboard.html.jinja."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date

from markupsafe import Markup

from sil_docs.change.trail import TrailStep
from sil_docs.model.display import listed
from sil_docs.publishing.cells import BLANK, badge, shown
from sil_docs.publishing.colours import Tone, tone_of
from sil_docs.publishing.views.history import step_anchor, step_mocs
from sil_docs.publishing.views.scope import Scope, SummedStudy
from sil_docs.publishing.views.sif import NOT_APPLICABLE
from sil_docs.publishing.views.trail import gap_notices

_MOST_STEPS = 4
_MOST_SIFS = 4  # that are named for one step


@dataclass(frozen=True)
class VerdictMoved:
    sifs: str
    verdict: Markup


@dataclass(frozen=True)
class LatestChange:
    landed: str  # blank for changes that are not committed
    study: str  # blank on a page about one study
    subject: str
    url: str
    mocs: Markup  # blank where it has no record and needs none
    moved: list[VerdictMoved]
    problem: Markup


@dataclass(frozen=True)
class TrailGap:
    state: Markup
    studies: str
    text: str


@dataclass(frozen=True)
class LatestChangesView:
    steps: list[LatestChange]
    gaps: list[TrailGap]
    trail_url: str  # blank where there are several trails


def latest_changes_view(scope: Scope) -> LatestChangesView:
    steps = [(study, step) for study in scope.studies for step in study.context.report.trail.steps[:_MOST_STEPS]]
    if scope.has_several:
        steps.sort(key=lambda pair: _newness(*pair), reverse=True)
    return LatestChangesView(
        steps=[_change(scope, study, step) for study, step in steps[:_MOST_STEPS]],
        gaps=_gaps(scope),
        trail_url="" if scope.has_several else f"{scope.studies[0].folder}history.html",
    )


def _newness(study: SummedStudy, step: TrailStep) -> tuple[date, int]:
    """The day on which it landed, and then its place in the history of that day."""
    if step.commit is None:
        return date.max, 0
    return step.landed or step.commit.date, -study.context.report.trail.places.get(step.commit.oid, 0)


def _change(scope: Scope, study: SummedStudy, step: TrailStep) -> LatestChange:
    mocs = step_mocs(study.context, step)
    return LatestChange(
        landed=shown(step.landed),
        study=study.context.study.title if scope.has_several else "",
        subject=(step.commit.subject or "A commit without a subject") if step.commit else "Not committed",
        url=f"{study.folder}history.html#{step_anchor(step)}",
        mocs=BLANK if mocs == NOT_APPLICABLE else mocs,
        moved=_verdicts_moved(step),
        problem=badge(Tone.BAD, "cannot be read") if step.summary["problem"] else BLANK,
    )


def _verdicts_moved(step: TrailStep) -> list[VerdictMoved]:
    if step.summary["first"]:
        return []
    by_new_verdict = defaultdict(list)
    for effect in step.summary["effects"]:
        before, after = effect["verdicts"]
        if before != after:
            by_new_verdict[after].append(effect["sif"])
    return [
        VerdictMoved(listed(sifs, _MOST_SIFS), badge(tone_of(verdict), verdict))
        for verdict, sifs in by_new_verdict.items()
    ]


def _gaps(scope: Scope) -> list[TrailGap]:
    """Studies of one repository mostly have the same gaps, and each is told once."""
    titles = defaultdict(list)
    for study in scope.studies:
        for notice in gap_notices(study.context.report.trail):
            titles[notice].append(study.context.study.title)
    return [
        TrailGap(notice.state, "" if len(names) == len(scope.studies) else listed(names), notice.text)
        for notice, names in titles.items()
    ]
