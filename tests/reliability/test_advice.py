"""The working beside a result, `optimise`, and the changes that would close a gap."""

import pickle

import pytest
from pytest import approx

from sil_docs.assessment.optimum import optimise
from sil_docs.assessment.remedies import remedies
from sil_docs.assessment.working import working_of
from sil_docs.model.sil import Sil
from sil_docs.publishing.views.working import _data_range
from sil_docs.reliability.intervals import practical_steps
from sil_docs.reliability.methods import METHODS
from tests.reliability.cases import mean_up
from tests.reliability.designs import MONTH, YEAR, study_files
from tests.support import STUDIES


def optimum(found, margin=0.0):
    return optimise(found.verification, found.study, margin)


def changes(found):
    return {remedy.change: remedy for remedy in remedies(found.verification, found.study)}


@pytest.mark.parametrize(
    ("margin", "turnaround", "months", "limit"),
    [("0%", None, 24, 20_000), ("20%", None, 18, 16_000), ("0%", "5 years", 20, 20_000), ("0%", "1 year", 12, None)],
)
def test_the_longest_interval(cli, make_study, margin, turnaround, months, limit):
    """1e-6 /h x T / 2 reaches 1e-2 at 20,000 h."""
    study = make_study(study_files(target_sil=2, method="isa-tr84", study={"turnaround": turnaround}))
    (sif,) = cli("optimise", study, "--margin", margin, "--format", "json").json["sifs"]
    assert [found["scope"] for found in sif["intervals"]] == ["sif", "sensors", "logic_solver", "final_elements"]
    for found in sif["intervals"][:2]:
        assert (found["longest_hours"], found["pfd_avg"]) == approx((months * MONTH, 1e-6 * months * MONTH / 2))
        assert found["limit_hours"] == (limit and approx(limit, rel=1e-3))


def test_the_steam_generators_first_sif(cli):
    """The thesis settled on 3 months."""
    arguments = ("optimise", STUDIES / "steam-generation", "--sif", "SIF-1")
    whole = cli(*arguments, "--format", "json").json["sifs"][0]["intervals"][0]
    assert whole["longest_hours"] == 4 * MONTH < whole["limit_hours"] < 4.5 * MONTH
    assert "4 months" in cli(*arguments).out
    assert cli(*arguments, "--margin", "100%").code == 2


def test_steps_divide_the_turnaround_and_end_with_the_mission():
    assert [step / MONTH for step in practical_steps(18 * MONTH, None)[2:]] == [1, 2, 3, 6, 9, 18]
    assert max(practical_steps(None, 5 * YEAR)) == 5 * YEAR


@pytest.mark.parametrize(
    ("reason", "study"),
    [
        ("architecture of A", {"target_sil": 3}),
        ("capable of SIL 1", {"target_sil": 2, "device": {"SC": 1}}),
        ("coverage misses", {"target_sil": 2, "proof_test_coverage": "50%", "mission_time": "10 years"}),
        ("time in bypass", {"target_sil": 2, "bypass_time": "100 h"}),
        ("cannot be told: mttr is missing", {"device": {"Lambda DD": "1 FIT"}}),
        (
            "single channel",
            {"mode": "continuous", "device": {"Lambda DU": "1.02e-5 /h"}, "proof_test_interval": "1 wk"},
        ),
    ],
)
def test_where_no_interval_will_do(assessed, reason, study):
    found = optimum(assessed(**study))
    assert reason in found.obstacle
    assert not any(advice.longest.step for advice in found.intervals)


def test_with_bypass_a_longer_interval_may_be_the_remedy(assessed):
    found = assessed(target_sil=2, bypass_time="10 h", proof_test_interval="1 month")
    assert found.verification.verdict == "not met"
    assert optimum(found).intervals[0].longest.step == 2 * YEAR  # 8.7e-3 + 10 / 17,520


def test_each_remedy_is_calculated(assessed):
    x = 3e-6 * YEAR
    found = changes(assessed(sensors="V", final_elements="A", device={"Lambda DU": "3e-6 /h"}, target_sil=2, beta="5%"))

    def figure(words):
        (remedy,) = (remedy for text, remedy in found.items() if words in text)
        assert remedy.closes_gap
        return remedy.verification.pfd_avg

    assert figure("the final elements every 9 months") == approx(1 - mean_up(0.75 * x))
    assert figure("Partial stroke") == approx(0.6 * x / 24 + 0.4 * x / 2, rel=0.01)
    assert figure("A becomes 1oo2, with a beta of 5%") == approx(1 - 2 * mean_up(x) + mean_up(1.95 * x))
    closing = [remedy.closes_gap for remedy in found.values()]
    assert closing == sorted(closing, reverse=True) != [True] * len(closing)


