"""A bypass, against figures that are derived here."""

from math import exp

import pytest
from pytest import approx

from tests.what_if.plant import (
    PLANT,
    SECOND_SIF,
    SERIES,
    TRANSMITTER,
    YEAR,
    appended,
    changed,
    mean_in_series,
    with_bypass,
    with_tests_on,
)

SIF = "sifs/SIF-1.yaml"
TWO_LEFT = 2 * TRANSMITTER + SERIES  # 2oo2, the controller and the valve are all in series
CREDITING = appended("lopa.csv", "L-2,SIF-2,People,Drain blocked,HV-8,0.1,SIF-1: 0.1,1e-4,Illustrative\n")
CREDITING["sifs/SIF-2.yaml"] = SECOND_SIF


@pytest.mark.parametrize("method", ["exact", "iec-61508-6", "isa-tr84"])
def test_a_bypassed_2oo3_is_the_2oo2_that_is_left(ask, calc, method):
    files = appended(SIF, f"method: {method}\n")
    sif = ask(files, "--bypass PT-1A --for 3d")["SIF-1"]
    written_as_2oo2 = changed(SIF, "2oo3, of: [PT-1A, ", "2oo2, of: [", files)
    assert sif["pfd"]["design_of_vote_left"] == approx(calc(written_as_2oo2), rel=1e-12)
    if method == "exact":
        assert sif["pfd"]["design_of_vote_left"] == approx(mean_in_series(TWO_LEFT, 0, YEAR), rel=1e-9)
    (vote,) = sif["votes"]
    assert vote["left"] == "2oo2 (PT-1B, PT-1C)"
    assert (vote["fault_tolerance_designed"], vote["fault_tolerance_left"]) == (1, 0)


def test_the_real_age_counts_only_where_it_is_worse(ask):
    old = ask(with_tests_on("2025-08-05"), "--bypass PT-1A --for 3d")["SIF-1"]["pfd"]  # 300 days before
    during = mean_in_series(TWO_LEFT, 300 * 24, 303 * 24)
    assert old["during"] == approx(during, rel=1e-6)
    assert old["averaged"] == approx((72 * during + (YEAR - 72) * old["as_designed"]) / YEAR, rel=1e-6)
    young = ask(with_tests_on("2026-05-22"), "--bypass PT-1A --for 3d")["SIF-1"]["pfd"]
    assert young["during_at_real_ages"] == approx(mean_in_series(TWO_LEFT, 240, 312), rel=1e-6)
    assert young["during"] == young["design_of_vote_left"]


def test_without_records_the_test_is_due_today(ask):
    sif = ask(PLANT, "--bypass PT-1A --for 3d")["SIF-1"]
    assert sif["pfd"]["during"] == approx(1 - exp(-TWO_LEFT * YEAR))
    assert any("assumed to be due today" in note for note in sif["notes"])


def test_a_sif_that_cannot_act(ask):
    sif = ask(PLANT, "--bypass XV-1 --for 1d")["SIF-1"]
    designed = sif["pfd"]["as_designed"]
    averaged = designed + 24 / YEAR * (1 - designed)
    assert (sif["can_act"], sif["outcome"], sif["pfd"]["during"]) == (False, "kept on average", 1)
    assert sif["pfd"]["averaged"] == approx(averaged)
    (row,) = sif["rows"]
    assert (row["frequency_during"], row["frequency_averaged"]) == approx((0.01, 0.01 * averaged))
    longest = YEAR * (0.01 - designed) / (1 - designed)
    assert longest - 1 / 60 <= sif["longest_bypass"]["hours"] <= longest
    assert (48 < longest < 72, sif["longest_bypass"]["until"]) == (True, "2026-06-02")  # two whole days
    assert ask(PLANT, f"--bypass XV-1 --for {longest + 0.1}h")["SIF-1"]["outcome"] == "missed"


@pytest.mark.parametrize("expires", ["2026-05-02", ""])
def test_a_bypass_that_was_never_closed_is_still_open(ask, expires):
    sif = ask(with_bypass(f"2026-05-01,,PT-1B,{expires},"), "--bypass PT-1A --for 1h")["SIF-1"]
    assert (sif["can_act"], sif["outcome"]) == (False, "missed")
    assert sif["on_record"][0]["at"] == "records/bypasses.csv:2"


def test_a_closed_bypass_takes_nothing_from_the_vote(ask):
    sif = ask(with_bypass("2026-06-01,,PT-1B,2026-06-01,2026-06-01"), "--bypass PT-1A --for 1h")["SIF-1"]
    assert sif["votes"][0]["left"] == "2oo2 (PT-1B, PT-1C)"
    as_2oo2 = 25 * (1 - exp(-TWO_LEFT * YEAR))  # the whole of today, and one hour more
    assert sif["pfd"]["averaged"] == approx((as_2oo2 + (YEAR - 25) * sif["pfd"]["as_designed"]) / YEAR)
    assert any(note.startswith("An earlier bypass") for note in sif["notes"])


