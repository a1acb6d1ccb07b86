"""What an assessor needs to check a result: the other methods, the breakdown, and the range of the data."""

from collections import defaultdict
from dataclasses import dataclass

from sil_docs.assessment.uncertainty import why_not_judged
from sil_docs.assessment.verification import Verification
from sil_docs.model.display import listed, percent
from sil_docs.model.sil import Sil
from sil_docs.reliability.breakdown import Breakdown, breakdown
from sil_docs.reliability.design import CannotCalculate, Design, Figures, Part, Result, Voting, blocks_in
from sil_docs.reliability.events import Event
from sil_docs.reliability.methods import METHODS, calculate, past_linear_range
from sil_docs.reliability.sampling import at_lower_rate, at_upper_rate
from sil_docs.reliability.working.averages import MethodWorking
from sil_docs.reliability.working.cut_sets import cut_set_working
from sil_docs.reliability.working.exact import exact_working
from sil_docs.reliability.working.totals import CLOSED_EQUATIONS, closed_working

NOTABLE = 0.1  # a difference between two methods that calls for a reason


@dataclass(frozen=True)
class Comparison:
    """The result by one method, beside the result by the method that the SIF has chosen."""

    result: Result
    figure: float | None
    sil: Sil | None
    difference: float | None  # from the chosen method, as a share of it
    reason: str


@dataclass(frozen=True)
class Range:
    """PFDavg or PFH with every device at its lower rate, and at its upper rate."""

    lower: float
    upper: float
    reached_at_lower: bool
    reached_at_upper: bool
    devices: tuple[str, ...]
    why_not_judged: str  # why an end that is reached proves nothing, or blank


@dataclass(frozen=True)
class Working:
    comparisons: tuple[Comparison, ...]  # the chosen method first
    equations: MethodWorking | None  # of the chosen method
    breakdown: Breakdown | None
    range: Range | None

    @property
    def exact_pfd_avg(self) -> float | None:
        for comparison in self.comparisons:
            if comparison.result.method == "exact" and comparison.result.total:
                return comparison.result.total.pfd_avg
        return None


def working_of(verification: Verification) -> Working:
    design = verification.resolved.design
    if verification.resolved.gaps or not design.subsystems:
        return Working((), None, None, None)
    results = {verification.method: verification.result}
    for method in METHODS:
        if method not in results:
            results[method] = calculate(design, method)
    comparisons = tuple(_compare(verification, result) for result in results.values())
    return Working(comparisons, _equations(verification), _breakdown(verification), _range(verification))


def _equations(verification: Verification) -> MethodWorking | None:
    """None where the chosen method has nothing to show."""
    design = verification.resolved.design
    result = verification.result
    low_demand = verification.sif.low_demand
    if not low_demand and verification.beyond_a_pfh:
        return None  # the lines would end in a PFH that leaves something out
    if result.method in CLOSED_EQUATIONS:
        steps = closed_working(design, result, low_demand=low_demand)
        return MethodWorking(steps) if steps else None
    if result.total is None or verification.figure is None:
        return None
    if result.method == "exact":
        return exact_working(design, result.total, low_demand=low_demand)
    return MethodWorking(cut_set_working(design))


def _breakdown(verification: Verification) -> Breakdown | None:
    try:
        return breakdown(verification.resolved.design, low_demand=verification.sif.low_demand)
    except CannotCalculate:
        return None  # `exact` gives the same reason among the comparisons


def largest_contribution(verification: Verification) -> str:
    """The failure that most often defeats the SIF, in a sentence. Blank where that cannot be told."""
    if verification.figure is None:
        return ""
    broken_down = _breakdown(verification)
    if broken_down is None:
        return ""
    shares: dict[Event, float] = defaultdict(float)
    for contribution in broken_down.contributions:
        shares[contribution.event] += contribution.share
    if not any(shares.values()):
        return ""
    event = max(shares, key=lambda event: shares[event])
    name = event.name if event.kind == "tag" else f"the {event.kind} of {event.name}"
    return f"The largest share, {percent(shares[event])}, comes from {name}."


