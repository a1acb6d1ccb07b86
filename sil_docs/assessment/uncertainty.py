"""How the figure of a SIF spreads when its rates are drawn between their bounds. It changes no verdict.

Only `calc` and the verification page ask for it, so `check` and `diff` never draw.
"""

from bisect import bisect_left
from dataclasses import dataclass

import numpy as np

from sil_docs.assessment.caveats import Unknown
from sil_docs.assessment.verification import Verification
from sil_docs.assessment.worst_case import effects_of, target_against
from sil_docs.model.display import listed, percent, scientific
from sil_docs.model.equipment import Device
from sil_docs.reliability.design import CannotCalculate
from sil_docs.reliability.draws import PerDraw
from sil_docs.reliability.exact import exact, pfh_per_working_hour
from sil_docs.reliability.lognormal import RateRange
from sil_docs.reliability.sampling import Sample, sample

# A median within this factor of Lambda DU counts as the same rate, since bounds are published with two digits.
_SAME_RATE_WITHIN = 1.1


@dataclass(frozen=True)
class BoundedDevice:
    """A kind of device whose row has a bound. The rates are those of one device, per hour."""

    device: Device
    stated: float
    points: RateRange

    @property
    def is_more_favourable(self) -> bool:
        """Whether most of its draws are clearly lower than its Lambda DU."""
        return self.points.median * _SAME_RATE_WITHIN < self.stated

    @property
    def is_less_favourable(self) -> bool:
        return self.points.median > self.stated * _SAME_RATE_WITHIN


@dataclass(frozen=True)
class Spread:
    """The PFDavg or PFH of the draws, by `exact`."""

    figures: PerDraw
    stated: float  # with every device at its Lambda DU
    share_within_target: float | None  # of the probability alone; None where that cannot be told

    @property
    def mean(self) -> float:
        return float(self.figures.mean())

    @property
    def point_90(self) -> float:
        """Nine draws in ten are no higher than this."""
        return float(np.quantile(self.figures, 0.9, method="higher"))

    @property
    def share_below_stated(self) -> float:
        return float((self.figures < self.stated).mean())


@dataclass(frozen=True)
class Uncertainty:
    verification: Verification
    bounded: tuple[BoundedDevice, ...]
    without_bounds: tuple[str, ...]  # the names of the other devices
    spread: Spread | None
    why_unknown: str  # why there is no spread, or no share within the target

    @property
    def drawn(self) -> list[str]:
        return [each.device.device for each in self.bounded if each.points.has_spread]

    @property
    def fixed(self) -> list[str]:
        without_spread = [each.device.device for each in self.bounded if not each.points.has_spread]
        return [*self.without_bounds, *without_spread]

    @property
    def more_favourable(self) -> list[str]:
        return [each.device.device for each in self.bounded if each.is_more_favourable]


def uncertainty_of(verification: Verification) -> Uncertainty | None:
    """None for a SIF in which no device has a bound."""
    uses = {use.device.device: use for use in verification.resolved.devices}
    bounded = []
    without_bounds = []
    for name, use in uses.items():
        if use.part.du_range:
            lower, upper = use.part.du_range
            bounded.append(BoundedDevice(use.device, use.rates.du, RateRange(lower / use.count, upper / use.count)))
        else:
            without_bounds.append(name)
    if not bounded:
        return None
    spread, why_unknown = _spread_of(verification)
    return Uncertainty(verification, tuple(bounded), tuple(without_bounds), spread, why_unknown)


def _spread_of(verification: Verification) -> tuple[Spread | None, str]:
    """The spread, and the reason for what is unknown of it."""
    if verification.resolved.gaps:
        return None, "an input of the design is missing"
    design = verification.resolved.design
    try:
        is_calculated = verification.method == "exact" and verification.total is not None
        stated = verification.figure_of(verification.total if is_calculated else exact(design).total)
        if stated is None:
            return None, f"PFH cannot represent {verification.beyond_a_pfh}"
        drawn = sample(design, with_pfh=not verification.sif.low_demand)
    except CannotCalculate as refusal:
        return None, str(refusal)
    why_unknown = why_not_judged(verification)
    share = None if why_unknown else _share_within_target(verification, drawn)
    return Spread(drawn.pfd_avg if drawn.pfh is None else drawn.pfh, stated, share), why_unknown


