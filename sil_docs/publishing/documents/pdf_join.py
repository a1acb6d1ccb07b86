"""Lays the pages of the parts onto the free pages of their frame.

The frame is a whole PDF/A file from Typst, with covers, contents, bookmarks, headers and page numbers. It stays as it
is, and each free page draws one page of a part as a form XObject (ISO 32000-1, 8.10). Nothing is set again.
"""

from collections.abc import Mapping
from io import BytesIO
from typing import Any

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import ArrayObject, DecodedStreamObject, DictionaryObject, NameObject

_BODY = "/Body"  # the name by which a page knows its form
# The image refers to a mask, that to a colour space, and that to a profile. pypdf merges one level at a time.
_LEVELS_OF_A_PHOTOGRAPH = 4


def pages_of_part(content: bytes) -> list[PageObject]:
    """Without the last page, which holds only the template's note of where things stand."""
    return list(PdfReader(BytesIO(content)).pages)[:-1]


def is_landscape(page: PageObject) -> bool:
    return float(page.mediabox.width) > float(page.mediabox.height)


def joined(frame: bytes, pages: Mapping[int, PageObject], *, has_photographs: bool) -> bytes:
    """`pages` are by the number, from 1, of the frame's page that each goes on."""
    reader = PdfReader(BytesIO(frame))
    writer = PdfWriter(clone_from=reader)
    writer.pdf_header = reader.pdf_header
    for number, page in pages.items():
        _draw(page, writer.pages[number - 1], writer)
    if has_photographs:  # each part has its own copy of one that all datasheets show
        for _ in range(_LEVELS_OF_A_PHOTOGRAPH):
            writer.compress_identical_objects()
    for number, page in pages.items():
        _copy_links(page, writer.pages[number - 1], writer)
    content = BytesIO()
    writer.write(content)
    return content.getvalue()


def _draw(page: Any, free_page: Any, writer: PdfWriter) -> None:
    form = page["/Contents"]
    form[NameObject("/Type")] = NameObject("/XObject")
    form[NameObject("/Subtype")] = NameObject("/Form")
    form[NameObject("/BBox")] = page.mediabox
    form[NameObject("/Resources")] = page.raw_get("/Resources")
    # Pages may share their resources, so this one gets a copy.
    resources = DictionaryObject(free_page["/Resources"])
    forms = DictionaryObject(resources.get("/XObject", DictionaryObject()).get_object())
    forms[NameObject(_BODY)] = form.clone(writer).indirect_reference
    resources[NameObject("/XObject")] = forms
    free_page[NameObject("/Resources")] = resources
    drawn = DecodedStreamObject()
    drawn.set_data(b"q\n" + free_page["/Contents"].get_data() + f"\nQ\n{_BODY} Do\n".encode())
    free_page.replace_contents(drawn.flate_encode())


def _copy_links(page: Any, free_page: Any, writer: PdfWriter) -> None:
    """A part has only links to the web. Those of the contents are in the frame."""
    if "/Annots" in page:
        links = [link.get_object().clone(writer, ignore_fields=["/P"]).indirect_reference for link in page["/Annots"]]
        own_links = free_page.get("/Annots", ArrayObject()).get_object()
        free_page[NameObject("/Annots")] = ArrayObject([*own_links, *links])
