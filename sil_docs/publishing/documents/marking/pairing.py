"""Which old thing has become which new thing. A poor pairing makes more marks, and never a wrong one."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from difflib import SequenceMatcher
from functools import lru_cache

Pair = tuple[int | None, int | None]  # the place of the old and of the new thing; None where there is none
Likeness = Callable[[int, int], float]  # of the things at two places; 0 where they must not be paired

_MOST_TRIALS = 40_000  # old things x new things; beyond it, only equal keys make a pair
_WORD = re.compile(r"[\u0e00-\u0e7f\u3040-\u9fff]|[\w.-]*\w")  # a letter, in the scripts that have no spaces


def paired(keys: Sequence[tuple[Sequence[Hashable], Sequence[Hashable]]], likeness: Likeness) -> list[Pair]:
    """Every old and every new thing once, each side in its own order.

    `keys` has one or more ways to tell that two things are the same, the surest first. Each gives a key for
    every old and for every new thing. What no key pairs is paired by likeness.
    """

    def within(olds: range, news: range, way: int) -> list[Pair]:
        if way == len(keys) or not olds or not news:
            return _by_likeness(olds, news, likeness)
        old_keys, new_keys = keys[way]
        matcher = SequenceMatcher(None, [old_keys[at] for at in olds], [new_keys[at] for at in news], autojunk=False)
        pairs: list[Pair] = []
        for kind, old_start, old_end, new_start, new_end in matcher.get_opcodes():
            if kind == "equal":
                pairs += zip(olds[old_start:old_end], news[new_start:new_end], strict=True)
            else:
                pairs += within(olds[old_start:old_end], news[new_start:new_end], way + 1)
        return pairs

    all_old, all_new = keys[0]
    return within(range(len(all_old)), range(len(all_new)), 0)


def _by_likeness(olds: range, news: range, likeness: Likeness) -> list[Pair]:
    """The pairs with the greatest sum of likeness. What is removed comes before what is added."""
    if len(olds) * len(news) > _MOST_TRIALS:
        return [*((old, None) for old in olds), *((None, new) for new in news)]
    best: dict[tuple[int, int], float] = {}  # that can be reached from these two places on
    for old in reversed(olds):
        for new in reversed(news):
            together = likeness(old, new) + best.get((old + 1, new + 1), 0)
            best[old, new] = max(together, best.get((old + 1, new), 0), best.get((old, new + 1), 0))
    pairs: list[Pair] = []
    old = olds.start
    new = news.start
    while old in olds and new in news:
        alike = likeness(old, new)
        if alike and best[old, new] == alike + best.get((old + 1, new + 1), 0):
            pairs.append((old, new))
            old += 1
            new += 1
        elif best[old, new] == best.get((old + 1, new), 0):
            pairs.append((old, None))
            old += 1
        else:
            pairs.append((None, new))
            new += 1
    pairs += [(rest, None) for rest in range(old, olds.stop)]
    pairs += [(None, rest) for rest in range(new, news.stop)]
    return pairs


def shared_words(one: str, other: str) -> float:
    """The share of their words that both texts have, from 0 to 1."""
    if one == other:
        return 1.0
    first = _words(one)
    second = _words(other)
    return 2 * (first & second).total() / max(first.total() + second.total(), 1)


@lru_cache(maxsize=1024)
def _words(text: str) -> Counter[str]:
    return Counter(_WORD.findall(text.casefold()))
