"""The proof test plan: how often each tag must be tested, and whether its tests are in date."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import Literal

from sil_docs.assessment.resolve import DeviceUse
from sil_docs.assessment.service import after
from sil_docs.assessment.tag_history import TagHistories
from sil_docs.assessment.trace import sifs_by_tag
from sil_docs.assessment.verification import Verification
from sil_docs.model.inputs import Ref
from sil_docs.model.records import Failure, ProofTest, TagOrSifRecord, TestKind
from sil_docs.model.study import Study
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.methods import TAG_TABLES

PlanState = Literal[
    "in date", "overdue", "never tested", "start unknown", "not in service", "no interval", "not needed"
]


@dataclass(frozen=True)
class PlannedTest:
    """A test of a tag, or the replacement of one of its devices, at the shortest interval that anything relies on."""

    tag: str
    kind: str
    interval: float | None  # in hours
    set_by: tuple[Ref, ...]  # the SIFs and rows that rely on that interval
    last: str | None  # the key of the latest record that left the tag working
    last_date: date | None
    due: date | None
    longest_gap: float | None  # the longest time without a test, in hours; the time since the last test counts too
    state: PlanState  # by the calendar alone
    last_test_failed: bool  # and no later test has made that good
    device: str = ""  # of a replacement; a test is of the whole tag

    @property
    def name(self) -> str:
        """As the test plan shows it: 'full', or 'replacement of solenoid'."""
        return f"{self.kind} of {self.device}" if self.device else self.kind

    @property
    def table(self) -> str:
        """The records that `last` is a key of."""
        return "replacements" if self.device else "proof_tests"

    @property
    def reported_state(self) -> PlanState | Literal["last test failed"]:
        """A failed test matters more than the calendar."""
        return "last test failed" if self.last_test_failed else self.state


@dataclass(frozen=True)
class Need:
    """A SIF or a worksheet row relies on a tag being tested this often. Times are in hours."""

    interval: float
    first_test: float  # after the start of service
    set_by: Ref


def needs_of(sif: str, use: DeviceUse) -> Iterator[tuple[TestKind, Need]]:
    """Each kind of test that a SIF relies on for one device."""
    ref = Ref("sifs", sif)
    part = use.part
    if "proof_test_interval" in use.settings:
        yield "full", Need(part.interval, min(part.starts), ref)
    # A device with only a fixed PFD has no hidden failures for a further test to find.
    if part.partial_interval and not use.device.has_only_fixed_pfd:
        yield "partial", Need(part.partial_interval, part.partial_interval, ref)
    if part.extended_interval and not use.device.has_only_fixed_pfd:
        yield "extended", Need(part.extended_interval, part.extended_interval, ref)


def hours_between(start: date, end: date) -> float:
    return (end - start).days * 24.0


def tags_in(record: TagOrSifRecord, histories: TagHistories) -> tuple[str, ...]:
    """A record that names no tag is about every tag that its SIF had on that day."""
    return record.tag or tags_on(record.date, record.sif, histories)


def tags_on(day: date, sif_id: str, histories: TagHistories) -> tuple[str, ...]:
    """The tags of a SIF, without those that came to it later."""
    sif = histories.study.every_sif[sif_id]
    tags = []
    for tag in sif.tags:
        arrival = max(histories.of(tag).first_day or date.min, sif.joined.get(tag, date.min))
        if arrival <= day:
            tags.append(tag)
    return tuple(tags)


def longest_gap(since: date | None, done_on: Sequence[date], as_of: date) -> float | None:
    """The most hours without the task, from the start of service to the as-of date."""
    days = {*done_on, as_of}
    if since:
        days = {day for day in days if day > since}
        days.add(since)
    return max((hours_between(start, end) for start, end in pairwise(sorted(days))), default=None)


def _makes_good(test: ProofTest, failed: ProofTest) -> bool:
    """Whether `test` shows that the tag works again after the test `failed`."""
    return test.left_working and test.date > failed.date and test.counts_as(failed.kind)


@dataclass(frozen=True)
class ProofTestSchedule:
    """The tests of every tag, done and due. Records dated after `as_of` are not counted."""

    study: Study
    verifications: Mapping[str, Verification]
    allocations: Mapping[Ref, Allocation]
    histories: TagHistories
    in_service: Mapping[str, date]  # per SIF that is in service, since when
    as_of: date

    @cached_property
    def tests(self) -> Mapping[str, list[tuple[str, ProofTest]]]:
        """Per tag, its test records with their keys, oldest first."""
        by_tag = defaultdict(list)
        for key, test in sorted(self.study.proof_tests.items(), key=lambda item: item[1].date):
            if test.date > self.as_of:
                continue
            for tag in tags_in(test, self.histories):
                by_tag[tag].append((key, test))
        return dict(by_tag)

    def open_failure(self, tag: str) -> ProofTest | None:
        """The oldest failed test that no later test has made good. A tag that is removed has none."""
        if self.is_removed(tag):
            return None
        tests = [test for _, test in self.tests.get(tag, ())]
        for failed in tests:
            if failed.left_working:
                continue
            if not any(_makes_good(test, failed) for test in tests):
                return failed
        return None

    def unrepaired_failures(self) -> Iterator[Failure]:
        """The dangerous failures that are on record and not repaired."""
        for failure in self.study.failures.values():
            is_repaired = failure.repaired is not None and failure.repaired <= self.as_of
            if failure.kind != "safe" and failure.date <= self.as_of and not is_repaired:
                yield failure

    def is_removed(self, tag: str) -> bool:
        """It is gone from the plant, and no worksheet row screens it any more."""
        instrument = self.study.instruments.get(tag)  # a screened valve need not be in that table
        is_gone = instrument is not None and instrument.is_removed_on(self.as_of)
        return is_gone and not any(tag in self.study.method_tables[table] for table in TAG_TABLES)

    def _installed(self, tag: str) -> date | None:
        return self.study.instruments[tag].installed if tag in self.study.instruments else None

    @cached_property
    def sifs_of_tag(self) -> Mapping[str, list[str]]:
        return sifs_by_tag(self.study.sifs.values())

    @cached_property
    def uses_of_tag(self) -> Mapping[str, list[tuple[str, DeviceUse]]]:
        """By tag, each of its devices in each SIF, with the id of that SIF."""
        by_tag = defaultdict(list)
        for sif, verification in self.verifications.items():
            for use in verification.resolved.devices:
                by_tag[use.instrument.tag].append((sif, use))
        return dict(by_tag)

    def in_service_since(self, tag: str) -> date | None:
        """The start of its service, or the day on which it was installed if that is later."""
        since = self.start_of_service(tag)
        installed = self._installed(tag)
        if since is None or installed is None:
            return since
        return max(since, installed) if installed < self.as_of else None

    def whole_tag_since(self, tag: str) -> date | None:
        """As `in_service_since`, but an `Installed` that is only the day of a replacement does not count."""
        since = self.start_of_service(tag)
        first_day = self.histories.of(tag).first_day
        if since is None or first_day is None:
            return since
        return max(since, first_day) if first_day < self.as_of else None

    def untested_since(self, tag: str, kind: str) -> date | None:
        """The day from which its first test counts. A new solenoid must not put off the leak test of its valve."""
        return self.whole_tag_since(tag) if kind == "extended" else self.in_service_since(tag)

    def start_of_service(self, tag: str) -> date | None:
        """The date of its oldest SIF. A tag that is in no SIF takes the plant's date."""
        if tag in self.sifs_of_tag:
            dates = [self.in_service[sif] for sif in self.sifs_of_tag[tag] if sif in self.in_service]
            return min(dates, default=None)
        plant = self.study.settings.in_service
        if plant and plant < self.as_of:
            return plant
        return None

    @property
    def has_begun(self) -> bool:
        """Whether anything is in service or has been tested. Until then, no test is due."""
        return bool(self.in_service or self.study.settings.in_service or self.study.proof_tests)

    @cached_property
    def plan(self) -> Mapping[tuple[str, str], PlannedTest]:
        """By tag and kind of test."""
        return {(tag, kind): self._planned(tag, kind, needs) for (tag, kind), needs in self._needs().items()}

    def _needs(self) -> dict[tuple[str, TestKind], list[Need]]:
        """By tag and kind of test, every interval that a SIF or a worksheet row relies on."""
        needs: dict[tuple[str, TestKind], list[Need]] = defaultdict(list)
        for tag in self.sifs_of_tag:
            needs[tag, "full"] = []  # a tag with no interval is in the plan too
            for sif, use in self.uses_of_tag.get(tag, ()):
                for kind, need in needs_of(sif, use):
                    needs[tag, kind].append(need)
        for ref, allocation in self.allocations.items():
            if allocation.interval:  # only a row about one tag has one, and the tag is the row's id
                hours = float(allocation.interval)
                needs[ref.id, "full"].append(Need(hours, hours, ref))
        return needs

    def _planned(self, tag: str, kind: TestKind, needs: Sequence[Need]) -> PlannedTest:
        """Plans a test at the shortest interval that is needed.

        It is due one interval after the last test that left the tag working. Without such a test, it is due at the
        time of the first test, counted from the start of service.
        """
        interval = min((need.interval for need in needs), default=None)
        set_by = dict.fromkeys(need.set_by for need in needs if need.interval == interval)
        passed = self._passed_tests(tag, kind)
        last_key = list(passed)[-1] if passed else None
        last_date = max(passed.values(), default=None)
        since = self.untested_since(tag, kind)
        due = None
        if interval and last_date:
            due = after(last_date, interval)
        elif interval and since:
            due = after(since, min(need.first_test for need in needs))
        return PlannedTest(
            tag=tag,
            kind=kind,
            interval=interval,
            set_by=tuple(set_by),
            last=last_key,
            last_date=last_date,
            due=due,
            longest_gap=longest_gap(since, list(passed.values()), self.as_of),
            state=self.state_of(tag, due, interval, was_done=bool(passed)),
            last_test_failed=self.open_failure(tag) is not None,
        )

    def _passed_tests(self, tag: str, kind: TestKind) -> dict[str, date]:
        """The date of each test since its installation that left the tag working, by the record's key, oldest first."""
        first_day = self.histories.of(tag).first_day if kind == "extended" else self._installed(tag)
        installed = first_day or date.min
        passed = {}
        for key, test in self.tests.get(tag, ()):
            if test.left_working and test.counts_as(kind) and test.date >= installed:
                passed[key] = test.date
        return passed

    def state_of(self, tag: str, due: date | None, interval: float | None, *, was_done: bool) -> PlanState:
        if interval is None:
            uses = [use for _, use in self.uses_of_tag.get(tag, ())]
            has_only_fixed_pfds = uses and all(use.device.has_only_fixed_pfd for use in uses)
            return "not needed" if has_only_fixed_pfds else "no interval"
        if due is None:
            return self._state_without_start(tag, interval)
        if not self._is_past(due):
            return "in date"
        return "overdue" if was_done else "never tested"

    def _state_without_start(self, tag: str, interval: float) -> PlanState:
        """For a tag that has neither a passed test nor a start of service.

        The study's first test record shows that the plant was running by then. One interval later, a test is surely
        late. Until then, nobody can tell.
        """
        installed = self._installed(tag) or date.min
        if self._first_test_on_record is None or self._starts_in_future(tag) or installed >= self.as_of:
            return "not in service"
        latest_start = max(self._first_test_on_record, installed)
        return "never tested" if self._is_past(after(latest_start, interval)) else "start unknown"

    @cached_property
    def _first_test_on_record(self) -> date | None:
        return min((test.date for test in self.study.proof_tests.values()), default=None)

    def _is_past(self, due: date) -> bool:
        return self.as_of > after(due, self.study.criteria.thresholds.test_grace.value)

    def _starts_in_future(self, tag: str) -> bool:
        """Whether the study says that every SIF of this tag starts service on or after the as-of date."""
        if tag not in self.sifs_of_tag:
            return False
        for sif in self.sifs_of_tag[tag]:
            start = self.study.sifs[sif].in_service or self.study.settings.in_service
            if start is None or start < self.as_of:
                return False
        return True
