"""Charts on logarithmic scales."""

from fractions import Fraction
from math import ceil, floor, log10

import numpy as np
from markupsafe import Markup

from sil_docs.assessment.verification import Verification
from sil_docs.model.display import plain, scientific
from sil_docs.model.quantities import MONTH, YEAR
from sil_docs.publishing.drawings.svg import BLUE, GREEN, GREY, RED, Canvas, fitted, width_of
from sil_docs.reliability.breakdown import Breakdown
from sil_docs.risk.lopa import LopaResult


def required_against_achieved(verification: Verification) -> Markup:
    """The SIL bands as a ruler, with the limit and the result on it."""
    figure, limit = verification.figure, verification.target.limit
    if not figure:
        return Markup()
    worst, names = (0, "a1234") if verification.sif.low_demand else (-4, "01234")
    canvas, left, band = Canvas(), 20, 116

    def place(value: float) -> tuple[float, str]:
        x = left + band * min(max(worst - log10(value), 0), 5)
        return x, "start" if x < 110 else "end" if x > 510 else "middle"

    for number, name in enumerate(names):
        canvas.box(left + band * number, 28, band - 2, 34, GREY, outline=False)
        canvas.text(left + band * (number + 0.5), 49, f"SIL {name}", "middle", 11)
    if limit:
        x, anchor = place(limit)
        canvas.box(x, 28, left + 5 * band - x, 34, GREEN, outline=False)
        canvas.line((x, 54), (x, 72), weight=3)
        lead = "required, from what is known" if verification.target.missing else "required"
        canvas.text(x, 86, f"{lead} {scientific(limit, beside=figure)}", anchor)
    x, anchor = place(figure)
    colour = BLUE if verification.target.reached_by(figure) else RED
    canvas.line((x, 19), (x, 37), colour=colour, weight=3)
    lead = "the parts designed so far" if verification.absent else "achieved"
    canvas.text(x, 14, f"{lead} {scientific(figure, beside=limit)}", anchor, bold=True)
    return canvas.figure(2 * left + 5 * band, 92, f"{verification.measure} against the SIL bands")


def pfd_over_time(parts: Breakdown, mean: float | None) -> Markup:
    peak = float(parts.pfd.max())
    if peak <= 0:
        return Markup()
    canvas, left, top, width, height = Canvas(), 44, 10, 560, 200
    high = min(0, floor(log10(peak)) + 1)
    low = max(high - 6, min(high - 3, floor(log10(mean or peak)) - 1))
    decade = height / (high - low)
    for power in range(high, low - 1, -1):
        y = top + decade * (high - power)
        canvas.text(left - 6, y + 4, f"1e{power}" if power else "1", "end", 11)
        if power > low:
            if power % 2:
                canvas.box(left, y, width, decade, GREY, outline=False)
            canvas.text(left + width + 6, y + decade / 2 + 4, f"SIL {'a1234'[min(-power, 4)]}", size=11)

    start, span = float(parts.times[0]), float(parts.times[-1] - parts.times[0]) or 1.0
    xs = np.rint(left + width * (parts.times - start) / span)
    ys = np.rint(top + decade * (high - np.log10(np.maximum(parts.pfd, 10.0**low))))
    if len(xs) > 2 * width:  # more tests than pixels: the highest and lowest value of each column
        firsts = np.flatnonzero(np.diff(xs, prepend=-1))
        ys = np.column_stack([np.minimum.reduceat(ys, firsts), np.maximum.reduceat(ys, firsts)]).ravel()
        xs = np.repeat(xs[firsts], 2)
    canvas.line(*zip(xs.tolist(), ys.tolist(), strict=True), colour=BLUE, weight=1.5)
    if mean:
        y = top + decade * min(high - low, high - log10(mean))
        canvas.line((left, y), (left + width, y), dashed=True)
    canvas.line((left, top), (left, top + height), (left + width, top + height), colour=GREY)
    size, unit = (YEAR, "Years") if span > 1.99 * YEAR else (MONTH, "Months") if span > 1.99 * MONTH else (1, "Hours")
    count = round(span / size, 2) or span / size
    for tick in range(0, floor(count) + 1, max(1, ceil(count / 15))):
        canvas.text(left + width * tick / count, top + height + 15, str(tick), "middle", 11)
    canvas.text(left + width / 2, top + height + 32, f"{unit}; the dashed line is the average", "middle", 11)
    return canvas.figure(left + width + 46, top + height + 38, "PFD over time against the SIL bands")


def layer_steps(result: LopaResult, residual: Fraction | None) -> Markup:
    """How each factor of a LOPA row lowers the frequency, against the tolerable one."""
    if not result.mitigated or not result.tolerable.value:
        return Markup()
    steps: list[tuple[str, Fraction]] = []
    for factor in (*result.initiation, *result.modifiers, *result.layers):
        if factor.value is not None and not factor.left_out:
            label = f"× {plain(factor.value)}  {fitted(factor.name, 28)}" if steps else "Initiating event"
            steps.append((label, factor.value * (steps[-1][1] if steps else 1)))
    if residual:
        steps.append((f"with {fitted(result.row.sif, 24)} as designed", residual))
    powers = [log10(value) for value in (result.tolerable.value, *(value for _, value in steps))]
    low, high = floor(min(powers) - 0.3), ceil(max(powers))
    canvas, left, width = Canvas(), max(width_of(label, 11) for label, _ in steps) + 10, 300

    def place(value: Fraction) -> float:
        return left + width * (log10(value) - low) / (high - low)

    for number, (label, value) in enumerate(steps):
        y = 20 * number
        canvas.text(0, y + 13, label, size=11)
        canvas.box(left, y + 2, place(value) - left, 15, GREEN if value <= result.tolerable.value else BLUE)
        canvas.text(left + width + 8, y + 13, f"{scientific(value, beside=result.tolerable.value)} /yr", size=11)
    x, bottom = place(result.tolerable.value), 20 * len(steps)
    canvas.line((x, 0), (x, bottom + 4), colour=RED, weight=2, dashed=True)
    canvas.text(x, bottom + 17, f"tolerable {plain(result.tolerable.value)} /yr", "middle", 11)
    return canvas.figure(left + width + 100, bottom + 22, f"Frequency of {result.row.id} after each layer")
