"""Whether rows that are not read look like a worksheet's, and so may set a SIF's target."""

import re
from collections.abc import Collection, Sequence

from sil_docs.model.entry import Row, letters_and_digits
from sil_docs.reading import limits
from sil_docs.reading.grid import HEADER_SEARCH_ROWS
from sil_docs.reading.header import column_for
from sil_docs.reading.study_format import TABLES, table_of
from sil_docs.reading.vocabulary import probable_field
from sil_docs.risk.methods import ALLOCATION_METHODS, TARGET_TABLES

Rows = Sequence[list[str]]

# Columns that stand together only in that worksheet. A library of causes or a register of SIFs has no such set.
_TELLING_COLUMNS = {
    "lopa": (
        {"id", "sif", "frequency"},
        {"sif", "initiating_event"},
        {"sif", "ipls", "id"},
        {"sif", "ipls", "frequency"},
        {"initiating_event", "ipls"},
        {"frequency", "tolerable_frequency"},
        {"id", "frequency", "ipls"},
    ),
    **{table: method.telling_columns for table, method in ALLOCATION_METHODS.items()},
}
_SMALL_NUMBER = re.compile(r"(?<![\w.,])(?:0[.,]\d+|\d(?:[.,]\d+)?[eE]-\d+)(?![\w.])")  # 0.1, 0,1 or 1e-2


def fields_named(kind: type[Row], cells: list[str]) -> set[str]:
    """The fields of the table that the cells name, under their own headers or probable others."""
    headers = [" ".join(cell.split()) for cell in cells[: limits.TABLE_COLUMNS] if cell]
    fields = (column_for(kind, header).field or probable_field(table_of(kind), header) for header in headers)
    return {field for field in fields if field}


def worksheet_header(rows: Rows) -> tuple[str, int] | None:
    """The worksheet whose header stands above at least one of these rows, and how many of its columns it names."""
    matches = []
    for cells in rows[:-1][: 2 * HEADER_SEARCH_ROWS]:
        for table in TARGET_TABLES:
            fields = fields_named(TABLES[table], cells)
            if any(columns <= fields for columns in _TELLING_COLUMNS[table]):
                matches.append((table, len(fields)))
    return max(matches, key=lambda match: match[1], default=None)


def holds_worksheet(rows: Rows) -> bool:
    """As a table, or as a form that has its headers down the first column."""
    pairs = [cells for cells in rows if len(cells) > 1]
    turned = [[cells[0] for cells in pairs], [cells[1] for cells in pairs]]
    return bool(worksheet_header(rows) or worksheet_header(turned))


def has_scenario_row(rows: Rows, sifs: Collection[str]) -> bool:
    """For rows under no known header: one names a SIF beside a probability, or has the words and numbers of a cause."""
    ids = {letters_and_digits(sif) for sif in sifs}
    for cells in rows:
        filled = [cell for cell in cells if cell]
        if len(filled) < 3 or _is_title_block(filled):
            continue
        numbers = [cell for cell in filled if len(cell) < 200 and _SMALL_NUMBER.search(cell)]
        words = [cell for cell in filled if cell[0].isalpha()]
        names_sif = any(letters_and_digits(cell[:100]) in ids for cell in filled)
        if (names_sif and numbers) or (len(numbers) >= 2 and len(words) >= 3):
            return True
    return False


def continues_worksheet(rows: Rows, sifs: Collection[str]) -> bool:
    """A sheet that goes on from the last has no header, so its first row names a SIF already."""
    first = [cell for cell in rows[0] if cell] if rows else []
    return len(first) >= 4 and not _is_title_block(first) and any(cell in sifs for cell in first[1:])


def _is_title_block(cells: list[str]) -> bool:
    """Such as `SIF | SIF-1 | TMEL | 1e-5`, where labels stand beside their values."""
    return any(cell.endswith(":") for cell in cells) or "sif" in fields_named(TABLES["lopa"], cells)
