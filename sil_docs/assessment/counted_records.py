"""Which records count. A record is never rewritten, so each is read here under today's names.

A void record does not count. Nor does the repeat of another one, or one about nothing that the study knows.
"""

from collections import defaultdict
from collections.abc import Container, Mapping
from typing import Any, NamedTuple

from sil_docs.model.inputs import Ref
from sil_docs.model.records import EvidenceRow, names_in
from sil_docs.model.renaming import to_present_names
from sil_docs.model.study import RECORDS, Study
from sil_docs.risk.methods import TAG_TABLES

_ABOUT_THE_RECORD = ("id", "work_order", "void")  # these fields say nothing about the plant


class UnknownName(NamedTuple):
    record: Ref
    column: str  # "sif" or "tag"
    name: str


class Twins(NamedTuple):
    """Two records of one event."""

    record: Ref
    other: Ref


class CountedRecords:
    """`tables` has the records that count, under the keys that they have in the study as it is written."""

    def __init__(self, study: Study) -> None:
        self.unknown: list[UnknownName] = []
        self.repeats: list[Twins] = []  # `other` counts in place of `record`
        self.conflicts: list[Twins] = []  # they have one ID and disagree, and both count
        self._renaming = to_present_names(study)
        screened = [tag for table in TAG_TABLES for tag in study.method_tables[table]]
        self._known: dict[str, Container[str]] = {"sif": study.every_sif, "tag": {*study.instruments, *screened}}
        self.tables: dict[str, Any] = {table: self._counted(table, getattr(study, table)) for table in RECORDS}

    def _counted(self, table: str, written: Mapping[str, EvidenceRow]) -> dict[str, EvidenceRow]:
        records = {}
        for key, record in written.items():
            if record.is_void:
                continue
            known = self._about_known_names(Ref(table, key), self._renaming.entry(record))
            if known:
                records[key] = known
        repeated = self._repeated(table, records)
        return {key: record for key, record in records.items() if key not in repeated}

    def _about_known_names(self, ref: Ref, record: EvidenceRow) -> EvidenceRow | None:
        """The record without its unknown names. None where it would then be about nothing, or about more."""
        known = {}
        for column in ("sif", "tag"):
            names = names_in(record, column)
            unknown = [name for name in names if name not in self._known[column]]
            self.unknown += [UnknownName(ref, column, name) for name in unknown]
            if unknown:
                known[column] = tuple(name for name in names if name not in unknown)
        if not known:
            return record
        # A blank Tag means every tag of the SIF, and a blank SIF may mean every SIF.
        subject = "tag" if names_in(record, "tag") else "sif"
        if known.get(subject) == ():
            return None
        # What is left is a list of names, or a blank SIF beside tags that are known.
        cells = {column: "" if isinstance(getattr(record, column), str) else names for column, names in known.items()}
        return record.model_copy(update=cells)

    def _repeated(self, table: str, records: Mapping[str, EvidenceRow]) -> set[str]:
        """The keys of the records that repeat another."""
        alike = defaultdict(list)
        for key, record in records.items():
            alike[record.key, record.id or record.work_order].append(key)
        repeated = set()
        for (_, reference), keys in alike.items():
            # One export may show a bypass as open, and the next one as removed. The later state stands.
            closed_first = sorted(keys, key=lambda key: _closing_date(records[key]) is None)
            kept: list[str] = []
            for key in closed_first:
                same = [other for other in kept if _repeats(records[key], records[other])]
                if same:
                    self.repeats.append(Twins(Ref(table, key), Ref(table, same[0])))
                    repeated.add(key)
                    continue
                if kept and reference:
                    self.conflicts.append(Twins(Ref(table, key), Ref(table, kept[0])))
                kept.append(key)
        return repeated


def _closing_date(record: EvidenceRow) -> object:
    return getattr(record, record.closed_by) if record.closed_by else None


def _repeats(record: EvidenceRow, other: EvidenceRow) -> bool:
    """Both have one subject, date and ID. Without an ID, any word that differs may tell of a second event."""
    has_id = bool(record.id or record.work_order)
    if not has_id and record.extra != other.extra:
        return False
    ignored = {*_ABOUT_THE_RECORD, "tag"}  # the key holds the tags, in any order
    if has_id and _closing_date(record) is None and _closing_date(other):
        ignored.add(record.closed_by)  # an open matter is taken as closed only if every word is the same
    elif has_id:
        ignored.update(record.remarks)
    return all(getattr(record, name) == getattr(other, name) for name in record.keys().values() if name not in ignored)
