"""The simplified equations of IEC 61508-6:2010 Annex B, for any MooN and for 1oo2D."""

from collections.abc import Sequence
from dataclasses import replace
from math import perm, prod

from sil_docs.reliability.design import (
    Block,
    Channel,
    Design,
    Equation,
    Figures,
    Part,
    Result,
    Voting,
    describe,
    in_series,
    parts_in,
)
from sil_docs.reliability.simplified import Term, add_up, like_channel, n


def annex_b(design: Design) -> Result:
    """Valid for like channels that are tested together, while rate x interval is below 0.1."""
    notes = []
    if any(part.detected for block in design.subsystems.values() for part in parts_in(block)):
        notes.append("Its PFH assumes that a detected failure of the last working channel trips the plant.")

    def terms(block: Block) -> list[Term]:
        return [_term(element, design.mission) for element in in_series(block)]

    return replace(add_up("iec-61508-6", design, terms), left_out_of_pfh=tuple(notes))


class _Rates:
    """One channel's rates and down times. A chain's times are its devices', weighted by rate."""

    def __init__(self, parts: Sequence[Part], mission: float | None) -> None:
        self.parts, self.mission = parts, mission
        self.du = sum(part.du for part in parts)
        self.dd = sum(part.detected for part in parts)
        self.mttr = sum(part.detected * part.mttr for part in parts) / self.dd if self.dd else 0.0
        self.lines: list[Equation] = []
        self.known: dict[int, float] = {}

    def w(self, j: int) -> float:
        """How long an undetected failure lasts, as the (j - 1)th failure of a group."""
        if j not in self.known:
            values, texts = [], []
            for part in self.parts:
                periods = (
                    min(part.partial_interval or 0, part.interval),
                    part.interval,
                    max(self.mission or 0, part.interval),
                )
                spans = [(share, period) for share, period in zip(part.shares, periods, strict=True) if share]
                values.append(sum(share * period / j for share, period in spans) + part.mrt)
                written = [f"{'' if share == 1 else n(share) + ' × '}{n(period)}/{j}" for share, period in spans]
                texts.append(" + ".join([*written, n(part.mrt)]))
            partial, imperfect = (any(part.shares[i] for part in self.parts) for i in (0, 2))
            proof = f"Cp Tp/{j} + (C − Cp) T/{j}" if partial else f"{'C ' * imperfect}T/{j}"
            formula, numbers = f"{proof}{f' + (1 − C) T2/{j}' * imperfect} + MRT", texts[0]
            self.known[j] = values[0]
            if len(self.parts) > 1 and self.du:
                self.known[j] = sum(part.du * value for part, value in zip(self.parts, values, strict=True)) / self.du
                weighted = " + ".join(f"{n(part.du)} × ({text})" for part, text in zip(self.parts, texts, strict=True))
                formula, numbers = f"Σ λDU ({formula}) / Σ λDU", f"({weighted}) / {n(self.du)}"
            self.lines.append(Equation(f"w({j})", formula, numbers, self.known[j], "h"))
        return self.known[j]

    def t(self, j: int) -> float:
        """The equivalent down time: tCE for j = 2, tGE for j = 3."""
        w, total = self.w(j), self.du + self.dd
        value = (self.du * w + self.dd * self.mttr) / total if self.dd else w
        numbers = f"({n(self.du)} × {n(w)} + {n(self.dd)} × {n(self.mttr)}) / {n(total)}" if self.dd else n(w)
        formula = f"(λDU w({j}) + λDD MTTR) / (λDU + λDD)" if self.dd else f"w({j})"
        self.lines.append(Equation(f"t({j})", formula, numbers, value, "h"))
        return value


def _term(element: Block, mission: float | None) -> Term:
    if isinstance(element, Channel):
        rates = _Rates(element.parts, mission)
        pfd, pfh = _single(rates)
    else:
        rates = _Rates(like_channel(element), mission)
        pfd, pfh = (_moon if element.comparison_coverage is None else _diagnostic)(element, rates)
    return Term(describe(element), Figures(pfd.value, pfh.value), (*rates.lines, pfd, pfh))


