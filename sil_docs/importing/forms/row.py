"""One scenario of a form as the cells of a worksheet's row. What gives no input is kept as text."""

import re
from dataclasses import dataclass, field
from fractions import Fraction

from sil_docs.importing.cells import is_nothing
from sil_docs.importing.forms.items import Form, Item
from sil_docs.importing.forms.labels import FACTORS, Column, Kind, is_category, kind_of
from sil_docs.importing.forms.lines import FormCell
from sil_docs.importing.forms.values import is_per_time, named_value, value_in, with_unit
from sil_docs.importing.frequency_columns import HAS_CREDITS, PER_OCCASION
from sil_docs.importing.no_credit import SIF_ID
from sil_docs.importing.vocabulary import COUNT
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.quantities import Frequency

NOT_CREDITED = "Listed without credit"
OTHER_TEXT = "Other text of the form"
# The header that the reader of worksheets knows for each kind.
HEADERS = {
    Kind.ID: "ID",
    Kind.TITLE: "Title of the form",
    Kind.HAZOP: "HAZOP",
    Kind.SIF: "SIF",
    Kind.CONSEQUENCE: "Consequence",
    Kind.SEVERITY: "Severity",
    Kind.TOLERABLE: "Tolerable frequency",
    Kind.EVENT: "Initiating event",
    Kind.FREQUENCY: "Frequency",
    Kind.COUNT: "Count",
    Kind.ENABLING: "Enabling conditions",
    Kind.MODIFIER: "Modifiers",
    Kind.LAYER: "IPLs",
    Kind.UNMITIGATED: "Unmitigated frequency",
    Kind.MITIGATED: "Mitigated frequency",
    Kind.RRF: "Required RRF",
    Kind.SIL: "Required SIL",
}
CATEGORY = "Category"
_SIL = re.compile(r"(?i)SIL[ -]?[1-4a]\b")
_OCCASIONS = re.compile(r"(?i)[a-z ]+(?<!hour)(?<!day)s ?(?:per |/ ?)(?:year|yr)\W*")  # as in "Transfers per year"
_NOT_A_FREQUENCY = (Column.PROBABILITY, Column.RRF, Column.REMARK, Column.QUESTION)


@dataclass
class FormRow:
    place: str
    cells: dict[str, str] = field(default_factory=dict)  # by header
    problems: dict[str, str] = field(default_factory=dict)  # by header: why nothing may be calculated from it
    guesses: list[tuple[str, str]] = field(default_factory=list)  # each reading, with the text that it is about

    def add(self, header: str, text: str) -> None:
        """Adds a line to the cell. The first keeps its type, as it may be a stored number."""
        if text:
            self.cells[header] = f"{self.cells[header]}\n{text}" if header in self.cells else text

    def guess(self, reading: str, item: Item, text: str = "") -> None:
        self.guesses.append((reading, f"{quoted(text or item.text)} ({item.line.place})"))

    def keep(self, item: Item, *used: str) -> None:
        """Keeps the item as text, unless all its cells are among the texts that were used."""
        cells = [item.label, *item.cells] if item.is_named else item.cells
        if any(cell.text not in used and not is_nothing(cell.text) for cell in cells) or not used:
            self.add(OTHER_TEXT, " ".join(item.text.split()))

    def note_problems(self, header: str, *cells: FormCell) -> None:
        for cell in cells:
            if cell.problem:
                self.problems.setdefault(header, cell.problem)


def add_items(row: FormRow, form: Form) -> None:
    """Adds all but the factors."""
    for item in form:
        for cell in (item.label, *item.cells):
            if cell.struck:
                row.guess("struck-out text is left out", item, cell.struck)
        if item.kind in (*FACTORS, Kind.SAFEGUARD, Kind.TOLERABLE):
            continue
        if item.kind in (None, Kind.OTHER, Kind.PROPOSAL):
            row.keep(item)
            if item.kind is None and item.has_number:
                row.guess("a number with a label that is not known is not used", item)
        elif item.kind in (Kind.EVENT, Kind.FREQUENCY):
            _add_event(row, item)
        elif item.kind in (Kind.UNMITIGATED, Kind.MITIGATED, Kind.RRF, Kind.SIL, Kind.COUNT):
            _add_number(row, item, item.kind)
        elif item.kind and item.cells:
            _add_text(row, item, item.kind)
    _heed_remarks(row, form)
    _add_tolerable(row, [item for item in form if item.kind is Kind.TOLERABLE])
    _take_from_titles(row, form)


