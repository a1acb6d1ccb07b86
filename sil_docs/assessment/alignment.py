"""How the HAZOP lines up with the SIL study, and what the HAZOP itself has left open."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from sil_docs.assessment.caveats import RowResult
from sil_docs.assessment.recommendations import Recommendation, recommendations_of
from sil_docs.assessment.trace import Trace
from sil_docs.linking.binding import Links
from sil_docs.linking.matcher import Match
from sil_docs.linking.names import name_key
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.hazop import HazopRow
from sil_docs.model.inputs import Ref
from sil_docs.model.study import Study
from sil_docs.risk.matrix import HazopRisk
from sil_docs.risk.methods import SCENARIO_TABLES


@dataclass(frozen=True)
class HazardAlignment:
    """One HAZOP row, beside the worksheet rows (its scenarios) that analyse it."""

    scenarios: list[Ref]
    unanalysed: bool  # it needs a LOPA and has none
    credited: list[str]  # safeguards, as the HAZOP words them
    uncredited: list[str]
    unlisted: list[str]  # layers that take credit and are not among its safeguards


@dataclass(frozen=True)
class Alignment:
    links: Links
    risks: Mapping[str, HazopRisk]
    results: Mapping[Ref, RowResult]
    trace: Trace

    @cached_property
    def hazards(self) -> Mapping[str, HazardAlignment]:
        unanalysed = set(self.unanalysed)
        hazards = {}
        for key, risk in self.risks.items():
            scenarios = [self.results[ref] for ref in self._scenarios_of(key)]
            hazards[key] = _align_hazard(self.links, risk, scenarios, unanalysed=key in unanalysed)
        return hazards

    def _scenarios_of(self, hazard: str) -> list[Ref]:
        return self.trace.linked("hazop", hazard, *SCENARIO_TABLES)

    @property
    def unanalysed(self) -> list[str]:
        """The ids of the HAZOP rows that need a LOPA and have none."""
        return [key for key, risk in self.risks.items() if risk.needs_lopa and not self._scenarios_of(key)]

    @cached_property
    def by_node(self) -> Mapping[str, list[HazopRow]]:
        by_node: dict[str, list[HazopRow]] = {name: [] for name in self.links.study.nodes}
        for row in self.links.study.hazop.values():
            by_node.setdefault(row.node, []).append(row)
        return by_node

    @cached_property
    def uncovered(self) -> Mapping[str, list[str]]:
        """Per node, the deviations of the company's list that it has not covered."""
        return {node: _uncovered_deviations(self.links.study, node, rows) for node, rows in self.by_node.items()}

    @cached_property
    def recommendations(self) -> list[Recommendation]:
        rows = self.links.study.hazop.values()
        return [each for row in rows if row.recommendation for each in recommendations_of(row)]


def _align_hazard(
    links: Links, risk: HazopRisk, scenarios: Sequence[RowResult], *, unanalysed: bool
) -> HazardAlignment:
    """Compares the safeguards of a HAZOP row with the layers that its scenarios credit."""
    credits: dict[str, set[str]] = {}
    for result in scenarios:
        credits.update(_credits(links, result))
    credited_keys = set().union(*credits.values())

    credited = []
    uncredited = []
    listed_keys: set[str] = set()
    if credits:
        for safeguard in links.safeguards(risk.row):
            listed_keys |= safeguard.keys
            if safeguard.keys & credited_keys:
                credited.append(safeguard.text)
            else:
                uncredited.append(safeguard.text)
    else:
        uncredited = list(risk.row.safeguards)

    return HazardAlignment(
        scenarios=[result.ref for result in scenarios],
        unanalysed=unanalysed,
        credited=credited,
        uncredited=uncredited,
        unlisted=[name for name, keys in credits.items() if not keys & listed_keys],
    )


def _credits(links: Links, result: RowResult) -> dict[str, set[str]]:
    """Each layer that a row credits, and the row's SIF, with the names by which a HAZOP safeguard may mention it.

    For example, the SIF "SIF-1" is mentioned by its id or by any of its tags. A key is a name in the form in which
    names are compared.
    """
    row_links = links.rows[result.ref]
    credits = {}
    for name in result.credited:
        layer = row_links.layers[name]
        table_row_keys = [name_key(row.id) for row in layer.table_rows]
        own_tags = [tag.key for tag in layer.tags if tag.match is not Match.LOOP]
        credits[name] = {layer.key, *table_row_keys, *own_tags}
    sif = row_links.row.sif
    if sif:
        tags = links.study.sifs[sif].tags if row_links.sif else ()  # the row may name a SIF that does not exist
        credits[sif] = {name_key(name) for name in (sif, *tags)}
    return credits


def _uncovered_deviations(study: Study, node: str, rows: Sequence[HazopRow]) -> list[str]:
    """The deviations in the company's list for which the node has no row, and which it has not ruled out."""
    considered = [row.deviation for row in rows]
    if node in study.nodes:
        considered += study.nodes[node].not_applicable
    covered = {letters_and_digits(deviation) for deviation in considered}
    return [deviation for deviation in study.criteria.deviations if letters_and_digits(deviation) not in covered]
