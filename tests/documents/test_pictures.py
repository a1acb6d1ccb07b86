"""Pictures on the pages and in the documents."""

from dataclasses import replace

import pytest

from sil_docs.publishing.documents.blocks import Drawing, text_of, walk
from sil_docs.publishing.documents.contents import document
from sil_docs.publishing.documents.markdown import markdown
from sil_docs.publishing.documents.pdf import pdf
from sil_docs.publishing.project import site_for
from sil_docs.publishing.search import search_index
from tests.documents.readers import pdf_pages
from tests.pictures import DRAW_IO, VISIO, png
from tests.support import SMALL


@pytest.fixture
def site(make_study):
    note = "# Layout\n\n![SIS](a.svg) ![Valve](b.svg) ![Loop](c.png)\n## ![Loop](d.png)\n![Panel](gone.png)"
    files = {"a.md": note, "a.svg": DRAW_IO, "b.svg": VISIO, "c.png": png(40, 20), "d.png": png(20, 10)}
    return site_for(make_study({**SMALL, **{f"notes/{name}": content for name, content in files.items()}}))


def test_a_document_has_each_picture_with_its_labels_or_a_mark(site, tmp_path):
    srs = document(site.studies[0], "srs")
    srs = replace(srs, sections=[next(iter(srs.sections))])
    drawings = [block for block in walk(srs.sections[0].blocks) if isinstance(block, Drawing)]
    assert [drawing.label for drawing in drawings] == ["SIS", "Valve", "Loop", "Loop"]
    assert "picture not shown Panel (notes/gone.png): there is no such file." in text_of(srs.sections[0].blocks)
    (tmp_path / "a.pdf").write_bytes(pdf([srs], site.templates))
    text = "".join(pdf_pages(tmp_path / "a.pdf"))
    assert "Logic solver" in text and "XV-101 closes" in text


def test_the_markdown_export_has_the_files_and_search_has_the_labels(site):
    files = dict(markdown(site))
    (name,) = [path.rpartition("/")[2] for path, content in files.items() if content == png(40, 20)]
    assert f'src="../{name}" alt="Loop"' in files["docs/plant/srs/index.md"].decode()
    assert "SIS Valve Loop ## Loop Panel" in search_index([site.studies[0].pages], [])
