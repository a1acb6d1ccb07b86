"""One volume of a document: its pages, and what it says about the other volumes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from markupsafe import Markup

from sil_docs.model.display import counted, listed
from sil_docs.publishing.cells import status
from sil_docs.publishing.documents.blocks import Block, DocumentSection, Heading, Paragraph, TextRun, printable
from sil_docs.publishing.documents.chapters import CHAPTERS, PER_SIF, Selection, chapter_of, own_chapter
from sil_docs.publishing.documents.contents import PrintedDocument, document
from sil_docs.publishing.documents.marking.base import Base
from sil_docs.publishing.documents.marking.document import marked_document
from sil_docs.publishing.documents.volumes import Piece, Share
from sil_docs.publishing.page_kinds import Page
from sil_docs.publishing.report import StudyReport

_MOST_UNITS_NAMED = 8


class Volume(NamedTuple):
    """As far as it holds one study."""

    number: int
    file: str
    share: Share


@dataclass(frozen=True)
class VolumeLine:
    number: int
    file: str
    holds: str


@dataclass(frozen=True)
class SifsLine:
    volume: int
    unit: str
    verdict: Markup
    sifs: list[str]


@dataclass(frozen=True)
class VolumesView:
    count: int
    has_other_studies: bool
    volumes: list[VolumeLine]
    sifs: list[SifsLine]


def volume_of(name: str, volume: Volume, volumes: Sequence[Volume], count: int, base: Base | None) -> PrintedDocument:
    """Of the document of that name. `volumes` are those that hold the study, and the export has `count` in all."""
    site = volume.share.site
    selection = _selection(volume, volumes)
    printed = marked_document(site, name, base, selection) if base else document(site, name, selection)
    sections: Iterable[DocumentSection]
    if selection.is_first:
        view = _view(name, volumes, count)
        page = Page(file="", title="Volumes", template="documents/volumes", values=lambda _: {"view": view})
        sections = [own_chapter(site, page), *printed.sections]
    else:
        sections = _WithTitlesJoined(printed.sections)
    return replace(
        printed,
        title=f"{printed.title}, volume {volume.number} of {count}",
        reference=f"{printed.reference} · Volume {volume.number} of {count}",
        cover=[_note_on_cover(name, volume, volumes, count), *printed.cover],
        sections=sections,
    )


def _selection(volume: Volume, volumes: Sequence[Volume]) -> Selection:
    if volume.share.pieces:
        return Selection(is_first=False, pages=volume.share.pages)
    numbers: dict[str, set[int]] = defaultdict(set)
    for other in volumes:
        for page in other.share.pages:
            numbers[chapter_of(page)].add(other.number)
    return Selection(is_first=True, goes_on_in={chapter: _named(sorted(each)) for chapter, each in numbers.items()})


def _named(numbers: Sequence[int]) -> str:
    if len(numbers) == 1:
        return f"volume {numbers[0]}"
    if len(numbers) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1:
        return f"volumes {numbers[0]} to {numbers[-1]}"
    return f"volumes {listed([str(number) for number in numbers], len(numbers))}"


@dataclass(frozen=True)
class _WithTitlesJoined:
    """A chapter's title stands on the page of its first table, also where the paper turns for that."""

    sections: Iterable[DocumentSection]

    def __iter__(self) -> Iterator[DocumentSection]:
        titles: list[Block] = []
        for section in self.sections:
            if all(isinstance(block, Heading) for block in section.blocks):
                titles += section.blocks
            else:
                yield replace(section, blocks=titles + section.blocks)
                titles = []
        if titles:
            yield DocumentSection(titles)


def _note_on_cover(name: str, volume: Volume, volumes: Sequence[Volume], count: int) -> Paragraph:
    first = volumes[0]
    if volume is first:
        text = "It holds the general chapters, and its first chapter lists the other volumes."
    else:
        text = (
            f"It holds: {_units(volume.share.pieces)}. Read it with volume 1, {first.file}, which holds the general"
            " chapters and every register that is too short to be split."
        )
        if others := _with_further_rows(name, volume, volumes):
            text += f" Further rows of long registers that may bear on what it holds are in {_named(others)}."
    text = f" {text} The figures below are for the whole study."
    return Paragraph([TextRun(f"This is volume {volume.number} of {count}.", bold=True), TextRun(printable(text))])


def _with_further_rows(name: str, volume: Volume, volumes: Sequence[Volume]) -> list[int]:
    """The other volumes with rows of this one's units, or with rows that belong to no single unit."""
    places = {item.place for item in volume.share.items}
    numbers = []
    for other in volumes:
        registers = [item for item in other.share.items if not item.sif and item.is_in(name)]
        if other is not volume and any(item.place in places or item.place.kind != "unit" for item in registers):
            numbers.append(other.number)
    return numbers


def _units(pieces: Sequence[Piece]) -> str:
    labels = [" ".join(piece.label.split()) for piece in pieces]
    if len(labels) > _MOST_UNITS_NAMED:
        return f"{labels[0]}; {labels[-1]}; and the {len(labels) - 2:,} units or nodes between them"
    return "; ".join(labels)


def _view(name: str, volumes: Sequence[Volume], count: int) -> VolumesView:
    first, *others = volumes
    lines = [VolumeLine(first.number, first.file, "The general chapters, and the short registers of all units")]
    has_sif_pages = any(template in PER_SIF for template in CHAPTERS[name])
    sifs = []
    for number, file, share in others:
        holds = "; ".join(piece.label for piece in share.pieces)
        total = sum(1 for item in share.items if item.sif in share.site.report.assessment.sifs)
        if total and has_sif_pages:
            holds += f" ({counted(total, 'SIF')})"
        if not share.has_pages_of(name):
            holds += ". It has no pages of this document"
        lines.append(VolumeLine(number, file, holds))
        for piece in share.pieces:
            for verdict, names in _by_verdict(share.site.report, piece):
                sifs.append(SifsLine(number, piece.label, verdict, names))
    return VolumesView(count, len(volumes) < count, lines, sifs if has_sif_pages else [])


def _by_verdict(report: StudyReport, piece: Piece) -> list[tuple[Markup, list[str]]]:
    """The worst verdict comes first."""
    names = [item.sif for item in piece.items if item.sif]
    in_force = report.assessment.sifs
    groups = []
    for verdict in report.verdicts:
        sifs = [name for name in names if name in in_force and in_force[name].verification.verdict == verdict]
        groups.append((status(verdict), sifs))
    others = [name for name in names if name not in in_force]
    groups.append((Markup("retired"), [name for name in others if name in report.assessment.retired]))
    groups.append((Markup("removed"), [name for name in others if name not in report.assessment.retired]))
    return [(verdict, sifs) for verdict, sifs in groups if sifs]
