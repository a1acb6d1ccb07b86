"""A temporary change that is marked as restored, held against what it changed."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from sil_docs.change.basis import Basis
from sil_docs.change.changes import Change, Place, item_name
from sil_docs.change.diff import Difference, compare
from sil_docs.change.items import HISTORY_KINDS
from sil_docs.change.record_uses import RecordUses
from sil_docs.change.renames import renames_between, under_names_of
from sil_docs.change.trail import TrailStep
from sil_docs.model.moc import MocRecord


class _Made(NamedTuple):
    """A field that the temporary change set. Its values are in canonical form, and None is "not given"."""

    name: str
    before: str | None
    during: str | None


def _value(basis: Basis, place: Place) -> str | None:
    key, path = place
    fact = basis.facts(key).get(path)
    return fact.canonical if fact else None


class Restoration:
    """`uses` is None where the base is a folder."""

    def __init__(self, record: MocRecord, sif: str, difference: Difference, uses: RecordUses | None) -> None:
        self.record = record
        self.sif = sif
        self.difference = difference
        self.uses = uses
        self.now = Basis(difference.study, difference.after)

    @cached_property
    def _steps(self) -> list[TrailStep]:
        """Those that made the temporary change. A record that extends another takes over the steps of that one."""
        if self.uses is None:
            return []
        records = self.uses.links.study.changes
        chain = [self.record.id]
        for name in chain:  # it grows on the way
            if steps := self.uses.of(name):
                return steps
            filed_with = [step.mocs for step in self.uses.steps_since_filing(name) if name in step.summary["records"]]
            for other in [other for mocs in filed_with for other in mocs]:
                if other in records and records[other].restored and other not in chain:
                    chain.append(other)
        return []

    @property
    def is_checked(self) -> bool:
        """Whether the history shows what the values were before the temporary change."""
        return self.uses is not None and not any(step.summary["first"] for step in self._steps)

    @cached_property
    def _made(self) -> dict[Place, _Made]:
        made: dict[Place, _Made] = {}
        for step in self._steps if self.is_checked else ():
            for place, field in self._made_in(step):
                made[place] = field._replace(before=made[place].before) if place in made else field
        return made

    def _made_in(self, step: TrailStep) -> Iterator[tuple[Place, _Made]]:
        """The fields that one commit changed for the SIF, under today's names."""
        assert self.uses is not None and step.commit is not None
        versions = self.uses.versions
        old = versions.load(versions.at[step.base])
        new = versions.load(versions.at[step.commit.oid])
        before = under_names_of(self.now, old)
        during = under_names_of(self.now, new)
        renames = renames_between(new.study, self.now.study)
        for impact in compare(old, new).impacts:
            for change in impact.changes if renames.sif(impact.sif) == self.sif else ():
                rename = {"sif": renames.sif, "instrument": renames.tag}.get(change.key.kind, str)
                key = change.key._replace(id=rename(change.key.id))
                place = (key, tuple(renames.tag(part) for part in change.path))
                # A tag or a model that was added for a time has records by now, so its row stays.
                stays = change.whole and key.kind in ("instrument", "device") and key in self.now.items
                if key.kind not in HISTORY_KINDS and not (stays and change.new):
                    yield (
                        place,
                        _Made(f"{item_name(key)}, {change.label}", _value(before, place), _value(during, place)),
                    )

    def undoes(self, change: Change) -> bool:
        """Whether it gives a field its earlier value, or only dates a tag that the restoration moves."""
        if change.key.kind in HISTORY_KINDS or self._dates_a_moving_tag(change):
            return True
        made = self._made.get(change.place)
        return made is not None and made.before == _value(self.now, change.place)

    def _dates_a_moving_tag(self, change: Change) -> bool:
        if change.key.kind == "instrument" and change.path in (("installed",), ("removed",)):
            return change.key.id in self._moving_tags
        return change.key.kind == "sif" and change.path[0] == "joined" and change.path[1] in self._moving_tags

    @cached_property
    def _moving_tags(self) -> set[str]:
        """Those that the restoration takes out of the SIF, or puts back."""
        old = self.difference.old_sif(self.sif)
        new = self.difference.study.sifs.get(self.sif)
        return set(old.tags if old else ()) ^ set(new.tags if new else ())

    def still_standing(self) -> list[str]:
        """The fields that still have the values of the temporary change."""
        standing = []
        for place, made in self._made.items():
            if made.during == _value(self.now, place) and made.during != made.before:
                standing.append(made.name)
        return standing
