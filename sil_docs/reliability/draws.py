"""A rate that has one value for each draw, so that the fault tree is built once for all draws.

`Draws` stands in for the number in `Part.du`. It adds, multiplies and divides as a number does, draw by draw. It is no
`float` and has no order, so code that would lose the draws, such as `math.log` or `min`, stops with a TypeError.
The functions here do those other steps, for plain numbers and for draws alike.
"""

from collections.abc import Iterable, Sequence
from math import fsum, log1p
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

PerDraw = NDArray[np.float64]  # one value for each draw


class Draws:
    """It is never changed. Two are equal if all their draws are, so like members of a vote still count as alike."""

    __array_ufunc__ = None  # numpy must not take it for a single object

    def __init__(self, values: PerDraw) -> None:
        self.values = values
        self._hash = hash(float(values[0]))

    def __add__(self, other: Any) -> "Draws":
        return Draws(self.values + values_of(other))

    def __sub__(self, other: Any) -> "Draws":
        return Draws(self.values - values_of(other))

    def __rsub__(self, other: Any) -> "Draws":
        return Draws(values_of(other) - self.values)

    def __mul__(self, other: Any) -> "Draws":
        return Draws(self.values * values_of(other))

    def __truediv__(self, other: Any) -> "Draws":
        return Draws(self.values / values_of(other))

    def __rtruediv__(self, other: Any) -> "Draws":
        return Draws(values_of(other) / self.values)

    __radd__ = __add__
    __rmul__ = __mul__

    def __eq__(self, other: object) -> bool:
        return self is other or bool((self.values == values_of(other)).all())

    def __hash__(self) -> int:
        return self._hash

    def __bool__(self) -> bool:
        """False where every draw is 0."""
        return bool(self.values.any())


def as_number(values: PerDraw) -> float:
    """These draws, for a place that takes a number."""
    return cast("float", Draws(values))


def values_of(number: object) -> Any:
    """The array of its draws, or the plain number itself."""
    return number.values if isinstance(number, Draws) else number


def any_drawn(numbers: Iterable[object]) -> bool:
    return Draws in map(type, numbers)


def first_draw(number: object) -> float:
    """A plain number by which to sort."""
    return float(number.values[0]) if isinstance(number, Draws) else cast("float", number)


def added(numbers: Sequence[float]) -> float:
    """The sum, which does not depend on the order of the numbers."""
    if any_drawn(numbers):
        return sum(sorted(numbers, key=first_draw))
    return fsum(numbers)


def smaller(one: float, other: float) -> float:
    if any_drawn((one, other)):
        return as_number(np.minimum(values_of(one), values_of(other)))
    return min(one, other)


def larger(one: float, other: float) -> float:
    if any_drawn((one, other)):
        return as_number(np.maximum(values_of(one), values_of(other)))
    return max(one, other)


def log_of_one_plus(x: float) -> float:
    """ln(1 + x), without the loss of digits at a small x."""
    if any_drawn((x,)):
        return as_number(np.log1p(values_of(x)))
    return log1p(x)


def geometric_mean_of_highest(numbers: Sequence[float], count: int) -> float:
    """In each draw, of the `count` numbers that are highest in that draw. At least one number must be drawn."""
    if all(number == numbers[0] for number in numbers):
        return numbers[0]  # without the rounding error of the logarithms
    table = np.array(np.broadcast_arrays(*[values_of(number) for number in numbers]))  # a row for each number
    highest = np.sort(table, axis=0)[-count:]
    if not highest.all():
        return 0.0  # a drawn rate is never 0, so this is a plain 0, which is there in every draw
    return as_number(np.exp(np.log(highest).mean(axis=0)))
