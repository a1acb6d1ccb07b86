"""Fits blocks to paper: which way up a page is, how wide each column is, and where a wide table is split."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from sil_docs.publishing.colours import HEADER_GROUND
from sil_docs.publishing.documents.blocks import (
    Block,
    DocumentSection,
    Drawing,
    Items,
    Paragraph,
    Table,
    TableRow,
    TextRun,
    text_of,
    walk,
)
from sil_docs.publishing.documents.column_shares import shares
from sil_docs.publishing.documents.page_breaks import kept_together
from sil_docs.publishing.documents.text_widths import ColumnWidths, column_widths

PADDING = 7.0  # of a cell, left and right together
INDENT = 14.0
_SMALLEST_DRAWING = 0.6  # of its own size
_TALLEST_DRAWING = 0.85  # of the page
_WIDEST_KEY_COLUMNS = 0.7  # of the page
_AVERAGE_CHARACTER = 0.6  # ems
_LINE_HEIGHT = 1.4  # ems
_FEW_ROWS = 12
_FEW_ROWS_OF_A_WORKSHEET = 4
_FEW_BLOCKS = 6
_LONGEST_TURNED = 14  # characters of a header
_SMALL_TABLE = 0.4  # of the page. Stretched over all of it, its rows would be hard to follow
_FULL_WIDTH = {"full", "register", "worksheet"}


@dataclass(frozen=True)
class Paper:
    """The area for text, as width and height. `face` is how wide the type runs, against the PDF's."""

    portrait: tuple[float, float]
    landscape: tuple[float, float]
    face: float = 1.0
    sizes: tuple[float, float, float] = (9.0, 8.0, 7.5)  # of a table's type: the first that fits

    @property
    def usual_size(self) -> float:
        return self.sizes[1]

    def points(self, ems: Sequence[float], size: float) -> list[float]:
        """The widths of columns, with their padding, in type of that size."""
        em = size * self.face
        return [width * em + PADDING for width in ems]


def upright(blocks: Sequence[Block], paper: Paper) -> list[Block]:
    """The blocks, fitted to a page that must not turn."""
    return _fit(blocks, *paper.portrait, paper)


class _Measured(NamedTuple):
    section: DocumentSection
    narrowed: list[Block]  # its blocks as they stand on an upright page
    must_turn: bool


def lay_out(sections: Iterable[DocumentSection], paper: Paper) -> Iterator[DocumentSection]:
    """Sections run on where the page need not turn, so that short ones do not each leave a page nearly empty."""
    before: DocumentSection | None = None
    for (section, narrowed, must_turn), *later in _with_those_that_follow(sections, paper):
        may_run_on = before is not None and not before.own_page and not section.own_page
        landscape = must_turn
        if before and before.landscape and may_run_on and not landscape:
            landscape = _is_brief(section.blocks) and not _turns_back(later)
        elif not landscape and not section.own_page and later and later[0].must_turn:
            landscape = _is_brief(section.blocks) and _is_wordy(section.blocks, paper)  # it turns a little sooner
        room, height = paper.landscape if landscape else paper.portrait
        runs_on = before is not None and may_run_on and before.landscape == landscape
        fitted = _fit(section.blocks if landscape else narrowed, room, height, paper)
        before = replace(section, blocks=kept_together(fitted, height), landscape=landscape, runs_on=runs_on)
        yield before


def _with_those_that_follow(sections: Iterable[DocumentSection], paper: Paper) -> Iterator[list[_Measured]]:
    """Each section, with those after it up to the first that is not brief. No later one bears on its page."""
    waiting: list[_Measured] = []
    for section in sections:
        narrowed = [_narrowed(block, paper) for block in section.blocks]
        waiting.append(_Measured(section, narrowed, any(_needs_landscape(block, paper) for block in walk(narrowed))))
        if not _is_brief(section.blocks):
            yield from (waiting[start:] for start in range(len(waiting) - 1))
            waiting = waiting[-1:]
    yield from (waiting[start:] for start in range(len(waiting)))


def _turns_back(later: Sequence[_Measured]) -> bool:
    """Whether more than brief sections follow before a new page starts anyway. For less, it is not worth it."""
    for section, _, must_turn in later:
        if must_turn or section.own_page:
            return False
        if not _is_brief(section.blocks):
            return True
    return False


