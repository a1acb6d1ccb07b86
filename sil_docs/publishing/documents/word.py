"""Documents as one Word file: cover, contents, sections, and a header and footer that name the document."""

from collections.abc import Sequence
from copy import deepcopy
from datetime import datetime, time
from io import BytesIO
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from docx.document import Document as WordFile
from docx.enum.section import WD_ORIENTATION, WD_SECTION_START
from docx.opc.oxml import serialize_part_xml
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml

from sil_docs.publishing.documents.blocks import DocumentSection, Drawing, walk
from sil_docs.publishing.documents.contents import PrintedDocument
from sil_docs.publishing.documents.layout import Paper, lay_out, upright
from sil_docs.publishing.documents.stamp import repacked
from sil_docs.publishing.documents.word_pictures import pictures
from sil_docs.publishing.documents.word_styles import blank
from sil_docs.publishing.documents.word_tracking import Tracking
from sil_docs.publishing.documents.word_xml import TAB, WordWriter, computed, field_mark, field_start, twips, words
from sil_docs.publishing.rendering import Templates

# With room for a wide company font, or a substitute for a missing one.
_FACE = 1.3
_SIZES = (8.5, 7.5, 7.0)
# What follows `updateFields` among a file's settings, whose order is fixed.
_LATER_SETTINGS = "w:hdrShapeDefaults | w:footnotePr | w:endnotePr | w:compat | w:docVars | w:rsids"
# As a tree, the sections would take twenty times the memory of their text. So it holds only this comment for each.
_SECTION = "<!--a section of sil-docs-->"


class _CompanyMargin(NamedTuple):
    """A header or a footer, as the reference document has it."""

    content: list[Any]
    links: list[Any]  # to the pictures that it shows


def word(documents: Sequence[PrintedDocument], templates: Templates, reference: Path | None = None) -> bytes:
    """The documents, one after another, in one file. `reference` is a Word file whose look to take."""
    file, styles = blank(reference)
    paper = _paper(file.sections[-1])
    laid_out: list[list[DocumentSection]] = []
    for document in documents:
        cover = DocumentSection(upright(document.cover, paper))
        laid_out.append([cover, *lay_out(document.sections, paper)])
    logos = DocumentSection([document.logo for document in documents if document.logo])
    writer = WordWriter(file, styles, _pictures([*laid_out, [logos]], templates))
    margins = _margins_of(file)
    bodies: list[bytes] = []
    for number, (document, sections) in enumerate(zip(documents, laid_out, strict=True)):
        if number > 0:
            file.add_section()
        _turn(file.sections[-1], landscape=False)
        _write_margins(writer, document, margins)
        bodies += _write(writer, document, sections, paper, f"Document{number + 1}")
    _describe(file, documents)
    _adjust_settings(file)
    content = BytesIO()
    file.save(content)
    return repacked(content.getvalue(), {file.part.partname.membername: _with_sections(file.part.blob, bodies)})


def _with_sections(xml: bytes, bodies: Sequence[bytes]) -> bytes:
    start, *followers = xml.split(_SECTION.encode())
    return b"".join([start, *chain(*zip(bodies, followers, strict=True))])


def _pictures(documents: list[list[DocumentSection]], templates: Templates) -> dict[str, bytes]:
    """A PNG for each different drawing, by its SVG."""
    drawings: dict[str, Drawing] = {}
    for sections in documents:
        for section in sections:
            drawings |= {block.svg: block for block in walk(section.blocks) if isinstance(block, Drawing)}
    return dict(zip(drawings, pictures(list(drawings.values()), templates), strict=True))


def _paper(section: Any) -> Paper:
    short, long = sorted((section.page_width.pt, section.page_height.pt))
    across = section.left_margin.pt + section.right_margin.pt
    down = section.top_margin.pt + section.bottom_margin.pt
    return Paper((short - across, long - down), (long - across, short - down), _FACE, _SIZES)


def _turn(section: Any, *, landscape: bool) -> None:
    short, long = sorted((section.page_width, section.page_height))
    section.page_width = long if landscape else short
    section.page_height = short if landscape else long
    section.orientation = WD_ORIENTATION.LANDSCAPE if landscape else WD_ORIENTATION.PORTRAIT
    section.start_type = WD_SECTION_START.NEW_PAGE


def _elements(xml: str, *, new_page: bool = False) -> list[Any]:
    elements = list(parse_xml(f"<w:body {nsdecls('w', 'r', 'm')}>{xml}</w:body>"))
    paragraphs = [element for element in elements if element.tag == qn("w:p")]
    if new_page and paragraphs:
        paragraphs[0].get_or_add_pPr().pageBreakBefore_val = True
    return elements


