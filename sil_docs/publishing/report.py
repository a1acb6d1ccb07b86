"""Everything that is published about one study, and the counts that several pages and documents share."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.indicators import Indicators, indicators_of
from sil_docs.assessment.lapses import Lapses
from sil_docs.assessment.pooling import Pool
from sil_docs.assessment.registers import CauseAndEffects, causes
from sil_docs.assessment.site_experience import SiteExperience
from sil_docs.assessment.verification import Verdict
from sil_docs.change.approval_status import ApprovalStatus
from sil_docs.change.trail import Trail
from sil_docs.checks import Finding
from sil_docs.checks.registry import Severity
from sil_docs.model.study import Study
from sil_docs.publishing.standing.members import Standing, standing_of
from sil_docs.publishing.standing.tallies import VERDICTS
from sil_docs.publishing.units import Units
from sil_docs.reading.source import Source


@dataclass(frozen=True)
class StudyReport:
    assessment: Assessment
    findings: Sequence[Finding]
    trail: Trail
    pool: Pool  # the records of all the studies that are published together
    approvals: Mapping[str, ApprovalStatus]  # per SIF that has one
    source: Source | None = None  # where the study was read from
    files: frozenset[str] = frozenset()  # of the study and its libraries, as its locations name them

    @property
    def study(self) -> Study:
        return self.assessment.study

    @cached_property
    def sifs_by_verdict(self) -> Mapping[Verdict, list[SifAssessment]]:
        """The worst verdict comes first."""
        sifs: dict[Verdict, list[SifAssessment]] = {verdict: [] for verdict in VERDICTS}
        for assessed in self.assessment.sifs.values():
            sifs[assessed.verification.verdict].append(assessed)
        return sifs

    @cached_property
    def verdicts(self) -> Mapping[Verdict, int]:
        """How many SIFs have each verdict."""
        return {verdict: len(sifs) for verdict, sifs in self.sifs_by_verdict.items()}

    @cached_property
    def open_findings(self) -> Mapping[Severity, int]:
        """How many errors and warnings have no waiver."""
        return {"error": _count_open(self.findings, "error"), "warning": _count_open(self.findings, "warning")}

    @cached_property
    def causes(self) -> list[CauseAndEffects]:
        return causes(self.study)

    @cached_property
    def units(self) -> Units:
        return Units(self.assessment)

    @cached_property
    def site_experience(self) -> SiteExperience:
        return SiteExperience(self.assessment, self.pool)

    @cached_property
    def lapses(self) -> Lapses:
        return Lapses(self.assessment)

    @cached_property
    def indicators(self) -> Indicators:
        return indicators_of(self.assessment)

    @cached_property
    def standing(self) -> Standing:
        return standing_of(self.assessment, self.lapses, self.approvals, self.findings)

    def findings_of(self, sif: str) -> Sequence[Finding]:
        """The findings that are about this SIF, or that bear on it."""
        return self._findings_by_id.get(sif, ())

    def errors_of(self, sif: str) -> int:
        """How many of this SIF's errors have no waiver."""
        return _count_open(self.findings_of(sif), "error")

    @cached_property
    def _findings_by_id(self) -> Mapping[str, list[Finding]]:
        by_id = defaultdict(list)
        for finding in self.findings:
            for key in {finding.subject, *finding.sifs}:
                by_id[key].append(finding)
        return dict(by_id)


def _count_open(findings: Sequence[Finding], severity: Severity) -> int:
    return len([finding for finding in findings if finding.severity == severity and not finding.waiver])
