"""Which row of a revised worksheet is which earlier row, where the file has no ids of its own."""

import re
from collections.abc import Mapping, Sequence

from sil_docs.importing.again.kept import GivenRow
from sil_docs.importing.again.values import Cells

WORKSHEETS = ("hazop", "lopa")
MADE_ID = re.compile(r"[HL]-[0-9a-f]{6}(-.+)?")
# The cells that say which scenario a row is.
SCENARIO = {
    "hazop": ("Node", "Deviation", "Cause", "Consequence"),
    "lopa": ("SIF", "Category", "Initiating event", "Consequence", "HAZOP"),
}
_ALIKE = 0.6  # the least share of a scenario's words that a rewording leaves
_MOST_CANDIDATES = 100
_WORD = re.compile(r"[\w.-]*\w")

_Words = dict[str, frozenset[str]]  # by header


def scenario_of(table: str, cells: Mapping[str, str]) -> tuple[str, ...]:
    return tuple(" ".join(cells.get(header, "").casefold().split()) for header in SCENARIO[table])


def earlier_rows(
    table: str, rows: Sequence[GivenRow], earlier: Sequence[GivenRow], *, reworded: bool
) -> dict[int, int]:
    """For the index of each row that has one, the index of its earlier self. `reworded` also pairs by likeness."""
    pairs: dict[int, int] = {}
    # By content first: of two rows with one scenario, the second takes the first one's made id when that is deleted.
    for sign in (_content, _made_id):
        taken = set(pairs.values())
        waiting: dict[object, list[int]] = {}
        for index, row in enumerate(earlier):
            if index not in taken:
                waiting.setdefault(sign(row), []).append(index)
        for index, row in enumerate(rows):
            if index not in pairs and waiting.get(sign(row)):
                pairs[index] = waiting[sign(row)].pop(0)
    if reworded:
        taken = set(pairs.values())
        new = {index: _words(row.cells) for index, row in enumerate(rows) if index not in pairs}
        old = {index: _words(row.cells) for index, row in enumerate(earlier) if index not in taken}
        pairs |= _most_alike(table, new, old)
    return pairs


def _content(row: GivenRow) -> object:
    return frozenset((header, cell) for header, cell in row.cells.items() if header != "ID")


def _made_id(row: GivenRow) -> object:
    return row.made_id


def _words(cells: Cells) -> _Words:
    return {header: frozenset(_WORD.findall(cell.casefold())) for header, cell in cells.items() if header != "ID"}


def _most_alike(table: str, new: Mapping[int, _Words], old: Mapping[int, _Words]) -> dict[int, int]:
    """Two rows are paired only where each is more like the other than like any third."""
    of_new: dict[int, list[tuple[tuple[float, float], int]]] = {}
    of_old: dict[int, list[tuple[tuple[float, float], int]]] = {}
    with_word: dict[tuple[str, str], list[int]] = {}
    for earlier, words in old.items():
        for word in _scenario_words(table, words):
            with_word.setdefault(word, []).append(earlier)
    for index, words in new.items():
        for earlier in _candidates(_scenario_words(table, words), with_word):
            earlier_words = old[earlier]
            scenario = _likeness(words, earlier_words, SCENARIO[table])
            if scenario >= _ALIKE:
                likeness = (scenario, _likeness(words, earlier_words, list(words | earlier_words)))
                of_new.setdefault(index, []).append((likeness, earlier))
                of_old.setdefault(earlier, []).append((likeness, index))
    best = {index: _clear_best(candidates) for index, candidates in of_new.items()}
    return {index: one for index, one in best.items() if one is not None and _clear_best(of_old[one]) == index}


def _scenario_words(table: str, words: _Words) -> list[tuple[str, str]]:
    return [(header, word) for header in SCENARIO[table] for word in sorted(words.get(header, ()))]


def _candidates(words: list[tuple[str, str]], with_word: Mapping[tuple[str, str], list[int]]) -> set[int]:
    """The rows that share its rarest words. To compare every row with every other would take minutes."""
    candidates: set[int] = set()
    for rows in sorted((with_word.get(word, []) for word in words), key=len):
        if candidates and len(candidates) + len(rows) > _MOST_CANDIDATES:
            break
        candidates.update(rows)
    return candidates


def _clear_best(candidates: list[tuple[tuple[float, float], int]]) -> int | None:
    (likeness, index), *rest = sorted(candidates, reverse=True)
    return None if rest and rest[0][0] == likeness else index


def _likeness(one: _Words, other: _Words, headers: Sequence[str]) -> float:
    """The share of words that two cells have in common, as a mean over the cells that either row fills."""
    shares = []
    for header in headers:
        words, other_words = one.get(header, frozenset()), other.get(header, frozenset())
        if words or other_words:
            shares.append(len(words & other_words) / len(words | other_words))
    return sum(shares) / len(shares) if shares else 0
