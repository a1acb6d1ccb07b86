"""The plant on the as-of date, by its records: the tags that are out, and the ages of the tests.

Times are hours from the as-of date, so a time in the past is negative.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cached_property
from math import inf
from typing import Literal

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.bypasses import tags_bypassed_by
from sil_docs.assessment.pooling import Pool
from sil_docs.assessment.schedule import hours_between
from sil_docs.assessment.service import after
from sil_docs.assessment.site_experience import SiteExperience
from sil_docs.assessment.site_rates import site_rates, unexplained_demands
from sil_docs.assessment.what_if.question import DAY, Question
from sil_docs.model.location import Location
from sil_docs.model.records import Bypass, Demand, Failure, ProofTest
from sil_docs.reliability.at_ages import Clock

OutageKind = Literal["bypass", "failure", "late test"]


@dataclass(frozen=True)
class Outage:
    """A time in which some tags cannot be relied on. A late test only takes the credit of a layer that is no SIF."""

    kind: OutageKind
    tags: tuple[str, ...]
    start: float
    end: float  # infinite where nobody knows it
    whole_sif: str = ""  # the SIF of a bypass record that names no tag
    at: Location | None = None  # its record; what is only asked about has none
    since: date | None = None
    expires: date | None = None
    removed: date | None = None  # of a bypass that is over, which counts only in the average


@dataclass(frozen=True)
class Plant:
    assessment: Assessment

    def hours_to(self, day: date) -> float:
        return hours_between(self.assessment.as_of, day)

    def day_at(self, hours: float) -> date:
        return self.assessment.as_of + timedelta(days=hours // DAY)

    # The tags that are out

    def outages(self, question: Question) -> list[Outage]:
        """What is asked about, and what the records add to it.

        A bypass on record may be removed late, so it is taken to last at least as long as the one that is asked about.
        """
        outages = []
        if question.bypassed:
            outages.append(Outage("bypass", question.bypassed, 0.0, question.hours))
        for tag, done in question.deferred.items():
            due = max(self.due_in(tag), 0.0)
            if done > due:
                outages.append(Outage("late test", (tag,), due, done))
        for record in self.assessment.study.bypasses.values():
            if not self._is_removed(record) and self.hours_to(record.date) <= question.end:
                outages.append(self._bypass(record, question.hours))
        return outages + self._failures

    def earlier_bypasses(self, interval: float) -> list[Outage]:
        """What the last interval holds of those that are removed. One permit after another must not each pass."""
        return [replace(each, start=max(each.start, -interval)) for each in self._removed if each.end > -interval]

    @cached_property
    def _removed(self) -> list[Outage]:
        """Records have no time of day, so the first and the last day count in full."""
        outages = []
        for record in self.assessment.study.bypasses.values():
            if record.removed and self._is_removed(record):
                end = self.hours_to(max(record.date, record.removed)) + DAY
                outages.append(replace(self._bypass(record, 0.0), end=end, removed=record.removed))
        return outages

    def _is_removed(self, record: Bypass) -> bool:
        return record.removed is not None and record.removed <= self.assessment.as_of

    def _bypass(self, record: Bypass, at_least: float) -> Outage:
        end = inf
        if record.expires and record.expires >= self.assessment.as_of:
            last_day = max(record.expires, record.removed or record.expires)
            end = max(self.hours_to(last_day) + DAY, at_least)  # it holds through the whole of its last day
        tags = tags_bypassed_by(record, self.assessment.study)
        whole_sif = "" if record.tag else record.sif
        start = self.hours_to(record.date)
        return Outage("bypass", tags, start, end, whole_sif, record.at(), record.date, record.expires)

    @cached_property
    def _failures(self) -> list[Outage]:
        return [
            Outage("failure", (tag,), self.hours_to(record.date), inf, at=record.at(), since=record.date)
            for tag, record in self.failed_tags()
        ]

    def failed_tags(self) -> Iterator[tuple[str, ProofTest | Failure | Demand]]:
        """Each failed test or demand that is not made good, and each dangerous failure that is not repaired."""
        schedule = self.assessment.operation.schedule
        for tag in schedule.tests:
            test = schedule.open_failure(tag)
            if test:
                yield tag, test
        for failure in schedule.unrepaired_failures():
            yield failure.tag, failure
        for tag, demand in unexplained_demands(schedule):  # any tag of the SIF may be the one that failed
            last_test = self.last_tested(tag, "full")
            if last_test is None or last_test <= demand.date:
                yield tag, demand

    # The failure rates

    @cached_property
    def experience(self) -> SiteExperience | None:
        """By the study's own records, as in `check`. None if they put no device above its design rate."""
        if not any(rate.above_design for rate in site_rates(self.assessment.operation.schedule).values()):
            return None
        return SiteExperience(self.assessment, Pool([self.assessment], locate=lambda _study, file: file))

    # The ages of the tests

    def last_tested(self, tag: str, kind: str) -> date | None:
        """The last test that left the tag working, or else the start of its service. None if neither is known."""
        operation = self.assessment.operation
        planned = operation.plan.get((tag, kind))
        if planned and planned.last_date:
            return planned.last_date
        return operation.schedule.untested_since(tag, kind)

    def due_in(self, tag: str) -> float:
        """When the tag's proof test is due by the test plan. If that does not tell, it is taken to be due today."""
        planned = self.assessment.operation.plan.get((tag, "full"))
        return self.hours_to(planned.due) if planned and planned.due else 0.0

    def is_overdue(self, tag: str, kind: str, interval: float) -> bool:
        """A period of grace excuses a late test, but does not make it younger."""
        last = self.last_tested(tag, kind)
        return last is not None and after(last, interval) < self.assessment.as_of

    def clock(self, tag: str, kind: str, shortest: float, longest: float) -> Clock:
        """For a tag whose devices are tested at these intervals. A test of unknown age is taken to be due today."""
        last = self.last_tested(tag, kind)
        if last is None:
            return Clock(longest, longest)
        return Clock(-self.hours_to(last), longest, waits=self.is_overdue(tag, kind, shortest))

    def service_hours(self, tag: str, device: str) -> float | None:
        """The time since the device was new, or else since the start of service. None if neither is known."""
        as_of = self.assessment.as_of
        new_on = self.assessment.inquiry.histories.of(tag).new_on(device, as_of)
        if new_on is None or new_on > as_of:
            new_on = self.assessment.operation.schedule.start_of_service(tag)
        return None if new_on is None else -self.hours_to(new_on)
