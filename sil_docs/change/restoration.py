"""A temporary change that is marked as restored, held against what it changed."""

from functools import cached_property

from sil_docs.change.basis import Basis
from sil_docs.change.changes import Change
from sil_docs.change.diff import Difference
from sil_docs.change.facts import Fact, Path
from sil_docs.change.items import HISTORY_KINDS, Key, tells_the_past
from sil_docs.change.record_uses import RecordUses
from sil_docs.model.moc import MocRecord
from sil_docs.model.renaming import to_present_names


class Restoration:
    def __init__(self, record: MocRecord, sif: str, difference: Difference, uses: RecordUses | None) -> None:
        self.record = record
        self.sif = sif
        self.difference = difference
        self.uses = uses

    @cached_property
    def _made(self) -> dict[tuple[Key, Path], Change] | None:
        """By field, the first change that was made under the record. None where the history does not show that."""
        changes = self._changes_under(self.record.id)
        if changes is None:
            return None
        to_present = to_present_names(self.difference.study)
        made: dict[tuple[Key, Path], Change] = {}
        for change in changes:
            names = {"sif": to_present.sifs, "instrument": to_present.tags}.get(change.key.kind, {})
            key = change.key._replace(id=names.get(change.key.id, change.key.id))
            if _is_of_the_design(change):
                made.setdefault((key, change.path), change)
        return made

    def _changes_under(self, name: str) -> list[Change] | None:
        """A record that only extends a temporary change has none of its own, and takes over those of the last one."""
        if self.uses is None:
            return None
        links = self.uses.links
        sif = next((was for was, now in self.difference.renames.sifs.items() if now == self.sif), self.sif)
        temporary = [record for record in links.study.changes.values() if record.expires and record.is_approved]
        ended = [record for record in temporary if record.restored and sif in links.changes[record.id].sifs]
        latest_first = sorted(ended, key=lambda record: str(record.restored), reverse=True)
        for candidate in (name, *(record.id for record in latest_first)):
            changes = self.uses.changes(candidate, sif)
            if changes is None or changes:
                return changes
        return []

    def undoes(self, change: Change) -> bool:
        """Whether it gives a field the value that it had before the temporary change."""
        if self._made is None or not _is_of_the_design(change):
            return True
        made = self._made.get(change.place)
        return made is not None and _is_same(made.old, change.new)

    def still_standing(self) -> list[Change]:
        """The changes made under the record whose values are still in the study."""
        facts = Basis(self.difference.study).facts
        standing = []
        for (key, path), made in (self._made or {}).items():
            is_kept_as_removed = made.whole and key.kind in ("instrument", "device")  # it has records by now
            now = facts(key).get(path)
            if not is_kept_as_removed and _is_same(made.new, now) and not _is_same(made.old, now):
                standing.append(made)
        return standing


def _is_of_the_design(change: Change) -> bool:
    is_removal = change.key.kind == "instrument" and change.path == ("removed",)
    return not (change.key.kind in HISTORY_KINDS or tells_the_past(change.key, change.path) or is_removal)


def _is_same(one: Fact | None, other: Fact | None) -> bool:
    return (one.canonical if one else None) == (other.canonical if other else None)
