"""One design against its target: the figures, the three limits on its SIL, and the verdict."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from sil_docs.assessment.caveats import Assumption, Judgement
from sil_docs.assessment.limits import (
    Limits,
    capability_limits,
    every_limit,
    route_of,
    sil_allowed_by_all,
    weakest_known_limit,
)
from sil_docs.assessment.reasons import Reason, reason_in_doubt, sentence_of
from sil_docs.assessment.resolve import NO_DEVICE, Resolved
from sil_docs.model.display import listed, plain, scientific
from sil_docs.model.fields import MethodName, RouteName
from sil_docs.model.inputs import Input, in_settings
from sil_docs.model.quantities import YEAR
from sil_docs.model.sif import SUBSYSTEMS, Sif, Subsystem
from sil_docs.model.sil import Sil
from sil_docs.model.study import Study
from sil_docs.reliability.architecture import architecture_limits
from sil_docs.reliability.design import Figures, Result, parts_in
from sil_docs.reliability.exact import pfh_per_working_hour
from sil_docs.reliability.methods import calculate
from sil_docs.reliability.trips import spurious_trip_rate
from sil_docs.risk.target import Target

Verdict = Literal["met", "not met", "incomplete"]
_SMALLEST_PFD = 1e-300  # below this, 1 / PFDavg overflows


def words(subsystem: str) -> str:
    """A subsystem's key as words, such as 'final elements'."""
    return subsystem.replace("_", " ")


@dataclass(frozen=True)
class Verification:
    """A design with its figures and limits, held against its target.

    Any shortfall makes it `not met`. Without a shortfall, any unknown makes it `incomplete`. Otherwise it is `met`.
    """

    sif: Sif
    target: Target
    resolved: Resolved
    method: MethodName
    result: Result
    routes: Mapping[Subsystem, RouteName]
    architecture: Limits
    capability: Limits
    judgement: Judgement = field(default_factory=Judgement)  # set by `verdict.weigh`
    assumptions: tuple[Assumption, ...] = ()

    # The verdict

    @property
    def verdict(self) -> Verdict:
        if self.shortfalls:
            return "not met"
        if self.unknowns:
            return "incomplete"
        return "met"

    @property
    def why(self) -> str:
        """The verdict's reason, in a sentence."""
        reasons = self.shortfalls or self.unknowns
        return sentence_of(reasons) if reasons else _why_met(self)

    @cached_property
    def shortfalls(self) -> tuple[Reason, ...]:
        """The limits that it is known to fail, whatever else is unknown."""
        if self.target.beyond_a_sif:
            names_a_row = self.target.row_beyond_a_sif is not None
            return (Reason("target", self.target.beyond_a_sif, starts_with_name=names_a_row),)
        return (*_short_of_probability(self), *_short_of_architecture_or_capability(self))

    @cached_property
    def unknowns(self) -> tuple[Reason, ...]:
        """What keeps it from being met, although it may be good enough."""
        reasons = [*_missing_inputs(self), *_beyond_the_method(self), *_unknown_limits(self)]
        if self.judgement.decisive:
            reasons.append(reason_in_doubt(self.judgement))
        return tuple(reasons)

    # The figures

    @property
    def absent(self) -> list[Subsystem]:
        """The subsystems that the SIF's file does not give at all."""
        return [name for name in SUBSYSTEMS if name not in self.resolved.structure]

    @property
    def total(self) -> Figures | None:
        """The figures of the written subsystems together. None if one of them cannot be calculated."""
        return None if self.resolved.gaps else self.result.total

    @property
    def measure(self) -> str:
        return "PFDavg" if self.sif.low_demand else "PFH"

    @property
    def figure(self) -> float | None:
        return self.figure_of(self.total)

    def figure_of(self, figures: Figures | None) -> float | None:
        """PFDavg or PFH, whichever the mode calls for."""
        if figures is None:
            return None
        return figures.pfd_avg if self.sif.low_demand else self._pfh_of(figures)

    def _pfh_of(self, figures: Figures) -> float | None:
        return None if self.beyond_a_pfh else figures.pfh

    @cached_property
    def beyond_a_pfh(self) -> str:
        """What makes the PFH unknown, or blank. A share of time or of demands is not a failure per hour."""
        if self.resolved.bypasses:
            return "bypass_time"
        if self.resolved.design.has_fixed_pfd:
            return "a fixed PFD"
        return ""

    def while_working(self, figures: Figures | None) -> float | None:
        """As `figure_of`, but a PFH counts only the hours in which the SIF works.

        A SIF that has failed cannot fail again. So its mean PFH over all hours falls when it is tested less, and stays
        failed for longer. The verdict must not give that credit.
        """
        figure = self.figure_of(figures)
        if figures is None or figure is None or self.sif.low_demand:
            return figure
        if self.method != "exact":
            return figure  # the other methods ignore the time in which the SIF is down
        return pfh_per_working_hour(figure, figures.pfd_avg)

    @property
    def pfd_avg(self) -> float | None:
        return self.total.pfd_avg if self.total else None

    @property
    def pfh(self) -> float | None:
        return self._pfh_of(self.total) if self.total else None

    @property
    def rrf(self) -> float | None:
        if self.pfd_avg is None or self.pfd_avg <= _SMALLEST_PFD:
            return None
        return 1 / self.pfd_avg

    @cached_property
    def trips_per_year(self) -> float | None:
        if self.resolved.gaps:
            return None
        per_hour = spurious_trip_rate(self.resolved.design)
        return None if per_hour is None else per_hour * YEAR

    @property
    def without_safe_rate(self) -> list[str]:
        """The devices that the spurious trip rate leaves out."""
        with_rates = [use for use in self.resolved.devices if not use.device.has_only_fixed_pfd]
        devices = [use.device.device for use in with_rates if not use.part.has_safe_rate]
        return list(dict.fromkeys(devices))

    @property
    def _by_subsystem(self) -> dict[Subsystem, float]:
        return {name: self.figure_of(figures) or 0.0 for name, figures in self.result.subsystems.items()}

    def share_of(self, subsystem: Subsystem) -> float | None:
        """Its part in the sum of the subsystems' figures."""
        figures = self._by_subsystem
        if not self.figure or not any(figures.values()):
            return None
        return figures[subsystem] / sum(figures.values())

    # The SIL

    @property
    def sil_by_probability(self) -> Sil | None:
        return None if self.figure is None else self.target.band(self.figure)

    @cached_property
    def sil_by_architecture(self) -> Sil | None:
        return sil_allowed_by_all(every_limit(self.architecture))

    @cached_property
    def sil_by_capability(self) -> Sil | None:
        return sil_allowed_by_all(every_limit(self.capability))

    @property
    def achieved_sil(self) -> Sil | None:
        """The lowest of the three. It is unknown while one of them is, or a subsystem is absent."""
        if self.absent:
            return None
        if self.sil_by_probability is None or self.sil_by_architecture is None or self.sil_by_capability is None:
            return None
        return min(self.sil_by_probability, self.sil_by_architecture, self.sil_by_capability)

    @property
    def limited_by(self) -> list[str]:
        """Each limit that sets the achieved SIL, with the element that sets the limit."""
        if self.achieved_sil is None:
            return []
        texts = []
        if self.sil_by_probability == self.achieved_sil:
            figures = self._by_subsystem
            largest = max(figures, key=lambda name: figures[name])
            texts.append(f"probability, most of it from the {words(largest)}")
        for name, limits in (("architecture", self.architecture), ("systematic capability", self.capability)):
            limit = weakest_known_limit(every_limit(limits))
            if limit and limit.sil == self.achieved_sil:
                texts.append(f"{name} of {limit.element}: {limit.reason}")
        return texts


