"""How wide text and columns are, in ems. These are estimates: only the reader's machine knows the fonts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import hypot
from typing import NamedTuple
from unicodedata import category, east_asian_width

from sil_docs.publishing.documents.blocks import Block, Drawing, Items, Paragraph, Table, TextRun
from sil_docs.publishing.documents.equations import piece_width, pieces_of

SMALL = 0.82  # the size of small print, against that of the text around it
_BOLD = 1.08
_CODE = 1.2

_SPACE = 0.3
_LIST_INDENT = 2
_WIDEST_WORD = 15.0  # a wider one is broken
_WIDEST_LINE = 60
_PROSE = 10.0  # a column in which sentences still read well
_BLANK = 7.0  # room to write in by hand
_TURNED = 1.1
_INNER_TABLE = 40


class Extent(NamedTuple):
    widest_word: float
    longest_line: float


@dataclass
class ColumnWidths:
    """Three widths for each column of a table, and how full it is."""

    least: list[float]  # below this, words break
    good: list[float]  # this reads well
    most: list[float]  # with this, no line wraps
    amount: list[float]  # of text. It is a root sum of squares, since the fullest cells make the rows tall


def column_widths(table: Table) -> ColumnWidths:
    """Cells that span columns are not measured: they take the room that the others make."""
    rows = table.head + table.rows
    count = sum(cell.span for cell in rows[0].cells)
    least = [1.0] * count
    most = [1.0] * count
    amount = [1.0] * count
    filled: set[int] = set()
    for number, row in enumerate(rows):
        for column, cell in row.by_column():
            if cell.span > 1 or not cell.blocks or row.banner:
                continue
            word, line = Extent(_TURNED, _TURNED) if cell.turned else _extent(cell.blocks)
            least[column] = max(least[column], word)
            if number < len(table.head):
                most[column] = max(most[column], min(line, _PROSE))
            else:
                most[column] = max(most[column], min(line, _WIDEST_LINE))
                amount[column] = hypot(amount[column], line)
                filled.add(column)
    good = []
    for column in range(count):
        if "form" in table.classes and column not in filled:
            least[column] = max(least[column], _BLANK)
        most[column] = max(most[column], least[column])
        good.append(max(least[column], min(_PROSE, most[column] / 2)))
    return ColumnWidths(least, good, most, amount)


def _extent(blocks: Sequence[Block]) -> Extent:
    extents = [Extent(0.0, 0.0)]
    for block in blocks:
        if isinstance(block, Paragraph):
            extents.append(_paragraph_extent(tuple(block.runs)))
        elif isinstance(block, Items):
            word, line = _extent(block.blocks)
            extents.append(Extent(word + _LIST_INDENT, line + _LIST_INDENT))
        elif isinstance(block, Table | Drawing):
            extents.append(Extent(_WIDEST_WORD, _INNER_TABLE))
    return Extent(max(word for word, _ in extents), max(line for _, line in extents))


@lru_cache(maxsize=8192)  # a table is measured for each way in which it may be set
def _paragraph_extent(runs: tuple[TextRun, ...]) -> Extent:
    widest_word = 0.0
    longest_line = 0.0
    word = 0.0  # a word may go on from one run into the next
    line = 0.0
    mark = ""
    for run in runs:
        if mark == "removed" and run.mark == "added":  # the new word may go below the old one
            word = 0
        mark = run.mark
        for width, ending in _pieces(run):
            word += width
            line += width
            widest_word = max(widest_word, word)
            longest_line = max(longest_line, line)
            if ending:
                word = 0
                line = 0 if ending == "\n" else line + _SPACE
    # A piece of an equation cannot be broken, however wide it is.
    unbreakable = [piece_width(piece) for run in runs if run.mathml for piece in pieces_of(run.mathml)]
    return Extent(max([min(widest_word, _WIDEST_WORD), *unbreakable]), longest_line)


@lru_cache(maxsize=65536)
def _pieces(run: TextRun) -> tuple[tuple[float, str], ...]:
    """The run, cut where a line may end: the width of each piece, and the character that ends it."""
    scale = SMALL if run.small else 1.0
    if run.mathml and (equation := pieces_of(run.mathml)):
        *earlier, last = (piece_width(piece) * scale for piece in equation)
        return (*((width, " ") for width in earlier), (last, ""))
    if run.bold:
        scale *= _BOLD
    if run.code:
        scale *= _CODE
    endings = "\n"
    if not run.whole:
        endings += " /" if run.small else " "  # small print holds the paths of files
    pieces = []
    width = 0.0
    for character in run.text:
        if character in endings:
            pieces.append((width, character))
            width = 0
        else:
            width += _character_width(character) * scale
    return (*pieces, (width, ""))


@lru_cache(maxsize=4096)
def _character_width(character: str) -> float:
    if category(character) == "Mn":  # an accent that stands on another letter
        return 0
    if east_asian_width(character) in "WF" or character in "MWmw%→✓✗":
        return 0.95
    if character in " \xa0.,:;!|'ijlI()":
        return 0.3
    return 0.68 if character.isupper() else 0.5
