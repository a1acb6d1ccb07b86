"""A draft of any table reaches the study, in any order, and overwrites nothing."""

from itertools import permutations

import pytest

from sil_docs.importing.draft import Draft, DraftRow
from sil_docs.importing.importer import run_import
from sil_docs.importing.request import ImportOptions
from sil_docs.importing.source_file import SourceFile
from sil_docs.model.location import UsageError
from sil_docs.reading.loader import load_path
from tests.importing.conftest import contents
from tests.support import SMALL


def row(**cells):
    return DraftRow("row 2", cells)


def referred(**cells):
    return DraftRow("row 2", cells, only_fills_gaps=True)


def register(trip_point="68 barg", **more):
    sif = row(id="SIF-9", sensors="PT-9", logic_solver="SIS-9", final_elements="XV-9", **more)
    tags = [referred(tag="PT-9", trip_point=trip_point), referred(tag="SIS-9"), referred(tag="XV-9")]
    return {"sifs": [sif], "instruments": tags}


def index(trip_point="68 barg"):
    return {"instruments": [row(tag="PT-9", device="PX", trip_point=trip_point)], "devices": [referred(device="PX")]}


def rates():
    return {"devices": [row(device="PX", lambda_du="32 FIT")]}


def orders(as_found="pass", **more):
    return {"records/proof_tests": [row(tag="PT-9", date="2025-03-01", as_found=as_found, work_order="W1", **more)]}


@pytest.fixture
def bring(tmp_path, monkeypatch):
    """Imports a file that reads as these tables into the study `plant`. Returns the report."""

    def run(name, tables, comparisons=(), **options):
        def draft(*_):
            copies = {
                table: [DraftRow(**vars(each) | {"cells": dict(each.cells)}) for each in rows]
                for table, rows in tables.items()
            }
            return Draft(tables=copies, comparisons=list(comparisons))

        monkeypatch.setattr(SourceFile, "draft", draft)
        (tmp_path / f"{name}.csv").write_text("a,b\n", encoding="utf-8")
        return run_import(tmp_path / f"{name}.csv", tmp_path / "plant", ImportOptions(**options))

    return run


@pytest.fixture
def study(tmp_path):
    return lambda: load_path(tmp_path / "plant")[0]


@pytest.mark.parametrize("order", list(permutations([register, index, rates])))
def test_any_order_gives_the_same_study(bring, study, order):
    for tables in (*order, orders):
        assert not bring(tables.__name__, tables()).warnings
    read = study()
    assert (list(read.sifs), set(read.instruments)) == (["SIF-9"], {"PT-9", "SIS-9", "XV-9"})
    assert (read.instruments["PT-9"].trip_point, str(read.devices["PX"].lambda_du)) == ("68 barg", "32 FIT")
    assert [test.work_order for test in read.proof_tests.values()] == ["W1"]


@pytest.mark.parametrize("order", [("register", "index"), ("index", "register")])
def test_a_mention_that_differs_is_listed_and_the_proper_file_wins(bring, study, order):
    files = {"register": register("68 barg"), "index": index("70 barg")}
    reports = [bring(name, files[name]) for name in order]
    (warning,) = reports[1].warnings
    assert ("'68 barg'" in warning, "'70 barg'" in warning) == (True, True)
    assert study().instruments["PT-9"].trip_point == "70 barg"


def test_a_mention_replaces_nothing_even_by_force(bring, study):
    bring("index", index("70 barg"))
    bring("register", register("68 barg"), force=True)
    assert study().instruments["PT-9"].trip_point == "70 barg"


def test_an_update_follows_its_own_mention(bring, study):
    bring("register", register("68 barg"))
    bring("register rev B", register("65 barg"), update=True)
    assert study().instruments["PT-9"].trip_point == "65 barg"


def test_a_revised_list_needs_update(bring, study):
    bring("index", index("68 barg"))
    with pytest.raises(UsageError, match="--update"):
        bring("index v2", index("70 barg"))
    bring("index v2", index("70 barg"), update=True)
    assert study().instruments["PT-9"].trip_point == "70 barg"


