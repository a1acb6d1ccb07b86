"""What a document is made of, whether it is set as PDF or as Word. Lengths are in points."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

_LINE_BREAK = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")

# Per tone of a status: its sign, so that it survives a black and white copy, then its ink and its ground.
TONES = {
    "good": ("✓", "17703a", "e3f2e9"),
    "bad": ("✗", "b3261e", "fae6e5"),
    "open": ("!", "8a5a00", "faefd9"),
    "quiet": ("–", "5a6470", "eff1f2"),
}


def printable(text: str) -> str:
    """XML cannot hold a control character, so a replacement character shows where one was."""
    return _UNPRINTABLE.sub("\ufffd", _LINE_BREAK.sub("\n", text))


@dataclass(frozen=True)
class Run:
    """Text in one style. It may hold line breaks."""

    text: str
    bold: bool = False
    italic: bool = False
    struck: bool = False
    code: bool = False
    small: bool = False
    whole: bool = False  # a tag or a number, which must not wrap
    tone: str = ""
    fill: str = ""
    url: str = ""


@dataclass
class Paragraph:
    runs: list[Run]
    callout: bool = False
    leads: bool = False  # stays on the page of what follows it
    kind: str = "paragraph"


@dataclass
class Heading:
    level: int
    text: str
    kind: str = "heading"


@dataclass
class Items:
    items: list[list["Block"]]
    start: int | None = None  # None: bullets
    kind: str = "items"


@dataclass
class Drawing:
    svg: str
    width: float
    height: float
    label: str
    kind: str = "drawing"


@dataclass
class Cell:
    blocks: list["Block"]
    span: int = 1
    align: str = "left"
    fill: str = ""
    turned: bool = False


@dataclass
class Row:
    cells: list[Cell]
    banner: bool = False
    tall: bool = False  # may be taller than a page, so it has to be allowed to break


@dataclass
class Table:
    head: list[Row]
    rows: list[Row]
    classes: tuple[str, ...] = ()
    widths: list[float] = field(default_factory=list)  # set by the layout, as is the size of its type
    size: float = 0
    short: bool = False  # enough to be kept on one page
    kind: str = "table"


Block = Paragraph | Heading | Items | Drawing | Table


@dataclass
class Section:
    """A page of the site. Once laid out, each section starts a new page."""

    blocks: list[Block]
    subject: str = ""  # of pages that stand alone, such as a SIF's datasheet; it goes in their header
    landscape: bool = False


def walk(blocks: Iterable[Block]) -> Iterator[Block]:
    for block in blocks:
        yield block
        if isinstance(block, Items):
            yield from walk(inner for item in block.items for inner in item)
        elif isinstance(block, Table):
            yield from walk(inner for row in block.head + block.rows for cell in row.cells for inner in cell.blocks)


def text_of(blocks: Iterable[Block]) -> str:
    texts = (
        block.text if isinstance(block, Heading) else "".join(run.text for run in block.runs)
        for block in walk(blocks)
        if isinstance(block, Heading | Paragraph)
    )
    return "\n".join(texts)
