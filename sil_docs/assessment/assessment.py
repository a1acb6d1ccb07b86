"""Every result of a study. What only some outputs need is worked out on first use."""

import os
from collections import defaultdict
from collections.abc import Container, Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from fractions import Fraction
from functools import cached_property

from sil_docs.assessment.alignment import Alignment, align
from sil_docs.assessment.doubts import Doubts, layers_with_sif_tags
from sil_docs.assessment.operation import Operation
from sil_docs.assessment.requirements import Requirement, requirements_of
from sil_docs.assessment.resolve import with_alternative
from sil_docs.assessment.timing import Budget, response_budget
from sil_docs.assessment.trace import Ref, Trace
from sil_docs.assessment.verification import Verification, verify
from sil_docs.model.fields import MethodName
from sil_docs.model.location import UsageError
from sil_docs.model.lopa import Layer
from sil_docs.model.quantities import YEAR
from sil_docs.model.sif import Alternative, Sif
from sil_docs.model.study import Study
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.credits import allocate_by_credits
from sil_docs.risk.graph import allocate_by_graph
from sil_docs.risk.lopa import LopaResult, assess_row, product
from sil_docs.risk.matrix import HazopRisk, assess_hazard
from sil_docs.risk.screening import screen
from sil_docs.risk.sil_matrix import allocate_by_matrix
from sil_docs.risk.target import Target, set_target


@dataclass(frozen=True)
class SifAssessment:
    study: Study = field(repr=False)
    sif: Sif
    verification: Verification
    forced_method: MethodName | None

    @property
    def target(self) -> Target:
        return self.verification.target

    @cached_property
    def alternatives(self) -> list[tuple[Alternative, Verification]]:
        return [
            (other, verify(with_alternative(self.sif, other), self.study, self.target, self.forced_method))
            for other in self.sif.alternatives
        ]

    @cached_property
    def alternative_targets(self) -> dict[str, Target]:
        """The target with each named set of other layers; a row without that alternative stays as it is."""
        rows, allocations, rule = self.target.rows, self.target.allocations, self.study.settings.lopa_rule
        names = dict.fromkeys(name for row in rows for name in row.alternatives)
        return {n: set_target(self.sif, [r.alternatives.get(n, r) for r in rows], allocations, rule) for n in names}

    @cached_property
    def requirements(self) -> Mapping[str, Requirement]:
        return requirements_of(self.verification, self.study)

    @cached_property
    def open_fields(self) -> list[str]:
        return [key for key, requirement in self.requirements.items() if requirement.state == "open"]

    @cached_property
    def budget(self) -> Budget:
        return response_budget(self.verification, self.study)

    def residual(self, row: LopaResult) -> Fraction | None:
        """The row's frequency of harm per year, with this SIF as designed."""
        figure = None if self.verification.absent else self.verification.figure
        share = row.mitigated if self.sif.low_demand else product(row.modifiers)
        if figure is None or share is None:
            return None
        return share * Fraction(figure) * (1 if self.sif.low_demand else YEAR)

    @property
    def tolerable_used(self) -> dict[str, Fraction]:
        """Per category, the residual frequency as a share of the tolerable one, with the rows combined."""
        figure = self.verification.pfd_avg
        if figure is None or self.verification.absent or self.target.missing or not self.sif.low_demand:
            return {}
        return {name: rrf * Fraction(figure) for name, rrf in self.target.by_category.items()}


@dataclass(frozen=True)
class Assessment:
    study: Study
    as_of: date
    lopa: Mapping[str, LopaResult]
    allocations: Mapping[Ref, Allocation]
    sifs: Mapping[str, SifAssessment]

    @cached_property
    def hazop(self) -> Mapping[str, HazopRisk]:
        return {key: assess_hazard(row, self.study.criteria.risk_matrix) for key, row in self.study.hazop.items()}

    @cached_property
    def trace(self) -> Trace:
        return Trace(self.study)

    @cached_property
    def alignment(self) -> Alignment:
        return align(self.study, self.hazop, self.lopa, self.allocations, self.trace)

    @cached_property
    def operation(self) -> Operation:
        verifications = {key: found.verification for key, found in self.sifs.items()}
        return Operation(self.study, verifications, self.allocations, self.trace, self.as_of)


def today() -> date:
    """The date of SOURCE_DATE_EPOCH where that is set, so that a build can be repeated."""
    if not (epoch := os.environ.get("SOURCE_DATE_EPOCH")):
        return date.today()
    try:
        return datetime.fromtimestamp(int(epoch), UTC).date()
    except (ValueError, OverflowError, OSError):
        raise UsageError("SOURCE_DATE_EPOCH must be a whole number of seconds since 1970") from None


def assess(
    study: Study, *, method: MethodName | None = None, as_of: date | None = None, only: Container[str] | None = None
) -> Assessment:
    """`only` names the SIFs to calculate, with their LOPA rows, where the others are of no interest."""
    wanted = (row for row in study.lopa.values() if only is None or row.sif in only)
    layers = layers_with_sif_tags(study)
    lopa = {row.id: assess_row(row, study.criteria, layers) for row in wanted}
    allocations = _allocate(study, layers)
    rows: dict[str, list[LopaResult]] = defaultdict(list)
    others: dict[str, list[Allocation]] = defaultdict(list)
    for result in lopa.values():
        rows[result.row.sif].append(result)
    for allocation in allocations.values():
        others[allocation.row.sif].append(allocation)
    doubts = Doubts(study)
    sifs = {}
    for key, sif in study.sifs.items():
        if only is None or key in only:
            own = rows.get(key, ()), others.get(key, ())
            target = set_target(sif, *own, study.settings.lopa_rule, list(dict.fromkeys(doubts.about(key, *own))))
            sifs[key] = SifAssessment(study, sif, verify(sif, study, target, method), method)
    return Assessment(study, as_of or study.settings.as_of or today(), lopa, allocations, sifs)


def _allocate(study: Study, layers: Mapping[str, Layer]) -> dict[Ref, Allocation]:
    criteria, found = study.criteria, []
    if criteria.credit_matrix:
        for row in study.credit_matrix.values():
            tags = study.sifs[row.sif].tags if row.sif in study.sifs else ()
            found.append(allocate_by_credits(row, criteria.credit_matrix, layers, tags))
    if criteria.sil_matrix:
        found += (allocate_by_matrix(row, criteria.sil_matrix) for row in study.sil_matrix.values())
    if criteria.risk_graph:
        found += (allocate_by_graph(row, criteria.risk_graph) for row in study.risk_graph.values())
    found += (screen(valve, criteria.screening) for valve in study.valves.values())
    return {Ref(allocation.method, allocation.row.key): allocation for allocation in found}
