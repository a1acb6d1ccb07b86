"""What the import does where a worksheet can be read in two ways. All data is illustrative."""

import pytest

from tests.importing.conftest import workbook

STORY = ["Deviation", "Cause", "Consequence"]


def cells(study, table, header):
    return [row.get(header, "") for row in study.table(table)]


@pytest.mark.parametrize(
    "rows",
    [
        "7,High,Plug,Burst,V-1,PSV\n7,High,Plug,Burst,V-2,",
        "7,High,Plug,Burst,V-1,PSV\n,,,,V-2,",
        "7,High,Plug,Burst,,PSV\n7,High,Plug,Burst,,",
    ],
)
def test_an_unprotected_row_is_not_joined_to_a_protected_one(imported, rows):
    study = imported(f"No,Deviation,Cause,Consequence,Vessel,Safeguards\n{rows}\n")
    assert study.column("hazop", "safeguards") == [["PSV"], []]
    assert study.column("hazop", "cause") == ["Plug", "Plug"]
    assert "a row of its own" in study.report


def test_a_line_for_each_layer_counts_its_modifier_once(imported):
    """0.1 x 0.5 x 0.1 x 0.01 / 1e-5 = 5."""
    line = "3,Plug,0.1,Ignition,0.5,{},1e-5\n"
    header = "No,Cause,Frequency,Modifier,Prob,IPL,PFD,TMEL\n"
    assert imported(header + line.format("Alarm,0.1") + line.format("PSV,0.01")).rrfs == [5]


def test_a_tag_stays_with_its_safeguard(imported):
    study = imported("Cause,Consequence,Safeguard,Tag\nPlug,Burst,Rounds,\n,,Relief valve,PSV-2\n")
    assert cells(study, "hazop", "Tag") == ["Relief valve: PSV-2"]


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("Deviation,Trigger,Consequence\nHigh,Plug,Burst\n", '--map "Trigger=Cause"'),
        ("Deviation,Consequence,Safeguards\nHigh,Burst,PSV\n", '--map "Deviation=Cause"'),
        ("Deviation,Cause,Consequence\nHigh,1.1,Burst\n", '--map "Cause=Cause"'),
        ("Trigger,Frequency,IPL,PFD,TMEL\nPlug,0.1,PSV,0.1,1e-4\n", '--map "Trigger=Initiating event"'),
    ],
)
def test_without_a_cause_it_stops_and_its_hint_works(attempt, tmp_path, text, hint):
    outcome = attempt(text)
    assert (outcome.code, hint in outcome.err, (tmp_path / "plant").exists()) == (2, True, False)
    assert attempt(text, "--map", hint.split('"')[1]).code == 0


def test_a_what_if_is_its_own_cause(imported):
    assert imported("What if,Consequence,Safeguards\nIt freezes?,Burst,Tracing\n").column("hazop", "safeguards") == [
        ["Tracing"]
    ]


@pytest.mark.parametrize("merges", [[], ["C1:D1"]])
def test_the_number_of_an_action_is_not_the_action(imported, merges):
    rows = [["Cause", "Consequence", "Action", "", "By"], ["Plug", "Burst", "4.2", "Fit a strainer", "Piping"]]
    study = imported(workbook({"Sheet1": rows}, merges), name="a.xlsx")
    assert cells(study, "hazop", "Recommendation") == ["Fit a strainer"]
    assert "holds only numbers ('4.2')" in study.report


def test_a_tick_among_safeguards_is_none(imported):
    study = imported("Cause,Consequence,Safeguards\nPlug,Burst,PSV\nLeak,Spill,Yes\n")
    assert study.column("hazop", "safeguards") == [["PSV"], []]
    assert "'Yes' under 'Safeguards'" in study.report


def test_yes_is_no_safeguard_and_a_frequency_no_class(imported):
    """0.2 x 0.1 / 1e-4 = 200."""
    study = imported("Deviation,Cause,Frequency,IPL,PFD,Safeguard,TMEL People\nHigh,Plug,0.2,PSV,0.1,Y,1e-4\n")
    assert (study.column("hazop", "safeguards"), cells(study, "hazop", "Likelihood")) == ([["PSV"]], [""])
    assert (study.rrfs, cells(study, "lopa", "Category")) == ([200], ["People"])


def test_each_category_gets_a_row_and_occupancy_helps_only_people(imported):
    """People: 0.1 x 0.1 / 1e-5 = 1000. Environment: 0.1 / 1e-3 = 100."""
    study = imported(
        "No,Cause,Frequency,Occupancy,TMEL Safety,TMEL Environment,TMEL Asset\n1,Plug,0.1,0.1,1e-5,1e-3,-\n"
    )
    assert (study.column("lopa", "id"), study.rrfs) == (["1", "1-Environment"], [1000, 100])


