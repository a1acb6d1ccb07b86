"""A table file as rows of text cells, before its columns mean anything."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from sil_docs.model.location import Location, StudyError, quoted
from sil_docs.reading import limits
from sil_docs.reading.merged_cells import Merge
from sil_docs.reading.styled import from_markdown, from_strokes

HEADER_SEARCH_ROWS = 30

_OPENING_FENCE = re.compile(r"\s*```\w*(?=\n)")  # of a table that is copied from a page
_DECLARED_DELIMITER = re.compile(r'"?sep=(?P<delimiter>[^"\n])"?[,;\t]*\n')  # Excel's first line, sep=;
_FILLED_LINE = re.compile(r"\S.*")
_LINE = re.compile(r".*\n|.+")  # with its end, if it has one
_COMMENT = re.compile(r"^ *<!--.*?(?:-->|\Z)", re.MULTILINE | re.DOTALL)  # from the start of a line, closed or not
_FENCE = re.compile(r"[ >]*(?P<signs>`{3,}(?=[^`]*$)|~{3,}(?=[^~]*$))(?P<language>.*)")
_DASHES = re.compile(":?-+:?")  # a cell of the line under a header
_OUTER_PIPES = re.compile(r"^\||(?<!\\)\|$")
_PIPE = re.compile(r"(?<!\\)\|")  # one that is not escaped
_LINE_BREAK = re.compile(r"<br\s*/?>")


@dataclass
class Grid:
    """One table: a text file, a pipe table or a sheet."""

    file: str
    rows: list[tuple[int, list[str]]]  # each with its line; rows of blanks are left out
    sheet: str | None = None  # None in a text file
    delimiter: str = ""
    unreadable: dict[tuple[int, int], str] = field(default_factory=dict)  # by line and column: why
    widths: dict[int, int] = field(default_factory=dict)  # by line of a text file: its cells, trailing blanks included
    merges: list[Merge] = field(default_factory=list)
    merged_across: set[tuple[int, int]] = field(default_factory=set)  # by line and column: covered from the left
    deleted: dict[tuple[int, int], str] = field(default_factory=dict)  # by line and column: what a tracked change cut
    places: dict[int, str] = field(default_factory=dict)  # by line: its name, where the file does not number it
    oversize: StudyError | None = None  # why a sheet must not be read; `rows` then holds only its start

    def fill(self, rows: Iterable[tuple[int, list[str]]]) -> None:
        """Takes the rows of a sheet. One that is past a limit carries its error, as it may never be needed."""
        for line, cells, passed in _measured(rows):
            self.rows.append((line, cells[: limits.TABLE_COLUMNS]))
            if passed:
                message = f"the sheet {quoted(self.sheet or '')} is past the limit of {passed}"
                hint = "Delete what is not used. An import can also leave the sheet out: name the others with --sheet."
                self.oversize = StudyError.at(Location(self.file, line), message, hint)
                return

    @property
    def first_line(self) -> int:
        line, _ = self.rows[0]
        return line

    def cells(self, index: int) -> list[str]:
        """Those of one of `rows`."""
        _, cells = self.rows[index]
        return cells

    def at(self, line: int, column: int = 0) -> Location:
        if line in self.places:
            return Location(self.file, line, self.places[line])
        if self.sheet is None:
            return Location(self.file, line)
        return Location(self.file, line, f"{self.sheet}!{column_letters(column)}{line}")


def column_letters(column: int) -> str:
    """As Excel names a column: 0 is A, and 26 is AA."""
    letter = chr(ord("A") + column % 26)
    return letter if column < 26 else column_letters(column // 26 - 1) + letter


def check_limit(size: int, limit: int, what: str, where: Location) -> None:
    if size > limit:
        raise _past_limit(f"{limit:,} {what}", where)


def _past_limit(limit: str, where: Location) -> StudyError:
    hint = "Delete what is not used, or split it into a folder of smaller files."
    return StudyError.at(where, f"the table is past the limit of {limit}", hint)


def refuse_oversize(grids: list[Grid]) -> list[Grid]:
    """The grids, for a reader that needs every one of them."""
    for grid in grids:
        if grid.oversize:
            raise grid.oversize
    return grids


def bounded(rows: Iterable[tuple[int, list[str]]], file: str) -> list[tuple[int, list[str]]]:
    """The rows that hold anything, without their trailing blanks, and within the limits."""
    kept = []
    for line, cells, passed in _measured(rows):
        if passed:
            raise _past_limit(passed, Location(file, line))
        kept.append((line, cells))
    return kept


def _measured(rows: Iterable[tuple[int, list[str]]]) -> Iterator[tuple[int, list[str], str]]:
    """Each row that holds anything, without its trailing blanks, and with the limit that it passes, if any."""
    row_count = 0
    cell_count = 0
    characters = 0
    for line, cells in rows:
        while cells and not cells[-1]:
            cells.pop()
        if not cells:
            continue
        row_count += 1
        cell_count += len(cells)
        characters += sum(map(len, cells))
        passed = ""
        for size, limit, what in (
            (row_count, limits.TABLE_ROWS, "rows"),
            (len(cells), limits.TABLE_COLUMNS, "columns"),
            (cell_count, limits.TABLE_CELLS, "cells"),
            (max(map(len, cells)), limits.CELL_CHARACTERS, "characters in a cell"),
            (characters, limits.FILE_BYTES, "characters"),
        ):
            if size > limit:
                passed = f"{limit:,} {what}"
                break
        yield line, cells, passed


def _text_grid(rows: Iterable[tuple[int, list[str]]], file: str, delimiter: str = "") -> Grid:
    grid = Grid(file, [], delimiter=delimiter)

    def measured() -> Iterator[tuple[int, list[str]]]:
        for line, cells in rows:
            if any(cells):
                grid.widths[line] = len(cells)
                yield line, cells

    grid.rows = bounded(measured(), file)
    return grid


_INVISIBLE = {0xA0: " ", 0x202F: " ", 0x200B: None, 0xFEFF: None, 0x200E: None, 0x200F: None}


def tidy(cell: str) -> str:
    """Without spaces at its ends, invisible signs and no-break spaces."""
    return cell.strip() if cell.isascii() else cell.translate(_INVISIBLE).strip()


def read_delimited(text: str, file: str, header_score: Callable[[list[str]], int]) -> Grid:
    """CSV or TSV. The delimiter is the one under which a row near the top looks most like the header."""
    if fence := _OPENING_FENCE.match(text):
        blank_lines = "\n" * fence[0].count("\n")  # so that the lines keep their numbers
        text = blank_lines + text[fence.end() :].rstrip().removesuffix("```")
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter = declared["delimiter"]
        text = "\n" + text[declared.end() :]
    else:
        delimiter = _likeliest_delimiter(text, header_score)
    # Counted first, as the parser would hold a row of any length in memory.
    check_limit(text.count(delimiter) + text.count("\n"), limits.TABLE_CELLS, "cells", Location(file))
    return _text_grid(_records(text, file, delimiter), file, delimiter)


def _likeliest_delimiter(text: str, header_score: Callable[[list[str]], int]) -> str:
    """Of two that give an equally good header, the more frequent one."""
    head = [line[0][:20_000] for line in islice(_FILLED_LINE.finditer(text), HEADER_SEARCH_ROWS * 2)]

    def fitness(candidate: str) -> tuple[int, int]:
        scores = [header_score(cells) for cells in csv.reader(head, delimiter=candidate)]
        return max(scores, default=0), sum(line.count(candidate) for line in head)

    csv.field_size_limit(limits.FILE_BYTES)
    return max(",;\t|", key=fitness)


def _records(text: str, file: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    csv.field_size_limit(limits.FILE_BYTES)
    # Spaces after a closing quote are stray; anything else there is a quote that swallowed its neighbours.
    if '" ' in text:
        ends = re.escape(delimiter) + r"\n"  # what ends a cell
        text = re.sub(rf'(?<=[^"{ends}])" ++(?=[{ends}]|$)', '"', text)
    lines = (line[0] for line in _LINE.finditer(text))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            yield line, [from_strokes(tidy(cell)) for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        raise StudyError.at(
            Location(file, line),
            f"the row cannot be read: {error}",
            'Close the quote that opens in this row. A quote inside a quoted cell is written twice: "2"" valve".',
        ) from None


def read_markdown(text: str, file: str) -> list[Grid]:
    """Each pipe table of a Markdown file. A parser would drop the cells beyond the header, so rows are split here."""
    lines = markdown_lines(text, file)
    spans = list(table_spans(lines))
    accounted_for = fenced_lines(lines) | {number for start, end in spans for number in range(start, end)}
    for number, line in enumerate(lines):
        if (line.lstrip().startswith("|") or line.count("|") > 1) and number not in accounted_for:
            raise stray_row(Location(file, number + 1))
    return [pipe_table(lines, start, end, file) for start, end in spans]


def markdown_lines(text: str, file: str) -> list[str]:
    """A row that is commented out is not in force. Its lines stay as blanks, for the numbering."""
    check_limit(len(text), limits.MARKDOWN_BYTES, "characters of Markdown", Location(file))
    check_limit(text.count("\n"), limits.TABLE_ROWS, "rows", Location(file))
    return _COMMENT.sub(_blanked, text).split("\n")


def fenced_lines(lines: list[str]) -> set[int]:
    """The indexes of the lines in blocks of code. A fence that is never closed hides nothing."""
    fenced: set[int] = set()
    opening = ""
    start = 0
    for number, line in enumerate(lines):
        fence = _FENCE.fullmatch(line)
        if fence and not opening:
            opening = fence["signs"]
            start = number
        elif fence and fence["signs"].startswith(opening) and not fence["language"].strip():
            fenced.update(range(start, number + 1))
            opening = ""
    return fenced


def stray_row(where: Location) -> StudyError:
    hint = "A table has a header, a line of |---|, and no blank line between its rows."
    return StudyError.at(where, "this row is not part of a pipe table", hint)


def pipe_table(lines: list[str], start: int, end: int, file: str) -> Grid:
    numbers = [start, *range(start + 2, end)]  # without the line of dashes
    return _text_grid([(number + 1, _pipe_cells(lines[number])) for number in numbers], file)


def _blanked(comment: re.Match[str]) -> str:
    return "\n" * comment[0].count("\n") if comment[0].endswith("-->") else comment[0]


def table_spans(lines: list[str]) -> Iterator[tuple[int, int]]:
    """A table is a header, a line of dashes, and the lines with a pipe that follow."""
    number = 1
    while number < len(lines):
        start = number - 1
        is_header = "|" in lines[start] and _is_line_of_dashes(lines[number])
        number += 1
        if is_header:
            while number < len(lines) and "|" in lines[number]:
                number += 1
            yield start, number


def _is_line_of_dashes(line: str) -> bool:
    return "|" in line and all(_DASHES.fullmatch(cell) for cell in _pipe_cells(line))


def _pipe_cells(line: str) -> list[str]:
    cells = _PIPE.split(_OUTER_PIPES.sub("", line.strip()))
    texts = [tidy(_LINE_BREAK.sub("\n", cell.replace("\\|", "|"))) for cell in cells]
    return [from_strokes(from_markdown(text)) for text in texts]
