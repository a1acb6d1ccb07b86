"""A sheet as a table: where its header is, and what each column holds."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from sil_docs.importing.columns import map_name, map_names
from sil_docs.importing.plant.votes import VOTE
from sil_docs.importing.request import MapRule
from sil_docs.importing.source_sheet import SourceSheet, source_of
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.numbers import plain_signs
from sil_docs.model.quantities import Duration, Rate, is_unit_of
from sil_docs.reading.grid import HEADER_SEARCH_ROWS, column_letters
from sil_docs.reading.vocabulary import LONGEST_HEADER

EXTRA = "extra"
_HEADER_ROWS = 3
_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_PLURAL = re.compile(r"(?<=\w)\(s\)")  # "Tag(s)" is not in seconds
# In brackets, but a part of the name: "SIL (achieved)" is not the target.
_QUALIFIER = re.compile(
    r"\((achieved|calculated|actual|total|target|required|lopa|partial|pst"
    r"|sensors?|logic solver|final elements?|se|ls|fe)\)",
    re.IGNORECASE,
)
_VALUE = re.compile(r"[\d.,]+(?:[eE][-+]?\d+)?|(?:\d+-)?[A-Z]{2,5}-\d\S*(?:[,/ ].*)?", re.DOTALL)  # a number or a tag
# The headers of a HAZOP or a LOPA, which may have a column of SIFs or tags too.
_OF_A_WORKSHEET = re.compile(
    r"(existing)?safeguards?|ipls?\d*(pfd|description)?|tmel|ief|tef"
    r"|(initiating(event|cause)|tolerable|cause)(frequency|freq|likelihood)|conditionalmodifiers?"
)
_OF_A_HAZOP = re.compile("deviations?|guidewords?")  # a register may say which deviation a SIF is for


@dataclass(frozen=True)
class Meaning:
    role: str = ""  # blank: the column is kept as text
    part: str = ""  # the subsystem that it is about


@dataclass(frozen=True)
class Column:
    index: int
    labels: tuple[str, ...]  # its header, from the top row down
    role: str = ""
    part: str = ""
    unit: str = ""
    chosen: bool = False  # by --map

    @property
    def header(self) -> str:
        return " ".join(self.labels) or f"Column {column_letters(self.index)}"


# What the words of a header mean. It gets one text for each row of the header, as letters and digits.
Vocabulary = Callable[[tuple[str, ...]], Meaning]


@dataclass
class Table:
    sheet: SourceSheet
    columns: list[Column]
    titles: list[int]  # the lines above the header
    lines: list[int]  # those below it, without repeats of the header

    @property
    def source(self) -> str:
        return source_of(self.sheet)

    def having(self, role: str, part: str = "") -> list[Column]:
        return [column for column in self.columns if (column.role, column.part) == (role, part)]

    def text(self, line: int, role: str) -> str:
        """The first text that the row has in a column of that role."""
        texts = (self.sheet.text(line, column.index) for column in self.having(role))
        return next((text for text in texts if text), "")

    def filled_cells(self, column: Column) -> list[str]:
        """The texts of the column, without its blanks."""
        return [text for line in self.lines if (text := self.sheet.text(line, column.index))]

    def fault(self, line: int, column: Column) -> str:
        """Why the cell cannot be read, as when it is struck out or holds an error of Excel."""
        return self.sheet.grid.unreadable.get(self.sheet.source(line, column.index), "")

    def row_text(self, line: int) -> str:
        return " | ".join(" ".join(text.split()) for text in self.sheet.own(line).values())

    def has_header(self, words: re.Pattern[str]) -> bool:
        """Whether a column that --map does not name has such a header."""
        labels = (label for column in self.columns if not column.chosen for label in column.labels)
        return any(words.fullmatch(words_and_unit(label)[0]) for label in labels)

    @property
    def is_worksheet(self) -> bool:
        has_design = self.having("tags", "sensors") and self.having("tags", "final_elements")
        return self.has_header(_OF_A_WORKSHEET) or (self.has_header(_OF_A_HAZOP) and not has_design)

    def map_option(self, column: Column, target: str) -> str:
        """The option that gives the column that target."""
        is_unique = [other.header for other in self.columns].count(column.header) == 1
        can_be_typed = is_unique and not set(column.header) & set('"!=$`%')
        header = column.header if can_be_typed else f"Column {column_letters(column.index)}"
        sheet = f"{self.sheet.name}!" if self.sheet.name else ""
        return f'--map "{sheet}{header}={target}"'


@lru_cache(maxsize=4096)
def words_and_unit(label: str) -> tuple[str, str]:
    """`Test Interval (Hrs)2` has the words "testinterval2" and the unit "Hrs"."""
    if len(label) > LONGEST_HEADER:
        return "-", ""
    label = label.replace("（", "(").replace("）", ")")
    label = _QUALIFIER.sub(r" \1 ", _PLURAL.sub("", label))
    if in_brackets := _IN_BRACKETS.findall(label):
        return letters_and_digits(_IN_BRACKETS.sub("", label)), in_brackets[-1].strip().removeprefix("in ")
    words = plain_signs(label).replace(",", " ").replace("_", " ").split()
    for start in range(len(words)):
        unit = " ".join(words[start:])
        if _is_unit(unit) and unit.casefold() not in ("a", "d", "s", "y", "min"):  # "Sensor A" is not in years
            return letters_and_digits(" ".join(words[:start]).removesuffix(" in")), unit
    return letters_and_digits(label) or label.strip(), ""


def _is_unit(text: str) -> bool:
    return text == "%" or is_unit_of(Duration, text) or is_unit_of(Rate, text)


def first_match(words: str, patterns: Mapping[str, str]) -> str:
    """The first key whose pattern is the whole of the words."""
    return next((key for key, pattern in patterns.items() if re.fullmatch(pattern, words)), "")


def meaning_among(labels: tuple[str, ...], patterns: Mapping[str, str]) -> Meaning:
    """By the whole header, or else by its lowest row."""
    return Meaning(first_match("".join(labels), patterns) or first_match("".join(labels[-1:]), patterns))


def names_column(rule: MapRule, column: Column) -> bool:
    return map_name(rule.header) in map_names(column.index, column.labels)


def find_table(
    sheet: SourceSheet, vocabulary: Vocabulary, rules: Iterable[MapRule], targets: Mapping[str, Meaning]
) -> Table | None:
    """The header is the run of rows near the top that names the most columns. `targets` are those of --map."""
    meanings = {letters_and_digits(name): meaning for name, meaning in targets.items()} | {EXTRA: Meaning()}
    chosen = [(rule, meanings[name]) for rule in rules if (name := letters_and_digits(rule.target)) in meanings]
    lines = list(sheet.rows)
    best: tuple[int, int, list[Column]] | None = None
    best_score = 1
    for start in range(min(len(lines), HEADER_SEARCH_ROWS)):
        if _is_title(sheet, lines[start], vocabulary):
            continue
        for end in range(start + 1, min(start + _HEADER_ROWS, len(lines)) + 1):
            if _holds_values(sheet, lines[end - 1]):
                break
            columns = [_column(each, vocabulary, chosen) for each in _labelled(sheet, lines[start:end], vocabulary)]
            score = _score(columns)
            is_shorter = best is not None and score == best_score and end == best[1]
            if score > best_score or is_shorter:
                best, best_score = (start, end, columns), score
    if best is None:
        return None
    start, end, columns = best
    for column in columns:
        is_struck = any((line, column.index) in sheet.grid.unreadable for line in lines[start:end])
        if is_struck and not column.chosen:
            columns[column.index] = replace(column, role="", part="")
    header = [sheet.rows[line] for line in lines[start:end]]
    return Table(sheet, columns, lines[:start], [line for line in lines[end:] if sheet.rows[line] not in header])


def _score(columns: list[Column]) -> int:
    """A column that is named by its letter says nothing about where the header is."""
    known = [column for column in columns if column.role and column.labels]
    with_unit = [column for column in known if _is_unit(column.unit) or (column.unit and column.role == "trip_point")]
    return len({(column.role, column.part) for column in known}) + len(with_unit)


def _is_title(sheet: SourceSheet, line: int, vocabulary: Vocabulary) -> bool:
    """One text that starts in the first column, and is no header."""
    own = sheet.own(line)
    first = min(min(sheet.own(each), default=0) for each in list(sheet.rows)[:HEADER_SEARCH_ROWS])
    return list(own) == [first] and not vocabulary((words_and_unit(own[first])[0],)).role


def _holds_values(sheet: SourceSheet, line: int) -> bool:
    return any(_VALUE.fullmatch(text) or VOTE.fullmatch(text) for text in sheet.own(line).values())


def _labelled(sheet: SourceSheet, lines: list[int], vocabulary: Vocabulary) -> list[Column]:
    width = max(map(len, sheet.rows.values()))
    rows = [[" ".join(sheet.text(line, index).split()) for index in range(width)] for line in lines]
    if len(rows) > 1 and not any(line == lines[0] for line, _ in sheet.covered):
        _spread_groups(rows[0], rows[1], vocabulary)
    return [Column(index, tuple(dict.fromkeys(row[index] for row in rows if row[index]))) for index in range(width)]


def _spread_groups(upper: list[str], lower: list[str], vocabulary: Vocabulary) -> None:
    """Without merged cells, as in a CSV file, the name of a subsystem stands over only the first of its columns."""
    for index in range(1, len(upper)):
        before = upper[index - 1]
        if before and lower[index] and not upper[index] and vocabulary((words_and_unit(before)[0],)).part:
            upper[index] = before


def _column(column: Column, vocabulary: Vocabulary, chosen: list[tuple[MapRule, Meaning]]) -> Column:
    parsed = [words_and_unit(label) for label in column.labels]
    unit = next((unit for _, unit in reversed(parsed) if unit), "")
    meaning = vocabulary(tuple(words for words, _ in parsed if words))
    for rule, target in reversed(chosen):
        if names_column(rule, column):
            part = target.part or (meaning.part if meaning.role == target.role else "")
            return replace(column, role=target.role, part=part, unit=rule.unit or unit, chosen=True)
    return replace(column, role=meaning.role, part=meaning.part, unit=unit)
