"""The formulas of Annex B applied to one tag or one redundant group. Each result keeps its intermediate values."""

from collections.abc import Sequence
from dataclasses import dataclass

from sil_docs.reliability.annex_b import formulas
from sil_docs.reliability.design import Part, Voting


@dataclass(frozen=True)
class ChannelRates:
    """One channel: the rates of its devices added up, and their MTTR weighted by λDD."""

    parts: Sequence[Part]
    mission: float | None
    du: float
    dd: float
    mttr: float

    @property
    def has_weighted_times(self) -> bool:
        """Whether w(j) is a mean over several devices, weighted by λDU. If not, it is that of the first device."""
        return len(self.parts) > 1 and self.du != 0


@dataclass(frozen=True)
class Solved1oo1:
    channel: ChannelRates
    w2: float
    pfd_avg: float
    pfh: float


@dataclass(frozen=True)
class SolvedMoon:
    channel: ChannelRates
    group: Voting
    w: dict[int, float]  # w(j), for j from 2 to r + 1
    t: dict[int, float]  # t(j): tCE, tGE, tG2E and so on
    independent_rate: float  # L
    pfd_avg: float
    pfh: float


@dataclass(frozen=True)
class Solved1oo2D:
    channel: ChannelRates
    group: Voting
    sd: float
    k: float
    w2: float
    under_repair: float  # (λDD + λSD) MTTR
    t_ce: float  # tCE′
    t_ge: float  # tGE′, which is w(3)
    independent_rate: float  # L
    pfd_avg: float
    pfh: float


def channel_rates(parts: Sequence[Part], mission: float | None) -> ChannelRates:
    """The channel that these devices make in series."""
    du = sum(part.du for part in parts)
    dd = sum(part.detected for part in parts)
    mttr = 0.0
    if dd:
        mttr = formulas.rate_weighted_time([part.detected for part in parts], [part.mttr for part in parts])
    return ChannelRates(parts, mission, du, dd, mttr)


def undetected_down_time_of(part: Part, j: int, mission: float | None) -> float:
    """w(j) of one device, in hours."""
    return formulas.undetected_down_time(j, part.shares, part.periods(mission), part.mrt)


def _channel_down_time(channel: ChannelRates, j: int) -> float:
    """w(j) of a channel: that of its devices, weighted by λDU."""
    times = [undetected_down_time_of(part, j, channel.mission) for part in channel.parts]
    if channel.has_weighted_times:
        return formulas.rate_weighted_time([part.du for part in channel.parts], times)
    return times[0]


def solve_1oo1(channel: ChannelRates) -> Solved1oo1:
    """A tag that stands alone."""
    w2 = _channel_down_time(channel, 2)
    return Solved1oo1(
        channel=channel,
        w2=w2,
        pfd_avg=formulas.pfd_1oo1(channel.du, channel.dd, w2, channel.mttr),
        pfh=formulas.pfh_1oo1(channel.du),
    )


def solve_moon(group: Voting, channel: ChannelRates) -> SolvedMoon:
    """A vote with M < N, of which every member is like `channel`."""
    beta, beta_d = group.betas
    w = {}
    t = {}
    for j in range(2, group.failures_to_defeat + 2):
        w[j] = _channel_down_time(channel, j)
        t[j] = formulas.equivalent_down_time(channel.du, channel.dd, w[j], channel.mttr)
    down_times = list(t.values())
    rate = formulas.independent_rate(channel.du, channel.dd, beta, beta_d)
    pfd = formulas.independent_pfd_moon(group.m, group.n, rate, down_times)
    pfh = formulas.independent_pfh_moon(group.m, group.n, rate, down_times, channel.du, beta)
    return SolvedMoon(
        channel=channel,
        group=group,
        w=w,
        t=t,
        independent_rate=rate,
        pfd_avg=formulas.pfd_with_common_cause(pfd, channel.du, channel.dd, beta, beta_d, w[2], channel.mttr),
        pfh=formulas.pfh_with_common_cause(pfh, channel.du, beta),
    )


def solve_1oo2d(group: Voting, channel: ChannelRates) -> Solved1oo2D:
    """Two channels like `channel` that are compared. The term in K and the PFH are unconfirmed."""
    beta, beta_d = group.betas
    k = group.comparison_coverage or 0.0
    sd = sum(part.sd for part in channel.parts)
    under_repair = sum((part.detected + part.sd) * part.mttr for part in channel.parts)
    w2 = _channel_down_time(channel, 2)
    t_ce = formulas.down_time_1oo2d(channel.du, channel.dd, sd, w2, under_repair)
    t_ge = _channel_down_time(channel, 3)
    rate = formulas.independent_rate(channel.du, channel.dd, beta, beta_d)
    both_channels = formulas.both_channels_rate(channel.du, sd, beta, rate, t_ce)
    missed_comparison = formulas.missed_comparison_rate(channel.dd, k)
    pfd = formulas.independent_pfd_1oo2d(both_channels, missed_comparison, t_ce, t_ge)
    pfh = formulas.independent_pfh_1oo2d(both_channels, missed_comparison)
    return Solved1oo2D(
        channel=channel,
        group=group,
        sd=sd,
        k=k,
        w2=w2,
        under_repair=under_repair,
        t_ce=t_ce,
        t_ge=t_ge,
        independent_rate=rate,
        pfd_avg=formulas.pfd_with_common_cause(pfd, channel.du, channel.dd, beta, beta_d, w2, channel.mttr),
        pfh=formulas.pfh_with_common_cause(pfh, channel.du, beta),
    )
