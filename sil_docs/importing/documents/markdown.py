"""The headings, paragraphs and tables of a Markdown file."""

import html
import re

from sil_docs.importing.documents.blocks import Block, Paragraph, Table, level_of_bold
from sil_docs.importing.forms.values import value_in
from sil_docs.importing.html_tables import read_html
from sil_docs.model.location import Location
from sil_docs.reading import styled
from sil_docs.reading.grid import Grid, fenced_lines, markdown_lines, pipe_table, stray_row, table_spans, tidy
from sil_docs.reading.merged_cells import Merge

_HEADING = re.compile(r" {0,3}(?P<signs>#{1,6}) (?P<text>.*)")
_UNDERLINE = re.compile(r" {0,3}(?:={3,}|-{3,})\s*")
_BULLET = re.compile(r"[ >]*(?:[-*+] |\d{1,3}[.)] )?")
_BOLD = re.compile(r"\*\*[^*]+\*\*")
_EMPHASIS = re.compile(r"(?<![\w*])(\*{1,3}|__|`)(?P<text>[^\s*`][^*`]{0,2000}?)(?<=\S)\1(?![\w*])")
_EMPHASIS_TAG = re.compile(r"(?i)</?(?:b|strong|i|em|u)>")
_FORMULA = re.compile(r"\$[^$]+\$")  # LaTeX, which may be only a number
_ENTITY = re.compile(r"&#?\w{2,8};")
_TABLE_TAG = re.compile(r"(?i)<(/?)table\b")
_CODE_INDENT = "    "


def markdown_blocks(text: str, file: str) -> list[Block]:
    lines = _without_code(markdown_lines(text, file))
    ends = dict(table_spans(lines))
    blocks: list[Block] = []
    number = 0
    while number < len(lines):
        line = lines[number]
        end = number + 1
        if number in ends:
            end = ends[number]
            blocks.append(_pipe_table(lines, number, end, file))
        elif line.lstrip().casefold().startswith("<table"):
            end = _end_of_html_table(lines, number)
            blocks += [_html_table(grid, number, end) for grid in read_html("\n".join(lines[number:end]), file)]
        elif _is_row(line):
            raise stray_row(Location(file, number + 1))  # it has come loose from its table, and would be lost
        elif line.strip() and not _UNDERLINE.fullmatch(line):
            blocks.append(_paragraph(line, lines[end] if end < len(lines) else "", number + 1))
        number = end
    return blocks


def _is_row(line: str) -> bool:
    """An indented drawing is none, and neither is a sentence with P(a|b) in it."""
    has_cells = line.lstrip().startswith("|") or (line.count(" | ") > 1 and not line.startswith(("#", "*", "[", "-")))
    return has_cells and not line.startswith(_CODE_INDENT)


def _without_code(lines: list[str]) -> list[str]:
    """Blocks of code become blank lines, unless every table is in one, as when it was copied from a page."""
    fenced = fenced_lines(lines)
    tables = [range(start, end) for start, end in table_spans(lines)]
    if all(table.start in fenced for table in tables):
        fenced -= {number for table in tables for number in table}
    return ["" if number in fenced else line for number, line in enumerate(lines)]


def _paragraph(line: str, next_line: str, number: int) -> Paragraph:
    text = line[len(_BULLET.findall(line)[0]) :].strip()
    level = 0
    if heading := _HEADING.fullmatch(line):
        text = heading["text"].rstrip("# ")
        level = len(heading["signs"])
    elif _UNDERLINE.fullmatch(next_line) and text == line.strip():
        level = 1 if "=" in next_line else 2
    elif _BOLD.fullmatch(line.strip()):
        level = level_of_bold(text.strip("*"))
    runs = styled.runs_of(styled.from_markdown(tidy(text)))
    return Paragraph(number, _plain(styled.unstruck_text(styled.with_exponents(runs))), f"line {number}", level)


def _plain(text: str) -> str:
    """Without the marks of bold, italics and code."""
    bare = _EMPHASIS.sub(r"\g<text>", _EMPHASIS_TAG.sub("", text))
    return tidy(_ENTITY.sub(lambda entity: html.unescape(entity[0]), bare))


def _pipe_table(lines: list[str], start: int, end: int, file: str) -> Table:
    grid = pipe_table(lines, start, end, file)
    for _, cells in grid.rows:
        for column, cell in enumerate(cells):
            if isinstance(cell, styled.StyledText):
                runs = [run._replace(text=run.text.replace("**", "")) for run in cell.runs]
                cells[column] = styled.styled(cell, runs)
            else:
                text = _plain(cell)
                cells[column] = (value_in(text) or text) if _FORMULA.fullmatch(text) else text
    grid.places = {line: f"row {line}" for line, _ in grid.rows}
    return Table(grid)


def _end_of_html_table(lines: list[str], start: int) -> int:
    depth = 0
    for number in range(start, len(lines)):
        for closes in _TABLE_TAG.findall(lines[number]):
            depth += -1 if closes else 1
        if depth <= 0:
            return number + 1
    return len(lines)


def _html_table(grid: Grid, start: int, end: int) -> Table:
    """Its rows are numbered on from the line on which it starts, so that they come after its heading."""
    rows = [(start + line, cells) for line, cells in grid.rows]
    merges = [Merge(start + top, left, start + bottom, right) for top, left, bottom, right in grid.merges]
    places = {line: f"row {line - start} of the table in lines {start + 1} to {end}" for line, _ in rows}
    return Table(Grid(grid.file, rows, merges=merges, places=places))
