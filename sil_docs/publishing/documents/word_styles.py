"""The empty Word file that a document is written into: a company's own, or a plain A4 one."""

from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.opc.exceptions import OpcError
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml
from docx.shared import Mm

from sil_docs.model.location import UsageError
from sil_docs.publishing.colours import HEADING_INK, SMALL_PRINT_INK
from sil_docs.publishing.documents.word_xml import BODY_SIZE, twips, type_size

_HEADING_SIZES = (16, 13, 11, 10, 10, 10)
_HEADING_NUMBERS = ("%1", "%1.%2", "%1.%2.%3")  # deeper headings have none
_A4_MILLIMETRES = {
    "page_width": 210,
    "page_height": 297,
    "left_margin": 18,
    "right_margin": 18,
    "top_margin": 24,
    "bottom_margin": 20,
}
_HEADINGS_LIST = 90  # an id that python-docx's own lists leave free


def _look(
    size: float, before: int, after: int, ink: str = "", bold: bool = False, first: str = "", last: str = ""
) -> str:
    """A style's XML, from the size of its type and the space before and after it, all in points.

    Word wants a paragraph's properties in a fixed order: `first` goes before the spacing, and `last` after.
    """
    spacing = f'<w:spacing w:before="{twips(before)}" w:after="{twips(after)}" w:line="240" w:lineRule="auto"/>'
    letters = ""
    if bold:
        letters += "<w:b/><w:bCs/>"
    if ink:
        letters += f'<w:color w:val="{ink}"/>'
    letters += type_size(size)
    return f"<w:pPr>{first}{spacing}{last}</w:pPr><w:rPr>{letters}</w:rPr>"


def _looks(numbered: bool) -> dict[str, str]:
    # A frame, because a line at the left alone would pass for a change bar.
    line = f'w:val="single" w:sz="4" w:space="4" w:color="{HEADING_INK}"'
    frame = "".join(f"<w:{side} {line}/>" for side in ("top", "left", "bottom", "right"))
    callout = f"<w:pBdr>{frame}</w:pBdr>"
    unnumbered = '<w:numPr><w:numId w:val="0"/></w:numPr>'  # it may be based on Heading 1
    looks = {
        "Normal": _look(BODY_SIZE, 0, 6),
        "Title": _look(26, 6, 12, HEADING_INK, bold=True),
        "Subtitle": _look(18, 80, 6),
        "Document Reference": _look(12, 0, 30),
        "Table Text": _look(8, 1, 1),
        "Verdict": _look(BODY_SIZE, 6, 12, first=callout, last='<w:ind w:left="100" w:right="100"/>'),
        "TOC Heading": _look(16, 0, 8, HEADING_INK, bold=True, first=unnumbered, last='<w:outlineLvl w:val="9"/>'),
        "toc 1": _look(BODY_SIZE, 6, 2, bold=True),
        "toc 2": _look(BODY_SIZE, 0, 2, last='<w:ind w:left="280"/>'),
        "Header": _look(8, 0, 0, SMALL_PRINT_INK),
        "Footer": _look(8, 0, 0, SMALL_PRINT_INK),
    }
    for level, size in enumerate(_HEADING_SIZES):
        first = "<w:keepNext/>"
        if numbered and level < len(_HEADING_NUMBERS):
            first += f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{_HEADINGS_LIST}"/></w:numPr>'
        outline = f'<w:outlineLvl w:val="{level}"/>'
        looks[f"Heading {level + 1}"] = _look(size, 12, 5, HEADING_INK, bold=True, first=first, last=outline)
    return looks


def blank(reference: Path | None) -> tuple[WordFile, dict[str, str]]:
    """The file, and the id of each style. A reference document keeps its styles, and gains those that it lacks."""
    file = _open(reference) if reference else docx.Document()
    present: dict[str, Any] = {str(style.name).casefold(): style for style in file.styles}
    ids = {}
    for name, look in _looks(numbered=reference is None).items():
        style = present.get(name.casefold())
        if style is None:
            is_built_in = name.startswith(("Head", "toc", "Foot"))
            style = file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH, is_built_in)
            style.base_style = present.get("normal")
            _restyle(style, look)
        elif reference is None:
            _restyle(style, look)
        ids[name] = style.style_id
    if reference is None:
        file.styles["Normal"].font.name = "Calibri"
        _number_headings(file, ids)
    _set_paper(file, keep=reference is not None)
    return file, ids


def _restyle(style: Any, look: str) -> None:
    for old in style.element.xpath("w:pPr | w:rPr"):
        style.element.remove(old)
    style.element.extend(list(parse_xml(f"<w:style {nsdecls('w')}>{look}</w:style>")))


def _open(reference: Path) -> WordFile:
    try:
        with reference.open("rb") as stream:
            file = docx.Document(stream)
    except (BadZipFile, OpcError, KeyError, ValueError, SyntaxError):
        raise UsageError(f"{reference} is not a Word document; open it in Word and save it as .docx") from None
    # A later section often has no header of its own, and shows that of the one before.
    body = file.element.body
    last = body.get_or_add_sectPr()
    for section in reversed(body.xpath(".//w:pPr/w:sectPr")):
        for link in section.xpath("w:headerReference | w:footerReference"):
            if not any(own.tag == link.tag and own.get(qn("w:type")) == link.get(qn("w:type")) for own in last):
                last.insert(0, link)
    body.clear_content()
    return file


def _set_paper(file: WordFile, keep: bool) -> None:
    section = file.sections[-1]
    for name, millimetres in _A4_MILLIMETRES.items():
        if not keep or getattr(section, name) is None:
            setattr(section, name, Mm(millimetres))


def _number_headings(file: WordFile, ids: dict[str, str]) -> None:
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
        f'<w:pStyle w:val="{ids[f"Heading {level + 1}"]}"/><w:suff w:val="space"/><w:lvlText w:val="{text}"/></w:lvl>'
        for level, text in enumerate(_HEADING_NUMBERS)
    )
    lists = file.part.numbering_part.element
    names = nsdecls("w")
    lists.insert(0, parse_xml(f'<w:abstractNum {names} w:abstractNumId="{_HEADINGS_LIST}">{levels}</w:abstractNum>'))
    use = f'<w:abstractNumId w:val="{_HEADINGS_LIST}"/>'
    lists.append(parse_xml(f'<w:num {names} w:numId="{_HEADINGS_LIST}">{use}</w:num>'))
