"""The enabling conditions, modifiers and layers of a LOPA record, as `name: value` items."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from sil_docs.importing.cells import is_nothing, items, joined
from sil_docs.importing.columns import FACTORS, VALUES, SourceColumn, first_with_role, named_by
from sil_docs.importing.contents import is_yes
from sil_docs.importing.draft import DraftRow, ImportReport
from sil_docs.importing.factor_cells import NUMBER, paired, with_own_values
from sil_docs.importing.no_credit import (
    SIF_ID,
    disclaims_credit,
    is_about,
    is_unnamed_sif,
    names_a_total,
    names_an_absent_layer,
    status_denies_credit,
)
from sil_docs.importing.second_values import less_favourable
from sil_docs.importing.source_record import RecordCell, RecordLine, SourceRecord
from sil_docs.importing.source_sheet import Place
from sil_docs.importing.vocabulary import ABOUT_ACTIONS, REMARKS
from sil_docs.model.location import BadValue, quoted

_STATUS_OR_TYPE = re.compile(r"(?i)\b(status|state|type|kind|existing|class\w*)\b")
NOT_CREDITED = "Layers without credit"


@dataclass
class _FactorColumns:
    """A column of factors, and those beside it that belong to it."""

    field: str  # of the LOPA row
    names: SourceColumn  # its cells may hold the values too
    values: SourceColumn | None
    questions: list[SourceColumn]  # each must be answered with yes
    statuses: list[SourceColumn]  # such as "Status" and "Type", which may say that a layer is none
    remarks: list[SourceColumn]


def add_factors(row: DraftRow, columns: list[SourceColumn], record: SourceRecord, report: ImportReport) -> None:
    """Fills in the row's factors. One that takes no credit, or that cannot be read, goes to an extra column."""
    for column in columns:
        if group := _factor_columns(column, columns):
            seen: set[Place] = set()
            for line in _without_repeats(group, record, first_with_role(columns, "id"), report):
                _add_line(row, group, record, line, seen, report)


def _without_repeats(
    group: _FactorColumns, record: SourceRecord, ids: SourceColumn | None, report: ImportReport
) -> Iterator[RecordLine]:
    """A sheet with a line for each layer types the modifiers out on every line. Each counts once."""
    columns = [column for column in (group.names, group.values, *group.questions) if column]
    is_typed_again = ids is not None and len(record.cells(ids)) > 1
    first_lines: dict[tuple[str, ...], RecordLine] = {}
    for line in record.lines:
        texts = tuple(line[column.index].text if column.index in line else "" for column in columns)
        first = first_lines.setdefault(texts, line)
        # Two bare values under each other are two layers, unless the whole row is typed out again.
        is_another = re.fullmatch(NUMBER, texts[0] or "0") and not is_typed_again
        if first is line or is_another:
            yield line
        elif any(line.get(column.index) != first.get(column.index) for column in columns):
            repeated = quoted(joined(" | ", *texts))
            report.warnings.append(f"{record.where}: {repeated} comes again in the same row, and counts once")


def _factor_columns(column: SourceColumn, columns: list[SourceColumn]) -> _FactorColumns | None:
    beside = named_by(column, columns)
    values = first_with_role(beside, *VALUES)
    if column.role in FACTORS:
        field = column.role
    elif column.role == "safeguards" and values:
        field = "ipls"
    elif column.role in VALUES and not column.names:
        usual_field = "modifiers" if column.role == "probability" else "ipls"
        field = column.category or usual_field
    else:
        return None
    questions = [other for other in beside if other.role == "is_ipl"]
    if field != "ipls":
        return _FactorColumns(field, column, values, questions, [], [])
    remarks = [other for other in columns if not other.role and REMARKS.search(other.title)]
    return _FactorColumns(field, column, values, questions, _statuses(column, columns), remarks)


def _statuses(names: SourceColumn, columns: list[SourceColumn]) -> list[SourceColumn]:
    """The columns such as "Status" that follow the layer, or that stand just before the first layer."""
    near = [] if first_with_role(columns[: names.index], "ipls") else columns[: names.index][-1:]
    for column in columns[names.index + 1 :]:
        if (column.role and column.names is not names) or ABOUT_ACTIONS.match(column.title):
            break
        near.append(column)
    return [column for column in near if not column.role and _STATUS_OR_TYPE.search(column.title)]


def _add_line(
    row: DraftRow, group: _FactorColumns, record: SourceRecord, line: RecordLine, seen: set[Place], report: ImportReport
) -> None:
    """`seen` gathers the cells that were credited: a value that is merged over several names is one credit."""
    name = line.get(group.names.index)
    value = line.get(group.values.index) if group.values else None
    lead = value or name
    if lead is None:
        return
    if why := _why_no_credit(group, record, line):
        if not is_nothing(lead.text) and (value or not group.values):
            text = joined(": ", name.text if name else "", value.text if value else "")
            report.warnings.append(f"{row.where}: {quoted(text)} takes no credit, because {why}")
    elif lead.source not in seen:
        try:
            factors = list(_factors(row, group, *_with_second_value(row, group, line, report), report))
        except BadValue as error:
            row.doubts.append(f"{(group.values or group.names).header}: {error}")
        else:
            for item in factors:
                _credit(row, group, line, item, report)
            seen.update(cell.source for cell in (name, value) if cell)
    for column, cell in ((group.names, name), (group.values, value)):
        if column and cell and cell.source not in seen:
            row.keep(column.header, cell.text)


