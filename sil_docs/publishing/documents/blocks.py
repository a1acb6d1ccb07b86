"""What a document is made of, whether it is set as PDF or as Word. Lengths are in points.

document.typ reads these classes as JSON, by the names of their fields, and a user may have a copy of it.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from sil_docs.model.word_changes import Mark
from sil_docs.publishing.colours import Tone

# Every way to end a line but the plain "\n".
_LINE_BREAK = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")
# Control characters, halves of surrogate pairs, and the codes that Unicode sets aside as no characters.
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")

Align = Literal["left", "center", "right"]
# Text that moves without any edit: the line in a file and line, or the commit and the day of one export.
Incidental = Literal["", "place", "occasion"]


def printable(text: str) -> str:
    """XML cannot hold a control character, so a replacement character shows where one was."""
    return _UNPRINTABLE.sub("\ufffd", _LINE_BREAK.sub("\n", text))


@dataclass(frozen=True)
class TextRun:
    """Text in one style. It may hold line breaks."""

    text: str
    bold: bool = False
    italic: bool = False
    struck: bool = False
    code: bool = False
    small: bool = False
    whole: bool = False  # a tag or a number, which must not wrap
    tone: Tone | None = None
    fill: str = ""
    url: str = ""
    incidental: Incidental = ""
    mark: Mark = ""  # since the earlier revision
    mathml: str = ""  # of an equation, which is set, compared and marked as a whole; `text` says the same in plain text


@dataclass
class Paragraph:
    runs: list[TextRun]
    callout: bool = False
    leads: bool = False  # stays on the page of what follows it
    mark: Mark = ""  # of the whole paragraph; its runs then have the same mark
    kind: Literal["paragraph"] = "paragraph"


@dataclass
class Heading:
    level: int
    text: str
    mark: Mark = ""  # of the whole heading. One that is removed has no number, and is not in the contents
    marked_runs: list[TextRun] = field(default_factory=list)  # where some words changed; `text` is the new text
    kind: Literal["heading"] = "heading"


@dataclass
class Items:
    items: list[list["Block"]]
    start: int | None = None  # None: bullets
    # In a marked list, the bullet or number of each item. A removed item takes no number from those after it.
    labels: list[list[TextRun]] = field(default_factory=list)
    kind: Literal["items"] = "items"

    def label(self, place: int) -> str:
        """The bullet or the number of the item at that place, from 0."""
        return "•" if self.start is None else f"{self.start + place}."

    @property
    def blocks(self) -> list["Block"]:
        return [block for item in self.items for block in item]


@dataclass
class Drawing:
    svg: str
    width: float
    height: float
    label: str
    mark: Mark = ""
    leads: bool = False  # stays on the page of what follows it; set by the layout
    kind: Literal["drawing"] = "drawing"


@dataclass
class TableCell:
    blocks: list["Block"]
    span: int = 1  # columns
    align: Align = "left"
    fill: str = ""
    turned: bool = False
    row_span: int = 1
    continued: bool = False  # empty: it holds the place of a cell above that spans this row too
    mark: Mark = ""  # of its whole column; all that it holds then has the same mark


@dataclass
class TableRow:
    """Its cells cover every column of the table, once."""

    cells: list[TableCell]
    banner: bool = False
    tall: bool = False  # may be taller than a page, so it has to be allowed to break
    mark: Mark = ""  # of the whole row; all that it holds then has the same mark

    def by_column(self) -> Iterator[tuple[int, TableCell]]:
        """Each cell, with the first of its columns."""
        column = 0
        for cell in self.cells:
            yield column, cell
            column += cell.span


@dataclass
class Table:
    head: list[TableRow]
    rows: list[TableRow]
    classes: tuple[str, ...] = ()
    widths: list[float] = field(default_factory=list)  # set by the layout, as is the size of its type
    size: float = 0
    short: bool = False  # enough to be kept on one page
    kind: Literal["table"] = "table"

    @property
    def cells(self) -> list[TableCell]:
        return [cell for row in self.head + self.rows for cell in row.cells]


Block = Paragraph | Heading | Items | Drawing | Table


@dataclass
class DocumentSection:
    """A page of the site. Once laid out, it starts a new page unless it runs on."""

    blocks: list[Block]
    subject: str = ""  # such as a SIF's datasheet; it goes in the header of its pages
    landscape: bool = False
    own_page: bool = False  # it must start a page, as a form that is handed out does
    runs_on: bool = False  # set by the layout


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    """Each block, and each block inside it, in the order of reading."""
    for block in blocks:
        yield block
        if isinstance(block, Items):
            yield from walk(block.blocks)
        elif isinstance(block, Table):
            for cell in block.cells:
                yield from walk(cell.blocks)


def is_marked(blocks: Iterable[Block]) -> bool:
    """Whether anything in the blocks was added or removed, so that a change bar stands beside them."""
    for block in walk(blocks):
        if isinstance(block, Table) and any(row.mark for row in block.head + block.rows):
            return True
        if isinstance(block, Paragraph | Heading | Drawing) and block.mark:
            return True
        if isinstance(block, Paragraph) and any(run.mark for run in block.runs):
            return True
        if isinstance(block, Heading) and block.marked_runs:
            return True
    return False


def text_of(blocks: Iterable[Block]) -> str:
    """The text, with a line for each heading and each paragraph."""
    lines = []
    for block in walk(blocks):
        if isinstance(block, Heading):
            lines.append(block.text)
        elif isinstance(block, Paragraph):
            lines.append("".join(run.text for run in block.runs))
    return "\n".join(lines)
