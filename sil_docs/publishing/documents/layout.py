"""Fits blocks to paper: which way up a page is, how wide each column is, and where a wide table is split."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate
from unicodedata import category, east_asian_width

from sil_docs.publishing.documents.blocks import (
    Block,
    Cell,
    Drawing,
    Items,
    Paragraph,
    Row,
    Run,
    Section,
    Table,
    text_of,
    walk,
)

SMALL = 0.82
PADDING = 7.0  # left and right together
INDENT = 14.0
LONGEST_WORD = 26  # a longer one may be broken anywhere
_WIDEST_WORD, _PROSE, _BLANK, _TURNED = 15.0, 10.0, 7.0, 1.1  # in ems
_SMALLEST_DRAWING = 0.6
_FULL_WIDTH = {"full", "register", "worksheet"}


@dataclass(frozen=True)
class Paper:
    """The area for text. `face` is how wide the type runs, against the PDF's."""

    portrait: tuple[float, float]
    landscape: tuple[float, float]
    face: float = 1.0
    sizes: tuple[float, float, float] = (9.0, 8.0, 7.5)  # of a table's type: the first that fits


@lru_cache(maxsize=4096)
def _ems(character: str) -> float:
    """An estimate: the same layout serves fonts that are only known to the reader's machine."""
    if category(character) == "Mn":
        return 0
    if east_asian_width(character) in "WF" or character in "MWmw%→✓✗":
        return 0.95
    return 0.3 if character in " \xa0.,:;!|'ijlI()" else 0.68 if character.isupper() else 0.5


@lru_cache(maxsize=65536)
def _run_widths(run: Run) -> tuple[tuple[float, str], ...]:
    """The width of each piece, and the space or line break that ends it."""
    scale = (SMALL if run.small else 1) * (1.08 if run.bold else 1) * (1.2 if run.code else 1)
    pieces, width = [], 0.0
    for character in run.text:
        if character == "\n" or (not run.whole and (character == " " or (run.small and character == "/"))):
            pieces.append((width, character))
            width = 0
        else:
            width += _ems(character) * scale
    return (*pieces, (width, ""))


def _extent(blocks: Sequence[Block]) -> tuple[float, float]:
    """In ems: the widest word, and the longest line."""
    least = most = 0.0
    for block in blocks:
        if isinstance(block, Paragraph):
            word = line = 0.0
            for width, end in (piece for run in block.runs for piece in _run_widths(run)):
                word, line = word + width, line + width
                least, most = max(least, min(word, _WIDEST_WORD)), max(most, line)
                word, line = 0 if end else word, 0 if end == "\n" else line + 0.3 * bool(end)
        elif isinstance(block, Items):
            word, line = _extent([inner for item in block.items for inner in item])
            least, most = max(least, word + 2), max(most, line + 2)
        elif isinstance(block, Table | Drawing):
            least, most = max(least, _WIDEST_WORD), max(most, 40)
    return least, most


def _placed(row: Row) -> Iterator[tuple[int, Cell]]:
    return zip(accumulate((cell.span for cell in row.cells), initial=0), row.cells, strict=False)


@dataclass
class _Columns:
    """Per column, in ems: the width below which words break, the width that reads well, and that with no wrapping."""

    least: list[float]
    good: list[float]
    most: list[float]

    @classmethod
    def of(cls, table: Table) -> "_Columns":
        count = max(sum(cell.span for cell in row.cells) for row in table.head + table.rows)
        least, most, filled = [1.0] * count, [1.0] * count, [False] * count
        for number, row in enumerate(table.head + table.rows):
            for column, cell in _placed(row):
                if cell.span == 1 and cell.blocks and not row.banner:
                    word, line = (_TURNED, _TURNED) if cell.turned else _extent(cell.blocks)
                    in_head = number < len(table.head)
                    least[column] = max(least[column], word)
                    most[column] = max(most[column], max(word, min(line, _PROSE)) if in_head else min(line, 60))
                    filled[column] |= not in_head
        if "form" in table.classes:  # room to write in
            least = [width if used else max(width, _BLANK) for width, used in zip(least, filled, strict=True)]
        most = list(map(max, least, most))
        good = [max(low, min(high, _PROSE, high / 2)) for low, high in zip(least, most, strict=True)]
        return cls(least, good, most)


def _points(ems: Sequence[float], em: float) -> list[float]:
    return [width * em + PADDING for width in ems]


def _widths(columns: _Columns, em: float, room: float, full: bool) -> list[float]:
    least, good, most = (_points(ems, em) for ems in (columns.least, columns.good, columns.most))
    if sum(most) <= room:
        return [width * room / sum(most) for width in most] if full else most
    if sum(least) >= room:
        return [width * room / sum(least) for width in least]
    low, high = (good, most) if sum(good) <= room else (least, good)
    share = (room - sum(low)) / (sum(high) - sum(low))
    return [a + (b - a) * share for a, b in zip(low, high, strict=True)]


