"""One study file as typed entries."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import PurePosixPath
from typing import Any

from sil_docs.model.dates import DateOrder
from sil_docs.model.entry import Conversion, DotDoubt, Entry, RawMapping, Row
from sil_docs.model.location import Fault, Location, Origin, Remark, StudyError
from sil_docs.model.numbers import DecimalMark
from sil_docs.model.records import Replacement
from sil_docs.model.reuse import NamedGroup, Typical
from sil_docs.model.sif_row import SifRow
from sil_docs.model.srs import Note, Srs
from sil_docs.model.study import FORMAT, Settings
from sil_docs.reading import ambiguity, layout, limits, own_files, table, worksheet_signs
from sil_docs.reading.added_columns import AddedColumns
from sil_docs.reading.as_seen import read_as_seen
from sil_docs.reading.conflicts import refuse_conflicts
from sil_docs.reading.entries import convert
from sil_docs.reading.grid import HEADER_SEARCH_ROWS, Grid, read_delimited, read_markdown
from sil_docs.reading.header import column_for, column_names
from sil_docs.reading.lfs import refuse_pointer
from sil_docs.reading.study_format import table_of
from sil_docs.reading.synonyms import read_synonyms
from sil_docs.reading.text import decode
from sil_docs.reading.text_columns import TextColumn
from sil_docs.reading.workbook import read_workbook
from sil_docs.reading.yaml_tree import read_yaml
from sil_docs.risk.methods import TARGET_TABLES

_ENCODING_SETTING = re.compile(rb"""^encoding: *["']?(?P<name>[\w-]+)""", re.MULTILINE)
_FIRST_HEADING = re.compile(r"\s*# +(?P<title>.+)\n?")
_NUMBER_AND_DASHES = re.compile(r"^\d+[-_ ]|[-_]")  # in a file name such as 01-design_basis


Kind = type[Entry] | type[Note] | type[Typical]


@dataclass(frozen=True)
class Conventions:
    """The settings of study.yaml that settle how its files are read."""

    encoding: str = ""
    decimal_mark: DecimalMark = None
    date_order: DateOrder = None
    text_columns: tuple[str, ...] = ()
    sifs: frozenset[str] = frozenset()  # their ids, for a worksheet
    keep_names: bool = False  # the study does not open without the names that are struck out


@dataclass
class Parsed:
    """What one file holds."""

    entries: list[Any] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    remarks: list[Remark] = field(default_factory=list)
    text_columns: list[TextColumn] = field(default_factory=list)
    whole: bool = True  # False where entries are missing, so that references to them prove nothing
    not_read: str = ""  # why the file is taken for the user's own, as own_files.py tells it


def parse_file(kind: Kind, path: str, data: bytes, conventions: Conventions) -> Parsed:
    """Raises no StudyError: the faults are in the result."""
    parsed = Parsed()
    try:
        refuse_pointer(data, path)
        if issubclass(kind, Row):
            _parse_table(kind, path, data, conventions, parsed)
        else:
            encoding = _own_encoding(data) if kind is Settings else conventions.encoding
            text = decode(data, path, encoding, parsed.remarks)
            refuse_conflicts(text, path)
            if issubclass(kind, NamedGroup):
                _parse_groups(path, text, conventions, parsed)
            elif issubclass(kind, Typical):
                raw = read_yaml(text, path, parsed.faults, parsed.remarks)
                parsed.entries.append(Typical(layout.typical_name(path), raw, yaml_conversion(conventions, [])))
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
        return Note(name, heading["title"].strip(), text[heading.end() :].strip(), Location(path))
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


def _grids(kind: type[Row], path: str, data: bytes, encoding: str, remarks: list[Remark]) -> list[Grid]:
    suffix = PurePosixPath(path).suffix.casefold()
    if suffix == ".xlsx":
        return read_workbook(data, path)
    text = decode(data, path, encoding, remarks)
    refuse_conflicts(text, path)
    if suffix != ".md":
        return [read_delimited(text, path, partial(table.header_score, kind))]
    grids = read_markdown(text, path)
    if text.strip() and not grids and kind is not SifRow:
        raise StudyError.at(Location(path), "the file holds no pipe table", "Prose belongs in the notes/ folder.")
    return grids


