"""A grid as the raw rows of one of the study's tables."""

import re
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field
from itertools import pairwise

from sil_docs.model.entry import RawMapping, RawText, Row, letters_and_digits
from sil_docs.model.location import Fault, Location, Origin, Remark, quoted
from sil_docs.reading import limits
from sil_docs.reading.conflicts import DIVIDER, conflict_fault, is_marker
from sil_docs.reading.grid import HEADER_SEARCH_ROWS, Grid, column_letters
from sil_docs.reading.header import (
    NO_COLUMN,
    HeaderColumn,
    column_for,
    is_bare_frequency,
    names_another_time,
    read_header,
    seen_header,
)
from sil_docs.reading.header_hints import suspicion_of
from sil_docs.reading.study_format import table_of
from sil_docs.reading.text_columns import TextColumn

_DECIMAL_COMMA = re.compile(r"(0,\d+|\d+,(\d\d?|\d{4,}))(?![\d,])")  # 0,5, or other than three digits after the comma
_DECIMAL_POINT = re.compile(r"0\.\d|\d\.\d+[eE]")  # 0.5 or 1.5e-3


@dataclass
class RawRow:
    line: int
    fields: RawMapping
    extra: dict[str, str]  # its cells in unknown columns, by header


@dataclass
class RawTable:
    grid: Grid
    header_line: int
    columns: list[HeaderColumn]
    rows: list[RawRow] = field(default_factory=list)
    obstacles: dict[str, str] = field(default_factory=dict)  # by header: why a known synonym is not read

    def header_at(self, index: int) -> Location:
        return self.grid.at(self.header_line, index)


def header_score(kind: type[Row], cells: list[str]) -> int:
    """How many of the table's columns the cells name."""
    fields = set()
    for cell in cells[: limits.TABLE_COLUMNS]:
        column = column_for(kind, cell.strip())
        if not column.field:
            column = column_for(kind, seen_header(cell))
        if column.field:
            fields.add(column.field)
    return len(fields)


def header_index(kind: type[Row], grid: Grid) -> int | None:
    """The header is the row near the top that names the most columns; what stands above it is a title."""
    scores = [header_score(kind, cells) for _, cells in grid.rows[:HEADER_SEARCH_ROWS]]
    return scores.index(max(scores)) if any(scores) else None


def uses_decimal_commas(grid: Grid) -> bool:
    """Whether 8.760 may mean 8760 here."""
    typed: set[str] = set()
    for _, cells in grid.rows:
        typed.update([cell for cell in cells if cell[:1].isdigit() and not getattr(cell, "stored", False)])
    if grid.delimiter == ";" or any(_DECIMAL_COMMA.match(cell) for cell in typed):
        return True
    return grid.delimiter == "\t" and not any(_DECIMAL_POINT.match(cell) for cell in typed)


def raw_table(
    kind: type[Row],
    grid: Grid,
    start: int,
    faults: list[Fault],
    remarks: list[Remark],
    text_columns: Sequence[str],
    *,
    keep_names: bool,
) -> RawTable:
    """The rows below the header at `start`. A row with a fault is left out."""
    columns, first = read_header(kind, grid, start, remarks, text_columns, keep_names=keep_names)
    table = RawTable(grid, grid.rows[start][0], columns)
    header = [cells for _, cells in grid.rows[start:first]]
    rows = [(line, cells) for line, cells in grid.rows[first:] if cells not in header]  # repeated for a printed page
    ragged = _ragged(grid, start, [line for line, _ in rows])
    per_year = [column.field for column in columns if column.field and is_bare_frequency(kind, column)]
    for line, cells in rows:
        if layout_faults := list(_layout_faults(kind, grid, columns, line, cells, is_ragged=line in ragged)):
            faults += layout_faults
            continue
        row = _raw_row(grid, columns, line, cells)
        faults += _stray_unit_faults(row, per_year)
        table.rows.append(row)
    if ragged:
        line = min(ragged)
        message = f"The row has {grid.widths[line]} cells and the header {grid.widths[table.header_line]}."
        if len(ragged) > 1:
            message += f" So have {len(ragged) - 1} more rows."
        remarks.append(Remark("row-ragged", grid.at(line), grid.file, message))
    return table


def _column_at(columns: Sequence[HeaderColumn], index: int) -> HeaderColumn:
    return columns[index] if index < len(columns) else NO_COLUMN


def _raw_row(grid: Grid, columns: list[HeaderColumn], line: int, cells: list[str]) -> RawRow:
    fields = RawMapping()
    extra = {}
    parts: dict[str | int, Origin] = {}
    for index, cell in enumerate(cells):
        if not cell:
            continue
        column = _column_at(columns, index)
        if column.field:
            fields[column.field] = with_unit(cell, column.unit) if column.unit else cell
            if grid.sheet is not None:
                parts[column.field] = Origin(grid.at(line, index))
        else:
            extra[column.header or _unnamed(index)] = cell
    fields.origin = Origin(grid.at(line), parts)
    return RawRow(line, fields, extra)


