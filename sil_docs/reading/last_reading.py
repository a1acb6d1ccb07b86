"""What the reader put together when it last read a study: SIFs from rows, typicals and groups, and renamed entries."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple, TypeVar

from sil_docs.model.identical import is_identical
from sil_docs.model.location import Fault, Remark
from sil_docs.model.reuse import Typical
from sil_docs.model.sif import Sif
from sil_docs.model.study import Study
from sil_docs.reading.parsed import Conventions
from sil_docs.reading.typicals import with_typical

T = TypeVar("T")


class FilledIn(NamedTuple):
    """A SIF with what its typical gives, and what was found on the way."""

    made_from: tuple[Sif, Typical, Conventions]
    sif: Sif
    faults: list[Fault]
    remarks: list[Remark]


class LastReading:
    def __init__(self) -> None:
        self._study: Study | None = None
        self._filled_in: dict[str, FilledIn] = {}

    def filled_in(self, sif: Sif, typical: Typical, conventions: Conventions) -> FilledIn:
        made_from = (sif, typical, conventions)
        before = self._filled_in.get(sif.id)
        if before is not None and is_identical(before.made_from, made_from):
            return before
        faults: list[Fault] = []
        remarks: list[Remark] = []
        filled_in = FilledIn(made_from, with_typical(sif, typical, conventions, faults, remarks), faults, remarks)
        self._filled_in[sif.id] = filled_in
        return filled_in

    def with_unchanged_entries(self, study: Study) -> Study:
        """The same study, in which each entry that came out as it did last time is the object that it was then."""
        before = self._study
        if before is not None:
            tables = study.method_tables
            study = replace(
                study,
                sifs=_reused(study.sifs, before.sifs),
                groups=_reused(study.groups, before.groups),
                lopa=_reused(study.lopa, before.lopa),
                method_tables={name: _reused(rows, before.method_tables[name]) for name, rows in tables.items()},
                waivers=_reused(study.waivers, before.waivers),
                approvals=_reused(study.approvals, before.approvals),
                pictures=_earlier_if_identical(study.pictures, before.pictures),
            )
        self._study = study
        self._filled_in = {id: self._filled_in[id] for id in study.sifs if id in self._filled_in}
        return study


def _reused(entries: Mapping[str, T], before: Mapping[str, T]) -> dict[str, T]:
    return {key: _earlier_if_identical(entry, before.get(key, entry)) for key, entry in entries.items()}


def _earlier_if_identical(entry: T, earlier: T) -> T:
    return earlier if is_identical(entry, earlier) else entry
