r"""The words around each name in a text. `cause_wording` and `layer_wording` say what those words mean.

In the patterns, spaces and line breaks mean nothing. `\s+` is the space between two words, and `\w*` is any ending.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from sil_docs.linking.matcher import Mention
from sil_docs.linking.names import plain_form
from sil_docs.linking.words import pattern


class Phrase(NamedTuple):
    """A mention, with the text before it and the text after it."""

    mention: Mention
    before: str
    after: str
    ends_a_list: bool = False  # as XV-2 does in "XV-1 and XV-2"
    follows_a_comma: bool = False  # as XV-2 does in "XV-1, XV-2"


def just_before_a_name(alternatives: str) -> re.Pattern[str]:
    """A pattern for the text before a name. With "near", it matches "Fire near the inlet valve (" before XV-1."""
    return pattern(
        rf"""
        \b (?: {alternatives} ) \s+
        (?: the \s+ )?
        (?: [a-z-]+ \s+ ){{0,2}}    # at most two more words
        \(?                         # the name may be in brackets
        $                           # here the name begins
        """
    )


def just_before_equipment(alternatives: str) -> re.Pattern[str]:
    """As `just_before_a_name`, but only words for the equipment itself may stand before the name.

    With "near", it matches "Fire near the inlet valve " before XV-1. It does not match "Fire near pump damages ",
    because any other word starts a new thought.
    """
    return pattern(
        rf"""
        \b (?: {alternatives} ) \s+
        (?: the \s+ )?
        (?:
            (?: (?! (?: {_JOINING_WORDS} ) \s ) [a-z-]+ \s+ )?  # such as the "inlet" of "inlet valve"
            (?: {_EQUIPMENT_WORDS} ) (?: s | es )? \s+
        )?
        \(?  # the name may be in brackets
        $    # here the name begins
        """
    )


_JOINING_WORDS = "because | since | as | after | when | while | if | and | or | on | by | from | via | with"
_EQUIPMENT_WORDS = """
      valve | transmitter | sensor | switch | instrument | solenoid | pump | loop | controller
    | trip | alarm | interlock | function | sif | sis
    | inlet | outlet | feed | suction | discharge
"""
PLACE_WORDS = r"""
      (?: up | down ) -? stream \s+ (?: of | from )  # but "the upstream valve XV-1" is XV-1 itself
    | near | beside | next\s+to | around | between | ahead\s+of | behind
"""

_BETWEEN_LISTED_NAMES = pattern(r"\s* (?: , | / | & | \b and \b | \b or \b ) \s*")
_CONTEXT = 80  # characters on each side of a name


def phrases_of(text: str, mentions: Sequence[Mention]) -> Iterator[Phrase]:
    """The names of a list share one phrase. In "XV-1 and XV-2 fail", the text after each of them is " fail"."""
    if not mentions:
        return
    text = plain_form(text)
    for listed in _group_into_lists(text, mentions):
        start = listed[0].start
        end = _end_of(listed)
        before = text[max(0, start - _CONTEXT) : start]
        after = text[end : end + _CONTEXT]
        *earlier, last = listed
        for mention in earlier:
            yield Phrase(mention, before, after)
        separator = text[_end_of(earlier) : last.start].strip() if earlier else ""
        yield Phrase(last, before, after, ends_a_list=bool(separator), follows_a_comma=separator == ",")


def _group_into_lists(text: str, mentions: Sequence[Mention]) -> list[list[Mention]]:
    """A mention that stands alone makes a list of one."""
    lists: list[list[Mention]] = []
    for mention in sorted(mentions, key=lambda mention: mention.start):
        if lists and _continues_the_list(text, lists[-1], mention):
            lists[-1].append(mention)
        else:
            lists.append([mention])
    return lists


def _continues_the_list(text: str, listed: list[Mention], mention: Mention) -> bool:
    end_of_list = _end_of(listed)
    overlaps = mention.start < end_of_list  # as the two tags of PT-101A/B do
    return overlaps or bool(_BETWEEN_LISTED_NAMES.fullmatch(text, end_of_list, mention.start))


def _end_of(listed: list[Mention]) -> int:
    return max(mention.end for mention in listed)
