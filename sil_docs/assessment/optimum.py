"""The longest proof test interval at which a SIF stays met."""

from dataclasses import dataclass, replace

from sil_docs.assessment.verdict import outcome_against
from sil_docs.assessment.verification import Verification, verify
from sil_docs.model.display import duration
from sil_docs.model.fields import MethodName
from sil_docs.model.sif import Subsystem
from sil_docs.model.study import Study
from sil_docs.reliability.design import Design, Figures, parts_in, tested_parts
from sil_docs.reliability.intervals import Longest, longest_interval, practical_steps
from sil_docs.reliability.methods import total_of

# While a SIF is incomplete for one of these reasons, nobody can tell whether an interval is short enough.
_BLOCKING = ("target", "design", "inputs", "method", "doubt")


@dataclass(frozen=True)
class IntervalAdvice:
    """How seldom one subsystem may be tested while the others stay as they are, or how seldom the whole SIF may be."""

    scope: Subsystem | None  # None stands for the whole SIF
    current: float  # the longest interval in that scope today, in hours
    longest: Longest
    figure: float | None  # PFDavg or PFH at `longest.step`


@dataclass(frozen=True)
class Optimum:
    intervals: tuple[IntervalAdvice, ...]
    obstacle: str = ""  # why no interval can do, or why that cannot be told
    caveat: str = ""  # what keeps the SIF incomplete at any interval, such as an unknown capability


def retested(design: Design, scope: Subsystem | None, interval: float) -> Design:
    """The design with one subsystem, or all of it, tested at another interval."""
    return design.with_parts(lambda part: part.tested_every(interval), scope)


def verify_with(
    design: Design, verification: Verification, study: Study, method: MethodName | None = None
) -> Verification:
    """Another design against the same target. Its doubts are not weighed."""
    resolved = replace(verification.resolved, structure=dict(design.subsystems), design=design)
    return verify(verification.sif, study, verification.target, resolved, method or verification.method)


def total_with(design: Design, verification: Verification) -> Figures | None:
    """The figures of another design, as far as the SIF's mode needs them."""
    return total_of(design, verification.method, with_pfh=not verification.sif.low_demand)


def optimise(verification: Verification, study: Study, margin: float = 0.0) -> Optimum:
    """Finds the longest test interval for the whole SIF, and for each subsystem by itself.

    It tries practical intervals, called steps, such as 6, 9 and 12 months. It also finds the interval between two
    steps at which the SIF stops being met.

    `margin` is the share of the allowed PFDavg or PFH to keep in hand. With 0.2, the SIF may use 80% of it.
    """
    if obstacle := _why_no_search(verification):
        return Optimum((), obstacle)
    steps = steps_to_try(verification, study)
    intervals = tuple(search.advice(steps) for search in _searches(verification, study, margin))
    caveat = "; ".join(reason.text for reason in verification.unknowns)
    if any(advice.longest.step for advice in intervals):
        return Optimum(intervals, caveat=caveat)
    return Optimum(intervals, _obstacle(verification, study, steps[0]), caveat)


def steps_that_would_do(verification: Verification, study: Study) -> dict[Subsystem | None, float]:
    """For a SIF that falls short: the longest step at which it would be met, in each scope that has one."""
    if _why_no_search(verification):
        return {}
    steps = steps_to_try(verification, study)
    by_scope = {}
    for search in _searches(verification, study, margin=0.0):
        if step := search.remedy(steps):
            by_scope[search.scope] = step
    return by_scope


def _why_no_search(verification: Verification) -> str:
    beyond_testing = [reason.text for reason in verification.shortfalls if reason.about != "probability"]
    if beyond_testing:
        return f"No interval can meet the target: {'; '.join(beyond_testing)}."
    blocking = [reason.text for reason in verification.unknowns if reason.about in _BLOCKING]
    return f"It cannot be told: {'; '.join(blocking)}." if blocking else ""


def steps_to_try(verification: Verification, study: Study) -> list[float]:
    turnaround = study.settings.turnaround
    return practical_steps(turnaround.value if turnaround else None, verification.resolved.design.mission)


