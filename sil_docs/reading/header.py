"""What the columns of a table mean: their names, their units, and the rows above and below the header."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import zip_longest
from typing import get_args

from sil_docs.model.entry import Conversion, RawMapping, RawText, Row, letters_and_digits
from sil_docs.model.fields import WITH_UNIT
from sil_docs.model.location import Fault, Remark, StudyError, quoted
from sil_docs.model.numbers import plain_signs
from sil_docs.model.quantities import Frequency, Quantity, is_unit_of
from sil_docs.reading import styled
from sil_docs.reading.entries import convert
from sil_docs.reading.grid import Grid, column_letters
from sil_docs.reading.study_format import table_of
from sil_docs.reading.text_columns import lists
from sil_docs.reading.vocabulary import CREDIT_LISTS, LONGEST_HEADER

BRACKETED = re.compile(r"(?P<name>.*?)\s*[(\[](?P<unit>[^()\[\]]*)[)\]]")  # "MTTR (h)" or "MTTR [h]"
# A title such as "Frequencies are per hour".
_PER_SHORT_TIME = re.compile(r"frequenc.{0,30}(?:\bper |/ ?)(?:h|hr|hour|day|week|month)\b", re.IGNORECASE)
_BEFORE_A_UNIT = re.compile(r"[ ,_]+(?:in )?|(?=[/%])")  # where a name may end: "MTTR, h", "MTTR in h", "Rate/h"
_LETTER_OF_A_WORD = re.compile(r"[a-df-wz]")  # e, x and y are left out: 1e-7 alone is a number
_BARE_NUMBER = re.compile(r"[\d.,]+$")
_STARTS_WITH_A_NUMBER = re.compile(r"[-+]?\d")


@dataclass(frozen=True)
class HeaderColumn:
    """A column as its header is understood."""

    header: str
    field: str | None  # None: kept as text
    unit: str = ""
    is_text: bool = False  # on purpose: it is struck out, or `text_columns` lists it


NO_COLUMN = HeaderColumn("", None)  # where a row is longer than its header


def column_names(kind: type[Row]) -> str:
    """The table's own headers, for a hint."""
    return ", ".join(kind.label(name) for name in fields_by_header(kind).values())


@cache
def fields_by_header(kind: type[Row]) -> Mapping[str, str]:
    """The table's fields, by the letters and digits of their headers."""
    added = kind.added_columns().values()  # `added_columns.py` reads these
    return {letters_and_digits(kind.label(name)): name for name in kind.keys() if name not in added}  # noqa: SIM118


def _quantity_in(annotation: object) -> type[Quantity] | None:
    if isinstance(annotation, type) and issubclass(annotation, Quantity):
        return annotation
    for part in get_args(annotation):
        if quantity := _quantity_in(part):
            return quantity
    return None


@cache
def quantity_of(kind: type[Row], field: str | None) -> type[Quantity] | None:
    """The kind of quantity that the field holds, if any."""
    return _quantity_in(kind.model_fields[field].annotation) if field else None


def is_text_with_unit(kind: type[Row], field: str | None) -> bool:
    """Whether the field is text to which a unit in its header is added, as a trip point is."""
    return field is not None and WITH_UNIT in kind.model_fields[field].metadata


def names_another_time(text: str) -> bool:
    """Whether the text is a unit of frequency other than the year that a bare number is taken to be in."""
    has_word = bool(_LETTER_OF_A_WORD.search(text.casefold()))
    return len(text) < 20 and has_word and is_unit_of(Frequency, text) and Frequency.parse("1", text).exact != 1


@lru_cache(maxsize=4096)
def column_for(kind: type[Row], header: str) -> HeaderColumn:
    """The unit may stand in brackets or, where it is plainly one, after the name: `Lambda DU, FIT`."""
    return _column_among(kind, fields_by_header(kind), header)


@lru_cache(maxsize=4096)
def added_column_for(kind: type[Row], header: str) -> HeaderColumn | None:
    """The same for an AddedColumn. A remark in brackets, such as "(vendor)", makes it the user's own column."""
    column = _column_among(kind, kind.added_columns(), header)
    quantity = quantity_of(kind, column.field)
    if column.unit == "-":
        return replace(column, unit="")
    if column.field is None or (column.unit and not (quantity and is_unit_of(quantity, column.unit))):
        return None
    return column


