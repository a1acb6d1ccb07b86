"""A SIF or a tag on a past day, as JSON: its design and verdict, and the state of its tests and bypasses."""

from collections.abc import Collection

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.derived_fields import action_of, trip_point_of
from sil_docs.assessment.provisos import provisos_of
from sil_docs.assessment.registers import vote_of
from sil_docs.assessment.results import Json, sif_json
from sil_docs.assessment.schedule import tags_in
from sil_docs.change.approval_status import ApprovalStatus
from sil_docs.change.as_it_stood import StudyOnADay
from sil_docs.model.equipment import Instrument
from sil_docs.model.sif import Sif, has_open_leg, tags_of


def text_or_null(value: object) -> str | None:
    return str(value) if value else None


def sif_on_the_day(key: str, stood: StudyOnADay) -> Json:
    assessment = stood.assessment
    sif = assessment.written.sifs[key]
    assessed = assessment.sifs.get(key)  # a retired SIF has no verdict
    verification = assessed.verification if assessed else None
    temporary = stood.with_later_records.temporary_changes.get(key, ())
    return {
        "id": key,
        "title": sif.title,
        "retired": None if assessed else str(sif.retired),
        "result": sif_json(verification) if verification else None,
        "why": verification.why if verification else None,
        "provisos": [f"{each.kind}: {each.text}" for each in provisos_of(verification)] if verification else [],
        "design": _design(sif, assessment),
        "approval": _approval(stood.approvals.get(key)),
        "temporary_changes": [
            {"id": record.id, "title": record.title, "expires": str(record.expires)} for record in temporary
        ],
        **_operation(sif.tags, stood.with_later_records),
    }


def tag_on_the_day(tag: str, stood: StudyOnADay) -> Json | None:
    instrument = stood.assessment.written.instruments.get(tag)
    if instrument is None:
        return None
    return {**_instrument(instrument), **_operation([tag], stood.with_later_records)}


def _instrument(instrument: Instrument) -> Json:
    return {
        "tag": instrument.tag,
        "devices": [str(link) for link in instrument.device],
        "range": text_or_null(instrument.range),
        "trip_point": text_or_null(instrument.trip_point),
        "action": text_or_null(instrument.action),
        "installed": text_or_null(instrument.installed),
        "removed": text_or_null(instrument.removed),
    }


def _design(sif: Sif, assessment: Assessment) -> Json:
    design = {}
    for subsystem, node in sif.nodes.items():
        tags = []
        for tag in tags_of(node):
            instrument = assessment.written.instruments[tag]
            own = {"trip_point": trip_point_of(sif, instrument) or None, "action": action_of(sif, instrument) or None}
            tags.append({**_instrument(instrument), **own})
        vote = f"{vote_of(node)}, with an open leg" if has_open_leg(node) else vote_of(node)
        design[str(subsystem)] = {"vote": vote, "tags": tags}
    return design


def _approval(status: ApprovalStatus | None) -> Json | None:
    if status is None:
        return None
    signatures = status.present or [status.approval.signatures[-1]]
    signed = [{"by": each.by, "role": each.role, "date": str(each.date)} for each in signatures]
    return {"state": status.state, "signatures": signed}


def _operation(tags: Collection[str], assessment: Assessment) -> Json:
    day = assessment.as_of
    bypasses = []
    for bypass in assessment.study.bypasses.values():
        # One that was removed on that very day was in place for a part of it.
        was_in_place = bypass.is_in_place_on(day) or bypass.removed == day
        bypassed = [tag for tag in tags_in(bypass, assessment.inquiry.histories) if tag in tags]
        if was_in_place and bypassed:
            dates = {name: text_or_null(getattr(bypass, name)) for name in ("date", "expires", "removed")}
            bypasses.append({"tags": bypassed, **dates, "reason": bypass.reason, "authorised_by": bypass.authorised_by})
    failures = []
    for failure in assessment.study.failures.values():
        if failure.tag in tags and failure.date <= day <= (failure.repaired or day):
            dates = {"date": str(failure.date), "repaired": text_or_null(failure.repaired)}
            failures.append({"tag": failure.tag, "kind": failure.kind, **dates})
    tests = [test for tag in tags for test in _last_tests(tag, assessment)]
    return {"last_tests": tests, "open_bypasses": bypasses, "open_failures": failures}


def _last_tests(tag: str, assessment: Assessment) -> list[Json]:
    """The latest full test, passed or not, and the latest that counts for each other kind that is planned."""
    schedule = assessment.operation.schedule
    installed = assessment.study.instruments[tag].installed
    done = [test for _, test in schedule.tests.get(tag, ()) if not installed or test.date >= installed]
    tests = []
    for kind in ("full", "partial", "extended"):
        planned = schedule.plan.get((tag, kind))
        of_kind = [test for test in done if test.counts_as(kind)]
        last = max(of_kind, key=lambda test: (test.date, test.is_adverse), default=None)
        if planned or kind == "full":
            tests.append(
                {
                    "tag": tag,
                    "kind": kind,
                    "date": str(last.date) if last else None,
                    "as_found": last.as_found if last else None,
                    "as_left": last.as_left if last else None,
                    "due": text_or_null(planned and planned.due),
                    "state": planned.reported_state if planned else None,
                }
            )
    return tests
