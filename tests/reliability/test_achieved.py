"""Bands, architecture, systematic capability and the verdict."""

from fractions import Fraction
from math import inf, nan

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from sil_docs.model.display import duration, percent, plain, scientific
from sil_docs.model.sil import Sil, sil_for_rrf, sil_of_pfd, sil_of_pfh
from sil_docs.reliability.architecture import sil_by_route_1h

BY_TOLERANCE = ["A", "{vote: 1oo2, of: [A, B]}", "{vote: 1oo3, of: [A, B, C]}"]


def test_a_limit_belongs_to_the_worse_band():
    assert (
        "".join(str(sil_of_pfd(x)) for x in (1, 0.1, 0.0999, 1e-2, 0.0099996, 1e-3, 1e-4, 9e-5, 0, nan)) == "0a11223440"
    )
    assert "".join(str(sil_of_pfh(x)) for x in (1e-5, 9e-6, 1e-6, 1e-7, 1e-8, 9e-9, nan)) == "0112340"
    assert "".join(str(sil_for_rrf(Fraction(x))) for x in (1, 10, 100, 150, 10**5, 10**5 + 1)) == "0a124b"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (scientific(0.0099996), "9.9996e-3"),
        (scientific(0.0099996, 2), "9.9996e-3"),
        (scientific(0.01), "1.00e-2"),
        (scientific(4.0004e-3, beside=4e-3), "4.0004e-3"),
        (plain(99.96), "99.96"),
        (plain(249.97, beside=250), "249.97"),
        (plain(Fraction(1, 10**400)), "0"),
        (plain(Fraction(10**400)), "∞"),
        (plain(5, beside=Fraction(10**400)), "5"),
        (scientific(inf), "∞"),
        (percent(0.99996), "99.996%"),
        (duration(4380), "6 months"),
        *((show(nothing), "unknown") for show in (scientific, plain, percent, duration) for nothing in (None, nan)),
    ],
)
def test_display(text, expected):
    assert text == expected


@given(st.integers(1, 4), st.floats(1e-10, 1e-2), st.sampled_from([-1, 1]), st.integers(2, 4))
def test_a_printed_figure_is_in_the_band_of_the_figure(power, distance, side, digits):
    figure = 10.0**-power * (1 + side * distance)
    assert sil_of_pfd(float(scientific(figure, digits))) == sil_of_pfd(float(plain(figure))) == sil_of_pfd(figure)


# IEC 61508-2:2010 tables 2 and 3
@pytest.mark.parametrize(
    ("sffs", "type_a", "type_b"),
    [((0, 0.599), "123", "012"), ((0.6, 0.899), "234", "123"), ((0.9, 0.989), "344", "234"), ((0.99, 1), "344", "344")],
)
def test_route_1h(sffs, type_a, type_b):
    for sff in sffs:
        assert ["".join(str(sil_by_route_1h(t, sff, hft)) for hft in range(3)) for t in "AB"] == [type_a, type_b]


# IEC 61511-1:2016 table 6
@pytest.mark.parametrize("route", ["IEC 61511", "2H"])
@pytest.mark.parametrize(("mode", "sils"), [("low demand", "234"), ("high demand", "134"), ("continuous", "134")])
def test_least_fault_tolerance(verified, route, mode, sils):
    found = (verified(sensors=sensors, mode=mode, route=route, beta="5%") for sensors in BY_TOLERANCE)
    assert "".join(str(one.sil_by_architecture) for one in found) == sils


