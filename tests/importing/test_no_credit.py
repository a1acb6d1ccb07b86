"""Numbers in a LOPA that look like credits and are none, and what its titles say. All data is illustrative."""

import json

import pytest

from tests.importing.conftest import workbook

# In each sheet only one factor of 0.1 counts, so the RRF is 0.1 /yr x 0.1 / 1e-4 /yr = 100.
START = "ID,Initiating event,Frequency,TMEL,"
EVENT = "1,Loop fails,0.1,1e-4,"


@pytest.mark.parametrize(
    ("headers", "lines", "named"),
    [
        ("IPL,PFD", ["Alarm,0.1", "Total PFD,0.1"], "Total PFD"),
        ("IPL,PFD", ["Alarm,0.1", "Product of all IPLs,0.1"], "Product of all IPLs"),
        ("IPL,PFD", ["Alarm,0.1", ",RRF required"], "RRF required"),
        ("IPL,PFD", ['"Alarm\nTotal","0.1\n0.1"'], "named like a total"),
        ("IPL,PFD", ["Alarm,0.1", ",0.1"], "it has no name"),
        ("Modifier,Probability", ["Ignition,0.1", "Overall,0.1"], "Overall"),
        ("Ignition,Occupancy,Conditional modifier", ["0.1,1,0.1"], "may be the product"),
        ("IPL,PFD", ["Alarm,0.1", "Trip (SIL 2),0.01"], "may be the SIF"),
        ("IPL,Type,PFD", ["Alarm,Alarm,0.1", "High level trip,SIF,0.01"], "may be the SIF"),
        ("IPL,PFD", ["Alarm,0.1", "Relief valve (proposed),0.01"], "not in place"),
        ("IPL,PFD", ["Alarm,0.1", "Proposed IPLs,", "Relief valve,0.01"], "under a heading"),
        ("IPL,PFD,Status", ["Alarm,0.1,Existing", "Relief valve,0.01,Proposed"], "says 'Proposed'"),
        ("IPL,PFD,Comment", ["Alarm,0.1,", "Second alarm,0.1,No credit taken"], "says 'No credit taken'"),
        ("IPL,PFD,Existing?", ["Alarm,0.1,Yes", "Relief valve,0.01,No"], "does not say yes"),
        ("IPL,PFD,IPL?", ["Alarm,0.1,Yes", "Relief valve,0.01,No - too small", "Disc,0.1,TBC"], "does not say yes"),
        ("Safeguard,Credited,PFD", ["Alarm,✓,0.1", "Relief valve,,0.01"], "does not say yes"),
        ("Safeguards (non-IPL),PFD,IPL,PFD", ["Round,0.1,Alarm,0.1"], "stands beside"),
        ("Safeguards,PFD,IPL,PFD", ["Alarm and operator,0.1,Alarm,0.1"], "the layers are listed under"),
        ("Ignition,Recommendation,PFD", ["0.1,Add a trip,0.01"], "stands beside 'Recommendation'"),
        ("Ignition,PFD,SIL", ["0.1,0.01,1"], "among the results"),
    ],
)
def test_a_number_that_is_no_credit_takes_none_and_is_reported(imported, headers, lines, named):
    study = imported(f"{START}{headers}\n{EVENT}" + "\n,,,,".join(lines))
    assert study.rrfs == [100]
    assert named in study.report