@pytest.mark.parametrize(
    ("rows", "days", "outcome"),
    [
        ("2026-06-01,,XV-1,,2026-06-01", 1, "kept on average"),  # today's does not swallow the new one
        ("2026-03-01,,XV-1,,2026-03-02\n2026-04-01,SIF-1,,,2026-04-01", 3, "missed"),
        ("2025-01-01,,XV-1,,2025-06-01", 1, "kept on average"),  # only its last day is in the last year
        ("2025-01-01,,XV-1,,2025-05-31", 0, "kept on average"),
    ],
)
def test_earlier_bypasses_use_up_the_margin(ask, rows, days, outcome):
    sif = ask(with_bypass(rows), "--bypass XV-1 --for 8h")["SIF-1"]
    designed = sif["pfd"]["as_designed"]
    assert sif["pfd"]["averaged"] == approx(designed + (24 * days + 8) / YEAR * (1 - designed))
    margin = YEAR * (0.01 - designed) / (1 - designed)
    assert sif["longest_bypass"]["hours"] == approx(max(margin - 24 * days, 0), abs=1 / 60)
    assert sif["outcome"] == outcome


def test_the_time_that_an_open_bypass_has_used_counts(ask):
    sif = ask(with_bypass("2026-05-30,SIF-1,,2026-06-01,"), "--bypass PT-1A --for 1h")["SIF-1"]
    designed = sif["pfd"]["as_designed"]
    assert sif["pfd"]["averaged"] == approx(designed + 72 / YEAR * (1 - designed))  # two days past, and today


@pytest.mark.parametrize(
    "record",
    [
        {"records/failures.csv": "Date,Tag,Kind\n2026-05-30,PT-1B,dangerous detected\n"},
        {"records/proof_tests.csv": "Date,Tag,As found\n2026-05-30,PT-1B,fail\n"},
    ],
)
def test_a_tag_that_has_failed_is_out_too(ask, record):
    assert not ask(PLANT | record, "--bypass PT-1A --for 1h")["SIF-1"]["can_act"]


@pytest.mark.parametrize(("tested", "can_act"), [("2026-05-01", False), ("2026-05-31", True)])
def test_a_sif_that_failed_a_demand_is_out_until_it_is_tested(ask, tested, can_act):
    files = with_tests_on(tested) | {"records/demands.csv": "Date,SIF,Result\n2026-05-30,SIF-1,fail\n"}
    assert ask(files, "--bypass PT-1A --for 1h")["SIF-1"]["can_act"] == can_act


def test_an_overdue_test_goes_on_ageing(ask):
    pfd = ask(with_tests_on("2024-06-01"), "--bypass PT-1A --for 3d")["SIF-1"]["pfd"]
    assert pfd["during"] == approx(mean_in_series(TWO_LEFT, 2 * YEAR, 2 * YEAR + 72), rel=1e-6)
    assert pfd["averaged"] > 2 * pfd["as_designed"]


@pytest.mark.parametrize(
    ("text", "left"),
    [
        ("A bypassed sensor votes to trip.", "1oo2"),
        ('"A bypassed sensor votes to trip.\\nIt needs a permit."', "1oo2"),
        ('"A bypassed sensor votes to trip\\nonly during start-up."', "2oo2"),
        ("A bypassed sensor votes to trip, except PT-1A.", "2oo2"),
        ("A bypassed sensor never votes to trip.", "2oo2"),
        ("The vote degrades to 1oo2.", "2oo2"),
    ],
)
def test_only_one_sentence_votes_a_bypass_to_trip(ask, calc, text, left):
    sif = ask(appended(SIF, f"srs:\n  bypasses: {text}\n"), "--bypass PT-1A --for 3d")["SIF-1"]
    assert sif["votes"][0]["left"] == f"{left} (PT-1B, PT-1C)"
    assert sif["pfd"]["design_of_vote_left"] == approx(calc(changed(SIF, "2oo3, of: [PT-1A, ", f"{left}, of: [")))
    assert sif["pfd"]["during"] >= sif["pfd"]["as_designed"]


@pytest.mark.parametrize("tags", ["--bypass XV-1", "--bypass PT-1A --bypass PT-1B"])
def test_a_bypass_that_would_trip_the_plant_counts_as_failed(ask, tags):
    files = appended(SIF, "srs:\n  bypasses: A bypassed sensor votes to trip.\n")
    assert not ask(files, f"{tags} --for 3d")["SIF-1"]["can_act"]


