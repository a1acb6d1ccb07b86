"""Where two sheets or two files disagree, the more favourable value must not win. All data is illustrative."""

import pytest

from tests.importing.conftest import workbook
from tests.support import write_files

HEADER = ["SIF", "Sensors", "Logic solver", "Final elements", "Target SIL"]
ROW = ["2.1", "PT-1", "SIS-1", "XV-1", 2]


@pytest.mark.parametrize(
    ("long", "short", "is_open"),
    [
        (("Test interval", "4 years"), ("FE test interval", "1 year"), True),
        (("FE test interval", "1 year"), ("Test interval", "4 years"), True),
        (("Test interval", "1 year"), ("FE test interval", "12 months"), False),
    ],
)
def test_one_sheet_gives_an_interval_for_the_sif_and_one_for_a_subsystem(long, short, is_open, imported):
    sheets = {
        "Long": [[*HEADER, long[0]], [*ROW, long[1]], ["2.2", "PT-2"]],
        "Short": [[*HEADER, short[0]], [*ROW, short[1]]],
    }
    sif, _ = imported(workbook(sheets), name="sifs.xlsx").table("sifs")
    assert sif["Final elements"].endswith("; ?") == is_open


@pytest.mark.parametrize(("device", "cell"), [("BV-3", "XV-1; ?"), ("BV", "XV-1 with SOV"), ("BV-3; SOV-3", "XV-1")])
def test_a_solenoid_is_not_lost_where_the_study_names_the_valve_otherwise(device, cell, imported, tmp_path):
    study = {"devices.csv": "Device\nBV\nBV-3\nSOV-3\n", "instruments.csv": f"Tag,Device\nXV-1,{device}\n"}
    write_files(tmp_path / "plant", {"study.yaml": "format: 1\n", **study})
    parts = [
        ["No.", "Tag", "Model", "λDU (FIT)", "Configuration"],
        ["2.1.1", "XV-1", "BV", 900, "1oo1"],
        ["2.1.2", "XV-1", "SOV", 500, "1oo1"],
    ]
    (sif,) = imported(workbook({"SIFs": [HEADER, ROW], "Parts": parts}), name="sifs.xlsx").table("sifs")
    assert sif["Final elements"] == cell


@pytest.mark.parametrize(
    ("rate", "mode", "is_open"),
    [("twice a year", "", True), ("2-5 /yr", "", True), ("~5", "", True), ("Low", "", False), ("W2", "Low", False)],
)
def test_a_demand_rate_that_cannot_be_read_is_not_taken_for_a_low_one(rate, mode, is_open, imported):
    sheet = [[*HEADER, "Demand rate", "Mode"], [*ROW, rate, mode]]
    (sif,) = imported(workbook({"SIFs": sheet}), name="sifs.xlsx").table("sifs")
    assert any("?" in sif[part] for part in HEADER[1:4]) == is_open


@pytest.mark.parametrize(
    ("own", "listed", "differ"),
    [
        ("40 °C", "−40 °C", True),
        ("68 barg", "68 psig", True),
        ("-40 °C", "−40 °C", False),
        ("8 bar", "8 bar rising", False),
        ("8 bar", "8 mbar", True),
        ("5 mm", "5 m", True),
        ("8 bar", "> 8 barg", False),
    ],
)
def test_trip_points_are_compared_with_their_signs_and_units(own, listed, differ, imported):
    imported(f"Tag,Service,Trip point\nPT-1,Drum,{listed}\n", name="index.csv")
    report = imported(workbook({"SIFs": [[*HEADER, "Trip point"], [*ROW, own]]}), name="sifs.xlsx").report
    assert ("trip point differs from its instrument's" in report) == differ


@pytest.mark.parametrize("responses", [("trip", "alarm"), ("alarm", "trip")])
def test_of_two_responses_to_a_detected_fault_the_alarm_counts(responses, imported):
    sheet = [[*HEADER, "On detected fault"], [*ROW, responses[0]], ["2.1", "", "", "", "", responses[1]]]
    (sif,) = imported(workbook({"SIFs": sheet}), name="sifs.xlsx").table("sifs")
    assert sif["On detected fault"] == "alarm"


@pytest.mark.parametrize(
    ("header", "first", "second", "is_open"),
    [
        ("Mode", "low demand", "high demand", True),
        ("Mission time", "10 years", "25 years", True),
        ("Mission time", "10 years", "120 months", False),
    ],
)
def test_two_rows_of_a_sif_that_disagree_leave_it_open(header, first, second, is_open, imported):
    sheet = [[*HEADER, header], [*ROW, first], ["2.1", "", "", "", "", second]]
    (sif,) = imported(workbook({"SIFs": sheet}), name="sifs.xlsx").table("sifs")
    assert sif["Sensors"].endswith("; ?") == is_open
