"""The kinds of file that an import does not read. Each is refused by its name, with a way to get at its tables."""

import re
import zipfile

from sil_docs.model.location import Location, StudyError

SAVE_IN_EXCEL = "Open it in Excel and save it as .xlsx, without a password."
SAVE_IN_WORD = "Open it in Word and save it as .docx, without a password."
_ASK_FOR_SOURCE = "Ask for the Excel or Word file that it was made from, and import that."
_COPY_TABLES = "Copy its tables into Excel, and import that file."
_EXPORT_LIST = "Export the worksheet or the instrument list from its program as .xlsx or .csv, and import that."
_UNPACK = "Unpack it, and import its files one by one."

# How a file starts, what it then is, and what to do.
_FIRST_BYTES = (
    (b"%PDF-", "a PDF file", _ASK_FOR_SOURCE),
    (b"{\\rtf", "an RTF document", SAVE_IN_WORD),
    (b"\x89PNG", "a picture", _ASK_FOR_SOURCE),
    (b"\xff\xd8\xff", "a picture", _ASK_FOR_SOURCE),
    (b"GIF89a", "a picture", _ASK_FOR_SOURCE),
    (b"II*\x00", "a picture", _ASK_FOR_SOURCE),
    (b"\x1f\x8b", "an archive", _UNPACK),
    (b"7z\xbc\xaf", "an archive", _UNPACK),
    (b"Rar!\x1a", "an archive", _UNPACK),
    (b"SQLite format 3", "a database", _EXPORT_LIST),
    (b"\x00\x01\x00\x00Standard ", "an Access database", _EXPORT_LIST),
)
# The same, by the name of a stream in an Office file of before 2007.
_STREAMS = (
    ("WordDocument", "a Word file in the old format (.doc)", SAVE_IN_WORD),
    ("PowerPoint Document", "a PowerPoint presentation", _COPY_TABLES),
    ("VisioDocument", "a Visio drawing", _EXPORT_LIST),
    ("__properties_version1.0", "an Outlook message", "Save its attachment, and import that."),
)
# The same, by a folder in a zip archive.
_FOLDERS = (
    ("ppt/", "a PowerPoint presentation", _COPY_TABLES),
    ("visio/", "a Visio drawing", _EXPORT_LIST),
    ("Index/", "an Apple Numbers or Pages file", "Export it as .xlsx or .docx, and import that."),
)
_OPEN_DOCUMENT = b"application/vnd.oasis.opendocument."
_FIRST_ELEMENT = re.compile(r"<([A-Za-z][\w:.-]*)")
_HTML_TAG = re.compile(r"(?i)<(?:!doctype html|html|body|tr|td|th)[\s>]")


def _refusal(file: str, kind: str, hint: str) -> StudyError:
    return StudyError.at(Location(file), f"this is {kind}, and that kind of file is not read", hint)


def refuse_other_bytes(data: bytes, file: str) -> None:
    """For a file that is no workbook, before it is taken for text."""
    for start, kind, hint in _FIRST_BYTES:
        if data.startswith(start):
            raise _refusal(file, kind, hint)


def refuse_other_office_file(data: bytes, file: str) -> None:
    """For the container that holds an xls file. A workbook may have a document embedded, and the reverse."""
    if "EncryptedPackage".encode("utf-16-le") in data:
        if file.casefold().endswith(".docx"):
            raise StudyError.at(Location(file), "the document is protected by a password", SAVE_IN_WORD)
        raise StudyError.at(Location(file), "the workbook is protected by a password", SAVE_IN_EXCEL)
    if "Workbook".encode("utf-16-le") in data and not file.casefold().endswith((".doc", ".ppt", ".vsd", ".msg")):
        return
    for stream, kind, hint in _STREAMS:
        if stream.encode("utf-16-le") in data:
            raise _refusal(file, kind, hint)


def refuse_other_archive(archive: zipfile.ZipFile, file: str) -> None:
    names = archive.namelist()
    for folder, kind, hint in _FOLDERS:
        if any(name.startswith(folder) for name in names):
            raise _refusal(file, kind, hint)
    media_type = archive.read("mimetype") if "mimetype" in names else b""
    if media_type.startswith(_OPEN_DOCUMENT + b"text"):
        raise _refusal(file, "an OpenDocument text (.odt)", "Save it as .docx, and import that.")
    if media_type.startswith(_OPEN_DOCUMENT) and b"spreadsheet" not in media_type:
        raise _refusal(file, "an OpenDocument presentation or drawing", _COPY_TABLES)
    if "content.xml" not in names and "[Content_Types].xml" not in names and "xl/workbook.bin" not in names:
        raise _refusal(file, "a zip archive", _UNPACK)


def refuse_other_text(text: str, file: str) -> None:
    """For text that is neither a table with delimiters nor HTML."""
    if text.startswith("MIME-Version"):
        raise StudyError.at(Location(file), "this kind of Excel file is not read", SAVE_IN_EXCEL)
    if not text.lstrip().startswith("<"):
        return
    head = text[:4000]
    element = _FIRST_ELEMENT.search(head)
    root = element[1] if element else ""
    if root.casefold() != "html" and "urn:schemas-microsoft-com:office:spreadsheet" in head:
        raise StudyError.at(Location(file), "this kind of Excel file is not read", SAVE_IN_EXCEL)
    if "<frameset" in text and "Excel.Sheet" in head:
        raise StudyError.at(Location(file), "this web page only points to sheets in other files", SAVE_IN_EXCEL)
    if _HTML_TAG.search(text):
        return
    if root == "PlantModel" or "dexpi" in head.casefold():
        raise _refusal(file, "a P&ID in XML (DEXPI)", _EXPORT_LIST)
    if head.lstrip().startswith("<?xml") or file.casefold().endswith(".xml"):
        raise _refusal(file, "an XML file", _EXPORT_LIST)
