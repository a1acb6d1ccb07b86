"""Reads causes and effects that are written as a list, with a row for each cause and one of its effects."""

import re

from sil_docs.importing.plant.matrix import Cause, Effect, Matrix, is_called_a_matrix, tags_in
from sil_docs.importing.plant.table import Meaning, Table, find_table, meaning_among
from sil_docs.importing.plant.tag_lists import ACTION_WORDS, is_tag, read_tags
from sil_docs.importing.plant.votes import votes_among
from sil_docs.importing.request import MapRule
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.model.fields import says_nothing

_TAG = "(tags?(no|number)?|id|instrument|device|equipment)"
_HEADERS = {
    "sif": "(sif|ipf|safetyfunction)(id|no|number|ref|tag)?",
    "cause_tag": f"(cause|input|initiator|sensor){_TAG}|initiators?|sensors?|inputs?",
    "effect_tag": f"(effect|output|finalelement){_TAG}|outputs?|finalelements?",
    "cause": "causes?",
    "effect": "effects?",
    "vote": "(cause|input|sensor)?(vote|voting(logic)?)|moon",
    "trip_point": "(trip)?(set)?point|trip(setting|value|level|limit)|setting",
    "unit": "(eng|engineering)?units?|uom",
    "action": "(effect|output|trip)?action",
}
_TARGETS = {
    "SIF": Meaning("sif"),
    "Sensors": Meaning("cause_tag"),
    "Final elements": Meaning("effect_tag"),
    "Vote": Meaning("vote"),
    "Trip point": Meaning("trip_point"),
    "Action": Meaning("action"),
}
_CAUSE_OR_EFFECT = re.compile("cause|effect", re.IGNORECASE)
_OF_A_HAZOP = re.compile(r"nodes?|deviations?|guidewords?|consequences?|recommendations?|severity")
_OF_A_DESIGN = re.compile(r"logicsolver\w*|\w*testinterval|(effect|output|finalelement|fe)vot\w+|\w*pfd\w*")
_SIL = re.compile(r"(target|required)?(sil\w*|integritylevel)")


def find_cause_list(sheet: SourceSheet, rules: list[MapRule]) -> Matrix | None:
    table = find_table(sheet, _meaning, rules, _TARGETS)
    if table is None or table.is_worksheet or table.has_header(_OF_A_HAZOP):
        return None
    cause_role = "cause_tag" if table.having("cause_tag") else "cause"
    effect_role = "effect_tag" if table.having("effect_tag") else "effect"
    headers = [column.header for role in (cause_role, effect_role) for column in table.having(role)]
    if not (any(map(_CAUSE_OR_EFFECT.match, headers)) or is_called_a_matrix(sheet)):
        return None
    effects = [text for line in table.lines if (text := table.text(line, effect_role))]
    causes = [text for line in table.lines if (text := table.text(line, cause_role))]
    if not any(map(_sensors_in, causes)) or sum(map(_is_an_order, effects)) <= len(effects) / 2:
        return None
    # A SIF register has inputs and outputs too. It is known by its design data, or by a SIL and one row for each cause.
    entries = {(table.text(line, "sif"), table.text(line, cause_role)) for line in table.lines} - {("", "")}
    has_repeats = len(entries) < len(effects)
    if table.has_header(_OF_A_DESIGN) or (table.has_header(_SIL) and not has_repeats):
        return None
    return _matrix(table, cause_role, effect_role)


def _meaning(labels: tuple[str, ...]) -> Meaning:
    return meaning_among(labels, _HEADERS)


def _is_an_order(text: str) -> bool:
    """As "XV-1" and "Close XV-1" are. The effect in a HAZOP, such as "V-1 overfills", is not."""
    words = re.findall(r"[\w-]{2,}", text)
    others = [word.casefold() for word in words if not (is_tag(word) or word.isdecimal() or word == "and")]
    starts_with_a_verb = bool(words) and words[0].casefold() in ACTION_WORDS
    return bool(tags_in(text)) and (starts_with_a_verb or set(others) <= {"close", "open", "stop", "trip"})


def _sensors_in(text: str) -> list[str]:
    """They may stand in brackets, as in "High pressure (PT-1)"."""
    return tags_in(text) or tags_in("; ".join(re.findall(r"\((.*?)\)", text)))


def _matrix(table: Table, cause_role: str, effect_role: str) -> Matrix:
    """Each effect gets a number, as if it had a column of its own."""
    matrix = Matrix(table.sheet, {}, [], {})
    for line in table.lines:
        sif, cause, effect = (_text(table, line, role) for role in ("sif", cause_role, effect_role))
        if cause == effect:
            continue  # a heading across the sheet, or a note
        if sif or table.text(line, cause_role) or not matrix.causes:
            matrix.causes.append(_cause(table, line, cause))
        actions = read_tags(effect).actions
        for tag in tags_in(effect):
            number = len(matrix.effects) + len(matrix.untagged)
            matrix.effects[number] = Effect([tag], "")
            matrix.causes[-1].marks[number] = _text(table, line, "action") or actions.get(tag, "X")
        if effect and (not tags_in(effect) or read_tags(effect).problem):
            matrix.untagged[len(matrix.effects) + len(matrix.untagged)] = effect
    return matrix


def _cause(table: Table, line: int, text: str) -> Cause:
    trip_point = " ".join(_text(table, line, "trip_point").split())
    if trip_point[-1:].isdigit():
        trip_point = f"{trip_point} {_text(table, line, 'unit') or table.having('trip_point')[0].unit}".strip()
    vote = _text(table, line, "vote") or votes_among(text)
    where = table.sheet.where(line)
    return Cause(where, _text(table, line, "sif"), _sensors_in(text), vote, trip_point, table.row_text(line))


def _text(table: Table, line: int, role: str) -> str:
    """Blank where the cell is struck out."""
    text = table.text(line, role)
    is_unreadable = any(table.fault(line, column) for column in table.having(role))
    return "" if is_unreadable or says_nothing(text) else text
