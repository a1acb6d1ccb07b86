"""Rules on management of change. Those that need two versions of a study are raised in `sil_docs.change`."""

from collections.abc import Iterator
from datetime import date

from sil_docs.assessment.assessment import Assessment
from sil_docs.checks.registry import RULES, Observation, declare, rule
from sil_docs.model.display import listed
from sil_docs.model.moc import MocRecord

MOC_MISSING = declare(
    "moc-missing",
    "error",
    "With `check --base`: a change affects a SIF, changes the SRS or can silence a finding, and no MOC record covers "
    "it. A record covers only the one change that it was approved for.",
    "List the SIF under `scope` in a new record in changes/. Add it in this change, or name it in a `MOC:` trailer.",
    __name__,
)
MOC_UNKNOWN = declare(
    "moc-unknown",
    "warning",
    "With `check --base`: a commit's `MOC:` trailer names a record that no study has.",
    "Add the record to changes/, or correct the trailer.",
    __name__,
)
MOC_NOT_APPROVED = declare(
    "moc-not-approved",
    "error",
    "A SIF is approved under an MOC record that is not approved itself. With `check --base`, also a change under one.",
    "Have the record approved, and fill in `approver`, `approved` and `status`.",
    __name__,
)
CHANGED_SINCE_ISSUE = declare(
    "changed-since-issue",
    "warning",
    "The documents are not a draft, and the study has changed since the commit that set their revision. "
    "Two different texts would pass as one revision.",
    "Give the study its next `revision`, with the `status` Draft until it is issued.",
    __name__,
)
UNRECORDED_EDIT = declare(
    "edit-without-record",
    "warning",
    "With `check --base`: document control, a tag that is in no SIF, or a retired SIF is edited without an MOC record. "
    "The SRS prints these, and no result rests on them.",
    "Have a reviewer read the edit, or name an MOC record.",
    __name__,
)
EVIDENCE_CHANGED = declare(
    "evidence-changed",
    "error",
    "With `check --base`: a record, a signature or an approved MOC record is deleted or edited.",
    "Put it back as it was. To correct a record, give the reason under Void and add the right one.",
    __name__,
)
RECORD_VOIDED = declare(
    "record-voided",
    "warning",
    "With `check --base`: the change voids the record of a failure, a demand or a bypass. Or it adds a void copy of "
    "a record that still counts.",
    "Have a reviewer confirm the reason.",
    __name__,
)
INSTALLED_MISSING = declare(
    "installed-missing",
    "error",
    "With `check --base`: a tag joins a SIF in service without a date, so the SIF's earlier tests would count for it.",
    "Give the date under Installed. For a tag that was in the plant already, give it under `joined` in the SIF.",
    __name__,
)
REPLACEMENT_MISSING = declare(
    "replacement-missing",
    "error",
    "With `check --base`: a tag in service has another device, and no replacement record says since when.",
    "Add a row to records/replacements. To correct a model that was never there, date it on the first day of service.",
    __name__,
)
NOT_RESTORED = declare(
    "temporary-change-not-undone",
    "error",
    "With `check --base`: a temporary change is marked as restored, and the study still has its values.",
    "Put the earlier values back. To keep the change, add a new MOC record for that.",
    __name__,
)
RESTORATION_UNCHECKED = declare(
    "restoration-not-checked",
    "warning",
    "With `check --base`: a temporary change is marked as restored, and no history shows the values before it.",
    "Have a reviewer confirm that each value is as it was, and that nothing else changes.",
    __name__,
)
APPROVAL_STALE = declare(
    "approval-stale",
    "error",
    "An approved SIF, or something that it rests on, has changed since the approval.",
    "Review the change under an MOC record, then run `sil-docs approve` again.",
    __name__,
)
CREDIT_SINCE_APPROVAL = declare(
    "credit-since-approval",
    "warning",
    "A column such as Replacement interval was only text when an earlier release approved the SIF. It now counts, "
    "and may make the figure better.",
    "If the plant does as the column says, approve the SIF again. If not, list it under `text_columns` in study.yaml.",
    __name__,
)
APPROVAL_INCOMPLETE = declare(
    "approval-incomplete",
    "error",
    "A role that `approval_policy` asks for has not signed the present version, or one person would fill two roles.",
    "Have a further person run `sil-docs approve` in that role.",
    __name__,
)
SIGNATURE_UNVERIFIED = declare(
    "signature-unverified",
    "warning",
    "The policy names `allowed_signers`, and a present signature was not added by a commit that its owner signed.",
    "Have that person approve again, and commit with `git commit -S`.",
    __name__,
)
# A waiver of one of these would cover every later change too.
NEVER_WAIVED = tuple(code for code, declared in RULES.items() if declared.topic == __name__)


