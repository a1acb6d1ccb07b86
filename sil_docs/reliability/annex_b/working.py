"""The lines of working that a page shows for Annex B. This is text only: each result comes from `elements`."""

from sil_docs.reliability.annex_b.elements import ChannelRates, Solved1oo1, Solved1oo2D, SolvedMoon
from sil_docs.reliability.annex_b.formulas import failure_sequences
from sil_docs.reliability.design import Equation, Part, Voting
from sil_docs.reliability.simplified import shown


def working_1oo1(solved: Solved1oo1) -> tuple[Equation, ...]:
    """The lines w(2), PFDavg and PFH."""
    channel = solved.channel
    numbers = f"{_product(channel.du, solved.w2)} + {_product(channel.dd, channel.mttr)}"
    return (
        _w_line(channel, 2, solved.w2),
        Equation("PFDavg", "λDU w(2) + λDD MTTR", numbers, solved.pfd_avg),
        Equation("PFH", "λDU", shown(channel.du), solved.pfh, "/h"),
    )


def working_moon(solved: SolvedMoon) -> tuple[Equation, ...]:
    """The lines w(j) and t(j) for each failure, and then L, PFDavg and PFH."""
    lines = []
    for j in solved.t:
        lines.append(_w_line(solved.channel, j, solved.w[j]))
        lines.append(_t_line(solved.channel, j, solved.w[j], solved.t[j]))
    lines.append(_independent_rate_line(solved))
    lines.append(_moon_pfd_line(solved))
    lines.append(_moon_pfh_line(solved))
    return tuple(lines)


def working_1oo2d(solved: Solved1oo2D) -> tuple[Equation, ...]:
    """The lines w(2), w(3), L, tCE′, PFDavg and PFH."""
    own_du = _own_du(solved.group, solved.channel)
    t_ce = shown(solved.t_ce)
    both_channels = f"2 × {own_du} × ({shown(solved.independent_rate)} + {shown(solved.sd)}) × {t_ce}"
    missed_comparison = f"2 × {_product(1 - solved.k, solved.channel.dd)}"
    return (
        _w_line(solved.channel, 2, solved.w2),
        _w_line(solved.channel, 3, solved.t_ge),
        _independent_rate_line(solved),
        _t_ce_line(solved),
        _pfd_line(
            solved,
            solved.w2,
            formula="2 (1 − β) λDU (L + λSD) tCE′ w(3) + 2 (1 − K) λDD tCE′",
            numbers=f"{both_channels} × {shown(solved.t_ge)} + {missed_comparison} × {t_ce}",
        ),
        _pfh_line(
            solved,
            formula="2 (1 − β) λDU (L + λSD) tCE′ + 2 (1 − K) λDD",
            numbers=f"{both_channels} + {missed_comparison}",
        ),
    )


def _product(*factors: float) -> str:
    return " × ".join(shown(factor) for factor in factors)


def _own_du(group: Voting, channel: ChannelRates) -> str:
    """(1 - β) λDU, which the lines show as one number."""
    beta, _ = group.betas
    return shown((1 - beta) * channel.du)


def _w_line(channel: ChannelRates, j: int, w: float) -> Equation:
    formula = _w_formula(channel, j)
    if not channel.has_weighted_times:
        return Equation(f"w({j})", formula, _w_numbers(channel.parts[0], j, channel.mission), w, "h")
    devices = [f"{shown(part.du)} × ({_w_numbers(part, j, channel.mission)})" for part in channel.parts]
    numbers = f"({' + '.join(devices)}) / {shown(channel.du)}"
    return Equation(f"w({j})", f"Σ λDU ({formula}) / Σ λDU", numbers, w, "h")


def _w_formula(channel: ChannelRates, j: int) -> str:
    """With only the terms that some device of the channel has."""
    has_partial_test = any(part.shares.partial for part in channel.parts)
    has_imperfect_test = any(part.shares.never for part in channel.parts)
    has_extended_test = any(part.shares.extended for part in channel.parts)
    if has_partial_test:
        terms = [f"Cp Tp/{j}", f"(C − Cp) T/{j}"]
    elif has_imperfect_test or has_extended_test:
        terms = [f"C T/{j}"]
    else:
        terms = [f"T/{j}"]
    if has_extended_test:
        terms.append(f"(Ce − C) Te/{j}")
    if has_imperfect_test:
        deepest = "Ce" if has_extended_test else "C"
        terms.append(f"(1 − {deepest}) T2/{j}")
    terms.append("MRT")
    return " + ".join(terms)


