"""The time average of the probability that the structure has failed. Nothing is linearised."""

from collections.abc import Mapping, Sequence

from sil_docs.reliability.bdd import Chance
from sil_docs.reliability.design import Design, Figures, Result
from sil_docs.reliability.exposure import Exposure
from sil_docs.reliability.fault_tree import fault_tree
from sil_docs.reliability.timeline import Curve, averaging_points

# A function that has failed cannot fail again, so a mean frequency falls as the function gets worse.
# The correction is frequency / (1 - PFDavg). The printed PFH has it only above this PFDavg: `pfh_from_frequency`.
# The verdict always has it: `pfh_per_working_hour` adds it where the printed PFH lacks it.
SATURATED_ABOVE = 0.1
ALWAYS_DOWN_FROM = 1 - 1e-6


def exact(design: Design) -> Result:
    """PFDavg and PFH of any structure, with constant rates and independent events.

    PFDavg is the time average, from new over the mission, of the probability that the structure has failed.
    PFH is the mean frequency at which it passes from working to failed. Detected failures count unless they trip.
    """
    tree = fault_tree(design)
    grid, weights = averaging_points(tree, design.mission)
    down = Exposure(grid).down(tree)
    probabilities = tree.diagram.probabilities(down)
    rates = [sum(mode.rate for mode in event.failure_modes) for event in tree.events]
    weighted_up = [(1 - q) * weights for q in down]

    by_root = {}
    for root in set(tree.diagram.roots):  # a lone subsystem and the whole function have the same root
        pfd_avg = _time_average(probabilities[root], weights)
        criticalities = tree.diagram.criticalities(root, down, probabilities)
        frequency = float(failure_frequency(rates, weighted_up, criticalities))
        sum_of_rates = sum(rates[event] for event in criticalities)
        by_root[root] = Figures(pfd_avg, pfh_from_frequency(frequency, pfd_avg, sum_of_rates))

    subsystems = {}
    for name, root in tree.subsystem_roots.items():
        subsystems[name] = with_bypass(by_root[root], design.bypassed(name))
    return Result("exact", with_bypass(by_root[tree.root], design.bypassed()), subsystems)


def exact_pfd_avg(design: Design) -> float:
    """The PFDavg of the whole function, as `exact` gives it, for a search that needs no other figure."""
    tree = fault_tree(design)
    grid, weights = averaging_points(tree, design.mission)
    probabilities = tree.diagram.probabilities(Exposure(grid).down(tree), tree.root)
    return float(pfd_with_bypass(_time_average(probabilities[tree.root], weights), design.bypassed()))


def _time_average(probability: Curve, weights: Curve) -> float:
    return min(float(probability @ weights), 1.0)  # `@` sums the value times the weight over all times


def failure_frequency(
    rates: Sequence[float], weighted_up: Sequence[Curve], criticalities: Mapping[int, Curve]
) -> float:
    """The mean frequency of the structure failing, per hour: over the events, the sum of the mean of λ (1 - q) I.

    An event fails at its rate λ while it is up, 1 - q, and then fails the structure with its criticality I.
    `weighted_up` holds each event's 1 - q times the averaging weights. Holds for independent events.
    """
    frequency = 0.0
    for event, criticality in criticalities.items():
        up_and_critical = (weighted_up[event] * criticality).sum(axis=0)  # over the times
        frequency = frequency + rates[event] * up_and_critical
    return frequency


def pfh_from_frequency(frequency: float, pfd_avg: float, sum_of_rates: float) -> float:
    """PFH, per hour: the mean frequency of failing, unless the function is down for more than a tenth of the time.

    It is then counted per hour in which the function works, so that a worse function does not get a better PFH.
    """
    if pfd_avg >= ALWAYS_DOWN_FROM:
        return sum_of_rates  # an upper bound, where too little working time is left to divide by
    if pfd_avg > SATURATED_ABOVE:
        frequency /= 1 - pfd_avg
    return max(frequency, 0.0)


def pfh_per_working_hour(pfh: float, pfd_avg: float) -> float:
    """PFH / (1 - PFDavg), for a PFH that `pfh_from_frequency` gave. It counts only the hours without a failure."""
    if pfd_avg > SATURATED_ABOVE:
        return pfh  # it is per working hour already
    return pfh / (1 - pfd_avg)


def with_bypass(figures: Figures, bypassed: float) -> Figures:
    """PFH stays as it is."""
    return Figures(pfd_with_bypass(figures.pfd_avg, bypassed), figures.pfh)


def pfd_with_bypass(pfd_avg: Chance, bypassed: float) -> Chance:
    """PFDavg + b (1 - PFDavg), where b is the share of time in bypass, from 0 to 1."""
    return pfd_avg + bypassed * (1 - pfd_avg)