def _is_brief(blocks: Sequence[Block]) -> bool:
    rows = sum(len(block.rows) for block in blocks if isinstance(block, Table))
    has_drawing = any(isinstance(block, Drawing) for block in blocks)
    return rows <= _FEW_ROWS and len(blocks) <= _FEW_BLOCKS and not has_drawing


def _is_wordy(blocks: Sequence[Block], paper: Paper) -> bool:
    """Whether a table has more text than even the turned page holds without wrapping."""
    tables = [block for block in blocks if isinstance(block, Table)]
    return any(sum(paper.points(column_widths(table).most, paper.usual_size)) > paper.landscape[0] for table in tables)


def _narrowed(block: Block, paper: Paper) -> Block:
    """A wide table of a few rows, with the headers of its narrow columns on their sides, if it then fits upright."""
    if not isinstance(block, Table) or len(block.head) != 1 or not 0 < len(block.rows) <= _FEW_ROWS:
        return block
    if not _needs_landscape(block, paper):
        return block
    values = column_widths(replace(block, head=[])).least
    with_headers = column_widths(block).least
    cells = []
    for column, cell in block.head[0].by_column():
        is_short = cell.span == 1 and len(text_of(cell.blocks)) <= _LONGEST_TURNED
        cells.append(replace(cell, turned=True) if is_short and with_headers[column] > values[column] else cell)
    narrowed = replace(block, head=[replace(block.head[0], cells=cells)])
    return block if _needs_landscape(narrowed, paper) else narrowed


def _needs_landscape(block: Block, paper: Paper) -> bool:
    upright_width, _ = paper.portrait
    _, turned_height = paper.landscape
    if isinstance(block, Drawing):
        scale = upright_width / block.width
        return scale < _SMALLEST_DRAWING and scale < turned_height * _TALLEST_DRAWING / block.height
    if not isinstance(block, Table):
        return False
    columns = column_widths(block)
    if len(block.rows) > (_FEW_ROWS_OF_A_WORKSHEET if "worksheet" in block.classes else _FEW_ROWS):
        return sum(paper.points(columns.good, paper.usual_size)) > upright_width
    # A few rows may be set more tightly: in the smallest type, and the fewer, the nearer to the narrowest columns.
    ease = len(block.rows) / _FEW_ROWS / 2 if len(block.rows) <= _FEW_ROWS_OF_A_WORKSHEET else 1 / 2
    tight = [least + (good - least) * ease for least, good in zip(columns.least, columns.good, strict=True)]
    return sum(paper.points(tight, paper.sizes[-1])) > upright_width


def _fit(blocks: Sequence[Block], room: float, height: float, paper: Paper) -> list[Block]:
    """`room` is the width that the blocks may take, and `height` that of the page."""
    fitted: list[Block] = []
    for block in blocks:
        if isinstance(block, Table):
            fitted += _fit_or_split(block, room, height, paper)
        elif isinstance(block, Drawing):
            scale = min(1, room / block.width, height * _TALLEST_DRAWING / block.height)
            fitted.append(replace(block, width=block.width * scale, height=block.height * scale))
        elif isinstance(block, Items):
            fitted.append(replace(block, items=[_fit(item, room - INDENT, height, paper) for item in block.items]))
        else:
            fitted.append(block)
    return fitted


def _fit_or_split(table: Table, room: float, height: float, paper: Paper) -> Iterator[Block]:
    columns = column_widths(table)
    if sum(paper.points(columns.least, _type_size(columns, room, paper))) <= room:
        yield _fit_table(table, columns, room, height, paper)
        return
    for caption, part in _split(table, paper.points(columns.good, paper.usual_size), room):
        if caption:
            yield Paragraph([TextRun(caption, bold=True)], leads=True)
        yield _fit_table(part, column_widths(part), room, height, paper)


def _type_size(columns: ColumnWidths, room: float, paper: Paper) -> float:
    for size in paper.sizes:
        if sum(paper.points(columns.good, size)) <= room:
            return size
    return paper.sizes[-1]


