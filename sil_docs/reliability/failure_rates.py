"""Formulas on one device's failure rates. Rates are per hour and times in hours, and every rate is constant."""

from fractions import Fraction
from functools import lru_cache
from math import factorial
from typing import NamedTuple

_ITERATIONS = 60
_SERIES_TERMS = 22
_ALMOST_ONE = 1 - 1e-12


class SplitRates(NamedTuple):
    du: Fraction
    dd: Fraction
    safe: Fraction


def rate_from_mttf(mttf: Fraction) -> Fraction:
    """λ = 1 / MTTF, per hour. Holds for a constant rate, and so only within the device's useful life."""
    return 1 / mttf


def split_total_rate(lambda_total: Fraction, dangerous_fraction: Fraction, dc: Fraction) -> SplitRates:
    """λDU, λDD and λS, per hour, by the definitions of the dangerous fraction and the diagnostic coverage DC."""
    lambda_d = lambda_total * dangerous_fraction
    lambda_dd = lambda_d * dc
    return SplitRates(du=lambda_d - lambda_dd, dd=lambda_dd, safe=lambda_total - lambda_d)


def fixed_pfd_in_series(fixed_pfd: float, count: int) -> float:
    """1 - (1 - p)^n: the probability that at least one of n independent devices misses a demand."""
    if count == 1:
        return fixed_pfd  # without a rounding error
    return min(1 - (1 - fixed_pfd) ** count, _ALMOST_ONE)


def safe_failure_fraction(lambda_du: float, lambda_dd: float, lambda_sd: float, lambda_su: float) -> float:
    """SFF = (λS + λDD) / (λS + λDD + λDU), from 0 to 1: every failure but the dangerous undetected ones.

    As route 1H of IEC 61508-2 uses it. At least one rate must be above zero.
    """
    return 1 - lambda_du / (lambda_du + lambda_dd + lambda_sd + lambda_su)


def diagnostic_coverage(lambda_du: float, lambda_dd: float) -> float:
    """DC = λDD / (λDD + λDU), from 0 to 1. It is 0 for a device without detected failures."""
    if lambda_dd == 0:
        return 0.0
    return lambda_dd / (lambda_dd + lambda_du)


@lru_cache(maxsize=1024)
def exposure_for_pfd(pfd_avg: float) -> float:
    """x = λDU T, without unit, at which one channel has this PFDavg. For a small PFDavg it is 2 PFDavg.

    It solves PFDavg = 1 - (1 - exp(-x)) / x, the time average of 1 - exp(-λDU t) over one interval T.
    Holds for a perfect test without repair time, and for a PFDavg below 0.5.
    """
    # Start from the usual approximation, and repeat x = PFDavg / (PFDavg per x) until x has long stopped changing.
    x = 2 * pfd_avg
    for _ in range(_ITERATIONS):
        # PFDavg / x = 1/2 - x/6 + x²/24 - ... The closed form subtracts nearly equal numbers, and its rounding error
        # could move a certified PFDavg of exactly 1e-4 from SIL 3 into SIL 4.
        pfd_per_x = sum((-x) ** k / factorial(k + 2) for k in range(_SERIES_TERMS))
        x = pfd_avg / pfd_per_x
    return x


def certified_rate(exposure: float, holds_to: float, interval: float) -> float:
    """The λDU, per hour, that stands for a certified PFDavg when the device is tested every `interval` hours.

    `exposure` is that PFDavg's λDU T, and `holds_to` the interval that the certificate states. A shorter interval
    earns nothing, and a longer one makes the PFDavg grow. This is a cautious convention, from no standard.
    """
    return exposure / min(interval, holds_to)
