"""Extended tests and replacements are planned, recorded and missed like proof tests. All data is illustrative."""

from datetime import date

import pytest

from sil_docs import load
from sil_docs.assessment.assessment import assess
from sil_docs.assessment.renewals import planned_tasks
from sil_docs.checks import check
from tests.support import SMALL, appended, changed

YEARLY = "Date,SIF,Kind,As found\n" + "".join(f"{year}-01-10,SIF-1,full,pass\n" for year in (2023, 2024, 2025))
LEAK_TEST = "  extended_test_interval: 3 years\n  extended_test_coverage: 99%\nin_service: 2022-01-10\n"
REPLACED = "  replacement_interval: 4 years\n"


@pytest.fixture
def planned(make_study):
    def plan(files):
        assessment = assess(load(make_study(files)), as_of=date(2026, 6, 1))
        tasks = {(task.tag, task.name): task for task in planned_tasks(assessment.operation.schedule)}
        return tasks, {finding.code: finding.message for finding in check(assessment)}

    return plan


def test_a_full_test_is_no_extended_test(planned):
    files = appended("sifs/SIF-1.yaml", LEAK_TEST)
    _, findings = planned(files | {"records/proof_tests.csv": YEARLY + "2026-01-10,SIF-1,full,pass\n"})
    assert "an extended test was due on 2025-01-10" in findings["proof-test-never-done"]


def test_an_extended_test_serves_as_a_full_test(planned):
    files = appended("sifs/SIF-1.yaml", LEAK_TEST)
    tasks, _ = planned(files | {"records/proof_tests.csv": YEARLY + "2026-01-10,SIF-1,Extended,pass\n"})
    assert (tasks["XV-1", "full"].due, tasks["XV-1", "extended"].due) == (date(2027, 1, 10), date(2029, 1, 10))
    assert ("PT-1", "extended") not in tasks


def test_a_full_test_does_not_close_a_failed_extended_test(planned):
    records = YEARLY + "2026-01-10,SIF-1,extended,fail\n2026-01-12,SIF-1,full,pass\n"
    _, findings = planned(appended("sifs/SIF-1.yaml", LEAK_TEST) | {"records/proof_tests.csv": records})
    assert "failure-not-closed" in findings


def test_a_new_solenoid_renews_no_valve(planned):
    files = appended(
        "devices.csv", "solenoid,A,300,,400,90%,3,1 s,Illustrative\n", appended("sifs/SIF-1.yaml", REPLACED + LEAK_TEST)
    )
    # Installed repeats the day of the solenoid, and must not pass for that of the valve.
    files["instruments.csv"] = "Tag,Device,Installed\nPT-1,transmitter,\nSIS-1,controller,\n"
    files["instruments.csv"] += "XV-1,valve; solenoid,2025-03-01\nXV-2,valve,2024-01-01\n"
    files["records/replacements.csv"] = "Date,Tag,Removed device,Installed device\n2025-03-01,XV-1,solenoid,solenoid\n"
    tasks, findings = planned(files)
    assert tasks["XV-1", "replacement of solenoid"].due == date(2029, 3, 1)
    assert tasks["XV-1", "extended"].due == date(2025, 1, 10)
    assert tasks["XV-2", "replacement of valve"].due == date(2028, 1, 1)
    assert findings["replacement-overdue"] == "XV-1: the replacement of valve was due on 2026-01-10."


@pytest.mark.parametrize(("interval", "is_reported"), [("5 years", False), ("6 years", True)])
def test_a_replacement_within_the_useful_life_settles_it(planned, interval, is_reported):
    files = appended("sifs/SIF-1.yaml", f"  replacement_interval: {interval}\n")
    files["devices.csv"] = "Device,Lambda DU (FIT),Useful life\ntransmitter,80,\ncontroller,10,\nvalve,1200,5 years\n"
    assert ("useful-life-too-short" in planned(files)[1]) == is_reported


def test_a_fixed_pfd_needs_no_test(planned):
    files = changed("study.yaml", "  proof_test_interval: 1 year\n", "", SMALL)
    files["devices.csv"] = "Device,Lambda DU (FIT),Fixed PFD,Proof test interval\n"
    files["devices.csv"] += "transmitter,80,,1 year\ncontroller,10,,1 year\nvalve,,0.01,\n"
    tasks, findings = planned(appended("sifs/SIF-1.yaml", "in_service: 2022-01-10\n", files))
    assert (tasks["XV-1", "full"].state, tasks["XV-1", "full"].due) == ("not needed", None)
    assert "no-test-schedule" not in findings
    assert "test_interval" not in findings["srs-field-open"]


def test_the_design_as_tested_has_the_real_gaps(make_study):
    files = appended("sifs/SIF-1.yaml", REPLACED + LEAK_TEST)
    operation = assess(load(make_study(files)), as_of=date(2026, 6, 1)).operation
    (valve,) = operation.as_tested("SIF-1").channels["XV-1"].parts
    hours_in_service = 24 * (date(2026, 6, 1) - date(2022, 1, 10)).days
    assert (valve.extended_interval, valve.replacement) == (hours_in_service, hours_in_service)
