"""The forms of a sheet or a document as one worksheet, with a row for each scenario."""

from sil_docs.importing.forms.credits import add_credits
from sil_docs.importing.forms.items import Form, is_form, read_forms
from sil_docs.importing.forms.labels import Kind, kind_of
from sil_docs.importing.forms.lines import has_worksheet_header, lines_of
from sil_docs.importing.forms.row import CATEGORY, HEADERS, NOT_CREDITED, OTHER_TEXT, FormRow, add_items
from sil_docs.importing.forms.scenarios import scenarios_of
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.reading.grid import Grid

_ALWAYS = (HEADERS[Kind.EVENT], HEADERS[Kind.FREQUENCY], HEADERS[Kind.LAYER], HEADERS[Kind.TOLERABLE])
_SEARCHED_ROWS = 100


def with_forms_as_rows(sheet: SourceSheet) -> SourceSheet:
    """The sheet as it is, unless it holds LOPA forms."""
    if sheet.is_oversize or not _names_an_event(sheet) or has_worksheet_header(sheet):
        return sheet
    lines = lines_of(sheet)
    if not is_form(lines):
        return sheet
    forms = sheet_of_forms(read_forms(lines), sheet.grid.file, sheet.grid.sheet)
    forms.text_beside = [" ".join(sheet.own(line).values()) for line in sheet.rows]
    return forms


def _names_an_event(sheet: SourceSheet) -> bool:
    """A quick look, which spares a long list the search for forms."""
    for line in list(sheet.rows)[:_SEARCHED_ROWS]:
        labels = list(sheet.own(line).values())[:2]
        if any(kind_of(label.partition(":")[0]) in (Kind.EVENT, Kind.FREQUENCY) for label in labels):
            return True
    return False


def sheet_of_forms(forms: list[Form], file: str, name: str | None) -> SourceSheet:
    rows = [row for form in forms for row in _rows(form)]
    # The event comes first, because a worksheet's blank to the left of a new event means "as above".
    every_header = dict.fromkeys((HEADERS[Kind.EVENT], *HEADERS.values(), CATEGORY, NOT_CREDITED, OTHER_TEXT))
    headers = [header for header in every_header if header in _ALWAYS or any(header in row.cells for row in rows)]
    grid = Grid(file, [], name)
    grid.rows.append((1, headers))
    for line, row in enumerate(rows, 2):
        grid.rows.append((line, [row.cells.get(header, "") for header in headers]))
        grid.places[line] = row.place
        for header, problem in row.problems.items():
            grid.unreadable[line, headers.index(header)] = problem
    sheet = SourceSheet(grid)
    sheet.is_of_forms = True
    sheet.cautions += _remarks(rows)
    return sheet


def _remarks(rows: list[FormRow]) -> list[str]:
    """Each reading that was a guess, with the texts that it is about."""
    texts: dict[str, list[str]] = {}
    for row in rows:
        for reading, text in row.guesses:
            texts.setdefault(reading, []).append(text)
    return [f"In a form, {reading}: {', '.join(dict.fromkeys(about))}" for reading, about in texts.items()]


def _rows(form: Form) -> list[FormRow]:
    rows = []
    scenarios = scenarios_of(form)
    for number, scenario in enumerate(scenarios, 1):
        row = FormRow(f"the form at {form[0].line.place}")
        add_items(row, scenario)
        add_credits(row, scenario)
        for header in row.problems:
            row.cells.setdefault(header, "?")
        if len(scenarios) > 1:
            row.guess("a form with several events or cases gives a row for each", form[0])
            if HEADERS[Kind.ID] in row.cells and _share_an_id(scenarios):
                row.cells[HEADERS[Kind.ID]] += f"-{number}"
        # In a worksheet, a row with no event goes on from the last one.
        row.cells.setdefault(HEADERS[Kind.EVENT], "Not named in the form")
        rows.append(row)
    return rows


def _share_an_id(scenarios: list[Form]) -> bool:
    ids = {item.text for scenario in scenarios for item in scenario if item.kind is Kind.ID}
    return len(ids) == 1
