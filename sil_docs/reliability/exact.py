"""The time average of the probability that the structure has failed. Nothing is linearised."""

import numpy as np

from sil_docs.reliability.design import Design, Figures, Result
from sil_docs.reliability.fault_tree import fault_tree
from sil_docs.reliability.timeline import Exposure, averaging_points


def exact(design: Design) -> Result:
    """PFDavg and PFH of any structure, with constant rates and independent events.

    PFH is the mean frequency at which the function passes from working to failed: each event's failure intensity,
    weighted by the probability that it is critical. Detected failures count unless they trip.
    """
    tree = fault_tree(design)
    times, weights = averaging_points(tree, design.mission)
    down = Exposure(times).down(tree)
    probabilities = tree.diagram.probabilities(down)
    intensities = [
        sum(share.rate for share in event.shares) * (1 - q) * weights
        for event, q in zip(tree.events, down, strict=True)
    ]

    figures = []
    for root, name in zip(tree.diagram.roots, (*tree.gates, None), strict=True):
        pfd, bypassed = min(float(probabilities[root] @ weights), 1.0), design.bypassed(name)
        critical = tree.diagram.criticalities(root, down, probabilities)
        pfh = float(np.sum(sum(intensities[event] * chance for event, chance in critical.items())))
        figures.append(Figures(pfd + bypassed * (1 - pfd), max(pfh, 0.0)))
    return Result("exact", figures[-1], dict(zip(tree.gates, figures, strict=False)))
