"""Whether two parts of a study, or two results, are the same in every respect.

`==` asks less. It takes "12 months" for "1 year", and ignores the line of an entry and the order of a mapping. A result
quotes texts and lines, so it holds only for inputs that are identical.
"""

from dataclasses import fields, is_dataclass
from datetime import date
from fractions import Fraction
from functools import cache
from typing import Any

from sil_docs.model.entry import Entry
from sil_docs.model.location import Location

# Between two values of one of these types, `==` overlooks nothing. The sets of a study hold only names.
_PLAIN = frozenset({str, int, float, bool, bytes, date, Fraction, Location, set, frozenset})


def identical(one: Any, other: Any) -> bool:
    """A value of a type that is not known here is identical only to itself."""
    if one is other:
        return True
    kind = type(one)
    if kind is not type(other):
        return False
    if kind in _PLAIN:
        return bool(one == other)
    if isinstance(one, dict):
        return list(one) == list(other) and all(map(identical, one.values(), other.values()))
    if isinstance(one, tuple | list):
        return len(one) == len(other) and all(map(identical, one, other))
    names = _attributes(kind)
    for name in names:
        if not identical(getattr(one, name), getattr(other, name)):
            return False
    return bool(names)


@cache
def _attributes(kind: type) -> tuple[str, ...]:
    """Every field, also those that `==` leaves out."""
    if issubclass(kind, Entry):
        return (*kind.model_fields, "model_fields_set")
    if is_dataclass(kind):
        return tuple(field.name for field in fields(kind))
    return ()
