"""One file of a table of the study, read as the study reads it, with the edits that an import makes to it."""

import re
from dataclasses import dataclass, field
from functools import partial
from pathlib import PurePosixPath

from sil_docs.importing.again.patching import GridEdits, patched_text, patched_workbook
from sil_docs.importing.again.values import Cells, Values, fields_by_label, is_same_value, with_header_unit
from sil_docs.importing.writing import table_bytes
from sil_docs.model.design_columns import DESIGN_COLUMNS
from sil_docs.model.display import counted
from sil_docs.model.entry import Conversion, letters_and_digits
from sil_docs.model.location import Location, StudyError, quoted
from sil_docs.model.quantities import Probability, Quantity
from sil_docs.reading import table
from sil_docs.reading.added_columns import columns_to_read
from sil_docs.reading.as_seen import read_as_seen
from sil_docs.reading.grid import Grid, read_delimited, read_markdown
from sil_docs.reading.header import HeaderColumn
from sil_docs.reading.synonyms import read_synonyms
from sil_docs.reading.text import decode
from sil_docs.reading.workbook import read_workbook

_DECIMAL_COMMA = re.compile(r"\d+,\d+")


@dataclass(eq=False)
class FileRow:
    file: "TableFile"
    grid: int  # which sheet or pipe table of the file
    line: int
    cells: Cells
    edits: dict[str, str] = field(default_factory=dict)  # by header; a blank one empties the cell
    is_removed: bool = False


