"""The time average of the probability that the structure has failed. Nothing is linearised."""

import numpy as np

from sil_docs.reliability.design import Design, Figures, Result
from sil_docs.reliability.fault_tree import fault_tree
from sil_docs.reliability.timeline import Exposure, averaging_points

# A function that has failed cannot fail again, so a mean frequency falls as the function gets worse.
SATURATED_ABOVE = 0.1


def exact(design: Design) -> Result:
    """PFDavg and PFH of any structure, with constant rates and independent events.

    PFH is the mean frequency at which the function passes from working to failed: each event's failure intensity,
    weighted by the probability that it is critical. Detected failures count unless they trip. Where the function is
    down for more than a tenth of the time, PFH is per hour in which it works.
    """
    tree = fault_tree(design)
    grid, weights = averaging_points(tree, design.mission)
    down = Exposure(grid).down(tree)
    probabilities = tree.diagram.probabilities(down)
    rates = [sum(share.rate for share in event.shares) for event in tree.events]
    working = [(1 - q) * weights for q in down]

    pfhs: dict[int, float] = {}  # a lone subsystem is the whole function
    figures = []
    for root, name in zip(tree.diagram.roots, (*tree.gates, None), strict=True):
        pfd, bypassed = min(float(probabilities[root] @ weights), 1.0), design.bypassed(name)
        if root not in pfhs:
            critical = tree.diagram.criticalities(root, down, probabilities)
            pfhs[root] = sum(rates[e] * float(np.add.reduce(working[e] * chance)) for e, chance in critical.items())
            if pfd > SATURATED_ABOVE:
                # Where PFDavg is too close to 1 to divide by the rest, the sum of the rates is an upper bound.
                pfhs[root] = pfhs[root] / (1 - pfd) if pfd < 1 - 1e-6 else sum(rates[e] for e in critical)
        figures.append(Figures(pfd + bypassed * (1 - pfd), max(pfhs[root], 0.0)))
    return Result("exact", figures[-1], dict(zip(tree.gates, figures, strict=False)))
