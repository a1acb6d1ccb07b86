"""Sheets as an Excel file. Text is always stored as text, so that nothing in a study can become a formula."""

import math
import re
from collections.abc import Sequence
from datetime import date, datetime, time
from io import BytesIO
from zipfile import ZipFile

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from sil_docs.model.location import UsageError
from sil_docs.publishing.documents.blocks import TONES, printable
from sil_docs.publishing.documents.sheets import Sheet, Value, joined, sheets_of
from sil_docs.publishing.documents.stamp import repacked
from sil_docs.publishing.site import StudySite

_LONGEST_TEXT, _MOST_COLUMNS = 32_767, 16_384  # Excel's limits
_CUT = " [cut at Excel's limit; the study has the rest]"
_WIDEST = 50
_WRAPPED, _TURNED = Alignment(vertical="top", wrap_text=True), Alignment(horizontal="center", text_rotation=90)
_BOLD, _SHADE = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="E9EDF2")
_JUDGED = ("Verdict", "State", "Severity")
_ALARMS = {
    state: PatternFill("solid", fgColor=TONES[tone][2])
    for tone, states in (
        ("bad", ("not met", "error", "overdue", "never tested", "no interval", "last test failed")),
        ("open", ("incomplete", "warning")),
    )
    for state in states
}


def workbook(sites: Sequence[StudySite]) -> bytes:
    studies = {site.pages.study.id: sheets_of(site) for site in sites}
    book = Workbook()
    book.remove(book.worksheets[0])
    for sheet in joined(studies) if len(studies) > 1 else next(iter(studies.values())):
        _fill(book.create_sheet(sheet.name), sheet)
    day = max(site.report.assessment.as_of for site in sites)
    book.properties.creator = "sil-docs"
    book.properties.created = book.properties.modified = datetime.combine(day, time())
    content = BytesIO()
    ExcelWriter(book, ZipFile(content, "w")).save()  # Workbook.save would stamp it with the time
    return repacked(content.getvalue())


def _fill(page: Worksheet, sheet: Sheet) -> None:
    if len(sheet.headers) > _MOST_COLUMNS:
        raise UsageError(f"{sheet.name} has {len(sheet.headers)} columns, more than Excel allows; split the study")
    widths = []
    for column, header in enumerate(sheet.headers):
        turned = sheet.turned_from is not None and column >= sheet.turned_from
        cell = _put(page, 1, column + 1, header)
        cell.font, cell.fill, cell.alignment = _BOLD, _SHADE, _TURNED if turned else _WRAPPED
        widths.append(2 if turned else max(map(len, header.split()), default=0) + 3)  # with room for the filter
    for number, row in enumerate(sheet.rows, 2):
        for column, value in enumerate(row):
            if value is not None and value != "":
                cell = _put(page, number, column + 1, value)
                width = max(map(len, value.split("\n"))) if isinstance(value, str) else 10
                widths[column] = max(widths[column], width)
                if sheet.headers[column] in _JUDGED and value in _ALARMS:
                    cell.fill = _ALARMS[str(value)]
    for column, width in enumerate(widths, 1):
        page.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST) + 2
    page.freeze_panes = "C2" if sheet.headers[0] == "Study" else "B2"
    if sheet.turned_from is None:
        page.auto_filter.ref = page.dimensions
        page.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
        page.page_setup.fitToHeight = 0
    page.page_setup.orientation, page.print_title_rows = "landscape", "1:1"


def _put(page: Worksheet, row: int, column: int, value: Value) -> Cell:
    cell = page.cell(row, column)
    assert isinstance(cell, Cell)
    cell.alignment = _WRAPPED
    if isinstance(value, date):
        cell.value, cell.number_format = value, "yyyy-mm-dd"
    elif isinstance(value, str) or value is None or not math.isfinite(value):
        text = re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", printable(str(value)))  # Excel's own escape
        cell.value = text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - len(_CUT)] + _CUT
        cell.data_type = "s"
        if text.lstrip().startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # it stays text when someone edits it, too
    else:
        cell.value = number = float(value)
        if not number.is_integer():
            cell.number_format = "0.00E+00" if abs(number) < 0.1 else "0.0##"
    return cell
