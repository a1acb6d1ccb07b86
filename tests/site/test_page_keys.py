"""Edits that reach a page from afar. Random edits seldom find these, so they are written out."""

from dataclasses import replace
from datetime import date

import pytest

from sil_docs.assessment.assessment import assess
from sil_docs.assessment.pooling import Pool
from sil_docs.change.trail import Trail
from sil_docs.checks import check
from sil_docs.publishing import pages
from sil_docs.publishing.kept.keys import PageKeys
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.site import Site
from tests.support import link, write_files
from tests.verdict.plant import OTHER_SIF, plant, table
from tests.verdict.test_unchanged import REACHING_EDITS, TODAY, hazop, loaded, second

VERIFICATION = "verification-SIF-1.html"
DATASHEET = "datasheet-SIF-1.html"


@pytest.fixture(autouse=True)
def _one_row_on_each_page(monkeypatch):
    lines = {
        section: [replace(line, size=1) if getattr(line, "is_kept", False) else line for line in of_section]
        for section, of_section in pages.PAGES.items()
    }
    monkeypatch.setattr(pages, "PAGES", lines)


def key_and_draft(file, as_of=TODAY, trail=None, findings=None, **changes):
    assessment = assess(loaded(plant(**changes)), as_of=as_of)
    pool = Pool([assessment], lambda _study, file: file)
    findings = check(assessment) if findings is None else findings
    [study] = Site([StudyReport(assessment, findings, trail or Trail(), pool, {})]).studies
    [page] = [page for page in study.pages.pages if page.file == file]
    return PageKeys(study).of(page), study.draft(page)


def records(name, *rows):
    return {f"records/{name}.csv": table(*rows)}


def bare_sif(trip_point):
    return {"files": {"sifs/2.yaml": f"id: SIF-2\ntrip_points: {{PT-3: {trip_point}}}\n"}}


def bypassed_sif(logic_solver, final_elements):
    design = OTHER_SIF.replace("XV-2", final_elements).replace("SIS-2", logic_solver)
    return {"files": {"sifs/2.yaml": design, **records("bypasses", {"Date": "2026-05-01", "SIF": "SIF-2"})}}


def sharing_xv_1(lines):
    return {"files": {"sifs/2.yaml": OTHER_SIF.replace("XV-2", "XV-1") + lines}}


def screening_of_xv_2(equipment):
    rules = "screening:\n  - {equipment: vessel, sil: 3, interval: 1 year}\n"
    rules += "  - {equipment: pump, sil: 1, interval: 1 year}\n"
    valves = table({"Tag": "XV-2", "SIF": "", "Equipment": equipment})
    return {"files": {"criteria.yaml": rules, "valves.csv": valves}}


def in_service(since):
    return {"files": second(f"in_service: {since}\n")}


ON_PT_3 = {"sif": {"alternatives": "[{name: Other, sensors: PT-3}]"}}
ON_XV_2 = {"sif": {"alternatives": "[{name: Other, final_elements: XV-2}]"}}
# The second row has a bow-tie on the second page, with a layer that relies on XV-2.
RELIES_ON_XV_2 = {"rows": [{"IPLs": "A-1"}], "layers": [{"ID": "A-1", "Tags": "XV-2", "PFD": "0.1"}]}

# For each, the page, the arguments of `key_and_draft` that stay, those before the edit, and those after it.
EDITS = {
    "the tag of an alternative": (VERIFICATION, ON_PT_3, {}, {"tags": {"PT-3": {"Device": "valve"}}}),
    "a doubt that only an alternative has": (
        VERIFICATION,
        ON_XV_2,
        screening_of_xv_2("pump"),
        screening_of_xv_2("vessel"),
    ),
    "a trip point in a SIF without tags": ("instruments-3.html", {}, bare_sif("3 barg"), bare_sif("9 barg")),
    "a bypass of another SIF reaches a layer": (
        "bow-ties-2.html",
        RELIES_ON_XV_2,
        bypassed_sif("{vote: 2oo2, of: [SIS-2, XV-2]}", "XV-3"),
        bypassed_sif("SIS-2", "{vote: 2oo2, of: [XV-2, XV-3]}"),
    ),
    "the tag of a layer is overdue": ("bow-ties-2.html", RELIES_ON_XV_2, {}, in_service("2020-01-01")),
    "another SIF has a shared tag tested sooner": (
        DATASHEET,
        {"sif": {"in_service": "2026-01-01"}},
        sharing_xv_1("proof_test_interval: 11 months\n"),
        sharing_xv_1("proof_test_interval: 10 months\n"),
    ),
    "another SIF's action for a tag": (
        "instruments-8.html",
        {},
        {"files": second("actions: {XV-2: Close}\n")},
        {"files": second("actions: {XV-2: Open}\n")},
    ),
    "a hazard names a tag": ("instruments-3.html", {}, {"files": hazop({})}, {"files": hazop({"Cause": "PT-3 fails"})}),
    "a word becomes an id": (
        VERIFICATION,
        {"sif": {"alternatives": "[{name: Other, description: See H-9, mttr: 1 h}]"}},
        {"files": {"hazop.csv": "ID\nH-8\n"}},
        {"files": {"hazop.csv": "ID\nH-9\n"}},
    ),
    "the service of its tag": ("test-sheet-SIF-1.html", {}, {}, {"tags": {"XV-1": {"Service": "Feed"}}}),
    "the words of its device": (DATASHEET, {}, {}, {"devices": {"valve": {"Description": "Ball"}}}),
    "the words of its SIF": (DATASHEET, {}, {"sif": {"unit": "North"}}, {"sif": {"unit": "South"}}),
    "the words of a row": ("lopa-2.html", {}, {"rows": [{"Source": "Log"}]}, {"rows": [{"Source": "Book"}]}),
    "the words of a hazard": ("hazop-2.html", {}, {"files": hazop({}, {})}, {"files": hazop({}, {"Cause": "Fire"})}),
    "a finding from afar": (VERIFICATION, {}, {}, {"findings": []}),
    "its history": (DATASHEET, {}, {}, {"trail": Trail(missing="The clone is shallow.")}),
    "the date": (DATASHEET, {}, {}, {"as_of": date(2026, 6, 2)}),
    "another unit gets another name": (
        "sil-in-North.html",
        {"sif": {"unit": "North"}},
        {"files": second("unit: South\n")},
        {"files": second("unit: West\n")},
    ),
    **{name: (VERIFICATION, *REACHING_EDITS[name]) for name in ("a credited SIF gets worse", "that SIF gets a row")},
}


@pytest.mark.parametrize("name", EDITS)
def test_an_edit_that_changes_a_page_changes_its_key(name):
    file, staying, before, after = EDITS[name]
    old_key, old_draft = key_and_draft(file, **staying | before)
    new_key, new_draft = key_and_draft(file, **staying | after)
    assert new_draft != old_draft, "this case shows nothing"
    assert new_key != old_key


def test_a_template_in_a_linked_folder_is_one_of_the_users_own(tmp_path):
    write_files(tmp_path, {"company/provenance.html.jinja": "{{ study.sifs | length }}", "templates/readme.txt": ""})
    link(tmp_path / "templates/parts", "../company")
    assert Site([], tmp_path / "templates").templates.files.may_read_anything
