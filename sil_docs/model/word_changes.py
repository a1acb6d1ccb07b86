"""Which words of a text have changed. Every output that marks a change uses this one comparison."""

import re
from difflib import SequenceMatcher
from typing import Literal, NamedTuple

Mark = Literal["", "added", "removed"]  # blank for what has stayed

# A tag, a word or a number stays whole, so that 0.15 against 0.25 is not shown as a change of "15".
_WORD = re.compile(
    r"""
      \s+
    | [\u0e00-\u0e7f][\u0e31\u0e34-\u0e3a\u0e47-\u0e4e]*    # Thai has no spaces: a letter with its marks
    | [\u3040-\u30ff\u3400-\u9fff]                          # nor have Japanese and Chinese
    | (?: (?<!\w) [-+−.] (?=\d) )?                          # the sign or the point that begins a number
      [^\W\u0e00-\u0e7f\u3040-\u9fff]+
      (?: (?: [-./'’] | (?<=\d)[,:](?=\d) | (?<=\d[eE])[+−] ) [^\W\u0e00-\u0e7f\u3040-\u9fff]+ )*
    | .
    """,
    re.VERBOSE | re.DOTALL,
)
_END_OF_CLAUSE = re.compile(r"[.,;]\s")
_MOST_PAIRS = 4_000_000  # words before x words after; a longer stretch is marked as a whole


class Stretch(NamedTuple):
    text: str
    mark: Mark = ""


def word_changes(old: str, new: str) -> list[Stretch]:
    """Both texts in one, with what is removed before what takes its place.

    Without the added stretches it is exactly `old`, and without the removed ones exactly `new`.
    """
    olds = _WORD.findall(old)
    news = _WORD.findall(new)
    start = _equal_at_start(olds, news)
    end = _equal_at_start(olds[start:][::-1], news[start:][::-1])
    stretches = [Stretch("".join(olds[:start]))]
    for before, after in _paired(olds[start : len(olds) - end], news[start : len(news) - end]):
        if before == after:
            stretches.append(Stretch(before))
        else:
            stretches += [Stretch(before, "removed"), Stretch(after, "added")]
    stretches.append(Stretch("".join(olds[len(olds) - end :])))
    return _from_start_of_sentence([stretch for stretch in stretches if stretch.text])


def _from_start_of_sentence(stretches: list[Stretch]) -> list[Stretch]:
    """A whole sentence is marked with its own full stop: "A. [B. ]C", and not "A[. B]. C"."""
    for index in range(1, len(stretches) - 1):
        before, change, after = stretches[index - 1 : index + 2]
        ending = _END_OF_CLAUSE.match(change.text)
        if change.mark and not before.mark and not after.mark and ending and after.text.startswith(ending[0]):
            stretches[index - 1] = Stretch(before.text + ending[0])
            stretches[index] = Stretch(change.text.removeprefix(ending[0]) + ending[0], change.mark)
            stretches[index + 1] = Stretch(after.text.removeprefix(ending[0]))
    return [stretch for stretch in stretches if stretch.text]


def _equal_at_start(olds: list[str], news: list[str]) -> int:
    count = 0
    for old, new in zip(olds, news, strict=False):
        if old != new:
            break
        count += 1
    return count


def _paired(olds: list[str], news: list[str]) -> list[tuple[str, str]]:
    """Stretches of the old text, each with its new text. Changes with only a space between them are one."""
    if len(olds) * len(news) > _MOST_PAIRS:
        return [("".join(olds), "".join(news))]
    pairs: list[tuple[str, str]] = []
    in_a_change = False
    matcher = SequenceMatcher(str.isspace, olds, news, autojunk=False)
    for kind, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        before = "".join(olds[old_start:old_end])
        after = "".join(news[new_start:new_end])
        is_change = kind != "equal" or (in_a_change and before.isspace())
        if is_change and in_a_change:
            earlier_before, earlier_after = pairs.pop()
            pairs.append((earlier_before + before, earlier_after + after))
        else:
            pairs.append((before, after))
        in_a_change = is_change
    return pairs
