"""An xlsx workbook as grids, with each cell as the text that Excel shows a person."""

import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import Any

from sil_docs.model.entry import RawText
from sil_docs.model.location import Location, StudyError
from sil_docs.reading import limits
from sil_docs.reading.grid import Grid, bounded, tidy


def check_unpacked_size(data: bytes, file: str) -> None:
    """For any zipped workbook. Raises zipfile.BadZipFile for other data."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
    if size > limits.WORKBOOK_UNPACKED_BYTES:
        message = f"the workbook unpacks to more than the limit of {limits.WORKBOOK_UNPACKED_BYTES >> 20} MB"
        raise StudyError.at(Location(file), message, "Save the sheet that is needed as a file of its own.")


def read_workbook(data: bytes, file: str) -> list[Grid]:
    # calamine is faster, but hides what matters here: number formats, error cells and formulas never calculated.
    from openpyxl import load_workbook

    try:
        check_unpacked_size(data, file)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and validations, which are not read
            values, formulas = (load_workbook(io.BytesIO(data), True, data_only=only) for only in (True, False))
            return [_grid(sheet, formulas[sheet.title], file) for sheet in values.worksheets]
    except StudyError:
        raise
    except Exception as error:  # a damaged file fails anywhere in the zip and XML layers
        raise StudyError.at(
            Location(file),
            f"the workbook cannot be read ({type(error).__name__})",
            "Open it in Excel and save it as .xlsx, without a password.",
        ) from None


def _grid(values: Any, formulas: Any, file: str) -> Grid:
    grid = Grid(file, [], values.title)
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state a size that is too small

    def rows() -> Iterator[tuple[int, list[str]]]:
        visited = 0
        for line, (cells, written) in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1):
            visited += len(cells) + 1
            if visited > limits.TABLE_CELLS:
                message = f"the sheet is past the limit of {limits.TABLE_CELLS:,} cells"
                raise StudyError.at(grid.at(line), message, "Delete the rows and columns that are not used.")
            texts = [cell_text(cell.value, cell.number_format or "") for cell in cells]
            for column, (cell, source) in enumerate(zip(cells, written, strict=True)):
                if cell.data_type == "e":
                    grid.unreadable[line, column] = f"the cell holds the error {cell.value}"
                elif source.data_type == "f" and cell.value is None and cell.data_type != "str":
                    grid.unreadable[line, column] = "the cell holds a formula with no stored value"
                    texts[column] = "="
            yield line, texts

    grid.rows = bounded(rows(), file)
    return grid


def cell_text(value: object, number_format: str = "") -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, timedelta):
        return f"{value.total_seconds():g} s"
    if not isinstance(value, int | float):
        return tidy(unicodedata.normalize("NFC", re.sub(r"_x000D_\n?|\r\n?", "\n", str(value))))
    text = f"{value:.15g}"  # Excel's own precision, which hides binary noise
    if "%" in re.sub(r'"[^"]*"|\\.', "", number_format):
        text = f"{Decimal(text).scaleb(2):f}%"
    elif padded := re.fullmatch(r"(0+)(?:\.(0+))?", number_format):
        # The id 1.10 is stored as 1.1, and 010 as 10.
        decimals = len(padded[2] or "")
        formatted = f"{value:0{len(number_format)}.{decimals}f}"
        text = formatted if float(formatted) == value else text
    number = RawText(text)
    number.stored = True
    return number
