"""The rows of a form, before its labels mean anything."""

from dataclasses import dataclass, replace

from sil_docs.importing.forms.labels import Kind, kind_of
from sil_docs.importing.forms.values import value_in
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.importing.vocabulary import is_header_word

MOST_COLUMNS = 40
_OF_A_SCENARIO = {Kind.EVENT, Kind.FREQUENCY, Kind.CONSEQUENCE, Kind.LAYER, Kind.SAFEGUARD, Kind.TOLERABLE}


@dataclass(frozen=True)
class FormCell:
    column: int
    text: str
    problem: str = ""  # why it cannot be read
    struck: str = ""  # what is struck out, and is not in `text`
    across: int = 1  # the columns that it is merged over


@dataclass
class FormLine:
    place: str  # as the report names it
    cells: list[FormCell]  # those that are not blank
    is_prose: bool = False  # a paragraph of a document
    is_heading: bool = False
    starts_table: bool = False

    @property
    def text(self) -> str:
        return " | ".join(cell.text for cell in self.cells)


def lines_of(sheet: SourceSheet) -> list[FormLine]:
    lines: list[FormLine] = []
    for line in sheet.rows:
        cells = []
        for column, text in sheet.own(line).items():
            across = 1
            while sheet.covered.get((line, column + across)) == (line, column):
                across += 1
            problem = sheet.grid.unreadable.get((line, column), "")
            cells.append(FormCell(column, text, problem, sheet.struck.get((line, column), ""), across))
        if cells:
            lines.append(FormLine(sheet.where(line), cells, starts_table=not lines))
    return lines


def with_values_beside_labels(lines: list[FormLine]) -> list[FormLine]:
    """The head of a form may be a row of labels, such as Scenario No. | Title, over a row of their values."""
    result: list[FormLine] = []
    labels: list[FormCell] = []
    for line in lines:
        is_values = labels and not any(kind_of(cell.text.partition(":")[0]) for cell in line.cells)
        if is_values:
            result.pop()
            names = {label.column: label.text.rstrip(": ") for label in labels}
            for cell in line.cells:
                label = [FormCell(cell.column, names.pop(cell.column))] if cell.column in names else []
                result.append(replace(line, cells=[*label, cell]))
        else:
            result.append(line)
        labels = line.cells if _is_row_of_labels(line) else []
    return result


def _is_row_of_labels(line: FormLine) -> bool:
    kinds = [kind_of(cell.text) for cell in line.cells if not cell.text.partition(":")[2]]
    return len(kinds) == len(line.cells) > 1 and all(kinds) and bool({Kind.ID, Kind.TITLE} & set(kinds))


def has_worksheet_header(sheet: SourceSheet) -> bool:
    """Whether the items stand side by side, as the headers of a table with a row for each scenario."""
    for line in sheet.rows:
        cells = list(sheet.own(line).values())
        if len(cells) > MOST_COLUMNS:
            return True
        headers = [cell for cell in cells if ":" not in cell and is_header_word(cell)]
        kinds = {kind_of(cell) for cell in headers} & _OF_A_SCENARIO
        names_scenario = bool(kinds & {Kind.EVENT, Kind.CONSEQUENCE}) and kinds != {Kind.EVENT, Kind.FREQUENCY}
        is_mostly_headers = len(headers) > len(cells) / 2 or len(kinds) > 2
        if (
            len(headers) > 2
            and len(kinds) > 1
            and names_scenario
            and is_mostly_headers
            and not any(map(value_in, cells))
        ):
            return True
    return False