def _append(file: WordFile, xml: str, *, new_page: bool = False) -> None:
    for element in _elements(xml, new_page=new_page):
        file.element.body.sectPr.addprevious(element)


def _write(
    writer: WordWriter, document: PrintedDocument, sections: Sequence[DocumentSection], paper: Paper, bookmark: str
) -> list[bytes]:
    """The first section is the cover. The bookmark spans the others, so that the contents list no other document.

    Gives the XML of those others, whose places in the file it only marks.
    """
    file = writer.file
    writer.headings.clear()
    # The list of changes is a record. It stays as it is when the changes are accepted or rejected.
    writer.tracking = Tracking(writer.new_id)
    changes = writer.blocks(upright(document.changes, paper))
    writer.tracking = Tracking(writer.new_id, document.date if document.changes else None)
    cover, *bodies = (writer.blocks(section.blocks) for section in sections)
    if document.logo:
        _append(file, writer.picture(document.logo, "right"))
    _append(file, writer.paragraph(words(document.study), "Subtitle"))
    _append(file, writer.paragraph(words(document.title), "Title"))
    _append(file, writer.paragraph(words(document.reference), "Document Reference"))
    _append(file, cover)
    if changes:
        _append(file, writer.paragraph(words("List of changes"), "TOC Heading") + changes, new_page=True)
    _append(file, _contents(writer, paper.portrait[0], bookmark), new_page=True)
    bookmark_id = writer.new_id()
    _append(file, f'<w:bookmarkStart w:id="{bookmark_id}" w:name="{bookmark}"/>')
    landscape = False
    written = []
    for section, body in zip(sections[1:], bodies, strict=True):
        turns = section.landscape != landscape
        if turns:
            landscape = section.landscape
            _turn(file.add_section(), landscape=landscape)
            file.sections[-1].different_first_page_header_footer = False
        _append(file, _SECTION)
        elements = _elements(body, new_page=not turns and not section.runs_on)
        written.append(b"".join(map(_without_declaration, map(serialize_part_xml, elements))))
    _append(file, f'<w:bookmarkEnd w:id="{bookmark_id}"/>')
    return written


def _without_declaration(xml: bytes) -> bytes:
    return xml.partition(b"?>\n")[2]


def _contents(writer: WordWriter, width: float, bookmark: str) -> str:
    """A real table of contents. Its entries are filled in; only the word processor can know their pages."""
    listed = [(heading, anchor) for heading, anchor in writer.headings if heading.level <= 2]
    tabs = f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(width)}"/></w:tabs>'
    lines = [writer.paragraph(words("Contents"), "TOC Heading")]
    for number, (heading, anchor) in enumerate(listed, 1):
        entry = words(heading.text) + TAB + computed(f"PAGEREF {anchor}")
        content = f'<w:hyperlink w:anchor="{anchor}">{entry}</w:hyperlink>'
        if number == 1:
            content = field_start(rf'TOC \o "1-2" \h \b {bookmark}') + content
        if number == len(listed):
            content += field_mark("end")
        lines.append(writer.paragraph(content, f"toc {heading.level}", tabs))
    return "".join(lines)


def _margins_of(file: WordFile) -> dict[str, _CompanyMargin]:
    """Each header and footer in use, by its name in python-docx."""
    names = ["header", "footer"]
    if file.settings.odd_and_even_pages_header_footer:
        names += ["even_page_header", "even_page_footer"]
    margins = {}
    for name in names:
        margin = getattr(file.sections[-1], name)
        if margin.is_linked_to_previous:  # the reference document has none
            margins[name] = _CompanyMargin([], [])
        else:
            margins[name] = _CompanyMargin(deepcopy(list(margin.part.element)), list(margin.part.rels.values()))
    return margins


def _write_margins(writer: WordWriter, document: PrintedDocument, margins: dict[str, _CompanyMargin]) -> None:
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


def _describe(file: WordFile, documents: Sequence[PrintedDocument]) -> None:
    about = file.core_properties
    about.title = documents[0].title
    about.subject = "; ".join(document.study for document in documents)[:255]
    about.author = "sil-docs"
    about.last_modified_by = "sil-docs"
    about.comments = ""
    midnight = datetime.combine(max(document.date for document in documents), time())
    about.created = midnight
    about.modified = midnight


def _adjust_settings(file: WordFile) -> None:
    """Word is to work out the page numbers when it opens the file."""
    settings = file.settings.element
    later = settings.xpath(_LATER_SETTINGS)
    if later and not settings.xpath("w:updateFields"):
        later[0].addprevious(parse_xml(f'<w:updateFields {nsdecls("w")} w:val="true"/>'))
    for mode in settings.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")  # or Word opens the file in compatibility mode
