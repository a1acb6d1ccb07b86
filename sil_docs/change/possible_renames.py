"""A tag or a SIF that disappears while a like one appears. Without Formerly, it may be a rename that hides a change."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from sil_docs.change.changes import Change, Whole, overlap
from sil_docs.change.facts import Path
from sil_docs.change.items import Key
from sil_docs.change.renames import NAME_FIELDS
from sil_docs.model.sif import tags_of
from sil_docs.model.study import Study

_LEAST_LIKENESS = 0.4
_MOST_PAIRS = 250_000  # beyond that, a whole table was exchanged
_Fields = dict[Path, Change]


@dataclass(frozen=True)
class PossibleRename:
    old: Key
    new: Key
    differences: tuple[Change, ...]


def possible_renames(changes: Sequence[Change], old: Study, new: Study) -> list[PossibleRename]:
    """Each removed item with the added one that is most like it."""
    items: dict[Whole, dict[Key, _Fields]] = {Whole.REMOVED: defaultdict(dict), Whole.ADDED: defaultdict(dict)}
    for change in changes:
        if change.whole and change.key.kind in NAME_FIELDS:
            items[change.whole][change.key][change.path] = change
    removed = items[Whole.REMOVED]
    added = items[Whole.ADDED]
    if not 0 < len(removed) * len(added) <= _MOST_PAIRS:
        return []
    old_places = _places(old)
    new_places = _places(new)
    pairs = []
    for was, olds in removed.items():
        for now, news in added.items():
            if was.kind != now.kind:
                continue
            likeness = overlap(_values(was, olds), _values(now, news))
            if old_places[was] & new_places[now]:
                likeness += 1
            if likeness >= _LEAST_LIKENESS:
                # Among like legs of one vote, PT-1A is taken to become PT-101A, and not PT-101B.
                pairs.append((-likeness, was.id[-1] != now.id[-1], was, now))
    renames = []
    taken: set[Key] = set()
    for *_, was, now in sorted(pairs):
        if was not in taken and now not in taken:
            taken |= {was, now}
            renames.append(PossibleRename(was, now, _differences(now, removed[was], added[now])))
    return renames


def _places(study: Study) -> dict[Key, set[tuple[str, str]]]:
    """For a tag, each SIF and subsystem that it is in. For a SIF, each worksheet row that names it."""
    places = defaultdict(set)
    for sif in study.sifs.values():
        for subsystem, node in sif.nodes.items():
            for tag in tags_of(node):
                places[Key("instrument", tag)].add((sif.id, str(subsystem)))
    for ref, row in study.scenarios_by_ref().items():
        places[Key("sif", row.sif)].add(ref)
    return places


def _values(key: Key, fields: _Fields) -> list[tuple[Path, str]]:
    facts = {path: change.old or change.new for path, change in fields.items() if path != NAME_FIELDS[key.kind]}
    return [(path, fact.canonical) for path, fact in facts.items() if fact]


def _differences(key: Key, removed: _Fields, added: _Fields) -> tuple[Change, ...]:
    differences = []
    for path, change in {**removed, **added}.items():
        old = removed[path].old if path in removed else None
        new = added[path].new if path in added else None
        is_equal = old and new and old.canonical == new.canonical
        if not is_equal and path != NAME_FIELDS[key.kind]:
            differences.append(replace(change, key=key, old=old, new=new, whole=None))
    return tuple(differences)
