"""Where a sheet's headers are, and the words over each column."""

import re
from dataclasses import dataclass, field

from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.importing.vocabulary import AFTER, BEFORE, CATEGORIES, DESCRIPTION, LIMIT, is_header_word, role_of
from sil_docs.model.entry import letters_and_digits
from sil_docs.reading.grid import HEADER_SEARCH_ROWS
from sil_docs.reading.vocabulary import key

_NUMBER = re.compile(r"[-+]?[\d.,]+(e[-+]?\d+)?%?", re.IGNORECASE)  # in any decimal mark: 0,1 or 1e-3 or 10%
# A line of a header that is only a unit: anything in brackets, "per year", "events/yr", "1/yr" or "%".
_UNIT = re.compile(r"[(\[].*[)\]]|(events? ?|1 ?)?(/|per ) ?\w+|%")
_ENDS_OF_RANGE = ("low", "high", "lower", "upper")  # elsewhere they are entries, such as a severity
_TALLEST_HEADER = 3  # rows


@dataclass
class HeadedRows:
    """A header and the rows under it."""

    labels: list[tuple[str, ...]]  # per column, from the group heading down
    struck: set[int]  # the columns whose header is struck out
    header_line: int
    lines: list[int] = field(default_factory=list)
    above_headers: set[int] = field(default_factory=set)  # its lines that stand just above a further header
    titles: set[int] = field(default_factory=set)  # its lines that repeat the title block, on a further page


def find_sections(sheet: SourceSheet, mapped: set[str]) -> tuple[list[int], list[HeadedRows]]:
    """The lines above the first header, and the sections. A header that a printed page repeats starts none."""
    lines = list(sheet.rows)
    index = _first_header(sheet, lines, mapped)
    if index is None:
        return lines, []
    first, end = _extent(sheet, lines, index, 0)
    titles = lines[:first]
    sections = [_section(sheet, lines[first:end])]
    first_header_rows = [sheet.own(line) for line in lines[first:end]]
    index = end
    while index < len(lines):
        own = sheet.own(lines[index])
        is_repeated = len(own) > 1 and own in first_header_rows
        if is_repeated or _is_header(sheet, lines[index], mapped):
            first, end = _extent(sheet, lines, index, end)
            for _ in range(first, index):  # its upper rows were taken for entries
                sections[-1].lines.pop()
            sections[-1].above_headers.update(sections[-1].lines[-1:])
            for line in reversed(sections[-1].lines[-len(titles) :] if titles else []):
                if any(_is_like(sheet.own(line), sheet.own(title)) for title in titles):
                    sections[-1].titles.add(line)
                elif len(sheet.own(line)) > 1:
                    break
            section = _section(sheet, lines[first:end])
            if section.labels != sections[-1].labels:
                sections.append(section)
            index = end
        else:
            sections[-1].lines.append(lines[index])
            index += 1
    return titles, sections


def _is_like(row: dict[int, str], title: dict[int, str]) -> bool:
    """Whether the row fills in the same line of a title block: it has the same labels in the same columns."""

    def label(cell: str) -> str:
        return re.sub(r"[\W\d]+", "", cell.partition(":")[0])

    same = [column for column in row if label(row[column]) and label(row[column]) == label(title.get(column, ""))]
    return 1 < len(row) <= len(title) and min(row) in same and len(same) >= len(row) / 2


def _first_header(sheet: SourceSheet, lines: list[int], mapped: set[str]) -> int | None:
    """The index in `lines` of the row with the most known headers, or of a fair header above that one."""
    scores = [_known_headers(sheet, line, mapped) for line in lines[: 2 * HEADER_SEARCH_ROWS]]
    best_score = max(scores, default=0)
    if best_score < 2:
        return None
    best = scores.index(best_score)
    for index in range(best):
        if scores[index] > best_score / 2 and _is_header(sheet, lines[index], mapped):
            return index
    return best


def _known_headers(sheet: SourceSheet, line: int, mapped: set[str]) -> int:
    """How many different cells of the row are headers that we know, or that --map names."""
    cells = sheet.own(line).values()
    return len({key(cell) for cell in cells if is_header_word(cell) or letters_and_digits(cell) in mapped})


