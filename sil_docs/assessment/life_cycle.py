"""Each SIF's evidence for each step of the safety life cycle. FSA is a functional safety assessment."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Literal

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.renewals import replacements_of
from sil_docs.assessment.schedule import PlannedTest
from sil_docs.assessment.trace import EVERY_SIF
from sil_docs.model.display import counted
from sil_docs.model.inputs import Ref
from sil_docs.model.moc import MocRecord
from sil_docs.model.records import DocumentStep, SafetyAssessment, Stage, Validation
from sil_docs.risk.methods import TARGET_TABLES

PHASES: Mapping[str, tuple[str, ...]] = {
    "Analysis": ("conceptual design", "hazard identification", "risk and layers", "target SIL", "SRS", "FSA 1"),
    "Realisation": (
        "verification",
        "detailed design",
        "FSA 2",
        "installation planning",
        "installation and acceptance test",
    ),
    "Operation": (
        "validation planning",
        "validation",
        "FSA 3",
        "maintenance planning",
        "periodic tests",
        "FSA 4",
        "modification",
        "FSA 5",
        "decommissioning",
    ),
}
STEPS = tuple(step for steps in PHASES.values() for step in steps)


@dataclass(frozen=True)
class Evidence:
    state: Literal["done", "gap", "failed", "not due"]
    text: str
    refs: tuple[Ref, ...] = ()


def life_cycle(assessment: Assessment, assessed: SifAssessment) -> dict[str, Evidence]:
    """By step, in the order of STEPS."""
    sif = _SifEvidence(assessment, assessed)
    return {
        "conceptual design": sif.documents("conceptual design"),
        "hazard identification": sif.hazards(),
        "risk and layers": sif.scenarios(),
        "target SIL": sif.target(),
        "SRS": sif.srs(),
        "FSA 1": sif.fsa("1"),
        "verification": sif.verification(),
        "detailed design": sif.documents("detailed design"),
        "FSA 2": sif.fsa("2"),
        "installation planning": sif.documents("installation planning"),
        "installation and acceptance test": sif.documents("installation and acceptance test"),
        "validation planning": sif.documents("validation planning"),
        "validation": sif.validation(),
        "FSA 3": sif.fsa("3"),
        "maintenance planning": sif.documents("maintenance planning"),
        "periodic tests": sif.tests(),
        "FSA 4": sif.fsa("4"),
        "modification": sif.modification(),
        "FSA 5": sif.fsa("5"),
        "decommissioning": sif.documents("decommissioning"),
    }


def validation_of(assessment: Assessment, assessed: SifAssessment) -> Evidence:
    return _SifEvidence(assessment, assessed).validation()


class _SifEvidence:
    """What the study holds on one SIF, up to the as-of date."""

    def __init__(self, assessment: Assessment, assessed: SifAssessment) -> None:
        self.assessment = assessment
        self.assessed = assessed
        self.study = assessment.study
        self.trace = assessment.trace
        self.as_of = assessment.as_of
        self.sif = assessed.sif

    @cached_property
    def changes(self) -> list[MocRecord]:
        changes = [self.study.changes[ref.id] for ref in self.trace.linked("sifs", self.sif.id, "changes")]
        return [change for change in changes if change.status != "rejected"]

    @cached_property
    def last_modified(self) -> date | None:
        dates = [change.implemented for change in self.changes if change.implemented]
        return max((day for day in dates if day <= self.as_of), default=None)

    def records_in(self, table: str) -> list[Ref]:
        """Those about this SIF, and those about every SIF."""
        return self.trace.linked("sifs", self.sif.id, table) + self.trace.linked("sifs", EVERY_SIF, table)

    def documents(self, step: DocumentStep) -> Evidence:
        dates = {}
        for ref in self.records_in("documents"):
            document = self.study.documents[ref.id]
            issued = document.date or self.as_of  # a document with no date counts as the newest
            if document.step == step and issued <= self.as_of:
                dates[ref] = issued
        if dates:
            oldest_first = sorted(dates, key=lambda ref: dates[ref])
            newest = self.study.documents[oldest_first[-1].id]
            return Evidence("done", newest.document, tuple(oldest_first))
        if step == "decommissioning":
            return Evidence("not due", "not planned")
        return Evidence("gap", "no document")

    def fsa(self, stage: Stage) -> Evidence:
        records = {}
        for ref in self.records_in("assessments"):
            record = self.study.assessments[ref.id]
            if record.stage == stage and record.date <= self.as_of:
                records[ref] = record
        if not records and stage == "5" and not self.last_modified:
            return Evidence("not due", "not modified")
        if not records and stage == "4" and self.sif.id not in self.assessment.operation.in_service:
            return Evidence("not due", "not in service")
        return self.latest_result(records, must_follow_changes=stage == "5")

    def validation(self) -> Evidence:
        records = {}
        for ref in self.records_in("validations"):
            record = self.study.validations[ref.id]
            if record.date <= self.as_of:
                records[ref] = record
        evidence = self.latest_result(records, must_follow_changes=True)
        if evidence.state != "done":
            return evidence
        validated = records[evidence.refs[0]].date
        for tag in (*self.sif.tags, *self.sif.uncredited_outputs):
            arrivals = {"was installed": self.study.instruments[tag].installed, "joined it": self.sif.joined.get(tag)}
            for what, day in arrivals.items():
                if day and validated < day <= self.as_of:
                    return Evidence("gap", f"none since {tag} {what} on {day}", evidence.refs)
        return evidence

    def latest_result(
        self, records: Mapping[Ref, Validation | SafetyAssessment], *, must_follow_changes: bool
    ) -> Evidence:
        """The evidence that the newest record gives.

        With `must_follow_changes`, a pass is a gap if the SIF was modified after it.
        """
        if not records:
            return Evidence("gap", "no record")
        latest_day = max(record.date for record in records.values())
        on_that_day = [ref for ref, record in records.items() if record.date == latest_day]
        failed = [ref for ref in on_that_day if records[ref].result == "fail"]
        if failed:  # of a pass and a fail on one day, the fail stands
            return Evidence("failed", f"failed on {latest_day}", (failed[-1],))
        refs = (on_that_day[-1],)
        if must_follow_changes and self.last_modified and latest_day < self.last_modified:
            return Evidence("gap", f"none since the change of {self.last_modified}", refs)
        return Evidence("done", str(latest_day), refs)

    def hazards(self) -> Evidence:
        refs = tuple(self.trace.hazards_of(self.sif.id))
        if not refs:
            return Evidence("gap", "traces to no hazard")
        if not all(self.trace.exists(ref) for ref in refs):
            return Evidence("gap", "a HAZOP row is missing", refs)
        return Evidence("done", counted(len(refs), "scenario"), refs)

    def scenarios(self) -> Evidence:
        refs = tuple(self.trace.linked("sifs", self.sif.id, *TARGET_TABLES))
        if not refs:
            return Evidence("gap", "no worksheet row")
        return Evidence("gap" if self.assessed.target.missing else "done", counted(len(refs), "row"), refs)

    def target(self) -> Evidence:
        target = self.assessed.target
        if target.beyond_a_sif:
            return Evidence("failed", target.beyond_a_sif)
        if self.assessed.verification.judgement.decisive:
            return Evidence("gap", "in doubt")
        if not target.sil:
            return Evidence("gap", "unknown")
        return Evidence("done", f"SIL {target.sil}")

    def srs(self) -> Evidence:
        open_fields = self.assessed.open_fields
        if open_fields:
            return Evidence("gap", f"{counted(len(open_fields), 'field')} open")
        return Evidence("done", "complete")

    def verification(self) -> Evidence:
        verdict = self.assessed.verification.verdict
        if verdict == "met":
            return Evidence("done", verdict)
        if verdict == "not met":
            return Evidence("failed", verdict)
        return Evidence("gap", verdict)

    def tests(self) -> Evidence:
        planned = self.planned_tests()
        last_records = [Ref(test.table, test.last) for test in planned if test.last]
        refs = tuple(dict.fromkeys(last_records))  # one record can cover several tags
        for tag in self.sif.tags:
            if self.assessment.operation.schedule.open_failure(tag):
                return Evidence("failed", f"{tag} failed its last test", refs)
        for test in planned:
            if test.state in ("overdue", "never tested", "start unknown", "no interval"):
                missed_due_date = test.due is not None
                what = f"{test.tag}, {test.name}" if test.device or test.kind == "extended" else test.tag
                return Evidence("failed" if missed_due_date else "gap", f"{what}: {test.state}", refs)
        due_dates = [test.due for test in planned if test.due]
        if not planned or len(due_dates) < len(planned):
            return Evidence("not due", "not in service", refs)
        return Evidence("done" if refs else "not due", f"next due {min(due_dates)}", refs)

    def planned_tests(self) -> list[PlannedTest]:
        plan = self.assessment.operation.plan
        planned = []
        for tag in self.sif.tags:
            planned += [plan[tag, kind] for kind in ("full", "partial", "extended") if (tag, kind) in plan]
            planned += replacements_of(self.assessment.operation.schedule, tag)
        return [task for task in planned if task.state != "not needed"]

    def modification(self) -> Evidence:
        refs = tuple(Ref("changes", change.id) for change in self.changes)
        if not refs:
            return Evidence("not due", "none recorded")
        for change in self.changes:
            if change.is_temporary_on(self.as_of):
                return Evidence("gap", f"{change.id} is not restored", refs)
            if change.status != "closed":
                return Evidence("gap", f"{change.id} is {change.status}", refs)
        return Evidence("done", counted(len(refs), "change"), refs)