@pytest.mark.parametrize(
    ("headers", "line"),
    [
        ("IPL,PFD", "Total flooding system,0.1"),
        ("IPL,PFD", "Non-SIS interlock,0.1"),
        ("IPL,PFD", "SIF-2 (SIL 1),0.1"),
        ("IPL1,PFD1", "Alarm,0.1"),
        ("IPL,PFD,Recommendation,Status", "Alarm,0.1,Add a trip,Proposed"),
        ("IPL,PFD,Remarks", "Alarm,0.1,No credit for the round"),
    ],
)
def test_a_layer_that_only_looks_like_those_keeps_its_credit(imported, headers, line):
    assert imported(f"{START}{headers}\n{EVENT}{line}").rrfs == [100]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        (["Description", "Response time (h)", "PFD"], ["Alarm", 0.5, 0.1]),
        (["BPCS", "Alarm", "Subtotal"], [1, 0.1, 0.1]),
        (["BPCS", "Alarm", "Frequency after IPLs"], [1, 0.1, 0.01]),
    ],
)
def test_other_numbers_under_the_heading_of_the_layers(imported, headings, cells):
    rows = [["Initiating event", "Frequency", "TMEL", "IPLs"], [None] * 3 + headings, ["Loop fails", 0.1, 1e-4, *cells]]
    assert imported(workbook({"LOPA": rows}, ["A1:A2", "B1:B2", "C1:C2", "D1:F1"]), name="a.xlsx").rrfs == [100]


def test_the_frequency_is_the_one_after_the_event(imported):
    sheet = "Consequence,Frequency,Initiating event,Frequency,IPL,PFD,TMEL\nFire,0.01,Loop fails,0.1,Alarm,0.1,<1e-4"
    assert imported(sheet).rrfs == [100]


@pytest.mark.parametrize("layer", ["New relief valve,0.01,", "Relief valve,0.01,Out of service"])
def test_a_form_gives_no_credit_for_a_layer_that_is_not_there(imported, layer):
    form = "Item,Description,Value,Status\nTMEL,,1e-4,\nInitiating event,Loop fails,0.1,\nIPL 1,Alarm,0.1,Existing\n"
    study = imported(f"{form}IPL 2,{layer}")
    assert study.rrfs == [100]
    assert "not in place" in study.report


def test_one_more_cause_of_a_consequence_is_for_the_same_sif(imported):
    study = imported(
        "SIF,ID,Consequence,Initiating event,Frequency,TMEL\n"
        "SIF-1,1,Fire,Loop fails,0.1,1e-4\n,2,,Pump trips,0.1,1e-4\n,3,Spill,Hose splits,0.1,1e-2"
    )
    assert [row["SIF"] for row in study.table("lopa")] == ["SIF-1", "SIF-1", ""]


def test_headings_give_the_sif_and_the_tolerable_frequency(imported):
    study = imported(
        "SIF: SIF-1\nTMEL,1e-4\nID,Initiating event,Frequency,IPL,PFD\n1,Loop fails,0.1,Alarm,0.1\n"
        "SIF-2 High pressure\n2,Outlet shut,0.01,Alarm,0.1"
    )
    assert study.column("lopa", "sif") == ["SIF-1", "SIF-2"]
    assert study.rrfs == [100, 10]  # 0.1 x 0.1 / 1e-4 and 0.01 x 0.1 / 1e-4


@pytest.mark.parametrize("titles", ["TMEL,1e-4\nTMEL,1e-5", "TMEL,1e-4,1e-5"])
def test_of_several_tolerable_frequencies_in_the_titles_none_is_taken(imported, titles):
    assert imported(f"{titles}\nID,Initiating event,Frequency,IPL,PFD\n1,Loop fails,0.1,Alarm,0.1").rrfs == [None]


def test_a_register_gives_a_pfd_only_to_layers_that_are_there(imported):
    study = imported("ID,Safeguard,Type,RRF,Status\nS1,Alarm,Alarm,10,Installed\nS2,Valve,Relief,100,Proposed")
    assert [row["PFD"] for row in study.table("layers")] == ["1 in 10", ""]


def test_a_recommendation_with_a_row_of_its_own_is_held_against_the_credits(imported, cli):
    imported("ID,Deviation,Cause,Consequence,Recommendation\n1.1,High,Outlet shut,Burst,Check the size", name="a.csv")
    imported("ID,HAZOP,Initiating event,Frequency,IPL,PFD,TMEL\nL1,1.1,Outlet shut,0.1,PSV-1,0.01,1e-5", name="b.csv")
    study = imported("Rec No,HAZOP ref,Recommendation,Status\nR-4,1.1,Install PSV-1,Open", name="c.csv")
    assert (
        "PSV-1 is credited, and recommendation R-4/R1 to install it is not carried out"
        in cli("check", study.folder).out
    )


