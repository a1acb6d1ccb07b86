"""An entry as facts, each under its path of keys. Two studies with equal facts give equal results.

The canonical form is part of approval scheme 2: it must never change for a value that a release could read.
A field at its default is no fact, so a field that a later release adds changes nothing until it is written.
"""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from sil_docs.model.criteria import Criteria
from sil_docs.model.entry import Entry, Row
from sil_docs.model.equipment import Instrument
from sil_docs.model.fields import Item
from sil_docs.model.hazop import HazopNode, HazopRow, RiskMatrix
from sil_docs.model.location import BadValue, Location
from sil_docs.model.lopa import Layer, LayerAlternative, LopaRow, Modifier, Scenario
from sil_docs.model.moc import Approval, MocRecord
from sil_docs.model.pictures import NoPicture, Picture
from sil_docs.model.quantities import Amount, Quantity
from sil_docs.model.records import Document, Record
from sil_docs.model.sif import Alternative, CommonCause, Group, Sif, SifDesign, TagNode
from sil_docs.model.srs import SRS_FIELDS, Srs, Statement
from sil_docs.risk.methods import ALLOCATION_METHODS

Path = tuple[str, ...]
Fields = tuple[tuple[type[Entry], tuple[str, ...]], ...]

# Lists whose order means nothing. In any other it counts: of two layers that share a tag, the first is credited.
_SETS: Fields = (
    (Scenario, ("hazop",)),
    (LopaRow, ("cause_tags", "enabling_conditions", "modifiers", "ipls", "alternatives")),
    (Layer, ("tags", "conditions")),
    (HazopRow, ("safeguards",)),
    (HazopNode, ("drawings", "not_applicable")),
    (Instrument, ("device", "formerly")),
    (Sif, ("hazop", "formerly", "also_acts")),
    (Group, ("of",)),
    (Modifier, ("categories",)),
    (MocRecord, ("scope",)),
    (Record, ("sif", "tag")),
    (Document, ("sif",)),
)
# A matrix's cells go by position, so the order of these classes is a fact.
_CLASSES: Fields = ((RiskMatrix, ("severities", "likelihoods", "ranks")),)
# A name finds an entry of these in any spelling. Where two entries are spelt alike, their order decides.
_LIBRARIES: Fields = (
    (Criteria, ("tolerable_frequencies", "initiating_events", "modifiers", "layers")),
    (RiskMatrix, ("categories",)),
)
for _method in ALLOCATION_METHODS.values():
    _SETS += _method.unordered_lists
    _CLASSES += _method.ordered_classes
    _LIBRARIES += _method.libraries
_REQUIREMENTS: Fields = ((Sif, ("srs",)), (Srs, ("inherited",)))


class Fact(NamedTuple):
    """One value. Two values mean the same where their canonical forms are equal, as for 1 yr and 12 months."""

    canonical: str
    text: str  # as typed
    at: Location
    is_order: bool = False  # it is the order of the keys below its path
    picture: Picture | NoPicture | None = None  # where the value is a file that a text names


Facts = dict[Path, Fact]


class _Field(NamedTuple):
    """A field of a kind of entry, and how its value is read."""

    key: str  # as a file has it
    name: str
    default: Any
    is_set: bool
    is_classes: bool
    is_library: bool
    is_requirements: bool


class _Form(NamedTuple):
    canonical: str
    text: str


@cache
def _fields_of(kind: type[Entry]) -> tuple[_Field, ...]:
    def is_in(fields: Fields, name: str) -> bool:
        return any(issubclass(kind, owner) and name in names for owner, names in fields)

    return tuple(
        _Field(
            key,
            name,
            kind.model_fields[name].default,
            is_set=is_in(_SETS, name),
            is_classes=is_in(_CLASSES, name),
            is_library=is_in(_LIBRARIES, name),
            is_requirements=is_in(_REQUIREMENTS, name),
        )
        for key, name in kind.keys().items()
    )


def facts_of(entry: Entry) -> Facts:
    """Every value that the entry states, however deep."""
    return dict(_entry(entry, ()))


def is_same_row(one: Row, other: Row) -> bool:
    """Whether two rows certainly have the same facts, wherever each stands. It is much quicker than to make them.

    `==` would overlook the unit of an amount and the order of a mapping. `repr` shows both.
    """
    return type(one) is type(other) and repr(_cells(one)) == repr(_cells(other))


def _cells(row: Row) -> list[object]:
    return [row.extra, *[getattr(row, name) for name in row.keys().values()]]


def _entry(entry: Entry, path: Path) -> Iterator[tuple[Path, Fact]]:
    for field in _fields_of(type(entry)):
        value = getattr(entry, field.name)
        if value == field.default:
            continue
        if isinstance(entry, Approval) and value is entry.basis:
            yield (field.key,), Fact(json.dumps(value, sort_keys=True), f"{len(value)} items", entry.at(field.key))
        elif isinstance(entry, SifDesign) and field.name == "common_causes":
            yield from _common_causes(entry, (*path, field.key))
        elif isinstance(entry, Srs) and value is entry.inherited:  # these are top-level keys of srs.yaml
            yield from _value(value, path, entry, field, ())
        else:
            yield from _value(value, (*path, field.key), entry, field, ())
    if isinstance(entry, Row | Sif):
        for header, text in entry.extra.items():
            yield ("extra", " ".join(header.casefold().split())), Fact(text, text, entry.at())


