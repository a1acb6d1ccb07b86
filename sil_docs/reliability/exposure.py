"""The probability that each event is down at each time.

It is worked out by way of the exposure H, a rate times a time at risk. The exposures of an event's failure modes add.
All of this follows from constant rates and independent failures, and from no standard.
"""

from math import log1p

import numpy as np

from sil_docs.reliability.draws import log_of_one_plus, values_of
from sil_docs.reliability.events import FailureMode, Schedule
from sil_docs.reliability.fault_tree import FaultTree
from sil_docs.reliability.timeline import Curve, TimeGrid


def probability_down(exposure: Curve) -> Curve:
    """q = 1 - exp(-H). For hidden failures H is λDU x age, with λDU per hour and the age in hours."""
    return -np.expm1(-exposure)  # expm1(x) is exp(x) - 1, without the loss of digits at a small x


def detected_exposure(lambda_dd: float, mttr: float) -> float:
    """H = ln(1 + x) with x = λDD MTTR, so that a detected failure is down with the probability x / (1 + x).

    λDD is per hour and MTTR in hours. This is the steady state, which a new device reaches within a few MTTR.
    """
    return log_of_one_plus(lambda_dd * mttr)


def fixed_exposure(fixed_pfd: float) -> float:
    """H = -ln(1 - p), so that the event is down with the probability p at all times. p must be below 1."""
    return -log1p(-fixed_pfd)


class Exposure:
    """H at each time of a grid. Equal events are worked out once.

    With `linear`, a detected failure counts as λDD MTTR and a fixed PFD as itself. That is for the hand method, which
    takes H as the probability.
    """

    def __init__(self, grid: TimeGrid, *, linear: bool = False) -> None:
        self._grid = grid
        self._linear = linear
        self._known: dict[tuple[FailureMode, ...], Curve] = {}

    def of(self, modes: tuple[FailureMode, ...]) -> Curve:
        """The sum of the exposures of these failure modes."""
        if modes not in self._known:
            self._known[modes] = self._add_up(modes)
        return self._known[modes]

    def _add_up(self, modes: tuple[FailureMode, ...]) -> Curve:
        steady = 0.0  # the same at all times
        hidden_rates: dict[Schedule, float] = {}
        for mode in modes:
            if mode.schedule is not None:
                hidden_rates[mode.schedule] = hidden_rates.get(mode.schedule, 0.0) + mode.rate
            elif self._linear:
                steady += mode.rate * mode.mttr + mode.fixed_pfd
            else:
                steady += detected_exposure(mode.rate, mode.mttr) + fixed_exposure(mode.fixed_pfd)
        total: Curve = np.zeros_like(self._grid.times) + values_of(steady)
        for schedule, rate in hidden_rates.items():
            total = total + values_of(rate) * self._grid.age(schedule)
        return total

    def down(self, tree: FaultTree) -> list[Curve]:
        """For each of the tree's events, the probability that it is down."""
        distinct = {event.failure_modes for event in tree.events}
        curves = {modes: probability_down(self.of(modes)) for modes in distinct}
        return [curves[event.failure_modes] for event in tree.events]
