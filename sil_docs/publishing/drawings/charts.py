"""Charts on logarithmic scales."""

from fractions import Fraction
from math import ceil, floor, log10

import numpy as np
from markupsafe import Markup

from sil_docs.assessment.verification import Verification
from sil_docs.model.display import plain, scientific
from sil_docs.model.quantities import MONTH, YEAR
from sil_docs.publishing.colours import BLUE, GREEN, GREY, RED
from sil_docs.publishing.drawings.lettering import text_width, wrapped
from sil_docs.publishing.drawings.svg import Anchor, Canvas
from sil_docs.reliability.breakdown import Breakdown
from sil_docs.risk.lopa import LopaResult

# The SIL of each decade, from the worst down. A PFD starts at 1, and a PFH at 1e-4 per hour.
_PFD_BANDS = "a1234"
_PFH_BANDS = "01234"
_WORST_PFH_POWER = -4

# The area of the plot of PFD over time, in pixels.
_LEFT = 44
_TOP = 10
_WIDTH = 560
_HEIGHT = 200
_MOST_TICKS = 15

_WIDEST_LABEL = 260  # pixels


def required_against_achieved(verification: Verification) -> Markup:
    """The SIL bands as a ruler, with the limit and the result on it."""
    figure = verification.figure
    limit = verification.target.limit
    if not figure:
        return Markup()
    names = _PFD_BANDS if verification.sif.low_demand else _PFH_BANDS
    worst_power = 0 if verification.sif.low_demand else _WORST_PFH_POWER
    canvas = Canvas()
    left = 20
    band = 116

    def place(value: float) -> float:
        decades = worst_power - log10(value)
        return left + band * min(max(decades, 0), len(names))

    for number, name in enumerate(names):
        canvas.box(left + band * number, 28, band - 2, 34, GREY, outline=False)
        canvas.text(left + band * (number + 0.5), 49, f"SIL {name}", "middle", 11)
    if limit:
        x = place(limit)
        canvas.box(x, 28, left + len(names) * band - x, 34, GREEN, outline=False)
        canvas.line((x, 54), (x, 72), weight=3)
        lead = "required, from what is known" if verification.target.missing else "required"
        canvas.text(x, 86, f"{lead} {scientific(limit, beside=figure)}", _anchor_at(x))
    x = place(figure)
    colour = BLUE if verification.target.reached_by(figure) else RED
    canvas.line((x, 19), (x, 37), colour=colour, weight=3)
    lead = "the parts designed so far" if verification.absent else "achieved"
    canvas.text(x, 14, f"{lead} {scientific(figure, beside=limit)}", _anchor_at(x), bold=True)
    return canvas.figure(2 * left + len(names) * band, 92, f"{verification.measure} against the SIL bands")


def _anchor_at(x: float) -> Anchor:
    """A label near an end of the ruler must not run off it."""
    if x < 110:
        return "start"
    return "end" if x > 510 else "middle"


def pfd_over_time(parts: Breakdown, mean: float | None) -> Markup:
    """The saw tooth of the PFD against the SIL bands, with its average as a dashed line."""
    peak = float(parts.pfd.max())
    if peak <= 0:
        return Markup()
    # Powers of ten: three to six decades, which reach below the average where they can.
    high = min(0, floor(log10(peak)) + 1)
    low = min(high - 3, floor(log10(mean or peak)) - 1)
    low = max(high - 6, low)
    hours = float(parts.times[-1] - parts.times[0]) or 1.0
    canvas = Canvas()
    _draw_decades(canvas, low, high)
    canvas.curve(_curve(parts, hours, low, high), BLUE, weight=1.5)
    if mean:
        y = _TOP + _HEIGHT / (high - low) * min(high - low, high - log10(mean))
        canvas.line((_LEFT, y), (_LEFT + _WIDTH, y), dashed=True)
    _draw_time_axis(canvas, hours)
    return canvas.figure(_LEFT + _WIDTH + 46, _TOP + _HEIGHT + 38, "PFD over time against the SIL bands")


def _draw_decades(canvas: Canvas, low: int, high: int) -> None:
    decade = _HEIGHT / (high - low)
    for power in range(high, low - 1, -1):
        y = _TOP + decade * (high - power)
        canvas.text(_LEFT - 6, y + 4, "1" if power == 0 else f"1e{power}", "end", 11)
        if power > low:
            if power % 2 == 1:
                canvas.box(_LEFT, y, _WIDTH, decade, GREY, outline=False)
            band = _PFD_BANDS[min(-power, len(_PFD_BANDS) - 1)]
            canvas.text(_LEFT + _WIDTH + 6, y + decade / 2 + 4, f"SIL {band}", size=11)


