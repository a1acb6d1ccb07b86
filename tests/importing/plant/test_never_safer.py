"""No SIF may look safer than its file says. All tags and figures are illustrative."""

import re

import pytest

from tests.importing.conftest import workbook

HEADER = "SIF ID,Sensors,Logic solver,Final elements,Target SIL"
ROW = "S-1,PT-1,SIS-1,XV-1,2"
OPEN = "XV-1; ?"


def sif_with(imported, headers, cells):
    (sif,) = imported(f"{HEADER},{headers}\n{ROW},{cells}\n").table("sifs")
    return sif


def book(*components, header=("No.", "Tag", "Model", "λDU (FIT)", "Configuration"), valves=("XV-1", "1oo1")):
    register = [["SIF", "Sensors", "Final elements", "FE voting"], ["2.1", "PT-1", *valves]]
    return workbook({"SIFs": register, "Parts": [header, *components]})


@pytest.mark.parametrize(
    ("headers", "cells", "column", "expected"),
    [
        ("Proof test", "4 years", "Proof test interval", "4 years"),
        ("Proof test (months)", "48", "Proof test interval", "48 months"),
        ("Proof test interval,Proof test", "1 year,every 4 years", "Proof test interval", "4 years"),
        ("Proof test", "Inject 50% of the range", "Proof test", "Inject 50% of the range"),
        ("Proof test", "Offline every 4 years", "Final elements", OPEN),
        ("Test frequency", "6 monthly", "Proof test interval", "6 month"),
        ("Common cause", "10%", "Beta", "10%"),
        ("Target PFD", "1E-3 - 5E-3", "Target RRF", "200"),
        ("Target PFD", ">=1x10-3 to <4x10-3", "Target RRF", "250"),
        ("Target PFD", "<2E-3", "Target RRF", "500"),
        ("Target RRF", "200-1000", "Target RRF", "200"),
        ("Target RRF", '"1,500"', "Final elements", OPEN),
        ("Target PFD", "250", "Final elements", OPEN),
        ("Target PFD", "TBD", "Final elements", "XV-1"),
        ("Environmental SIL,Asset SIL", "3,1", "Target SIL", "3"),
        ("Target PFH", "<1E-6", "Mode", "high demand"),
        ("Target PFH", "<1E-6", "Final elements", "XV-1"),
        ("Target PFH", "2E-7", "Final elements", OPEN),
        ("Demand rate (/yr)", "5", "Final elements", OPEN),
        ("Demand rate (/yr)", "0.1", "Final elements", "XV-1"),
        ("Demand rate,Mode", "weekly,high", "Final elements", "XV-1"),
        ("RRF (LOPA)", "450", "Target RRF", "450"),
        ("Max PFD", "0.002", "Target RRF", "500"),
        ("Target PFD", "#REF!", "Final elements", OPEN),
        ("Mode", "High Demand Mode", "Mode", "high demand"),
        ("Test interval（years）", "4", "Proof test interval", "4 years"),
        ("Solenoid", "XY-1", "Final elements", "XV-1; XY-1"),
        ("Barrier", "yes", "Sensors", "PT-1; ?"),
        ("Method", "LOPA", "Final elements", "XV-1"),
        ("Typical", "TYP-01", "Imported Typical", "TYP-01"),
    ],
)
def test_what_a_further_column_does(imported, headers, cells, column, expected):
    assert sif_with(imported, headers, cells)[column] == expected


def test_a_target_sil_that_cannot_be_read_lets_no_lower_target_stand_in(imported):
    (sif,) = imported(f"{HEADER},Target RRF\nS-1,PT-1,SIS-1,XV-1,SIL 3*,20\n").table("sifs")
    assert sif["Final elements"] == OPEN


def test_a_row_of_dashes_is_no_sif(imported):
    assert imported(f"{HEADER}\n{ROW}\nS-2,PT-2\n-,-,-,-,-\n").column("sifs", "id") == ["S-1", "S-2"]


def test_a_lone_rrf_may_be_the_target(imported):
    study = imported(f"{HEADER},RRF\n{ROW},450\n")
    assert ('--map "RRF=extra"' in study.report, study.column("sifs", "required_rrf")) == (True, [450])


