"""Which SIFs an edit leaves as they were, so that their results need not be worked out again.

A stale result is a safety fault, so the rule errs on the side of more work. A SIF is unchanged only if all this holds:

1. The date, the method, and every part of the study that is not listed below are identical. See `is_comparable`.
2. Its design is identical: its own entry, its instruments and its devices.
3. Each search that is made for it finds the same things as before, in the same order. See `_Finds`.
4. Everything that those searches find is identical, with all that it rests on in turn.

The rule does not use `SifAssessment.inputs`, which say what was read before the edit. An edit can make a SIF read
something for the first time, such as a row that now names it.

Code that makes a SIF's results read anything more must say so here. `tests/verdict/test_unchanged.py` looks for gaps.
"""

from collections.abc import Iterator, Mapping
from dataclasses import fields
from functools import cached_property
from typing import NamedTuple, TypeVar

from sil_docs.assessment.doubts.inquiry import Inquiry
from sil_docs.linking.links import RowLinks
from sil_docs.model.identical import is_identical
from sil_docs.model.inputs import Ref
from sil_docs.model.sif import Sif, TagNode, walk
from sil_docs.model.study import Study

Key = TypeVar("Key")

# The fields of Study that may differ. Any other field, and so any new one, must be identical.
COMPARED_BY_ENTRY = ("sifs", "retired", "instruments", "devices", "hazop", "layers", "lopa", "method_tables")
READ_BY_NO_SIF = (
    *("id", "folder", "groups", "typicals", "nodes"),
    *("changes", "approvals", "signers"),
    *("proof_tests", "demands", "failures", "bypasses", "assessments", "documents", "records_kept"),
)


def is_comparable(before: Inquiry, after: Inquiry) -> bool:
    """Whether everything that any SIF may read is identical."""
    if before.as_of != after.as_of or before.forced_method != after.forced_method:
        return False
    for field in fields(Study):
        may_differ = field.name in COMPARED_BY_ENTRY or field.name in READ_BY_NO_SIF
        if not may_differ and not is_identical(getattr(before.study, field.name), getattr(after.study, field.name)):
            return False
    return is_identical(before.register.rows, after.register.rows)  # any row may credit what these recommend


def unchanged_sifs(before: Inquiry, after: Inquiry) -> frozenset[str]:
    """Their ids, with those of retired SIFs."""
    if not is_comparable(before, after):
        return frozenset()
    edit = _Edit(before, after)
    return frozenset(key for key, sif in after.study.every_sif.items() if not edit.reaches(sif))


class _Finds(NamedTuple):
    """What the searches of the whole study find for one SIF. To find nothing is a result too."""

    own_rows: list[Ref]
    tied_rows: list[Ref]  # they name no SIF, and may belong to this one
    screenings: list[Ref]  # of its valves
    sifs_on_screened_valves: list[str]
    rows_of_those_sifs: list[Ref]
    hazards: list[str]
    rows_of_hazards: list[Ref]

    @property
    def rows(self) -> list[Ref]:
        return [*self.own_rows, *self.tied_rows, *self.screenings, *self.rows_of_those_sifs, *self.rows_of_hazards]


def _search(inquiry: Inquiry, sif_id: str, tags: set[str]) -> _Finds:
    screened_tags = sorted(tags & inquiry.screenings.keys())
    others = [other for tag in screened_tags for other in inquiry.targets_of_sifs_using(tag)]
    hazards = inquiry.coverage.hazard_ids_of(inquiry.study.every_sif[sif_id])
    return _Finds(
        own_rows=_rows_of_target(inquiry, sif_id),
        tied_rows=[ref for ref, _tie in inquiry.tied_rows.get(sif_id, ())],
        screenings=[screened.ref for tag in screened_tags for screened in inquiry.screenings[tag]],
        sifs_on_screened_valves=others,
        rows_of_those_sifs=[ref for other in others for ref in _rows_of_target(inquiry, other)],
        hazards=hazards,
        rows_of_hazards=[ref for hazard in hazards for ref in inquiry.links.rows_of_hazard.get(hazard, ())],
    )


