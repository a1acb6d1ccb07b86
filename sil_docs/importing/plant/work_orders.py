"""Work orders as records of proof tests. Each order that is left out is counted, and each failed one is named."""

import re
from dataclasses import dataclass, replace

from sil_docs.importing.draft import Draft, DraftRow
from sil_docs.importing.plant import order_words as words
from sil_docs.importing.plant.known_tags import known_sifs, known_tags
from sil_docs.importing.plant.notes import Notes, report_columns
from sil_docs.importing.plant.order_cells import (
    NOT_FINISHED,
    LeftOutError,
    date_of_test,
    failure_codes,
    has_failed,
    kind_of_test,
    results_of,
    texts_of,
)
from sil_docs.importing.plant.table import Table
from sil_docs.importing.plant.tag_lists import read_tags
from sil_docs.importing.request import Request
from sil_docs.model.display import counted, listed
from sil_docs.model.location import StudyError, quoted
from sil_docs.model.study import Study

TABLE = "records/proof_tests"
_COPIED = ("work_order", "tester", "procedure", "notes")
_LEVEL = re.compile(r"[-/._\\ :>]+")  # between the levels of a functional location
_REPEAT = "as repeats"


@dataclass(frozen=True)
class _Test:
    """What tells the test of one tag from another."""

    order: str
    subject: str
    date: str
    kind: str
    as_found: str
    as_left: str

    @property
    def failed(self) -> bool:
        return "fail" in (self.as_found, self.as_left)

    @property
    def left_working(self) -> bool:
        return (self.as_left or self.as_found) == "pass"


