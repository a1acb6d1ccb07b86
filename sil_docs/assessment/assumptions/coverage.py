"""HAZOP scenarios of a SIF that the worksheet rows leave out. The target is taken to need nothing for them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from sil_docs.assessment.caveats import Assumption, AssumptionCode
from sil_docs.linking.binding import Links
from sil_docs.linking.categories import Likeness, bind_category, likeness
from sil_docs.linking.causes import tells_the_cause_of
from sil_docs.linking.links import RowLinks
from sil_docs.model.display import listed
from sil_docs.model.hazop import HazopRow
from sil_docs.model.inputs import Input, in_criteria
from sil_docs.model.lopa import LopaRow
from sil_docs.model.sif import Sif
from sil_docs.risk.matrix import HazopRisk, assess_hazard


@dataclass(frozen=True)
class LeftOut:
    """What the target of one SIF leaves out, and what was read to tell."""

    assumptions: tuple[Assumption, ...]
    inputs: frozenset[Input]


class Coverage:
    """Which worksheet rows assess each HAZOP scenario of a study."""

    def __init__(self, links: Links) -> None:
        self.links = links
        self.study = links.study

    def left_out_by(self, sif: Sif) -> LeftOut:
        """If the SIF's own rows cover a scenario, no other row is read. Editing one then makes no approval stale."""
        assumptions = []
        inputs: set[Input] = set()
        for hazard in self.links.hazards(self.hazard_ids_of(sif)):
            risk = assess_hazard(hazard, self.study.criteria.risk_matrix)
            if risk.categories_needing_lopa:
                inputs.add(in_criteria("tolerable_frequencies"))  # it tells the categories apart
            all_rows = [self.links.rows[ref] for ref in self.links.rows_of_hazard.get(hazard.id, [])]
            own_rows = [row for row in all_rows if row.sif == sif.id]
            if not any(self._gaps(risk, own_rows)):
                continue
            inputs.add(Input("hazop", hazard.id))
            for row in all_rows:
                inputs.add(Input(*row.ref))
                inputs.update(Input("hazop", hazard_id) for hazard_id in row.row.hazop)
            for gap in self._gaps(risk, all_rows):
                text = f"the target leaves out this HAZOP scenario, because {gap}"
                assumptions.append(Assumption(AssumptionCode.HAZARD_NOT_IN_TARGET, hazard.id, hazard.at(), text))
        return LeftOut(tuple(assumptions), frozenset(inputs))

    def hazard_ids_of(self, sif: Sif) -> list[str]:
        """Empty if the SIF's rows name no HAZOP row at all, because nothing then tells what they cover."""
        named_by_its_rows = self.links.analysed_hazards.get(sif.id, [])
        if not named_by_its_rows:
            return []
        return list(dict.fromkeys([*named_by_its_rows, *sif.hazop, *self._guarded_by.get(sif.id, [])]))

    def _gaps(self, risk: HazopRisk, rows: Sequence[RowLinks]) -> Iterator[str]:
        """In words, what these rows do not assess of a scenario."""
        if not rows:
            needs_no_row = risk.is_ranked and not risk.needs_lopa
            if not needs_no_row:
                yield "it has no worksheet row"
            return
        for name in risk.categories_needing_lopa:
            if not any(self._may_be_in_category(row, name) for row in rows):
                yield f"it needs a LOPA for {name}, and has no row in that category"
        if all(self._has_only_another_cause(row, risk.row) for row in rows):
            yield f"{listed([row.row.id for row in rows])} has the cause of another scenario"

    def _may_be_in_category(self, row: RowLinks, name: str) -> bool:
        """A row without a category counts in every category."""
        category = bind_category(name, self.study.criteria)
        return not row.category.name or likeness(row.category, category) is not Likeness.DIFFERENT

    def _has_only_another_cause(self, links: RowLinks, hazard: HazopRow) -> bool:
        """For example, a row names HAZOP 1.1 and 1.2, and its initiating event repeats the cause of 1.1 alone."""
        row = links.row
        if not isinstance(row, LopaRow) or row.count or not hazard.cause:
            return False  # a Count may stand for the further causes
        others = [other for other in self.links.hazards(row.hazop) if other.cause and other.id != hazard.id]
        return any(tells_the_cause_of(row, other) for other in others) and not tells_the_cause_of(row, hazard)

    @cached_property
    def _guarded_by(self) -> Mapping[str, list[str]]:
        """By the id of a SIF, the HAZOP rows that have it among their safeguards."""
        hazards = defaultdict(list)
        for hazard in self.study.hazop.values():
            for sif_id in self.links.sifs_among_safeguards(hazard):
                hazards[sif_id].append(hazard.id)
        return hazards
