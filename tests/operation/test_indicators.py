"""The indicators by year and unit, on the page and in the workbook. Each expected number is counted by hand."""

import subprocess
import sys
from io import BytesIO

import pytest
from openpyxl import load_workbook

from sil_docs.publishing.documents.registers import joined, sheets_of
from sil_docs.publishing.documents.workbook import workbook
from tests.checks.support import CLEAN, CLEAN_FOLDER, RUNNING, add, edit, second_sif
from tests.operation.support import BYPASSES, DEMANDS, FAILURES, KEPT, SINGLE, TESTS
from tests.support import ROOT


@pytest.fixture
def years(site):
    return lambda files: {period.year: period for period in site(files).report.indicators.by_year}


@pytest.mark.parametrize(
    ("days", "expected"),
    [
        (["2025-01-10", "2026-01-10"], [(0, 0), (4, 4), (4, 4)]),
        (["2024-12-20", "2026-01-10"], [(4, 4), (4, 0), (0, 0)]),  # late, in the year in which it was due
        (["2025-01-10", "2025-01-11", "2025-02-01"], [(0, 0), (4, 4), (4, 0)]),  # repeats earn nothing
        ([], [(0, 0), (4, 0), (4, 0)]),
    ],
)
def test_tests_on_time(years, days, expected):
    files = {**KEPT, TESTS: "SIF,Date,As found\n" + "".join(f"SIF-1,{day},pass\n" for day in days)}
    assert [period.tests("full") for period in years(files).values()] == expected


def test_a_proof_test_does_not_stand_in_for_an_extended_one(years):
    files = add("sifs/SIF-1.yaml", "extended_test_interval: 2 years\nextended_test_coverage: 99%\n", KEPT)
    assert years(files)[2026].tests("full") == (4 + 4, 4)


def test_no_test_is_missed_where_the_plan_needs_none(years):
    files = edit("study.yaml", "{proof_test_interval: 1 year}", "{}", SINGLE)
    files["devices.csv"] = "Device,Type,SC,Fixed PFD\ntransmitter,A,3,1e-3\ncontroller,A,3,1e-4\nvalve,A,3,1e-3\n"
    files[TESTS] = "SIF,Date,As found\n"
    assert [period.tests("full").due for period in years(files).values()] == [0, 0, 0]


def test_bypasses_are_split_at_the_new_year_and_overlap_once(years):
    rows = "XV-1,2024-12-30,2025-01-03\nXV-2,2025-01-02,2025-01-04\nPT-1,2025-06-01,2025-06-01\nPT-1,2026-05-22,\n"
    periods = years(add(BYPASSES, "Tag,Date,Removed\n" + rows, KEPT)).values()
    assert [period.bypass_hours for period in periods] == [2 * 24, (4 + 1) * 24, 11 * 24]  # first and last days too
    assert [period.open_bypasses for period in periods] == [1, 0, 1]


def test_no_records_is_not_zero(years):
    without = years(RUNNING)[2025]
    assert (without.failures("safe"), without.trips("demands").seen, without.bypass_hours) == (None, None, None)
    assert years(KEPT)[2025].failures("safe") == 0
    older = years(edit("study.yaml", "2024-01-10", "2020-01-01", KEPT))
    assert [period.failures("safe") for period in older.values()] == [None] * 4 + [0] * 3


def test_void_repeated_and_future_records_do_not_count(years):
    rows = "XV-1,2025-02-01,safe,\n" * 2 + "XV-2,2025-03-01,safe,Wrong plant\nXV-2,2026-12-01,safe,\n"
    periods = years({**KEPT, FAILURES: "Tag,Date,Kind,Void\n" + rows}).values()
    assert [period.failures("safe") for period in periods] == [0, 1, 0]


def test_demands_stand_beside_the_lopa_for_the_part_of_the_year(years):
    rows = "SIF-1,2025-03-01,pass\nSIF-1,2026-02-01,pass\nSIF-1,2026-03-01,fail\n"
    periods = years(add(DEMANDS, "SIF,Date,Result\n" + rows, KEPT))
    assert periods[2025].trips("demands") == (1, pytest.approx(0.1), False, False)
    assert periods[2026].trips("demands") == (2, pytest.approx(0.1 * 151 / 365), False, True)
    assert periods[2026].failed_demands == 1


def test_a_shared_tag_counts_in_each_unit_and_a_retired_sif_until_it_retired(site):
    files = second_sif("unit: North\nretired: 2025-07-02\n", KEPT)
    indicators = site(add(FAILURES, "XV-1,2025-02-01,DD\nXV-1,2025-09-01,DD\n", files)).report.indicators
    in_2025 = {period.unit: period for period in (*indicators.by_year, *indicators.by_unit) if period.year == 2025}
    assert {unit: period.failures("dangerous detected") for unit, period in in_2025.items()} == {
        None: 2,
        "": 2,
        "North": 1,
    }
    assert in_2025["North"].sif_years == pytest.approx(182 / 365)
    assert in_2025[None].trips("demands").is_partial  # SIF-2 has no LOPA


def test_a_chart_says_its_figures_in_words_and_a_unit_stays_text(page):
    html = page(second_sif("unit: <b>North\n", KEPT))
    assert 'aria-label="Proof tests on time. 2024 (part): none due; 2025: 4 of 4; 2026 (part): 4 of 4"' in html
    assert "&lt;b&gt;North" in html
    assert "No unit" in html


def test_the_workbook_has_the_figures_and_draws_no_unknown_as_zero(site):
    sheet = load_workbook(BytesIO(workbook([site(KEPT)])))["Indicators by year"]
    headers, _, row, _ = sheet.values
    cells = dict(zip(headers, row, strict=True))
    assert (cells["Proof tests on time"], cells["DU failures"], cells["Hours in bypass"]) == (4, 0, "no records")
    assert [len(chart.series) for chart in sheet._charts] == [2, 3, 1, 1]


def test_a_workbook_joins_studies_that_are_and_are_not_in_service(site):
    sheets = {sheet.name: sheet for sheet in joined({"new": sheets_of(site(CLEAN)), "old": sheets_of(site(KEPT))})}
    assert [row[0] for row in sheets["SIF register"].rows] == ["new", "old"]
    assert [row[:2] for row in sheets["SIFs as operated"].rows] == [["old", "SIF-1"]]


def test_check_does_not_import_pandas():
    command = [sys.executable, "-X", "importtime", "-m", "sil_docs", "check", str(CLEAN_FOLDER)]
    imports = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=True).stderr
    assert "sil_docs.assessment.site_rates" in imports
    assert "pandas" not in imports
