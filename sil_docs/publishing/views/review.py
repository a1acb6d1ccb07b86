"""The review of a change, as one file for an approver: review.html.jinja."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

from markupsafe import Markup, escape

from sil_docs.assessment.assessment import Assessment
from sil_docs.change import drift, wording
from sil_docs.change.approval_status import ApprovalStatus, approval_statuses
from sil_docs.change.diff import Difference
from sil_docs.change.findings import why_stale
from sil_docs.change.marked_words import stretches_of
from sil_docs.change.origins import Origin
from sil_docs.change.review import Review, StudyReview, findings_changed
from sil_docs.change.review_report import headline, other_changes, to_do_again
from sil_docs.checks import Finding
from sil_docs.checks.change import APPROVAL_STALE
from sil_docs.model.display import counted, listed
from sil_docs.model.pictures import Picture
from sil_docs.publishing.cells import BLANK, at, badge, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.marks import marked
from sil_docs.publishing.pictures import picture_html
from sil_docs.publishing.repository.marks import SHORT_ID
from sil_docs.publishing.standing.tallies import VERDICTS
from sil_docs.publishing.views import review_approval, review_changes, review_sifs
from sil_docs.publishing.views.review_changes import HTML

TITLE = "Review of a change"
_NO_BREAK = "\N{NO-BREAK SPACE}"
_SEVERITIES = ("error", "warning", "info")


@dataclass(frozen=True)
class Outcome:
    study: str  # blank where there is only one
    states: Markup
    headline: str


@dataclass(frozen=True)
class ComparedLine:
    label: str
    before: Markup
    after: Markup


@dataclass(frozen=True)
class FindingLine:
    severity: Markup
    message: Markup
    code: str
    at: Markup


@dataclass(frozen=True)
class StepsLine:
    sifs: Markup
    steps: str


@dataclass(frozen=True)
class StudyChange:
    prefix: str  # of each heading; blank where there is only one study
    records: list[review_approval.RecordView]
    possible_renames: list[Markup]
    sifs: list[review_sifs.SifChange]
    shared_texts: list[review_changes.SharedText]
    others_heading: str
    others: list[review_changes.ChangeLine]
    new_findings: list[FindingLine]
    settled_findings: list[FindingLine]
    approvals: list[review_approval.ApprovalChange]
    never_approved: Markup
    to_do_again: list[StepsLine]
    signatures: list[review_approval.SignatureLine]


@dataclass(frozen=True)
class ReviewView:
    title: str
    logo: Markup
    subject: str
    reference: str  # for every page
    date: date
    outcomes: list[Outcome]
    notes: list[Markup]
    compared: list[ComparedLine]
    verdicts: list[review_sifs.VerdictLine]
    not_affected: list[Markup]
    studies: list[StudyChange]


def view(review: Review, base: Origin, head: Origin) -> ReviewView:
    changed = [reviewed for reviewed in review.studies if reviewed.difference.changes]
    changed.sort(key=_seriousness)
    about = [reviewed.difference for reviewed in changed] or review.differences
    names = _names(about)
    studies = []
    outcomes = []
    impacts = []
    for reviewed, name in zip(changed, names, strict=False):  # without a change, only the names are there
        came, went = _findings(reviewed)
        studies.append(_study(reviewed, name, came, went))
        outcomes.append(_outcome(reviewed, studies[-1], name, came))
        impacts += [(reviewed, impact, name) for impact in reviewed.difference.impacts]
    impacts.sort(key=lambda entry: review_sifs.seriousness(entry[1]))
    return ReviewView(
        title=TITLE,
        logo=_logo(about),
        subject=about[0].study.title if len(about) == 1 else counted(len(about), "study", "studies"),
        reference=_reference(changed, base, head),
        date=max(side.as_of for each in about for side in (each.before, each.after) if side),
        outcomes=outcomes,
        notes=list(_notes(review, changed, base, head)),
        compared=list(_compared(about, names, base, head)),
        verdicts=[review_sifs.verdict_line(*entry) for entry in impacts],
        not_affected=[text for each, name in zip(about, names, strict=True) if (text := _not_affected(each, name))],
        studies=studies,
    )


def _seriousness(reviewed: StudyReview) -> tuple[bool, list[tuple[bool, int, bool]]]:
    """Sorts the study with the worst SIF first, and one without an affected SIF last."""
    impacts = reviewed.difference.impacts
    return not impacts, sorted(map(review_sifs.seriousness, impacts))[:1]


def _logo(differences: Sequence[Difference]) -> Markup:
    """Only one that all the studies have."""
    logos = [difference.study.logo for difference in differences]
    is_shared = len({logo.digest if logo else "" for logo in logos}) == 1
    return picture_html(logos[0], "Company logo", "logo") if is_shared and isinstance(logos[0], Picture) else BLANK


def _names(differences: Sequence[Difference]) -> list[str]:
    """What tells each study from the others."""
    if len(differences) == 1:
        return [""]
    titles = Counter(difference.study.title for difference in differences)
    studies = [difference.study for difference in differences]
    return [study.title if titles[study.title] == 1 else f"{study.title} ({study.id})" for study in studies]


def _reference(changed: Sequence[StudyReview], base: Origin, head: Origin) -> str:
    records = list(dict.fromkeys(record.id for reviewed in changed for record in reviewed.records))
    return f"{listed(records, 3) or 'No MOC record'} · from {_briefly(base)} to {_briefly(head)}"


def _briefly(origin: Origin) -> str:
    if origin.commit is None or origin.is_uncommitted:
        return f"{origin.name} (not committed)"
    short = origin.commit.oid[:SHORT_ID]
    return short if origin.commit.oid.startswith(origin.name) else f"{origin.name} ({short})"


def _outcome(reviewed: StudyReview, study: StudyChange, name: str, came: Sequence[Finding]) -> Outcome:
    """Whoever reads only the first page sees there all that falls short."""
    impacts = reviewed.difference.impacts
    verdicts = Counter(impact.new.verdict for impact in impacts if impact.new)
    severities = Counter(finding.severity for finding in came)
    uncovered = [impact for impact in impacts if impact.needs_a_record and not reviewed.covering[impact.sif]]
    gone = [impact for impact in impacts if impact.new is None]
    stale = [approval for approval in study.approvals if approval.goes_stale]
    needed = sum(impact.still_needed for impact in gone)
    others = Counter(_other_verdicts(reviewed.difference).values())
    counts = [
        (Tone.BAD, verdicts["not met"], "SIF", "not met"),
        (Tone.BAD, needed, "SIF", "taken out, and still needed"),
        (Tone.OPEN, verdicts["incomplete"], "SIF", "incomplete"),
        (Tone.OPEN, len(gone) - needed, "SIF", "taken out"),
        (Tone.BAD, len(uncovered), "SIF", "without an approved MOC record"),
        (Tone.BAD, severities["error"], "new error", ""),
        (Tone.OPEN, severities["warning"], "new warning", ""),
        (Tone.OPEN, len(stale), "approval", "made stale"),
        (Tone.OPEN, others["not met"] + others["incomplete"], "unaffected SIF", "not met or incomplete"),
        (Tone.GOOD, verdicts["met"], "affected SIF", "met"),
    ]
    states = []
    for tone, count, noun, what in counts:
        if count:
            states.append(badge(tone, _NO_BREAK.join(f"{counted(count, noun)} {what}".split())))
    return Outcome(name, Markup("&nbsp;· ").join(states), headline(reviewed.difference))


def _notes(review: Review, changed: Sequence[StudyReview], base: Origin, head: Origin) -> Iterator[Markup]:
    for side, origin in (("older", base), ("newer", head)):
        if origin.is_uncommitted or origin.commit is None:
            text = f"The {side} version is in no commit, so nobody can show later that these were the files reviewed."
            yield Markup("{} {}").format(badge(Tone.OPEN, "not committed"), text)
    for note in review.notes:
        yield Markup("{} {}").format(badge(Tone.OPEN, "note"), note)
    unchanged = [each.difference.study.title for each in review.studies if not each.difference.changes]
    if changed and unchanged:
        yield escape(f"Compared too, and not changed: {'; '.join(unchanged)}.")


def _compared(about: Sequence[Difference], names: Sequence[str], base: Origin, head: Origin) -> Iterator[ComparedLine]:
    yield ComparedLine("Version", escape(base.name), escape(head.name))
    yield ComparedLine("Commit", _commit(base), _commit(head))
    for difference, name in zip(about, names, strict=True):
        after = _document(difference.after)
        if _keeps_its_issued_revision(difference):
            after += badge(Tone.OPEN, drift.CHANGED.lower())
        yield ComparedLine(name or "Study", _document(difference.before), after)


def _keeps_its_issued_revision(difference: Difference) -> bool:
    """Whether two different texts bear one revision, and neither is a draft."""
    old = difference.old
    new = difference.new
    if old is None or new is None or old.settings.revision != new.settings.revision:
        return False
    both_are_issued = old.settings.document.is_issued and new.settings.document.is_issued
    return both_are_issued and any(drift.is_content(change) for change in difference.changes)


def _commit(origin: Origin) -> Markup:
    commit = origin.commit
    if commit is None:
        return escape(f"None: {origin.why_no_commit}")
    text = Markup('{} of <span class="id">{}</span>').format(commit.oid[:SHORT_ID], commit.date)
    if origin.is_uncommitted:
        return Markup("Uncommitted changes on top of {}").format(text)
    return Markup("{}<small>{}: {}</small>").format(text, commit.author, commit.subject)


def _document(assessment: Assessment | None) -> Markup:
    if assessment is None:
        return escape("Not there")
    settings = assessment.written.settings
    control = settings.document
    revision = f"Revision {settings.revision or 'not given'}"
    dated = Markup('<span class="id">{}</span>').format(control.date) if control.date else ""
    parts = Markup(" · ").join(filter(None, [control.number, revision, control.status, dated]))
    return Markup("{}<small>{}, judged as of {}</small>").format(parts, assessment.written.id, assessment.as_of)


def _other_verdicts(difference: Difference) -> dict[str, str]:
    """By each SIF that is not affected."""
    affected = {impact.sif for impact in difference.impacts}
    sifs = difference.after.sifs if difference.after else {}
    return {key: assessed.verification.verdict for key, assessed in sifs.items() if key not in affected}


def _not_affected(difference: Difference, name: str) -> Markup:
    """A SIF that fell short before, and still does, must not seem to be in order because it is not listed."""
    verdicts = _other_verdicts(difference)
    if not verdicts:
        return BLANK
    parts = []
    for verdict in VERDICTS:
        if keys := [key for key in verdicts if verdicts[key] == verdict]:
            parts.append(Markup("{} {}").format(status(verdict), HTML.text(listed(keys, 12))))
    opening = f"Not affected in {name}" if name else "Not affected by this change"
    return Markup("{}: {}.").format(opening, Markup("; ").join(parts))


def _findings(reviewed: StudyReview) -> tuple[list[Finding], list[Finding]]:
    """Those that came, with those about the change itself, and those that went."""
    came, went = findings_changed(reviewed.difference)
    every = [*came, *reviewed.findings]
    # A stale approval follows from any change, so it does not push aside what is wrong with this one.
    every.sort(key=lambda finding: (_SEVERITIES.index(finding.severity), finding.rule is APPROVAL_STALE))
    return every, went


def _new_finding(finding: Finding, approvals: Mapping[str, ApprovalStatus]) -> FindingLine:
    message = HTML.text(finding.message)
    if finding.rule is APPROVAL_STALE:
        message = marked(HTML, why_stale(finding.subject, approvals[finding.subject]))
    return FindingLine(status(finding.severity), message, finding.code, at(finding.at))


def _settled_finding(finding: Finding, approvals: Mapping[str, ApprovalStatus]) -> FindingLine:
    """It is no alarm any more, and its line is one of the older version."""
    return replace(_new_finding(finding, approvals), severity=escape(finding.severity), at=BLANK)


def _study(reviewed: StudyReview, name: str, came: Sequence[Finding], went: Sequence[Finding]) -> StudyChange:
    difference = reviewed.difference
    impacts = sorted(difference.impacts, key=review_sifs.seriousness)
    olds = approval_statuses(difference.before) if difference.before else {}
    news = approval_statuses(difference.after) if difference.after else {}
    heading, others = other_changes(difference)
    fields = [change for change in others if not review_changes.is_shared_text(change)]
    marks = wording.marks(difference)
    renames = [wording.possible_rename(rename) for rename in difference.possible_renames]
    return StudyChange(
        prefix=f"{name}: " if name else "",
        records=review_approval.record_views(reviewed),
        possible_renames=[marked(HTML, stretches_of(sentence, marks)) for sentence in renames],
        sifs=[change for impact in impacts if (change := review_sifs.sif_change(impact, difference))],
        shared_texts=review_changes.shared_texts(difference),
        others_heading=heading,
        others=review_changes.change_lines(fields),
        new_findings=[_new_finding(finding, news) for finding in came],
        settled_findings=[_settled_finding(finding, olds) for finding in went],
        approvals=sorted(
            review_approval.approval_changes(difference, olds, news), key=lambda each: not each.goes_stale
        ),
        never_approved=review_approval.never_approved(difference),
        to_do_again=[StepsLine(HTML.text(", ".join(sifs)), steps) for steps, sifs in to_do_again(difference).items()],
        signatures=review_approval.signature_lines(difference),
    )