def _compare(verification: Verification, result: Result) -> Comparison:
    figure = verification.figure_of(result.total)
    if figure is None:
        why = f"Does not apply: {result.refusals[0]}." if result.refusals else f"Gives no {verification.measure} here."
        return Comparison(result, None, None, None, why)
    sil = verification.target.band(figure)
    notes = result.notes(low_demand=verification.sif.low_demand)
    if result is verification.result or not verification.figure:
        return Comparison(result, figure, sil, None, notes)
    difference = figure / verification.figure - 1
    reasons = []
    if abs(difference) > NOTABLE:
        reasons += _why_different(verification, {result.method, verification.method})
    if sil != verification.sil_by_probability:
        reasons.append("The two results lie on either side of a band's limit.")
    return Comparison(result, figure, sil, difference, " ".join(reasons) or notes)


def _votes_in(design: Design) -> list[Voting]:
    votes = []
    for subsystem in design.subsystems.values():
        votes += [block for block in blocks_in(subsystem) if isinstance(block, Voting)]
    return votes


def _why_different(verification: Verification, methods: set[str]) -> list[str]:
    """The likely reasons why the two `methods` give different figures for this design, a sentence each."""
    design = verification.resolved.design
    parts = [part for channel in design.channels.values() for part in channel.parts]
    votes = _votes_in(design)
    reasons = []
    if not verification.sif.low_demand and any(part.detected for part in parts):
        reasons.append("Annex B assumes that a detected failure trips the plant; exact counts it unless it does.")
    nonlinear = past_linear_range(design)
    if "exact" in methods and nonlinear:
        reasons.append(f"Rate × interval exceeds 0.1 for {listed(nonlinear)}, where a linear equation overstates.")
    if "isa-tr84" in methods and any(_is_down_for_repair(part) for part in parts):
        reasons.append("isa-tr84 leaves out repair times and most detected failures.")
    if "isa-tr84" in methods and any(vote.beta and not vote.redundant for vote in votes):
        reasons.append("isa-tr84 adds common cause to a vote without redundancy.")
    only_one_is_closed = len(methods.intersection(CLOSED_EQUATIONS)) == 1
    if only_one_is_closed and design.mission:
        is_whole = all(design.mission % part.interval == 0 and not part.first_tests for part in parts)
        if not is_whole:
            reasons.append("The mission is not a whole number of test intervals, which the closed equations assume.")
    if only_one_is_closed and any(part.extended_interval or part.replacement for part in parts):
        reasons.append("The closed equations do not follow when each extended test and replacement falls.")
    if only_one_is_closed and any(vote.redundant for vote in votes):
        reasons.append("The closed equations give a group's failures one mean down time, whatever their kind.")
    return reasons or ["The methods differ in how they count repair times and coinciding failures."]


def _is_down_for_repair(part: Part) -> bool:
    """Whether time under repair adds to the PFD of this part."""
    after_diagnostics = part.detected * part.mttr
    after_tests = part.du * part.mrt
    return after_diagnostics + after_tests != 0


def _range(verification: Verification) -> Range | None:
    design = verification.resolved.design
    devices = [use.device.device for use in verification.resolved.devices if use.part.du_range]
    if not devices:
        return None
    at_lower = calculate(design.with_parts(at_lower_rate), verification.method).total
    at_upper = calculate(design.with_parts(at_upper_rate), verification.method).total
    lower = verification.figure_of(at_lower)
    upper = verification.figure_of(at_upper)
    if lower is None or upper is None:
        return None
    return Range(
        lower=lower,
        upper=upper,
        reached_at_lower=_is_within_target(verification, at_lower),
        reached_at_upper=_is_within_target(verification, at_upper),
        devices=tuple(dict.fromkeys(devices)),
        why_not_judged=why_not_judged(verification),
    )


def _is_within_target(verification: Verification, figures: Figures | None) -> bool:
    """As the verdict judges the probability."""
    figure = verification.while_working(figures)
    return figure is not None and not verification.target.beyond_a_sif and verification.target.reached_by(figure)
