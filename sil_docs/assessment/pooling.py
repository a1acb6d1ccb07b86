"""The hours and failures of each kind of device, pooled over the studies that read it from the same file.

A tag of the same name and device in two studies is taken as one instrument. If they are really two, hours are lost and
no flattering rate results.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.evidence import coverages, examined, records_begin
from sil_docs.assessment.site_rates import Stint, failures_by_device, stints
from sil_docs.model.renaming import to_present_names


class Kind(NamedTuple):
    """One row of one devices table."""

    file: str
    device: str


@dataclass(frozen=True)
class Totals:
    """Of one kind of device. Times are in device-hours."""

    failures: int = 0  # dangerous undetected
    hours: float = 0.0  # in service
    recorded: float = 0.0  # those of them since the records begin
    examined: float = 0.0  # those of them that proof tests have examined, times the coverage of the tests


class _Time(NamedTuple):
    study: str
    kind: Kind
    tag: str
    measure: str  # a field of Totals
    weight: float  # device-hours for each hour
    start: int  # the number of the day
    end: int


class _Failure(NamedTuple):
    study: str
    kind: Kind
    tag: str
    day: int


@dataclass(frozen=True)
class Pool:
    """Nothing is worked out before it is asked for, so a site without records does not import pandas."""

    assessments: Sequence[Assessment]
    # From a study's id and the path of a file in it, a name that is equal only for the same file.
    locate: Callable[[str, str], str]

    def kinds_in(self, assessment: Assessment) -> Mapping[str, Kind]:
        """By device."""
        study = assessment.study
        files = {file: self.locate(study.id, file) for file in {row.at().file for row in study.devices.values()}}
        return {name: Kind(files[row.at().file], name) for name, row in study.devices.items()}

    @cached_property
    def totals(self) -> Mapping[Kind, Totals]:
        return _totals(self._times, self._failures)

    def totals_of(self, study: str) -> Mapping[Kind, Totals]:
        """What one study has by itself."""
        times = [time for time in self._times if time.study == study]
        return _totals(times, [failure for failure in self._failures if failure.study == study])

    @cached_property
    def studies(self) -> Mapping[Kind, list[str]]:
        """The ids of those that add hours."""
        studies: dict[Kind, list[str]] = {}
        for kind, study in dict.fromkeys((time.kind, time.study) for time in self._times):
            studies.setdefault(kind, []).append(study)
        return studies

    def repeated_tags(self, kinds: Iterable[Kind]) -> list[str]:
        """The tags of these kinds that more than one study has."""
        wanted = set(kinds)
        studies: dict[tuple[Kind, str], set[str]] = {}
        for time in self._times:
            if time.kind in wanted:
                studies.setdefault((time.kind, time.tag), set()).add(time.study)
        return sorted({tag for (_, tag), ids in studies.items() if len(ids) > 1})

    @cached_property
    def _present_names(self) -> Mapping[tuple[Kind, str], str]:
        """One study may still use the name of a tag that another one has renamed."""
        names = {}
        for assessment in self.assessments:
            kinds = self.kinds_in(assessment)
            for former, present in to_present_names(assessment.study).tags.items():
                for link in assessment.study.instruments[present].device:
                    names[kinds[link.device], former] = present
        return names

    def _name(self, kind: Kind, tag: str) -> str:
        return self._present_names.get((kind, tag), tag)

    @cached_property
    def _failures(self) -> list[_Failure]:
        failures = []
        for assessment in self.assessments:
            kinds = self.kinds_in(assessment)
            for tag, day, device in failures_by_device(assessment.operation.schedule):
                if kind := kinds.get(device):
                    failures.append(_Failure(assessment.study.id, kind, self._name(kind, tag), day.toordinal()))
        return failures

    @cached_property
    def _times(self) -> list[_Time]:
        return [time for assessment in self.assessments for time in self._times_of(assessment)]

    def _times_of(self, assessment: Assessment) -> Iterable[_Time]:
        """Without a failures table, hours count only beside a failed test or demand, and never as examined."""
        study = assessment.study
        schedule = assessment.operation.schedule
        kinds = self.kinds_in(assessment)
        keeps_failures = "failures" in study.records_kept
        failed = {failure.kind for failure in self._failures if failure.study == study.id}
        coverage = coverages(schedule)
        begin = records_begin(schedule)

        def time(stint: Stint, measure: str, share: float = 1.0) -> _Time:
            kind = kinds[stint.device]
            days = (stint.start.toordinal(), stint.end.toordinal())
            return _Time(study.id, kind, self._name(kind, stint.tag), measure, share * stint.units, *days)

        for stint in stints(schedule):
            if stint.device not in kinds or not (keeps_failures or kinds[stint.device] in failed):
                continue
            yield time(stint, "hours")
            if begin < stint.end:
                yield time(stint._replace(start=max(stint.start, begin)), "recorded")
            if keeps_failures:
                yield from (time(part, "examined", coverage[stint.device]) for part in examined(stint, schedule))


def _totals(times: Sequence[_Time], failures: Sequence[_Failure]) -> dict[Kind, Totals]:
    if not times:
        return {}
    import pandas as pd  # half a second, which only a site with records pays

    hours = _hours_without_overlap(pd.DataFrame(times))
    counts = _failures_without_repeats(pd.DataFrame(failures)) if failures else {}
    return {
        kind: Totals(
            failures=counts.get(kind, 0),
            hours=hours.get((kind, "hours"), 0.0),
            recorded=hours.get((kind, "recorded"), 0.0),
            examined=hours.get((kind, "examined"), 0.0),
        )
        for kind in dict.fromkeys(time.kind for time in times)
    }


def _hours_without_overlap(times: Any) -> dict[tuple[Kind, str], float]:
    """By kind and measure, from a DataFrame of `_Time`. Each day of a tag counts once, however many rows hold it."""
    times = times.sort_values(["start", "weight"])
    same_instrument = ["kind", "tag", "measure"]
    times["reached"] = times.groupby(same_instrument)["end"].cummax()
    counted_until = times.groupby(same_instrument)["reached"].shift(fill_value=0)
    new_days = (times["end"] - times["start"].clip(lower=counted_until)).clip(lower=0)
    times["hours"] = 24 * new_days * times["weight"]
    return {key: float(hours) for key, hours in times.groupby(["kind", "measure"])["hours"].sum().items()}


def _failures_without_repeats(failures: Any) -> dict[Kind, int]:
    """From a DataFrame of `_Failure`. For each tag and day, the study that records the most failures counts."""
    per_study = failures.groupby(["kind", "tag", "day", "study"]).size()
    per_day = per_study.groupby(["kind", "tag", "day"]).max()
    return {kind: int(count) for kind, count in per_day.groupby("kind").sum().items()}
