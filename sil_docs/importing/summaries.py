"""A table that only sums up the rows of a worksheet. To import it would give each of those rows twice."""

import re

from sil_docs.importing.columns import VALUES, SourceColumn, first_with_role
from sil_docs.importing.contents import CellsOf
from sil_docs.importing.draft import DraftRow
from sil_docs.model.entry import letters_and_digits

_SUMMARY = re.compile(r"(?i)\b(?:summary|overview|key findings|(?:top|high(?:est)?)[ -](?:\d+ )?risks?)\b")
_CAUSES = ("cause", "initiating_event")


def names_a_summary(title: str) -> bool:
    return bool(_SUMMARY.search(title))


def repeats_rows(table: str, columns: list[SourceColumn], cells: CellsOf, rows: list[DraftRow]) -> bool:
    """Whether it has no safeguards, layers or actions of its own, and each of its causes is that of one of `rows`."""
    if table not in ("hazop", "lopa") or first_with_role(columns, "safeguards", "recommendation", "ipls", *VALUES):
        return False
    names = first_with_role(columns, *_CAUSES) or first_with_role(columns, "id")
    if names is None or not rows:
        return False
    known = {letters_and_digits(row.cells.get(names.role, "")) for row in rows}
    return all(letters_and_digits(text) in known for text in cells(names.index))
