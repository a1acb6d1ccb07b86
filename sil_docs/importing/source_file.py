"""The file that is imported, as sheets and as a draft."""

from pathlib import Path

from sil_docs.importing import formats
from sil_docs.importing.again.kept import Reading
from sil_docs.importing.draft import Draft
from sil_docs.importing.openpha import read_openpha
from sil_docs.importing.request import Request, read_map_rule
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.importing.worksheet import read_worksheets
from sil_docs.model.encodings import codec_name
from sil_docs.model.entry import without_case
from sil_docs.model.location import Remark, UsageError, quoted
from sil_docs.model.study import Study
from sil_docs.reading.any_workbook import is_workbook
from sil_docs.reading.source import check_size, shown


class SourceFile:
    def __init__(self, path: Path, study: Study) -> None:
        self.path = path
        self.name = shown(path)
        self.study = study
        if not path.is_file():
            raise UsageError(f"there is no file {self.name}")
        check_size(self.name, path.stat().st_size)
        self.data = path.read_bytes()
        self._sheets: dict[str, list[SourceSheet]] = {}  # by encoding: read once, however many mappings are tried
        self._drafts: dict[Reading, Draft] = {}

    def sheets(self, encoding: str) -> list[SourceSheet]:
        """An Open-PHA file has none."""
        if is_workbook(self.data):
            encoding = ""  # a workbook states its own
        if encoding not in self._sheets:
            self._sheets[encoding] = self._read_sheets(encoding)
        return self._sheets[encoding]

    def _read_sheets(self, encoding: str) -> list[SourceSheet]:
        if is_workbook(self.data):
            return formats.workbook_sheets(self.data, self.name)
        text = self._text(encoding, [])
        return [] if self._is_openpha(text) else formats.text_sheets(text, self.name)

    def draft(self, reading: Reading) -> Draft:
        """One object for each reading, so nothing may be added to it until it is the one that is imported."""
        if reading not in self._drafts:
            self._drafts[reading] = self._read_draft(reading)
        return self._drafts[reading]

    def _read_draft(self, reading: Reading) -> Draft:
        rules = [read_map_rule(text) for text in reading.maps]
        remarks: list[Remark] = []
        if not is_workbook(self.data):
            text = self._text(reading.encoding, remarks)
            if self._is_openpha(text):
                if reading.maps or reading.sheets:
                    raise UsageError("--map and --sheet are for worksheets, not for an Open-PHA file")
                return read_openpha(text, self.name, reading.decimal_mark)
        request = Request(self.name, self.study, rules, reading.sheets, reading.decimal_mark)
        sheets = self.sheets(reading.encoding)
        draft = read_worksheets(list(sheets), request)
        chosen = {without_case(name) for name in reading.sheets}
        for sheet in sheets:
            draft.report.unused += sheet.left_out
            if not chosen or without_case(sheet.name) in chosen:
                draft.report.warnings += sheet.cautions
        for remark in remarks:
            draft.report.assume("--encoding corrects this guess", remark.message)
        return draft

    def _is_openpha(self, text: str) -> bool:
        return self.path.suffix.casefold() == ".opha" or text.lstrip().startswith("{")

    def _text(self, encoding: str, remarks: list[Remark]) -> str:
        codec = codec_name(encoding) if encoding else ""
        if codec is None:
            raise UsageError(f"--encoding {quoted(encoding)} is not known; name a code page such as cp1252")
        return formats.read_text(self.data, self.name, codec, remarks)