def design_inputs(sif: Sif, resolved: Resolved) -> frozenset[Input]:
    """What `verify` reads of the study."""
    inputs = set(resolved.inputs)
    if sif.method is None:
        inputs.add(in_settings("method"))
    if sif.route is None or sif.route.all is None:
        inputs.add(in_settings("route"))
    return frozenset(inputs)


def verify(sif: Sif, study: Study, target: Target, resolved: Resolved, method: MethodName | None) -> Verification:
    """The design against its target as the study is written, before any doubt is weighed."""
    method = method or sif.method or study.settings.method
    routes = {}
    architecture = {}
    capability = {}
    for subsystem, block in resolved.structure.items():
        routes[subsystem] = route_of(sif, study, subsystem)
        architecture[subsystem] = tuple(architecture_limits(block, routes[subsystem], low_demand=sif.low_demand))
        capability[subsystem] = capability_limits(block, study)
    result = calculate(resolved.design, method)
    return Verification(sif, target, resolved, method, result, routes, architecture, capability)


def figure_at_least(verification: Verification) -> float | None:
    """The PFDavg or PFH of the subsystems that can be calculated, or None if there are none.

    The whole SIF is no better than this. So if the valves alone miss the target, the SIF is `not met`, even while
    the data of its sensors is missing.
    """
    result = verification.result
    calculated = [result.total] if result.total else list(result.subsystems.values())
    if not calculated:
        return None
    if verification.sif.low_demand:
        return min(1.0, sum(figures.pfd_avg for figures in calculated))
    return min(1.0, sum(figures.pfh or 0.0 for figures in calculated))