def _parse_table(kind: type[Row], path: str, data: bytes, conventions: Conventions, parsed: Parsed) -> None:
    grids = [grid for grid in _grids(kind, path, data, conventions.encoding, parsed.remarks) if grid.rows]
    if kind is SifRow:
        grids = _tables_of_sifs(grids, parsed)
    elif not grids:
        parsed.remarks.append(Remark("file-not-read", Location(path), path, f"{path} is empty."))
    starts = [table.header_index(kind, grid) for grid in grids]
    if kind is Replacement and grids and not _has_replacements(grids):
        message = f"{path} is not read, because it needs both the columns Removed device and Installed device."
        parsed.remarks.append(Remark("file-not-read", Location(path), path, message))
        return
    if grids and all(start is None for start in starts):
        hint = f"The table's columns are: {column_names(kind)}. `sil-docs import` maps others."
        raise StudyError.at(grids[0].at(grids[0].first_line), "no header row was found", hint)
    scores = []
    for grid, start in zip(grids, starts, strict=True):
        scores.append(0 if start is None else table.header_score(kind, grid.cells(start)))
    rows_lost: list[Fault] = []
    for grid, start, score in zip(grids, starts, scores, strict=True):
        if start is None or score < min(2, max(scores)):  # a cover sheet may well hold one word such as "Status"
            parsed.remarks.append(_skipped(kind, grid, conventions))
            continue
        parsed.remarks += _rows_astray(kind, grid, start, conventions)
        parsed.remarks += _rows_inside_a_cell(kind, grid, start)
        _parse_grid(kind, grid, start, conventions, parsed, rows_lost)
    if rows_lost:
        raise StudyError(rows_lost)


def _has_replacements(grids: list[Grid]) -> bool:
    """A study of release 0.2.0 may hold a table of its own under this name, and must still open."""
    cells = [cell for grid in grids for _, row in grid.rows[:HEADER_SEARCH_ROWS] for cell in row]
    return {"removed_device", "installed_device"} <= {column_for(Replacement, cell).field for cell in cells}


def _tables_of_sifs(grids: list[Grid], parsed: Parsed) -> list[Grid]:
    reasons = [own_files.why_no_table_of_sifs(grid, grids) for grid in grids]
    if all(reasons):
        parsed.not_read = reasons[0] if reasons else "it holds no table"
        return []
    for grid, reason in zip(grids, reasons, strict=True):
        if reason:
            message = f"{_named(grid)} is not read, because {reason}."
            parsed.remarks.append(Remark("file-not-read", grid.at(grid.first_line), grid.file, message))
    return [grid for grid, reason in zip(grids, reasons, strict=True) if not reason]


def _parse_grid(
    kind: type[Row], grid: Grid, start: int, conventions: Conventions, parsed: Parsed, rows_lost: list[Fault]
) -> None:
    keep_names = conventions.keep_names and kind is not SifRow  # no older study has a table of SIFs
    raw = table.raw_table(kind, grid, start, rows_lost, parsed.remarks, conventions.text_columns, keep_names=keep_names)
    mark = conventions.decimal_mark
    if mark is None and table.uses_decimal_commas(grid):
        mark = "unsure"
    how = Conversion(mark, conventions.date_order, parsed.faults)
    # A synonym is tried on rows whose own cells are settled, and its cells may be styled in their turn.
    parsed.remarks += read_as_seen(kind, raw, how, keep_names=keep_names)
    if synonyms := list(read_synonyms(kind, raw, how, conventions.sifs)):
        parsed.remarks += synonyms
        parsed.remarks += read_as_seen(kind, raw, how, keep_names=keep_names)
    how.dot_doubt = _dot_doubt(kind, raw, conventions)
    added = AddedColumns(kind, raw)
    entries = []
    for row in raw.rows:
        faults_before = len(parsed.faults)
        if entry := convert(kind, row.fields, how):
            extra = {header: str(cell) for header, cell in row.extra.items() if cell}
            if extra:
                entry = entry.model_copy(update={"extra": extra})
            is_sound = len(parsed.faults) == faults_before
            entries.append(added.read(entry, row, how) if is_sound else entry)
            if how.ambiguous:
                parsed.remarks += ambiguity.row_remarks(row, entry.key, how.ambiguous)
        else:
            parsed.whole = False
        how.ambiguous.clear()
        if len(parsed.faults) > limits.FAULTS_PER_FILE:
            message = f"reading stops here, after {limits.FAULTS_PER_FILE} faults"
            hint = "Correct those above, and run the command again."
            raise StudyError([*rows_lost, Fault(row.fields.origin.location, message, hint)])
    parsed.entries += entries
    parsed.remarks += added.remarks()
    read = added.headers_read(entries)
    parsed.text_columns += [column for column in table.text_columns_of(kind, raw) if column.header not in read]


