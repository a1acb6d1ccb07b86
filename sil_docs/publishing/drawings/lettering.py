"""Text in a box. It wraps onto as many lines as it needs."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple
from unicodedata import category, east_asian_width

from sil_docs.publishing.drawings.svg import Canvas

SIZE = 11
_LINE = 13
_PADDING = 4
_BOLD = 1.15
_LONGEST_TEXT = 110  # characters
_SPACES = re.compile(r"[^\S\xa0]+")
# A line may end after a space or a hyphen, but not inside a number such as 1e-5.
_PIECES = re.compile(r"(?:\de-|[^ -])*-* ?")


@lru_cache(maxsize=4096)
def _ems(character: str) -> float:
    """As wide as in DejaVu Sans, the widest font that a reader is likely to have."""
    if category(character) in ("Mn", "Me", "Cf"):  # an accent or a Thai tone mark stands on the letter before it
        return 0.0
    if character in " \xa0ijlIJ.,:;'|/":
        return 0.33
    if character in "frt()[]-!":
        return 0.41
    if character in "mwMW@%" or east_asian_width(character) in "WF":
        return 1.0
    if character.isascii():
        return 0.64 if character.islower() or character.isdigit() else 0.77
    return 1.05 if character.isupper() else 0.85


@lru_cache(maxsize=16384)
def text_width(text: str, bold: bool = False) -> float:
    return SIZE * sum(map(_ems, text)) * (_BOLD if bold else 1)


def _pieces(text: str, width: float, bold: bool) -> Iterator[str]:
    """Whole words where they fit on a line, or else their parts, or else their characters."""
    for word in text.split(" "):
        if text_width(word, bold) <= width:
            yield f"{word} "
            continue
        for part in _PIECES.findall(f"{word} "):
            if text_width(part.rstrip(), bold) <= width:
                yield part
            else:
                yield from part


def wrapped(text: str, width: float, bold: bool = False) -> tuple[str, ...]:
    text = _SPACES.sub(" ", text).strip()
    if text_width(text, bold) <= width:
        return (text,) if text else ()
    lines = [""]
    used = 0.0
    for piece in _pieces(text, width, bold):
        needed = text_width(piece.rstrip(), bold)
        if lines[-1] and needed and used + needed > width:
            lines.append("")
            used = 0.0
        lines[-1] += piece
        used += text_width(piece, bold)
    return tuple(line.strip() for line in lines if line.strip())


class Words(NamedTuple):
    """They start on a new line."""

    text: str
    bold: bool = False


@dataclass
class LongTexts:
    """A text that is too long for a box gets a number there, and is given whole under the drawing."""

    numbers: dict[str, int] = field(default_factory=dict)

    def words(self, text: str, bold: bool = False) -> Words:
        if len(text) <= _LONGEST_TEXT:
            return Words(text, bold)
        number = self.numbers.setdefault(text, len(self.numbers) + 1)
        start = text[: _LONGEST_TEXT // 2]
        whole_words = start.rpartition(" ")[0] or start
        return Words(f"{whole_words}… (note\xa0{number})", bold)


class TextBox(NamedTuple):
    lines: tuple[Words, ...]
    width: float
    height: float

    def with_width(self, width: float) -> "TextBox":
        """The lines stay as they are."""
        return TextBox(self.lines, width, self.height)

    def write(self, canvas: Canvas, left: float, top: float) -> None:
        """The text alone, centred."""
        canvas.centred(round(left + self.width / 2), round(top) + _PADDING + 10, self.lines, SIZE, _LINE)

    def draw(
        self, canvas: Canvas, left: float, top: float, tint: str, url: str | None = None, dashed: bool = False
    ) -> None:
        first_shape = len(canvas.shapes)
        canvas.box(left, top, self.width, self.height, tint, dashed=dashed)
        self.write(canvas, left, top)
        canvas.link_from(first_shape, url)


def text_box(texts: Iterable[Words], width: float) -> TextBox:
    lines: tuple[Words, ...] = ()
    for words in texts:
        lines += _lines_of(words, width - 2 * _PADDING)
    return TextBox(lines, width, height=_LINE * len(lines) + 2 * _PADDING)


@lru_cache(maxsize=4096)
def _lines_of(words: Words, width: float) -> tuple[Words, ...]:
    return tuple(Words(line, words.bold) for line in wrapped(words.text, width, words.bold))


def snug_box(texts: Iterable[Words], most_width: float) -> TextBox:
    """No wider than its longest line."""
    box = text_box(texts, most_width)
    widest = max([text_width(text, bold) for text, bold in box.lines], default=0)
    return box.with_width(widest + 2 * _PADDING)
