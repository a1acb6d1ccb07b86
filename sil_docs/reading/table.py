"""A grid as the raw rows of one of the study's tables."""

import re
from collections.abc import Iterator

from sil_docs.model.entry import RawMapping, RawText, Row, squash
from sil_docs.model.location import Fault, Origin, Remark, quoted
from sil_docs.model.quantities import Frequency
from sil_docs.reading.grid import HEADER_SEARCH_ROWS, Grid, column_letters
from sil_docs.reading.header import Column, column_for, names_another_time, quantity_of, read_header

__all__ = ["Column", "column_for", "header_index", "header_score", "raw_rows", "uses_decimal_commas"]


def header_score(kind: type[Row], cells: list[str]) -> int:
    return len({column_for(kind, cell.strip()).field for cell in cells[:500]} - {None})


def header_index(kind: type[Row], grid: Grid) -> int | None:
    """The header is the row near the top that names the most columns; what stands above it is a title."""
    scores = [header_score(kind, cells) for _, cells in grid.rows[:HEADER_SEARCH_ROWS]]
    return scores.index(max(scores)) if any(scores) else None


def uses_decimal_commas(grid: Grid) -> bool:
    """Whether 8.760 may mean 8760 here."""
    has_comma = re.compile(r"(0,\d+|\d+,(\d\d?|\d{4,}))(?![\d,])").match
    has_point = re.compile(r"0\.\d|\d\.\d+[eE]").match
    cells = [cell for _, row in grid.rows for cell in row if cell[:1].isdigit() and not isinstance(cell, RawText)]
    if grid.delimiter == ";" or any(map(has_comma, cells)):
        return True
    return grid.delimiter == "\t" and not any(map(has_point, cells))


def raw_rows(
    kind: type[Row], grid: Grid, start: int, faults: list[Fault], remarks: list[Remark]
) -> Iterator[tuple[RawMapping, dict[str, str]]]:
    """Each row below the header at `start`, with its cells in unknown columns. A row with a fault is left out."""
    columns, first = read_header(kind, grid, start, remarks)
    header = [cells for _, cells in grid.rows[start:first]]
    rows = [(line, cells) for line, cells in grid.rows[first:] if cells not in header]  # repeated for a printed page
    ragged = _ragged(grid, start, [line for line, _ in rows])
    per_year = [c.field for c in columns if c.field and not c.unit and quantity_of(kind, c.field) is Frequency]
    for line, cells in rows:
        if found := list(_layout_faults(kind, grid, columns, line, cells, is_ragged=line in ragged)):
            faults += found
            continue
        row, extra = RawMapping(), {}
        parts: dict[str | int, Origin] = {}
        row.origin = Origin(grid.at(line), parts)
        for index, cell in enumerate(cells):
            column = columns[index] if index < len(columns) else Column("", None)
            if cell and column.field:
                row[column.field] = _with_unit(cell, column.unit) if column.unit else cell
                if grid.sheet is not None:
                    parts[column.field] = Origin(grid.at(line, index))
            elif cell:
                extra[column.header or f"Column {column_letters(index)}"] = str(cell)
        unit = next(filter(names_another_time, extra.values()), "") if per_year else ""
        if unit and any(row.get(field, "")[-1:].isdigit() for field in per_year):
            message = f"the unit {quoted(unit)} stands in a column of its own, and a bare frequency is per year"
            faults.append(Fault(grid.at(line), message, "Write the unit after the number, as in 1e-5 /h."))
        yield row, extra
    if ragged:
        line, more = min(ragged), f" So have {len(ragged) - 1} more rows." * (len(ragged) > 1)
        message = f"The row has {grid.widths[line]} cells and the header {grid.widths[grid.rows[start][0]]}.{more}"
        remarks.append(Remark("row-ragged", grid.at(line), grid.file, message))


def _with_unit(cell: str, unit: str) -> RawText:
    text = RawText(cell)
    text.unit, text.stored = unit, getattr(cell, "stored", False)
    return text


def _ragged(grid: Grid, start: int, lines: list[int]) -> set[int]:
    """The lines of a text file with another number of cells than the header."""
    if not grid.widths:
        return set()
    line, headers = grid.rows[start]
    widths = {grid.widths[line] for line in lines}
    if len(widths) == 1 and (min(widths) == len(headers) or (min(widths) > len(headers) and len(lines) > 2)):
        return set()  # a delimiter ends the header, or else every row
    return {other for other in lines if grid.widths[other] != grid.widths[line]}


def _layout_faults(
    kind: type[Row], grid: Grid, columns: list[Column], line: int, cells: list[str], *, is_ragged: bool
) -> Iterator[Fault]:
    # 1,200 without quotes becomes two cells. Where the last cell is blank, only the count of commas shows it.
    split_number = is_ragged and grid.delimiter == "," and grid.widths[line] > len(columns)
    split_number = split_number and bool(re.search(r"\d\0\d", "\0".join(cells)))
    if grid.sheet is None and (len(cells) > len(columns) or split_number):
        message = f"the row has {grid.widths.get(line, len(cells))} cells and the header {len(columns)}"
        hint = "Put a cell in quotes where it holds the delimiter, as a decimal comma does; or name the column."
        yield Fault(grid.at(line), message, hint)
    for index in range(len(cells)) if grid.unreadable else ():
        if why := grid.unreadable.get((line, index)):
            yield Fault(grid.at(line, index), why, "Correct the cell, then recalculate and save the workbook in Excel.")
    for index, column in enumerate(columns) if grid.merged_across else ():
        if column.field and (line, index) in grid.merged_across:
            hint = "Unmerge it and give each column its value. `sil-docs import` reads a worksheet with banners."
            yield Fault(grid.at(line, index), f"a merged cell covers the column {quoted(column.header)}", hint)
            break
    key = next((c for column, c in zip(columns, cells, strict=False) if column.field == kind.identity[0]), "")
    if len(key) < 20 and squash(key) in ("total", "totals", "subtotal", "grandtotal"):
        yield Fault(grid.at(line), "the row holds totals, not an entry", "Remove the row.")
    elif len(key) < 20 and squash(key) == squash(kind.label(kind.identity[0])) and header_score(kind, cells) > 1:
        hint = "Give each table a file of its own, in a folder with the table's name."
        yield Fault(grid.at(line), "a second header starts here, and differs from the first", hint)