def _dot_doubt(kind: type[Row], raw: table.RawTable, conventions: Conventions) -> DotDoubt:
    if conventions.decimal_mark:
        return "none"
    return "hours" if ambiguity.uses_decimal_points(kind, raw) else "any"


def _named(grid: Grid) -> str:
    return f"A table in {grid.file}" if grid.sheet is None else f"The sheet '{grid.sheet}' in {grid.file}"


def _skipped(kind: type[Row], grid: Grid, conventions: Conventions) -> Remark:
    rows = [cells for _, cells in grid.rows]
    may_hold_rows = worksheet_signs.holds_worksheet(rows)
    if table_of(kind) in TARGET_TABLES and not may_hold_rows:
        is_continued = worksheet_signs.continues_worksheet(rows, conventions.sifs)
        may_hold_rows = is_continued or worksheet_signs.has_scenario_row(rows, conventions.sifs)
    message = f"{_named(grid)} has no header that this table knows, and is not read."
    if may_hold_rows:
        message += " It may hold worksheet rows."
    return Remark("file-not-read", grid.at(grid.first_line), grid.file, message, may_hold_rows=may_hold_rows)


def _rows_astray(kind: type[Row], grid: Grid, start: int, conventions: Conventions) -> Iterator[Remark]:
    """Worksheet rows in a table that is read: above its header, or under the header of another table."""
    rows = [cells for _, cells in grid.rows[: start + 2]]
    where = grid.at(grid.first_line)
    if table_of(kind) in TARGET_TABLES and worksheet_signs.has_scenario_row(rows[:start], conventions.sifs):
        message = f"{_named(grid)} may hold worksheet rows above its header, where they are not read."
        yield Remark("file-not-read", where, grid.file, message, may_hold_rows=True)
    if header := worksheet_signs.worksheet_header(rows[start:]):
        worksheet, named = header
        if named > len(worksheet_signs.fields_named(kind, rows[start])):
            message = f"{_named(grid)} has the header of the {worksheet} table, and is not read as one."
            yield Remark("file-not-read", where, grid.file, message, may_hold_rows=True)


def _rows_inside_a_cell(kind: type[Row], grid: Grid, start: int) -> Iterator[Remark]:
    """A quotation mark that is never closed takes in the next lines, up to another one, such as a mark for inches."""
    delimiters_in_a_row = len(grid.cells(start)) - 1
    if not grid.delimiter or delimiters_in_a_row < 2:
        return  # a workbook has no quotes, and one delimiter in a cell shows nothing
    for line, cells in grid.rows[start + 1 :]:
        for cell in cells:
            # Prose has a space after each comma.
            delimiters = cell.count(grid.delimiter) - cell.count(f"{grid.delimiter} ")
            if "\n" in cell and delimiters >= delimiters_in_a_row:
                message = f"A cell of {grid.file} seems to hold a row, which is not read. Check its quotation marks."
                may_hold_rows = table_of(kind) in TARGET_TABLES
                yield Remark("file-not-read", grid.at(line), grid.file, message, may_hold_rows=may_hold_rows)
