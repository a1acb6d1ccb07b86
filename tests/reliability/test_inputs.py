"""From the files to the numbers: precedence, the forms of failure data, and what is missing."""

import pytest
from pytest import approx

from sil_docs import StudyError
from sil_docs.assessment.results import sif_json
from sil_docs.model.sil import Sil
from tests.reliability.cases import mean_up
from tests.reliability.designs import MONTH, YEAR

PAIR = "{vote: 1oo2, of: [A, B]}"
NO_SPLIT = {"Lambda DU": ""}


def first_part(verification, tag="A"):
    return verification.resolved.channels[tag].parts[0]


@pytest.mark.parametrize("nearest", range(1, 7))
def test_the_nearest_parameter_wins(verified, nearest):
    def at(level, key="proof_test_interval"):
        return {key: f"{level} months"} if level >= nearest else {}

    def inline(level):
        return "".join(f", {key}: {value}" for key, value in at(level).items())

    found = verified(
        tags={"A": at(1, "Proof test interval")},
        sensors=f"{{vote: 1oo1, of: [{{vote: 1oo1, of: [A]{inline(2)}}}]{inline(3)}}}",
        **at(4),
        device=at(5, "Proof test interval"),
        defaults=at(6),
    )
    assert first_part(found).interval == nearest * MONTH
    level = found.resolved.devices[0].settings["proof_test_interval"].level
    assert level == ["instrument", "group", "group", "SIF", "device", "defaults"][nearest - 1]


def test_the_stated_fallbacks(verified):
    found = verified(sensors=PAIR, defaults={"mttr": "24 h", "beta": "5%"})
    device = first_part(found)
    assert (device.mrt, device.coverage, device.trips_on_fault) == (24, 1, False)
    assert found.resolved.groups[0].voting.beta_d == 0.05


def test_a_tag_in_two_groups_takes_the_worse_of_their_parameters(verified):
    good = "proof_test_interval: 1 month, mrt: 1 h, on_detected_fault: trip, partial_test_interval: 1 week"
    bad = "proof_test_coverage: 80%, mttr: 100 h"
    groups = f"[{{vote: 1oo2, of: [A, B], {good}, partial_test_coverage: 50%}}, {{vote: 1oo2, of: [A, C], {bad}}}]"
    found = first_part(verified(sensors=groups, beta="5%", mission_time="10 years"))
    assert (found.interval, found.coverage, found.mrt) == (YEAR, 0.8, 100)
    assert (found.partial_interval, found.trips_on_fault) == (None, False)


INCOMPLETE = {
    "proof_test_interval is missing": {"defaults": {"proof_test_interval": None}},
    "beta is missing": {"sensors": PAIR},
    "mttr is missing for A.": {"device": {"Lambda DD": "1 FIT"}},
    "mttr is missing for A and B": {
        "sensors": "{vote: 1oo2D, of: [A, B], beta: 2%, comparison_coverage: 98%}",
        "device": {"Lambda SD": "1 FIT"},
    },
    "mission_time is missing for A.": {"device": {"Proof test coverage": "99%"}},
    "mission_time is missing for A, L and V": {"first_test": "2 years"},
    "ailure data for d is missing": {"device": {**NO_SPLIT, "Lambda DD": "1 FIT"}},
    "data for d is missing": {"device": {**NO_SPLIT, "Certified PFDavg": "1e-4"}, "mode": "continuous"},
    "Device is missing": {"tags": {"A": {"Device": ""}}},
    "comparison_coverage is missing": {"sensors": "{vote: 1oo2D, of: [A, B], beta: 2%}"},
    "a beta multiplier is missing": {
        "sensors": PAIR,
        "beta": "5%",
        "files": {"criteria.yaml": "beta_multipliers: {2oo3: 1.5}"},
    },
    "one first_test": {
        "sensors": "[{vote: 1oo2, of: [A, B], first_test: 6 months}, {vote: 1oo2, of: [A, C]}]",
        "beta": "5%",
    },
    "isa-tr84 cannot calculate it": {"method": "isa-tr84", "proof_test_coverage": "90%", "mission_time": "9 years"},
    "cut-sets gives no PFH": {"method": "cut-sets", "mode": "high demand"},
    "PFH cannot represent bypass_time": {"bypass_time": "1 h", "mode": "high demand"},
    "test times in the mission": {"proof_test_interval": "1 s", "mission_time": "1 year"},
}


