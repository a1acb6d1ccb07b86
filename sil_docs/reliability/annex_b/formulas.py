"""The equations of IEC 61508-6:2010 Annex B, one function each. Numbers go in and a number comes out.

    λDU, λDD   dangerous undetected and detected failure rate of one channel, per hour
    λSD        safe detected failure rate of one channel, per hour
    β, βD      the share of λDU and of λDD that strikes all channels in common, from 0 to 1
    MTTR       the time to restore a detected failure, in hours
    MRT        the time to repair a failure that a test has revealed, in hours
    MooN       M of N channels must work, so r = N - M + 1 failures defeat the group

w(j), t(j) and L are this program's short names for terms that the standard writes out for each vote.

The equations are linear in the rates. They hold for like channels that are tested together, while λDU x interval is
below 0.1, and overstate PFDavg above that.
"""

from collections.abc import Sequence
from math import perm, prod


def undetected_down_time(j: int, shares: Sequence[float], periods: Sequence[float], mrt: float) -> float:
    """w(j) = Cp Tp/j + (C - Cp) T/j + (Ce - C) Te/j + (1 - Ce) T2/j + MRT, the hours that an undetected failure lasts.

    j is 2 for the first failure in a group, 3 for the second, and so on. Each share of λDU stays hidden for its
    period: Tp between partial tests, T between proof tests, Te between extended tests, and T2 until the end of the
    mission or a replacement. With one perfect proof test, w(2) is T/2 + MRT.

    IEC 61508-6:2010 Annex B has the terms in T and T2. Those in Tp and Te extend it. Holds for Tp ≤ T ≤ Te ≤ T2, and
    takes each period as a whole number of the one before.
    """
    return sum(share * period / j for share, period in zip(shares, periods, strict=True)) + mrt


def rate_weighted_time(rates: Sequence[float], times: Sequence[float]) -> float:
    """Σ λ t / Σ λ, in hours: one down time for a channel of several devices in series.

    It leaves Σ λ t, the PFDavg of the channel alone, as it is. At least one rate must be above zero.
    """
    return sum(rate * time for rate, time in zip(rates, times, strict=True)) / sum(rates)


def equivalent_down_time(lambda_du: float, lambda_dd: float, w: float, mttr: float) -> float:
    """t(j) = (λDU w(j) + λDD MTTR) / (λDU + λDD), the mean down time over both kinds of failure, in hours.

    With w(2) it is tCE, the channel's. With w(3) it is tGE and with w(4) tG2E, the voted group's.
    IEC 61508-6:2010 Annex B.
    """
    if lambda_dd == 0:
        return w
    return (lambda_du * w + lambda_dd * mttr) / (lambda_du + lambda_dd)


def independent_rate(lambda_du: float, lambda_dd: float, beta: float, beta_d: float) -> float:
    """L = (1 - β) λDU + (1 - βD) λDD, the rate at which one channel fails by itself, per hour.

    IEC 61508-6:2010 Annex B.
    """
    return (1 - beta) * lambda_du + (1 - beta_d) * lambda_dd


def failure_sequences(m: int, n: int) -> int:
    """N! / (M - 1)!, the number of sequences in which r of the N channels can fail: 2 for 1oo2, and 6 for 2oo3."""
    return perm(n, n - m + 1)


def pfd_1oo1(lambda_du: float, lambda_dd: float, w2: float, mttr: float) -> float:
    """PFDavg = λDU w(2) + λDD MTTR, which equals (λDU + λDD) tCE. NooN is N of these in series.

    IEC 61508-6:2010 Annex B. Holds while λDU x interval is below 0.1.
    """
    return lambda_du * w2 + lambda_dd * mttr


def pfh_1oo1(lambda_du: float) -> float:
    """PFH = λDU, per hour.

    IEC 61508-6:2010 Annex B. Holds only where a detected failure trips the plant.
    """
    return lambda_du


