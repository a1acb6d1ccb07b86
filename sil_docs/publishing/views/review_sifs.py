"""Each affected SIF in the review of a change, before and after: parts/review.html.jinja."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.requirements import Requirement
from sil_docs.assessment.verification import Verification
from sil_docs.change import wording
from sil_docs.change.diff import Difference, Impact
from sil_docs.change.review import StudyReview
from sil_docs.model.display import plain, scientific
from sil_docs.publishing.cells import BLANK, badge
from sil_docs.publishing.colours import Tone, tone_of
from sil_docs.publishing.drawings.blocks import block_diagram
from sil_docs.publishing.views.review_changes import (
    HTML,
    ChangeLine,
    RequirementChange,
    change_lines,
    is_shared_text,
    name_of_text,
    requirement_changes,
    shared_changes,
)

_WORST_FIRST = ("not met", "incomplete", "gone", "met")


@dataclass(frozen=True)
class Result:
    """Of one version."""

    verdict: Markup
    required: str
    achieved: str
    figure: str
    limit: str


@dataclass(frozen=True)
class VerdictLine:
    sif: Markup
    about: str  # its title, and its study where there are several
    worse: Markup
    before: Result
    after: Result
    records: Markup
    why_not: Markup  # blank where it is met now


@dataclass(frozen=True)
class Diagram:
    caption: str
    drawing: Markup


@dataclass(frozen=True)
class Reason:
    when: str
    verdict: Markup
    why: Markup


@dataclass(frozen=True)
class SifChange:
    heading: str
    reasons: list[Reason]
    rests_on: list[Markup]
    changes: list[ChangeLine]
    diagrams: list[Diagram]
    requirements: list[RequirementChange]
    not_written: str  # of the fields that are new to it


def seriousness(impact: Impact) -> tuple[bool, int, bool]:
    """Sorts the worst first."""
    verdict = impact.new.verdict if impact.new else "gone"
    return not impact.is_regression, _WORST_FIRST.index(verdict), not impact.flipped


def _title(impact: Impact) -> str:
    verification = impact.new or impact.old
    return verification.sif.title if verification else ""


def _verdicts(impact: Impact) -> tuple[Markup, Markup]:
    before, after = wording.verdicts(impact)
    return (
        badge(tone_of(before), before) if impact.old else badge(Tone.QUIET, "not there"),
        badge(Tone.BAD if impact.still_needed else tone_of(after), after),
    )


def verdict_line(reviewed: StudyReview, impact: Impact, study: str) -> VerdictLine:
    before, after = _verdicts(impact)
    formerly = f"Formerly {impact.old.sif.id}" if impact.old and impact.old.sif.id != impact.sif else ""
    no_record = badge(Tone.BAD, "none") if impact.needs_a_record else Markup("none needed")
    return VerdictLine(
        sif=HTML.text(impact.sif),
        about=" · ".join(filter(None, [study, _title(impact), formerly])),
        worse=badge(Tone.BAD, "worse") if impact.is_regression else BLANK,
        before=_result(before, impact.old),
        after=_result(after, impact.new),
        records=HTML.text(", ".join(reviewed.covering[impact.sif])) or no_record,
        why_not=_why_not(impact),
    )


def _why_not(impact: Impact) -> Markup:
    if impact.new is None or impact.new.verdict == "met":
        return BLANK
    return HTML.text(f"{impact.sif} is {'now' if impact.flipped else 'still'} {impact.new.verdict}: {impact.new.why}")


def _result(verdict: Markup, verification: Verification | None) -> Result:
    achieved = wording.achieved(verification)
    limit = ""
    if verification and verification.achieved_sil and verification.sif.low_demand and verification.rrf:
        achieved += f", RRF {plain(verification.rrf, beside=verification.target.rrf)}"
    if verification and verification.target.sil and verification.target.limit:
        limit = f"limit {scientific(verification.target.limit, beside=verification.figure)}"
    return Result(verdict, wording.target(verification), achieved, wording.figure(verification), limit)


def sif_change(impact: Impact, difference: Difference) -> SifChange | None:
    """None for a SIF that only a shared text reaches, and whose result stays. That text names it."""
    olds = _requirements(difference.before, impact.old)
    news = _requirements(difference.after, impact.new)
    # A retired SIF keeps its datasheet, so nothing is struck from it.
    requirements = {} if impact.is_retired else dict(requirement_changes(olds, news, difference))
    shared = shared_changes(impact.changes)
    own = []
    for change in impact.changes:
        is_own_field = change.key == ("sif", impact.sif) and change.path[0] == "srs"
        is_among_requirements = is_own_field and change.path[-1] in requirements
        if not (is_shared_text(change) or is_among_requirements):
            own.append(change)
    reasons = _reasons(impact)
    rests_on = [] if own or requirements else [f"{sentence}." for sentence in wording.what_it_rests_on(impact)]
    if not (own or requirements or rests_on or len(reasons) > 1):
        return None
    if shared:
        names = dict.fromkeys(name_of_text(change, difference) for change in shared)
        rests_on.append(f"These shared requirements and notes have changed too: {'; '.join(names)}.")
    return SifChange(
        heading=f"{impact.sif}: {_title(impact)}" if _title(impact) else impact.sif,
        reasons=reasons,
        rests_on=[HTML.text(sentence) for sentence in rests_on],
        changes=change_lines(own),
        diagrams=_diagrams(impact),
        requirements=list(requirements.values()),
        not_written=", ".join(news[key].field.label for key in news if key not in olds and not news[key].lines),
    )


def _requirements(assessment: Assessment | None, verification: Verification | None) -> Mapping[str, Requirement]:
    return assessment.sifs[verification.sif.id].requirements if assessment and verification else {}


def _reasons(impact: Impact) -> list[Reason]:
    before, after = _verdicts(impact)
    was = impact.old.why if impact.old else "The SIF is new, or was retired."
    gone = "A worksheet row still needs it or credits it." if impact.still_needed else "It is no longer verified."
    now = impact.new.why if impact.new else gone
    if (before, was) == (after, now):
        return [Reason("Before and after", after, HTML.text(now))]
    return [Reason("Before", before, HTML.text(was)), Reason("After", after, HTML.text(now))]


def _diagrams(impact: Impact) -> list[Diagram]:
    before = _drawing(impact.old)
    after = _drawing(impact.new)
    if before == after:
        return [Diagram("Block diagram, the same before and after", after)]
    diagrams = [Diagram("Block diagram before", before), Diagram("Block diagram after", after)]
    return [diagram for diagram in diagrams if diagram.drawing]


def _drawing(verification: Verification | None) -> Markup:
    return block_diagram(verification, HTML.tag_url) if verification else BLANK
