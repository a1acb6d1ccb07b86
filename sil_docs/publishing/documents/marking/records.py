"""The commits that made each change since the base, and the MOC records under which they were made."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from sil_docs.change.basis import Basis
from sil_docs.change.changes import Place, changes_between
from sil_docs.change.renames import under_names_of
from sil_docs.change.trail import Trail, TrailStep
from sil_docs.change.versions import Versions
from sil_docs.model.display import listed
from sil_docs.model.study import Study
from sil_docs.publishing.report import StudyReport
from sil_docs.reading.git import Repository

StepsByPlace = Mapping[Place, Sequence[TrailStep]]  # for each field, the steps that changed it, oldest first


class RecordLine(NamedTuple):
    text: str
    is_gap: bool = False  # an approver must notice it


def steps_by_place(present: Basis, trail: Trail, base: str, folder: Path) -> StepsByPlace | None:
    """Of the trail's steps since the commit `base`. None where the study has no history."""
    if trail.commit is None:
        return None
    steps = defaultdict(list)
    with Repository(folder) as repository:
        if repository.find(base) is None:  # the study is in a repository of its own
            return None
        since = {commit.oid for commit in repository.log(f"{base}..{trail.commit.oid}")}
        versions = Versions(repository, trail.commit.oid, repository.path_of(folder))
        for step in reversed(trail.steps):
            if step.commit is None or step.commit.oid in since:
                for place in _places(step, versions, present):
                    steps[place].append(step)
    return dict(steps)


def _places(step: TrailStep, versions: Versions, present: Basis) -> set[Place]:
    """The fields that the step changed, under today's names. A merge changes only what differs from every parent."""
    if step.commit is None:
        after = present
        parents = versions.nearest_readable((step.base,))
    elif version := versions.readable(step.commit.oid):
        after = under_names_of(present, versions.load(version))
        parents = versions.nearest_readable(step.commit.parents)
    else:
        return set()
    of_parents = []
    for parent in parents:
        before = under_names_of(present, versions.load(parent))
        of_parents.append({change.place for change in changes_between(before, after)})
    return set.intersection(*of_parents) if of_parents else set()


def record_lines(step: TrailStep, sifs: Sequence[str], report: StudyReport, base: Study) -> Iterator[RecordLine]:
    """The step's records for a change that affects these SIFs, as the trail gives them, and what they lack."""
    links = report.assessment.links
    by_sif = {sif: step.records_for(sif, links) for sif in sifs}
    names = [name for of_sif in by_sif.values() for name in of_sif] if sifs else step.mocs or step.mocs_of_branch
    for name in dict.fromkeys(names):
        yield _record_line(name, step, [sif for sif in sifs if name in by_sif[sif]], report, base)
    if not names:
        yield RecordLine("No MOC record", is_gap=True)
    elif uncovered := [sif for sif in sifs if not by_sif[sif]]:
        yield RecordLine(f"No MOC record for {listed(uncovered)}", is_gap=True)


def _record_line(name: str, step: TrailStep, sifs: Sequence[str], report: StudyReport, base: Study) -> RecordLine:
    record = report.assessment.written.changes.get(name)
    if record is None:
        return RecordLine(f"{name}, which does not exist", is_gap=True)
    if not record.is_approved:
        return RecordLine(f"{name}, {record.status}", is_gap=True)
    then = base.changes.get(name)
    is_restored_since = then is not None and record.restored is not None and then.restored is None
    if then and then.status not in ("proposed", "approved") and not is_restored_since:
        return RecordLine(f"{name}, already {then.status} in the base", is_gap=True)
    if any(report.trail.earlier_use(name, sif, step, report.assessment.links) for sif in sifs):
        return RecordLine(f"{name}, used before", is_gap=True)
    return RecordLine(name)
