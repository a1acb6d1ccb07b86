"""Reads a column under another header as the field that it plainly is.

Such a column was valid text before the header was known. So it stays text wherever reading it would be a guess, or
would make the study unreadable.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from sil_docs.model.entry import Conversion, RawMapping, RawText, Row, letters_and_digits, without_case
from sil_docs.model.fields import says_nothing
from sil_docs.model.location import BadValue, Origin, Remark, quoted
from sil_docs.model.numbers import DecimalMark, plain_signs, read_number
from sil_docs.model.quantities import YEAR, Duration, Rate, is_unit_of
from sil_docs.reading import styled
from sil_docs.reading.entries import convert
from sil_docs.reading.header import HeaderColumn, quantity_of
from sil_docs.reading.study_format import table_of
from sil_docs.reading.table import RawRow, RawTable, with_unit
from sil_docs.reading.vocabulary import LONGEST_HEADER, certain_field

_UNIT_AT_END = re.compile(
    r"""(?: [(\[](?P<inside>[^()\[\]]*)[)\]]          # in brackets
          | (?P<bare>(?:\bper\ |/\ ?)\w+|%|\bfit)     # "per year", "/h", "%" or "FIT"
    )\s*$""",
    re.IGNORECASE | re.VERBOSE,
)
_OTHER_REMARK = re.compile(r"[(\[/]|\bper\b|description", re.IGNORECASE)  # a second unit, or a column of prose
# How often a test is done, from words to a number with a unit. They apply in this order.
_REWORDINGS = (
    (r"^twice\b", "2"),
    (r"^once\b", "1"),
    (r"^(?:1 )?every (?=\d)", ""),  # every 6 months
    (r"^(?:1 )?every ", "1 "),  # every year
    (r" an? (?=\w)", " per "),  # 2 a year
)
_YEARLY = ("y", "yr", "year", "pery", "peryr", "peryear", "1yr", "1year", "perannum")
# "Biannual" and "bimonthly" are left out: each has two meanings.
_INTERVAL_WORDS = {
    "daily": "1 day",
    "weekly": "1 week",
    "monthly": "1 month",
    "quarterly": "3 months",
    "halfyearly": "6 months",
    "semiannual": "6 months",
    "semiannually": "6 months",
    "annual": "1 year",
    "annually": "1 year",
    "yearly": "1 year",
    "biennial": "2 years",
}


def synonym_for(kind: type[Row], header: str) -> HeaderColumn | None:
    """Not for an AddedColumn, which `added_columns.py` reads."""
    column = column_in_vocabulary(kind, header)
    return None if column is None or column.field in kind.added_columns().values() else column


def column_in_vocabulary(kind: type[Row], header: str) -> HeaderColumn | None:
    """The field and unit of a header from the vocabulary. Any other remark in the header makes it a guess."""
    text = plain_signs(header[:LONGEST_HEADER])
    unit = ""
    if ending := _UNIT_AT_END.search(text):
        unit = (ending["inside"] or ending["bare"] or "").strip()
        text = text[: ending.start()]
    field = certain_field(table_of(kind), text)
    if field is None or _OTHER_REMARK.search(text):
        return None
    is_count_per_year = field == "count" and letters_and_digits(unit) in _YEARLY
    is_yes_or_no = letters_and_digits(unit) in ("yn", "yesno")
    if not unit or is_count_per_year or is_yes_or_no:
        return HeaderColumn(header, field)
    quantity = quantity_of(kind, field)
    if quantity and is_unit_of(quantity, unit):
        return HeaderColumn(header, field, unit)
    if field == "proof_test_interval" and is_unit_of(Rate, unit):
        return HeaderColumn(header, field, unit)
    return None


def interval_text(cell: str, header: str, unit: str, mark: DecimalMark) -> str:
    """How often a test is done, as the time between tests: `2 per year` is 6 months. Raises BadValue."""
    if letters_and_digits(cell) in _INTERVAL_WORDS:
        return _INTERVAL_WORDS[letters_and_digits(cell)]
    text = without_case(cell)
    for pattern, replacement in _REWORDINGS:
        text = re.sub(pattern, replacement, text)
    if getattr(cell, "stored", False):
        mark = "point"
    number = read_number(text, mark)
    is_bare_share = not number.unit and number.value < 1
    if is_bare_share and "freq" in without_case(header) and is_unit_of(Duration, unit):
        raise BadValue(f"{quoted(cell)} may be a time or a number of tests", "Write its unit in the cell.")
    try:
        per_hour = Rate.parse(text, unit, mark).exact
    except BadValue:
        return cell if text == without_case(cell) else text
    if per_hour == 0:
        raise BadValue(f"{quoted(cell)} means that there is no test", "Give the time between tests.")
    months = 12 / (per_hour * YEAR)
    return f"{months} months" if months.denominator == 1 else f"{float(1 / per_hour):.6f} h"


@dataclass(frozen=True)
class _Reading:
    """A row with one more of its cells read."""

    row: RawRow
    fields: RawMapping


def read_synonyms(kind: type[Row], table: RawTable, how: Conversion, sifs: Collection[str]) -> Iterator[Remark]:
    """Moves the cells of each such column from the rows' extra cells to their fields."""
    present = {column.field for column in table.columns}
    candidates: dict[int, HeaderColumn] = {}
    for index, column in enumerate(table.columns):
        synonym = None if column.field or column.is_text else synonym_for(kind, column.header)
        if synonym and synonym.field not in present and any(column.header in row.extra for row in table.rows):
            candidates[index] = synonym
    wanted = [column.field for column in candidates.values()]
    for index, column in candidates.items():
        if wanted.count(column.field) > 1:
            table.obstacles[column.header] = "another column may mean the same"
            continue
        try:
            readings = _readings(kind, table, index, column, how, sifs)
        except BadValue as error:
            table.obstacles[column.header] = str(error)
            continue
        for reading in readings:
            reading.row.fields = reading.fields
            del reading.row.extra[column.header]
        table.columns[index] = column
        message = f"The column {quoted(column.header)} is read as '{kind.label(column.field or '')}'."
        yield Remark("column-read-as", table.header_at(index), column.header, message, misread_before=True)


