"""The cells of a row by the headers that an import writes, and whether two cells say the same."""

import re
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from typing import Any

from pydantic import ConfigDict, TypeAdapter, ValidationError

from sil_docs.model.entry import Conversion, Row
from sil_docs.model.location import BadValue
from sil_docs.model.numbers import read_number
from sil_docs.model.quantities import Amount
from sil_docs.model.renaming import Renaming
from sil_docs.model.study import Settings
from sil_docs.reading.study_format import EVERY_TABLE

Cells = dict[str, str]  # by header; a blank cell is left out

_LIKE_AN_ID = re.compile(r"[\d.]+")  # 1.1 and 1.10 may be two things
_NAMES_OF_TAGS = (
    "tag",
    "sensors",
    "logic_solver",
    "final_elements",
    "actions",
    "trip_points",
    "joined",
    "also_acts",
    "common_causes",
)
_BETWEEN_NAMES = re.compile(r"(\s*[(),;:\n]\s*| with )")


@cache
def fields_by_label(kind: type[Row]) -> Mapping[str, str]:
    return {kind.label(name): name for name in kind.keys().values()}


@cache
def _reader(kind: type[Row], field: str) -> TypeAdapter[Any]:
    annotation = kind.model_fields[field].rebuild_annotation()
    return TypeAdapter(annotation, config=ConfigDict(arbitrary_types_allowed=True))


def with_header_unit(cell: str) -> str:
    """The cell as it would be written under a header that has no unit."""
    unit = getattr(cell, "unit", "")
    return f"{cell} {unit}" if unit and cell[-1:].isdigit() else str(cell)


def said(cell: str) -> str:
    """A cell for the report. It is never cut short, since the report may be the last place that has it."""
    return "'" + with_header_unit(cell).replace("\n", " / ") + "'" if cell else "blank"


def said_row(cells: Mapping[str, str]) -> str:
    return ", ".join(f"{header} {said(cell)}" for header, cell in cells.items())


def _lines(cell: str) -> list[list[str]]:
    return [line.split() for line in with_header_unit(cell).strip().splitlines()]


def _same_number(one: str, other: str) -> bool:
    """Excel saves the text 1e-06 as 1,00E-06, and 0.5 % as 0.50%."""
    if _LIKE_AN_ID.fullmatch(one) and _LIKE_AN_ID.fullmatch(other):
        return False
    try:
        return read_number(one) == read_number(other)
    except BadValue:
        return False


def is_same_value(one: Any, other: Any) -> bool:
    """`==` takes a count of 25 m for one of 25 km, because it leaves out the unit of an amount."""
    if isinstance(one, Amount) and isinstance(other, Amount) and one.unit != other.unit:
        return False
    return bool(one == other)


class Values:
    """Reads the cells of one table as the study would."""

    def __init__(self, table: str, settings: Settings, renaming: Renaming) -> None:
        self.table = table
        self.kind = EVERY_TABLE[table]
        self.settings = settings
        self.renaming = renaming
        self.key_header = self.kind.label(self.kind.identity[0])

    def key(self, cells: Mapping[str, str]) -> str:
        """The id of a row, by today's name."""
        return self.renamed(self.key_header, " ".join(cells.get(self.key_header, "").split()))

    def renamed(self, header: str, cell: str) -> str:
        """The cell with today's name for each tag or SIF that has a `Formerly`."""
        field = fields_by_label(self.kind).get(header)
        if field == "sif" or (field == "id" and self.table == "sifs"):
            return self.renaming.sifs.get(cell, cell)
        if field in _NAMES_OF_TAGS and self.renaming.tags:
            return "".join(map(self.renaming.tag, _BETWEEN_NAMES.split(cell)))
        return cell

    def value(self, header: str, cell: str) -> Any:
        """What the study makes of the cell. Text that it does not read, or cannot, stays text."""
        field = fields_by_label(self.kind).get(header)
        if field and cell:
            how = Conversion(self.settings.decimal_mark, self.settings.date_order)
            with suppress(ValidationError):
                return _reader(self.kind, field).validate_python(cell, context=how)
        return with_header_unit(cell)

    def same(self, header: str, one: str, other: str) -> bool:
        """0,1 and 1e-1 are the same, and so are 1 year and 12 months."""
        one, other = self.renamed(header, one), self.renamed(header, other)
        if _lines(one) == _lines(other):
            return True
        if not (one and other):
            return False
        values = self.value(header, one), self.value(header, other)
        if all(isinstance(value, str) for value in values) and _same_number(*values):
            return True
        return is_same_value(*values)

    def differing(self, one: Mapping[str, str], other: Mapping[str, str]) -> list[str]:
        """The headers under which two versions of a row differ, apart from the id."""
        headers = [header for header in {**one, **other} if header != self.key_header]
        return [header for header in headers if not self.same(header, one.get(header, ""), other.get(header, ""))]