def test_a_row_takes_the_tolerable_frequency_of_its_own_category(imported):
    header = "Cause,Category,Frequency,TMEL Safety,TMEL Env\n"
    rows = [f"Plug,{category},0.1,1e-5,1e-3" for category in ("Environment", "People", "Asset")]
    assert imported(header + "\n".join(rows)).rrfs == [100, 10_000, None]


def test_a_pair_before_the_safeguards_that_comes_again(imported):
    (row,) = imported("Cause,Consequence,S,L,Safeguards,Action,S,L\nPlug,Burst,5,D,PSV,,2,A\n").table("hazop")
    assert (row["Severity before"], row["Likelihood before"], "Severity" in row) == ("5", "D", False)


@pytest.mark.parametrize(
    "layers", ["IPL,PFD\nPlug,0.1,1e-5,PSV,0.01\n,,,Rounds,", "IPLs\nPlug,0.1,1e-5,PSV: 0.01; Rounds"]
)
def test_a_layer_with_no_pfd_takes_no_credit(imported, layers):
    """0.1 x 0.01 / 1e-5 = 100."""
    study = imported(f"Cause,Frequency,TMEL,{layers}\n")
    assert (study.rrfs, cells(study, "lopa", "Layers without credit")) == ([100], ["Rounds"])
    assert "'Rounds' has no PFD" in study.report


def test_a_library_gives_the_pfd_only_where_the_sheet_has_no_column_for_it(imported, make_study):
    make_study({"criteria.yaml": "layers: {Dike: 0.01}\n"})
    assert imported("Cause,Frequency,TMEL,IPLs\nPlug,0.1,1e-5,dike\n").rrfs == [100]
    assert imported("Cause,Frequency,TMEL,IPL,PFD\nPlug,0.1,1e-5,Dike,\n", "--force").rrfs == [10_000]


@pytest.mark.parametrize(
    "layout", ["IPL?,PFD\nA,0.1,1e-4,No,0.1\nB,0.1,1e-4,Yes,0.1", "PFD,IPL\nA,0.1,1e-4,0.1,N\nB,0.1,1e-4,0.1,Y"]
)
def test_no_means_no_credit_even_for_a_layer_without_a_name(imported, layout):
    assert imported(f"Cause,Frequency,TMEL,{layout}\n").rrfs == [1000, 100]


def test_a_remark_across_the_sheet_is_no_node(imported):
    rows = [STORY, ["High", "Plug", "Burst"], ["Agreed with operations"], ["Low", "Leak", "Spill"]]
    study = imported(workbook({"Drum": rows}, ["A3:C3"]), name="a.xlsx")
    assert study.column("hazop", "node") == ["Drum", "Drum"]
    assert "'Agreed with operations' is taken for a remark" in study.report


def test_headings_are_nodes_and_each_is_a_warning(imported):
    rows = [STORY, ["Drum"], ["High", "Plug", "Burst"], ["See the minutes"], ["Pump"], ["Low", "Leak", "Spill"]]
    study = imported(workbook({"Sheet1": rows}, ["A2:C2", "A4:C4", "A5:C5"]), name="a.xlsx")
    assert study.column("hazop", "node") == ["Drum", "Pump"]
    assert "the heading 'Pump' is taken for the node" in study.report


@pytest.mark.parametrize(("title", "node"), [("4. Feed drum", "Feed drum"), ("HAZOP of unit 4", ""), ("Rev: B", "")])
def test_the_title_of_a_table_may_be_its_node(imported, title, node):
    study = imported(f"{title}\nDeviation,Cause,Consequence\nHigh,Plug,Burst\n")
    assert (study.column("hazop", "node"), title in study.report) == ([node], True)


def test_the_files_own_results_are_labelled_and_no_input(imported):
    header = "Deviation,Cause,Safeguards,Frequency,IPL,PFD,Total PFD,TMEL,Required RRF,RR\n"
    study = imported(header + "High,Plug,PSV,0.1,PSV,0.1,0.001,1e-4,5,H\n")
    assert study.rrfs == [100]
    for table in ("hazop", "lopa"):
        (row,) = study.table(table)
        assert [row[f"Imported {name}"] for name in ("Required RRF", "Total PFD", "RR")] == ["5", "0.001", "H"]


def test_a_map_may_name_a_sheet(imported):
    rows = [["Cause", "Consequence", "Other"], ["Plug", "Burst", "Do this"]]
    data = workbook({"Drum": rows, "Pump": rows})
    study = imported(data, "--map", "Other=Safeguards", "--map", "pump!Other=Recommendation", name="a.xlsx")
    assert (cells(study, "hazop", "Safeguards"), cells(study, "hazop", "Recommendation")) == (
        ["Do this", ""],
        ["", "Do this"],
    )


