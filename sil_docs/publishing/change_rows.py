"""Changed fields as the rows of a table that someone signs: the list of changes, and the review of a change."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from sil_docs.change.changes import Change, Place
from sil_docs.change.facts import Fact, Path
from sil_docs.change.items import SRS
from sil_docs.model.srs import SRS_FIELDS

_HISTORY = ("document", "history")
_PICTURE = re.compile(r"!\[([^\]]*)\]\(([^)]*)\)")
_TABLE_RULE = re.compile(r"^ *\|(?: *:?-{3,}:? *\|)+ *$", re.MULTILINE)


def field_name(change: Change) -> str:
    """A requirement is called what the datasheet calls it, and any other field by its column or its keys."""
    name = change.path[-1]
    is_of_a_sif = change.key.kind == "sif" and change.path == ("srs", name)
    is_inherited = change.key == SRS and change.path == (name,)
    if name in SRS_FIELDS and (is_of_a_sif or is_inherited):
        return SRS_FIELDS[name].label
    if change.label != ".".join(change.path):
        return change.label
    return _in_words(change.path)


def _in_words(path: Path) -> str:
    return ", ".join(key.replace("_", " ") for key in path if key != "chapters")


def without_markdown(text: str) -> str:
    """For a cell that quotes a text as it was typed. A picture is named, and the rule under a table's header goes."""
    return _TABLE_RULE.sub("", _PICTURE.sub(r"[Picture \2: \1]", text))


def row_places(changes: Sequence[Change]) -> dict[Place, Place]:
    """For each change, the row that it belongs in. Most have a row of their own.

    A tag that becomes a vote is one row, or the table would say that the SIF's final elements are "not given".
    So is a new line of the history of revisions.
    """
    came_or_went = [change for change in changes if not (change.whole or (change.old and change.new))]
    values = {change.place for change in came_or_went if _is_a_value(change)}
    rows = {change.place: change.place for change in changes}
    for change in filter(_is_a_value, came_or_went):
        if change.key.kind == "study" and change.path[:2] == _HISTORY:
            rows[change.place] = change.key, change.path[:3]
        for length in range(len(change.path) - 1, 0, -1):
            if (change.key, change.path[:length]) in values:
                rows[change.place] = change.key, change.path[:length]
    return rows


def _is_a_value(change: Change) -> bool:
    return not any(fact and (fact.is_order or fact.picture) for fact in (change.old, change.new))


def as_one(changes: Sequence[Change], place: Place) -> Change:
    """The changes of one row, as a change of the field that holds them all."""
    if len(changes) == 1:
        return changes[0]
    key, path = place
    old = _joined([(change.path[len(path) :], change.old) for change in changes if change.old])
    new = _joined([(change.path[len(path) :], change.new) for change in changes if change.new])
    return Change(key, path, ".".join(path), old, new)


def _joined(parts: Sequence[tuple[Path, Fact]]) -> Fact | None:
    if not parts:
        return None
    text = "; ".join(f"{_in_words(path)}: {fact.text}" if path else fact.text for path, fact in parts)
    return Fact(text, text, parts[0][1].at)


def one_for_each_row(changes: Sequence[Change]) -> list[Change]:
    """Each is labelled with its field's name in words."""
    places = row_places(changes)
    rows: dict[Place, list[Change]] = defaultdict(list)
    for change in changes:
        rows[places[change.place]].append(change)
    joined = [as_one(own, place) for place, own in rows.items()]
    return [replace(change, label=field_name(change)) for change in joined]
