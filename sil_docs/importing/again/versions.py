"""The versions of one table that an import holds against each other."""

from collections.abc import Iterator, Sequence

from sil_docs.importing.again.kept import GivenRow, KeptSource
from sil_docs.importing.again.outcome import Outcome
from sil_docs.importing.again.pairing import WORKSHEETS
from sil_docs.importing.again.study_table import StudyRow, StudyTable
from sil_docs.importing.again.values import Cells, fields_by_label, said, said_row
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.fields import split_list


class Versions:
    """The study's rows (`table`), the file's (`given`) and those that it gave last time (`base`), by today's ids."""

    def __init__(
        self, table: StudyTable, rows: list[GivenRow], sources: Sequence[KeptSource], outcome: Outcome
    ) -> None:
        """`sources[0]` is the file's own."""
        self.table = table
        self.values = table.values
        self.outcome = outcome
        self.given: dict[str, GivenRow] = {}
        for row in rows:
            self._give(row)
        self.has_base = table.name in sources[0].tables
        self.base = {self.values.key(row.cells): row for row in sources[0].tables.get(table.name, [])}
        self.others: dict[str, list[tuple[str, GivenRow]]] = {}  # by id: each other file that gives the row
        for source in sources[1:]:
            for row in source.tables.get(table.name, []):
                self.others.setdefault(self.values.key(row.cells), []).append((source.file, row))
        self.ours = dict(table.rows)
        self._follow_new_ids()
        if table.name not in WORKSHEETS:
            self._warn_of_near_names()

    def _give(self, row: GivenRow) -> None:
        key = self.values.key(row.cells)
        written = row.cells[self.values.key_header]
        if key != written:
            self.outcome.warnings.append(f"{self.table.name} {written} is read as {key}, its name in the study now")
        if key in self.given:  # under its former name and under its present one
            first = self.given[key].cells
            for header in self.values.differing(first, first | row.cells):
                both = f"{said(first.get(header, ''))} and {said(row.cells[header])}"
                self.outcome.warnings.append(f"{self.name(key, header)}: the file has {both}. The first is used")
        self.given.setdefault(key, row)

    def _follow_new_ids(self) -> None:
        """The file may rename a row with `Formerly`, and the user or Excel may have changed an id in the study."""
        for key, row in self.given.items():
            for former in split_list(row.cells.get("Formerly", ""), ";,\n"):
                if key not in self.ours and former in self.ours and former not in self.given and self.ours[former].row:
                    self.ours[key] = self.ours.pop(former)
                    self.table.change(self.ours[key], {self.values.key_header: key})
                    self.outcome.changes.append(f"Renamed: {self.name(former)} is now {key}")
                    if former in self.base:
                        self.base[key] = self.base.pop(former)
        if self.table.name not in WORKSHEETS:  # two tags may well be alike in every cell
            return
        unknown = [
            key for key in self.ours if key not in self.base and key not in self.given and key not in self.others
        ]
        for key in [key for key in self.base if key not in self.ours]:
            alike = [
                other for other in unknown if not self.values.differing(self.base[key].cells, self.ours[other].cells)
            ]
            if len(alike) == 1:
                unknown.remove(alike[0])
                self.ours[key] = self.ours.pop(alike[0])
                self.outcome.changes.append(f"Kept: {self.name(key)} has the id {alike[0]} in the study")

    def _warn_of_near_names(self) -> None:
        """The study takes PT-1 and pt 1 as two tags."""
        known = {letters_and_digits(key): key for key in self.ours}
        for key in self.given:
            if key not in self.ours and (near := known.get(letters_and_digits(key))):
                self.outcome.warnings.append(f"{self.name(key)} is a new row beside {near}. Are they one and the same?")

    def deleted_columns(self) -> set[str]:
        """Those that the last import wrote, and that no file of the table has any more."""
        present = {header for file in self.table.files for header in file.headers}
        rows = [(row, self.ours[key]) for key, row in self.base.items() if key in self.ours]
        return {header for row, ours in rows for header in row.cells if header not in ours.cells} - present

    def name(self, key: str, header: str = "") -> str:
        return f"{self.table.name} {key}, {header}" if header else f"{self.table.name} {key}"

    def in_order(self) -> Iterator[tuple[str, GivenRow, StudyRow | None]]:
        """Each row of the file, with the next one that the study has: a new row is written before that."""
        successors: list[StudyRow | None] = []
        successor = None
        for key, row in reversed(self.given.items()):
            successors.append(None if row.is_referred else successor)
            if not row.is_referred:
                successor = self.ours.get(key, successor)
        for (key, row), successor in zip(self.given.items(), reversed(successors), strict=True):
            yield key, row, successor

    def renamed(self, cells: Cells) -> Cells:
        return {header: self.values.renamed(header, cell) for header, cell in cells.items()}

    def givers(self, key: str, header: str, cell: str) -> list[tuple[str, GivenRow]]:
        """The other files that gave this value."""
        others = self.others.get(key, []) if cell else []
        return [(file, row) for file, row in others if self.values.same(header, row.cells.get(header, ""), cell)]

    def last_given(self, key: str, header: str) -> str:
        return self.base[key].cells.get(header, "") if key in self.base else ""

    def is_extra(self, header: str) -> bool:
        return header not in fields_by_label(self.values.kind)

    def only_adds_detail(self, key: str, header: str, cell: str, *, replaced: str) -> bool:
        """Whether the study has the cell's votes and tags, with parameters or devices of its own on top.

        Those in `replaced`, the text that the cell takes the place of, are not its own: they have to go.
        """
        outline = self.ours[key].outline.get(header)
        had_detail = ":" in replaced or " with " in replaced
        return outline is not None and not had_detail and self.values.same(header, outline, cell)

    def hand_edits(self, key: str) -> Cells:
        """The cells of a row of the study that no import wrote. One that was emptied is blank."""
        cells = self.ours[key].cells
        base = self.base[key].cells if key in self.base else {}
        edits = {header: cells.get(header, "") for header in self.values.differing(cells, base)}
        return {header: cell for header, cell in edits.items() if not self.givers(key, header, cell)}

    def report_filled(self, key: str, taken: Cells) -> None:
        """A row that an import has made is expected to fill up. One that the user wrote is not."""
        filled = {header: cell for header, cell in taken.items() if header not in self.ours[key].cells}
        if filled and key not in self.others:
            self.outcome.changes.append(f"Filled in: {self.name(key)}: {said_row(filled)}")

    def differs(self, key: str, header: str, mine: str, theirs: str) -> None:
        both = f"the study has {said(mine)} and the file {said(theirs)}"
        self.outcome.warnings.append(f"{self.name(key, header)}: {both}. The study's value stays")
