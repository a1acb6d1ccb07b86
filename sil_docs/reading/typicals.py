"""A SIF with what its typical gives. Names are replaced by text, once; nothing is evaluated."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from sil_docs.model.entry import Entry, RawList, RawMapping, RawText
from sil_docs.model.location import Fault, Location, Origin, Remark, quoted, suggest
from sil_docs.model.reuse import Typical
from sil_docs.model.sif import MadeFrom, Sif
from sil_docs.reading.ambiguity import remark_on
from sil_docs.reading.entries import convert
from sil_docs.reading.files import yaml_conversion
from sil_docs.reading.parsed import Conventions
from sil_docs.reading.sif_values import BETAS, BY_ITEM, values_of, with_values

# One or two words that start with a letter, so "<5 s" and "P <min or T> max" are plain text.
_NAME = re.compile(r"<([^\W\d][\w-]*(?: [\w-]+)?)>")
_ONLY_ON_A_SIF = ("id", "typical", "with")


def with_typical(
    sif: Sif, typical: Typical, conventions: Conventions, faults: list[Fault], remarks: list[Remark]
) -> Sif:
    """The SIF's own values win."""
    names = _Names(sif, faults)
    own = names.in_sif()
    raw = _not_overridden(typical.raw, own, names, faults)
    if names.unfilled:
        return sif  # whatever else is wrong follows from that
    names.report_unused(typical)
    raw["id"] = sif.id
    conversion = yaml_conversion(conventions, [])
    given = convert(Sif, raw, conversion)
    # On a line that holds a name, the cause may be this SIF's value.
    for fault in conversion.faults:
        is_filled_in = fault.location in names.lines
        faults.append(replace(fault, message=f"{fault.message}{for_sif(sif.id, sif.with_)}") if is_filled_in else fault)
    for doubt in conversion.ambiguous:
        is_filled_in = doubt.origin.location in names.lines
        remarks.append(remark_on(doubt, sif.at("with") if is_filled_in else doubt.origin.location, sif.id))
    if given is None:
        return sif
    values = values_of(given)
    made_from = MadeFrom(typical.name, sif.with_, {path: given.at(*path) for path in values})
    return with_values(own, values, given).model_copy(update={"typical": "", "with_": {}, "made_from": made_from})


def for_sif(id: str, values: Mapping[str, str]) -> str:
    """The end of a message about a line that many SIFs share."""
    pairs = "; ".join(f"{name}: {value}" for name, value in values.items())
    return f" (for {id}, with {quoted(pairs)})" if values else ""


def _not_overridden(typical: RawMapping, own: Sif, names: "_Names", faults: list[Fault]) -> RawMapping:
    """The typical's keys that apply to this SIF, with the names filled in."""
    overridden = set(values_of(own))
    if overridden.intersection(BETAS):
        overridden.update(BETAS)
    kept = RawMapping()
    for key, value in typical.items():
        if key in _ONLY_ON_A_SIF:
            faults.append(Fault(typical.origin.at(key), f"a typical cannot have `{key}`", "Write it on each SIF."))
        elif key in BY_ITEM and isinstance(value, RawMapping):
            kept[key] = RawMapping()
            kept[key].origin = value.origin
            for item, text in value.items():
                if (key, names.in_text(item, value.origin.at(item))) not in overridden:
                    kept[key][item] = text
        elif (key,) not in overridden:
            kept[key] = value
    kept.origin = typical.origin
    filled: RawMapping = names.in_raw(kept)
    return filled


class _Names:
    """Fills in the names that one SIF gives under `with`, and notes which were used."""

    def __init__(self, sif: Sif, faults: list[Fault]) -> None:
        self.sif = sif
        self.faults = faults
        self.used: set[str] = set()
        self.unfilled: set[str] = set()
        self.lines: set[Location] = set()  # those that hold a name

    def in_text(self, text: str, where: Location) -> str:
        for name in _NAME.findall(text):
            self.used.add(name)
            self.lines.add(where)
            if not self.sif.with_.get(name) and name not in self.unfilled:
                self.unfilled.add(name)
                message = f"{self.sif.id} gives no value for <{name}>, which stands at {where}"
                hint = f"Write `{name}: VALUE` under `with`, or in the column With."
                self.faults.append(Fault(self.sif.at("with"), message, hint))
        return _NAME.sub(lambda name: self.sif.with_.get(name[1]) or name[0], text)

    def in_raw(self, raw: RawText | RawList | RawMapping) -> Any:
        """A copy of a part of the typical."""
        filled: RawText | RawList | RawMapping
        parts = raw.origin.parts
        if isinstance(raw, RawText):
            filled = RawText(self.in_text(raw, raw.origin.location))
        elif isinstance(raw, RawList):
            filled = RawList(self.in_raw(member) for member in raw)
        else:
            keys = self.in_keys(raw, raw.origin)
            filled = RawMapping({keys[key]: self.in_raw(value) for key, value in raw.items()})
            parts = {key: value.origin for key, value in filled.items()}
        filled.origin = Origin(raw.origin.location, parts)
        return filled

    def in_keys(self, mapping: Mapping[str, Any], origin: Origin) -> dict[str, str]:
        """What each key becomes."""
        keys: dict[str, str] = {}
        for key in mapping:
            filled = self.in_text(key, origin.at(key))
            if filled in keys.values():
                message = f"for {self.sif.id}, the key {quoted(filled)} is repeated"
                self.faults.append(Fault(origin.at(key), message, "Check the values under `with`."))
            keys[key] = filled
        return keys

    def in_sif(self) -> Sif:
        """The SIF's own texts and tags may use the names too."""
        # An added column may hold an older study's own words, such as "see <annex>". They stay as they are.
        cells = self.sif.added_cells
        as_written = {}
        for header, field in cells.fields.items():
            if not set(_NAME.findall(cells.by_header[header])) <= set(self.sif.with_):
                as_written[field] = getattr(self.sif, field)
        own: Sif = self.in_value(self.sif.model_copy(update=dict.fromkeys(as_written)), self.sif.origin)
        return own.model_copy(update=as_written)

    def in_value(self, value: Any, origin: Origin) -> Any:
        if isinstance(value, str):
            return self.in_text(value, origin.location)
        if type(value) is tuple:
            return tuple(self.in_value(member, origin) for member in value)
        if isinstance(value, Mapping):
            keys = self.in_keys(value, origin)
            return {keys[key]: self.in_value(member, origin) for key, member in value.items()}
        if not isinstance(value, Entry):
            return value
        fields = {}
        for key, name in value.keys().items():
            if name in value.model_fields_set and key not in _ONLY_ON_A_SIF:
                fields[name] = self.in_value(getattr(value, name), Origin(value.at(key)))
        return value.model_copy(update=fields)

    def report_unused(self, typical: Typical) -> None:
        for name in self.sif.with_:
            if name in self.used:
                continue
            message = f"{self.sif.id} takes nothing with <{name}> from the typical {quoted(typical.name)}"
            hint = suggest(
                name, self.used, "Remove it. A name has one or two words. A key of the SIF itself hides its use."
            )
            self.faults.append(Fault(self.sif.at("with", name), message, hint))
