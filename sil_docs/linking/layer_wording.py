"""The names that a layer relies on: every name in its text, unless English words clearly set the name apart.

The patterns are written as in `phrases`.
"""

from collections.abc import Sequence
from functools import lru_cache

from sil_docs.linking.matcher import Mention
from sil_docs.linking.phrases import PLACE_WORDS, just_before_a_name, just_before_equipment, phrases_of
from sil_docs.linking.words import pattern

_SET_APART_JUST_BEFORE = just_before_equipment(
    rf"""
      {PLACE_WORDS}
    | failure\s+of | sized\s+for | defen[cs]e\s+after
    | back (?: s | ing ) \s+ up | back \W? up \s+ (?: for | to )  # but "the backup valve XV-1" is XV-1 itself
    | not (?: \s+ (?: on | from | via | use | using ) )?
    | unlike | without | instead\s+of | other\s+than
    | (?: independent (?:ly)? | separate (?:ly)? | apart | different | diverse ) \s+ (?: of | from )
    """
)
# "Alarm on deviation between PT-1 and PT-2" names no place.
_COMPARISON_JUST_BEFORE = just_before_a_name(
    r"(?: deviat | differen | discrepan | mismatch | compar | alarm ) \w* \s+ between"
)
_BEFORE_OR_AGAINST_JUST_BEFORE = pattern(r"\b (?: before | against ) \s+ $")  # "Acts before PT-1 trips"
_WHEN_OR_IF_JUST_BEFORE = just_before_a_name(r"when | if")
_DOES_NOT_WORK_JUST_AFTER = pattern(
    r"""
    \W* (?: (?: is | are | has | have ) \s+ )?
    (?: fail\w* | sticks? | stuck | jam\w* | leaks? | bypassed | do (?:es)? \s+ not \s+ (?: close | open | trip ) ) \b
    """
)
_ABOVE_OR_BELOW_JUST_BEFORE = pattern(r"\b (?: above | below ) \s+ (?: the \s+ )? $")
_TRIP_JUST_AFTER = pattern(r"(?: ['’]s )? \s+ trip \b")
_GIVES_A_SIGNAL_JUST_AFTER = pattern(r"\s+ (?: reads | alarms | shows | indicates | warns | reaches | exceeds ) \b")
_NOT_INDEPENDENT_JUST_BEFORE = just_before_a_name(
    r"""
    (?: not | never | cannot | no\s+longer | \w+ n['’]t ) \s+
    (?: \w+ \s+ ){0,2}  # as in "not fully independent of"
    (?: independent | separate | apart | different | diverse ) \w* \s+ (?: of | from )
    """
)
_WORD_JUST_AFTER = pattern(r"\s+ \w")


def relied_on(text: str, mentions: Sequence[Mention]) -> list[Mention]:
    """The mentions in a layer's name or description that the layer relies on.

    "Alarm on PT-2, independent of PT-1" relies on PT-2 alone. With "not independent of", it relies on both.
    """
    relied = []
    for phrase in phrases_of(text, mentions):
        # In "Independent of XV-1, PT-1 high alarm", the two tags only look like a list.
        starts_a_new_clause = phrase.follows_a_comma and _WORD_JUST_AFTER.match(phrase.after)
        if starts_a_new_clause or not _is_set_apart(phrase.before, phrase.after):
            relied.append(phrase.mention)
    return relied


@lru_cache(maxsize=4096)
def _is_set_apart(before: str, after: str) -> bool:
    """Whether a layer works without the name between these two texts. The first rule that applies decides."""
    if _NOT_INDEPENDENT_JUST_BEFORE.search(before) or _COMPARISON_JUST_BEFORE.search(before):
        return False
    if _GIVES_A_SIGNAL_JUST_AFTER.match(after):
        return False
    if _WHEN_OR_IF_JUST_BEFORE.search(before):
        # "Opens if XV-1 fails" works without XV-1. "Operator acts if PT-1 is high" needs PT-1.
        return bool(_DOES_NOT_WORK_JUST_AFTER.match(after))
    if _ABOVE_OR_BELOW_JUST_BEFORE.search(before):
        # "Set above the PT-1 trip" works without PT-1. "Alarm above the PT-1 limit" needs PT-1.
        return bool(_TRIP_JUST_AFTER.match(after))
    return bool(_SET_APART_JUST_BEFORE.search(before) or _BEFORE_OR_AGAINST_JUST_BEFORE.search(before))