def _add_text(row: FormRow, item: Item, kind: Kind) -> None:
    first = item.cells[0]
    header = CATEGORY if kind is Kind.SEVERITY and is_category(first.text) else HEADERS[kind]
    text = first.text
    if kind is Kind.SIF and (sif := SIF_ID.search(text)):
        text = sif[0]
    is_sentence_for_name = kind in (Kind.SIF, Kind.HAZOP) and len(text.split()) > 2
    if header in row.cells or is_sentence_for_name:
        row.keep(item)
        return
    row.add(header, text)
    row.note_problems(header, first)
    row.keep(item, text)


def _frequencies(item: Item) -> list[tuple[FormCell, str]]:
    """Each cell that may be a frequency, with its value and unit. Those under "Frequency" win."""
    entries = []
    is_only_cell = len(item.cells) == 1 and item.kind is not Kind.EVENT  # it may stand under the header of other rows
    for cell, beside in zip(item.cells, [*item.cells[1:], FormCell(0, "")], strict=False):
        value = value_in(cell.text)
        if value and (item.column(cell) not in _NOT_A_FREQUENCY or is_per_time(value) or is_only_cell):
            entries.append((cell, with_unit(value, beside.text, item.label.text, item.headings.get(cell.column, ""))))
    return [entry for entry in entries if item.column(entry[0]) is Column.FREQUENCY] or entries


def _unread(item: Item) -> list[FormCell]:
    """The cells that stand where a frequency should, and are not plainly one. The worksheet's reader says why."""
    cells = [cell for cell in item.cells if not is_nothing(cell.text)]
    in_place = [cell for cell in cells if item.column(cell) is Column.FREQUENCY]
    if in_place or item.kind is Kind.EVENT:
        return in_place
    return [cell for cell in cells if item.column(cell) in (None, Column.VALUE)][-1:]


def _add_event(row: FormRow, item: Item) -> None:
    event, frequency = HEADERS[Kind.EVENT], HEADERS[Kind.FREQUENCY]
    values = _frequencies(item) or [(cell, cell.text) for cell in _unread(item)]
    others = [cell for cell in item.cells if cell not in dict(values) and not is_nothing(cell.text)]
    names = [cell for cell in others if not value_in(cell.text) and item.column(cell) is not Column.REMARK]
    if item.is_named and kind_of(item.label.text) is None:
        names.insert(0, item.label)
    used = []
    if names and event not in row.cells and (item.kind is Kind.EVENT or item.column(names[0]) is Column.DESCRIPTION):
        name, value = named_value(names[0].text)
        if not values and is_per_time(value):
            values = [(names[0], value)]
        else:
            name = names[0].text
        row.add(event, name)
        row.note_problems(event, names[0])
        used.append(names[0].text)
    for cell, value in values:
        if row.cells.setdefault(frequency, value) != value:
            row.problems[frequency] = f"the form also gives {quoted(value)} for this event"
        row.note_problems(frequency, item.label, cell)
        if "probability" in item.label.text.casefold():
            row.guess("a probability of the initiating event is taken for its frequency", item)
    for cell in others:
        if value_in(cell.text) and item.column(cell) is Column.PROBABILITY:
            row.guess("a probability beside the initiating event is not used", item, cell.text)
    row.keep(item, *used, row.cells.get(frequency, ""))


