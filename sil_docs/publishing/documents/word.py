"""Documents as one Word file: cover, contents, sections, and a header and footer that name the document."""

from collections.abc import Sequence
from copy import deepcopy
from datetime import datetime, time
from io import BytesIO
from pathlib import Path
from typing import Any

from docx.document import Document as WordFile
from docx.enum.section import WD_ORIENTATION, WD_SECTION_START
from docx.oxml.ns import nsdecls
from docx.oxml.parser import parse_xml
from docx.section import Section as WordSection

from sil_docs.publishing.documents.blocks import Drawing, Heading, Section, walk
from sil_docs.publishing.documents.contents import Document
from sil_docs.publishing.documents.layout import Paper, lay_out, upright
from sil_docs.publishing.documents.pdf import pictures
from sil_docs.publishing.documents.stamp import repacked
from sil_docs.publishing.documents.word_styles import blank
from sil_docs.publishing.documents.word_xml import Writer, computed, field_mark, field_start, twips, words
from sil_docs.publishing.rendering import Templates

_FACE, _SIZES = 1.3, (8.5, 7.5, 7.0)  # with room for a wide company font, or a substitute for a missing one
# What follows `updateFields` among a file's settings, whose order is fixed.
_LATER_SETTINGS = "w:hdrShapeDefaults | w:footnotePr | w:endnotePr | w:compat | w:docVars | w:rsids"


def word(documents: Sequence[Document], templates: Templates, reference: Path | None = None) -> bytes:
    file, styles = blank(reference)
    paper = _paper(file.sections[-1])
    laid_out = [[Section(upright(document.cover, paper)), *lay_out(document.sections, paper)] for document in documents]
    blocks = walk(block for sections in laid_out for section in sections for block in section.blocks)
    drawings = {block.svg: block for block in blocks if isinstance(block, Drawing)}
    writer = Writer(file, styles, dict(zip(drawings, pictures(list(drawings.values()), templates), strict=True)))
    margins = _margins_of(file)
    for number, (document, sections) in enumerate(zip(documents, laid_out, strict=True)):
        _turn(file.add_section() if number else file.sections[-1], landscape=False)
        _write_margins(writer, document, margins)
        _write(writer, document, sections, paper, f"Document{number + 1}")
    _describe(file, documents)
    content = BytesIO()
    file.save(content)
    return repacked(content.getvalue())


def _paper(section: Any) -> Paper:
    short, long = sorted((section.page_width.pt, section.page_height.pt))
    across, down = section.left_margin.pt + section.right_margin.pt, section.top_margin.pt + section.bottom_margin.pt
    return Paper((short - across, long - down), (long - across, short - down), _FACE, _SIZES)


def _turn(section: WordSection, *, landscape: bool) -> None:
    sides = sorted(filter(None, (section.page_width, section.page_height)), reverse=landscape)
    section.page_width, section.page_height = sides
    section.orientation = WD_ORIENTATION.LANDSCAPE if landscape else WD_ORIENTATION.PORTRAIT
    section.start_type = WD_SECTION_START.NEW_PAGE


def _elements(xml: str) -> list[Any]:
    return list(parse_xml(f"<w:body {nsdecls('w', 'r')}>{xml}</w:body>"))


def _write(writer: Writer, document: Document, sections: Sequence[Section], paper: Paper, name: str) -> None:
    file = writer.file

    def add(xml: str, *, new_page: bool = False) -> None:
        elements = _elements(xml)
        for element in elements:
            file.element.body.sectPr.addprevious(element)
        if new_page and (first := next((e for e in elements if e.tag.endswith("}p")), None)) is not None:
            first.get_or_add_pPr().pageBreakBefore_val = True

    writer.headings.clear()
    cover, *bodies = (writer.blocks(section.blocks) for section in sections)
    add(writer.paragraph(words(document.study), "Subtitle") + writer.paragraph(words(document.title), "Title"))
    add(writer.paragraph(words(document.reference), "Document Reference") + cover)
    add(_contents(writer, paper.portrait[0], name), new_page=True)
    mark, landscape = next(writer.ids), False
    add(f'<w:bookmarkStart w:id="{mark}" w:name="{name}"/>')
    for section, body in zip(sections[1:], bodies, strict=True):
        if turned := section.landscape != landscape:
            landscape = section.landscape
            _turn(file.add_section(), landscape=landscape)
            file.sections[-1].different_first_page_header_footer = False
        add(body, new_page=not turned)
    add(f'<w:bookmarkEnd w:id="{mark}"/>')


def _contents(writer: Writer, width: float, bookmark: str) -> str:
    """A real table of contents. Its entries are filled in; only the word processor can know their pages."""
    listed: list[tuple[Heading, str]] = [entry for entry in writer.headings if entry[0].level <= 2]
    tabs = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(width)}"/></w:tabs>'
    lines = [writer.paragraph(words("Contents"), "TOC Heading")]
    for number, (heading, name) in enumerate(listed, 1):
        entry = f"{words(heading.text)}<w:r><w:tab/></w:r>{computed(f'PAGEREF {name}')}"
        start = field_start(rf'TOC \o "1-2" \h \b {bookmark}') * (number == 1)
        content = f'{start}<w:hyperlink w:anchor="{name}">{entry}</w:hyperlink>'
        lines.append(
            writer.paragraph(content + field_mark("end") * (number == len(listed)), f"toc {heading.level}", tabs)
        )
    return "".join(lines)


def _margins_of(file: WordFile) -> dict[str, tuple[list[Any], list[Any]]]:
    """Each header and footer in use, as the reference document has it: its content, and the pictures that it shows."""
    section = file.sections[-1]
    names = ["header", "footer"]
    names += ["even_page_header", "even_page_footer"] * file.settings.odd_and_even_pages_header_footer
    found: dict[str, tuple[list[Any], list[Any]]] = {}
    for name in names:
        margin = getattr(section, name)
        own = not margin.is_linked_to_previous
        found[name] = (deepcopy(list(margin.part.element)), list(margin.part.rels.values())) if own else ([], [])
    return found


def _write_margins(writer: Writer, document: Document, margins: dict[str, tuple[list[Any], list[Any]]]) -> None:
    pages = words(f"{document.reference} · Page ") + computed("PAGE") + words(" of ") + computed("NUMPAGES")
    header = writer.paragraph(words(f"{document.study} · {document.title}"), "Header")
    footer = writer.paragraph(pages, "Footer", '<w:jc w:val="right"/>')
    for name, (content, links) in margins.items():
        margin = getattr(writer.file.sections[-1], name)
        margin.is_linked_to_previous = False
        margin.part.element[:] = [*deepcopy(content), *_elements(header if name.endswith("header") else footer)]
        for link in links:
            target = link.target_ref if link.is_external else link.target_part
            margin.part.rels.add_relationship(link.reltype, target, link.rId, link.is_external)


def _describe(file: WordFile, documents: Sequence[Document]) -> None:
    about = file.core_properties
    about.title, about.subject = documents[0].title, "; ".join(document.study for document in documents)[:255]
    about.author = about.last_modified_by = "sil-docs"
    about.comments = ""
    about.created = about.modified = datetime.combine(max(document.date for document in documents), time())
    settings = file.settings.element
    if not settings.xpath("w:updateFields") and (later := settings.xpath(_LATER_SETTINGS)):
        later[0].addprevious(parse_xml(f'<w:updateFields {nsdecls("w")} w:val="true"/>'))
    for mode in settings.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(f"{{{mode.nsmap['w']}}}val", "15")  # or Word opens the file in compatibility mode
