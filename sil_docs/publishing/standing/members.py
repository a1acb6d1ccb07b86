"""Which SIFs, tasks and records of a study are in each list."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.lapses import Lapse, Lapses
from sil_docs.assessment.renewals import REPLACEMENT, planned_tasks
from sil_docs.assessment.schedule import PlannedTest
from sil_docs.change.approval_status import ApprovalStatus
from sil_docs.checks import Finding
from sil_docs.model.moc import MocRecord
from sil_docs.model.records import Bypass, ProofTest
from sil_docs.publishing.standing import tallies
from sil_docs.publishing.standing.margin import Margin, margin_of
from sil_docs.publishing.standing.tallies import BlindSpot, Tally


@dataclass(frozen=True)
class SifApproval:
    assessed: SifAssessment
    status: ApprovalStatus | None


@dataclass(frozen=True)
class FailedTag:
    tag: str
    test: ProofTest  # the oldest failed test that no later test has made good


@dataclass(frozen=True)
class OpenBypass:
    key: str
    record: Bypass


Member = Margin | SifApproval | PlannedTest | FailedTag | Lapse | OpenBypass | MocRecord | Finding
_Counted = Iterator[tuple[Tally, Member]]

_BY_APPROVAL_STATE = {
    "stale": tallies.STALE,
    "unknown": tallies.UNREADABLE,
    "incomplete": tallies.LACKS_ROLE,
    "current": tallies.CURRENT,
}


@dataclass(frozen=True)
class Standing:
    margins: Sequence[Margin]  # of every SIF that is not retired, the worst first
    lists: Mapping[Tally, Sequence[Member]]  # only those that hold something
    blind_spots: Sequence[BlindSpot]

    def members(self, tally: Tally) -> Sequence[Member]:
        return self.lists.get(tally, ())

    def shows(self, tally: Tally) -> bool:
        """A count of 0 is shown only where the study could have told of more."""
        if self.members(tally):
            return True
        return tally.shows_zero and not any(tally in spot.hides for spot in self.blind_spots)


def standing_of(
    assessment: Assessment, lapses: Lapses, approvals: Mapping[str, ApprovalStatus], findings: Sequence[Finding]
) -> Standing:
    margins = sorted(map(margin_of, assessment.sifs.values()), key=lambda margin: margin.rank)
    tasks = [task for task in planned_tasks(assessment.operation.schedule) if task.state != "not needed"]
    is_running = bool(assessment.operation.in_service) or any(_is_judged(task) for task in tasks)
    lists = defaultdict(list)
    for tally, member in (
        *_sifs(margins),
        *_approvals(assessment, approvals),
        *_failed_tags(assessment),
        *_unrepaired(lapses),
        *_tasks(tasks, assessment.as_of, is_running=is_running),
        *_bypasses(assessment),
        *_temporary_changes(assessment),
        *_findings(findings),
    ):
        lists[tally].append(member)
    return Standing(margins, dict(lists), list(_blind_spots(assessment, tasks, is_running=is_running)))


def _sifs(margins: Sequence[Margin]) -> _Counted:
    for margin in margins:
        required = margin.assessed.verification.target.sil
        yield tallies.BY_VERDICT[margin.verdict], margin
        yield tallies.BY_SIL[required], margin
        yield tallies.BY_SIL_AND_VERDICT[required, margin.verdict], margin
        yield margin_tally(margin), margin


def margin_tally(margin: Margin) -> Tally:
    """The verdict decides first, so that a good figure cannot make a SIF look like a pass."""
    has_ratio = margin.ratio is not None
    if margin.verdict == "met":
        return tallies.MET_WITH_MARGIN if has_ratio else tallies.MET_WITHOUT_LIMIT
    if margin.verdict == "incomplete":
        return tallies.NOT_PROVEN if has_ratio else tallies.INCOMPLETE_WITHOUT_MARGIN
    if not has_ratio:
        return tallies.NOT_MET_WITHOUT_MARGIN
    return tallies.FAILS_OTHERWISE if margin.reaches_target else tallies.MISSES_TARGET


def _approvals(assessment: Assessment, approvals: Mapping[str, ApprovalStatus]) -> _Counted:
    for key, assessed in assessment.sifs.items():
        status = approvals.get(key)
        tally = _BY_APPROVAL_STATE[status.state] if status else tallies.NOT_APPROVED
        yield tally, SifApproval(assessed, status)


def _failed_tags(assessment: Assessment) -> _Counted:
    schedule = assessment.operation.schedule
    for tag in schedule.tests:
        if test := schedule.open_failure(tag):
            yield tallies.FAILED, FailedTag(tag, test)


def _unrepaired(lapses: Lapses) -> _Counted:
    for lapse in lapses.of_tags(lapses.of_tag):
        if lapse.kind == "not repaired":
            yield tallies.NOT_REPAIRED, lapse


def _is_judged(task: PlannedTest) -> bool:
    return task.state not in ("not in service", "no interval")


def _tasks(tasks: Sequence[PlannedTest], as_of: date, *, is_running: bool) -> _Counted:
    """The earliest due date comes first. A task that is late, but within the grace of the criteria, is due soon."""
    for task in sorted(tasks, key=lambda task: (task.due or date.min, task.tag)):
        is_replacement = task.kind == REPLACEMENT
        if task.state in ("overdue", "never tested"):
            yield (tallies.REPLACEMENTS_OVERDUE if is_replacement else tallies.TESTS_OVERDUE), task
        elif task.state == "no interval":
            yield tallies.NO_INTERVAL, task
        elif task.state == "start unknown":
            yield tallies.START_UNKNOWN, task
        elif task.state == "not in service" and is_running:  # otherwise a blind spot says so of the whole study
            yield tallies.NOT_STARTED, task
        elif task.due and (task.due - as_of).days <= tallies.DUE_SOON_DAYS:
            yield (tallies.REPLACEMENTS_DUE if is_replacement else tallies.TESTS_DUE), task


def _bypasses(assessment: Assessment) -> _Counted:
    """A bypass whose tag is mistyped counts against no SIF. It is open in the plant all the same."""
    records = dict(assessment.study.bypasses)
    repeats = {twins.record for twins in assessment.records.repeats}
    for unknown in assessment.records.unknown:
        if unknown.record.kind == "bypasses" and unknown.record not in repeats:
            records[unknown.record.id] = assessment.written.bypasses[unknown.record.id]
    for key, record in sorted(records.items(), key=lambda item: item[1].date):
        if record.is_in_place_on(assessment.as_of):
            yield tallies.BYPASSES_OPEN, OpenBypass(key, record)
            if record.expires and record.expires < assessment.as_of:
                yield tallies.BYPASSES_EXPIRED, OpenBypass(key, record)


def _temporary_changes(assessment: Assessment) -> _Counted:
    for record in assessment.study.changes.values():
        if record.is_temporary_on(assessment.as_of):
            yield tallies.TEMPORARY, record
            if record.expires and record.expires < assessment.as_of:
                yield tallies.TEMPORARY_EXPIRED, record


def _findings(findings: Sequence[Finding]) -> _Counted:
    for finding in findings:
        if finding.waiver:
            continue
        if finding.severity == "error":
            yield tallies.ERRORS, finding
        elif finding.severity == "warning":
            yield tallies.WARNINGS, finding


def _blind_spots(assessment: Assessment, tasks: Sequence[PlannedTest], *, is_running: bool) -> Iterator[BlindSpot]:
    study = assessment.study
    if not assessment.sifs:
        yield tallies.ALL_RETIRED if assessment.retired else tallies.NO_SIF
        yield tallies.NOTHING_TO_APPROVE
    if not tasks:
        yield tallies.NO_TEST_PLAN
    elif not is_running:
        yield tallies.NOT_IN_SERVICE
    elif "proof_tests" not in study.records_kept:
        yield tallies.NO_TEST_RECORDS
    if "bypasses" not in study.records_kept:
        yield tallies.NO_BYPASS_RECORDS if is_running else tallies.NO_BYPASS_RECORDS_YET
    if not study.changes:
        yield tallies.NO_MOC_RECORDS
