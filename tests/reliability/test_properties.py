"""What must hold for any design."""

from dataclasses import replace
from itertools import product
from math import isfinite, prod

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from sil_docs.reliability.architecture import fault_tolerance
from sil_docs.reliability.breakdown import breakdown
from sil_docs.reliability.design import Channel, Design, Voting, channels_in
from sil_docs.reliability.methods import METHODS, calculate
from sil_docs.reliability.trips import spurious_trip_rate
from tests.reliability.designs import MONTH, YEAR, group, moon, part, pfd, result, tag

MISSION = 8 * YEAR
one_of = st.sampled_from
betas = one_of([0.0, 0.02, 0.1, 0.5])
parts = st.builds(
    part,
    device=one_of("xy"),
    du=one_of([0.0, 1e-8, 3e-7, 2e-6, 4e-5]),
    interval=one_of([YEAR / 2, YEAR, 2 * YEAR]),
    dd=one_of([0.0, 5e-6]),
    sd=one_of([0.0, 1e-6]),
    coverage=one_of([1.0, 0.9, 0.6]),
    partial_interval=one_of([None, 3 * MONTH]),
    partial_coverage=one_of([0.3, 0.7]),
    first_tests=one_of([(), (), (2 * MONTH,)]),
    mttr=one_of([8.0, 72.0]),
    mrt=one_of([0.0, 24.0]),
)
tags = st.lists(parts, min_size=1, max_size=2).map(lambda chain: tag(*chain))


@st.composite
def structures(draw):
    """Nested votes of unlike members, in which tags repeat."""
    pool = draw(st.lists(tags, min_size=2, max_size=5))

    def block(depth):
        members = [
            block(depth - 1) if depth and draw(st.booleans()) else draw(one_of(pool))
            for _ in range(draw(st.integers(2, 3)))
        ]
        return group(draw(st.integers(1, len(members))), *members, beta=draw(betas))

    return block(1)


@st.composite
def like_votes(draw):
    chain, n = draw(st.lists(parts, min_size=1, max_size=2)), draw(st.integers(1, 4))
    m = draw(st.integers(1, n))
    k = draw(one_of([None, 0.98])) if (m, n) == (1, 2) else None
    return group(m, *(tag(*chain) for _ in range(n)), beta=draw(betas), k=k)


WORSE = {
    "DU rate": lambda p: replace(p, du=p.du * 1.5 + 1e-9),
    "DD rate": lambda p: replace(p, dd=p.dd * 1.5 + 1e-9),
    "coverage": lambda p: replace(p, coverage=p.coverage * 0.8),
    "interval": lambda p: replace(p, interval=2 * p.interval),
}


@pytest.mark.parametrize("change", WORSE)
@given(st.one_of(structures(), like_votes()))
def test_worse_devices_never_lower_pfd(change, block):
    design = Design({"sensors": block}, MISSION)
    for method in METHODS:
        before, after = (calculate(d, method).total for d in (design, design.with_parts(WORSE[change])))
        assert not (before and after) or after.pfd_avg >= before.pfd_avg * (1 - 1e-7), method


@pytest.mark.parametrize("change", WORSE)
@given(structures(), st.data())
def test_one_worse_tag_never_lowers_pfd(change, block, data):
    design = Design({"sensors": block}, MISSION)
    chosen = data.draw(one_of(sorted(design.channels)))
    worse = design.with_tags(lambda name, p: WORSE[change](p) if name == chosen else p)
    assert calculate(worse, "exact").total.pfd_avg >= pfd(block, mission=MISSION) * (1 - 1e-7)


@given(st.one_of(structures(), like_votes()), st.randoms(use_true_random=False))
def test_member_order_never_matters(block, chance):
    def shuffled(block):
        if isinstance(block, Channel):
            return Channel(block.tag, block.parts[::-1])
        return replace(block, members=tuple(map(shuffled, chance.sample(block.members, len(block.members)))))

    other = shuffled(block)
    for method in METHODS:
        one, two = (result(b, method, MISSION).total for b in (block, other))
        assert (one is None) == (two is None), method
        if one:
            assert (one.pfd_avg, one.pfh or 0) == approx((two.pfd_avg, two.pfh or 0), rel=1e-9, abs=1e-30), method
    assert fault_tolerance(block) == fault_tolerance(other)
    assert spurious_trip_rate(Design({"sensors": block})) == approx(spurious_trip_rate(Design({"sensors": other})))


