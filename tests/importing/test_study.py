"""What an import does to the study folder."""

import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.importing.conftest import contents, workbook
from tests.support import SMALL

HAZOP = "Deviation,Cause,Consequence\nNo flow,Blockage,Trip\nMore flow,Valve opens,Flood\n"


def test_an_inserted_row_leaves_the_other_ids(imported):
    before = imported(HAZOP).column("hazop", "id")
    after = imported(HAZOP.replace("No flow", "Less flow,Fouling,Loss\nNo flow"), "--force").column("hazop", "id")
    assert (after[1:], len(set(after))) == (before, 3)


def test_nothing_is_overwritten_without_force(imported, attempt):
    folder = imported(HAZOP).folder
    before = contents(folder)
    assert "unchanged" in imported(HAZOP).report
    revised = HAZOP.replace("Trip", "Fire")
    refused = attempt(revised)
    assert (refused.code, "--force" in refused.err) == (2, True)
    assert "would need --force" in attempt(revised, "--dry-run").out
    assert contents(folder) == before


def test_a_dry_run_creates_nothing(attempt, tmp_path):
    assert "Cause -> Cause" in attempt(HAZOP, "--dry-run").out
    assert not (tmp_path / "plant").exists()


def test_more_files_into_one_study(imported):
    imported(HAZOP)
    imported("Cause,Frequency,TMEL\nLeak,0.1,1e-3\n")
    study = imported("Cause,Consequence\nDrip,Stain\n", "--add", name="Unit 2.csv")
    assert (len(study.result["hazop"]), study.rrfs) == (3, [100])


def test_an_import_that_would_break_the_study_writes_nothing(attempt, make_study):
    before = contents(folder := make_study(SMALL))
    outcome = attempt("Tag No.,Service\nPT-9,Pressure\n", "--force")
    assert (outcome.code, "there is no tag 'PT-1'" in outcome.err) == (2, True)
    assert contents(folder) == before


def test_an_instrument_with_a_bad_interval_does_not_take_the_default(imported, make_study):
    make_study(SMALL)
    rows = "PT-1,transmitter,0-40,\nSIS-1,controller,,\nXV-1,valve,,every turnaround\nXV-2,valve,,\nTT-1,RTD,,\n"
    study = imported("Tag Number,Instrument Type,Range (barg),Test interval\n" + rows, "--force")
    table = study.table("instruments")
    assert study.column("sifs", "verdict") == ["incomplete"]
    assert (table[0]["Range"], table[4]["Imported Device"]) == ("0-40 barg", "RTD")


def test_sheets_with_the_study_s_own_columns(imported):
    names = ("hazop", "lopa", "layers", "devices", "instruments")
    study = imported(workbook({n: list(csv.reader(io.StringIO(SMALL[f"{n}.csv"]))) for n in names}), name="a.xlsx")
    assert study.rrfs == [250]
    assert "Could not be used" not in study.report
    assert study.table("instruments")[0]["Device"] == "transmitter"


def test_map_and_encoding(imported):
    text = "Почему,Что будет\nУтечка,Пожар\n".encode("cp1251")
    study = imported(text, "--encoding", "1251", "--map", "Почему=Cause", "--map", "что будет=consequence")
    assert study.column("hazop", "consequence") == ["Пожар"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--map", "Cause"), "not of the form"),
        (("--map", "Cause=Caus"), "Did you mean 'cause'"),
        (("--map", "Why=Cause"), "no header 'why'"),
        (("--sheet", "Two"), "no sheet 'Two'"),
        (("--encoding", "klingon"), "not known"),
    ],
)
def test_wrong_options(attempt, options, message):
    outcome = attempt(HAZOP, *options)
    assert (outcome.code, message in outcome.err) == (2, True), outcome.err


HEADERS = [
    "No.",
    "SIF",
    "Category",
    "S",
    "Modifier",
    "Prob",
    "IPL",
    "PFD",
    "Credit",
    "RRF",
    "SIL",
    "Count",
    "Public",
    "",
]
HEADERS += ["Node", "Deviation", "Safeguards", "Action", "Owner", "L", "Alternatives"]
CELLS = [
    "",
    "",
    "0.1",
    "1",
    "0",
    "1,000",
    "1.500",
    "-",
    "a: b",
    "a; b",
    "1. a\n2. b",
    "x: 0.1",
    ":",
    '"',
    "/h",
    "yes",
    "ID",
]


@given(st.data())
def test_whatever_the_cells_the_study_loads(attempt, data):
    headers = data.draw(st.sampled_from([["Cause", "Frequency", "TMEL"], ["Cause", "Consequence"]]))
    headers = headers + data.draw(st.lists(st.sampled_from(HEADERS), max_size=8))
    row = st.lists(st.sampled_from(CELLS), min_size=len(headers), max_size=len(headers))
    out = io.StringIO()
    csv.writer(out).writerows([headers, ["Leak", "0.2"], *data.draw(st.lists(row, max_size=4))])
    outcome = attempt(out.getvalue().encode(), "--dry-run")  # which loads the study as it would be
    assert outcome.code == 0, outcome.err


def test_our_own_export_gives_the_same_requirement(imported, cli, make_study, tmp_path):
    cli("export", make_study(SMALL, "original"), "--format", "xlsx", "-o", tmp_path / "out.xlsx")
    study = imported((tmp_path / "out.xlsx").read_bytes(), name="a.xlsx")
    assert (study.rrfs, study.column("hazop", "safeguards")) == ([250], [["PSV-1", "SIF-1"]])
    assert "differ" not in study.report


def test_a_range_in_parts(imported):
    study = imported("Tag No.,Unit,Range,,Units,Set point\n,,Min,Max,,\nPT-1,300,0,40,barg,30\n")
    assert [(row["Range"], row["Trip point"]) for row in study.table("instruments")] == [("0 to 40 barg", "30 barg")]
