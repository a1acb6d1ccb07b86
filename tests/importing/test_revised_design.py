"""A revision that is less favourable is taken, or it is said aloud. All data is illustrative."""

import pytest

from tests.importing.conftest import workbook
from tests.importing.test_update import HAZOP, LOPA, Plant

REGISTER = """\
SIF ID,Sensors,Sensor voting,Sensor test interval (months),Logic solver,Final elements,Test interval (months)
SIF-1,"LT-1, LT-2",1oo2,3,SIS-1,XV-1,24
SIF-2,PT-3,1oo1,,SIS-1,XV-3,24
"""
NO_SHORT_INTERVAL = REGISTER.replace("1oo2,3", "1oo2,")
VOTE = '"1oo2 (LT-1, LT-2, proof_test_interval: 3 months)"'
RATES = "Model,Type,λDU (FIT),PTC\nPX,B,32,0.9\nBV,A,900,0.8\n"
INDEX = "Tag No,Service,Model\nPT-3,Drum,PX\nXV-3,Inlet,BV\n"


@pytest.fixture
def plant(attempt, tmp_path):
    return Plant(attempt, tmp_path / "plant")


def write(plant, name, text):
    (plant.folder / name).write_text(text, encoding="utf-8")


@pytest.mark.parametrize("option", ["--update", "--force"])
def test_a_vote_loses_the_parameter_that_the_file_has_dropped(plant, option):
    plant.start(REGISTER)
    plant.run(NO_SHORT_INTERVAL, option)
    assert plant.rows("sifs")[0]["Sensors"] == "1oo2 (LT-1, LT-2)"


def test_a_named_group_with_the_dropped_parameter_is_a_conflict(plant):
    plant.start(REGISTER)
    write(plant, "groups.yaml", "level: {vote: 1oo2, of: [LT-1, LT-2], proof_test_interval: 3 months}\n")
    plant.edit(VOTE, "level", "sifs")
    assert "Changes" not in plant.update(REGISTER)
    assert "the study has 'level', the file has '1oo2 (LT-1, LT-2)'" in plant.update(NO_SHORT_INTERVAL, code=2)


def test_a_parameter_that_was_added_by_hand_stays_until_it_is_forced_out(plant):
    plant.start(NO_SHORT_INTERVAL)
    plant.edit('"1oo2 (LT-1, LT-2)"', VOTE, "sifs")
    assert "the vote 1oo2 in SIF-1 (3 months, and the file has 24 months)" in plant.update(NO_SHORT_INTERVAL)
    assert not plant.changes
    assert "Edit lost: sifs SIF-1, Sensors" in plant.run(NO_SHORT_INTERVAL, "--force")


def test_a_tag_s_own_interval_hides_the_file_s(plant):
    assert "more favourable" not in plant.attempt(REGISTER).out
    write(
        plant, "instruments.csv", "Tag,Proof test interval\nLT-1,\nLT-2,\nSIS-1,5 years\nXV-1,\nPT-3,\nXV-3,2 years\n"
    )
    report = plant.update(REGISTER.replace("XV-3,24", "XV-3,48"))
    assert "than the file's for XV-3 in SIF-2 (2 years, and the file has 48 months)\n" in report


def test_a_reworded_header_does_not_empty_the_intervals(plant):
    plant.start(REGISTER)
    revised = REGISTER.replace(",Test interval (months)", ",Periodicity").replace("XV-3,24", "XV-3,48")
    assert "has the unknown 'Periodicity'" in plant.update(revised, code=2)
    plant.update(revised, "--map", "Periodicity=Proof test interval (months)")
    assert [row["Proof test interval"] for row in plant.rows("sifs")] == ["24 months", "48 months"]


def test_legs_that_were_settled_by_hand_and_then_revised(plant):
    no_vote = NO_SHORT_INTERVAL.replace("1oo2", "")
    plant.start(no_vote)
    plant.edit("SIF-1,,", 'SIF-1,"1oo2 (LT-1, LT-2)",', "sifs")
    plant.update(no_vote.replace("XV-3,24", "XV-3,48"))
    revised = no_vote.replace("LT-2", "LT-4")
    assert "Imported Sensors was 'LT-1, LT-2', and is now 'LT-1, LT-4'" in plant.update(revised, code=2)
    plant.update(revised, "--prefer", "study")
    plant.update(revised)
    assert plant.rows("sifs")[0]["Sensors"] == "1oo2 (LT-1, LT-2)"


def test_a_frequency_that_was_settled_by_hand_and_then_revised(plant):
    plant.start(LOPA.replace("trips,0.1", "trips,seldom"))
    plant.edit("trips,,", "trips,0.01,", "lopa")
    revised = LOPA.replace("trips,0.1", "trips,very often")
    assert "'0.01' was typed by hand" in plant.update(revised, code=2)
    plant.update(revised, "--prefer", "file")
    assert plant.rows("lopa")[0]["Frequency"] == ""


def verification(rate):
    summary = [["SIF ID", "Sensors", "Logic solver", "Final elements"], ["1.1", "PT-1", "SIS-1", "XV-1"]]
    components = [
        ["Component", "Tag", "Model", "λDU (FIT)", "Configuration", "Test interval (months)"],
        ["1.1.1", "XV-1", "BV", rate, "1oo1", 12],
    ]
    return workbook({"Summary": summary, "Components": components})


