"""Lines of the report, gathered so that one cause in some hundreds of rows is said once."""

from sil_docs.importing.draft import DraftRow, ImportReport
from sil_docs.importing.plant.table import Column, Table
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.importing.vetting import NOTE
from sil_docs.model.display import counted, listed
from sil_docs.model.location import quoted

_SHOWN = 6


class Notes:
    def __init__(self) -> None:
        self.places: dict[str, list[str]] = {}

    def warn(self, what: str, place: str, row: DraftRow | None = None) -> None:
        """The row keeps the warning too, since the report names only the first few places."""
        self.places.setdefault(what, []).append(" ".join(place.split()))
        if row is not None:
            row.keep(NOTE, sentence(what))

    def write(self, report: ImportReport) -> None:
        for what, places in self.places.items():
            report.warnings.append(f"{listed(list(dict.fromkeys(places)), _SHOWN)}: {what}")


def sentence(text: str) -> str:
    return f"{text[:1].upper()}{text[1:]}."


def report_columns(table: Table, target: str, count: int, names: dict[Column, str], report: ImportReport) -> None:
    """`names` says where each column goes that is not kept as text."""
    report.mapped.append(f"{table.source} -> {target}, {counted(count, 'row')}")
    report.mapped += [f"  {column.header} -> {name}" for column, name in names.items()]
    filled = [column for column in table.columns if table.filled_cells(column)]
    if kept := [quoted(column.header) for column in filled if column not in names]:
        report.extra.append(f"{table.source} -> {target}: {', '.join(kept)}")
    for line in table.titles:
        report.unused.append(f"{table.sheet.where(line)} stands above the header: {table.row_text(line)}")
    report_struck(table.sheet, report)


def report_struck(sheet: SourceSheet, report: ImportReport) -> None:
    for (line, _), text in sheet.struck.items():
        report.assume("struck-out text is left out", f"{sheet.where(line)} {quoted(text)}")
