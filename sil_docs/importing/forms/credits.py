"""The enabling conditions, modifiers and layers of a form. What is not plainly a credit gets none."""

import re
from dataclasses import dataclass

from sil_docs.importing.cells import is_nothing, item_name, items
from sil_docs.importing.contents import is_yes, starts_with_no
from sil_docs.importing.forms.denials import denial_around
from sil_docs.importing.forms.items import Form, Item
from sil_docs.importing.forms.labels import FACTORS, Column, Kind, kind_of, words_of
from sil_docs.importing.forms.lines import FormCell
from sil_docs.importing.forms.row import HEADERS, NOT_CREDITED, FormRow
from sil_docs.importing.forms.values import named_value, value_in, with_unit
from sil_docs.importing.no_credit import (
    NAMES_A_SIF,
    SIF_ID,
    disclaims_credit,
    names_an_absent_layer,
    status_denies_credit,
)
from sil_docs.importing.second_values import less_favourable
from sil_docs.model.location import quoted

_NOT_YET_THERE = re.compile(r"(?i)\b(?:to be (?:added|installed)|proposed|recommended|planned|future)\b")
_ENDS_IN_VALUE_WORD = re.compile(r"(?:.* )?(?:pfd ?(?:avg)?|probability|value)")
_ONLY_NUMBER_AND_VALUE = re.compile(r"[a-z ]+\d+ (?:pfd ?(?:avg)?|probability|value|rrf|credits?)")
_CREDITS = re.compile(r"(?:ipl )?credits?")
_IS_A_RESULT = re.compile(r"\bfrequency\b|(?:likelihood|(?<!at )risk)$")
_BETWEEN_ITEMS = re.compile(r" [·•] |; ")


@dataclass
class _Factor:
    item: Item
    name: str
    value: str = ""
    has_own_name: bool = True  # and not only "IPL" or "Conditional modifiers"
    denial: str = ""  # what the other rows of the form say against it


def add_credits(row: FormRow, form: Form) -> None:
    for item in form:
        if item.kind is Kind.SAFEGUARD and (item.cells or item.is_named):
            row.add(NOT_CREDITED, " ".join(item.text.split()))
    for kind in FACTORS:
        factors: list[_Factor] = []
        for item in form:
            if item.kind is kind:
                _add_item(row, item, HEADERS[kind], factors)
        for factor in factors:
            factor.denial = denial_around(factor.item, form)
            _credit(row, factor, HEADERS[kind], factors)


def _add_item(row: FormRow, item: Item, header: str, factors: list[_Factor]) -> None:
    value_cells = _value_cells(item)
    texts = [cell for cell in item.cells if cell not in value_cells and not value_in(cell.text)]
    descriptions = [cell for cell in texts if item.column(cell) in (None, Column.DESCRIPTION, Column.VALUE)]
    is_label_a_name = item.is_named and kind_of(item.label.text) is not Kind.TITLE
    name = item.label if is_label_a_name or not descriptions else descriptions[0]
    has_own_name = name is not item.label or is_label_a_name or _is_one_of_several(name.text)
    row.note_problems(header, item.label, name, *value_cells)
    if len(value_cells) > 1:
        row.problems[header] = f"{quoted(item.text)} has several numbers, and no header says which is the probability"
    if name.struck and value_cells and not value_cells[0].struck:
        row.problems[header] = f"{quoted(name.struck)} is struck through, and the value beside it is not"
    if item.cells:
        row.keep(item, name.text, *(cell.text for cell in value_cells[:1]))
    if not value_cells:
        is_unused = bool(item.cells) and all(is_nothing(cell.text) for cell in item.cells)
        if is_unused:
            row.keep(item)
        elif name is not item.label or is_label_a_name:
            parts = [part for line in items(name.text) for part in _BETWEEN_ITEMS.split(line)]
            factors += [_Factor(item, *named_value(part)) for part in parts]
        return
    values = [_value(item, value_cells[0], line) for line in value_cells[0].text.split("\n")]
    values = _heed_second_values(row, item, value_cells[0], values)
    if factors and factors[-1].value and name is item.label and _gives_value_again(item, factors[-1].item):
        role = "credit" if "credit" in item.label.text.casefold() else "pfd"
        factors[-1].value = _less_favourable(row, item, factors[-1].value, values[0], role)
        row.keep(factors[-1].item)
        row.keep(item)
        return
    only_gives_value = name is item.label and _ENDS_IN_VALUE_WORD.fullmatch(words_of(name.text))
    if only_gives_value and len(values) == 1 and factors and not factors[-1].value and _follows(item, factors[-1].item):
        factors[-1].value = values[0]
        return
    if only_gives_value and not re.search(r"\d", name.text) and len(words_of(name.text).split()) < 3:
        has_own_name = kind_of(name.text) is None and " " in words_of(name.text)
    names = items(name.text) if len(values) > 1 else [name.text]
    if len(names) != len(values):
        row.problems[header] = f"{len(names)} names stand beside {len(values)} values in {item.line.place}"
    factors += [_Factor(item, text, value, has_own_name) for text, value in zip(names, values, strict=False)]


def _gives_value_again(item: Item, named: Item) -> bool:
    """As a row "IPL 2 RRF" does after "IPL 2 PFD". It is no further layer."""
    is_numbered = bool(re.search(r"\d", item.label.text))
    return is_numbered and _follows(item, named) and bool(_ONLY_NUMBER_AND_VALUE.fullmatch(words_of(item.label.text)))


