"""The chart of margins, on the home page and the overviews: parts/dashboard.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.bypasses import open_bypass_notices
from sil_docs.model.display import counted, plain
from sil_docs.model.inputs import Ref
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.drawings.margins import MarginRow, margin_chart
from sil_docs.publishing.standing import tallies
from sil_docs.publishing.standing.margin import Margin
from sil_docs.publishing.standing.members import margin_tally
from sil_docs.publishing.standing.tallies import Tally
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.scope import Scope, SummedStudy

_MOST_NAMED = 16  # a chart of more SIFs shows groups
_WORST_NAMED = 8  # beside the groups
_LONGEST_TITLE = 16
_HOLLOW = (tallies.FAILS_OTHERWISE, tallies.NOT_PROVEN)


@dataclass(frozen=True)
class MarginsView:
    chart: Markup
    has_groups: bool
    has_hollow: bool


def margins_view(scope: Scope) -> MarginsView | None:
    """None without a SIF."""
    named = [(study, margin) for study in scope.studies for margin in study.context.report.standing.margins]
    if not named:
        return None
    named.sort(key=lambda pair: _rank(pair[0].context, pair[1]))
    groups = []
    if len(named) > _MOST_NAMED:
        groups = [_group(scope, tally) for tally in scope.shown("margins")]
        named = named[:_WORST_NAMED]
    sifs = [_sif(scope, study, margin) for study, margin in named]
    has_hollow = any(row.is_hollow for row in (*groups, *sifs))
    return MarginsView(margin_chart(sifs, groups), bool(groups), has_hollow)


def _rank(context: ViewContext, margin: Margin) -> tuple[int, bool, float]:
    """Of the SIFs that are met, one that is impaired comes first, so that it is named among the worst."""
    verdict, ratio = margin.rank
    return verdict, margin.verdict == "met" and not _impairment(context, margin), ratio


def margin_text(margin: Margin) -> str:
    return margin.why_none if margin.ratio is None else f"{plain(margin.ratio, digits=2, beside=1)}×"


def _group(scope: Scope, tally: Tally) -> MarginRow:
    margins = [member for _, member in scope.members(tally) if isinstance(member, Margin)]
    return MarginRow(
        name=counted(len(margins), "SIF"),
        url=scope.url(tally),
        ratios=[margin.ratio for margin in margins if margin.ratio is not None],
        tone=tally.tone,
        text=tally.one.removeprefix("SIF "),
        is_hollow=tally in _HOLLOW,
    )


def _sif(scope: Scope, study: SummedStudy, margin: Margin) -> MarginRow:
    context = study.context
    key = margin.assessed.sif.id
    name = key
    if scope.has_several:
        # Long titles often differ only at their end, so the study's id stands in for one.
        is_short = len(context.study.title) <= _LONGEST_TITLE
        name = f"{context.study.title if is_short else context.study.id}: {name}"
    tally = margin_tally(margin)
    is_impaired = margin.verdict == "met" and bool(_impairment(context, margin))
    return MarginRow(
        name=name,
        url=context.html.urls[Ref("verification", key)],
        ratios=[] if margin.ratio is None else [margin.ratio],
        tone=Tone.OPEN if is_impaired else tally.tone,
        text=_verdict_in_words(context, margin),
        is_hollow=is_impaired or tally in _HOLLOW,
    )


def _verdict_in_words(context: ViewContext, margin: Margin) -> str:
    """The margin is given only where it decides. Beside any other verdict, it would read as a pass."""
    verification = margin.assessed.verification
    if margin.verdict == "met":
        return f"met, {margin_text(margin)}{_reservation(context, margin)}"
    if margin.ratio is None:
        return f"{margin.verdict}: {margin.why_none}"
    if margin.verdict == "incomplete":
        return "incomplete: in doubt" if verification.judgement.decisive else "incomplete: not proven"
    if margin.reaches_target:
        limits = dict.fromkeys(reason.about for reason in verification.shortfalls)
        return f"not met: {', '.join(limits)}"
    return f"not met, {margin_text(margin)}"


def _impairment(context: ViewContext, margin: Margin) -> str:
    """Why the SIF in the plant does not have the margin of its design today. Blank if the records show no reason."""
    if open_bypass_notices(context.assessment, margin.assessed.sif.id):
        return "bypassed"
    lapses = context.report.lapses.of_sif(margin.assessed)
    return lapses[0].kind if lapses else ""


def _reservation(context: ViewContext, margin: Margin) -> str:
    """The gravest thing that stands beside a verdict of `met`. The SIF's page has them all."""
    key = margin.assessed.sif.id
    judgement = margin.assessed.verification.judgement
    if impairment := _impairment(context, margin):
        return f", but {impairment}"
    if context.report.errors_of(key):
        return ", but with errors"
    if key in context.assessment.temporary_changes:
        return ", temporary change"
    if judgement.relied_on:
        return ", by a waiver"
    return ", open doubt" if judgement.open else ""
