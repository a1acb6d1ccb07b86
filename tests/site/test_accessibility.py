"""axe-core finds no serious or critical fault on any kind of page: light, dark, and as narrow as a phone.

To be quick, it sees one page of each kind, without the table rows that look like an earlier one. To check every page of
a built site in full, name its folder:

    AXE_SITE=site pytest tests/site/test_accessibility.py -k every_page
"""

import os
import re
from pathlib import Path

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from sil_docs.publishing.pages import PAGES

KINDS = [line.name for lines in PAGES.values() for line in lines]
WIDE = {"width": 1440, "height": 900}
NARROW = {"width": 390, "height": 800}
# Only these depend on the colours, and on the width.
COLOUR_RULES = ["color-contrast", "link-in-text-block"]
WIDTH_RULES = ["scrollable-region-focusable", "link-name", "button-name", "label"]

FAULTS = """async ([within, rules]) => {
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));  // the page's scripts react
  const options = {resultTypes: ["violations"], preload: false, selectors: false, ...(rules && {runOnly: rules})};
  const {violations} = await axe.run(within, options);
  return violations.flatMap((rule) => rule.nodes
    .filter((node) => ["serious", "critical"].includes(node.impact))
    .map((node) => [rule.id, node.html.slice(0, 160), node.failureSummary]));
}"""
DROP_REPEATS = """() => {
  const look = (row) => [...new Set([row, ...row.querySelectorAll("*")].map((part) =>
    [part.parentElement, part].map((each) => each.tagName + each.getAttribute("class")).join()))].sort().join();
  const seen = new Set();
  for (const row of document.querySelectorAll(".sil tbody > tr, .sil figure")) {
    const key = row.closest("table")?.className + look(row);
    if (seen.has(key)) row.remove();
    seen.add(key);
  }
}"""
# What the theme's button does, but at once: axe-core would read a colour in the middle of its change.
TURN_DARK = """() => {
  document.head.insertAdjacentHTML("beforeend", "<style>* {transition: none !important}</style>");
  document.body.dataset.mdColorScheme = "slate";
}"""


@pytest.fixture(scope="module")
def tab(browser):
    tab = browser.new_page(color_scheme="light")
    tab.route(re.compile("^(?!file:)"), lambda route: route.abort())
    tab.add_init_script(AXE_SCRIPT)
    yield tab
    tab.close()


def show(tab, file):
    tab.set_viewport_size(WIDE)
    tab.goto(file.resolve().as_uri())
    assert tab.evaluate("document.body.dataset.mdColorScheme") == "default"
    tab.evaluate("document.querySelectorAll('details').forEach((section) => section.open = true)")


def faults(tab, within="html"):
    """Each as the look of the page, the rule, the element, and what is wrong."""
    found = [("light", *fault) for fault in tab.evaluate(FAULTS, [within, None])]
    tab.evaluate(TURN_DARK)
    found += [("dark", *fault) for fault in tab.evaluate(FAULTS, [within, COLOUR_RULES])]
    tab.set_viewport_size(NARROW)
    return found + [("narrow", *fault) for fault in tab.evaluate(FAULTS, [within, WIDTH_RULES])]


def kind_of(file):
    """The longest name that fits, so that test-sheet-SIF-1.html is a test sheet whatever else starts with `test`."""
    return max((kind for kind in KINDS if f"{file.stem}-".startswith(f"{kind}-")), key=len, default=None)


def variety(file):
    """How many different elements the page has."""
    return len(set(re.findall(r'<\w+(?: class="[^"]*")?', file.read_text(encoding="utf-8"))))


@pytest.fixture(scope="module")
def pages(example_site, linked_site):
    return sorted(example_site.glob("*/*.html")) + sorted(linked_site.glob("*/*.html"))


@pytest.mark.parametrize("kind", KINDS)
def test_each_kind_of_page(tab, pages, kind):
    of_kind = [file for file in pages if kind_of(file) == kind]
    assert of_kind, f"no study has a page {kind}; give one to an example, or to `linked_site`"
    show(tab, max(of_kind, key=variety))
    tab.evaluate(DROP_REPEATS)
    assert faults(tab, ".md-content") == []


def test_the_home_page_with_the_themes_frame(tab, example_site):
    show(tab, example_site / "index.html")
    tab.evaluate(DROP_REPEATS)
    assert faults(tab) == []


def test_a_list_across_studies(tab, example_site):
    show(tab, max(example_site.glob("lists-*.html"), key=variety))
    tab.evaluate(DROP_REPEATS)
    assert faults(tab, ".md-content") == []


def test_a_page_of_the_manual(tab, example_site):
    show(tab, example_site / "publishing.html")
    assert faults(tab) == []


@pytest.mark.parametrize("name", ["lopa", "datasheet-SIF-0"])
def test_links_to_the_repository_and_a_moved_page(tab, linked_site, name):
    show(tab, linked_site / f"plant/{name}.html")
    assert faults(tab) == []


@pytest.mark.parametrize(("words", "said"), [("pressure", "more. Add a word"), ("no-such-thing", "Nothing found")])
def test_the_open_search(tab, example_site, words, said):
    show(tab, example_site / "index.html")
    tab.locator(".sil-search input").fill(words)
    tab.locator(".sil-search [role=status]", has_text=said).wait_for()
    assert faults(tab, ".sil-search") == []


def test_the_keyboard_scrolls_a_table_that_is_too_wide(tab, linked_site):
    show(tab, linked_site / "plant/devices.html")
    assert tab.locator(".scroll[tabindex]").count() == 0
    tab.set_viewport_size(NARROW)
    tab.locator(".scroll[tabindex='0']").press("ArrowRight")
    tab.wait_for_function("document.querySelector('.scroll').scrollLeft > 0")


def test_a_fault_of_each_sort_is_found(tab, linked_site):
    show(tab, linked_site / "plant/datasheet-SIF-0.html")
    faulty = """
        <p style="color: #bbb">Pale words</p><p style="color: #333">Dark words</p>
        <p>A sentence with <a href="#" style="text-decoration: none">a link</a> that only its colour tells apart.</p>
        <div role="img" aria-label="Drawing"><a href="#">Inside</a></div>
        <div style="overflow: auto"><div style="padding-left: 600px">Wide</div></div>"""
    tab.evaluate("(html) => document.querySelector('.sil').innerHTML = html", faulty)
    assert {fault[:2] for fault in faults(tab, ".md-content")} >= {
        ("light", "color-contrast"),
        ("dark", "color-contrast"),
        ("light", "link-in-text-block"),
        ("light", "nested-interactive"),
        ("narrow", "scrollable-region-focusable"),
    }


if os.environ.get("AXE_SITE"):

    @pytest.mark.parametrize("file", sorted(Path(os.environ["AXE_SITE"]).rglob("*.html")), ids=str)
    def test_every_page(tab, file):
        show(tab, file)
        assert faults(tab) == []
