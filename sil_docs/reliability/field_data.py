"""Failure rates from a site's own records."""

from math import exp, lgamma, log


def upper_limit(failures: int, hours: float, confidence: float = 0.7) -> float:
    """The one-sided upper confidence limit of a constant rate: chi-square(confidence, 2 n + 2) / (2 T).

    That is the rate at which n or fewer failures have the probability 1 - confidence. It is above zero at n = 0.
    """
    low, high = 0.0, 2.0 * failures + 20
    for _ in range(60):
        mean = (low + high) / 2
        at_most = sum(exp(k * log(mean) - mean - lgamma(k + 1)) for k in range(failures + 1))
        low, high = (mean, high) if at_most > 1 - confidence else (low, mean)
    return high / hours
