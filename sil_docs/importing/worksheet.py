"""The sheets of a file as a draft of the study's tables."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import PurePosixPath

from sil_docs.importing.column_roles import read_columns, tables_for
from sil_docs.importing.columns import FACTORS, IMPORTED, SourceColumn, map_name, map_names, targets
from sil_docs.importing.draft import Draft, DraftRow
from sil_docs.importing.headers import HeadedRows, find_sections
from sil_docs.importing.plant import MAP_TARGETS, read_plant_sheets
from sil_docs.importing.records import RecordReader
from sil_docs.importing.request import MapRule, Request
from sil_docs.importing.rows import RESULTS, draft_row, is_kept
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.model.display import counted, listed
from sil_docs.model.entry import letters_and_digits, without_case
from sil_docs.model.location import Location, StudyError, UsageError, quoted, suggest
from sil_docs.model.numbers import DecimalMark
from sil_docs.reading.study_format import TABLES
from sil_docs.reading.table import uses_decimal_commas

# The name of a sheet that is no name of a node: none, "Sheet1", "Tabelle 2" or "HAZOP worksheet".
_UNNAMED = re.compile(r"(?i)(sheet|tabelle|table|feuil|hoja|page)? ?\d*|.*\b(worksheet|hazop|pha)\b.*")
# Sheets of our own export that repeat tags and causes, and hold only results.
_DERIVED = ("sifregister", "causeandeffect", "causeeffect", "testplan", "findings")
_EXPORTED = ("Factors used", "Frequency with the SIF (/yr)")


def read_mapping(rules: Sequence[MapRule]) -> dict[str, str]:
    """From the options --map "Their header=our column": the role of each of their headers."""
    known = {letters_and_digits(name): role for name, role in targets().items()}
    mapping = {}
    for rule in rules:
        theirs, ours = rule.header, rule.target
        name = letters_and_digits(ours)
        role = known.get(name) or known.get(f"{name}s")
        if not role and name in map(letters_and_digits, MAP_TARGETS):
            continue
        if not role:
            raise UsageError(f"--map: there is no column {quoted(ours)}. {suggest(ours, targets())}")
        mapping[map_name(theirs)] = role
    return mapping


def read_worksheets(sheets: list[SourceSheet], request: Request) -> Draft:
    file, wanted, mark = request.file, request.sheets, request.mark
    mapping = read_mapping(request.rules)
    _check_sheet_names(sheets, file, wanted)
    draft = Draft()
    headers: list[tuple[int, tuple[str, ...]]] = []  # the index and the labels of every column
    for sheet in read_plant_sheets(sheets, request, draft):
        if not sheet.rows:
            continue
        why_unread = _why_skipped(sheet, wanted)
        if not why_unread:
            titles, sections = find_sections(sheet, set(mapping))
            for section in sections:
                headers += enumerate(section.labels)
            sheet_mark = mark
            if mark is None and uses_decimal_commas(sheet.grid):
                sheet_mark = "unsure"
            if not _SheetImport(draft, sheet, mapping, sheet_mark).read(titles, sections):
                why_unread = "has no header of a HAZOP, a LOPA or an instrument list"
        if why_unread:
            size = counted(sum(len(sheet.own(line)) for line in sheet.rows), "cell")
            draft.report.unused.append(f"The sheet {quoted(sheet.name)} {why_unread} ({size})")
    if headers:
        _check_mapped_headers(headers, file, mapping)
    if not (draft.tables or draft.comparisons):
        raise StudyError.at(
            Location(file),
            "no HAZOP worksheet, LOPA worksheet or instrument list with rows was found",
            'Name its columns, as in --map "Why=Cause" --map "What happens=Consequence".',
        )
    return draft


def _check_sheet_names(sheets: list[SourceSheet], file: str, wanted: Sequence[str]) -> None:
    names = [sheet.name for sheet in sheets if sheet.name]
    for name in wanted:
        if without_case(name) not in map(without_case, names):
            in_file = listed([quoted(other) for other in names], 20) or "none"
            raise UsageError(f"{file} has no sheet {quoted(name)}. It has {in_file}.")


def _why_skipped(sheet: SourceSheet, wanted: Sequence[str]) -> str:
    if wanted and without_case(sheet.name) not in map(without_case, wanted):
        return "was not chosen"
    if not wanted and letters_and_digits(sheet.name) in _DERIVED:
        return "holds results"
    return ""


def _check_mapped_headers(headers: list[tuple[int, tuple[str, ...]]], file: str, mapping: Mapping[str, str]) -> None:
    known = {name for index, labels in headers for name in map_names(index, labels)}
    for name in mapping:
        if name not in known:
            titles = [quoted(" ".join(labels)) for _, labels in headers if labels]
            in_file = listed(list(dict.fromkeys(titles)), 40)
            raise UsageError(f"--map: {file} has no header {quoted(name)}. Its headers are {in_file}.")


class _SheetImport:
    def __init__(self, draft: Draft, sheet: SourceSheet, mapping: Mapping[str, str], mark: DecimalMark) -> None:
        self.draft = draft
        self.report = draft.report
        self.sheet = sheet
        self.mapping = mapping
        self.mark = mark
        self.readers: dict[str, RecordReader] = {}

    def read(self, titles: list[int], sections: list[HeadedRows]) -> bool:
        """Adds the sheet to the draft. Returns whether it held any table."""
        for section in sections:
            by_table = self.columns(section)
            roles = {table: {column.role for column in columns} - {""} for table, columns in by_table.items()}
            tables = tables_for(roles, self.sheet.name or PurePosixPath(self.sheet.grid.file).stem)
            for table in tables:
                if table not in self.readers:
                    self.readers[table] = RecordReader(table, self.sheet, self.report)
                    for line in titles:
                        self.readers[table].read_title(line)
                self.rows(table, by_table[table], section, is_shared=len(tables) > 1)
            if not tables and len(sections) > 1 and section.lines:
                where = f"{self.sheet.where(section.lines[0])} to {section.lines[-1]}"
                self.report.unused.append(f"{where}: the header above them is of no table that can be imported")
        for reader in self.readers.values():
            for node, cells in reader.nodes.items():
                self.draft.add("nodes", DraftRow(self.sheet.name or node, {"node": node, **cells}))
        return bool(self.readers)

    def columns(self, section: HeadedRows) -> dict[str, list[SourceColumn]]:
        """The columns as each table would read them."""

        @cache
        def cells(column: int) -> list[str]:
            own = (line for line in section.lines if (line, column) not in self.sheet.covered)
            texts = [self.sheet.text(line, column) for line in own]
            return [text for text in texts if text]

        width = max((len(self.sheet.rows[line]) for line in section.lines), default=0)
        labels = section.labels + [()] * (width - len(section.labels))
        by_table = {table: read_columns(table, labels, self.mapping, cells) for table in IMPORTED}
        for index in section.struck:
            for columns in by_table.values():
                if not columns[index].chosen:
                    columns[index].role = ""
            self.report.assume("a column whose header is struck out is kept as text", quoted(" ".join(labels[index])))
        return by_table

    def rows(self, table: str, columns: list[SourceColumn], section: HeadedRows, *, is_shared: bool) -> None:
        """`is_shared`: the same rows feed both the HAZOP and the LOPA."""
        count = 0
        for record in self.readers[table].records(columns, section.lines):
            row = draft_row(table, columns, record, self.mark)
            numbers = {"frequency", "tolerable_frequency", "ipls", "modifiers", "sif"}
            if table == "lopa" and is_shared and not (row.doubts or numbers & set(row.cells)):
                continue  # a scenario that was not taken to LOPA; its HAZOP row has every cell
            if table == "hazop" and "node" not in row.cells and not _UNNAMED.fullmatch(self.sheet.name):
                row.cells["node"] = self.sheet.name
                row.identity = (self.sheet.name, *row.identity[1:])
                self.report.assume("the sheet's name gives the node", self.sheet.name)
            self.draft.add(table, row)
            count += 1
        self.report_columns(table, columns, section, count)

    def report_columns(self, table: str, columns: list[SourceColumn], section: HeadedRows, count: int) -> None:
        source = f"Sheet {quoted(self.sheet.name)}" if self.sheet.name else "The table"
        self.report.mapped.append(f"{source} -> {table}, {counted(count, 'row')}")
        kept = []
        for column in columns:
            if _is_understood(table, column):
                self.draft.understood.add((table, column.header))
            if column.role in RESULTS and table in ("hazop", "lopa"):
                kept.append(f"{quoted(column.header)} (the file's own result)")
            elif not is_kept(table, column, columns) or column.names:
                self.report.mapped.append(f"  {column.header} -> {_target(table, column)}")
            elif column.labels or any(self.sheet.text(line, column.index) for line in section.lines):
                kept.append(quoted(column.header))
        if kept:
            self.report.extra.append(f"{source} -> {table}: {', '.join(kept)}")


def _is_understood(table: str, column: SourceColumn) -> bool:
    """Whether the cells that it leaves in an extra column are plainly text, as the file's own results are."""
    if not column.role:
        return column.chosen or (table == "lopa" and column.header in _EXPORTED)
    return column.role in FACTORS or column.role not in TABLES[table].model_fields


def _target(table: str, column: SourceColumn) -> str:
    """Where the column goes, in the words of the report."""
    kind = TABLES[table]
    role = column.role
    if role in ("guide_word", "parameter"):
        return f"Deviation ({role.replace('_', ' ')})"
    name = kind.label(role) if role in kind.model_fields else role.replace("_", " ").replace("pfd", "PFD")
    if column.names:
        name += f" of {quoted(column.names.header)}"
    if column.unit and role not in ("service", "tag"):
        name += f", in {column.unit}"
    return name