def _column_among(kind: type[Row], fields: Mapping[str, str], header: str) -> HeaderColumn:
    if len(header) > LONGEST_HEADER:
        return HeaderColumn(header, None)
    text = " ".join(plain_signs(header).split())
    if match := BRACKETED.fullmatch(text):
        name = fields.get(letters_and_digits(match["name"]))
        if is_text_with_unit(kind, name) or quantity_of(kind, name):
            return HeaderColumn(header, name, match["unit"].strip())
    for gap in _BEFORE_A_UNIT.finditer(text):
        name = fields.get(letters_and_digits(text[: gap.start()]))
        unit = text[gap.end() :]
        quantity = quantity_of(kind, name)
        if (quantity and is_unit_of(quantity, unit)) or (is_text_with_unit(kind, name) and unit == "%"):
            return HeaderColumn(header, name, unit)
    return HeaderColumn(header, fields.get(letters_and_digits(text)))


def seen_header(cell: str) -> str:
    """A header without its struck-out part. One that is struck out whole keeps its words, to be named by them."""
    if not isinstance(cell, styled.StyledText):
        return " ".join(cell.split())
    runs = styled.with_exponents(cell.runs)
    return " ".join((styled.unstruck_text(runs) or styled.whole_text(runs)).split())


def _column_under(kind: type[Row], cell: str, *, keep_names: bool) -> HeaderColumn:
    bare = column_for(kind, " ".join(cell.split()))
    if not isinstance(cell, styled.StyledText):
        return bare
    seen = column_for(kind, seen_header(cell))
    if styled.is_all_struck(cell) and not _is_required(kind, seen):
        is_needed = keep_names and seen.field not in CREDIT_LISTS
        return bare if is_needed else HeaderColumn(bare.header, None, is_text=True)
    if keep_names or not (seen.field or styled.has_strike(cell)):
        return bare
    return seen


def _is_required(kind: type[Row], column: HeaderColumn) -> bool:
    return column.field is not None and kind.model_fields[column.field].is_required()


def _struck_headers(grid: Grid, line: int, headers: list[str], columns: list[HeaderColumn]) -> Iterator[Remark]:
    for index, (cell, column) in enumerate(zip(headers, columns, strict=False)):
        if styled.has_strike(cell):
            struck = styled.struck_text(styled.runs_of(cell))
            outcome = f"The column is read as {quoted(column.header)}." if column.field else "The column is not used."
            message = f"In the header, {quoted(struck)} is struck out. {outcome}"
            yield Remark("text-struck-out", grid.at(line, index), column.header, message, misread_before=True)


def read_header(
    kind: type[Row], grid: Grid, start: int, remarks: list[Remark], text_columns: Sequence[str], *, keep_names: bool
) -> tuple[list[HeaderColumn], int]:
    """The columns under the header at `start`, and the index of the first row of data."""
    line, headers = grid.rows[start]
    columns = [_column_under(kind, header, keep_names=keep_names) for header in headers]
    first = start + 1
    if first < len(grid.rows):
        continued = _continued(kind, columns, grid.cells(first))
        if continued:
            columns = continued
            first += 1
    if start:
        columns = _with_names_from_above(kind, columns, grid.cells(start - 1))
    columns = _with_distinct_names([_as_listed(kind, column, text_columns) for column in columns])
    faults = [*_column_faults(kind, grid, line, columns), *_title_faults(kind, grid, start, columns)]
    if faults:
        raise StudyError(faults)
    remarks += _struck_headers(grid, line, headers, columns)
    return columns, first


def _as_listed(kind: type[Row], column: HeaderColumn, text_columns: Sequence[str]) -> HeaderColumn:
    """A column that `text_columns` lists is text, unless the table needs it."""
    is_listed = any(lists(entry, table_of(kind), column.header) for entry in text_columns)
    if is_listed and not _is_required(kind, column):
        return HeaderColumn(column.header, None, is_text=True)
    return column


def _with_distinct_names(columns: list[HeaderColumn]) -> list[HeaderColumn]:
    """A column of text whose header is taken gets its letter too."""
    taken = set()
    distinct = []
    for index, column in enumerate(columns):
        if column.header in taken and not column.field:
            distinct.append(replace(column, header=f"{column.header} ({column_letters(index)})"))
        else:
            distinct.append(column)
        if column.header:
            taken.add(column.header)
    return distinct


def _continued(kind: type[Row], columns: list[HeaderColumn], cells: list[str]) -> list[HeaderColumn] | None:
    """The columns with the row below them, if all of that row is units and further names."""
    if not "".join(cells).strip("-[]()"):  # no column has a unit
        return columns
    continued = []
    for column, cell in zip_longest(columns, cells):
        longer = _with_cell_below(kind, column or NO_COLUMN, seen_header(cell or ""))
        if longer is None:
            return None
        continued.append(longer)
    return continued if _fields_and_units(kind, continued) != _fields_and_units(kind, columns) else None


