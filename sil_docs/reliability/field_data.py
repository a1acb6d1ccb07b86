"""Failure rates from a site's own records."""

from math import exp, lgamma, log

# A count contradicts a rate if it is at least this high, and less likely than this.
MORE_THAN_BAD_LUCK = 2
UNLIKELY = 0.05
_HALVINGS = 60


def poisson_at_most(n: int, mean: float) -> float:
    """The probability of n or fewer failures, where `mean` are expected: the sum of mean^k exp(-mean) / k!.

    The mean must be above zero. Each term is worked out in logarithms, so that a large n does not overflow.
    """
    terms = []
    for k in range(n + 1):
        log_of_factorial = lgamma(k + 1)
        terms.append(exp(k * log(mean) - mean - log_of_factorial))
    return sum(terms)


def upper_limit(failures: int, hours: float, confidence: float = 0.7) -> float:
    """The one-sided upper confidence limit of a rate, per hour: chi-square(confidence, 2 n + 2) / (2 T).

    That is the rate at which n or fewer failures in T device-hours have the probability 1 - confidence. It is above
    zero at n = 0. Holds for a constant rate, and says little below about 3e6 device-hours.
    """
    # The expected number of failures at that rate lies between these two. Each step halves the gap.
    low = 0.0
    high = 2.0 * failures + 20
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        if poisson_at_most(failures, middle) > 1 - confidence:
            low = middle
        else:
            high = middle
    return high / hours


def updated_rate(design: float, failures: int, hours: float) -> float:
    """The design rate l, updated by x failures in t device-hours: (1 + x) / (1/l + t). Rates are per hour.

    It is the mean of a gamma distribution whose prior has the shape 1 and the mean l. So the design rate weighs as much
    as one failure in 1/l hours. It needs l above zero. No published figure confirms it.
    """
    return (1 + failures) / (1 / design + hours)


def updated_limit(design: float, failures: int, hours: float) -> float:
    """The 70% limit of `updated_rate`, per hour: chi-square(0.7, 2 (1 + x)) / (2 (1/l + t)).

    Without any record it is 1.2 times the design rate.
    """
    return upper_limit(failures, 1 / design + hours)


def chance_under_prior(design: float, failures: int, hours: float) -> float:
    """The probability of x or more failures in t device-hours under the prior of `updated_rate`: (l t / (1 + l t))^x.

    A Poisson count whose rate has that prior is geometric. Where this is small, the update trusts l too much.
    """
    expected = design * hours
    return (expected / (1 + expected)) ** failures
