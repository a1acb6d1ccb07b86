"""One file of a table as typed rows."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import PurePosixPath

from sil_docs.model.entry import Conversion, DotDoubt, Row
from sil_docs.model.location import Fault, Location, Remark, StudyError
from sil_docs.model.records import Replacement
from sil_docs.model.sif_row import SifRow
from sil_docs.reading import ambiguity, limits, own_files, table, worksheet_signs
from sil_docs.reading.added_columns import AddedColumns
from sil_docs.reading.as_seen import read_as_seen
from sil_docs.reading.conflicts import refuse_conflicts
from sil_docs.reading.entries import convert
from sil_docs.reading.grid import HEADER_SEARCH_ROWS, Grid, read_delimited, read_markdown
from sil_docs.reading.header import column_for, column_names
from sil_docs.reading.parsed import Conventions, Parsed
from sil_docs.reading.study_format import table_of
from sil_docs.reading.synonyms import read_synonyms
from sil_docs.reading.text import decode
from sil_docs.reading.workbook import read_workbook
from sil_docs.risk.methods import TARGET_TABLES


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


def parse_table(kind: type[Row], path: str, data: bytes, conventions: Conventions, parsed: Parsed) -> None:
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
    added = AddedColumns(kind, raw)
    # A synonym is tried on rows whose own cells are settled, and its cells may be styled in their turn.
    parsed.remarks += read_as_seen(kind, raw, how, keep_names=keep_names)
    if synonyms := list(read_synonyms(kind, raw, how, conventions.sifs)):
        parsed.remarks += synonyms
        parsed.remarks += read_as_seen(kind, raw, how, keep_names=keep_names)
    how.dot_doubt = _dot_doubt(kind, raw, conventions)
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
    as_text = [column for column in table.text_columns_of(kind, raw) if column.header not in read]
    parsed.text_columns += [replace(column, suspicion=added.suspicion(column)) for column in as_text]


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
            if "\n" not in cell:
                continue
            # Prose has a space after each comma.
            delimiters = cell.count(grid.delimiter) - cell.count(f"{grid.delimiter} ")
            if delimiters >= delimiters_in_a_row:
                message = f"A cell of {grid.file} seems to hold a row, which is not read. Check its quotation marks."
                may_hold_rows = table_of(kind) in TARGET_TABLES
                yield Remark("file-not-read", grid.at(line), grid.file, message, may_hold_rows=may_hold_rows)
