"""A row that a file only refers to, as a register does to a tag, or a sheet of components to a device.

It fills the study's blanks. It changes no value but one that this file alone has put there.
"""

from sil_docs.importing.again.kept import GivenRow
from sil_docs.importing.again.pairing import WORKSHEETS
from sil_docs.importing.again.values import said
from sil_docs.importing.again.versions import Versions


def fill_gaps(versions: Versions, key: str, row: GivenRow, *, is_update: bool = False, is_forced: bool = False) -> None:
    is_revised = is_update or is_forced
    base = versions.base[key].cells if key in versions.base else {}
    ours = versions.ours.get(key)
    if ours is None:
        stays_deleted = is_update and base and not versions.values.differing(base, row.cells)
        if not stays_deleted:
            versions.table.add(versions.renamed(row.cells))
        return
    # A rate or a model that the file no longer gives must not stay in use.
    withdrawn = {} if versions.table.name in WORKSHEETS else dict.fromkeys(base, "")
    taken = {}
    for header, theirs in (withdrawn | row.cells).items():
        if header == versions.values.key_header or versions.table.agrees(ours, header, theirs):
            continue
        mine = ours.cells.get(header, "")
        was = base.get(header, "") if is_revised else ""
        is_from_elsewhere = bool(versions.givers(key, header, mine)) or not versions.table.can_change(ours, header)
        name = versions.name(key, header)
        if not is_from_elsewhere and versions.values.same(header, was, mine):
            taken[header] = theirs
            if mine:
                versions.outcome.changes.append(f"Taken: {name}: {said(mine)} -> {said(theirs)}")
        elif not is_from_elsewhere and was and not versions.values.same(header, was, theirs):
            conflict = (
                f"{name}: the last import had {said(was)}, the study has {said(mine)}, the file has {said(theirs)}"
            )
            if is_forced:
                versions.outcome.lose(conflict)
            if is_forced or versions.outcome.file_wins(conflict):
                taken[header] = theirs
        elif (mine and (theirs or not is_from_elsewhere)) or (theirs and not versions.is_extra(header)):
            versions.differs(key, header, mine, theirs)
    versions.table.change(ours, versions.renamed(taken))
    versions.report_filled(key, taken)
