"""Which MOC records cover a change. A record covers one change: the first that is made under it."""

from collections.abc import Iterator, Sequence
from functools import cache

from sil_docs.assessment.assessment import today
from sil_docs.assessment.service import in_service_since
from sil_docs.change.changes import Change, item_name
from sil_docs.change.diff import Difference, Impact
from sil_docs.change.items import Key
from sil_docs.change.record_uses import RecordUses
from sil_docs.change.restoration import Restoration
from sil_docs.change.reviewed_changes import is_only_printed, needs_a_record
from sil_docs.checks import Finding
from sil_docs.checks.change import (
    EVIDENCE_CHANGED,
    MOC_MISSING,
    MOC_NOT_APPROVED,
    NOT_RESTORED,
    RESTORATION_UNCHECKED,
    UNRECORDED_EDIT,
)
from sil_docs.model.display import counted, listed
from sil_docs.model.location import Location
from sil_docs.model.moc import MocRecord


class Cover:
    """`uses` is None where the base is a folder, which has no history."""

    def __init__(self, difference: Difference, trailers: Sequence[str], uses: RecordUses | None) -> None:
        self.difference = difference
        self.study = difference.study
        self.uses = uses
        self.is_shallow = uses is not None and uses.versions.repository.is_shallow
        self.today = max(today(), difference.after.as_of) if difference.after else today()
        self.restorations = cache(self._restorations)
        self.old_records = difference.old.changes if difference.old else {}
        edited = {change.key.id for change in difference.changes if change.key.kind == "change"}
        records = difference.new.changes if difference.new else {}
        self.named = [record for key, record in records.items() if key in edited or key in trailers]

    def objection(self, record: MocRecord) -> str:
        """Why the record covers no new change. Blank where it does."""
        old = self.old_records.get(record.id)
        if not record.is_approved:
            return f"{record.id} is {record.status}"
        if record.approved and record.approved > self.today:
            return f"{record.id} gives {record.approved} as its date of approval"
        if old and old.status not in ("proposed", "approved"):
            return f"{record.id} was {old.status} before this change"
        steps = self.uses.of(record.id) if old and self.uses else []
        if steps and steps[0].summary["first"] and self.is_shallow:
            return f"This clone is too shallow to show what {record.id} was used for; run `git fetch --unshallow`"
        if steps and steps[0].commit:
            return f"{record.id} was used up by commit {steps[0].commit.oid[:10]} of {steps[0].commit.date}"
        if record.restored:
            return f"{record.id} is marked as restored"
        return ""

    def named_for(self, sif: str) -> list[MocRecord]:
        """Also where the change deletes the SIF."""
        return [record for record in self.named if sif in self.difference.links.changes[record.id].sifs]

    def _restorations(self, sif: str) -> list[Restoration]:
        """The temporary changes of the SIF that this change marks as restored."""
        restorations = []
        for record in self.named_for(sif):
            old = self.old_records.get(record.id)
            if old and old.is_approved and old.expires and record.restored and not old.restored:
                restorations.append(Restoration(record, sif, self.difference, self.uses))
        return restorations

    def fresh_for(self, sif: str) -> list[MocRecord]:
        return [record for record in self.named_for(sif) if not self.objection(record)]

    def covering(self, impact: Impact) -> list[str]:
        """A temporary change covers its own restoration too, and nothing that comes along with that."""
        restorations = self.restorations(impact.sif)
        restored = [each.record.id for each in restorations]
        fresh = [record.id for record in self.fresh_for(impact.sif)]
        # A shallow clone can be mended. Where no history can show the earlier values, `_about_restorations` warns.
        is_taken_on_trust = not self.is_shallow and any(not each.is_checked for each in restorations)
        if is_taken_on_trust or all(any(each.undoes(change) for each in restorations) for change in impact.changes):
            return list(dict.fromkeys([*restored, *fresh]))
        return fresh

    def findings(self) -> Iterator[Finding]:
        for impact in self.difference.impacts:
            if impact.needs_a_record and not self.covering(impact):
                what = f"{impact.sif} is affected by {_cause(impact)}"
                yield self._uncovered(impact.sif, _place_of(impact.changes), what, self.named_for(impact.sif))
        if self.difference.old and self.difference.new and self.difference.old.sifs:
            yield from self._about_other_changes()
            yield from self._about_restorations()
            yield from self._later_starts()
            yield from self._rejected_after_use()

    def _uncovered(self, subject: str, at: Location, what: str, named: Sequence[MocRecord]) -> Finding:
        proposed = [record.id for record in named if record.status == "proposed"]
        if proposed:
            return Finding(MOC_NOT_APPROVED, self.study.id, subject, at, f"{what}, and {proposed[0]} is only proposed.")
        objections = [f" {self.objection(record)}." for record in named if self.objection(record)]
        message = f"{what}, and no MOC record covers it.{''.join(objections)}"
        return Finding(MOC_MISSING, self.study.id, subject, at, message)

    def _about_other_changes(self) -> Iterator[Finding]:
        by_item: dict[Key, list[Change]] = {}
        for change in self.difference.other_changes:
            by_item.setdefault(change.key, []).append(change)
        only_printed = []
        for key, changes in by_item.items():
            only_printed += [change for change in changes if is_only_printed(change)]
            reviewed = [change for change in changes if needs_a_record(change)]
            named = self._named_for_item(key)
            if reviewed and all(self.objection(record) for record in named):
                fields = "" if reviewed[0].whole else f" in {listed([change.label for change in reviewed], 4)}"
                what = f"{item_name(key)} is {reviewed[0].whole or 'changed'}{fields}"
                yield self._uncovered(key.id, _place_of(reviewed), what, named)
        is_covered = any(self.covering(impact) for impact in self.difference.impacts)
        if only_printed and not is_covered and all(self.objection(record) for record in self.named):
            items = list(dict.fromkeys(item_name(change.key) for change in only_printed))
            message = f"The SRS prints what is edited in: {listed(items)}."
            yield Finding(UNRECORDED_EDIT, self.study.id, self.study.id, _place_of(only_printed), message)

    def _named_for_item(self, key: Key) -> list[MocRecord]:
        """A waiver about a SIF, or about one of its tags, needs a record that has that SIF in its scope."""
        waiver = self.study.waivers.get(key.id) if key.kind == "waiver" else None
        if waiver is None:
            return self.named
        sifs = [sif.id for sif in self.study.sifs.values() if waiver.subject in (sif.id, *sif.tags, *sif.also_acts)]
        return [record for sif in sifs for record in self.named_for(sif)] if sifs else self.named

    def _about_restorations(self) -> Iterator[Finding]:
        for sif in self.study.sifs:
            if self.fresh_for(sif):
                continue  # a new record keeps the change, or extends it
            for restoration in self.restorations(sif):
                name = restoration.record.id
                at = restoration.record.at("restored")
                if not restoration.is_checked:
                    message = f"{name} is marked as restored. The base has no history that shows {sif} before it."
                    yield Finding(RESTORATION_UNCHECKED, self.study.id, name, at, message, (sif,))
                elif standing := restoration.still_standing():
                    message = f"{name} is marked as restored, and {sif} still has its change of: {listed(standing)}."
                    yield Finding(NOT_RESTORED, self.study.id, name, at, message, (sif,))

    def _later_starts(self) -> Iterator[Finding]:
        """Without `in_service`, service starts at the first validation. To void that one postpones every first test."""
        before = self.difference.before
        after = self.difference.after
        if not (before and after and any(change.key.kind == "validation" for change in self.difference.changes)):
            return
        for key, old in before.study.sifs.items():
            sif = after.study.sifs.get(self.difference.renames.sif(key))
            was = in_service_since(old, before.study)
            if sif is None or was is None or self.fresh_for(sif.id):
                continue
            now = in_service_since(sif, after.study)
            if now is None or now > was:
                what = f"{sif.id} was in service since {was}, and its start is now {now or 'unknown'}"
                yield self._uncovered(sif.id, sif.at("id"), what, self.named_for(sif.id))

    def _rejected_after_use(self) -> Iterator[Finding]:
        for record in self.named:
            old = self.old_records.get(record.id)
            is_called_off = old and old.status == "approved" and record.status == "rejected"
            if is_called_off and self.uses and self.uses.of(record.id):
                message = f"The MOC record {record.id} is now rejected, and a change has been made under it."
                yield Finding(EVIDENCE_CHANGED, self.study.id, record.id, record.at("status"), message, record.scope)


def _place_of(changes: Sequence[Change]) -> Location:
    for change in changes:
        if change.new:
            return change.new.at
    return Location("study.yaml")


def _cause(impact: Impact) -> str:
    if impact.new is None:
        return "its retirement" if impact.is_retired else "its deletion"
    return counted(len(impact.changes), "changed field") if impact.changes else "a change of what it rests on"
