"""Long registers: their pages, their documents, saved links, and the filter, sort and download in Chromium."""

import csv
import io
import json
import posixpath
import re

import pytest
from playwright.sync_api import expect

from sil_docs.cli import run
from sil_docs.model.inputs import Ref
from sil_docs.publishing.documents.blocks import Heading, Table
from sil_docs.publishing.documents.contents import document
from sil_docs.publishing.documents.markdown import markdown
from sil_docs.publishing.documents.matrix_sheets import unit_matrices
from sil_docs.publishing.paging import Listed, by_unit
from sil_docs.publishing.project import site_for
from sil_docs.publishing.units import NO_UNIT, SHARED, Place
from tests.site.reading import Page
from tests.support import SMALL, appended, write_files

SPARES = [f"TT-{number}" for number in range(1, 401)]
TAGS = ["PT-1", "SIS-1", "XV-1", "XV-2", *SPARES, "PT-2", "XV-3"]
HAZARDS = ["1.1", *(f"{node}.{row}" for node in (2, 3) for row in range(1, 201))]
TRIP_POINTS = {"TT-1": "1.2e-3", "TT-2": "5e-4", "TT-3": "-5", "TT-4": "0.25", "TT-5": "=1+1", "PT-2": "100 barg"}
# Release 0.3.0 put 400 rows on a page, in the order of the file, and started a new page for a node that did not fit.
SAVED = {
    "instruments.html": [f"instruments-{tag}" for tag in TAGS[:400]],
    "instruments-2.html": [f"instruments-{tag}" for tag in (*TAGS[400:], "PT-OLD")],
    "hazop.html": [f"hazop-{key}" for key in HAZARDS[:201]],
    "hazop-2.html": [f"hazop-{key}" for key in HAZARDS[201:]],
}


def study_files():
    """SIF-1 is in Unit 10 and SIF-2 in Unit 9. They share SIS-1 and XV-2. All data is illustrative."""
    files = appended("sifs/SIF-1.yaml", "unit: Unit 10\n")
    files["sifs/SIF-2.yaml"] = (
        "id: SIF-2\nunit: Unit 9\ntarget_sil: 1\nhazop: 2.7\nsensors: PT-2\nlogic_solver: SIS-1\n"
        "final_elements: {vote: 1oo2, of: [XV-2, XV-3]}\n"
    )
    header, *rows = SMALL["instruments.csv"].splitlines()
    lines = [f"{header},Formerly", *(f"{row}," for row in rows)]
    lines += [f"{tag},transmitter,Spare,,{TRIP_POINTS.get(tag, '')},," for tag in SPARES]
    lines += ['PT-2,transmitter,"Überdruck, ""high"" </script>",,100 barg,,PT-OLD', "XV-3,valve,Vent,,,Open,"]
    files["instruments.csv"] = "\n".join(lines) + "\n"
    return appended("hazop.csv", "".join(f"{key},Node {key[0]},More flow,,,\n" for key in HAZARDS[1:]), files)


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    return write_files(tmp_path_factory.mktemp("registers") / "plant", study_files())


@pytest.fixture(scope="module")
def site(study):
    return site_for(study)


@pytest.fixture(scope="module")
def built(study):
    assert run(["build", str(study), "-o", str(study.parent / "site")]) == 0
    return study.parent / "site/plant"


@pytest.fixture(scope="module")
def tab(browser):
    page = browser.new_page()
    errors = []
    page.on("pageerror", errors.append)
    yield page
    page.close()
    assert errors == []


def test_each_row_is_on_the_page_of_its_unit(site):
    urls = site.studies[0].pages.urls
    expected = {
        ("instruments", "PT-1"): "instruments-in-Unit-10.html",
        ("instruments", "PT-OLD"): "instruments-in-Unit-9.html",
        ("instruments", "XV-2"): "instruments-shared.html",
        ("instruments", "TT-1"): "instruments-no-unit.html",
        ("hazop", "2.200"): "hazop-in-Unit-9.html",  # it follows 2.7, which is in the same node
        ("hazop", "3.1"): "hazop-at-Node-3.html",
        ("lopa", "L-1"): "lopa.html",  # a short register
    }
    assert {ref: urls[ref].partition("#")[0] for ref in expected} == expected


