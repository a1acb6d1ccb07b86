"""The sheets of a file as a draft of the study's tables."""

from collections.abc import Sequence

from sil_docs.importing.draft import Draft
from sil_docs.importing.mapping import MapOptions
from sil_docs.importing.plant import read_plant_sheets
from sil_docs.importing.recommendations import join_recommendations
from sil_docs.importing.registers import name_nodes_as_the_hazop_does
from sil_docs.importing.request import Request
from sil_docs.importing.sheet_import import SheetImport
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.model.display import counted
from sil_docs.model.entry import letters_and_digits, without_case
from sil_docs.model.location import Location, StudyError, quoted

# Sheets of our own export that repeat tags and causes, and hold only results.
_DERIVED = ("sifregister", "causeandeffect", "causeeffect", "testplan", "findings")
_MOST_REASONS = 8


def read_worksheets(sheets: list[SourceSheet], request: Request) -> Draft:
    options = MapOptions(request)
    options.check_sheets(sheets)
    draft = Draft()
    ours = read_plant_sheets(sheets, request, draft)
    imports = []
    for sheet in sheets:
        if sheet not in ours:
            options.note_other_sheet(sheet, is_taken=True)
    for sheet in ours:
        if why := _why_skipped(sheet, request.sheets):
            options.note_other_sheet(sheet, is_taken=False)
            _leave_out(sheet, why, draft)
        elif sheet.rows:
            imports.append(SheetImport(draft, sheet, request, options))
    options.check_headers()
    # A summary comes last, so that the rows which it may repeat are known.
    for sheet_import in sorted(imports, key=lambda each: each.is_summary):
        if why := sheet_import.read():
            sheet = sheet_import.sheet
            _leave_out(sheet, why, draft)
            draft.not_understood[sheet.name] = {text for cells in sheet.rows.values() for text in cells}
    join_recommendations(draft.tables.pop("recommendations", []), draft, request.study)
    name_nodes_as_the_hazop_does(draft, request.study)
    options.report_idle_rules(draft.report)
    if not (draft.tables or draft.comparisons):
        raise _refusal(request.file, draft)
    return draft


def _why_skipped(sheet: SourceSheet, wanted: Sequence[str]) -> str:
    if wanted and without_case(sheet.name) not in map(without_case, wanted):
        return "was not chosen"
    if not wanted and letters_and_digits(sheet.name) in _DERIVED:
        return "holds results"
    return ""


def _leave_out(sheet: SourceSheet, why: str, draft: Draft) -> None:
    if sheet.rows:
        name = f"The sheet {quoted(sheet.name)}" if sheet.name else "The table"
        size = counted(sum(len(sheet.own(line)) for line in sheet.rows), "cell")
        draft.report.unused.append(f"{name} {why} ({size})")


def _refusal(file: str, draft: Draft) -> StudyError:
    """Says what became of each sheet, since the report is not printed."""
    report = draft.report
    reasons = "".join(f"{reason}. " for reason in (*report.warnings, *report.unused)[:_MOST_REASONS])
    if report.mapped:
        return StudyError.at(
            Location(file), "its header is known, but no row under it can be imported", reasons or "Add rows."
        )
    if not reasons:
        return StudyError.at(
            Location(file), "the file is empty, so it has no HAZOP worksheet or other table", "Check its name."
        )
    hint = f'{reasons}Say what a column is with --map, as in --map "Why=Cause".'
    return StudyError.at(Location(file), "no HAZOP worksheet, LOPA worksheet, register or list was found", hint)