def independent_pfd_moon(m: int, n: int, rate: float, down_times: Sequence[float]) -> float:
    """N!/(M-1)! L^r t(2) ... t(r+1), the PFDavg of MooN without common cause. For 1oo2 it is 2 L² tCE tGE.

    `rate` is L, per hour. `down_times` are the r times tCE, tGE, tG2E and so on, in hours.
    IEC 61508-6:2010 Annex B, written for any M < N. Holds while λDU x interval is below 0.1.
    """
    return failure_sequences(m, n) * prod(rate * t for t in down_times)


def independent_pfh_moon(
    m: int, n: int, rate: float, down_times: Sequence[float], lambda_du: float, beta: float
) -> float:
    """N!/(M-1)! L^(r-1) (1 - β) λDU t(2) ... t(r), the PFH of MooN without common cause, per hour.

    `rate` and `down_times` are as for the PFDavg. The last failure needs no down time, and must be an undetected one.
    IEC 61508-6:2010 Annex B, written for any M < N; three printed values for 1oo3 differ from it. Holds only where a
    detected failure of the last working channel trips the plant.
    """
    last_failure = (1 - beta) * lambda_du
    earlier_failures = prod(rate * t for t in down_times[:-1])
    return failure_sequences(m, n) * last_failure * earlier_failures


def down_time_1oo2d(lambda_du: float, lambda_dd: float, lambda_sd: float, w2: float, under_repair: float) -> float:
    """tCE′ = (λDU w(2) + (λDD + λSD) MTTR) / (λDU + λDD + λSD), the channel's down time in 1oo2D, in hours.

    `under_repair` is (λDD + λSD) MTTR, summed over the channel's devices. A detected safe failure counts, because it
    takes the channel out of the vote. IEC 61508-6:2010 Annex B.
    """
    total = lambda_du + lambda_dd + lambda_sd
    if total == 0:
        return w2
    return (lambda_du * w2 + under_repair) / total


def both_channels_rate(lambda_du: float, lambda_sd: float, beta: float, rate: float, t_ce: float) -> float:
    """2 (1 - β) λDU (L + λSD) tCE′, per hour: in 1oo2D, one channel fails undetected while the other is down.

    `rate` is L. IEC 61508-6:2010 Annex B. Holds while λDU x interval is below 0.1.
    """
    own_du = (1 - beta) * lambda_du
    return 2 * own_du * (rate + lambda_sd) * t_ce


def missed_comparison_rate(lambda_dd: float, k: float) -> float:
    """2 (1 - K) λDD, per hour: in 1oo2D, a detected failure that the comparison of the channels misses.

    K is the share of comparisons that work. IEC 61508-6:2010 Annex B, unconfirmed: the standard's worked example
    comes out within 2% only with K = 1.
    """
    return 2 * (1 - k) * lambda_dd


def independent_pfd_1oo2d(both_channels: float, missed_comparison: float, t_ce: float, t_ge: float) -> float:
    """2 (1 - β) λDU (L + λSD) tCE′ tGE′ + 2 (1 - K) λDD tCE′, the PFDavg of 1oo2D without common cause.

    Each of the two rates above, times the hours for which that failure lasts. tGE′ is w(3).
    IEC 61508-6:2010 Annex B; the term in K is unconfirmed.
    """
    return both_channels * t_ge + missed_comparison * t_ce


def independent_pfh_1oo2d(both_channels: float, missed_comparison: float) -> float:
    """2 (1 - β) λDU (L + λSD) tCE′ + 2 (1 - K) λDD, the PFH of 1oo2D without common cause, per hour. Unconfirmed."""
    return both_channels + missed_comparison


def pfd_with_common_cause(
    independent: float, lambda_du: float, lambda_dd: float, beta: float, beta_d: float, w2: float, mttr: float
) -> float:
    """PFDavg = the independent part + β λDU w(2) + βD λDD MTTR.

    IEC 61508-6:2010 Annex B. For M < N only: a vote without redundancy has no common-cause term.
    """
    return independent + beta * lambda_du * w2 + beta_d * lambda_dd * mttr


def pfh_with_common_cause(independent: float, lambda_du: float, beta: float) -> float:
    """PFH = the independent part + β λDU, per hour.

    IEC 61508-6:2010 Annex B. For M < N only, and where a detected failure of all channels trips the plant.
    """
    return independent + beta * lambda_du
