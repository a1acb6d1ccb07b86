"""LOPA forms with the items down the side. All the data is illustrative."""

import random
import re

import pytest

from sil_docs.importing.formats import text_sheets
from tests.importing.conftest import workbook

SUMMARY_SHEET = [
    ["Scenario Number: 7a", "Equipment Number: T-4", "Scenario Title: Solvent tank overflows"],
    ["Date: 3 March", "Description", "Probability", "Frequency (per year)"],
    ["Consequence Description/Category", "Solvent spreads and burns"],
    ["Risk Tolerance Criteria (Category or Frequency)", "Highest risk of a fire", None, "<1e-4"],
    [None, "Highest risk of a death", None, "<1e-5"],
    ["Initiating Event (typically a frequency)", "Level loop LIC-4 fails", None, 0.1],
    ["Enabling Event or Condition", "Tank is being filled", 0.5],
    ["Conditional Modifiers (if applicable)", "Probability of ignition", 0.4],
    [None, "Probability of personnel in affected area", 0.5],
    [None, "Others", "N/A"],
    ["Frequency of Unmitigated Consequence", None, None, 0.01],
    ["Independent Protection Layers"],
    [None, "Bund", 0.1],
    [None, "Daily round"],
    [None, "SIF-4 (to be added)", 0.01],
    ["Safeguards (non-IPLs)", "Level alarm on the same loop", 0.1],
    [None, "BPCS low flow alarm", 0.1],
    ["Total PFD for all IPLs", None, 0.001],
    ["Frequency of Mitigated Consequence", None, None, 1e-5],
    ["Risk Tolerance Criteria Met? (Yes/No): Yes, with the SIF"],
    ["Notes", "Agreed by the team"],
]


def test_a_summary_sheet(imported):
    study = imported(workbook({"Tank": SUMMARY_SHEET}), name="a.xlsx")
    assert study.rrfs == [100]  # 0.1 x 0.5 x 0.4 x 0.5 x 0.1 / 1e-5
    (row,) = study.table("lopa")
    assert (row["ID"], row["SIF"], row["Initiating event"]) == ("7a", "SIF-4", "Level loop LIC-4 fails")
    assert "'Daily round' (Tank row 14)" in study.report
    assert "the lowest is taken" in study.report
    assert "the file says mitigated frequency" in study.report  # it counted the SIF


def test_no_text_of_a_form_is_lost(imported):
    study = imported(workbook({"Tank": SUMMARY_SHEET}), name="a.xlsx")
    kept = " ".join(study.table("lopa")[0].values())
    for text in (
        "T-4",
        "3 March",
        "overflows",
        "spreads",
        "of a fire",
        "Daily round",
        "same loop",
        "low flow",
        "Agreed",
    ):
        assert text in kept


def test_a_sheet_for_each_scenario(imported):
    other = [["Initiating event", "Hose bursts", 0.01], ["IPL 1", "Check valve", 0.1], ["TMEL", 1e-4]]
    book = workbook({"Tank": SUMMARY_SHEET, "Hose": other})
    assert imported(book, name="a.xlsx").rrfs == [100, 10]  # 0.01 x 0.1 / 1e-4
    assert imported(book, "--sheet", "Hose", "--force", name="a.xlsx").rrfs == [10]


def test_a_form_takes_nothing_from_the_one_above(imported):
    study = imported(
        """\
        Consequence,Fire
        SIF,SIF-1
        TMEL,1e-5
        Initiating event,Loop fails,0.1
        IPL 1,Relief valve,0.01
        Consequence,Spill
        Initiating event,Loop fails,0.1
        IPL 1,Bund,0.1
        """
    )
    assert study.rrfs == [100, None]  # 0.1 x 0.01 / 1e-5, and no tolerable frequency
    assert [row["SIF"] for row in study.table("lopa")] == ["SIF-1", ""]


@pytest.mark.parametrize("first", range(4))
def test_forms_below_one_another_may_start_with_any_item(imported, first):
    text = ""
    for number in (1, 2):
        rows = [f"SIF,SIF-{number}", f"Initiating event,Leak {number},0.1", "Consequence,Fire", f"TMEL,{number}e-5"]
        text += "\n".join([*rows[first:], *rows[:first], "IPL 1,Bund,0.1\n"])
    study = imported(text)
    assert study.rrfs == [1000, 500]  # 0.1 x 0.1 / 1e-5, and / 2e-5
    assert [row["SIF"] for row in study.table("lopa")] == ["SIF-1", "SIF-2"]


