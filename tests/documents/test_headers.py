"""A user's column keeps its header, whatever the header ends in."""

import re

import docx
import pytest

from tests.documents.readers import pdf_pages, squeezed
from tests.support import SMALL

HEADERS = ["Work order #", "Set point ~", "Custodian"]
VALUES = ["order 71", "about 12 barg", "Utilities"]
# The tables that have a page, and the name of that page.
PAGES = {
    "hazop.csv": "hazop",
    "lopa.csv": "lopa",
    "layers.csv": "layers",
    "devices.csv": "devices",
    "instruments.csv": "instruments",
}


@pytest.fixture
def study(make_study):
    files = dict(SMALL)
    for name in PAGES:
        header, *rows = SMALL[name].splitlines()
        lines = [",".join([header, *HEADERS])] + [",".join([row, *VALUES]) for row in rows]
        files[name] = "\n".join(lines) + "\n"
    return make_study(files)


def test_the_site_shows_each_header_as_typed_over_its_own_value(cli, study, tmp_path):
    assert cli("build", study, "-o", tmp_path / "site").code == 0
    for page in PAGES.values():
        html = (tmp_path / f"site/plant/{page}.html").read_text(encoding="utf-8")
        headers = re.findall(r"<th\b.*?</th>", html.partition("</thead>")[0], re.DOTALL)
        last_row = html.partition("</tbody>")[0].rpartition("<tr")[2]
        cells = dict(zip(headers, re.findall(r"<td\b.*?</td>", last_row, re.DOTALL), strict=True))
        for header, value in zip(HEADERS, VALUES, strict=True):
            assert cells[f"<th>{header}</th>"] == f"<td>{value}</td>"


@pytest.mark.parametrize(("document", "tables"), [("srs", 1), ("verification", 3)])
def test_word_shows_each_header_as_typed_over_its_own_value(export, study, document, tables):
    seen = []
    for table in docx.Document(export(study, "a.docx", "--document", document)).tables:
        headers = [cell.text for cell in table.rows[0].cells]
        if "Custodian" in headers:
            cells = dict(zip(headers, [cell.text for cell in table.rows[-1].cells], strict=True))
            seen.append([cells[header] for header in HEADERS])
    assert seen == [VALUES] * tables


def test_pdf_shows_each_header_as_typed_and_each_value(export, study):
    text = squeezed("".join(pdf_pages(export(study, "a.pdf"))))
    assert text.count(squeezed("".join(HEADERS))) == 7  # LOPA and layers are in two documents
    assert text.count(squeezed("".join(VALUES))) == 12  # those twice, a hazard, three devices and four tags
