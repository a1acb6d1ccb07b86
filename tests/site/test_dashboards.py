"""The figures of the home page and the overviews, and the lists to which they lead. All data is illustrative."""

import posixpath
from datetime import date
from functools import cache

import pytest

from sil_docs.publishing.documents.blocks import Drawing, Table, text_of
from sil_docs.publishing.documents.markup import blocks_of, parse
from sil_docs.publishing.project import site_for
from sil_docs.reading.html import Element, html_tree
from tests.change.repository import Repo
from tests.support import SMALL, write_files

AS_OF = date(2026, 6, 1)
# One device with perfect tests has a PFDavg of about λ T / 2 = 1e-7 × 8760 / 2 = 4.38e-4, and a PFH of about λ.
# The other two devices of a SIF add 2%. So the PFDavg is 4.47e-4, and the PFH 1.02e-7.
PLAIN = {
    "study.yaml": "format: 1\ntitle: Plain\ndefaults: {proof_test_interval: 1 year, mttr: 0 h}\n",
    "devices.csv": "Device,Type,SC,Lambda DU (FIT)\nswitch,A,3,100\nrelay,A,3,1\nunproven,A,,1\nblank,A,3,\n",
    "instruments.csv": "Tag,Device\nPS-1,switch\nK-1,relay\nK-2,relay\nK-3,unproven\nK-4,blank\n",
}


def sif(name, more, final_element="K-2"):
    design = f"sensors: PS-1\nlogic_solver: K-1\nfinal_elements: {final_element}\n"
    return {f"sifs/{name}.yaml": f"id: {name}\n{design}{more}\n"}


TROUBLED = {
    **PLAIN,
    "study.yaml": PLAIN["study.yaml"].replace("Plain", "Troubled <i>") + "in_service: 2024-01-10\n",
    **sif("ROOM", "target_sil: 2"),
    **sif("PFH", "target_sil: 1\nmode: high demand"),
    **sif("SHORT", "target_sil: 4"),
    **sif("ARCH", "target_sil: 3"),  # without fault tolerance
    **sif("BEYOND", "target_sil: b"),
    **sif("UNPROVEN", "target_sil: 1", "K-3"),
    **sif("NO-RATE", "target_sil: 1", "K-4"),
    **sif("NO-TARGET", ""),
    **sif("RETIRED", "target_sil: 4\nretired: 2025-01-01"),
    "sifs/HALF.yaml": "id: HALF\ntarget_sil: 1\nsensors: PS-1\n",
    # Due a year later: PS-1 in 90 days, K-1 in 91 days, and K-2 yesterday. K-3 never passed, and K-4 was never tested.
    "records/proof_tests.csv": "Tag,Date,As found\nPS-1,2025-08-30,pass\nK-1,2025-08-31,pass\nK-2,2025-05-31,pass\n"
    "K-3,2026-01-01,fail\n",
    "records/bypasses.csv": "Tag,Date,Expires,Removed\nK-2,2026-05-01,2026-05-02,\nK-99,2026-05-30,2026-06-01,\n"
    "K-1,2026-01-01,2026-01-02,2026-01-02\nK-1,2026-07-01,,\n",
    "changes/M-1.yaml": "id: M-1\nstatus: approved\nexpires: 2026-05-01\n",
    "changes/M-2.yaml": "id: M-2\nstatus: approved\nexpires: 2026-05-01\nrestored: 2026-05-01\n",
    "approvals/ROOM.yaml": "sif: ROOM\nscheme: 2\n"
    "signatures: [{by: Lead, role: lead, date: 2025-01-01, scheme: 2, fingerprint: abc}]\n",
}
MANY = {**PLAIN, "sifs.csv": "ID,Target SIL,Sensors,Logic solver,Final elements\n"}
MANY["sifs.csv"] += "".join(f"S-{number},{1 + number % 4},PS-1,K-1,K-2\n" for number in range(20))


class Pages:
    """Renders only the pages that a test asks for."""

    def __init__(self, folder):
        self.site = site_for(folder, as_of=AS_OF)
        self.of_studies = {path: (study, page) for path, study, page in self.site.pages()}
        self.tree = cache(lambda path: html_tree(self.html(path)))

    def html(self, path):
        if path == "index.html":
            return self.site.home()
        if path in self.of_studies:
            study, page = self.of_studies[path]
            return study.body(page)
        return self.site.home_list(self.site.home_files[path])

    def target(self, path, link):
        file, _, anchor = link.attributes["href"].partition("#")
        page = self.tree(posixpath.normpath(posixpath.join(posixpath.dirname(path), file)))
        (element,) = [each for each in inside(page) if each.attributes.get("id") == anchor]
        return element


