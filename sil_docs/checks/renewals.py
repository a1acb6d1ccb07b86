"""The rule that a replacement on which a SIF relies is done in time."""

from collections import defaultdict
from collections.abc import Iterator

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.renewals import planned_replacements
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.display import listed


@rule(
    "replacement-overdue",
    "error",
    "A device is older than its `replacement_interval`, plus `test_grace`. The verified PFDavg no longer holds.",
    "Replace it. In records/replacements, name it under both Removed device and Installed device.",
)
def replacement_overdue(assessment: Assessment) -> Iterator[Observation]:
    schedule = assessment.operation.schedule
    overdue = defaultdict(list)
    for task in planned_replacements(schedule):
        if task.state == "overdue":
            overdue[task.tag].append(task)
    for tag, tasks in overdue.items():
        first = min(tasks, key=lambda task: str(task.due))
        entry = assessment.study.replacements.get(first.last or "") or assessment.study.instruments[tag]
        when = f"was due on {first.due}" if first.due else "is overdue"
        message = f"{tag}: the replacement of {listed([task.device for task in tasks])} {when}."
        yield Observation(tag, entry.at(), message, tuple(schedule.sifs_of_tag[tag]))
