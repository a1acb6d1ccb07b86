"""Our own workbook, back in its own study. Only what was edited in it comes in."""

from collections.abc import Mapping, Sequence
from itertools import combinations

from sil_docs.assessment.assessment import assess
from sil_docs.importing.again.export_marks import (
    TABLE_OF_SHEET,
    compared,
    field_values,
    mark,
)
from sil_docs.importing.again.outcome import Outcome
from sil_docs.importing.again.own_export import ExportedSheet, OwnExport, value_of
from sil_docs.importing.again.study_table import StudyRow, StudyTable
from sil_docs.importing.again.values import Cells, said, said_row
from sil_docs.model.display import UNKNOWN
from sil_docs.model.entry import Row
from sil_docs.model.location import StudyError, quoted
from sil_docs.reading.source import Source

_MOST_CELLS_TRIED = 10
_FREQUENCIES = ("Frequency", "Tolerable frequency")


def edited_tables(export: OwnExport, folder: Source, outcome: Outcome) -> list[StudyTable]:
    """The study's worksheets, with the edits."""
    results = assess(export.study).lopa
    tables = []
    for sheet in export.sheets.values():
        if not sheet.holds_table:
            continue
        table = StudyTable(TABLE_OF_SHEET[sheet.name], export.study, folder, "")
        now = {}
        for key, row in getattr(export.study, table.name).items():
            values = field_values(row, results.get(key) if table.name == "lopa" else None)
            now[key] = compared({row.label(name): value for name, value in values.items()} | dict(row.extra))
        _Edits(export, sheet, table, now, outcome).take(export.lines_of_the_study(sheet))
        tables.append(table)
    return tables


class _Edits:
    """Those of one sheet. `now` has each row as an export of today's study would have it."""

    def __init__(
        self, export: OwnExport, sheet: ExportedSheet, table: StudyTable, now: Mapping[str, Cells], outcome: Outcome
    ) -> None:
        self.export = export
        self.sheet = sheet
        self.table = table
        self.now = now
        self.outcome = outcome

    def exported_as(self, key: str) -> str | None:
        """The mark of the row as it was exported."""
        return self.export.row_marks.get(mark(self.sheet.name, self.export.study_id, key))

    def take(self, lines: Sequence[int]) -> None:
        keys: dict[str, int] = {}
        for line in lines:
            key = " ".join(self.sheet.cells(line).get("ID", "").split())
            if not key or key in keys:
                problem = f"the ID {quoted(key)} is repeated" if key else "the row has no ID"
                raise StudyError.at(self.sheet.source.grid.at(line), problem, "Give each row an ID of its own.")
            keys[key] = line
        waiting: list[Cells] = []  # new rows, which go before the next row that the study has
        for key, line in keys.items():
            theirs = self.cells_at(key, line)
            if key in self.now:
                self.add(waiting, self.table.rows[key])
                self.edited_row(key, line, theirs)
            elif self.is_new(key, theirs):
                waiting.append({header: self.typed(key, line, header) for header in theirs})
        self.add(waiting, None)
        for key in self.now:
            if key not in keys:
                self.missing_row(key, self.table.rows[key])

    def cells_at(self, key: str, line: int) -> Cells:
        """A cell that cannot be read counts as not edited, and is reported."""
        theirs, _ = self.sheet.parts(line)
        if self.export.is_of_several:
            theirs.pop("Study", None)
        for column, header in enumerate(self.sheet.headers):
            why = self.sheet.source.grid.unreadable.get((line, column))
            if why and header in theirs and header != "ID":
                theirs[header] = self.now.get(key, {}).get(header, "")
                self.outcome.warnings.append(f"{self.sheet.source.where(line)}, {header} is not imported: {why}")
        if "" in theirs:
            self.outcome.warnings.append(f"{self.sheet.source.where(line)}: {said(theirs.pop(''))} is under no header")
        return {header: text for header, text in theirs.items() if text}

    def add(self, waiting: list[Cells], before: StudyRow | None) -> None:
        for cells in waiting:
            self.table.add({header: cell for header, cell in cells.items() if cell}, before)
            self.outcome.changes.append(f"Added: {self.table.name} {cells['ID']}")
        waiting.clear()

    def is_new(self, key: str, theirs: Cells) -> bool:
        exported = self.exported_as(key)
        if exported == mark(theirs):  # the study has deleted it since
            return False
        if exported is None and self.export.marks:
            return True
        return self.outcome.file_wins(
            f"{self.table.name} {key}: the study has no such row, the file has {said_row(theirs)}"
        )

    def missing_row(self, key: str, ours: StudyRow) -> None:
        exported = self.exported_as(key)
        if ours.row is None or (exported is None and self.export.marks):  # the study has added it since
            return
        text = f"{self.table.name} {key}: {said_row(ours.cells)}"
        if exported == mark(self.now[key]) or self.outcome.file_wins(f"{text} is in the study, and not in the file"):
            ours.row.is_removed = True
            self.outcome.changes.append(f"Removed: {text}")

    def edited_row(self, key: str, line: int, theirs: Cells) -> None:
        now, ours = self.now[key], self.table.rows[key]
        differing = [header for header in {**now, **theirs} if now.get(header) != theirs.get(header)]
        edited = _edited_in_file(theirs, now, differing, self.exported_as(key))
        for header in differing:
            name = f"{self.table.name} {key}, {header}"
            cell = self.typed(key, line, header)
            mine = ours.cells.get(header, "")
            if edited is not None and header not in edited:
                # It is listed, because an edit that was imported and then typed back looks just the same.
                both = f"the study has {said(now.get(header, ''))}, and the file {said(cell)} as it was exported"
                self.outcome.changes.append(f"Kept: {name}: {both}")
                continue
            if edited is None:
                why = "both changed the row after the export" if self.export.marks else "the export is not on record"
                if not self.outcome.file_wins(f"{name}: {why}, the study has {said(mine)}, the file has {said(cell)}"):
                    continue
            elif not (cell or mine):
                self.outcome.warnings.append(f"{name} comes from the criteria, so it cannot be emptied here")
            else:
                self.outcome.changes.append(f"Taken: {name}: {said(mine)} -> {said(cell)}")
            if not self.table.values.same(header, mine, cell):
                self.table.change(ours, {header: cell})

    def typed(self, key: str, line: int, header: str) -> str:
        """The cell as the study's table is to have it."""
        cell = self.sheet.cells(line).get(header, "")
        if self.table.name != "lopa":
            return str(cell)
        if header in _FREQUENCIES and cell == UNKNOWN:
            return ""
        if header not in (*_FREQUENCIES, "Count") or isinstance(value_of(cell), str):
            return str(cell)
        row: Row | None = self.export.study.lopa.get(key)
        count = getattr(row, "count", None) if header == "Count" else None
        number = str(cell)
        if len(number.partition(".")[2]) == 3 and not number.startswith("0"):  # 1.250 might be read as 1250
            number += "0"
        return f"{number} {count.unit}".strip() if count else number


def _edited_in_file(theirs: Cells, now: Cells, differing: list[str], exported: str | None) -> Sequence[str] | None:
    """Which of the differing cells were edited in the workbook. None where both sides may have changed one.

    The row as it was exported has the study's value in just these cells, and the workbook's in all others.
    """
    if not differing or exported == mark(theirs):
        return ()
    if exported == mark(now):
        return differing
    for size in range(1, len(differing) if len(differing) <= _MOST_CELLS_TRIED else 0):
        for edited in combinations(differing, size):
            if exported == mark(compared(theirs | {header: now.get(header, "") for header in edited})):
                return edited
    return None
