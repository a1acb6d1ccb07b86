"""What many pages say about a SIF, and the head of its own pages: parts/sif.html.jinja."""

from dataclasses import dataclass
from datetime import date

from markupsafe import Markup

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.bypasses import open_bypass_notices
from sil_docs.assessment.lapses import Lapse
from sil_docs.assessment.part_results import at_least
from sil_docs.assessment.provisos import proviso_counts, provisos_of, temporary_notice
from sil_docs.assessment.verification import Verdict, Verification
from sil_docs.change.approval_status import ApprovalStatus
from sil_docs.change.signatures import Proof
from sil_docs.model.display import UNKNOWN, counted, scientific
from sil_docs.model.inputs import Ref
from sil_docs.model.moc import Signature
from sil_docs.model.sif import Sif
from sil_docs.model.sil import Sil
from sil_docs.publishing.cells import BLANK, at, badge, sil, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.drawings.blocks import block_diagram
from sil_docs.publishing.marks import struck_and_bold
from sil_docs.publishing.views.context import ViewContext, once_per_sif
from sil_docs.publishing.views.frame import NavigationLink
from sil_docs.risk.methods import TARGET_TABLES
from sil_docs.risk.target import Target

NOT_APPLICABLE = "–"
# The kind of link that leads to each of a SIF's pages, and the page's name.
_TABS = {"sifs": "Datasheet", "verification": "Verification", "test_sheet": "Test sheet"}


@dataclass(frozen=True)
class ProvisoLine:
    kind: Markup
    text: Markup
    at: Markup


@dataclass(frozen=True)
class SignatureView:
    signed_on: date
    committed: str  # in words
    by: str
    role: str
    moc: Markup
    proof: Markup  # blank where the study names no allowed signers


@dataclass(frozen=True)
class ApprovalView:
    """The latest signature, with all others of the same version, and whether they still hold."""

    state: Markup
    signatures: list[SignatureView]
    changes: list[Markup]
    notes: list[Markup]


@dataclass(frozen=True)
class VerdictView:
    style: str
    state: Markup
    why: Markup
    errors: Markup
    temporary: list[Markup]
    provisos: list[ProvisoLine]
    approval: ApprovalView | None


def sif_tabs(context: ViewContext, key: str, current: str) -> list[NavigationLink]:
    """Links between the pages of one SIF."""
    urls = context.html.urls
    kinds = ["sifs"] if key in context.study.retired else list(_TABS)
    return [NavigationLink(urls[Ref(kind, key)], _TABS[kind], is_current=kind == current) for kind in kinds]


def retired_badge(sif: Sif) -> Markup:
    return badge(Tone.QUIET, f"retired on {sif.retired}")


def temporary_notices(context: ViewContext, sif: str) -> list[Markup]:
    """A sentence on each temporary change that is in force, each open bypass, and each lapse of the SIF's tags."""
    as_of = context.assessment.as_of
    notices = []
    for record in context.assessment.temporary_changes.get(sif, ()):
        mark = badge(Tone.BAD if record.expires and record.expires < as_of else Tone.OPEN, "temporary change")
        notices.append(Markup("{} {}").format(mark, context.html.text(temporary_notice(record, as_of))))
    for notice in open_bypass_notices(context.assessment, sif):
        notices.append(Markup("{} {}").format(badge(Tone.BAD, "open bypass"), context.message(notice)))
    if assessed := context.assessment.sifs.get(sif):
        notices += lapse_notices(context, assessed)
    return notices


def lapse_notice(context: ViewContext, lapse: Lapse) -> Markup:
    return Markup("{} {} {}").format(badge(Tone.BAD, lapse.kind), context.html.text(lapse.sentence), at(lapse.at))


def lapse_notices(context: ViewContext, assessed: SifAssessment) -> list[Markup]:
    lapses = context.report.lapses
    notices = [lapse_notice(context, lapse) for lapse in lapses.of_sif(assessed)]
    if lapses.defeat(assessed):
        text = f"What is left of {assessed.sif.id} cannot act. The verdict and its figures are those of the design."
        notices.append(Markup("{} {}").format(badge(Tone.BAD, "cannot act"), context.html.text(text)))
    return notices


def _retired_view(sif: Sif) -> VerdictView:
    why = Markup("This SIF has no verdict and no tests due. What its datasheet derives comes from today's study.")
    return VerdictView("retired", retired_badge(sif), why, errors=BLANK, temporary=[], provisos=[], approval=None)


def verdict_view(context: ViewContext, verification: Verification) -> VerdictView:
    if verification.sif.id in context.study.retired:
        return _retired_view(verification.sif)
    html = context.html
    provisos = [
        ProvisoLine(badge(Tone.OPEN, proviso.kind), context.message(proviso.text), at(proviso.at, proviso.code))
        for proviso in provisos_of(verification)
    ]
    approval = context.report.approvals.get(verification.sif.id)
    return VerdictView(
        style=verdict_style(verification.verdict),
        state=status(verification.verdict),
        why=html.text(verification.why),
        errors=errors_link(context, verification),
        temporary=temporary_notices(context, verification.sif.id),
        provisos=provisos,
        approval=_approval_view(context, approval) if approval else None,
    )


