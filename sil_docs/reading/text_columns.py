"""Columns that are kept as text: those that study.yaml lists, and a remark on those that should have counted."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from sil_docs.linking.matcher import Names
from sil_docs.model.entry import letters_and_digits, without_case
from sil_docs.model.fields import says_nothing, split_list
from sil_docs.model.location import BadValue, Location, Remark, quoted, suggest
from sil_docs.model.numbers import read_number
from sil_docs.model.study import Study
from sil_docs.reading.study_format import EVERY_TABLE, TABLES
from sil_docs.reading.vocabulary import before_brackets
from sil_docs.risk.methods import CAUSE_TABLES, TARGET_TABLES

_CALCULATED = (*TARGET_TABLES, "layers", "devices", "instruments", "sifs")
# A whole cell that is a value in words: yes or no, a tick, a SIL, or how often.
_VALUE_WORDS = re.compile(
    r"yes|no|y|n|true|false|x|✓|✔|sil ?[1-4ab]|daily|weekly|monthly|quarterly|yearly|annual(ly)?|(once|twice|every) .+"
)
_UNIT_WORDS = re.compile(r"(?:[^\W\d]{1,12}\.?|[ /%°]|\^?-1){0,6}")  # a few short words and signs, as in "per year"
_ROUGHLY = re.compile(r"^(?:[<>≤≥~≈=x×]+|approx\.?|about|ca\.?) ?")  # what may stand before a number
_ENDS_IN_A_PROBABILITY = re.compile(r"[:=(] ?(0\.\d+|\d[eE]-\d+)\)?$")  # "Dike: 0.01" or "Dike (1e-2)"
_TAG_COLUMNS = {"layers": "tags", **dict.fromkeys(CAUSE_TABLES, "cause_tags")}
_LIKE_A_TAG = re.compile(r"(?:\d+-)?[A-Za-z]{1,5}[- ]?\d+[A-Za-z]?")  # PT-101 or 10-PT101A
_HOLDS_A_VOTE = re.compile(r"^\d+ ?oo ?\d", re.IGNORECASE)
# Parts of headers: of a column of references, of one of prose, and of one that says when something ends.
_NUMBERS_A_DOCUMENT = re.compile(r"draw|dwg|p&?id|doc|ref|moc|action|rec|node|proc|report|sheet|rev", re.IGNORECASE)
_IS_PROSE = re.compile(
    r"comment|note|remark|consequence|safeguard|recommend|justif|deviation|node|import|scenario", re.IGNORECASE
)
_ENDS = re.compile(r"exp|until|valid|\bend|review|due", re.IGNORECASE)
_NOT_THERE = (
    "removed",
    "deleted",
    "not installed",
    "decommissioned",
    "out of service",
    "proposed",
    "planned",
    "future",
)
_REMEDY = "If it is only text, list it under `text_columns` in study.yaml."


@dataclass(frozen=True)
class TextColumn:
    """A column whose cells are in `Row.extra`, under `header`."""

    table: str
    header: str
    at: Location
    cells: tuple[str, ...]  # those that are not blank
    suspicion: str = ""  # a sentence on what its header suggests
    hides_field: bool = False  # it has the name of one of the table's own columns, and `text_columns` lists it


def lists(entry: str, table: str, header: str) -> bool:
    """Whether an entry of `text_columns` names the column. `lopa/SIL` names it in that table alone."""
    scope = _scope(entry)
    if scope and scope != table:
        return False
    name = entry[len(scope) + 1 :] if scope else entry
    if not letters_and_digits(name):
        return without_case(name) == without_case(header)
    return letters_and_digits(name) in (letters_and_digits(header), letters_and_digits(before_brackets(header)))


def _scope(entry: str) -> str:
    """The table that the entry starts with, if any."""
    for table in EVERY_TABLE:
        if entry.casefold().startswith(f"{table}/"):
            return table
    return ""


def narrowed(entries: Sequence[str], columns: Sequence[TextColumn]) -> tuple[str, ...]:
    """`PFD`, listed for an unknown column of the LOPA, must not switch off the PFD of the layers."""
    narrow: list[str] = []
    for entry in entries:
        named = [column for column in columns if lists(entry, column.table, column.header)]
        unknown_in = [column.table for column in named if not column.hides_field]
        if unknown_in and len(unknown_in) < len(named) and not _scope(entry):
            narrow += (f"{table}/{entry}" for table in dict.fromkeys(unknown_in))
        else:
            narrow.append(entry)
    return tuple(narrow)


def column_remarks(study: Study, columns: Sequence[TextColumn]) -> Iterator[Remark]:
    """On each column of text that looks as if it should count, and each entry of `text_columns` that names none."""
    entries = study.settings.text_columns
    names = {*study.instruments, *study.layers, *study.sifs}
    tags = Names(study.instruments if columns else ())
    for column in columns:
        if any(lists(entry, column.table, column.header) for entry in entries):
            continue
        suspicion = column.suspicion or _suspicion_of_cells(column, names) or _suspicion_of_names(column, study, tags)
        if suspicion:
            message = f"The column {quoted(column.header)} is kept as text and not used. {suspicion} {_REMEDY}"
            yield Remark("column-not-used", column.at, column.header, message)
    for index, entry in enumerate(entries):
        yield from _entry_remarks(entry, study.settings.at("text_columns", index), columns)


def _entry_remarks(entry: str, where: Location, columns: Sequence[TextColumn]) -> Iterator[Remark]:
    named = [column for column in columns if lists(entry, column.table, column.header)]
    if not named:
        hint = suggest(entry, (column.header for column in columns), "Correct it, or remove it.")
        message = f"`text_columns` lists {quoted(entry)}, and no table has such a column to keep as text. {hint}"
        yield Remark("text-column-unknown", where, entry, message)


def _suspicion_of_cells(column: TextColumn, names: Collection[str]) -> str:
    cells = [cell for cell in column.cells if not says_nothing(cell)]
    if not cells or column.table not in _CALCULATED:
        return ""
    if holds_values(cells):
        return "It holds numbers or yes and no, in a table that is calculated with."
    if column.table in TARGET_TABLES:
        lists_of_items = [cell for cell in cells if _is_list_of_items(cell, names)]
        if len(lists_of_items) >= len(cells) / 2:
            return "It holds tags, layers or SIFs."
    return ""


def _suspicion_of_names(column: TextColumn, study: Study, tags: Names) -> str:
    if column.table == "waivers" and _ENDS.search(column.header):
        return "It may say when a waiver ends."
    if column.table == "sifs" and any(map(_HOLDS_A_VOTE.search, column.cells)):
        return "It holds votes. A vote is written with its tags, as in `2oo3 (PT-1, PT-2, PT-3)`."
    if column.table == "sifs" and any(_names_a_mode(column.header, cell) for cell in column.cells):
        return "It names a demand mode. Did you mean 'Mode'?"
    if column.table == "sifs" and any(cell in study.groups or cell in study.typicals for cell in column.cells):
        return "It names groups or typicals."
    if column.table not in _CALCULATED or _IS_PROSE.search(column.header):
        return ""
    if any(without_case(cell) in _NOT_THERE for cell in column.cells):
        return "It says that something is not there, and that row still counts."
    if column.table == "instruments" and any(cell in study.devices for cell in column.cells):
        return "It names devices. A chain is written under 'Device', as in `valve; solenoid`."
    if column.table in (*TARGET_TABLES, "layers", "sifs") and any(map(tags.find, column.cells)):
        return "It names tags of the instruments table."
    return _suspicion_of_tags(column, study)


def _names_a_mode(header: str, cell: str) -> bool:
    word = letters_and_digits(cell).removesuffix("mode")
    return word in ("highdemand", "continuous") or (word == "high" and "demand" in header.casefold())


def _suspicion_of_tags(column: TextColumn, study: Study) -> str:
    """A cause's or a layer's tags need not be in the instruments table, so only their shape tells them."""
    field = _TAG_COLUMNS.get(column.table)
    if field is None or _NUMBERS_A_DOCUMENT.search(column.header):
        return ""
    if any(getattr(row, field) for row in getattr(study, column.table).values()):
        return ""
    items = [item for item in split_list("\n".join(column.cells), ";；\n,") if not says_nothing(item)]
    tags = [item for item in items if _LIKE_A_TAG.fullmatch(item)]
    if tags and len(tags) >= len(items) / 2:
        return f"It holds tags, and the table has none under {quoted(TABLES[column.table].label(field))}."
    return ""


def holds_values(cells: Iterable[str]) -> bool:
    """Whether half of the cells that say anything are numbers, or yes and no."""
    filled = [cell for cell in cells if not says_nothing(cell)]
    return len([cell for cell in filled if _is_value(cell)]) >= len(filled) / 2


def _is_value(cell: str) -> bool:
    if len(cell) > 40:
        return False
    if _VALUE_WORDS.fullmatch(without_case(cell)):
        return True
    try:
        number = read_number(_ROUGHLY.sub("", without_case(cell)), "point")
    except BadValue:
        return False
    return bool(_UNIT_WORDS.fullmatch(number.unit))


def _is_list_of_items(cell: str, names: Collection[str]) -> bool:
    """Each item is a name that the study knows, or has a probability, as in `Dike: 0.01`."""
    items = split_list(cell, ";；\n,")
    return bool(items) and all(item in names or _ENDS_IN_A_PROBABILITY.search(item) for item in items)
