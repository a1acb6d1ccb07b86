"""The lists to which the figures of the home page and the overviews lead: lists.html.jinja."""

from dataclasses import dataclass, replace
from datetime import date

from markupsafe import Markup, escape

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.bypasses import tags_bypassed_by
from sil_docs.assessment.lapses import Lapse
from sil_docs.assessment.schedule import PlannedTest
from sil_docs.checks import Finding
from sil_docs.model.display import UNKNOWN, scientific
from sil_docs.model.moc import MocRecord
from sil_docs.publishing.cells import BLANK, at, badge, shown, status
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.marks import marked_lines
from sil_docs.publishing.repository.marks import resolved
from sil_docs.publishing.standing.margin import Margin, margin_of
from sil_docs.publishing.standing.members import FailedTag, Member, OpenBypass, SifApproval
from sil_docs.publishing.standing.tallies import DUE_SOON_DAYS, TOPICS, Tally, Topic, file_of
from sil_docs.publishing.views.columns import TableColumn
from sil_docs.publishing.views.context import ViewContext, once_per_sif
from sil_docs.publishing.views.dashboard import Note, as_of_sentence, notes
from sil_docs.publishing.views.frame import NavigationLink
from sil_docs.publishing.views.margins import margin_text
from sil_docs.publishing.views.scope import Scope, SummedStudy, scope_of
from sil_docs.publishing.views.sif import (
    NOT_APPLICABLE,
    allowed_figure,
    errors_link,
    required_sil,
    unit_of,
    verdict_link,
)
from sil_docs.publishing.views.test_plan import planned_test_line

_MARGIN = (
    "The margin is the allowed PFDavg or PFH, divided by the one achieved. A margin alone does not make a SIF met. "
    "Here a PFH is taken over the hours in which the SIF works, as it is for the verdict."
)
_MEANINGS: dict[Topic, str] = {
    "verdicts": _MARGIN,
    "sils": _MARGIN,
    "sils-and-verdicts": _MARGIN,
    "margins": _MARGIN,
    "approvals": "An approval turns stale when anything on which the SIF rests has changed.",
    "tests": (
        f"A task is a test or a replacement of the proof test plan. One that is due in more than {DUE_SOON_DAYS} days "
        "is not listed. A tag counts as failed until a later test shows that it works."
    ),
    "bypasses": "A bypass is open until it is recorded as removed, and a temporary change until it is restored.",
    "findings": "A finding that has a waiver is not listed.",
}


@dataclass(frozen=True)
class ListCell:
    header: str
    content: Markup
    style: str = ""


@dataclass(frozen=True)
class ListSection:
    anchor: str
    heading: str
    columns: list[TableColumn]
    rows: list[list[ListCell]]


@dataclass(frozen=True)
class ListsView:
    title: str
    tabs: list[NavigationLink]
    meaning: str
    as_of: str
    notes: list[Note]
    sections: list[ListSection]


def view(topic: Topic, context: ViewContext) -> ListsView:
    return lists_view(scope_of(context), topic)


def lists_view(scope: Scope, topic: Topic) -> ListsView:
    return ListsView(
        title=TOPICS[topic],
        tabs=[NavigationLink(file_of(other), title, is_current=other == topic) for other, title in TOPICS.items()],
        meaning=_MEANINGS[topic],
        as_of=as_of_sentence(scope),
        notes=notes(scope, topic),
        sections=[_section(scope, tally) for tally in scope.shown(topic)],
    )


def _section(scope: Scope, tally: Tally) -> ListSection:
    rows = []
    for study, member in scope.members(tally):
        cells = _cells(study.context, member)
        if scope.has_several:
            cells = _among_several(study, cells)
        rows.append(cells)
    first_row = rows[0] if rows else []
    return ListSection(
        anchor=tally.anchor,
        heading=f"{len(rows):,} {tally.words(len(rows))}",
        columns=[TableColumn(cell.header, "number" if cell.style == "n" else "text") for cell in first_row],
        rows=rows,
    )


def _among_several(study: SummedStudy, cells: list[ListCell]) -> list[ListCell]:
    """The row names its study. Only here is it known in which study the row's files are."""
    link = Markup('<a href="{}index.html">{}</a>').format(study.folder, study.context.study.title)
    linked = [replace(cell, content=Markup(resolved(cell.content, study.addresses))) for cell in cells]
    return [ListCell("Study", link), *linked]


def _cells(context: ViewContext, member: Member) -> list[ListCell]:
    match member:
        case Margin():
            return _sif(context, member.assessed)
        case SifApproval():
            return _approval(context, member)
        case PlannedTest():
            return _task(context, member)
        case FailedTag():
            return _failed_tag(context, member)
        case Lapse():
            return _unrepaired(context, member)
        case OpenBypass():
            return _bypass(context, member)
        case MocRecord():
            return _temporary_change(context, member)
        case Finding():
            return _finding(context, member)


