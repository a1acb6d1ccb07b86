"""A vendor's table that has a column for each model, restated as the usual table of devices."""

from sil_docs.importing.draft import ImportReport
from sil_docs.importing.equipment_columns import total_role
from sil_docs.importing.plant.notes import report_struck
from sil_docs.importing.request import Request
from sil_docs.importing.source_sheet import SourceSheet, source_of
from sil_docs.importing.vocabulary import is_header_word, role_of
from sil_docs.model.display import listed
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.equipment import Device
from sil_docs.model.fields import says_nothing
from sil_docs.model.location import quoted
from sil_docs.reading.grid import HEADER_SEARCH_ROWS, Grid, column_letters

_MOST_ITEMS = 60  # down the side of a vendor's table
_NO_MODEL = ("value", "values", "data", "result", "results", "")
_ABOUT_THE_ITEM = ("symbol", "description", "definition", "remark", "remarks", "note", "notes", "comment", "comments")
_UNITS = ("unit", "units", "uom")


def as_vendor_table(sheet: SourceSheet, request: Request, report: ImportReport) -> SourceSheet:
    """Any other sheet is returned as it is."""
    sheet = _turned(sheet, report) or sheet
    mapped = {letters_and_digits(rule.header) for rule in request.rules_for(sheet.name)}
    _advise_map(sheet, mapped, report)
    return sheet


def _turned(sheet: SourceSheet, report: ImportReport) -> SourceSheet | None:
    """The items run down the side, and each further column is a model."""
    lines = [line for line in sheet.rows if len(sheet.own(line)) > 1]
    if not 1 < len(lines) <= _MOST_ITEMS:
        return None
    side = min(min(sheet.own(line)) for line in lines)
    labels = {line: sheet.text(line, side) for line in lines}
    roles = {line: role_of("devices", label) for line, label in labels.items()}
    rate_lines = [line for line in lines[1:] if roles[line] == "lambda_du" or total_role(labels[line])]
    if not any(text[0].isdigit() for line in rate_lines for text in sheet.own(line).values()):
        return None  # a list of abbreviations has λDU too, but no number beside it
    top = lines[0]
    columns = sorted({index for line in lines for index in sheet.own(line)} - {side})
    for index in [index for index in columns if letters_and_digits(sheet.text(top, index)) in _UNITS]:
        columns.remove(index)
        for line in lines[1:]:
            if not says_nothing(unit := sheet.text(line, index)):
                labels[line] += f" ({unit})"
    remarks = [index for index in columns if letters_and_digits(sheet.text(top, index)) in _ABOUT_THE_ITEM]
    columns = [index for index in columns if index not in remarks]
    if "device" not in roles.values():
        if all(letters_and_digits(sheet.text(top, index)) in _NO_MODEL for index in columns):
            report.warnings.append(f"{source_of(sheet)} has failure rates, but names no device. Add a row 'Model'")
            return None
        labels[top] = "Model"
    for index in remarks:
        texts = " | ".join(sheet.text(line, index) for line in lines)
        report.unused.append(f"{source_of(sheet)} has a column that is no device: {texts}")
    grid = Grid(sheet.grid.file, [], sheet.grid.sheet, sheet.grid.delimiter)
    titles = [line for line in sheet.rows if line not in lines]  # they may give the unit of the rates
    for line in titles:
        _add_row(grid, list(sheet.own(line).values()), sheet.where(line))
    _add_row(grid, list(labels.values()), f"{sheet.name} column {column_letters(side)}".strip())
    for index in columns:
        cells = [sheet.text(line, index) for line in lines]
        _add_row(grid, cells, f"{sheet.name} column {column_letters(index)}".strip())
        for at, line in enumerate(lines):
            if fault := sheet.grid.unreadable.get(sheet.source(line, index)):
                grid.unreadable[len(grid.rows), at] = fault
    heads = listed([quoted(sheet.text(top, index)) for index in columns])
    report.warnings.append(f"{source_of(sheet)} has its items down the side, so each column is a device: {heads}")
    report_struck(sheet, report)
    turned = SourceSheet(grid)
    turned.cautions, turned.left_out = sheet.cautions, sheet.left_out
    return turned


def _add_row(grid: Grid, cells: list[str], place: str) -> None:
    line = len(grid.rows) + 1
    grid.rows.append((line, cells))
    grid.places[line] = place


def _advise_map(sheet: SourceSheet, mapped: set[str], report: ImportReport) -> None:
    """A model and an MTTFd are too little for the reader of worksheets to find the header."""
    for line in list(sheet.rows)[:HEADER_SEARCH_ROWS]:
        cells = list(sheet.own(line).values())
        known = [text for text in cells if is_header_word(text) or letters_and_digits(text) in mapped]
        if len(known) != 1 or role_of("devices", known[0]) != "device":
            continue
        for text in cells:
            if role := total_role(text):
                option = f'--map "{" ".join(text.split())}={Device.label(role)}"'
                report.warnings.append(f"{source_of(sheet)} has no Lambda DU. To use {quoted(text)}, give {option}")
