"""Whether what a SIF rests on is still what was approved."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from importlib.metadata import version
from typing import Literal, NamedTuple

from sil_docs.assessment.assessment import Assessment
from sil_docs.change import scheme2
from sil_docs.change.approval_roles import roles_missing, roles_needed
from sil_docs.change.as_approved import AsApproved
from sil_docs.change.basis import Basis
from sil_docs.change.facts import Facts
from sil_docs.change.items import Key
from sil_docs.change.kept_fingerprints import KeptFingerprints
from sil_docs.change.marked_words import with_plain_markers
from sil_docs.change.older_columns import CellNowRead, new_credit_notes
from sil_docs.change.pictures import covers_pictures, without_pictures
from sil_docs.change.scheme1 import digests as scheme1
from sil_docs.change.scheme1.facts import Scheme1Fact
from sil_docs.change.scheme1.facts import facts_of as scheme1_facts
from sil_docs.change.scheme1.selection import SelectedEntry, Selection
from sil_docs.change.since_approval import ChangeSince, Stored, changes_since, cut_notes
from sil_docs.model.design_columns import EARN_CREDIT
from sil_docs.model.display import listed
from sil_docs.model.inputs import in_settings
from sil_docs.model.location import Remark
from sil_docs.model.moc import Approval, Signature
from sil_docs.model.renaming import to_present_names
from sil_docs.model.word_changes import Stretch

SCHEME = 2  # of a new signature

_LIMITS_OF_SCHEME_1 = (
    "It was given under scheme 1, which does not cover waivers, thresholds, notes, files that are not read, or names "
    "that release 0.1.0 did not recognise. Approve the SIF again to cover them."
)
_WITHOUT_PICTURES = "It was given before pictures were read. Approve the SIF again to cover them."
_MISMATCH = "the fingerprint does not match the facts stored with it"
_MOST_MISREADINGS = 3


class Signed(NamedTuple):
    signature: Signature
    is_of_this_version: bool  # as far as its own scheme can tell


@dataclass(frozen=True)
class ApprovalStatus:
    approval: Approval
    state: Literal["current", "incomplete", "stale", "unknown"]  # incomplete: a role of the policy has not signed
    fingerprint: str  # of the study as it is now, in the scheme of the latest signature
    signed: tuple[Signed, ...]  # the latest first
    changes: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()  # why it is stale where no edit may be the cause, or what it does not vouch for
    missing_roles: tuple[str, ...] = ()
    new_credits: tuple[CellNowRead, ...] = ()  # cells that it covers as text, and that now count
    words: tuple[Sequence[Stretch], ...] = ()  # of each of `changes`, where fields were compared

    @property
    def marked_changes(self) -> Sequence[Sequence[Stretch]]:
        """`changes` for a page, which has better marks than plain text has."""
        return self.words or [[Stretch(change)] for change in self.changes]

    @property
    def present(self) -> list[Signature]:
        """The signatures of the version as it is now, the latest first."""
        return [signed.signature for signed in self.signed if signed.is_of_this_version]


def release() -> str:
    return version("sil-docs")


def approval_statuses(assessment: Assessment, kept: KeptFingerprints | None = None) -> dict[str, ApprovalStatus]:
    """Per SIF that has an approval, and is not retired. The latest signature decides whether it is stale.

    `kept` has served for another version of the study, and only saves work.
    """
    approvals = assessment.study.approvals
    kept = kept or KeptFingerprints()
    kept.keep_only(approvals)
    judge = _Judge(assessment, kept)
    return {sif: judge.status(approval) for sif, approval in approvals.items() if sif not in assessment.retired}


class _Judge:
    """Compares the approvals of one study with the study as it is now."""

    def __init__(self, assessment: Assessment, kept: KeptFingerprints) -> None:
        self.assessment = assessment
        self.kept = kept
        self.study = assessment.written
        self.basis = Basis(assessment.written, assessment, kept.assessor)
        self.to_present = to_present_names(self.study)

    @cached_property
    def selection(self) -> Selection:
        return Selection(self.study)

    @cached_property
    def study_digest(self) -> str:
        return scheme2.study_digest(self.basis)

    @cached_property
    def existing(self) -> set[str]:
        """Each item of the study as an approval names it, also under a former name."""
        names = {f"{key.kind} {key.id}" for key in self.basis.items}
        names.update(f"sif {former}" for former in self.to_present.sifs)
        names.update(f"instrument {former}" for former in self.to_present.tags)
        return names

    def status(self, approval: Approval) -> ApprovalStatus:
        latest = approval.signatures[-1]
        schemes = {signature.scheme for signature in approval.signatures}
        fingerprints = {scheme: self.fingerprint(approval, scheme) for scheme in schemes}
        signed = tuple(
            Signed(signature, signature.fingerprint == fingerprints[signature.scheme])
            for signature in reversed(approval.signatures)
        )
        now = fingerprints[latest.scheme]
        newest = max(approval.scheme, latest.scheme)
        if newest > SCHEME:
            return ApprovalStatus(approval, "unknown", "", signed, (f"scheme {newest} is of a later release",))
        if approval.sif not in self.study.sifs:
            return ApprovalStatus(approval, "stale", "", signed, ("the SIF is gone",))
        if now == latest.fingerprint:
            credits = tuple(self.as_approved(approval).older_columns.credits())
            notes = (*self.reservations(approval), *new_credit_notes(credits))
            return self.by_policy(ApprovalStatus(approval, "current", now, signed, notes=notes, new_credits=credits))
        changes = list(changes_since(approval.basis, self.stored(approval), approval.sif, self.existing))
        if not changes:
            return ApprovalStatus(approval, "stale", now, signed, (_MISMATCH,))
        causes = self.misreadings(approval, changes) if approval.scheme == 1 else self.upgrade(approval, changes)
        notes = (*self.as_approved(approval).older_columns.corrections(), *causes, *cut_notes(changes, approval.sif))
        words = tuple(change.words for change in changes)
        return ApprovalStatus(approval, "stale", now, signed, tuple(map(with_plain_markers, words)), notes, words=words)

    def by_policy(self, status: ApprovalStatus) -> ApprovalStatus:
        """An approval of the present version is current only once each role has signed that version."""
        needed = roles_needed(self.assessment.sifs[status.approval.sif])
        missing = roles_missing(needed, reversed(status.present), self.study.signers)
        if not missing:
            return status
        note = f"It still needs the signature of: {listed(missing)}. One person can fill only one role."
        return replace(status, state="incomplete", notes=(note, *status.notes), missing_roles=tuple(missing))

    def as_approved(self, approval: Approval) -> AsApproved:
        return AsApproved(approval, self.to_present, self.study)

    def scheme1_parts(self, approval: Approval) -> list[SelectedEntry]:
        as_approved = self.as_approved(approval)
        parts = [as_approved.part(part) for part in self.selection.parts(self.study.sifs[approval.sif])]
        if later := self.later_defaults(approval.sif):
            known = next((part.facts for part in parts if part.name == "study"), {})
            parts = [part for part in parts if part.name != "study"]
            parts.append(SelectedEntry("study", "study", self.study.settings, {**known, **later}))
        return parts

    def later_defaults(self, sif: str) -> dict[str, Scheme1Fact]:
        """Scheme 1 has a fixed list of the study's defaults. One that is newer must still make its approval stale."""
        written = [name for name in EARN_CREDIT if getattr(self.study.settings.defaults, name) is not None]
        reaching = [f"defaults.{name}" for name in written if in_settings("defaults", name) in self.basis.inputs(sif)]
        return {field: scheme1_facts(self.study.settings)[field] for field in reaching}

    def scheme2_facts(self, approval: Approval) -> Mapping[Key, Facts]:
        as_approved = self.as_approved(approval)
        facts = as_approved.completed(self.basis.of(approval.sif, as_approved.item))
        if self.study.pictures and not covers_pictures(approval):
            return {key: without_pictures(own) for key, own in facts.items()}
        return facts

    def leaves_out_pictures(self, approval: Approval) -> bool:
        if not self.study.pictures or covers_pictures(approval):
            return False
        return any(fact.picture for own in self.basis.of(approval.sif).values() for fact in own.values())

    def fingerprint(self, approval: Approval, scheme: int) -> str:
        """Of the SIF as it is now. Blank where there can be none."""
        if approval.sif not in self.study.sifs:
            return ""
        if scheme == 1:
            return scheme1.fingerprint(self.scheme1_parts(approval))
        if scheme != 2:
            return ""
        as_approved = self.as_approved(approval)
        return self.kept.of(
            approval, as_approved, self.basis, lambda: scheme2.fingerprint(self.scheme2_facts(approval))
        )

    def stored(self, approval: Approval) -> Stored:
        """What the approval would store for the SIF today."""
        if approval.scheme != 1:
            return scheme2.stored(self.scheme2_facts(approval))
        stored = {}
        for part in self.scheme1_parts(approval):
            stored[part.name] = {field: scheme1.stored(fact) for field, fact in part.facts.items()}
        return stored

    def reservations(self, approval: Approval) -> Iterator[str]:
        """What a current approval must not be taken for."""
        verdict = self.assessment.sifs[approval.sif].verification.verdict
        if verdict != "met":
            yield f"The inputs that it covers are unchanged, but {approval.sif} is {verdict}."
        if approval.signatures[-1].scheme == 1:
            yield _LIMITS_OF_SCHEME_1
        if self.leaves_out_pictures(approval):
            yield _WITHOUT_PICTURES
        yield from self.as_approved(approval).notes()

    def upgrade(self, approval: Approval, changes: Sequence[ChangeSince]) -> Iterator[str]:
        """Says so where a new release, and not an edit, is or may be why the approval is stale."""
        if any(change.has_both_values for change in changes):
            return  # the study is not as it was approved. This spares the digest of all of it
        if approval.study_digest == self.study_digest:
            yield (
                "The cause is the upgrade of sil-docs, not an edit: the study is as it was approved, "
                f"and this release finds that {approval.sif} rests on other inputs."
            )
        elif approval.release not in ("", release()) and all(change.is_whole for change in changes):
            yield (
                f"It was approved with release {approval.release}. If nobody has added or removed these items, "
                f"the cause may be the upgrade to {release()}."
            )

    def misreadings(self, approval: Approval, changes: Sequence[ChangeSince]) -> Iterator[str]:
        """What release 0.1.0 read wrongly in a changed item, or in the header of its file."""
        changed = {change.item for change in changes}
        parts = self.scheme1_parts(approval)
        places = [part.entry.at() for part in parts if part.name in changed]
        files = {place.file for place in places}
        lines = {(place.file, place.line) for place in places}
        # An item that the SIF no longer rests on has no place: it is known by its id, if at all.
        lost = changed - {part.name for part in parts}
        lost_ids = {item.partition(" ")[2] for item in lost}  # an item is stored as "kind id"
        remarks = []
        for remark in self.study.remarks:
            line = (remark.location.file, remark.location.line)
            is_on_other_row = line in self.lines_of_rows and line not in lines
            is_near = remark.location.file in files and not is_on_other_row
            if remark.misread_before and (is_near or remark.subject in lost_ids):
                remarks.append(remark)
        for remark in remarks[:_MOST_MISREADINGS]:
            yield _misread(remark)

    @cached_property
    def lines_of_rows(self) -> set[tuple[str, int]]:
        places = (row.at() for _, rows in self.study.tables() for row in rows.values())
        return {(place.file, place.line) for place in places}


def _misread(remark: Remark) -> str:
    return f"The cause may be the upgrade, and not an edit: release 0.1.0 misread {remark.location}. {remark.message}"
