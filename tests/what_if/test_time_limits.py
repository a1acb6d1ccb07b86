"""The life of a device, and the time that the SRS gives a bypass."""

import pytest

from sil_docs.assessment.what_if.time_limits import shortest_time_in
from tests.what_if.plant import AS_OF, SECOND_SIF, appended, changed, with_bypass, with_tests_on

SIF = "sifs/SIF-1.yaml"
EIGHT_HOURS = appended(SIF, "srs:\n  bypasses: A key bypasses a sensor for at most 8 h.\n")
# The valve was new on 2017-09-01, and its test is due on 2026-09-01.
OLD = with_tests_on("2025-09-01", appended(SIF, "in_service: 2017-09-01\n", changed("lopa.csv", "1e-4", "5e-4")))
WORN = changed("devices.csv", "500,3,Illustrative", "500,3,Illustrative,10 years", OLD)
WORN = changed("devices.csv", "SC,Source", "SC,Source,Useful life", WORN)


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("At most 72 hours, and 8h for a valve.", 8),
        ("No longer than one shift.", 12),
        ("An 8-hour timer, with an alarm every 2 h and a round once an hour.", 8),
        ("Maximum three (3) days", 72),
        ("1,5 h or 120 min", 1.5),
        ("Thirty minutes at most", 0.5),
        ("Half an hour", 0.5),
        ("1/2 hour", 0.5),
        ("forty five minutes", 0.75),
        ("A shift supervisor bypasses PT-101D and LT-1 h.", None),
    ],
)
def test_times_in_the_srs(text, hours):
    limit = shortest_time_in(text)
    assert (limit and limit.hours) == hours


def test_a_bypass_longer_than_the_srs_allows_is_not_kept(ask, cli, make_study):
    assert ask(EIGHT_HOURS, "--bypass PT-1A --for 8h")["study"]["outcome"] == "kept on average"
    printed = cli("what-if", make_study(EIGHT_HOURS), "--bypass", "PT-1A", "--for", "9h", "--as-of", AS_OF).out
    assert "Outcome: longer than the time that the SRS names." in printed
    assert 'but the SRS names "8 h"' in printed


def test_an_extension_counts_the_time_so_far(ask):
    files = with_bypass("2026-05-31,,PT-1A,2026-06-01,", EIGHT_HOURS)
    assert ask(files, "--bypass PT-1A --for 1h")["study"]["outcome"] == "beyond the SRS"


@pytest.mark.parametrize(
    ("files", "limit"), [(WORN, "useful life"), (appended(SIF, "mission_time: 10 years\n", OLD), "mission time")]
)
def test_a_deferral_ends_with_the_life_of_the_device(ask, files, limit):
    sif = ask(files, "--defer XV-1 --until 2027-08-30")["SIF-1"]  # 3650 days after it was new
    assert (sif["outcome"], sif["longest_deferral"]["until"]) == ("kept", "2027-08-30")
    assert limit in sif["longest_deferral"]["limited_by"]
    assert ask(files, "--defer XV-1 --until 2027-08-31")["SIF-1"]["outcome"] == "unknown"


def test_a_sif_that_credits_a_worn_one_is_unknown_too(ask):
    files = appended("lopa.csv", "L-2,SIF-2,People,Drain blocked,HV-8,0.1,SIF-1: 0.1,1e-3,Illustrative\n", WORN)
    answer = ask(files | {"sifs/SIF-2.yaml": SECOND_SIF}, "--defer XV-1 --until 2027-10-01")
    assert "useful life of XV-1" in answer["SIF-2"]["why"]


@pytest.mark.parametrize("service", ["in_service: 2024-01-01\n", ""])
def test_a_device_ages_from_its_installation_even_before_its_sif_serves(ask, service):
    files = changed(SIF, "in_service: 2017-09-01\n", service, WORN)
    files = changed("instruments.csv", "Proof test interval", "Installed", files)
    files = changed("instruments.csv", "XV-1,valve,,", "XV-1,valve,,2017-09-01", files)
    sif = ask(files, "--defer XV-1 --until 2027-08-31")["SIF-1"]  # 3651 days after it was new
    assert (sif["outcome"], sif["longest_deferral"]["until"]) == ("unknown", "2027-08-30")