@pytest.mark.parametrize("reason", INCOMPLETE)
def test_without_an_input_there_is_no_figure(verified, reason):
    found = verified(**INCOMPLETE[reason])
    assert (found.verdict, found.figure, found.achieved_sil) == ("incomplete", None, None)
    assert reason in found.why


@pytest.mark.parametrize(
    ("reason", "changes"),
    [
        ("has no final elements", {"final_elements": None}),
        ("sets a target", {"target_sil": None}),
        ("capability is not shown for d", {"device": {"SC": ""}}),
        ("capability is not shown for d", {"device": {"SC": "", "Prior use SIL": 2}}),
        ("no Type", {"device": {"Type": ""}, "route": "1H"}),
        ("no Type", {"device": {"Type": ""}, "route": "2H"}),
        ("no SFF", {"device": {**NO_SPLIT, "Certified PFH": "1 FIT"}, "route": "1H"}),
        ("no diagnostic coverage", {"device": {**NO_SPLIT, "Type": "B", "Certified PFH": "1 FIT"}, "route": "2H"}),
    ],
)
def test_a_good_figure_alone_is_not_met(verified, reason, changes):
    found = verified(**changes)
    assert (found.verdict, found.sil_by_probability >= Sil.TWO) == ("incomplete", True)
    assert reason in found.why


def test_an_empty_design_has_no_figures(verified):
    found = sif_json(verified(sensors=None, logic_solver=None, final_elements=None))
    assert (found["verdict"], found["pfd_avg"], found["achieved_sil"]) == ("incomplete", None, None)


@pytest.mark.parametrize("cells", [{"Lambda total": "1e-5 /h"}, {"MTTF": "100000 h"}])
def test_a_total_rate_or_mttf_is_split(verified, cells):
    whole = first_part(verified(device=NO_SPLIT | cells))
    assert (whole.du, whole.dd, whole.has_safe_rate) == (1e-5, 0, False)
    shares = {"Dangerous fraction": "40%", "Diagnostic coverage": "75%"}
    split = first_part(verified(device=NO_SPLIT | cells | shares, mttr="8 h"))
    assert (split.du, split.dd, split.su, split.sff) == approx((1e-6, 3e-6, 6e-6, 0.9))


def test_two_forms_of_data_are_refused(verified):
    with pytest.raises(StudyError, match=r"devices\.csv:2.*two forms"):
        verified(device={"MTTF": "100 years"})


@pytest.mark.parametrize(("figure", "band"), [("1e-2", 1), ("1e-3", 2), ("1e-4", 3), ("3e-7", 4), ("0.4", 0)])
def test_a_certified_pfd_comes_back_as_stated(verified, figure, band):
    found = verified(device={**NO_SPLIT, "Certified PFDavg": figure, "Proof test coverage": "50%"})
    assert (found.pfd_avg, found.sil_by_probability) == (approx(float(figure), rel=1e-6), band)


@pytest.mark.parametrize(("interval", "factor"), [("1 year", 1), ("2 years", 1), ("6 years", 3)])
def test_a_certified_pfd_grows_past_its_interval_and_never_shrinks(verified, interval, factor):
    device = {**NO_SPLIT, "Certified PFDavg": "1e-4", "Certified interval": "2 years"}
    assert verified(device=device, proof_test_interval=interval).pfd_avg == approx(factor * 1e-4, rel=1e-3)


