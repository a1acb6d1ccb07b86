"""The one matcher: whether a text names an id, and how surely."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from sil_docs.linking.names import (
    PIECE,
    has_digit,
    has_letter,
    joined_keys,
    key_of_piece,
    name_key,
    plain_form,
    with_hyphens,
)

# The "No." of "SIF No. 2".
_NUMBER_SIGN = re.compile(
    r"""
    (?<= [A-Za-z][ ] )  # after a word and a space
    [Nn][or] \.?        # No or Nr
    (?= [ ]? \d )       # before a number
    """,
    re.VERBOSE,
)
# What follows SIF-1 when it is only the beginning of another name.
_NAME_GOES_ON = re.compile(
    r"""
      [A-Za-z0-9]       # SIF-1A or SIF-10
    | (?<=\d) [-.] \d   # SIF-1.2 or SIF-1-2
    """,
    re.VERBOSE,
)
_ID_WITH_UNIT_NUMBER = re.compile(
    r"""
    \d+ [-_ ]?                              # the "10-" of 10-PT-101
    (?P<short_id> [A-Za-z]+ [-_ ]? \d .* )  # PT-101
    """,
    re.VERBOSE,
)
_AFTER_UNIT_NUMBER = re.compile(r"(?<=\d[-_])")  # the place just after the "11-" of 11-PT-101
_BETWEEN_ENDINGS = re.compile("[ ]?[/&+,][ ]?|[ ](?:and|or)[ ]")  # a sign or a word, as in A/B or "A and B"
# PT-101A/B/C has the stem "PT-101" and the endings "A/B/C". "XV-1 & 2" has the stem "XV-" and the endings "1 & 2".
_SHORT_LIST = re.compile(
    rf"""
    (?<![\w-])                                      # at the start of a word
    (?P<stem>
        [\w-]{{0,30}}? [A-Za-z] -?                    # up to the last letter before the number
        (?: \d+ -? )?                               # the number, if the tags share it
    )
    (?P<endings>
        (?: [A-Za-z] | (?<!\d) \d+ )                # the first ending: one letter, or a whole number
        (?:
            (?: {_BETWEEN_ENDINGS.pattern} )
            (?: [A-Za-z] | \d+ )                    # each further ending
        )+
    )
    (?![\w-])                                       # at the end of a word
    """,
    re.VERBOSE,
)
_LONGEST_TEXT_WITH_LISTS = 2000  # characters; the search for short lists is slow in a longer text
_TEXTS_KEPT = 500_000  # by one matcher, which may serve many versions of a study
_SMALL_WORDS = frozenset({"a", "an", "as", "at", "by", "in", "is", "it", "of", "on", "or", "to"})


class Match(Enum):
    """How a text names something. All but EXACT are doubtful."""

    EXACT = "the id alone"
    IN_PHRASE = "the id inside a phrase"
    RESPELT = "the id in another case, with other separators or zeros, or without its unit's number"
    TITLE = "its whole title"
    LOOP = "the tag of another instrument of its loop"

    @property
    def is_as_spelt(self) -> bool:
        return self in (Match.EXACT, Match.IN_PHRASE)


class Mention(NamedTuple):
    """An id, and where `plain_form(text)` names it."""

    id: str
    match: Match
    start: int
    end: int


def mentions_of(words: re.Pattern[str], text: str) -> list[Mention]:
    """Each place where a pattern matches a text in its `plain_form`. The words that match serve as the id."""
    return [Mention(match.group(), Match.IN_PHRASE, match.start(), match.end()) for match in words.finditer(text)]


class Names:
    """The ids of one kind, such as a study's SIFs or its tags.

    `Names(["SIF-2"]).find("Level trip sif 02")` gives one mention of SIF-2, as RESPELT.
    """

    def __init__(
        self,
        ids: Iterable[str],
        titles: Mapping[str, str] | None = None,
        aliases: Iterable[tuple[str, str]] = (),
        former: Mapping[str, str] | None = None,
    ) -> None:
        """`titles` gives the title of an id. Each of `aliases` is a pair: another name, and the id that it means.

        `former` leads from a former id to the present one. A text names the present id as surely as it names that.
        """
        self._present = former or {}
        self._ids = dict.fromkeys([*ids, *self._present])
        self._by_id = _Index()
        self._by_short_id = _Index()  # PT-101 for 10-PT-101
        self._by_title = _Index()
        self._by_run_together: dict[str, str] = {}
        self._cache: dict[str, tuple[Mention, ...]] = {}
        for id in self._ids:
            self._add_name(id, id)
            if _can_stand_in_a_phrase(name_key(id)):
                self._by_run_together[_run_together(id)] = id
        for alias, id in aliases:
            self._add_name(alias, id)
        if titles:
            for id, title in titles.items():
                self._by_title.add(title, id)

    def _add_name(self, name: str, id: str) -> None:
        self._by_id.add(name, id)
        if parts := _ID_WITH_UNIT_NUMBER.fullmatch(name):
            self._by_short_id.add(parts["short_id"], id)

    def find(self, text: str) -> tuple[Mention, ...]:
        """Each place where the text names an id, in the order of the text."""
        if text in self._ids:
            return (Mention(self._present.get(text, text), Match.EXACT, 0, len(text)),)
        if not text or not self._ids:
            return ()
        mentions = self._cache.get(text)
        if mentions is None:
            if len(self._cache) > _TEXTS_KEPT:
                self._cache.clear()
            mentions = self._search(plain_form(text))
            self._cache[text] = mentions
        return mentions

    def _search(self, text: str) -> tuple[Mention, ...]:
        mentions = self._ids_in_a_phrase(text)
        if not mentions:
            mentions = self._ids_as_the_whole_text(text)
        mentions += self._ids_in_short_lists(text)
        for id, start, end in self._by_title.search(text):
            mentions.append(Mention(id, Match.TITLE, start, end))
        if self._present:
            mentions = [mention._replace(id=self._present.get(mention.id, mention.id)) for mention in mentions]
        if len(mentions) < 2:
            return tuple(mentions)
        without_repeats = dict.fromkeys(mentions)
        return tuple(sorted(without_repeats, key=lambda mention: mention.start))

    def _ids_in_a_phrase(self, text: str) -> list[Mention]:
        mentions = []
        for id, start, end in self._by_id.search(text):
            match = Match.IN_PHRASE if text[start:end] == id else Match.RESPELT
            mentions.append(Mention(id, match, start, end))
        for id, start, end in self._by_short_id.search(text):
            # 11-PT-101 is another unit's tag, and no short form of 10-PT-101.
            if not _AFTER_UNIT_NUMBER.match(text, start):
                mentions.append(Mention(id, Match.RESPELT, start, end))
        if len(mentions) < 2:
            return mentions
        # A text that spells out 10-PT-101 does not name PT-101 as well.
        as_spelt = [mention for mention in mentions if mention.match.is_as_spelt]
        return [mention for mention in mentions if not _lies_in_another(mention, as_spelt)]

    def _ids_as_the_whole_text(self, text: str) -> list[Mention]:
        """This also finds an id that is too short to be looked for in a phrase, as "07" names 7."""
        ids = self._by_id.ids_with_key(name_key(text))
        run_together = _run_together(text)
        if run_together in self._by_run_together:
            ids.append(self._by_run_together[run_together])
        return [Mention(id, Match.RESPELT, 0, len(text)) for id in ids]

    def _ids_in_short_lists(self, text: str) -> list[Mention]:
        """PT-101A/B/C names three tags."""
        may_hold_a_list = _BETWEEN_ENDINGS.search(text)
        if not may_hold_a_list or len(text) > _LONGEST_TEXT_WITH_LISTS:
            return []
        mentions = []
        for short_list in _SHORT_LIST.finditer(with_hyphens(text)):
            for ending in _BETWEEN_ENDINGS.split(short_list["endings"]):
                key = name_key(short_list["stem"] + ending)
                for id in self._by_id.ids_with_key(key) + self._by_short_id.ids_with_key(key):
                    mentions.append(Mention(id, Match.RESPELT, short_list.start(), short_list.end()))
        return mentions


@lru_cache(maxsize=4096)
def names_of(*names: str) -> Names:
    """A matcher for names that are no ids of the study, such as "Check valve"."""
    return Names(names)


def contains_name(text: str, name: str) -> bool:
    """Whether the text names `name`, which is no id of the study. "Tank dike" contains "Dike"."""
    return bool(names_of(name).find(text))


class _Index:
    """Ids by the key of a name for them."""

    def __init__(self) -> None:
        self._ids: dict[str, list[str]] = defaultdict(list)
        self._beginnings: set[str] = set()  # "p", "pt" and "pt1" for PT-1, so that a search can give up early

    def add(self, name: str, id: str) -> None:
        key = name_key(name)
        if not key or id in self._ids[key]:
            return
        self._ids[key].append(id)
        if _can_stand_in_a_phrase(key):
            beginning = key
            while beginning and beginning not in self._beginnings:  # where it is, the shorter ones are too
                self._beginnings.add(beginning)
                beginning = beginning[:-1]

    def ids_with_key(self, key: str) -> list[str]:
        return list(self._ids.get(key, ()))

    def search(self, text: str) -> list[tuple[str, int, int]]:
        """Each id whose name is a run of whole words in the text, with the start and the end of that run.

        From each piece of the text, a key grows piece by piece: "pt", "pt101", "pt101a".
        """
        runs = []
        pieces = _keys_of_pieces(text)
        for first, key in enumerate(pieces):
            last = first
            while key in self._beginnings:
                if key in self._ids and _can_stand_in_a_phrase(key):
                    places = _places_of_pieces(text)
                    start = places[first].start()
                    end = places[last].end()
                    if _stands_apart(text, start, end):
                        runs += [(id, start, end) for id in self._ids[key]]
                last += 1
                if last == len(pieces):
                    break
                key = joined_keys(key, pieces[last])
        return runs


@lru_cache(maxsize=4096)  # several matchers ask about one text in turn
def _keys_of_pieces(text: str) -> tuple[str, ...]:
    return tuple(map(key_of_piece, PIECE.findall(_without_number_signs(text))))


@lru_cache(maxsize=16)
def _places_of_pieces(text: str) -> tuple[re.Match[str], ...]:
    return tuple(PIECE.finditer(_without_number_signs(text)))


def _without_number_signs(text: str) -> str:
    """The text with spaces for the "No." of "SIF No. 2", so that all else keeps its position."""
    return _NUMBER_SIGN.sub(lambda sign: " " * len(sign[0]), text)


@lru_cache(maxsize=4096)
def _run_together(name: str) -> str:
    """A name without any separator. SIF-1-01 and SIF-101 both give "sif101"."""
    pieces = PIECE.findall(plain_form(name))
    return "".join(pieces).casefold()


def _can_stand_in_a_phrase(key: str) -> bool:
    """A bare number, or one or two letters, would be met in any sentence."""
    return has_letter(key) and (has_digit(key) or len(key) > 2)


def _stands_apart(text: str, start: int, end: int) -> bool:
    """Whether this part of the text is a name of its own. PT-1 is none in "DPT-1" or in "PT-1A"."""
    character_before = text[start - 1] if start > 0 else ""
    if character_before.isascii() and character_before.isalnum():
        return False
    if _is_a_small_word_and_a_number(text[start:end]):
        return False
    return not _NAME_GOES_ON.match(text, end)


def _is_a_small_word_and_a_number(words: str) -> bool:
    """The "at 30" of "at 30 bar" does not name AT-30. In capitals, "AT 30" does."""
    first_word, _, rest = words.partition(" ")
    is_small_word = first_word.casefold() in _SMALL_WORDS and not first_word.isupper()
    return is_small_word and rest[:1].isdecimal()


def _lies_in_another(mention: Mention, others: list[Mention]) -> bool:
    for other in others:
        lies_inside = other.start <= mention.start and mention.end <= other.end
        if lies_inside and other != mention:
            return True
    return False