@pytest.mark.parametrize(
    ("route", "cells", "sil", "reason"),
    [
        ("2H", {"Lambda DU": "40 FIT", "Lambda DD": "60 FIT"}, "2", "coverage 60%"),
        ("2H", {"Lambda DU": "40001 FIT", "Lambda DD": "59999 FIT"}, "0", "coverage 59.999%"),
        ("2H", {"Lambda DU": "", "Certified PFDavg": "1e-4", "Diagnostic coverage": "99%"}, "2", "coverage 99%"),
        ("1H", {"Lambda DU": "10 FIT", "Lambda DD": "50 FIT", "Lambda SU": "40 FIT"}, "2", "SFF 90%"),
        ("1H", {"Lambda DU": "1001 FIT", "Lambda DD": "8999 FIT"}, "1", "SFF 89.99%"),
        ("1H", {"Lambda DU": "50 FIT", "Lambda DD": "50 FIT", "SFF": "99%"}, "0", "SFF 50%"),
        ("1H", {"Lambda DU": "", "Certified PFDavg": "1e-4", "SFF": "95%", "Internal HFT": 1}, "3", "tolerance 1"),
    ],
)
def test_a_type_b_device(verified, route, cells, sil, reason):
    found = verified(device={"Type": "B", **cells}, route=f"{{sensors: {route}}}", mttr="8 h")
    (limit,) = found.architecture["sensors"]
    assert (str(found.sil_by_architecture), found.routes["logic_solver"]) == (sil, "IEC 61511")
    assert reason in limit.reason


def test_a_single_tag_beside_a_vote_sets_the_architecture(verified):
    found = verified(sensors="[{vote: 1oo2, of: [A, B]}, C]", beta="5%", device={"Lambda DU": "1 FIT"}, target_sil=3)
    assert (found.verdict, found.achieved_sil) == ("not met", Sil.TWO)
    assert found.limited_by == ["architecture of C: fault tolerance 0, IEC 61511"]


@pytest.mark.parametrize(
    ("cells", "reason"),
    [({"SC": 1}, "SC 1"), ({"SC": "", "Prior use SIL": 1, "Prior use": "Ten years in like service"}, "prior use")],
)
def test_capability_limits_the_sil(verified, cells, reason):
    assert verified(device=cells).verdict == "met"
    found = verified(device=cells, target_sil=2)
    assert (found.verdict, found.limited_by) == ("not met", [f"systematic capability of A (d): {reason}"])


@pytest.mark.parametrize(
    ("about", "changes"),
    [
        ("probability", {"device": {"Lambda DU": "1e-4 /h", "SC": ""}}),
        ("probability", {"device": {"Lambda DU": "1e-4 /h"}, "final_elements": None}),
        ("probability", {"device": {"Lambda DU": "1e-4 /h"}, "tags": {"V": {"Device": ""}}}),
        ("architecture", {"target_sil": 3, "defaults": {"proof_test_interval": None}}),
        ("capability", {"target_sil": 2, "device": {"SC": 1, "Lambda DU": ""}}),
    ],
)
def test_a_known_failure_is_not_met_while_another_limit_is_unknown(verified, about, changes):
    found = verified(**changes)
    assert (found.verdict, [reason.about for reason in found.shortfalls]) == ("not met", [about])
    assert found.unknowns
    assert found.achieved_sil is None


@pytest.mark.parametrize(("frequency", "verdict"), [(0.2, "met"), (0.25, "not met")])
def test_the_band_is_not_enough(verified, frequency, verdict):
    """1e-6 /h for a year is a PFDavg of 4.37e-3: SIL 2, and an RRF of 229."""
    found = verified(files={"lopa.csv": f"ID,SIF,Frequency,Tolerable frequency\nL-1,S,{frequency},1e-3\n"})
    assert (found.achieved_sil, found.target.sil, found.verdict) == (Sil.TWO, Sil.TWO, verdict)


@pytest.mark.parametrize("method", ["exact", "iec-61508-6"])
def test_high_demand_is_judged_by_pfh(verified, method):
    found = verified(mode="high demand", method=method, device={"Lambda DU": "2e-6 /h"}, proof_test_interval="1 month")
    assert (found.measure, found.figure, found.sil_by_probability) == ("PFH", approx(2e-6, rel=1e-3), Sil.ONE)


@pytest.mark.parametrize("rate", [2e-5, 1e-3, 1, 1e20])
def test_lying_failed_does_not_lower_pfh(verified, rate):
    found = verified(mode="continuous", device={"Lambda DU": f"{rate} /h"}, proof_test_interval="20 years")
    assert (found.pfh, found.verdict) == (approx(rate, rel=1e-6), "not met")
