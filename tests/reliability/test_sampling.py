"""The sampler is the model of `exact`: each draw equals `exact` on the design with the rates of that draw."""

import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from sil_docs.reliability.design import BypassForTest, CannotCalculate, Channel, Design, Part, SharedCause, Voting
from sil_docs.reliability.draws import as_number
from sil_docs.reliability.exact import exact
from sil_docs.reliability.lognormal import RateRange, drawn_rates
from sil_docs.reliability.sampling import sample
from tests.reliability.designs import MONTH, YEAR, group, moon, part, tag

DRAWS = 4


def varied_design(seed):
    chance = random.Random(seed)

    def sometimes(*values, otherwise=None):
        return chance.choice(values) if chance.random() < 0.3 else otherwise

    def device(name):
        du = 10 ** chance.uniform(-7, -5.3)
        return Part(
            name,
            du,
            YEAR,
            dd=sometimes(3e-6, otherwise=0.0),
            sd=1e-6,
            mttr=24.0,
            mrt=sometimes(72.0, otherwise=0.0),
            fixed_pfd=sometimes(1e-3, otherwise=0.0),
            du_range=None if name == "fixed" else RateRange(du / 8, du * 5),
        )

    devices = [device(name) for name in ("a", "b", "c", "fixed")]

    def in_service(device):
        count = sometimes(2, 3, otherwise=1)
        points = device.du_range and RateRange(count * device.du_range.lower, count * device.du_range.upper)
        return replace(
            device,
            du=count * device.du,
            du_range=points,
            interval=sometimes(2 * YEAR, otherwise=YEAR),
            coverage=sometimes(0.7, otherwise=1.0),
            first_tests=sometimes((YEAR / 2,), otherwise=()),
            partial_interval=sometimes(6 * MONTH),
            partial_coverage=0.5,
            extended_interval=sometimes(2 * YEAR, 2.5 * YEAR),
            extended_coverage=0.9,
            replacement=sometimes(3 * YEAR),
        )

    channels = []

    def channel(like):
        if channels and chance.random() < 0.15:
            return chance.choice(channels)  # a repeated tag
        chain = like or tuple(in_service(each) for each in chance.sample(devices, chance.choice((1, 1, 2))))
        channels.append(Channel(f"T{len(channels)}", chain))
        return channels[-1]

    def vote(may_nest):
        m, n = chance.choice(((1, 1), (1, 2), (1, 2), (2, 2), (2, 3), (2, 3), (1, 3), (2, 4)))
        like = sometimes(tuple(in_service(each) for each in devices[:2]))
        members = [vote(False) if may_nest and chance.random() < 0.15 else channel(like) for _ in range(n)]
        if (m, n) == (1, 2) and chance.random() < 0.4:
            return Voting(m, tuple(members), 0.05, 0.02, comparison_coverage=0.9)
        return Voting(
            m,
            tuple(members),
            beta=chance.choice((0.0, 0.05, 0.1)),
            beta_d=0.02,
            deviation_coverage=sometimes(0.8, otherwise=0.0),
            trip_on_faults=sometimes(min(n, 2)),
            fixed_pfd=sometimes(1e-4, otherwise=0.0),
        )

    subsystems = {"sensors": vote(True), "final_elements": vote(False)}
    tags = tuple(each.tag for each in channels)
    bypasses = sometimes((BypassForTest(None, frozenset(tags), 4.0),), otherwise=())
    causes = sometimes((SharedCause((tags[0], tags[-1]), 0.1),), otherwise=())
    return Design(subsystems, 4 * YEAR, bypasses, shared_causes=causes)


def at_draw(design, number):
    def with_rate(part):
        if part.du_range is None:
            return part
        return replace(part, du=float(drawn_rates(part.device, part.du_range, DRAWS)[number]))

    return design.with_parts(with_rate)


def assert_each_draw_equals_exact(design, within):
    drawn = sample(design, with_pfh=True, counts=(DRAWS,))
    by_exact = [exact(at_draw(design, number)).total for number in range(DRAWS)]
    assert drawn.pfd_avg.tolist() == approx([figures.pfd_avg for figures in by_exact], rel=within, abs=0)
    assert drawn.pfh.tolist() == approx([figures.pfh for figures in by_exact], rel=within, abs=0)


@pytest.mark.parametrize("seed", range(50))
def test_each_draw_equals_exact(seed):
    assert_each_draw_equals_exact(varied_design(seed), within=1e-6)


@pytest.mark.parametrize(
    "block",
    [
        moon("2oo16", part(du_range=RateRange(1e-7, 1e-5))),
        moon("1oo2", part(du_range=RateRange(1e-5, 2e-3)), beta=0.1),
        moon("2oo3", part(du=0.0, du_range=RateRange(1e-6, 1e-6)), beta=0.1),
        group(1, tag(part(du_range=RateRange(1e-7, 1e-5))), tag(part(du=0.0, device="sound")), tag(), beta=0.1),
    ],
    ids=["a high order", "nearly always down", "held at its bound", "a member that never fails"],
)
def test_each_draw_equals_exact_at_the_edges(block):
    assert_each_draw_equals_exact(Design({"sensors": block}), within=1e-3)


def test_a_large_design_gets_fewer_draws_or_none():
    def valves(partial_interval):
        valve = part(du_range=RateRange(1e-8, 1e-7), partial_interval=partial_interval, partial_coverage=0.5)
        return Design({"sensors": moon("40oo40", valve)}, 20 * YEAR)

    assert len(sample(valves(MONTH), with_pfh=False, counts=(5000, 10)).pfd_avg) == 10
    with pytest.raises(CannotCalculate, match="too large"):
        sample(valves(24.0), with_pfh=False)


def test_code_that_would_lose_the_draws_stops():
    rate = as_number(np.array([1e-6, 2e-6]))
    for loses_them in (float, np.log, lambda number: min(number, 1.0)):
        with pytest.raises(TypeError):
            loses_them(rate)
