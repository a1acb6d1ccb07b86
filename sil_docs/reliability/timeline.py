"""The times at which a fault tree is evaluated, and each event's exposure at those times."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache, lru_cache
from math import ceil, lcm, log1p

import numpy as np
from numpy.typing import NDArray

from sil_docs.reliability.design import CannotCalculate
from sil_docs.reliability.fault_tree import Event, FaultTree, Schedule, Share

Curve = NDArray[np.float64]

MOST_TESTS = 20_000
MOST_VALUES = 50_000_000  # nodes x times
_MOST_PERIODS = 50
_KEPT_UP_TO = 5000  # times in a grid that is worth keeping for the next SIF


def _schedules(events: Iterable[Event]) -> set[Schedule]:
    return {share.schedule for event in events for share in event.shares if share.schedule is not None}


def _series(schedules: Iterable[Schedule]) -> set[tuple[float, float]]:
    """Each series of renewals, as its first time and its interval."""
    proofs = {(start + s.mrt, s.interval) for s in schedules if s.interval for start in s.starts}
    return proofs | {(s.partial_interval + s.mrt, s.partial_interval) for s in schedules if s.partial_interval}


def test_times(tree: FaultTree, mission: float | None) -> Curve:
    """The ends of the pieces on which the curve is smooth: from new to the end of the mission.

    Without a mission time all tests are perfect, and one common period of them, once all have begun, stands for any.
    """
    return _test_times(frozenset(_schedules(tree.events)), mission)


@lru_cache(maxsize=256)
def _test_times(schedules: frozenset[Schedule], mission: float | None) -> Curve:
    series = _series(schedules)
    if mission is not None or not series:
        begin, end = 0.0, mission or 1.0
    else:
        begin = max((first for first, interval in series if first != interval), default=0.0)
        period = lcm(*(max(1, round(Fraction(interval) * 3600)) for _, interval in series))
        end = begin + min(period, _MOST_PERIODS * 3600 * max(interval for _, interval in series)) / 3600
    if max((end / interval for _, interval in series), default=0) <= MOST_TESTS:
        due = (np.arange(first, end, interval) for first, interval in series if first < end)
        tests = np.concatenate([[begin, end], *due])
        times = np.unique(tests[(tests >= begin) & (tests <= end)])
        if len(times) <= MOST_TESTS:
            return times
    raise CannotCalculate(f"it is past the limit of {MOST_TESTS:,} test times in the mission")


@cache
def _gauss(points: int) -> tuple[Curve, Curve]:
    nodes, weights = np.polynomial.legendre.leggauss(points)
    return (nodes + 1) / 2, weights / 2


class Grid:
    """Times, and the age of a hidden failure at each. SIFs that are tested alike share one."""

    def __init__(self, times: Curve) -> None:
        self.times = times
        self._ages: dict[Schedule, Curve] = {}

    def age(self, schedule: Schedule) -> Curve:
        """The time since new, or since the last test whose repairs are finished."""
        if schedule not in self._ages:
            age = self.times
            for first, interval in _series([schedule]):
                since = (self.times - first) % interval + schedule.mrt
                age = np.minimum(age, np.where(self.times < first, self.times, since))
            self._ages[schedule] = age
        return self._ages[schedule]


def averaging_points(tree: FaultTree, mission: float | None) -> tuple[Grid, Curve]:
    """Times, and weights that sum to 1: Gauss points on each piece, enough for the order of the structure."""
    schedules = frozenset(_schedules(tree.events))
    edges = _test_times(schedules, mission)
    fastest = sum(share.rate for event in tree.events for share in event.shares if share.schedule is not None)
    # A curve that bends much between two tests is cut into more pieces.
    cuts = max(1, min(ceil(fastest * float((edges[1:] - edges[:-1]).max()) / 2), 200))
    points = min(4 + len(tree.events) // 4, 16)
    count = (len(edges) - 1) * cuts * points
    if count * len(tree.diagram.used) > MOST_VALUES:
        raise CannotCalculate(f"its structure times its tests is past the limit of {MOST_VALUES:,} values")
    return (_points if count <= _KEPT_UP_TO else _points.__wrapped__)(schedules, mission, cuts, points)


@lru_cache(maxsize=256)
def _points(schedules: frozenset[Schedule], mission: float | None, cuts: int, points: int) -> tuple[Grid, Curve]:
    edges = _test_times(schedules, mission)
    edges = np.append((edges[:-1, None] + np.diff(edges)[:, None] * np.arange(cuts) / cuts).ravel(), edges[-1])
    widths, (nodes, weights) = np.diff(edges)[:, None], _gauss(points)
    return Grid((edges[:-1, None] + widths * nodes).ravel()), (widths * weights).ravel() / (edges[-1] - edges[0])


class Exposure:
    """Rate x time at risk, for the events of one tree. Equal events are worked out once."""

    def __init__(self, grid: Grid, *, linear: bool = False) -> None:
        self.grid, self.linear = grid, linear
        self._known: dict[tuple[Share, ...], Curve] = {}

    def of(self, shares: tuple[Share, ...]) -> Curve:
        """H, such that the event is down with probability 1 - exp(-H)."""
        if shares not in self._known:
            constant = 0.0
            rates: dict[Schedule, float] = {}
            for share in shares:
                if share.schedule is None:  # down with probability x / (1 + x)
                    constant += share.rate * share.mttr if self.linear else log1p(share.rate * share.mttr)
                else:
                    rates[share.schedule] = rates.get(share.schedule, 0.0) + share.rate
            total = np.full(len(self.grid.times), constant)
            for schedule, rate in rates.items():
                total += rate * self.grid.age(schedule)
            self._known[shares] = total
        return self._known[shares]

    def down(self, tree: FaultTree) -> list[Curve]:
        known = {shares: -np.expm1(-self.of(shares)) for shares in {event.shares for event in tree.events}}
        return [known[event.shares] for event in tree.events]