def _stray_unit_faults(row: RawRow, per_year: Sequence[str]) -> Iterator[Fault]:
    """`per_year` are the fields in which a bare number is a frequency per year."""
    if not row.extra or not any(row.fields.get(name, "")[-1:].isdigit() for name in per_year):
        return
    for cell in row.extra.values():
        if names_another_time(cell):
            message = f"the unit {quoted(cell)} stands in a column of its own, and a bare frequency is per year"
            yield Fault(row.fields.origin.location, message, "Write the unit after the number, as in 1e-5 /h.")
            return


def _unnamed(index: int) -> str:
    return f"Column {column_letters(index)}"


def with_unit(cell: str, unit: str) -> RawText:
    """A copy of the cell that knows the unit of its header."""
    text = copy(cell) if isinstance(cell, RawText) else RawText(cell)
    text.unit = unit
    return text


def text_columns_of(kind: type[Row], table: RawTable) -> Iterator[TextColumn]:
    """Every column that no field is read from."""
    width = max(len(cells) for _, cells in table.grid.rows)
    for index in range(max(width, len(table.columns))):
        column = _column_at(table.columns, index)
        if column.field:
            continue
        header = column.header or _unnamed(index)
        cells = tuple(str(row.extra[header]) for row in table.rows if row.extra.get(header))
        if not column.header and not cells:
            continue
        suspicion = suspicion_of(kind, header, table.columns) if column.header else "It has no name."
        if header in table.obstacles:
            suspicion += f" It is not read so, because {table.obstacles[header]}."
        hides_field = column.is_text and column_for(kind, header).field is not None
        yield TextColumn(table_of(kind), header, table.header_at(index), cells, suspicion, hides_field)


def _ragged(grid: Grid, start: int, lines: list[int]) -> set[int]:
    """The lines of a text file with another number of cells than the header."""
    if not grid.widths:
        return set()
    header_line, headers = grid.rows[start]
    widths = {grid.widths[line] for line in lines}
    if len(widths) == 1:
        width = widths.pop()
        if width == len(headers) or (width > len(headers) and len(lines) > 2):
            return set()  # a delimiter ends the header, or else every row
    return {line for line in lines if grid.widths[line] != grid.widths[header_line]}


def _layout_faults(
    kind: type[Row], grid: Grid, columns: list[HeaderColumn], line: int, cells: list[str], *, is_ragged: bool
) -> Iterator[Fault]:
    if not any(cells[1:]) and (cells[0] == DIVIDER or is_marker(cells[0])):
        yield conflict_fault(grid.at(line))
        return
    # 1,200 without quotes becomes two cells. Where the last cell is blank, only the count of commas shows it.
    has_extra_comma = is_ragged and grid.delimiter == "," and grid.widths[line] > len(columns)
    if grid.sheet is None and (len(cells) > len(columns) or (has_extra_comma and _has_split_number(cells))):
        message = f"the row has {grid.widths.get(line, len(cells))} cells and the header {len(columns)}"
        hint = "Put a cell in quotes where it holds the delimiter, as a decimal comma does; or name the column."
        yield Fault(grid.at(line), message, hint)
    if grid.sheet is not None:
        yield from _workbook_faults(grid, columns, line, cells)
    yield from _not_an_entry_faults(kind, grid, columns, line, cells)


def _has_split_number(cells: list[str]) -> bool:
    return any(left[-1:].isdecimal() and right[:1].isdecimal() for left, right in pairwise(cells))


def _workbook_faults(grid: Grid, columns: list[HeaderColumn], line: int, cells: list[str]) -> Iterator[Fault]:
    for index in range(len(cells)):
        if why := grid.unreadable.get((line, index)):
            yield Fault(grid.at(line, index), why, "Correct the cell, then recalculate and save the workbook in Excel.")
    for index, column in enumerate(columns):
        if column.field and (line, index) in grid.merged_across:
            hint = "Unmerge it and give each column its value. `sil-docs import` reads a worksheet with banners."
            yield Fault(grid.at(line, index), f"a merged cell covers the column {quoted(column.header)}", hint)
            break


def _not_an_entry_faults(
    kind: type[Row], grid: Grid, columns: list[HeaderColumn], line: int, cells: list[str]
) -> Iterator[Fault]:
    """A row of totals or a second header, told by the cell where the id should be."""
    id_field = kind.identity[0]
    index = next((index for index, column in enumerate(columns) if column.field == id_field), len(cells))
    if index >= len(cells) or len(cells[index]) >= 20:
        return
    word = letters_and_digits(cells[index])
    if word in ("total", "totals", "subtotal", "grandtotal"):
        yield Fault(grid.at(line), "the row holds totals, not an entry", "Remove the row.")
    elif word == letters_and_digits(kind.label(id_field)) and header_score(kind, cells) > 1:
        hint = "Give each table a file of its own, in a folder with the table's name."
        yield Fault(grid.at(line), "a second header starts here, and differs from the first", hint)