def test_any_names_give_different_addresses_that_windows_allows():
    names = ["Unit 1", "Unit-1", "unit 1", "2", "หน่วย", "储罐", "../a", "A" * 300, "No unit", "x.html", "a--2", "a"]
    places = [*(Place("unit", name) for name in names), Place("node", "Unit 1"), SHARED, NO_UNIT]

    class OneEach:
        def place_of(self, refs):
            return places[int(refs[0].id)]

    listed = [Listed(row, about=[Ref("sifs", str(row // 2))]) for row in range(2 * len(places))]
    files = [part.file for part in by_unit("sil", listed, 1, OneEach())]
    assert len({file.casefold() for file in files}) == len(listed)
    assert all(re.fullmatch(r"sil-[a-z][A-Za-z0-9-]{1,70}\.html", file) for file in files)


def test_every_saved_address_leads_to_its_row_without_a_script(built):
    ids = {file.name: Page(file).ids for name in ("instruments", "hazop") for file in built.glob(f"{name}-*.html")}
    for file, anchors in SAVED.items():
        text = (built / file).read_text(encoding="utf-8")
        onward = {old: new for old, *new in re.findall(r'<p id="(.*?)">.*?<a href="(.*?)#(.*?)"', text)}
        assert sorted(onward) == sorted(anchors)
        for old, (page, new) in onward.items():
            assert old in ids[page]
            assert new == old.replace("PT-OLD", "PT-2")
            assert f'href="{page}"' in text  # for an address without an anchor
    assert "instruments-2.html" not in (built.parent / "assets/search-index.js").read_text(encoding="utf-8")
    assert "instruments-2.html" not in (built / "instruments.html").read_text(encoding="utf-8")


def tables_by_heading(printed, chapter):
    found, inside, heading = {}, False, ""
    for block in (block for section in printed.sections for block in section.blocks):
        if isinstance(block, Heading):
            inside = block.text == chapter if block.level == 1 else inside
            heading = block.text
        elif inside and isinstance(block, Table):
            found[heading] = block
    return found


def first_words(row):
    return [cell.blocks[0].runs[0].text if cell.blocks else "" for cell in row.cells]


def test_a_document_has_each_row_once_under_its_unit_and_a_matrix_for_each_unit(site):
    printed = document(site.studies[0], "srs")
    _list_of_units, *units = tables_by_heading(printed, "Instruments and trip points").items()
    assert [heading for heading, _ in units] == ["Unit 9", "Unit 10", "Shared by several units", "No unit"]
    assert sorted(first_words(row)[0] for _, table in units for row in table.rows) == sorted(TAGS)
    matrices = tables_by_heading(printed, "Cause and effect")
    columns = {unit: first_words(table.head[0])[5:] for unit, table in matrices.items()}
    assert columns == {"Unit 9": ["XV-2", "XV-3"], "Unit 10": ["XV-1", "XV-2"]}


def test_the_workbook_has_a_matrix_for_each_unit_and_names_the_other_causes(site):
    nine, ten = unit_matrices(site.reports)
    assert (nine.name, nine.headers[5:], ten.name) == ("C&E Unit 9", ["Unit", "XV-2", "XV-3"], "C&E Unit 10")
    assert [row[6:] for row in nine.rows] == [["Close", "Open"], ["SIF-1", ""]]
    assert [sheet.name for sheet in unit_matrices(site.reports * 2)][2:] == ["C&E Unit 9 (2)", "C&E Unit 10 (2)"]


def test_the_markdown_export_moves_the_links_of_all_rows(site):
    files = dict(markdown(site))
    assert b'href="../instruments.rows.js"' in files["docs/plant/instruments-in-Unit-9/index.md"]
    assert b"exclude: true" in files["docs/plant/instruments-2/index.md"]
    pages = json.loads(files["docs/plant/instruments.rows.js"].partition(b"=")[2].rstrip(b";\n"))
    links = {link for page in pages for link in (page["address"], *re.findall('href="([^"#]+)', page["html"]))}
    assert "datasheet-SIF-2/index.html" in links
    assert {posixpath.join("docs/plant", link).replace(".html", ".md") for link in links} <= set(files)


def first_cells(tab):
    return tab.locator(".found tbody td:first-child b").all_inner_texts()


def downloaded(tab):
    with tab.expect_download() as download:
        tab.get_by_role("button", name="Download CSV").press("Enter")
    content = download.value.path().read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")))


def test_a_saved_link_lands_on_its_row(tab, built):
    for saved, words in {
        "instruments-2.html#instruments-PT-OLD": "PT-2",
        "hazop.html#hazop-2.150": "2.150",
        "instruments-in-Unit-10.html#instruments-XV-3": "XV-3",  # as if it had since gone to another unit
    }.items():
        tab.goto(f"{built.as_uri()}/{saved}")
        tab.wait_for_selector("tr:target")  # two pages load, which may take longer than `expect` waits
        expect(tab.locator("tr:target")).to_contain_text(words)
        expect(tab.locator("tr:target")).to_be_in_viewport()


def test_filter_and_sort_see_the_whole_register(tab, built):
    tab.goto(f"{built.as_uri()}/instruments-in-Unit-10.html")
    count = tab.locator(".filter output")
    expect(count).to_have_text("2 rows on this page")
    assert tab.evaluate("window.silDocsRows") is None
    tab.get_by_label("Filter rows").fill("xv")
    expect(count).to_have_text("3 of 406 rows in the whole register")
    assert first_cells(tab) == ["XV-3", "XV-1", "XV-2"]
    tab.get_by_label("This page only").press("Space")
    expect(count).to_have_text("1 of 2 rows on this page")
    tab.get_by_role("button", name="Show all rows").press("Enter")
    tab.locator(".found").get_by_role("button", name="Trip point").press("Enter")
    expect(count).to_have_text("406 of 406 rows in the whole register; the first 200 are shown")
    assert first_cells(tab)[:7] == ["TT-3", "TT-2", "TT-1", "TT-4", "PT-1", "PT-2", "TT-5"]
    tab.keyboard.press("Enter")
    assert first_cells(tab)[:2] == ["PT-2", "PT-1"]  # what is blank stays last
    tab.locator(".found").get_by_role("button", name="Tag", exact=True).press("Enter")
    assert first_cells(tab)[2:14] == ["SIS-1", *SPARES[:11]]


def test_the_download_has_every_row_and_text_stays_text(tab, built):
    tab.goto(f"{built.as_uri()}/instruments.html")
    rows = {row["Tag"]: row for row in downloaded(tab)}
    assert sorted(rows) == sorted(TAGS)
    assert (rows["PT-2"]["Unit"], rows["PT-2"]["Service"]) == ("Unit 9", 'Überdruck, "high" </script>')
    assert (rows["TT-5"]["Trip point"], rows["XV-3"]["Action"], rows["TT-5"]["Action"]) == ("'=1+1", "Open", "")
    assert rows["TT-3"]["Trip point"] == "-5"
    tab.goto(f"{built.as_uri()}/hazop.html")
    tab.get_by_label("Filter rows").fill('"node 3"')
    rows = downloaded(tab)
    assert (len(rows), rows[0]["Node"], rows[0]["ID"], rows[9]["ID"]) == (200, "Node 3", "3.1", "\t3.10")
    tab.goto(f"{built.as_uri()}/cause-and-effect.html")
    marks = [(row["Unit"], row["XV-1"], row["XV-2"], row["XV-3"]) for row in downloaded(tab)]
    assert marks == [("Unit 9", "", "Close", "Open"), ("Unit 10", "Close", "Close", "")]


def test_one_page_never_passes_for_the_whole_register(tab, built):
    tab.goto(f"{built.as_uri()}/hazop-in-Unit-10.html")
    script = built / "hazop.rows.js"
    hidden = script.rename(built / "hidden.js")
    try:
        tab.get_by_label("Filter rows").fill("flow")
        expect(tab.locator(".filter output")).to_contain_text("could not be loaded")
    finally:
        hidden.rename(script)
