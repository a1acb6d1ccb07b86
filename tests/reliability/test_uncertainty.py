"""What is reported of the draws, against closed forms. All data is illustrative."""

from dataclasses import replace
from math import exp, log, sqrt
from statistics import NormalDist

import pytest
from pytest import approx

from sil_docs.assessment.results import uncertainty_json
from sil_docs.assessment.uncertainty import cautions_of, summary_of, uncertainty_of
from sil_docs.assessment.working import working_of
from sil_docs.publishing.views.uncertainty import uncertainty_view
from tests.reliability.designs import YEAR, study_files

# A factor of 4 on either side of 1e-7 per hour. The rates are so low that PFDavg is λ T / 2 within 0.2%.
MEDIAN = 1e-7
BOUNDS = {"Lambda DU": "1e-7 /h", "Lambda DU lower": "2.5e-8 /h", "Lambda DU upper": "4e-7 /h"}
SIGMA = log(4) / 1.6449
SHARE = "share_meeting_probability_target"


@pytest.fixture
def reported(verified):
    return lambda device=BOUNDS, **changes: uncertainty_json(uncertainty_of(verified(device=device, **changes)))


def lognormal(median, sigma, limit):
    """The textbook mean, 90% point and share below a limit."""
    return median * exp(sigma**2 / 2), median * exp(1.2816 * sigma), NormalDist().cdf(log(limit / median) / sigma)


def three_results(report):
    return report["mean"], report["percentile_90"], report[SHARE]


def test_one_device(reported):
    assert three_results(reported(target_sil=3)) == approx(lognormal(MEDIAN * YEAR / 2, SIGMA, 1e-3), rel=0.003)


def test_the_required_rrf_counts_and_not_only_its_band(reported):
    assert reported(target_rrf=2000)[SHARE] == approx(lognormal(MEDIAN * YEAR / 2, SIGMA, 5e-4)[2], abs=0.001)


def test_pfh(reported):
    report = reported(mode="continuous", target_sil=3)
    assert report["measure"] == "pfh"
    assert three_results(report) == approx(lognormal(MEDIAN, SIGMA, 1e-7), rel=0.003)


def test_one_draw_serves_both_tags_of_a_kind(reported):
    # (λ T)² / 3 is lognormal with twice the sigma. Separate draws would give a mean that is half as high.
    report = reported(sensors="{vote: 1oo2, of: [A, B], beta: 0%}")
    mean, point_90, _ = lognormal((MEDIAN * YEAR) ** 2 / 3, 2 * SIGMA, 0.1)
    assert (report["mean"], report["percentile_90"]) == approx((mean, point_90), rel=0.02)


def test_two_kinds_are_drawn_independently(reported):
    # λ1 λ2 T² / 3: the variances of the logarithms add.
    other = {"devices": {"e": BOUNDS}, "tags": {"B": {"Device": "e"}}}
    report = reported(sensors="{vote: 1oo2, of: [A, B], beta: 0%}", **other)
    mean, point_90, _ = lognormal((MEDIAN * YEAR) ** 2 / 3, sqrt(2) * SIGMA, 0.1)
    assert (report["mean"], report["percentile_90"]) == approx((mean, point_90), rel=0.05)


def test_several_devices_in_a_chain_share_their_draw(reported):
    report = reported(tags={"A": {"Device": "2 x d"}}, sensors="[A, B]", target_sil=3)
    assert three_results(report) == approx(lognormal(3 * MEDIAN * YEAR / 2, SIGMA, 1e-3), rel=0.006)


def test_another_device_changes_no_draw_of_this_one(reported):
    tiny = {"Lambda DU": "1e-20 /h", "Lambda DU upper": "2e-20 /h"}
    with_more = reported(devices={"a": tiny}, tags={"B": {"Device": "a"}}, sensors="[B, A]")
    assert three_results(with_more) == approx(three_results(reported()), rel=1e-9)


@pytest.mark.parametrize(
    ("changed", "remark"),
    [
        ({"Lambda DU lower": ""}, "No lower bound"),
        ({"Lambda DU upper": ""}, "No upper bound"),
        ({"Lambda DU lower": "0 /h"}, "no lower bound of 0"),
    ],
)
def test_with_one_bound_the_stated_rate_is_the_median(verified, changed, remark):
    verification = verified(device=BOUNDS | changed, target_sil=3)
    report = uncertainty_json(uncertainty_of(verification))
    assert three_results(report) == approx(lognormal(MEDIAN * YEAR / 2, SIGMA, 1e-3), rel=0.003)
    assert remark in uncertainty_view(verification).devices[0].remark
    ends = working_of(verification).range
    assert (ends.lower, ends.upper) == approx((2.5e-8 * YEAR / 2, 4e-7 * YEAR / 2), rel=0.002)


