"""A workbook that `sil-docs export` wrote, and whether it is of the study that it is imported into."""

import io
from collections.abc import Iterator
from xml.etree.ElementTree import ParseError, fromstring
from zipfile import BadZipFile, ZipFile

from sil_docs.importing.again.export_marks import (
    ONLY_STUDY,
    PROPERTY,
    TABLE_OF_SHEET,
    Value,
    mark,
    parts_of_row,
)
from sil_docs.importing.again.values import Cells, said, said_row
from sil_docs.importing.cells import is_stored
from sil_docs.importing.source_file import SourceFile
from sil_docs.importing.source_sheet import SourceSheet, is_our_export
from sil_docs.model.location import quoted
from sil_docs.reading.any_workbook import is_workbook


class ExportedSheet:
    """A sheet of an export: a header, perhaps under a title that someone added, and its rows."""

    def __init__(self, sheet: SourceSheet) -> None:
        self.source = sheet
        self.name = sheet.name
        with_id = [line for line, cells in sheet.rows.items() if "ID" in cells and sheet.name in TABLE_OF_SHEET]
        header_line = min(with_id or sheet.rows, default=0)
        self.headers = [" ".join(cell.split()) for cell in sheet.rows.get(header_line, [])]
        self.lines = [line for line in sheet.rows if line > header_line]
        self.holds_table = bool(with_id)

    def texts(self, line: int) -> list[str]:
        return [self.source.text(line, column) for column in range(len(self.headers))]

    def cells(self, line: int) -> Cells:
        return {header: text for header, text in zip(self.headers, self.texts(line), strict=True) if text}

    def parts(self, line: int) -> tuple[Cells, Cells]:
        values = [
            text if header == "ID" else value_of(text)
            for header, text in zip(self.headers, self.texts(line), strict=True)
        ]
        return parts_of_row(self.name, self.headers, values)


def value_of(text: str) -> Value:
    try:
        return float(text) if is_stored(text) else text
    except ValueError:  # its number format adds a sign, such as %
        return text


def _stored_marks(data: bytes) -> list[str]:
    """None are left where the workbook was saved in another format, or is from an earlier release."""
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            properties = fromstring(archive.read("docProps/custom.xml"))
    except (BadZipFile, KeyError, ParseError):
        return []
    ours = [each for each in properties if each.get("name", "").startswith(PROPERTY)]
    return [token for each in ours for token in "".join(each.itertext()).split()]


class OwnExport:
    """Of any other file, it has no sheets and is of no study."""

    def __init__(self, file: SourceFile) -> None:
        self.study = file.study
        sheets = file.sheets("") if is_workbook(file.data) else []
        self.sheets = {sheet.name: ExportedSheet(sheet) for sheet in sheets} if is_our_export(sheets) else {}
        about = self.sheets.get("About")
        self.about = [about.cells(line) for line in about.lines] if about else []
        self.is_of_several = any("Study" in cells for cells in self.about)
        self.marks = set(_stored_marks(file.data)) if self.about else set()
        self.row_marks = dict(token.split(":", 1) for token in self.marks if ":" in token)
        self.study_id = self._study_id()

    def _study_id(self) -> str:
        """The name that the study's folder had at the export. A clone of the repository may have another."""
        titled = [
            cells for cells in self.about if (cells.get("Item"), cells.get("Value")) == ("Title", self.study.title)
        ]
        if not self.is_of_several:
            return ONLY_STUDY if titled or self.names_the_study else ""
        if any(cells.get("Study") == self.study.id for cells in self.about):
            return self.study.id
        return titled[0].get("Study", "") if len(titled) == 1 else ""

    @property
    def names_the_study(self) -> bool:
        return mark("study", self.study.id) in self.marks

    @property
    def is_of_the_study(self) -> bool:
        """A study that has none of the workbook's rows is another one, whatever its name."""
        if not self.study_id:
            return False
        known = [
            sheet.cells(line).get("ID") in getattr(self.study, TABLE_OF_SHEET[sheet.name])
            for sheet in self.sheets.values()
            if sheet.holds_table
            for line in self.lines_of_the_study(sheet)
        ]
        return any(known) if known else bool(self.study.sifs) or self.names_the_study

    def lines_of_the_study(self, sheet: ExportedSheet) -> list[int]:
        if not self.is_of_several:
            return sheet.lines
        return [line for line in sheet.lines if sheet.cells(line).get("Study", self.study_id) == self.study_id]

    def not_importable(self) -> Iterator[str]:
        """Each edit to what sil-docs calculates."""
        if not self.marks:
            yield "The results, and all sheets but HAZOP and LOPA, are calculated. An edit to them is not imported"
            return
        remedy = "Make the change in the study's files"
        for sheet in self.sheets.values():
            edited = [line for line in sheet.lines if mark(sheet.name, sheet.parts(line)[1]) not in self.marks]
            for line in edited:
                if results := sheet.parts(line)[1]:
                    what = f"{sheet.source.where(line)} is edited, but these cells are not importable"
                    yield f"{what}: {said_row(results)}. {remedy}"
            if not (edited or sheet.holds_table) and mark("rows", sheet.name, len(sheet.lines)) not in self.marks:
                yield f"Rows of the sheet {quoted(sheet.name)} were added or deleted, which is not importable. {remedy}"
            for line in sheet.lines:
                if beyond := [cell for cell in sheet.source.rows[line][len(sheet.headers) :] if cell]:
                    yield f"{sheet.source.where(line)}: {said(' | '.join(beyond))} is under no header"