def _value(value: Any, path: Path, owner: Entry, field: _Field, keys: Path) -> Iterator[tuple[Path, Fact]]:
    """`keys` leads from the owner's field to the value, where that field is a mapping."""
    at = owner.at(field.key, *keys)
    if isinstance(value, str):
        yield path, Fact(value, value, at)
    elif isinstance(value, Statement):
        canonical = _requirement(keys[-1], value.text) if field.is_requirements else value.text
        yield path, Fact(canonical, value.text, value.at())
    elif isinstance(value, TagNode) or (isinstance(value, Group) and value.vote is None):
        yield path, Fact(*_node(value), value.at())
    elif isinstance(value, Entry):
        yield from _entry(value, path)
    elif isinstance(value, Mapping) and not isinstance(owner, Row):
        if field.is_classes or (field.is_library and _has_names_alike(value)):
            yield path, Fact(json.dumps(list(value)), ", ".join(value), at, is_order=True)
        for key, member in value.items():
            facts = _value(member, (*path, str(key)), owner, field, (*keys, str(key)))
            yield from _or_its_name(facts, (*path, str(key)), owner.at(field.key, *keys, str(key)))
    elif isinstance(value, tuple) and value and isinstance(value[0], Entry) and not isinstance(owner, Group):
        for number, member in enumerate(value, 1):
            name = member.name if isinstance(member, Alternative) else str(number)
            yield from _entry(member, (*path, name))
    elif value != {}:
        yield path, Fact(*_form(value, is_set=field.is_set), at)


def cause_name(cause: CommonCause) -> str:
    return ", ".join(sorted(set(cause.tags)))


def _common_causes(design: SifDesign, path: Path) -> Iterator[tuple[Path, Fact]]:
    """Each is named by its tags, so that no order is a fact. Two with the same tags are numbered by their content."""
    causes = design.common_causes or ()
    if not causes and isinstance(design, Alternative):
        yield path, Fact("[]", "none", design.at("common_causes"))  # it takes away those of the SIF
    seen: Counter[str] = Counter()
    for cause in sorted(causes, key=lambda cause: (cause.beta.exact, cause.description)):
        tags = cause_name(cause)
        seen[tags] += 1
        name = tags if seen[tags] == 1 else f"{tags} ({seen[tags]})"
        yield (*path, name, "beta"), Fact(*_form(cause.beta), cause.at("beta"))
        if cause.description:
            yield (*path, name, "description"), Fact(*_form(cause.description), cause.at("description"))


def _or_its_name(facts: Iterable[tuple[Path, Fact]], path: Path, at: Location) -> list[tuple[Path, Fact]]:
    """A class or a rule of which only the name is written exists all the same."""
    return list(facts) or [(path, Fact("", "given", at))]


def _has_names_alike(names: Iterable[str]) -> bool:
    """Its own test, and not the matcher's, which may improve."""
    plain = [unicodedata.normalize("NFKC", name).casefold() for name in names]
    bare = {re.sub(r"[\W_0]", "", name) for name in plain}  # without signs, spaces and zeros
    return len(bare) < len(plain)


def _requirement(key: str, text: str) -> str:
    """A time or a rate counts by its value."""
    kind = SRS_FIELDS[key].quantity if key in SRS_FIELDS else None
    if kind is None:
        return text
    try:
        return str(kind.parse(text).exact)
    except BadValue:  # it is open, or not applicable
        return text


def _form(value: Any, *, is_set: bool = False) -> _Form:
    if isinstance(value, Amount):
        return _Form(f"{value.exact} {value.unit}", value.text)
    if isinstance(value, Quantity):
        return _Form(str(value.exact), value.text)
    if isinstance(value, bool):
        return _form("yes" if value else "no")
    if isinstance(value, Item):
        own = None if value.value is None else _form(value.value).canonical
        return _Form(json.dumps([value.name, own]), str(value))
    if isinstance(value, LayerAlternative):
        return _Form(json.dumps([value.name, _form(value.ipls, is_set=True).canonical]), str(value))
    if isinstance(value, tuple):
        separator = ", " if value and isinstance(value[0], Entry) else "; "
        return _list([_form(member) for member in value], separator, is_set=is_set)
    if isinstance(value, Mapping):  # severities by category
        members = [f"{key}: {item}" if key else item for key, item in value.items()]
        return _list([_form(member) for member in members], "; ", is_set=True)
    if isinstance(value, TagNode | Group):
        return _node(value)
    return _Form(str(value), str(value))


def _list(forms: list[_Form], separator: str, *, is_set: bool) -> _Form:
    canonical = [form.canonical for form in forms]
    if is_set:
        canonical.sort()
    return _Form(json.dumps(canonical), separator.join(form.text for form in forms))


def _node(node: TagNode | Group) -> _Form:
    """A node inside a structure is one value, since members have no names to be told apart by."""
    facts = {path[0]: fact for path, fact in _entry(node, ())}
    canonical = json.dumps({key: fact.canonical for key, fact in facts.items()}, sort_keys=True)
    if isinstance(node, TagNode):
        return _Form(canonical, f"{node.tag} with {facts['uses'].text}" if node.uses else node.tag)
    settings = "".join(f", {key} {fact.text}" for key, fact in facts.items() if key not in ("vote", "of"))
    return _Form(canonical, f"{node.vote or 'all'} of ({facts['of'].text}{settings})")
