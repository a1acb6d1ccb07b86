"""The longest proof test interval that still meets a target."""

from collections.abc import Callable
from dataclasses import dataclass

from sil_docs.model.quantities import MONTH, YEAR

_WEEKS = (168.0, 336.0)
_MONTHS = (1, 2, 3, 4, 6, 9, 12, 18, 24, 36, 48, 60, 72, 96, 120)


@dataclass(frozen=True)
class Longest:
    step: float | None  # the longest practical interval; None where none will do
    limit: float | None  # where the figure reaches the target; None where the longest step still meets it


def practical_steps(turnaround: float | None, mission: float | None) -> list[float]:
    """With a turnaround: whole months that divide it, so that a test falls on every turnaround."""
    if turnaround:
        months = range(1, int(min(turnaround, 100 * YEAR) // MONTH) + 1)
        steps = {turnaround, *(count * MONTH for count in months if turnaround % (count * MONTH) == 0)}
        if turnaround % MONTH:
            steps |= {turnaround / parts for parts in (2, 3, 4, 6, 12)}
    else:
        steps = {count * MONTH for count in _MONTHS}
    longest = min(turnaround or max(steps), mission or max(steps))
    return sorted(float(step) for step in (*steps, *_WEEKS) if step <= longest) or [longest]


def longest_interval(steps: list[float], meets: Callable[[float], bool], *, refine: bool = True) -> Longest:
    """Searched from the longest down: time in bypass can make a shorter interval the worse one."""
    failed = None
    for step in reversed(steps):
        if meets(step):
            low = step
            for _ in range(12 if failed and refine else 0):
                middle = (low + (failed or low)) / 2
                low, failed = (middle, failed) if meets(middle) else (low, middle)
            return Longest(step, low if failed and refine else None)
        failed = step
    return Longest(None, None)
