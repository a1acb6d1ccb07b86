"""Every finding of a study. Commands and pages ask here, because the checks alone do not judge approvals."""

from collections.abc import Iterable, Iterator, Mapping

from sil_docs.assessment.assessment import Assessment
from sil_docs.change.approval_status import ApprovalStatus, approval_statuses
from sil_docs.change.drift import Drift
from sil_docs.change.marked_words import with_plain_markers
from sil_docs.change.older_columns import new_credit_notes
from sil_docs.change.signatures import Proof
from sil_docs.checks import Finding, check
from sil_docs.checks.change import (
    APPROVAL_INCOMPLETE,
    APPROVAL_STALE,
    CHANGED_SINCE_ISSUE,
    CREDIT_SINCE_APPROVAL,
    MOC_NOT_APPROVED,
    SIGNATURE_UNVERIFIED,
)
from sil_docs.model.display import listed
from sil_docs.model.moc import Signature
from sil_docs.model.study import Study
from sil_docs.model.word_changes import Stretch

_MOST_CHANGES = 5


def all_findings(
    assessment: Assessment,
    more: Iterable[Finding] = (),
    proofs: Mapping[str, Proof] | None = None,
    statuses: Mapping[str, ApprovalStatus] | None = None,
) -> list[Finding]:
    """The most severe first. A waived one is among them, with its waiver.

    `proofs` are those of the signatures. `statuses` are those of the approvals, where the caller has them already.
    """
    if statuses is None:
        statuses = approval_statuses(assessment)
    about_approvals: list[Finding] = []
    for sif, status in statuses.items():
        about_approvals += _not_current(assessment.study, sif, status)
        about_approvals += _new_credit(assessment.study, sif, status)
        about_approvals += _under_open_records(assessment.study, sif, status)
        about_approvals += _unverified(assessment.study, sif, status, proofs or {})
    return check(assessment, [*about_approvals, *more])


def about_drift(study: Study, drift: Drift | None) -> list[Finding]:
    if drift is None or not drift.items:
        return []
    return [Finding(CHANGED_SINCE_ISSUE, study.id, study.id, study.settings.at("revision"), drift.what_changed)]


def _not_current(study: Study, sif: str, status: ApprovalStatus) -> Iterator[Finding]:
    latest = status.approval.signatures[-1]
    if status.state == "incomplete":
        message = f"The approval of {sif} lacks a signature as {listed(status.missing_roles)}."
        yield Finding(APPROVAL_INCOMPLETE, study.id, sif, latest.at(), message)
    elif status.state != "current":
        yield Finding(APPROVAL_STALE, study.id, sif, latest.at(), with_plain_markers(why_stale(sif, status)))


def why_stale(sif: str, status: ApprovalStatus) -> list[Stretch]:
    """The message of the finding, with the changed words marked."""
    changes = list(status.marked_changes[:_MOST_CHANGES])
    if len(status.changes) > _MOST_CHANGES:
        changes.append([Stretch(f"and {len(status.changes) - _MOST_CHANGES} more")])
    words = [Stretch(f"The approval of {sif} on {status.approval.signatures[-1].date} is stale: ")]
    for change in changes:
        words += [*change, Stretch("; ")]
    return [*words[:-1], Stretch(" ".join((".", *status.notes)))]


def _new_credit(study: Study, sif: str, status: ApprovalStatus) -> Iterator[Finding]:
    for note in new_credit_notes(status.new_credits):
        message = f"The approval of {sif} is current. {note}"
        yield Finding(CREDIT_SINCE_APPROVAL, study.id, sif, status.new_credits[0].at, message)


def _standing(status: ApprovalStatus) -> Iterable[Signature]:
    """Of those who signed the present version, each one's latest signature. Signing again mends an earlier one."""
    return {(signature.by, signature.role): signature for signature in reversed(status.present)}.values()


def _under_open_records(study: Study, sif: str, status: ApprovalStatus) -> Iterator[Finding]:
    by_record = {signature.moc: signature for signature in _standing(status)}
    for name, signature in by_record.items():
        record = study.changes.get(name)
        if record and not record.is_approved:
            message = f"{sif} is approved under {name}, which is {record.status}."
            yield Finding(MOC_NOT_APPROVED, study.id, sif, signature.at("moc"), message)


def _unverified(study: Study, sif: str, status: ApprovalStatus, proofs: Mapping[str, Proof]) -> Iterator[Finding]:
    for signature in _standing(status):
        proof = proofs.get(signature.key)
        if proof and proof.is_verified is False:
            message = f"The signature of {signature.by} on {sif} is unverified: {proof.reason}."
            yield Finding(SIGNATURE_UNVERIFIED, study.id, sif, signature.at(), message)
