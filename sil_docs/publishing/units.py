"""The unit of the plant that each row belongs to. Only a SIF names its unit, and all else takes it from its SIFs."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Literal, NamedTuple

from sil_docs.assessment.assessment import Assessment
from sil_docs.model.inputs import Ref
from sil_docs.risk.methods import SCENARIO_TABLES


class Place(NamedTuple):
    """What the rows on one page of a long register have in common."""

    kind: Literal["unit", "node", "shared", "none"]
    name: str


SHARED = Place("shared", "Shared by several units")
NO_UNIT = Place("none", "No unit")
_ORDER_OF_KINDS = ("unit", "shared", "node", "none")


def unit_place(unit: str) -> Place:
    return Place("unit", unit) if unit else NO_UNIT


def reading_order(place: Place) -> tuple[int, list[tuple[int, str]], str]:
    """Units first, and Unit 9 before Unit 10."""
    pieces = re.split("([0-9]+)", place.name.casefold())  # every second piece is a number
    key = [(len(piece.lstrip("0")), piece.lstrip("0")) if odd % 2 else (0, piece) for odd, piece in enumerate(pieces)]
    return _ORDER_OF_KINDS.index(place.kind), key, place.name


class Units:
    def __init__(self, assessment: Assessment) -> None:
        self._study = assessment.study
        self._trace = assessment.trace
        self._unit_of_sif = {key: sif.unit for key, sif in assessment.written.every_sif.items()}
        self._places: dict[tuple[Ref, ...], Place] = {}  # several registers have a row about the same thing

    def place_of(self, refs: Iterable[Ref]) -> Place:
        """The place of a row that is about these things."""
        refs = tuple(refs)
        if refs not in self._places:
            self._places[refs] = self._find_place(refs)
        return self._places[refs]

    def _find_place(self, refs: tuple[Ref, ...]) -> Place:
        units = {unit for ref in refs for unit in self._units_of(ref)}
        if len(units) > 1:
            return SHARED
        if units:
            return unit_place(units.pop())
        for ref in refs:
            if node := self._node_of(ref):
                return Place("node", node)
        return NO_UNIT

    def _units_of(self, ref: Ref) -> list[str]:
        if ref.kind == "sifs":
            return self._named([ref])
        if ref.kind == "nodes":
            return self._units_of_node(ref.id)
        if ref.kind == "hazop":
            node = self._node_of(ref)
            return self._units_of_node(node) if node else self._named(self._trace.sifs_of(ref.id))
        if units := self._named(self._trace.linked(ref.kind, ref.id, "sifs")):
            return units
        # It has no SIF of its own, so it follows what it serves.
        if ref.kind in (*SCENARIO_TABLES, "instruments"):
            served = self._trace.linked(ref.kind, ref.id, "hazop")
        elif ref.kind == "layers":
            served = self._trace.linked(ref.kind, ref.id, *SCENARIO_TABLES)
        else:
            served = self._trace.linked(ref.kind, ref.id, "instruments")
        return [unit for other in served for unit in self._units_of(other)]

    def _named(self, sifs: Iterable[Ref]) -> list[str]:
        """The unit of each SIF that exists and has one."""
        return [unit for sif in sifs if (unit := self._unit_of_sif.get(sif.id))]

    def _units_of_node(self, node: str) -> list[str]:
        return [self._unit_of_node[node]] if node in self._unit_of_node else []

    @cached_property
    def _unit_of_node(self) -> dict[str, str]:
        """A node is read as a whole, so all its rows go to the unit whose SIFs it names most often."""
        named: dict[str, Counter[str]] = defaultdict(Counter)
        for sif, unit in self._unit_of_sif.items():
            for hazard in self._trace.hazards_of(sif):
                if unit and (node := self._node_of(hazard)):
                    named[node][unit] += 1
        return {node: max(sorted(units), key=units.__getitem__) for node, units in named.items()}

    def _node_of(self, ref: Ref) -> str:
        """Only hazards and worksheet rows have a node."""
        hazards = self._trace.linked(ref.kind, ref.id, "hazop") if ref.kind in SCENARIO_TABLES else [ref]
        for hazard in hazards:
            if hazard.kind == "hazop" and hazard.id in self._study.hazop:
                return self._study.hazop[hazard.id].node
        return ""
