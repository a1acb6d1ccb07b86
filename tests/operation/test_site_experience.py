"""The update of a rate, its pooling, and what it means for a SIF."""

from math import exp

import pytest

from sil_docs.reliability.field_data import chance_under_prior, updated_limit, updated_rate
from tests.checks.support import add, edit
from tests.operation.support import (
    DEMANDS,
    FAILURES,
    HOURS,
    KEPT,
    SINGLE,
    TESTED_HOURS,
    TESTS,
    other_tags,
    with_library,
)

SHARING = with_library(SINGLE)
# A neighbour with 400 such valves, which is 7e6 examined hours.
FLEET = edit("instruments.csv", "YV-1,valve", "YV-1,400 x valve", other_tags(SHARING))


@pytest.fixture
def experience(site):
    return lambda *studies: site(*studies).report.site_experience


def failed(files, tag, count):
    return add(FAILURES, "".join(f"{tag},2025-03-{day + 1:02},DU\n" for day in range(count)), files)


def pfd(rate, interval):
    """Of single devices with perfect tests and no repair time: 1 - (1 - exp(-x)) / x, x = rate x interval."""
    return 1 - (1 - exp(-rate * interval)) / (rate * interval)


def test_the_update_by_hand():
    """4 / 3e6. Fisher and Yates, Table IV, give chi-square 9.524 at 8 degrees of freedom and P = 0.30."""
    assert updated_rate(1e-6, 3, 2e6) == pytest.approx(1.333e-6, rel=3e-4)
    assert updated_limit(1e-6, 3, 2e6) == pytest.approx(1.587e-6, rel=3e-4)
    assert updated_limit(1e-6, 3, 2e6) == pytest.approx(9.524 / 6e6, rel=1e-4)
    assert chance_under_prior(1e-6, 3, 2e6) == pytest.approx(8 / 27)


def test_a_short_history_is_no_warning_and_no_credit(page, experience):
    html = page(KEPT)
    assert "status bad" not in html
    assert "status open" not in html
    assert "A study that is built alone pools less" in html
    assert experience(SINGLE).sifs["SIF-1"].advice.action == "keep"


def test_as_operated_takes_the_real_interval_and_the_updated_rates(experience):
    files = failed({**SINGLE, TESTS: "SIF,Date,As found\nSIF-1,2026-01-09,pass\n"}, "XV-1", 1)  # after 730 days
    examined = 366 * 24
    updated = 1 / (1e7 + examined) + 1 / (1e8 + examined) + 2 / (1e6 + HOURS)
    # Chi-square at P = 0.30 is 2.408 for 2 degrees of freedom, and 4.878 for 4.
    upper = 1.204 / (1e7 + examined) + 1.204 / (1e8 + examined) + 2.439 / (1e6 + HOURS)
    expected = {"design": pfd(1110e-9, 17520), "updated": pfd(updated, 17520), "upper": pfd(upper, 17520)}
    assert experience(files).sifs["SIF-1"].as_operated == pytest.approx(expected, rel=3e-4)


def test_a_pfh_as_operated_counts_only_the_hours_in_which_the_sif_works(experience):
    """While single devices in series all work, they fail at the sum of their rates: 100 + 10 + 1,000 FIT."""
    [file] = [name for name in SINGLE if name.startswith("sifs/")]
    figures = experience(add(file, "mode: high demand\n", SINGLE)).sifs["SIF-1"].as_operated
    assert figures["design"] == pytest.approx(1110e-9, rel=1e-4)


def test_studies_pool_the_devices_of_one_file(experience, page):
    neighbour = failed(other_tags(SHARING), "YV-1", 1)
    valve = experience(SHARING, neighbour).devices["valve"]
    assert (valve.studies, valve.pooled.hours, valve.pooled.failures) == (("a", "b"), 2 * HOURS, 1)
    assert valve.updated == pytest.approx(2 / (1e6 + 2 * HOURS))
    assert "The records of a and b are pooled" in page(SHARING, neighbour)


@pytest.mark.parametrize("neighbour", [SINGLE, with_library(SINGLE, "../others.csv")])
def test_devices_of_one_name_in_two_files_are_not_pooled(experience, neighbour):
    valve = experience(SHARING, other_tags(neighbour)).devices["valve"]
    assert (valve.studies, valve.pooled.hours) == (("a",), HOURS)


def test_a_tag_in_two_studies_counts_once(experience):
    first = failed(SHARING, "XV-1", 1)
    second = edit("study.yaml", "2024-01-10", "2023-12-31", failed(SHARING, "XV-1", 2))
    pooled = experience(first, second)
    totals = pooled.devices["valve"].pooled
    assert (totals.hours, totals.examined, totals.failures) == (HOURS + 10 * 24, TESTED_HOURS, 2)
    assert pooled.repeated_tags == ["PT-1", "SIS-1", "XV-1"]


def test_hours_without_failure_records_dilute_nothing(experience):
    pooled = experience(failed(SHARING, "XV-1", 1), {**FLEET, FAILURES: None})
    assert (pooled.devices["valve"].pooled.hours, pooled.devices["valve"].reading) == (HOURS, "worse")
    assert experience({**SINGLE, FAILURES: None}).devices["valve"].updated is None


