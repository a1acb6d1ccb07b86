"""The enabling conditions, modifiers and layers of a LOPA record, as `name: value` items."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from sil_docs.importing.cells import factor, is_nothing, item_name, items, joined, number
from sil_docs.importing.columns import FACTORS, VALUES, SourceColumn, first_with_role, named_by
from sil_docs.importing.contents import is_yes
from sil_docs.importing.draft import DraftRow, ImportReport
from sil_docs.importing.no_credit import (
    SIF_ID,
    disclaims_credit,
    is_about,
    is_unnamed_sif,
    names_a_total,
    names_an_absent_layer,
    status_denies_credit,
)
from sil_docs.importing.source_record import RecordCell, RecordLine, SourceRecord
from sil_docs.importing.source_sheet import Place
from sil_docs.importing.vocabulary import ABOUT_ACTIONS, REMARKS
from sil_docs.model.fields import split_list
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.quantities import Probability, Quantity

# 0.1, 1e-2, 10^-2, 1 x 10^-2, 1 in 10, 1/10 or 10%
_NUMBER = r"[\d.,]+(?:\s*(?:[eE][-+−]?\d+|\^-\d|⁻[¹²³⁴]|[x×]\s*10\S+|in[ ]\d+|/\d+|%))?"
_NAME_WITH_VALUE = re.compile(
    rf"""
    (?P<name>.+?) \s*
    (?:
        [(\[] \s* (?:(?:PFD|P)\s*[=:]?\s*)? (?P<in_brackets>{_NUMBER}) \s* [)\]]  # LAH-1 (0.1), LAH-1 [PFD=0.1]
      | (?: ,?\s*\bPFD\s*[=:]? | = ) \s* (?P<after_sign>{_NUMBER})  # LAH-1, PFD 0.1 and LAH-1 = 0.1
      | : \s* (?P<after_colon>[\d.,][^:]*)  # LAH-1: 0.1
      | [(\[] RRF \s*[=:]?\s* (?P<rrf>[1-9]\d*) [)\]]  # LAH-1 (RRF 10)
    )
    """,
    re.VERBOSE,
)
_WORD_WITH_PFD = re.compile(r"(?P<name>[^\W\d][\w-]*) (?P<pfd>0\.0?0?1)")  # PRV 0.01, but not "Vent set at 0.1"
_BETWEEN_VALUED_NAMES = re.compile(r"(?<=[\d¹²³]\)) ?[,+] (?=[^()]+\([^()]+\))")  # in "Alarm (0.1), PSV (0.01)"
_STATUS_OR_TYPE = re.compile(r"(?i)\b(status|state|type|kind|existing|class\w*)\b")
NOT_CREDITED = "Layers without credit"
_MOST_CREDITS = 4
_LONGEST_ITEM = 999  # characters; a longer one is not searched for a value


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
    first_lines: dict[tuple[str, ...], RecordLine] = {}
    for line in record.lines:
        texts = tuple(line[column.index].text if column.index in line else "" for column in columns)
        first = first_lines.setdefault(texts, line)
        # Two bare values under each other are two layers, unless the whole row is typed out again.
        is_typed_again = ids is not None and len(record.cells(ids)) > 1
        is_another = re.fullmatch(_NUMBER, texts[0] or "0") and not is_typed_again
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
        if value and not is_nothing(value.text):
            text = joined(": ", name.text if name else "", value.text)
            report.warnings.append(f"{row.where}: {quoted(text)} takes no credit, because {why}")
    elif lead.source not in seen:
        try:
            factors = list(_factors(row, group, name, value, report))
        except BadValue as error:
            row.doubts.append(f"{(group.values or group.names).header}: {error}")
        else:
            for item in factors:
                _credit(row, group, line, item, report)
            seen.update(cell.source for cell in (name, value) if cell)
    for column, cell in ((group.names, name), (group.values, value)):
        if column and cell and cell.source not in seen:
            row.keep(column.header, cell.text)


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
        yield from _paired(row, group.names, name.text if name else "", group.values, value.text)
        if name and len(items(name.text)) > 1 and len(items(value.text)) == 1:
            report.warnings.append(f"{row.where}: {quoted(value.text)} counts once for all of {quoted(name.text)}")
    elif name and not is_nothing(name.text):
        if value or (group.names.role == "safeguards" and not group.questions):
            row.keep(group.names.header, name.text)  # listed, and plainly not credited
            return
        for item in _with_own_values(row, group.names, name.text):
            if group.field == "ipls" and group.values and ":" not in item:
                take_no_credit(row, item, report)  # its cell for the PFD is blank, and no library overrules that
            else:
                yield item


def take_no_credit(row: DraftRow, layer: str, report: ImportReport) -> None:
    """A layer with no PFD is shown as text, and the row is assessed without it."""
    row.keep(NOT_CREDITED, layer)
    report.warnings.append(f"{row.where}: the layer {quoted(layer)} has no PFD, so it takes no credit")


def _paired(row: DraftRow, names: SourceColumn, name_text: str, values: SourceColumn, value_text: str) -> Iterator[str]:
    """Each name with the value in the same place of the other cell. One value may hold for all the names together."""
    is_list = "\n" in value_text or ". " in value_text
    numbers = items(value_text) if is_list else [value_text]
    labels = [] if is_nothing(name_text) else items(name_text)
    if ";" in value_text and not is_list:  # "Alarm; PSV" beside "0.1; 0.01"
        numbers = list(split_list(value_text))
        labels = [name for label in labels for name in split_list(label)]
    if labels and len(numbers) == 1:
        labels = [", ".join(labels)]
    if labels and len(labels) != len(numbers):
        raise BadValue(f"{len(labels)} names stand beside {len(numbers)} values", "")
    for index, text in enumerate(numbers):
        if is_nothing(text):
            if labels:
                row.keep(names.header, labels[index])
            continue
        written = _value(row, values, text)
        if name_text and is_nothing(name_text):  # "none" may only have the value 1
            if Probability.parse(written).exact != 1:
                raise BadValue(f"{quoted(text)} is claimed for {quoted(name_text)}", "")
            continue
        label = labels[index] if labels else _numbered(names.header, index, len(numbers))
        yield f"{item_name(label)}: {written}"


def _numbered(heading: str, index: int, count: int) -> str:
    """The name of a value that has none of its own."""
    return heading if count == 1 else f"{heading} {index + 1}"


def _with_own_values(row: DraftRow, column: SourceColumn, cell_text: str) -> Iterator[str]:
    """A cell that holds its own values: `0.1`, `LAH-1: 0.1`, `LAH-1 (0.1)`, or a name with the value below it."""
    heading = column.header
    if column.labels and column.title == column.header and column.role not in VALUES:
        heading = column.labels[-1]
    lines = items(cell_text)
    if len(lines) == 2 and re.fullmatch(_NUMBER, lines[1]) and not re.fullmatch(_NUMBER, lines[0]):
        lines = [f"{item_name(lines[0])}: {lines[1]}"]
    texts: list[str] = []
    for line in lines:
        texts += [text for text in _names_in(line) if not is_nothing(text)]
    for index, text in enumerate(texts):
        match = _NAME_WITH_VALUE.fullmatch(text) if len(text) <= _LONGEST_ITEM else None
        is_named = match is not None and column.role in ("pfd", "probability") and text[0].isalpha()
        if re.fullmatch(_NUMBER, text) or (column.role in VALUES and not is_named):
            value = cell_text if text == cell_text else text  # only the cell itself knows if it is a stored number
            yield f"{_numbered(item_name(heading), index, len(texts))}: {_value(row, column, value)}"
        elif match:
            value = match["in_brackets"] or match["after_sign"] or match["after_colon"] or f"1 in {match['rrf']}"
            yield f"{item_name(match['name'])}: {_value(row, column, value)}"
        elif match := _WORD_WITH_PFD.fullmatch(text):
            yield f"{match['name']}: {_value(row, column, match['pfd'])}"
        else:
            yield item_name(text)  # the study's layers or criteria must give its value


def _names_in(line: str) -> list[str]:
    """Semicolons part them. So do commas, if each name has a value of its own."""
    parts = _BETWEEN_VALUED_NAMES.split(line) if len(line) <= _LONGEST_ITEM else []
    if len(parts) > 1 and ";" not in line and all(map(_NAME_WITH_VALUE.fullmatch, parts)):
        return parts
    return list(split_list(line))


def _value(row: DraftRow, column: SourceColumn, text: str) -> str:
    """A PFD, a probability, an RRF or a number of credits, as a probability. Raises BadValue."""
    if column.role == "credit":
        option = f'--map "{column.title}=credits" reads n as 10^-n, and "{column.title}=PFD" as it stands'
        raise BadValue(f"{quoted(text)} is a credit, not a PFD; {option}", "")
    if column.role not in ("credits", "ipl_rrf"):
        return factor(text, column.unit, row.mark)
    given = Quantity.parse(number(Quantity, text, "", row.mark)).exact
    if column.role == "ipl_rrf":
        if given < 1:
            raise BadValue(f"{quoted(text)} is below 1, so it is no RRF", "")
        return f"1 in {given}" if given.denominator == 1 else f"{float(1 / given):.15g}"
    if given.denominator != 1 or given > _MOST_CREDITS:
        raise BadValue(f"{quoted(text)} is not a whole number of credits up to {_MOST_CREDITS}", "")
    return f"{10.0 ** -int(given):g}"
