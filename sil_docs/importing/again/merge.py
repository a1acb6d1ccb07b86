"""Merges a file into a table, by id and cell by cell, three ways."""

from sil_docs.importing.again.kept import GivenRow
from sil_docs.importing.again.pairing import WORKSHEETS, scenario_of
from sil_docs.importing.again.study_table import StudyRow
from sil_docs.importing.again.values import Cells, fields_by_label, said, said_row
from sil_docs.importing.again.versions import Versions
from sil_docs.importing.vetting import NOTE
from sil_docs.model.display import listed
from sil_docs.reading.header import quantity_of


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
        self.headers = {header for row in versions.given.values() for header in row.cells}
        self.deleted_columns = versions.deleted_columns() - {NOTE}
        own = [key for key, row in versions.given.items() if not row.is_referred]
        known = [key for key in own if key in versions.ours and not self._is_only_referred(key)]
        # A list that shares only a few rows with the study, such as its logic solver, is another list.
        self.is_revision = 2 * len(known) >= len(own)
        self.earlier_ids: dict[tuple[str, ...], str] = {}
        self.present_ids: dict[tuple[str, ...], str] = {}
        if self.is_worksheet:
            self.present_ids = {scenario_of(self.table.name, row.cells): key for key, row in versions.given.items()}
            self.earlier_ids = {scenario_of(self.table.name, row.cells): key for key, row in versions.base.items()}

    def _is_only_referred(self, key: str) -> bool:
        others = self.versions.others.get(key, [])
        return key not in self.versions.base and bool(others) and all(row.is_referred for _, row in others)

    def run(self) -> list[GivenRow]:
        """Returns the rows that the next revision is held against."""
        versions = self.versions
        if not self.is_update:  # a row that the file renames
            self.outcome.overwritten += [file.path for file in self.table.files if file.is_changed]
        for key, row, successor in versions.in_order():
            if row.is_referred:
                versions.fill_gaps(key, row, is_revised=self.is_update)
            elif key in versions.ours:
                self.merge_row(key, row, versions.ours[key])
            else:
                self.new_row(key, row, successor)
        missing = {key: row for key, row in versions.base.items() if key not in versions.given}
        gone = [key for key, row in missing.items() if key in versions.ours and not row.is_referred]
        if self.is_update and self.is_whole:
            for key in gone:
                self.deleted_row(key, versions.ours[key])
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
        is_text = self.table.name in ("hazop", "nodes") or self.is_extra(header)
        return is_text and header in self.deleted_columns

    def deleted_row(self, key: str, ours: StudyRow) -> None:
        name = self.versions.name(key)
        if key in self.versions.others or ours.row is None:
            giver = self.versions.others[key][0][0] if key in self.versions.others else ours.fixed_in
            self.outcome.warnings.append(f"The file no longer has {name}. It stays, because {giver} has it")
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
            headers += [header for header in ours.cells if header in self.headers or header == "IPLs"]
        headers += [header for header in ours.cells if self.is_set_aside(header, row)]
        headers = [header for header in dict.fromkeys(headers) if header != self.values.key_header]
        taken = self.edits_of_another_scenario(key, row, ours)
        disputed = False
        for header in headers:
            theirs = row.cells.get(header, "")
            if header in taken or self.table.agrees(ours, header, theirs):
                continue
            decision = self.decide(key, header, ours, theirs)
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

    def decide(self, key: str, header: str, ours: StudyRow, theirs: str) -> bool | None:
        """Whether to take a cell in which the file and the study differ. None leaves the whole row as it is."""
        name = self.versions.name(key, header)
        base = self.versions.base.get(key)
        mine = ours.cells.get(header, "")
        was = base.cells.get(header, "") if base else ""
        fixed_in = "" if self.table.can_change(ours, header) else ours.fixed_in
        givers = self.versions.givers(key, header, mine)
        if header in self.deleted_columns and (self.values.same(header, was, theirs) or self.is_extra(header)):
            self.outcome.changes.append(
                f"Kept: the column {header} of {self.table.name} stays deleted, as in the study"
            )
            return False
        if base and self.values.same(header, was, theirs):
            self.warn_of_corrected_cell(key, header, mine)
            self.outcome.changes.append(f"Kept: {name}: the study has {said(mine)}, and the file still {said(theirs)}")
            return False
        is_set_aside = self.is_set_aside(header, self.versions.given[key])
        if (givers and not (theirs or is_set_aside)) or (fixed_in and not mine and not was):
            return False
        if givers and all(row.is_referred for _, row in givers) and not (fixed_in or was):
            both = f"{givers[0][0]} mentions {said(mine)}, and this file says {said(theirs)}"
            self.outcome.warnings.append(f"{name}: {both}. This file's value is used")
            return True
        # With no earlier import on record, a blank in a worksheet may be a credit that the user has taken away.
        may_be_emptied = base is None and self.is_worksheet and not self.is_extra(header)
        is_untouched = self.values.same(header, was, mine) and not may_be_emptied
        if is_untouched and not fixed_in and (self.is_update or not mine):
            if self.is_update:
                self.outcome.changes.append(f"Taken: {name}: {said(mine)} -> {said(theirs)}")
            return True
        if self.is_update:
            last = f"the last import had {said(was)}" if base else "no earlier import of it is on record"
            conflict = f"{name}: {last}, the study has {said(mine)}, the file has {said(theirs)}"
            return self.outcome.file_wins(conflict, fixed_in)
        self.versions.differs(key, header, mine, theirs)
        if not (theirs or is_set_aside) or (fixed_in and not base):
            return False
        if base or self.is_revision:
            self.outcome.overwritten.append(fixed_in or (ours.row.file if ours.row else self.table.target).path)
        return None

    def is_extra(self, header: str) -> bool:
        return header not in fields_by_label(self.values.kind)

    def is_set_aside(self, header: str, row: GivenRow) -> bool:
        """Whether the file may have a figure that could not be used. The study's older one must not pass for it."""
        field = fields_by_label(self.values.kind).get(header)
        is_figure = field in ("device", "kind") or quantity_of(self.values.kind, field) is not None
        return is_figure and NOTE in row.cells and header not in row.cells

    def warn_of_corrected_cell(self, key: str, header: str, mine: str) -> None:
        """The user may have typed a value in place of one that the import set aside, and that has changed now."""
        before, row = self.versions.base[key], self.versions.given[key]
        changed = [other for other in self.values.differing(before.cells, row.cells) if other.startswith("Import")]
        if changed and self.is_set_aside(header, row):
            name = self.versions.name(key, header)
            self.outcome.warnings.append(f"{name}: {said(mine)} was typed by hand, but {changed[0]} has changed since")