class OrderReader:
    def __init__(self, request: Request, draft: Draft) -> None:
        self.study = request.study
        self.draft = draft
        self.notes = Notes()
        self.tags = known_tags(self.study)
        self.sifs = known_sifs(self.study)
        self.taken: dict[str, list[_Test]] = {}  # by tag or SIF
        self.in_study: dict[str, list[_Test]] = {}
        for record in self.study.proof_tests.values():
            for written in record.tag or (record.sif,):
                name = self.tags.find(written) or self.sifs.find(written) or written
                test = _Test(
                    record.work_order, name, str(record.date), record.kind, record.as_found, record.as_left or ""
                )
                self.in_study.setdefault(name, []).append(test)
        self.locations: dict[str, set[str]] = {}  # by tag: the functional locations that end in it

    def read(self, table: Table) -> None:
        _settle_columns(table)
        for line in table.lines:
            for text in texts_of(table, line, "tag"):
                if tag := self.tags.find(text) or self.tag_at_the_end(text):
                    self.locations.setdefault(tag, set()).add(_above(text, tag))
        left_out: dict[str, list[str]] = {}
        rows: dict[int, DraftRow] = {}
        # Failed tests come first, so that of two rows that contradict each other the failure is kept.
        for line in sorted(table.lines, key=lambda line: not has_failed(table, line)):
            try:
                rows[line] = self.record(table, line)
            except LeftOutError as reason:
                name = table.text(line, "work_order") or table.sheet.where(line)
                left_out.setdefault(reason.why, []).append(f"{name} ({' '.join(texts_of(table, line, 'tag')[:1])})")
                self.warn_of(table, line, reason)
        for line in sorted(rows):
            self.draft.add(TABLE, rows[line])
        report = self.draft.report
        names = {column: words.NAMES[column.role] for column in table.columns if column.role in words.NAMES}
        report_columns(table, TABLE, len(rows), names, report)
        for why, orders in left_out.items():
            report.unused.append(f"{counted(len(orders), 'order')} left out {why}: {listed(orders, 8)}")
        if not self.study.instruments:
            report.warnings.append("The study has no tags yet, so the tests of other equipment could not be left out.")

    def warn_of(self, table: Table, line: int, reason: LeftOutError) -> None:
        where = f"The order in {table.sheet.where(line)} is left out {reason.why}"
        detail = f" ({reason.detail})" if reason.detail else ""
        said = " ".join(text for role in ("as_found", "as_left", "notes") for text in texts_of(table, line, role))
        may_have_failed = has_failed(table, line) or words.may_have_failed(said) or failure_codes(table, line)
        if reason.why != _REPEAT and may_have_failed:
            self.draft.report.warnings.append(f"A FAILURE may be missing. {where}{detail}: {table.row_text(line)}")
        elif reason.why == NOT_FINISHED and (order := self.recorded_order(table, line)):
            advice = "If that test was not done, give its record a reason under Void"
            self.draft.report.warnings.append(f"{where}{detail}, and the study has a record of {order}. {advice}")
        elif reason.detail:
            self.notes.warn(f"left out {reason.why}", f"{table.sheet.where(line)}{detail}")

    def recorded_order(self, table: Table, line: int) -> str:
        """The row's order, if an earlier export gave it as a test that was done."""
        orders = {test.work_order for test in self.study.proof_tests.values() if not test.void}
        return next((text for text in texts_of(table, line, "work_order") if text in orders), "")

    def record(self, table: Table, line: int) -> DraftRow:
        """Raises LeftOutError."""
        row = DraftRow(table.sheet.where(line))
        row.cells |= self.subject(table, line)
        if table.having("status") and not words.is_finished(" ".join(texts_of(table, line, "status"))):
            raise LeftOutError(NOT_FINISHED)
        said = [text for role in ("description", "work_type", "procedure") for text in texts_of(table, line, role)]
        if words.says_not_done(said + texts_of(table, line, "notes")) and not has_failed(table, line):
            raise LeftOutError(NOT_FINISHED, "its text says so")
        row.cells["kind"] = kind_of_test(table, line)
        for column in table.columns:
            if column.role and (fault := table.fault(line, column)):
                raise LeftOutError("because a cell cannot be read", fault)
        row.cells["date"] = date_of_test(table, line, self.study)
        row.cells |= results_of(table, line)
        for role in _COPIED:
            if texts := texts_of(table, line, role):
                row.cells[role] = "; ".join(texts)
        self.check_is_new(row)
        if row.cells["kind"] == "full" and not words.names_a_proof_test(said):
            self.draft.report.assume("a test of no stated kind is a full proof test", row.where)
        for column in table.columns:
            text = table.sheet.text(line, column.index)
            is_plain = column.role in ("as_found", "as_left") and text.casefold().startswith(("pass", "fail"))
            is_held = column.role in (*_COPIED, "date") or text in row.cells.values() or (is_plain and len(text) < 7)
            if text and not is_held:
                header = f"Imported {column.header}" if column.role else column.header
                row.keep(header, text)
                self.draft.understood.add((TABLE, header))
        if row.cells["as_found"] == "pass":
            self.warn_of_faults(table, line)
        return row

    def warn_of_faults(self, table: Table, line: int) -> None:
        """A device that was put right during its test is often booked as a pass. Each gets a line of its own."""
        remarks = [column for column in table.columns if column.role in ("notes", "")]
        texts = [" ".join(table.sheet.text(line, column.index).split()) for column in remarks]
        if faults := [text for text in texts if words.may_have_failed(text)]:
            self.draft.report.warnings.append(
                f"{table.sheet.where(line)}: a test passed, but its notes speak of a fault. "
                f"If it was found failed, correct As found: {'; '.join(faults)}"
            )

    def subject(self, table: Table, line: int) -> dict[str, str]:
        texts = texts_of(table, line, "tag")
        for text in texts:
            if tags := self.tags_named(text, table.sheet.where(line)):
                return {"tag": "; ".join(tags)}
        # An order for one tag is never taken for a test of its whole SIF.
        for text in texts or texts_of(table, line, "sif"):
            if sif := self.sifs.find(text):
                return {"sif": sif}
        if texts and not self.study.instruments:
            return {"tag": "; ".join(read_tags(texts[0]).tags or texts[:1])}
        mentioned = [
            word for text in texts_of(table, line, "description") for word in text.split() if self.tags.find(word)
        ]
        near = [tag for text in texts if (tag := self.tag_at_the_end(text))] + mentioned
        raise LeftOutError("as for other equipment", f"it may be about {near[0]}" if near else "")

    def tags_named(self, text: str, where: str) -> list[str]:
        tag = self.tags.find(text)
        if not tag and (tag := self.tag_at_the_end(text)):
            # 30-PT-102 may be the PT-102 of another unit, and so may one of two locations that end alike.
            is_other_unit = _above(text, tag).isdecimal() or len(self.locations[tag] - {""}) > 1
            tag = "" if is_other_unit else tag
        if tag:
            if tag != text:
                self.notes.warn(
                    "an order is taken for the tag that its equipment stands for", f"{quoted(text)} as {tag}"
                )
            return [tag]
        if not re.search(r"[,/&;\s]", text):
            return []
        tag_list = read_tags(text)
        tags = [self.tags.find(written) for written in tag_list.tags]
        is_plain_list = len(tags) > 1 and not tag_list.problem and not tag_list.guesses
        if not (is_plain_list and any(tags)):
            return []
        if not all(tags):
            self.notes.warn("of the tags of an order, only those of the study are recorded", f"{where} {quoted(text)}")
        return list(dict.fromkeys(filter(None, tags)))

    def tag_at_the_end(self, location: str) -> str:
        """The tag in which a functional location ends, as GC1-100-PT-102 does in PT-102."""
        first, *others = re.split("[,/&;]", location)
        if others and self.tags.find(first):
            return ""  # a list of tags
        for gap in _LEVEL.finditer(location[:100]):
            if tag := self.tags.find(location[gap.end() :]):
                return tag
        return ""

    def check_is_new(self, row: DraftRow) -> None:
        """Takes from the row each tag whose test is known already. Raises LeftOutError where none is left."""
        cells = row.cells
        field = "tag" if "tag" in cells else "sif"
        values = (cells["date"], cells["kind"], cells["as_found"], cells.get("as_left", ""))
        tests = [_Test(cells.get("work_order", ""), name, *values) for name in cells[field].split("; ")]
        tests = [test for test in tests if not self.is_repeat(test)]
        if not tests:
            raise LeftOutError(_REPEAT)
        for test in tests:
            same_day = [other for other in self.taken.get(test.subject, []) if other.date == test.date]
            for other in (*self.in_study.get(test.subject, []), *same_day):
                if test.order and (other.order, other.kind) == (test.order, test.kind):
                    detail = f"{test.order} is there already, as {other.as_found} on {other.date}"
                    if not test.failed:
                        raise LeftOutError("because it contradicts a record of the same order", detail)
                    self.notes.warn("a failed test is added beside another record of its order", detail)
        for test in tests:
            self.taken.setdefault(test.subject, []).append(test)
        cells[field] = "; ".join(test.subject for test in tests)

    def is_repeat(self, test: _Test) -> bool:
        """A record that was typed by hand may lack the order, and may have gained its As left since."""
        if test in self.taken.get(test.subject, []):
            return True
        for other in self.in_study.get(test.subject, []):
            is_same_order = test.order == other.order or not (test.order and other.order)
            is_same_test = (test.date, test.kind, test.as_found) == (other.date, other.kind, other.as_found)
            if is_same_order and is_same_test and (test.as_left != "fail" or not other.left_working):
                return True
        return False

    def report_total(self, study: Study) -> None:
        before = len(self.study.proof_tests)
        self.draft.report.compared.append(
            f"The study had {counted(before, 'proof test')}, and has {len(study.proof_tests)} with this file."
        )


def _settle_columns(table: Table) -> None:
    """A column that --map names wins, and a plain header wins over a vague one."""
    for vague, plain in (("any_date", "date"), ("result", "as_found")):
        role = plain if not table.having(plain) else ""
        for column in table.having(vague):
            table.columns[column.index] = replace(column, role=role or ("overall" if vague == "result" else ""))
    for role in words.NAMES:
        if any(column.chosen for column in table.having(role)):
            for column in table.having(role):
                if not column.chosen:
                    table.columns[column.index] = replace(column, role="")
    for roles in (("tag", "sif"), ("date",), ("as_found",)):
        if not any(map(table.having, roles)):
            name = words.NAMES[roles[0]]
            headers = listed([quoted(column.header) for column in table.columns], 30)
            hint = f'Name it, as in --map "Their header={name}", or export it too. The headers are {headers}.'
            message = f"these work orders have no column that is known as {quoted(name)}, and a proof test needs one"
            raise StudyError.at(table.sheet.grid.at(table.sheet.grid.first_line), message, hint)


def _above(location: str, tag: str) -> str:
    """The levels of a functional location that stand before the tag, as letters and digits."""
    return re.sub(r"[\W_]", "", location)[: -len(re.sub(r"[\W_]", "", tag))]