def test_a_failed_test_counts_without_failure_records(experience):
    files = add(TESTS, ",XV-1,2026-02-01,fail,pass\n", {**SINGLE, FAILURES: None})
    valve = experience(files).devices["valve"]
    assert (valve.reading, valve.pooled.examined) == ("worse", 0)


def test_a_test_examines_its_coverage_and_not_the_device_before(experience):
    replaced = "Tag,Date,Removed device,Installed device\nXV-1,2025-07-10,valve,valve\n"
    totals = experience({**KEPT, "records/replacements.csv": replaced}).devices["valve"].pooled
    lost = 181 * 24  # from the test of 2025 to the replacement
    assert (totals.hours, totals.examined) == pytest.approx((2 * HOURS, 0.9 * (2 * TESTED_HOURS - lost)))


def test_enough_examined_hours_allow_a_longer_interval(experience):
    """The valve's limit is 1.204 / 8e6. With it, two years give about 1.5e-7 x 8760 + 6e-4, which is below 0.01."""
    advice = experience(SHARING, FLEET).sifs["SIF-1"].advice
    assert (advice.action, advice.interval) == ("may lengthen", 17520)
    assert "final elements" in advice.why
    assert "sensors" not in advice.why


@pytest.mark.parametrize(
    ("own", "fleet"),
    [
        (SHARING, {**FLEET, TESTS: None}),
        (SHARING, {**FLEET, FAILURES: None}),
        ({**SHARING, FAILURES: None}, FLEET),
        (edit(TESTS, "SIF-1,,2026-01-10,pass,\n", "", SHARING), FLEET),
        (add(DEMANDS, "SIF,Date,Result\nSIF-1,2025-03-01,pass\n", SHARING), FLEET),
        (failed(SHARING, "PT-1", 1), FLEET),
        (add("sifs/SIF-1.yaml", "partial_test_interval: 3 months\npartial_test_coverage: 50%\n", SHARING), FLEET),
    ],
    ids=["never tested", "no failure records", "none here", "overdue", "more demands", "worse sensor", "partial late"],
)
def test_no_longer_interval_without_evidence(experience, own, fleet):
    assert experience(own, fleet).sifs["SIF-1"].advice.action == "keep"


def test_late_tests_are_named_where_they_miss_the_target(experience):
    assert pfd(1110e-9, HOURS) > 0.01
    assert experience({**SINGLE, TESTS: None}).sifs["SIF-1"].advice.action == "test on time"


def test_a_worse_rate_asks_for_a_shorter_interval(experience):
    """The allowed PFDavg is 0.01, and the practical intervals are 9 and 12 months."""
    advice = experience(SHARING, failed(FLEET, "YV-1", 24)).sifs["SIF-1"].advice
    rate = 25 / (1e6 + 401 * HOURS) + 110e-9
    assert pfd(rate, 9 * 730) < 0.01 < pfd(rate, 8760)
    assert (advice.action, advice.interval) == ("shorten", 9 * 730)


def test_a_good_fleet_does_not_hide_a_bad_service(experience):
    pooled = experience(failed(SHARING, "XV-1", 2), FLEET)
    assert pooled.devices["valve"].contradicting == pytest.approx(2 / HOURS)
    assert pooled.sifs["SIF-1"].as_operated["observed"] == pytest.approx(pfd(2 / HOURS + 110e-9, 8784), rel=1e-3)
    assert pooled.sifs["SIF-1"].advice.interval == 168  # 9.6e-5 x 168 / 2 = 0.008


def test_years_before_the_records_do_not_hide_failures(experience):
    valve = experience(failed(edit("study.yaml", "2024-01-10", "1950-01-10", SINGLE), "XV-1", 2)).devices["valve"]
    assert valve.reading == "far worse"
    assert valve.pooled.examined == TESTED_HOURS


def test_a_certified_figure_is_raised_and_never_lowered(experience):
    devices = "Device,Type,SC,Lambda DU (FIT),Certified PFDavg,Certified interval\n"
    devices += "transmitter,A,3,100,,\ncontroller,A,3,10,,\nvalve,A,3,,0.008,6 months\n"
    own = {**SHARING, "../devices.csv": devices}
    valve = experience(own, {**FLEET, "../devices.csv": devices}).devices["valve"]
    assert valve.used == pytest.approx(valve.design)
    figures = experience(failed(own, "XV-1", 1)).sifs["SIF-1"].as_operated
    assert figures["updated"] > 1.7 * figures["design"]


def test_a_fixed_pfd_has_no_rate_to_update(experience):
    devices = "Device,Type,SC,Lambda DU (FIT),Fixed PFD\ntransmitter,A,3,,0.001\ncontroller,A,3,10,\nvalve,A,3,1000,\n"
    pooled = experience(failed({**SINGLE, "devices.csv": devices}, "PT-1", 1))
    transmitter = pooled.devices["transmitter"]
    assert (transmitter.reading, transmitter.updated, transmitter.pooled.failures) == ("no rate", None, 1)
    assert pooled.sifs["SIF-1"].as_operated["updated"] == pytest.approx(0.001 + pfd(1010e-9, 8784), rel=0.02)


def test_one_failure_disproves_a_rate_of_zero(experience):
    pooled = experience(failed(edit("devices.csv", "3,10\n", "3,0\n", SINGLE), "SIS-1", 1))
    assert pooled.sifs["SIF-1"].as_operated["observed"] == pytest.approx(pfd(1 / HOURS + 1100e-9, 8784), rel=0.01)
