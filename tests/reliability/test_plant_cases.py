"""Extended tests, replacement, fixed PFDs, alarms and shared causes, against models and programs that are not ours."""

from dataclasses import replace

import pytest
from pytest import approx

from sil_docs.reliability.design import Design, SharedCause
from sil_docs.reliability.methods import METHODS, calculate
from sil_docs.reliability.trips import spurious_trip_rate
from tests.reliability import plant_cases
from tests.reliability.designs import MONTH, YEAR, group, moon, part, pfd, pfh, tag
from tests.reliability.plant_cases import KEYS, TOLERANCE, checked, figures
from tests.reliability.stepped import MISSION, device, every, hidden, mean


@pytest.mark.parametrize("key", KEYS)
def test_a_key_agrees_with_an_independent_model(key):
    assert {case.name: case.ours for case in checked(key)} == approx(
        {case.name: case.expected for case in checked(key)}, rel=TOLERANCE, abs=0
    )


def test_the_keys_agree_with_other_programs():
    ours = {case.name: case.ours for key in KEYS for case in checked(key)}
    peers = plant_cases.peer_figures()
    assert len(peers) > 20
    for (name, peer), figure in peers.items():
        if (name, peer) == plant_cases.BY_ANOTHER_CONVENTION:
            assert figure < ours[name] < figure * 1.01
        else:
            assert ours[name] == approx(figure, rel=TOLERANCE, abs=0), (name, peer)


def test_the_published_pfh_of_a_vote_that_trips():
    assert plant_cases.omeiri_pfh() == approx(plant_cases.OMEIRI_PFH, rel=TOLERANCE, abs=0)


NEUTRAL = {
    "Fixed PFD": {"cells": {"Fixed PFD": 0}},
    "replacement": {"cells": {"Replacement interval": "12 years"}},
    "extended test": {"cells": {"Extended test interval": "4 years", "Extended test coverage": "100%"}},
    "fixed_pfd": {"sensors": "{vote: 1oo2, of: [A, B], beta: 10%, fixed_pfd: 0}"},
    "alarm": {"sensors": "{vote: 1oo2, of: [A, B], beta: 10%, deviation_alarm_coverage: 0%}"},
    "trip": {"sensors": "{vote: 1oo2, of: [A, B], beta: 10%, trip_on_faults: 2}"},
    "shared cause": {"common_causes": "[{tags: [A, B], beta: 0%}]"},
}


@pytest.mark.parametrize("method", METHODS)
def test_a_neutral_value_in_a_study_changes_nothing(method):
    study = {"sensors": plant_cases.PAIR, "method": method}
    without = figures(**study)
    assert without["PFDavg"] > 0
    for key, neutral in NEUTRAL.items():
        assert figures(**study | neutral) == approx(without, abs=1e-15), key


@pytest.mark.parametrize("method", ["exact", "cut-sets", "iec-61508-6"])
def test_a_replacement_at_every_test_is_a_perfect_test_with_its_repair_time(method):
    replaced = tag(part(coverage=0.6, replacement=YEAR, mrt=72))
    assert pfd(replaced, method, MISSION) == approx(pfd(tag(part(mrt=72)), method, MISSION))


def test_an_extended_test_finds_no_more_than_its_own_coverage():
    """A monthly test of 50% must not count as a monthly proof test of 90%."""
    shallow = part(coverage=0.9, extended_interval=MONTH, extended_coverage=0.5)
    expected = mean(device(1e-6, (0.5, every(MONTH)), (0.9, every(YEAR))))
    stroked = replace(shallow, partial_interval=3 * MONTH, partial_coverage=0.7)
    with_stroke = mean(device(1e-6, (0.5, every(MONTH)), (0.7, every(3 * MONTH)), (0.9, every(YEAR))))
    assert pfd(tag(shallow), mission=MISSION) == approx(expected, rel=1e-5)
    assert pfd(tag(stroked), mission=MISSION) == approx(with_stroke, rel=1e-5)
    assert pfd(tag(shallow), "iec-61508-6", MISSION) > expected
    assert pfd(group(1, tag(shallow), tag(stroked), beta=1.0), mission=MISSION) == approx(expected, rel=1e-5)


def test_a_common_cause_is_cleared_where_all_members_are_replaced_together():
    """With beta 1 only the common cause is left. Both members are new every 30 months."""
    members = (tag(part(replacement=months * MONTH)) for months in (15, 30))
    expected = mean(hidden(1e-6, every(YEAR), every(30 * MONTH)))
    assert pfd(group(1, *members, beta=1.0), mission=MISSION) == approx(expected, rel=1e-5)