def test_a_blank_interval_is_a_warning(imported):
    rows = f"{HEADER},Test interval\n{ROW},5 years\n{ROW.replace('S-1', 'S-2')},\n"
    assert re.search("S-2.*no test interval", imported(rows).report)


def test_a_rate_that_counts_on_a_partial_stroke_test_is_used_only_on_request(imported):
    rates = "Model,λDU with PVST (FIT),λDD (FIT)\nBV,500,400\n"
    assert imported(rates).table("devices")[0].get("Lambda DU", "") == ""
    chosen = imported(rates, "--force", "--map", "λDU with PVST (FIT)=Lambda DU (FIT)")
    assert chosen.table("devices")[0]["Lambda DU"] == "500 FIT"


def test_an_unknown_column_of_intervals_is_a_warning(imported):
    assert '"Func. test (yrs)=Proof test interval"' in imported(f"{HEADER},Func. test (yrs)\n{ROW},4\n").report


@pytest.mark.parametrize("tags", ["XV-1 & XY-1", "XV-1/2 (2 is future)", "XV-1 & FV-2 (BPCS)"])
def test_what_is_no_leg_gives_no_redundancy(imported, tags):
    (sif,) = imported(f"{HEADER},Final element vote\nS-1,PT-1,SIS-1,{tags},2,1oo2\n").table("sifs")
    assert (sif.get("Final elements", ""), sif["Imported Final elements"]) == ("", tags)


def test_a_row_with_one_tag_between_merged_cells_is_no_heading(imported):
    rows = [["SIF", "Sensors", "Final elements", "FE voting", "Target SIL"], ["S-1", "PT-1", "XV-1", "2oo2", 2]]
    content = workbook({"SIFs": [*rows, [None, None, "XV-2"]]}, ["A2:A3", "B2:B3", "D2:D3", "E2:E3"])
    assert imported(content, name="book.xlsx").table("sifs")[0]["Final elements"] == "2oo2 (XV-1, XV-2)"


@pytest.mark.parametrize(("interval", "expected"), [("4 years", OPEN), ("12 months", "XV-1")])
def test_two_sheets_that_disagree_leave_the_sif_open(imported, interval, expected):
    header, row = [*HEADER.split(","), "Test interval"], ROW.split(",")
    sheets = {"Long": [header, [*row, "1 year"], ["S-2", "PT-2"]], "Short": [header, [*row, interval]]}
    assert imported(workbook(sheets), name="book.xlsx").table("sifs")[0]["Final elements"] == expected


def test_a_summary_with_no_groups_over_its_columns(imported):
    (sif,) = imported("""\
        SIF,Tag number,Configuration,Tag number2,Configuration3,Tag number4,Configuration5,Target SIL
        2.1,10 PT 101 A/B,1oo2,SIS-1,1oo1,XV-1,1oo1,2
        """).table("sifs")
    assert (sif["Sensors"], sif["Logic solver"]) == ("1oo2 (10 PT 101A, 10 PT 101B)", "SIS-1")


def test_a_safety_function_in_words_is_the_title(imported):
    (sif,) = imported("No.,Safety function,Sensors,Final elements\n7,High level in drum,LT-1,XV-1\n").table("sifs")
    assert (sif["ID"], sif["Title"]) == ("7", "High level in drum")


def test_our_own_table_of_sifs(imported):
    header = "ID,Title,Sensors,Logic solver,Final elements,Description"
    row = "S-1,High,PT-1,SIS-1 with relay,XV-1; XV-2,Keeps water out."
    (sif,) = imported(f"{header}\n{row}\n").table("sifs")
    assert sif == dict(zip(header.split(","), row.split(","), strict=True))


@pytest.mark.parametrize("index_first", [True, False])
def test_an_index_takes_no_solenoid_from_a_workbook(imported, make_study, index_first):
    make_study({"study.yaml": "format: 1\ndefaults: {proof_test_interval: 1000 h}\n"})
    parts = [["2.1.1", "PT-1", "TX", 100], ["2.1.2", "XV-1", "BV", 900], ["2.1.3", "XV-1", "SOV", 500]]
    files = [("Tag,Service,Model\nXV-1,Inlet,BV\n", "index.csv"), (book(*parts), "book.xlsx")]
    results = [imported(content, name=name) for content, name in (files if index_first else reversed(files))]
    # λDU x T / 2, for all three devices in series.
    assert results[-1].column("sifs", "pfd_avg") == [pytest.approx(1500e-9 * 1000 / 2, rel=0.01)]


