"""HTML tables as grids. A table inside a cell is laid out in place, and the cells beside it are merged down."""

from dataclasses import dataclass
from typing import NamedTuple

from sil_docs.importing.html_cells import HtmlCell, HtmlRows, html_sheets
from sil_docs.model.location import Location
from sil_docs.reading import limits
from sil_docs.reading.grid import Grid, bounded, check_limit
from sil_docs.reading.merged_cells import Merge


class _TextBox(NamedTuple):
    """A cell's place in the grid, counted from 0."""

    top: int
    left: int
    down: int
    across: int
    text: str


@dataclass
class _BoxLayout:
    boxes: list[_TextBox]
    height: int
    width: int


def read_html(text: str, file: str) -> list[Grid]:
    """A grid for each sheet of a workbook that was saved as HTML."""
    where = Location(file)
    check_limit(text.count("<") - text.count("</"), limits.TABLE_CELLS // 5, "HTML elements", where)
    sheets = html_sheets(text, file)
    grids = []
    cell_count = 0
    for number, rows in enumerate(sheets, 1):
        layout = _lay_out(rows, where)
        cell_count += layout.height * layout.width
        check_limit(cell_count, limits.TABLE_CELLS, "cells", where)
        name = f"Table {number}" if len(sheets) > 1 else None
        grids.append(_grid(layout, file, name))
    return grids


def _grid(layout: _BoxLayout, file: str, name: str | None) -> Grid:
    cells = [[""] * layout.width for _ in range(layout.height)]
    merges = []
    for box in layout.boxes:
        cells[box.top][box.left] = box.text
        if box.down > 1 or box.across > 1:
            merges.append(Merge.at(box.top + 1, box.left, box.down, box.across))
    return Grid(file, bounded(enumerate(cells, 1), file), name, merges=merges)


def _lay_out(rows: HtmlRows, where: Location) -> _BoxLayout:
    """A row takes as many lines of the grid as the tallest table inside it."""
    check_limit(len(rows), limits.TABLE_ROWS, "rows", where)
    heading_count = max((_width(row) for row in rows if not _holds_table(row)), default=0)
    boxes: list[_TextBox] = []
    plain_cells: list[tuple[int, int, HtmlCell]] = []  # with row and column; their heights are known only at the end
    tops = [0]  # the first line of each row
    width = 0
    free_from: dict[int, int] = {}  # per column, the first row that no cell from above reaches
    for number, row in enumerate(rows):
        column = 0
        height = 1
        single_lines: list[int] = []  # the boxes of inner tables with one line, which hold for the whole row
        from_above = len([end for end in free_from.values() if end > number])
        # In a row with a cell for every heading, an inner table is a list, and must not push its neighbours aside.
        is_full = heading_count > 2 and _width(row) + from_above == heading_count
        for cell in row:
            while free_from.get(column, 0) > number:
                column += 1
            across = cell.across
            if cell.inner:
                inner = _lay_out(_rows_in(cell), where)
                if is_full and inner.width > across:
                    inner = _in_one_column(inner)
                if inner.height == 1:
                    single_lines += range(len(boxes), len(boxes) + len(inner.boxes))
                boxes += [box._replace(top=tops[-1] + box.top, left=column + box.left) for box in inner.boxes]
                height = max(height, inner.height)
                across = max(across, inner.width)
            else:
                plain_cells.append((number, column, cell))
            check_limit(column + across, limits.TABLE_COLUMNS, "columns", where)
            if cell.down > 1:
                free_from |= dict.fromkeys(range(column, column + across), number + cell.down)
            column += across
        for index in single_lines:
            boxes[index] = boxes[index]._replace(down=height)
        width = max(width, column)
        tops.append(tops[-1] + height)
        check_limit(tops[-1] * width, limits.TABLE_CELLS, "cells", where)
    for number, column, cell in plain_cells:
        end = min(number + cell.down, len(rows))
        boxes.append(_TextBox(tops[number], column, tops[end] - tops[number], cell.across, cell.text))
    return _BoxLayout(boxes, tops[-1], width)


def _width(row: list[HtmlCell]) -> int:
    return sum(cell.across for cell in row)


def _holds_table(row: list[HtmlCell]) -> bool:
    return any(cell.inner for cell in row)


def _rows_in(cell: HtmlCell) -> HtmlRows:
    """The cell's own text, if it has any, and then the rows of its tables."""
    if not cell.text:
        return cell.inner
    return [[HtmlCell(words=cell.words)], *cell.inner]


def _in_one_column(layout: _BoxLayout) -> _BoxLayout:
    lines: dict[int, list[str]] = {}
    for box in sorted(layout.boxes):
        texts = lines.setdefault(box.top, [])
        if box.text:
            texts.append(box.text)
    boxes = [_TextBox(top, 0, 1, 1, " ".join(texts)) for top, texts in lines.items()]
    return _BoxLayout(boxes, layout.height, 1)