def _curve(parts: Breakdown, hours: float, low: int, high: int) -> list[tuple[int, int]]:
    decade = _HEIGHT / (high - low)
    powers = np.log10(np.maximum(parts.pfd, 10.0**low))
    xs = np.rint(_LEFT + _WIDTH * (parts.times - parts.times[0]) / hours)
    ys = np.rint(_TOP + decade * (high - powers))
    if len(xs) > 2 * _WIDTH:  # more tests than pixels: keep the highest and the lowest value of each column
        column_starts = np.flatnonzero(np.diff(xs, prepend=-1))
        tops = np.minimum.reduceat(ys, column_starts)
        bottoms = np.maximum.reduceat(ys, column_starts)
        xs = np.repeat(xs[column_starts], 2)
        ys = np.column_stack([tops, bottoms]).ravel()
    return list(zip(xs.astype(int).tolist(), ys.astype(int).tolist(), strict=True))


def _draw_time_axis(canvas: Canvas, hours: float) -> None:
    bottom = _TOP + _HEIGHT
    canvas.line((_LEFT, _TOP), (_LEFT, bottom), (_LEFT + _WIDTH, bottom), colour=GREY)
    unit, unit_hours = _time_unit(hours)
    length = round(hours / unit_hours, 2) or hours / unit_hours
    step = max(1, ceil(length / _MOST_TICKS))
    for tick in range(0, floor(length) + 1, step):
        canvas.text(_LEFT + _WIDTH * tick / length, bottom + 15, str(tick), "middle", 11)
    canvas.text(_LEFT + _WIDTH / 2, bottom + 32, f"{unit}; the dashed line is the average", "middle", 11)


def _time_unit(hours: float) -> tuple[str, float]:
    """The longest unit that fits twice, with its length in hours."""
    if hours > 1.99 * YEAR:
        return "Years", YEAR
    if hours > 1.99 * MONTH:
        return "Months", MONTH
    return "Hours", 1


def _frequency_steps(result: LopaResult, residual: Fraction | None) -> list[tuple[str, Fraction]]:
    """The label of each factor that counts, with the frequency that is left after it."""
    steps: list[tuple[str, Fraction]] = []
    frequency = Fraction(1)
    for factor in (*result.initiation, *result.modifiers, *result.layers):
        if factor.value is not None and not factor.left_out:
            frequency *= factor.value
            label = f"× {plain(factor.value)}  {factor.name}" if steps else "Initiating event"
            steps.append((label, frequency))
    if residual:
        steps.append((f"with {result.row.sif} as designed", residual))
    return steps


def layer_steps(result: LopaResult, residual: Fraction | None) -> Markup:
    """How each factor of a LOPA row lowers the frequency, against the tolerable one."""
    tolerable = result.tolerable.value
    if not result.mitigated or not tolerable:
        return Markup()
    steps = _frequency_steps(result, residual)
    powers = [log10(tolerable), *(log10(value) for _, value in steps)]
    low = floor(min(powers) - 0.3)  # so that the shortest bar can be seen
    high = ceil(max(powers))
    canvas = Canvas()
    labels = [wrapped(label, _WIDEST_LABEL) for label, _ in steps]
    left = max(text_width(line) for lines in labels for line in lines) + 10
    width = 300

    def place(value: Fraction) -> float:
        return left + width * (log10(value) - low) / (high - low)

    bottom = 0
    for lines, (_, value) in zip(labels, steps, strict=True):
        y = bottom
        bottom += 7 + 13 * len(lines)
        for number, line in enumerate(lines, 1):
            canvas.text(0, y + 13 * number, line, size=11)
        canvas.box(left, y + 2, place(value) - left, 15, GREEN if value <= tolerable else BLUE)
        canvas.text(left + width + 8, y + 13, f"{scientific(value, beside=tolerable)} /yr", size=11)
    x = place(tolerable)
    canvas.line((x, 0), (x, bottom + 4), colour=RED, weight=2, dashed=True)
    canvas.text(x, bottom + 17, f"tolerable {plain(tolerable)} /yr", "middle", 11)
    return canvas.figure(left + width + 100, bottom + 22, f"Frequency of {result.row.id} after each layer")