@pytest.mark.parametrize(
    ("stated", "lower", "upper"), [("1e-7", "1e-7", "1e-7 /h"), ("1e-7", "0", ""), ("0", "0", "1e-7 /h")]
)
def test_bounds_without_a_spread_stay_fixed(reported, stated, lower, upper):
    report = reported({"Lambda DU": f"{stated} /h", "Lambda DU lower": f"{lower} /h", "Lambda DU upper": upper})
    assert (report["mean"], report["percentile_90"]) == approx((1e-7 * YEAR / 2, 1e-7 * YEAR / 2), rel=0.001)
    assert (report["drawn_devices"], report["fixed_devices"]) == ([], ["sound", "d"])


def test_draws_that_flatter_are_named_and_change_no_verdict(verified):
    verification = verified(device=BOUNDS | {"Lambda DU": "4e-7 /h"}, target_sil=3)
    uncertainty = uncertainty_of(verification)
    said = " ".join(cautions_of(uncertainty))
    assert "The SIF is not met, whatever the draws give" in said
    assert "more favourable than the stated rates of d:" in said
    assert "lower than at the stated rates in 95% of the draws" in said  # Lambda DU is the 95% point
    assert "stay fixed: sound." in said
    assert uncertainty_of(verified(device=BOUNDS)).more_favourable == []


def test_a_full_share_is_no_pass(verified):
    uncertainty = uncertainty_of(verified(device=BOUNDS | {"SC": ""}))
    assert "within its target in 100% of the draws" in summary_of(uncertainty)
    assert "probability only, and changes no verdict. The SIF is incomplete" in cautions_of(uncertainty)[0]


@pytest.mark.parametrize(
    ("changes", "has_mean", "why"),
    [
        ({"target_sil": None}, True, "the target is not known"),
        ({"final_elements": None}, True, "a subsystem is not designed"),
        ({"mission_time": "6 months"}, True, "the mission time is shorter"),
        ({"files": {"waivers.csv": "Code,Subject,Reason,Owner\n"}}, True, "an open doubt leaves"),  # a rate of 0
        ({"tags": {"V": {"Device": ""}}}, False, "an input of the design is missing"),
        ({"mode": "continuous", "bypass_time": "2 h"}, False, "PFH cannot represent bypass_time"),
        ({"mode": "continuous", "sensors": "{vote: 1oo1, of: [A], fixed_pfd: 1%}"}, False, "PFH cannot represent a"),
    ],
)
def test_unknown_is_never_a_share(verified, changes, has_mean, why):
    verification = verified(device=BOUNDS, **changes)
    report = uncertainty_json(uncertainty_of(verification))
    assert (report[SHARE], report["mean"] is not None) == (None, has_mean)
    view = uncertainty_view(verification)
    assert f"unknown: {why}" in view.summary
    assert ">target" not in view.chart


def test_absurd_bounds_give_numbers(verified):
    wide = {"Lambda DU": "1e-6 /h", "Lambda DU lower": "1e-29 FIT", "Lambda DU upper": "1e30 /ms"}
    verification = verified(device=wide, mode="continuous", sensors="{vote: 1oo2, of: [A, B], beta: 5%}")
    assert 0.4 < uncertainty_of(verification).spread.share_within_target < 0.5  # the median is 0.19 per hour
    assert "nan" not in uncertainty_view(verification).chart


def test_calc_reports_it_only_where_there_are_bounds(cli, make_study):
    files = study_files(device=BOUNDS)
    files["sifs/T.yaml"] = files["sifs/S.yaml"].replace("id: S", "id: T").replace("sensors: A", "sensors: L")
    folder = make_study(files)
    sifs = cli("calc", folder, "--format", "json").json["studies"][0]["sifs"]
    assert ["uncertainty" in sif for sif in sifs] == [True, False]
    text = cli("calc", folder).out
    assert ("Uncertainty of S. Over 5,000 draws" in text, "Uncertainty of T" in text) == (True, False)


def test_check_and_diff_draw_nothing(cli, make_study, monkeypatch):
    calls = []
    monkeypatch.setattr("sil_docs.assessment.uncertainty.sample", lambda *design, **options: calls.append(design))
    old = make_study(study_files(device=BOUNDS), "old/plant")
    new = make_study(study_files(device=BOUNDS, proof_test_interval="2 years"), "new/plant")
    assert "proof_test_interval" in cli("diff", new, "--base", old, "--format", "json").out
    assert cli("check", new).code in (0, 1)
    assert calls == []


def test_a_share_is_not_rounded_up_to_all_draws(verified):
    uncertainty = uncertainty_of(verified(device=BOUNDS))
    nearly_all = replace(uncertainty, spread=replace(uncertainty.spread, share_within_target=4999 / 5000))
    assert "within its target in 99.98% of the draws" in summary_of(nearly_all)