@once_per_sif  # each SIF is on four pages of lists
def _sif(context: ViewContext, assessed: SifAssessment) -> list[ListCell]:
    html = context.html
    sif = assessed.sif
    verification = assessed.verification
    margin = margin_of(assessed)
    target = verification.target
    achieved = None if verification.absent else verification.while_working(verification.total)
    achieved_text = UNKNOWN if achieved is None else scientific(achieved, beside=target.limit) + unit_of(sif)
    without_ratio = NOT_APPLICABLE if target.limit is None and not target.missing else UNKNOWN
    return [
        ListCell("SIF", html.link("sifs", sif.id)),
        ListCell("Verdict", verdict_link(context, assessed)),
        ListCell("Function", html.text(sif.title), "wide"),
        ListCell("Required", escape(required_sil(target)), "id"),
        ListCell("Allowed", escape(allowed_figure(verification, beside=achieved)), "n"),
        ListCell("Achieved", escape(achieved_text), "n"),
        ListCell("Margin", escape(without_ratio if margin.ratio is None else margin_text(margin)), "n"),
        ListCell("Why", html.text(verification.why) + " " + errors_link(context, verification), "wide"),
    ]


def _approval(context: ViewContext, approval: SifApproval) -> list[ListCell]:
    html = context.html
    sif = approval.assessed.sif
    cells = [
        ListCell("SIF", html.link("sifs", sif.id)),
        ListCell("Verdict", verdict_link(context, approval.assessed)),
        ListCell("Function", html.text(sif.title), "wide"),
    ]
    if approval.status:
        latest = approval.status.approval.signatures[-1]
        signed = Markup("{}, {}, on {} {}").format(latest.by, latest.role, latest.date, at(latest.at()))
        cells.append(ListCell("Last signed by", signed, "wide"))
        cells.append(ListCell("Changed since", marked_lines(html, approval.status.marked_changes), "wide"))
        cells.append(ListCell("Notes", html.lines(approval.status.notes), "wide"))
    return cells


def _task(context: ViewContext, task: PlannedTest) -> list[ListCell]:
    line = planned_test_line(context, task)
    return [
        ListCell("Tag", line.tag),
        ListCell("Task", escape(line.kind)),
        ListCell("Interval", escape(line.interval), "id"),
        ListCell("Set by", line.set_by),
        ListCell("Last done", line.last_done),
        ListCell("Due", escape(line.due), "id"),
        ListCell("State", line.state),
    ]


def _failed_tag(context: ViewContext, failed: FailedTag) -> list[ListCell]:
    html = context.html
    return [
        ListCell("Tag", html.text(failed.tag), "id"),
        ListCell("SIFs", html.links("sifs", context.assessment.operation.schedule.sifs_of_tag.get(failed.tag, ()))),
        ListCell("Test", escape(failed.test.kind)),
        ListCell("Failed on", escape(failed.test.date), "id"),
        ListCell("Notes", html.text(failed.test.notes), "wide"),
        ListCell("Where", at(failed.test.at())),
    ]


def _unrepaired(context: ViewContext, lapse: Lapse) -> list[ListCell]:
    html = context.html
    sifs = [sif for tag in lapse.tags for sif in context.assessment.operation.schedule.sifs_of_tag.get(tag, ())]
    return [
        ListCell("Tag", html.text(", ".join(lapse.tags)), "id"),
        ListCell("SIFs", html.links("sifs", sifs)),
        ListCell("Failed on", escape(lapse.day), "id"),
        ListCell("Where", at(lapse.at)),
    ]


def _expiry(context: ViewContext, expires: date | None) -> Markup:
    if expires is None:
        return badge(Tone.OPEN, "no date")
    return badge(Tone.BAD, f"expired on {expires}") if expires < context.assessment.as_of else escape(expires)


def _bypass(context: ViewContext, bypass: OpenBypass) -> list[ListCell]:
    html = context.html
    record = bypass.record
    counted = context.study.bypasses.get(bypass.key)
    unknown = BLANK if counted else Markup(" ") + badge(Tone.OPEN, "unknown name")
    sifs = [(counted or record).sif]
    for tag in tags_bypassed_by(counted, context.study) if counted else ():
        sifs += context.assessment.operation.schedule.sifs_of_tag.get(tag, ())
    return [
        ListCell("Since", html.link("bypasses", bypass.key, str(record.date))),
        ListCell("SIFs", html.links("sifs", dict.fromkeys(filter(None, sifs)))),
        ListCell("Tags", html.text(", ".join(record.tag) or "the whole SIF") + unknown),
        ListCell("Reason", html.text(record.reason), "wide"),
        ListCell("Authorised by", escape(record.authorised_by)),
        ListCell("Expires", _expiry(context, record.expires), "id"),
        ListCell("Where", at(record.at())),
    ]


def _temporary_change(context: ViewContext, record: MocRecord) -> list[ListCell]:
    html = context.html
    return [
        ListCell("Record", html.link("changes", record.id)),
        ListCell("Title", html.text(record.title), "wide"),
        ListCell("Status", status(record.status)),
        ListCell("Scope", html.text(", ".join(record.scope))),
        ListCell("Since", escape(shown(record.start) or UNKNOWN), "id"),
        ListCell("Expires", _expiry(context, record.expires), "id"),
        ListCell("Where", at(record.at())),
    ]


def _finding(context: ViewContext, finding: Finding) -> list[ListCell]:
    return [
        ListCell("Finding", context.message(finding.message), "wide"),
        ListCell("What to do", context.html.prose(finding.rule.remedy), "wide"),
        ListCell("Where", at(finding.at, finding.code)),
    ]
