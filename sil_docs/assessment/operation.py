"""Operation against design: what the records show, beside what the verification assumes."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from sil_docs.assessment.renewals import replacements_of
from sil_docs.assessment.schedule import PlannedTest, ProofTestSchedule, hours_between
from sil_docs.assessment.service import sifs_in_service
from sil_docs.assessment.site_rates import SiteRate, site_rates
from sil_docs.assessment.tag_history import TagHistories
from sil_docs.assessment.trace import Trace
from sil_docs.assessment.verification import Verification
from sil_docs.model.inputs import Ref
from sil_docs.model.quantities import YEAR
from sil_docs.model.study import Study
from sil_docs.reliability.design import Design, Part
from sil_docs.risk.allocation import Allocation


@dataclass(frozen=True)
class Experience:
    """One SIF's time in service. Rates are per year."""

    years: float
    demands: int
    spurious: int
    assumed: float | None  # the demand rate in the LOPA

    @property
    def demand_rate(self) -> float:
        return self.demands / self.years

    @property
    def above_design(self) -> bool:
        return self.assumed is not None and self.demand_rate > self.assumed

    @property
    def trip_rate(self) -> float:
        return self.spurious / self.years


@dataclass(frozen=True)
class Operation:
    """The plant's records beside the design of each SIF. Records dated after `as_of` are not counted."""

    study: Study
    verifications: Mapping[str, Verification]
    allocations: Mapping[Ref, Allocation]
    histories: TagHistories
    trace: Trace
    as_of: date

    @cached_property
    def in_service(self) -> Mapping[str, date]:
        """Per SIF that is in service, since when."""
        return sifs_in_service(self.study, self.as_of)

    @cached_property
    def schedule(self) -> ProofTestSchedule:
        return ProofTestSchedule(
            self.study, self.verifications, self.allocations, self.histories, self.in_service, self.as_of
        )

    @property
    def plan(self) -> Mapping[tuple[str, str], PlannedTest]:
        """By tag and kind of test."""
        return self.schedule.plan

    @cached_property
    def site_rates(self) -> Mapping[str, SiteRate]:
        """By device."""
        return site_rates(self.schedule)

    def experience(self, sif: str) -> Experience | None:
        """None for a SIF that is not in service."""
        if sif not in self.in_service:
            return None
        records = [self.study.demands[ref.id] for ref in self.trace.linked("sifs", sif, "demands")]
        records = [record for record in records if record.date <= self.as_of]
        spurious = [record for record in records if record.spurious]
        assumed = self.verifications[sif].target.demand_rate
        return Experience(
            years=hours_between(self.in_service[sif], self.as_of) / YEAR,
            demands=len(records) - len(spurious),
            spurious=len(spurious),
            assumed=None if assumed is None else float(assumed),
        )

    def as_tested(self, sif: str) -> Design:
        """The SIF's design as the plant really tests it.

        For example, a valve is to be tested yearly, but once went 18 months without a test. It then has an interval of
        18 months.
        """
        return self.verifications[sif].resolved.design.with_tags(self._part_as_tested)

    def _part_as_tested(self, tag: str, part: Part) -> Part:
        """Tests that came late lengthen the interval. Tests that came early earn nothing."""
        full_gap = self.plan[tag, "full"].longest_gap or 0
        part = part.tested_every(max(part.interval, full_gap))
        if part.partial_interval and (tag, "partial") in self.plan:
            partial_gap = self.plan[tag, "partial"].longest_gap or 0
            part = replace(part, partial_interval=max(part.partial_interval, partial_gap))
        if part.extended_interval and (tag, "extended") in self.plan:
            extended_gap = self.plan[tag, "extended"].longest_gap or 0
            part = replace(part, extended_interval=max(part.extended_interval, extended_gap))
        for task in replacements_of(self.schedule, tag):
            if part.replacement and task.device == part.device:
                part = replace(part, replacement=max(part.replacement, task.longest_gap or 0))
        return part