def _searches(verification: Verification, study: Study, margin: float) -> list["_Search"]:
    """For the whole SIF, and then for each subsystem that has something to test."""
    scopes: list[Subsystem | None] = [None]
    for name, block in verification.resolved.design.subsystems.items():
        if not all(part.has_only_fixed_pfd for part in parts_in(block)):
            scopes.append(name)
    return [_Search(verification, study, scope, margin) for scope in scopes]


@dataclass(frozen=True)
class _Search:
    """The search for the longest interval of one subsystem, or of the whole SIF."""

    verification: Verification
    study: Study
    scope: Subsystem | None
    margin: float

    def remedy(self, steps: list[float]) -> float | None:
        """The longest step at which a SIF that fails today would be met."""
        # Each test costs time in bypass, so a longer interval may help as well as a shorter one.
        # Without bypasses, more tests never make a SIF worse. So only shorter steps can help, and the shortest most.
        if not self.verification.resolved.design.bypasses:
            if not self.meets(steps[0]):
                return None
            current = self.current_interval()
            steps = [step for step in steps if step <= current]
        return longest_interval(steps, self.meets, refine=False).step

    def advice(self, steps: list[float]) -> IntervalAdvice:
        """The longest step at which the SIF is met, and the interval at which it stops being met."""
        longest = longest_interval(steps, self.meets)
        figure = self.figure_at(longest.step) if longest.step else None
        return IntervalAdvice(self.scope, self.current_interval(), longest, figure)

    def current_interval(self) -> float:
        """The longest interval that a device in the scope has today."""
        design = self.verification.resolved.design
        blocks = [design.subsystems[self.scope]] if self.scope else list(design.subsystems.values())
        parts = [part for block in blocks for part in parts_in(block)]
        return max(part.interval for part in tested_parts(parts))

    def design_at(self, interval: float) -> Design:
        return retested(self.verification.resolved.design, self.scope, interval)

    def figure_at(self, interval: float) -> float | None:
        return self.verification.figure_of(total_with(self.design_at(interval), self.verification))

    def meets(self, interval: float) -> bool:
        return reaches_target(self.design_at(interval), self.verification, self.study, self.margin)


def reaches_target(design: Design, verification: Verification, study: Study, margin: float) -> bool:
    """Whether the SIF reaches its target with this design, with the margin in hand and despite its open doubts."""
    figure = verification.while_working(total_with(design, verification))
    if figure is None:
        return False
    if not verification.target.reached_by(figure / (1 - margin)):
        return False
    # A doubt that changes nothing today may decide the verdict at a longer interval.
    doubts = verification.judgement.open
    if not doubts:
        return True
    return not outcome_against(verify_with(design, verification, study), doubts, margin)


def _obstacle(verification: Verification, study: Study, shortest: float) -> str:
    """Why even the shortest interval will not do."""
    design = verification.resolved.design
    best = verify_with(retested(design, None, shortest), verification, study)
    outcome = "" if best.shortfalls else outcome_against(best, verification.judgement.open)
    if outcome:
        return f"No interval can meet the target while its doubts are open. Decided against the SIF, {outcome}."
    if best.result.refusals:
        refusal = best.result.refusals[0]
        return f"No interval that can be calculated meets the target. At {duration(shortest)}, {refusal}."
    return f"No interval down to {duration(shortest)} can meet the target. {_what_remains(verification)}"


def _what_remains(verification: Verification) -> str:
    """In a sentence, the part of the figure that more frequent tests do not remove."""
    if not verification.sif.low_demand:
        return "A shorter interval does not lower the failure rate of a single channel, or of a common cause."
    design = verification.resolved.design
    parts = [part for channel in design.channels.values() for part in channel.parts]
    causes = []
    if any(part.coverage < 1 for part in parts):
        causes.append("failures that the proof test coverage misses")
    if any(part.mrt or part.detected for part in parts):
        causes.append("repair times")
    if design.bypasses:
        causes.append("time in bypass")
    if any(part.certified for part in parts):
        causes.append("a certified figure")
    if design.has_fixed_pfd:
        causes.append("a fixed PFD")
    if not causes:
        return "The rates are too high."
    return f"A shorter interval does not lower: {', '.join(causes)}."
