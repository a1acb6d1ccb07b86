"""Edits to the cells of a table file. All that is not edited stays as it is, in a text file byte for byte."""

import csv
import io
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any
from unicodedata import normalize
from zipfile import ZipFile

from sil_docs.importing.writing import as_text
from sil_docs.model.location import Location, StudyError
from sil_docs.reading.grid import Grid
from sil_docs.reading.text import decode

Texts = dict[int, str]  # by the index of the column

_LINE_END = re.compile(r"\r\r\n|\r\n|\r|\n")
_LINE = re.compile(rf"[^\r\n]*(?:{_LINE_END.pattern}|\Z)")
_PIPE = re.compile(r"(?<!\\)\|")
_UNICODE = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_CODE_PAGES = ("cp1252", "cp874", "cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gbk", "cp949", "cp950")
_NOT_FOR_EXCEL = re.compile(r"[\x00-\x08\x0b-\x1f]")


@dataclass
class GridEdits:
    grid: Grid
    header_line: int
    headers: Texts = field(default_factory=dict)  # of new columns
    changed: dict[int, Texts] = field(default_factory=dict)  # by line
    removed: set[int] = field(default_factory=set)
    added: dict[int | None, list[Texts]] = field(default_factory=dict)  # by the line that they go before; None: last


def patched_text(data: bytes, path: str, encoding: str, all_edits: Sequence[GridEdits]) -> bytes:
    """A CSV, TSV or Markdown file, in its own code page and with its own delimiter and line ends."""
    codec = _codec_of(data, path, encoding)
    text = data.decode(codec).rstrip("\x1a")
    mark = "\ufeff" if text.startswith("\ufeff") else ""
    text = text.removeprefix(mark)
    for edits in reversed(all_edits):  # from the end, so that the lines above keep their numbers
        text = _TextTable(text, edits).patched()
    if codec == "utf-8" and data.isascii() and not text.isascii() and all_edits[0].grid.delimiter:
        mark = "\ufeff"  # without it, Excel garbles the letters
    with suppress(UnicodeError, StudyError):
        written = (mark + text).encode(codec)
        if decode(written, path, encoding, []) == _as_read(text):
            return written
    return text.encode("utf-8-sig")  # the code page lacks one of the new letters


def _as_read(text: str) -> str:
    return normalize("NFC", _LINE_END.sub("\n", text).lstrip("\ufeff").rstrip("\x1a"))


def _codec_of(data: bytes, path: str, encoding: str) -> str:
    """The one that gives the text that the study reads."""
    text = decode(data, path, encoding, [])
    for codec in (*_UNICODE, encoding or "ascii", *_CODE_PAGES):
        with suppress(UnicodeError):
            if _as_read(data.decode(codec)) == text:
                return codec
    raise StudyError.at(Location(path), "the file's code page cannot be written", "Save it as 'CSV UTF-8'.")


