"""A long document, cut between its sections into parts that Typst sets one by one.

Typst needs about 100 bytes of memory for each character of JSON, so the length of that text is the measure of a part.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from sil_docs.publishing.documents.blocks import Block, DocumentSection, Drawing, Heading, Items, is_marked
from sil_docs.publishing.documents.pdf_data import as_json

LARGEST_PART = 2_200_000  # characters; about 70 pages
PHOTOGRAPH = ";base64,"  # shows that a drawing embeds one
_WEIGHT_OF_A_PHOTOGRAPH = 0.1  # its characters are only copied, and not laid out
_LOWEST_NUMBERED = 3  # level of a heading, as in document.typ


class WrittenSection(NamedTuple):
    json: str
    weight: float
    runs_on: bool
    has_marks: bool
    headings: list[Heading]


@dataclass(frozen=True)
class Part:
    sections: list[WrittenSection]
    number: tuple[int, ...]  # of the last heading before it, such as (4, 12)

    @property
    def weight(self) -> float:
        return sum(section.weight for section in self.sections)

    @property
    def headings(self) -> list[Heading]:
        return [heading for section in self.sections for heading in section.headings]


def parts_of(sections: Iterable[DocumentSection]) -> Iterator[Part]:
    """The sections are already laid out. Each is in exactly one part, and a part starts a new page."""
    number: tuple[int, ...] = ()
    for group in _groups(map(_written, sections)):
        part = Part(group, number)
        yield part
        for heading in part.headings:
            number = _next_number(number, heading)


def _written(section: DocumentSection) -> WrittenSection:
    has_marks = is_marked(section.blocks)
    text = as_json(section, has_marks=has_marks)
    blocks = list(_outside_tables(section.blocks))
    photographs = sum(len(block.svg) for block in blocks if isinstance(block, Drawing) and PHOTOGRAPH in block.svg)
    weight = len(text) - photographs * (1 - _WEIGHT_OF_A_PHOTOGRAPH)
    headings = [block for block in blocks if isinstance(block, Heading)]
    return WrittenSection(text, weight, section.runs_on, has_marks, headings)


def _outside_tables(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Items):
            yield from _outside_tables(block.blocks)


def _groups(sections: Iterable[WrittenSection]) -> Iterator[list[WrittenSection]]:
    group: list[WrittenSection] = []
    for section in sections:
        group.append(section)
        while len(group) > 1 and sum(member.weight for member in group) > LARGEST_PART:
            cut = _best_cut(group)
            yield group[:cut]
            group = group[cut:]
    if group:
        yield group


def _best_cut(group: Sequence[WrittenSection]) -> int:
    """Where a new page starts anyway, if that is in the second half. Otherwise before the last section."""
    for cut in range(len(group) - 1, 0, -1):
        if sum(section.weight for section in group[:cut]) < LARGEST_PART / 2:
            break
        if not group[cut].runs_on:
            return cut
    return len(group) - 1


def _next_number(number: tuple[int, ...], heading: Heading) -> tuple[int, ...]:
    """After 4.12.3, a heading of level 2 is 4.13."""
    if heading.level > _LOWEST_NUMBERED or heading.mark == "removed":
        return number
    *higher, own = (*number, 0, 0, 0)[: heading.level]
    return (*higher, own + 1)


def free_pages(headings: Sequence[Heading], places: dict[str, Any], turned: Sequence[bool]) -> list[dict[str, Any]]:
    """For each page of a part, what the contents, the bookmarks and the header must know of it.

    `places` is the note in which document.typ says where the part's headings and sections have come to stand.
    """
    pages: list[dict[str, Any]] = [{"landscape": landscape, "headings": [], "sections": []} for landscape in turned]
    for heading, place in zip(headings, places["headings"], strict=True):
        pages[place["page"] - 1]["headings"].append({"down": place["down"], "heading": heading})
    for place in places["sections"]:
        pages[place["page"] - 1]["sections"].append({"down": place["down"], "subject": place["subject"]})
    return pages
