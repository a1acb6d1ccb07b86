"""The value of one cell, checked as the study will check it."""

import re
from typing import Any, TypeVar

from sil_docs.importing.plant.register_columns import name_of
from sil_docs.importing.plant.table import Column, Table
from sil_docs.model.display import plain
from sil_docs.model.entry import Conversion, RawMapping, RawText, Row, letters_and_digits
from sil_docs.model.location import BadValue, Fault
from sil_docs.model.numbers import AmbiguousMarkError, DecimalMark, read_number
from sil_docs.model.quantities import Duration, Quantity, Rate, is_unit_of
from sil_docs.model.sif_row import SifRow
from sil_docs.model.srs import SRS_FIELDS
from sil_docs.reading.entries import convert
from sil_docs.reading.header import quantity_of
from sil_docs.reading.table import uses_decimal_commas

_R = TypeVar("_R", bound=Row)
_EXAMPLE_UNITS: dict[type[Quantity], str] = {Duration: "s, h, months or years", Rate: "/h, FIT or /yr"}

# "Biannual" is left out, since it has two meanings.
_IN_WORDS = {
    "annual": "1 year",
    "annually": "1 year",
    "yearly": "1 year",
    "quarterly": "3 months",
    "monthly": "1 month",
}
_MODES = {
    **dict.fromkeys(("ld", "lowdemand"), "low demand"),
    **dict.fromkeys(("hd", "highdemand"), "high demand"),
    **dict.fromkeys(("highcontinuous", "highdemandcontinuous"), "continuous"),  # both are judged by PFH
}
_IN_MONTHS = re.compile(r"(\d+) ?M")  # as a maintenance plan writes it; no test is minutes apart
_EVERY = re.compile(r"^every +|(?<=month)ly$|(?<=year)ly$", re.IGNORECASE)  # "every 2 years", "6 monthly"


class NoUnitError(BadValue):
    """A number whose unit is in neither its cell nor its header."""


def mark_of(table: Table, chosen: DecimalMark) -> DecimalMark:
    return chosen or ("unsure" if uses_decimal_commas(table.sheet.grid) else None)


def value_of(kind: type[Row], table: Table, line: int, column: Column, mark: DecimalMark) -> str:
    """The cell as a table of the study holds it, with its unit. Raises BadValue."""
    text = table.sheet.text(line, column.index)
    if fault := table.fault(line, column):
        raise BadValue(fault, "")
    if column.role == "mode":
        text = _MODES.get(letters_and_digits(text).removesuffix("mode"), text)
    srs_field = SRS_FIELDS.get(column.role)
    quantity = quantity_of(kind, column.role) or (srs_field.quantity if srs_field else None)
    if quantity is not None:
        if quantity is Duration:
            text = _IN_WORDS.get(text.casefold(), _EVERY.sub("", text) if _EVERY.search(text) else text)
        if column.role.endswith("test_interval"):
            text = f"{months[1]} months" if (months := _IN_MONTHS.fullmatch(text)) else text
        if quantity in _EXAMPLE_UNITS and not is_unit_of(quantity, column.unit):
            _need_unit(quantity, text, table, column)
        try:
            text = read_quantity(quantity, text, column.unit, mark).text
        except AmbiguousMarkError as error:
            raise BadValue(f"{error}, and --decimal-mark says which", "") from None
    _, faults = row_with(kind, column.role, text)
    if faults:
        raise BadValue(faults[0].message.removeprefix(f"{kind.label(column.role)}: "), "")
    return str(text)


def row_with(kind: type[_R], field: str, text: str) -> tuple[_R | None, list[Fault]]:
    """A row that has only this cell, as the study would read it, and what the study would reject."""
    how = Conversion("unsure")
    row = convert(kind, RawMapping({kind.identity[0]: RawText("x"), field: RawText(text)}), how)
    return row, how.faults


def sif_value(field: str, text: str) -> Any:
    """What the table of SIFs makes of a cell, so that "SIL 2" equals "2", and "1 year" equals "12 months"."""
    row, _ = row_with(SifRow, field, text)
    return getattr(row, field, None)


def unit_option(table: Table, column: Column, unit: str) -> str:
    return table.map_option(column, f"{name_of(column.role, column.part)} ({unit})")


def _need_unit(quantity: type[Quantity], text: str, table: Table, column: Column) -> None:
    if not read_number(text, "point").unit:
        advice = f"Import again with --update {unit_option(table, column, 'UNIT')}"
        raise NoUnitError(f"it has no unit. {advice}, where UNIT is such as {_EXAMPLE_UNITS[quantity]}", "")


def read_quantity(quantity: type[Quantity], text: str, unit: str, mark: DecimalMark) -> Quantity:
    """Its text has no comma, and reads alike under any decimal mark. Raises BadValue."""
    mark = "point" if getattr(text, "stored", False) else mark
    unit = unit if is_unit_of(quantity, unit) else ""
    value = quantity.parse(str(text), unit, mark)
    try:
        if "," not in value.text and quantity.parse(value.text, "", "unsure") == value:
            return value
    except BadValue:
        pass
    number = read_number(str(text), mark)
    digits = plain(number.value, digits=12)
    if len(digits.partition(".")[2]) == 3 and "e" not in digits:
        digits += "0"  # 1.250 could be read as 1250
    return quantity.parse(f"{digits} {number.unit}".strip(), unit, "point")
