"""Ids that depend on a row's own content and never on its place, so that a revised worksheet is a small diff."""

from hashlib import sha256

from sil_docs.importing.columns import IMPORTED
from sil_docs.importing.draft import DraftRow, ImportReport
from sil_docs.model.entry import without_case
from sil_docs.model.location import quoted
from sil_docs.reading.study_format import TABLES

_PREFIXES = {"hazop": "H", "lopa": "L"}
_NAMES = {"instruments": "tag", "devices": "device name", "nodes": "node name", "layers": "id or description"}


def digest(parts: tuple[str, ...], length: int) -> str:
    return sha256("\0".join(map(without_case, parts)).encode("utf-8")).hexdigest()[:length]


def with_ids(table: str, rows: list[DraftRow], report: ImportReport) -> list[DraftRow]:
    """The rows, each with an id that no other has."""
    if table not in IMPORTED:
        return rows  # their reader has named them, and a record has no name
    if table not in _PREFIXES:
        return _one_per_name(table, rows, report)
    taken: set[str] = set()
    copies: dict[str, int] = {}
    for row in rows:
        given = " ".join(row.cells.get("id", "").split())
        name = given or f"{_PREFIXES[table]}-{digest(row.identity, 6)}"
        if name in taken:
            content = (*row.cells.values(), *row.extra.values())
            name = f"{name}-{digest(row.identity if given else content, 4)}"
            if given:
                report.warnings.append(f"{row.where}: the id {quoted(given)} is repeated, so this row is {name}")
        stem = name
        while name in taken:
            copies[stem] = copies.get(stem, 1) + 1
            name = f"{stem}-{copies[stem]}"
        taken.add(name)
        row.cells["id"] = name
        if row.hazard:
            row.cells["hazop"] = row.hazard.cells["id"]
    return rows


def named_rows(table: str, rows: list[DraftRow], report: ImportReport) -> list[DraftRow]:
    """The rows, less those of a register that have no name. A worksheet's row gets one later."""
    if table not in _NAMES:
        return rows
    named = []
    for row in rows:
        if row.cells.get(TABLES[table].identity[0], "").strip():
            named.append(row)
        else:
            text = " | ".join((*row.cells.values(), *row.extra.values()))
            report.unused.append(f"{row.where} has no {_NAMES[table]}, and is left out: {text}")
    return named


def _one_per_name(table: str, rows: list[DraftRow], report: ImportReport) -> list[DraftRow]:
    """A tag is one device: a second row of it fills the first one's gaps, and what contradicts it is set aside."""
    kind = TABLES[table]
    key = kind.identity[0]
    first_rows: dict[str, DraftRow] = {}
    # A row that is only referred to comes last, so that it never contradicts one that the file gives in full.
    for row in sorted(named_rows(table, rows, report), key=lambda row: row.only_fills_gaps):
        name = " ".join(row.cells[key].split())
        row.cells[key] = name
        first = first_rows.setdefault(name, row)
        if first is row:
            continue
        if not row.only_fills_gaps:
            report.warnings.append(f"{row.where}: {quoted(name)} is repeated, and is joined to {first.where}")
            first.doubts += row.doubts
            first.remarks += row.remarks
        for field, text in row.cells.items():
            if first.cells.setdefault(field, text) != text:
                first.keep(kind.label(field), text)
                if not row.only_fills_gaps:
                    first.doubts.append(f"{kind.label(field)}: {row.where} says {quoted(text)} instead")
        for header, text in row.extra.items():
            first.keep(header, text)
    return list(first_rows.values())