def _fit_table(table: Table, columns: ColumnWidths, room: float, height: float, paper: Paper) -> Table:
    size = _type_size(columns, room, paper)
    widths = _share_out(table, columns, size, room, paper)
    rows = []
    table_height = 0.0
    for row in table.head + table.rows:
        cells = []
        tallest = 0.0
        for column, cell in row.by_column():
            if not cell.blocks:
                cells.append(cell)
                continue
            inside = max(sum(widths[column : column + cell.span]) - PADDING, 1)
            fitted = _fit(cell.blocks, inside, height, paper)
            cells.append(replace(cell, blocks=fitted))
            drawings = sum(block.height for block in walk(fitted) if isinstance(block, Drawing))
            lines = _line_count(cell.blocks, size * paper.face, inside)
            tallest = max(tallest, lines * size * _LINE_HEIGHT + drawings)
        row_height = tallest + PADDING
        table_height += row_height
        rows.append(replace(row, cells=cells, tall=row_height > height / 3))
    head = rows[: len(table.head)]
    body = rows[len(table.head) :]
    return replace(table, head=head, rows=body, widths=widths, size=size, short=table_height < height / 3)


def _line_count(blocks: Sequence[Block], em: float, width: float) -> float:
    texts = text_of(blocks).split("\n")
    return sum(1 + len(text) * em * _AVERAGE_CHARACTER // width for text in texts)


def _share_out(table: Table, columns: ColumnWidths, size: float, room: float, paper: Paper) -> list[float]:
    """The width of each column, in points. Tables end at the margin, and small ones halfway to it."""
    least, good, most = (paper.points(ems, size) for ems in (columns.least, columns.good, columns.most))
    if _FULL_WIDTH.isdisjoint(table.classes) and sum(most) < room * _SMALL_TABLE:
        room /= 2
    if "matrix" in table.classes and max(most) * len(most) <= room:
        return [room / len(most)] * len(most)  # no class of risk is to look larger than another
    has_labels = not table.head and len(most) > 1 and all(row.cells[0].fill == HEADER_GROUND for row in table.rows)
    return shares(ColumnWidths(least, good, most, columns.amount), room, labels=int(has_labels))


def _split(table: Table, widths: Sequence[float], room: float) -> Iterator[tuple[str, Table]]:
    """Side by side parts, each with its caption. Every part repeats the key columns, which say what a row is."""
    turned: list[int] = []
    for row in table.head:
        turned += [column for column, cell in row.by_column() if cell.turned]
    key_count = min(turned, default=1)
    if sum(widths[:key_count]) >= room * _WIDEST_KEY_COLUMNS:
        key_count = 1
    # A matrix shows in each part only the rows with a mark there. Rows that share a cell must stay together.
    drops_rows = bool(turned) and not any(cell.continued for row in table.rows for cell in row.cells)
    groups = _column_groups(widths, key_count, room)
    for number, group in enumerate(groups, 1):
        caption = f"Part {number} of {len(groups)}"
        rows = table.rows
        if drops_rows:
            caption += ": the rows with a mark in these columns. A row may have further marks in other parts."
            rows = [row for row in rows if _belongs_in_part(row, group, key_count, is_first=number == 1)]
        kept = {*range(key_count), *group}
        part = replace(table, head=[_cut(row, kept) for row in table.head], rows=[_cut(row, kept) for row in rows])
        yield (caption if len(groups) > 1 else ""), part


def _column_groups(widths: Sequence[float], key_count: int, room: float) -> list[list[int]]:
    """The other columns, in groups that each fit beside the key columns."""
    key_width = sum(widths[:key_count])
    groups: list[list[int]] = [[]]
    for column in range(key_count, len(widths)):
        group_width = sum(widths[other] for other in (*groups[-1], column))
        if groups[-1] and key_width + group_width > room:
            groups.append([])
        groups[-1].append(column)
    return groups


def _belongs_in_part(row: TableRow, group: list[int], key_count: int, *, is_first: bool) -> bool:
    marked: set[int] = set()
    for column, cell in row.by_column():
        if cell.blocks and column >= key_count:
            marked.update(range(column, column + cell.span))
    if not marked:
        return is_first  # a cause with no effect at all stays in the first part, so that the gap is seen
    return not marked.isdisjoint(group)


def _cut(row: TableRow, kept: set[int]) -> TableRow:
    cells = []
    for column, cell in row.by_column():
        span = len(kept.intersection(range(column, column + cell.span)))
        if span:
            cells.append(replace(cell, span=span))
    return replace(row, cells=cells)
