"""The lines of working for Annex B, as the standard writes them. Each value comes from `elements`."""

from sil_docs.reliability.annex_b.elements import ChannelRates, Solved1oo1, Solved1oo2D, SolvedMoon
from sil_docs.reliability.annex_b.formulas import failure_sequences
from sil_docs.reliability.design import ByTest, Voting
from sil_docs.reliability.working import symbols
from sil_docs.reliability.working.channels import detected_by_device, rate_lines, rates_by_device, tested_share
from sil_docs.reliability.working.expression import (
    ONE,
    ZERO,
    Equation,
    Expression,
    Number,
    multiplied,
    summed,
    whole,
)

_INTERVALS = (symbols.T_PARTIAL, symbols.T1, symbols.T_EXTENDED, symbols.T2)  # in the order of ByTest
_TWO = Number(2)


def working_1oo1(solved: Solved1oo1, low_demand: bool) -> tuple[Equation, ...]:
    """λD, tCE and PFD; or PFH."""
    channel = solved.channel
    if not low_demand:
        lines = rate_lines(symbols.DU, [part.du for part in channel.parts])
        return (*lines, Equation(symbols.PFH_GROUP, symbols.DU.of(channel.du), solved.pfh))
    if not channel.du + channel.dd:
        return _never_fails(low_demand)
    *rates, dangerous = _rate_lines(channel)
    t_ce = Equation(symbols.T_CE, _down_time(channel, 2), solved.pfd_avg / dangerous.value)
    return (*rates, dangerous, t_ce, Equation(symbols.PFD_GROUP, dangerous.quantity * t_ce.quantity, solved.pfd_avg))


def working_moon(solved: SolvedMoon, low_demand: bool) -> tuple[Equation, ...]:
    """λD, then tCE, tGE and so on for each failure, and PFD or PFH."""
    channel = solved.channel
    group = solved.group
    if not channel.du + channel.dd:
        return _never_fails(low_demand)
    times = [Equation(symbols.down_time(j - 1), _down_time(channel, j), time) for j, time in solved.t.items()]
    if not low_demand:
        times.pop()  # the last failure needs no down time
    sequences = whole(failure_sequences(group.m, group.n))
    independent = sequences * _independent_rate(group, channel) ** len(times)
    down_times = multiplied(line.quantity for line in times)
    if low_demand:
        result = _pfd_line(solved, independent * down_times)
    else:
        result = _pfh_line(solved, independent * _own_du(group, channel) * down_times)
    return (*_rate_lines(channel), *times, result)


def working_1oo2d(solved: Solved1oo2D, low_demand: bool) -> tuple[Equation, ...]:
    """λD, t′CE, t′GE and PFD; or λD, t′CE and PFH."""
    channel = solved.channel
    if not channel.du + channel.dd:
        return _never_fails(low_demand)
    sd = symbols.SD.of(solved.sd)
    rates = _rate_lines(channel) + rate_lines(symbols.SD, [part.sd for part in channel.parts])
    t_ce = Equation(symbols.T_CE_1OO2D, _down_time_1oo2d(solved), solved.t_ce)
    either_rate = _independent_rate(solved.group, channel) + sd
    both_channels = _TWO * _own_du(solved.group, channel) * either_rate * t_ce.quantity
    missed_comparison = _TWO * (ONE - symbols.K.of(solved.k)) * symbols.DD.of(channel.dd)
    if not low_demand:
        return (*rates, t_ce, _pfh_line(solved, both_channels + missed_comparison))
    if not channel.du:
        return (*rates, t_ce, _pfd_line(solved, missed_comparison * t_ce.quantity))
    undetected = [rate / symbols.DU.of(channel.du) * time for rate, time in _undetected(channel, 3)]
    t_ge = Equation(symbols.T_GE_1OO2D, summed(undetected), solved.t_ge)
    return (*rates, t_ce, t_ge, _pfd_line(solved, both_channels * t_ge.quantity + missed_comparison * t_ce.quantity))