def _short_of_probability(verification: Verification) -> Iterator[Reason]:
    target = verification.target
    figure = figure_at_least(verification)
    if figure is None:
        return
    if target.reached_by(figure):
        yield from _short_while_working(verification)
        return
    is_whole = verification.total is not None and not verification.absent
    measure = verification.measure if is_whole else f"{verification.measure} of the known parts"
    shown = f"{measure} {scientific(figure, beside=target.limit)}"
    if not target.band_reached(figure):
        text = f"{shown} is SIL {target.band(figure)}, and SIL {target.at_least} is required"
    elif verification.sif.low_demand:
        achieved = plain(1 / figure, beside=target.rrf_at_least)
        required = plain(target.rrf_at_least, beside=1 / figure)
        text = f"{shown} gives an RRF of {achieved}, and {required} is required"
    else:
        text = f"{shown} is above the {scientific(target.allowed, beside=figure)} per hour that is allowed"
    yield Reason("probability", text)


def _short_while_working(verification: Verification) -> Iterator[Reason]:
    """A PFH that reaches its target only because the SIF is down for a part of the time."""
    target = verification.target
    pfh = verification.while_working(verification.total)
    if pfh is not None and not target.reached_by(pfh):
        shown = scientific(pfh, beside=target.limit)
        yield Reason("probability", f"PFH is {shown} over the hours in which the SIF works, which misses the target")


def _short_of_architecture_or_capability(verification: Verification) -> Iterator[Reason]:
    """Below SIL 1, neither is asked for."""
    required = verification.target.at_least
    if required < Sil.ONE:
        return
    limit = weakest_known_limit(every_limit(verification.architecture))
    if limit and limit.sil is not None and limit.sil < required:
        yield Reason("architecture", f"the architecture of {limit.element} allows SIL {limit.sil} ({limit.reason})")
    limit = weakest_known_limit(every_limit(verification.capability))
    if limit and limit.sil is not None and limit.sil < required:
        text = f"{limit.element} is capable of SIL {limit.sil} ({limit.reason})"
        yield Reason("capability", text, starts_with_name=True)


def _missing_inputs(verification: Verification) -> Iterator[Reason]:
    target = verification.target
    for text in target.missing:
        # With a source, the text begins with the id of a row, or with "LOPA". Without one, it is a plain sentence.
        yield Reason("target", text, starts_with_name=target.has_source)
    if verification.absent:
        yield Reason("design", f"the design has no {listed([words(name) for name in verification.absent])}")
    lacking: dict[str, list[str]] = {}  # per input, the tags and votes that lack it
    for gap in verification.resolved.gaps:
        elements = lacking.setdefault(gap.what, [])
        if gap.element not in elements:
            elements.append(gap.element)
    for what, elements in lacking.items():
        yield Reason("inputs", f"{what} is missing for {listed(elements)}", starts_with_name=True)
    if verification.resolved.mission_too_short:
        yield Reason("mission", "the mission time is shorter than a proof test interval")


def _beyond_the_method(verification: Verification) -> Iterator[Reason]:
    method = verification.method
    for refusal in verification.result.refusals:
        yield Reason("method", f"{method} cannot calculate it: {refusal}", starts_with_name=True)
    total = verification.total
    if total and verification.figure is None:
        why = f"{method} gives no PFH" if total.pfh is None else f"PFH cannot represent {verification.beyond_a_pfh}"
        yield Reason("method", f"{why}, and the mode is {verification.sif.mode}", starts_with_name=True)


def _unknown_limits(verification: Verification) -> Iterator[Reason]:
    unjudged = [limit for limit in every_limit(verification.architecture) if limit.sil is None]
    if unjudged:
        elements = listed([f"{limit.element}: {limit.reason}" for limit in unjudged], most=3)
        yield Reason("architecture", f"the architecture cannot be judged for {elements}")
    unproven = []
    for block in verification.resolved.structure.values():
        unproven += [part.device for part in parts_in(block) if part.capability is None and part is not NO_DEVICE]
    if unproven:
        yield Reason("capability", f"systematic capability is not shown for {listed(list(dict.fromkeys(unproven)))}")


def _why_met(verification: Verification) -> str:
    target = verification.target
    reached = f"{verification.measure} {scientific(verification.figure, beside=target.limit)}"
    if verification.sif.low_demand and target.rrf:
        achieved = plain(verification.rrf, beside=target.rrf)
        required = plain(target.rrf, beside=verification.rrf)
        reached += f" gives an RRF of {achieved} where {required} is required"
    sentence = f"{reached}; it achieves SIL {verification.achieved_sil} where SIL {target.sil} is required."
    for waiver in verification.judgement.relied_on:
        sentence += f" That relies on the waiver of {waiver.code} for {waiver.subject}, by {waiver.owner}."
    return sentence
