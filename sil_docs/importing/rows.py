"""A record of a worksheet as a row of one of the study's tables."""

import re
from dataclasses import replace

from sil_docs.importing.actions import ACTION_FIELDS, ActionItems, action_cells
from sil_docs.importing.banners import TITLE
from sil_docs.importing.cells import is_nothing, item_name, items, joined, number, unnumbered, without_blanks
from sil_docs.importing.columns import FACTORS, RESULTS, VALUES, SourceColumn, fields_of, first_with_role, row_class
from sil_docs.importing.contents import says_something
from sil_docs.importing.draft import DraftRow, ImportReport
from sil_docs.importing.equipment import finish_device, finish_instrument
from sil_docs.importing.factors import add_factors
from sil_docs.importing.joining import LISTS, describes_an_item, list_on_left
from sil_docs.importing.recommendations import finish_entry
from sil_docs.importing.registers import finish_layer
from sil_docs.importing.source_record import RecordCell, SourceRecord
from sil_docs.importing.source_sheet import Place
from sil_docs.model.design_columns import EARN_CREDIT
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.numbers import DecimalMark
from sil_docs.model.quantities import Amount, Duration, Probability, Quantity, Rate
from sil_docs.reading.header import quantity_of
from sil_docs.reading.synonyms import interval_text

_PROSE = ("node", "deviation", "guide_word", "parameter", "cause", "consequence", "initiating_event")
_BARE_NUMBER = re.compile(r"[\d.,]+([eE][-+]?\d+)?")
_GUIDE_WORD = re.compile(r"(?i)no|none|more|less|high|low|reverse")
_USUAL_UNITS: dict[type[Quantity], str] = {Rate: "/h or FIT", Duration: "h or months", Probability: "%"}


def is_kept(table: str, column: SourceColumn, columns: list[SourceColumn]) -> bool:
    """Whether the column's cells go to an extra column."""
    if column.role in ("guide_word", "parameter"):
        return first_with_role(columns, "deviation") is not None
    if table == "lopa" and column.role in VALUES:
        return column.role not in ("pfd", "probability")
    if column.role in ("range_min", "range_max") or (table, column.role) == ("recommendations", "hazop"):
        return False
    return column.role not in fields_of(table)


def draft_row(
    table: str, columns: list[SourceColumn], record: SourceRecord, mark: DecimalMark, report: ImportReport
) -> DraftRow:
    """The record as a row of that table. What cannot be read goes to an extra column, with a doubt."""
    row = DraftRow(record.where, mark=mark)
    parts = dict(record.banners)  # by role
    is_worksheet = table in ("hazop", "lopa")
    for column in columns:
        cells = record.cells(column)
        if is_kept(table, column, columns):
            _keep(row, column, columns, record)
        else:
            _note_blanks(row, column, cells, report)
        if not column.role or (is_worksheet and column.role in (*RESULTS, *FACTORS, *VALUES, "is_ipl")):
            continue
        for cell in cells:
            if cell.problem:
                _set_aside(row, column, cell.text, cell.problem)
        texts = list(dict.fromkeys(cell.text for cell in cells if not cell.problem))
        if table == "hazop" and column.role == "safeguards":
            safeguards = [item for text in texts for item in _in_words(row, column, text, report)]
            parts["safeguards"] = joined("\n", parts.get("safeguards", ""), *dict.fromkeys(safeguards))
        elif texts and not (table == "hazop" and column.role in ACTION_FIELDS):
            _add_part(table, row, parts, _with_unit_of_row(table, column, columns, record), texts)
    _finish(table, row, parts, columns, record, report)
    fields = fields_of(table)
    row.cells |= {name: str(text) for name, text in parts.items() if text and name in fields}
    for name, text in record.banners.items():
        if name != TITLE and text not in row.cells.get("deviation" if name == "parameter" else name, ""):
            row.keep(f"{name.capitalize()} in the heading", text)  # the row has its own
    row.identity = _identity(table, parts)
    if table == "hazop" and parts.get("parameter") and _GUIDE_WORD.fullmatch(row.cells.get("deviation", "")):
        row.cells["deviation"] += f" {parts['parameter']}"  # "No" alone does not say of what
    if table == "recommendations":
        finish_entry(row, parts)
    return row


