"""All tags and figures are illustrative."""

import re

import pytest

from tests.importing.conftest import workbook
from tests.importing.plant import contractor

HEADER = "SIF ID,Sensors,Voting,Logic solver,Final elements,FE voting,Target SIL"
RATES = ["λDU (FIT)", "Configuration"]


def test_a_register_gives_sifs_and_their_tags(imported):
    result = imported(f"""\
        Unit 1
        {HEADER},Test interval (months),Trip point (barg),Safe state,Response time (s),Owner
        S-1,PT-1A/B/C,2oo3,ESD PLC,"Shut XV-10,11; stop P-1",1oo2 + 1oo1,SIL 2,12,68,Inlet closed,20,Operations
        """)
    (sif,) = result.table("sifs")
    assert sif["Sensors"] == "2oo3 (PT-1A, PT-1B, PT-1C)"
    assert sif["Final elements"] == "1oo2 (XV-10, XV-11); P-1"
    assert sif["Actions"] == "XV-10: Shut; XV-11: Shut; P-1: Stop"
    assert sif["Trip points"] == "PT-1A: 68 barg; PT-1B: 68 barg; PT-1C: 68 barg"
    assert (sif["Proof test interval"], sif["Response time"], sif["Owner"]) == ("12 months", "20 s", "Operations")
    tags = [row["Tag"] for row in result.table("instruments")]
    assert tags == ["PT-1A", "PT-1B", "PT-1C", "ESD PLC", "XV-10", "XV-11", "P-1"]
    assert result.column("sifs", "required_sil") == ["2"]


def test_groups_in_an_upper_row_have_their_own_intervals(imported):
    result = imported("""\
        SIF No.,Sensor,,,Final element,,,Target SIL
        ,Tag number,Configuration,Test Interval (Hrs),Tag number,Configuration,Test Interval (Hrs),
        7,PT-1,2oo3,8760,XV-1,1oo1,17520,2
        """)
    (sif,) = result.table("sifs")
    assert sif["Sensors"] == "2oo3 (PT-1, ?, ?, proof_test_interval: 8760 Hrs)"
    assert sif["Final elements"] == "1oo1 (XV-1, proof_test_interval: 17520 Hrs)"
    assert "more legs than tags" in result.report
    assert result.column("sifs", "verdict") == ["incomplete"]


@pytest.mark.parametrize(("tags", "vote"), [("PT-1; PT-2", ""), ("PT-1/2/3", "1oo2"), ("PT-1/2 (1oo2)", "2oo2")])
def test_what_is_not_settled_stays_blank_with_its_text(imported, tags, vote):
    result = imported(f"{HEADER}\nS-1,{tags},{vote},SIS-1,XV-1,1oo1,1\n")
    (sif,) = result.table("sifs")
    assert not sif.get("Sensors")
    assert sif["Imported Sensors"] == tags
    assert "left blank" in result.report


def test_an_interval_with_no_unit_lets_no_default_stand_in(imported, make_study):
    make_study({"study.yaml": "format: 1\ndefaults: {proof_test_interval: 1 month}\n"})
    content = f"{HEADER},Test interval\nS-1,PT-1,1oo1,SIS-1,XV-1,1oo1,1,48\n"
    result = imported(content)
    assert result.table("sifs")[0]["Sensors"] == "PT-1; ?"
    assert '--map "Test interval=Proof test interval (UNIT)"' in result.report
    (sif,) = imported(content, "--update", "--map", "Test interval=Proof test interval (months)").table("sifs")
    assert (sif["Sensors"], sif["Proof test interval"]) == ("PT-1", "48 months")


def test_a_sif_may_have_a_row_for_each_leg_or_subsystem(imported):
    result = imported("""\
        SIF,Subsystem,Tag,Voting,Test interval (yr)
        S-1,Sensor,PT-1,1oo2,1
        ,,PT-2,,2
        ,Logic solver,SIS-1,1oo1,
        S-1,Final element,XV-1,1oo1,1
        """)
    (sif,) = result.table("sifs")
    assert sif["Sensors"] == "1oo2 (PT-1, PT-2, proof_test_interval: 2 yr)"
    assert sif["Logic solver"] == "SIS-1"


def test_two_different_rows_with_one_id_stay_two(imported):
    result = imported(f"{HEADER},Title\n2.1,PT-1,,,XV-1,,1,High\n2.1,LT-2,,,XV-2,,1,Low\n")
    assert result.column("sifs", "id") == ["2.1", "2.1 (2)"]


def test_a_vote_after_all_subsystems_is_not_given_to_one(imported):
    content = "SIF,Sensors,Final elements,Voting\nS-1,PT-1/2,XV-1/2,1oo2\n"
    result = imported(content)
    assert not result.table("sifs")[0].get("Final elements")
    assert '--map "Voting=Sensor vote"' in result.report