class _TextTable:
    def __init__(self, text: str, edits: GridEdits) -> None:
        first_end = _LINE_END.search(text)
        self.line_end = first_end[0] if first_end else "\n"
        self.text = text if text.endswith(("\r", "\n")) else text + self.line_end
        self.edits = edits
        self.delimiter = edits.grid.delimiter  # none in Markdown
        self.starts = [0, 0, *accumulate(map(len, _LINE.findall(self.text)))]  # by line, from 1
        self.cell = re.compile(rf' *"(?:[^"]|"")*+" *|[^{re.escape(self.delimiter)}\r\n]*')

    def patched(self) -> str:
        edits = self.edits
        lines = [line for line, _ in edits.grid.rows if line >= edits.header_line]
        changed = {**edits.changed, edits.header_line: edits.headers}
        if not self.delimiter:
            lines.insert(1, edits.header_line + 1)
            changed[edits.header_line + 1] = dict.fromkeys(edits.headers, "---")
        width = max(len(self.row_at(edits.header_line)[0]), max(edits.headers, default=-1) + 1)
        parts = []
        done = 0
        for line in lines:
            cells, end = self.row_at(line)
            line_end = _LINE_END.match(self.text, end)
            after = line_end.end() if line_end else end
            parts.append(self.text[done : self.starts[line]])
            parts += (self.joined([], texts, width) + self.line_end for texts in edits.added.get(line, []))
            if line in edits.removed:
                pass
            elif changed.get(line) or edits.headers:
                parts.append(self.joined(cells, changed.get(line, {}), width) + self.text[end:after])
            else:
                parts.append(self.text[self.starts[line] : after])
            done = after
        parts += (self.joined([], texts, width) + self.line_end for texts in edits.added.get(None, []))
        return "".join(parts) + self.text[done:]

    def row_at(self, line: int) -> tuple[list[str], int]:
        """The cells of a row as they are written, quotes and all, and the place where the row ends."""
        place = self.starts[line]
        if not self.delimiter:
            row = self.text[place : self.starts[line + 1]].rstrip("\r\n")
            cells = _PIPE.split(row.strip().removeprefix("|"))
            return cells if cells[-1] else cells[:-1], place + len(row)
        cells = []
        while cell := self.cell.match(self.text, place):
            cells.append(cell[0])
            place = cell.end() + 1
            if not self.text.startswith(self.delimiter, cell.end()):
                break
        return cells, place - 1

    def joined(self, cells: list[str], texts: Texts, width: int) -> str:
        cells = cells + [""] * (max(width, max(texts, default=0) + 1) - len(cells))
        for index, text in texts.items():
            cells[index] = self.quoted(text.replace("\0", " "))
        return self.delimiter.join(cells) if self.delimiter else f"|{'|'.join(cells)}|"

    def quoted(self, text: str) -> str:
        if not self.delimiter:
            return " " + text.replace("|", "\\|").replace("\n", "<br>") + " "
        out = io.StringIO()
        csv.writer(out, delimiter=self.delimiter, lineterminator="\n").writerow([as_text(text)])
        return out.getvalue().removesuffix("\n") if text else ""


def patched_workbook(data: bytes, path: str, all_edits: Sequence[GridEdits]) -> bytes:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), rich_text=True)
    if obstacle := _obstacle(data, book, all_edits):
        hint = "Save the table as CSV in place of this file, and import again."
        raise StudyError.at(Location(path), f"an import cannot change this workbook, because it has {obstacle}", hint)
    for edits in all_edits:
        sheet = book[edits.grid.sheet or ""]
        for line, texts in {**edits.changed, edits.header_line: edits.headers}.items():
            _put(sheet, line, texts)
        end = edits.grid.rows[-1][0] + 1
        added = {line or end: rows for line, rows in edits.added.items()}
        for line in sorted({*added, *edits.removed}, reverse=True):
            if line in edits.removed:
                sheet.delete_rows(line)
            for texts in reversed(added.get(line, [])):
                sheet.insert_rows(line)
                _put(sheet, line, texts)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _obstacle(data: bytes, book: Any, all_edits: Sequence[GridEdits]) -> str:
    """What would be damaged if any program but Excel saved the workbook."""
    with ZipFile(io.BytesIO(data)) as archive:
        if any(name.startswith(("xl/drawings/drawing", "xl/media/")) for name in archive.namelist()):
            return "pictures or charts"
    if any(cell.data_type == "f" for sheet in book.worksheets for row in sheet.iter_rows() for cell in row):
        return "formulas"
    if any(merge.bottom > edits.header_line for edits in all_edits for merge in edits.grid.merges):
        return "merged cells"
    return ""


def _put(sheet: Any, line: int, texts: Texts) -> None:
    for index, text in texts.items():
        cell = sheet.cell(line, index + 1)
        cell.value = _NOT_FOR_EXCEL.sub(" ", text) or None
        if text:
            cell.data_type = "s"  # never a formula
            cell.number_format = "General"
