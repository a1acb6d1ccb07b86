"""Rules on the SRS, and on the trace from a hazard to a SIF and its instruments."""

from collections import defaultdict
from collections.abc import Iterator

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.requirements import BINDING_CHAPTERS, quantity_for, statement_for
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.display import counted, duration, listed, plain
from sil_docs.model.quantities import YEAR
from sil_docs.risk.methods import CAUSE_TABLES, TAG_TABLES

_MOST_SEPARATE_FINDINGS = 5


@rule(
    "srs-field-open",
    "warning",
    "An SRS field is blank, holds TBD, TBC or ?, or is 'not applicable' without a reason.",
    "Fill it in under `srs` on the SIF or, for all SIFs, in srs.yaml. Derived fields come from the instruments table.",
)
def srs_field_open(assessment: Assessment) -> Iterator[Observation]:
    for key, result in assessment.sifs.items():
        if names := result.open_fields:
            message = f"{key} has {counted(len(names), 'open SRS field')}: {listed(names)}."
            yield Observation(key, result.sif.at("srs"), message)
    for chapter in BINDING_CHAPTERS:
        for key, statement in getattr(assessment.study.srs.chapters, chapter).items():
            if statement.state == "open":
                yield Observation(key, statement.at(), f"The requirement {key} is open.")


@rule(
    "response-too-slow",
    "error",
    "The devices' response times add up to more than `response_time` or `process_safety_time`.",
    "Choose faster devices, or trip earlier and revise the times.",
)
def response_too_slow(assessment: Assessment) -> Iterator[Observation]:
    for key, result in assessment.sifs.items():
        budget = result.budget
        if budget.too_slow:
            limits = [time for time in (budget.required, budget.process_safety_time) if time]
            limit = min(limits, key=lambda time: time.exact)
            message = f"The devices of {key} need {duration(budget.at_least)} to respond, and {limit} is allowed."
            yield Observation(key, result.sif.at("srs", "response_time"), message)


@rule(
    "response-exceeds-safety-time",
    "error",
    "`response_time` is longer than `process_safety_time`: the function may act too late.",
    "Require a shorter response time.",
)
def response_exceeds_safety_time(assessment: Assessment) -> Iterator[Observation]:
    for key, result in assessment.sifs.items():
        budget = result.budget
        if budget.too_lax:
            message = (
                f"{key} allows {budget.required} to respond; the process safety time is {budget.process_safety_time}."
            )
            entry = statement_for(result.sif, result.study, "response_time") or result.sif
            yield Observation(key, entry.at(), message)


@rule(
    "response-time-unknown",
    "warning",
    "A SIF has a required response time, and a device without a Response time, so the budget cannot be closed.",
    "Give the device's Response time.",
)
def response_time_unknown(assessment: Assessment) -> Iterator[Observation]:
    sifs = defaultdict(list)
    for key, result in assessment.sifs.items():
        if result.budget.required or result.budget.process_safety_time:
            for device in result.budget.missing:
                sifs[device].append(key)
    for device, keys in sifs.items():
        if row := assessment.study.devices.get(device):
            message = f"{device} has no response time, so the budget of {listed(keys)} is open."
            yield Observation(device, row.at("response_time"), message, tuple(keys))


@rule(
    "too-many-spurious-trips",
    "warning",
    "The spurious trip rate is above `max_spurious_trip_rate`, or cannot be shown to be within it.",
    "Use a vote that tolerates a safe failure, or give the safe rates, beta and MTTR that are missing.",
)
def too_many_spurious_trips(assessment: Assessment) -> Iterator[Observation]:
    for key, result in assessment.sifs.items():
        limit = quantity_for(result.sif, result.study, "max_spurious_trip_rate")
        rate = result.verification.trips_per_year
        if limit and result.verification.total and (rate is None or rate > limit.value * YEAR):
            message = (
                f"{key}: spurious trips per year are {plain(rate, beside=limit.exact * YEAR)}; the limit is {limit}."
            )
            yield Observation(key, result.sif.at("srs", "max_spurious_trip_rate"), message)


@rule(
    "sif-without-hazard",
    "warning",
    "A SIF traces to no HAZOP scenario.",
    "Name the scenario in the HAZOP column of its worksheet row, or under `hazop` on the SIF.",
)
def sif_without_hazard(assessment: Assessment) -> Iterator[Observation]:
    for key, result in assessment.sifs.items():
        if not assessment.trace.hazards_of(key):
            yield Observation(key, result.sif.at("id"), f"{key} traces to no hazard.")


@rule(
    "instrument-unused",
    "warning",
    "An instrument serves no SIF, alternative, layer or cause. It may have dropped out of a vote.",
    "Add it to its SIF. If it is gone from the plant, give the date under Removed.",
)
def instrument_unused(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    planned: set[str] = set()
    for sif in study.sifs.values():
        for alternative in sif.alternatives:
            planned.update(alternative.tags)
    removed = {tag for tag, instrument in study.instruments.items() if instrument.removed}
    users = ("sifs", "layers", *CAUSE_TABLES, *TAG_TABLES)
    unused = []
    for tag in study.instruments:
        if tag not in planned and tag not in removed and not assessment.trace.linked("instruments", tag, *users):
            unused.append(tag)
    # An imported instrument list may hold thousands. They are one finding, which no single tag's waiver covers.
    unwaived = [tag for tag in unused if f"instrument-unused {tag}" not in study.waivers]
    together = set(unwaived) if len(unwaived) > _MOST_SEPARATE_FINDINGS else set()
    if together:
        yield Observation("instruments", study.instruments[unwaived[0]].at(), f"No SIF uses {listed(unwaived)}.")
    for tag in unused:
        if tag not in together:
            yield Observation(tag, study.instruments[tag].at(), f"No SIF uses {tag}.")
