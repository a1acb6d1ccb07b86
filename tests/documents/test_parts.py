"""A long PDF is set in parts. Here the limits are so low that a few pages are long."""

import re
from datetime import date
from io import BytesIO

import pytest
from pypdf import PdfReader

from sil_docs.model.location import StudyError
from sil_docs.publishing.documents import pdf, pdf_parts
from sil_docs.publishing.documents.blocks import DocumentSection, Heading, Paragraph, TextRun
from sil_docs.publishing.documents.contents import PrintedDocument
from sil_docs.publishing.documents.typesetter import DOCUMENT, typesetter
from sil_docs.publishing.rendering import SHIPPED, Templates
from tests.documents.readers import squeezed
from tests.support import write_files

TEMPLATE = (SHIPPED / "documents/document.typ").read_text(encoding="utf-8")


def sheet(number, **more):
    link = Paragraph([TextRun(f"Drawing {number}", url=f"https://example.org/{number}")])
    blocks = [Heading(2, f"SIF-{number}"), Heading(3, f"Sensors {number}"), link]
    return DocumentSection([Heading(1, "Sheets"), *blocks] if number == 1 else blocks, f"Sheet {number}", **more)


def printed(title, sections):
    return PrintedDocument(title, "Plant", "Revision A", date(2026, 1, 15), [], sections)


FORMS = [printed("First", [sheet(n, own_page=True) for n in (1, 2, 3)]), printed("Second", [sheet(1)])]


@pytest.fixture
def in_parts(monkeypatch):
    def make(documents, own=None):
        with monkeypatch.context() as patch:
            patch.setattr(pdf, "LARGEST_WHOLE", 0)
            patch.setattr(pdf_parts, "LARGEST_PART", 1)
            return pdf.pdf(documents, Templates(own))

    return make


def bookmarks(reader, entries):
    return [
        bookmarks(reader, entry)
        if isinstance(entry, list)
        else (entry.title, reader.get_destination_page_number(entry))
        for entry in entries
    ]


def as_read(content):
    reader = PdfReader(BytesIO(content), strict=True)
    words = [sorted(page.extract_text().split()) for page in reader.pages]
    links = [[link.get_object().get("/A", {}).get("/URI") for link in page.annotations or ()] for page in reader.pages]
    is_archive = b"<pdfaid:part>2<" in reader.root_object["/Metadata"].get_data()
    return words, links, bookmarks(reader, reader.outline), is_archive, reader.metadata, reader.pdf_header


def test_parts_give_the_pages_bookmarks_and_links_of_the_whole(in_parts):
    content = in_parts(FORMS)
    assert as_read(content) == as_read(pdf.pdf(FORMS, Templates()))
    last_sheet = squeezed(PdfReader(BytesIO(content)).pages[4].extract_text())
    assert all(words in last_sheet for words in ("Page5of5", "1.3SIF-3", "1.3.1Sensors3", "First·Sheet3"))


def test_a_part_starts_a_page_and_the_same_input_gives_the_same_bytes(in_parts):
    documents = [printed("First", [sheet(1), sheet(2)])]
    content = in_parts(documents)
    pages = [page.extract_text() for page in PdfReader(BytesIO(content)).pages]
    assert [re.findall(r"Drawing \d", page) for page in pages[2:]] == [["Drawing 1"], ["Drawing 2"]]
    assert re.search(r"SIF-2[ .]*4", pages[1])
    assert content == in_parts(documents)


def test_no_further_part_is_started_after_one_has_failed():
    with typesetter(Templates(), DOCUMENT) as setter:
        assert setter.start("no JSON").exception()
        with pytest.raises(StudyError, match="Typst failed"):
            setter.start("{}")


def test_a_template_that_knows_no_parts_sets_the_whole(in_parts, tmp_path, caplog):
    write_files(tmp_path, {"documents/document.typ": TEMPLATE.replace("#if data.part != none", "#if false")})
    assert as_read(in_parts(FORMS, tmp_path)) == as_read(pdf.pdf(FORMS, Templates()))
    assert "cannot set a long PDF in parts" in caplog.text


def test_a_template_that_names_marks_but_does_not_show_them_is_refused(tmp_path):
    marked = [printed("First", [DocumentSection([Paragraph([TextRun("60 s", mark="removed")])])])]
    write_files(tmp_path, {"documents/document.typ": TEMPLATE})
    assert pdf.pdf(marked, Templates(tmp_path))
    write_files(tmp_path, {"documents/document.typ": TEMPLATE.replace("body = marked(it.mark, body)", "")})
    with pytest.raises(StudyError, match="cannot show revision marks in text"):
        pdf.pdf(marked, Templates(tmp_path))