def _part(table: Table, columns: Sequence[int]) -> Table:
    kept = set(columns)

    def cut(row: Row) -> Row:
        spans = ((cell, len(kept.intersection(range(at, at + cell.span)))) for at, cell in _placed(row))
        return replace(row, cells=[replace(cell, span=span) for cell, span in spans if span])

    return replace(table, head=list(map(cut, table.head)), rows=list(map(cut, table.rows)))


def _split(table: Table, widths: Sequence[float], room: float) -> Iterator[tuple[str, Table]]:
    """Side by side parts, each with its caption. Every part repeats the columns that say what a row is."""
    turned = [column for row in table.head for column, cell in _placed(row) if cell.turned]
    keys = min(turned, default=1)
    keys = keys if sum(widths[:keys]) < room * 0.7 else 1
    groups: list[list[int]] = [[]]
    for column in range(keys, len(widths)):
        if groups[-1] and sum(widths[:keys]) + sum(widths[other] for other in (*groups[-1], column)) > room:
            groups.append([])
        groups[-1].append(column)
    marks = [{column for column, cell in _placed(row) if cell.blocks and column >= keys} for row in table.rows]
    for number, group in enumerate(groups, 1):
        caption, whole = f"Part {number} of {len(groups)}", table
        if turned:
            # A cause with no effect at all stays in the first part, so that the gap is seen.
            wanted = [bool(found.intersection(group)) or (not found and number == 1) for found in marks]
            whole = replace(table, rows=[row for row, keep in zip(table.rows, wanted, strict=True) if keep])
            caption += ": the rows with a mark in these columns. A row may have further marks in other parts."
        yield caption if len(groups) > 1 else "", _part(whole, [*range(keys), *group])


def _fit_table(table: Table, room: float, height: float, paper: Paper, may_split: bool) -> Iterator[Block]:
    columns, face = _Columns.of(table), paper.face
    size = next((size for size in paper.sizes if sum(_points(columns.good, size * face)) <= room), paper.sizes[-1])
    if may_split and sum(_points(columns.least, size * face)) > room:
        for caption, part in _split(table, _points(columns.good, paper.sizes[1] * face), room):
            if caption:
                yield Paragraph([Run(caption, bold=True)], leads=True)
            yield from _fit_table(part, room, height, paper, may_split=False)
        return
    widths = _widths(columns, size * face, room, bool(_FULL_WIDTH.intersection(table.classes)))

    heights: list[float] = []

    def fitted(row: Row) -> Row:
        cells, lines = [], 0.0
        for column, cell in _placed(row):
            inside = max(sum(widths[column : column + cell.span]) - PADDING, 1)
            cells.append(replace(cell, blocks=_fit(cell.blocks, inside, height, paper)) if cell.blocks else cell)
            texts = text_of(cell.blocks).split("\n") if cell.blocks else ()
            lines = max(lines, sum(1 + len(text) * size * face * 0.6 // inside for text in texts))
        heights.append(lines * size * 1.4 + PADDING)
        return replace(row, cells=cells, tall=heights[-1] > height / 3)

    head, rows = [*map(fitted, table.head)], [*map(fitted, table.rows)]
    yield replace(table, head=head, rows=rows, widths=widths, size=size, short=sum(heights) < height / 3)


def _fit(blocks: Sequence[Block], room: float, height: float, paper: Paper) -> list[Block]:
    fitted: list[Block] = []
    for block in blocks:
        if isinstance(block, Table):
            fitted += _fit_table(block, room, height, paper, may_split=True)
        elif isinstance(block, Drawing):
            scale = min(1, room / block.width, height * 0.85 / block.height)
            fitted.append(replace(block, width=block.width * scale, height=block.height * scale))
        elif isinstance(block, Items):
            fitted.append(replace(block, items=[_fit(item, room - INDENT, height, paper) for item in block.items]))
        else:
            fitted.append(block)
    return fitted


def _needs_landscape(block: Block, paper: Paper) -> bool:
    if isinstance(block, Drawing):
        return paper.portrait[0] / block.width < min(_SMALLEST_DRAWING, paper.landscape[1] * 0.85 / block.height)
    if isinstance(block, Table):
        return sum(_points(_Columns.of(block).good, paper.sizes[1] * paper.face)) > paper.portrait[0]
    return False


def upright(blocks: Sequence[Block], paper: Paper) -> list[Block]:
    return _fit(blocks, *paper.portrait, paper)


def lay_out(sections: Sequence[Section], paper: Paper) -> list[Section]:
    """Chapters run on where the page need not turn, so that short ones do not each leave a page nearly empty."""
    laid_out: list[Section] = []
    for section in sections:
        landscape = any(_needs_landscape(block, paper) for block in walk(section.blocks))
        blocks = _fit(section.blocks, *(paper.landscape if landscape else paper.portrait), paper)
        if laid_out and not (section.subject or laid_out[-1].subject) and laid_out[-1].landscape == landscape:
            laid_out[-1].blocks += blocks
        else:
            laid_out.append(Section(blocks, section.subject, landscape))
    return laid_out