START = "Initiating event,Loop fails\nInitiating event frequency,0.1\nTolerable frequency,1e-5\n"


@pytest.mark.parametrize(
    ("rows", "rrf"),  # 0.1 / 1e-5 = 10,000 with no credit
    [
        ("IPL 1,Relief valve\nIPL 1 PFD,0.01\nIPL 2,Alarm\nPFD,0.1\n", 10),
        ("IPL 1: Relief valve,PFD = 0.01\n", 100),
        ("IPLs,Alarm (0.1); relief valve (PFD 0.01)\n", 10),
        ('IPLs,"Alarm\nRelief valve","0.1\n0.01"\n', 10),
        ('IPLs,"Alarm\nRelief valve\nBund","0.1\n0.01"\n', None),
        ("Independent protection layers,,0.001\n,Alarm,0.1\n,Relief valve,0.01\n", 10),
        ("IPL 1,Alarm,0.1\nIPL PFD,0.1\nIPL total,0.1\nRequired PFD,0.001\n", 1000),
        ("Protection layers\nBund,0.1\n,0.1\nRisk gap,0.001\n", 1000),
        ("BPCS,0.1\nProbability of ignition,50%\n", 500),
        ("Non-IPL safeguards\nBPCS alarm,0.1\nRelief valve,0.01\n", 10_000),
        ("IPL 1,Alarm (not independent),0.1\nIPL 2,Bund,0.1\n", 1000),
        ("IPL,Description,PFD,Credited?\n1,Alarm,0.1,No\n2,Bund,0.1,Yes\n3,Dike,0.1,\n", 1000),
        ("Layer,Description,RRF\nIPL 1,Relief valve,100\n", 100),
        ("Item,Description,Value,Credit\nIPL 1,Relief valve,,1\n", 10_000),
        ("IPL 1,High pressure trip (SIL 2),0.01\n", 10_000),
        ("SIF,SIF-1\nIPL 1,SIF-2 trips the pump,0.1\nIPL 2,SIF-01,0.01\n", 1000),
        ("IPL 1,Alarm,0.1,0.01\n", None),
        ("IPL 1,Alarm,0\n", None),
        ("IPL 1,A̶l̶a̶r̶m̶,0.1\n", None),
        ("Safeguards,Rounds\nNote,None is tested\nRelief valve,0.01\n", 10_000),
        ("Recommendations\nRelief valve,0.01\n,IPL 3,0.1\n", 10_000),
        ("IPL 1,Alarm,0.1\nMitigated frequency,0.01\nIPL 2,Second valve,0.1\n", 1000),
        ("Protection layers (IPLs),,0.001\n,Alarm,0.1\n,Relief valve,0.01\n", 10),
        ("Protection layers\nBund,0.1\nOutcome frequency,0.01\nNet PFD,0.1\n", 1000),
        ("Protection layers\nBund,0.1\nLayers not taken into account\nAlarm,0.1\n", 1000),
        ("Modifier (ignition),0.1\nModifier (presence),0.5\n", 500),
        ("Weather factor,0.1\n", 10_000),
        ("Number of operations,3\n", 30_000),
    ],
)
def test_what_takes_credit(imported, rows, rrf):
    assert imported(START + rows).rrfs == [rrf]


@pytest.mark.parametrize(
    ("row", "rrf"),  # the frequency per year / 1e-3
    [
        ("Frequency,1 x 10^-1 per year (from the site's records)", 100),
        ("Frequency,1 in 10 years", 100),
        (r"Frequency,$1.0 \times 10^{-1}\text{ /yr}$", 100),
        ("Frequency,2 x 0.05 = 0.1/yr", 100),
        ("Frequency (per hour),1e-5", 87.6),
        ("Frequency,1e-5,per hour", 87.6),
        ("Frequency (years),10", None),
        ("Frequency (log),-1", None),
        ("Frequency,0.1/yr (per pump)", None),
        ("Frequency,0.1 (per year)", 100),
        ("Frequency,0.1/yr (1 in 10 years)", 100),
        ("Frequency,1e-5 (1/h)", 87.6),
        ("Frequency,0.1 (monthly)", None),
        ("Frequency [hr^-1],1e-5", None),
        ("Initiating event frequency per 1000 years,2", None),
        ("Frequency,Often", None),
    ],
)
def test_frequencies(imported, row, rrf):
    assert imported(f"Initiating event,Loop fails\n{row}\nTMEL,1e-3\n").rrfs == [rrf]