def _readings(
    kind: type[Row], table: RawTable, index: int, column: HeaderColumn, how: Conversion, sifs: Collection[str]
) -> Sequence[_Reading]:
    """Raises BadValue at the first cell that stands in the way."""
    field = column.field or ""
    readings = []
    for row in table.rows:
        cell = row.extra.get(column.header, "")
        if says_nothing(cell):
            continue
        fields = RawMapping(row.fields)
        fields[field] = _value(cell, column, how)
        parts = {**row.fields.origin.parts, field: Origin(table.grid.at(row.line, index))}
        fields.origin = Origin(row.fields.origin.location, parts)
        trial = replace(how, faults=[], ambiguous=[])
        entry = convert(kind, fields, trial)
        if entry is None or trial.faults:
            raise BadValue(f"line {row.line} would not be valid ({trial.faults[0].message})", "")
        if doubt := _doubt(entry, field, sifs):
            raise BadValue(f"{quoted(cell)} in line {row.line} {doubt}", "")
        if not _changes_nothing(entry, field):
            readings.append(_Reading(row, fields))
    return readings


def _value(cell: str, column: HeaderColumn, how: Conversion) -> RawText:
    if isinstance(cell, styled.StyledText) and not styled.has_strike(cell) and not cell.rescaled:
        is_stored = cell.stored
        cell = RawText(styled.whole_text(styled.with_exponents(cell.runs)))
        cell.stored = is_stored
    if column.field == "proof_test_interval":
        cell = interval_text(cell, column.header, column.unit, how.decimal_mark)
    return with_unit(cell, column.unit)


def _doubt(entry: Row, field: str, sifs: Collection[str]) -> str:
    """Why a value that converts is still not plainly this field's."""
    value = getattr(entry, field)
    if field == "count" and (value.exact < 1 or not _is_plain_count(value.unit)):
        return "is not a count of 1 or more"
    if field == "tolerable_frequency" and value.exact >= 1:
        return "may be a class, not a frequency"
    if field == "sif" and value not in sifs:
        return "is no SIF of this study"
    return ""


def _is_plain_count(unit: str) -> bool:
    return not unit or letters_and_digits(unit) in _YEARLY


def _changes_nothing(entry: Row, field: str) -> bool:
    """Such a cell stays text, so that the approval of a row that was read rightly stays current."""
    value = getattr(entry, field)
    if field == "count":
        return bool(value.exact == 1)
    return value is False
