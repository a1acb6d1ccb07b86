"""axe-core finds no serious or critical fault on any kind of page: light, dark, and as narrow as a phone.

axe-core is slow. So one page of each kind is put into a single frame, without the rows and paragraphs that look like an
earlier one. To check every page of a built site as it is, name its folder:

    AXE_SITE=site pytest tests/site/test_accessibility.py -k every_page
"""

import os
import re
from pathlib import Path

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from sil_docs.publishing.pages import PAGES
from tests.support import STUDIES

KINDS = [line.name for lines in PAGES.values() for line in lines]
WIDE = {"width": 1440, "height": 900}
NARROW = {"width": 390, "height": 800}
# The rules that depend on the colours, and those that depend on the width.
COLOUR_RULES = ["color-contrast", "link-in-text-block"]
WIDTH_RULES = ["scrollable-region-focusable", "link-name", "button-name", "label"]
CONTENT = re.compile(r"(?P<start><article [^>]*>)(?P<body>.*)(?=</article>)", re.DOTALL)

FAULTS = """async ([within, rules]) => {
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));  // the page's scripts react
  const options = {resultTypes: ["violations", "incomplete"], preload: false, selectors: false, elementRef: true};
  const {violations, incomplete} = await axe.run(within, rules ? {...options, runOnly: rules} : options);
  // axe-core leaves a pale single character to a person, since it may be an icon. Here it is a rank or a SIL.
  // It cannot measure text in a drawing at all, and says the same of a digit there. That text has the page's colour.
  const isOneCharacter = (node) =>
    !node.element.closest("svg") && node.any.some((check) => check.data?.messageKey === "shortTextContent");
  violations.push(...incomplete.map((rule) => ({...rule, nodes: rule.nodes.filter(isOneCharacter)})));
  const pageOf = (node) => node.element.closest("[data-from]")?.dataset.from;
  return violations.flatMap((rule) => rule.nodes
    .filter((node) => ["serious", "critical"].includes(node.impact))
    .map((node) => [rule.id, pageOf(node), node.html.slice(0, 160), node.failureSummary]));
}"""
# An element is dropped if it, and all in it, stand in a chain of tags, classes and roles that was seen before.
DROP_REPEATS = """() => {
  const name = (part) => [part.tagName, ...["class", "role", "fill"].map((key) => part.getAttribute(key))].join();
  const chain = (part) => part.matches("article, [data-from]") ? "" : chain(part.parentElement) + name(part);
  const seen = new Set();
  const repeated = "div, tbody > tr, th, td, li, p, h2, h3, figure, a, small, code, span, math, math *, svg *";
  function visit(part) {
    const isNew = [part, ...part.querySelectorAll("*")].some((each) => !seen.has(chain(each)));
    if (!isNew && part.matches(repeated) && !part.closest(":is(a, button, summary) > *")) return part.remove();
    seen.add(chain(part));
    [...part.children].forEach(visit);
  }
  document.querySelectorAll("[data-from] > *").forEach(visit);
}"""
# What the theme's button does, but at once: axe-core would read a colour in the middle of its change.
TURN_DARK = """() => {
  document.head.insertAdjacentHTML("beforeend", "<style>* {transition: none !important}</style>");
  document.body.dataset.mdColorScheme &&= "slate";  // a review file is always light
}"""


@pytest.fixture(scope="module")
def tab(browser):
    tab = browser.new_page(color_scheme="light")
    tab.route(re.compile("^(?!file:)"), lambda route: route.abort())
    yield tab
    tab.close()


def show(tab, file):
    tab.set_viewport_size(WIDE)
    tab.goto(file.resolve().as_uri())
    assert tab.evaluate("document.body.dataset.mdColorScheme") != "slate"
    tab.evaluate("document.querySelectorAll('details').forEach((section) => section.open = true)")
    tab.evaluate(AXE_SCRIPT)


def faults(tab, within="html"):
    """Each as the look of the page, the rule, the page, the element, and what is wrong."""
    found = [("light", *fault) for fault in tab.evaluate(FAULTS, [within, None])]
    tab.evaluate(TURN_DARK)
    found += [("dark", *fault) for fault in tab.evaluate(FAULTS, [within, COLOUR_RULES])]
    tab.set_viewport_size(NARROW)
    return found + [("narrow", *fault) for fault in tab.evaluate(FAULTS, [within, WIDTH_RULES])]