def _heed_remarks(row: FormRow, form: Form) -> None:
    """A label such as "Frequency (per batch)" or "Frequency (with IPLs)" is not that of a frequency to start from."""
    header = HEADERS[Kind.FREQUENCY]
    frequency = row.cells.get(header, "")
    has_unit = is_per_time(frequency) or HEADERS[Kind.COUNT] in row.cells
    for item in form if frequency else []:
        label = item.label.text
        if item.kind in (Kind.EVENT, Kind.FREQUENCY) and _frequencies(item):
            is_per_occasion = PER_OCCASION.search(label) and not (has_unit or is_per_time(label))
            units = [cell.text for cell in item.cells if PER_OCCASION.match(cell.text)]
            if is_per_occasion or HAS_CREDITS.search(label):
                row.problems[header] = f"its label is {quoted(label)}"
            elif units and not has_unit:
                row.problems[header] = f"its unit is {quoted(units[0])}"
        elif item.kind is None and item.has_number and (COUNT.match(label) or _OCCASIONS.fullmatch(label)):
            hint = "If it does, call it 'Opportunities'"
            if COUNT.match(label) or not has_unit:
                row.problems[header] = f"{quoted(item.text)} may multiply it. {hint}"


def _add_number(row: FormRow, item: Item, kind: Kind) -> None:
    """One of the form's own results, or its count."""
    texts = [cell.text for cell in item.cells]
    values = [value for value in map(value_in, texts) if value]
    if kind is Kind.SIL:
        values = [sil[0] for sil in map(_SIL.match, texts) if sil] or texts[-1:]
    elif kind in (Kind.UNMITIGATED, Kind.MITIGATED):
        values = [value for _, value in _frequencies(item)]
    elif kind is Kind.COUNT:
        values = values or texts  # it may raise the frequency, so it must be read or refused
        row.note_problems(HEADERS[kind], *item.cells)
    if values and HEADERS[kind] not in row.cells:
        row.add(HEADERS[kind], values[-1])
        row.keep(item, values[-1])
    elif texts:
        row.keep(item)


def _add_tolerable(row: FormRow, entries: list[Item]) -> None:
    """A form may give one for a fire and one for a death. The lowest asks for the most."""
    header = HEADERS[Kind.TOLERABLE]
    values = [(item, cell, value) for item in entries for cell, value in _frequencies(item)]
    for item in entries:
        if not _frequencies(item):
            for cell in _unread(item):
                stacked = [value_in(line) for line in cell.text.split("\n")]
                if all(stacked):
                    values += [(item, cell, value) for value in stacked]
                elif item.column(cell) is Column.FREQUENCY or (len(entries) == 1 and re.search(r"\d", cell.text)):
                    values.append((item, cell, cell.text))
    lowest = ""
    if values:
        item, cell, lowest = min(values, key=lambda entry: _per_year(entry[2]))
        row.add(header, lowest)
        row.note_problems(header, item.label, cell)
        if len({value for _, _, value in values}) > 1:
            row.guess("of several tolerable frequencies, the lowest is taken", item, lowest)
    for item in entries:
        row.keep(item, lowest)


def _per_year(value: str) -> Fraction:
    """One that cannot be read might be the lowest, so it comes first, and is then refused."""
    try:
        return Frequency.parse(str(value)).exact
    except BadValue:
        return Fraction(-1)


def _take_from_titles(row: FormRow, form: Form) -> None:
    title = row.cells.get(HEADERS[Kind.TITLE], "")
    if title and HEADERS[Kind.CONSEQUENCE] not in row.cells:
        row.cells[HEADERS[Kind.CONSEQUENCE]] = row.cells.pop(HEADERS[Kind.TITLE])
    heading = form[0]
    sifs = SIF_ID.findall(heading.text)
    if (
        HEADERS[Kind.SIF] not in row.cells
        and len(sifs) == 1
        and len(heading.line.cells) <= 2
        and heading.kind not in FACTORS
    ):
        row.add(HEADERS[Kind.SIF], sifs[0])
        row.guess("the title names the SIF", heading, heading.line.text)