def signature_view(context: ViewContext, signature: Signature) -> SignatureView:
    proof = context.report.trail.proofs.get(signature.key, Proof(None, None, "no history was read"))
    mark = BLANK
    if proof.is_verified:
        mark = badge(Tone.GOOD, "verified")
    elif proof.is_verified is False:
        mark = Markup("{} {}").format(badge(Tone.OPEN, "unverified"), proof.reason)
    committed = f"committed on {proof.commit.committed}" if proof.commit else "no commit of it is known"
    moc = context.html.link("changes", signature.moc)
    return SignatureView(signature.date, committed, signature.by, signature.role, moc, mark)


def _approval_view(context: ViewContext, approval: ApprovalStatus) -> ApprovalView:
    html = context.html
    latest = approval.approval.signatures[-1]
    of_one_version = [each for each in approval.approval.signatures if each.fingerprint == latest.fingerprint]
    return ApprovalView(
        state=status(approval.state, f"approval {approval.state}"),
        signatures=[signature_view(context, signature) for signature in of_one_version],
        changes=[struck_and_bold(html, change) for change in approval.marked_changes],
        notes=[context.message(note) for note in approval.notes],
    )


def verdict_style(verdict: Verdict) -> str:
    """The verdict's class in the style sheet."""
    return verdict.replace(" ", "-")


def errors_link(context: ViewContext, verification: Verification) -> Markup:
    """A verdict is about integrity alone, so a SIF that is met can still rest on an error, such as an overdue test."""
    key = verification.sif.id
    errors = context.report.errors_of(key)
    if not errors or verification.verdict != "met":
        return BLANK
    label = badge(Tone.BAD, f"but {counted(errors, 'error')} to resolve")
    return Markup('<a href="{}#findings">{}</a>').format(context.html.url("verification", key), label)


@once_per_sif
def verdict_link(context: ViewContext, assessed: SifAssessment) -> Markup:
    """The verdict as a link to the verification, and under it what a reader must know beside it."""
    verification = assessed.verification
    url = context.html.url("verification", assessed.sif.id)
    link = Markup('<a href="{}">{}</a>').format(url, status(verification.verdict))
    if counts := proviso_counts(verification):
        link += Markup('<small class="id">{}</small>').format(counts)
    if assessed.sif.id in context.assessment.temporary_changes:
        link += Markup('<small class="id">temporary change in force</small>')
    if open_bypass_notices(context.assessment, assessed.sif.id):
        link += Markup('<small class="id">{}</small>').format(badge(Tone.BAD, "open bypass"))
    for kind in dict.fromkeys(lapse.kind for lapse in context.report.lapses.of_sif(assessed)):
        link += Markup('<small class="id">{}</small>').format(badge(Tone.BAD, kind))
    return link


@once_per_sif
def requirements_link(context: ViewContext, assessed: SifAssessment) -> Markup:
    """How many SRS fields are open, as a link to the datasheet."""
    count = len(assessed.open_fields)
    label = badge(Tone.OPEN, f"{count} open") if count else badge(Tone.GOOD, "complete")
    return Markup('<a href="{}#requirements">{}</a>').format(context.html.url("sifs", assessed.sif.id), label)


@once_per_sif
def block_diagram_of(context: ViewContext, assessed: SifAssessment) -> Markup:
    return block_diagram(assessed.verification, context.html.tag_url)


def tag_links(context: ViewContext, sif: Sif) -> Markup:
    return context.html.links("instruments", sif.tags) or badge(Tone.BAD, "no tags")


def hazard_links(context: ViewContext, sif: Sif) -> Markup:
    return context.html.refs(context.assessment.trace.hazards_of(sif.id)) or badge(Tone.BAD, "no hazard")


def worksheet_rows(context: ViewContext, sif: Sif) -> Markup:
    """Links to the rows that set the SIF's target."""
    return context.html.refs(context.assessment.trace.linked("sifs", sif.id, *TARGET_TABLES))


def required_sil(target: Target) -> str:
    if target.sil is not None:
        return sil(target.sil)
    if target.at_least >= Sil.ONE:
        return f"at least {sil(target.at_least)}"
    return UNKNOWN


def unit_of(sif: Sif) -> str:
    """What follows the SIF's figure: nothing for PFDavg, and ' /h' for PFH."""
    return "" if sif.low_demand else " /h"


def figure_with_unit(verification: Verification) -> str:
    """PFDavg or PFH, with enough digits to tell it from its limit."""
    if verification.figure is None:
        return UNKNOWN
    figure = scientific(verification.figure, beside=verification.target.limit) + unit_of(verification.sif)
    return at_least(verification, figure)


def allowed_figure(verification: Verification, beside: float | None) -> str:
    """The PFDavg or PFH to stay within. While an input of the target is missing, the rest would allow too much."""
    target = verification.target
    if target.missing:
        return UNKNOWN
    if target.limit is None:
        return NOT_APPLICABLE
    return scientific(target.limit, beside=beside) + unit_of(verification.sif)
