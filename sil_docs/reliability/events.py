"""The events of a fault tree, and the failure modes that each is made of."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

from sil_docs.reliability.annex_b.elements import undetected_down_time_of
from sil_docs.reliability.design import Part, Voting, parts_in


class Schedule(NamedTuple):
    """The tests that reveal a hidden failure. All times are in hours.

    Proof tests take place at each of `starts`, and then every `interval`. With starts=(4380,) and interval=8760,
    they are at 4380, 13140 and so on. Partial tests, extended tests and replacements take place at each multiple of
    their intervals.
    """

    interval: float | None = None
    starts: tuple[float, ...] = ()
    partial_interval: float | None = None
    mrt: float = 0.0  # the repair that follows
    extended_interval: float | None = None
    replacement: float | None = None


class FailureMode(NamedTuple):
    """The failures of a device that are revealed in one way.

    A device has one for each kind of test, and one for what no test reveals. It has one for λDD, one for what a
    deviation alarm detects, and one for a fixed PFD.
    """

    device: str
    rate: float  # per hour
    schedule: Schedule | None  # None: detected at once, and restored in `mttr`
    mttr: float = 0.0
    fixed_pfd: float = 0.0  # a probability per demand; such a mode has no rate


@dataclass(frozen=True, slots=True)
class Event:
    """A failure that is independent of every other event. Any one of its failure modes brings it about."""

    name: str
    kind: Literal["tag", "common cause", "comparison", "detected fault", "fixed PFD"]
    failure_modes: tuple[FailureMode, ...]

    @property
    def label(self) -> str:
        if self.kind == "tag":
            return self.name
        return f"{self.kind[0].upper()}{self.kind[1:]} of {self.name}"


class Portion(NamedTuple):
    """The fractions of a device's failures that belong to one event.

    They are β and βD for a common cause, and 1 - β and 1 - βD for a member's own failures.
    """

    du: float = 0.0
    dd: float = 0.0
    fixed_pfd: float = 0.0
    compared: float = 0.0  # of that fraction of λDU, the share that a deviation alarm detects


@lru_cache(maxsize=4096)
def dangerous_modes(parts: tuple[Part, ...], portion: Portion) -> tuple[FailureMode, ...]:
    """That portion of the dangerous failures of these devices."""
    modes = []
    for part in parts:
        compared = 0.0 if part.certified else portion.compared  # a certified figure holds its own diagnostics
        hidden = portion.du * (1 - compared)
        partial, proof, extended, never = part.shares
        # An extended test with a lower coverage than the proof test misses some of what the lesser tests find.
        proof_missed = min(part.missed_by_extended_test, proof)
        partial_missed = min(part.missed_by_extended_test - proof_missed, partial)
        no_extended_test = replace(part, extended_interval=None) if part.missed_by_extended_test else part
        modes += [
            FailureMode(part.device, part.du * (partial - partial_missed) * hidden, _partial_tests(part)),
            FailureMode(part.device, part.du * partial_missed * hidden, _partial_tests(no_extended_test)),
            FailureMode(part.device, part.du * (proof - proof_missed) * hidden, _proof_tests(part)),
            FailureMode(part.device, part.du * proof_missed * hidden, _proof_tests(no_extended_test)),
            FailureMode(part.device, part.du * extended * hidden, _extended_tests(part)),
            FailureMode(part.device, part.du * never * hidden, _replacements(part)),
            FailureMode(part.device, part.detected * portion.dd, None, part.mttr),
            FailureMode(part.device, part.du * portion.du * compared, None, part.mttr),
            fixed_mode(part.device, part.fixed_pfd * portion.fixed_pfd),
        ]
    return tuple(mode for mode in modes if mode.rate != 0 or mode.fixed_pfd != 0)


def fixed_mode(device: str, fixed_pfd: float) -> FailureMode:
    return FailureMode(device, 0.0, None, fixed_pfd=fixed_pfd)


def _replacements(part: Part) -> Schedule:
    """A replacement takes the repair time, as it does for the failures that a test finds."""
    if part.replacement is None:
        return Schedule()
    return Schedule(mrt=part.mrt, replacement=part.replacement)


def _extended_tests(part: Part) -> Schedule:
    """A replacement clears these failures too."""
    replacement = None if part.rare_work_differs else part.replacement
    return Schedule(mrt=part.mrt, extended_interval=part.extended_interval, replacement=replacement)


def _proof_tests(part: Part) -> Schedule:
    """An extended test and a replacement serve as a proof test too."""
    if part.rare_work_differs:
        return Schedule(part.interval, part.starts, mrt=part.mrt)
    return Schedule(part.interval, part.starts, None, part.mrt, part.extended_interval, part.replacement)


def _partial_tests(part: Part) -> Schedule:
    """A proof test serves as a partial test too, unless the part says otherwise."""
    schedule = _proof_tests(part)._replace(partial_interval=part.partial_interval)
    if part.waits_for_partial_test:
        return schedule._replace(interval=None, starts=())
    return schedule


def detected_safe_modes(parts: tuple[Part, ...]) -> tuple[FailureMode, ...]:
    """1oo2D: a detected safe failure takes the channel out of the vote until it is repaired."""
    return tuple(FailureMode(part.device, part.sd, None, part.mttr) for part in parts if part.sd)


def comparison_mode(group: Voting, mission: float | None) -> FailureMode:
    """1oo2D: the detected failures that the comparison misses, (1 - K) λDD of each member.

    They last for the member's tCE′. For like members that gives the term 2 (1 - K) λDD tCE′ of IEC 61508-6:2010
    Annex B (unconfirmed).
    """
    k = group.comparison_coverage or 0.0
    rate = 0.0
    rate_x_time = 0.0
    for member in group.members:
        parts = parts_in(member)
        missed = (1 - k) * sum(part.dd for part in parts)
        if missed == 0:
            continue
        # The member's tCE′ is the first of these two sums divided by the second.
        weighted_down_times = sum(_rates_x_down_times(part, mission) for part in parts)
        rates = sum(part.du + part.dd + part.sd for part in parts)
        rate += missed
        rate_x_time += missed * weighted_down_times / rates
    mean_down_time = rate_x_time / rate if rate else 0.0
    return FailureMode("comparison", rate, None, mean_down_time)


def _rates_x_down_times(part: Part, mission: float | None) -> float:
    """λDU w(2) + (λDD + λSD) MTTR."""
    return part.du * undetected_down_time_of(part, 2, mission) + (part.dd + part.sd) * part.mttr
