"""Reads a cause-and-effect matrix: causes down the side and effects along the top, or the other way round."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from sil_docs.importing.plant.table import Column, first_match, names_column, words_and_unit
from sil_docs.importing.plant.tag_lists import ACTION_WORDS, read_tags
from sil_docs.importing.plant.votes import VOTE, votes_among
from sil_docs.importing.request import MapRule
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.fields import says_no
from sil_docs.reading.grid import HEADER_SEARCH_ROWS, column_letters

_Cells = Mapping[int, Mapping[int, str]]  # by row and column, or by column and row
_OTHER_TEXTS = 4
_MOST_EFFECTS = 1000
_HEADERS = {
    "sif": "(sif|ipf|safetyfunction)(id|no|number|ref|tag)?",
    "tags": "(cause|input|initiator|sensor|instrument)?(tags?(no|number)?)|sensors?|initiators?|inputs?",
    "vote": "(sensor)?(vote|voting(logic)?)|moon|architecture|config(uration)?",
    "trip_point": "(trip)?(set)?point|trip(setting|value|level|limit)|setting|sp",
    "unit": "(eng|engineering)?units?|uom",
}
_TARGETS = {"sif": "sif", "sifid": "sif", "tag": "tags", "sensors": "tags", "vote": "vote", "trippoint": "trip_point"}
_SENSOR = re.compile(r"(?<![A-Z])(?:[AFLPTVS]D?Z?[IS]?(?:T|S|E|[SAZ][HL]{1,3})|SIF)[-_ ]?\d")
_NO_EQUIPMENT = re.compile(r"(?:SIL|IPL|REV|PID|DWG|NOTE|CM|NODE)[-_ ]?\d|[A-Z]\d+$", re.IGNORECASE)
_SAYS_MATRIX = re.compile(r"causes?\W*(?:and|&)?\W*effects?|\bC ?& ?E\b", re.IGNORECASE)
_MARK = re.compile(
    rf"X\b.{{1,20}}|(?:[^\W\d]{{1,3}}\d?|[^\w\s]|1|{'|'.join(ACTION_WORDS)})(?: ?\(.*\))?", re.IGNORECASE
)
_PLAIN_MARK = re.compile(rf"(?:[XCOTS1Y]|CL|OP|TR|ST|DE|{'|'.join(ACTION_WORDS)})\d?\b|[^\w\s]", re.IGNORECASE)


@dataclass
class Effect:
    tags: list[str]
    action: str


@dataclass
class Cause:
    where: str
    sif: str
    sensors: list[str]
    vote: str
    trip_point: str
    text: str
    marks: dict[int, str] = field(default_factory=dict)  # by effect


@dataclass
class Matrix:
    sheet: SourceSheet
    effects: dict[int, Effect]
    causes: list[Cause]
    untagged: dict[int, str]  # the headers of effects that have no tag, such as an alarm

    @property
    def has_plain_marks(self) -> bool:
        marks = [mark for cause in self.causes for mark in cause.marks.values()]
        return sum(bool(_PLAIN_MARK.match(mark)) for mark in marks) >= len(marks) / 2

    @property
    def plausibility(self) -> int:
        """Sensors belong among the causes, and not among the effects."""
        in_causes = [cause for cause in self.causes if _SENSOR.search(" ".join((cause.sif, *cause.sensors)))]
        in_effects = [effect for effect in self.effects.values() if _SENSOR.search(" ".join(effect.tags))]
        return len(in_causes) - len(in_effects)


def find_matrix(sheet: SourceSheet, rules: list[MapRule]) -> Matrix | None:
    width = max(map(len, sheet.rows.values()))
    rows: dict[int, dict[int, str]] = {line: {} for line in sheet.rows}
    turned: dict[int, dict[int, str]] = {index: {} for index in range(width)}
    written = [(line, index) for line in sheet.rows for index in sheet.own(line)]
    for line, index in sorted((*written, *sheet.covered)):
        if text := sheet.text(line, index):
            rows[line][index] = text
            turned[index][line] = text
    readings = [_matrix(sheet, rows, rules, is_turned=False)]
    if len(rows) <= _MOST_EFFECTS:
        readings.append(_matrix(sheet, turned, [], is_turned=True))
    least = 0 if is_called_a_matrix(sheet) else 1
    matrices = [matrix for matrix in readings if matrix and matrix.plausibility >= least]
    if least:  # in an instrument index, AI, PT and SIS are as short as marks
        matrices = [matrix for matrix in matrices if matrix.has_plain_marks]
    return max(matrices, key=lambda matrix: matrix.plausibility, default=None)


def is_called_a_matrix(sheet: SourceSheet) -> bool:
    at_the_top = [text for line in list(sheet.rows)[:3] for text in sheet.own(line).values()]
    return any(_SAYS_MATRIX.search(title) for title in (sheet.name, sheet.grid.file, *at_the_top))


def tags_in(text: str) -> list[str]:
    if len(text) > 120 or not any(map(str.isdigit, text)):
        return []
    return [tag for tag in read_tags(VOTE.sub("", text)).tags if not _NO_EQUIPMENT.match(tag)]


def _matrix(sheet: SourceSheet, rows: _Cells, rules: list[MapRule], *, is_turned: bool) -> Matrix | None:
    """The effects are in the row near the top that has the most tags with marks below them."""
    best: tuple[tuple[int, int], int, dict[int, list[str]]] | None = None
    edge = min((min(row) for row in rows.values() if row), default=0)  # the causes need this column at least
    for line in list(rows)[:HEADER_SEARCH_ROWS]:
        if "x" in map(str.casefold, rows[line].values()) and any(map(tags_in, rows[line].values())):
            break  # the causes have begun
        marked = [index for index in rows[line] if index > edge and _has_marks_below(rows, line, index)]
        tags = {index: each for index in marked if (each := tags_in(rows[line][index]))}
        is_labelled = any(first_match(letters_and_digits(text), _HEADERS) == "tags" for text in rows[line].values())
        bare = [index for index, each in tags.items() if rows[line][index].startswith(each[0])]
        score = (len({each[0] for each in tags.values()}), len(bare) + is_labelled)
        if tags and (best is None or score >= best[0]):
            best = (score, line, tags)
    if best is None:
        return None
    _, tag_line, tags = best
    first = min(tags)
    below = [line for line in rows if line > tag_line]
    start = next((line for line in below if any(tags_in(text) for at, text in rows[line].items() if at < first)), None)
    if start is None:
        return None
    header = [rows[line] for line in rows if line < start]
    body = {line: rows[line] for line in below if line >= start and rows[line] not in header}
    keys = _key_columns(header, body, first, rules)
    effects = {index: Effect(each, _action(header, index, rows[tag_line][index])) for index, each in tags.items()}
    others = {index for row in body.values() for index, text in row.items() if text == "X" and index not in tags}
    untagged = {index: " ".join(row[index] for row in header[-3:] if index in row) for index in sorted(others)}
    causes = []
    for line, row in body.items():
        where = f"{sheet.name} column {column_letters(line)}".strip() if is_turned else sheet.where(line)
        cause = _cause(where, row, keys, first)
        for index in (*effects, *untagged):
            place = sheet.source(*((index, line) if is_turned else (line, index)))
            if not says_no(row.get(index, "")) and place not in sheet.grid.unreadable:
                cause.marks[index] = row[index]
        is_banner = len(set(row.values())) == 1 and len(row) > 2
        if not is_banner and (cause.marks or cause.sensors or tags_in(cause.sif)):
            causes.append(cause)
    marks = [mark for cause in causes for mark in cause.marks.values()]
    if not marks or sum(bool(_MARK.fullmatch(mark)) for mark in marks) < 0.7 * len(marks):
        return None
    return Matrix(sheet, effects, causes, untagged)


def _has_marks_below(rows: _Cells, line: int, index: int) -> bool:
    """Or nothing, since an effect may have no cause. A few other texts may be further rows of the header."""
    others = set()
    for at, row in rows.items():
        if at > line and index in row and not _MARK.fullmatch(row[index]):
            others.add(row[index])
            if len(others) > _OTHER_TEXTS:
                return False
    return True


def _key_columns(
    header: list[Mapping[int, str]], body: _Cells, first: int, rules: list[MapRule]
) -> dict[str, tuple[int, str]]:
    """The column and the unit of each role. The lowest row of the header names it."""
    keys: dict[str, tuple[int, str]] = {}
    for index in range(first):
        labels = tuple(row[index] for row in header if index in row)
        words, unit = words_and_unit(labels[-1]) if labels else ("", "")
        chosen = [rule for rule in rules if names_column(rule, Column(index, labels[-1:]))]
        if chosen and (role := _TARGETS.get(letters_and_digits(chosen[-1].target), "")):
            keys[role] = (index, chosen[-1].unit or unit)
        elif not chosen and (role := first_match(words, _HEADERS)) and any(index in row for row in body.values()):
            keys.setdefault(role, (index, unit))
    is_of_tags = "tags" in keys and any(tags_in(row.get(keys["tags"][0], "")) for row in body.values())
    if not is_of_tags:
        free = [index for index in range(first) if "sif" not in keys or index != keys["sif"][0]]
        counts = {index: sum(bool(_SENSOR.search(row.get(index, ""))) for row in body.values()) for index in free}
        for index in sorted(counts, key=lambda index: -counts[index]):
            is_of_sifs = any(row.get(index, "").startswith("SIF") for row in body.values())
            if counts[index] and (is_of_sifs or not is_of_tags):
                keys["sif" if is_of_sifs else "tags"] = (index, "")
                is_of_tags = is_of_tags or not is_of_sifs
    return keys


def _action(header: list[Mapping[int, str]], index: int, tag_cell: str) -> str:
    for row in header:
        if index in row and any(letters_and_digits(text).endswith("action") for text in row.values()):
            return row[index]
    verbs = [row[index] for row in header if row.get(index, "").casefold() in ACTION_WORDS]
    return next(iter((*verbs, *read_tags(tag_cell).actions.values())), "")


def _cause(where: str, row: Mapping[int, str], keys: dict[str, tuple[int, str]], first: int) -> Cause:
    texts = {role: row.get(index, "") for role, (index, _) in keys.items()}
    texts = {role: " ".join(text.split()) if role != "tags" else text for role, text in texts.items() if text != "-"}
    trip_point = texts.get("trip_point", "")
    if trip_point[-1:].isdigit():
        trip_point = f"{trip_point} {texts.get('unit') or keys['trip_point'][1]}".strip()
    vote = texts.get("vote") or votes_among(texts.get("tags", ""))
    text = " ".join(" ".join(text.split()) for index, text in row.items() if index < first)
    return Cause(where, texts.get("sif", ""), tags_in(texts.get("tags", "")), vote, trip_point, text)
