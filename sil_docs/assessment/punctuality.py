"""Which of the tests that fell due were done on time. Today's intervals are applied to the past."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.schedule import Need, hours_between, needs_of
from sil_docs.assessment.service import after
from sil_docs.assessment.site_rates import times_in_service

_DAY = 24.0
_SERVED_BY = {"partial": ("partial", "full", "extended"), "full": ("full", "extended"), "extended": ("extended",)}


class DueTest(NamedTuple):
    tag: str
    kind: str
    day: date  # on which it was done, or else on which it was missed
    on_time: bool


class _Rhythm(NamedTuple):
    """In hours."""

    interval: float
    first_test: float


def due_tests(assessment: Assessment) -> Iterator[DueTest]:
    """For each tag that is or was in service. A test that is neither done nor late yet is not among them."""
    schedule = assessment.operation.schedule
    times = times_in_service(schedule)
    grace = assessment.study.criteria.thresholds.test_grace.value
    for (tag, kind), rhythm in _rhythms(assessment).items():
        since = schedule.in_service_since(tag)  # a screened valve may be in no SIF
        service = times.get(tag) or (since and (since, assessment.as_of))
        if not service:
            continue
        done = {test.date for _, test in schedule.tests.get(tag, ()) if test.kind in _SERVED_BY[kind]}
        for day, on_time in _deadlines(rhythm, sorted(done), *service, grace):
            yield DueTest(tag, kind, day, on_time)


def _rhythms(assessment: Assessment) -> dict[tuple[str, str], _Rhythm]:
    """By tag and kind of test. A retired SIF sets it only for the tags that nothing else uses."""
    rhythms: dict[tuple[str, str], _Rhythm] = {}
    for sifs in (assessment.retired, assessment.sifs):
        needs: dict[tuple[str, str], list[Need]] = {}
        for sif, assessed in sifs.items():
            for use in assessed.resolved.devices:
                for test_kind, need in needs_of(sif, use):
                    needs.setdefault((use.instrument.tag, test_kind), []).append(need)
        for key, of_sifs in needs.items():
            rhythms[key] = _Rhythm(min(need.interval for need in of_sifs), min(need.first_test for need in of_sifs))
    for (tag, kind), planned in assessment.operation.plan.items():
        if kind == "full" and planned.interval:  # a screening may ask for more than the SIFs do
            first_test = rhythms[tag, kind].first_test if (tag, kind) in rhythms else planned.interval
            rhythms[tag, kind] = _Rhythm(planned.interval, min(first_test, planned.interval))
    return rhythms


def _deadlines(
    rhythm: _Rhythm, done: Sequence[date], start: date, end: date, grace: float
) -> Iterator[tuple[date, bool]]:
    """Each test starts a new interval, and each whole interval without a test is one test missed.

    A test within half an interval of the last one that counted is a repeat. It must not make up for a missed one.
    """
    interval = max(rhythm.interval, _DAY)  # records have no time of day
    due = after(start, rhythm.first_test)
    last_counted = None
    for day in (*(day for day in done if day <= end), None):
        is_late = False
        while after(due, grace) < (day or end):
            is_late = True
            if due >= start:
                yield due, False
            due = after(due, interval)
        if day is None:
            return
        is_repeat = last_counted is not None and hours_between(last_counted, day) < interval / 2
        if day > start and (is_late or not is_repeat):
            last_counted = day
            if not is_late:
                yield day, True
        due = after(day, interval)
