"""The way out when Material for MkDocs ends, as docs/publishing.md describes it."""

import json
import subprocess
import sys

from tests.site.reading import Page, broken_links
from tests.support import SMALL


def search_addresses(script):
    data = script.read_text(encoding="utf-8").removeprefix("window.silDocsIndex = JSON.parse(").removesuffix(");\n")
    return [group["folder"] + hit[-1] for group in json.loads(json.loads(data)) for hit in group["hits"]]


def test_zensical_builds_the_markdown_export(export, make_study):
    target = export(make_study(SMALL), "pages")
    command = [sys.executable, "-m", "zensical", "build", "--strict", "--config-file", str(target / "mkdocs.yml")]
    done = subprocess.run(command, capture_output=True)
    assert done.returncode == 0, done.stdout + done.stderr
    site = target / "site"

    pages = {}
    for source in (target / "docs").rglob("*.md"):
        address = source.relative_to(target / "docs").with_suffix(".html").as_posix()
        written, built = Page(source), Page(site / address)
        assert written.text.rpartition("--- ")[2] in built.text, address
        assert written.tags[-1] in built.tags and set(written.ids) <= set(built.ids), address
        pages[address] = built
    assert "High drum pressure closes the inlet" in pages["plant/datasheet-SIF-1/index.html"].text
    assert {"svg", "math", "table"} <= {tag for tag, _ in pages["plant/verification-SIF-1/index.html"].tags}

    (site / "404.html").unlink()  # Zensical's own page, whose links start at the root of a server
    assert list(broken_links(site)) == []
    addresses = search_addresses(site / "assets/search-index.js")
    assert "plant/hazop/index.html#hazop-1.1" in addresses
    for address in addresses:
        path, _, anchor = address.partition("#")
        assert not anchor or anchor in pages[path].ids, address
        assert path in pages
