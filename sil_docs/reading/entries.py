"""Raw text to typed entries, with each fault at its own line."""

from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import ValidationError

from sil_docs.model.entry import Conversion, Entry, RawMapping, Row
from sil_docs.model.location import BadValue, Fault
from sil_docs.model.reuse import NamedGroup

E = TypeVar("E", bound=Entry)

_SHAPES = {
    "tuple_type": ("a list is needed here", "Write it as [one, two], or one item per line after '- '."),
    "too_short": ("the list is empty", "Add an item, or remove the key."),
}
_NOT_A_MAPPING = ("a mapping is needed here", "Write its parts as indented lines of `key: value`.")


def convert(kind: type[E], raw: RawMapping, how: Conversion) -> E | None:
    """The entry, or after a fault what is left of it, so that one mistake does not hide or cause others."""
    try:
        return kind.model_validate(raw, context=how)
    except ValidationError as failure:
        errors = failure.errors(include_url=False)
    how.faults += (_fault(kind, raw, error) for error in errors)
    spoilt = {error["loc"][0] for error in errors if error["loc"]}
    rest = RawMapping({key: value for key, value in raw.items() if key not in spoilt})
    rest.origin = raw.origin
    try:
        return kind.model_validate(rest, context=how)
    except ValidationError:
        return None


def _fault(kind: type[Entry], raw: RawMapping, error: Mapping[str, Any]) -> Fault:
    """One of pydantic's errors in the user's words."""
    path = [step for step in error["loc"] if step not in ("<tag>", "<group>", "[key]")]
    keys = [step for step in path if isinstance(step, str)]
    name = keys[-1] if keys else ""
    if kind is NamedGroup and name == "structure":
        name = raw["name"]  # the key that the user wrote
    is_row = issubclass(kind, Row)
    if is_row and name:
        name = kind.label(keys[0])  # the column, also where its cell has parts
    shared_cause = ""
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, BadValue):
        path += cause.path
        message = str(cause)
        hint = cause.hint
        if cause.cause:
            shared_cause = f"{name}: {cause.cause}"
    elif error["type"] == "missing":
        hint = "Fill in the cell." if is_row else f"Add `{name}:` with its value."
        return Fault(raw.origin.at(*path), f"{name} is missing", hint)
    else:
        message, hint = _SHAPES.get(error["type"], _NOT_A_MAPPING)
    return Fault(raw.origin.at(*path), f"{name}: {message}" if name else message, hint, shared_cause)
