"""One sheet into the draft: its columns, its rows, and the report on both."""

from functools import cache
from pathlib import PurePosixPath

from sil_docs.importing import equipment
from sil_docs.importing.again.export_marks import RESULT_HEADERS
from sil_docs.importing.banners import TITLE, names_a_node
from sil_docs.importing.categories import lopa_rows
from sil_docs.importing.cells import without_blanks
from sil_docs.importing.column_roles import read_columns, takes_a_unit
from sil_docs.importing.columns import FACTORS, KINDS_OF_SHEET, VALUES, SourceColumn, first_with_role, row_class
from sil_docs.importing.contents import CellsOf
from sil_docs.importing.draft import Draft, DraftRow
from sil_docs.importing.frequency_columns import heed_titles
from sil_docs.importing.headers import HeadedRows, find_sections
from sil_docs.importing.ids import named_rows
from sil_docs.importing.lopa_titles import tolerable_in_titles
from sil_docs.importing.mapping import MapOptions
from sil_docs.importing.notation import footnote_doubts, frequency_in_event, has_weighty_notes, in_plain_notation
from sil_docs.importing.records import RecordReader
from sil_docs.importing.registers import name_layers
from sil_docs.importing.request import Request
from sil_docs.importing.rows import draft_row, is_kept
from sil_docs.importing.source_record import SourceRecord
from sil_docs.importing.source_sheet import SourceSheet, source_of
from sil_docs.importing.summaries import names_a_summary, repeats_rows
from sil_docs.importing.tables import close_call, missing_cause, tables_for, what_is_missing
from sil_docs.model.display import counted
from sil_docs.model.location import StudyError, quoted
from sil_docs.model.numbers import DecimalMark
from sil_docs.reading.table import uses_decimal_commas

_TAKEN_TO_LOPA = {"frequency", "tolerable_frequency", "ipls", "modifiers", "sif"}


