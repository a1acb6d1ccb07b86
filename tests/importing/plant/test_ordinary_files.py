"""Files as engineers commonly write them. All data is illustrative."""

import pytest

from sil_docs.importing.plant.tag_lists import read_tags
from sil_docs.importing.plant.votes import read_votes
from tests.importing.conftest import workbook

REGISTER = """\
    SIF,Sensors,Voting,Logic solver,Final elements,FE voting,Target SIL
    SIF-1,PT-1A/B,1oo2,SIS-1,"XV-1, XV-2",1oo2,2
    SIF-2,LT-2,1oo1,SIS-1,XV-3,1oo1,1
    """
SUMMARY = ["SIF", "Sensors", "Voting", "Logic solver", "LS voting", "Final elements", "Target SIL"]


def cells(result, table, key, column):
    return {row[key]: row[column] for row in result.table(table)}


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("Shut\nXV-410\nXV-411", ["XV-410", "XV-411"]),
        ("Shut-XV-410", ["XV-410"]),
        ("XV-410 ~ XV-412", ["XV-410", "XV-411", "XV-412"]),
        ("PT-310A to PT-310C", ["PT-310A", "PT-310B", "PT-310C"]),
        ("PT-310A\\B", ["PT-310A", "PT-310B"]),
        ("20 - PT - 310A", ["20-PT-310A"]),
        ("PT-1A/B/C high", ["PT-1A", "PT-1B", "PT-1C"]),
        ("PT-1A\nN/A", ["PT-1A"]),
        ("FT-100-101, STOP-PB-1", ["FT-100-101", "STOP-PB-1"]),
    ],
)
def test_abridged_tags(text, tags):
    assert (read_tags(text).tags, read_tags(text).problem) == (tags, "")


@pytest.mark.parametrize("text", ["XV-410 - 412", "PT-310 ABC", "XV-1, 2 pumps", "=10LAB10 CP001"])
def test_what_may_be_more_tags_is_not_read_as_one(text):
    assert read_tags(text).problem


@pytest.mark.parametrize(
    ("text", "vote"), [("2003", "2oo3"), ("2v3", "2oo3"), ("1oo2-R", "1oo2"), ("1oo1 (PST)", "1oo1")]
)
def test_a_vote_in_another_spelling_is_a_guess(text, vote):
    guesses = []
    assert [str(each) for each in read_votes(text, guesses)] == [vote]
    assert len(guesses) == 1


def test_an_id_that_excel_stored_as_a_number_gets_its_zero_back(imported):
    rows = [[id, f"PT-{n}", "1oo1", "SIS-1", "1oo1", f"XV-{n}", 1] for n, id in enumerate((2.1, 2.9, 2.10, 2.11), 1)]
    result = imported(workbook({"SIFs": [SUMMARY, *rows]}), name="sifs.xlsx")
    assert cells(result, "sifs", "ID", "Sensors") == {"2.1": "PT-1", "2.9": "PT-2", "2.10": "PT-3", "2.11": "PT-4"}


def test_a_blank_interval_of_one_subsystem_is_named(imported):
    result = imported("""\
        SIF,Sensors,Sensor test interval,Final elements,FE test interval
        SIF-1,PT-1,12M,XV-1,48M
        SIF-2,PT-2,12M,XV-2,-
        """)
    assert result.table("sifs")[0]["Final elements"] == "1oo1 (XV-1, proof_test_interval: 48 months)"
    assert "  SIF-2: the file gives no test interval" in result.report


@pytest.mark.parametrize(
    ("header", "numbers"),
    [("Pos", ["1.1.1", "1.1.2", "1.1.3", "1.2.1", "1.2.2"]), ("No.", [1, 2, 3, 4, 5]), ("Remark", [None] * 5)],
)
def test_components_find_their_sif_under_any_numbering(imported, header, numbers):
    sifs = [[f"1.{n}", f"PT-{n}", "1oo1", "SIS-1", "1oo1", f"XV-{n}", 1] for n in (1, 2)]
    parts = [("PT-1", "TX"), ("XV-1", "BV"), ("XV-1", "SOV"), ("PT-2", "TX"), (None, "Barrier")]
    rows = [[number, tag, model, 100, "1oo1", "Maker"] for number, (tag, model) in zip(numbers, parts, strict=True)]
    sheets = {"SIFs": [SUMMARY, *sifs], "Parts": [[header, "Tag", "Model", "λDU (FIT)", "Voting", "Reference"], *rows]}
    result = imported(workbook(sheets), name="sifs.xlsx")
    assert cells(result, "sifs", "ID", "Sensors") == {"1.1": "PT-1", "1.2": "PT-2; ?"}
    assert cells(result, "instruments", "Tag", "Device")["XV-1"] == "BV; SOV"