def test_the_text_of_a_document_is_counted_and_a_denial_is_shown(imported):
    table = (
        "| Initiating event | Frequency | IPL | PFD | TMEL |\n|-|-|-|-|-|\n| Loop fails | 0.1 | Alarm | 0.1 | 1e-4 |"
    )
    study = imported(f"The team met in May.\n\n{table}\n\nThe alarm is not independent.\n", name="a.md")
    assert "not imported (2 paragraphs)" in study.report
    assert "takes no credit away: The alarm is not independent." in study.report


def test_two_nodes_with_one_title_keep_their_numbers(imported):
    table = "| Deviation | Cause | Consequence |\n|-|-|-|\n| No flow | Trip | Loss |"
    text = "".join(f"## {heading}\n\n{table}\n\n" for heading in ("Node 1: Pump", "Node 2: Pump", "Node 3: Tank"))
    assert imported(text, name="a.md").column("hazop", "node") == ["Node 1: Pump", "Node 2: Pump", "Tank"]


def test_the_p_of_people_is_no_likelihood(imported):
    (row,) = imported("Deviation,Cause,Consequence,P,E,A,L\nLow,Cooler fails,- 10 °C,4,2,3,C").table("hazop")
    assert (row["Likelihood"], row["Consequence"]) == ("C", "- 10 °C")


def test_an_open_pha_layer_that_is_not_independent_takes_no_credit(imported):
    harm = {"ID": "q", "Consequence": "Burst", "Tmel": "1e-4", "Safeguard_IDs": [{"ID": "s"}]}
    cause = {"ID": "c", "Cause": "Loop fails", "Frequency": "0.1", "Consequences": [harm]}
    file = {
        "Settings": {"Ds_Rev": 42},
        "Nodes": [{"ID": "n", "Node_Description": "Drum", "Deviations": [{"ID": "d", "Causes": [cause]}]}],
        "Safeguards": [
            {"ID": "s", "Safeguard": "Alarm", "Is_Ipl": "true", "Pfd": "0.1", "Safeguard_Independent": "false"}
        ],
    }
    study = imported(json.dumps(file), name="a.opha")
    assert "the file says it is not independent" in study.report
    assert study.rrfs == [1000]  # 0.1 / 1e-4


@pytest.mark.parametrize(("remark", "rrf"), [("PSV-1 is not credited", 1000), ("The operator is not credited", 10)])
def test_a_remark_on_the_first_line_takes_the_credit_of_the_layer_that_it_names(remark, rrf, imported):
    sheet = (
        f"ID,Initiating event,Frequency,IPL,PFD,TMEL,Remarks\nL1,Loop fails,0.1,Relief valve PSV-1,0.01,1e-4,{remark}"
    )
    assert imported(sheet).rrfs == [rrf]


def test_the_category_p_takes_the_stricter_of_people_and_production(imported):
    sheet = "ID,Initiating event,Frequency,Category,TMEL Safety,TMEL Production\n1,Loop fails,0.1,P,1e-5,1e-2"
    assert imported(sheet).rrfs == [10_000]  # 0.1 / 1e-5


@pytest.mark.parametrize(
    ("sheet", "rrf"),
    [
        (f"{START}IPL,PFD\n{EVENT}Relief valve (bypassed),0.01", 1000),
        (f"{START}Modifier,Probability\n{EVENT}Ignition (not credited),0.1", 1000),
        ("Initiating event,Loop fails,0.1\nTMEL,1e-4\nIPL 1,Relief valve,0.01,No - too small", 1000),
        ("Initiating event,Loop fails,0.1\nTMEL,1e-4\nIPL 1,Relief valve,0.01,Nein", 1000),
        ("Initiating event,Loop fails,0.1\nTMEL,1e-4\nIPL 1,No flow alarm,0.1", 100),
    ],
)
def test_a_denial_counts_alike_in_a_worksheet_and_in_a_form(sheet, rrf, imported):
    assert imported(sheet).rrfs == [rrf]  # 0.1 / 1e-4, times any factor that stands
