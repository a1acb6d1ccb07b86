"""A study on a past day: its design as git then had it, with all that is known today about that day."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import Any

from sil_docs.assessment.assessment import Assessment, assess
from sil_docs.change.approval_status import ApprovalStatus, approval_statuses
from sil_docs.change.evidence import lost_records
from sil_docs.change.versions import Versions
from sil_docs.model.location import UsageError
from sil_docs.model.moc import MocRecord
from sil_docs.model.renaming import Renaming
from sil_docs.model.study import RECORDS, Study
from sil_docs.reading.git import Commit


@dataclass(frozen=True)
class StudyOnADay:
    commit: Commit
    assessment: Assessment  # of the commit alone: design, verdicts and approvals
    with_later_records: Assessment  # a test may be entered weeks after it was done, and a bypass closed later
    names: Renaming  # from the present names to those of that day
    problem: str  # why the commit of that day cannot be read, so that an earlier one stands in

    @cached_property
    def approvals(self) -> Mapping[str, ApprovalStatus]:
        return approval_statuses(self.assessment)


def study_on(day: date, versions: Versions, present: Study, to_present: Renaming) -> StudyOnADay | None:
    """None where the branch did not hold the study on that day."""
    landed = [landing.commit.oid for landing in versions.landings if landing.day <= day]
    if not landed or landed[0] not in versions.at:
        return None
    readable = versions.nearest_readable((landed[0],))
    if not readable:
        raise UsageError(f"the study of {day} cannot be read: {versions.problem(versions.at[landed[0]])}")
    then = versions.load(readable[0]).study
    names = Renaming(_names_then(then.sifs, to_present.sifs), _names_then(then.instruments, to_present.tags))
    return StudyOnADay(
        commit=versions.commits[readable[0].source.commit],
        assessment=assess(then, as_of=day),
        with_later_records=assess(_with_records_of(present, then, names), as_of=day),
        names=names,
        problem=versions.problem(versions.at[landed[0]]),
    )


def _names_then(then: Mapping[str, object], to_present: Mapping[str, str]) -> dict[str, str]:
    """From each name that something ever had, to the one that it had then."""
    by_present = {to_present.get(name, name): name for name in then}
    ever = {name: by_present[now] for name, now in to_present.items() if now in by_present}
    return {name: was for name, was in {**ever, **by_present}.items() if name not in then}


def _with_records_of(present: Study, then: Study, names: Renaming) -> Study:
    """A record that was in git on that day counts too, even if it has been deleted since."""
    tables: dict[str, Any] = {}
    for table in RECORDS:
        records = getattr(present, table)
        lost = lost_records(getattr(then, table), records)
        tables[table] = {key: names.entry(record) for key, record in records.items()}
        tables[table].update({f"{key}, since deleted": record for key, record in lost.items()})
    changes = dict(then.changes)
    for key, record in present.changes.items():
        if key in then.changes or record.start:  # without a date, a later record says nothing about that day
            changes[key] = _with_scope_as_then(record, names)
    return replace(then, changes=changes, **tables)


def _with_scope_as_then(record: MocRecord, names: Renaming) -> MocRecord:
    return record.model_copy(update={"scope": tuple(names.sif(name) for name in record.scope)})