@pytest.mark.parametrize(("more", "end"), [([], ""), ([["2.1.3", "XV-1", "SOV", 500, "1oo2"]], "; ?")])
def test_each_leg_may_have_its_own_components(imported, more, end):
    parts = [["2.1.1", "XV-1", "BV", 900, "1oo2"], ["2.1.2", "XV-2", "GV", 700, "1oo2"], *more]
    (sif,) = imported(book(*parts, valves=("XV-1/2", "1oo2")), name="book.xlsx").table("sifs")
    assert sif["Final elements"] == f"1oo2 (XV-1, XV-2){end}"


def test_a_quantity_of_two_is_not_counted_as_one(imported):
    content = book(["2.1.1", "XV-1", "SOV", 500, 2], header=("No.", "Tag", "Model", "λDU (FIT)", "Qty"))
    assert imported(content, name="book.xlsx").table("sifs")[0]["Final elements"] == OPEN


@pytest.mark.parametrize("rates", [(900, 500), (9e-7, None)])
def test_a_component_with_two_rates_or_a_wrong_unit_has_none(imported, rates):
    content = book(["2.1.1", "XV-1", "BV", *rates], header=("No.", "Tag", "Model", "λDU (FIT)", "λDU2 (FIT)"))
    assert not imported(content, name="book.xlsx").table("devices")[0].get("Lambda DU")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Model,λDU (with PVST) (FIT),λDU (without PVST) (FIT)\nBV,500,900\n", "900 FIT"),
        ("Model,λDU (clean) (FIT),λDU (severe) (FIT)\nBV,500,900\n", ""),
        ("Model,λDU (FIT)\nBV,3.2E-7\n", ""),
        ("Rates in FIT\nModel,λDU\nTX,32\nValves (failures per million hours)\nBV,1.9\n", ""),
    ],
)
def test_vendor_rates_are_not_the_most_favourable_reading(imported, content, expected):
    assert imported(content).table("devices")[-1].get("Lambda DU", "") == expected


def test_an_index_may_have_a_model_for_each_part_of_a_valve(imported):
    result = imported("Tag,Service,Valve model,Actuator model,Solenoid model\nXV-1,Inlet,BV,-,SOV\n")
    assert result.table("instruments")[0]["Device"] == "BV; SOV"


def test_an_index_of_short_codes_is_no_matrix(imported):
    result = imported("Tag,Loop,Service,Type,I/O\nPT-1,P-1,In,PT,AI\nPT-2,P-2,Out,PT,AI\nLT-3,L-3,Top,LT,AI\n")
    assert [row["Tag"] for row in result.table("instruments")] == ["PT-1", "PT-2", "LT-3"]


def test_a_doubtful_pass_is_no_proof_test(imported):
    imported(f"{HEADER}\n{ROW}\n")
    orders = """\
        Work order,Tag,Description,Completed,Result,Failure code
        1,XV-1,Proof test,2025-01-14,Pass,FTC
        2,XV-1,Proof test of the solenoid only,2025-01-15,Pass,
        3,XV-1,Proof test,2025-01-16,No fault found,None
        """
    result = imported(orders, name="orders.csv")
    assert [row["Work order"] for row in result.table("records/proof_tests")] == ["3"]
    assert "A FAILURE may be missing" in result.report


@pytest.mark.parametrize("tag", ["XV-410-412", "XV-410ABC"])
def test_tags_that_may_be_run_together_are_a_warning(tag, imported):
    assert f"{tag} is read as one tag" in imported(f"{HEADER}\n{ROW.replace('XV-1', tag)}\n").report


@pytest.mark.parametrize(
    ("rates", "header", "value"),
    [
        ("Model,Fail Dangerous Undetected (FIT)\nBV,500\n", "Lambda DU", "500 FIT"),
        ("Model,MTTFd (years)\nBV,150\n", "MTTF", "150 years"),
    ],
)
def test_a_vendor_table_with_one_column_of_data(rates, header, value, imported):
    assert imported(rates).table("devices")[0][header] == value
