"""What must hold for any design that has extended tests, replacement, fixed PFDs, alarms or shared causes.

For a longer search, set the environment variable SIL_DOCS_TEST_SEEDS to a number such as 2000.
"""

import os
from dataclasses import replace
from itertools import combinations
from random import Random

import pytest
from pytest import approx

from sil_docs.reliability.architecture import fault_tolerance
from sil_docs.reliability.degraded import with_tags_failed
from sil_docs.reliability.design import BypassForTest, Channel, Design, Part, SharedCause, Voting, blocks_in
from sil_docs.reliability.methods import METHODS, calculate, total_of
from sil_docs.reliability.trips import spurious_trip_rate
from tests.reliability.designs import YEAR, group, pfd, tag
from tests.reliability.generated import MISSION, any_design, any_part, any_tags, any_vote, with_groups

SEEDS = range(int(os.environ.get("SIL_DOCS_TEST_SEEDS", "20")))
ROUNDING = 1 - 1e-7


def exact(design):
    return calculate(design, "exact").total.pfd_avg


def doubled(hours):
    return hours and 2 * hours


WORSE_DEVICE = {
    "DU rate": lambda p: replace(p, du=p.du * 1.5),
    "DD rate": lambda p: replace(p, dd=p.dd * 1.5),
    "coverage": lambda p: replace(p, coverage=p.coverage * 0.8),
    "interval": lambda p: replace(p, interval=2 * p.interval),
    "MTTR": lambda p: replace(p, mttr=2 * p.mttr),
    "MRT": lambda p: replace(p, mrt=p.mrt + 24),
    "extended interval": lambda p: replace(p, extended_interval=doubled(p.extended_interval)),
    "extended coverage": lambda p: replace(p, extended_coverage=p.extended_coverage * 0.9),
    "no extended test": lambda p: replace(p, extended_interval=None),
    "replacement": lambda p: replace(p, replacement=doubled(p.replacement)),
    "no replacement": lambda p: replace(p, replacement=None),
    "fixed PFD": lambda p: replace(p, fixed_pfd=p.fixed_pfd * 1.5 + 1e-5),
}
WORSE_GROUP = {
    "deviation alarm": lambda g: replace(g, deviation_coverage=g.deviation_coverage / 2),
    "no deviation alarm": lambda g: replace(g, deviation_coverage=0.0),
    "faults to trip": lambda g: replace(g, trip_on_faults=g.trip_on_faults and g.trip_on_faults + 1),
    "no trip": lambda g: replace(g, trip_on_faults=None),
    "fixed PFD": lambda g: replace(g, fixed_pfd=g.fixed_pfd * 1.5 + 1e-5),
}


def like_vote(chance):
    """One that the closed equations can take, unless it has a fixed PFD inside a redundant vote."""
    chain = [any_part(chance.choice) for _ in range(chance.randint(1, 2))]
    if chance.random() < 0.7:
        chain = [replace(part, fixed_pfd=0.0) for part in chain]
    if chance.random() < 0.3:
        chain = [replace(part, coverage=1.0, partial_interval=None) for part in chain]
    vote = any_vote(chance, [tag(*chain) for _ in range(chance.randint(1, 4))])
    return Design({"sensors": replace(vote, deviation_coverage=0.0, trip_on_faults=None)}, MISSION)


@pytest.mark.parametrize("change", WORSE_DEVICE)
def test_one_worse_tag_never_lowers_pfd(change):
    for seed in SEEDS:
        chance = Random(seed)
        design = any_design(chance)
        chosen = chance.choice(list(design.channels))
        if change == "interval":  # a longer interval may bring staggered members into step, as the manual says
            design = design.with_parts(lambda p: replace(p, first_tests=()))
        worse = design.with_tags(lambda name, p, chosen=chosen: WORSE_DEVICE[change](p) if name == chosen else p)
        assert exact(worse) >= exact(design) * ROUNDING, seed


@pytest.mark.parametrize("change", WORSE_DEVICE)
def test_worse_devices_never_lower_pfd_in_any_method(change):
    for seed in SEEDS:
        design = (like_vote if seed % 2 else any_design)(Random(seed))
        worse = design.with_parts(WORSE_DEVICE[change])
        for method in METHODS:
            before, after = calculate(design, method).total, calculate(worse, method).total
            assert not (before and after) or after.pfd_avg >= before.pfd_avg * ROUNDING, (seed, method)


@pytest.mark.parametrize("change", WORSE_GROUP)
def test_worse_groups_never_lower_pfd(change):
    for seed in SEEDS:
        design = any_design(Random(seed))
        assert exact(with_groups(design, WORSE_GROUP[change])) >= exact(design) * ROUNDING, seed


def test_a_shared_cause_never_lowers_pfd():
    for seed in SEEDS:
        design = any_design(Random(seed))
        stronger = tuple(cause._replace(beta=2 * cause.beta) for cause in design.shared_causes)
        assert exact(design) >= exact(replace(design, shared_causes=())) * ROUNDING, seed
        assert exact(replace(design, shared_causes=stronger)) >= exact(design) * ROUNDING, seed


def _no_extended_test(design):
    return design.with_parts(lambda p: replace(p, extended_interval=None, first_tests=()))


def _no_replacement(design):
    return design.with_parts(lambda p: replace(p, replacement=None))


def _no_fault_to_count(design):
    return with_groups(design, WORSE_GROUP["no trip"]).with_parts(lambda p: replace(p, dd=0.0, sd=0.0))


