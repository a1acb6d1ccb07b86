"""A form with several initiating events, or with a column for each case, as one form for each of them."""

import re
from dataclasses import replace

from sil_docs.importing.forms.items import CASE, Form, Item
from sil_docs.importing.forms.labels import FACTORS, Column, Kind, is_category
from sil_docs.importing.forms.lines import FormCell
from sil_docs.importing.forms.values import value_in

_INITIATION = (Kind.EVENT, Kind.FREQUENCY)
_NAMES_EVENTS = re.compile(r"(?i)\b(?:cause|case|event|ie)s? ?#?\d")
_NEGATION = re.compile(r"(?i)\b(?:not?|except|excl\w*|n/a)\b")
_DIGIT = re.compile(r"\d")
_CASE_LABEL = FormCell(0, "Case")
_RESULTS = (Kind.UNMITIGATED, Kind.MITIGATED, Kind.RRF, Kind.SIL)
_OF_ONE_EVENT = (*_INITIATION, Kind.COUNT, *FACTORS, Kind.SAFEGUARD, *_RESULTS)


def scenarios_of(form: Form) -> list[Form]:
    return [scenario for case in _by_column(_without_repeats(form)) for scenario in _by_event(case)]


def _without_repeats(form: Form) -> Form:
    """The text around a table often says again what the table says. Only the table counts then."""
    in_table = {item.kind for item in form if item.has_number and not item.line.is_prose}
    if in_table & set(_INITIATION):
        in_table.add(Kind.FREQUENCY)
    repeated = in_table & {*_INITIATION, *FACTORS}
    return [replace(item, kind=Kind.OTHER) if item.line.is_prose and item.kind in repeated else item for item in form]


def _by_column(form: Form) -> list[Form]:
    """Cases stand side by side where a frequency has several numbers under no heading that we know."""
    columns: list[int] = []
    for item in form:
        if item.kind in (*_INITIATION, Kind.TOLERABLE):
            numbers = [cell.column for cell in item.cells if value_in(cell.text) and not item.column(cell)]
            columns = max(columns, numbers, key=len)
    if len(columns) < 2:
        return [form]
    cases = []
    for column in columns:
        case = [replace(item, cells=_cells_of_case(item, column, columns)) for item in form]
        for item in form:
            if column in item.headings and item.kind in (*_INITIATION, Kind.TOLERABLE):  # such as "Environment"
                heading = FormCell(column, item.headings[column])
                case.append(
                    Item(Kind.SEVERITY if is_category(heading.text) else Kind.OTHER, _CASE_LABEL, [heading], item.line)
                )
                break
        cases.append(case)
    return cases


def _cells_of_case(item: Item, column: int, columns: list[int]) -> list[FormCell]:
    """A lone description or initiating frequency holds for every case. A lone credit holds only for its own."""
    of_cases = [cell for cell in item.cells if cell.column in columns]
    is_shared = len(of_cases) == 1 and item.kind not in (*FACTORS, *_RESULTS)
    if item.kind is Kind.TOLERABLE:  # causes share it, and categories do not
        is_shared &= bool(CASE.fullmatch(item.headings.get(column, "")))
    if is_shared and of_cases[0].column == columns[0]:
        return item.cells
    return [cell for cell in item.cells if cell not in of_cases or cell.column <= column < cell.column + cell.across]


def _by_event(form: Form) -> list[Form]:
    """Each event has the factors that follow it. Events that are listed together share those that follow the list."""
    starts = _event_starts(form)
    if len(starts) < 2:
        return [form]
    head = form[: starts[0]]
    parts = [form[start:end] for start, end in zip(starts, [*starts[1:], len(form)], strict=True)]
    is_list = not any(item.kind in FACTORS for part in parts[:-1] for item in part)
    scenarios = []
    for part in parts[:-1]:
        own = {item.kind for item in part}
        shared = [item for item in parts[-1] if item.kind not in own and item.kind not in (*_INITIATION, Kind.COUNT)]
        kept = (Kind.MODIFIER, Kind.LAYER, Kind.SAFEGUARD) if is_list else ()
        scenarios.append(head + part + [item for item in shared if item.kind in kept or item.kind not in _OF_ONE_EVENT])
    scenarios.append(head + parts[-1])
    if not is_list:
        return scenarios
    numbers = [_number_in(part[0].label.text) or position for position, part in enumerate(parts, 1)]
    return [
        [_for_event(item, number, numbers) for item in each] for number, each in zip(numbers, scenarios, strict=True)
    ]


def _number_in(label: str) -> int | None:
    match = re.search(r"\d{1,2}", label) if CASE.fullmatch(label) else None
    return int(match[0]) if match else None


def _for_event(item: Item, number: int, every_number: list[int]) -> Item:
    """Below a list of events, a factor may have a value for each of them."""
    if item.kind not in FACTORS:
        return item
    for cell in item.cells:
        is_named = str(number) in re.findall(r"\d+", cell.text) and not _NEGATION.search(cell.text)
        if _NAMES_EVENTS.search(cell.text) and not is_named:
            return replace(item, is_for_other_events=True)
    events = {column: _number_in(heading) for column, heading in item.headings.items()}
    if any(events.values()):
        of_others = [column for column, event in events.items() if event != number and event in every_number]
        return replace(item, cells=[cell for cell in item.cells if cell.column not in of_others])
    values = [cell for cell in item.cells if _is_number(cell) and item.column(cell) not in (Column.RRF, Column.REMARK)]
    if len(values) > 1:
        return replace(item, headings={})  # no header says which is for this event, so it is refused
    return item


def _event_starts(form: Form) -> list[int]:
    """The index of the first row about each event."""
    starts: list[int] = []
    for index, item in enumerate(form):
        is_about_event = item.kind in _INITIATION and (item.cells or item.is_named)
        if is_about_event and (not starts or _is_next_event(item, form[starts[-1] : index])):
            starts.append(index)
    return starts


def _is_number(cell: FormCell) -> bool:
    return bool(value_in(cell.text))


def _is_next_event(item: Item, last_event: Form) -> bool:
    """Rows that name an event and give its frequency may come in either order."""
    first = last_event[0]
    has_frequency = any(earlier.kind in _INITIATION and earlier.has_number for earlier in last_event)
    if item.kind is first.kind and _DIGIT.sub("", item.label.text) == _DIGIT.sub("", first.label.text):
        return has_frequency or item.label.text != first.label.text or not all(map(_is_number, item.cells))
    if item.kind is Kind.EVENT and first.kind is Kind.EVENT:
        return has_frequency and item.has_number
    return False