def _rows_of_target(inquiry: Inquiry, sif_id: str) -> list[Ref]:
    target = inquiry.targets[sif_id]
    return [result.ref for result in target.rows] + [result.ref for result in target.allocations]


class _Edit:
    """What differs between two studies. Each set also holds whatever rests on a member of the sets before it."""

    def __init__(self, before: Inquiry, after: Inquiry) -> None:
        self.before = before
        self.after = after
        self.devices = _differing(before.study.devices, after.study.devices)
        self.hazards = _differing(before.study.hazop, after.study.hazop)
        self.tags = self._changed_tags()
        self.designs = self._changed_designs()
        self.rows = self._changed_rows()

    def reaches(self, sif: Sif) -> bool:
        if sif.id in self.designs:
            return True
        tags = self._tags_of_sifs[sif.id]
        finds = _search(self.after, sif.id, tags)
        if finds != _search(self.before, sif.id, tags):
            return True
        if self.rows.intersection(finds.rows) or self.designs.intersection(finds.sifs_on_screened_valves):
            return True
        if self.hazards.intersection([*finds.hazards, *sif.hazop]):
            return True
        # The words of a cause name other tags once the study has other tags.
        for hazard in self.after.links.hazards(sif.hazop):
            if not is_identical(self.before.links.cause_of_hazard(hazard), self.after.links.cause_of_hazard(hazard)):
                return True
        return False

    def _changed_tags(self) -> set[str]:
        before, after = self.before, self.after
        tags = _differing(before.study.instruments, after.study.instruments)
        for tag, instrument in after.study.instruments.items():
            if self.devices and any(link.device in self.devices for link in instrument.device):
                tags.add(tag)
        # Whether a replacement fits a tag also depends on what other SIFs add to it under `uses`.
        for tag in after.histories.records.keys() & after.study.instruments.keys() - tags:
            if not is_identical(before.histories.of(tag), after.histories.of(tag)):
                tags.add(tag)
        return tags

    def _changed_designs(self) -> set[str]:
        designs = _differing(self.before.study.every_sif, self.after.study.every_sif)
        for key, sif in self.after.study.every_sif.items():
            if self.tags & self._tags_of_sifs[key]:
                designs.add(key)
            if self.devices and any(link.device in self.devices for node in _tag_nodes(sif) for link in node.uses):
                designs.add(key)
        return designs

    def _changed_rows(self) -> set[Ref]:
        before, after = self.before, self.after
        # The links and the result of a row hold the row itself, and the rows of the layers table that it credits.
        edited = _differing(before.links.rows, after.links.rows) | _differing(before.results, after.results)
        entries = {*edited, *(Ref("hazop", hazard) for hazard in self.hazards)}
        return edited | {ref for ref, links in after.links.rows.items() if self._rests_on_a_change(links, entries)}

    def _rests_on_a_change(self, links: RowLinks, entries: set[Ref]) -> bool:
        """On one of these HAZOP or worksheet rows, or on a tag or a SIF that it credits."""
        if entries and any((read.source, read.id) in entries for read in links.inputs):
            return True
        for credit in (*links.layers.values(), *links.conditions.values()):
            if any(tag.id in self.tags for tag in credit.tags) or any(sif.id in self.designs for sif in credit.sifs):
                return True
        return False

    @cached_property
    def _tags_of_sifs(self) -> Mapping[str, set[str]]:
        return {key: tags_named_by(sif) for key, sif in self.after.study.every_sif.items()}


def tags_named_by(sif: Sif) -> set[str]:
    """Also those of its alternatives, and those for which a SIF that has no design yet gives a value."""
    return {node.tag for node in _tag_nodes(sif)}.union(sif.also_acts, sif.trip_points, sif.actions)


def _tag_nodes(sif: Sif) -> Iterator[TagNode]:
    for design in (sif, *sif.alternatives):
        for top in design.nodes.values():
            yield from (node for node in walk(top) if type(node) is TagNode)


def _differing(before: Mapping[Key, object], after: Mapping[Key, object]) -> set[Key]:
    """The keys of what is new, gone, or not identical."""
    new_or_gone = before.keys() ^ after.keys()
    return new_or_gone | {key for key, value in after.items() if key in before and not is_identical(before[key], value)}
