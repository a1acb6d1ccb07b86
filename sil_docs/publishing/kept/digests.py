"""A checksum of study objects and results, in which their lines count too."""

import json
from collections.abc import Mapping, Set
from dataclasses import fields, is_dataclass
from datetime import date
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from hashlib import sha256
from uuid import uuid4

from sil_docs.model.entry import Entry
from sil_docs.model.location import Origin


def digest(*values: object) -> str:
    """The same in every run. A value of a kind that is not known here is never the same twice, which is safe."""
    try:
        text = json.dumps(values, default=_as_plain_data, check_circular=False)
    except (TypeError, RecursionError):
        return uuid4().hex
    return sha256(text.encode()).hexdigest()


def _as_plain_data(value: object) -> object:
    """For what JSON cannot write. Unlike `==` and `repr`, this leaves out no field."""
    if isinstance(value, Origin):
        return value.location, value.parts
    if isinstance(value, Entry):
        return type(value).__name__, sorted(value.model_fields_set), vars(value)
    if isinstance(value, type):
        return value.__qualname__
    if is_dataclass(value):
        return type(value).__name__, [_with_any_keys(getattr(value, field.name)) for field in fields(value)]
    if isinstance(value, Fraction | Decimal | date | Enum):
        return repr(value)
    if isinstance(value, Set):
        return sorted(map(digest, value))
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, bytes):
        return sha256(value).hexdigest()
    raise TypeError(type(value).__name__)


def _with_any_keys(value: object) -> object:
    """JSON takes only text and numbers as the keys of a mapping."""
    return list(value.items()) if isinstance(value, dict) else value
