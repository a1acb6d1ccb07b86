"""The events of a fault tree, and the failure modes that each is made of."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal, NamedTuple

from sil_docs.reliability.annex_b.elements import undetected_down_time_of
from sil_docs.reliability.design import ByTest, Part, Voting, parts_in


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


class Origin(NamedTuple):
    """How a failure mode follows from the data of its device. Only the working reads it."""

    kind: str  # for a hidden failure, a field of ByTest; or else detected, compared, safe or fixed
    whole: float  # the device's own λDU, λDD, λSD or fixed PFD
    portion: "Portion"
    share: float = 1.0  # of λDU, by the tests
    shares: ByTest | None = None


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
    origin: Origin | None = None  # None for a failure of a group as such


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
    is_common: bool = False  # they are β and βD


@lru_cache(maxsize=4096)
def dangerous_modes(parts: tuple[Part, ...], portion: Portion) -> tuple[FailureMode, ...]:
    """That portion of the dangerous failures of these devices."""
    modes = []
    for part in parts:
        own = portion._replace(compared=0.0) if part.certified else portion  # such a figure holds its own diagnostics
        partial, proof, extended, never = part.shares
        # An extended test with a lower coverage than the proof test misses some of what the lesser tests find.
        proof_missed = min(part.missed_by_extended_test, proof)
        partial_missed = min(part.missed_by_extended_test - proof_missed, partial)
        no_extended_test = replace(part, extended_interval=None) if part.missed_by_extended_test else part
        hidden = [
            ("partial", partial - partial_missed, _partial_tests, part),
            ("partial", partial_missed, _partial_tests, no_extended_test),
            ("proof", proof - proof_missed, _proof_tests, part),
            ("proof", proof_missed, _proof_tests, no_extended_test),
            ("extended", extended, _extended_tests, part),
            ("never", never, _replacements, part),
        ]
        for test, share, schedule_of, as_tested in hidden:
            if share != 0:
                modes.append(_hidden_mode(part, own, test, share, schedule_of(as_tested)))
        detected = Origin("detected", part.detected, own)
        compared = Origin("compared", part.du, own)
        modes += [
            FailureMode(part.device, part.detected * own.dd, None, part.mttr, origin=detected),
            FailureMode(part.device, part.du * own.du * own.compared, None, part.mttr, origin=compared),
            fixed_mode(part.device, part.fixed_pfd * own.fixed_pfd, Origin("fixed", part.fixed_pfd, own)),
        ]
    return tuple(mode for mode in modes if mode.rate != 0 or mode.fixed_pfd != 0)


def _hidden_mode(part: Part, portion: Portion, test: str, share: float, schedule: Schedule) -> FailureMode:
    hidden = portion.du * (1 - portion.compared)
    origin = Origin(test, part.du, portion, share, part.shares)
    return FailureMode(part.device, part.du * share * hidden, schedule, origin=origin)


def fixed_mode(device: str, fixed_pfd: float, origin: Origin | None = None) -> FailureMode:
    return FailureMode(device, 0.0, None, fixed_pfd=fixed_pfd, origin=origin)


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
    return tuple(
        FailureMode(part.device, part.sd, None, part.mttr, origin=Origin("safe", part.sd, Portion()))
        for part in parts
        if part.sd
    )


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
