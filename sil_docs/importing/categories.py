"""A LOPA line with a tolerable frequency for each category, as one row for each."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from sil_docs.importing.cells import is_nothing, number
from sil_docs.importing.columns import SourceColumn, first_with_role
from sil_docs.importing.draft import DraftRow, ImportReport
from sil_docs.importing.rows import draft_row
from sil_docs.importing.source_record import SourceRecord
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.numbers import DecimalMark
from sil_docs.model.quantities import Frequency

_PEOPLE = re.compile(r"(?i)people|person|safety|health")


def lopa_rows(
    columns: list[SourceColumn], record: SourceRecord, mark: DecimalMark, report: ImportReport
) -> Iterator[DraftRow]:
    """One row, unless the record has values under several headers such as "TMEL Safety" and "TMEL Environment"."""
    targets = [column for column in columns if column.role == "tolerable_frequency"]
    given = [column for column in targets if any(not is_nothing(cell.text) for cell in record.cells(column))]
    own_category = record.text(first_with_role(columns, "category"))
    if own_category:
        matching = [column for column in given if column.category and _is_among(column.category, own_category)]
        given = _lowest(matching or [column for column in given if not column.category], record, mark, report)
    else:
        by_category: dict[str, list[SourceColumn]] = {}
        for column in given:
            by_category.setdefault(column.category, []).append(column)
        given = [column for alike in by_category.values() for column in _lowest(alike, record, mark, report)]
    if not any(column.category for column in targets):
        target = next(iter(given or targets), None)
        yield draft_row("lopa", _with_only(target, columns), record, mark, report)
        return
    if not given:
        if own_category:
            report.warnings.append(f"{record.where}: no tolerable frequency is given for {quoted(own_category)}")
        yield draft_row("lopa", _with_only(None, columns), record, mark, report)
    for column in given:
        row = draft_row("lopa", _with_only(column, columns), record, mark, report)
        if column.category and not own_category:
            row.cells["category"] = column.category
        if column is not given[0]:
            row.identity = (*row.identity, column.category)
            if "id" in row.cells:
                row.cells["id"] += f"-{column.category or 'other'}"
        if len(given) > 1:
            row.stated = {}  # the file does not say which category its result is for
            report.assume("a row with several tolerable frequencies gives a row for each category", row.where)
            _drop_modifiers_of_people(row, column, report)
        yield row


def _lowest(
    targets: list[SourceColumn], record: SourceRecord, mark: DecimalMark, report: ImportReport
) -> list[SourceColumn]:
    """The one column that asks for most. One that cannot be read may be that one, and leaves the row unknown."""
    if len(targets) < 2:
        return targets

    def frequency(column: SourceColumn) -> Fraction:
        try:
            return Frequency.parse(number(Frequency, record.text(column).lstrip("<≤= "), column.unit, mark)).exact
        except BadValue:
            return Fraction(0)

    numbers = [column for column in targets if re.match(r"\W*\d", record.text(column))]
    lowest = min(numbers or targets, key=frequency)
    report.warnings.append(f"{record.where}: of several tolerable frequencies, {quoted(lowest.header)} is the lowest")
    return [lowest]


def _is_among(category: str, names: str) -> bool:
    """`names` may be several, as in "Safety, Environment"."""
    return any(_is_same(category, name.strip()) for name in re.split(r"[,;/&+\n]| and ", names) if name.strip())


def _is_same(category: str, other: str) -> bool:
    if _PEOPLE.match(category) and (_PEOPLE.match(other) or other.casefold() == "p"):
        return True  # a P may also be Production, and the lower of the two is then taken
    return category.casefold().startswith(other[:3].casefold())  # Environment, Env and E


def _with_only(target: SourceColumn | None, columns: list[SourceColumn]) -> list[SourceColumn]:
    """The columns, with the other tolerable frequencies as text."""
    others = [column for column in columns if column.role == "tolerable_frequency" and column is not target]
    return [replace(column, role="") if column in others else column for column in columns]


def _drop_modifiers_of_people(row: DraftRow, column: SourceColumn, report: ImportReport) -> None:
    """That nobody is near does not make a spill smaller, and the sheet does not say which modifier holds for what."""
    if column.category and not _PEOPLE.match(column.category) and "modifiers" in row.cells:
        modifiers = row.cells.pop("modifiers")
        row.keep("Modifiers", modifiers)
        report.warnings.append(
            f"{row.where}: {quoted(modifiers)} may hold for people only, and takes no credit for {column.category}"
        )
