"""Two versions of a study, compared by id and field."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum

from sil_docs.change.basis import Basis
from sil_docs.change.facts import Fact, Path, is_same_row
from sil_docs.change.items import SHARED, Key, StudyItem, items_of
from sil_docs.model.entry import Entry, Row
from sil_docs.model.study import Study

RENAMED_ABOVE = 0.5  # the share of ids that a study must keep, to count as the same one in another folder
_KINDS = {"hazop": "HAZOP", "lopa": "LOPA", "srs": "srs.yaml", "change": "MOC record"}
Place = tuple[Key, Path]  # one field of one item


class Whole(StrEnum):
    """What happened to an item as a whole."""

    ADDED = "added"
    REMOVED = "removed"


def item_name(key: Key) -> str:
    """What a reader calls the item, such as "LOPA L-1"."""
    if key.kind == "sif":
        return key.id
    kind = _KINDS.get(key.kind) or key.kind.replace("_", " ").capitalize()
    return kind if key in SHARED else f"{kind} {key.id}"


@dataclass(frozen=True)
class Change:
    """One field of one item that differs between two versions."""

    key: Key
    path: Path
    label: str  # the field, as a reader knows it
    old: Fact | None
    new: Fact | None
    whole: Whole | None = None  # where that happened to the whole item

    @property
    def place(self) -> Place:
        """The same for every change of this field."""
        return self.key, self.path

    @property
    def field(self) -> str:
        return _dotted(self.path, self.old, self.new)


def _dotted(path: Path, old: Fact | None, new: Fact | None) -> str:
    is_order = any(fact and fact.is_order for fact in (old, new))
    return ".".join(path) + (" (order)" if is_order else "")


def changes_between(old: Basis | None, new: Basis | None) -> Iterator[Change]:
    """Each field that differs. A side is None where the study does not exist there."""
    before = old.items if old else {}
    after = new.items if new else {}
    for key in {**after, **before}:
        was = before.get(key)
        now = after.get(key)
        if was and now and _is_untouched(was, now):
            continue
        whole: Whole | None = None
        if was is None:
            whole = Whole.ADDED
        elif now is None:
            whole = Whole.REMOVED
        olds = old.facts(key) if old else {}
        news = new.facts(key) if new else {}
        for path in {**news, **olds}:
            old_fact = olds.get(path)
            new_fact = news.get(path)
            if old_fact and new_fact and old_fact.canonical == new_fact.canonical:
                continue
            label = _column(now or was, path) or _dotted(path, old_fact, new_fact)
            yield Change(key, path, label, old_fact or _default(was, path), new_fact or _default(now, path), whole)


def _is_untouched(was: StudyItem, now: StudyItem) -> bool:
    """Spares the facts of nearly every item. Entries that are merely equal may differ in a unit or an order."""
    if was.pictures != now.pictures:
        return False
    if was.content is now.content:  # from a file that was parsed once
        return True
    return isinstance(was.content, Row) and isinstance(now.content, Row) and is_same_row(was.content, now.content)


def _column(item: StudyItem | None, path: Path) -> str:
    if item is None or not isinstance(item.content, Row):
        return ""
    if path[0] == "extra":
        return path[1]
    return item.content.label(item.content.keys()[path[0]])


def _default(item: StudyItem | None, path: Path) -> Fact | None:
    """A field such as `method` has a value even where it is not written."""
    if item is None or not isinstance(item.content, Entry) or len(path) > 1:
        return None
    name = item.content.keys().get(path[0])
    value = getattr(item.content, name) if name else None
    return Fact(value, value, item.content.at()) if isinstance(value, str) and value else None


def overlap(one: Iterable[object], other: Iterable[object]) -> float:
    """The share of all members that both have, from 0 to 1."""
    first = set(one)
    second = set(other)
    if not (first or second):
        return 1.0
    return len(first & second) / len(first | second)


def resemblance(one: Study, other: Study) -> float:
    """The share of ids that both have: high for a study whose folder was renamed, whatever was edited with that."""
    return overlap(items_of(one).keys() - set(SHARED), items_of(other).keys() - set(SHARED))
