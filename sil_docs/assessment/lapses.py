"""What the records hold against a tag today: a failure that is not made good, or a task that is late.

A lapse changes no verdict, because a verdict is about the design. It is shown beside the verdict.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.bypasses import open_bypass_notices, tags_bypassed_by, votes_left, votes_to_trip
from sil_docs.assessment.renewals import REPLACEMENT, planned_tasks
from sil_docs.assessment.what_if.plant import Plant
from sil_docs.linking.links import FactorLink
from sil_docs.linking.tags import equipment_keys
from sil_docs.model.display import listed
from sil_docs.model.location import Location
from sil_docs.model.records import Demand, ProofTest

LapseKind = Literal["test failed", "not repaired", "demand failed", "test overdue", "replacement overdue"]
# The gravest comes first.
_SENTENCES: dict[LapseKind, str] = {
    "test failed": "The test of {tags} on {day} failed, and no later test has passed.",
    "not repaired": "The dangerous failure of {tags} on {day} is not recorded as repaired.",
    "demand failed": "{sif} failed on a demand on {day}, and no later test of {tags} has passed.",
    "test overdue": "A test of {tags} was due on {day}.",
    "replacement overdue": "A replacement in {tags} was due on {day}.",
}


@dataclass(frozen=True)
class Lapse:
    kind: LapseKind
    day: date | None  # of the failure, or on which the task was due
    at: Location | None = None  # the record of a failure
    sif: str = ""  # that failed on a demand
    tags: tuple[str, ...] = ()

    @property
    def sentence(self) -> str:
        tags = listed(self.tags, most=len(self.tags))
        return _SENTENCES[self.kind].format(tags=tags, day=self.day or "an unknown date", sif=self.sif)

    def is_a_failure_of(self, sif: str) -> bool:
        """A failed demand does not tell which tag failed, so it only casts doubt on another SIF that shares one."""
        return self.kind in ("test failed", "not repaired") or (self.kind == "demand failed" and self.sif == sif)


class Lapses:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self.of_tag: dict[str, list[Lapse]] = {}  # only the tags that have one
        for tag, lapse in (*_failures(assessment), *_late_tasks(assessment)):
            if not assessment.operation.schedule.is_removed(tag):
                self.of_tag.setdefault(tag, []).append(lapse)
        self._by_key: dict[str, list[tuple[int, str]]] = {}  # the tags, each after its place in `of_tag`
        for place, tag in enumerate(self.of_tag):
            for key in equipment_keys(tag):
                self._by_key.setdefault(key, []).append((place, tag))
        self._of_sif: dict[str, list[Lapse]] = {}  # every page that names a SIF asks

    def tags_behind(self, layer: FactorLink) -> list[str]:
        """The tags with a lapse on which a layer relies, in any spelling or as a part of their loop."""
        if not self.of_tag:
            return []
        linked = {key for link in layer.tags for key in equipment_keys(link.id)}
        placed_tags = {placed for key in linked for placed in self._by_key.get(key, ())}
        return [tag for _, tag in sorted(placed_tags)]

    def of_tags(self, tags: Collection[str]) -> list[Lapse]:
        """The gravest first. Tags that were due together, or failed in one test, share a lapse."""
        shared: dict[Lapse, dict[str, None]] = {}
        for tag in tags:
            for lapse in self.of_tag.get(tag, ()):
                shared.setdefault(lapse, {})[tag] = None
        lapses = [replace(lapse, tags=tuple(its_tags)) for lapse, its_tags in shared.items()]
        return sorted(lapses, key=lambda lapse: list(_SENTENCES).index(lapse.kind))

    def of_sif(self, assessed: SifAssessment) -> list[Lapse]:
        sif = assessed.sif
        if sif.id not in self._of_sif:
            self._of_sif[sif.id] = self.of_tags((*sif.tags, *sif.also_acts))
        return list(self._of_sif[sif.id])

    def notices(self, assessed: SifAssessment) -> list[str]:
        """A sentence on each open bypass of the SIF, and then on each of its lapses."""
        bypasses = open_bypass_notices(self._assessment, assessed.sif.id)
        return [*bypasses, *(lapse.sentence for lapse in self.of_sif(assessed))]

    def defeat(self, assessed: SifAssessment) -> bool:
        """Whether a tag has failed, and the SIF cannot act without the tags that have failed or are bypassed."""
        failures = [lapse for lapse in self.of_sif(assessed) if lapse.is_a_failure_of(assessed.sif.id)]
        failed = {tag for lapse in failures for tag in lapse.tags}
        if not failed:
            return False
        study = self._assessment.study
        bypassed = {tag for record in self._assessment.open_bypasses for tag in tags_bypassed_by(record, study)}
        bypassed.intersection_update(assessed.sif.tags)
        tripped = bypassed - failed if votes_to_trip(assessed.sif, study) else set()
        votes = votes_left(assessed.resolved, (failed | bypassed) - tripped, tripped)
        return any(vote.left is None for vote in votes)


def _failures(assessment: Assessment) -> Iterator[tuple[str, Lapse]]:
    for tag, record in Plant(assessment).failed_tags():
        if isinstance(record, Demand):
            yield tag, Lapse("demand failed", record.date, record.at(), record.sif)
        elif isinstance(record, ProofTest):
            yield tag, Lapse("test failed", record.date, record.at())
        else:
            yield tag, Lapse("not repaired", record.date, record.at())


def _late_tasks(assessment: Assessment) -> Iterator[tuple[str, Lapse]]:
    for task in planned_tasks(assessment.operation.schedule):
        if task.state in ("overdue", "never tested"):
            yield task.tag, Lapse("replacement overdue" if task.kind == REPLACEMENT else "test overdue", task.due)
