"""An xlsx workbook as grids, with each cell as the text that Excel shows a person."""

import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from typing import Any

from sil_docs.model.entry import RawText
from sil_docs.model.location import Location, StudyError
from sil_docs.reading import limits
from sil_docs.reading.grid import Grid, check_limit, refuse_oversize, tidy
from sil_docs.reading.merged_cells import Merge, xlsx_merges
from sil_docs.reading.number_format import section_for, section_for_text
from sil_docs.reading.styled import Run, from_strokes, has_strike, is_all_struck, styled
from sil_docs.reading.xlsx_runs import FontRun, RunsByCell, read_runs

_EXCEL_COLUMNS = 16_384  # a row may be styled to the edge of the sheet, and hold little
_CARRIAGE_RETURN = re.compile(r"_x000D_\n?|\r\n?")  # Excel writes one as _x000D_
_ROW_END = re.compile(b"</row>")
# In a number format:
_QUOTED_OR_ESCAPED = re.compile(r'"[^"]*"|\\.')
_ONLY_ZEROS = re.compile(r"0+(?:\.(?P<decimals>0+))?")  # 000 or 0.00
_LITERAL = r"""(?:"[^"]*"|\\.|[ /])*"""  # text in quotes, escaped signs, spaces and slashes
_SIMPLE_FORMAT = re.compile(rf"""(?P<before>{_LITERAL})(?P<digits>[^"\\;]*?)(?P<after>{_LITERAL})(?:;.*)?""")
_QUOTE_OR_ESCAPE = re.compile(r'"|\\(.)')


def check_unpacked_size(data: bytes, file: str) -> None:
    """For any zipped workbook. Raises zipfile.BadZipFile for other data."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
    if size > limits.WORKBOOK_UNPACKED_BYTES:
        message = f"the workbook unpacks to more than the limit of {limits.WORKBOOK_UNPACKED_BYTES >> 20} MB"
        raise StudyError.at(Location(file), message, "Save the sheet that is needed as a file of its own.")


def _merged_ranges(data: bytes, file: str) -> dict[str, list[Merge]]:
    """Per part of the archive. The same quick pass refuses what would take minutes to parse."""
    merged: dict[str, list[Merge]] = {}
    where = Location(file)
    cells = 0
    tags = 0  # of the sheets and their shared strings
    other_tags = 0
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for name in archive.namelist():
            if not name.endswith((".xml", ".rels")):
                continue
            part = archive.read(name)
            is_sheet = b"sheetData" in part
            opening_tags = part.count(b"<") - part.count(b"</")
            if is_sheet or b"<sst" in part[:1000]:
                tags += opening_tags
            else:
                other_tags += opening_tags
            if is_sheet:
                check_limit(part.count(b"</row>"), limits.TABLE_ROWS, "rows", where)
                cells += part.count(b"<c ") + part.count(b"<c>")
                check_limit(cells, limits.TABLE_CELLS, "cells", where)
                widest = _widest_row(part)
                if widest > _EXCEL_COLUMNS:
                    check_limit(widest, limits.TABLE_COLUMNS, "columns", where)
                merged[name] = xlsx_merges(part)
            check_limit(tags, limits.WORKBOOK_TAGS, "XML elements", where)
            check_limit(other_tags, limits.WORKBOOK_OTHER_TAGS, "styles and other elements", where)
    return merged


def _widest_row(sheet_xml: bytes) -> int:
    ends = [0, *(end.end() for end in _ROW_END.finditer(sheet_xml))]
    widths = [sheet_xml.count(b"<c ", start, end) for start, end in pairwise(ends)]
    return max(widths, default=0)


def read_workbook(data: bytes, file: str) -> list[Grid]:
    """A grid for each sheet."""
    return refuse_oversize(xlsx_grids(data, file))


def xlsx_grids(data: bytes, file: str) -> list[Grid]:
    """A grid for each sheet, even for one that is too large to be read."""
    # calamine is faster, but hides what matters here: number formats, error cells and formulas never calculated.
    from openpyxl import load_workbook

    try:
        check_unpacked_size(data, file)
        merged = _merged_ranges(data, file)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and validations, which are not read
            values = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = load_workbook(io.BytesIO(data), read_only=True, data_only=False)
            sheets: list[Any] = list(values.worksheets)
            # Reading row by row, openpyxl does not report merged cells, and only this attribute names the part.
            parts = [sheet._worksheet_path for sheet in sheets]
            runs = read_runs(data, parts)
            grids = []
            for sheet, part in zip(sheets, parts, strict=True):
                grid = _grid(sheet, formulas[sheet.title], runs.get(part, {}), file)
                grid.merges = merged.get(part, [])
                _fill_merged_cells(grid)
                grids.append(grid)
            return grids
    except StudyError:
        raise
    except Exception as error:  # a damaged file fails anywhere in the zip and XML layers
        raise StudyError.at(
            Location(file),
            f"the workbook cannot be read ({type(error).__name__})",
            "Open it in Excel and save it as .xlsx, without a password.",
        ) from None


def _grid(values: Any, formulas: Any, runs: RunsByCell, file: str) -> Grid:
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
            texts = [_as_shown(cell, runs.get((line, column))) for column, cell in enumerate(cells)]
            for column, (cell, source) in enumerate(zip(cells, written, strict=True)):
                if cell.data_type == "e":
                    grid.unreadable[line, column] = f"the cell holds the error {cell.value}"
                elif source.data_type == "f" and cell.value is None and cell.data_type != "str":
                    grid.unreadable[line, column] = "the cell holds a formula with no stored value"
                    texts[column] = "="
                elif is_all_struck(texts[column]) and cell.font.strike:
                    grid.unreadable[line, column] = "the cell is struck through, so it may or may not be meant"
            yield line, texts

    grid.fill(rows())
    return grid


def _as_shown(cell: Any, font_runs: list[FontRun] | None) -> str:
    """The cell's bare text, which carries the runs that Excel shows where they differ from it."""
    number_format = cell.number_format or ""
    bare = cell_text(cell.value, number_format)
    if not bare:
        return bare
    is_struck = bool(cell.font.strike)
    if font_runs:
        runs = []
        for run in font_runs:
            struck = is_struck if run.struck is None else run.struck
            runs.append(Run(_run_text(run.text), struck, run.raised))
        text = styled(bare, runs)
        return text if has_strike(text) or any(run.raised for run in runs) else from_strokes(bare)
    if is_struck:
        return styled(bare, [Run(bare, struck=True)])
    if number_format == "General":
        return from_strokes(bare)
    if isinstance(cell.value, str):
        section = section_for_text(number_format)
        shown = f"{section.before}{bare}{section.after}".strip()
        return from_strokes(bare) if shown == bare else styled(bare, [Run(shown)])
    if isinstance(cell.value, int | float) and not isinstance(cell.value, bool):
        return _number_as_shown(bare, cell.value, number_format)
    return bare