def test_the_study_keeps_its_spelling_and_its_device(imported, make_study):
    make_study({"instruments.csv": "Tag,Device,Formerly\nPT-1,TX,\nXV-9,TX,XV-1\n", "devices.csv": "Device\nTX\n"})
    result = imported(f"{HEADER}\nS-1,PT 001,,,XV-1,,1\n")
    (sif,) = result.table("sifs")
    assert (sif["Sensors"], sif["Final elements"]) == ("PT-1", "XV-9")
    assert [row["Device"] for row in result.table("instruments")] == ["TX", "TX"]


@pytest.mark.parametrize(
    ("content", "table"),
    [
        ("Tag,Service,SIF,Voting,Range\nPT-1,Inlet,S-1,1oo1,0-10 bar\n", "instruments"),
        ("Tag,Model,SIF,Input,Output\nPT-1,TX,S-1,AI-1,DO-1\n", "instruments"),
        ("Tag,Model,SIF,Order No,Status\nPT-1,TX,S-1,4500012,Installed\n", "instruments"),
        ("ID,SIF,Initiating event,IEF,TMEL,Sensors,Final elements\nL-1,S-1,Leak,0.1,1e-4,PT-1,XV-1\n", "lopa"),
    ],
)
def test_a_column_of_sifs_makes_no_register(imported, content, table):
    result = imported(content)
    assert len(result.table(table)) == 1
    assert result.result["sifs"] == []


def test_a_map_of_a_header_that_is_not_there_is_refused(attempt):
    outcome = attempt(f"{HEADER}\nS-1,PT-1,,,XV-1,,1\n", "--map", "Votes=Sensor vote")
    assert outcome.code == 2
    assert "has no header 'Votes'" in outcome.err


def with_components(*rows):
    register = [HEADER.split(","), ["2.1", "PT-1", "1oo1", "SIS-1", "XV-1/2", "1oo2", 1]]
    register.append(["2.2", "PT-2", "2oo3", "SIS-1", "XV-3", "1oo1", 1])
    return workbook({"SIFs": register, "Parts": [["No.", "Tag", "Model", *RATES], *rows]})


@pytest.mark.parametrize(
    ("extra", "final_elements"),
    [
        (["2.1.2", "XY-1", "SOV", 500, "1oo1"], "1oo2 (XV-1, XV-2); XY-1"),
        (["2.1.2", "XY-1/2", "SOV", 500, "1oo2"], "1oo2 (XV-1, XV-2); ?"),
        (["2.1.2", None, "SOV", 500, "1oo1"], "1oo2 (XV-1, XV-2); ?"),
        (["2.1.2", "XV-1/2", "SOV", 500, "2oo2"], "1oo2 (XV-1, XV-2); ?"),
    ],
)
def test_no_component_is_lost_from_its_sif(imported, extra, final_elements):
    result = imported(with_components(["2.1.1", "XV-1/2", "BV", 900, "1oo2"], extra), name="book.xlsx")
    assert result.table("sifs")[0]["Final elements"] == final_elements


def test_components_name_open_legs_and_what_each_sif_adds(imported):
    rows = [["2.1.1", "SIS-1", "CPU", 5, "1oo1"], ["2.2.1", "PT-2A, B, C", "TX", 40, "2oo3"]]
    rows += [["2.2.2", "SIS-1", "CPU", 5, "1oo1"], ["2.2.3", "SIS-1", "Card", 9, "1oo1"]]
    first, second = imported(with_components(*rows), name="book.xlsx").table("sifs")
    assert second["Sensors"] == "2oo3 (PT-2A, PT-2B, PT-2C)"
    assert (first["Logic solver"], second["Logic solver"]) == ("SIS-1", "SIS-1 with Card")


def test_a_contractors_workbook_is_imported_and_checked(imported, make_study):
    make_study({"study.yaml": contractor.DEFAULTS})
    content = contractor.contractor_workbook()
    numbers = range(1, contractor.SIF_COUNT + 1)

    first = imported(content, name="book.xlsx")
    assert first.column("sifs", "id") == [contractor.sif_id(number) for number in numbers]
    assert set(first.column("sifs", "pfd_avg")) == {None}
    assert '--map "Components!λDU=Lambda DU (/h)"' in first.report
    assert re.search(r"2\.3 \(4.00e-3\): the file.s target PFD or RRF asks for more", first.report)

    second = imported(content, "--update", *contractor.RATE_MAPS, name="book.xlsx")
    still_open = [n for n in numbers if contractor.has_one_tag_for_three_legs(n) or contractor.has_diagnostic_solver(n)]
    assert [n for n, pfd in zip(numbers, second.column("sifs", "pfd_avg"), strict=True) if pfd is None] == still_open
    assert f"{contractor.SIF_COUNT - len(still_open) - 3} SIFs agree" in second.report
    # SIF 3 misses its target of 0.004 with one valve at 1e-6 x 8760 / 2. Two others understate their valves.
    assert re.findall(r"^ +(\d\S*): (?:total|ours)", second.report, re.MULTILINE) == ["2.3", "6.3", "2.11"]