def _fields_needed(record: MocRecord) -> list[str]:
    needed = ["reason", "scope", "requester"]
    if record.is_approved:
        needed += ["impact_analysis", "approver", "approved"]
    if record.status in ("implemented", "closed"):
        needed.append("implemented")
    return needed


@rule(
    "moc-incomplete",
    "warning",
    "An MOC record lacks what its status calls for, or an approval names a record that does not exist.",
    "Fill in the record.",
)
def moc_incomplete(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    for key, record in study.changes.items():
        absent = [name for name in _fields_needed(record) if not getattr(record, name)]
        if absent:
            yield Observation(key, record.at(), f"{key} is {record.status}, and has no {listed(absent)}.", record.scope)
    for key, approval in study.approvals.items():
        for signature in approval.signatures:
            if signature.moc and signature.moc not in study.changes:
                message = f"An approval of {key} names {signature.moc}, which does not exist."
                yield Observation(key, signature.at("moc"), message)


@rule(
    "temporary-change-expired",
    "error",
    "A temporary change is past `expires`, and is not restored.",
    "Restore the plant and the study, and give the date under `restored`. To extend it, add a new MOC record.",
)
def temporary_change_expired(assessment: Assessment) -> Iterator[Observation]:
    for key, record in assessment.study.changes.items():
        if record.is_temporary_on(assessment.as_of) and record.expires and record.expires < assessment.as_of:
            sifs = [sif for sif, records in assessment.temporary_changes.items() if record in records]
            message = f"The temporary change {key} expired on {record.expires}, and is not restored."
            yield Observation(key, record.at("expires"), message, tuple(sifs))


@rule(
    "change-awaits-validation",
    "warning",
    "A SIF in service has not been validated since a change was approved that has no `implemented` date, or since a "
    "temporary change was restored. The study may describe a design that the plant does not have.",
    "When the work is done, give the date under `implemented`, and record the validation.",
)
def change_awaits_validation(assessment: Assessment) -> Iterator[Observation]:
    for key, record in assessment.study.changes.items():
        if record.restored and record.restored <= assessment.as_of:
            day, event = record.restored, f"{key} was restored on {record.restored}"
        elif record.is_approved and record.approved and (record.implemented or date.max) > assessment.as_of:
            day, event = record.approved, f"{key} was approved on {record.approved} and is not marked as implemented"
        else:
            continue
        sifs = [sif for sif in assessment.links.changes[key].sifs if _awaits_validation(assessment, sif, day)]
        if sifs:
            yield Observation(key, record.at(), f"{event}. No later validation covers {listed(sifs)}.", tuple(sifs))


def _awaits_validation(assessment: Assessment, sif: str, day: date) -> bool:
    since = assessment.operation.in_service.get(sif)
    if since is None or not since < day <= assessment.as_of:
        return False
    records = [assessment.study.validations[ref.id] for ref in assessment.trace.linked("sifs", sif, "validations")]
    return not any(record.result == "pass" and day <= record.date <= assessment.as_of for record in records)
