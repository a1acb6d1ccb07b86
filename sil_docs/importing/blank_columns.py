"""The columns that a worksheet has but does not fill yet, such as those of the recommendations.

A new table gets them too. Otherwise the first revision that fills one would add a cell to every row.
"""

from collections.abc import Iterator, Sequence

from sil_docs.importing.cells import is_nothing
from sil_docs.importing.columns import RATINGS
from sil_docs.importing.draft import Draft
from sil_docs.importing.headers import find_sections
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.importing.vocabulary import role_of
from sil_docs.reading.study_format import TABLES


def worksheet_headers(sheets: Sequence[SourceSheet], draft: Draft) -> dict[str, list[str]]:
    """By table: our header for each blank column of the sheets that gave its rows."""
    headers: dict[str, list[str]] = {}
    for table in ("hazop", "lopa"):
        places = {row.where for row in draft.tables.get(table, [])}
        for sheet in sheets:
            if not any(sheet.where(line) in places for line in sheet.rows):
                continue
            for header in _blank_headers(sheet):
                role = role_of(table, header)
                if (
                    role in TABLES[table].model_fields and role not in RATINGS
                ):  # a rating's header leaves its stage open
                    headers.setdefault(table, []).append(TABLES[table].label(role))
    return headers


def _blank_headers(sheet: SourceSheet) -> Iterator[str]:
    _, sections = find_sections(sheet, set())
    for section in sections:
        for index, labels in enumerate(section.labels):
            if all(is_nothing(sheet.text(line, index)) for line in section.lines):
                yield " ".join(labels)
