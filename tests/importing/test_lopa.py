"""Each expected RRF is frequency x modifiers x PFDs / tolerable frequency, from the numbers in its own row."""

import pytest

from tests.importing.conftest import workbook

HEADER = "SIF,Initiating Event,Frequency,Conditional Modifier,Prob,IPL,PFD,TMEL\n"
GOOD = {"frequency": "0.1", "probability": "0.5", "pfd": "0.1", "tolerable": "1e-5"}


def sheet(**values):
    return HEADER + "SIF-1,Loop fails,{frequency},Ignition,{probability},PSV-1,{pfd},{tolerable}\n".format(
        **GOOD | values
    )


def test_names_and_values_in_pairs(imported):
    assert imported(sheet()).rrfs == [500]


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("pfd", value) for value in ("Low", "10", "0", "-1", "#REF!")),
        *(("probability", value) for value in ("see note", "1.5", "0", "")),
        *(("frequency", value) for value in ("", "0", "often", "-2")),
        *(("tolerable", value) for value in ("", "0", "4", "ALARP")),
    ],
)
def test_a_bad_value_is_kept_and_leaves_the_row_unknown(imported, name, value):
    study = imported(sheet(**{name: value}))
    assert study.rrfs == [None]
    assert value in study.table("lopa")[0].values() or not value


def test_a_library_does_not_stand_in_for_a_bad_value(imported, make_study):
    make_study({"criteria.yaml": "initiating_events: {Loop fails: 0.01}\nlayers: {PSV-1: 0.01}\n"})
    assert imported(sheet(frequency="often")).rrfs == [None]
    assert imported(sheet(pfd="poor"), "--force").rrfs == [None]


def test_credits_need_a_word_from_the_user(imported):
    text = "Cause,Frequency,IPL,Credit,TMEL\nLeak,0.1,PSV,2,1e-5\nDrip,0.1,Alarm,1,1e-5\n"
    study = imported(text)
    assert study.rrfs == [None, None]
    assert "Credit=credits" in study.report
    assert imported(text, "--map", "Credit=credits", "--force").rrfs == [100, 1000]


def test_a_column_per_layer_and_no_credit_for_totals_or_the_sif(imported):
    rows = [
        ["Cause", "IEF", "Probability of ignition", "Protection layers (PFD)", "", "", "", "", "RR", "TMEL"],
        ["", "", "", "BPCS", "Alarm", "Flare", "SIF", "Total PFD"],
        ["Leak", 0.1, "50%", 0.1, "-", 0.1, 0.01, 0.0001, 8, 1e-5],
    ]
    study = imported(workbook({"LOPA": rows}, ["D1:H1"]), name="a.xlsx")
    assert study.rrfs == [50]
    assert "differ" not in study.report


@pytest.mark.parametrize(
    ("header", "cells", "rrf"),
    [
        ("IPL 1,IPL 1 PFD,IPL 2,IPL 2 PFD", "Alarm,0.1,PSV,0.01", 10),
        ("IPL 1 Description,PFD,IPL 2 Description,PFD,Total PFD", "Alarm,0.1,PSV,0.01,0.001", 10),
        ("IPL1 PFD,IPL2 PFD", "0.1,0.01", 10),
        ("BPCS,Relief,PFD", "0.1,0.01,0.001", 10),
        ("IPLs,PFD", '"1. Alarm\n2. PSV","1. 0.1\n2. 0.01"', 10),
        ("IPLs,PFD", '"Alarm\nPSV\nDike","0.1\n0.01"', None),
        ("IPLs", "Alarm (0.1); PSV PFD=0.01", 10),
        ("IPLs", "Alarm: 0.1; PSV: 1 in 100", 10),
        ("IPL,PFD,Credit", "PSV,0.01,2", 100),
        ("IPL,PFD", "None,0.1", None),
        ("IPL,PFD", "None,1", 10000),
        ("Safeguard,IPL?,PFD", "Rounds,No,0.1\n,,,Relief,Yes,0.01", 100),
        ("IPL,PFD,Required PFD", "PSV,0.01,0.01", 100),
        ("IPL,PFD,SIF,PFD", "PSV,0.01,SIF-1,0.01", 100),
        ("IPL,PFD,Unit", "PSV,0.01,/h", None),
        ("IPL,PFD,MEL", "PSV,0.01,1e-3", 100),
        ("Prob. of Ignition,IPL #1,IPL #1 PFD", "0.1,PSV,0.01", 10),
    ],
)
def test_ways_to_write_layers(imported, header, cells, rrf):
    assert imported(f"Cause,Frequency,TMEL,{header}\nLeak,0.1,1e-5,{cells}\n").rrfs == [rrf]