def test_a_certified_pfh(verified):
    found = verified(device={**NO_SPLIT, "Certified PFH": "2e-8 /h"}, mode="continuous")
    assert (found.figure, found.sil_by_probability) == (approx(2e-8, rel=1e-3), Sil.THREE)


def test_a_logic_solver_is_the_sum_of_what_the_sif_uses(verified):
    devices = {"input": {"Lambda DU": "10 FIT"}, "output": {"Lambda DU": "100 FIT"}}
    found = verified(sensors="V", logic_solver="{tag: A, uses: [3 x input, 2 x output]}", devices=devices)
    assert found.pfd_avg == approx(1 - mean_up(1230e-9 * YEAR))


@pytest.mark.parametrize("method", ["exact", "iec-61508-6", "isa-tr84", "cut-sets"])
@pytest.mark.parametrize("where", [{"bypass_time": "4 h"}, {"sensors": "{vote: 1oo1, of: [A], bypass_time: 4 h}"}])
def test_time_in_bypass_is_unavailable(verified, method, where):
    common = {"method": method, "proof_test_interval": "1 month"}
    assert verified(**common, **where).pfd_avg - verified(**common).pfd_avg == approx(4 / MONTH, rel=1e-3)


def test_a_detected_fault_that_trips_is_safe(verified):
    device = {"Lambda DU": "0 /h", "Lambda DD": "1e-5 /h", "Lambda SU": "1e-6 /h"}
    alarm, trip = (verified(device=device, mttr="10 h", on_detected_fault=way) for way in ("alarm", "trip"))
    assert (alarm.pfd_avg, alarm.pfh, alarm.trips_per_year) == approx((1e-4, 1e-5, 1e-6 * YEAR), rel=1e-3)
    assert (trip.pfd_avg, trip.pfh, trip.trips_per_year) == approx((0, 0, 1.1e-5 * YEAR))


@pytest.mark.parametrize(
    ("sensors", "per_hour"),
    [
        (PAIR, 2e-5),
        ("[A, B, A]", 2e-5),
        ("{vote: 2oo2, of: [A, B]}", 2 * 0.9e-5**2 * 10 + 1e-6),
        ("{vote: 2oo3, of: [A, B, C]}", 6 * 0.9e-5**2 * 10 + 1e-6),
    ],
)
def test_spurious_trips(verified, sensors, per_hour):
    found = verified(sensors=sensors, device={"Lambda SU": "1e-5 /h"}, beta="10%", mttr="10 h")
    assert found.trips_per_year == approx(per_hour * YEAR)


def test_trips_are_unknown_without_their_inputs(verified):
    assert verified().trips_per_year is None
    assert verified(sensors="{vote: 2oo2, of: [A, B]}", device={"Lambda SU": "1 FIT"}).trips_per_year is None


# IEC 61508-6:2010 table D.4
@pytest.mark.parametrize(
    ("score", "field", "solver"),
    [(44, 0.1, 0.05), (45, 0.05, 0.02), (69, 0.05, 0.02), (70, 0.02, 0.01), (119, 0.02, 0.01), (120, 0.01, 0.005)],
)
def test_beta_from_a_score(verified, score, field, solver):
    found = verified(sensors=PAIR, logic_solver="{vote: 1oo2, of: [C, D]}", beta_score=score, defaults={"beta": "1%"})
    assert [use.voting.beta for use in found.resolved.groups] == [field, solver]


@pytest.mark.parametrize(("table", "factor"), [("PDS 2021", 2.0), ("{2oo3: 1.5}", 1.5)])
def test_beta_multipliers(verified, table, factor):
    files = {"criteria.yaml": f"beta_multipliers: {table}"}
    (use,) = verified(sensors="{vote: 2oo3, of: [A, B, C], beta: 4%, beta_d: 2%}", files=files).resolved.groups
    assert (use.voting.beta, use.voting.beta_d) == approx((0.04 * factor, 0.02 * factor))