class TableFile:
    def __init__(self, values: Values, path: str, data: bytes | None, sifs: frozenset[str]) -> None:
        """`data` is None where the file does not exist yet."""
        self.values = values
        self.path = path
        self.data = data
        self.suffix = PurePosixPath(path).suffix.casefold()
        self.tables: list[table.RawTable] = []
        self.rows: list[FileRow] = []
        self.added: list[tuple[Cells, FileRow | None]] = []  # each with the row that it stands before
        self.is_replaced = False  # its layout need not be kept
        self.blank_columns: list[str] = []  # for a file that is written anew
        if data is not None:
            self._read(data, sifs)

    def _grids(self, data: bytes) -> list[Grid]:
        if self.suffix == ".xlsx":
            return read_workbook(data, self.path)
        text = decode(data, self.path, self.values.settings.encoding, [])
        if self.suffix == ".md":
            return read_markdown(text, self.path)
        return [read_delimited(text, self.path, partial(table.header_score, self.values.kind))]

    def _read(self, data: bytes, sifs: frozenset[str]) -> None:
        kind, settings = self.values.kind, self.values.settings
        headed = [(grid, start) for grid in self._grids(data) if (start := table.header_index(kind, grid)) is not None]
        scores = [table.header_score(kind, grid.cells(start)) for grid, start in headed]
        for (grid, start), score in zip(headed, scores, strict=True):
            if score < min(2, max(scores)):  # a cover sheet
                continue
            raw = table.raw_table(kind, grid, start, [], [], settings.text_columns, keep_names=False)
            how = Conversion(settings.decimal_mark, settings.date_order)
            list(read_as_seen(kind, raw, how, keep_names=False))
            list(read_synonyms(kind, raw, how, sifs))
            self._read_design_columns(raw)
            for row in raw.rows:
                cells = {self._extra_header(header): cell for header, cell in row.extra.items() if cell}
                cells = {kind.label(name): cell for name, cell in row.fields.items() if cell} | cells
                self.rows.append(FileRow(self, len(self.tables), row.line, cells))
            self.tables.append(raw)

    def _read_design_columns(self, raw: table.RawTable) -> None:
        """Here they are columns like any other, with the unit of their header."""
        for index, column in columns_to_read(self.values.kind, raw).items():
            if column.field in DESIGN_COLUMNS:
                raw.columns[index] = column
                for row in raw.rows:
                    row.fields[column.field] = table.with_unit(row.extra.pop(column.header, ""), column.unit)

    def _extra_header(self, header: str) -> str:
        """WO is the column Work order."""
        added = self.values.kind.added_columns().get(letters_and_digits(header))
        return self.values.kind.label(added) if added else header

    def _header(self, column: HeaderColumn) -> str:
        return self.values.kind.label(column.field) if column.field else self._extra_header(column.header)

    @property
    def headers(self) -> set[str]:
        return {self._header(column) for raw in self.tables for column in raw.columns}

    @property
    def is_changed(self) -> bool:
        return bool(self.added) or any(row.edits or row.is_removed for row in self.rows)

    @property
    def summary(self) -> str:
        """The edits, for the report."""
        if self.data is None:
            return f"{counted(len(self.added), 'row')}, new"
        counts = {
            "added": len(self.added),
            "changed": len([row for row in self.rows if row.edits]),
            "removed": len([row for row in self.rows if row.is_removed]),
        }
        edits = [f"{counted(count, 'row')} {what}" for what, count in counts.items() if count]
        return ", ".join(edits) or f"{counted(len(self.rows), 'row')}, unchanged"

    def written(self) -> bytes:
        """The file with its edits."""
        if self.data is None or not self.tables or (self.is_replaced and self.suffix == ".csv"):
            if self.suffix != ".csv":
                raise StudyError.at(Location(self.path), "the file is empty", "Remove it, and import again.")
            return table_bytes(self.values.kind, self._rows_after_edits(), self.blank_columns)
        edits = [self._edits_of(index) for index in range(len(self.tables))]
        if self.suffix == ".xlsx":
            return patched_workbook(self.data, self.path, edits)
        return patched_text(self.data, self.path, self.values.settings.encoding, edits)

    def _rows_after_edits(self) -> list[Cells]:
        before: dict[FileRow | None, list[Cells]] = {}
        for cells, successor in self.added:
            before.setdefault(successor, []).append(cells)
        rows = []
        for row in self.rows:
            rows += before.get(row, [])
            if not row.is_removed:
                rows.append(
                    {header: with_header_unit(cell) for header, cell in (row.cells | row.edits).items() if cell}
                )
        return rows + before.get(None, [])

    def _edits_of(self, index: int) -> GridEdits:
        raw = self.tables[index]
        edits = GridEdits(raw.grid, raw.header_line)
        places = {self._header(column): place for place, column in enumerate(raw.columns)}
        width = max(len(cells) for line, cells in raw.grid.rows if line >= raw.header_line)
        typed = [cell for _, cells in raw.grid.rows for cell in cells]
        has_commas = raw.grid.delimiter in (";", "\t") and any(map(_DECIMAL_COMMA.match, typed))

        def placed(cells: Cells) -> dict[int, str]:
            texts = {}
            for header, cell in cells.items():
                if header not in places:
                    places[header] = width + len(edits.headers)
                    edits.headers[places[header]] = header
                unit = raw.columns[places[header]].unit if places[header] < len(raw.columns) else ""
                texts[places[header]] = self._spelling(header, cell, unit, has_commas=has_commas)
            return texts

        for row in self.rows:
            if row.grid == index and row.is_removed:
                edits.removed.add(row.line)
            elif row.grid == index and row.edits:
                edits.changed[row.line] = placed(row.edits)
        for cells, successor in self.added:
            if index == (successor.grid if successor else len(self.tables) - 1):
                edits.added.setdefault(successor.line if successor else None, []).append(placed(cells))
        return edits

    def _spelling(self, header: str, cell: str, unit: str, *, has_commas: bool) -> str:
        """The cell in the file's own manner. Under `Frequency (/h)`, a bare 0.1 would no longer be per year."""
        if not cell or header not in fields_by_label(self.values.kind):
            return cell
        value = self.values.value(header, cell)
        if not isinstance(value, Quantity):
            return cell
        spellings = [cell.removesuffix(f" {unit}"), cell, f"{cell} /yr"]
        if isinstance(value, Probability):
            spellings.append(f"{value.value * 100:.12g}%")
        if has_commas:
            spellings = [text.replace(".", ",") for text in spellings] + spellings
        for text in spellings:
            if is_same_value(self.values.value(header, table.with_unit(text, unit)), value):
                return text
        message = f"{quoted(cell)} cannot be written under {header}, whose header has the unit {quoted(unit)}"
        raise StudyError.at(Location(self.path), message, "Move the unit from the header into the cells.")