def inside(element, tag=None, style=None):
    for child in element.children:
        if isinstance(child, Element):
            if tag in (None, child.tag) and (style is None or style in child.classes):
                yield child
            yield from inside(child, tag, style)


def words(element):
    return " ".join(element.text.split())


def tiles(page):
    (table,) = inside(page, "table", "tiles")
    return [words(line).lstrip("✓✗! ") for line in inside(table, "div")]


def rows(section):
    return [row for body in inside(section, "tbody") for row in body.within("tr")]


def chart(page):
    """The name and the words of each row."""
    (svg,) = inside(page, "svg")
    label = svg.attributes["aria-label"].removeprefix("Margin against target. ")
    return [tuple(row.split(": ", 1)) for row in label.split("; ")]


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dashboards") / "studies"
    for name, files in {"troubled": TROUBLED, "many": MANY, "empty": {"study.yaml": "format: 1\n"}}.items():
        write_files(folder / name, files)
    return Pages(folder)


@pytest.mark.parametrize("path", ["index.html", "troubled/index.html", "many/index.html", "empty/index.html"])
def test_every_figure_leads_to_a_list_of_that_many(pages, path):
    links = [link for link in inside(pages.tree(path), "a") if "lists-" in link.attributes["href"]]
    assert links
    for link in links:
        count = int(words(link).lstrip("✓✗! ").split()[0])
        section = pages.target(path, link)
        assert len(rows(section)) == count, link.attributes["href"]
        assert words(section).startswith(f"{count} ")


def test_the_figures_of_a_troubled_study(pages):
    assert tiles(pages.tree("troubled/index.html"))[:-2] == [
        *("3 SIFs not met", "4 SIFs incomplete", "2 SIFs met"),
        *("1 approval stale", "8 SIFs not approved", "0 approvals current"),
        *("1 tag failed its test", "3 tests overdue", "1 test due within 90 days"),
        *("2 bypasses open", "1 bypass past its expiry", "1 temporary change", "1 temporary change past its expiry"),
    ]
    (headline,) = inside(pages.tree("troubled/index.html"), style="headline")
    assert words(headline).startswith("Needs attention 3 SIFs not met")
    assert words(headline).endswith("Judged as of 2026-06-01.")


def test_the_lists_hold_the_right_things(pages):
    def firsts(path):
        sections = inside(pages.tree(path), "section")
        return {each.attributes["id"]: [words(row.within("td")[0]) for row in rows(each)] for each in sections}

    assert firsts("troubled/lists-tests.html") == {"failed": ["K-3"], "overdue": ["K-3", "K-4", "K-2"], "due": ["PS-1"]}
    assert firsts("troubled/lists-sils.html")["sil-unknown"] == ["NO-TARGET"]
    assert firsts("lists-verdicts.html")["not-met"] == ["Plain"] * 10 + ["Troubled <i>"] * 3


def test_the_chart_has_every_sif_and_only_a_pass_looks_like_one(pages):
    assert chart(pages.tree("troubled/index.html")) == [
        ("SHORT", "not met, 0.22×"),  # 1e-4 ÷ 4.47e-4
        ("BEYOND", "not met: no SIF can meet the target"),
        ("ARCH", "not met: architecture"),
        ("HALF", "incomplete: the PFDavg is unknown"),
        ("NO-RATE", "incomplete: the PFDavg is unknown"),
        ("NO-TARGET", "incomplete: the target is unknown"),
        ("UNPROVEN", "incomplete: not proven"),
        ("ROOM", "met, 22×, but bypassed"),  # 1e-2 ÷ 4.47e-4
        ("PFH", "met, 98×, but bypassed"),  # 1e-5 ÷ 1.02e-7
    ]
    (svg,) = inside(pages.tree("troubled/index.html"), "svg")
    short, architecture, unproven, room, _ = (bar.attributes for bar in inside(svg, "rect"))
    assert float(short["x"]) + float(short["width"]) == pytest.approx(float(room["x"]), abs=0.2)
    assert (architecture["fill"], unproven["fill"]) == ("none", "none")


def test_a_margin_of_exactly_1_lies_on_the_side_of_its_verdict(make_study):
    # 0.01 is outside the band of SIL 2, and is just enough for an RRF of 100.
    devices = "Device,Type,SC,Lambda DU (FIT),Fixed PFD\nswitch,A,3,,0.004\nrelay,A,3,,0.003\n"
    files = {
        "study.yaml": PLAIN["study.yaml"] + "method: cut-sets\n",
        "devices.csv": devices,
        "instruments.csv": "Tag,Device\nPS-1,switch\nK-1,relay\nK-2,relay\n",
    }
    alone = Pages(make_study({**files, **sif("BAND", "target_sil: 2"), **sif("RRF", "target_rrf: 100")}))
    assert chart(alone.tree("index.html")) == [("BAND", "not met, 1×"), ("RRF", "met, 1×")]
    missed, reached = (bar.attributes for bar in inside(alone.tree("index.html"), "rect"))
    assert float(missed["x"]) < float(reached["x"])


