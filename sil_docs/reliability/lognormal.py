"""A failure rate that is known only between bounds, as a lognormal distribution. All rates are per hour."""

from functools import cache
from hashlib import sha256
from math import log, sqrt
from statistics import NormalDist
from typing import NamedTuple

import numpy as np

from sil_docs.reliability.draws import PerDraw

_Z_95 = NormalDist().inv_cdf(0.95)  # 1.645: the 95% point lies so many standard deviations above the median


class RateRange(NamedTuple):
    """The 5% and the 95% point of a rate. Where they are equal, the rate is fixed at that value."""

    lower: float
    upper: float

    @property
    def has_spread(self) -> bool:
        return self.lower < self.upper

    @property
    def median(self) -> float:
        return sqrt(self.lower * self.upper) if self.has_spread else self.upper

    @property
    def sigma(self) -> float:
        """The standard deviation of the rate's logarithm."""
        return log(self.upper / self.lower) / (2 * _Z_95) if self.has_spread else 0.0


def rate_range(stated: float, lower: float | None, upper: float | None) -> RateRange:
    """The two points, from a stated rate and the bounds that are given. A lognormal has no 0, so 0 is no bound.

    With one bound, the stated rate is the median, and the other point lies the same factor away on its other side.
    So 1e-6 with an upper bound of 5e-6 gives 2e-7 and 5e-6. This is the program's convention.
    """
    if lower and upper:
        return RateRange(lower, upper)
    bound = upper or lower or stated
    if bound == stated or stated == 0:  # a median of 0 has no spread, so the rate is held at its bound
        return RateRange(bound, bound)
    mirrored = stated * stated / bound
    return RateRange(min(bound, mirrored), max(bound, mirrored))


def drawn_rates(device: str, points: RateRange, count: int) -> PerDraw:
    """`count` draws of median × exp(sigma z), where z is standard normal. They depend only on these arguments."""
    return points.median * np.exp(points.sigma * _normal_draws(device, count))


def _normal_draws(device: str, count: int) -> PerDraw:
    """The same values for every kind of device, in an order that its name decides (a Latin hypercube)."""
    seed = int.from_bytes(sha256(device.encode("utf-8")).digest(), "big")
    # numpy keeps the raw numbers of PCG64 the same in every version. It does not promise that for its shuffle.
    order = np.argsort(np.random.PCG64(seed).random_raw(count))
    return _normal_slices(count)[order]


@cache
def _normal_slices(count: int) -> PerDraw:
    """The middle of each of `count` equally likely slices of the standard normal distribution."""
    normal = NormalDist()
    return np.array([normal.inv_cdf((number + 0.5) / count) for number in range(count)])
