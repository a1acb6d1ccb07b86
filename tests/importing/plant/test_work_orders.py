"""All orders are illustrative."""

import pytest

HEADER = "Work Order,Location,Description,Status,Actual Finish,Result\n"
GOOD = "W-0,PT-1,Proof test,COMP,2024-01-15 08:00,Passed\n"
RECORDS = "records/proof_tests"
FILES = {
    "instruments.csv": "Tag,Formerly\nPT-1,\nXV-2,XV-9\n",
    "sifs.csv": "ID,Sensors,Final elements\nS-1,PT-1,XV-2\n",
}


@pytest.fixture(autouse=True)
def study(make_study):
    return make_study(FILES)


@pytest.mark.parametrize(
    ("order", "reason"),
    [
        ("W-1,PG-7,Proof test,COMP,2024-02-01,Passed", "as for other equipment"),
        ("W-1,30-XV-2,Proof test,COMP,2024-02-01,Passed", "as for other equipment"),
        ("W-1,XV-2,Proof test,WAPPR,,", "as not finished"),
        ("W-1,XV-2,Proof test,CLSD NCMP,2024-02-01,Passed", "as not finished"),
        ("W-1,XV-2,Paint the actuator,COMP,2024-02-01,OK", "as no proof test"),
        ("W-1,XV-2,Scaffolding for proof test,COMP,2024-02-01,OK", "as no proof test"),
        ("W-1,XV-2,Proof test,COMP,03/04/2024,Passed", "for want of a certain date"),
        ("W-1,XV-2,Proof test,COMP,2190-01-01,Passed", "because its date is still to come"),
        ("W-1,XV-2,Proof test,COMP,2024-02-01,Passed after repair", "because its result is not plainly"),
        ("W-1,XV-2,Proof test,COMP,2024-02-01,", "because its result is not plainly"),
        (GOOD, "as repeats"),
    ],
)
def test_an_order_is_left_out_and_counted(imported, order, reason):
    result = imported(HEADER + GOOD + order)
    assert [(row["Work order"], row["Date"], row["As found"]) for row in result.table(RECORDS)] == [
        ("W-0", "2024-01-15", "pass")
    ]
    assert f"1 order left out {reason}" in result.report


@pytest.mark.parametrize("location", ["XV-2", "xv 002", "XV-9", "SITE-U1-XV-2", "SITE/U1/XV2"])
def test_a_failure_finds_its_tag(imported, location):
    (record,) = imported(f"{HEADER}W-1,{location},Proof test,TECO CNF,15.01.2024,Failed to close\n").table(RECORDS)
    assert (record["Tag"], record["As found"]) == ("XV-2", "fail")


@pytest.mark.parametrize(
    "order",
    [
        "W-1,XV-2-SOV,Proof test,COMP,2024-02-01,Failed",
        "W-1,XV-2,Proof test,INPRG,2024-02-01,Failed",
        "W-1,XV-2,Leak check,COMP,2024-02-01,Unsatisfactory",
        "W-1,XV-2,Proof test,COMP,03/04/2024,Failed",
        "W-1,XV-2,Proof test,COMP,2024-02-01,Valve stuck",
    ],
)
def test_a_failure_that_is_left_out_is_named(imported, order):
    report = imported(HEADER + GOOD + order).report
    assert "A FAILURE may be missing" in report
    assert order.replace(",", " | ") in report


def test_of_two_results_for_one_order_the_failure_is_kept(imported):
    result = imported(HEADER + GOOD + GOOD.replace("Passed", "Failed"))
    assert [row["As found"] for row in result.table(RECORDS)] == ["fail"]
    assert "contradicts" in result.report


def test_a_partial_stroke_test_is_partial(imported):
    result = imported(HEADER + GOOD + "W-1,XV-2,Quarterly PST,CLOSE,2024-02-01,OK\n")
    assert [row["Kind"] for row in result.table(RECORDS)] == ["full", "partial"]


def test_the_next_export_adds_only_what_is_new(imported):
    imported(HEADER + GOOD)
    assert "1 order left out as repeats" in imported(HEADER + GOOD).report
    result = imported(HEADER + GOOD + "W-1,XV-2,Proof test,COMP,2024-02-01,Failed\n")
    assert [row["Work order"] for row in result.table(RECORDS)] == ["W-0", "W-1"]


def test_map_names_the_columns(imported):
    maps = ["--map", "Where=Tag", "--map", "When=Date", "--map", "How=As found"]
    (record,) = imported("Where,When,How\nPT-1,2024-01-15,ok\n", *maps).table(RECORDS)
    assert (record["Tag"], record["Date"], record["As found"]) == ("PT-1", "2024-01-15", "pass")


def test_a_finished_order_is_no_pass_without_a_result(attempt):
    outcome = attempt("Order,Functional Loc.,System status,Actual finish\n1,PT-1,TECO,2024-01-15\n")
    assert outcome.code == 2
    assert '--map "Their header=As found"' in outcome.err
