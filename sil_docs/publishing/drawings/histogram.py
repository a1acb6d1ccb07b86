"""How the draws of a SIF's figure spread, on a logarithmic scale."""

from collections.abc import Callable
from math import ceil, floor, log10

import numpy as np
from markupsafe import Markup

from sil_docs.assessment.uncertainty import Spread
from sil_docs.assessment.verification import Verification
from sil_docs.model.display import scientific
from sil_docs.publishing.colours import BLUE, GREY, RED
from sil_docs.publishing.drawings.svg import Canvas, Point, width_of

# The area of the bars, in pixels.
_LEFT = 24
_TOP = 36
_WIDTH = 480
_HEIGHT = 100
_BOTTOM = _TOP + _HEIGHT
_BAR = 8
_MOST_TICKS = 10
_SMALLEST_SHOWN = 1e-30  # the scale has no 0


def histogram(verification: Verification, spread: Spread) -> Markup:
    """A bar for the draws in each step of the scale, with lines at the target and at the stated rates."""
    limit = None if spread.share_within_target is None else verification.target.limit
    powers = np.log10(np.maximum(spread.figures, _SMALLEST_SHOWN))
    marked = [log10(value) for value in (spread.stated, limit) if value]
    low = floor(min([powers.min(), *marked]))
    high = max(ceil(max([powers.max(), *marked])), low + 1)

    def place(power: float) -> float:
        return _LEFT + _WIDTH * (power - low) / (high - low)

    canvas = Canvas()
    limit_x = place(log10(limit)) if limit else None
    _draw_bars(canvas, [place(power) for power in powers.tolist()], limit_x, all_miss=spread.share_within_target == 0)
    _draw_axis(canvas, range(low, high + 1, ceil((high - low) / _MOST_TICKS)), place)
    misses_target = limit is not None and spread.stated > limit
    if limit_x is not None:
        label = f"target {scientific(limit, beside=spread.stated)}"
        _draw_mark(canvas, (limit_x, 27), label, RED, to_the_left=misses_target)
    if spread.stated:
        label = f"at the stated rates {scientific(spread.stated, beside=limit)}"
        _draw_mark(canvas, (place(log10(spread.stated)), 12), label, None, to_the_left=not misses_target)
    measure = verification.measure if verification.sif.low_demand else "PFH per hour"
    canvas.text(_LEFT + _WIDTH / 2, _BOTTOM + 32, f"{measure}; a higher bar holds more draws", "middle", 11)
    return canvas.figure(2 * _LEFT + _WIDTH, _BOTTOM + 38, f"The draws of {verification.measure} against the target")


def _draw_bars(canvas: Canvas, places: list[float], limit_x: float | None, *, all_miss: bool) -> None:
    """One bar ends at the limit, so that no bar holds draws from both sides of it. The bars beyond it are red."""
    origin = _LEFT if limit_x is None else limit_x
    steps, counts = np.unique(np.floor((np.array(places) - origin) / _BAR), return_counts=True)
    for step, count in zip(steps.tolist(), counts.tolist(), strict=True):
        height = max(1, round(_HEIGHT * count / int(counts.max())))  # a single draw can still be seen
        is_beyond = all_miss or (limit_x is not None and step >= 0)
        canvas.box(origin + step * _BAR, _BOTTOM - height, _BAR, height, RED if is_beyond else BLUE)


def _draw_axis(canvas: Canvas, powers: range, place: Callable[[float], float]) -> None:
    canvas.line((_LEFT, _BOTTOM), (_LEFT + _WIDTH, _BOTTOM), colour=GREY)
    for power in powers:
        canvas.line((place(power), _BOTTOM), (place(power), _BOTTOM + 4), colour=GREY)
        canvas.text(place(power), _BOTTOM + 16, "1" if power == 0 else f"1e{power}", "middle", 11)


def _draw_mark(canvas: Canvas, top: Point, label: str, colour: str | None, *, to_the_left: bool) -> None:
    """A line through the bars. Its label points away from the other line, unless it would run off the drawing."""
    x, y = top
    canvas.line((x, y - 9), (x, _BOTTOM), colour=colour, weight=2 if colour else 1, dashed=colour is None)
    width = width_of(label, 11) + 5
    fits_right = x + width <= 2 * _LEFT + _WIDTH
    if (to_the_left and width <= x) or not fits_right:
        canvas.text(x - 5, y, label, "end", 11)
    else:
        canvas.text(x + 5, y, label, "start", 11)
