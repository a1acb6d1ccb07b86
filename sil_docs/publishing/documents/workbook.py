"""Sheets as an Excel file. Text is always stored as text, so that nothing in a study can become a formula."""

import math
import re
from collections.abc import Sequence
from datetime import date, datetime, time
from io import BytesIO
from textwrap import wrap
from typing import Literal
from zipfile import ZipFile

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.chart import BarChart, Reference
from openpyxl.drawing.colors import ColorChoice
from openpyxl.drawing.fill import PatternFillProperties
from openpyxl.packaging.custom import StringProperty
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from sil_docs.importing.again.export_marks import PROPERTY, Value, mark, marks_of
from sil_docs.model.location import UsageError
from sil_docs.publishing import colours
from sil_docs.publishing.documents.blocks import printable
from sil_docs.publishing.documents.matrix_sheets import unit_matrices
from sil_docs.publishing.documents.registers import joined, sheets_of
from sil_docs.publishing.documents.sheet import RegisterSheet
from sil_docs.publishing.documents.stamp import repacked
from sil_docs.publishing.site import StudySite

# Excel's limits.
_LONGEST_TEXT = 32_767
_MOST_COLUMNS = 16_384
_LONGEST_PROPERTY = 255
_CUT = " [cut at Excel's limit; the study has the rest]"
# Excel reads _x000D_ as the code of a character, unless its first underscore is itself written as a code.
_START_OF_CODE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")

# Widths, in characters.
_WIDEST = 50
_NUMBER_WIDTH = 10
_FILTER_WIDTH = 3
_TURNED_WIDTH = 2

_ROWS_PER_CHART = 16
_HEADER_HEIGHT = 45  # points; LibreOffice does not fit the rows of a sheet that has charts
_HATCHES: tuple[Literal["pct90", "wdUpDiag", "ltHorz"], ...] = ("pct90", "wdUpDiag", "ltHorz")  # not colour alone

_WRAPPED = Alignment(vertical="top", wrap_text=True)
_TURNED = Alignment(horizontal="center", text_rotation=90)
_BOLD = Font(name="Calibri", size=11, bold=True)
_SHADE = PatternFill("solid", fgColor=colours.HEADER_GROUND.upper())
# In these columns, the states that call for action are coloured.
_JUDGED = ("Verdict", "State", "Severity")
_ALARMS = ("not met", "incomplete", "error", "warning", "overdue", "never tested", "no interval", "last test failed")


def workbook(sites: Sequence[StudySite]) -> bytes:
    """The registers of the studies, in one file."""
    if len(sites) == 1:
        sheets = sheets_of(sites[0])
    else:
        sheets = joined({site.report.assessment.study.id: sheets_of(site) for site in sites})
    sheets += unit_matrices([site.report for site in sites])
    book = Workbook()
    book.remove(book.worksheets[0])
    for sheet in sheets:
        _fill(book.create_sheet(sheet.name), sheet)
    _store_marks(book, sheets, [site.report.assessment.study.id for site in sites])
    day = max(site.report.assessment.as_of for site in sites)
    book.properties.creator = "sil-docs"
    book.properties.created = datetime.combine(day, time())
    book.properties.modified = book.properties.created
    content = BytesIO()
    ExcelWriter(book, ZipFile(content, "w")).save()  # Workbook.save would stamp it with the time
    return repacked(content.getvalue())


def _store_marks(book: Workbook, sheets: Sequence[RegisterSheet], studies: Sequence[str]) -> None:
    """By these, an import of the workbook knows which cells were edited."""
    marks = [mark("study", study) for study in studies]
    for sheet in sheets:
        marks += marks_of(sheet.name, sheet.headers, sheet.rows)
    for number, text in enumerate(wrap(" ".join(dict.fromkeys(marks)), _LONGEST_PROPERTY), 1):
        # Not `append`, which searches all earlier properties each time.
        book.custom_doc_props.props.append(StringProperty(f"{PROPERTY} {number}", text))  # type: ignore[attr-defined]


def _fill(page: Worksheet, sheet: RegisterSheet) -> None:
    if len(sheet.headers) > _MOST_COLUMNS:
        raise UsageError(f"{sheet.name} has {len(sheet.headers)} columns, more than Excel allows; split the study")
    widths = []
    for column, header in enumerate(sheet.headers):
        cell = _put(page, 1, column + 1, header)
        cell.font = _BOLD
        cell.fill = _SHADE
        if sheet.turned_from is not None and column >= sheet.turned_from:
            cell.alignment = _TURNED
            widths.append(_TURNED_WIDTH)
        else:
            widths.append(max(map(len, header.split()), default=0) + _FILTER_WIDTH)
    for number, row in enumerate(sheet.rows, 2):
        for column, value in enumerate(row):
            if value is None or value == "":
                continue
            cell = _put(page, number, column + 1, value)
            width = max(map(len, value.split("\n"))) if isinstance(value, str) else _NUMBER_WIDTH
            widths[column] = max(widths[column], width)
            if sheet.headers[column] in _JUDGED and value in _ALARMS:
                look = colours.LOOKS[colours.tone_of(str(value))]
                cell.fill = PatternFill("solid", fgColor=look.ground_on_paper)
    for column, width in enumerate(widths, 1):
        page.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST) + 2
    page.freeze_panes = "C2" if sheet.headers[0] == "Study" else "B2"
    if sheet.turned_from is None:
        page.auto_filter.ref = page.dimensions
        page.sheet_properties.pageSetUpPr.fitToPage = True  # type: ignore[union-attr]
        page.page_setup.fitToHeight = 0
    page.page_setup.orientation = "landscape"
    page.print_title_rows = "1:1"
    _add_charts(page, sheet)


def _add_charts(page: Worksheet, sheet: RegisterSheet) -> None:
    """Below the table. Excel would draw a text such as "no records" as zero, so a column with text is left out."""
    last_row = len(sheet.rows) + 1
    top = last_row + 2
    for title, headers in sheet.charts:
        chart = BarChart()
        for column in map(sheet.headers.index, headers):
            if not any(isinstance(row[column], str) for row in sheet.rows):
                chart.add_data(Reference(page, column + 1, 1, column + 1, last_row), titles_from_data=True)
        if not chart.series:
            continue
        for series, hatch in zip(chart.series, _HATCHES, strict=False):
            ink = ColorChoice(prstClr="navy")
            series.graphicalProperties.pattFill = PatternFillProperties(hatch, ink, ColorChoice(prstClr="white"))
        page.row_dimensions[1].height = _HEADER_HEIGHT
        chart.set_categories(Reference(page, 1, 2, 1, last_row))
        chart.title = title
        chart.title.overlay = False  # type: ignore[union-attr]
        chart.x_axis.delete = False  # openpyxl hides the axes otherwise
        chart.y_axis.delete = False
        page.add_chart(chart, f"B{top}")
        top += _ROWS_PER_CHART


def _put(page: Worksheet, row: int, column: int, value: Value) -> Cell:
    cell = page.cell(row, column)
    assert isinstance(cell, Cell)
    cell.alignment = _WRAPPED
    if isinstance(value, date):
        cell.value = value
        cell.number_format = "yyyy-mm-dd"
    elif isinstance(value, str) or value is None or not math.isfinite(value):
        text = _START_OF_CODE.sub("_x005F_", printable(str(value)))
        cell.value = text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - len(_CUT)] + _CUT
        cell.data_type = "s"
        if text.lstrip().startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True  # it stays text when someone edits it, too
    else:
        number = float(value)
        cell.value = number
        if not number.is_integer():
            cell.number_format = "0.00E+00" if abs(number) < 0.1 else "0.0##"
    return cell
