"""The last steps of the method `exact`: from the curve over time to its average."""

from dataclasses import dataclass, field
from functools import lru_cache
from math import ceil

import numpy as np

from sil_docs.model.display import plain
from sil_docs.reliability.timeline import Curve
from sil_docs.reliability.working import symbols
from sil_docs.reliability.working.expression import ONE, Equation, Expression, Integral, Number, Step, Symbol, summed

_MOST_PERIODS = 12


@dataclass(frozen=True)
class Period:
    """From one test to the next, or several such times in a row where there are many."""

    start: float
    end: float
    means: dict[str, float]  # of Q or of f, by the index of each subsystem and of the SIF


@dataclass(frozen=True)
class MethodWorking:
    """The working of any method. Only `exact` has periods, and the steps that average them."""

    steps: list[Step]
    periods: list[Period] = field(default_factory=list)
    averages: list[Step] = field(default_factory=list)


@lru_cache(maxsize=256)
def time_average(curve: Expression) -> Expression:
    return ONE / symbols.SPAN * Integral(symbols.START, symbols.END, curve)


def span_line(edges: Curve, *, has_mission: bool) -> Equation:
    start = symbols.START.of(float(edges[0]))
    end = symbols.END.of(float(edges[-1]))
    note = "The mission time." if has_mission else "The SIF has no mission time, so this is one round of its tests."
    return Equation(symbols.SPAN, end - start, end.value - start.value, note)


def piece_means(curve: Curve, weights: Curve, pieces: int) -> Curve:
    """The mean of the curve on each piece between two tests. Every piece has the same number of points."""
    means: Curve = (curve * weights).reshape(pieces, -1).sum(axis=1) / weights.reshape(pieces, -1).sum(axis=1)
    return means


def periods_of(edges: Curve, means: dict[str, Curve]) -> list[Period]:
    """`means` holds the mean of each curve on each piece."""
    widths = np.diff(edges)
    firsts = np.arange(0, len(widths), ceil(len(widths) / _MOST_PERIODS))  # the first piece of each period
    lengths = np.add.reduceat(widths, firsts)  # sums from each of these pieces up to the next
    joined = {index: (np.add.reduceat(mean * widths, firsts) / lengths).tolist() for index, mean in means.items()}
    times = [*edges[firsts].tolist(), float(edges[-1])]
    periods = []
    for number in range(len(firsts)):
        periods.append(
            Period(times[number], times[number + 1], {index: mean[number] for index, mean in joined.items()})
        )
    return periods


def simpson_line(curve: Symbol, mean: Symbol, values: list[float], integrated: float) -> Equation:
    """A check of one piece by hand. `values` are those at its start, middle and end."""
    start, middle, end = (
        curve.numbered(place).of(value)
        for place, value in zip(("start", symbols.WHOLE_SIF, "end"), values, strict=True)
    )
    formula = ONE / Number(6) * (start + Number(4) * middle + end)
    note = (
        "A check by Simpson's rule, with the lines above worked again at the start and the end of their period. "
        f"sil-docs uses more points (Gauss–Legendre), and finds {plain(integrated, 4)}."
    )
    return Equation(mean, formula, (start.value + 4 * middle.value + end.value) / 6, note)


def average_line(symbol: Symbol, curve: Symbol, mean: Symbol, periods: list[Period]) -> Equation:
    """Of the subsystem or the SIF that the symbol's index names. Only that of the SIF repeats the table's numbers."""
    index = symbol.index
    span = periods[-1].end - periods[0].start
    value = sum((period.end - period.start) / span * period.means[index] for period in periods)
    formula = None
    if index == symbols.WHOLE_SIF and len(periods) > 1:
        shares = [symbols.PERIOD.of(period.end - period.start) / symbols.SPAN.of(span) for period in periods]
        formula = summed(share * mean.of(period.means[index]) for share, period in zip(shares, periods, strict=True))
    return Equation(symbol, formula, value, definition=time_average(curve.numbered(index)))
