"""How much of the time in service the records can speak for."""

from collections.abc import Iterator
from datetime import date, timedelta

from sil_docs.assessment.schedule import ProofTestSchedule
from sil_docs.assessment.site_rates import Stint
from sil_docs.assessment.tag_history import TagHistory, devices_in
from sil_docs.model.quantities import YEAR


def records_begin(schedule: ProofTestSchedule) -> date:
    """One year before the first record of operation. A plant may be much older than its records.

    Tables without any row say that nothing ever happened, so they speak for all time.
    """
    study = schedule.study
    records = [*study.proof_tests.values(), *study.failures.values(), *study.demands.values(), *study.bypasses.values()]
    first = min((record.date for record in records if record.date <= schedule.as_of), default=date.min)
    return _before(first, YEAR)


def _before(day: date, hours: float) -> date:
    """With one day more, for a leap year."""
    return day - timedelta(days=min(hours // 24 + 1, (day - date.min).days))


def examined(stint: Stint, schedule: ProofTestSchedule) -> Iterator[Stint]:
    """The parts of a stint that a proof test has looked back on. They may overlap.

    A failure after the last test is still hidden. A test looks back by one interval at most, because in a longer gap a
    test that is not on record may have found a failure. A test of a new device says nothing about the old one.
    """
    planned = schedule.plan.get((stint.tag, "full"))
    interval = planned.interval if planned and planned.interval else YEAR
    taken_out = _taken_out(stint, schedule.histories.of(stint.tag))
    for _, test in schedule.tests.get(stint.tag, ()):
        if test.kind == "partial" or test.date >= taken_out:
            continue
        start = max(stint.start, _before(test.date, interval))
        end = min(stint.end, test.date)
        if start < end:
            yield stint._replace(start=start, end=end)


def _taken_out(stint: Stint, history: TagHistory) -> date:
    """The first day, from the end of the stint on, on which a unit of its device was replaced."""
    for exchange in history.exchanges:
        record = exchange.record
        if record.date >= stint.end and stint.device in devices_in(record.removed_device):
            return record.date
    return date.max


def coverages(schedule: ProofTestSchedule) -> dict[str, float]:
    """By device, the lowest proof test coverage that it has. A test examines only that share of the failures."""
    in_use: dict[str, float] = {}
    for verification in schedule.verifications.values():
        for use in verification.resolved.devices:
            name = use.device.device
            in_use[name] = min(use.part.coverage, in_use.get(name, 1.0))
    listed = {}
    for name, device in schedule.study.devices.items():
        coverage = device.proof_test_coverage or schedule.study.settings.defaults.proof_test_coverage
        listed[name] = coverage.value if coverage else 1.0
    return listed | in_use
