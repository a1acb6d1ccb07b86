"""Worksheets and forms as reports hold them, and values that are given twice. All the data is illustrative."""

import json

import docx
import pytest

from tests.importing.test_formats import saved
from tests.importing.test_openpha import CAUSE, CONSEQUENCE, study_file

FORM = "Scenario,7\nTMEL,,1e-5\nInitiating event,Loop fails,0.1\n"
TWO_EVENTS = "Scenario,7\nTMEL,,1e-5\nCause 1,Loop fails,0.1\nCause 2,Wrong valve,0.2\n"
HAZOP = "Deviation,Cause,Consequence,Safeguards"


def markdown(*rows):
    lines = [rows[0], ",".join("---" for _ in rows[0].split(",")), *rows[1:]]
    return "\n" + "".join(f"| {line.replace(',', ' | ')} |\n" for line in lines) + "\n"


def word(*tables):
    document = docx.Document()
    for rows in tables:
        table = document.add_table(len(rows), 4)
        for row, texts in zip(table.rows, rows, strict=True):
            for cell, text in zip(row.cells, texts.split(","), strict=False):
                cell.text = text
        document.add_paragraph()
    return saved(document)


@pytest.mark.parametrize(
    ("headers", "cells", "pfd"),
    [
        ("IPL,PFD,Credit", "PSV,0.01,1", 0.1),
        ("IPL,Credit,PFD", "PSV,0,0.01", 1),
        ("IPL,PFD,Credit", "PSV,0.1,2", 0.1),
        ("IPL,PFD,Basis,Credit taken", "PSV,0.01,Sized,0.1", 0.1),
        ("IPL,IPL RRF,PFD", "PSV,100,0.1", 0.1),
        ("IPL,PFD,RRF,IPL,PFD,RRF", "PSV,0.01,10,Bund,0.5,2", 0.1 * 0.5),
    ],
)
def test_the_less_favourable_of_two_values_counts(imported, headers, cells, pfd):
    study = imported(f"Cause,Frequency,{headers},TMEL\nLeak,0.1,{cells},1e-5")
    assert study.rrfs == [pytest.approx(0.1 * pfd / 1e-5)]
    assert study.report.count("do not agree") == 1


@pytest.mark.parametrize("options", [(), ("--decimal-mark", "comma")])
def test_the_lesser_rrf_keeps_its_size_beside_decimal_commas(imported, options):
    study = imported("Cause;Frequency;IPL;IPL RRF;PFD;TMEL\nLeak;0,1;PSV;1000;0,003;1e-6", *options)
    assert study.rrfs == [pytest.approx(0.1 * 0.003 / 1e-6, rel=1e-5)]


def test_a_rounded_rrf_agrees_and_a_credit_in_words_is_shown(imported):
    study = imported("Cause,Frequency,IPL,PFD,Credit,TMEL\nLeak,0.1,PSV,0.03,33,1e-5\nFire,0.1,PSV,0.1,Half,1e-5")
    assert study.rrfs == [300, 1000]  # 0.1 x PFD / 1e-5
    assert "do not agree" not in study.report
    assert "'Half' beside it is not understood" in study.report


@pytest.mark.parametrize(
    "layers",
    [
        "Layers,Description,PFD,RRF\nIPL 1,Bund,0.01,10",
        "Layers,Description,PFD,Credit\nIPL 1,Bund,0.1,1\nIPL 2,Alarm,0.1,0",
        "IPL 1,Bund\nIPL 1 PFD,,0.1\nIPL 1 RRF,,10",
        "IPL 1,Alarm\nPFD,0.01\nIndependent?,No\nIPL 2,Bund\nPFD,0.1\nIndependent?,Yes",
        "IPL 1,Alarm,0.01\nIPL 2,Bund,0.1\nIPL 1 credited,No\nIPL 2 test interval,,0.5",
        "IPL 1,Bund,0.1\nOption A\nIPL 2,Second bund,0.01",
        "Existing IPLs\nIPL,PFD\nBund,0.1\nRecommended IPLs\nIPL,PFD\nAlarm,0.01",
        "IPL 1,Bund,0.1\nProposed IPLs\nIPL 2\nIPL 2 PFD,,0.01",
        "IPL,PFD,Independent?\nBund,0.1,✅\nAlarm,0.01,❌",
    ],
)
def test_a_form_that_claims_one_order_of_magnitude(imported, layers):
    study = imported(FORM + layers)
    assert study.rrfs == [1000]  # 0.1 x 0.1 / 1e-5
    assert study.column("lopa", "id") == ["7"]


@pytest.mark.parametrize(
    ("layers", "rrfs"),
    [
        ("Protection layers,Description,Cause 1,Cause 2\nIPL 1,Loop,1,0.1", [10000, 2000]),
        ("Ref,Description,IE1,IE2\nIPL 1,Loop,-,0.1", [10000, 2000]),
        ("Protection layers,Description,PFD,Applies to\nIPL 1,Loop,0.1,Cause 2 only", [10000, 2000]),
        ("Item,Description,Probability,Frequency\nIPL 1,Loop,0.1,1", [None, None]),
    ],
)
def test_a_layer_for_one_of_two_events(imported, layers, rrfs):
    assert imported(TWO_EVENTS + layers).rrfs == rrfs  # 0.1 / 1e-5, and 0.2 x 0.1 / 1e-5