@pytest.mark.parametrize(
    "text",
    [
        "Cause Tag,Cause Description,Effect Tag,Effect Description\nPT-1A/B,a,XV-1,b\nPT-1A/B,a,XV-2,b\nLT-2,c,XV-9,d",
        "Cause,Effect\nHigh pressure (PT-1A/B),Close XV-1 and XV-2\nLT-2 low,Close XV-9",
        "Cause and effect\nSIF,Input,Output,SIL\nSIF-1,PT-1A/B,XV-1,2\n,,XV-2,\nSIF-2,LT-2,XV-9,1",
    ],
)
def test_a_list_of_causes_and_effects_is_compared(imported, text):
    imported(REGISTER)
    result = imported(text, name="list.csv")
    assert "have 2 differences" in result.report
    assert "SIF-2: the study acts on XV-3, and the matrix has no mark there" in result.report
    assert "SIF-2: the matrix marks XV-9" in result.report
    assert not (result.folder / "hazop.csv").exists()


def test_a_hazop_with_causes_and_effects_stays_a_hazop(imported):
    result = imported("Cause,Effect\nLT-2 fails low,P-1 trips\nXV-1 closes,V-1 overfills")
    assert [row["Consequence"] for row in result.table("hazop")] == ["P-1 trips", "V-1 overfills"]


def test_vendor_data_with_a_column_for_each_model(imported):
    result = imported("Parameter,Symbol,Unit,TX-1,TX-2\nDangerous undetected,λDU,FIT,40,50\nλDD,λDD,FIT,400,500")
    assert cells(result, "devices", "Device", "Lambda DU") == {"TX-1": "40 FIT", "TX-2": "50 FIT"}


def test_vendor_data_with_only_an_mttfd(imported):
    (device,) = imported("Model,Description,MTTFd (years),DC (%)\nR-1,Relay,150,90").table("devices")
    assert (device["MTTF"], device["Diagnostic coverage"]) == ("150 years", "90%")


def test_a_model_with_no_tag_is_in_series_with_the_tag_above(imported):
    result = imported("Tag,Service,Model\nXV-1,Inlet,BV\n,Solenoid,SOV\nXV-2,Outlet,\n,Solenoid,SOV")
    # XV-2 has no model, and its solenoid alone would make it look good.
    assert cells(result, "instruments", "Tag", "Device") == {"XV-1": "BV\nSOV", "XV-2": ""}


@pytest.mark.parametrize(
    ("note", "is_a_fault"),
    [("Solenoid replaced", True), ("slow to close", True), ("No leaks but stuck", True), ("No faults found", False)],
)
def test_a_pass_whose_notes_speak_of_a_fault(imported, note, is_a_fault):
    imported(REGISTER)
    result = imported(f"Tag,Test date,Result,Shift log\nXV-1,2025-01-02,Pass,{note}", name="tests.csv")
    assert ("its notes speak of a fault" in result.report) == is_a_fault


@pytest.mark.parametrize(
    "header", ["Cause tag,Effect tag,SIL required by LOPA,Cause", "Sensors,Final elements,Integrity level,Cause"]
)
def test_a_register_that_speaks_of_causes_is_imported(imported, header):
    result = imported(f"SIF,{header}\nS1,PT-1,XV-1,2,Blocked\nS2,PT-1,XV-2,1,Blocked")
    assert cells(result, "sifs", "ID", "Target SIL") == {"S1": "2", "S2": "1"}


def test_a_partial_stroke_test_is_never_offered_as_the_proof_test(imported):
    result = imported("SIF,Sensors,Final elements,Partial Stroke Test (months)\nS1,PT-1,XV-1,3")
    assert "(months)=Final element partial test interval" in result.report


def test_a_list_of_abbreviations_gives_no_device(imported):
    notes = [["Abbreviation", "Meaning"], ["λDU", "Dangerous undetected"], ["λDD", "Dangerous detected"]]
    sifs = [SUMMARY, ["S1", "PT-1", "1oo1", "SIS-1", "1oo1", "XV-1", 1]]
    result = imported(workbook({"Notes": notes, "SIFs": sifs}), name="sifs.xlsx")
    assert not (result.folder / "devices.csv").exists()
