"""Rules on the records themselves: whether each can be counted."""

from collections import defaultdict
from collections.abc import Iterator

from sil_docs.assessment.assessment import Assessment
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.display import counted, listed
from sil_docs.model.inputs import Ref
from sil_docs.model.location import quoted, suggest
from sil_docs.model.records import EvidenceRow
from sil_docs.model.study import RECORDS

_MOST_HINTS = 50  # the search for a near name is slow


def _written(assessment: Assessment, ref: Ref) -> EvidenceRow:
    record: EvidenceRow = getattr(assessment.written, ref.kind)[ref.id]
    return record


@rule(
    "record-of-unknown",
    "error",
    "A record names a tag or a SIF that the study does not know, and is not counted for it.",
    "If it was renamed, give the old name under Formerly. If it is gone, keep it in the study as removed or retired. "
    "If the name is mistyped, void the record and add it again.",
)
def record_of_unknown(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    records = defaultdict(list)
    for unknown in assessment.records.unknown:
        records[unknown.column, unknown.name].append(unknown.record)
    for number, ((column, name), refs) in enumerate(records.items()):
        what, known = ("SIF", list(study.every_sif)) if column == "sif" else ("tag", list(study.instruments))
        hint = suggest(name, known, " ") if number < _MOST_HINTS else ""
        message = f"The study has no {what} {quoted(name)}, which is in {counted(len(refs), 'record')}. {hint}"
        at = _written(assessment, refs[0]).at(column)
        yield Observation(name, at, message.strip(), assessment.links.sifs_meant_by([name]))


@rule(
    "record-duplicate",
    "warning",
    "Two records are equal, and count once. Or two have one ID, subject and date and disagree, and both count.",
    "Give the reason under Void in one of them. If they are two events, give each its own ID.",
)
def record_duplicate(assessment: Assessment) -> Iterator[Observation]:
    """Two exports that overlap are one finding, however many rows they share."""
    by_file = defaultdict(list)
    for twins in assessment.records.repeats:
        by_file[_written(assessment, twins.record).at().file].append(twins)
    for file, repeats in by_file.items():
        record = _written(assessment, repeats[0].record)
        other = _written(assessment, repeats[0].other)
        message = f"The record of {record.key} is a duplicate of the one at {other.at()}, and counts once."
        if len(repeats) > 1:
            message += f" The file has {counted(len(repeats) - 1, 'more duplicate')}."
        yield Observation(file, record.at(), message)
    for twins in assessment.records.conflicts:
        record = _written(assessment, twins.record)
        other = _written(assessment, twins.other)
        name = record.id or record.work_order
        message = f"{name} is recorded twice for {record.key}, and differs from the one at {other.at()}. Both count."
        yield Observation(name, record.at(), message)


@rule(
    "void-without-reason",
    "warning",
    "Void holds a mark such as `yes`, and no reason. A pass then does not count, and a failure still does.",
    "Write under Void why the record does not count.",
)
def void_without_reason(assessment: Assessment) -> Iterator[Observation]:
    for table in RECORDS:
        for key, record in getattr(assessment.written, table).items():
            if record.lacks_void_reason:
                outcome = "does not count" if record.is_void else "still counts"
                message = f"The record of {record.key} has {quoted(record.void)} under Void, and {outcome}."
                yield Observation(key, record.at("void"), message)


@rule(
    "failure-voided",
    "info",
    "The record of a failure, a demand or a bypass is void, and does not count.",
    "Nothing, if the reason holds. If the column means something else, rename it.",
)
def failure_voided(assessment: Assessment) -> Iterator[Observation]:
    for table in RECORDS:
        for key, record in getattr(assessment.written, table).items():
            if record.is_void and record.is_adverse:
                yield Observation(key, record.at("void"), f"The record of {record.key} is void: {quoted(record.void)}.")


@rule(
    "record-of-other-device",
    "warning",
    "A failure or a replacement names a device that its tag did not have at that time. Such a failure counts against "
    "each device of the tag, and such a replacement is not used.",
    "Record each replacement, and keep the old model in the devices table. Void a record that is wrong.",
)
def record_of_other_device(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    histories = assessment.inquiry.histories
    for failure in study.failures.values():
        if not failure.device or failure.tag not in study.instruments:
            continue
        devices = histories.of(failure.tag).devices_during(failure.date)
        if devices and failure.device not in devices:
            message = f"On {failure.date}, {failure.tag} had {listed(list(devices))}, and no {quoted(failure.device)}."
            yield Observation(failure.tag, failure.at("device"), message)
    for tag in histories.records:
        if tag in study.instruments:
            yield from _odd_replacements(assessment, tag)


def _odd_replacements(assessment: Assessment, tag: str) -> Iterator[Observation]:
    history = assessment.inquiry.histories.of(tag)
    for record in history.misfits:
        if record.date <= assessment.as_of and record is not history.contradiction(assessment.as_of):
            installed = listed([str(link) for link in record.installed_device])
            message = f"{tag} was given {installed} on {record.date}, which its later replacements do not show."
            yield Observation(tag, record.at("installed_device"), message)
    for exchange in history.exchanges:
        for link in exchange.record.removed_device:
            if link.device not in assessment.study.devices:
                message = f"The devices table has no {quoted(link.device)}, so its failures in {tag} are not shown."
                yield Observation(tag, exchange.record.at("removed_device"), message)
