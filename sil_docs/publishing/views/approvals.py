"""Each SIF's approval and signatures: approvals.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.change.approval_status import Signed
from sil_docs.model.display import listed
from sil_docs.publishing.cells import BLANK, badge, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.marks import marked_lines
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.repository.marks import place
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.listing import listed_sif, sifs_by_unit
from sil_docs.publishing.views.sif import NOT_APPLICABLE, SignatureView, retired_badge, signature_view, verdict_link

_SHORT_FINGERPRINT = 12  # characters


@dataclass(frozen=True)
class SignatureLine:
    signed: SignatureView
    version: str
    scheme: int
    fingerprint: str
    at: Markup


@dataclass(frozen=True)
class ApprovalLine:
    sif: Markup
    verdict: Markup
    state: Markup
    signatures: tuple[SignatureLine, ...] = ()
    changes: Markup = BLANK
    notes: Markup = BLANK


@dataclass(frozen=True)
class ApprovalsView:
    policy: list[str]
    allowed_signers: str
    columns: list[TableColumn]
    rows: list[ApprovalLine]


def rows(report: StudyReport) -> list[Listed[SifAssessment]]:
    """A retired SIF keeps its signatures."""
    retired = [listed_sif(assessed) for assessed in report.assessment.retired.values()]
    return sifs_by_unit(report) + retired


def view(context: ViewContext, part: RegisterPart[SifAssessment]) -> ApprovalsView:
    policy = context.study.criteria.approval_policy
    return ApprovalsView(
        policy=[f"From SIL {sil} upward: {listed(roles)}" for sil, roles in sorted(policy.roles.items())],
        allowed_signers=policy.signers_path,
        columns=text_columns("SIF", "Verdict", "Approval", "Signatures", "Changed since", "Notes"),
        rows=[_line(context, assessed) for assessed in part.rows],
    )


def _line(context: ViewContext, assessed: SifAssessment) -> ApprovalLine:
    html = context.html
    key = assessed.sif.id
    sif = html.link("sifs", key)
    if key in context.study.retired:
        signatures = context.study.approvals[key].signatures if key in context.study.approvals else ()
        lines = tuple(_signature(context, Signed(each, is_of_this_version=False)) for each in reversed(signatures))
        return ApprovalLine(sif, retired_badge(assessed.sif), state=Markup(NOT_APPLICABLE), signatures=lines)
    verdict = verdict_link(context, assessed)
    approval = context.report.approvals.get(key)
    if approval is None:
        return ApprovalLine(sif, verdict, state=badge(Tone.OPEN, "not approved"))
    return ApprovalLine(
        sif=sif,
        verdict=verdict,
        state=status(approval.state),
        signatures=tuple(_signature(context, signed) for signed in approval.signed),
        changes=marked_lines(html, approval.marked_changes),
        notes=html.lines(approval.notes),
    )


def _signature(context: ViewContext, signed: Signed) -> SignatureLine:
    signature = signed.signature
    return SignatureLine(
        signed=signature_view(context, signature),
        version="This version" if signed.is_of_this_version else "An earlier version",
        scheme=signature.scheme,
        fingerprint=signature.fingerprint[:_SHORT_FINGERPRINT],
        at=place(signature.at()),
    )