def _single(rates: _Rates) -> tuple[Equation, Equation]:
    du, dd, w = rates.du, rates.dd, rates.w(2)
    numbers = f"{n(du)} × {n(w)} + {n(dd)} × {n(rates.mttr)}"
    return (
        Equation("PFDavg", "λDU w(2) + λDD MTTR", numbers, du * w + dd * rates.mttr),
        Equation("PFH", "λDU", n(du), du, "/h"),
    )


def _independent(group: Voting, rates: _Rates) -> float:
    beta, beta_d = group.beta or 0.0, group.beta_d or 0.0
    value = (1 - beta) * rates.du + (1 - beta_d) * rates.dd
    numbers = f"{n(1 - beta)} × {n(rates.du)} + {n(1 - beta_d)} × {n(rates.dd)}"
    rates.lines.append(Equation("L", "(1 − β) λDU + (1 − βD) λDD", numbers, value, "/h"))
    return value


def _with_common_cause(group: Voting, rates: _Rates, pfd: Equation, pfh: Equation) -> tuple[Equation, Equation]:
    beta, beta_d, w = group.beta or 0.0, group.beta_d or 0.0, rates.w(2)
    common = f"{n(beta)} × {n(rates.du)}"
    return (
        Equation(
            "PFDavg",
            f"{pfd.formula} + β λDU w(2) + βD λDD MTTR",
            f"{pfd.numbers} + {common} × {n(w)} + {n(beta_d)} × {n(rates.dd)} × {n(rates.mttr)}",
            pfd.value + beta * rates.du * w + beta_d * rates.dd * rates.mttr,
        ),
        Equation("PFH", f"{pfh.formula} + β λDU", f"{pfh.numbers} + {common}", pfh.value + beta * rates.du, "/h"),
    )


def _moon(group: Voting, rates: _Rates) -> tuple[Equation, Equation]:
    r = len(group.members) - group.m + 1
    ways, own = perm(len(group.members), r), (1 - (group.beta or 0.0)) * rates.du
    times = [rates.t(j) for j in range(2, r + 2)]
    names = [f"t({j})" for j in range(2, r + 2)]
    rate = _independent(group, rates)
    power = f"^{r - 1}" if r > 2 else ""
    pfd = Equation(
        "",
        f"{ways} L^{r} {' '.join(names)}",
        f"{ways} × ({n(rate)})^{r} × {' × '.join(map(n, times))}",
        ways * prod(rate * time for time in times),
    )
    pfh = Equation(
        "",
        f"{ways} L{power} (1 − β) λDU {' '.join(names[:-1])}",
        f"{ways} × ({n(rate)}){power} × {n(own)} × {' × '.join(map(n, times[:-1]))}",
        ways * own * prod(rate * time for time in times[:-1]),
    )
    return _with_common_cause(group, rates, pfd, pfh)


def _diagnostic(group: Voting, rates: _Rates) -> tuple[Equation, Equation]:
    """1oo2D. No published figure confirms the term in K, or the PFH."""
    sd, missed = sum(part.sd for part in rates.parts), 1 - (group.comparison_coverage or 0.0)
    own, total, w = (1 - (group.beta or 0.0)) * rates.du, rates.du + rates.dd + sd, rates.w(2)
    repair = sum((part.detected + part.sd) * part.mttr for part in rates.parts)
    tce, tge, rate = (rates.du * w + repair) / total if total else w, rates.w(3), _independent(group, rates)
    numbers = f"({n(rates.du)} × {n(w)} + {n(repair)}) / {n(total)}" if total else n(w)
    rates.lines.append(Equation("tCE′", "(λDU w(2) + (λDD + λSD) MTTR) / (λDU + λDD + λSD)", numbers, tce, "h"))
    both, both_text = 2 * own * (rate + sd) * tce, f"2 × {n(own)} × ({n(rate)} + {n(sd)}) × {n(tce)}"
    lost, lost_text = 2 * missed * rates.dd, f"2 × {n(missed)} × {n(rates.dd)}"
    pfd = Equation(
        "",
        "2 (1 − β) λDU (L + λSD) tCE′ w(3) + 2 (1 − K) λDD tCE′",
        f"{both_text} × {n(tge)} + {lost_text} × {n(tce)}",
        both * tge + lost * tce,
    )
    pfh = Equation("", "2 (1 − β) λDU (L + λSD) tCE′ + 2 (1 − K) λDD", f"{both_text} + {lost_text}", both + lost)
    return _with_common_cause(group, rates, pfd, pfh)