def test_a_common_cause_is_not_cleared_where_one_member_is_not_replaced():
    members = (tag(part(replacement=months * MONTH)) for months in (20, 30))
    assert pfd(group(1, *members, beta=1.0), mission=MISSION) == approx(mean(hidden(1e-6, every(YEAR))), rel=1e-5)


def test_unlike_chains_have_no_less_fixed_pfd_in_common_than_like_ones():
    one = part(1e-9, fixed_pfd=0.1)
    like = group(1, *(tag(one, one) for _ in range(3)), beta=0.02)
    one_worse = replace(like, members=(*like.members[1:], tag(one, replace(one, du=2e-9))))
    assert pfd(one_worse) >= pfd(like)


def test_a_fixed_pfd_does_not_stagger_members_that_are_tested_together():
    """With beta 1 only the common cause is left, which has the rate and the tests of one member."""
    early = part(first_tests=(YEAR / 2,))
    pair = group(1, tag(early), replace(group(1, tag(early)), fixed_pfd=1e-9), beta=1.0)
    assert pfd(pair, mission=MISSION) == approx(mean(hidden(1e-6, every(YEAR, YEAR / 2))), rel=1e-5)


def test_equal_fixed_pfds_of_a_group_and_the_group_around_it_both_count():
    inner = replace(moon("1oo2", part(0.0)), fixed_pfd=0.1)
    assert pfd(replace(group(1, inner), fixed_pfd=0.1)) == approx(1 - 0.9**2)


def test_a_trip_on_more_faults_than_defeat_the_vote_earns_nothing():
    """The third member has no diagnostics, so the logic never sees three faults."""
    watched = part(1e-8, dd=5e-6, mttr=8)
    vote = group(2, tag(watched), tag(watched), tag(part(1e-8)), beta=0.1)
    tripping = replace(vote, trip_on_faults=3)
    assert (pfd(tripping), pfh(tripping)) == approx((pfd(vote), pfh(vote)), rel=1e-9, abs=0)


def test_a_detected_fault_trips_the_plant_from_inside_another_vote():
    """The outer 2oo2 does not trip for one member's safe failure, but the first detected fault does: 2 x λSD."""
    inner = replace(moon("1oo2", part(sd=1e-6, mttr=8)), trip_on_faults=1)
    rate = spurious_trip_rate(Design({"sensors": group(2, inner, tag(part(mttr=8)))}))
    assert rate == approx(2e-6, rel=1e-9)


# The validation page lists the following as the places where a worse input does lower PFDavg.


@pytest.mark.parametrize("key", ["replacement", "extended_interval"])
def test_rarer_work_is_better_where_it_falls_between_proof_tests(key):
    at_tests, between = (
        pfd(tag(part(extended_coverage=1.0, **{key: months * MONTH})), mission=MISSION) for months in (12, 18)
    )
    assert between == approx(mean(hidden(1e-6, every(YEAR), every(18 * MONTH))), rel=1e-5)
    assert between < at_tests


def test_an_alarm_is_worse_than_a_test_where_its_repair_is_slow():
    vote = moon("1oo2", part(interval=MONTH, mttr=MONTH, mrt=0))
    assert pfd(replace(vote, deviation_coverage=0.9)) > pfd(vote)


def test_more_detected_faults_in_common_trip_the_plant_instead():
    vote = replace(moon("2oo3", part(dd=5e-6, mttr=8)), trip_on_faults=2)
    assert pfd(replace(vote, beta_d=0.1)) < pfd(vote)


def test_a_member_that_gains_diagnostics_shows_a_common_fault():
    def figure(third_rate):
        members = (tag(part(dd=rate, mttr=8)) for rate in (5e-6, 5e-6, third_rate))
        return pfd(replace(group(2, *members, beta=0.1), trip_on_faults=2))

    assert figure(1e-9) < figure(0.0)


def test_a_tag_without_a_rate_does_not_take_a_shared_cause_from_the_others():
    def figure(third_rate):
        a, b, c = tag(), tag(), tag(part(third_rate))
        cause = SharedCause((a.tag, b.tag, c.tag), 0.1)
        design = Design({"sensors": group(2, group(1, a, b), c)}, shared_causes=(cause,))
        return calculate(design, "exact").total.pfd_avg

    assert figure(0.0) == approx(1e-7 * YEAR / 2 + (1e-6 * YEAR) ** 2 / 3, rel=TOLERANCE)
    assert figure(1e-9) < figure(0.0)