def test_another_list_that_shares_a_tag_leaves_that_row(bring, study, make_study):
    before = (make_study(SMALL) / "instruments.csv").read_text(encoding="utf-8")
    rows = [row(tag="SIS-1", device="valve"), row(tag="LT-1", device="valve"), row(tag="LT-2", device="valve")]
    (warning,) = bring("index", {"instruments": rows}).warnings
    assert "SIS-1, Device: the study has 'controller' and the file 'valve'" in warning
    assert len(study().instruments) == len(before.splitlines()) - 1 + 2
    assert str(study().instruments["SIS-1"].device[0]) == "controller"


def test_a_tag_that_another_file_needs_is_not_removed(bring, study):
    two = {"instruments": [row(tag="PT-9"), row(tag="PT-8"), row(tag="PT-7")]}
    bring("register", register())
    bring("index", two)
    report = bring("index", {"instruments": [row(tag="PT-7")]}, update=True)
    assert set(study().instruments) == {"PT-9", "SIS-9", "XV-9", "PT-7"}
    assert "register.csv has it" in report.warnings[0]


@pytest.mark.parametrize("options", [{}, {"update": True}, {"force": True}])
def test_records_are_only_added(bring, study, options):
    bring("orders", orders("pass"))
    assert not bring("orders", orders("Passed", notes="reworded"), **options).warnings
    assert len(study().proof_tests) == 1
    assert "Both are kept" in bring("orders", orders("fail"), **options).warnings[0]
    assert sorted(test.as_found for test in study().proof_tests.values()) == ["fail", "pass"]


def test_a_sif_in_yaml_gets_no_value_twice(bring, study, make_study):
    sif = "id: SIF-9\nsensors: {vote: 1oo2, of: [PT-1, XV-2], beta: 5%}\ntarget_sil: 2\nsrs: {safe_state: Shut}\n"
    folder = make_study({**SMALL, "sifs/SIF-9.yaml": sif})
    given = row(id="SIF-9", title="Trip", sensors="1oo2 (PT-1, XV-2)", target_sil="SIL 2", safe_state="Open")
    (warning,) = bring("register", {"sifs": [given]}).warnings
    assert "Safe state: the study has 'Shut' and the file 'Open'" in warning
    assert (folder / "sifs.csv").read_text(encoding="utf-8") == "ID,Title\nSIF-9,Trip\n"
    given.cells["target_sil"] = "3"
    (conflict,) = bring("register", {"sifs": [given]}, update=True, prefer="file").conflicts
    assert "sifs/SIF-9.yaml: edit it yourself" in conflict


def test_renamed_tags_and_sifs_do_not_come_back(bring, study, tmp_path):
    bring("register", register())
    (tmp_path / "plant/instruments.csv").write_text("Tag,Formerly\nPT-90,PT-9\nSIS-9,\nXV-9,\n", encoding="utf-8")
    sifs = "ID,Sensors,Logic solver,Final elements,Formerly\nSIF-90,PT-90,SIS-9,XV-9,SIF-9\n"
    (tmp_path / "plant/sifs.csv").write_text(sifs, encoding="utf-8")
    bring("register", register(title="Trip"), update=True)
    assert [(sif.id, sif.title, sif.tags[0]) for sif in study().sifs.values()] == [("SIF-90", "Trip", "PT-90")]
    assert "PT-9" not in study().instruments


def test_a_company_s_library_is_never_written(bring, make_study, tmp_path):
    (tmp_path / "company.csv").write_text("Device,Lambda DU\nPX,50 FIT\n", encoding="utf-8")
    folder = make_study({"study.yaml": "format: 1\ndevices: ../company.csv\n"})
    assert "'50 FIT' and the file '32 FIT'" in bring("rates", rates(), force=True).warnings[0]
    assert "50 FIT" in (tmp_path / "company.csv").read_text(encoding="utf-8")
    assert not (folder / "devices.csv").exists()


def test_a_comparison_writes_nothing(bring, tmp_path):
    seen = []
    assert bring("matrix", {}, [seen.append]).writes_nothing
    assert (len(seen), (tmp_path / "plant").exists()) == (1, False)
    bring("register", register())
    before = contents(tmp_path / "plant")
    bring("matrix", {}, [seen.append])
    assert (list(seen[1].sifs), contents(tmp_path / "plant")) == (["SIF-9"], before)


def test_a_plain_import_leaves_a_changed_mention_for_the_update(bring, study):
    bring("register", register("68 barg"))
    assert "The study's value stays" in bring("register", register("65 barg")).warnings[0]
    bring("register", register("65 barg"), update=True)
    assert study().instruments["PT-9"].trip_point == "65 barg"
