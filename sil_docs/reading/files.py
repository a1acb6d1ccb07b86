"""One study file as typed entries."""

import re
from collections.abc import Mapping
from typing import Any

from sil_docs.model.entry import Conversion, Entry, RawMapping, Row
from sil_docs.model.location import Fault, Location, Origin, StudyError
from sil_docs.model.reuse import NamedGroup, Typical
from sil_docs.model.srs import Note, Srs
from sil_docs.model.study import FORMAT, Settings
from sil_docs.reading import ambiguity, layout
from sil_docs.reading.conflicts import refuse_conflicts
from sil_docs.reading.entries import convert
from sil_docs.reading.lfs import refuse_pointer
from sil_docs.reading.parsed import Conventions, Parsed
from sil_docs.reading.table_files import parse_table
from sil_docs.reading.text import decode
from sil_docs.reading.yaml_tree import read_yaml

_ENCODING_SETTING = re.compile(rb"""^encoding: *["']?(?P<name>[\w-]+)""", re.MULTILINE)
_FIRST_HEADING = re.compile(r"\s*# +(?P<title>.+)\n?")
_NUMBER_AND_DASHES = re.compile(r"^\d+[-_ ]|[-_]")  # in a file name such as 01-design_basis


Kind = type[Entry] | type[Note] | type[Typical]


def parse_file(kind: Kind, path: str, data: bytes, conventions: Conventions) -> Parsed:
    """Raises no StudyError: the faults are in the result."""
    parsed = Parsed()
    try:
        refuse_pointer(data, path)
        if issubclass(kind, Row):
            parse_table(kind, path, data, conventions, parsed)
        else:
            encoding = _own_encoding(data) if kind is Settings else conventions.encoding
            text = decode(data, path, encoding, parsed.remarks)
            refuse_conflicts(text, path)
            if issubclass(kind, NamedGroup):
                _parse_groups(path, text, conventions, parsed)
            elif issubclass(kind, Typical):
                raw = read_yaml(text, path, parsed.faults, parsed.remarks)
                parsed.entries.append(Typical(layout.typical_name(path), raw))
            elif issubclass(kind, Entry):
                _parse_yaml(kind, path, text, conventions, parsed)
            else:
                parsed.entries.append(_note(path, text))
    except StudyError as error:
        parsed.faults += error.faults
        parsed.whole = False
    return parsed


def _own_encoding(data: bytes) -> str:
    """study.yaml is subject to its own settings. A wrong name is reported when the file is converted."""
    named = _ENCODING_SETTING.search(data)
    return _own_settings({"encoding": named["name"].decode()} if named else {}).encoding


def _own_settings(raw: Mapping[str, Any]) -> Settings:
    own = RawMapping({key: raw[key] for key in ("encoding", "decimal_mark", "date_order") if key in raw})
    own["format"] = str(FORMAT)
    return convert(Settings, own, Conversion()) or Settings.model_construct(format=FORMAT)


def _note(path: str, text: str) -> Note:
    name = path.partition("/")[2].rpartition(".")[0]  # without notes/ and the suffix
    if heading := _FIRST_HEADING.match(text):
        return Note(name, heading["title"].strip(), text[heading.end() :].strip(), Location(path), has_heading=True)
    title = _NUMBER_AND_DASHES.sub(" ", name).strip().capitalize()
    return Note(name, title or name, text.strip(), Location(path))


def _with_inherited_gathered(raw: RawMapping) -> RawMapping:
    """In srs.yaml, the fields that every SIF inherits are top-level keys."""
    own = ("chapters", "custom_fields")
    gathered = RawMapping({key: raw[key] for key in own if key in raw})
    gathered["inherited"] = {key: value for key, value in raw.items() if key not in own}
    gathered.origin = raw.origin
    return gathered


def yaml_conversion(how: Conventions | Settings, faults: list[Fault]) -> Conversion:
    """YAML is typed by hand, with either mark. Where commas are the rule, 8.760 h must not pass as nine hours."""
    conversion = Conversion("unsure" if how.decimal_mark == "comma" else None, how.date_order, faults)
    conversion.dot_doubt = "none" if how.decimal_mark else "any"
    return conversion


def _parse_groups(path: str, text: str, conventions: Conventions, parsed: Parsed) -> None:
    for name, structure in read_yaml(text, path, parsed.faults, parsed.remarks).items():
        raw = RawMapping(name=name, structure=structure)
        raw.origin = Origin(structure.origin.location, {"structure": structure.origin})
        conversion = yaml_conversion(conventions, parsed.faults)
        if structure == "":
            parsed.faults.append(Fault(raw.origin.location, "a group has no members", "List its tags, or remove it."))
            parsed.whole = False
        elif group := convert(NamedGroup, raw, conversion):
            parsed.entries.append(group)
        else:
            parsed.whole = False
        parsed.remarks += (ambiguity.remark_on(doubt, doubt.origin.location, name) for doubt in conversion.ambiguous)


def _parse_yaml(kind: type[Entry], path: str, text: str, conventions: Conventions, parsed: Parsed) -> None:
    raw = read_yaml(text, path, parsed.faults, parsed.remarks)
    if kind is Srs:
        raw = _with_inherited_gathered(raw)
    conversion = yaml_conversion(_own_settings(raw) if kind is Settings else conventions, parsed.faults)
    entry = convert(kind, raw, conversion)
    if entry:
        parsed.entries.append(entry)
    parsed.whole = entry is not None
    subject = getattr(entry, "id", path)
    parsed.remarks += (ambiguity.remark_on(doubt, doubt.origin.location, subject) for doubt in conversion.ambiguous)