def _identity(table: str, parts: dict[str, str]) -> tuple[str, ...]:
    names = {
        "lopa": ("sif", "category", "initiating_event", "consequence"),
        "nodes": ("node", "id", "title"),
    }.get(table, ("node", "deviation", "cause", "consequence"))
    return tuple(str(parts.get(name, "")) for name in names)


def _finish(
    table: str,
    row: DraftRow,
    parts: dict[str, str],
    columns: list[SourceColumn],
    record: SourceRecord,
    report: ImportReport,
) -> None:
    """What takes several columns at once."""
    if table == "hazop":
        _finish_hazop(parts)
        parts |= action_cells(_actions(row, columns, record, report))
    elif table == "lopa":
        add_factors(row, columns, record, report)
    elif table == "instruments":
        finish_instrument(row, parts, columns, record)
    elif table == "devices":
        finish_device(row, parts, report)
    elif table == "layers":
        finish_layer(row, parts, [record.text(column) for column in columns if column.role == "is_ipl"], report)


def _note_blanks(row: DraftRow, column: SourceColumn, cells: list[RecordCell], report: ImportReport) -> None:
    for cell in cells:
        if column.role not in _PROSE and is_nothing(cell.text):
            report.assume(f"{quoted(cell.text)} is read as blank", row.where)


def _keep(row: DraftRow, column: SourceColumn, columns: list[SourceColumn], record: SourceRecord) -> None:
    """One value throughout is said once."""
    texts = [cell.text for cell in record.cells(column)]
    lines = _beside_their_items(column, columns, record) or (texts if len(set(texts)) > 1 else texts[:1])
    row.keep(column.header, "\n".join(lines))
    if column.role in RESULTS and len(set(texts)) == 1 and not is_nothing(texts[0]):
        row.stated[column.role] = texts[0]


def _beside_their_items(column: SourceColumn, columns: list[SourceColumn], record: SourceRecord) -> list[str]:
    """As in "Bursting disc: RD-7", where the lines of the cell would not line up with those of the safeguards."""
    owner = list_on_left(column, columns)
    if owner is None and describes_an_item(column, columns):
        owner = first_with_role(columns[column.index :], *LISTS)
    if owner is None or column.is_result or column.role in LISTS or len(record.cells(owner)) < 2:
        return []
    pairs = [(line.get(owner.index), line.get(column.index)) for line in record.lines]
    is_aligned = all(name and cell and "\n" not in name.text + cell.text for name, cell in pairs)
    is_aligned &= len(record.cells(column)) in (1, len(record.cells(owner)))
    is_of_scenario = not describes_an_item(column, columns) and not any(cell for _, cell in pairs[1:])
    if is_aligned or is_of_scenario:
        return []
    lines = [joined(": ", ", ".join(items(name.text)) if name else "", cell.text) for name, cell in pairs if cell]
    return list(dict.fromkeys(lines))


def _with_unit_of_row(
    table: str, column: SourceColumn, columns: list[SourceColumn], record: SourceRecord
) -> SourceColumn:
    """Vendor data may give the unit of a row's rates in a column of its own."""
    if table == "devices" and column.role.startswith("lambda") and not column.unit:
        return replace(column, unit=record.text(first_with_role(columns, "unit")))
    return column


