"""Rules on the records of operation: tests, failures, bypasses, demands, validations and assessments."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.life_cycle import life_cycle, validation_of
from sil_docs.assessment.schedule import tags_in
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.display import counted, listed, plain, scientific
from sil_docs.model.entry import Entry
from sil_docs.model.inputs import Ref
from sil_docs.model.sif import tags_of
from sil_docs.model.study import RECORDS, Study


def _sifs(assessment: Assessment, tags: Iterable[str]) -> tuple[str, ...]:
    """The SIFs that use any of the tags."""
    sifs: list[str] = []
    for tag in tags:
        sifs.extend(ref.id for ref in assessment.trace.linked("instruments", tag, "sifs"))
    return tuple(dict.fromkeys(sifs))


def _tests_in_state(assessment: Assessment, state: str) -> Iterator[Observation]:
    """The tags of one SIF are tested together, so they are one finding."""
    study = assessment.study
    if not assessment.operation.schedule.has_begun:
        return
    tests_by_owner = defaultdict(list)
    for test in assessment.operation.plan.values():
        if test.state == state:
            owner = test.set_by[0]
            if owner.kind != "sifs":  # the valves of a screening that are in no SIF are one finding too
                owner = Ref(owner.kind, "")
            tests_by_owner[owner].append(test)
    for owner, tests in tests_by_owner.items():
        tags = list(dict.fromkeys(test.tag for test in tests))
        first = min(tests, key=lambda test: str(test.due))
        entry: Entry | None = study.proof_tests.get(first.last or "") or study.sifs.get(owner.id)
        if entry is None:  # only a screening calls for the test
            entry = study.method_tables[owner.kind][first.tag]
        article = "an" if first.kind == "extended" else "a"
        due = f"; {article} {first.kind} test was due on {first.due}" if first.due else ""
        yield Observation(owner.id or first.tag, entry.at(), f"{listed(tags)}: {state}{due}.", _sifs(assessment, tags))


@rule(
    "proof-test-overdue",
    "error",
    "A test is later than the interval that a SIF relies on, plus `test_grace`. The verified PFDavg no longer holds.",
    "Do the test and record it in records/proof_tests.",
)
def proof_test_overdue(assessment: Assessment) -> Iterator[Observation]:
    return _tests_in_state(assessment, "overdue")


@rule(
    "proof-test-never-done",
    "error",
    "A tag in service has no record of a proof test, and its first one is due.",
    "Do the test and record it. For a SIF that is new, give its `in_service` date.",
)
def proof_test_never_done(assessment: Assessment) -> Iterator[Observation]:
    return _tests_in_state(assessment, "never tested")


@rule(
    "no-test-schedule",
    "error",
    "A final element has no proof test interval, so it may never be tested.",
    "Give `proof_test_interval`.",
)
def no_test_schedule(assessment: Assessment) -> Iterator[Observation]:
    for key, result in assessment.sifs.items():
        tested = {use.instrument.tag for use in result.resolved.devices if "proof_test_interval" in use.settings}
        tags = []
        for tag in tags_of(result.sif.final_elements):
            # A tag without a device has no parameters at all, and is reported for that.
            if tag in tested or not assessment.study.instruments[tag].device:
                continue
            if assessment.operation.plan[tag, "full"].state == "no interval":  # another SIF may test it
                tags.append(tag)
        if tags:
            yield Observation(key, result.sif.at("final_elements"), f"{key} has no test schedule for {listed(tags)}.")


@rule(
    "failure-not-closed",
    "error",
    "A failed proof test has no later pass, or a dangerous failure has no repair date.",
    "Repair the device, then record a new test, or the date under Repaired.",
)
def failure_not_closed(assessment: Assessment) -> Iterator[Observation]:
    yield from _failed_tests(assessment)
    yield from _unrepaired_failures(assessment)


def _failed_tests(assessment: Assessment) -> Iterator[Observation]:
    operation = assessment.operation
    failed = defaultdict(list)
    for tag in operation.schedule.tests:
        if test := operation.schedule.open_failure(tag):
            failed[test.at(), test.date, test.sif].append(tag)
    for (at, day, sif), tags in failed.items():
        message = f"The failed test of {listed(tags)} on {day} is not closed out."
        yield Observation(sif or tags[0], at, message, _sifs(assessment, tags))


def _unrepaired_failures(assessment: Assessment) -> Iterator[Observation]:
    schedule = assessment.operation.schedule
    for failure in schedule.unrepaired_failures():
        if not schedule.is_removed(failure.tag):
            message = f"The dangerous failure of {failure.tag} on {failure.date} is not repaired."
            yield Observation(failure.tag, failure.at(), message, _sifs(assessment, [failure.tag]))


@rule(
    "bypass-expired",
    "error",
    "A bypass is still in place after its expiry date, or has none.",
    "Remove it and record the date. To extend it, close it and add a new record.",
)
def bypass_expired(assessment: Assessment) -> Iterator[Observation]:
    as_of = assessment.as_of
    for bypass in assessment.study.bypasses.values():
        if bypass.is_in_place_on(as_of) and (bypass.expires is None or bypass.expires < as_of):
            subject = bypass.tag[0] if bypass.tag else bypass.sif
            ended = f"expired on {bypass.expires}" if bypass.expires else "has no expiry date"
            sifs = _sifs(assessment, tags_in(bypass, assessment.inquiry.histories))
            yield Observation(subject, bypass.at(), f"The bypass of {subject} from {bypass.date} {ended}.", sifs)


@rule(
    "demands-exceed-design",
    "warning",
    "A SIF has been called on more often than its LOPA or its mode assumes, so its target may be too low.",
    "Find the causes, and revise the LOPA's frequencies.",
)
def demands_exceed_design(assessment: Assessment) -> Iterator[Observation]:
    highest = assessment.study.criteria.thresholds.highest_low_demand_rate
    if not assessment.study.demands:
        return
    for key in assessment.sifs:
        sif = assessment.study.sifs[key]
        seen = assessment.operation.experience(key)
        if not seen:
            continue
        if seen.above_design:
            latest = assessment.trace.linked("sifs", key, "demands")[-1]
            at = assessment.study.demands[latest.id].at()
            rate = plain(seen.demand_rate, beside=seen.assumed)
            message = f"{key} has had {counted(seen.demands, 'demand')}, {rate} a year; "
            message += f"the LOPA assumes {plain(seen.assumed)}."
            yield Observation(key, at, message)
        elif sif.low_demand and seen.demands > 1 and seen.demand_rate > highest.value:
            message = f"{key} has had {plain(seen.demand_rate)} demands a year; low demand ends at {highest}."
            yield Observation(key, sif.at("mode"), message)


@rule(
    "failed-on-demand",
    "error",
    "A SIF failed when it was called on, and has not been validated since.",
    "Find and remove the cause, then validate the SIF again.",
)
def failed_on_demand(assessment: Assessment) -> Iterator[Observation]:
    for demand in assessment.study.demands.values():
        has_failed = demand.result == "fail" and demand.date <= assessment.as_of and demand.sif in assessment.sifs
        if has_failed and not _is_validated_after(assessment, demand.sif, demand.date):
            yield Observation(demand.sif, demand.at(), f"{demand.sif} failed on a demand on {demand.date}.")


def _is_validated_after(assessment: Assessment, sif: str, day: date) -> bool:
    for ref in assessment.trace.linked("sifs", sif, "validations"):
        validation = assessment.study.validations[ref.id]
        if validation.result == "pass" and day < validation.date <= assessment.as_of:
            return True
    return False


@rule(
    "failures-exceed-design",
    "warning",
    "A kind of device has failed dangerously more often on this site than its rate assumes.",
    "Find the causes, and revise the rate or the test interval.",
)
def failures_exceed_design(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    if not (study.failures or study.proof_tests or study.demands):  # each of them can tell of a failure
        return
    for device, rate in assessment.operation.site_rates.items():
        if rate.above_design and rate.units:
            message = (
                f"{device} has had {counted(rate.failures, 'dangerous undetected failure')}, "
                f"{scientific(rate.observed)} per hour; the design assumes {scientific(rate.design)}."
            )
            sifs = _sifs(assessment, _tags_made_of(device, study))
            yield Observation(device, study.devices[device].at("lambda_du"), message, sifs)


def _tags_made_of(device: str, study: Study) -> Iterator[str]:
    for tag, instrument in study.instruments.items():
        if any(link.device == device for link in instrument.device):
            yield tag


@rule(
    "not-validated",
    "error",
    "A SIF in service has no validation that passed, or none since its last modification or its newest tag.",
    "Validate it, and record that in records/validations.",
)
def not_validated(assessment: Assessment) -> Iterator[Observation]:
    for key in assessment.operation.in_service:
        result = assessment.sifs[key]
        evidence = validation_of(assessment, result)
        if evidence.state != "done":
            yield Observation(key, result.sif.at("id"), f"{key} is in service; validation: {evidence.text}.")


@rule(
    "in-service-unknown",
    "warning",
    "A SIF has records and no date from which it is in service, so no rate is compared and no first test is due.",
    "Give `in_service` on the SIF or in study.yaml, or record its validation.",
)
def in_service_unknown(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    if study.settings.in_service:
        return
    demanded = [demand.sif for demand in study.demands.values() if demand.date <= assessment.as_of]
    failed_tags = [failure.tag for failure in study.failures.values() if failure.date <= assessment.as_of]
    plan = assessment.operation.plan.values() if study.proof_tests else ()
    untested_tags = [test.tag for test in plan if test.state == "start unknown"]
    on_record = [
        key
        for key in dict.fromkeys([*demanded, *_sifs(assessment, [*failed_tags, *untested_tags])])
        if key in study.sifs
    ]
    keys = [key for key in on_record if not study.sifs[key].in_service and key not in assessment.operation.in_service]
    if keys:
        subject = keys[0] if len(keys) == 1 else study.id
        message = f"The records of {listed(keys)} are not compared with the design: the time in service is unknown."
        yield Observation(subject, study.sifs[keys[0]].at("id"), message, tuple(keys))


@rule(
    "assessment-failed",
    "error",
    "The latest functional safety assessment of a stage did not pass.",
    "Close its actions, and record the repeated assessment in records/assessments.",
)
def assessment_failed(assessment: Assessment) -> Iterator[Observation]:
    if not assessment.study.assessments:
        return
    failed = defaultdict(list)
    for key, result in assessment.sifs.items():
        for step, evidence in life_cycle(assessment, result).items():
            is_an_assessment = evidence.refs and evidence.refs[0].kind == "assessments"
            if is_an_assessment and evidence.state == "failed":
                failed[step, evidence.refs[0].id].append(key)
    for (step, record), keys in failed.items():
        row = assessment.study.assessments[record]
        yield Observation(step, row.at(), f"{step} failed on {row.date}, for {listed(keys)}.", tuple(keys))


@rule(
    "record-in-future",
    "warning",
    "A record is dated after the as-of date, and is not counted.",
    "Correct the date, or move `as_of` on.",
)
def record_in_future(assessment: Assessment) -> Iterator[Observation]:
    for kind in RECORDS:
        rows = getattr(assessment.study, kind).values()
        late = [row for row in rows if row.date and row.date > assessment.as_of]
        if late:
            message = f"Dated after {assessment.as_of}, and not counted: {listed([row.key for row in late], 3)}."
            yield Observation(kind, late[0].at("date"), message)
