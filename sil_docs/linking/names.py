"""The key of a name: what is left of it without case, separators and leading zeros."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

_LETTERS_AND_DIGITS = "[A-Za-z0-9]+"
_SEPARATOR = "[-_./]"
# A word that may be an id or a tag, such as PT-101A or SIF_2.1.
# It needs no space before it, since Thai and Chinese have none between words.
# It is not verbose, because `publishing.prose` builds its own pattern from the text of this one.
WORD = re.compile(f"{_LETTERS_AND_DIGITS}(?:{_SEPARATOR}{_LETTERS_AND_DIGITS})*")
# The pieces of "PT-101A" are PT, 101 and A. Separators belong to no piece.
PIECE = re.compile(
    r"""
      \d+               # digits
    | [A-Za-z]+         # Latin letters without accents
    | [^\W\d_A-Za-z]+   # all other letters
    """,
    re.VERBOSE,
)
_DASH = re.compile("[\u2010-\u2015\u2212]")
_NUMBER = re.compile(r"\d+")
_DIGIT_OR_DOT = re.compile(r"[\d.]")


def plain_form(text: str) -> str:
    """The text with full-width letters and the like as ordinary ones."""
    return text if text.isascii() else unicodedata.normalize("NFKC", text)


def with_hyphens(text: str) -> str:
    """The text with a hyphen for each dash. A word processor may turn the hyphen of a tag into a dash."""
    return text if text.isascii() else _DASH.sub("-", text)


@lru_cache(maxsize=65536)
def name_key(name: str) -> str:
    """Names with one key may be one thing. "PT-101A" and "pt 0101 a" both have the key "pt101a"."""
    key = ""
    for piece in PIECE.findall(plain_form(name)):
        key = joined_keys(key, key_of_piece(piece))
    return key


@lru_cache(maxsize=65536)
def key_of_piece(piece: str) -> str:
    if piece.isdecimal():
        return piece.lstrip("0") or "0"
    return piece.casefold()


def joined_keys(key: str, following: str) -> str:
    """A dot keeps two numbers apart, since SIF-1-1 is not SIF-11."""
    if following[0].isdecimal() and key[-1:].isdecimal():
        return f"{key}.{following}"
    return key + following


def numbers_in(text: str) -> list[str]:
    """The numbers of "10-PT-101" are "10" and "101"."""
    return _NUMBER.findall(text)


def has_letter(text: str) -> bool:
    return any(map(str.isalpha, text))


def has_digit(text: str) -> bool:
    return _NUMBER.search(text) is not None


def library_name(library: Iterable[str], text: str) -> str | None:
    """The entry of a company library that the whole text names, as "check-valve" names "Check valve".

    If several entries have the key of the text, the nearest spelling wins.
    """
    key = name_key(text)
    if not key:
        return None
    with_that_key = [name for name in library if name_key(name) == key]
    if not with_that_key:
        return None
    if text in with_that_key:
        return text
    for name in with_that_key:
        has_the_same_words = name.casefold().split() == text.casefold().split()
        if has_the_same_words:
            return name
    return with_that_key[0]


def is_mistyped(text: str, id: str) -> bool:
    """Whether a cell has the number of an id, alone or with letters that are nearly right: "2" or "SFI-2" for SIF-2."""
    numbers = numbers_in(name_key(text))
    if not numbers or numbers != numbers_in(name_key(id)):
        return False
    letters = _letters_of(text)
    if not letters:
        return True
    id_letters = _letters_of(id)
    shared = letters & id_letters
    missing = id_letters - letters
    return len(shared) >= 2 and len(missing) <= 1


def _letters_of(name: str) -> set[str]:
    return set(_DIGIT_OR_DOT.sub("", name_key(name)))
