"""The test plan, the site's rates and the life cycle's evidence."""

from datetime import date

import pytest

from sil_docs.assessment.life_cycle import life_cycle
from sil_docs.assessment.service import after
from sil_docs.checks import check
from sil_docs.model.inputs import Ref
from sil_docs.model.location import StudyError
from sil_docs.reliability.field_data import upper_limit
from tests.checks.support import AS_OF, CLEAN, RUNNING, add, assessed, edit, second_sif

TESTS, FAILURES = "records/proof_tests.csv", "records/failures.csv"
HOURS = (AS_OF - date(2024, 1, 10)).days * 24


@pytest.fixture
def operation(make_study):
    return lambda files: assessed(make_study(files)).operation


# Percentage points of the chi-square distribution at 2 n + 2 degrees of freedom, as printed in Fisher and Yates,
# Statistical Tables, Table IV (columns P = 0.30 and P = 0.10).
@pytest.mark.parametrize(
    ("failures", "at_70", "at_90"),
    [(0, 2.408, 4.605), (1, 4.878, 7.779), (2, 7.231, 10.645), (4, 11.781, 15.987), (9, 22.775, 28.412)],
)
def test_the_upper_limit_is_the_chi_square_tables(failures, at_70, at_90):
    assert upper_limit(failures, 1e6) * 2e6 == pytest.approx(at_70, abs=6e-4)
    assert upper_limit(failures, 1e6, 0.9) * 2e6 == pytest.approx(at_90, abs=6e-4)


def test_months_go_by_the_calendar():
    assert after(date(2024, 2, 29), 8760) == date(2025, 2, 28)
    assert after(date(2025, 8, 31), 6 * 730) == date(2026, 2, 28)
    assert after(date(2025, 1, 1), 2 * 168) == date(2025, 1, 15)


def test_a_shared_tag_is_tested_at_the_shortest_interval(operation):
    test = operation(second_sif("proof_test_interval: 6 months\n", RUNNING)).plan["XV-1", "full"]
    assert (test.interval, test.set_by, test.due) == (4380, (Ref("sifs", "SIF-2"),), date(2026, 7, 10))


def test_a_partial_or_failed_test_does_not_restart_the_interval(operation):
    files = {
        **add("sifs/SIF-1.yaml", "  partial_test_interval: 3 months\n  partial_test_coverage: 60%\n", RUNNING),
        "records/proof_tests/b.csv": "Tag,Date,Kind,As found\nXV-1,2026-04-01,partial,pass\nXV-2,2026-04-01,full,fail",
    }
    plan = operation(files).plan
    assert [plan[tag, "full"].due for tag in ("XV-1", "XV-2")] == [date(2027, 1, 10)] * 2
    assert [plan[tag, "partial"].state for tag in ("XV-1", "XV-2")] == ["in date", "overdue"]


def test_a_failure_found_by_a_test_counts_once(operation):
    tested = add(TESTS, ",XV-1,2026-02-01,fail,pass\n", RUNNING)
    recorded = add(FAILURES, "Tag,Date,Kind\nXV-1,2026-02-01,DU\nXV-2,2026-03-01,safe\nXV-2,2027-01-01,DU\n", tested)
    for files in (tested, recorded):
        rate = operation(files).site_rates["valve"]
        assert (rate.units, rate.failures, rate.hours) == (2, 1, 2 * HOURS)


def test_a_failed_demand_counts_as_a_failure(operation):
    files = add("records/demands.csv", "SIF,Date,Result\nSIF-1,2025-03-01,fail\n", RUNNING)
    assert operation(files).site_rates["transmitter"].failures == 1
    assert operation(files).experience("SIF-1").demand_rate == pytest.approx(8760 / HOURS)


@pytest.mark.parametrize("kind", ["safe", "DD"])
def test_only_an_undetected_failure_explains_a_failed_demand(operation, kind):
    files = add("records/demands.csv", "SIF,Date,Result\nSIF-1,2025-03-01,fail\n", RUNNING)
    files = add(FAILURES, f"Tag,Date,Kind\nXV-1,2025-03-01,{kind}\n", files)
    rates = operation(files).site_rates
    assert (rates["transmitter"].failures, rates["valve"].failures) == (1, 2)


def test_a_failed_demand_exceeds_the_design_rate_without_any_other_record(make_study):
    files = add("records/demands.csv", "SIF,Date,Result\nSIF-1,2025-03-01,fail\n", {**RUNNING, TESTS: None})
    findings = check(assessed(make_study(files)))
    assert "valve" in [finding.subject for finding in findings if finding.code == "failures-exceed-design"]


def test_a_safe_failure_explains_the_failed_test_of_its_own_tag_only(operation):
    files = add(TESTS, "SIF-1,,2026-02-01,fail,pass\n", RUNNING)
    files = add(FAILURES, "Tag,Date,Kind\nXV-1,2026-02-01,safe\n", files)
    rates = operation(files).site_rates
    assert (rates["transmitter"].failures, rates["valve"].failures) == (1, 1)


FSA = "Stage,Date,Result\n1,2023-01-01,pass\n2,2023-06-01,pass\n2,2023-06-01,fail\n3,2030-01-01,pass\n"
MODIFIED = add("changes/M-1.yaml", "id: M-1\nscope: SIF-1\nstatus: implemented\nimplemented: 2025-01-01\n", RUNNING)


@pytest.mark.parametrize(
    ("files", "states"),
    [
        (CLEAN, {"SRS": "done", "verification": "done", "validation": "gap", "periodic tests": "not due"}),
        (RUNNING, {"validation": "done", "periodic tests": "done", "FSA 4": "gap", "FSA 5": "not due"}),
        (MODIFIED, {"validation": "gap", "modification": "gap", "FSA 5": "gap"}),
        (add("records/assessments.csv", FSA), {"FSA 1": "done", "FSA 2": "failed", "FSA 3": "gap"}),
        (add(TESTS, ",XV-1,2026-02-01,fail,\n", RUNNING), {"periodic tests": "failed"}),
        (edit("lopa.csv", "2e-5", "5e-6"), {"verification": "failed"}),
        ({**CLEAN, "lopa.csv": None}, {"hazard identification": "gap", "target SIL": "gap", "verification": "gap"}),
        (
            add("records/documents.csv", "Step,Document\ndetailed design,D-1\n"),
            {"detailed design": "done", "installation planning": "gap"},
        ),
    ],
)
def test_life_cycle_evidence(make_study, files, states):
    assessment = assessed(make_study(files))
    evidence = life_cycle(assessment, assessment.sifs["SIF-1"])
    assert {step: evidence[step].state for step in states} == states


def test_a_repair_before_the_failure_is_refused(operation):
    with pytest.raises(StudyError, match="Repaired is before"):
        operation(add(FAILURES, "Tag,Date,Kind,Repaired\nXV-1,2026-02-01,DU,2026-01-02\n"))


@pytest.mark.parametrize(
    ("failed", "passed", "stays_open"),
    [("full", "partial", True), ("full", "full", False), ("partial", "partial", False), ("partial", "full", False)],
)
def test_a_partial_test_does_not_close_a_failed_full_one(cli, make_study, failed, passed, stays_open):
    retested = f"Tag,Date,Kind,As found\nXV-1,2026-02-01,{failed},fail\nXV-1,2026-02-02,{passed},pass\n"
    study = make_study({**RUNNING, "records/proof_tests/valve.csv": retested})
    assert ("[failure-not-closed] (XV-1)" in cli("check", study, "--as-of", AS_OF).out) is stays_open
