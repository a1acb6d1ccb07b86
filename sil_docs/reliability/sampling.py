"""The method `exact` for many draws of the rates at once.

The drawn rates go through the same fault tree as stated ones, as `draws.Draws`. What is a curve over time in `exact`
is a table here, with a row for each time and a column for each draw.
"""

from dataclasses import dataclass, replace
from math import ceil
from typing import NamedTuple

import numpy as np

from sil_docs.reliability.design import CannotCalculate, Design, Part
from sil_docs.reliability.draws import PerDraw, as_number, values_of
from sil_docs.reliability.events import dangerous_modes
from sil_docs.reliability.exact import failure_frequency, pfd_with_bypass, pfh_from_frequency
from sil_docs.reliability.exposure import Exposure
from sil_docs.reliability.fault_tree import FaultTree, fault_tree
from sil_docs.reliability.lognormal import drawn_rates
from sil_docs.reliability.timeline import Curve, TimeGrid, piece_edges, points_between

# A SIF gets the most draws that its size allows. The size decides, and not a clock, so every machine gives one result.
DRAW_COUNTS = (5000, 2000, 1000, 500, 200, 100)
_MOST_VALUES = 150_000_000  # size x times x draws: this bounds the time that it takes
_MOST_VALUES_AT_ONCE = 12_000_000  # and this bounds the memory
_VALUES_IN_A_TABLE = 20_000  # a small table stays in the processor's cache
_WORK_OF_A_PFH = 2  # times that of a PFDavg
_MOST_CUTS = 8  # beyond this the SIF is down nearly all the time, and the curve is flat again
_TOO_LARGE = f"its structure times its tests is too large for {DRAW_COUNTS[-1]} draws"


@dataclass(frozen=True)
class Sample:
    pfd_avg: PerDraw
    pfh: PerDraw | None  # per hour; None where it was not asked for


class _Averaging(NamedTuple):
    """As `timeline.averaging_points`, but as columns."""

    times: Curve
    weights: Curve


def sample(design: Design, *, with_pfh: bool, counts: tuple[int, ...] = DRAW_COUNTS) -> Sample:
    """The figures of the whole function in each draw. One draw for a kind of device serves all its tags.

    It raises CannotCalculate where the design is past a limit.
    """
    # With every rate at its upper point, no failure mode is missing because its stated rate is 0.
    at_upper = fault_tree(design.with_parts(at_upper_rate))
    averaging = _averaging(design, at_upper)
    count = _most_draws(at_upper, len(averaging.times), counts, with_pfh=with_pfh)
    drawn = with_drawn_rates(design, count)
    try:
        figures = _averages(fault_tree(drawn), averaging, count, with_pfh=with_pfh)
    finally:
        dangerous_modes.cache_clear()  # or the draws of every SIF would stay in memory
    return replace(figures, pfd_avg=pfd_with_bypass(figures.pfd_avg, design.bypassed()))


def at_lower_rate(part: Part) -> Part:
    return replace(part, du=part.du_range.lower) if part.du_range else part


def at_upper_rate(part: Part) -> Part:
    return replace(part, du=part.du_range.upper) if part.du_range else part


def with_drawn_rates(design: Design, count: int) -> Design:
    """A copy in which each λDU that has bounds is `count` draws."""
    draws = {}
    for device, points in {(part.device, part.du_range) for part in design.parts}:
        if points and points.has_spread:
            draws[device, points] = as_number(drawn_rates(device, points, count))

    def with_draws(part: Part) -> Part:
        if part.du_range is None:
            return part
        return replace(part, du=draws.get((part.device, part.du_range), part.du_range.upper))

    return design.with_parts(with_draws)


def _averaging(design: Design, at_upper: FaultTree) -> _Averaging:
    """Times that serve all draws. They are fewer than `exact` takes, since 0.1% is close enough for a draw."""
    edges = piece_edges(at_upper, design.mission)
    # Each piece is cut until rate x time is at most 2 in nineteen of twenty draws.
    channels = with_drawn_rates(design, DRAW_COUNTS[-1]).channels.values()
    hidden_rates = values_of(sum(part.du for channel in channels for part in channel.parts))
    cuts = ceil(np.quantile(hidden_rates, 0.95) * np.diff(edges).max() / 2)
    # Where k events must fail together, the curve rises as the k-th power of time, which takes k / 2 more points.
    order = at_upper.diagram.fewest_failures(at_upper.root, [1] * len(at_upper.events))
    times, weights = points_between(edges, cuts=max(1, min(cuts, _MOST_CUTS)), points=4 + order // 2)
    return _Averaging(times[:, np.newaxis], weights[:, np.newaxis])


def _size_of(tree: FaultTree) -> int:
    """How many tables it takes to calculate it: one for each node and failure mode, and three for each event."""
    distinct = {event.failure_modes for event in tree.events}  # equal events are worked out once
    return len(tree.diagram.used) + len(tree.events) + sum(2 + len(modes) for modes in distinct)


def _most_draws(tree: FaultTree, time_count: int, counts: tuple[int, ...], *, with_pfh: bool) -> int:
    work = _WORK_OF_A_PFH if with_pfh else 1
    for count in counts:
        values_at_one_time = _size_of(tree) * count
        if values_at_one_time <= _MOST_VALUES_AT_ONCE and values_at_one_time * time_count * work <= _MOST_VALUES:
            return count
    raise CannotCalculate(_TOO_LARGE)


def _averages(tree: FaultTree, averaging: _Averaging, count: int, *, with_pfh: bool) -> Sample:
    """The sums over time that `exact` takes, a few times at once."""
    rates = [values_of(sum(mode.rate for mode in event.failure_modes)) for event in tree.events]
    values_in_a_table = min(_VALUES_IN_A_TABLE, _MOST_VALUES_AT_ONCE // _size_of(tree))
    rows = max(1, values_in_a_table // count)
    pfd_avg = np.zeros(count)
    frequency = np.zeros(count)
    sum_of_rates = np.zeros(count)
    for first in range(0, len(averaging.times), rows):
        weights = averaging.weights[first : first + rows]
        down = Exposure(TimeGrid(averaging.times[first : first + rows])).down(tree)
        probabilities = tree.diagram.probabilities(down)
        pfd_avg += (probabilities[tree.root] * weights).sum(axis=0)
        if with_pfh:
            criticalities = tree.diagram.criticalities(tree.root, down, probabilities)
            frequency += failure_frequency(rates, [(1 - q) * weights for q in down], criticalities)
            if first == 0:
                sum_of_rates += sum(rates[event] for event in criticalities)
    pfd_avg = np.minimum(pfd_avg, 1.0)
    if not with_pfh:
        return Sample(pfd_avg, None)
    pfh = map(pfh_from_frequency, frequency.tolist(), pfd_avg.tolist(), sum_of_rates.tolist())
    return Sample(pfd_avg, np.array(list(pfh)))
