"""The hours and the failures that one study's records show, per kind of device."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from sil_docs.assessment.failure_data import rates_of
from sil_docs.assessment.schedule import ProofTestSchedule, hours_between, tags_in, tags_on
from sil_docs.assessment.service import in_service_since
from sil_docs.assessment.tag_history import TagHistory
from sil_docs.model.quantities import YEAR
from sil_docs.model.records import Demand
from sil_docs.model.study import Study


@dataclass(frozen=True)
class SiteRate:
    """Dangerous undetected failures of one kind of device. Rates are per hour."""

    device: str
    units: int  # in service now
    hours: float  # in service, of all units together
    failures: int
    design: float  # the rate that the verification uses

    @property
    def observed(self) -> float:
        return self.failures / self.hours

    @property
    def above_design(self) -> bool:
        """This is also exactly when the updated rate is above the design's."""
        return self.observed > self.design


class Stint(NamedTuple):
    """A time in which some units of one device served in one tag."""

    tag: str
    device: str
    units: int
    start: date
    end: date


class DuFailure(NamedTuple):
    tag: str
    day: date
    device: str = ""  # blank counts against each device of the tag


def site_rates(schedule: ProofTestSchedule) -> dict[str, SiteRate]:
    """By device, over the tags that are or were in service. An hour or a failure counts for the model of its day."""
    units: Counter[str] = Counter()
    hours: dict[str, float] = defaultdict(float)
    for stint in stints(schedule):
        hours[stint.device] += stint.units * hours_between(stint.start, stint.end)
        if stint.end == schedule.as_of:
            units[stint.device] += stint.units
    failures = Counter(failure.device for failure in failures_by_device(schedule))
    rates = {}
    for device, design in design_rates(schedule).items():
        if hours[device]:
            rates[device] = SiteRate(device, units[device], hours[device], failures[device], design)
    return rates


def stints(schedule: ProofTestSchedule) -> Iterator[Stint]:
    """The service of every tag, cut at each replacement."""
    for tag, (start, end) in times_in_service(schedule).items():
        for first, last, devices in schedule.histories.of(tag).periods(start, end):
            for device, units in devices.items():
                yield Stint(tag, device, units, first, last)


def failures_by_device(schedule: ProofTestSchedule) -> Iterator[DuFailure]:
    """The DU failures of the tags that are or were in service, once for each device that they count against."""
    served = times_in_service(schedule)
    for failure in du_failures(schedule):
        if failure.tag in served:
            for device in _devices_blamed(failure, schedule.histories.of(failure.tag)):
                yield failure._replace(device=device)


def design_rates(schedule: ProofTestSchedule) -> dict[str, float]:
    """The λDU of each device that has one. Those that a SIF uses come first."""
    study = schedule.study
    rates = _rates_in_use(schedule)
    for device in study.devices:
        if device not in rates and (listed := _rate_as_listed(device, study)) is not None:
            rates[device] = listed
    return {device: rate for device, rate in rates.items() if not study.devices[device].has_only_fixed_pfd}


def _rates_in_use(schedule: ProofTestSchedule) -> dict[str, float]:
    """The rate that the verification uses for each device."""
    rates: dict[str, float] = {}
    for verification in schedule.verifications.values():
        for use in verification.resolved.devices:
            if use.rates.known:
                rates.setdefault(use.device.device, use.rates.du)
    return rates


def _rate_as_listed(device: str, study: Study) -> float | None:
    """For a model that no SIF uses any more. A certified PFDavg without its own interval is taken as yearly."""
    rates = rates_of(study.devices[device], YEAR, low_demand=True)
    return rates.du if rates and rates.known else None


def times_in_service(schedule: ProofTestSchedule) -> dict[str, tuple[date, date]]:
    """The first and the last day of each tag that serves a SIF, or did so until it was retired or removed."""
    study = schedule.study
    served: dict[str, list[tuple[date, date]]] = defaultdict(list)
    for sif in study.every_sif.values():
        since = schedule.in_service.get(sif.id) if sif.id in study.sifs else in_service_since(sif, study)
        if since:
            for tag in sif.tags:
                served[tag].append(
                    (max(since, sif.joined.get(tag, since)), min(sif.retired or date.max, schedule.as_of))
                )
    start_of_plant = min((start for times in served.values() for start, _ in times), default=None)
    # A removed tag may never have served a SIF. Without a test or a failure on record, its hours prove nothing.
    on_record = {*schedule.tests, *(failure.tag for failure in study.failures.values())}
    for tag in study.instruments:
        if tag in on_record and tag not in served and start_of_plant and schedule.is_removed(tag):
            served[tag].append((start_of_plant, schedule.as_of))

    times = {}
    for tag, of_sifs in served.items():
        history = schedule.histories.of(tag)
        start = max(min(start for start, _ in of_sifs), history.first_day or date.min)
        end = min(max(end for _, end in of_sifs), history.instrument.removed or date.max)
        if start < end:
            times[tag] = (start, end)
    return times


def _devices_blamed(failure: DuFailure, history: TagHistory) -> list[str]:
    """The device that the record names, if the tag had it on that day. Otherwise each device that it had."""
    if failure.device in history.devices_during(failure.day):
        return [failure.device]
    return list(history.devices_on(failure.day))


def du_failures(schedule: ProofTestSchedule) -> Iterator[DuFailure]:
    """The dangerous undetected (DU) failures."""
    du_records = [record for record in schedule.study.failures.values() if record.kind == "dangerous undetected"]
    for record in du_records:
        if record.date <= schedule.as_of:
            yield DuFailure(record.tag, record.date, record.device)
    yield from _unexplained_tests(schedule)
    yield from (DuFailure(tag, demand.date) for tag, demand in unexplained_demands(schedule))


def _du_days(study: Study) -> set[tuple[str, date]]:
    return {(record.tag, record.date) for record in study.failures.values() if record.kind == "dangerous undetected"}


def _unexplained_tests(schedule: ProofTestSchedule) -> Iterator[DuFailure]:
    """Each tag of each failed test, unless a failure record of that day says what had failed."""
    du_days = _du_days(schedule.study)
    days_of_any_failure = {(record.tag, record.date) for record in schedule.study.failures.values()}
    for tag, tests in schedule.tests.items():
        for _, test in tests:
            if test.as_found != "fail":
                continue
            if (tag, test.date) in days_of_any_failure:
                continue  # the tag's own record says what kind of failure it was
            if any((other, test.date) in du_days for other in tags_in(test, schedule.histories)):
                continue  # another tag of this test is the one that failed
            yield DuFailure(tag, test.date)


def unexplained_demands(schedule: ProofTestSchedule) -> Iterator[tuple[str, Demand]]:
    """Each tag of each SIF that failed on demand, unless one of them has a DU failure on record for that day."""
    du_days = _du_days(schedule.study)
    for demand in schedule.study.demands.values():
        if demand.result != "fail" or demand.date > schedule.as_of:
            continue
        tags = tags_on(demand.date, demand.sif, schedule.histories)
        if not any((tag, demand.date) in du_days for tag in tags):
            yield from ((tag, demand) for tag in tags)
