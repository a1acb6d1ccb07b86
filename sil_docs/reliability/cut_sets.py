"""The hand method of fault-tree studies: a sum over minimal cut sets."""

from collections.abc import Sequence
from math import fsum

from sil_docs.reliability.design import Design, Figures, Result
from sil_docs.reliability.fault_tree import fault_tree
from sil_docs.reliability.timeline import Curve, Exposure, averaging_points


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
    times, weights = averaging_points(tree, design.mission)
    exposure = Exposure(times, linear=True)
    curves = [exposure.of(event.shares) for event in tree.events]
    figures = [
        Figures(
            min(
                1.0, fsum(mean_product(c, curves, weights) for c in tree.diagram.cut_sets(root)) + design.bypassed(name)
            )
        )
        for root, name in zip(tree.diagram.roots, (*tree.gates, None), strict=True)
    ]
    return Result("cut-sets", figures[-1], dict(zip(tree.gates, figures, strict=False)))