def test_a_map_gives_a_unit(imported):
    """1e-5 per hour is 0.0876 per year."""
    assert imported("Cause,Rate,TMEL\nPlug,1e-5,1e-4\n", "--map", "Rate=Frequency (/h)").rrfs == [876]


@pytest.mark.parametrize(
    ("rules", "why"),
    [
        (["A=Lambda DU"], "that table has no column 'Lambda DU'"),
        (["A=Owner", "B=Owner"], "'A' gives the owner already"),
        (["A=Owner", "A=Status"], "another --map names the same column"),
        (["A=Owner (h)"], "that column takes none"),
    ],
)
def test_a_map_without_effect_is_not_silent(imported, rules, why):
    options = [word for rule in rules for word in ("--map", rule)]
    report = imported("Cause,Consequence,A,B\nPlug,Burst,a,b\n", *options).report
    assert "has no effect" in report
    assert why in report


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("Cause,Consequence\n", (), "no row under it"),
        ("Device,Lambda DU (/h)\n,1e-7\n", (), "has no device name"),
        ("Tag,Service,System\nPG-1,Gauge,Local\n", (), "Not SIS"),
        ("Maker,λDU (FIT),λDD (FIT)\nA,1,2\n", (), "no column that names the device"),
        ("Cause,Node\nPlug,Drum\n", (), "no consequence"),
        ("Model,λD (1/h),λS (1/h)\nV1,1e-6,1e-6\n", (), "not the dangerous undetected one"),
        ("Cause,Consequence\nPlug,Burst\n", ("--map", "Two!Cause=Cause"), "no sheet 'Two'"),
    ],
)
def test_a_refusal_names_its_cause(attempt, text, options, cause):
    outcome = attempt(text, *options)
    assert (outcome.code, cause in outcome.err) == (2, True), outcome.err


@pytest.mark.parametrize(
    ("field", "headers"),
    [
        ("ID", "Ref.|Ref. No.|No.|Index|Dev ID|Scenario_ID|#"),
        ("Node", "Node/Equipment|Node Title|HAZOPNode"),
        ("Deviation", "Guide Word|Guideword|Effect"),
        ("Safeguards", "Safeguard(s)|Existing Safeguards|Protective Systems|Safeguard/Protection|Barriers"),
        ("Recommendation", "Action(s)|Rec|Recommendation(s)"),
        ("Owner", "On|Action on|Action By|Responsible Party|Responsibility"),
        ("Likelihood", "L|F|Probability"),
    ],
)
def test_headers_of_real_worksheets(attempt, field, headers):
    for header in headers.split("|"):
        report = attempt(f"{header},Threats,Possible Consequence\nText,Plug,Burst\n", "--dry-run").out
        assert f"{header} -> {field}" in report


def test_a_question_may_stand_before_its_layer(imported):
    """0.1 x 0.01 / 1e-5 = 100."""
    header = "Cause,Frequency,TMEL,IPL 1?,IPL 1,PFD,IPL 2?,IPL 2,PFD\n"
    assert imported(header + "Plug,0.1,1e-5,No,Alarm,0.1,Yes,PSV,0.01\n").rrfs == [100]


def test_the_number_of_a_safeguard_is_not_that_of_the_row(imported):
    study = imported("Cause,Consequence,No.,Safeguard\nPlug,Burst,1,Alarm\n,,2,PSV\n")
    assert study.column("hazop", "safeguards") == [["Alarm", "PSV"]]


def test_a_legend_does_not_stop_the_worksheet_beside_it(imported):
    legend = [["Severity", "Consequence", "Safeguards"], [1, "First aid", "One is enough"]]
    study = imported(workbook({"Legend": legend, "Drum": [STORY, ["High", "Plug", "Burst"]]}), name="a.xlsx")
    assert (study.column("hazop", "cause"), "'Legend'" in study.report) == (["Plug"], True)


@pytest.mark.parametrize("header", ["No,Trigger,Consequence,Safeguards", "No,Trigger,Outcome,Safeguards"])
def test_a_worksheet_with_unknown_headers_is_no_register(attempt, header):
    outcome = attempt(f"{header}\n1,Plug,Burst,PSV\n")
    assert (outcome.code, "=Cause" in outcome.err) == (2, True)


def test_a_map_that_fits_one_sheet_is_reported_for_the_other(imported):
    sheets = {
        "Drum": [[*STORY, "Service"], ["High", "Plug", "Burst", "Piping"]],
        "Tags": [["Tag", "Service", "Range"], ["PT-1", "Drum", "0-9 bar"]],
    }
    report = imported(workbook(sheets), "--map", "Service=Owner", name="a.xlsx").report
    assert (report.count("has no effect"), "has no effect on the sheet 'Tags'" in report) == (1, True)