def _add_part(table: str, row: DraftRow, parts: dict[str, str], column: SourceColumn, texts: list[str]) -> None:
    role = column.role
    earlier = parts.get(role, "")
    text = texts[0] if len(texts) == 1 else "\n".join(texts)  # a lone cell still knows if it is a stored number
    if role in _PROSE or (table, role) == ("layers", "description"):
        parts[role] = unnumbered(text)
    elif is_nothing(text) and (role not in ("id", "public") or table == "layers"):
        return
    elif quantity := _quantity(table, role):
        try:
            value = unnumbered(text)
            if role == "tolerable_frequency" and value.startswith(("<", "≤")):
                value = value.lstrip("<≤= ")  # it is an upper limit in any case
            if role == "proof_test_interval":
                value = interval_text(value, column.header, column.unit, row.mark)
            parts[role] = number(quantity, value, column.unit, row.mark)
        except BadValue as error:
            _set_aside(row, column, text, f"{error}{_how_to_give_unit(table, column, quantity, text)}")
    elif column.category:
        parts[role] = joined("; ", earlier, f"{column.category}: {text}")
    elif role in ("range", "accuracy", "trip_point", "count") and text[-1].isdigit():
        parts[role] = f"{text} {column.unit}".strip()
    else:
        parts[role] = text


def _how_to_give_unit(table: str, column: SourceColumn, quantity: type[Quantity], text: str) -> str:
    if column.unit or quantity not in _USUAL_UNITS or not _BARE_NUMBER.fullmatch(text):
        return ""
    option = f'--map "{column.title or column.header}={row_class(table).label(column.role)} (UNIT)"'
    return f" ({option} gives one, such as {_USUAL_UNITS[quantity]})"


def _in_words(row: DraftRow, column: SourceColumn, text: str, report: ImportReport) -> list[str]:
    """The safeguards or recommendations in a cell. A tick or a bare number is none, unless --map says so."""
    given = without_blanks(items(text))
    unfit = [item for item in given if not (column.chosen or says_something(item))]
    for item in unfit:
        row.keep(column.header, item)
        report.warnings.append(f"{row.where}: {quoted(item)} under {quoted(column.header)} names nothing; kept as text")
    return [item for item in given if item not in unfit]


def _quantity(table: str, role: str) -> type[Quantity] | None:
    """The kind of number that the field holds. An amount is not converted, since its unit may be any."""
    if role not in row_class(table).model_fields:
        return None
    quantity = quantity_of(row_class(table), role)
    return None if quantity is Amount else quantity


def _set_aside(row: DraftRow, column: SourceColumn, text: str, why: str) -> None:
    row.keep(column.header, text)
    reasons = row.remarks if column.role in EARN_CREDIT else row.doubts  # to take no credit is the cautious reading
    reasons.append(f"{column.header}: {why}" if quoted(text) in why else f"{column.header} {quoted(text)}: {why}")


def _finish_hazop(parts: dict[str, str]) -> None:
    if not parts.get("deviation"):
        parts["deviation"] = joined(" ", parts.get("guide_word", ""), parts.get("parameter", ""))
    for name in ("severity", "severity_before"):
        if parts.get("category") and parts.get(name) and ":" not in parts[name]:
            parts[name] = f"{item_name(parts['category'])}: {parts[name]}"


def _actions(
    row: DraftRow, columns: list[SourceColumn], record: SourceRecord, report: ImportReport
) -> list[ActionItems]:
    column_of = {column.role: column for column in columns}
    actions: list[ActionItems] = []
    seen: set[Place] = set()  # a cell that is merged down comes on each of its lines
    for line in record.lines:
        text, owner, status = (line.get(column_of[role].index) if role in column_of else None for role in ACTION_FIELDS)
        if text and text.source not in seen:
            texts = [] if text.problem else _in_words(row, column_of["recommendation"], text.text, report)
            action = ActionItems(texts, _items_of(owner), _items_of(status))
            if action not in actions:  # a sheet with a line for each safeguard types it out again
                actions.append(action)
        else:  # one more owner or status of the action above
            if not actions:
                actions.append(ActionItems([], [], []))
            if owner and owner.source not in seen:
                actions[-1].owners.extend(_items_of(owner))
            if status and status.source not in seen:
                actions[-1].statuses.extend(_items_of(status))
        seen |= {cell.source for cell in (text, owner, status) if cell}
    return actions


def _items_of(cell: RecordCell | None) -> list[str]:
    return without_blanks(items(cell.text)) if cell and not cell.problem else []
