"""What each imported file last gave, and how it was read. It is kept in the study, under .imports/."""

import csv
import io
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

import yaml

from sil_docs.importing.again.values import Cells, fields_by_label
from sil_docs.importing.writing import table_bytes, yaml_bytes
from sil_docs.model.location import Location, StudyError
from sil_docs.model.numbers import DecimalMark
from sil_docs.reading.conflicts import refuse_conflicts
from sil_docs.reading.layout import kind_of
from sil_docs.reading.source import shown
from sil_docs.reading.study_format import EVERY_TABLE
from sil_docs.reading.text import decode

FOLDER = ".imports"
_SETTINGS = "source.yaml"
_CRITERIA = "criteria.yaml"
_HEADING = b"# How `sil-docs import` reads this file and its revisions. The tables beside it are what the file gave.\n"
# Two columns of a kept table that are no cells of the row.
_MADE_ID = "(id made from the content)"
_REFERRED = "(only referred to)"
_NO_LETTER_OR_DIGIT = re.compile(r"[\W_]+")
# Git cannot check out such a folder on Windows, nor a path of more than 260 characters.
_DEVICE_OF_WINDOWS = re.compile(r"con|prn|aux|nul|(?:com|lpt)[\d¹²³]")
_LONGEST_NAME = 60


@dataclass
class GivenRow:
    """A row as a file gives it."""

    cells: Cells
    made_id: str = ""  # where the file has no id. After a rewording, this is no longer the row's id in the study
    is_referred: bool = False  # see DraftRow.only_fills_gaps


@dataclass(frozen=True)
class Reading:
    """The options that say how a file is read."""

    maps: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()
    encoding: str = ""
    decimal_mark: DecimalMark = None


@dataclass
class KeptSource:
    name: str  # of its folder
    file: str  # the name of its latest revision
    reading: Reading = field(default_factory=Reading)
    added_as: dict[str, str] = field(default_factory=dict)  # by table: the file that --add wrote
    tables: dict[str, list[GivenRow]] = field(default_factory=dict)
    criteria: bytes = b""


def plain_name(file: str) -> str:
    """A file's name without its suffix, in a form that any system takes as a name."""
    name = _NO_LETTER_OR_DIGIT.sub("-", PurePosixPath(file).stem.casefold()).strip("-")
    return name.replace("readme", "read-me") or "imported"  # a study does not read a file of that name


def new_source(file: str, sources: list[KeptSource]) -> KeptSource:
    name = plain_name(file)[:_LONGEST_NAME]
    while _DEVICE_OF_WINDOWS.fullmatch(name) or any(source.name == name for source in sources):
        name += "-2"
    return KeptSource(name, file)


def read_sources(study: Path) -> list[KeptSource]:
    return [_read_source(path.parent) for path in sorted((study / FOLDER).glob(f"*/{_SETTINGS}"))]


def _text_of(path: Path) -> str:
    text = decode(path.read_bytes(), shown(path), "", [])
    refuse_conflicts(text, shown(path))
    return text


def _damaged(path: Path) -> StudyError:
    hint = "Restore it from git. Or remove its folder, and the next import of that file starts afresh."
    return StudyError.at(Location(shown(path)), "this record of an earlier import cannot be read", hint)


def _read_source(folder: Path) -> KeptSource:
    try:
        settings = yaml.load(_text_of(folder / _SETTINGS), yaml.BaseLoader)
        marks: dict[str, DecimalMark] = {"": None, "point": "point", "comma": "comma"}
        reading = Reading(
            _texts(settings.get("map")),
            _texts(settings.get("sheet")),
            str(settings.get("encoding", "")),
            marks[settings.get("decimal_mark", "")],
        )
        source = KeptSource(folder.name, str(settings["file"]), reading, dict(settings.get("added_as", {})))
        if any(kind_of(path) != table or ".." in path or "\\" in path for table, path in source.added_as.items()):
            raise _damaged(folder / _SETTINGS)
    except (yaml.YAMLError, AttributeError, KeyError, TypeError, ValueError):
        raise _damaged(folder / _SETTINGS) from None
    for table in EVERY_TABLE:
        if (folder / f"{table}.csv").is_file():
            source.tables[table] = _read_rows(table, folder / f"{table}.csv")
    if (folder / _CRITERIA).is_file():
        source.criteria = _text_of(folder / _CRITERIA).encode("utf-8")
    return source


def _texts(value: Any) -> tuple[str, ...]:
    items = [value] if isinstance(value, str) else value or []
    return tuple(str(item) for item in items if item)


def _read_rows(table: str, path: Path) -> list[GivenRow]:
    kind = EVERY_TABLE[table]
    rows = []
    try:
        for record in csv.DictReader(io.StringIO(_text_of(path)), strict=True):
            if None in record or not record.get(kind.label(kind.identity[0])):
                raise _damaged(path)
            cells = {header.strip(): cell.strip() for header, cell in record.items() if cell}
            made_id = cells.pop(_MADE_ID, "")
            is_referred = bool(cells.pop(_REFERRED, ""))
            rows.append(GivenRow(cells, made_id, is_referred))
    except csv.Error:
        raise _damaged(path) from None
    return rows


def source_files(source: KeptSource) -> Mapping[str, bytes]:
    """By their paths in the study."""
    settings = {
        "file": source.file,
        "map": source.reading.maps,
        "sheet": source.reading.sheets,
        "encoding": source.reading.encoding,
        "decimal_mark": source.reading.decimal_mark,
        "added_as": source.added_as,
    }
    files = {_SETTINGS: _HEADING + yaml_bytes({key: value for key, value in settings.items() if value})}
    for table, rows in source.tables.items():
        kind = EVERY_TABLE[table]
        every_column = fields_by_label(kind)  # so that a new row changes no other line
        files[f"{table}.csv"] = table_bytes(kind, [_marked(row) for row in rows], every_column)
    if source.criteria:
        files[_CRITERIA] = source.criteria
    return {f"{FOLDER}/{source.name}/{name}": data for name, data in files.items()}


def _marked(row: GivenRow) -> Cells:
    marks = {_MADE_ID: row.made_id, _REFERRED: "yes" if row.is_referred else ""}
    return row.cells | {header: mark for header, mark in marks.items() if mark}