def test_a_sif_that_credits_the_bypassed_one_and_a_row_that_credits_that(ask):
    files = appended("lopa.csv", "L-3,,People,Vent blocked,HV-7,0.01,SIF-2: 0.1,2e-3,Illustrative\n", CREDITING)
    answer = ask(files, "--bypass XV-1 --for 1d")
    sif = answer["SIF-2"]
    own = mean_in_series(TRANSMITTER + SERIES, 0, YEAR)
    (row,) = sif["rows"]
    assert row["layers"] == [{"name": "SIF-1", "pfd_credited": 0.1, "pfd_during": 1}]
    assert row["frequency_during"] == approx(0.1 * own)
    assert row["frequency_averaged"] == approx(0.1 * own * (24 + 0.1 * (YEAR - 24)) / YEAR)
    assert (sif["required_sil"], sif["required_sil_during"], sif["outcome"]) == ("1", "2", "kept on average")
    assert [row["id"] for row in answer["study"]["rows_without_sif"]] == ["L-3"]


def test_two_layers_that_are_out_together_are_multiplied_before_they_are_averaged(ask):
    (row,) = ask(CREDITING, "--bypass XV-1 --bypass XV-2 --for 1d")["SIF-2"]["rows"]
    assert row["frequency_averaged"] == approx((24 * 0.1 + (YEAR - 24) * row["frequency_as_designed"]) / YEAR)


def test_a_layer_loses_its_credit_with_its_tag(ask):
    sif = ask(PLANT, "--bypass PSV-1 --for 1d")["SIF-1"]
    assert sif["rows"][0]["frequency_during"] == approx(0.1 * sif["pfd"]["as_designed"])


def test_an_output_without_credit_is_said_not_to_act(ask):
    sif = ask(appended(SIF, "also_acts: [XV-3]\n"), "--bypass XV-3 --for 1d")["SIF-1"]
    assert sif["affected_because"] == ["its output XV-3, which earns no credit, will not act"]
    assert sif["pfd"]["during"] == sif["pfd"]["as_designed"]


def test_a_cause_that_fails_a_second_transmitter(ask):
    """PT-1B is the cause and PT-1A is bypassed, so for this row the SIF cannot act: 0.1 x 0.1 a year."""
    files = changed("lopa.csv", "HV-9,0.1,PSV-1,1e-4", "PT-1B,0.1,PSV-1,2e-4")
    sif = ask(files, "--bypass PT-1A --for 5d")["SIF-1"]
    assert (sif["verdict"], sif["outcome"]) == ("met", "unknown")
    assert sif["rows"][0]["frequency_during"] == approx(0.01)


@pytest.mark.parametrize(
    ("files", "outcome"),
    [
        (changed("lopa.csv", "1e-4", "1e-5"), "missed"),
        (changed("lopa.csv", "1e-4", ""), "unknown"),
        (changed("devices.csv", "A,500", "A,"), "unknown"),
        (changed("devices.csv", "500,3", "500,"), "unknown"),
        (changed(SIF, "final_elements: XV-1\n", ""), "unknown"),
        (changed(SIF, "PT-1C", '"?"'), "unknown"),
        (changed("layers.csv", "PSV-1,0.1", "XV-1,0.1"), "unknown"),
    ],
)
@pytest.mark.parametrize("kind", ["bypass", "defer"])
def test_what_is_not_met_is_never_kept(ask, files, outcome, kind):
    sif = ask(files, f"--{kind} PT-1A --for 1h")["SIF-1"]
    longest = sif["longest_bypass"] or sif["longest_deferral"]
    assert sif["outcome"] == outcome
    assert longest is None or longest["hours"] == 0


def test_high_demand_is_not_averaged(ask):
    files = appended(SIF, "mode: high demand\ntarget_sil: 1\n", {**PLANT, "lopa.csv": None})
    degraded = ask(files, "--bypass PT-1A --for 1h")["SIF-1"]
    assert (degraded["outcome"], degraded["pfh"]["during"]) == ("kept", approx(TWO_LEFT))
    defeated = ask(files, "--bypass XV-1 --for 1min")["SIF-1"]
    assert (defeated["outcome"], defeated["pfh"]["during"], defeated["longest_bypass"]["hours"]) == ("missed", None, 0)


def test_a_layers_spelling_of_a_tag_leads_to_its_sif(ask):
    files = appended("layers.csv", "PAH-1,alarm,pt1a,0.1,Illustrative\n")
    assert ask(files, "--bypass pt1a --for 1h")["SIF-1"]["votes"][0]["left"] == "2oo2 (PT-1B, PT-1C)"


def test_the_coverage_of_a_group_is_unknown_with_a_member_out(ask):
    files = changed(SIF, "vote: 2oo3,", "vote: 2oo3, fixed_pfd: 0.002,")
    sif = ask(files, "--bypass PT-1A --for 3d")["SIF-1"]
    assert (sif["verdict"], sif["outcome"], sif["pfd"]["during"]) == ("met", "unknown", 1)
    assert 24 < sif["longest_bypass"]["hours"] < 72