def _normalised(text: str) -> str:
    return unicodedata.normalize("NFC", _CARRIAGE_RETURN.sub("\n", text))


def _run_text(text: str) -> str:
    return tidy(f"|{_normalised(text)}|")[1:-1]  # a run keeps the spaces at its ends


def _number_as_shown(bare: str, value: float, number_format: str) -> str:
    """With all its digits, though the format may round them."""
    section = section_for(number_format, value)
    if not (section.before or section.after or section.thousands):
        return bare
    number = Decimal(f"{value:.15g}").scaleb(-3 * section.thousands)
    digits = f"{number.scaleb(2).normalize():f}%" if section.is_percent else f"{number.normalize():f}"
    shown = f"{section.before}{digits}{section.after}".strip()
    if shown == bare:
        return bare
    text = styled(bare, [Run(shown)])
    text.rescaled = section.thousands > 0 and not section.after
    return text


def _fill_merged_cells(grid: Grid) -> None:
    """A cell that is merged down holds for each of its rows: a SIF written once must not drop off the others."""
    lines = [line for line, _ in grid.rows]
    cell_count = 0
    for merge in grid.merges:
        rows = grid.rows[merge.among(lines)]
        columns = range(merge.left, min(merge.right + 1, limits.TABLE_COLUMNS))
        cell_count += len(rows) * len(columns)
        check_limit(cell_count, limits.TABLE_CELLS, "cells", grid.at(merge.top))
        top_cells = dict(rows[:1]).get(merge.top, [])  # none where the merge's first line is blank
        if merge.left >= len(top_cells) or not top_cells[merge.left]:
            continue
        for line, cells in rows:
            cells += [""] * (merge.left + 1 - len(cells))
            cells[merge.left] = top_cells[merge.left]
            grid.merged_across.update((line, column) for column in columns[1:])


def cell_text(value: object, number_format: str = "") -> str:
    """A cell's value as text. A number keeps all its digits, and is marked as `stored`."""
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
        return tidy(_normalised(str(value)))
    before, digits, after = _format_parts(number_format)
    text = f"{value:.15g}"  # Excel's own precision, which hides binary noise
    if "%" in _QUOTED_OR_ESCAPED.sub("", number_format):
        text = f"{Decimal(text).scaleb(2):f}%"
    elif padded := _ONLY_ZEROS.fullmatch(digits):
        # The id 1.10 is stored as 1.1, and 010 as 10.
        decimals = len(padded["decimals"] or "")
        formatted = f"{value:0{len(digits)}.{decimals}f}"
        text = formatted if float(formatted) == value else text
    number = RawText(f"{before}{text}{after}".strip())
    number.stored = True
    return number


@lru_cache(maxsize=1024)
def _format_parts(number_format: str) -> tuple[str, str, str]:
    """The text that a simple format such as `"L-"000` shows before and after a number, and what is left of it.

    Ids are read by this alone, so it must not change: approvals and references rest on them.
    """
    match = _SIMPLE_FORMAT.fullmatch(number_format[:255])
    if match is None:
        return "", number_format, ""
    before = _QUOTE_OR_ESCAPE.sub(r"\1", match["before"])
    after = _QUOTE_OR_ESCAPE.sub(r"\1", match["after"])
    # Without a letter or a digit, or a per cent sign after the number, it is an ornament.
    if not re.search(r"\w", before):
        before = ""
    if not re.search(r"[\w%]", after):
        after = ""
    return before, match["digits"], after
