"""Which devices a tag was made of on each day.

The instruments table says what it is made of now. Each replacement record, undone in turn, gives an earlier state.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cached_property
from itertools import pairwise

from sil_docs.model.equipment import ChainLink, Instrument
from sil_docs.model.records import Replacement
from sil_docs.model.sif import TagNode, walk
from sil_docs.model.study import Study


def devices_in(chain: Iterable[ChainLink]) -> Counter[str]:
    """How many of each device."""
    devices: Counter[str] = Counter()
    for link in chain:
        devices[link.device] += link.count
    return devices


@dataclass(frozen=True)
class Exchange:
    """A replacement, with all the devices of its tag before it."""

    record: Replacement
    before: Counter[str]


@dataclass(frozen=True)
class TagHistory:
    instrument: Instrument
    devices: Counter[str]  # as the study is written
    exchanges: tuple[Exchange, ...]  # oldest first
    misfits: tuple[Replacement, ...]  # the tag's devices afterwards contradict these, so they are not used

    @property
    def first_day(self) -> date | None:
        """The day on which the tag came into being, if it is known. `Installed` may also be that of a replacement."""
        installed = self.instrument.installed
        if installed and any(exchange.record.date <= installed for exchange in self.exchanges):
            return None
        return installed

    def contradiction(self, as_of: date) -> Replacement | None:
        """A replacement whose device the study does not calculate with, unless a later one took over that place."""
        for record in self.misfits:
            later = [exchange.record for exchange in self.exchanges if exchange.record.date > record.date]
            taken_out = devices_in(record.removed_device)
            is_overtaken = any(taken_out & devices_in(other.removed_device) for other in later)
            if record.date <= as_of and not is_overtaken:
                return record
        return None

    def devices_on(self, day: date) -> Counter[str]:
        """In the morning. A device that fails and is replaced on one day is the one that was taken out."""
        for exchange in self.exchanges:
            if day <= exchange.record.date:
                return exchange.before
        return self.devices

    def devices_during(self, day: date) -> Counter[str]:
        """In the morning or in the evening."""
        return self.devices_on(day) | self.devices_on(day + timedelta(days=1))

    def periods(self, start: date, end: date) -> Iterator[tuple[date, date, Counter[str]]]:
        """The time from `start` to `end`, cut at each replacement, with the devices of each part."""
        cuts = [exchange.record.date for exchange in self.exchanges if start < exchange.record.date < end]
        for first, last in pairwise([start, *cuts, end]):
            yield first, last, self.devices_on(last)

    def new_on(self, device: str, as_of: date) -> date | None:
        """When the device was last replaced, or else when its tag was installed. None if neither is on record."""
        return max(self.renewals(device, as_of), default=self.first_day)

    def renewals(self, device: str, as_of: date) -> list[date]:
        """The days on which every unit of this device was put in new. One new relay of two renews nothing."""
        days = []
        for exchange in self.exchanges:
            record = exchange.record
            stayed = exchange.before - devices_in(record.removed_device)
            if record.date <= as_of and device in devices_in(record.installed_device) and device not in stayed:
                days.append(record.date)
        return days


class TagHistories:
    """Of every tag of the instruments table. Each is worked out when it is first asked for."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self._histories: dict[str, TagHistory] = {}

    def of(self, tag: str) -> TagHistory:
        if tag not in self._histories:
            self._histories[tag] = self._worked_back(self.study.instruments[tag])
        return self._histories[tag]

    @cached_property
    def records(self) -> Mapping[str, dict[str, Replacement]]:
        """By tag and key."""
        by_tag: dict[str, dict[str, Replacement]] = defaultdict(dict)
        for key, record in self.study.replacements.items():
            by_tag[record.tag][key] = record
        return dict(by_tag)

    @cached_property
    def _added_by_sifs(self) -> Mapping[str, Counter[str]]:
        """By tag, the channels and modules that SIFs list under `uses`."""
        added: dict[str, Counter[str]] = defaultdict(Counter)
        for sif in self.study.every_sif.values():
            for top in sif.nodes.values():
                for node in walk(top):
                    if type(node) is TagNode and node.uses:
                        added[node.tag] |= devices_in(node.uses)
        return dict(added)

    def _worked_back(self, instrument: Instrument) -> TagHistory:
        present = devices_in(instrument.device)
        if instrument.tag in self._added_by_sifs:
            present += self._added_by_sifs[instrument.tag]
        records = sorted(self.records.get(instrument.tag, {}).values(), key=lambda record: record.date)
        exchanges = []
        misfits = []
        after = present
        for record in reversed(records):
            installed = devices_in(record.installed_device)
            removed = devices_in(record.removed_device)
            # It may have been one of two, but more likely the table still lists a device that is gone.
            is_still_listed = not installed and bool(removed & after)
            if installed <= after and not is_still_listed:
                after = after - installed + removed
                exchanges.append(Exchange(record, before=after))
            else:
                misfits.append(record)
        return TagHistory(instrument, present, tuple(reversed(exchanges)), tuple(misfits))
