"""The steps of the audit trail, on the history and baselines pages and on datasheets: parts/trail.html.jinja."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from markupsafe import Markup, escape

from sil_docs.change.summary import Effect, with_marks
from sil_docs.change.trail import Trail, TrailStep
from sil_docs.model.display import counted
from sil_docs.publishing.cells import badge, shown
from sil_docs.publishing.colours import Tone, tone_of
from sil_docs.publishing.marks import marked_lines
from sil_docs.publishing.repository.marks import SHORT_ID, commit_id
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.sif import NOT_APPLICABLE
from sil_docs.reading.git import Commit

_MOST_EFFECTS = 50
_MOST_CHANGES = 200
_MOST_CHANGES_OF_A_SIF = 12


@dataclass(frozen=True)
class GapNotice:
    state: Markup
    text: str


@dataclass(frozen=True)
class BeforeAndAfter:
    before: str  # blank where the value has not changed, or there was none
    after: str


@dataclass(frozen=True)
class EffectView:
    """What a step did to one SIF."""

    sif: Markup
    required: BeforeAndAfter
    figure: BeforeAndAfter
    verdict: BeforeAndAfter


@dataclass(frozen=True)
class ChangeList:
    text: Markup
    more: int  # how many changes are not listed
    command: str  # that lists them all


@dataclass(frozen=True)
class StepDetails:
    problem: GapNotice | None
    changes: ChangeList
    columns: list[TableColumn]
    effects: list[EffectView]
    more_effects: int


@dataclass(frozen=True)
class CommitView:
    date: str
    author: str
    id: Markup
    subject: str
    landed: str = ""  # the day on which it reached the branch


@dataclass(frozen=True)
class SifStepLine:
    commit: CommitView | None
    not_committed: Markup
    mocs: Markup
    changes: ChangeList
    effect: EffectView


@dataclass(frozen=True)
class SifTrailView:
    gaps: list[GapNotice]
    columns: list[TableColumn]
    rows: list[SifStepLine]


def commit_view(commit: Commit, landed: date | None = None) -> CommitView:
    return CommitView(str(commit.date), commit.author, commit_id(commit.oid), commit.subject, shown(landed))


def gap_notices(trail: Trail) -> list[GapNotice]:
    """What the trail cannot show."""
    notices = []
    if trail.missing:
        notices.append(GapNotice(badge(Tone.OPEN, "history missing"), trail.missing))
    if trail.unreadable:
        text = (
            f"The study cannot be read at {counted(len(trail.unreadable), 'commit')}. "
            "What changed there is shown with the next commit that can be read."
        )
        notices.append(GapNotice(badge(Tone.OPEN, "unreadable"), text))
    for problem in trail.git_problems:
        notices.append(GapNotice(badge(Tone.OPEN, "history missing"), f"Some history cannot be read: {problem}."))
    for sentence in trail.not_checked_out:
        notices.append(GapNotice(badge(Tone.OPEN, "not read"), sentence))
    return notices


def moc_links(context: ViewContext, step: TrailStep, effects: Sequence[Effect], also: Sequence[str] = ()) -> Markup:
    """The records for these effects of a step, and a mark where one that needs a record has none."""
    records = list(also)
    lacks_record = False
    is_reused = False
    for effect in effects:
        sif = context.report.trail.to_present.sif(effect["sif"])
        of_sif = step.records_for(sif, context.assessment.links)
        records += of_sif
        earlier_uses = [context.report.trail.earlier_use(name, sif, step, context.assessment.links) for name in of_sif]
        if earlier_uses and all(earlier_uses):
            is_reused = True
        if effect["needs_record"] and not of_sif and not step.summary["first"]:
            lacks_record = True
    links = context.html.links("changes", dict.fromkeys(records))
    if lacks_record:
        return Markup("{} {}").format(links, badge(Tone.OPEN, "none for some SIFs" if records else "none"))
    if is_reused:
        return Markup("{} {}").format(links, badge(Tone.OPEN, "used before"))
    return links or Markup(NOT_APPLICABLE)


def step_details(context: ViewContext, step: TrailStep) -> StepDetails:
    """All that one step changed."""
    summary = step.summary
    effects = [_effect(context, effect) for effect in summary["effects"][:_MOST_EFFECTS]]
    changes = _change_list(context, step, summary["changes"], _MOST_CHANGES)
    if not summary["changes"] and not summary["first"]:
        together = "It changes nothing itself. Together, the merged branches give a result that neither had."
        changes = replace(changes, text=escape(together if effects else "The study's content is the same."))
    return StepDetails(
        problem=GapNotice(badge(Tone.BAD, "cannot be read"), summary["problem"]) if summary["problem"] else None,
        changes=changes,
        columns=text_columns("SIF", "Required", "PFDavg or PFH", "Verdict"),
        effects=effects,
        more_effects=len(summary["effects"]) - len(effects),
    )


def sif_trail_view(context: ViewContext, sif: str) -> SifTrailView:
    """The steps that affected one SIF."""
    trail = context.report.trail
    lines = [
        SifStepLine(
            commit=commit_view(step.commit, step.landed) if step.commit else None,
            not_committed=badge(Tone.OPEN, "not committed"),
            mocs=moc_links(context, step, [effect]),
            changes=_change_list(context, step, effect["changes"], _MOST_CHANGES_OF_A_SIF),
            effect=_effect(context, effect),
        )
        for step, effect in trail.by_sif.get(sif, ())
    ]
    columns = text_columns("Commit", "MOC", "What changed", "Required", "PFDavg or PFH", "Verdict")
    return SifTrailView(gap_notices(trail), columns, lines)


def _change_list(context: ViewContext, step: TrailStep, changes: Sequence[str], most: int) -> ChangeList:
    if not step.summary["first"]:
        text = marked_lines(context.html, [with_marks(sentence, step.summary) for sentence in changes[:most]])
    elif context.report.trail.missing or context.report.trail.git_problems:
        text = Markup("The oldest version in this clone.")
    else:
        text = Markup("First version.")
    command = f"sil-docs diff --base {step.base[:SHORT_ID]}"
    if step.commit:
        command += f" --head {step.commit.oid[:SHORT_ID]}"
    return ChangeList(text, more=max(0, len(changes) - most), command=command)


def _effect(context: ViewContext, effect: Effect) -> EffectView:
    key = effect["sif"]
    present = context.report.trail.to_present.sif(key)
    is_gone = present not in context.study.every_sif
    verdict = _before_and_after(effect["verdicts"])
    return EffectView(
        sif=escape(key) if is_gone else context.html.link("sifs", present, key),
        required=_before_and_after(effect["targets"]),
        figure=_before_and_after(effect["figures"]),
        verdict=replace(verdict, after=badge(tone_of(verdict.after), verdict.after)),
    )


def _before_and_after(pair: Sequence[str]) -> BeforeAndAfter:
    before, after = pair
    return BeforeAndAfter("" if before in (after, NOT_APPLICABLE) else before, after)
