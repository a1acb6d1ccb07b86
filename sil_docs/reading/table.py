"""A grid as the raw rows of one of the study's tables."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from typing import get_args

from sil_docs.model.entry import RawMapping, RawText, Row, squash
from sil_docs.model.location import Fault, Origin, Remark, StudyError, quoted
from sil_docs.model.quantities import Quantity
from sil_docs.reading.grid import HEADER_SEARCH_ROWS, Grid, column_letters

_HEADER_UNIT = re.compile(r"(?P<name>.+?)\s*(?:[(\[](?P<unit>[^()\[\]]*)[)\]]|(?P<percent>%))", re.DOTALL)
_TEXT_WITH_UNIT = ("range", "accuracy", "trip_point")


@dataclass(frozen=True)
class Column:
    header: str
    field: str | None  # None: kept as text
    unit: str = ""


@cache
def _fields(kind: type[Row]) -> Mapping[str, str]:
    return {squash(kind.label(name)): name for name in kind.keys()}  # noqa: SIM118


def _is_quantity(annotation: object) -> bool:
    if isinstance(annotation, type) and issubclass(annotation, Quantity):
        return True
    return any(map(_is_quantity, get_args(annotation)))


def column_for(kind: type[Row], header: str) -> Column:
    fields = _fields(kind)
    if len(header) < 100 and (match := _HEADER_UNIT.fullmatch(header)):
        name = fields.get(squash(match["name"]))
        if name and (name in _TEXT_WITH_UNIT or _is_quantity(kind.model_fields[name].annotation)):
            return Column(header, name, (match["percent"] or match["unit"]).strip())
    return Column(header, fields.get(squash(header)))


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
    return any(map(has_comma, cells)) or (grid.delimiter == ";" and not any(map(has_point, cells)))


def raw_rows(
    kind: type[Row], grid: Grid, start: int, faults: list[Fault], remarks: list[Remark]
) -> Iterator[tuple[RawMapping, dict[str, str]]]:
    """Each row below the header at `start`, with its cells in unknown columns."""
    header_line, headers = grid.rows[start]
    columns = _columns(kind, grid, header_line, headers, remarks)
    for line, cells in grid.rows[start + 1 :]:
        if cells == headers:
            continue  # repeated for a printed page
        if len(cells) > len(columns) and grid.sheet is None:
            message = f"the row has {len(cells)} cells and the header {len(columns)}"
            hint = "Put a cell in quotes where it holds the delimiter, as a decimal comma does; or name the column."
            faults.append(Fault(grid.at(line), message, hint))
        row, extra = RawMapping(), {}
        parts: dict[str | int, Origin] = {}
        row.origin = Origin(grid.at(line), parts)
        for index, cell in enumerate(cells):
            column = columns[index] if index < len(columns) else Column("", None)
            if grid.unreadable and (line, index) in grid.unreadable:
                hint = "Correct the cell, then recalculate and save the workbook in Excel."
                faults.append(Fault(grid.at(line, index), grid.unreadable[line, index], hint))
            elif cell and column.field:
                if column.unit:
                    cell = cell if isinstance(cell, RawText) else RawText(cell)
                    cell.unit = column.unit
                row[column.field] = cell
                if grid.sheet is not None:
                    parts[column.field] = Origin(grid.at(line, index))
            elif cell:
                extra[column.header or f"Column {column_letters(index)}"] = str(cell)
        yield row, extra


def _columns(kind: type[Row], grid: Grid, line: int, headers: list[str], remarks: list[Remark]) -> list[Column]:
    columns: list[Column] = []
    faults: list[Fault] = []
    for index, header in enumerate(headers):
        column = column_for(kind, " ".join(header.split()))
        if column.field and any(other.field == column.field for other in columns):
            faults.append(Fault(grid.at(line, index), f"the column {quoted(header)} is repeated", "Keep one of them."))
        elif column.header and any(other.header == column.header for other in columns):
            column = Column(f"{column.header} ({column_letters(index)})", None)
        columns.append(column)
    absent = {name: field for name, field in _fields(kind).items() if field not in {c.field for c in columns}}
    for field in absent.values():
        if kind.model_fields[field].is_required():
            hint = f"Add it to the header. The table's columns are: {', '.join(map(kind.label, kind.keys()))}."
            faults.append(Fault(grid.at(line), f"the header has no column {quoted(kind.label(field))}", hint))
    if faults:
        raise StudyError(faults)
    for index, column in enumerate(columns):
        bare = squash(re.sub(r"[(\[].*", "", column.header))[:60]
        if not column.field and (close := get_close_matches(bare, absent, n=1, cutoff=0.85)):
            meant = kind.label(absent[close[0]])
            message = f"The column {quoted(column.header)} is kept as text and not used. Did you mean '{meant}'?"
            remarks.append(Remark("column-not-used", grid.at(line, index), column.header, message))
    return columns