@pytest.mark.parametrize("rate", ["under review", None])
def test_a_component_s_older_rate_does_not_stand_in_for_a_missing_one(plant, rate):
    plant.start(verification(900), name="v.xlsx")
    plant.update(verification(rate), name="v.xlsx")
    assert [row["Lambda DU"] for row in plant.rows("devices")] == [""]


def test_a_component_s_rate_that_both_sides_changed(plant):
    plant.start(verification(900), name="v.xlsx")
    plant.edit("900", "500", "devices")
    assert "the study has '500 FIT', the file has '2000 FIT'" in plant.update(verification(2000), name="v.xlsx", code=2)
    assert "Edit lost: devices BV" in plant.run(verification(2000), "--force", name="v.xlsx")
    assert [row["Lambda DU"] for row in plant.rows("devices")] == ["2000 FIT"]


@pytest.mark.parametrize("option", ["--update", "--force"])
def test_rates_that_the_vendor_has_withdrawn(plant, option):
    plant.start(INDEX, name="index.csv")
    plant.start(RATES)
    plant.run(RATES.replace("BV,A,900,0.8\n", ""), option)
    assert {row["Device"]: row["Lambda DU"] for row in plant.rows("devices")} == {"PX": "32 FIT", "BV": ""}


def test_a_value_that_the_company_library_lacks_is_named(plant, make_study, tmp_path):
    (tmp_path / "library.csv").write_text("Device,Type,Lambda DU\nPX,B,32 FIT\nBV,A,900 FIT\n", encoding="utf-8")
    make_study({"study.yaml": "format: 1\ndevices: ../library.csv\n"})
    assert "devices BV, Proof test coverage: the study has blank and the file '0.8'" in plant.run(RATES)


def test_an_identical_train_is_no_revision(plant):
    plant.start(HAZOP, name="train A.csv")
    plant.update(HAZOP.replace("Drum", "Drum B").replace("\n1.", "\n2."), name="train B.csv")
    assert len(plant.rows()) == 6


def test_two_units_whose_registers_have_one_name(plant):
    other = REGISTER.replace("SIF-", "SIF-2").replace("T-", "T-2").replace("XV-", "XV-2")
    plant.start(REGISTER)
    plant.start(other)
    plant.update(REGISTER.replace("XV-3,24", "XV-3,48"))
    plant.update(other.replace("XV-23,24", "XV-23,36"), name="sheet.csv")
    intervals = {row["ID"]: row["Proof test interval"] for row in plant.rows("sifs")}
    assert intervals == {"SIF-1": "24 months", "SIF-2": "48 months", "SIF-21": "24 months", "SIF-22": "36 months"}


@pytest.mark.parametrize(("older", "newer"), [("h", "h rev B"), ("h_v9", "h_v10"), ("h 2025-12-01", "h 2026-01-05")])
def test_an_older_revision_is_named(plant, older, newer):
    plant.start(HAZOP, name=f"{older}.csv")
    assert "may be older" not in plant.update(HAZOP, name=f"{newer}.csv")
    assert f"may be older than {newer}.csv" in plant.update(HAZOP, name=f"{older}.csv")


def test_several_removed_rows_are_a_warning(plant):
    plant.start(HAZOP)
    assert "2 rows of hazop are removed: 1.2 and 1.3" in plant.update(HAZOP.partition("1.2")[0])


def test_excel_runs_no_cell_as_a_formula(plant, cli):
    first = HAZOP.replace("Overfill", "=1+1")
    plant.start(first)
    revised = first.replace("Rupture", "+ fire").replace("Gas blow-by", "-5 °C")
    plant.update(revised)
    assert [row["Consequence"] for row in plant.rows()] == [" =1+1", "-5 °C", " + fire"]
    rows = cli("calc", plant.folder, "--format", "json").json["studies"][0]["hazop"]
    assert [row["consequence"] for row in rows] == ["=1+1", "-5 °C", "+ fire"]
    assert "Changes" not in plant.update(revised)


@pytest.mark.parametrize(("name", "folder"), [("_Aux.csv", "aux-2"), ("x" * 100 + ".csv", "x" * 60)])
def test_windows_can_check_out_the_record(plant, name, folder):
    plant.start(HAZOP, name=name)
    plant.update(HAZOP.replace("Overfill", "Spill"), "--revises", name)
    assert [path.name for path in (plant.folder / ".imports").iterdir()] == [folder]


@pytest.mark.parametrize("option", ["--update", "--force"])
@pytest.mark.parametrize(("header", "count"), [("Count", "25 km"), ("Count (km)", "25")])
def test_a_count_whose_unit_alone_is_revised_is_taken(plant, option, header, count):
    sheet = "ID,Initiating event,Frequency,{},TMEL\nL-1,Pipe leak,1e-5,{},1e-5\n"
    plant.start(sheet.format("Count", "25 m"))
    assert "'25 m' -> '25 km'" in plant.run(sheet.format(header, count), option)
    assert plant.rows("lopa")[0]["Count"] == "25 km"
