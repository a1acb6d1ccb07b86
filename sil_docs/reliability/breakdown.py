"""What an exact PFDavg or PFH is made of: its course over time, its cut sets, and each device's part in it."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from sil_docs.model.sil import Sil, band_limit
from sil_docs.reliability.cut_sets import mean_product, minimal_cut_sets
from sil_docs.reliability.design import CannotCalculate, Design
from sil_docs.reliability.fault_tree import Event, FaultTree, fault_tree
from sil_docs.reliability.timeline import Curve, Exposure, Grid, averaging_points, test_times

_LEADING = 10
_SAMPLES = 2000
_GOLDEN = 0.6180339887498949


@dataclass(frozen=True)
class Contribution:
    event: Event
    device: str
    share: float


@dataclass(frozen=True)
class Breakdown:
    tree: FaultTree
    contributions: tuple[Contribution, ...]  # largest first
    cut_sets: tuple[tuple[tuple[Event, ...], float], ...]  # the leading ones, with their mean probability
    cut_set_count: int | None  # None where there are too many to list
    times: Curve
    pfd: Curve
    time_in_band: Mapping[Sil, float]

    @property
    def common_cause(self) -> float:
        return sum(found.share for found in self.contributions if found.event.kind == "common cause")


def breakdown(design: Design, *, low_demand: bool = True) -> Breakdown:
    tree = fault_tree(design)
    grid, weights = averaging_points(tree, design.mission)
    exposure = Exposure(grid)
    down = exposure.down(tree)
    try:
        minimal = minimal_cut_sets(tree, tree.diagram.roots[-1], grid.times)
    except CannotCalculate:
        minimal = []
    ranked = sorted(((cut, mean_product(cut, down, weights)) for cut in minimal), key=lambda item: -item[1])
    leading = tuple((tuple(tree.events[event] for event in cut), mean) for cut, mean in ranked[:_LEADING])
    contributions = _contributions(tree, exposure, down, weights, low_demand=low_demand)
    return Breakdown(tree, contributions, leading, len(minimal) or None, *_course(design, tree))


def _contributions(
    tree: FaultTree, exposure: Exposure, down: list[Curve], weights: Curve, *, low_demand: bool
) -> tuple[Contribution, ...]:
    """Each device by the chance that it is down (for PFH, failing) while it is critical, scaled to sum to 1."""
    critical = tree.diagram.criticalities(tree.diagram.roots[-1], down, tree.diagram.probabilities(down))
    found: list[tuple[Event, str, float]] = []
    for number, chance in sorted(critical.items()):
        event, weighted = tree.events[number], chance * weights
        if low_demand:
            weighted = weighted * down[number] / np.maximum(exposure.of(event.shares), 1e-300)
        for device in dict.fromkeys(share.device for share in event.shares):
            own = tuple(share for share in event.shares if share.device == device)
            size = exposure.of(own) if low_demand else sum(share.rate for share in own) * (1 - down[number])
            found.append((event, device, max(0.0, float(weighted @ size))))
    total = sum(size for _, _, size in found) or 1.0
    found.sort(key=lambda item: -round(item[2] / total, 9))
    return tuple(Contribution(event, device, size / total) for event, device, size in found)


def _course(design: Design, tree: FaultTree) -> tuple[Curve, Curve, dict[Sil, float]]:
    """The PFD over time, on both sides of every test; and from evenly spread samples, the time in each band."""
    edges = test_times(tree, design.mission)
    widths = np.diff(edges)
    steps = np.linspace(0, 1, max(2, min(24, 160 // len(widths)))) ** 2  # dense where a log scale bends
    drawn = (edges[:-1, None] + widths[:, None] * np.clip(steps, 1e-6, 1 - 1e-6)).ravel()
    # Steps of the golden ratio cannot fall in step with the tests.
    count = max(200, min(_SAMPLES, 20_000_000 // len(tree.diagram.used)))
    samples = edges[0] + (edges[-1] - edges[0]) * ((np.arange(count) + 0.5) * _GOLDEN % 1)
    down = Exposure(Grid(np.concatenate([drawn, samples]))).down(tree)
    pfd = tree.diagram.probabilities(down)[tree.diagram.roots[-1]]
    bands = [sil for sil in Sil if Sil.A <= sil <= Sil.FOUR]
    below = [1.0] + [float(np.mean(pfd[len(drawn) :] < (band_limit(sil, low_demand=True) or 0))) for sil in bands[1:]]
    bypassed = design.bypassed()
    shares = {sil: (a - b) * (1 - bypassed) for sil, a, b in zip(bands, below, [*below[1:], 0.0], strict=True)}
    return drawn, pfd[: len(drawn)], {Sil.NONE: bypassed, **shares}
