"""Decides on one cell in which a file and the study differ.

`was` is what the file gave last time, `mine` is what the study has, and `theirs` is what the file gives now.
"""

import re

from sil_docs.importing.again.kept import GivenRow
from sil_docs.importing.again.pairing import WORKSHEETS
from sil_docs.importing.again.study_table import StudyRow
from sil_docs.importing.again.values import fields_by_label, said
from sil_docs.importing.again.versions import Versions
from sil_docs.importing.vetting import NOTE
from sil_docs.model.display import listed
from sil_docs.model.sif import OPEN_LEG, SUBSYSTEMS
from sil_docs.reading.header import quantity_of

_RESULT = re.compile(r"\b(?:PFD|PFH|RRF|SIL)")  # in a header: the file's own figure, which is no input


class CellMerge:
    def __init__(self, versions: Versions, *, is_update: bool) -> None:
        self.versions = versions
        self.table = versions.table
        self.values = versions.values
        self.outcome = versions.outcome
        self.is_update = is_update
        self.headers = {header for row in versions.given.values() for header in row.cells}
        self.deleted_columns = versions.deleted_columns() - {NOTE}
        earlier = {header for row in versions.base.values() for header in row.cells}
        new = [header for header in sorted(self.headers - earlier) if versions.is_extra(header)]
        self.new_extra_columns = [said(header) for header in new if not header.startswith("Import")]
        own = [key for key, row in versions.given.items() if not row.is_referred]
        known = [key for key in own if key in versions.ours and not self._is_only_referred(key)]
        # A list that shares only a few rows with the study, such as its logic solver, is another list.
        self.is_revision = 2 * len(known) >= len(own)

    def _is_only_referred(self, key: str) -> bool:
        others = self.versions.others.get(key, [])
        return key not in self.versions.base and bool(others) and all(row.is_referred for _, row in others)

    def decide(self, key: str, header: str, ours: StudyRow, row: GivenRow) -> bool | None:
        """Whether to take a cell in which the file and the study differ. None leaves the whole row as it is."""
        versions = self.versions
        was, mine, theirs = versions.last_given(key, header), ours.cells.get(header, ""), row.cells.get(header, "")
        file_is_unchanged = self.values.same(header, was, theirs)
        if header in self.deleted_columns and (file_is_unchanged or versions.is_extra(header)):
            column = f"the column {header} of {self.table.name}"
            self.outcome.changes.append(f"Kept: {column} stays deleted, as in the study")
            return False
        if key in versions.base and file_is_unchanged:
            return self.decide_on_hand_edit(key, header, ours, row)
        fixed_in = self.table.fixed_in(ours, header)
        if fixed_in and not (mine or was):
            if not versions.is_extra(header):
                versions.differs(key, header, mine, theirs)
            return False
        givers = versions.givers(key, header, mine)
        if givers and not (theirs or self.is_set_aside(header, row)):
            if not all(given.is_referred for _, given in givers):
                self.warn_that_it_stays(key, header, givers[0][0])
            return False
        if givers and all(given.is_referred for _, given in givers) and not (fixed_in or was):
            both = f"{givers[0][0]} mentions {said(mine)}, and this file says {said(theirs)}"
            self.outcome.warnings.append(f"{versions.name(key, header)}: {both}. This file's value is used")
            return True
        # With no earlier import on record, a blank in a worksheet may be a credit that the user has taken away.
        may_be_emptied = key not in versions.base and self.table.name in WORKSHEETS and not versions.is_extra(header)
        is_untouched = self.values.same(header, was, mine) and not (may_be_emptied or fixed_in)
        if self.is_update:
            return self.take(key, header, mine, theirs) if is_untouched else self.conflict(key, header, ours, theirs)
        if is_untouched and not mine:
            return True
        return self.decide_without_update(key, header, ours, row)

    def warn_that_it_stays(self, key: str, header: str, giver: str) -> None:
        if was := self.versions.last_given(key, header):
            name = self.versions.name(key, header)
            self.outcome.warnings.append(f"{name}: the file no longer has {said(was)}. It stays, as {giver} has it")

    def take(self, key: str, header: str, mine: str, theirs: str) -> bool:
        # If its header was only reworded, a whole column would be emptied, and a default might stand in for it.
        sets_a_result = self.is_figure(header) or header in ("SIF", "Target SIL", "Mode")
        if sets_a_result and header not in self.headers and self.new_extra_columns:
            return self.outcome.file_wins(
                f"{self.table.name}: the last import had the column {header}. The file now gives none of it, but has "
                f"the unknown {listed(self.new_extra_columns, 8)}. If that is the same column, name it with --map"
            )
        self.outcome.changes.append(f"Taken: {self.versions.name(key, header)}: {said(mine)} -> {said(theirs)}")
        return True

    def conflict(self, key: str, header: str, ours: StudyRow, theirs: str) -> bool:
        last = "no earlier import of it is on record"
        if key in self.versions.base:
            last = f"the last import had {said(self.versions.last_given(key, header))}"
        both = f"the study has {said(ours.cells.get(header, ''))}, the file has {said(theirs)}"
        conflict = f"{self.versions.name(key, header)}: {last}, {both}"
        return self.outcome.file_wins(conflict, self.table.fixed_in(ours, header))

    def decide_without_update(self, key: str, header: str, ours: StudyRow, row: GivenRow) -> bool | None:
        theirs = row.cells.get(header, "")
        fixed_in = self.table.fixed_in(ours, header)
        has_base = key in self.versions.base
        self.versions.differs(key, header, ours.cells.get(header, ""), theirs)
        if not (theirs or self.is_set_aside(header, row)) or (fixed_in and not has_base):
            return False
        if has_base or self.is_revision:
            self.outcome.overwritten.append(fixed_in or (ours.row.file if ours.row else self.table.target).path)
        return None

    def decide_on_hand_edit(self, key: str, header: str, ours: StudyRow, row: GivenRow) -> bool:
        """It stays, unless it stands for something that the import could not use, and the file has changed that."""
        name = self.versions.name(key, header)
        mine, theirs = ours.cells.get(header, ""), row.cells.get(header, "")
        before = self.versions.base[key].cells
        changed = [other for other in self.values.differing(before, row.cells) if _holds_unusable_text(other)]
        is_unsettled = self.is_set_aside(header, row) or self.has_open_leg(header, row)
        if not (changed and is_unsettled):
            self.outcome.changes.append(f"Kept: {name}: the study has {said(mine)}, and the file still {said(theirs)}")
            return False
        shown = min(changed, key=lambda other: other == NOTE)  # the note only where there is nothing shorter
        change = f"{shown} was {said(before.get(shown, ''))}, and is now {said(row.cells.get(shown, ''))}"
        conflict = f"{name}: {said(mine)} was typed by hand for what the import could not use, but {change}"
        if self.is_update:
            return self.outcome.file_wins(conflict, self.table.fixed_in(ours, header))
        self.outcome.warnings.append(conflict)
        return False

    def is_set_aside(self, header: str, row: GivenRow) -> bool:
        """Whether the file may have a value that could not be used. The study's older one must not pass for it."""
        if header in row.cells:
            return False
        if self.table.name == "sifs":  # a SIF has a note for any guess, so the note alone says little
            return f"Imported {header}" in row.cells
        return NOTE in row.cells and self.is_figure(header)

    def has_open_leg(self, header: str, row: GivenRow) -> bool:
        return fields_by_label(self.values.kind).get(header) in SUBSYSTEMS and OPEN_LEG in row.cells.get(header, "")

    def is_figure(self, header: str) -> bool:
        field = fields_by_label(self.values.kind).get(header)
        return field in ("device", "kind") or quantity_of(self.values.kind, field) is not None


def _holds_unusable_text(header: str) -> bool:
    return header == NOTE or (header.startswith("Imported ") and not _RESULT.search(header))
