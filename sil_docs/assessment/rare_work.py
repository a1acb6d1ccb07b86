"""The longest time between extended tests, and between replacements, at which a SIF stays met."""

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Literal

from sil_docs.assessment.optimum import reaches_target, total_with
from sil_docs.assessment.resolve import DeviceUse
from sil_docs.assessment.verification import Verification
from sil_docs.model.display import listed
from sil_docs.model.quantities import YEAR
from sil_docs.model.study import Study
from sil_docs.reliability.design import Design, Part
from sil_docs.reliability.intervals import longest_interval

Work = Literal["extended test", "replacement"]
_LONGEST_WITHOUT_MISSION = 30 * YEAR


@dataclass(frozen=True)
class RareWorkAdvice:
    """How seldom the devices that have this work at one interval may have it, while all else stays as it is."""

    work: Work
    tags: tuple[str, ...]
    devices: tuple[str, ...]
    current: float  # their interval today, in hours
    longest: float | None  # None where no interval will do
    figure: float | None  # PFDavg or PFH at `longest`

    @property
    def equipment(self) -> str:
        """The devices are named, because a tag's solenoid may be replaced while its valve stays."""
        return f"{listed(self.tags)} ({', '.join(self.devices)})"


def _interval_of(part: Part, work: Work) -> float | None:
    return part.extended_interval if work == "extended test" else part.replacement


def done_every(design: Design, work: Work, current: float, interval: float) -> Design:
    """The design with another interval for each device that has this work every `current` hours."""

    def change(part: Part) -> Part:
        if _interval_of(part, work) != current:
            return part
        if work == "extended test":
            return replace(part, extended_interval=interval)
        return replace(part, replacement=interval)

    return design.with_parts(change)


def rare_work_advice(verification: Verification, study: Study, margin: float = 0.0) -> list[RareWorkAdvice]:
    """One for each kind of work and each of its intervals. The target and the figure must be known."""
    kinds: tuple[Work, ...] = ("extended test", "replacement")
    advice = []
    for work in kinds:
        by_interval = defaultdict(list)
        for use in verification.resolved.devices:
            current = _interval_of(use.part, work)
            if current and use.part.du > 0:
                by_interval[current].append(use)
        for current, uses in by_interval.items():
            advice.append(_advice(verification, study, margin, work, current, uses))
    return advice


def _advice(
    verification: Verification, study: Study, margin: float, work: Work, current: float, uses: list[DeviceUse]
) -> RareWorkAdvice:
    design = verification.resolved.design

    def meets(interval: float) -> bool:
        return reaches_target(done_every(design, work, current, interval), verification, study, margin)

    longest = longest_interval(_steps(design, study, work, uses), meets, refine=False).step
    figure = None
    if longest:
        figure = verification.figure_of(total_with(done_every(design, work, current, longest), verification))
    tags = tuple(dict.fromkeys(use.instrument.tag for use in uses))
    devices = tuple(dict.fromkeys(use.device.device for use in uses))
    return RareWorkAdvice(work, tags, devices, current, longest, figure)


def _steps(design: Design, study: Study, work: Work, uses: list[DeviceUse]) -> list[float]:
    """Such work is done at a turnaround, or else at a proof test. A replacement comes within the useful life."""
    step = max(use.part.interval for use in uses)
    if study.settings.turnaround:
        step = study.settings.turnaround.value
    elif step < YEAR and YEAR % step == 0:
        step = YEAR
    limits = [design.mission or _LONGEST_WITHOUT_MISSION]
    if work == "replacement":
        limits += [use.device.useful_life.value for use in uses if use.device.useful_life]
    longest = min(limits)
    return [float(step * count) for count in range(1, int(longest // step) + 1)] or [longest]
