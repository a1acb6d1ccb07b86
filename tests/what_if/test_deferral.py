"""A deferred proof test, against figures that are derived here."""

from pytest import approx

from tests.what_if.plant import (
    CONTROLLER,
    PLANT,
    TRANSMITTER,
    VALVE,
    YEAR,
    appended,
    changed,
    mean_in_series,
    with_tests_on,
)

SIF = "sifs/SIF-1.yaml"
# Only the valves can fail to any degree, so the SIF's PFD is theirs.
VALVE_ALONE = changed("devices.csv", "B,1000,", "B,1e-6,", changed("devices.csv", "B,10,", "B,1e-6,"))
TWO_VALVES = changed(SIF, "final_elements: XV-1", "final_elements: {vote: 1oo2, of: [XV-1, XV-2]}", VALVE_ALONE)


def with_valve_column(header, cell, files):
    instruments = files["instruments.csv"].replace("Proof test interval", header)
    return changed("instruments.csv", "XV-1,valve,,", f"XV-1,valve,,{cell}", {**files, "instruments.csv": instruments})


def test_a_deferral_is_the_longer_interval(ask, calc):
    sif = ask(with_tests_on("2025-09-01"), "--defer XV-1 --until 2027-09-01")["SIF-1"]
    assert sif["longer_intervals"] == [{"tag": "XV-1", "hours": 2 * YEAR}]
    written_so = with_valve_column("Proof test interval", "2 years", PLANT)
    assert sif["pfd"]["design_at_longer_interval"] == approx(calc(written_so), rel=1e-12)


def test_by_hand(ask):
    sif = ask(with_tests_on("2025-09-01", VALVE_ALONE), "--defer XV-1 --for 1y")["SIF-1"]
    pfd = sif["pfd"]
    assert pfd["design_at_longer_interval"] == approx(mean_in_series(VALVE, 0, 2 * YEAR), rel=1e-6)
    assert pfd["averaged"] == approx(mean_in_series(VALVE, 0, 2 * YEAR), rel=1e-6)
    assert pfd["during"] == approx(mean_in_series(VALVE, YEAR, 2 * YEAR), rel=1e-6)
    longest = 273 * 24 + sif["longest_deferral"]["hours"]  # the last test was 273 days ago
    assert mean_in_series(VALVE, 0, longest) < 0.01 < mean_in_series(VALVE, 0, longest + 24)


def test_tags_that_wait_together(ask):
    files = changed(SIF, "{vote: 2oo3, of: [PT-1A, PT-1B, PT-1C]}", "PT-1A")
    sif = ask(files, "--defer PT-1A --defer SIS-1 --defer XV-1 --until 2027-06-01")["SIF-1"]
    assert sif["pfd"]["averaged"] == approx(mean_in_series(TRANSMITTER + CONTROLLER + VALVE, 0, 2 * YEAR), rel=1e-6)
    assert sif["outcome"] == "missed"


def test_an_early_test_shortens_nothing(ask):
    answer = ask(with_tests_on("2026-05-01"), "--defer XV-1 --until 2026-07-01")
    pfd = answer["SIF-1"]["pfd"]
    assert pfd["during"] == pfd["averaged"] == pfd["design_at_longer_interval"] == pfd["as_designed"]
    assert "no deferral" in answer["study"]["notes"][0]


def test_the_other_valve_does_not_clear_the_common_cause(ask):
    """Its share alone is 5% of a valve's rate, over two years."""
    files = with_valve_column("First test", "6 months", TWO_VALVES)
    pfd = ask(files, "--defer XV-1 --for 1y")["SIF-1"]["pfd"]
    assert pfd["averaged"] > mean_in_series(0.05 * VALVE, 0, 2 * YEAR)


def test_a_short_mission_hides_nothing(ask):
    pfd = ask(appended(SIF, "mission_time: 4 years\n", VALVE_ALONE), "--defer XV-1 --for 2y")["SIF-1"]["pfd"]
    assert pfd["design_at_longer_interval"] < pfd["averaged"] == approx(mean_in_series(VALVE, 0, 3 * YEAR), rel=1e-5)


