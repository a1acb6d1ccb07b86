"""The rows under a header as records: merged cells resolved, banners applied, continuation rows joined."""

from collections.abc import Iterator

from sil_docs.importing import banners
from sil_docs.importing.banners import TITLE
from sil_docs.importing.cells import joined
from sil_docs.importing.columns import FACTORS, SourceColumn, first_with_role
from sil_docs.importing.contents import says_something
from sil_docs.importing.draft import ImportReport
from sil_docs.importing.headers import HeadedRows
from sil_docs.importing.joining import OUTLINE, changed_columns, joins
from sil_docs.importing.lopa_titles import sif_in_title
from sil_docs.importing.no_credit import heads_unclaimed_layers, names_a_total
from sil_docs.importing.source_record import RecordCell, RecordLine, SourceRecord
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.model.entry import letters_and_digits, without_case
from sil_docs.model.location import quoted

_DITTO = ('"', "''", "〃", "”", "ditto", "as above", "same as above", "see above", "-do-", "dito", "s.o")
_TOTALS = ("total", "totals", "subtotal", "grandtotal", "sum")
_OF_AN_ENTRY = ("deviation", "cause", "consequence", "initiating_event", "safeguards", "recommendation", *FACTORS)
_CALCULATED_WITH = ("sif", "category", "severity", "tolerable_frequency", "frequency", "count")