class SheetImport:
    def __init__(self, draft: Draft, sheet: SourceSheet, request: Request, options: MapOptions) -> None:
        self.draft = draft
        self.report = draft.report
        self.sheet = sheet
        self.study = request.study
        self.options = options
        self.choices = options.for_sheet(sheet)
        self.mark: DecimalMark = request.mark
        if self.mark is None and uses_decimal_commas(sheet.grid):
            self.mark = "unsure"
        self.source = source_of(sheet)
        self.tolerable = ""  # the tolerable frequency that a title gives
        self.has_weighty_notes = has_weighty_notes(sheet)
        self.readers: dict[str, RecordReader] = {}
        self.titles, self.sections = find_sections(sheet, set(self.choices))
        titles = [sheet.name, *(text for line in self.titles for text in sheet.own(line).values())]
        self.is_summary = not request.sheets and any(map(names_a_summary, titles))
        for section in self.sections:
            options.note_header(sheet, self._labels(section))
        if not self.sections:
            options.note_other_sheet(sheet, is_taken=False)

    def _labels(self, section: HeadedRows) -> list[tuple[str, ...]]:
        width = max((len(self.sheet.rows[line]) for line in section.lines), default=0)
        return section.labels + [()] * (width - len(section.labels))

    def read(self) -> str:
        """Adds the sheet to the draft. If it holds no table, returns why."""
        if not self.sections:
            first_row = max((self.sheet.own(line) for line in self.titles[:10]), key=len)
            return f"has no row with two known headers; it starts with {quoted(' | '.join(first_row.values()))}"
        unread = []
        for section in self.sections:
            cells = self._cells_of(section)
            by_table = self._columns(section, cells)
            tables = tables_for(by_table, self.sheet.name or PurePosixPath(self.sheet.grid.file).stem)
            if len(tables) == 1 and self.is_summary and self._only_repeats(tables[0], by_table[tables[0]], cells):
                why = "is taken for a summary of rows that are read elsewhere, and is left out"
                self.report.warnings.append(f"{self.source} {why}")
                unread.append((section, "is a summary"))
                continue
            if doubt := close_call(tables, by_table, cells):
                self.report.warnings.append(f"{self.source} {doubt}")
            if tables == ["hazop", "lopa"]:
                _mark_columns_of_lopa(by_table["hazop"], by_table["lopa"])
            for table in tables:
                self._need_causes(table, by_table[table], section, cells)
                self._read_table(table, by_table[table], section, is_shared=len(tables) > 1)
            if not tables:
                unread.append((section, what_is_missing(by_table)))
        if not self.readers:
            return unread[0][1]
        for section, why in unread:
            if section.lines:
                self.report.unused.append(f"{self.sheet.where(section.lines[0])} to {section.lines[-1]} {why}")
        for reader in self.readers.values():
            reader.report_idle_banners()
            for node, cells_of_node in reader.nodes.items():
                self.draft.add("nodes", DraftRow(self.sheet.name or node, {"node": node, **cells_of_node}))
        return ""

    def _only_repeats(self, table: str, columns: list[SourceColumn], cells: CellsOf) -> bool:
        return repeats_rows(table, columns, cells, self.draft.tables.get(table, []))

    def _cells_of(self, section: HeadedRows) -> CellsOf:
        """The texts in each column, less the headings and remarks that have a line to themselves."""
        entries = [line for line in section.lines if list(self.sheet.own(line)) != [0]] or section.lines

        @cache
        def cells(column: int) -> list[str]:
            own = (line for line in entries if (line, column) not in self.sheet.covered)
            texts = [self.sheet.text(line, column) for line in own]
            return [text for text in texts if text]

        return cells

    def _columns(self, section: HeadedRows, cells: CellsOf) -> dict[str, list[SourceColumn]]:
        """The columns as each table would read them."""
        labels = self._labels(section)
        by_table = {table: read_columns(table, labels, self.choices, cells, self.study) for table in KINDS_OF_SHEET}
        for index in section.struck:
            for columns in by_table.values():
                if not columns[index].chosen:
                    columns[index].role = ""
            self.report.assume("a column whose header is struck out is kept as text", quoted(" ".join(labels[index])))
        return by_table

    def _need_causes(self, table: str, columns: list[SourceColumn], section: HeadedRows, cells: CellsOf) -> None:
        hint = missing_cause(table, columns, cells)
        if hint and section.lines:
            if self.sheet.name:
                hint += " To leave this sheet out, choose the others with --sheet."
            message = f"no column of this {table.upper()} worksheet is recognised as the cause, so nothing was imported"
            raise StudyError.at(self.sheet.grid.at(section.header_line), message, hint)
        if table == "lopa" and not first_with_role(columns, "initiating_event"):
            self.report.warnings.append(f"{self.source} has no column of initiating events")
        if table == "lopa" and not first_with_role(columns, "frequency"):
            option = '--map "Their header=Frequency (/yr)"'
            self.report.warnings.append(f"{self.source} has no column that is known as the frequency; see {option}")

    def _read_table(self, table: str, columns: list[SourceColumn], section: HeadedRows, *, is_shared: bool) -> None:
        """`is_shared`: the same rows feed two tables, as the HAZOP and the LOPA."""
        if table not in self.readers:
            self.readers[table] = RecordReader(table, self.sheet, self.report)
            if table == "lopa" and not (
                is_shared or first_with_role(columns, "tolerable_frequency", "category", "severity")
            ):
                self._take_tolerable_from_titles()
            self.readers[table].read_titles(self.titles, columns)
        if table == "lopa":
            heed_titles(columns, [" ".join(self.sheet.own(line).values()) for line in self.titles])
        if table == "devices":
            remarks = [line for line in section.lines if len(self.sheet.own(line)) == 1]
            titles = [" ".join(self.sheet.own(line).values()) for line in (*self.titles, *remarks)]
            titles += [
                heading for column in columns if column.role.startswith("lambda") for heading in column.labels[:-1]
            ]
            equipment.take_unit_from_titles(columns, titles, self._cells_of(section))
        records = list(self.readers[table].records(columns, section))
        if table == "instruments":
            records = equipment.sis_records(records, columns, self.study, self.report)
        rows = [row for record in records for row in self._rows(table, columns, record)]
        if table == "lopa" and is_shared:  # a scenario that was not taken to LOPA has every cell in its HAZOP row
            rows = [row for row in rows if row.doubts or _TAKEN_TO_LOPA & set(row.cells)]
        elif table == "layers":
            name_layers(rows, self.report)
        rows = named_rows(table, rows, self.report)
        if table == "instruments":
            equipment.warn_of_fail_actions(rows, columns, self.report)
            equipment.add_models(rows, columns, self.draft, self.study)
        for row in rows:
            self.draft.add(table, row)
        if rows and table in ("hazop", "lopa"):
            self._note_blank_columns(table, columns, self._cells_of(section))
        self.options.note_columns(self.sheet, table, columns)
        self._report_columns(table, columns, section, len(rows))

    def _note_blank_columns(self, table: str, columns: list[SourceColumn], cells: CellsOf) -> None:
        """A new table gets them too. Otherwise the first revision that fills one would add a cell to every row."""
        kind = row_class(table)
        for column in columns:
            if column.role in kind.model_fields and not without_blanks(cells(column.index)):
                self.draft.blank_columns.setdefault(table, []).append(kind.label(column.role))

    def _take_tolerable_from_titles(self) -> None:
        given = tolerable_in_titles(self.sheet, self.titles, self.mark)
        if given and len(self.sections) == 1:
            line, self.tolerable = given
            guess = f"{quoted(self.tolerable)} is taken for the tolerable frequency of every row"
            self.report.warnings.append(f"{self.sheet.where(line)}: {guess}")
            if len(self.sheet.own(line)) <= 2:  # it says nothing else
                self.titles.remove(line)

    def _lopa_rows(self, columns: list[SourceColumn], record: SourceRecord) -> list[DraftRow]:
        if not self.sheet.is_of_forms:  # a form hands on a number that it cannot read without the unit of its label
            record = in_plain_notation(columns, record, self.report, keeps_marks=self.has_weighty_notes)
        rows = list(lopa_rows(columns, record, self.mark, self.report))
        for row in rows:
            if self.has_weighty_notes:
                row.doubts += footnote_doubts(columns, record)
            if TITLE in record.banners:
                row.cells.setdefault("sif", record.banners[TITLE])  # no part of a made id, as for a node
            if not first_with_role(columns, "frequency"):
                frequency_in_event(row, first_with_role(columns, "initiating_event"), self.report)
            if self.tolerable:
                row.cells["tolerable_frequency"] = self.tolerable
        return rows

    def _rows(self, table: str, columns: list[SourceColumn], record: SourceRecord) -> list[DraftRow]:
        if table == "lopa":
            return self._lopa_rows(columns, record)
        row = draft_row(table, columns, record, self.mark, self.report)
        if table == "hazop" and "node" not in row.cells and names_a_node(self.sheet.name):
            row.cells["node"] = self.sheet.name
            row.identity = (self.sheet.name, *row.identity[1:])
            if TITLE not in record.banners:
                self.report.warnings.append(f"The name of the sheet {quoted(self.sheet.name)} is taken for its node")
        has_own_node = record.text(first_with_role(columns, "node")) and "node no." not in record.banners
        if TITLE in record.banners and not has_own_node:
            row.cells["node"] = record.banners[TITLE]  # no part of a made id, so that older imports keep theirs
        return [row]

    def _report_columns(self, table: str, columns: list[SourceColumn], section: HeadedRows, count: int) -> None:
        self.report.mapped.append(f"{self.source} -> {table}, {counted(count, 'row')}")
        kept = []
        for column in columns:
            self.report.warnings += [f"{self.source}: {guess}" for guess in column.guesses]
            if _is_understood(table, column):
                self.draft.understood.add((table, column.header))
            if column.is_result:
                kept.append(f"{quoted(column.header)} (the file's own result)")
            elif not is_kept(table, column, columns) or column.names or column.role in ("unit", "fail_action"):
                self.report.mapped.append(f"  {column.header} -> {_target(table, column)}")
            elif column.labels or any(self.sheet.text(line, column.index) for line in section.lines):
                kept.append(quoted(column.header))
        if kept:
            self.report.extra.append(f"{self.source} -> {table}: {', '.join(kept)}")


