"""Reads the columns that are new since release 0.2.0, such as Installed, Void and Fixed PFD.

Until then, such a column was text. So a cell that cannot be read stays text, with a remark, and the study opens.
A row notes each such cell of its design, and `assessment/doubts/unread_cells.py` says what that means for a SIF.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from sil_docs.model.design_columns import DESIGN_COLUMNS
from sil_docs.model.entry import AddedCells, Conversion, RawMapping, Row
from sil_docs.model.fields import says_no, says_nothing
from sil_docs.model.location import BadValue, Origin, Remark, quoted
from sil_docs.reading import ambiguity, styled
from sil_docs.reading.added_headers import added_column, design_field_near, meant_by
from sil_docs.reading.as_seen import cell_as_seen
from sil_docs.reading.entries import convert
from sil_docs.reading.header import HeaderColumn, added_column_for, quantity_of
from sil_docs.reading.table import RawRow, RawTable, with_unit
from sil_docs.reading.text_columns import TextColumn, holds_values

_EXTENDED_TEST = {"extended_test_interval", "extended_test_coverage"}


def columns_to_read(kind: type[Row], table: RawTable) -> dict[int, HeaderColumn]:
    """By index, one column for each added field that the table has."""
    unknown = {index: column.header for index, column in enumerate(table.columns) if not column.field}
    free = {index: header for index, header in unknown.items() if not table.columns[index].is_text}
    columns: dict[int, HeaderColumn] = {}
    for index, header in free.items():
        column = added_column_for(kind, header)
        if column and column.field not in [other.field for other in columns.values()]:
            columns[index] = column
    known = {index: column for index, header in free.items() if (column := added_column(kind, header))}
    fields = [column.field for column in known.values()]
    for index, column in known.items():
        # Half of a leak test is a plant's own schedule, and would only make its SIFs incomplete.
        is_half = column.field in _EXTENDED_TEST and not _EXTENDED_TEST.issubset(fields)
        if fields.count(column.field) == 1 and not is_half:
            columns[index] = column
    return columns


class AddedColumns:
    """Those of one table in one file. It is made while the cells still have their styles."""

    def __init__(self, kind: type[Row], table: RawTable) -> None:
        self.kind = kind
        self.table = table
        self.columns = columns_to_read(kind, table)
        self._styled = {row.line: dict(row.extra) for row in table.rows} if self.columns else {}
        self._not_read: dict[str, list[Remark]] = {column.header: [] for column in self.columns.values()}
        self._on_cells: list[Remark] = []
        near = {column.header: design_field_near(kind, column.header) for column in table.columns if not column.field}
        near |= {column.header: column.field for column in self.columns.values() if column.field in DESIGN_COLUMNS}
        self._of_the_design = {header: field for header, field in near.items() if field}
        self._listed = {column.header for column in table.columns if column.is_text}
        cells = {header: [row.extra.get(header, "") for row in table.rows] for header in self._of_the_design}
        self._of_numbers = frozenset(header for header in cells if holds_values(cells[header]))

    def read(self, entry: Row, row: RawRow, how: Conversion) -> Row:
        """The entry, with each of these cells moved from `extra` to its field."""
        if not self.columns and not self._of_the_design:
            return entry
        update: dict[str, Any] = {}
        fields = {}
        parts = dict(entry.origin.parts)
        for index, column in self.columns.items():
            field = column.field or ""
            cell = self._styled[row.line].get(column.header, "")
            if self._is_blank(cell, field):
                continue
            where = Origin(self.table.grid.at(row.line, index))
            try:
                update[field] = self._value(entry, row, column, where, how)
            except BadValue as error:
                message = f"{error}, so the cell is kept as text. {error.hint}"
                self._not_read[column.header].append(Remark("cell-not-read", where.location, entry.key, message))
                continue
            fields[column.header] = field
            parts[field] = where
        left = {header: field for header, field in self._of_the_design.items() if header in entry.extra}
        if not (fields or left):
            return entry
        update["added_cells"] = AddedCells(
            by_header={header: str(row.extra[header]) for header in fields},
            fields=fields,
            not_read={header: field for header, field in left.items() if header not in {*fields, *self._listed}},
            has_listed=not self._listed.isdisjoint(left),
            of_numbers=self._of_numbers,
        )
        update["extra"] = {header: cell for header, cell in entry.extra.items() if header not in fields}
        update["origin"] = Origin(entry.origin.location, parts)
        return entry.model_copy(update=update)

    def _is_blank(self, cell: str, field: str) -> bool:
        if styled.is_all_struck(cell) or says_nothing(cell):
            return True
        return says_no(cell) and not (cell == "0" and quantity_of(self.kind, field))

    def _value(self, entry: Row, row: RawRow, column: HeaderColumn, where: Origin, how: Conversion) -> object:
        """Raises BadValue."""
        field = column.field or ""
        cell = with_unit(self._styled[row.line][column.header], column.unit)
        alone = RawMapping({name: row.fields[name] for name in self.kind.identity if name in row.fields})
        alone.origin = where
        remarks: list[Remark] = []
        if field in DESIGN_COLUMNS and isinstance(cell, styled.StyledText):
            if styled.splits_a_word(cell.runs):
                raise BadValue(f"{self.kind.label(field)}: a part of {quoted(cell)} is struck out", "Type it again.")
            cell, remarks = cell_as_seen(self.kind, alone, field, cell, how)
        elif field not in DESIGN_COLUMNS:
            cell = with_unit(styled.unstruck_text(styled.runs_of(cell)), "")
        trial = replace(how, faults=[], ambiguous=[])
        converted = convert(self.kind, RawMapping({**row.fields, field: cell}), trial)
        if trial.faults or converted is None:
            raise BadValue(trial.faults[0].message, trial.faults[0].hint)
        own = [doubt for doubt in trial.ambiguous if doubt.text in cell]
        self._on_cells += [*remarks, *(ambiguity.remark_on(doubt, where.location, entry.key) for doubt in own)]
        return getattr(converted, field)

    def headers_read(self, entries: Collection[Row]) -> set[str]:
        """The columns of which most cells were read. The others are the user's own."""
        read = set()
        for header, not_read in self._not_read.items():
            count = len([entry for entry in entries if header in entry.added_cells.by_header])
            is_empty = header in self._of_the_design and not (count or not_read)
            if count > len(not_read) or is_empty:
                read.add(header)
        return read

    def suspicion(self, column: TextColumn) -> str:
        """What the header of a column of text suggests."""
        field = self._of_the_design.get(column.header)
        if field is None:
            return column.suspicion
        if column.header in self._not_read:
            return ""  # the header is right, and the cells have a remark of their own
        if field not in self.kind.model_fields:
            return "A fixed PFD belongs in the devices table, or inside a vote."
        if field in [other.field for other in self.columns.values()]:
            return f"The table has '{self.kind.label(field)}' already."
        if field in _EXTENDED_TEST:
            return f"Did you mean '{self.kind.label(field)}'? Such a test needs both its interval and its coverage."
        return f"Did you mean '{self.kind.label(field)}'?"

    def remarks(self) -> Iterator[Remark]:
        """One for each column with cells that were not read, and one for each header that is not the table's own."""
        yield from self._on_cells
        for not_read in self._not_read.values():
            if len(not_read) > 1:
                yield replace(not_read[0], message=f"{not_read[0].message} So are {len(not_read) - 1} more.")
            elif not_read:
                yield not_read[0]
        present = [column.field for column in self.columns.values()]
        for index, column in enumerate(self.table.columns):
            where = self.table.header_at(index)
            name = quoted(column.header)
            if index in self.columns and not added_column_for(self.kind, column.header):
                label = self.kind.label(self.columns[index].field or "")
                yield Remark("column-read-as", where, column.header, f"The column {name} is read as '{label}'.")
            if column.field or column.is_text or index in self.columns:
                continue
            field = meant_by(column.header, self.kind)
            if field and field not in present:
                message = f"The column {name} is kept as text. Did you mean '{self.kind.label(field)}'?"
                yield Remark("cell-not-read", where, column.header, message)
