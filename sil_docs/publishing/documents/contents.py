"""A document as a whole, and its cover."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date

from sil_docs.model.display import counted
from sil_docs.publishing.cells import status
from sil_docs.publishing.colours import HEADER_GROUND, Tone
from sil_docs.publishing.documents.blocks import (
    Block,
    DocumentSection,
    Drawing,
    Paragraph,
    Table,
    TableCell,
    TableRow,
    TextRun,
)
from sil_docs.publishing.documents.chapters import Sections, Selection, blaming_template, on_one_line, pages_with
from sil_docs.publishing.documents.markup import blocks_of, parse
from sil_docs.publishing.documents.pictures import embed_pictures
from sil_docs.publishing.site import StudySite
from sil_docs.publishing.views import srs
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.frame import document_numbers

TITLES = {
    "srs": "Safety requirements specification",
    "verification": "SIL verification report",
    "hazop": "HAZOP and LOPA report",
}


@dataclass(frozen=True)
class PrintedDocument:
    title: str
    study: str
    reference: str  # number, revision and status, for every page
    date: date
    cover: list[Block]
    sections: Iterable[DocumentSection]
    changes: list[Block] = field(default_factory=list)  # since an earlier revision; it follows the cover
    logo: Drawing | None = None
    has_contents: bool = True
    has_bars: bool = True  # beside what is marked


def document(site: StudySite, name: str, selection: Selection | None = None) -> PrintedDocument:
    """The document of the study that has that name in TITLES, or one volume of it."""
    study = site.report.assessment.study
    control = study.settings.document
    number = document_numbers(control)[name]
    reference = [number or "No document number", f"Revision {study.settings.revision or 'not given'}"]
    if control.status:
        reference.append(control.status)
    if site.report.trail.drift:
        reference.append(site.report.trail.drift.label)
    if site.report.trail.uncommitted:
        reference.append("Uncommitted changes")
    logo, cover = _cover(site, number)
    return PrintedDocument(
        title=TITLES[name],
        study=on_one_line(study.title),
        reference=on_one_line(" · ".join(reference)),
        date=control.date or site.report.assessment.as_of,
        cover=cover,
        sections=Sections(site, name, selection),
        logo=logo,
    )


def _cover(site: StudySite, number: str) -> tuple[Drawing | None, list[Block]]:
    """The SRS page lends its logo and document control to every cover, with that document's own number."""
    page = pages_with(site, "srs")[0]

    def values(context: ViewContext) -> dict[str, object]:
        return {"view": srs.view(context, number)}

    root = parse(site.body(replace(page, values=values)))
    embed_pictures(root, site.pictures)
    with blaming_template(site, page):
        control = blocks_of(root.take("on-cover"))
        provenance = blocks_of(root.take("provenance"), TextRun("", small=True))
    logo = control[0] if control and isinstance(control[0], Drawing) else None
    if logo:
        control = control[1:]
    for block in control:
        if isinstance(block, Table):
            block.classes += ("full",)
    # The history comes after the signatures, because only it can grow beyond the first page.
    return logo, [*_drift(site), _shortfalls(site), *control[:1], _signatures(), *control[1:], *provenance]


def _drift(site: StudySite) -> list[Block]:
    drift = site.report.trail.drift
    if drift is None:
        return []
    label = TextRun(f"{drift.label}.", bold=True, tone=Tone.BAD if drift.items else Tone.OPEN)
    return [Paragraph([label, TextRun(f" {on_one_line(drift.consequence)}")], callout=True)]


def _shortfalls(site: StudySite) -> Block:
    """Whoever signs the cover sees there what falls short."""
    report = site.report
    states = []
    for verdict, count in report.verdicts.items():
        if count:
            states.append(status(verdict, f"{counted(count, 'SIF')} {verdict}"))
    if not states:
        states.append(status("open", "no SIF yet"))
    if open_fields := sum(len(assessed.open_fields) for assessed in report.assessment.sifs.values()):
        states.append(status("open", f"{counted(open_fields, 'requirement')} open"))
    for severity, count in report.open_findings.items():
        if count:
            states.append(status(severity, f"{counted(count, severity)} to resolve"))
    return blocks_of([parse(f'<p class="verdict">{" · ".join(states)}</p>')])[0]


def _signatures() -> Table:
    def label(text: str) -> TableCell:
        return TableCell([Paragraph([TextRun(text, bold=True)])], fill=HEADER_GROUND)

    header = TableRow([label(name) for name in ("Sign-off", "Name", "Signature", "Date")])
    rows = []
    for role in ("Prepared", "Checked", "Approved"):
        rows.append(TableRow([label(role), TableCell([]), TableCell([]), TableCell([])]))
    return Table([header], rows, ("full", "form"))
