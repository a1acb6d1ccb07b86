"""Every result of a study. What only some outputs need is worked out on first use."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import UTC, date, datetime
from fractions import Fraction
from functools import cached_property

from sil_docs.assessment.alignment import Alignment
from sil_docs.assessment.assumptions import assumptions_of, worksheets
from sil_docs.assessment.assumptions.coverage import Coverage, LeftOut
from sil_docs.assessment.assumptions.worksheets import remarks_on
from sil_docs.assessment.caveats import Assumption, Doubt, DoubtCode, RowResult
from sil_docs.assessment.counted_records import CountedRecords
from sil_docs.assessment.doubts.alternatives import not_reached
from sil_docs.assessment.doubts.inquiry import Doubts, Inquiry
from sil_docs.assessment.in_force import in_force, retired_on
from sil_docs.assessment.operation import Operation
from sil_docs.assessment.requirements import Requirement, requirement_inputs, requirements_of
from sil_docs.assessment.resolve import Resolved, resolve, with_alternative
from sil_docs.assessment.service import service_inputs
from sil_docs.assessment.tag_history import TagHistories
from sil_docs.assessment.timing import Budget, response_budget
from sil_docs.assessment.trace import Trace
from sil_docs.assessment.unchanged import unchanged_sifs
from sil_docs.assessment.verdict import weigh
from sil_docs.assessment.verification import Verification, design_inputs, verify
from sil_docs.linking.binding import Links
from sil_docs.model.fields import MethodName
from sil_docs.model.identical import is_identical
from sil_docs.model.inputs import Input, Ref, in_criteria, in_settings, remark_input
from sil_docs.model.location import UsageError
from sil_docs.model.moc import MocRecord
from sil_docs.model.quantities import YEAR
from sil_docs.model.records import Bypass
from sil_docs.model.sif import Alternative, Sif
from sil_docs.model.study import Study
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.lopa import LopaResult, product
from sil_docs.risk.lopa_row import assess_row
from sil_docs.risk.matrix import HazopRisk, assess_hazards
from sil_docs.risk.methods import ALLOCATION_METHODS
from sil_docs.risk.target import Target, set_target

# The results of a SIF that are worked out without the date, and so hold on every day.
_WITHOUT_A_DATE = ("resolved", "left_out", "calendar_inputs", "as_written")
# The results of a SIF that outlast an edit elsewhere. None may hold a Study, or each old one would stay alive.
_TAKEN_OVER = (
    *_WITHOUT_A_DATE,
    *("doubts", "inputs", "verification"),
    *("alternatives", "alternative_targets", "requirements", "open_fields", "budget"),
)


@dataclass(frozen=True)
class SifAssessment:
    """All results of one SIF. The order of work is target, resolved design, doubts, verification."""

    inquiry: Inquiry = field(repr=False)
    sif: Sif
    target: Target  # as the study is written

    @property
    def study(self) -> Study:
        return self.inquiry.study

    def taken_over_by(self, inquiry: Inquiry, results: Iterable[str] = _TAKEN_OVER) -> "SifAssessment":
        """For a later study in which this SIF is unchanged. What is not worked out yet will come from that study."""
        later = replace(self, inquiry=inquiry)
        for name in results:
            if name in vars(self):  # that is where a cached property keeps its value
                vars(later)[name] = vars(self)[name]
        return later

    @cached_property
    def resolved(self) -> Resolved:
        return resolve(self.sif, self.study)

    @cached_property
    def doubts(self) -> Doubts:
        return self.inquiry.about_sif(self.sif, self.target, self.resolved)

    @cached_property
    def left_out(self) -> LeftOut:
        return self.inquiry.coverage.left_out_by(self.sif)

    @cached_property
    def inputs(self) -> frozenset[Input]:
        """What the SIF rests on: all that its design, target, doubts and requirements read."""
        inputs = set(design_inputs(self.sif, self.resolved))
        inputs |= self.doubts.inputs
        inputs |= self.left_out.inputs
        inputs |= requirement_inputs(self.sif, self.study)
        for allocation in self.target.allocations:
            inputs |= allocation.inputs

        if _includes_rated_hazard(inputs, self.study):
            inputs.add(in_criteria("risk_matrix"))
        if _includes_expiring_waiver(inputs, self.study) or _includes_retiring_sif(inputs, self.study):
            inputs.add(in_settings("as_of"))  # a date that study.yaml fixes decides whether that day has come

        remarks = [remark_input(remark) for remark in remarks_on(self.study, frozenset(inputs))]
        return frozenset({*inputs, *remarks})

    @cached_property
    def calendar_inputs(self) -> frozenset[Input]:
        """The inputs that tell how long the SIF has been in service.

        They can start or end a doubt or an assumption, such as that the mission is over. No approval covers them.
        """
        records = self.inquiry.histories.records
        replacements = {Input("replacements", key) for tag in self.sif.tags for key in records.get(tag, ())}
        return service_inputs(self.sif, self.study) | replacements | {in_settings("as_of")}

    @cached_property
    def as_written(self) -> Verification:
        """Without its assumptions, and before any doubt is weighed."""
        return verify(self.sif, self.study, self.target, self.resolved, self.inquiry.forced_method)

    @cached_property
    def verification(self) -> Verification:
        return self._verified_and_weighed(self.doubts.all)

    def _verified_and_weighed(self, doubts: Sequence[Doubt]) -> Verification:
        """Verifies the SIF as it is written, adds its assumptions, and then weighs these doubts."""
        inquiry = self.inquiry
        as_written = self.as_written
        assumptions = assumptions_of(as_written, self.study, inquiry.histories, inquiry.as_of, self.inputs)
        assumptions += self.left_out.assumptions
        return weigh(replace(as_written, assumptions=assumptions), doubts, inquiry.waiver_of)

    @cached_property
    def alternatives(self) -> list[tuple[Alternative, Verification]]:
        """Each other design of the SIF, against the same target."""
        results = []
        for alternative in self.sif.alternatives:
            changed = replace(self, sif=with_alternative(self.sif, alternative))
            doubts = [*changed.doubts.all, *not_reached(self.sif, alternative, changed.resolved)]
            results.append((alternative, changed._verified_and_weighed(doubts)))
        return results

    def caveats(self) -> Iterator[Doubt | Assumption]:
        """Its doubts and assumptions, and the doubts that only one of its alternatives has."""
        yield from self.doubts.all
        yield from self.verification.assumptions
        for _, verification in self.alternatives:
            for doubt in verification.judgement.all:
                if doubt.code is DoubtCode.ALTERNATIVE_OVERRIDDEN:
                    yield doubt

    @cached_property
    def alternative_targets(self) -> dict[str, Target]:
        """The target under each LOPA alternative, by the name of the alternative.

        Such an alternative gives a row other layers. A row that has no alternative of that name stays as it is.
        """
        names: list[str] = []
        for row in self.target.rows:
            names += row.alternatives
        targets = {}
        for name in dict.fromkeys(names):
            rows = [row.alternatives.get(name, row) for row in self.target.rows]
            targets[name] = set_target(self.sif, rows, self.target.allocations, self.study.settings.lopa_rule)
        return targets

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
        figure = self.verification.figure
        if figure is None or self.verification.absent:
            return None
        if self.sif.low_demand:
            return None if row.mitigated is None else row.mitigated * Fraction(figure)
        # In high demand, each failure of the SIF is an event, and only the modifiers stand between it and harm.
        failures_per_year = Fraction(figure) * YEAR
        modifiers = product(row.modifiers)
        return None if modifiers is None else failures_per_year * modifiers

    @property
    def tolerable_used(self) -> dict[str, Fraction]:
        """For each category, the residual frequency of its rows together, as a share of the tolerable frequency.

        For example, a required RRF of 250 and a PFDavg of 0.002 give 0.5. Above 1, the risk is not tolerable.
        """
        figure = self.verification.pfd_avg
        if figure is None or self.verification.absent or self.target.missing or not self.sif.low_demand:
            return {}
        return {name: rrf * Fraction(figure) for name, rrf in self.target.by_category.items()}


@dataclass(frozen=True)
class Assessment:
    """All results of a study, as of one date. `assess` makes it."""

    written: Study  # with every SIF and every record, as the files have them
    records: CountedRecords
    study: Study  # as it is in force: without the retired SIFs, and with the records that count
    as_of: date
    links: Links
    inquiry: Inquiry
    lopa: Mapping[str, LopaResult]
    allocations: Mapping[Ref, Allocation]
    sifs: Mapping[str, SifAssessment]
    retired: Mapping[str, SifAssessment]  # for their datasheets; they have no verdict to show
    # The ids of the SIFs whose results and inputs are those of the `earlier` assessment that `assess` was given.
    unchanged: frozenset[str] = frozenset()

    def on(self, day: date) -> "Assessment":
        """The same study as of another date. Its links and targets change only when a SIF retires."""
        if day == self.as_of:
            return self
        if retired_on(self.written, day) != list(self.study.retired):
            return assess(self.written, method=self.inquiry.forced_method, as_of=day, earlier=self)
        inquiry = replace(self.inquiry, as_of=day)
        sifs = {key: result.taken_over_by(inquiry, _WITHOUT_A_DATE) for key, result in self.sifs.items()}
        retired = {key: result.taken_over_by(inquiry, _WITHOUT_A_DATE) for key, result in self.retired.items()}
        return replace(self, as_of=day, inquiry=inquiry, sifs=sifs, retired=retired, unchanged=frozenset())

    @cached_property
    def rows_needing_retired(self) -> Mapping[str, list[Ref]]:
        """By the id of a retired SIF, the rows that name it and still need risk reduction."""
        rows = defaultdict(list)
        for ref, result in self.inquiry.results.items():
            if result.row.sif in self.retired and self.inquiry.may_need_a_sif(ref, read=set()):
                rows[result.row.sif].append(ref)
        return dict(rows)

    @cached_property
    def temporary_changes(self) -> Mapping[str, list[MocRecord]]:
        """By SIF, those that are in force."""
        by_sif = defaultdict(list)
        for key, record in self.study.changes.items():
            if record.is_temporary_on(self.as_of):
                links = self.links.changes[key]
                for sif in dict.fromkeys((*links.sifs, *links.may_affect)):
                    by_sif[sif].append(record)
        return dict(by_sif)

    @cached_property
    def open_bypasses(self) -> list[Bypass]:
        """Those that are in place. One that has expired stays so until it is recorded as removed."""
        return [record for record in self.study.bypasses.values() if record.is_in_place_on(self.as_of)]

    @cached_property
    def caveats(self) -> Mapping[str, list[tuple[Doubt | Assumption, str]]]:
        """Every doubt and assumption by its code, with the id of its SIF. That id is "" for a row without a SIF."""
        by_code: dict[str, list[tuple[Doubt | Assumption, str]]] = defaultdict(list)
        for key, assessed in self.sifs.items():
            for caveat in assessed.caveats():
                by_code[caveat.code].append((caveat, key))
        for caveat in self._caveats_without_sif():
            by_code[caveat.code].append((caveat, ""))
        return by_code

    def _caveats_without_sif(self) -> Iterator[Doubt | Assumption]:
        for ref, row_links in self.links.rows.items():
            if row_links.sif is None:
                yield from self.inquiry.about_row(ref, sif=None, read=set())
        for row in self.lopa.values():
            if row.links.sif is None:
                yield from worksheets.about_row(row, None)

    @cached_property
    def hazop(self) -> Mapping[str, HazopRisk]:
        return assess_hazards(self.study.hazop, self.study.criteria.risk_matrix)

    @cached_property
    def trace(self) -> Trace:
        return Trace(self.links)

    @cached_property
    def alignment(self) -> Alignment:
        return Alignment(self.links, self.hazop, self.inquiry.results, self.trace)

    @cached_property
    def operation(self) -> Operation:
        verifications = {key: assessed.verification for key, assessed in self.sifs.items()}
        return Operation(self.study, verifications, self.allocations, self.inquiry.histories, self.trace, self.as_of)


def _includes_rated_hazard(inputs: Iterable[Input], study: Study) -> bool:
    """Whether one of the inputs is a HAZOP row with a severity. The risk matrix gives the risk of such a row."""
    hazards = [study.hazop.get(read.id) for read in inputs if read.source == "hazop"]
    return any(hazard.severity or hazard.severity_before for hazard in hazards if hazard)


def _includes_expiring_waiver(inputs: Iterable[Input], study: Study) -> bool:
    waivers = [study.waivers.get(read.id) for read in inputs if read.source == "waivers"]
    return any(waiver.expires for waiver in waivers if waiver)


def _includes_retiring_sif(inputs: Iterable[Input], study: Study) -> bool:
    sifs = [study.every_sif.get(read.id) for read in inputs if read.source == "sifs"]
    return any(sif.retired for sif in sifs if sif)


def today() -> date:
    """The date of SOURCE_DATE_EPOCH where that is set, so that a build can be repeated."""
    epoch = os.environ.get("SOURCE_DATE_EPOCH")
    if not epoch:
        return date.today()
    try:
        return datetime.fromtimestamp(int(epoch), UTC).date()
    except (ValueError, OverflowError, OSError):
        raise UsageError("SOURCE_DATE_EPOCH must be a whole number of seconds since 1970") from None


def assess(
    written: Study, *, method: MethodName | None = None, as_of: date | None = None, earlier: Assessment | None = None
) -> Assessment:
    """Assesses every worksheet row, and sets the target of every SIF.

    A SIF is calculated later, when its verification is first asked for. `method` replaces the calculation method of
    every SIF. `earlier` is the assessment of the study before an edit. It changes no result: it only lends those
    that the edit cannot reach, as `unchanged.py` decides.
    """
    as_of = as_of or written.settings.as_of or today()
    records = CountedRecords(written)
    study = in_force(written, records, as_of)
    links = Links(study, earlier.links if earlier else None)
    lopa = _assess_lopa(links, earlier)
    allocations = _allocate(links)
    results: dict[Ref, RowResult] = {result.ref: result for result in lopa.values()}
    results.update(allocations)
    targets = _set_targets(study, lopa.values(), allocations.values())
    inquiry = Inquiry(study, links, results, targets, as_of, method, TagHistories(study), Coverage(links))
    taken_over = _taken_over(earlier, inquiry) if earlier else {}

    def assessed(sifs: Mapping[str, Sif]) -> dict[str, SifAssessment]:
        return {key: taken_over.get(key) or SifAssessment(inquiry, sif, targets[key]) for key, sif in sifs.items()}

    sifs, retired = assessed(study.sifs), assessed(study.retired)
    unchanged = frozenset(taken_over)
    return Assessment(written, records, study, as_of, links, inquiry, lopa, allocations, sifs, retired, unchanged)


def _taken_over(earlier: Assessment, inquiry: Inquiry) -> dict[str, SifAssessment]:
    every_sif = {**earlier.sifs, **earlier.retired}
    return {key: every_sif[key].taken_over_by(inquiry) for key in unchanged_sifs(earlier.inquiry, inquiry)}


def _assess_lopa(links: Links, earlier: Assessment | None) -> dict[str, LopaResult]:
    """The result of a row depends only on the criteria and on its links, which hold the row itself."""
    criteria = links.study.criteria
    known = earlier.lopa if earlier and is_identical(earlier.study.criteria, criteria) else {}
    lopa = {}
    for key, row in links.study.lopa.items():
        ref = Ref("lopa", key)
        if earlier and key in known and is_identical(earlier.links.rows[ref], links.rows[ref]):
            lopa[key] = known[key]
        else:
            lopa[key] = assess_row(row, links.rows[ref], criteria)
    return lopa


def _set_targets(study: Study, lopa: Iterable[LopaResult], allocations: Iterable[Allocation]) -> dict[str, Target]:
    lopa_by_sif = defaultdict(list)
    for result in lopa:
        lopa_by_sif[result.row.sif].append(result)
    allocations_by_sif = defaultdict(list)
    for allocation in allocations:
        allocations_by_sif[allocation.row.sif].append(allocation)
    targets = {}
    for key, sif in study.every_sif.items():
        targets[key] = set_target(sif, lopa_by_sif[key], allocations_by_sif[key], study.settings.lopa_rule)
    return targets


def _allocate(links: Links) -> dict[Ref, Allocation]:
    allocations = {}
    for method in ALLOCATION_METHODS.values():
        for allocation in method.allocations(links):
            allocations[allocation.ref] = allocation
    return allocations