def _fields_and_units(kind: type[Row], columns: list[HeaderColumn]) -> list[tuple[str, str]]:
    known = [column if column.field else added_column_for(kind, column.header) for column in columns]
    return [(column.field, column.unit) for column in known if column and column.field]


def _with_cell_below(kind: type[Row], column: HeaderColumn, cell: str) -> HeaderColumn | None:
    """None where the cell is a value, and no part of the header."""
    bracketed = BRACKETED.fullmatch(cell[:LONGEST_HEADER])
    unit = bracketed["unit"] if bracketed and not bracketed["name"] else cell
    if unit in ("", "-") or cell == column.header or column.is_text:
        return column
    if _is_unit_for(kind, column, unit):
        return HeaderColumn(column.header, column.field, unit)
    if column.field:
        return None
    alone = column_for(kind, cell.strip())
    return alone if alone.field else column_for(kind, f"{column.header} {cell}".strip())


def _is_unit_for(kind: type[Row], column: HeaderColumn, text: str) -> bool:
    if is_text_with_unit(kind, column.field):
        return not _STARTS_WITH_A_NUMBER.match(text)
    quantity = quantity_of(kind, column.field)
    if quantity is None or column.unit or _BARE_NUMBER.match(text):
        return False
    return is_unit_of(quantity, text)


def _with_names_from_above(kind: type[Row], columns: list[HeaderColumn], cells: list[str]) -> list[HeaderColumn]:
    """In a header of two rows, a column that is not subdivided has its name in the upper one."""
    taken = {column.field for column in columns}
    named: list[HeaderColumn | None] = []
    for column, cell in zip_longest(columns, cells):
        above = column_for(kind, " ".join((cell or "").split()))
        is_unnamed = column is None or not column.header
        if is_unnamed and above.field and above.field not in taken:
            named.append(above)
        else:
            named.append(column)
    while named and named[-1] is None:
        named.pop()
    return [column or NO_COLUMN for column in named]


def _column_faults(kind: type[Row], grid: Grid, line: int, columns: list[HeaderColumn]) -> Iterator[Fault]:
    fields = [column.field for column in columns]
    for index, column in enumerate(columns):
        if column.field and column.field in fields[:index]:
            yield Fault(grid.at(line, index), f"the column {quoted(column.header)} is repeated", "Keep one of them.")
    for field in fields_by_header(kind).values():
        if field not in fields and kind.model_fields[field].is_required():
            hint = f"Add it to the header. The table's columns are: {column_names(kind)}."
            yield Fault(grid.at(line), f"the header has no column {quoted(kind.label(field))}", hint)


def _title_faults(kind: type[Row], grid: Grid, start: int, columns: list[HeaderColumn]) -> Iterator[Fault]:
    """What stands above the header is not read, so it must be neither an entry nor a unit."""
    per_year = [index for index, column in enumerate(columns) if is_bare_frequency(kind, column)]
    for line, cells in grid.rows[:start]:
        above = [cells[index].strip("()[]") for index in per_year if index < len(cells)]
        has_unit = any(names_another_time(cell) for cell in above)
        has_sentence = any(_PER_SHORT_TIME.search(cell) for cell in cells)
        if per_year and (has_unit or has_sentence):
            hint = "Write the unit in the header, as in Frequency (/h) or Frequency (/yr)."
            yield Fault(grid.at(line), "a unit of frequency stands above the header, where it is not read", hint)
        elif _is_entry(kind, columns, cells):
            hint = "Move the header above it. Sorting a sheet can move the header down."
            yield Fault(grid.at(line), "this row holds an entry, and stands above the header", hint)


def is_bare_frequency(kind: type[Row], column: HeaderColumn) -> bool:
    """Whether a bare number in the column is taken to be per year."""
    return not column.unit and quantity_of(kind, column.field) is Frequency


def _is_entry(kind: type[Row], columns: list[HeaderColumn], cells: list[str]) -> bool:
    """Whether the cells make a valid row with an id or a quantity, as a title does not."""
    raw = RawMapping()
    for column, cell in zip(columns, cells, strict=False):
        if column.field and cell:
            text = RawText(cell)
            text.unit = column.unit
            raw[column.field] = text
    numbers_the_columns = cells == [str(number) for number in range(1, len(cells) + 1)]
    if len(raw) < 2 or numbers_the_columns or cells[0].endswith(":"):
        return False
    how = Conversion("point", "day first")
    row = convert(kind, raw, how)
    if row is None or how.faults:
        return False
    has_id = any(sign.isdigit() for sign in row.key) and len(row.key.split()) <= len(kind.identity)
    return has_id or any(isinstance(getattr(row, field), Quantity) for field in raw)