def kind_of(file):
    """The longest name that fits, so that test-sheet-SIF-1.html is a test sheet whatever else starts with `test`."""
    return max((kind for kind in KINDS if f"{file.stem}-".startswith(f"{kind}-")), key=len, default=None)


def richest(files):
    """The page with the most different elements."""
    return max(sorted(files), key=lambda file: len(set(re.findall(rb'<\w+(?: class="[^"]*")?', file.read_bytes()))))


def test_each_kind_of_page(tab, example_site, linked_site, tmp_path):
    folders = [*(example_site / study.name for study in STUDIES.iterdir()), linked_site / "plant"]
    of_studies = [file for folder in folders for file in folder.glob("*.html")]
    lacking = set(KINDS) - set(map(kind_of, of_studies))
    assert not lacking, "give such a page to an example study, or to `linked_site`"
    files = [richest(file for file in of_studies if kind_of(file) == kind) for kind in KINDS]
    files += [example_site / "index.html", richest(example_site.glob("lists-*.html"))]
    files += [example_site / "tutorial.html", example_site / "publishing.html"]  # of the manual
    files += [linked_site / f"plant/{name}.html" for name in ("verification-SIF-1", "history", "hazop")]
    files += [linked_site / f"plant/{name}.html" for name in ("datasheet-SIF-0", "hazop-2")]  # these have moved

    bodies = ""
    for file in files:
        body = CONTENT.search(file.read_text(encoding="utf-8"))["body"]
        bodies += f'<section data-from="{file.parent.name}/{file.name}">{body}</section>'
    frame = linked_site / "plant/lopa.html"
    page = CONTENT.sub(lambda content: content["start"] + bodies, frame.read_text(encoding="utf-8"))
    # Before the site's own scripts run, and before the browser spends time on the layout.
    page = page.replace("</article>", f"</article><script>({DROP_REPEATS})()</script>")
    page = page.replace("<head>", f'<head><base href="{frame.as_uri()}"><style>article {{display: none}}</style>')
    page = page.replace("</body>", "<style>article {display: block}</style></body>")
    (tmp_path / "all.html").write_text(page, encoding="utf-8")

    show(tab, tmp_path / "all.html")
    assert tab.locator("[data-from]").count() == len(files)
    assert tab.locator("a.source").first.is_visible()
    assert faults(tab) == []


def test_the_open_search(tab, linked_site):
    show(tab, linked_site / "rules.html")
    for words, said in (("strainer", "more. Add a word"), ("no-such-thing", "Nothing found")):
        tab.evaluate("document.body.dataset.mdColorScheme = 'default'")
        tab.locator(".sil-search input").fill(words)
        tab.locator(".sil-search [role=status]", has_text=said).wait_for()
        assert faults(tab, ".sil-search") == []


def test_what_the_filter_of_a_long_register_finds(tab, linked_site):
    show(tab, linked_site / "plant/hazop-at-Drum-V-1.html")
    tab.get_by_label("Filter rows").fill("400 blocks")
    tab.locator(".found a.source").first.wait_for()
    assert faults(tab, ".md-content") == []


def test_the_review_file(tab, linked_site):
    show(tab, linked_site / "review.html")
    assert faults(tab) == []


def test_the_keyboard_scrolls_a_table_that_is_too_wide(tab, linked_site):
    show(tab, linked_site / "plant/devices.html")
    assert tab.locator(".scroll[tabindex]").count() == 0
    tab.set_viewport_size(NARROW)
    tab.locator(".scroll[tabindex='0']").press("ArrowRight")
    tab.wait_for_function("document.querySelector('.scroll').scrollLeft > 0")


def test_a_fault_of_each_sort_is_found(tab, linked_site):
    show(tab, linked_site / "plant/datasheet-SIF-0.html")
    faulty = """
        <p style="color: #bbb">Pale words</p><p style="color: #333">2</p>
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