def _never_fails(low_demand: bool) -> tuple[Equation, ...]:
    symbol = symbols.PFD_GROUP if low_demand else symbols.PFH_GROUP
    return (Equation(symbol, ZERO, 0.0, "Its devices have no rate of dangerous failures that could stay."),)


def _rate_lines(channel: ChannelRates) -> list[Equation]:
    return [
        *rate_lines(symbols.DU, [part.du for part in channel.parts]),
        *rate_lines(symbols.DD, [part.detected for part in channel.parts]),
        Equation(symbols.D, symbols.DU.of(channel.du) + symbols.DD.of(channel.dd), channel.du + channel.dd),
    ]


def _undetected(channel: ChannelRates, j: int) -> list[tuple[Expression, Expression]]:
    """Each share of λDU, with the time for which it stays: λDU PTC with T1/j + MRT, and so on."""
    mission = channel.mission
    devices = rates_by_device(
        symbols.DU, channel.parts, lambda part: part.du, lambda part: (part.shares, part.periods(mission), part.mrt)
    )
    all_shares = [part.shares for _, part in devices]
    terms = []
    for place, test in enumerate(ByTest._fields):
        for rate, part in devices:
            if part.shares[place]:
                interval = _INTERVALS[place].of(part.periods(mission)[place])
                time = interval / Number(j) + symbols.MRT.of(part.mrt)
                terms.append((rate * tested_share(test, part.shares, all_shares), time))
    return terms


def _down_time(channel: ChannelRates, j: int) -> Expression:
    """λDU/λD (T1/j + MRT) + λDD/λD MTTR."""
    dangerous = symbols.D.of(channel.du + channel.dd)
    terms = [rate / dangerous * time for rate, time in _undetected(channel, j)]
    for rate, part in rates_by_device(symbols.DD, channel.parts, lambda part: part.detected, lambda part: part.mttr):
        terms.append(rate / dangerous * symbols.MTTR.of(part.mttr))
    return summed(terms)


def _down_time_1oo2d(solved: Solved1oo2D) -> Expression:
    """As tCE, but a detected safe failure also takes the channel out of the vote."""
    channel = solved.channel
    every_rate = symbols.D.of(channel.du + channel.dd) + symbols.SD.of(solved.sd)
    terms = [rate / every_rate * time for rate, time in _undetected(channel, 2)]
    detected = rates_by_device(symbols.DD, channel.parts, lambda part: part.detected, lambda part: part.mttr)
    safe = rates_by_device(symbols.SD, channel.parts, lambda part: part.sd, lambda part: part.mttr)
    terms += [rate / every_rate * symbols.MTTR.of(part.mttr) for rate, part in detected + safe]
    return summed(terms)


def _own_du(group: Voting, channel: ChannelRates) -> Expression:
    beta, _ = group.betas
    return (ONE - symbols.BETA.of(beta)) * symbols.DU.of(channel.du)


def _independent_rate(group: Voting, channel: ChannelRates) -> Expression:
    _, beta_d = group.betas
    own_dd = (ONE - symbols.BETA_D.of(beta_d)) * symbols.DD.of(channel.dd) if channel.dd else ZERO
    return own_dd + _own_du(group, channel)


def _pfd_line(solved: SolvedMoon | Solved1oo2D, independent: Expression) -> Equation:
    """The independent part, and then the common cause."""
    beta, beta_d = solved.group.betas
    detected = [symbols.BETA_D.of(beta_d) * term for term in detected_by_device(solved.channel.parts)]
    undetected = [symbols.BETA.of(beta) * rate * time for rate, time in _undetected(solved.channel, 2)]
    return Equation(symbols.PFD_GROUP, independent + summed(detected + undetected), solved.pfd_avg)


def _pfh_line(solved: SolvedMoon | Solved1oo2D, independent: Expression) -> Equation:
    beta, _ = solved.group.betas
    common = symbols.BETA.of(beta) * symbols.DU.of(solved.channel.du)
    return Equation(symbols.PFH_GROUP, independent + common, solved.pfh)
