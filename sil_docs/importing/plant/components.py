"""The sheet of a verification workbook that has a row for each component, with its model and failure rates."""

import re
from collections import Counter
from dataclasses import dataclass, field, replace

from sil_docs.importing.draft import DraftRow
from sil_docs.importing.equipment import why_too_small
from sil_docs.importing.plant.known_tags import KnownNames
from sil_docs.importing.plant.notes import Notes
from sil_docs.importing.plant.register_columns import OF_A_DEVICE, PARAMETERS, RATES, subsystem_named
from sil_docs.importing.plant.sif_draft import STAYS_OPEN
from sil_docs.importing.plant.subsystems import names_in
from sil_docs.importing.plant.table import Table
from sil_docs.importing.plant.tag_lists import is_tag
from sil_docs.importing.plant.values import NoUnitError, unit_option, value_of
from sil_docs.importing.plant.votes import read_votes
from sil_docs.importing.vetting import NOTE
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.equipment import Device
from sil_docs.model.fields import says_nothing
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.numbers import DecimalMark
from sil_docs.model.quantities import Rate, is_unit_of
from sil_docs.model.sif import Vote
from sil_docs.model.sif_row import SifRow
from sil_docs.model.srs import Statement

READ = ("id", "number", "tags", "vote", "title", "make", "model", "source", "subsystem", *OF_A_DEVICE, *PARAMETERS)
_FAILURE_DATA = (*RATES, "fixed_pfd")
_SIGNS_OF_A_STRUCTURE = re.compile(r"[,;；():]| \+ | with ")  # a device's name must be able to stand in one
_LOGIC_SOLVER = re.compile(r"\b(logic solver|plc)\b", re.IGNORECASE)


@dataclass
class Component:
    name: str  # its number, or else its row
    sif: str  # as the file writes it
    text: str  # the whole row
    tags: list[str]
    device: str
    part: str  # blank where the row does not say
    votes: list[Vote] = field(default_factory=list)
    parameters: dict[str, str] = field(default_factory=dict)
    is_in_doubt: bool = False  # its tags, its vote or a parameter could not be read


def settle_numbers(table: Table) -> None:
    """Numbers such as 2.1.4 tell the SIF of each row, under any header. A count of the rows tells nothing."""
    if any(column.chosen for column in table.having("number")):
        return
    free = [*table.having("number"), *(column for column in table.having("") if not column.chosen)]
    texts = {column: table.filled_cells(column) for column in free}
    numbered = [column for column in free if _are_component_numbers(texts[column])]
    for column in table.having("number"):
        is_a_count = len(set(texts[column])) == len(texts[column]) > 1 and all(map(str.isdecimal, texts[column]))
        is_in_words = not any(map(str.isdigit, "".join(texts[column])))  # a Reference may be the source of the rates
        if numbered or is_a_count or is_in_words:
            table.columns[column.index] = replace(column, role="")
    for column in numbered[:1]:
        table.columns[column.index] = replace(column, role="number")


def _are_component_numbers(texts: list[str]) -> bool:
    """Most of them differ, as the versions of a firmware do not."""
    numbers = {text for text in texts if re.fullmatch(r"\d{1,3}\.\d{1,3}\.\d{1,2}", text)}
    return len(numbers) > len(texts) / 2


