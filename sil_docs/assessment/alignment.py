"""How the HAZOP lines up with the SIL study, and what the HAZOP itself has left open."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from sil_docs.assessment.trace import NAME, WORKSHEETS, Ref, Trace
from sil_docs.model.entry import fold, squash
from sil_docs.model.hazop import HazopRow
from sil_docs.model.study import Study
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.lopa import LopaResult
from sil_docs.risk.matrix import HazopRisk

_CLOSED = ("closed", "done", "complete", "completed", "implemented", "rejected", "cancelled", "superseded")


@dataclass(frozen=True)
class Recommendation:
    id: str
    row: HazopRow
    text: str
    owner: str
    status: str

    @property
    def is_open(self) -> bool:
        return fold(self.status) not in _CLOSED


@dataclass(frozen=True)
class HazardAlignment:
    scenarios: list[Ref]
    unanalysed: bool  # it needs a LOPA and has none
    credited: list[str]  # safeguards, as the HAZOP words them
    uncredited: list[str]
    unlisted: list[str]  # layers that take credit and are not among its safeguards


@dataclass(frozen=True)
class Alignment:
    hazards: Mapping[str, HazardAlignment]
    by_node: Mapping[str, list[HazopRow]]
    uncovered: Mapping[str, list[str]]  # per node, the deviations of the company's list that it has not covered
    recommendations: list[Recommendation]


def align(
    study: Study,
    risks: Mapping[str, HazopRisk],
    lopa: Mapping[str, LopaResult],
    allocations: Mapping[Ref, Allocation],
    trace: Trace,
) -> Alignment:
    by_node: dict[str, list[HazopRow]] = defaultdict(list, {name: [] for name in study.nodes})
    hazards = {}
    for key, risk in risks.items():
        by_node[risk.row.node].append(risk.row)
        scenarios = trace.linked("hazop", key, *WORKSHEETS)
        credits = {name: names for ref in scenarios for name, names in _credits(study, ref, lopa, allocations)}
        mentions = {text: {fold(text), *map(fold, NAME.findall(text))} for text in risk.row.safeguards}
        credited = [text for text, said in mentions.items() if any(said & names for names in credits.values())]
        hazards[key] = HazardAlignment(
            scenarios,
            risk.needs_lopa and not scenarios,
            credited,
            [text for text in mentions if text not in credited],
            [name for name, names in credits.items() if not any(said & names for said in mentions.values())],
        )
    uncovered = {}
    for node, rows in by_node.items():
        ruled_out = study.nodes[node].not_applicable if node in study.nodes else ()
        covered = set(map(squash, (*(row.deviation for row in rows), *ruled_out)))
        uncovered[node] = [deviation for deviation in study.criteria.deviations if squash(deviation) not in covered]
    recommendations = [found for row in study.hazop.values() for found in _recommendations(row)]
    return Alignment(hazards, dict(by_node), uncovered, recommendations)


def _credits(
    study: Study, ref: Ref, lopa: Mapping[str, LopaResult], allocations: Mapping[Ref, Allocation]
) -> Iterator[tuple[str, set[str]]]:
    """Each layer that a row credits, and its SIF, with the names by which a safeguard may mention it."""
    row = getattr(study, ref.kind)[ref.id]
    if ref.kind == "lopa":
        layers = [factor.name for factor in lopa[ref.id].layers if not factor.left_out]
    else:
        layers = list(allocations[ref].credited)
    for name in layers:
        layer = study.layers.get(name)
        yield name, set(map(fold, (name, *((layer.description, *layer.tags) if layer else ()))))
    if row.sif:
        yield row.sif, set(map(fold, (row.sif, *(study.sifs[row.sif].tags if row.sif in study.sifs else ()))))


def _recommendations(row: HazopRow) -> Iterator[Recommendation]:
    """One per line of the cell. Owner and Status hold one line for all, or one for each."""
    count = len(row.recommendation)

    def nth(lines: tuple[str, ...], index: int) -> str:
        return lines[index] if len(lines) == count else "; ".join(lines)

    for index, text in enumerate(row.recommendation):
        key = f"{row.id}/R{index + 1}"
        yield Recommendation(key, row, text, nth(row.owner, index), nth(row.status, index))
