"""Failure data and claims about a design that leave its figure or its capability unknown."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations

from sil_docs.assessment.caveats import FIGURE_UNKNOWN, Doubt, DoubtCode, LowerCapability, Unknown
from sil_docs.assessment.resolve import Resolved
from sil_docs.linking.causes import cause_text
from sil_docs.linking.devices import DeviceKind, kinds_under_one_number
from sil_docs.linking.names import name_key
from sil_docs.linking.tags import may_be_one_tag
from sil_docs.model.criteria import Criteria
from sil_docs.model.display import listed, plain
from sil_docs.model.location import quoted
from sil_docs.model.lopa import Scenario
from sil_docs.model.placeholders import is_justification
from sil_docs.model.sif import Sif, TagNode, tags_of
from sil_docs.risk.target import Target

_CauseKey = tuple[frozenset[str], str]  # the HAZOP rows that a row names, and its cause


def failure_data(resolved: Resolved) -> Iterator[Doubt]:
    """A device that never fails, or whose prior use is justified by a word such as TBD."""
    for use in resolved.devices:
        device = use.device
        if device.has_only_fixed_pfd:
            if use.part.fixed_pfd == 0:
                text = "its Fixed PFD is 0, and it has no rate"
                yield Doubt(DoubtCode.RATE_ZERO, device.device, device.at("fixed_pfd"), text, (FIGURE_UNKNOWN,))
        elif use.part.du == 0:
            text = "its Lambda DU is 0"
            yield Doubt(DoubtCode.RATE_ZERO, device.device, device.at("lambda_du"), text, (FIGURE_UNKNOWN,))
        if device.prior_use_sil and device.prior_use and not is_justification(device.prior_use):
            text = f"its prior use is justified only by {quoted(device.prior_use)}"
            effect = LowerCapability(device.device, device.sc)  # without prior use, only its SC is left
            yield Doubt(DoubtCode.PRIOR_USE_NOT_JUSTIFIED, device.device, device.at("prior_use"), text, (effect,))


def causes_without_a_rate(sif: Sif, resolved: Resolved) -> Iterator[Doubt]:
    """A common cause is a share of λDU. Among tags that have only fixed PFDs, it would come to nothing."""
    for cause in sif.common_causes or ():
        uses = [use for use in resolved.devices if use.instrument.tag in cause.tags]
        if cause.beta.exact > 0 and uses and all(use.device.has_only_fixed_pfd for use in uses):
            text = f"the common cause of {listed(cause.tags)} has a rate of 0, as these have only fixed PFDs. "
            text += "Write its beta on their vote instead"
            yield Doubt(DoubtCode.RATE_ZERO, sif.id, cause.at("tags"), text, (FIGURE_UNKNOWN,))


def tags_counted_twice(sif: Sif, resolved: Resolved) -> Iterator[Doubt]:
    """One device that may stand in two places of the SIF."""
    yield from _twice_in_one_vote(sif, resolved)
    yield from _valve_beside_its_solenoid(sif, resolved)
    yield from _in_two_subsystems(sif)
    yield from _logic_solver_as_a_channel(sif, resolved)


def _twice_in_one_vote(sif: Sif, resolved: Resolved) -> Iterator[Doubt]:
    """Redundancy that may be one device under two tags, such as PT-7 and PIT-7."""
    for use in resolved.groups:
        if not use.voting.redundant:
            continue
        for one, other in combinations(tags_of(use.group), 2):
            if may_be_one_tag(one, other):
                text = f"{one} and {other} stand in one vote, and may be one device"
                yield Doubt(DoubtCode.TAG_COUNTED_TWICE, sif.id, use.group.at(), text, (FIGURE_UNKNOWN,))


def _valve_beside_its_solenoid(sif: Sif, resolved: Resolved) -> Iterator[Doubt]:
    """A vote such as 1oo2 of XV-1 and XY-1. Both must work, so they are one channel and not two."""
    for use in resolved.groups:
        if not use.voting.redundant:
            continue
        single_tags = [member.tag for member in use.group.of if isinstance(member, TagNode)]
        for one, other in combinations(single_tags, 2):
            if kinds_under_one_number(one, other) == {DeviceKind.VALVE, DeviceKind.SOLENOID}:
                text = f"{one} and {other} stand in one vote, and may be a valve and its own solenoid"
                yield Doubt(DoubtCode.TAG_COUNTED_TWICE, sif.id, use.group.at(), text, (FIGURE_UNKNOWN,))


def _in_two_subsystems(sif: Sif) -> Iterator[Doubt]:
    """The logic solver or a sensor, listed as a final element. The real final element may then be missing."""
    final_elements = tags_of(sif.final_elements)
    logic_solver = tags_of(sif.logic_solver)
    if final_elements and set(final_elements).issubset(logic_solver):
        text = f"its only final element is its logic solver, {listed(final_elements)}"
        yield Doubt(DoubtCode.TAG_COUNTED_TWICE, sif.id, sif.at("final_elements"), text, (FIGURE_UNKNOWN,))
    for tag in tags_of(sif.sensors):
        if tag in final_elements:
            text = f"{tag} is both a sensor and a final element"
            yield Doubt(DoubtCode.TAG_COUNTED_TWICE, sif.id, sif.at("final_elements"), text, (FIGURE_UNKNOWN,))


def _logic_solver_as_a_channel(sif: Sif, resolved: Resolved) -> Iterator[Doubt]:
    """A vote such as 1oo2 of a valve and the logic solver. The logic solver cannot do the work of the valve."""
    logic_solver = set(tags_of(sif.logic_solver))
    for use in resolved.groups:
        is_vote_of_logic_solvers = logic_solver.issuperset(tags_of(use.group))
        if is_vote_of_logic_solvers or not use.voting.redundant:
            continue
        for member in use.group.of:
            tags = tags_of(member)
            if tags and logic_solver.issuperset(tags):  # an open leg has no tag
                text = f"its logic solver, {listed(tags)}, stands as one channel in a vote of field devices"
                yield Doubt(DoubtCode.TAG_COUNTED_TWICE, sif.id, use.group.at(), text, (FIGURE_UNKNOWN,))


def demand_rate(sif: Sif, target: Target, criteria: Criteria) -> Iterator[Doubt]:
    """A SIF in low demand mode whose rows demand it too often for a PFDavg to describe it."""
    rate = _demands_per_year(target)
    if sif.low_demand and rate > criteria.thresholds.highest_low_demand_rate.exact:
        text = f"it is in low demand mode at {plain(rate)} or more demands a year"
        yield Doubt(DoubtCode.DEMAND_RATE_TOO_HIGH, sif.id, sif.at("mode"), text, (Unknown("the hazard rate"),))


def _demands_per_year(target: Target) -> Fraction:
    """The least that the rows of all worksheets say together. The rates of different causes add up.

    For example, the LOPA has cause A at 0.3 and B at 0.2, and a matrix has A at 0.4 and C at 0.1. The LOPA gives only
    its total of 0.5, which includes A. So the 0.4 of the matrix counts only if it is higher: max(0.5, 0.4) + 0.1.
    """
    lopa_rate = target.demand_rate or Fraction(0)
    causes_in_lopa = {_cause_key(result.row) for result in target.rows}
    rate_by_cause: dict[_CauseKey, Fraction] = {}
    for allocation in target.allocations:
        if isinstance(allocation.row, Scenario) and allocation.demand_rates:
            cause = _cause_key(allocation.row)
            rate_by_cause[cause] = max(rate_by_cause.get(cause, Fraction(0)), *allocation.demand_rates)
    also_in_lopa = sum(rate for cause, rate in rate_by_cause.items() if cause in causes_in_lopa)
    only_elsewhere = sum(rate for cause, rate in rate_by_cause.items() if cause not in causes_in_lopa)
    return max(lopa_rate, Fraction(also_in_lopa)) + only_elsewhere


def _cause_key(row: Scenario) -> _CauseKey:
    """Equal for rows that name the same HAZOP rows and the same cause. A row that names neither stands alone."""
    cause = name_key(cause_text(row))
    if not row.hazop and not cause:
        return frozenset(), f"{type(row).__name__} {row.id}"
    return frozenset(row.hazop), cause
