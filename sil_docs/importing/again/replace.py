"""Puts a file's rows in place of a table's, as --force does, and lists each edit that is lost."""

from sil_docs.importing.again.kept import GivenRow
from sil_docs.importing.again.referred import fill_gaps
from sil_docs.importing.again.study_table import StudyRow
from sil_docs.importing.again.values import said, said_row
from sil_docs.importing.again.versions import Versions


def replace_rows(versions: Versions) -> list[GivenRow]:
    """Returns the rows that the next revision is held against."""
    table = versions.table
    for key, row, successor in versions.in_order():
        if row.is_referred:
            fill_gaps(versions, key, row, is_forced=True)
        elif key in versions.ours:
            _replace_cells(versions, key, row, versions.ours[key])
        else:
            table.add(versions.renamed(row.cells), successor)
            if key in versions.base:
                versions.outcome.lose(f"{versions.name(key)} was deleted in the study, and comes back")
    if not all(row.is_referred for row in versions.given.values()):
        table.target.is_replaced = bool(table.target.rows)
        for key, ours in versions.ours.items():
            if key not in versions.given:
                _remove(versions, key, ours)
    return list(versions.given.values())


def _replace_cells(versions: Versions, key: str, row: GivenRow, ours: StudyRow) -> None:
    edits = versions.hand_edits(key)
    taken = {}
    for header in versions.values.differing(ours.cells, row.cells):
        mine, theirs = ours.cells.get(header, ""), row.cells.get(header, "")
        # Without its former names, a tag would lose its records. Without its typical, a SIF would lose its design.
        is_not_ours_to_empty = header in ("Formerly", "Typical", "With") or versions.givers(key, header, mine)
        if versions.table.agrees(ours, header, theirs) or (is_not_ours_to_empty and not theirs):
            continue
        in_row = ours.row.cells.get(header, "") if ours.row else ""
        if versions.only_adds_detail(key, header, theirs, replaced=in_row + versions.last_given(key, header)):
            continue
        if not versions.table.can_change(ours, header):
            if versions.last_given(key, header) or (theirs and not versions.is_extra(header)):
                versions.differs(key, header, mine, theirs)
            continue
        taken[header] = theirs
        change = f"{versions.name(key, header)}: {said(mine)} -> {said(theirs)}"
        if header in edits:
            versions.outcome.lose(change)
        elif mine:
            versions.outcome.changes.append(f"Taken: {change}")
    versions.table.change(ours, versions.renamed(taken))


def _remove(versions: Versions, key: str, ours: StudyRow) -> None:
    if ours.row is None or ours.row.file is not versions.table.target:
        return
    if any(row.is_referred for _, row in versions.others.get(key, [])):  # another file needs the row
        fill_gaps(versions, key, GivenRow({}), is_forced=True)
        return
    ours.row.is_removed = True
    text = f"{versions.name(key)}: {said_row(ours.row.cells)}"
    if versions.hand_edits(key) or not (key in versions.base or key in versions.others):
        versions.outcome.lose(f"the row {text}")
    else:
        versions.outcome.changes.append(f"Removed: {text}")
