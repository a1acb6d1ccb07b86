"""A SIF as separate values, so that one SIF can be put together from a row, a YAML file and a typical."""

from collections.abc import Mapping
from typing import Any, TypeVar

from sil_docs.model.entry import Entry
from sil_docs.model.location import Origin
from sil_docs.model.sif import Group, Sif

E = TypeVar("E", bound=Entry)
ValuePath = tuple[str, ...]  # such as ("title",) or ("srs", "safe_state")

# Each item under these keys is a value of its own. Any other key is one value, however deep it is.
BY_ITEM = ("srs", "actions", "trip_points", "joined", "with")
BETAS = (("beta",), ("beta_score",))  # two ways to give one value


def values_of(sif: Sif) -> dict[ValuePath, Any]:
    """What is written for the SIF, besides its id."""
    values: dict[ValuePath, Any] = {}
    for key, name in Sif.keys().items():
        if key == "id" or name not in sif.model_fields_set:
            continue
        if key in BY_ITEM:
            values.update({(key, item): value for item, value in getattr(sif, name).items()})
        else:
            values[(key,)] = getattr(sif, name)
    return values


def with_values(sif: Sif, values: Mapping[ValuePath, Any], source: Sif) -> Sif:
    """The SIF with these values of `source`. Each keeps the file and line that it has there."""
    fields: dict[str, Any] = {}
    parts = dict(sif.origin.parts)
    for (key, *item), value in values.items():
        name = Sif.keys()[key]
        written = source.origin.parts[key]
        if item:
            fields.setdefault(name, dict(getattr(sif, name)))[item[0]] = value
            so_far = parts.get(key, Origin(written.location))
            parts[key] = Origin(so_far.location, {**so_far.parts, item[0]: written.parts.get(item[0], written)})
        else:
            fields[name] = value
            parts[key] = written
    return sif.model_copy(update={**fields, "origin": Origin(sif.origin.location, parts)})


def placed(entry: E, origin: Origin) -> E:
    """An entry that was written in one piece of text, with the place of that text for it and all its members."""
    fields: dict[str, Any] = {"origin": origin}
    if isinstance(entry, Group):
        fields["of"] = tuple(placed(member, origin) for member in entry.of)
    return entry.model_copy(update=fields)