@pytest.mark.parametrize("rest", [",per transfer", "\nTransfers per year,,200", "\nNumber of pumps,,3"])
def test_a_frequency_that_may_be_for_one_of_many(imported, rest):
    assert imported(f"TMEL,,1e-5\nIPL 1,Bund,0.1\nInitiating event,Hose fails,0.001{rest}").rrfs == [None]


def test_a_title_block_on_each_page_of_word(imported):
    first = ["Company,Works,Date,3 May", "Node,Feed line,Drawing,100-01", HAZOP, "No flow,Pump trips,Loss,Alarm"]
    second = ["Company,Works,Date,4 May", "Node,Day tank,Drawing,100-02", HAZOP, "High level,Loop fails,Spill,Bund"]
    study = imported(word(first, second), name="a.docx")
    assert study.column("hazop", "node") == ["Feed line", "Day tank"]
    assert "4 May" in study.report
    assert "100-02" in study.report


def test_each_sif_in_word_has_its_own_tolerable_frequency(imported):
    pages = [[f"SIF No.,SIF-{n},TMEL,1e-{n}", "Cause,Frequency,IPL,PFD", "Leak,0.1,Bund,0.1"] for n in (4, 5)]
    study = imported(word(*pages), name="a.docx")
    assert study.rrfs == [100, 1000]  # 0.1 x 0.1 / TMEL
    assert [row["SIF"] for row in study.table("lopa")] == ["SIF-4", "SIF-5"]


def test_headings_give_node_and_deviation_and_summaries_add_no_rows(imported):
    text = "# Summary\n" + markdown("Deviation,Cause,Consequence", "No flow,Pump trips,Loss")
    text += "# 🔹 Node 1: Feed\n## 1.1 No flow\n" + markdown("Cause,Consequence,Safeguards", "Pump trips,Loss,Alarm")
    text += "## Pressure\n" + markdown("Guide word,Cause,Consequence", "More,Valve shut,Burst")
    text += "# Counts\n" + markdown("Node,Deviations,Causes", "Feed,2,2")
    text += "# Classes\n" + markdown("Severity,Description,Consequence", "1,Minor,First aid")
    study = imported(text, name="a.md")
    assert study.column("hazop", "deviation") == ["No flow", "More Pressure"]
    assert study.column("hazop", "node") == ["Feed", "Feed"]
    assert "is taken for a summary" in study.report


def test_a_summary_with_a_cause_of_its_own_is_imported(imported):
    text = markdown(HAZOP, "No flow,Pump trips,Loss,Alarm") + "# Summary\n"
    text += markdown("Deviation,Cause,Consequence", "More flow,Valve open,Spill")
    assert imported(text, name="a.md").column("hazop", "cause") == ["Pump trips", "Valve open"]


def test_a_lopa_in_markdown_under_its_sif(imported):
    text = "# SIF-3: High level\n## Causes\nTMEL: 1e-5\n"
    text += markdown("Cause,Frequency,IPLs (PFD)", r"Leak,$2 \times 10^{-1}$,Alarm (0.1)<br>Bund (0.1)")
    study = imported(text, name="a.md")
    assert study.rrfs == [200]  # 0.2 x 0.1 x 0.1 / 1e-5
    assert study.table("lopa")[0]["SIF"] == "SIF-3"


def test_a_register_that_could_be_a_hazop_gets_a_warning(imported):
    text = "No,Poikkeama,Syy,Seuraus,Recommendation\n1,No flow,Pump trips,Loss,Add a spare"
    assert "is read as a recommendation register, although it has 'Poikkeama'" in imported(text).report
    study = imported(text, "--force", "--map", "Syy=Cause", "--map", "Seuraus=Consequence")
    assert "Pump trips" in study.column("hazop", "cause")


def test_a_description_before_the_cause_is_no_recommendation(imported):
    assert "-> hazop" in imported("No,Description,Cause,Consequence\n1,No flow,Pump trips,Loss").report


@pytest.mark.parametrize(("credits", "rrf"), [("", 1000), ("5", 10000)])
def test_an_implicit_lopa_asks_what_its_criteria_ask(imported, credits, rrf):
    """One credit is there. The severity's TMEL asks for 1 / 1e-4, and the scenario's own is out of date."""
    consequence = {**CONSEQUENCE, "Tmel": "1E-2", "Consequence_Severity_ID": "v", "Conditional_Modifiers": []}
    deviation = {"Causes": [{**CAUSE, "Likelihood_ID": "often", "Consequences": [consequence]}]}
    file = json.loads(study_file(deviation, {"Lopa_Mode": "Implicit"}, Ipl_Credit="1"))
    file["Risk_Criteria"]["Risk_Rankings"] = [{"ID": "high", "Code": "H", "Required_Lopa_Credits": credits}]
    file["Risk_Criteria"]["Intersections"] = [{"Severity_ID": "v", "Likelihood_ID": "often", "Risk_Rank_ID": "high"}]
    assert imported(json.dumps(file), name="a.opha").rrfs == [rrf]


def test_an_enabling_event_of_an_export_holds_for_each_consequence(imported):
    def table(*rows):
        return "<table>" + "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) for row in rows) + "</table>"

    header = ["Cause", "Frequency", table(["EE Description", "EE Probability"]), table(["Consequence", "TMEL"])]
    row = ["Leak", "0.1", table(["Season", "0.5"]), table(["Fire", "1e-4"], ["Spill", "1e-3"])]
    assert imported(table(header, row), name="a.xls").rrfs == [500, 50]  # 0.1 x 0.5 / TMEL
