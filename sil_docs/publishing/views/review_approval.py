"""What the approver of a change acts on: MOC records, approvals and roles. parts/review.html.jinja."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.change.approval_roles import roles_needed
from sil_docs.change.approval_status import ApprovalStatus
from sil_docs.change.diff import Difference
from sil_docs.change.review import StudyReview
from sil_docs.model.display import listed
from sil_docs.model.entry import without_case
from sil_docs.model.moc import MocRecord
from sil_docs.publishing.cells import BLANK, badge, shown, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.views.review_changes import HTML

_MOST_SIFS_NAMED = 12


@dataclass(frozen=True)
class RecordView:
    heading: str
    fields: dict[str, Markup]


@dataclass(frozen=True)
class ApprovalChange:
    sif: Markup
    signed: str
    before: Markup
    after: Markup
    to_do: str
    goes_stale: bool


@dataclass(frozen=True)
class SignatureLine:
    role: str
    sifs: Markup


def record_views(reviewed: StudyReview) -> list[RecordView]:
    return [_record(record, reviewed) for record in reviewed.records]


def _record(record: MocRecord, reviewed: StudyReview) -> RecordView:
    covered = [sif for sif, records in reviewed.covering.items() if record.id in records]
    not_given = badge(Tone.OPEN, "not given")
    fields = {
        "Status": HTML.text(record.status) if record.is_approved else status(record.status),
        "Scope": HTML.text(", ".join(record.scope)) or not_given,
        "Covers in this review": HTML.text(", ".join(covered) or "no SIF"),
        "Reason": HTML.text(record.reason) or not_given,
        "Impact analysis": HTML.text(record.impact_analysis) or not_given,
        "Requested": HTML.text(", ".join(filter(None, [record.requester, shown(record.requested)]))) or not_given,
        "Approved": HTML.text(", ".join(filter(None, [record.approver, shown(record.approved)]))) or not_given,
    }
    dates = {"Implemented": record.implemented, "Temporary, expires": record.expires, "Restored": record.restored}
    fields |= {label: HTML.text(day) for label, day in dates.items() if day}
    return RecordView(f"{record.id}: {record.title}" if record.title else record.id, fields)


def approval_changes(
    difference: Difference, before: Mapping[str, ApprovalStatus], news: Mapping[str, ApprovalStatus]
) -> Iterator[ApprovalChange]:
    """Of each affected SIF that has an approval, and of any other whose approval has another state now."""
    olds = {difference.renames.sif(sif): approval for sif, approval in before.items()}
    affected = {impact.sif for impact in difference.impacts}
    in_force = difference.after.sifs if difference.after else {}
    for sif, approval in {**olds, **news}.items():
        old = olds.get(sif)
        new = news.get(sif)
        if sif not in affected and old and new and old.state == new.state:
            continue
        latest = approval.approval.signatures[-1]
        is_gone = sif not in in_force
        yield ApprovalChange(
            sif=HTML.text(sif),
            signed=f"{latest.by}, as {latest.role}, on {latest.date}",
            before=_state(old),
            after=badge(Tone.QUIET, "ends") if is_gone and not new else _state(new),
            to_do="None: the SIF is out of use." if is_gone else _to_do(new),
            goes_stale=bool(old and new and old.state != "stale" and new.state == "stale"),
        )


def _state(approval: ApprovalStatus | None) -> Markup:
    return status(approval.state) if approval else badge(Tone.OPEN, "not approved")


def _to_do(approval: ApprovalStatus | None) -> str:
    if approval and approval.missing_roles:
        return f"It still needs: {listed(approval.missing_roles)}."
    return "None." if approval and approval.state == "current" else "Approve it again."


def never_approved(difference: Difference) -> Markup:
    approvals = difference.study.approvals
    return HTML.text(", ".join(each.sif for each in difference.impacts if each.new and each.sif not in approvals))


def signature_lines(difference: Difference) -> list[SignatureLine]:
    """The roles that the policy asks for before or after, so that a change cannot do away with its own approver."""
    names: dict[str, str] = {}
    sifs: dict[str, dict[str, None]] = {}
    for impact in difference.impacts:
        for assessment, verification in ((difference.after, impact.new), (difference.before, impact.old)):
            for role in roles_needed(assessment.sifs[verification.sif.id]) if assessment and verification else ():
                name = names.setdefault(without_case(role), role)
                sifs.setdefault(name, {})[impact.sif] = None
    lines = [SignatureLine("Prepared", BLANK)]
    if not sifs:
        return [*lines, SignatureLine("Checked", BLANK), SignatureLine("Approved", BLANK)]
    return lines + [SignatureLine(role, HTML.text(listed(list(own), _MOST_SIFS_NAMED))) for role, own in sifs.items()]
