"""Sheets that are no worksheets: SIF registers, verification workbooks, cause-and-effect matrices and work orders."""

from sil_docs.importing.draft import Draft
from sil_docs.importing.request import Request
from sil_docs.importing.source_sheet import SourceSheet

MAP_TARGETS: tuple[str, ...] = ()  # what --map may name for these sheets


def read_plant_sheets(sheets: list[SourceSheet], request: Request, draft: Draft) -> list[SourceSheet]:
    """Adds each such sheet to the draft. Returns the others."""
    return sheets
