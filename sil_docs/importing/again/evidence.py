"""Records are evidence. An import only ever adds to them, whatever its options."""

from sil_docs.importing.again.kept import GivenRow
from sil_docs.importing.again.outcome import Outcome
from sil_docs.importing.again.study_table import StudyTable
from sil_docs.importing.again.values import Cells, Values, fields_by_label, said_row
from sil_docs.model.display import counted

_NUMBERS = ("ID", "Work order")


def add_records(table: StudyTable, rows: list[GivenRow], outcome: Outcome) -> None:
    values = table.values
    by_subject: dict[object, list[Cells]] = {}
    by_order: dict[object, Cells] = {}
    for file in table.files:
        for ours in file.rows:
            by_subject.setdefault(_subject(values, ours.cells), []).append(ours.cells)
            by_order[_order(values, ours.cells)] = ours.cells
    known = 0
    for row in rows:
        alike = by_subject.get(_subject(values, row.cells), [])
        same = [cells for cells in alike if _is_same_record(values, cells, row.cells)]
        if same:
            alike.remove(same[0])  # two demands may fall on one day
            known += 1
            continue
        table.add(row.cells)
        earlier = by_order.get(_order(values, row.cells)) if row.cells.get("Work order") else None
        if earlier or alike:
            outcome.warnings.append(
                f"{table.name}: the study has {said_row(earlier or alike[0])}. The file has {said_row(row.cells)}. "
                "Both are kept. If one is wrong, give it a reason under Void"
            )
    if known:
        outcome.changes.append(f"{table.name}: the study has {counted(known, 'record')} of the file already")


def _value(values: Values, cells: Cells, field: str) -> object:
    if field not in values.kind.model_fields:
        return None
    header = values.kind.label(field)
    if header not in cells:
        return values.kind.model_fields[field].default
    value = values.value(header, values.renamed(header, cells[header]))
    return frozenset(value) if isinstance(value, tuple) and value else value


def _subject(values: Values, cells: Cells) -> object:
    return tuple(_value(values, cells, field) for field in values.kind.identity)


def _order(values: Values, cells: Cells) -> object:
    return cells.get("Work order"), _value(values, cells, "tag"), _value(values, cells, "sif")


def _is_same_record(values: Values, ours: Cells, theirs: Cells) -> bool:
    """Their free text may differ, and the study may say more, such as a reason under Void."""
    fields = fields_by_label(values.kind)
    for header in theirs:
        if header not in fields or fields[header] in getattr(values.kind, "remarks", ()):
            continue
        if header in _NUMBERS and header not in ours:
            continue
        if _value(values, ours, fields[header]) != _value(values, theirs, fields[header]):
            return False
    return True
