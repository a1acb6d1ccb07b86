"""Names without an id that may mean one thing: two operators, two modifiers, a name and a library's entry."""

import re
from collections.abc import Collection, Iterable
from difflib import SequenceMatcher
from functools import lru_cache
from typing import Literal

from sil_docs.linking.matcher import contains_name
from sil_docs.linking.names import library_name, name_key, numbers_in, plain_form
from sil_docs.linking.words import pattern, whole_words
from sil_docs.model.placeholders import is_justification

ModifierKind = Literal["ignition", "presence", "harm"]

LONGEST_COMPARED = 100  # characters; it is slow to compare longer names
_NEARLY_ABOVE = 0.85  # the share of their characters that two names have in common

_FAIL_WITH_ANY_ENDING = re.compile(r"\bfail\w*")  # fails, failed, failure
_NON_RETURN_VALVE = re.compile(r"\bnrv\b | \bnon .? return[ ]valve", re.VERBOSE)  # NRV, or written out
_PLURAL_S = re.compile(r"(?<=\w\w\w)s\b")  # at the end of a word, after at least three characters

_ANY_OPERATOR = pattern(
    r"""
    (?: the[ ] | an[ ] | shift[ ] | plant[ ] | process[ ] )?
    operat (?: or | ions ) s?  # operator, operators, operations
    """
)
_IN_THE_CONTROL_ROOM = pattern(
    r"""
      board | panel | console | control\s*room
    | \b cc?ro? \b  # CR, CCR, CRO or CCRO: the (central) control room, or its operator
    | \b dcs \b | inside
    """
)
# These also match inside a word: "ignit" is in "ignition" and in "ignites".
_WORDS_OF_MODIFIERS: dict[ModifierKind, re.Pattern[str]] = {
    "ignition": pattern(r"ignit | \b poi \b"),
    "presence": pattern(r"presen[ct] | occup | manned | manning | (?: personnel | people | persons? ) [ ]in"),
    "harm": pattern(r"fatal | death | injur | vulnerab | lethal"),
}
_CONDITION = pattern(r"\s+ (?: if | given ) \s .*")
_WORD_FOR_A_PROBABILITY = whole_words(r"(?: probability | chance | fraction | factor ) (?: \s+ of )?")
_SYNONYMS = (
    ("Check valve", "Non-return valve", "NRV"),
    ("Relief valve", "Safety valve", "PSV", "PRV"),
    ("Rupture disc", "Rupture disk", "Bursting disc"),
    ("Dike", "Dyke", "Bund"),
)
_NEGATION = whole_words(r"no | not | non")


@lru_cache(maxsize=4096)
def is_nearly(one: str, other: str) -> bool:
    """Whether two names differ by no more than a slip, as "Dike" and "Dykes" do. Their numbers must be the same."""
    if numbers_in(one) != numbers_in(other):
        return False
    comparison = SequenceMatcher(None, _in_one_spelling(one), _in_one_spelling(other))
    # The quick ratio is never below the ratio. It only saves time.
    return comparison.quick_ratio() > _NEARLY_ABOVE and comparison.ratio() > _NEARLY_ABOVE


@lru_cache(maxsize=4096)
def _in_one_spelling(name: str) -> str:
    """A key without the usual differences of wording. "NRV fails" and "Check valve failure" have the same one."""
    text = plain_form(name).casefold()
    text = _FAIL_WITH_ANY_ENDING.sub("fail", text)
    text = _NON_RETURN_VALVE.sub("check valve", text)
    text = text.replace("prv", "psv")
    text = _PLURAL_S.sub("", text)
    text = text.replace("y", "i")  # dyke and dike
    return name_key(text)[:LONGEST_COMPARED]


def nearest_entry(library: Iterable[str], name: str) -> str | None:
    """For a name that is no entry of the library: the first entry that is spelt nearly like it.

    The value of that entry is only ever compared with. It is never taken.
    """
    if not name:
        return None
    for entry in library:
        if is_nearly(name, entry):
            return entry
    return None


def entry_to_compare(library: Collection[str], name: str) -> str | None:
    """As `nearest_entry`, or else the longest entry that the name contains: "Pump trip" for "Pump trip (P-101)"."""
    if not library:
        return None
    nearest = nearest_entry(library, name)
    if nearest or _NEGATION.search(name):
        return nearest
    contained = [entry for entry in library if contains_name(_without_condition(name), entry)]
    return max(sorted(contained), key=len, default=None)


@lru_cache(maxsize=4096)
def synonyms_of(name: str) -> tuple[str, ...]:
    """The usual names for one kind of layer, if this is one of them."""
    for names in _SYNONYMS:
        if library_name(names, name):
            return names
    return ()


def name_one_probability(one: str, other: str) -> bool:
    """As "Time at risk" and "Time at risk factor" do."""
    key = name_key(_WORD_FOR_A_PROBABILITY.sub("", one))
    other_key = name_key(_WORD_FOR_A_PROBABILITY.sub("", other))
    return key != "" and key == other_key


def may_be_one_operator(one: str, other: str) -> bool:
    """The "Board operator" may be the "Panel operator". "Board operator 1" is not "Board operator 2"."""
    if _may_be_anyone(one) or _may_be_anyone(other):
        return True
    are_in_the_control_room = _IN_THE_CONTROL_ROOM.search(one) and _IN_THE_CONTROL_ROOM.search(other)
    if are_in_the_control_room and numbers_in(one) == numbers_in(other):
        return True
    return is_nearly(one, other)


def _may_be_anyone(operator: str) -> bool:
    """A blank, a placeholder such as "TBD", or a bare "Operator"."""
    return not is_justification(operator) or bool(_ANY_OPERATOR.fullmatch(operator))


@lru_cache(maxsize=4096)
def modifier_kind(name: str) -> ModifierKind | None:
    """Which of the usual conditional modifiers a name stands for. "Occupancy" stands for presence."""
    name = _without_condition(name)
    for kind, words in _WORDS_OF_MODIFIERS.items():
        # "No immediate ignition" and "Delayed ignition" are two steps of one event tree, and not one modifier twice.
        if kind == "ignition" and _NEGATION.search(name):
            continue
        if words.search(name):
            return kind
    return None


def _without_condition(name: str) -> str:
    """The modifier "Fatality if present" is about the fatality. Presence is another step, with its own value."""
    return _CONDITION.sub("", name)