def test_a_column_for_each_category(imported):
    study = imported(
        """\
        Item,People,Environment
        Initiating event,Loop fails
        Frequency,0.1
        Probability of ignition,0.1,
        IPL 1: Bund,0.1,0.1
        TMEL,1e-5,1e-3
        """
    )
    assert study.rrfs == [100, 10]  # 0.1 x 0.1 x 0.1 / 1e-5, and 0.1 x 0.1 / 1e-3
    assert [row["Category"] for row in study.table("lopa")] == ["People", "Environment"]


def test_several_events_in_one_form(imported):
    study = imported(
        """\
        Scenario No.,4
        Initiating event 1,Loop fails,0.1
        IPL 1,Relief valve,0.01
        Initiating event 2,Fire outside,0.01
        TMEL,1e-5
        """
    )
    assert (study.column("lopa", "id"), study.rrfs) == (["4-1", "4-2"], [100, 1000])


def test_forms_under_headings(imported):
    study = imported(
        """\
        # LOPA of the boiler

        ## Typical values

        | IPL | PFD |
        |---|---|
        | Bund | 0.01 |

        ## 3.1 Worksheet for SIF-7: low water

        | Field | Value |
        |---|---|
        | **Scenario ID** | B-1 |
        | **TMEL** | 1 x 10^-5 per year |

        | Item | Description | Value | Credit |
        |---|---|---|---|
        | Initiating Event | Feed pump stops | 0.2 /year | - |
        | IPL 1 | Alarm | 0.1 | 1 |
        | **IPL Total** | | **0.1** | **1** |
        | **Required SIL** | | **SIL 2** | - |

        ## Scenario 2: Flame goes out

        - **Initiating event:** Fan trips
        - **Frequency:** 0.5 per year

        ### Independent protection layers

        | Name | PFD |
        |---|---|
        | Purge timer | 0.1 |

        ### Result

        Tolerable frequency: 1e-4 per year
        """,
        name="a.md",
    )
    assert study.rrfs == [2000, 500]  # 0.2 x 0.1 / 1e-5, and 0.5 x 0.1 / 1e-4
    assert [(row["ID"], row["SIF"]) for row in study.table("lopa")] == [("B-1", "SIF-7"), ("2", "")]
    assert "says SIL 2, ours is SIL 3" in study.report
    assert "Table 1" in study.report


def test_labels_over_their_values_and_small_tables(imported):
    study = imported(
        """\
        Scenario No.,Equipment,Scenario title
        12,V-3,Drum bursts
        Tolerable frequency,1e-5
        Initiating event,Description,Frequency
        Loop fails,PIC-3 opens the inlet,0.1
        Protection layer,Description,PFD
        PSV-3,Sized for this case,0.01
        """
    )
    (row,) = study.table("lopa")
    assert (row["ID"], row["Initiating event"], row["IPLs"]) == ("12", "Loop fails", "PSV-3: 0.01")
    assert study.rrfs == [100]  # 0.1 x 0.01 / 1e-5


LABELS = [
    "Scenario No.",
    "Title",
    "Consequence",
    "Severity",
    "SIF",
    "HAZOP",
    "TMEL",
    "Initiating event",
    "Frequency",
    "Enabling condition",
    "IPL 1",
    "IPLs",
    "IPL 1 PFD",
    "PFD",
    "Conditional modifiers",
    "Safeguards",
    "Total PFD",
    "Mitigated frequency",
    "Required SIL",
    "RRF",
    "Notes",
    "Actions",
    "Number of operations",
    "Description",
    "",
    "",
]


@pytest.mark.parametrize("seed", range(4))
def test_every_cell_of_a_shuffled_form_is_kept(seed):
    """Each cell has a word or a number of its own, which must be in the worksheet that the form becomes."""
    choose = random.Random(seed)
    for _ in range(150):
        marks = iter(range(1001, 9999, 2))
        rows = ["Initiating event,Loop fails,0.1", "TMEL,1e-5"]
        for _ in range(choose.randint(1, 12)):
            cells = [choose.choice(["", f"word{next(marks)}", f"0.0{next(marks)}"]) for _ in range(3)]
            rows.append(",".join([choose.choice([*LABELS, f"word{next(marks)}"]), *cells]))
        choose.shuffle(rows)
        text = "\n".join(rows)
        (sheet,) = text_sheets(text, "a.csv")
        kept = " ".join(cell for cells in sheet.rows.values() for cell in cells)
        assert [mark for mark in re.findall(r"(?:word|0\.0)\d{4}", text) if mark not in kept] == [], text
