"""Whatever a study's text looks like, it is only text."""

import csv
import io
import json
import subprocess
import sys
from urllib.parse import urldefrag

import pytest
from markdown_it import MarkdownIt

from tests.documents.readers import Html, pdf_pages, squeezed, word_text, workbook_text
from tests.support import SMALL, write_files

TRAPS = (
    "<script>alert(1)</script> &amp;",
    "{{ 7*7 }} {% raw %} {# c #}",
    '#panic("x") $a^2$ @ref // c \\',
    "a | b **c** `d` [e](f)",
)
TEXT = " ".join(TRAPS) + "\n\n# next line"
ID = "../../../escape"


def table(*rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


@pytest.fixture
def study(make_study):
    def field(name):
        return json.dumps(f"{name}:{TEXT}")

    sif = SMALL["sifs/SIF-1.yaml"].replace("SIF-1", ID).replace("High drum pressure closes the inlet", field("sif"))
    files = {
        **SMALL,
        "study.yaml": SMALL["study.yaml"].replace("Flash drum", field("study")) + f"revision: {field('revision')}\n",
        "sifs/SIF-1.yaml": sif + f"srs:\n  safe_state: {json.dumps('prose:' + ' '.join(TRAPS[1:3])[:-2])}\n",
        "hazop.csv": table(("ID", "Cause", f"column:{TRAPS[0]}"), ("1.1", f"cause:{TEXT}", "x")),
        "lopa.csv": SMALL["lopa.csv"].replace("SIF-1", ID),
        "instruments.csv": SMALL["instruments.csv"].replace(
            "Drum pressure", f'"tag:{TEXT.replace(chr(34), chr(34) * 2)}"'
        ),
    }
    return make_study(files, "deep/down/plant")


@pytest.mark.parametrize(
    ("name", "read", "fields"),
    [
        ("a.pdf", lambda file: "".join(pdf_pages(file)), ("study", "revision", "sif", "tag")),
        ("a.docx", word_text, ("study", "revision", "sif", "tag")),
        ("a.xlsx", workbook_text, ("study", "revision", "sif", "cause")),
    ],
)
def test_text_is_literal(export, study, tmp_path, name, read, fields):
    before = set(tmp_path.rglob("*"))
    text = read(target := export(study, name))
    assert set(tmp_path.rglob("*")) - before == {target, target.parent}
    assert all(squeezed(f"{field}:{TEXT}") in squeezed(text) for field in fields) and ID in squeezed(text)
    if name != "a.xlsx":
        assert squeezed("prose:" + " ".join(TRAPS[1:3])[:-2]) in squeezed(text)


@pytest.mark.parametrize("directory_urls", [True, False])
def test_plain_mkdocs_builds_the_markdown(export, study, tmp_path, directory_urls):
    before = set(tmp_path.rglob("*"))
    target = export(study, "pages")
    assert all(path.is_relative_to(target) for path in set(tmp_path.rglob("*")) - before - {target.parent})
    if directory_urls:  # and nothing of ours but the pages
        write_files(target, {"mkdocs.yml": "site_name: Plain\n"})
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "--strict", "-q"], cwd=target, check=True)
    site, texts = target / "site", ""
    for source in (target / "docs").rglob("*.md"):
        markdown = source.read_text(encoding="utf-8")
        assert not any(opening in markdown for opening in ("{{", "{%", "{#"))
        body = markdown.split("---\n", 2)[2].strip()
        assert MarkdownIt().render(body).strip() == body  # CommonMark leaves it alone too
        built = site / source.relative_to(target / "docs").with_suffix(".html")
        html = built.read_text(encoding="utf-8")
        assert "<script>alert" not in html
        texts += Html(html).text
        for link in Html(body).links:
            path, anchor = urldefrag(link)
            assert (file := built.parent / (path or built.name)).is_file(), (source, link)
            assert not anchor or f'id="{anchor}"' in file.read_text(encoding="utf-8"), (source, link)
    assert all(squeezed(f"{field}:{TEXT}") in squeezed(texts) for field in ("study", "sif", "tag", "cause"))


@pytest.mark.parametrize(("name", "read"), [("a.docx", word_text), ("a.xlsx", workbook_text), ("a.pdf", pdf_pages)])
def test_a_control_character_is_shown_as_a_mark(export, make_study, name, read):
    sif = SMALL["sifs/SIF-1.yaml"].replace("High drum pressure closes the inlet", r'"bell\a and \uffff end"')
    text = "".join(read(export(make_study({**SMALL, "sifs/SIF-1.yaml": sif}), name)))
    assert "bell\ufffdand\ufffdend" in squeezed(text)
