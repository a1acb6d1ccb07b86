"""A draft's rows as the file gives them to the study: each with its id, and its cells by header."""

from collections.abc import Sequence

from sil_docs.importing.again.kept import GivenRow, KeptSource
from sil_docs.importing.again.pairing import MADE_ID, WORKSHEETS, earlier_rows, scenario_of
from sil_docs.importing.again.study_table import StudyTable
from sil_docs.importing.again.values import said
from sil_docs.importing.columns import IMPORTED
from sil_docs.importing.draft import DraftRow, ImportReport
from sil_docs.importing.ids import with_ids
from sil_docs.importing.writing import extra_header
from sil_docs.reading.study_format import EVERY_TABLE


def given_rows(table: str, rows: Sequence[DraftRow]) -> list[GivenRow]:
    kind = EVERY_TABLE[table]
    fields = {name for row in rows for name in row.cells}
    headers = {header: extra_header(kind, header, fields) for header in {name for row in rows for name in row.extra}}
    given = []
    for row in rows:
        cells = {kind.label(name): str(cell) for name, cell in row.cells.items() if cell}
        for header, cell in row.extra.items():
            if cell:
                name = headers[header]
                cells[f"Imported {name}" if name in cells else name] = str(cell)
        given.append(GivenRow(cells, row.made_id, row.only_fills_gaps))
    return given


def identified(table: str, rows: list[DraftRow], report: ImportReport) -> list[DraftRow]:
    """The rows, each with an id that no other has. Records need none."""
    kind = EVERY_TABLE[table]
    if not kind.unique:
        return rows
    key = kind.identity[0]
    own = [row for row in rows if not row.only_fills_gaps]
    if table in IMPORTED:
        written = {id(row): " ".join(row.cells.get(key, "").split()) for row in own}
        own = with_ids(table, own, report)
        for row in own:
            if table in WORKSHEETS and row.cells[key] != written.get(id(row)):
                row.made_id = row.cells[key]
    by_key: dict[str, DraftRow] = {}
    for row in (*own, *(row for row in rows if row.only_fills_gaps)):
        name = " ".join(row.cells.get(key, "").split())
        if not name:
            report.unused.append(f"{row.where} has no {kind.label(key)}: {' | '.join(row.cells.values())}")
            continue
        row.cells[key] = name
        first = by_key.setdefault(name, row)
        if first is not row:
            _join(table, first, row, report)
    return list(by_key.values())


def _join(table: str, first: DraftRow, row: DraftRow, report: ImportReport) -> None:
    kind = EVERY_TABLE[table]
    for field, cell in row.cells.items():
        if cell and first.cells.setdefault(field, cell) != cell:
            name = f"{table} {first.cells[kind.identity[0]]}, {kind.label(field)}"
            both = f"{first.where} says {said(first.cells[field])} and {row.where} says {said(cell)}"
            report.warnings.append(f"{name}: {both}. The first is used")
    for header, cell in row.extra.items():
        first.keep(header, cell)


def keep_ids(
    rows: list[DraftRow], table: StudyTable, sources: Sequence[KeptSource], report: ImportReport, *, reworded: bool
) -> None:
    """A row whose id was made from its content gets the id that it has in the study. `sources[0]` is its own."""
    made = [row for row in rows if row.made_id]
    given = given_rows(table.name, made)
    earlier = _earlier(table, sources)
    pairs = earlier_rows(table.name, given, earlier, reworded=reworded)
    taken = {row.cells["id"] for row in rows if not row.made_id}
    pairs = {index: old for index, old in pairs.items() if earlier[old].cells["ID"] not in taken}
    taken |= {earlier[old].cells["ID"] for old in pairs.values()}
    for index, row in enumerate(made):
        if index not in pairs:
            while row.cells["id"] in taken:
                row.cells["id"] += "-2"
            taken.add(row.cells["id"])
            continue
        before = earlier[pairs[index]]
        row.cells["id"] = before.cells["ID"]
        if scenario_of(table.name, before.cells) != scenario_of(table.name, given[index].cells):
            name = f"{table.name} {row.cells['id']}"
            report.warnings.append(f"{row.where} has no id. It is taken as a rewording of {name}, and keeps that id")


def _earlier(table: StudyTable, sources: Sequence[KeptSource]) -> list[GivenRow]:
    """Where nothing was kept of the last import, the study's own rows stand in for it."""
    if table.name in sources[0].tables:
        return [row for row in sources[0].tables[table.name] if row.made_id]
    of_others = {row.cells["ID"] for source in sources for row in source.tables.get(table.name, [])}
    ours = [row for key, row in table.rows.items() if MADE_ID.fullmatch(key) and key not in of_others]
    return [GivenRow(row.cells, row.key) for row in ours]
