"""A changed value in a sentence: a short one before and after, and a long one with its changed words marked."""

from collections.abc import Iterable, Mapping, Sequence

from sil_docs.model.word_changes import Stretch, word_changes

Marks = Mapping[str, Sequence[Stretch]]  # by a sentence about a change, the same with its changed words marked

PLAIN_KEY = "Changed words are marked as [-removed-] and {+added+}."
VISIBLE_SPACE = "␣"
_LONGEST_SHORT_VALUE = 40  # characters, as are the next two
_CONTEXT = 40  # on each side of a changed place
_LEAST_LEFT_OUT = 20
_PLAIN_MARKERS = {"": ("", ""), "removed": ("[-", "-]"), "added": ("{+", "+}")}  # those of `git diff --word-diff`


def is_short(old: str, new: str) -> bool:
    """Whether the eye finds the change in `old → new`."""
    return max(len(old), len(new)) <= _LONGEST_SHORT_VALUE


def visible_changes(old: str, new: str) -> list[Stretch]:
    """The whole text. A space that came or went has a sign, since nobody sees a mark on it."""
    stretches = word_changes(old, new)
    return [Stretch(VISIBLE_SPACE, each.mark) if each.mark and each.text.isspace() else each for each in stretches]


def in_context(stretches: Sequence[Stretch]) -> list[Stretch]:
    """Every changed word, and of the others only those near a change."""
    shortened = []
    for number, stretch in enumerate(stretches):
        if not stretch.mark:
            stretch = Stretch(_near_changes(stretch.text, is_first=number == 0, is_last=number == len(stretches) - 1))
        shortened.append(stretch)
    return shortened


def _near_changes(text: str, *, is_first: bool, is_last: bool) -> str:
    start = "" if is_first else _first_words(text) + " "
    end = "" if is_last else " " + _first_words(text[::-1])[::-1]
    if len(text) - len(start) - len(end) < _LEAST_LEFT_OUT:
        return text
    return f"{start}…{end}"


def _first_words(text: str) -> str:
    """Cut at a space, so that no number loses a digit. Thai and Chinese have none, and are cut anywhere."""
    space = text.find(" ", _CONTEXT, 2 * _CONTEXT)
    if space >= 0:
        return text[:space]
    return text[: 2 * _CONTEXT].rpartition(" ")[0] or text[: 2 * _CONTEXT]


def stretches_of(sentence: str, marks: Marks) -> Sequence[Stretch]:
    return marks.get(sentence) or [Stretch(sentence)]


def with_plain_markers(stretches: Iterable[Stretch]) -> str:
    """For a terminal, a pipe or an e-mail, where there is no colour and no style."""
    pieces = []
    for stretch in stretches:
        opening, closing = _PLAIN_MARKERS[stretch.mark]
        pieces.append(f"{opening}{stretch.text}{closing}")
    return "".join(pieces)
