"""The earlier changes that were made under an MOC record, read from the history of the base."""

from collections.abc import Iterator
from functools import cache

from sil_docs.assessment.assessment import Assessment
from sil_docs.change.history import History, moc_trailers
from sil_docs.change.trail import TrailStep
from sil_docs.change.versions import Versions
from sil_docs.model.renaming import to_present_names
from sil_docs.model.study import Study
from sil_docs.reading.git import Commit
from sil_docs.reading.git_source import GitSource
from sil_docs.reading.parsed_files import ParsedFiles

_MOST_LANDINGS_BACK = 10  # about as many commits as one branch has


class RecordUses:
    """`base` is the assessment of the study at the base, and `parse` has read it."""

    def __init__(self, source: GitSource, base: Assessment, parse: ParsedFiles) -> None:
        self.versions = Versions(source.repository, source.commit, source.path, parse)
        self.versions.assessor.in_hand = base
        self.history = History(self.versions)
        self.links = base.links
        self._to_present = to_present_names(base.study)
        self.of = cache(self._of)
        self.steps_since_filing = cache(self._steps_since_filing)

    def _of(self, record: str) -> list[TrailStep]:
        """The steps that used the record up, oldest first."""
        steps = self.steps_since_filing(record)
        uses = [step for step in steps if self._is_made_under(record, step)]
        if steps and not uses:
            return list(self._change_filed_afterwards(record, filing=steps[0]))
        return uses

    def _steps_since_filing(self, record: str) -> list[TrailStep]:
        """Oldest first, from the landing that brought the record. The older history need not be calculated."""
        steps: list[TrailStep] = []
        for landing in self.versions.landings:
            if not any(record in study.changes for study in self._studies_at(landing.commit)):
                break
            steps += self.history.steps(landing)
        return steps[::-1]

    def _studies_at(self, commit: Commit | None) -> list[Study]:
        readable = self.versions.nearest_readable((commit.oid,)) if commit else []
        return [self.versions.load(version).study for version in readable]

    def _was_approved(self, record: str, step: TrailStep) -> bool:
        """By the time that the step landed."""
        studies = self._studies_at(step.landed_with)
        return any(record in study.changes and study.changes[record].is_approved for study in studies)

    def _sifs_changed(self, record: str, step: TrailStep) -> list[str]:
        """Those in the record's scope."""
        changed = [self._to_present.sif(effect["sif"]) for effect in step.summary["effects"] if effect["needs_record"]]
        return [sif for sif in changed if sif in self.links.changes[record].sifs]

    def _is_made_under(self, record: str, step: TrailStep) -> bool:
        sifs = self._sifs_changed(record, step)
        if step.summary["first"]:  # nobody can tell whether it holds the change already
            return bool(sifs) and self._was_approved(record, step)
        if not sifs:
            return step.summary["needs_record"] and record in self._meant(list(step.mocs), step)
        for sif in sifs:
            records = step.records_for(sif, self.links)
            if not records or record in self._meant(records, step):
                return True
        return False

    def _meant(self, records: list[str], step: TrailStep) -> list[str]:
        """A commit may file the next record along with its own. A trailer tells them apart, or else the status."""
        trailers = moc_trailers([step.commit] if step.commit else [])
        named = [record for record in records if record in trailers]
        return named or [record for record in records if self._was_approved(record, step)] or records

    def _change_filed_afterwards(self, record: str, filing: TrailStep) -> Iterator[TrailStep]:
        """The last change of a SIF before the record was filed, if the same person made it and it has no record.

        After a fast-forward, nothing else shows that the two commits belong together.
        """
        assert filing.commit is not None, "the base has only committed steps"
        landings = self.versions.landings
        place = next(number for number, landing in enumerate(landings) if landing.commit == filing.landed_with)
        for landing in landings[place + 1 :][:_MOST_LANDINGS_BACK]:
            for step in self.history.steps(landing):
                sifs = self._sifs_changed(record, step)
                if not sifs:
                    continue
                is_by_same_author = step.commit is not None and step.commit.author == filing.commit.author
                lacks_record = any(not step.records_for(sif, self.links) for sif in sifs)
                if is_by_same_author and lacks_record and not step.summary["first"]:
                    yield step
                return
