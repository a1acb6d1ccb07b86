"""Whether one entry or result can stand in for another. `==` leaves out lines, order and spelling."""

from collections import Counter
from collections.abc import Collection
from dataclasses import fields, is_dataclass
from datetime import date
from fractions import Fraction
from functools import cache
from typing import Any

from sil_docs.model.entry import Entry
from sil_docs.model.inputs import Input
from sil_docs.model.location import Location

_PLAIN = frozenset({str, bytes, int, bool, date, Fraction, Location})


def is_identical(one: Any, other: Any) -> bool:
    """Alike in every part. A value of a type that is not known here is taken to differ."""
    if one is other:
        return True
    kind = type(one)
    if kind is not type(other):
        return False
    if kind in _PLAIN:
        return bool(one == other)
    if kind is float:
        return repr(one) == repr(other)  # 0.0 is equal to -0.0
    if kind is dict or kind is Counter:
        return list(one) == list(other) and _are_identical(one.values(), other.values())
    if kind is frozenset:
        return all(type(member) in (str, Input) for member in one) and bool(one == other)
    if names := _fields_of_dataclass(one.__class__):
        return all(is_identical(getattr(one, name), getattr(other, name)) for name in names)
    if kind is list or isinstance(one, tuple):
        return _are_identical(one, other)
    if isinstance(one, Entry):
        return one.model_fields_set == other.model_fields_set and _are_identical(_values_of(one), _values_of(other))
    return False


def _are_identical(one: Collection[Any], other: Collection[Any]) -> bool:
    return len(one) == len(other) and all(map(is_identical, one, other))


def _values_of(entry: Entry) -> list[Any]:
    """Of its fields alone. What a cached property has kept is no difference."""
    return list(map(vars(entry).get, _fields_of_entry(type(entry))))


@cache
def _fields_of_entry(kind: Any) -> tuple[str, ...]:
    return tuple(kind.model_fields)


@cache
def _fields_of_dataclass(kind: Any) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind)) if is_dataclass(kind) else ()