def test_a_failure_stands_beside_the_verdict_and_long_ids_stay_whole(make_study):
    name = "Crude-unit-overhead-drum-high-pressure-"
    files = {**PLAIN, **sif(f"{name}A", "target_sil: 2"), **sif(f"{name}B", "target_sil: 1", "K-5")}
    files["instruments.csv"] += "K-5,relay\n"
    files["records/failures.csv"] = "Date,Tag,Kind\n2026-01-01,K-5,DU\n"
    alone = Pages(make_study(files))
    home = alone.tree("index.html")
    # 1e-1 ÷ 4.47e-4, and 1e-2 ÷ 4.47e-4
    assert chart(home) == [(f"{name}B", "met, 224×, but not repaired"), (f"{name}A", "met, 22×")]
    assert [bar.attributes["fill"] == "none" for bar in inside(home, "rect")] == [True, False]
    assert "1 failure not repaired" in tiles(home)
    assert ["not repaired" in words(row) for row in rows(alone.tree("plant/sil.html"))] == [False, True]
    assert "cannot act" in alone.html(f"plant/datasheet-{name}B.html")


def test_an_approval_that_lacks_a_role_is_not_current(make_study, cli):
    policy = "approval_policy: {roles: {1: [Engineer, Manager]}}\n"
    folder = make_study({**SMALL, "criteria.yaml": policy})
    assert cli("approve", folder, "--all", "--by", "Lead engineer", "--role", "Engineer").code == 0
    assert {"1 approval lacks a role", "0 approvals current"} < set(tiles(Pages(folder).tree("index.html")))


def test_a_chart_of_many_has_each_sif_in_one_group_and_names_the_worst(pages):
    drawn = chart(pages.tree("many/index.html"))
    assert drawn[:4] == [
        ("5 SIFs", "not met on probability"),
        ("5 SIFs", "not met on another limit"),
        ("10 SIFs", "met, with a margin"),
        ("S-3", "not met, 0.22×"),
    ]
    of_all = [int(name.split()[0]) for name, _ in chart(pages.tree("index.html")) if name.endswith(("SIF", "SIFs"))]
    assert sum(of_all) == 29


def test_what_cannot_be_told_is_not_zero(pages):
    assert tiles(pages.tree("many/index.html"))[6:-2] == [
        "Not recorded as in service.",
        "No bypass records yet.",
        "No MOC records yet.",
    ]
    assert "0 tests overdue" not in words(pages.tree("many/lists-tests.html"))
    assert "Not recorded as in service, in 1 of 3 studies." in tiles(pages.tree("index.html"))
    assert "Still open No SIF yet." in words(pages.tree("empty/index.html"))


def test_a_plant_in_service_without_records_is_not_all_clear(make_study):
    started = PLAIN["study.yaml"] + "in_service: 2026-05-01\n"
    files = {**PLAIN, "study.yaml": started, **sif("ROOM", "target_sil: 2\nreplacement_interval: 3 months")}
    alone = Pages(make_study(files))
    said = tiles(alone.tree("index.html"))
    assert {"No test records are kept.", "No bypass records are kept.", "3 replacements due within 90 days"} < set(said)
    assert not {"0 bypasses open", "0 tags failed their test"} & set(said)
    link = next(inside(alone.tree("index.html"), "a", "figure"))
    assert link.attributes["href"].startswith("plant/lists-")


def test_the_summary_chapter_has_the_figures_and_the_chart(pages):
    blocks = blocks_of([parse(pages.html("troubled/index.html"))])
    standing = next(block for block in blocks if isinstance(block, Table))
    assert "✗ 3 SIFs not met" in text_of(standing.rows[0].cells[1].blocks)
    assert len([block for block in blocks if isinstance(block, Drawing)]) == 1
    assert "What changed lately" not in text_of(blocks)


def test_the_latest_change_has_its_record_and_leads_to_its_step(tmp_path):
    repo = Repo(tmp_path / "plant")
    repo.commit("Start", SMALL)
    rare = {"sifs/SIF-1.yaml": SMALL["sifs/SIF-1.yaml"] + "proof_test_interval: 10 years\ntarget_sil: 3\n"}
    repo.commit("Test less often", {**rare, "changes/MOC-1.yaml": "id: MOC-1\nscope: [SIF-1]\n"})
    alone = Pages(repo.root)
    (lately,) = inside(alone.tree("index.html"), style="lately")
    newest, _ = inside(lately, "li")
    assert words(newest).endswith("MOC: MOC-1 SIF-1 became not met")
    assert "Test less often" in words(alone.target("index.html", next(inside(newest, "a"))))