def _is_header(sheet: SourceSheet, line: int, mapped: set[str]) -> bool:
    cells = sheet.own(line).values()
    if any(_NUMBER.fullmatch(cell) for cell in cells):
        return False
    return _known_headers(sheet, line, mapped) >= max(3, 0.7 * len(cells))


def _section(sheet: SourceSheet, header_lines: list[int]) -> HeadedRows:
    struck: set[int] = set()
    for line in header_lines:
        struck |= {column for column in sheet.own(line) if (line, column) in sheet.grid.unreadable}
    return HeadedRows(_labels(sheet, header_lines), struck, header_lines[0])


def _extent(sheet: SourceSheet, lines: list[int], index: int, earliest: int) -> tuple[int, int]:
    """The slice of `lines` that the header at `index` takes up. It starts no earlier than `earliest`."""
    first = index
    end = index + 1
    while end - first < _TALLEST_HEADER and end < len(lines) and _belongs(sheet, lines[end], lines[end - 1]):
        end += 1
    while end - first < _TALLEST_HEADER and first > earliest and _belongs(sheet, lines[first - 1], lines[first]):
        first -= 1
    return first, end


def _belongs(sheet: SourceSheet, line: int, header: int) -> bool:
    """Whether a row next to a header row is part of the header."""
    upper, lower = sorted((line, header))
    if any(sheet.source(lower, column)[0] <= upper for column in range(len(sheet.rows[upper]))):
        return True  # a cell is merged over both rows
    own = sheet.own(line)
    cells = list(own.values())
    if lower - upper > 1 or any(_NUMBER.fullmatch(cell) or cell.endswith(":") for cell in cells):
        return False
    known = len([cell for cell in cells if _is_heading(cell)])
    if line < header:
        if role_of("hazop", cells[0] if cells else "") == "node" and _are_labels_with_values(cells):
            return False
        if known > 1 and known >= len(cells) / 2:
            return True
        if 0 in own:  # a title starts at the left edge, and so does a pair such as Node | Feed drum
            return False
        spans_columns = any((line, column + 1) in sheet.covered for column in own)
        return known > 0 or (spans_columns and len(cells) > 1)
    if cells and all(_UNIT.fullmatch(cell) for cell in cells):
        return True
    if any(role_of("instruments", cell) == "range" for cell in sheet.own(header).values()):
        known += len([cell for cell in cells if cell.casefold() in _ENDS_OF_RANGE])
    # Headings stand where the row above has a group's name or a gap. Entries such as "No | Relief" fill no gap.
    fills_gap = any(column not in sheet.own(header) for column in own)
    return fills_gap and known >= max(2, len(cells) / 2)


def _are_labels_with_values(cells: list[str]) -> bool:
    """As Node | Feed line | Drawing | 100-01 are."""
    return len(cells) % 2 == 0 and all(map(_is_heading, cells[::2])) and not any(map(_is_heading, cells[1::2]))


def _is_heading(cell: str) -> bool:
    if len(cell) > 60:
        return False
    if len(cell.split()) < 5 and (BEFORE.search(cell) or AFTER.search(cell)):
        return True
    return is_header_word(cell) or any(pattern.fullmatch(cell) for pattern in (DESCRIPTION, CATEGORIES, LIMIT, _UNIT))


def _labels(sheet: SourceSheet, lines: list[int]) -> list[tuple[str, ...]]:
    """For each column, the texts over it from the top down. A unit joins the text above it."""
    width = max(len(sheet.rows[line]) for line in lines)
    while any((line, width) in sheet.covered for line in lines):
        width += 1
    rows = []
    for line in lines:
        rows.append([" ".join(sheet.text(line, column).split()) for column in range(width)])
    for line, upper, lower in zip(lines, rows, rows[1:], strict=False):
        if not any((line, column) in sheet.covered for column in range(width)):
            for column in range(1, width):  # without merges, a group reaches as far as its headings run
                if not upper[column] and lower[column] and lower[column - 1]:
                    upper[column] = upper[column - 1]
    labels = []
    for texts in zip(*rows, strict=True):
        words = [text for text in dict.fromkeys(texts) if text]
        if len(words) > 1 and _UNIT.fullmatch(words[-1]):
            unit = words.pop().strip("()[]")
            words[-1] += f" ({unit})"
        labels.append(tuple(words))
    return labels
