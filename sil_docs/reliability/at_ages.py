"""A design at the real ages of its tests, where the methods average over a whole mission from new.

Times are hours from today, so a time in the past is negative.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from sil_docs.reliability.design import CannotCalculate, Design, Figures, Voting, blocks_in, channels_in, describe
from sil_docs.reliability.events import Event, FailureMode, Schedule
from sil_docs.reliability.exact import failure_frequency
from sil_docs.reliability.exposure import Exposure, probability_down
from sil_docs.reliability.fault_tree import fault_tree
from sil_docs.reliability.timeline import MOST_VALUES, Curve, TimeGrid

# The curve is averaged at the middles of this many equal steps. A prime does not keep in step with any test.
_STEPS = 1009
# What the time ahead brings: each test on the day that it is due, or no credit for any test.
Outlook = Literal["tested when due", "no credit for tests"]


@dataclass(frozen=True)
class Clock:
    """The time since one kind of test of one tag."""

    today: float  # its age, in hours
    interval: float
    waits: bool = False  # it is overdue or deferred, and is not done in the time ahead

    def ages(self, times: Curve, interval: float, outlook: Outlook) -> Curve:
        """`interval` is that of one device, which may be tested more often than the rest of the tag."""
        interval = min(interval, self.interval)
        since_last_test = self.today + times
        if self.waits:
            return np.where(since_last_test >= 0, since_last_test, since_last_test % interval)
        if outlook == "no credit for tests":
            return np.minimum(since_last_test, max(interval, self.today))
        return since_last_test % interval


@dataclass(frozen=True)
class Ages:
    """Of one tag."""

    clocks: Mapping[str, Clock]  # by the kind of test: partial, full or extended
    service: Mapping[str, float]  # by device, the hours since it was new

    def of(self, schedule: Schedule, device: str, times: Curve, outlook: Outlook) -> Curve:
        """The hours for which a failure with this schedule can have been hidden, with the repair that follows.

        A replacement earns credit once it is on record, and not while it is only planned.
        """
        intervals = {
            "partial": schedule.partial_interval,
            "full": schedule.interval,
            "extended": schedule.extended_interval,
        }
        if schedule.interval:
            # An extended test that is done is on the proof test's clock too. One that is only planned earns nothing.
            del intervals["extended"]
        ages = []
        for kind, interval in intervals.items():
            if interval and kind in self.clocks:
                ages.append(self.clocks[kind].ages(times, interval, outlook))
        if not ages:
            return self._since_new(device, times)
        youngest: Curve = np.min(ages, axis=0)
        return youngest + schedule.mrt

    def _since_new(self, device: str, times: Curve) -> Curve:
        """The common cause of unlike members has no one device, and takes the oldest."""
        return np.maximum(self.service.get(device, max(self.service.values())) + times, 0.0)


class _OldestOf(TimeGrid):
    """A failure that several tags have in common is as old as the oldest of them, so staggering earns nothing."""

    def __init__(self, times: Curve, tags: Sequence[Ages], device: str, outlook: Outlook) -> None:
        super().__init__(times)
        self._tags = tags
        self._device = device
        self._outlook: Outlook = outlook

    def age(self, schedule: Schedule) -> Curve:
        ages = [tag.of(schedule, self._device, self.times, self._outlook) for tag in self._tags]
        oldest: Curve = np.max(ages, axis=0)
        return oldest


def mean_at_ages(design: Design, ages: Mapping[str, Ages], start: float, end: float, outlook: Outlook) -> Figures:
    """The mean PFD from `start` to `end`, and the mean frequency of failing per hour in which the function works.

    The fault tree is that of the method `exact`, with the same limits. Time in bypass for testing is not included.
    """
    tree = fault_tree(design)
    if _STEPS * len(tree.diagram.used) > MOST_VALUES:
        raise CannotCalculate("its structure is too large")
    times = start + (end - start) * (np.arange(_STEPS) + 0.5) / _STEPS
    down = []
    for event in tree.events:
        tags = [ages[tag] for tag in _tags_of(event, design)]
        down.append(probability_down(_exposure(event.failure_modes, tags, times, outlook)))
    probabilities = tree.diagram.probabilities(down)
    pfd = min(float(np.mean(probabilities[tree.root])), 1.0)
    if pfd == 1:
        return Figures(pfd)
    rates = [sum(mode.rate for mode in event.failure_modes) for event in tree.events]
    weighted_up = [(1 - q) / _STEPS for q in down]
    frequency = failure_frequency(rates, weighted_up, tree.diagram.criticalities(tree.root, down, probabilities))
    return Figures(pfd, frequency / (1 - pfd))


def _exposure(modes: Sequence[FailureMode], tags: Sequence[Ages], times: Curve, outlook: Outlook) -> Curve:
    total = np.zeros(len(times))
    for mode in modes:
        total += Exposure(_OldestOf(times, tags, mode.device, outlook)).of((mode,))
    return total


def _tags_of(event: Event, design: Design) -> list[str]:
    """The tags that an event fails. One that belongs to no tag or vote is taken to concern them all."""
    if event.name in design.channels:
        return [event.name]
    for cause in design.shared_causes:
        if cause.name == event.name:
            return [channel.tag for channel in design.channels_of(cause.tags)]
    for top in design.subsystems.values():
        for block in blocks_in(top):
            if isinstance(block, Voting) and describe(block) == event.name:
                return [channel.tag for channel in channels_in(block)]
    return list(design.channels)
