"""Tells a table of SIFs from a user's own file under the same name.

Release 0.2.0 read neither sifs.csv nor the tables in sifs/, and a study that holds one must still open. Each function
gives the reason why a file is not read, or nothing. A table with a design or a parameter is passed over only where
the YAML files say the same.
"""

from collections.abc import Mapping, Sequence

from sil_docs.model.design_columns import ADD_FAILURES
from sil_docs.model.display import listed
from sil_docs.model.entry import AddedCells
from sil_docs.model.location import quoted
from sil_docs.model.sif import SUBSYSTEMS, Defaults, Sif
from sil_docs.model.sif_row import SifRow
from sil_docs.reading import table, worksheet_signs
from sil_docs.reading.grid import Grid
from sil_docs.reading.header import column_for
from sil_docs.reading.sif_values import values_of
from sil_docs.reading.text_columns import TextColumn

_CALCULATED = {*SUBSYSTEMS, "typical", *Defaults.keys()}
_DESCRIPTIVE = {"id", "title", "unit", "description"}


def _fields_in(grid: Grid) -> set[str]:
    start = table.header_index(SifRow, grid)
    headers = [] if start is None else grid.cells(start)
    columns = [column_for(SifRow, " ".join(header.split())) for header in headers]
    return {column.field for column in columns if column.field}


def why_no_table_of_sifs(grid: Grid, sheets: Sequence[Grid]) -> str:
    """`sheets` are all those of the file."""
    fields = _fields_in(grid)
    if fields & _CALCULATED:
        return ""
    if "id" not in fields:
        return "it has no column ID"
    if worksheet_signs.holds_worksheet([cells for _, cells in grid.rows]):
        return "it has the header of a worksheet"
    if fields <= _DESCRIPTIVE and any(_fields_in(sheet) & _CALCULATED for sheet in sheets):
        return "it has no column of a design, and another sheet has"
    if any("](" in cells[0] for _, cells in grid.rows if cells):
        return "it is a list of links"
    return ""


def why_only_a_list(rows: Sequence[Sif], files: Mapping[str, Sif], as_text: Sequence[TextColumn]) -> str:
    """For a table that only repeats the YAML files, perhaps with other words for a title."""
    repeats = False
    has_added_cells = False
    for row in rows:
        written = values_of(files[row.id]) if row.id in files else {}
        for path, value in values_of(row).items():
            is_reworded = path in written and path[-1] in _DESCRIPTIVE
            if path[0] in row.added_cells.fields.values():
                has_added_cells = True
            elif written.get(path) != value and not is_reworded:
                return ""
            else:
                repeats = True
    if has_added_cells and not repeats:
        return ""
    reason = "it has no value that a SIF can take and the YAML files lack"
    if has_added_cells:  # release 0.3.0 passed it over, and its repeated values would now shut the study
        reason = "it repeats values of the YAML files. Only its common causes count until it no longer does"
    if as_text:
        reason += f". It has the unknown columns {listed([quoted(column.header) for column in as_text])}"
    questions = [f" {column.suspicion}" for column in as_text if column.suspicion]
    return f"{reason}.{''.join(questions)}".removesuffix(".") if rows else ""


def only_common_causes(rows: Sequence[Sif]) -> list[Sif]:
    """Of a table that is passed over. Without them a SIF would look better than it is, also where they are not read."""
    kept = []
    for row in rows:
        not_read = {header: field for header, field in row.added_cells.not_read.items() if field in ADD_FAILURES}
        read = {header: field for header, field in row.added_cells.fields.items() if field in ADD_FAILURES}
        cells = AddedCells({header: row.added_cells.by_header[header] for header in read}, read, not_read)
        fields = {field: getattr(row, field) for field in read.values()}
        fields |= {"extra": {header: row.extra[header] for header in not_read}, "added_cells": cells}
        if read or not_read:
            kept.append(Sif(id=row.id, origin=row.origin).model_copy(update=fields))
    return kept
