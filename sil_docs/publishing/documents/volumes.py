"""Which pages go into which volume of a large export.

The first volume has the general chapters and the first page of each register. Every other page belongs to a unit, and
the units fill the further volumes in their order. The room that they take is that in all three documents together.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil
from typing import NamedTuple

from sil_docs.publishing.documents.chapters import CHAPTERS, PER_SIF, chapter_of
from sil_docs.publishing.documents.marking.base import Base
from sil_docs.publishing.page_kinds import Page
from sil_docs.publishing.site import StudySite
from sil_docs.publishing.units import NO_UNIT, SHARED, Place, reading_order, unit_place

# Scripts rely on one file, so a file stays whole as long as it can be made in less than 2 GB.
MOST_SIFS_IN_ONE_FILE = {"pdf": 300, "docx": 600}
VOLUME_SIZE = 150  # SIFs; fewer than that, since the large study itself takes memory too
_ROWS_FOR_A_SIF = 100  # of long registers, which take about as much paper and memory as the pages of one SIF
_UNSPLIT = Place("none", "Registers that are not split by unit")
_PRINTED = {template for templates in CHAPTERS.values() for template in templates}


@dataclass
class Item:
    """What is never parted: the pages of one SIF, or one page of a long register."""

    place: Place
    sif: str = ""
    rows: int = 0
    pages: list[Page] = field(default_factory=list)  # of the study, and of the version that it is marked against

    def is_in(self, document: str) -> bool:
        return any(page.template in CHAPTERS[document] for page in self.pages)


class Piece(NamedTuple):
    """A unit, or a part of one that is too large for a volume."""

    label: str
    items: list[Item]


@dataclass(frozen=True)
class Share:
    """What one volume holds of one study."""

    site: StudySite
    pieces: Sequence[Piece] = ()  # none in the first volume

    @property
    def items(self) -> list[Item]:
        return _items_in(self.pieces)

    @property
    def pages(self) -> list[Page]:
        return [page for item in self.items for page in item.pages]

    def has_pages_of(self, document: str) -> bool:
        return not self.pieces or any(item.is_in(document) for item in self.items)


def further_volumes(
    sites: Sequence[StudySite],
    bases: Mapping[str, Base],
    documents_of: Callable[[StudySite], Sequence[str]],
    *,
    size_of_first: int,
    size: int,
) -> list[Share]:
    """The volumes after the first, each of one study. A study stays whole in the first as long as that has room."""
    shares = []
    in_first: list[Item] = []
    for site in sites:
        items = _items(site, bases.get(site.report.study.id))
        if _load([*in_first, *items], size_of_first) <= 1:
            in_first += items
        else:
            shares += [Share(site, pieces) for pieces in _packed(_pieces(items, size, documents_of(site)), size)]
    return shares


def _load(items: Sequence[Item], size: int) -> float:
    """How many volumes they fill."""
    sifs = sum(1 for item in items if item.sif)
    rows = sum(item.rows for item in items)
    return max(sifs / size, rows / (size * _ROWS_FOR_A_SIF))


def _items(site: StudySite, base: Base | None) -> list[Item]:
    """A page of the base goes where its successor is, so that a SIF that moves to another unit is still compared.

    So a register that is now short stays whole in the first volume. In another, its rows would seem to be removed.
    """
    long_registers = {page.under for page in site.pages.pages if page.under and page.label}
    items: dict[tuple[str, str], Item] = {}
    for version in (site, base.site) if base else (site,):
        sifs = version.report.assessment.written.every_sif
        units = {sif.unit for sif in sifs.values()}
        for page in version.pages.pages:
            if page.template in PER_SIF:
                (ref,) = page.urls
                name = base.difference.renames.sif(ref.id) if base and version is base.site else ref.id
                item = items.setdefault(("sif", name), Item(unit_place(sifs[ref.id].unit), sif=name))
            elif page.template in _PRINTED and page.under in long_registers:
                item = items.setdefault(("page", page.file), Item(_place(page, units), rows=page.row_count))
            else:
                continue
            item.pages.append(page)
    return list(items.values())


def _place(page: Page, units: set[str]) -> Place:
    if not page.unit:
        return unit_place(*units) if len(units) == 1 else _UNSPLIT
    if page.unit in units:
        return unit_place(page.unit)
    return {place.name: place for place in (SHARED, NO_UNIT)}.get(page.unit, Place("node", page.unit))


def _pieces(items: Iterable[Item], size: int, documents: Collection[str]) -> Iterator[Piece]:
    """Only those of which the documents print something, so that no "part 1 of 2" lacks its second part."""
    by_place: dict[Place, list[Item]] = defaultdict(list)
    for item in items:
        by_place[item.place].append(item)
    for place in sorted(by_place, key=reading_order):
        parts = _spread(by_place[place], max(1, ceil(_load(by_place[place], size))))
        parts = [part for part in parts if any(item.is_in(name) for item in part for name in documents)]
        for number, part in enumerate(parts, start=1):
            yield Piece(place.name if len(parts) == 1 else f"{place.name}, part {number} of {len(parts)}", part)


def _spread(items: Iterable[Item], count: int) -> list[list[Item]]:
    """Into at most `count` parts. The SIFs are spread evenly and in their order, and so are each register's pages."""
    series: dict[str, list[Item]] = defaultdict(list)
    for item in items:
        series["" if item.sif else chapter_of(item.pages[0])].append(item)
    parts: list[list[Item]] = [[] for _ in range(count)]
    for members in series.values():
        for position, item in enumerate(members):
            parts[position * count // len(members)].append(item)
    return [part for part in parts if part]


def _packed(pieces: Iterable[Piece], size: int) -> list[list[Piece]]:
    volumes: list[list[Piece]] = []
    for piece in pieces:
        if volumes and _load(_items_in([*volumes[-1], piece]), size) <= 1:
            volumes[-1].append(piece)
        else:
            volumes.append([piece])
    return volumes


def _items_in(pieces: Iterable[Piece]) -> list[Item]:
    return [item for piece in pieces for item in piece.items]