def _with_second_value(
    row: DraftRow, group: _FactorColumns, line: RecordLine, report: ImportReport
) -> tuple[RecordCell | None, RecordCell | None]:
    """The cells of the name and of the value. An RRF or a credit beside a PFD may take some of its credit away."""
    cells = dict(line)
    column = group.values or group.names
    second, second_role = column.second or (None, "")
    if second and second.index in line and column.index in line:
        value = line[column.index]
        other = line[second.index].text
        if column.unit or second.unit:
            text, remark = value.text, f"{quoted(value.text)} is used, and is not compared with {quoted(other)}"
        else:
            text, remark = less_favourable(value.text, column.role, other, second_role, row.mark)
        if remark:
            cells[column.index] = replace(value, text=text)
            row.keep(column.header, value.text)
            report.warnings.append(f"{row.where}: under {quoted(column.header)} and {quoted(second.header)}, {remark}")
    return cells.get(group.names.index), cells.get(group.values.index) if group.values else None


def _texts(columns: list[SourceColumn], line: RecordLine) -> list[str]:
    return [line[column.index].text for column in columns if column.index in line]


def _why_no_credit(group: _FactorColumns, record: SourceRecord, line: RecordLine) -> str:
    """What on the line speaks against all its factors, if anything."""
    if record.claimed_lines is not None and line not in record.lines[: record.claimed_lines]:
        return "it stands below the total, or under a heading that claims none"
    for question in group.questions:
        if not any(map(is_yes, _texts([question], line))):
            return f"{quoted(question.header)} does not say yes"
    denials = list(filter(status_denies_credit, _texts(group.statuses, line)))
    if group.field == "ipls":
        denials += filter(disclaims_credit, _texts([group.names], line))
    if line is not record.lines[0]:  # a remark on the first line may be about the whole scenario
        own_remarks = [
            column for column in group.remarks if line.get(column.index) != record.lines[0].get(column.index)
        ]
        denials += filter(disclaims_credit, _texts(own_remarks, line))
    if denials:
        return f"the sheet says {quoted(denials[0])}"
    if group.names.index not in line and record.cells(group.names):
        return "it has no name, and may be the total of the others"
    return ""


def _credit(row: DraftRow, group: _FactorColumns, line: RecordLine, item: str, report: ImportReport) -> None:
    """Adds one `name: value` to the row, unless it is a total, or may be the SIF whose target the row must give."""
    name, _, value = item.partition(":")
    is_sif = not SIF_ID.search(name) and any(map(is_unnamed_sif, [name, *_texts(group.statuses, line)]))
    denials = list(filter(disclaims_credit, _texts(group.remarks, line)))
    why = ""
    if value and names_a_total(name):
        why = "it is named like a total"
    elif value and group.field == "ipls" and names_an_absent_layer(name):
        why = "its name says that it is not in place"
    elif disclaims_credit(name):
        why = "its name says so"
    elif value and is_sif and group.field == "ipls":
        why = "it may be the SIF that the row is for. If it is another, write its id, such as SIF-2"
    elif group.field == "ipls" and (naming := [remark for remark in denials if is_about(remark, name)]):
        why = f"a remark says {quoted(naming[0])}"
    if why:
        row.keep(NOT_CREDITED, item)
        report.warnings.append(f"{row.where}: {quoted(item)} takes no credit, because {why}")
        return
    row.cells[group.field] = joined("; ", row.cells.get(group.field, ""), item)
    for remark in denials:
        report.warnings.append(f"{row.where}: {quoted(name)} takes credit, and a remark says {quoted(remark)}")


def _factors(
    row: DraftRow, group: _FactorColumns, name: RecordCell | None, value: RecordCell | None, report: ImportReport
) -> Iterator[str]:
    """The items that a cell of names and the cell of values beside it give. Raises BadValue."""
    for cell in (name, value):
        if cell and cell.problem:
            raise BadValue(cell.problem, "")
    if name and name.struck and value and not value.struck:
        raise BadValue(f"{quoted(name.struck)} is struck through, and the value beside it is not", "")
    if group.values and value and not is_nothing(value.text):
        yield from paired(row, group.names, name.text if name else "", group.values, value.text)
        if name and len(items(name.text)) > 1 and len(items(value.text)) == 1:
            report.warnings.append(f"{row.where}: {quoted(value.text)} counts once for all of {quoted(name.text)}")
    elif name and not is_nothing(name.text):
        if value or (group.names.role == "safeguards" and not group.questions):
            row.keep(group.names.header, name.text)  # listed, and plainly not credited
            return
        for item in with_own_values(row, group.names, name.text):
            if group.field == "ipls" and group.values and ":" not in item:
                take_no_credit(row, item, report)  # its cell for the PFD is blank, and no library overrules that
            else:
                yield item


def take_no_credit(row: DraftRow, layer: str, report: ImportReport) -> None:
    """A layer with no PFD is shown as text, and the row is assessed without it."""
    row.keep(NOT_CREDITED, layer)
    report.warnings.append(f"{row.where}: the layer {quoted(layer)} has no PFD, so it takes no credit")
