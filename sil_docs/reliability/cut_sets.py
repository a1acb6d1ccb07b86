"""The hand method of fault-tree studies: a sum over minimal cut sets."""

from collections.abc import Sequence

import numpy as np

from sil_docs.reliability.design import CannotCalculate, Design, Figures, Result
from sil_docs.reliability.fault_tree import FaultTree, fault_tree
from sil_docs.reliability.timeline import Curve, Exposure, averaging_points

MOST_PRODUCTS = 200_000_000  # events in cut sets x times


def minimal_cut_sets(tree: FaultTree, root: int, times: Curve) -> list[tuple[int, ...]]:
    """Those of `root`, where there are few enough to average at these times."""
    found = tree.diagram.cut_sets(root)
    if sum(map(len, found)) * len(times) > MOST_PRODUCTS:
        raise CannotCalculate(f"its cut sets times its tests are past the limit of {MOST_PRODUCTS:,} products")
    return found


def mean_product(cut_set: Sequence[int], curves: Sequence[Curve], weights: Curve) -> float:
    """Multiplied first, averaged after. The other way round is too low by a factor of 2^k / (k + 1)."""
    product = weights
    for event in cut_set:
        product = product * curves[event]
    return float(product.sum())


def cut_sets(design: Design) -> Result:
    """The sum over minimal cut sets of the time average of the product of rate x age. It gives no PFH.

    An upper bound on `exact`, and close to it while rate x interval is below 0.1.
    """
    tree = fault_tree(design)
    grid, weights = averaging_points(tree, design.mission)
    exposure = Exposure(grid, linear=True)
    curves = [exposure.of(event.shares) for event in tree.events]
    minimal = [minimal_cut_sets(tree, root, grid.times) for root in tree.diagram.roots]
    with np.errstate(over="ignore", invalid="ignore"):
        means = {cut: mean_product(cut, curves, weights) for cut in {cut for found in minimal for cut in found}}
    figures = []
    for found, name in zip(minimal, (*tree.gates, None), strict=True):
        pfd = sum(means[cut] for cut in found) + design.bypassed(name)
        figures.append(Figures(pfd if pfd < 1 else 1.0))  # an overflow is 1 too
    return Result("cut-sets", figures[-1], dict(zip(tree.gates, figures, strict=False)))