@pytest.mark.parametrize(("header", "rrf"), [("Frequency (per hour)", 876), ("Frequency (years)", None), ("IEF", 0.1)])
def test_the_unit_in_the_header(imported, header, rrf):
    assert imported(f"Cause,{header},TMEL\nLeak,1e-5,1e-4\n").rrfs == [rrf]


def test_one_pfd_merged_over_two_names_is_one_credit(imported):
    rows = [["Cause", "Frequency", "TMEL", "IPL", "PFD"], ["Leak", 0.1, 1e-5, "Alarm", 0.1], ["", "", "", "Operator"]]
    assert imported(workbook({"LOPA": rows}, ["E2:E3"]), name="a.xlsx").rrfs == [1000]


def test_decimal_commas(imported):
    text = "Cause;Frequency;IPL;PFD;TMEL\nLeak;0,1;PSV;0,01;1,0E-05\nDrip;1,000;PSV;0,01;1,0E-05\n"
    study = imported(text)
    assert study.rrfs == [100, None]
    assert "--decimal-mark" in study.report
    assert imported(text, "--decimal-mark", "comma", "--force").rrfs == [100, 1000]


def test_only_real_differences_are_reported(imported):
    study = imported("Cause,Frequency,TMEL,RRF\nRounded,0.1,3e-4,333\nWrong,0.1,1e-4,2000\n")
    assert study.report.count("the file says") == study.report.count("says RRF 2000, ours is 1000") == 1


def test_hazop_and_lopa_in_one_sheet(imported):
    study = imported("""\
        No.,Deviation,Cause,Consequence,Safeguards,PFD,Frequency,TMEL
        1,High level,LV shuts,Spill,LAH,0.1,0.1,1e-4
        2,Low level,Leak,Pump stops,Rounds,,,
        """)
    assert (study.column("hazop", "id"), study.rrfs) == (["1", "2"], [100])


@pytest.mark.parametrize("header", ["IPL?", "Credited?", "Valid IPL", "Credit taken (Y/N)", "Independent (Y/N)"])
@pytest.mark.parametrize("layout", ["IPL,{},IPL PFD\nAlarm,{},0.1", "IPL,IPL PFD,{}\nAlarm,0.1,{}"])
def test_a_layer_that_the_sheet_rejects_takes_no_credit(imported, header, layout):
    titles, cells = layout.split("\n")
    rows = [f"{answer},0.1,{cells.format(answer)},1e-5" for answer in ("No", "Yes")]
    assert imported("\n".join([f"Cause,Frequency,{titles.format(header)},TMEL", *rows])).rrfs == [10_000, 1000]


def test_every_condition_must_hold_and_a_name_can_disclaim(imported):
    text = "Cause,Frequency,IPL,Independent,Auditable,PFD,TMEL\nA,0.1,Alarm,Y,N,0.1,1e-5\n"
    assert imported(text + "B,0.1,PSV (not credited),Y,Y,0.01,1e-5\nC,0.1,None,Y,Y,1,1e-5").rrfs == [10_000] * 3


@pytest.mark.parametrize("header", ["Opportunities per year", "No. of pumps", "Qty"])
def test_a_multiplier_of_the_frequency_counts(imported, header):
    assert imported(f"Cause,Frequency,{header},IPL,PFD,TMEL\nLeak,0.01,50,PSV,0.1,1e-5").rrfs == [5000]


def test_a_stated_sum_over_a_sifs_causes_is_no_difference(imported):
    study = imported("SIF,Cause,Frequency,TMEL,RRF,SIL\nS-1,A,0.025,1e-3,275,2\nS-1,B,0.25,1e-3,,")
    assert (study.rrfs, "differ" in study.report) == ([25, 250], False)


@pytest.mark.parametrize(
    "sheet",
    [
        "Cause,Frequency (/yr),IPL,PFD,TMEL (1e-6)\nLeak,0.1,PSV,0.1,4",
        "Cause,Frequency (1e-2 /yr),IPL,PFD,TMEL\nLeak,10,PSV,0.1,4e-6",
    ],
)
def test_a_scale_in_a_header_counts(imported, sheet):
    # By hand: 0.1 x 0.1 / 4e-6.
    assert imported(sheet).rrfs == [2500]
