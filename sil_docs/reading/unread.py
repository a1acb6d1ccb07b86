"""Files in a study's folder that are not read, and which of them may hold worksheet rows."""

import posixpath
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import PurePosixPath

from sil_docs.model.location import Location, Remark, StudyError
from sil_docs.reading import layout
from sil_docs.reading.any_workbook import is_workbook, read_any_workbook
from sil_docs.reading.grid import Grid, read_delimited, read_markdown
from sil_docs.reading.own_export import CALCULATED_BY, says_calculated_by_us
from sil_docs.reading.source import Source
from sil_docs.reading.study_format import TABLES
from sil_docs.reading.text import decode
from sil_docs.reading.worksheet_signs import (
    Rows,
    continues_worksheet,
    fields_named,
    has_scenario_row,
    holds_worksheet,
)
from sil_docs.risk.methods import TARGET_TABLES

_ROWS_SEEN = 200
_OUTPUT_MARK = ".sil-docs"  # the file that marks a folder as built or exported
# An Open-PHA file with a tolerable frequency, or with a scenario that needs a LOPA.
_OPEN_PHA_LOPA = re.compile(rb'"Tmel"\s*:\s*"?[\d.]|"Lopa_Required"\s*:\s*"?true')
# Words in a file's name that say that it is no worksheet.
_OTHER_PURPOSE = re.compile(r"data ?sheet|vendor|catalog|attend|minutes|agenda|template|procedure|readme|action")
_WORD = re.compile(r"[^\W\d_]+")
_SIF_OR_FREQUENCY = re.compile(r"\bsif|frequency", re.IGNORECASE)
_LINE_OF_DASHES = re.compile(r"^[ |:]*-+[ :]*\|[-| :]*$", re.MULTILINE)  # under the header of a pipe table


def unread_remarks(
    source: Source, paths: Sequence[str], sifs: Collection[str], encoding: str, reasons: Mapping[str, str]
) -> Iterator[Remark]:
    """`paths` are all the files that are not read, hidden ones included. For some of them, `reasons` says why."""
    outputs = tuple(f"{posixpath.dirname(path)}/" for path in paths if posixpath.basename(path) == _OUTPUT_MARK)
    for path in paths:
        if layout.is_ignored(path) or path.startswith(outputs):
            continue
        if _may_hold_rows(source, path, sifs, encoding):
            message = f"{path} may hold worksheet rows, and is not read."
            yield Remark("file-not-read", Location(path), path, message, may_hold_rows=True)
        elif path in reasons:
            stop = "" if reasons[path].endswith("?") else "."
            yield Remark("file-not-read", Location(path), path, f"{path} is not read, because {reasons[path]}{stop}")
        elif layout.looks_meant(path):
            yield Remark("file-not-read", Location(path), path, f"{path} is not read.")


def _may_hold_rows(source: Source, path: str, sifs: Collection[str], encoding: str) -> bool:
    table = _worksheet_named(path)
    if layout.is_document(path) or not (table or layout.may_be_table(path) or layout.looks_meant(path)):
        return False
    try:
        data = source.read(path)
        if path.casefold().endswith(".opha") and _OPEN_PHA_LOPA.search(data):
            return True
        sheets = _sheets(path, data, encoding)
    except StudyError:
        return table is not None and not _OTHER_PURPOSE.search(PurePosixPath(path).name.casefold())
    if sheets and says_calculated_by_us(sheets[-1]):
        return False
    if any(map(holds_worksheet, sheets)):
        return True
    return table is not None and any(_fits(table, path, rows, sifs) for rows in sheets)


def _worksheet_named(path: str) -> str | None:
    """The worksheet that the file, or a folder above it, is named after."""
    *folders, name = path.casefold().split("/")
    for part in (name.partition(".")[0], *folders):
        words = "_".join(_WORD.findall(part))
        for table in TARGET_TABLES:
            spellings = table.replace("_", "_?") + "s?"  # as one word or several, and perhaps a plural
            if re.search(f"_{spellings}_", f"_{words}_") or layout.is_near(part, table):
                return table
    return None


def _fits(table: str, path: str, rows: Rows, sifs: Collection[str]) -> bool:
    """Less is asked of the rows where the file has the worksheet's name."""
    if has_scenario_row(rows, sifs) or continues_worksheet(rows, sifs):
        return True
    if _OTHER_PURPOSE.search(PurePosixPath(path).name.casefold()):
        return False
    kind = TABLES[table]
    for cells in rows[:-1]:
        fields = fields_named(kind, cells)
        if len(fields - {"source", "description", "service", "pid"}) >= 2:
            return True
        if kind.identity[0] in fields and len(fields) == len(cells):
            return True
    return False


@lru_cache(maxsize=16)
def _sheets(path: str, data: bytes, encoding: str) -> tuple[Rows, ...]:
    """The first rows of each table in the file, whatever its suffix. Raises StudyError where they cannot be told."""
    sheets = []
    for grid in _grids(path, data, encoding):
        sheets.append([cells for _, cells in grid.rows[:_ROWS_SEEN]])
    return tuple(sheets)


def _grids(path: str, data: bytes, encoding: str) -> list[Grid]:
    if is_workbook(data):
        return read_any_workbook(data, path)
    try:
        text = decode(data, path, encoding, [])
    except StudyError:
        text = decode(data, path, "latin-1", [])  # headers and numbers are the same in every code page
    if not text.strip():
        return []
    if text.lstrip().startswith(("<", "{", "[")) or layout.is_yaml(path):
        if CALCULATED_BY in text or not _SIF_OR_FREQUENCY.search(text):
            return []
        raise StudyError.at(Location(path), "the file is no plain table", "")
    if _LINE_OF_DASHES.search(text):
        return read_markdown(text, path)
    if path.casefold().endswith(".md"):
        return []
    return [read_delimited(text, path, _lopa_columns_named)]


def _lopa_columns_named(cells: list[str]) -> int:
    return len(fields_named(TABLES["lopa"], cells))
