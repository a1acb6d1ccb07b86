"""A table file as rows of text cells, before its columns mean anything."""

import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from sil_docs.model.location import Location, StudyError
from sil_docs.reading import limits

HEADER_SEARCH_ROWS = 30


@dataclass
class Grid:
    file: str
    rows: list[tuple[int, list[str]]]  # each with its line; rows of blanks are left out
    sheet: str | None = None  # None in a text file
    delimiter: str = ""
    unreadable: dict[tuple[int, int], str] = field(default_factory=dict)  # by line and column: why

    def at(self, line: int, column: int = 0) -> Location:
        if self.sheet is None:
            return Location(self.file, line)
        return Location(self.file, line, f"{self.sheet}!{column_letters(column)}{line}")


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def bounded(rows: Iterable[tuple[int, list[str]]], file: str) -> list[tuple[int, list[str]]]:
    """The rows that hold anything, without their trailing blanks, and within the limits."""
    kept: list[tuple[int, list[str]]] = []
    cell_count = 0
    for line, cells in rows:
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            kept.append((line, cells))
        cell_count += len(cells)
        for size, limit, what in (
            (len(kept), limits.TABLE_ROWS, "rows"),
            (len(cells), limits.TABLE_COLUMNS, "columns"),
            (cell_count, limits.TABLE_CELLS, "cells"),
        ):
            if size > limit:
                message = f"the table is past the limit of {limit:,} {what}"
                raise StudyError.at(Location(file, line), message, "Split it into a folder of smaller files.")
    return kept


_INVISIBLE = {0xA0: " ", 0x202F: " ", 0x200B: None, 0xFEFF: None, 0x200E: None, 0x200F: None}


def tidy(cell: str) -> str:
    return cell.strip() if cell.isascii() else cell.translate(_INVISIBLE).strip()


def read_delimited(text: str, file: str, header_score: Callable[[list[str]], int]) -> Grid:
    """CSV or TSV. The delimiter is the one under which a row near the top looks most like the header."""
    if declared := re.match(r'"?sep=(.)"?[,;\t]*\n', text):
        text, delimiter = text[declared.end() - 1 :], declared[1]
    else:
        head = [line[:20_000] for line in islice(filter(str.strip, io.StringIO(text)), HEADER_SEARCH_ROWS * 2)]
        counts = Counter("".join(head))

        def fitness(candidate: str) -> tuple[int, int]:
            return max(map(header_score, csv.reader(head, delimiter=candidate)), default=0), counts[candidate]

        csv.field_size_limit(limits.FILE_BYTES)
        delimiter = max(",;\t|", key=fitness)
    return Grid(file, bounded(_records(text, file, delimiter), file), delimiter=delimiter)


def _records(text: str, file: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    csv.field_size_limit(limits.CELL_CHARACTERS)
    # Spaces after a closing quote are stray; anything else there is a quote that swallowed its neighbours.
    text = re.sub(rf'(?<=[^"{re.escape(delimiter)}\n])" +(?=[{re.escape(delimiter)}\n]|$)', '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            yield line, [tidy(cell) for cell in cells]
            line = reader.line_num + 1
    except csv.Error as error:
        raise StudyError.at(
            Location(file, line),
            f"the row cannot be read: {error}",
            'Close the quote that opens in this row. A quote inside a quoted cell is written twice: "2"" valve".',
        ) from None


def read_markdown(text: str, file: str) -> list[Grid]:
    """Each pipe table of a Markdown file. A parser would drop the cells beyond the header, so rows are split here."""
    from markdown_it import MarkdownIt

    lines = text.split("\n")
    spans = [token.map for token in MarkdownIt("js-default").parse(text) if token.type == "table_open" and token.map]
    inside = {number for start, end in spans for number in range(start, end)}
    for number, line in enumerate(lines):
        if line.lstrip().startswith("|") and number not in inside:
            raise StudyError.at(
                Location(file, number + 1),
                "this row is not part of a pipe table",
                "A table has a header, a line of |---| with as many columns, and no blank line between its rows.",
            )
    tables = ([(n + 1, _pipe_cells(lines[n])) for n in range(start, end) if n != start + 1] for start, end in spans)
    return [Grid(file, bounded(rows, file)) for rows in tables]


def _pipe_cells(line: str) -> list[str]:
    cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|"))
    return [tidy(re.sub(r"<br\s*/?>", "\n", cell.replace("\\|", "|"))) for cell in cells]
