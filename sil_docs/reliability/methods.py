"""The verification methods by name."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from sil_docs.model.display import listed
from sil_docs.model.fields import MethodName
from sil_docs.reliability.annex_b.method import annex_b
from sil_docs.reliability.cut_sets import cut_sets
from sil_docs.reliability.design import CannotCalculate, Design, Figures, Part, Result
from sil_docs.reliability.exact import exact, exact_pfd_avg
from sil_docs.reliability.isa_tr84.method import isa_tr84

METHODS: Mapping[MethodName, Callable[[Design], Result]] = {
    "exact": exact,
    "iec-61508-6": annex_b,
    "isa-tr84": isa_tr84,
    "cut-sets": cut_sets,
}
LINEAR_UP_TO = 0.1


def _rate_x_interval(part: Part, mission: float) -> float:
    """λDU (C T + (Ce - C) Te + (1 - Ce) T2), without unit: each share builds up until it is revealed."""
    shares = part.shares
    periods = part.periods(mission)
    hours = part.coverage * periods.proof + shares.extended * periods.extended + shares.never * periods.never
    return part.du * hours


def past_linear_range(design: Design) -> list[str]:
    """The tags whose rate x interval is too large for the simplified methods."""
    mission = design.mission or 0.0
    tags = []
    for tag, channel in design.channels.items():
        if sum(_rate_x_interval(part, mission) for part in channel.parts) > LINEAR_UP_TO:
            tags.append(tag)
    return tags


def total_of(design: Design, method: MethodName, *, with_pfh: bool) -> Figures | None:
    """The `total` of `calculate`. Without `with_pfh`, the PFH may be left out, which is most of the work of `exact`."""
    if with_pfh or method != "exact" or not design.subsystems:
        return calculate(design, method).total
    try:
        return Figures(exact_pfd_avg(design))
    except CannotCalculate:
        return None


def calculate(design: Design, method: MethodName) -> Result:
    """A design that the method cannot represent gives a result without figures, and the reason."""
    if not design.subsystems:
        return Result(method, None, {})
    try:
        result = METHODS[method](design)
    except CannotCalculate as refusal:
        return Result(method, None, {}, (str(refusal),))
    if method == "exact":
        return result
    if tags := past_linear_range(design):
        note = f"Rate × interval exceeds {LINEAR_UP_TO} for {listed(tags)}, where it overstates PFDavg."
        return replace(result, past_range=(note,))
    return result
