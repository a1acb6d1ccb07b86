"""Whether a line only adds to the entry above it. Two lines are joined only where that loses no distinction."""

import re
from typing import NamedTuple

from sil_docs.importing.columns import FACTORS, VALUES, SourceColumn, first_with_role, row_class
from sil_docs.importing.contents import is_only_numbers
from sil_docs.importing.source_record import RecordLine, SourceRecord
from sil_docs.importing.vocabulary import REMARKS
from sil_docs.model.location import quoted
from sil_docs.reading.header import quantity_of

# A new value in one of these starts a record. Where they are blank to the left of it, they hold from the row above.
OUTLINE = {
    "hazop": ("node", "deviation", "guide_word", "parameter", "cause", "consequence"),
    "lopa": ("hazop", "sif", "consequence", "category", "severity", "tolerable_frequency", "initiating_event"),
}
# A record has one of each of these, so a second value starts another record.
_SINGLE = {
    "hazop": ("category", "severity", "likelihood", "severity_before", "likelihood_before"),
    "lopa": ("frequency", "count", "public"),
}
# A scenario has any number of these, often one on each line.
LISTS = ("safeguards", "recommendation", *FACTORS, *VALUES)
_OF_AN_ITEM = ("owner", "status", "is_ipl")
# In a register, a line without a name may give one more of these, and nothing else.
_GOES_ON = ("device", "pid", "tags", "drawings", "design_intent", "assumptions", "not_applicable", "hazop")
# The header of a column that describes a safeguard or an action, and not the scenario.
_ABOUT_AN_ITEM = re.compile(
    r"(?i)\b(tags?|type|kind|ipls?|pfd|rrf|sil|credit\w*|independen\w*|audit\w*|effective\w*|safeguards?|barriers?"
    r"|layers?|rec|recommendations?|actions?|due|priority|responsib\w*|justification|modifiers?)\b"
)
_ABOUT_MORE = re.compile(r"(?i)equipment|suggest|propos|additional")  # as in "Equipment tag"


class Verdict(NamedTuple):
    continues: bool
    guess: str = ""  # for the report, where the sheet could be read the other way


def changed_columns(columns: list[SourceColumn], cells: RecordLine, record: SourceRecord) -> list[SourceColumn]:
    """The columns whose cell is not the record's own."""
    filled = [column for column in columns if column.index in cells]
    return [column for column in filled if cells[column.index] != record.lines[0].get(column.index)]


def list_on_left(column: SourceColumn, columns: list[SourceColumn]) -> SourceColumn | None:
    """The column of safeguards, layers or actions that this one follows, with no other subject between them."""
    for other in reversed(columns[: column.index]):
        if other.role in LISTS and not other.names:
            return other
        if other.role and other.role not in (*LISTS, *_OF_AN_ITEM):
            return None
    return None


def _is_before_list(column: SourceColumn, columns: list[SourceColumn]) -> bool:
    return any(other.role in LISTS for other in columns[column.index + 1 :][:1])


def describes_an_item(column: SourceColumn, columns: list[SourceColumn]) -> bool:
    """Whether a column of text is about the safeguard or the action on its line, as its tag or its type is."""
    if column.unfit_role in LISTS:
        return True
    is_beside_list = _is_before_list(column, columns) or list_on_left(column, columns) is not None
    return is_beside_list and bool(_ABOUT_AN_ITEM.search(column.title)) and not _ABOUT_MORE.search(column.title)


