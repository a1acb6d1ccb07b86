"""Former names: what a tag or a SIF is called now, and an entry under other names."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from sil_docs.model.allocation import TagRow
from sil_docs.model.entry import Entry
from sil_docs.model.equipment import Instrument
from sil_docs.model.lopa import Scenario
from sil_docs.model.moc import Approval
from sil_docs.model.records import EvidenceRow, Waiver
from sil_docs.model.reuse import NamedGroup
from sil_docs.model.sif import SUBSYSTEMS, CommonCause, Group, Sif, SifDesign, TagNode
from sil_docs.model.study import Study

E = TypeVar("E", bound=Entry)
T = TypeVar("T")


@dataclass(frozen=True)
class Renaming:
    """For each name that is to be replaced, the name that takes its place."""

    sifs: Mapping[str, str] = field(default_factory=dict)
    tags: Mapping[str, str] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.sifs or self.tags)

    def sif(self, name: str) -> str:
        return self.sifs.get(name, name)

    def tag(self, name: str) -> str:
        return self.tags.get(name, name)

    def entry(self, entry: E) -> E:
        """The entry with its own name and its references replaced. Its texts stay as they are."""
        if not self:
            return entry
        fields = self._fields(entry)
        changed = {name: value for name, value in fields.items() if value != getattr(entry, name)}
        return entry.model_copy(update=changed) if changed else entry

    def _fields(self, entry: Entry) -> dict[str, Any]:
        if isinstance(entry, Sif):
            return {
                "id": self.sif(entry.id),
                **self._design(entry),
                "also_acts": _cell(entry.also_acts, self.tags),
                "alternatives": tuple(self.entry(alternative) for alternative in entry.alternatives),
                "actions": self._by_tag(entry.actions),
                "trip_points": self._by_tag(entry.trip_points),
                "joined": self._by_tag(entry.joined),
            }
        if isinstance(entry, SifDesign):
            return self._design(entry)
        if isinstance(entry, CommonCause):
            return {"tags": _cell(entry.tags, self.tags)}
        if isinstance(entry, Group):
            return {"of": tuple(self.entry(member) for member in entry.of)}
        if isinstance(entry, NamedGroup):
            return {"structure": self.entry(entry.structure)}
        if isinstance(entry, Waiver):
            return {"subject": self.sifs.get(entry.subject) or self.tag(entry.subject)}
        if isinstance(entry, Instrument | TagNode | TagRow | Scenario | EvidenceRow | Approval):
            columns = {"sif": self.sifs, "tag": self.tags}
            return {name: _cell(getattr(entry, name), names) for name, names in columns.items() if hasattr(entry, name)}
        return {}

    def _design(self, design: SifDesign) -> dict[str, Any]:
        fields: dict[str, Any] = {name: self.entry(node) for name in SUBSYSTEMS if (node := design.node(name))}
        if design.common_causes:
            fields["common_causes"] = tuple(self.entry(cause) for cause in design.common_causes)
        return fields

    def _by_tag(self, values: Mapping[str, T]) -> dict[str, T]:
        """A value that is given under both names stays so, and the reader then refuses the old one."""
        renamed = {}
        for tag, value in values.items():
            is_taken = self.tag(tag) in values
            renamed[tag if is_taken else self.tag(tag)] = value
        return renamed


def _cell(cell: str | tuple[str, ...], names: Mapping[str, str]) -> str | tuple[str, ...]:
    if isinstance(cell, str):
        return names.get(cell, cell)
    return tuple(names.get(name, name) for name in cell)


def claims(entries: Mapping[str, Sif] | Mapping[str, Instrument]) -> dict[str, list[str]]:
    """For each former name, the SIFs or tags that say that they had it."""
    claimed_by = defaultdict(list)
    for name, entry in entries.items():
        for former in dict.fromkeys(entry.formerly):
            if former != name:
                claimed_by[former].append(name)
    return dict(claimed_by)


def _present_names(entries: Mapping[str, Sif] | Mapping[str, Instrument]) -> dict[str, str]:
    """A former name leads nowhere if it is still in use, or if two entries claim it."""
    return {former: names[0] for former, names in claims(entries).items() if len(names) == 1 and former not in entries}


def to_present_names(study: Study) -> Renaming:
    """From each former name that the study states."""
    return Renaming(_present_names(study.every_sif), _present_names(study.instruments))


def with_names_followed(study: Study) -> Study:
    """The study with the present name in each reference of its design, worksheets, waivers and approvals.

    Records stay as they were written. They are followed when they are counted.
    """
    renaming = to_present_names(study)
    if not renaming:
        return study
    return replace(
        study,
        sifs={key: renaming.entry(sif) for key, sif in study.sifs.items()},
        groups={name: renaming.entry(group) for name, group in study.groups.items()},
        lopa=_rows(study.lopa, renaming),
        method_tables={table: _rows(rows, renaming) for table, rows in study.method_tables.items()},
        waivers=_rows(study.waivers, renaming),
        approvals=_approvals(study.approvals, renaming),
    )


def _rows(rows: Mapping[str, Any], renaming: Renaming) -> dict[str, Any]:
    """A row whose key would become that of another row stays as it is, so that neither is lost."""
    renamed: dict[str, Any] = {}
    for key, row in rows.items():
        followed = renaming.entry(row)
        if followed.key != key and (followed.key in rows or followed.key in renamed):
            followed = row
        renamed[followed.key] = followed
    return renamed


def _approvals(approvals: Mapping[str, Approval], renaming: Renaming) -> dict[str, Approval]:
    """Where a SIF has a file under each of two names, the one that was signed last takes all the signatures."""
    by_sif: dict[str, Approval] = {}
    for approval in sorted(approvals.values(), key=lambda approval: approval.signatures[-1].date):
        followed = renaming.entry(approval)
        if followed.sif in by_sif:
            earlier = [each for each in by_sif[followed.sif].signatures if each not in followed.signatures]
            followed = followed.model_copy(update={"signatures": (*earlier, *followed.signatures)})
        by_sif[followed.sif] = followed
    return by_sif
