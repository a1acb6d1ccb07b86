"""An OpenDocument spreadsheet. calamine reports neither its merged cells nor the id 1.10 as it is shown."""

import io
from xml.etree.ElementTree import Element, fromstring, iterparse

from sil_docs.model.location import Location, StudyError
from sil_docs.reading import limits
from sil_docs.reading.grid import Grid, check_limit
from sil_docs.reading.merged_cells import Merge
from sil_docs.reading.styled import from_strokes, has_strike, with_strokes
from sil_docs.reading.workbook import cell_text

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_DEFAULT_STYLE = f"{_TABLE}default-cell-style-name"
_WHITE_SPACE = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}


def read_ods(content: bytes, styles: bytes, file: str) -> list[Grid]:
    """The sheets in `content` and the named `styles`, which are the content.xml and styles.xml of the archive."""
    if b"<!DOCTYPE" in content + styles:  # its entities could unfold without limit
        raise StudyError.at(Location(file), "the workbook declares XML entities", "Save it again as .ods or .xlsx.")
    check_limit(content.count(b"<") - content.count(b"</"), limits.TABLE_CELLS, "XML elements", Location(file))
    grids: list[Grid] = []
    rows: list[tuple[int, list[str]]] = []
    merges: list[Merge] = []
    line = 1
    cell_count = 0
    struck_styles: set[str] = set()
    column_styles: list[str] = []  # they hold for each cell that has no style of its own
    if styles:
        for style in fromstring(styles).iter(f"{_STYLE}style"):
            _note_strike(style, struck_styles)
    # Each element comes at its end tag, so a table comes after its rows.
    for _, element in iterparse(io.BytesIO(content)):
        if element.tag == f"{_STYLE}style":
            _note_strike(element, struck_styles)
        elif element.tag == f"{_TABLE}table-column":
            repeats = min(_count(element, "columns-repeated"), limits.TABLE_COLUMNS - len(column_styles))
            column_styles += [element.get(_DEFAULT_STYLE, "")] * repeats
        elif element.tag == f"{_TABLE}table-row":
            cells = _row(element, line, merges, column_styles, struck_styles)
            repeats = _count(element, "rows-repeated")
            if cells:
                cell_count += repeats * len(cells)
                check_limit(cell_count, limits.TABLE_CELLS, "cells", Location(file, line))
                check_limit(len(rows) + repeats, limits.TABLE_ROWS, "rows", Location(file, line))
                rows += [(line + repeat, list(cells)) for repeat in range(repeats)]
            line += repeats
            element.clear()
        elif element.tag == f"{_TABLE}table":
            grids.append(Grid(file, [], element.get(f"{_TABLE}name", ""), merges=merges))
            grids[-1].fill(rows)
            column_styles = []
            rows = []
            merges = []
            line = 1
    return grids


def _note_strike(style: Element, struck_styles: set[str]) -> None:
    """A style strikes its text out if it says so, or if it says nothing and its parent does."""
    is_struck = style.get(f"{_STYLE}parent-style-name") in struck_styles
    for part in style:
        if line_style := part.get(f"{_STYLE}text-line-through-style"):
            is_struck = line_style != "none"
    if is_struck:
        struck_styles.add(style.get(f"{_STYLE}name", "?"))


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}", "1")))


def _row(row: Element, line: int, merges: list[Merge], column_styles: list[str], struck_styles: set[str]) -> list[str]:
    """The texts of the row. The merges that start in it are added to `merges`."""
    cells: list[str] = []
    column = 0
    for cell in row:
        repeats = _count(cell, "columns-repeated")
        down = _count(cell, "rows-spanned")
        across = _count(cell, "columns-spanned")
        if text := _value(cell, struck_styles):
            too_many = limits.TABLE_COLUMNS + 1  # enough for the grid to see that the sheet is too wide
            first = min(column, too_many - 1)
            cells += [""] * (first - len(cells))
            for index in range(len(cells), min(column + repeats, too_many)):
                column_style = column_styles[index] if index < len(column_styles) else ""
                style = cell.get(f"{_TABLE}style-name") or row.get(_DEFAULT_STYLE) or column_style
                cells.append(with_strokes(text) if style in struck_styles else text)
        if down > 1 or across > 1:
            merges.append(Merge.at(line, column, down, across))
        column += repeats
    return cells


def _value(cell: Element, struck_styles: set[str]) -> str:
    paragraphs = [_words(paragraph, struck_styles) for paragraph in cell.findall(f"{_TEXT}p")]
    shown = cell_text("\n".join(paragraphs))
    if has_strike(from_strokes(shown)):
        return shown
    kind = cell.get(f"{_OFFICE}value-type")
    stored = cell.get(f"{_OFFICE}value")
    if stored is None or kind not in ("float", "percentage") or shown.startswith(("#", "Err:")):
        return shown
    number_format = "0%" if kind == "percentage" else _number_format(shown)
    return cell_text(float(stored), number_format)


def _number_format(shown: str) -> str:
    """What is shown may be rounded, so it lends only its trailing zeros and its unit: 1.10 h gives 0.00" h"."""
    digits, _, unit = shown.replace('"', "").partition(" ")
    number_format = "General"
    if set(digits) <= set("0123456789.,"):
        number_format = "".join("0" if character.isdigit() else "." for character in digits)
    if unit[:1].isalpha() or unit.startswith("/"):
        number_format += f'" {unit}"'
    return number_format


def _words(element: Element, struck_styles: set[str]) -> str:
    parts = [_WHITE_SPACE.get(element.tag, element.text or "")]
    for child in element:
        words = _words(child, struck_styles)
        is_struck = child.get(f"{_TEXT}style-name") in struck_styles
        parts.append(with_strokes(words) if is_struck else words)
        parts.append(child.tail or "")
    return "".join(parts)
