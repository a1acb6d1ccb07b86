"""Merges a file into a table, by id and cell by cell, three ways."""

from sil_docs.importing.again.cell_merge import CellMerge
from sil_docs.importing.again.kept import GivenRow
from sil_docs.importing.again.pairing import WORKSHEETS, scenario_of
from sil_docs.importing.again.referred import fill_gaps
from sil_docs.importing.again.study_table import StudyRow
from sil_docs.importing.again.values import Cells, said_row
from sil_docs.importing.again.versions import Versions
from sil_docs.model.display import listed

_CREDITS = ("IPLs", "Modifiers")


class Merge:
    """With `is_update`, it takes what only the file changed. Without, it only adds rows and fills blank cells."""

    def __init__(self, versions: Versions, *, is_update: bool, is_whole: bool) -> None:
        """`is_whole`: all sheets of the last import were read, so a row that is missing was deleted."""
        self.versions = versions
        self.table = versions.table
        self.values = versions.values
        self.outcome = versions.outcome
        self.is_update = is_update
        self.is_whole = is_whole
        self.is_worksheet = self.table.name in WORKSHEETS
        self.cells = CellMerge(versions, is_update=is_update)
        self.earlier_ids: dict[tuple[str, ...], str] = {}
        self.present_ids: dict[tuple[str, ...], str] = {}
        if self.is_worksheet:
            self.present_ids = {scenario_of(self.table.name, row.cells): key for key, row in versions.given.items()}
            self.earlier_ids = {scenario_of(self.table.name, row.cells): key for key, row in versions.base.items()}

    def run(self) -> list[GivenRow]:
        """Returns the rows that the next revision is held against."""
        versions = self.versions
        if not self.is_update:  # a row that the file renames
            self.outcome.overwritten += [file.path for file in self.table.files if file.is_changed]
        for key, row, successor in versions.in_order():
            if row.is_referred:
                if key in versions.base and not self.is_whole:  # the rest of it may be on a sheet that is not read
                    row.cells = versions.base[key].cells | row.cells
                fill_gaps(versions, key, row, is_update=self.is_update)
            elif key in versions.ours:
                self.merge_row(key, row, versions.ours[key])
            else:
                self.new_row(key, row, successor)
        missing = {key: row for key, row in versions.base.items() if key not in versions.given}
        gone = [key for key, row in missing.items() if key in versions.ours and not row.is_referred]
        if self.is_update and self.is_whole:
            for key in gone:
                self.deleted_row(key, versions.ours[key])
            self.warn_of_removed_rows(gone)
            self.report_rows_of_unknown_origin()
            return list(versions.given.values())
        if gone and self.is_whole:
            rows = f"{self.table.name} {listed(gone, 20)}"
            self.outcome.warnings.append(f"The file no longer has {rows}. Only --update removes rows")
        kept = dict(versions.given)
        for key, row in kept.items():
            if key in versions.base and not self.is_update:  # what is not taken now is left for an update to take
                before = versions.base[key].cells
                cells = row.cells | before if row.is_referred else before | row.cells
                kept[key] = GivenRow(cells, row.made_id, row.is_referred)
        return [*kept.values(), *missing.values()]

    def warn_of_removed_rows(self, gone: list[str]) -> None:
        """The rows of a sheet that is no longer understood are missing too, and so are those that an excerpt omits."""
        removed = [key for key in gone if (row := self.versions.ours[key].row) and row.is_removed]
        if len(removed) > 1:
            self.outcome.warnings.append(
                f"{len(removed)} rows of {self.table.name} are removed: {listed(removed, 8)}. "
                "Check that the file has deleted them, and that they are not under 'Could not be used'"
            )

    def report_rows_of_unknown_origin(self) -> None:
        versions = self.versions
        if versions.has_base or all(row.is_referred for row in versions.given.values()):
            return
        if keys := [key for key in versions.ours if key not in versions.given and key not in versions.others]:
            self.outcome.warnings.append(
                f"Only the study has {self.table.name} {listed(keys, len(keys))}. No earlier import of this file is "
                "on record, so these rows stay. Remove those that the file has deleted"
            )

    def new_row(self, key: str, row: GivenRow, successor: StudyRow | None) -> None:
        name = self.versions.name(key)
        base = self.versions.base.get(key)
        if base and not base.is_referred:
            changed = self.values.differing(base.cells, row.cells)
            if not (changed and self.is_update):
                self.outcome.changes.append(f"Kept: {name} stays deleted, as in the study")
                if changed:
                    self.outcome.overwritten.append(self.table.target.path)
                return
            was, now = (said_row({header: of.cells.get(header, "") for header in changed}) for of in (base, row))
            if not self.outcome.file_wins(
                f"{name}: the last import had {was}, the study deleted it, the file has {now}"
            ):
                return
        # A column that was deleted by hand comes back only where a result may rest on it.
        left_out = {header: cell for header, cell in row.cells.items() if self.stays_deleted(header)}
        if left_out:
            self.outcome.warnings.append(f"{name}: left out, as the study has deleted the column: {said_row(left_out)}")
        cells = {header: cell for header, cell in row.cells.items() if header not in left_out}
        self.table.add(self.versions.renamed(cells), successor)
        if self.is_update:
            self.outcome.changes.append(f"Added: {name}")

    def stays_deleted(self, header: str) -> bool:
        is_text = self.table.name in ("hazop", "nodes") or self.versions.is_extra(header)
        return is_text and header in self.cells.deleted_columns

    def deleted_row(self, key: str, ours: StudyRow) -> None:
        name = self.versions.name(key)
        if key in self.versions.others or ours.row is None:
            giver = self.versions.others[key][0][0] if key in self.versions.others else ours.fixed_in
            self.outcome.warnings.append(f"The file no longer has {name}. It stays, because {giver} has it")
            if ours.row and all(row.is_referred for _, row in self.versions.others[key]):
                fill_gaps(self.versions, key, GivenRow({}), is_update=True)  # without the values of this file
            return
        if edits := self.versions.hand_edits(key):
            was = said_row({header: self.versions.base[key].cells.get(header, "") for header in edits})
            conflict = f"{name}: the last import had {was}, the study has {said_row(edits)}, the file deleted the row"
            if not self.outcome.file_wins(conflict):
                return
        ours.row.is_removed = True
        self.outcome.changes.append(f"Removed: {name}: {said_row(ours.row.cells)}")

    def merge_row(self, key: str, row: GivenRow, ours: StudyRow) -> None:
        base = self.versions.base.get(key)
        headers = [*row.cells, *(base.cells if base else ())]
        if base is None and self.is_worksheet:  # a layer that the file has dropped must not keep its credit unseen
            headers += [header for header in ours.cells if header in self.cells.headers or header in _CREDITS]
        headers += [header for header in ours.cells if self.cells.is_set_aside(header, row)]
        headers = [header for header in dict.fromkeys(headers) if header != self.values.key_header]
        taken = self.edits_of_another_scenario(key, row, ours)
        disputed = False
        for header in headers:
            theirs = row.cells.get(header, "")
            if header in taken or self.table.agrees(ours, header, theirs):
                continue
            if self.versions.only_adds_detail(key, header, theirs, replaced=self.versions.last_given(key, header)):
                continue
            decision = self.cells.decide(key, header, ours, row)
            disputed |= decision is None
            if decision:
                taken[header] = theirs
        if not disputed:  # the data of two different devices must not be mixed in one row
            self.table.change(ours, self.versions.renamed(taken))
            if not self.is_update:
                self.versions.report_filled(key, taken)

    def edits_of_another_scenario(self, key: str, row: GivenRow, ours: StudyRow) -> Cells:
        """A file that numbers its rows anew gives an id to another scenario. Returns the edits that are to go."""
        if not self.is_worksheet or key not in self.versions.base:
            return {}
        scenario = scenario_of(self.table.name, row.cells)
        before = scenario_of(self.table.name, self.versions.base[key].cells)
        earlier_id = self.earlier_ids.get(scenario, key)
        moved_to = self.present_ids.get(before, key)
        if scenario == before or (earlier_id == key and moved_to == key):
            return {}
        moved = f"the file has moved its scenario to {moved_to}" if moved_to != key else f"it was {earlier_id} before"
        name = self.versions.name(key)
        self.outcome.warnings.append(f"{name} is another scenario now: {moved}. Check what refers to it")
        differing = self.values.differing(ours.cells, row.cells)
        edits = {header: cell for header, cell in self.versions.hand_edits(key).items() if header in differing}
        if edits and self.outcome.file_wins(f"{name}: the study has {said_row(edits)}, but {moved}"):
            return {header: row.cells.get(header, "") for header in edits}
        return {}
