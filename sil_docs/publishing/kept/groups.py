"""The SIFs, hazards and worksheet rows of a study, in groups between which there is no link.

Tags join no groups, or one logic solver would make a whole plant one group. A group lists the tags that it touches.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.unchanged import tags_named_by
from sil_docs.model.inputs import Input, Ref
from sil_docs.risk.methods import ALLOCATION_METHODS

TAGS = "instruments"
_MEMBER_TABLES = ("sifs", "hazop", "lopa", *ALLOCATION_METHODS)
# An edit of one of these entries concerns its own groups. Any other edit concerns the whole study.
GROUPED_TABLES = (*_MEMBER_TABLES, TAGS)


class Group(NamedTuple):
    members: list[Ref]  # one may be a name that leads to nothing
    tags: list[str]


def groups_of(assessment: Assessment) -> Iterator[Group]:
    """Each SIF, hazard and row is in one group, with all to which any chain of links leads."""
    neighbours = defaultdict(set)
    tags = defaultdict(set)
    for one, other in _links(assessment):
        if other.kind == TAGS:
            tags[one].add(other.id)
        elif other.kind in _MEMBER_TABLES:
            neighbours[one].add(other)
            neighbours[other].add(one)

    seen = set()
    for first in (Ref(table, key) for table in _MEMBER_TABLES for key in getattr(assessment.written, table)):
        if first in seen:
            continue
        seen.add(first)
        members = [first]
        for member in members:  # the list grows as it is read
            further = neighbours[member] - seen
            seen |= further
            members += further
        yield Group(sorted(members), sorted({tag for member in members for tag in tags[member]}))


def _links(assessment: Assessment) -> Iterator[tuple[Ref, Ref]]:
    """From each SIF, hazard and row: its links in the trace, and a link to all that it names or its results read."""
    for one, others in assessment.trace.all_links():
        if one.kind in _MEMBER_TABLES:
            yield from ((one, other) for other in others)

    for key, assessed in {**assessment.sifs, **assessment.retired}.items():
        yield from _to_inputs(Ref("sifs", key), assessed.inputs)
        # The inputs are what an approval covers, and so leave out the alternatives.
        yield from ((Ref("sifs", key), Ref(TAGS, tag)) for tag in tags_named_by(assessed.sif))

    for ref, result in assessment.inquiry.results.items():
        if result.row.sif not in assessment.sifs:
            read = set(result.inputs)
            assessment.inquiry.may_need_a_sif(ref, read)
            yield from _to_inputs(ref, read)


def _to_inputs(reader: Ref, inputs: Iterable[Input]) -> Iterator[tuple[Ref, Ref]]:
    for read in inputs:
        if read.source in GROUPED_TABLES:
            yield reader, Ref(read.source, read.id)