def _mark_columns_of_lopa(hazop: list[SourceColumn], lopa: list[SourceColumn]) -> None:
    """A further modifier starts no HAZOP row, and a frequency that the LOPA reads needs no warning."""
    for column, in_lopa in zip(hazop, lopa, strict=True):
        column.is_of_lopa = in_lopa.role in (*FACTORS, *VALUES)
        if in_lopa.role == "frequency" and not column.role:
            column.guesses.clear()


def _is_understood(table: str, column: SourceColumn) -> bool:
    """Whether the cells that it leaves in an extra column are plainly text, as the file's own results are."""
    if not column.role:
        return column.chosen or column.is_result or (table == "lopa" and column.header in RESULT_HEADERS["LOPA"])
    is_of_category = column.role == "tolerable_frequency" and bool(column.category)
    return column.role in FACTORS or is_of_category or column.role not in row_class(table).model_fields


def _target(table: str, column: SourceColumn) -> str:
    """Where the column goes, in the words of the report."""
    kind = row_class(table)
    role = column.role
    if role in ("guide_word", "parameter"):
        return f"Deviation ({role.replace('_', ' ')})"
    name = kind.label(role) if role in kind.model_fields else role.replace("_", " ").replace("pfd", "PFD")
    if column.names:
        name += f" of {quoted(column.names.header)}"
    if column.unit and takes_a_unit(table, role):
        name += f", in {column.unit}"
    return name
