"""Evidence is only added to: records, signatures and approved MOC records, in two versions of a study."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping
from typing import get_args

from sil_docs.change.facts import Facts, Path, facts_of
from sil_docs.change.items import kind_of
from sil_docs.change.renames import renames_between
from sil_docs.change.signatures import signatures_of
from sil_docs.checks import Finding
from sil_docs.checks.change import EVIDENCE_CHANGED, RECORD_VOIDED
from sil_docs.model.display import counted, listed
from sil_docs.model.location import Location
from sil_docs.model.moc import Approval, MocRecord, MocStatus
from sil_docs.model.records import EvidenceRow
from sil_docs.model.study import RECORDS, Study

_STATUSES: tuple[MocStatus, ...] = get_args(MocStatus)  # in the order in which a record passes through them
_MOST_RECORDS_NAMED = 5  # for one table; a file that is lost would otherwise give thousands of findings


def lost_records(olds: Mapping[str, EvidenceRow], news: Mapping[str, EvidenceRow]) -> dict[str, EvidenceRow]:
    """Those of one table that are deleted or edited, by their old keys.

    Each old record needs a new one of its own that says all that it said. Its file and its place may differ.
    """
    candidates = defaultdict(list)
    for record in news.values():
        candidates[record.key].append(record)
    not_equal = {}
    for key, old in olds.items():
        if old in candidates[old.key]:
            candidates[old.key].remove(old)
        else:
            not_equal[key] = old
    lost = {}
    for key, old in not_equal.items():
        added_to = [new for new in candidates[old.key] if not _edits(old, new)]
        if added_to:
            candidates[old.key].remove(added_to[0])
        else:
            lost[key] = old
    return lost


def _edits(old: EvidenceRow, new: EvidenceRow) -> list[Path]:
    """The fields that differ, but for a blank one that may be filled in later."""
    may_be_filled = ("id", "work_order", "void", "extra", old.closed_by, *old.remarks)
    olds = facts_of(old)
    if old.lacks_void_reason or not old.is_void:  # a mark or a "no" under Void may give way to a reason
        olds.pop(("void",), None)
        olds.pop(("extra", "void"), None)
    edited = _differing(olds, facts_of(new))
    return [path for path in edited if path in olds or path[0] not in may_be_filled]


def _differing(olds: Facts, news: Facts) -> list[Path]:
    def value(facts: Facts, path: Path) -> str | None:
        return facts[path].canonical if path in facts else None

    return [path for path in {**olds, **news} if value(olds, path) != value(news, path)]


def evidence_findings(old: Study, new: Study | None) -> Iterator[Finding]:
    if new is None:
        count = len(old.approvals) + sum(len(getattr(old, table)) for table in RECORDS)
        if count:
            message = f"The study is deleted, with {counted(count, 'record or approval', 'records and approvals')}."
            yield Finding(EVIDENCE_CHANGED, old.id, old.id, Location("study.yaml"), message)
        return
    for table in RECORDS:
        yield from _about_records(table, old, new)
    renames = renames_between(old, new)
    remaining = {signature.key for signature in signatures_of(new)}
    for sif, approval in old.approvals.items():
        now = new.approvals.get(renames.sif(sif))
        for message in _about_approval(approval, now, remaining):
            yield Finding(EVIDENCE_CHANGED, new.id, sif, (now or approval).at(), message)
    for key, record in old.changes.items():
        for field, message in _about_moc_record(record, new.changes.get(key)):
            yield Finding(EVIDENCE_CHANGED, new.id, key, new.changes.get(key, record).at(field), message, record.scope)


def _about_records(table: str, old: Study, new: Study) -> Iterator[Finding]:
    kind = kind_of(table).replace("_", " ")
    news = getattr(new, table)
    # Where only some can be named, the failures come first.
    lost = sorted(lost_records(getattr(old, table), news).items(), key=lambda item: not item[1].is_adverse)
    for number, (key, record) in enumerate(lost[:_MOST_RECORDS_NAMED], 1):
        edited = news.get(key)
        message = f"The {kind} record of {record.key} is deleted, or its subject or date is edited."
        if edited and (paths := _edits(record, edited)) and len(news) >= len(getattr(old, table)):
            fields = [path[1] if path[0] == "extra" else record.label(path[0]) for path in paths]
            message = f"The {kind} record of {record.key} is edited in {listed(fields)}."
            record = edited
        if number == _MOST_RECORDS_NAMED and len(lost) > number:
            message += f" The table has {len(lost) - number} more that are deleted or edited."
        yield Finding(EVIDENCE_CHANGED, new.id, key, record.at(), message)
    yield from _about_voids(kind, getattr(old, table), news, new.id)


def _about_voids(
    kind: str, olds: Mapping[str, EvidenceRow], news: Mapping[str, EvidenceRow], study: str
) -> Iterator[Finding]:
    """Each record that is newly void, where that makes the plant look safer or does not do what was meant."""
    were_void = [record for record in olds.values() if record.is_void]
    counted_before = Counter(record.key for record in olds.values() if not record.is_void)
    counted_now = Counter(record.key for record in news.values() if not record.is_void)
    for record in news.values():
        if not record.is_void or any(was.key == record.key and not _edits(was, record) for was in were_void):
            continue
        if record.is_adverse:
            message = f"The {kind} record of {record.key} does not count: {record.void}"
        elif 0 < counted_before[record.key] <= counted_now[record.key]:
            message = f"A {kind} record of {record.key} is void, and another of that day still counts."
        else:
            continue
        yield Finding(RECORD_VOIDED, study, record.key, record.at("void"), message)


def _about_approval(old: Approval, new: Approval | None, remaining: Container[str]) -> Iterator[str]:
    for signature in old.signatures:
        if signature.key not in remaining:
            yield f"The signature of {signature.by} on {old.sif}, of {signature.date}, is deleted or edited."
    if new and new.signatures == old.signatures and (new.basis, new.scheme) != (old.basis, old.scheme):
        yield f"The approval of {old.sif} lists other values than it did, and has no new signature."
    if new is None and all(signature.key in remaining for signature in old.signatures):
        yield f"The approval of {old.sif} is now given as that of another SIF."


def _about_moc_record(old: MocRecord, new: MocRecord | None) -> Iterator[tuple[str, str]]:
    """The field and the message of each fault. A proposal may still change in any way."""
    if old.status == "proposed":
        return
    if new is None:
        yield "id", f"The MOC record {old.id} was {old.status}, and is deleted."
        return
    olds = facts_of(old)
    approved_blank = [("scope",), ("impact_analysis",)] if old.is_approved else []  # what was approved stays so
    edited = [path for path in _differing(olds, facts_of(new)) if path in olds or path in approved_blank]
    fields = [path[0] for path in edited if path[0] not in ("title", "status")]
    if fields:
        yield fields[0], f"The MOC record {old.id} was {old.status}, and is edited in {listed(fields)}."
    goes_back = _STATUSES.index(new.status) < _STATUSES.index(old.status)
    # To call off an approved change is fine, unless the plant may have it already.
    may_be_in_the_plant = old.status != "approved" or old.implemented or old.expires
    is_denied = new.status == "rejected" and old.is_approved and may_be_in_the_plant
    if goes_back or is_denied:
        yield "status", f"The MOC record {old.id} was {old.status}, and is now {new.status}."