class RecordReader:
    """Reads one table from one sheet. Banners hold from one section of the sheet to the next."""

    def __init__(self, table: str, sheet: SourceSheet, report: ImportReport) -> None:
        self.table = table
        self.sheet = sheet
        self.report = report
        self.banners: dict[str, str] = {}
        self.nodes: dict[str, dict[str, str]] = {}  # what banners say about each node
        self.has_named_nodes = False
        self.has_entries = False
        self.idle_banners: dict[str, int] = {}  # by field: the line of a banner that no entry has followed yet
        self.merged_down: set[int] = set()  # the columns that have a cell merged over several lines
        for (line, column), (top, _) in sheet.covered.items():
            if top < line:
                self.merged_down.add(column)

    def read_titles(self, lines: list[int], columns: list[SourceColumn]) -> None:
        """Reads the lines above the first header. The last of them may be the title of a node."""
        for line in lines:
            is_taken = self._take_banner(line) or (line == lines[-1] and self._take_title(columns, line))
            if not is_taken:
                self._leave(line, "stands outside the table")

    def records(self, columns: list[SourceColumn], section: HeadedRows) -> Iterator[SourceRecord]:
        """The entries under a header. Every other line is a banner, or is named in the report."""
        record: SourceRecord | None = None
        for line in section.lines:
            if line in section.titles and not self._take_banner(line):
                self._leave(line, "stands outside the table")
                continue
            is_above_header = line in section.above_headers
            if line in section.titles or self._take_if_no_entry(columns, line, is_above_header=is_above_header):
                if record and record.banners != self.banners:
                    yield record
                    record = None
                elif record and record.claimed_lines is None and self._ends_the_claims(line):
                    record.claimed_lines = len(record.lines)
                continue
            self.has_entries = True
            self.idle_banners.clear()
            cells = self._cells(columns, line, record)
            if record and self._continues(columns, cells, record, line):
                record.lines.append(cells)
                continue
            if record:
                self._inherit(columns, cells, record, line)
                yield record
            record = SourceRecord(self.sheet.where(line), dict(self.banners), [cells])
        if record:
            yield record

    def report_idle_banners(self, *fields: str) -> None:
        """Names the banners of those fields, or of any, that no entry stands under."""
        for field in list(self.idle_banners):
            if field in fields or not fields:
                self._leave(self.idle_banners.pop(field), "has no row under it")

    def _warn(self, line: int, guess: str) -> None:
        self.report.warnings.append(f"{self.sheet.where(line)}: {guess}")

    def _set_banner(self, field: str, value: str, line: int) -> None:
        if field in ("node", TITLE):
            self.report_idle_banners()
            self.banners = {}
        self.report_idle_banners(field)
        self.banners[field] = value
        self.idle_banners[field] = line

    def _assume(self, what: str, line: int) -> None:
        self.report.assume(what, self.sheet.where(line))

    def _leave(self, line: int, why: str) -> None:
        text = " | ".join(self.sheet.own(line).values())
        if text:
            self.report.unused.append(f"{self.sheet.where(line)} {why}: {text}")

    def _take_banner(self, line: int) -> bool:
        """Whether the line is a banner, which then holds from here on."""
        texts = list(self.sheet.own(line).values())
        banner = banners.read_banner(self.table, texts)
        if banner is None:
            return self._take_sif_title(line)
        node = self.banners.get("node") or self.banners.get(TITLE)
        if banner.field == "node" and line in self.sheet.node_titles:
            label, title = self.sheet.node_titles[line]
            self._set_banner(TITLE, title, line)
            self.banners["node no."] = label
            self.has_named_nodes = True
        elif banner.field not in ("design_intent", "drawings"):
            self._set_banner(banner.field, banner.value, line)
            self.has_named_nodes |= banner.field == "node"
            if banner.field == "node" and (name := banners.node_among_others(texts)):
                self.banners[TITLE] = name
        elif node:
            cells = self.nodes.setdefault(node, {})
            if banner.value not in cells.get(banner.field, "").split("\n"):  # a printed page may repeat it
                cells[banner.field] = joined("\n", cells.get(banner.field, ""), banner.value)
        else:
            return False  # it describes a node, and there is none yet
        place = f"{self.sheet.where(line)} ({quoted(banner.value)})"
        self.report.assume(f"a banner gives the {banner.field.replace('_', ' ')}", place)
        return True

    def _take_sif_title(self, line: int) -> bool:
        cells = list(self.sheet.own(line).values())
        sif = sif_in_title(cells) if self.table == "lopa" else ""
        if sif:
            self._set_banner(TITLE, sif, line)
            self._warn(line, f"{quoted(sif)} is taken for the SIF of the rows under {quoted(' | '.join(cells))}")
        return bool(sif)

    def _lacks_nodes(self, columns: list[SourceColumn]) -> bool:
        return self.table == "hazop" and not (self.has_named_nodes or first_with_role(columns, "node"))

    def _take_deviation(self, columns: list[SourceColumn], text: str, line: int) -> bool:
        """Whether a title under a node is the deviation, or the parameter, that the table has no column for."""
        banner = banners.deviation_in_title(text) if self.has_named_nodes else None
        if not banner or first_with_role(columns, "deviation", "parameter"):
            return False
        self._set_banner(banner.field, banner.value, line)
        self._warn(line, f"the title {quoted(text)} is taken for the {banner.field} of the rows under it")
        return True

    def _take_title(self, columns: list[SourceColumn], line: int) -> bool:
        """Whether the line above a header names the node. On a named sheet, only a numbered title does."""
        text, *others = self.sheet.own(line).values() or [""]
        if not others and self._take_deviation(columns, text, line):
            return True
        node = banners.node_in_title(text)
        if others or not node or not self._lacks_nodes(columns):
            return False
        if banners.names_a_node(self.sheet.name) and not (banners.OUTLINE_NUMBER.match(text) or self.banners):
            return False
        self._set_banner(TITLE, node, line)
        self._warn(line, f"the title {quoted(text)} is taken for the node of the rows under it")
        return True

    def _take_if_no_entry(self, columns: list[SourceColumn], line: int, *, is_above_header: bool) -> bool:
        """Whether the line is a banner, a heading, a total or the like, which is then dealt with."""
        own = self.sheet.own(line)
        if not own:
            return True
        column = min(own)
        text = own[column]
        role = columns[column].role
        is_wide = all(self.sheet.source(line, column + step) == (line, column) for step in (1, 2))
        # Under a column of nodes, "Node 2" with a deviation beside it is an entry.
        most_cells = 1 if role == "node" and not text.endswith(":") else 4
        if (column == 0 or is_wide) and len(own) <= most_cells and self._take_banner(line):
            return True
        if names_a_total(text) and self._is_only_a_total(columns, own):
            self._leave(line, "holds totals")
            return True
        if len(own) > 3 and list(own.values()) == [str(number) for number in range(1, len(own) + 1)]:
            self._leave(line, "numbers the columns")
            return True
        if len(own) > 1:
            return False
        if self.table == "lopa" and heads_unclaimed_layers(text):
            self._leave(line, "is a heading")
            return True
        if (is_wide and column <= 1) or (column == 0 and role == "id" and " " in text and self.table != "layers"):
            self._take_heading(columns, line, text, is_above_header=is_above_header)
            return True
        if column == 0 and banners.is_remark(text):
            self._leave(line, "is a remark")
            return True
        return column == 0 and is_above_header and TITLE in self.banners and self._take_title(columns, line)

    def _ends_the_claims(self, line: int) -> bool:
        first = next(iter(self.sheet.own(line).values()), "")
        return names_a_total(first) or heads_unclaimed_layers(first)

    def _is_only_a_total(self, columns: list[SourceColumn], own: dict[int, str]) -> bool:
        """Whether the rest of a line that starts like a total has no words of an entry."""
        first, *rest = own
        if self.table != "lopa" and letters_and_digits(own[first]) not in _TOTALS:
            return False  # elsewhere, "All" and "Required" may be entries
        in_words = [column for column in rest if says_something(own[column]) and not names_a_total(own[column])]
        return not any(columns[column].role in _OF_AN_ENTRY for column in in_words)

    def _take_heading(self, columns: list[SourceColumn], line: int, text: str, *, is_above_header: bool) -> None:
        """In a HAZOP that names its nodes in no other way, and that starts with a heading, a heading is a node."""
        last_line, _ = self.sheet.grid.rows[-1]
        starts_with_heading = not self.has_entries or "node" in self.banners or TITLE in self.banners
        is_in_place = starts_with_heading or is_above_header or banners.OUTLINE_NUMBER.match(text)
        if not self._lacks_nodes(columns) or line == last_line:
            self._leave(line, "is a heading or a remark")
        elif not (is_in_place and banners.can_be_node(text)):
            self._leave(line, "is a remark")
            self._warn(line, f"{quoted(text)} is taken for a remark. If it is a node, start it with 'Node:'")
        else:
            name = " ".join(text.split())
            is_like_title = TITLE in self.banners
            self._set_banner("node", name, line)
            if is_like_title or is_above_header:
                self.banners[TITLE] = banners.node_in_title(name) or name
            self._warn(line, f"the heading {quoted(name)} is taken for the node of the rows under it")

    def _cells(self, columns: list[SourceColumn], line: int, above: SourceRecord | None) -> RecordLine:
        cells = {}
        for column in columns:
            source = self.sheet.source(line, column.index)
            _, source_column = source
            text = self.sheet.text(*source)
            if not text or source_column != column.index:
                continue
            struck = self.sheet.struck.get(source, "")
            cells[column.index] = RecordCell(text, source, self.sheet.grid.unreadable.get(source, ""), struck)
            if struck:
                self._assume(f"the struck-out {quoted(struck)} is left out", line)
            if above and _is_ditto(text) and len(above.cells(column)) == 1:
                cells[column.index] = above.cells(column)[0]
                self._assume("a ditto repeats the cell above", line)
        return cells

    def _continues(self, columns: list[SourceColumn], cells: RecordLine, record: SourceRecord, line: int) -> bool:
        verdict = joins(self.table, columns, cells, record)
        if verdict.guess:
            self._warn(line, verdict.guess)
        elif verdict.continues:
            self._assume("continues the row above", line)
        return verdict.continues

    def _inherit(self, columns: list[SourceColumn], cells: RecordLine, above: SourceRecord, line: int) -> None:
        """Fills the blank cells of a new record that mean "as above"."""
        roles = self._inherited_roles(columns, cells, above)
        for column in columns:
            # Where a column uses merges, its blanks are meant.
            is_open = column.role in roles and column.index not in cells and column.index not in self.merged_down
            if is_open and column.index in above.lines[0]:
                cells[column.index] = above.lines[0][column.index]
                reading = f"a blank {quoted(column.header)} repeats the cell above"
                text = quoted(cells[column.index].text)
                if column.role in _CALCULATED_WITH and self.table == "lopa":
                    self._warn(line, f"{reading}, {text}")
                else:
                    self.report.assume(reading, f"{self.sheet.where(line)} ({text})")

    def _inherited_roles(self, columns: list[SourceColumn], cells: RecordLine, above: SourceRecord) -> set[str]:
        outline = OUTLINE.get(self.table, ())
        changed = changed_columns(columns, cells, above)
        first_new = first_with_role(changed, *outline)
        ids = first_with_role(changed, "id")
        has_own_id = ids is not None and cells[ids.index].text != above.text(ids)
        on_its_left = columns[: first_new.index] if first_new else columns
        roles = {"node", *(column.role for column in on_its_left)}.intersection(outline)
        filled = {column.role for column in columns if column.index in cells}
        if has_own_id and not first_new:
            return set()
        if has_own_id and first_new and self.table == "lopa":
            # It may well have no SIF. But one more cause of the same consequence adds to the same SIF's target.
            has_same_consequence = "consequence" in roles and above.text(first_with_role(columns, "consequence"))
            if not has_same_consequence or first_new.role != "initiating_event":
                return set()
            roles -= {"hazop"}
        if self.table == "lopa":
            if not filled & {"initiating_event", "frequency"} and filled & {"category", "severity"}:
                roles |= {"initiating_event"}  # another category of the same cause
            if "initiating_event" in roles - filled and not filled & {"frequency", "count"}:
                roles |= {"frequency", "count"}
            if filled & {"consequence", "category", "severity"}:
                roles -= {"tolerable_frequency"}
        return roles


def _is_ditto(text: str) -> bool:
    return len(text) < 20 and without_case(text).rstrip(".") in _DITTO