class ComponentReader:
    def __init__(self, known: KnownNames, notes: Notes) -> None:
        self.known = known
        self.notes = notes
        self.components: list[Component] = []
        self.devices: dict[str, DraftRow] = {}
        self.names: dict[tuple[str, ...], str] = {}  # of each device, by all that tells it from another
        self.earlier_sheets: dict[str, Component] = {}
        self.repeats: Counter[str] = Counter()

    def read(self, table: Table, mark: DecimalMark) -> list[int]:
        """Returns the lines that hold no component."""
        others = []
        sif = ""
        self.earlier_sheets = {component.name: component for component in self.components}
        for line in table.lines:
            number = table.text(line, "number") or table.text(line, "id")
            # A row with no number is of the same SIF as the row above.
            sif = table.text(line, "id") or number or sif
            is_numbered = number.count(".") > 1  # as 2.1.4 is
            roles = {table.columns[index].role for index in table.sheet.own(line)}
            has_data = bool(roles & {"model", "make", "vote", *_FAILURE_DATA})
            is_named = bool(roles & {"tags", "title"}) and (is_numbered or is_tag(table.text(line, "tags")))
            if not (has_data or is_named):
                others.append(line)
                continue
            name = number if is_numbered else table.sheet.where(line)
            if self.is_repeat(table, line, name):
                self.repeats[table.source] += 1
            else:
                self.components.append(self.component(table, line, name, sif, mark))
        return others

    def is_repeat(self, table: Table, line: int, name: str) -> bool:
        before = self.earlier_sheets.get(name)
        if before is None:
            return any(other.text == table.row_text(line) for other in self.earlier_sheets.values())
        if not set(table.row_text(line).split(" | ")) <= set(before.text.split(" | ")):
            what = "a component is on two sheets with different values, and those of the longer sheet are used"
            self.notes.warn(what, f"{table.sheet.where(line)} ({table.row_text(line)})")
        return True

    def component(self, table: Table, line: int, name: str, sif: str, mark: DecimalMark) -> Component:
        tag_list = names_in(_given(table.text(line, "tags")), may_be_a_name=True)
        tags = list(dict.fromkeys(map(self.known.adopt, tag_list.tags)))
        part = subsystem_named(letters_and_digits(table.text(line, "subsystem") or table.text(line, "title")))
        if not part and _LOGIC_SOLVER.search(table.text(line, "title")):
            part = "logic_solver"
        component = Component(name, sif, table.row_text(line), tags, self.device(table, line, name, tags, mark), part)
        problems = [tag_list.problem, *(table.fault(line, column) for column in table.having("tags"))]
        try:
            component.votes = read_votes(_given(table.text(line, "vote")), [])
        except BadValue as error:
            problems.append(str(error))
        for column in table.columns:
            if column.role in PARAMETERS and _given(table.sheet.text(line, column.index)):
                try:
                    component.parameters[column.role] = value_of(SifRow, table, line, column, mark)
                except BadValue as error:
                    self.devices[component.device].keep(f"Imported {column.header}", table.text(line, column.role))
                    problems.append(f"{quoted(column.header)} cannot be used: {error}")
        quantity = table.text(line, "quantity")
        if quantity.isdecimal() and int(quantity) > max(len(tags), 1):
            problems.append("a component's quantity is above the number of its tags, so its places are not known")
        for problem in filter(None, problems):
            self.notes.warn(f"{problem}. {STAYS_OPEN}", name)
            component.is_in_doubt = True
        return component

    def device(self, table: Table, line: int, component: str, tags: list[str], mark: DecimalMark) -> str:
        """Rows are one device only where their make, model and rates are the same."""
        make, model, title = (_given(table.text(line, role)) for role in ("make", "model", "title"))
        name = model or f"{make or title or 'Device'} of {tags[0] if tags else component}"
        name = " ".join(_SIGNS_OF_A_STRUCTURE.sub(" ", name).split()) or component
        identity = (name.casefold(), make.casefold(), *(table.text(line, role) for role in OF_A_DEVICE))
        if identity not in self.names:
            if any(name.casefold() == other.casefold() for other in self.devices):
                what = "a model with other data than in an earlier row becomes a device of its own"
                name = f"{name} in {_SIGNS_OF_A_STRUCTURE.sub('', component)}"
                while name in self.devices:
                    name += "'"
                self.notes.warn(what, quoted(name))
            elif not model:
                self.notes.warn("a component with no model becomes a device that is named after its tag", quoted(name))
            self.names[identity] = name
            self.devices[name] = self.device_row(table, line, name, mark)
        row = self.devices[self.names[identity]]
        for role, cell in (("make", "description"), ("title", "description"), ("source", "source")):
            if (text := table.text(line, role)) and text not in row.cells.get(cell, ""):
                row.cells[cell] = f"{row.cells.get(cell, '')}; {text}".removeprefix("; ")
        for column in table.columns:
            if column.role not in READ:
                header = f"Imported {column.header}" if column.role else column.header
                row.keep(header, table.sheet.text(line, column.index))
        return row.cells["device"]

    def device_row(self, table: Table, line: int, name: str, mark: DecimalMark) -> DraftRow:
        row = DraftRow(table.sheet.where(line), {"device": name}, only_fills_gaps=True)
        has_bad_rate = False
        rates = []
        for column in table.columns:
            text = table.sheet.text(line, column.index)
            if column.role not in OF_A_DEVICE or says_nothing(text):
                continue
            if column.role in _FAILURE_DATA:
                rates.append(f"{column.header}: {text}")
            try:
                value = value_of(Device, table, line, column, mark)
                if column.role == "lambda_du" and (why := why_too_small(value)):
                    raise BadValue(why, "")
                if row.cells.setdefault(column.role, value) != value:
                    raise BadValue('another column gives another value; leave one out with --map "Header=extra"', "")
            except BadValue as error:
                if column.role in _FAILURE_DATA:
                    has_bad_rate = True
                else:
                    row.keep(f"Imported {column.header}", text)
                is_bare_rate = isinstance(error, NoUnitError)
                self.notes.warn(_no_unit(table) if is_bare_rate else f"{quoted(column.header)}: {error}", name)
        if has_bad_rate:  # a rate that is left out would count as zero
            row.keep(NOTE, f"A failure rate could not be read, so none of them is used. {'; '.join(rates)}")
            for role in _FAILURE_DATA:
                row.cells.pop(role, None)
        return row


def _no_unit(table: Table) -> str:
    bare = [column for column in table.columns if column.role in RATES and not is_unit_of(Rate, column.unit)]
    options = " ".join(unit_option(table, column, "/h") for column in bare)
    advice = f"If they are per hour, and not in FIT or per year, import again with --update {options}"
    return f"failure rates have no unit, so no rate of these devices is used. {advice}"


def _given(text: str) -> str:
    return "" if says_nothing(text) or Statement.is_open(text) else text
