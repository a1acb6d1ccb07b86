"""A document as a list of paragraphs and tables, and as sections under their headings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from sil_docs.reading.grid import Grid

LONGEST_HEADING = 200  # characters
_BELOW_ALL_HEADINGS = 10
_STARTS_A_PART = re.compile(r"(?i)[\d. ]*(?:(?:study|hazop|lopa) )?(?:node|scenario|case)[ #]*(?:no\.? ?)?(?:\S*\d|:)")


@dataclass(eq=False)
class Paragraph:
    line: int
    text: str
    place: str  # as the report names it
    level: int = 0  # of a heading, from 1


@dataclass(eq=False)
class Table:
    grid: Grid  # its lines run on through the whole document


Block = Paragraph | Table


@dataclass
class Section:
    heading: Paragraph | None  # the document itself has none
    blocks: list[Block] = field(default_factory=list)  # those before its first subsection
    subsections: list["Section"] = field(default_factory=list)

    def own_blocks(self) -> list[Block]:
        return [self.heading, *self.blocks] if self.heading else self.blocks

    def with_subsections(self) -> Iterator["Section"]:
        yield self
        for subsection in self.subsections:
            yield from subsection.with_subsections()


def level_of_bold(text: str) -> int:
    """A short bold paragraph serves as a heading. "Node 2" holds those after it, and "Drawing: 7" is none."""
    if len(text) > LONGEST_HEADING:
        return 0
    if _STARTS_A_PART.match(text):
        return _BELOW_ALL_HEADINGS
    return 0 if text.partition(":")[2] else _BELOW_ALL_HEADINGS + 1


def outline(blocks: list[Block]) -> Section:
    """The whole document."""
    document = Section(None)
    open_sections = [(0, document)]
    for block in blocks:
        if isinstance(block, Table) or not block.level:
            _, section = open_sections[-1]
            section.blocks.append(block)
            continue
        open_sections = [(level, section) for level, section in open_sections if level < block.level]
        _, parent = open_sections[-1]
        parent.subsections.append(Section(block))
        open_sections.append((block.level, parent.subsections[-1]))
    return document
