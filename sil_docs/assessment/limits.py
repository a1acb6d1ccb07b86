"""The limits that fault tolerance and systematic capability put on a SIF's SIL."""

from collections.abc import Iterable, Mapping

from sil_docs.model.fields import RouteName
from sil_docs.model.sif import Sif, Subsystem
from sil_docs.model.sil import Sil
from sil_docs.model.study import Study
from sil_docs.reliability.architecture import Limit, architecture_limits
from sil_docs.reliability.capability import capabilities_in
from sil_docs.reliability.design import Block, Design, Part, describe

Limits = Mapping[Subsystem, tuple[Limit, ...]]


def every_limit(limits: Limits) -> list[Limit]:
    return [limit for of_subsystem in limits.values() for limit in of_subsystem]


def weakest_known_limit(limits: Iterable[Limit]) -> Limit | None:
    """The limit with the lowest SIL. It passes over a limit whose SIL is unknown."""
    lowest_limit = None
    lowest_sil = None
    for limit in limits:
        if limit.sil is not None and (lowest_sil is None or limit.sil < lowest_sil):
            lowest_limit = limit
            lowest_sil = limit.sil
    return lowest_limit


def sil_allowed_by_all(limits: Iterable[Limit]) -> Sil | None:
    """The highest SIL that all these limits allow. It is None if the SIL of any limit is unknown."""
    sils = []
    for limit in limits:
        if limit.sil is None:
            return None
        sils.append(limit.sil)
    return min(sils, default=None)


def sil_by_fault_tolerance(design: Design, routes: Mapping[Subsystem, RouteName], *, low_demand: bool) -> Sil | None:
    """Of a design that has lost tags. It is None if the SIL of any limit is unknown."""
    limits = []
    for subsystem, block in design.subsystems.items():
        limits += architecture_limits(block, routes[subsystem], low_demand=low_demand)
    return sil_allowed_by_all(limits)


def route_of(sif: Sif, study: Study, subsystem: Subsystem) -> RouteName:
    """The route by which the fault tolerance of a subsystem is judged, such as route 1H.

    The SIF's setting wins over the study's. In each of them, a route for this subsystem wins over the route for `all`.
    """
    for routes in (sif.route, study.settings.route):
        if routes is None:
            continue
        route: RouteName | None = getattr(routes, subsystem) or routes.all
        if route:
            return route
    return "IEC 61511"


def capability_limits(block: Block, study: Study) -> tuple[Limit, ...]:
    """The systematic capability of each device of each tag, as a limit on the SIL.

    Redundancy alone does not raise it. A vote of diverse members with `independence` does.
    """
    limits = []
    # Of limits with one SIL, a page shows the first. So those that rest on a claim come first.
    for capability in sorted(capabilities_in(block), key=lambda each: each.raised_by is None):
        part = capability.part
        reason = _evidence(part, study)
        if capability.raised_by:
            reason += f", and one level for the independence of {describe(capability.raised_by)}"
        limits.append(Limit(capability.sil, f"{capability.tag} ({part.device})", reason))
    return tuple(dict.fromkeys(limits))


def _evidence(part: Part, study: Study) -> str:
    if part.capability is None:
        return "not shown"
    device = study.devices.get(part.device)
    if device and device.sc == part.capability:
        return f"SC {part.capability}"
    return "prior use"
