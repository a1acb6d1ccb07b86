"""A worksheet file as sheets. Its content tells its format, because many an .xls is HTML or text."""

import io
import re
import zipfile

from sil_docs.importing.documents.blocks import Block
from sil_docs.importing.documents.markdown import markdown_blocks
from sil_docs.importing.documents.sheets import document_sheets
from sil_docs.importing.documents.word import is_word, word_blocks
from sil_docs.importing.forms.sheet import with_forms_as_rows
from sil_docs.importing.hidden import hidden_parts, warn_of_hidden_parts
from sil_docs.importing.html_tables import read_html
from sil_docs.importing.ods import read_ods
from sil_docs.importing.other_formats import (
    SAVE_IN_EXCEL,
    SAVE_IN_WORD,
    refuse_other_archive,
    refuse_other_bytes,
    refuse_other_office_file,
    refuse_other_text,
)
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.importing.vocabulary import is_header_word
from sil_docs.model.location import Location, Remark, StudyError
from sil_docs.reading.any_workbook import any_workbook_grids
from sil_docs.reading.conflicts import refuse_conflicts
from sil_docs.reading.grid import Grid, read_delimited, table_spans
from sil_docs.reading.text import decode
from sil_docs.reading.workbook import check_unpacked_size, xlsx_grids

_BINARY_WORKBOOK = "xl/workbook.bin"  # the part that marks an xlsb file
# The code page that an HTML file declares, as in <meta charset="windows-1252">.
_DECLARED_ENCODING = re.compile(rb"""(?i)<meta[^>]{0,200}charset=["']?((?:windows|iso|gb|big|shift)[\w-]+)""")


def read_text(data: bytes, file: str, encoding: str, remarks: list[Remark]) -> str:
    """The file's text. `encoding`, where the user gives one, goes before the one that the file declares."""
    refuse_other_bytes(data, file)
    declared = _DECLARED_ENCODING.search(data[:4000])
    if declared and not encoding:
        encoding = declared[1].decode()
    try:
        return decode(data, file, encoding, remarks)
    except LookupError:
        message = "the file declares an encoding that is not known"
    except StudyError as error:
        message = error.faults[0].message
    raise StudyError.at(Location(file), message, "Save it as UTF-8, or name its code page, as in --encoding cp1252.")


def text_sheets(text: str, file: str) -> list[SourceSheet]:
    """The tables of an HTML, Markdown or CSV file."""
    refuse_conflicts(text, file)
    is_markdown = file.casefold().endswith((".md", ".markdown"))
    if is_markdown and not _is_html_only(text):
        return document_sheets(markdown_blocks(text, file), file)
    refuse_other_text(text, file)
    if text.lstrip().startswith("<"):
        return _sheets(read_html(text, file))
    return _sheets([read_delimited(text, file, _header_words_in)])


def _is_html_only(markdown: str) -> bool:
    has_pipe_table = any(table_spans(markdown.split("\n")))
    return markdown.lstrip().startswith("<") and "<table" in markdown.casefold() and not has_pipe_table


def _header_words_in(cells: list[str]) -> int:
    return len([cell for cell in cells[:500] if is_header_word(cell)])


def _sheets(grids: list[Grid]) -> list[SourceSheet]:
    return [with_forms_as_rows(SourceSheet(grid)) for grid in grids]


def workbook_sheets(data: bytes, file: str) -> list[SourceSheet]:
    """The sheets of an xlsx, xlsb, xls or ods file, or the tables of a docx file."""
    if not data.startswith(b"PK"):  # it is no zip archive
        refuse_other_office_file(data, file)
        return _without_formatting(_sheets(any_workbook_grids(data, file)))
    blocks: list[Block] | None = None
    grids: list[Grid] = []
    hidden: dict[str, str] = {}
    is_binary = False
    try:
        check_unpacked_size(data, file)
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if is_word(archive):
                blocks = word_blocks(archive, file)
            else:
                grids = _zipped_grids(archive, data, file)
                hidden = hidden_parts(archive, grids)
                is_binary = _BINARY_WORKBOOK in archive.namelist()
    except StudyError:
        raise
    except Exception as error:  # a damaged file fails anywhere in the zip and XML layers
        if file.casefold().endswith(".docx"):
            message = f"the document cannot be read ({type(error).__name__})"
            raise StudyError.at(Location(file), message, SAVE_IN_WORD) from None
        message = f"the workbook cannot be read ({type(error).__name__})"
        raise StudyError.at(Location(file), message, SAVE_IN_EXCEL) from None
    if blocks is not None:
        return document_sheets(blocks, file)
    sheets = _sheets(grids)
    warn_of_hidden_parts(sheets, hidden)
    return _without_formatting(sheets) if is_binary else sheets


def _without_formatting(sheets: list[SourceSheet]) -> list[SourceSheet]:
    for sheet in sheets:
        sheet.cautions.append(
            "Struck-out text cannot be seen in an xls or xlsb file, so a layer or a tag that is struck out still "
            "counts. If the file has any, save it as xlsx and import that"
        )
    return sheets


def _zipped_grids(archive: zipfile.ZipFile, data: bytes, file: str) -> list[Grid]:
    refuse_other_archive(archive, file)
    names = archive.namelist()
    if "content.xml" in names:
        styles = archive.read("styles.xml") if "styles.xml" in names else b""
        return read_ods(archive.read("content.xml"), styles, file)
    if _BINARY_WORKBOOK in names:
        return any_workbook_grids(data, file)
    return xlsx_grids(data, file)
