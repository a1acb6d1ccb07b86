"""The highest SIL that fault tolerance and systematic capability allow."""

from dataclasses import dataclass

from sil_docs.model.display import percent
from sil_docs.model.fields import RouteName
from sil_docs.model.sil import Sil
from sil_docs.reliability.bdd import Gate, diagram_of
from sil_docs.reliability.design import Block, CannotCalculate, Channel, Part, channels_in, describe, in_series

# IEC 61508-2:2010 tables 2 and 3. Per band of SFF, the highest SIL at a fault tolerance of 0, 1 and 2; -1: not allowed.
_ROUTE_1H = {"A": ((1, 2, 3), (2, 3, 4), (3, 4, 4), (3, 4, 4)), "B": ((-1, 1, 2), (1, 2, 3), (2, 3, 4), (3, 4, 4))}
_SFF_BANDS = (0.6, 0.9, 0.99)
_NOISE = 1e-12  # an SFF of exactly 90% may be a hair below it in floating point


@dataclass(frozen=True)
class Limit:
    """The highest SIL that one element allows, or None where an input is missing."""

    sil: Sil | None
    element: str
    reason: str


def fault_tolerance(block: Block) -> int:
    """The order of the smallest cut set, less one. A device with its own fault tolerance counts that many more."""
    if isinstance(block, Channel):
        return min((part.hft for part in block.parts), default=0)
    channels = {channel.tag: channel for channel in channels_in(block)}
    numbers = {tag: number for number, tag in enumerate(channels)}

    def gate(block: Block) -> Gate:
        if isinstance(block, Channel):
            return numbers[block.tag]
        return len(block.members) - block.m + 1, tuple(map(gate, block.members))

    diagram = diagram_of((gate(block),))
    weights = [1 + min((part.hft for part in channel.parts), default=0) for channel in channels.values()]
    return diagram.fewest_failures(diagram.roots[0], weights) - 1


def sil_by_tolerance(hft: int, *, low_demand: bool) -> Sil:
    """IEC 61511-1:2016 table 6, and route 2H."""
    return Sil(min(hft + 2, 4) if hft or low_demand else 1)


def sil_by_route_1h(device_type: str, sff: float, hft: int) -> Sil:
    return Sil(_ROUTE_1H[device_type][sum(sff + _NOISE >= band for band in _SFF_BANDS)][min(hft, 2)])


def architecture_limits(block: Block, route: RouteName, *, low_demand: bool) -> list[Limit]:
    """Each element in series stands on its own fault tolerance, and within it the weakest device counts."""
    limits: list[Limit] = []
    for element in in_series(block):
        try:
            hft = fault_tolerance(element)
        except CannotCalculate as refusal:
            limits.append(Limit(None, describe(element), str(refusal)))
            continue
        by_tolerance = sil_by_tolerance(hft, low_demand=low_demand)
        if route == "IEC 61511":
            limits.append(Limit(by_tolerance, describe(element), f"fault tolerance {hft}, IEC 61511"))
            continue
        for channel in dict.fromkeys(channels_in(element)):
            for part in channel.parts:
                sil, why = _by_1h(part, hft) if route == "1H" else _by_2h(part, by_tolerance)
                limits.append(
                    Limit(sil, f"{channel.tag} ({part.device})", f"fault tolerance {hft}, {why}, route {route}")
                )
    return limits


def _by_1h(part: Part, hft: int) -> tuple[Sil | None, str]:
    if part.type is None or part.sff is None:
        return None, f"no {'Type' if part.type is None else 'SFF'}"
    missed = next((band for band in _SFF_BANDS if part.sff + _NOISE < band), None)
    return sil_by_route_1h(part.type, part.sff, hft), f"type {part.type}, SFF {percent(part.sff, beside=missed)}"


def _by_2h(part: Part, by_tolerance: Sil) -> tuple[Sil | None, str]:
    if part.type == "A":
        return by_tolerance, "type A"
    if part.type is None or (coverage := part.diagnostic_coverage) is None:
        return None, f"no {'Type' if part.type is None else 'diagnostic coverage'}"
    sil = by_tolerance if coverage + _NOISE >= 0.6 else Sil.NONE
    return sil, f"type B, diagnostic coverage {percent(coverage, beside=0.6)}"
