"""A tag that is removed, a device that is replaced or a SIF that is retired, and on which something still relies."""

from collections.abc import Iterator, Sequence
from datetime import date

from sil_docs.assessment.caveats import FIGURE_UNKNOWN, Doubt, DoubtCode
from sil_docs.assessment.doubts.claims import Claim, no_credit
from sil_docs.assessment.tag_history import TagHistories
from sil_docs.linking.links import RowLinks
from sil_docs.model.display import listed
from sil_docs.model.equipment import Instrument
from sil_docs.model.fields import says_no
from sil_docs.model.inputs import Input
from sil_docs.model.location import quoted
from sil_docs.model.sif import Sif
from sil_docs.model.study import Study


def removal_of(instrument: Instrument, as_of: date) -> str:
    """In words; blank while the tag is there. A cell such as "yes" is no date, and still says that it is gone."""
    if instrument.is_removed_on(as_of):
        return f"was removed on {instrument.removed}"
    cell = instrument.unread_cell("removed")
    return "" if says_no(cell) else f"has {quoted(cell)} under Removed"


def removed_tags(sif: Sif, study: Study, as_of: date) -> Iterator[Doubt]:
    """A tag of the SIF's own design."""
    for tag in sif.tags:
        instrument = study.instruments[tag]
        if removal := removal_of(instrument, as_of):
            text = f"it {removal}, and {sif.id} still uses it"
            yield Doubt(DoubtCode.TAG_REMOVED, tag, instrument.at("removed"), text, (FIGURE_UNKNOWN,))


def other_devices(sif: Sif, histories: TagHistories, as_of: date) -> Iterator[Doubt]:
    """A replacement is on record, and the instruments table still has the old device."""
    for tag in sif.tags:
        if tag in histories.records and (record := histories.of(tag).contradiction(as_of)):
            installed = listed([str(link) for link in record.installed_device])
            removed = listed([str(link) for link in record.removed_device])
            change = f"was given {installed}" if record.installed_device else f"lost {removed}"
            text = f"it {change} on {record.date}, which the instruments table does not show"
            yield Doubt(DoubtCode.DEVICE_REPLACED, tag, record.at("installed_device"), text, (FIGURE_UNKNOWN,))


def removed_layers(
    claims: Sequence[Claim], links: RowLinks, study: Study, as_of: date, read: set[Input]
) -> Iterator[Doubt]:
    """A tag of a credited layer. The tags of a credited SIF are judged with that SIF."""
    for claim in claims:
        tags = [tag.id for tag in claim.link.tags if tag.id in study.instruments and not tag.through_sif]
        for tag in dict.fromkeys(tags):
            instrument = study.instruments[tag]
            read.add(Input("instruments", tag, ("removed",)))
            if removal := removal_of(instrument, as_of):
                text = f"{claim.link.name} is credited, and its tag {tag} {removal}"
                yield no_credit(DoubtCode.TAG_REMOVED, links, text, claim)


def retired_sifs(claims: Sequence[Claim], links: RowLinks, study: Study) -> Iterator[Doubt]:
    """A credit for a retired SIF. A title or a sensor that an active SIF has too is taken to mean that one."""
    for claim in claims:
        may_be_active = any(link.id in study.sifs for link in claim.link.sifs)
        for link in claim.link.sifs:
            if link.id in study.retired and (link.is_listed_by_id or not may_be_active):
                alias = "" if claim.link.name == link.id else f", as {claim.link.name},"
                text = f"{link.id} is credited{alias} and was retired on {study.retired[link.id].retired}"
                yield no_credit(DoubtCode.RETIRED_SIF_CREDITED, links, text, claim)
