"""What an exact PFDavg or PFH is made of: its course over time, its cut sets, and each device's part in it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sil_docs.model.sil import Sil, band_limit
from sil_docs.reliability.cut_sets import mean_product, minimal_cut_sets
from sil_docs.reliability.design import CannotCalculate, Design
from sil_docs.reliability.events import Event
from sil_docs.reliability.exposure import Exposure
from sil_docs.reliability.fault_tree import FaultTree, fault_tree
from sil_docs.reliability.timeline import Curve, TimeGrid, averaging_points, piece_edges, starts_and_widths

_LEADING_CUT_SETS = 10
_DRAWN_POINTS = 160  # for the whole curve, as far as the limits for each piece allow
_FEWEST_DRAWN_PER_PIECE = 2
_MOST_DRAWN_PER_PIECE = 24
_FEWEST_SAMPLES = 200
_MOST_SAMPLES = 2000
_MOST_SAMPLED_VALUES = 20_000_000  # nodes x samples
_GOLDEN_RATIO = 0.6180339887498949
_ALMOST_ZERO = 1e-300  # so that an event which cannot fail divides to 0


@dataclass(frozen=True)
class Contribution:
    event: Event
    device: str
    share: float  # of the SIF's PFDavg or PFH, from 0 to 1, once `_as_shares` has scaled it


class CutSetMean(NamedTuple):
    events: tuple[Event, ...]
    mean: float  # the time average of the probability that all of them are down


@dataclass(frozen=True)
class Breakdown:
    tree: FaultTree
    contributions: tuple[Contribution, ...]  # largest first
    cut_sets: tuple[CutSetMean, ...]  # the leading ones
    cut_set_count: int | None  # None where there are too many to list
    times: Curve
    pfd: Curve
    time_in_band: Mapping[Sil, float]

    @property
    def common_cause(self) -> float:
        """The share of the result that comes from common causes."""
        return sum(item.share for item in self.contributions if item.event.kind == "common cause")


def breakdown(design: Design, *, low_demand: bool = True) -> Breakdown:
    """The contributions are to PFDavg in low demand, and otherwise to PFH."""
    tree = fault_tree(design)
    grid, weights = averaging_points(tree, design.mission)
    exposure = Exposure(grid)
    down = exposure.down(tree)
    ranked = _ranked_cut_sets(tree, grid, down, weights)

    edges = piece_edges(tree, design.mission)
    # One pass through the diagram serves the chart and the samples for the time in each band.
    drawn_times, drawn_and_sampled = _times_to_show(tuple(edges.tolist()), _sample_count(tree))
    pfd = _pfd_at(tree, drawn_and_sampled)
    drawn_pfd = pfd[: len(drawn_times)]
    sampled_pfd = pfd[len(drawn_times) :]

    return Breakdown(
        tree=tree,
        contributions=_as_shares(_contributions(tree, exposure, down, weights, low_demand=low_demand)),
        cut_sets=tuple(ranked[:_LEADING_CUT_SETS]),
        cut_set_count=len(ranked) or None,
        times=drawn_times,
        pfd=drawn_pfd,
        time_in_band=_time_in_bands(sampled_pfd, design.bypassed()),
    )


def _ranked_cut_sets(tree: FaultTree, grid: TimeGrid, down: list[Curve], weights: Curve) -> list[CutSetMean]:
    """The most probable first. The list is empty where there are too many."""
    try:
        minimal = minimal_cut_sets(tree, tree.root, grid.times)
    except CannotCalculate:
        return []
    means = []
    for cut_set in minimal:
        events = tuple(tree.events[number] for number in cut_set)
        means.append(CutSetMean(events, mean_product(cut_set, down, weights)))
    return sorted(means, key=lambda cut_set: cut_set.mean, reverse=True)


def _contributions(
    tree: FaultTree, exposure: Exposure, down: list[Curve], weights: Curve, *, low_demand: bool
) -> list[Contribution]:
    """What each device of each event contributes, not yet scaled.

    An event is critical while its failure alone would fail the SIF. For PFDavg, a device contributes the mean
    probability that it is down while its event is critical. For PFH, it contributes the mean rate at which it fails
    while its event is critical. `critical` includes the averaging weights, so each `@` below gives a time average.
    """
    criticalities = tree.diagram.criticalities(tree.root, down, tree.diagram.probabilities(down))
    contributions = []
    for number in sorted(criticalities):
        event = tree.events[number]
        critical = criticalities[number] * weights
        for device in dict.fromkeys(mode.device for mode in event.failure_modes):
            own_modes = tuple(mode for mode in event.failure_modes if mode.device == device)
            if low_demand:
                # The event's probability is divided among its devices in proportion to their exposures.
                whole_exposure = np.maximum(exposure.of(event.failure_modes), _ALMOST_ZERO)
                own_part = exposure.of(own_modes) / whole_exposure
                size = critical @ (down[number] * own_part)
            else:
                failing = sum(mode.rate for mode in own_modes) * (1 - down[number])
                size = critical @ failing
            contributions.append(Contribution(event, device, max(0.0, float(size))))
    return contributions


def _as_shares(contributions: list[Contribution]) -> tuple[Contribution, ...]:
    """Scaled to sum to 1, and the largest first. Those that differ only by rounding error keep their order."""
    total = sum(item.share for item in contributions) or 1.0
    scaled = [replace(item, share=item.share / total) for item in contributions]
    return tuple(sorted(scaled, key=lambda item: round(item.share, 9), reverse=True))


def _pfd_at(tree: FaultTree, grid: TimeGrid) -> Curve:
    down = Exposure(grid).down(tree)
    pfd: Curve = tree.diagram.probabilities(down)[tree.root]
    return pfd


@lru_cache(maxsize=32)  # SIFs that are tested alike share these
def _times_to_show(edges: tuple[float, ...], samples: int) -> tuple[Curve, TimeGrid]:
    """The times to draw, and a grid of those followed by the samples."""
    drawn = _times_to_draw(np.array(edges))
    return drawn, TimeGrid(np.concatenate([drawn, _sample_times(np.array(edges), samples)]))


def _times_to_draw(edges: Curve) -> Curve:
    """From just after each test to just before the next, so that a chart shows both sides of every drop."""
    starts, widths = starts_and_widths(edges)
    per_piece = _DRAWN_POINTS // len(widths)
    per_piece = max(_FEWEST_DRAWN_PER_PIECE, min(per_piece, _MOST_DRAWN_PER_PIECE))
    # Squaring crowds the points just after a test, where the curve is steepest on the chart's log scale.
    positions = np.linspace(0, 1, per_piece) ** 2
    just_inside = np.clip(positions, 1e-6, 1 - 1e-6)  # exactly at a test, a point could fall on either side of the drop
    return (starts + widths * just_inside).ravel()


def _sample_count(tree: FaultTree) -> int:
    count = _MOST_SAMPLED_VALUES // len(tree.diagram.used)
    return max(_FEWEST_SAMPLES, min(count, _MOST_SAMPLES))


def _sample_times(edges: Curve, count: int) -> Curve:
    """Times that are spread evenly over the whole span, from which the time in each band is estimated.

    Equal steps could always land just after a test, where the PFD is lowest. So each step is 0.618... of the span
    (the golden ratio), and wraps round at the end. Such steps fill the span evenly and never repeat.
    """
    positions = ((np.arange(count) + 0.5) * _GOLDEN_RATIO) % 1
    times: Curve = edges[0] + (edges[-1] - edges[0]) * positions
    return times


def _time_in_bands(sampled_pfd: Curve, bypassed: float) -> dict[Sil, float]:
    """The share of time in each band of PFD. Time in bypass has no SIL.

    If 90% of the samples reach SIL 2 or better, and 30% reach SIL 3 or better, then 60% of the time is in SIL 2.
    """
    # Every sample reaches band "a". B follows SIL 4 in the order of `Sil`, and no sample reaches it.
    in_band_or_better = {Sil.A: 1.0, Sil.B: 0.0}
    for sil in (Sil.ONE, Sil.TWO, Sil.THREE, Sil.FOUR):
        limit = band_limit(sil, low_demand=True)
        assert limit is not None
        in_band_or_better[sil] = int(np.count_nonzero(sampled_pfd < limit)) / len(sampled_pfd)

    shares = {Sil.NONE: bypassed}
    for sil in (Sil.A, Sil.ONE, Sil.TWO, Sil.THREE, Sil.FOUR):
        next_better = Sil(sil + 1)
        shares[sil] = (in_band_or_better[sil] - in_band_or_better[next_better]) * (1 - bypassed)
    return shares