def joins(table: str, columns: list[SourceColumn], cells: RecordLine, record: SourceRecord) -> Verdict:
    changed = changed_columns(columns, cells, record)
    if table not in OUTLINE:
        return _joins_in_register(table, columns, cells, changed, record)
    repeated = [column for column in changed if _has_same_text(column, cells, record.lines[0])]
    is_typed_again = first_with_role(repeated, "id") is not None
    if is_typed_again:  # the same id again, perhaps with one more safeguard
        changed = [column for column in changed if column not in repeated]
    if any(_starts_a_scenario(table, column, record, is_repeated=column in repeated) for column in changed):
        return Verdict(False)
    adds_an_item = any(column.role in (*LISTS, *_OF_AN_ITEM) for column in changed)
    for column in changed:
        if column.role or column.is_of_lopa or column in repeated or _is_about_the_line(column, columns, cells):
            continue
        is_remark = bool(REMARKS.search(column.title)) or column.is_result
        if is_typed_again:
            is_distinction = not (adds_an_item and is_remark)
        else:
            is_of_item = adds_an_item and any(other.role in LISTS for other in columns[: column.index])
            is_distinction = bool(record.cells(column)) and not (is_remark or is_of_item)
        if is_distinction:
            text = quoted(cells[column.index].text)
            return Verdict(False, f"it is a row of its own, because its {quoted(column.header)} differs: {text}")
    if is_typed_again and not adds_an_item and _lacks_an_item(columns, cells, record):
        return Verdict(False, "it repeats the row above without its safeguards or actions, so it is a row of its own")
    if is_typed_again and not changed:
        return Verdict(True, "it says nothing that the row above does not, and is counted once")
    return Verdict(True)


def _starts_a_scenario(table: str, column: SourceColumn, record: SourceRecord, *, is_repeated: bool) -> bool:
    if column.role in ("id", *OUTLINE[table]):
        # Some sheets name the node or the SIF on every line, even on one that only adds a safeguard.
        return not (column.role in ("node", "sif") and is_repeated)
    if column.role in _SINGLE[table] and record.cells(column):
        return not (is_repeated and table == "hazop")
    return False


def _is_about_the_line(column: SourceColumn, columns: list[SourceColumn], cells: RecordLine) -> bool:
    """As the tag of a safeguard is, or its number in the column before it."""
    is_a_number = is_only_numbers(cells[column.index].text)
    is_numbering = _is_before_list(column, columns) and is_a_number and len(column.title) < 5
    if not (is_numbering or describes_an_item(column, columns)):
        return False
    return any(other.role in LISTS and other.index in cells for other in columns)


def _lacks_an_item(columns: list[SourceColumn], cells: RecordLine, record: SourceRecord) -> bool:
    """Whether the line types the scenario out again, and leaves out a safeguard that the record has."""
    is_whole = any(column.role in ("cause", "initiating_event") and column.index in cells for column in columns)
    lists = [column for column in columns if column.role in LISTS]
    return is_whole and any(record.cells(column) and column.index not in cells for column in lists)


def _joins_in_register(
    table: str, columns: list[SourceColumn], cells: RecordLine, changed: list[SourceColumn], record: SourceRecord
) -> Verdict:
    kind = row_class(table)
    names = {"recommendations": ("id", "recommendation"), "layers": ("id", "description")}.get(table, kind.identity)
    name_columns = [column for column in columns if column.role in names]
    has_merged_name = any(column.index in cells and column not in changed for column in name_columns)
    if table == "recommendations" and has_merged_name:
        return Verdict(first_with_role(changed, *names) is None)
    if any(column in changed for column in name_columns):
        return Verdict(False)
    if has_merged_name:  # a second number for the same thing contradicts the first
        numbers = [column for column in changed if column.role in kind.model_fields and quantity_of(kind, column.role)]
        return Verdict(not any(record.cells(column) for column in numbers))
    goes_on = [column for column in changed if column.role in _GOES_ON or REMARKS.search(column.title)]
    if len(goes_on) < len(changed) or not all(record.cells(column) for column in goes_on if column.role):
        return Verdict(False)
    texts = " | ".join(cells[column.index].text for column in changed)
    return Verdict(True, f"it has no name, and is added to the row above: {texts}" if texts else "")


def _has_same_text(column: SourceColumn, cells: RecordLine, other: RecordLine) -> bool:
    return column.index in other and other[column.index].text == cells[column.index].text