# How to take a key out of a design, and how to put it back at its neutral value.
NEUTRAL = {
    "extended test that finds no more, at a proof test": (
        _no_extended_test,
        lambda d: d.with_parts(lambda p: replace(p, extended_interval=2 * YEAR, extended_coverage=p.coverage)),
    ),
    "extended test when the mission ends": (
        _no_extended_test,
        lambda d: d.with_parts(lambda p: replace(p, extended_interval=MISSION)),
    ),
    "replacement when the mission ends": (
        _no_replacement,
        lambda d: d.with_parts(lambda p: replace(p, replacement=MISSION)),
    ),
    "shared cause with a beta of 0": (
        lambda d: d,
        lambda d: replace(d, shared_causes=(*d.shared_causes, SharedCause(tuple(d.channels), 0.0))),
    ),
    "trip on faults that are never detected": (
        _no_fault_to_count,
        lambda d: with_groups(d, lambda g: replace(g, trip_on_faults=1)),
    ),
}


@pytest.mark.parametrize("key", NEUTRAL)
def test_a_neutral_value_changes_nothing(key):
    remove, add = NEUTRAL[key]
    for seed in SEEDS:
        without = remove((like_vote if seed % 2 else any_design)(Random(seed)))
        neutral = add(without)
        assert spurious_trip_rate(neutral) == approx(spurious_trip_rate(without), rel=1e-9, abs=0), seed
        for method in METHODS:
            one, two = calculate(without, method).total, calculate(neutral, method).total
            if one:
                assert two, (seed, method)
                assert (two.pfd_avg, two.pfh or 0) == approx((one.pfd_avg, one.pfh or 0), rel=1e-6, abs=0), seed


def test_a_tag_in_two_groups_is_never_better_than_in_one():
    for seed in SEEDS:
        chance = Random(seed)
        a, b, c = any_tags(chance, 3)
        # A trip of one group also ends the danger in the other, so no group trips here.
        first, second = (replace(any_vote(chance, [a, other], 1), trip_on_faults=None) for other in (b, c))
        both = pfd(group(2, first, second), mission=MISSION)
        assert both >= max(pfd(first, mission=MISSION), pfd(second, mission=MISSION)) * ROUNDING, seed
        # In each of these, A alone defeats the function, and no reading deviates from A's where it does.
        for block in (group(2, a, first), replace(first, members=(a, a))):
            assert pfd(block, mission=MISSION) >= pfd(a, mission=MISSION) * ROUNDING, seed


def test_a_vote_is_never_better_than_members_that_defeat_it():
    for seed in SEEDS:
        chance = Random(seed)
        n = chance.randint(3, 4)
        vote = any_vote(chance, any_tags(chance, n), chance.randint(2, n - 1))
        if vote.trip_on_faults:  # a further member may show a common fault, and so trip the plant
            vote = replace(vote, beta_d=0.0)
        whole = pfd(vote, mission=MISSION)
        for members in combinations(vote.members, vote.failures_to_defeat):
            assert whole >= pfd(replace(vote, m=1, members=members), mission=MISSION) * ROUNDING, seed


def test_a_failed_tag_never_lowers_the_pfd_of_like_members():
    for seed in SEEDS:
        chance = Random(seed)
        device = any_part(chance.choice)
        design = Design({"sensors": any_vote(chance, [tag(device) for _ in range(chance.randint(2, 4))])}, MISSION)
        left = with_tags_failed(design, [chance.choice(list(design.channels))])
        assert left is None or exact(left) >= exact(design) * ROUNDING, seed


def test_cut_sets_bound_exact_from_above():
    for seed in SEEDS:
        design = any_design(Random(seed))
        assert calculate(design, "cut-sets").total.pfd_avg >= exact(design) * ROUNDING, seed


def _is_known_to_overstate(design, method):
    """By the published equations themselves, whatever the further keys are."""
    hft = fault_tolerance(design.subsystems["sensors"])
    if exact(design) > 0.1:
        return True  # they add probabilities
    if method == "isa-tr84":
        return any(
            isinstance(b, Voting) and b.beta and not b.redundant for b in blocks_in(design.subsystems["sensors"])
        )
    # Annex B takes one mean down time for all kinds of failure, and multiplies it.
    return hft > 1 or any(part.dd for part in design.parts)


@pytest.mark.parametrize("method", ["iec-61508-6", "isa-tr84"])
def test_closed_equations_refuse_or_say_what_they_leave_out_or_are_close(method):
    answered = 0
    for seed in SEEDS:
        for design in (like_vote(Random(seed)), any_design(Random(seed))):
            found = calculate(design, method)
            if found.total is None:
                assert found.refusals, seed
            elif not found.notes(low_demand=True):
                ratio = found.total.pfd_avg / exact(design)
                assert ratio >= 0.9, seed
                assert ratio <= 1.25 or _is_known_to_overstate(design, method), seed
            answered += found.total is not None
    assert answered


@pytest.mark.parametrize("seed", range(5))
def test_a_search_sees_the_very_pfd_that_is_verified(seed):
    design = any_design(Random(seed))
    bypass = BypassForTest(None, frozenset({"XV"}), 4.0)
    design = replace(
        design,
        subsystems={**design.subsystems, "final_elements": Channel("XV", (Part("valve", 2e-6, YEAR),))},
        bypasses=(bypass,),
    )
    assert total_of(design, "exact", with_pfh=False).pfd_avg == calculate(design, "exact").total.pfd_avg
