"""The rows of a form as items: what each row gives, and where one scenario ends and the next begins."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from sil_docs.importing.forms.labels import FACTORS, Column, Kind, column_of, kind_of, typical_factor
from sil_docs.importing.forms.lines import FormCell, FormLine, with_values_beside_labels
from sil_docs.importing.forms.values import value_in
from sil_docs.importing.no_credit import disclaims_credit

_STEP = re.compile(r"(?i)(?:step )?\d{1,2}[a-z]?[.)]?|[a-z][.)]|\d{1,2}\.\d{1,2}\.?|#|no\.?")  # before a label
_NUMBERED_SCENARIO = re.compile(
    r"(?i)(?:[\d.]+ )?(?:lopa )?(?:scenario|case)[ #]+(?:no\.? ?)?(?P<id>[\w.-]*\d\w*)[ .:–—-]*(?P<title>.*)"
)
_ONLY_ID = re.compile(r"[A-Za-z]{0,5}-?\d[\w.-]*")
_ONLY_VALUE_WORD = re.compile(r"(?i)(?:pfd\w*|probability|value)\W*")
CASE = re.compile(r"(?i)(?:cause|case|event|ie) ?#?\d{1,2}")  # over one of several columns of numbers
_CORNER = re.compile(r"(?i)item|field|parameter|factor|element|step")  # over the labels
_NO_CREDIT = (Kind.SAFEGUARD, Kind.PROPOSAL)
_WITH_MEMBERS = (*FACTORS, *_NO_CREDIT, Kind.TOLERABLE, Kind.EVENT)  # the rows below may belong to these
_OF_THE_HEAD = (Kind.ID, Kind.TITLE, Kind.CONSEQUENCE)
_MAY_START = (*_OF_THE_HEAD, Kind.SIF, Kind.HAZOP, Kind.SEVERITY, Kind.TOLERABLE, Kind.EVENT)
_VALUE_COLUMNS = (Column.VALUE, Column.PROBABILITY, Column.FREQUENCY, Column.RRF)


@dataclass(eq=False)
class Item:
    kind: Kind | None  # None: its label is not known
    label: FormCell
    cells: list[FormCell]  # to the right of the label
    line: FormLine
    headings: dict[int, str] = field(default_factory=dict)  # over the columns
    is_named: bool = False  # the label is the name of a factor, such as "Dike", and not that of its kind
    is_for_other_events: bool = False  # it says "Cause 2 only", and the scenario is that of another cause

    @property
    def text(self) -> str:
        texts = " | ".join(cell.text for cell in self.cells)
        return f"{self.label.text.rstrip(': ')}: {texts}" if texts else self.label.text

    @property
    def has_number(self) -> bool:
        return any(value_in(line) for cell in self.cells for line in cell.text.split("\n"))

    def column(self, cell: FormCell) -> Column | None:
        return column_of(self.headings.get(cell.column, ""))


Form = list[Item]


def is_form(lines: list[FormLine]) -> bool:
    """A form has an initiating event down its side, with layers or a tolerable frequency, and is filled in."""
    items = list(_items(lines))
    labelled = [item for item in items if not item.is_named]
    has_event = any(item.kind in (Kind.EVENT, Kind.FREQUENCY) and item.cells for item in labelled)
    has_more = any(item.kind in (Kind.LAYER, Kind.TOLERABLE) for item in labelled)
    has_number = any(item.kind in (Kind.EVENT, Kind.FREQUENCY, Kind.TOLERABLE) and item.has_number for item in labelled)
    # The event may also be the only row of a small table. A list of typical events has many.
    listed_events = [item for item in items if item.kind is Kind.EVENT and item.has_number]
    has_tolerable = any(item.kind is Kind.TOLERABLE and item.has_number for item in labelled)
    return (has_event and has_more and has_number) or (len(listed_events) == 1 and has_tolerable)


def read_forms(lines: list[FormLine]) -> list[Form]:
    """A form ends where its first item, its number, its title or its consequence comes again."""
    forms: list[Form] = [[]]
    for item in _items(lines):
        if item.kind in _MAY_START and not item.is_named and _starts_next_form(item, forms[-1]):
            forms.append(_take_titles(forms[-1]))
        forms[-1].append(item)
    return forms


def _starts_next_form(item: Item, form: Form) -> bool:
    kinds = {earlier.kind for earlier in form}
    if item.kind not in kinds or not kinds & {Kind.EVENT, Kind.FREQUENCY}:
        return False
    if item.kind is Kind.ID:
        return True
    if item.kind is Kind.EVENT and Kind.TOLERABLE not in kinds:
        return False  # one more event of this form
    known = [earlier for earlier in form if earlier.kind in _MAY_START]
    rivals = known if item.kind in _OF_THE_HEAD else known[:1]
    return any(earlier.kind is item.kind and earlier.label.text == item.label.text for earlier in rivals)


def _take_titles(form: Form) -> Form:
    """Removes the rows at the end of a form that stand over the next one."""
    titles: Form = []
    while form[-1].kind is None and not form[-1].cells:
        titles.insert(0, form.pop())
    return titles


def _items(lines: list[FormLine]) -> Iterator[Item]:
    headings: dict[int, str] = {}
    opener: Item | None = None  # the row that the next ones may belong to
    for line in with_values_beside_labels(lines):
        if line.starts_table or line.is_prose:
            headings = {}
        if line.is_heading:
            opener = None
        if _is_header_of_cases(line):
            headings = {cell.column: cell.text for cell in line.cells}
            continue
        if _is_header(line):
            headings = {cell.column + step: cell.text for cell in line.cells for step in range(cell.across)}
            first, *_ = _without_step(line.cells)
            if kind_of(first.text) in _WITH_MEMBERS and not column_of(first.text):
                opener = Item(_kind(first.text), first, [], line)
                yield opener
            elif not _CORNER.fullmatch(first.text) and not column_of(first.text):  # such as the date of the form
                yield from _labelled(replace(line, cells=[first]))
            continue
        if line.starts_table and not any(map(kind_of, (cell.text for cell in line.cells[:1]))):
            headings = {cell.column: cell.text for cell in line.cells[1:] if not value_in(cell.text)}
        for item in _labelled(line):
            item.headings = headings
            opener = _place_under(item, opener)
            yield item


def _is_header_of_cases(line: FormLine) -> bool:
    """As Ref | Description | Cause 1 | Cause 2 is."""
    others = [cell.text for cell in line.cells if not CASE.fullmatch(cell.text)]
    return len(line.cells) - len(others) > 1 and all(column_of(text) or _CORNER.fullmatch(text) for text in others)


def _is_header(line: FormLine) -> bool:
    """As Item | Description | Probability | Frequency is."""
    if len(line.cells) < 2 or any(value_in(cell.text) for cell in line.cells):
        return False
    if kind_of(line.cells[0].text) in FACTORS and all(CASE.fullmatch(cell.text) for cell in line.cells[-2:]):
        return True
    return any(column_of(cell.text) in _VALUE_COLUMNS for cell in line.cells[1:])


def _without_step(cells: list[FormCell]) -> list[FormCell]:
    has_step = len(cells) > 1 and _STEP.fullmatch(cells[0].text) and not value_in(cells[1].text)
    return cells[1:] if has_step else cells


def _kind(label: str) -> Kind | None:
    kind = kind_of(label)
    return Kind.SAFEGUARD if kind is Kind.LAYER and disclaims_credit(label) else kind


def _labelled(line: FormLine) -> list[Item]:
    """Mostly one item. The head of a form may have several on a row: Scenario No. | 1 | Title: Overfill."""
    cells = _without_step(line.cells)
    numbered = _NUMBERED_SCENARIO.fullmatch(cells[0].text)
    if numbered and len(cells) <= 2:
        titles = [replace(cells[0], text=numbered["title"])] if numbered["title"] else []
        return [
            Item(Kind.ID, replace(cells[0], text="Scenario number"), [replace(cells[0], text=numbered["id"])], line),
            Item(Kind.TITLE, replace(cells[0], text="Scenario title"), titles + cells[1:], line),
        ]
    items: list[Item] = []
    for cell in cells:
        label, rest = _split(cell, is_alone=len(cells) == 1)
        kind = _kind(label.text)
        if not items or _starts_item(items[-1], kind, has_colon=bool(rest) or cell.text.endswith(":")):
            items.append(Item(kind, label, rest, line))
        else:
            items[-1].cells.append(cell)
    for item in items:
        if item.kind is Kind.TITLE and len(item.cells) == 1 and _ONLY_ID.fullmatch(item.cells[0].text):
            item.kind = Kind.ID  # as in Scenario | S-4
    return items


def _split(cell: FormCell, *, is_alone: bool) -> tuple[FormCell, list[FormCell]]:
    """A cell may hold a label and its content, as "IPL 1: Relief valve" does."""
    label, colon, rest = cell.text.partition(":")
    if not colon:
        label, _, rest = cell.text.partition("\n")
        if kind_of(label) not in (Kind.ID, Kind.TITLE):
            return cell, []
    if rest.strip() and (is_alone or kind_of(label)):
        return replace(cell, text=label.strip()), [replace(cell, text=rest.strip())]
    return cell, []


def _starts_item(last: Item, kind: Kind | None, *, has_colon: bool) -> bool:
    if kind is None or last.kind in (*FACTORS, Kind.SAFEGUARD):
        return False
    if last.kind is None:
        return has_colon and kind in (Kind.ID, Kind.TITLE)
    if last.kind is Kind.ID and not last.cells:  # it is left blank, and the next label is not its value
        return True
    if last.kind is Kind.EVENT:
        return kind is Kind.FREQUENCY and bool(last.cells)
    is_of_head = kind in (*_OF_THE_HEAD, Kind.SIF, Kind.HAZOP, Kind.SEVERITY, Kind.TOLERABLE, Kind.OTHER)
    return is_of_head and (has_colon or (bool(last.cells) and last.kind is not Kind.OTHER and kind is not Kind.OTHER))


def _place_under(item: Item, opener: Item | None) -> Item | None:
    """Gives a row the kind of the one that it stands under. Returns the row that the next may stand under."""
    is_sif_with_pfd = item.kind is Kind.SIF and item.has_number and opener is not None and opener.kind is Kind.LAYER
    is_description = item.kind is Kind.TITLE and opener is not None and column_of(item.label.text) is not None
    is_indented = opener is not None and item.label.column > opener.label.column
    if opener and opener.kind in _NO_CREDIT and (item.kind is Kind.OTHER or (is_indented and item.kind in FACTORS)):
        item.kind = opener.kind if is_indented else item.kind
        return opener  # nothing that follows may slip into credit
    if item.kind is not None and not is_sif_with_pfd and not is_description:
        if is_indented and item.kind in (*_NO_CREDIT, Kind.OTHER):
            return opener  # only one entry of a list
        return item if item.kind in _WITH_MEMBERS else None
    if opener is not None and _stands_under(item, opener):
        item.kind = opener.kind
        item.is_named = True
        return opener
    if opener is not None and opener.kind in _NO_CREDIT:
        item.kind = opener.kind if typical_factor(item.label.text) else None
        return opener
    item.kind = typical_factor(item.label.text) if item.has_number else None
    item.is_named = True
    return opener if item.kind else None


def _stands_under(item: Item, opener: Item) -> bool:
    """It is indented, or the row above is only a heading, or it only says "PFD"."""
    if item.label.column > opener.label.column or _ONLY_VALUE_WORD.fullmatch(item.label.text):
        return True
    return not opener.cells and not (item.line.is_heading or (item.line.is_prose and not item.has_number))
