"""The indicators that a safety manager reports, by calendar year and by unit.

Each record and each year of service becomes a few facts, and pandas adds them up.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from typing import Literal, NamedTuple

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.bypasses import tags_bypassed_by
from sil_docs.assessment.evidence import records_begin
from sil_docs.assessment.punctuality import due_tests
from sil_docs.assessment.schedule import hours_between
from sil_docs.assessment.service import in_service_since
from sil_docs.assessment.site_rates import du_failures
from sil_docs.assessment.trace import sifs_by_tag
from sil_docs.model.quantities import YEAR
from sil_docs.reliability.field_data import MORE_THAN_BAD_LUCK, UNLIKELY, poisson_at_most

_ONE_DAY = timedelta(days=1)
Trip = Literal["demands", "spurious trips"]


class Against(NamedTuple):
    """A count of demands or of spurious trips, beside what the design expects in the same time."""

    seen: int | None
    expected: float | None  # None where no SIF has a rate
    is_partial: bool  # some SIFs have no rate, so more are expected
    is_above: bool  # the SIFs that have a rate had more than chance explains


class OnTime(NamedTuple):
    due: int
    on_time: int | None


@dataclass(frozen=True)
class Period:
    """One calendar year, of one unit or of the whole study. None means that no such records are kept."""

    year: int
    unit: str | None  # None is the whole study, and "" is what has no unit
    sums: Mapping[str, float]  # by measure
    kept: frozenset[str]  # the tables of records that speak for this year

    def _count(self, measure: str, table: str) -> int | None:
        """What is known to have happened is shown even without its table, as a failure that a test found is."""
        count = round(self.sums.get(measure, 0))
        return count if count or table in self.kept else None

    @property
    def sif_years(self) -> float:
        return self.sums.get("SIF years", 0.0)

    def tests(self, kind: Literal["full", "partial"]) -> OnTime:
        return OnTime(round(self.sums.get(f"{kind} due", 0)), self._count(f"{kind} on time", "proof_tests"))

    def failures(self, kind: str) -> int | None:
        return self._count(kind, "failures")

    def trips(self, kind: Trip) -> Against:
        expected = self.sums.get(f"{kind} expected")
        compared = round(self.sums.get(f"{kind} compared", 0))
        is_above = expected is not None and _is_beyond_chance(compared, expected)
        return Against(self._count(kind, "demands"), expected, f"{kind} without a rate" in self.sums, is_above)

    @property
    def failed_demands(self) -> int | None:
        return self._count("failed demands", "demands")

    @property
    def bypass_hours(self) -> int | None:
        return self._count("bypass hours", "bypasses")

    @property
    def open_bypasses(self) -> int | None:
        """At the end of the year, or on the as-of date."""
        return self._count("open bypasses", "bypasses")


@dataclass(frozen=True)
class Indicators:
    by_year: list[Period]
    by_unit: list[Period]
    first_day: date | None  # of service
    last_day: date


class _Fact(NamedTuple):
    year: int
    units: tuple[str, ...]  # it counts in each of them, and once in the whole study
    measure: str
    amount: float = 1.0


def indicators_of(assessment: Assessment) -> Indicators:
    plant = _Plant(assessment)
    if not plant.service:
        return Indicators([], [], None, assessment.as_of)
    import pandas as pd  # half a second, which only a site with records pays

    facts = pd.DataFrame([*plant.years(), *plant.tests(), *plant.failures(), *plant.trips(), *plant.bypasses()])
    whole = facts.pivot_table("amount", index="year", columns="measure", aggfunc="sum")
    # A year without any record is shown too: it is the one to ask about.
    whole = whole.reindex(range(int(facts["year"].min()), assessment.as_of.year + 1))
    units = facts.explode("units").pivot_table("amount", index=["units", "year"], columns="measure", aggfunc="sum")
    first_year_on_record = records_begin(assessment.operation.schedule).year

    def period(year: int, unit: str | None, sums: Mapping[str, float]) -> Period:
        kept = assessment.study.records_kept if year >= first_year_on_record else frozenset()
        return Period(int(year), unit, sums, kept)

    return Indicators(
        by_year=[period(year, None, row.dropna().to_dict()) for year, row in whole.iterrows()],
        by_unit=[period(year, unit, row.dropna().to_dict()) for (unit, year), row in units.iterrows()],
        first_day=min(start for start, _ in plant.service.values()),
        last_day=assessment.as_of,
    )


def _is_beyond_chance(count: int, expected: float) -> bool:
    """One event may always be bad luck, however short the time is."""
    if count < MORE_THAN_BAD_LUCK:
        return False
    return expected == 0 or 1 - poisson_at_most(count - 1, expected) < UNLIKELY


def _hours_by_year(start: date, end: date) -> Iterator[tuple[int, float]]:
    for year in range(start.year, end.year + 1):
        last = end if year == end.year else date(year + 1, 1, 1)
        hours = hours_between(max(start, date(year, 1, 1)), last)
        if hours > 0:
            yield year, hours


def _rates_per_year(assessed: SifAssessment) -> dict[Trip, float | None]:
    """A trip rate that leaves out a device is too low to compare with."""
    demands = assessed.target.demand_rate
    verification = assessed.verification
    return {
        "demands": None if demands is None else float(demands),
        "spurious trips": None if verification.without_safe_rate else verification.trips_per_year,
    }


@dataclass(frozen=True)
class _Plant:
    """The facts of one study. A retired SIF counts for the time in which it served."""

    assessment: Assessment

    @cached_property
    def sifs(self) -> Mapping[str, SifAssessment]:
        return {**self.assessment.sifs, **self.assessment.retired}

    @cached_property
    def service(self) -> Mapping[str, tuple[date, date]]:
        """By SIF, the first and the last day."""
        service = {}
        for key, assessed in self.sifs.items():
            start = in_service_since(assessed.sif, self.assessment.study)
            end = min(assessed.sif.retired or date.max, self.assessment.as_of)
            if start and start < end:
                service[key] = (start, end)
        return service

    @cached_property
    def rates(self) -> Mapping[str, Mapping[Trip, float | None]]:
        return {key: _rates_per_year(self.sifs[key]) for key in self.service}

    @cached_property
    def _sifs_by_tag(self) -> Mapping[str, list[str]]:
        """Unlike the test plan, it has the retired SIFs too: a failure of years ago belongs to their unit."""
        return sifs_by_tag(assessed.sif for assessed in self.sifs.values())

    def sifs_of(self, tag: str, day: date) -> list[str]:
        """Those that the tag served on that day. If there are none, all that name it."""
        sifs = self._sifs_by_tag.get(tag, [])
        serving = [key for key in sifs if self.serves(key, day) and self.sifs[key].sif.joined.get(tag, day) <= day]
        return serving or sifs

    def serves(self, sif: str, day: date) -> bool:
        return sif in self.service and self.service[sif][0] <= day <= self.service[sif][1]

    def units_of(self, sifs: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.sifs[key].sif.unit for key in sifs)) or ("",)

    def about_tag(self, tag: str, day: date, measure: str) -> _Fact:
        return _Fact(day.year, self.units_of(self.sifs_of(tag, day)), measure)

    def years(self) -> Iterator[_Fact]:
        for key, (start, end) in self.service.items():
            units = self.units_of([key])
            for year, hours in _hours_by_year(start, end):
                yield _Fact(year, units, "SIF years", hours / YEAR)
                for kind, rate in self.rates[key].items():
                    if rate is None:
                        yield _Fact(year, units, f"{kind} without a rate")
                    else:
                        yield _Fact(year, units, f"{kind} expected", rate * hours / YEAR)

    def tests(self) -> Iterator[_Fact]:
        for test in due_tests(self.assessment):
            kind = "partial" if test.kind == "partial" else "full"  # an extended test is a proof test
            due = self.about_tag(test.tag, test.day, f"{kind} due")
            yield due
            if test.on_time:
                yield due._replace(measure=f"{kind} on time")

    def failures(self) -> Iterator[_Fact]:
        for failure in du_failures(self.assessment.operation.schedule):
            yield self.about_tag(failure.tag, failure.day, "dangerous undetected")
        for record in self.assessment.study.failures.values():
            if record.kind != "dangerous undetected" and record.date <= self.assessment.as_of:
                yield self.about_tag(record.tag, record.date, record.kind)

    def trips(self) -> Iterator[_Fact]:
        for record in self.assessment.study.demands.values():
            if record.date > self.assessment.as_of:
                continue
            kind: Trip = "spurious trips" if record.spurious else "demands"
            fact = _Fact(record.date.year, self.units_of([record.sif]), kind)
            yield fact
            if self.serves(record.sif, record.date) and self.rates[record.sif][kind] is not None:
                yield fact._replace(measure=f"{kind} compared")
            if record.result == "fail":
                yield fact._replace(measure="failed demands")

    def bypasses(self) -> Iterator[_Fact]:
        """The hours in which a SIF had anything in bypass. Records give only dates, so each day counts in full."""
        as_of = self.assessment.as_of
        times: dict[tuple[str, tuple[str, ...]], list[tuple[date, date]]] = defaultdict(list)
        for record in self.assessment.study.bypasses.values():
            if record.date > as_of:
                continue
            tags = tags_bypassed_by(record, self.assessment.study)
            sifs = {key for tag in tags for key in self.sifs_of(tag, record.date)} | ({record.sif} - {""})
            end = min(record.removed or as_of, as_of)
            for key in sifs:
                until = min(end, self.sifs[key].sif.retired or end)
                times[key, self.units_of([key])].append((record.date, until))
            if not sifs:
                times[record.tag[0], self.units_of([])].append((record.date, end))
            for year in range(record.date.year, end.year + 1):
                if record.is_in_place_on(min(date(year, 12, 31), as_of)):
                    yield _Fact(year, self.units_of(sorted(sifs)), "open bypasses")
        for (_, units), of_subject in times.items():
            counted_until = date.min
            for start, end in sorted(of_subject):
                until = max(max(start, end) + _ONE_DAY, counted_until)
                for year, hours in _hours_by_year(max(start, counted_until), until):
                    yield _Fact(year, units, "bypass hours", hours)
                counted_until = until