def test_the_gas_compression_unit(cli, shared, tmp_path):
    def report_of(name):
        outcome = cli("import", shared / "imports" / "gas-compression" / name, "--into", tmp_path / "unit")
        assert outcome.code == 0, outcome.err
        return outcome.out

    assert "Warnings" not in report_of("sif-register.xlsx")
    assert "1oo2 (SDV-200, SDV-201); XY-200A" in (tmp_path / "unit" / "sifs.csv").read_text(encoding="utf-8")
    assert "agrees with the study in all 12 SIFs" in report_of("cause-and-effect.xlsx")
    assert "records/proof_tests, 2 rows" in report_of("maintenance-export.csv")


def test_components_whose_number_names_no_sif_are_placed_by_their_tags(imported):
    rows = [["9.1.1", "XV-3", "BV", 900, "1oo1"], ["9.1.2", None, "SOV", 500, "1oo1"]]
    first, second = imported(with_components(*rows), name="book.xlsx").table("sifs")
    assert (first["Final elements"], second["Final elements"]) == ("1oo2 (XV-1, XV-2)", "XV-3; ?")


def test_one_components_partial_test_is_no_credit_for_another(imported):
    register = [["SIF", "Sensors", "Final elements"], ["1", "PT-1", "XV-1"]]
    parts = [["SIF", "Tag", "Model", "λDU (FIT)", "PST interval (months)", "PST coverage"]]
    parts += [["1", "XV-1", "BV", 900, 3, 0.6], ["1", "XV-1", "SOV", 500]]
    result = imported(workbook({"SIFs": register, "Parts": parts}), name="book.xlsx")
    assert result.table("sifs")[0]["Final elements"] == "XV-1"
    assert result.table("instruments")[1]["Device"] == "BV; SOV"


def test_a_second_sheet_adds_to_a_sif_and_its_differences_are_named(imported):
    register = [HEADER.split(","), ["S-1", "PT-1", "1oo1", "SIS-1", "XV-1", "1oo1", 1], ["S-2", "PT-2"]]
    srs = [["SIF", "Safe state", "Target SIL"], ["S-1", "Inlet closed", 2]]
    result = imported(workbook({"SRS": srs, "SIFs": register}), name="book.xlsx")
    assert [row["Safe state"] for row in result.table("sifs")] == ["Inlet closed", ""]
    assert "S-1 (SRS row 2: '2'): a SIF is on two sheets with different values" in result.report


def test_an_achieved_sil_is_no_target_and_a_deleted_sif_is_left_out(imported):
    result = imported("SIF,Sensors,Final elements,SIL (achieved),Status\nS-1,PT-1,XV-1,2,\nS-2,PT-2,XV-2,1,Deleted\n")
    assert result.column("sifs", "required_sil") == [None]
    assert "row 3 is left out, because its status is 'Deleted'" in result.report


def test_a_structure_in_our_own_form_is_kept(imported):
    structure = "1oo2 (2oo3 (PT-1, PT-2, PT-3), LT-1, beta: 5%); TT-1"
    (sif,) = imported(f'SIF,Sensors,Sensor MTTR (h),Final elements\nS-1,"{structure}",8,XV-1\n').table("sifs")
    assert sif["Sensors"] == f"1oo1 (({structure}), mttr: 8 h)"


def test_a_blank_subsystem_keeps_a_sif_from_being_met(imported, make_study):
    devices = "Device,Lambda DU (FIT),SC,Type\nD,10,3,A\n"
    make_study({"devices.csv": devices, "instruments.csv": "Tag,Device\nPT-1,D\nPT-2,D\nSIS-1,D\nXV-1,D\n"})
    rows = "S-1,PT-1,1oo1,SIS-1,XV-1,1oo1,1,1\nS-2,PT-1/2,,SIS-1,XV-1,1oo1,1,1\n"
    assert imported(f"{HEADER},Test interval (yr)\n{rows}").column("sifs", "verdict") == ["met", "incomplete"]


def test_components_with_no_register_give_no_tag_a_part_of_its_devices(imported):
    result = imported("""\
        No.,Tag,Model,λDU (FIT),Configuration
        2.1.1,XV-1,BV,900,1oo1
        2.1.2,,SOV,500,1oo1
        2.2.1,XV-2,BV,900,1oo1
        """)
    assert [row["Device"] for row in result.table("instruments")] == ["", "BV"]


@pytest.mark.parametrize(("header", "cell"), [("Target PFD", "0.004"), ("Required RRF", "250"), ("Target RRF", "250")])
def test_a_target_that_asks_for_more_than_its_sil_governs(header, cell, imported):
    result = imported(f"{HEADER},{header}\nS-1,PT-1,1oo1,SIS-1,XV-1,1oo1,2,{cell}\n")
    assert (result.column("sifs", "required_rrf"), result.column("sifs", "required_sil")) == ([250], ["2"])


def test_a_trip_point_that_differs_from_the_index_is_a_warning(imported):
    imported(f"{HEADER},Trip point\nS-1,PT-1,1oo1,SIS-1,XV-1,1oo1,2,68 barg\n")
    index = imported("Tag,Service,Range,Trip point\nPT-1,Drum,0-100 barg,75 barg\n", name="index.csv")
    assert "PT-1 in S-1 (68 barg, and the instrument has 75 barg)" in index.report
