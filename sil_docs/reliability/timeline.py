"""The times at which a fault tree is evaluated, in hours from new.

The probability of failure is a sawtooth: it rises smoothly, and drops each time a test and its repair are finished.
So the mission is cut into pieces at those times, and each piece is averaged with a few Gauss-Legendre points.
That is a standard rule of integration: a weighted sum of the curve's values at fixed positions in the piece.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache, lru_cache
from math import ceil, lcm
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sil_docs.reliability.design import CannotCalculate
from sil_docs.reliability.events import Schedule
from sil_docs.reliability.fault_tree import FaultTree

Curve = NDArray[np.float64]  # one value for each time

MOST_TESTS = 20_000
MOST_VALUES = 50_000_000  # nodes x times
_TOO_MANY_TESTS = f"it is past the limit of {MOST_TESTS:,} test times in the mission"
_TOO_MANY_VALUES = f"its structure times its tests is past the limit of {MOST_VALUES:,} values"
_MOST_INTERVALS_IN_A_PERIOD = 50
_MOST_CUTS = 200
_MOST_GAUSS_POINTS = 16
_KEPT_UP_TO = 5000  # times in a grid that is worth keeping for the next SIF
_SECONDS_PER_HOUR = 3600


class _Renewals(NamedTuple):
    """A series of times at which a test and its repair are finished: the first, and then one every interval."""

    first: float
    interval: float


def _renewals_of(schedules: Iterable[Schedule]) -> set[_Renewals]:
    renewals = set()
    for schedule in schedules:
        if schedule.interval:
            for start in schedule.starts:
                renewals.add(_Renewals(start + schedule.mrt, schedule.interval))
        for interval in (schedule.partial_interval, schedule.extended_interval, schedule.replacement):
            if interval:
                renewals.add(_Renewals(interval + schedule.mrt, interval))
    return renewals


class TimeGrid:
    """Times, and the age of a hidden failure at each. SIFs that are tested alike share one."""

    def __init__(self, times: Curve) -> None:
        self.times = times
        self._ages: dict[Schedule, Curve] = {}

    def age(self, schedule: Schedule) -> Curve:
        """At each time, the hours since the last test whose repairs are finished, or else since new.

        With a test at 8760 h and an MRT of 8 h, the age rises to 8768 h and then drops to 8 h.
        Where there are several series of tests, the most recent test of any of them counts.
        """
        if schedule not in self._ages:
            since_new = self.times
            age = since_new
            for first, interval in _renewals_of([schedule]):
                since_test = (self.times - first) % interval + schedule.mrt
                by_this_series = np.where(self.times < first, since_new, since_test)
                age = np.minimum(age, by_this_series)
            self._ages[schedule] = age
        return self._ages[schedule]


def piece_edges(tree: FaultTree, mission: float | None) -> Curve:
    """The ends of the pieces on which the curve is smooth: the beginning, every renewal, and the end."""
    return _piece_edges(_schedules_in(tree), mission)


def _schedules_in(tree: FaultTree) -> frozenset[Schedule]:
    schedules = set()
    for event in tree.events:
        for mode in event.failure_modes:
            if mode.schedule is not None:
                schedules.add(mode.schedule)
    return frozenset(schedules)


@lru_cache(maxsize=256)
def _piece_edges(schedules: frozenset[Schedule], mission: float | None) -> Curve:
    renewals = _renewals_of(schedules)
    begin, end = _span_to_average(renewals, mission)
    all_series = [np.array([begin, end])]
    for first, interval in renewals:
        if end / interval > MOST_TESTS:
            raise CannotCalculate(_TOO_MANY_TESTS)
        if first < end:
            all_series.append(np.arange(first, end, interval))
    times = np.concatenate(all_series)
    is_in_span = (times >= begin) & (times <= end)
    edges = np.unique(times[is_in_span])  # sorted, and each time once
    if len(edges) > MOST_TESTS:
        raise CannotCalculate(_TOO_MANY_TESTS)
    return edges


def _span_to_average(renewals: set[_Renewals], mission: float | None) -> tuple[float, float]:
    """The beginning and end of the time over which PFD is averaged: from new to the end of the mission.

    A design has no mission time only if all its tests are perfect. Once every series of tests has begun, the curve
    then repeats, and one period of it is enough. For tests every 2 and every 3 years, that period is 6 years.
    """
    if mission:
        return 0.0, mission
    if not renewals:
        return 0.0, 1.0  # the curve is flat, so any span will do
    # A series whose first time is its interval repeats from new. Any other repeats only from its first time on.
    begin = max((first for first, interval in renewals if first != interval), default=0.0)
    return begin, begin + _common_period([series.interval for series in renewals])


def _common_period(intervals: list[float]) -> float:
    """The hours after which the pattern of tests repeats, to the second. A very long period is cut short."""
    in_seconds = [max(1, round(Fraction(interval) * _SECONDS_PER_HOUR)) for interval in intervals]
    longest_period = _MOST_INTERVALS_IN_A_PERIOD * _SECONDS_PER_HOUR * max(intervals)
    return min(lcm(*in_seconds), longest_period) / _SECONDS_PER_HOUR


def averaging_points(tree: FaultTree, mission: float | None) -> tuple[TimeGrid, Curve]:
    """Times, and weights that sum to 1. A curve's time average is the sum of its values there times the weights."""
    schedules = _schedules_in(tree)
    edges = _piece_edges(schedules, mission)
    cuts = _cuts_per_piece(tree, edges)
    # More events can fail together, which makes a curve of higher order, and that needs more points.
    points = min(4 + len(tree.events) // 4, _MOST_GAUSS_POINTS)
    time_count = (len(edges) - 1) * cuts * points
    if time_count * len(tree.diagram.used) > MOST_VALUES:
        raise CannotCalculate(_TOO_MANY_VALUES)
    if time_count <= _KEPT_UP_TO:
        return _kept_grid_and_weights(schedules, mission, cuts, points)
    return _grid_and_weights(schedules, mission, cuts, points)


def _cuts_per_piece(tree: FaultTree, edges: Curve) -> int:
    """A curve that bends much between two tests is cut further, until rate x time is at most 2 on each cut."""
    hidden_rate = 0.0
    for event in tree.events:
        for mode in event.failure_modes:
            if mode.schedule is not None:
                hidden_rate += mode.rate
    longest_piece = float((edges[1:] - edges[:-1]).max())
    cuts = ceil(hidden_rate * longest_piece / 2)
    return max(1, min(cuts, _MOST_CUTS))


def _grid_and_weights(
    schedules: frozenset[Schedule], mission: float | None, cuts: int, points: int
) -> tuple[TimeGrid, Curve]:
    times, weights = points_between(_piece_edges(schedules, mission), cuts, points)
    return TimeGrid(times), weights


def points_between(edges: Curve, cuts: int, points: int) -> tuple[Curve, Curve]:
    """Times and their weights, with each piece cut into `cuts` equal ones, and so many Gauss points on each."""
    edges = _cut_evenly(edges, cuts)
    starts, widths = starts_and_widths(edges)
    positions, gauss_weights = _gauss_legendre(points)
    times = (starts + widths * positions).ravel()
    weights = (widths * gauss_weights).ravel() / (edges[-1] - edges[0])
    return times, weights


# The same function, but it remembers its results. Large grids do not go through it, as they would fill the memory.
_kept_grid_and_weights = lru_cache(maxsize=256)(_grid_and_weights)


def starts_and_widths(edges: Curve) -> tuple[Curve, Curve]:
    """The start and the width of each piece, as two columns with a row for each piece.

    numpy combines a column with a list of positions from 0 to 1 into a table. For the edges 0, 10, 30 and the
    positions 0 and 0.5, `starts + widths * positions` has the rows (0, 5) and (10, 20). `ravel` joins the rows.
    """
    return edges[:-1, np.newaxis], np.diff(edges)[:, np.newaxis]


def _cut_evenly(edges: Curve, cuts: int) -> Curve:
    """The edges after every piece is cut into that many equal ones."""
    starts, widths = starts_and_widths(edges)
    new_starts = (starts + widths * np.arange(cuts) / cuts).ravel()
    return np.append(new_starts, edges[-1])


@cache
def _gauss_legendre(points: int) -> tuple[Curve, Curve]:
    """Positions from 0 to 1, and weights that sum to 1. Exact for a polynomial of a degree below 2 x points."""
    positions, weights = np.polynomial.legendre.leggauss(points)  # these span -1 to 1
    return (positions + 1) / 2, weights / 2
