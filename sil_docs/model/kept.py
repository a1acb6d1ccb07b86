"""Results that are made again only when an entry that they were made from has been replaced."""

from collections.abc import Callable, Collection, Container
from operator import is_
from typing import Generic, TypeVar

K = TypeVar("K")
V = TypeVar("V")


def are_the_same(one: Collection[object], other: Collection[object]) -> bool:
    """The very same objects, in one order. To be equal is not enough, since equal entries may stand at other lines."""
    return len(one) == len(other) and all(map(is_, one, other))


class Kept(Generic[K, V]):
    """One result for each key, with the entries that it was made from."""

    def __init__(self) -> None:
        self._results: dict[K, tuple[Collection[object], V]] = {}

    def result(self, key: K, made_from: Collection[object], make: Callable[[], V]) -> V:
        kept = self._results.get(key)
        if kept is None or not are_the_same(kept[0], made_from):
            kept = (made_from, make())
            self._results[key] = kept
        return kept[1]

    def keep_only(self, keys: Container[K]) -> None:
        self._results = {key: kept for key, kept in self._results.copy().items() if key in keys}