@given(st.integers(1, 6), st.integers(0, 3), betas)
def test_the_methods_converge(m, spare, beta):
    def spread(x):
        # isa-tr84 alone adds common cause to a vote without redundancy.
        block = moon(f"{m}oo{m + spare}", part(x / YEAR), beta=beta if spare else 0.0)
        figures = [pfd(block, method) for method in METHODS]
        return max(figures) / min(figures) - 1

    assert spread(1e-6) < 1e-4
    assert spread(1e-6) < spread(1e-4) < spread(1e-2)


@given(structures())
def test_cut_sets_bound_exact_from_above(block):
    assert pfd(block, "cut-sets", MISSION) >= pfd(block, mission=MISSION) * (1 - 1e-9)


@given(tags, tags, tags, betas, betas)
def test_a_tag_in_two_groups_is_never_better_than_in_one(a, b, c, beta, other_beta):
    def figure(block):
        return pfd(block, mission=MISSION)

    first, second = group(1, a, b, beta=beta), group(1, a, c, beta=other_beta)
    assert figure(group(2, first, second)) >= max(figure(first), figure(second)) * (1 - 1e-7)
    # In each of these, A alone defeats the function.
    for block in (group(2, a, first), group(1, a, a, beta=beta), group(1, group(2, a, b), group(2, a, c), beta=beta)):
        assert figure(block) >= figure(a) * (1 - 1e-7)
        assert fault_tolerance(block) == 0


@given(structures())
def test_the_diagram_agrees_with_a_truth_table(block):
    def plain(block):
        if isinstance(block, Channel):  # down with the constant probability x / (1 + x)
            return Channel(block.tag, (part(0.0, dd=block.parts[0].mttr / 100, mttr=1.0),))
        return Voting(block.m, tuple(map(plain, block.members)), 0.0, 0.0)

    def works(block, failed):
        if isinstance(block, Channel):
            return block.tag not in failed
        return sum(works(member, failed) for member in block.members) >= block.m

    down = {c.tag: c.parts[0].dd / (1 + c.parts[0].dd) for c in channels_in(plain(block))}
    states = [{t for t, bit in zip(down, bits, strict=True) if bit} for bits in product((0, 1), repeat=len(down))]
    failing = [state for state in states if not works(block, state)]
    assert pfd(plain(block)) == approx(sum(prod(q if t in s else 1 - q for t, q in down.items()) for s in failing))
    assert fault_tolerance(block) == min(map(len, failing)) - 1


@given(structures(), st.booleans())
def test_the_breakdown_adds_up(block, low_demand):
    found = breakdown(Design({"sensors": block}, MISSION), low_demand=low_demand)
    assert sum(found.time_in_band.values()) == approx(1)
    assert all(map(isfinite, found.pfd))
    if pfd(block, mission=MISSION):
        assert sum(item.share for item in found.contributions) == approx(1)


def test_a_neighbours_staggered_test_does_not_serve_a_repeated_tag():
    a, early = tag(part(1e-5)), tag(part(1e-9, first_tests=(YEAR / 2,)))
    late = tag(part(1e-9))
    shared = tag(part(1e-5, first_tests=(YEAR / 12,)))
    for single in (a, shared):
        assert pfd(group(1, group(2, single, early), group(2, single, late), beta=0.5)) >= pfd(single)


def test_a_member_out_of_step_does_not_stagger_the_common_cause():
    """With beta 1 only the common cause is left. Tests every 9 months do not fall at the end of every year."""
    pair = group(1, tag(part(interval=9 * MONTH)), tag(part(first_tests=(YEAR / 2,))), beta=1.0)
    assert pfd(pair) == approx(pfd(tag(part())))
