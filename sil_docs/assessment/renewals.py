"""The replacements that a `replacement_interval` calls for. They are tasks of the test plan, beside the tests."""

from collections import defaultdict

from sil_docs.assessment.schedule import Need, PlannedTest, ProofTestSchedule, longest_gap
from sil_docs.assessment.service import after
from sil_docs.model.inputs import Ref

REPLACEMENT = "replacement"  # as the kind of a task


def planned_tasks(schedule: ProofTestSchedule) -> list[PlannedTest]:
    """Every test, and then every replacement."""
    return [*schedule.plan.values(), *planned_replacements(schedule)]


def planned_replacements(schedule: ProofTestSchedule) -> list[PlannedTest]:
    return [task for tag in schedule.sifs_of_tag for task in replacements_of(schedule, tag)]


def replacements_of(schedule: ProofTestSchedule, tag: str) -> list[PlannedTest]:
    """One task for each device of the tag that some SIF takes to be replaced. A new solenoid renews no valve."""
    needs: dict[str, list[Need]] = defaultdict(list)
    for sif, use in schedule.uses_of_tag.get(tag, ()):
        if hours := use.replaced_every:
            needs[use.device.device].append(Need(hours, hours, Ref("sifs", sif)))
    return [_planned(schedule, tag, device, of_device) for device, of_device in needs.items()]


def _planned(schedule: ProofTestSchedule, tag: str, device: str, needs: list[Need]) -> PlannedTest:
    """It is due one interval after the device was last put in new, or else after it began service."""
    interval = min(need.interval for need in needs)
    renewed_on = schedule.histories.of(tag).renewals(device, schedule.as_of)
    last_date = max(renewed_on, default=None)
    records = schedule.histories.records.get(tag, {})
    keys = [key for key, record in records.items() if record.date == last_date]
    since = schedule.whole_tag_since(tag)
    new_on = last_date or since
    due = after(new_on, interval) if new_on else None
    state = schedule.state_of(tag, due, interval, was_done=bool(renewed_on))
    return PlannedTest(
        tag=tag,
        kind=REPLACEMENT,
        interval=interval,
        set_by=tuple(dict.fromkeys(need.set_by for need in needs if need.interval == interval)),
        last=keys[-1] if keys else None,
        last_date=last_date,
        due=due,
        longest_gap=longest_gap(since, renewed_on, schedule.as_of),
        state="overdue" if state == "never tested" else state,
        last_test_failed=False,
        device=device,
    )
