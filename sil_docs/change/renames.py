"""The tags and SIFs that have another name in another version of a study."""

from collections.abc import Mapping
from functools import cached_property

from sil_docs.change.basis import Basis
from sil_docs.change.facts import Facts
from sil_docs.change.items import Key, StudyItem
from sil_docs.model.entry import Entry, Row
from sil_docs.model.equipment import Instrument
from sil_docs.model.moc import Approval
from sil_docs.model.records import EvidenceRow
from sil_docs.model.renaming import Renaming, claims
from sil_docs.model.sif import Sif
from sil_docs.model.study import Study

NAME_FIELDS = {"sif": ("id",), "instrument": ("tag",)}  # by kind of item, the path of its own name
_Entries = Mapping[str, Sif] | Mapping[str, Instrument]


def renames_between(old: Study, new: Study) -> Renaming:
    """From the names of `old` to those of `new`. Either may state the other's name as a former one."""
    return Renaming(_renames(old.sifs, new.sifs), _renames(old.instruments, new.instruments))


def _renames(old: _Entries, new: _Entries) -> dict[str, str]:
    renames = {}
    for former, names in claims(new).items():
        if len(names) == 1:
            renames[former] = names[0]
    for former, names in claims(old).items():  # the rename is undone, or `old` is really the later version
        if len(names) == 1:
            renames.setdefault(names[0], former)
    gone = {was: now for was, now in renames.items() if was in old and was not in new}
    moved = {was: now for was, now in gone.items() if now in new and now not in old}
    targets = list(moved.values())
    return {was: now for was, now in moved.items() if targets.count(now) == 1}  # two that become one are no rename


def renamed_item(key: Key, item: StudyItem, renaming: Renaming) -> tuple[Key, StudyItem]:
    """Records keep the names under which they were written."""
    if not isinstance(item.content, Entry) or isinstance(item.content, EvidenceRow):
        return key, item
    entry = renaming.entry(item.content)
    if isinstance(entry, Row):
        key = key._replace(id=entry.key)
    elif isinstance(entry, Sif | Approval):
        key = key._replace(id=renaming.sif(key.id))
    return key, item._replace(content=entry)


class RenamedBasis(Basis):
    """An older version whose items have the keys of a newer one, so that a rename hides no other change."""

    def __init__(self, basis: Basis, renaming: Renaming) -> None:
        super().__init__(basis.study, basis.assessment)
        self._as_written = basis
        self._keys_as_written: dict[Key, Key] = {}
        self.renaming = renaming

    @cached_property
    def items(self) -> Mapping[Key, StudyItem]:
        written = self._as_written.items
        items = {}
        for key, item in written.items():
            renamed_key, renamed = renamed_item(key, item, self.renaming)
            if renamed_key != key and renamed_key in written:
                renamed_key, renamed = key, item  # as when a waiver is there under both names
            items[renamed_key] = renamed
            self._keys_as_written[renamed_key] = key
        return items

    def facts(self, key: Key) -> Facts:
        """A renamed SIF or tag keeps its own old name, so that the rename is one of the changes."""
        facts = super().facts(key)
        if facts and key.kind in NAME_FIELDS:
            path = NAME_FIELDS[key.kind]
            return {**facts, path: self._as_written.facts(self._keys_as_written[key])[path]}
        return facts


def under_names_of(new: Basis, old: Basis) -> Basis:
    """`old`, with the names that `new` has."""
    renaming = renames_between(old.study, new.study)
    return RenamedBasis(old, renaming) if renaming else old