def _w_numbers(part: Part, j: int, mission: float | None) -> str:
    terms = []
    for share, period in zip(part.shares, part.periods(mission), strict=True):
        if share == 1:
            terms.append(f"{shown(period)}/{j}")
        elif share != 0:
            terms.append(f"{_product(share, period)}/{j}")
    terms.append(shown(part.mrt))
    return " + ".join(terms)


def _t_line(channel: ChannelRates, j: int, w: float, t: float) -> Equation:
    if channel.dd == 0:
        return Equation(f"t({j})", f"w({j})", shown(w), t, "h")
    numbers = f"({_product(channel.du, w)} + {_product(channel.dd, channel.mttr)}) / {shown(channel.du + channel.dd)}"
    return Equation(f"t({j})", f"(λDU w({j}) + λDD MTTR) / (λDU + λDD)", numbers, t, "h")


def _t_ce_line(solved: Solved1oo2D) -> Equation:
    channel = solved.channel
    total = channel.du + channel.dd + solved.sd
    if total == 0:
        numbers = shown(solved.w2)
    else:
        numbers = f"({_product(channel.du, solved.w2)} + {shown(solved.under_repair)}) / {shown(total)}"
    return Equation("tCE′", "(λDU w(2) + (λDD + λSD) MTTR) / (λDU + λDD + λSD)", numbers, solved.t_ce, "h")


def _independent_rate_line(solved: SolvedMoon | Solved1oo2D) -> Equation:
    beta, beta_d = solved.group.betas
    numbers = f"{_product(1 - beta, solved.channel.du)} + {_product(1 - beta_d, solved.channel.dd)}"
    return Equation("L", "(1 − β) λDU + (1 − βD) λDD", numbers, solved.independent_rate, "/h")


def _moon_pfd_line(solved: SolvedMoon) -> Equation:
    sequences = failure_sequences(solved.group.m, solved.group.n)
    r = solved.group.failures_to_defeat
    symbols = " ".join(f"t({j})" for j in solved.t)
    return _pfd_line(
        solved,
        solved.w[2],
        formula=f"{sequences} L^{r} {symbols}",
        numbers=f"{sequences} × ({shown(solved.independent_rate)})^{r} × {_product(*solved.t.values())}",
    )


def _moon_pfh_line(solved: SolvedMoon) -> Equation:
    sequences = failure_sequences(solved.group.m, solved.group.n)
    r = solved.group.failures_to_defeat
    power = f"^{r - 1}" if r > 2 else ""
    all_but_last = range(2, r + 1)
    symbols = " ".join(f"t({j})" for j in all_but_last)
    times = " × ".join(shown(solved.t[j]) for j in all_but_last)
    own_du = _own_du(solved.group, solved.channel)
    return _pfh_line(
        solved,
        formula=f"{sequences} L{power} (1 − β) λDU {symbols}",
        numbers=f"{sequences} × ({shown(solved.independent_rate)}){power} × {own_du} × {times}",
    )


def _pfd_line(solved: SolvedMoon | Solved1oo2D, w2: float, *, formula: str, numbers: str) -> Equation:
    """A group's PFDavg: the text of its independent part, and then its common cause."""
    channel = solved.channel
    beta, beta_d = solved.group.betas
    common = f"{_product(beta, channel.du, w2)} + {_product(beta_d, channel.dd, channel.mttr)}"
    return Equation("PFDavg", f"{formula} + β λDU w(2) + βD λDD MTTR", f"{numbers} + {common}", solved.pfd_avg)


def _pfh_line(solved: SolvedMoon | Solved1oo2D, *, formula: str, numbers: str) -> Equation:
    """A group's PFH: the text of its independent part, and then its common cause."""
    beta, _ = solved.group.betas
    return Equation("PFH", f"{formula} + β λDU", f"{numbers} + {_product(beta, solved.channel.du)}", solved.pfh, "/h")