def why_not_judged(verification: Verification) -> str:
    """Why a figure at other rates cannot be said to be within the target. Blank where it can."""
    if verification.target.missing:
        return "the target is not known"
    if verification.absent:
        return "a subsystem is not designed, and the figures leave it out"
    if verification.resolved.mission_too_short:
        return "the mission time is shorter than a proof test interval"
    doubts = verification.judgement.open
    if target_against(verification.sif, verification.target, doubts).missing:
        return "an open doubt leaves the target unknown"
    unknown = [effect.what for effect in effects_of(doubts, Unknown)]
    return f"an open doubt leaves {unknown[0]} unknown" if unknown else ""


def _share_within_target(verification: Verification, drawn: Sample) -> float:
    """Each draw is judged as the verdict judges the probability. So a PFH counts only the hours without a failure."""
    target = verification.target
    if target.beyond_a_sif:
        return 0.0
    figures = drawn.pfd_avg.tolist()
    if drawn.pfh is not None:
        figures = list(map(pfh_per_working_hour, drawn.pfh.tolist(), figures))
    # In rising order, the draws that reach the target come first. This finds the first one that does not.
    reaching = bisect_left(sorted(figures), True, key=lambda figure: not target.reached_by(figure))
    return reaching / len(figures)


def summary_of(uncertainty: Uncertainty) -> str:
    """The three results, in a sentence or two."""
    verification = uncertainty.verification
    spread = uncertainty.spread
    if spread is None:
        return f"The spread of {verification.measure} is unknown: {uncertainty.why_unknown}."
    mean = _shown(verification, spread.mean)
    point_90 = _shown(verification, spread.point_90)
    text = f"Over {len(spread.figures):,} draws of the rates, {verification.measure} has a mean of {mean}"
    text += f" and a 90% point of {point_90}."
    if spread.share_within_target is None:
        return f"{text} The share of draws within the target is unknown: {uncertainty.why_unknown}."
    share = percent(spread.share_within_target, beside=1)  # 100% must mean every draw
    return f"{text} {verification.measure} is within its target in {share} of the draws."


def cautions_of(uncertainty: Uncertainty) -> list[str]:
    """What a reader must know before relying on the summary, a sentence or two each."""
    verification = uncertainty.verification
    spread = uncertainty.spread
    if spread is None:
        return []
    cautions = [f"This is about the probability only, and changes no verdict. {_verdict_in_words(verification)}"]
    if uncertainty.more_favourable:
        cautions.append(
            f"The draws are more favourable than the stated rates of {listed(uncertainty.more_favourable)}: "
            "the median of the bounds is below Lambda DU. "
            f"{verification.measure} is lower than at the stated rates in {percent(spread.share_below_stated)} "
            "of the draws."
        )
    if uncertainty.fixed:
        names = listed(uncertainty.fixed, most=len(uncertainty.fixed))
        cautions.append(f"These devices have no bounds to draw between, and stay fixed: {names}.")
    if verification.method != "exact":
        cautions.append(
            f"The draws are calculated by exact, which gives {_shown(verification, spread.stated)} "
            f"at the stated rates. The verdict is by {verification.method}."
        )
    return cautions


def _verdict_in_words(verification: Verification) -> str:
    """A high share must not read as a pass."""
    if verification.verdict == "met":
        return "The SIF is met at the stated rates."
    return f"The SIF is {verification.verdict}, whatever the draws give."


def _shown(verification: Verification, figure: float) -> str:
    unit = "" if verification.sif.low_demand else " /h"
    return scientific(figure, beside=verification.target.limit) + unit
