"""A change to the equipment of a SIF in service must say when it was made, or old evidence would count for it."""

from collections.abc import Iterator
from datetime import date

from sil_docs.assessment.assessment import Assessment, today
from sil_docs.assessment.schedule import tags_on
from sil_docs.assessment.service import sifs_in_service
from sil_docs.assessment.tag_history import devices_in
from sil_docs.change.cover import Cover
from sil_docs.change.facts import facts_of
from sil_docs.checks import Finding
from sil_docs.checks.change import INSTALLED_MISSING, REPLACEMENT_MISSING
from sil_docs.model.display import listed
from sil_docs.model.equipment import Device
from sil_docs.model.sif import Sif


class PlantChanges:
    def __init__(self, before: Assessment, after: Assessment, cover: Cover) -> None:
        self.before = before
        self.after = after
        self.cover = cover
        self.renames = cover.difference.renames
        self.old_tags = {self.renames.tag(tag): tag for tag in before.study.instruments}  # by their new names

    def findings(self) -> Iterator[Finding]:
        # A date that the study pins must not make a running plant a planned one.
        day = max(self.after.as_of, today())
        tags_that_stay: dict[str, None] = {}
        for key in sifs_in_service(self.before.study, day):
            sif = self.after.study.sifs.get(self.renames.sif(key))
            if sif is None:
                continue
            had = {self.renames.tag(tag) for tag in self.before.study.sifs[key].tags}
            for tag in sif.tags:
                if tag in had:
                    tags_that_stay[tag] = None
                else:
                    yield from self._joined(tag, sif, was=key)
        for tag in tags_that_stay:
            yield from self._replaced(tag)

    def _joined(self, tag: str, sif: Sif, was: str) -> Iterator[Finding]:
        """`was` is the SIF's id before the change."""
        instrument = self.after.study.instruments[tag]
        old_joined = self.before.study.sifs[was].joined.get(self.old_tags.get(tag, ""))
        if sif.joined.get(tag) not in (None, old_joined):
            return
        restorations = self.cover.restorations(sif.id)
        tests = self._tests_of_the_whole_sif(tag, sif, was)
        if restorations:  # the tag was only away for the time of a temporary change
            tests = [day for day in tests if any(each.record.is_temporary_on(day) for each in restorations)]
        if not instrument.installed and not restorations:
            message = f"{tag} joins {sif.id}, which is in service, and has no date under Installed."
            yield Finding(INSTALLED_MISSING, self.after.study.id, tag, instrument.at(), message, (sif.id,))
        elif tests:
            message = f"{tag} joins {sif.id} without a date under `joined`. "
            message += f"The test of {sif.id} on {tests[-1]} would count for it."
            yield Finding(INSTALLED_MISSING, self.after.study.id, tag, sif.at("id"), message, (sif.id,))

    def _tests_of_the_whole_sif(self, tag: str, sif: Sif, was: str) -> list[date]:
        """The days of those on record, which would now be taken to include the tag."""
        days = []
        for test in self.before.study.proof_tests.values():
            is_of_the_whole_sif = test.sif == was and not test.tag
            if is_of_the_whole_sif and tag in tags_on(test.date, sif.id, self.after.inquiry.histories):
                days.append(test.date)
        return sorted(days)

    def _replaced(self, tag: str) -> Iterator[Finding]:
        old = self.before.inquiry.histories.of(self.old_tags[tag])
        new = self.after.inquiry.histories.of(tag)
        had = devices_in(old.instrument.device)
        has = devices_in(new.instrument.device)
        if not had or had == has or self._is_only_renamed(list(had - has), list(has - had)):
            return
        known = [exchange.record.date for exchange in old.exchanges]
        new_records = [exchange for exchange in new.exchanges if exchange.record.date not in known]
        from_sifs = new.devices - has
        if not any(exchange.before - from_sifs == had for exchange in new_records):
            was = listed([str(link) for link in old.instrument.device])
            now = listed([str(link) for link in new.instrument.device]) or "no device"
            message = f"{tag} had {was} and now has {now}. No replacement record leads from one to the other."
            yield Finding(REPLACEMENT_MISSING, self.after.study.id, tag, new.instrument.at("device"), message)

    def _is_only_renamed(self, gone: list[str], come: list[str]) -> bool:
        """Whether rows of the devices table have other names, and all the same values."""
        old = self.before.study.devices
        new = self.after.study.devices
        if any(name in new for name in gone) or any(name in old for name in come):
            return False
        return sorted(_values(old[name]) for name in gone) == sorted(_values(new[name]) for name in come)


def _values(device: Device) -> list[tuple[tuple[str, ...], str]]:
    return sorted((path, fact.canonical) for path, fact in facts_of(device).items() if path != ("device",))