def test_partial_tests_go_on_unless_they_are_overdue(ask):
    """Half the rate waits for 3 months and half for 2 years, and a mean is nearly rate x interval / 2."""
    files = changed(SIF, "XV-1", "[XV-1]\npartial_test_interval: 3 months\npartial_test_coverage: 50%", VALVE_ALONE)
    in_date = ask(files, "--defer XV-1 --for 1y")["SIF-1"]["pfd"]
    assert in_date["averaged"] == approx(VALVE / 2 * (YEAR / 4 + 2 * YEAR) / 2, rel=0.01)
    overdue = ask(with_tests_on("2025-06-01", files), "--defer XV-1 --for 1y")["SIF-1"]["pfd"]
    assert overdue["averaged"] == approx(mean_in_series(VALVE, 0, 2 * YEAR), rel=1e-4)


def test_an_extended_test_does_not_cut_a_deferral_short(ask):
    keys = "proof_test_coverage: 90%\nextended_test_interval: 2 years\nextended_test_coverage: 100%\n"
    files = appended(SIF, keys + "mission_time: 12 years\n", VALVE_ALONE)
    pfd = ask(files, "--defer XV-1 --for 2y")["SIF-1"]["pfd"]
    assert pfd["averaged"] >= mean_in_series(VALVE, 0, 3 * YEAR)


def test_a_new_solenoid_does_not_make_the_extended_test_of_its_valve_younger(ask):
    """The date of a replacement may stand under Installed. The answer must be the same with it and without."""
    keys = "proof_test_coverage: 50%\nextended_test_interval: 5 years\nextended_test_coverage: 100%\n"
    files = appended(SIF, keys + "mission_time: 20 years\nin_service: 2017-06-01\n", VALVE_ALONE)
    files = with_tests_on("2026-05-01", appended("devices.csv", "solenoid,A,1e-6,3,Illustrative\n", files))
    files["records/replacements.csv"] = "Tag,Date,Removed device,Installed device\nXV-1,2026-04-01,solenoid,solenoid\n"
    figures = []
    for installed in ("", "2026-04-01"):
        dated = with_valve_column("Installed", installed, files)
        dated = changed("instruments.csv", "XV-1,valve,", "XV-1,valve; solenoid,", dated)
        figures.append(ask(dated, "--bypass PT-1A --for 8h")["SIF-1"]["pfd"]["during"])
    assert figures[1] == approx(figures[0])
    assert figures[1] > 0.99 * mean_in_series(0.5 * VALVE, 9 * YEAR, 9 * YEAR + 8)  # no extended test in nine years


def test_what_no_test_reveals_has_the_age_of_the_plant(ask):
    """A tenth of the rate has 8 to 10 years, and the rest 0 to 2 years. Leap days add 48 h."""
    keys = "proof_test_coverage: 90%\nmission_time: 10 years\nin_service: 2017-06-01\n"
    files = with_tests_on("2025-06-01", appended(SIF, keys, VALVE_ALONE))
    pfd = ask(files, "--defer XV-1 --until 2027-06-01")["SIF-1"]["pfd"]
    head_start = 0.1 * (8 * YEAR + 48)
    assert pfd["averaged"] == approx(mean_in_series(VALVE, head_start, head_start + 2 * YEAR), rel=1e-5)


def test_a_valve_that_fails_more_often_than_designed_has_the_sites_rate(ask):
    """Two failures in the one year of service, so the observed rate counts."""
    failures = "Date,Tag,Kind,Repaired\n" + "".join(
        f"{d},XV-1,dangerous undetected,{d}\n" for d in ("2025-09-01", "2026-02-01")
    )
    files = appended(SIF, "in_service: 2025-06-01\n", VALVE_ALONE) | {"records/failures.csv": failures}
    sif = ask(files, "--defer XV-1 --for 1y")["SIF-1"]
    assert sif["pfd"]["averaged"] == approx(mean_in_series(2 / YEAR, 0, 2 * YEAR), rel=1e-4)
    assert sif["outcome"] == "missed"
    assert any("valve above its design rate" in note for note in sif["notes"])
