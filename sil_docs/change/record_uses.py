"""The earlier changes that an MOC record has covered, read from the history of the base."""

from functools import cache

from sil_docs.change.changes import Change
from sil_docs.change.diff import compare
from sil_docs.change.history import History, moc_trailers
from sil_docs.change.landings import Landing
from sil_docs.change.trail import TrailStep
from sil_docs.change.versions import Versions
from sil_docs.linking.binding import Links
from sil_docs.model.renaming import to_present_names
from sil_docs.reading.git_source import GitSource


class RecordUses:
    """`links` are those of the study at the base."""

    def __init__(self, source: GitSource, links: Links) -> None:
        self.versions = Versions(source.repository, source.commit, source.path)
        self.history = History(self.versions)
        self.links = links
        self._to_present = to_present_names(links.study)
        self.of = cache(self._of)

    def _of(self, record: str) -> list[TrailStep]:
        """The steps since the record's approval that used it up, oldest first."""
        steps = []
        for landing in self.versions.landings:
            if not self._is_approved(record, landing):
                break
            steps += [step for step in self.history.steps(landing) if self._uses(step, record)]
        return steps[::-1]

    def _is_approved(self, record: str, landing: Landing) -> bool:
        for version in self.versions.nearest_readable((landing.commit.oid,)):
            records = self.versions.load(version).study.changes
            if record in records and records[record].is_approved:
                return True
        return False

    def _uses(self, step: TrailStep, record: str) -> bool:
        """It changed a SIF in the record's scope, under that record or under none. Or it is a change that names it."""
        in_scope = False
        for effect in step.summary["effects"]:
            sif = self._to_present.sif(effect["sif"])
            if effect["needs_record"] and sif in self.links.changes[record].sifs:
                in_scope = True
                records = step.records_for(sif, self.links)
                if step.summary["first"] or not records or record in self._meant(step, records):
                    return True
        return not in_scope and step.summary["needs_record"] and record in self._meant(step, list(step.mocs))

    def _meant(self, step: TrailStep, records: list[str]) -> list[str]:
        """A commit may file the next record along with its own. Its trailer then says which one it is made under."""
        named = moc_trailers([step.commit] if step.commit else [])
        return [record for record in records if record in named] or records

    def changes(self, record: str, sif: str) -> list[Change] | None:
        """What was changed for the SIF under this record. None where the history starts after that."""
        changes: list[Change] = []
        for step in self.of(record):
            if step.summary["first"] or step.commit is None:
                return None
            old = self.versions.load(self.versions.at[step.base])
            new = self.versions.load(self.versions.at[step.commit.oid])
            for impact in compare(old, new).impacts:
                if self._to_present.sif(impact.sif) == sif:
                    changes += impact.changes
        return changes