def _heed_second_values(row: FormRow, item: Item, value_cell: FormCell, values: list[str]) -> list[str]:
    """A column of RRFs or of credits may give less than the column of PFDs."""
    text = "\n".join(values)
    for cell in item.cells:
        is_credit = _CREDITS.fullmatch(words_of(item.headings.get(cell.column, "")))
        if cell is not value_cell and (is_credit or item.column(cell) is Column.RRF):
            text = _less_favourable(row, item, text, cell.text, "credit" if is_credit else "ipl_rrf")
    return values if text == "\n".join(values) else text.split("\n")


def _less_favourable(row: FormRow, item: Item, value: str, second: str, role: str) -> str:
    text, remark = less_favourable(value, "pfd", second, role, None)
    if remark:
        row.guess(remark, item)
    return text


def _is_one_of_several(label: str) -> bool:
    """As "IPL 2" and "Modifier (ignition)" are, and "Protection layers (IPLs)" is not."""
    words = words_of(label)
    return bool(re.search(r"\d", words)) or (label.endswith(")") and not words.endswith("s"))


def _follows(item: Item, named: Item) -> bool:
    """Whether a row such as "IPL 2 PFD" can give the value for the row that is named "IPL 2"."""
    return re.findall(r"\d+", item.label.text) in ([], re.findall(r"\d+", named.label.text))


def _value_cells(item: Item) -> list[FormCell]:
    """The cells that give the factor's value. A running frequency or a number of credits gives none."""
    filled = [cell for cell in item.cells if not is_nothing(cell.text)]
    if under_heading := [cell for cell in filled if item.column(cell) is Column.PROBABILITY]:
        return under_heading
    numbers = [cell for cell in filled if value_in(cell.text.split("\n")[0])]
    for columns in ((Column.VALUE,), (None, Column.DESCRIPTION), (Column.RRF,)):
        if cells := [cell for cell in numbers if item.column(cell) in columns]:
            return cells
    return []


def _value(item: Item, cell: FormCell, text: str) -> str:
    """Text that is no number is passed on, so that the reader of worksheets refuses it."""
    if is_nothing(text):
        return ""
    value = value_in(text) or text
    if item.column(cell) is Column.RRF or re.search(r"\bRRF\b", item.label.text):
        return f"1 in {value}"
    following = item.cells[item.cells.index(cell) + 1 :]
    is_percent = "(%)" in item.label.text + item.headings.get(cell.column, "")
    if is_percent or (following and following[0].text == "%"):
        return with_unit(value, "%")
    return value


def _credit(row: FormRow, factor: _Factor, header: str, factors: list[_Factor]) -> None:
    if is_nothing(factor.name) and factor.value in ("", "1", "1.0"):
        return
    if reading := _why_no_credit(row, factor, factors):
        row.add(NOT_CREDITED, f"{item_name(factor.name)}: {factor.value}".removesuffix(": "))
        row.guess(reading, factor.item, factor.name)
    else:
        row.add(header, f"{item_name(factor.name)}: {factor.value}")


def _why_no_credit(row: FormRow, factor: _Factor, factors: list[_Factor]) -> str:
    item = factor.item
    is_alone_in_row = len([other for other in factors if other.item is item]) == 1
    text = item.text if is_alone_in_row else factor.name
    if not factor.value:
        return "a layer or a modifier with no probability takes no credit"
    if is_nothing(factor.name):
        return "a value beside no layer takes no credit"
    if not factor.has_own_name and any(other.value for other in factors if other is not factor):
        return "a value with no name of its own is taken for a total, and takes no credit"
    if item.is_named and _IS_A_RESULT.search(words_of(factor.name)):
        return "what is named like a result takes no credit"
    if disclaims_credit(text) or _is_answered_no(item):
        return "what the form does not claim takes no credit"
    if item.kind is Kind.LAYER and _is_the_sif(row, factor, text):
        return "a SIF among the layers takes no credit, so that the row gives its target"
    if item.is_for_other_events:
        return "what names only some of the events takes no credit for the others"
    if factor.denial:
        return factor.denial
    if item.kind is Kind.LAYER and _NOT_YET_THERE.search(text):
        return "a layer that is only proposed takes no credit"
    others = [cell.text for cell in item.cells] if is_alone_in_row else []
    if item.kind is Kind.LAYER and (names_an_absent_layer(factor.name) or any(map(status_denies_credit, others))):
        return "a layer that is not in place takes no credit"
    return ""


def _is_answered_no(item: Item) -> bool:
    """Under a heading such as "Credited?", only a yes will do."""
    answers = {cell.column: cell.text.casefold() for cell in item.cells}
    for column, heading in item.headings.items():
        is_question = item.column(FormCell(column, "")) is Column.QUESTION or heading.endswith("?")
        if is_question and not is_yes(answers.get(column, "").partition(" ")[0]):
            return True
    return any(map(starts_with_no, answers.values()))


def _is_the_sif(row: FormRow, factor: _Factor, text: str) -> bool:
    """Only a SIF with another id than that of the form is a layer like any other."""
    if not NAMES_A_SIF.search(text) and not SIF_ID.search(text):
        return False
    named = set(SIF_ID.findall(f"{factor.item.label.text} {factor.name}"))
    own = row.cells.get(HEADERS[Kind.SIF], "")
    if not own and len(named) == 1:
        row.add(HEADERS[Kind.SIF], *named)
        row.guess("the SIF among the layers is taken for the SIF of the form", factor.item, *named)
    elif SIF_ID.fullmatch(own) and named and _digits(own) not in map(_digits, named):
        row.guess("a SIF with another id than that of the form takes credit as a layer", factor.item, factor.name)
        return False
    return True


def _digits(name: str) -> list[int]:
    return [int(digits) for digits in re.findall(r"\d{1,9}", name)]