def test_the_remedy_for_architecture_is_where_the_tolerance_lacks(assessed):
    sensors = "[{vote: 1oo2, of: [A, B]}, {vote: 1oo2, of: [C, D]}, E]"
    relay = {"tags": {"E": {"Device": "relay"}}, "devices": {"relay": {"Lambda DU": "1 FIT", "SC": 3}}}
    text, remedy = next(iter(changes(assessed(sensors=sensors, beta="2%", target_sil=3, **relay)).items()))
    assert ("E becomes 1oo2" in text, remedy.verification.verdict) == (True, "met")


def test_a_sif_that_is_met_needs_no_remedy(assessed):
    assert changes(assessed()) == {}


def test_the_other_methods_stand_beside_the_chosen_one(verified):
    found = working_of(verified(device={"Lambda DU": "1e-4 /h"}, method="cut-sets", first_test="1 year"))
    chosen, exact, *_ = found.comparisons
    assert [c.result.method for c in found.comparisons] == ["cut-sets", "exact", "iec-61508-6", "isa-tr84"]
    assert (chosen.figure, exact.figure) == approx((0.438, 1 - mean_up(0.876)))
    assert "exceeds 0.1" in exact.reason
    assert "A" in [step.heading for step in found.equations.steps]


def test_methods_on_either_side_of_a_limit_say_so(verified):
    annex_b = working_of(verified(device={"Lambda DU": "2.29e-6 /h"})).comparisons[1]
    assert (annex_b.sil, "either side" in annex_b.reason) == (Sil.ONE, True)


def test_time_in_each_band(verified):
    """1e-6 /h passes 1e-4 after 100 h, and 1e-3 after 1,000 h."""
    shares = working_of(verified()).breakdown.time_in_band
    expected = [7760 / YEAR, 900 / YEAR, 100 / YEAR]
    assert [shares[sil] for sil in (Sil.TWO, Sil.THREE, Sil.FOUR)] == approx(expected, abs=2e-3)


def test_cut_sets_and_contributions(verified):
    found = working_of(verified(sensors="[{vote: 1oo2, of: [A, B], beta: 10%}, C]")).breakdown
    labels = [[event.label for event in events] for events, _ in found.cut_sets[:3]]
    assert labels == [["C"], ["Common cause of 1oo2 (A, B)"], ["A", "B"]]
    assert (found.contributions[0].share, found.common_cause) == approx((1 / 1.1, 0.1 / 1.1), rel=0.02)


def test_the_range_of_the_data(verified):
    found = verified(
        target_sil=2, method="isa-tr84", device={"Lambda DU lower": "1e-7 /h", "Lambda DU upper": "1e-5 /h"}
    )
    ends = working_of(found).range
    assert (ends.lower, ends.upper) == approx((4.38e-4, 4.38e-2))
    assert (found.verdict, ends.reached_at_lower, ends.reached_at_upper) == ("met", True, False)


@pytest.mark.parametrize("method", METHODS)
def test_a_result_is_plain_data_that_can_be_kept_between_runs(verified, method):
    found = verified(method=method, beta="5%", sensors="{vote: 1oo2, of: [A, B], fixed_pfd: 1%}")
    stored = pickle.dumps(found)
    assert b"functools" not in stored
    copy = pickle.loads(stored)
    assert (copy.figure, copy.why) == (found.figure, found.why)
    assert len(working_of(copy).equations.steps) == len(working_of(found).equations.steps)


BOUNDS = {"Lambda DU lower": "1e-7 /h", "Lambda DU upper": "2e-6 /h"}
REDESIGN = {
    "criteria.yaml": "credit_matrix:\n  frequency_classes: {F1: often}\n  consequence_classes: {C1: grave}\n"
    "  cells: {F1: ['1, redesign']}\n",
    "credit_matrix.csv": "ID,SIF,Frequency class,Consequence class\nC-1,S,F1,C1\n",
}


@pytest.mark.parametrize(
    ("study", "conclusion"),
    [
        ({}, "stays within the target"),
        ({"files": REDESIGN}, "missed over the whole range"),
        ({"mission_time": "1 month"}, "neither end can be judged"),
        ({"files": {"waivers.csv": None}}, "neither end can be judged"),  # the other devices have a rate of 0
    ],
)
def test_the_range_holds_only_where_a_probability_can_meet_the_target(verified, study, conclusion):
    found = verified(device=BOUNDS, **study)
    assert conclusion in _data_range(found, working_of(found).range).conclusion


def test_the_range_of_a_pfh_counts_only_the_working_hours(verified):
    """One channel at 1.02e-5 /h is down for 4% of a year, so its mean frequency of 0.976e-5 /h looks like SIL 1."""
    found = verified(mode="continuous", device={**BOUNDS, "Lambda DU upper": "1.02e-5 /h"})
    ends = working_of(found).range
    assert ends.upper < 1e-5
    assert (ends.reached_at_lower, ends.reached_at_upper) == (True, False)


def test_a_new_pair_does_not_take_a_beta_that_the_sif_hides(assessed):
    found = assessed(target_sil=3, beta_score=10, defaults={"beta": "1%"})
    assert "One more channel: A becomes 1oo2, with a beta of 10%" in changes(found)
