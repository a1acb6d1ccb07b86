"""Reads the columns that are new since release 0.2.0, such as Installed and Void.

Until then, such a column was text. So a cell that cannot be read stays text, with a remark, and the study opens.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from sil_docs.model.entry import AddedCells, Conversion, RawMapping, RawText, Row, letters_and_digits
from sil_docs.model.fields import says_no
from sil_docs.model.location import Origin, Remark, quoted
from sil_docs.reading import styled
from sil_docs.reading.entries import convert
from sil_docs.reading.table import RawRow, RawTable

# A header with one of these words probably means that field.
_WORDS = {
    "formerly": ("former", "oldtag", "previoustag"),
    "installed": ("installdate", "installationdate", "dateinstalled", "installedon", "installeddate"),
    "removed": ("removaldate", "dateremoved", "removedon", "removeddate"),
    "void": ("void",),
}


class AddedColumns:
    """Those of one table in one file."""

    def __init__(self, kind: type[Row], table: RawTable) -> None:
        self.kind = kind
        self.table = table
        self.fields: dict[str, str] = {}  # by header
        self._indexes: dict[str, int] = {}
        self._not_read: dict[str, list[Remark]] = {}
        for index, column in enumerate(table.columns):
            field = kind.added_columns().get(letters_and_digits(column.header))
            if field and not column.field and not column.is_text and field not in self.fields.values():
                self.fields[column.header] = field
                self._indexes[column.header] = index
                self._not_read[column.header] = []

    def read(self, entry: Row, row: RawRow, how: Conversion) -> Row:
        """The entry, with each of these cells moved from `extra` to its field."""
        update: dict[str, Any] = {}
        cells = {}
        parts = dict(entry.origin.parts)
        for header, field in self.fields.items():
            cell = row.extra.get(header, "")
            if says_no(cell) or styled.is_all_struck(cell):
                continue
            where = self.table.grid.at(row.line, self._indexes[header])
            trial = replace(how, faults=[], ambiguous=[])
            with_cell = RawMapping({**row.fields, field: RawText(styled.unstruck_text(styled.runs_of(cell)))})
            converted = convert(self.kind, with_cell, trial)
            if trial.faults or converted is None:
                fault = trial.faults[0]
                message = f"{fault.message}, so the cell is kept as text. {fault.hint}"
                self._not_read[header].append(Remark("cell-not-read", where, entry.key, message))
                continue
            update[field] = getattr(converted, field)
            cells[header] = str(cell)
            parts[field] = Origin(where)
        if not cells:
            return entry
        update["added_cells"] = AddedCells(cells)
        update["extra"] = {header: cell for header, cell in entry.extra.items() if header not in cells}
        update["origin"] = Origin(entry.origin.location, parts)
        return entry.model_copy(update=update)

    def headers_read(self, entries: Collection[Row]) -> set[str]:
        """The columns of which most cells were read. The others are the user's own."""
        read = set()
        for header, not_read in self._not_read.items():
            count = len([entry for entry in entries if header in entry.added_cells.by_header])
            if count > len(not_read):
                read.add(header)
        return read

    def remarks(self) -> Iterator[Remark]:
        """One for each column with cells that were not read, and one for each header that is nearly right."""
        for not_read in self._not_read.values():
            if len(not_read) > 1:
                yield replace(not_read[0], message=f"{not_read[0].message} So are {len(not_read) - 1} more.")
            elif not_read:
                yield not_read[0]
        for index, column in enumerate(self.table.columns):
            if column.field or column.is_text or column.header in self.fields:
                continue
            field = _meant_by(column.header, self.kind.added_columns())
            if field and field not in self.fields.values():
                message = (
                    f"The column {quoted(column.header)} is kept as text. Did you mean '{self.kind.label(field)}'?"
                )
                yield Remark("cell-not-read", self.table.header_at(index), column.header, message)


def _meant_by(header: str, fields: Mapping[str, str]) -> str | None:
    name = letters_and_digits(header)
    for field, words in _WORDS.items():
        is_near = name.startswith(words) or get_close_matches(name, [field], n=1, cutoff=0.85)
        if is_near and field in fields.values():
            return field
    return None
