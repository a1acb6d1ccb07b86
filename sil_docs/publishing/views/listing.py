"""The rows that several registers list."""

from collections.abc import Iterable
from typing import TypeVar

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.model.entry import Row
from sil_docs.model.inputs import Ref
from sil_docs.publishing.colours import ShownState
from sil_docs.publishing.paging import Listed
from sil_docs.publishing.report import StudyReport

_StudyRow = TypeVar("_StudyRow", bound=Row)


def listed_sif(assessed: SifAssessment, state: ShownState | None = None) -> Listed[SifAssessment]:
    return Listed(assessed, group=assessed.sif.unit, about=[Ref("sifs", assessed.sif.id)], state=state)


def sifs_by_unit(report: StudyReport) -> list[Listed[SifAssessment]]:
    return [listed_sif(assessed) for assessed in report.assessment.sifs.values()]


def sifs_with_verdicts(report: StudyReport) -> list[Listed[SifAssessment]]:
    return [listed_sif(assessed, assessed.verification.verdict) for assessed in report.assessment.sifs.values()]


def link_targets(kind: str, rows: Iterable[_StudyRow]) -> list[Listed[_StudyRow]]:
    """The rows of one of the study's tables, each as the place to which links to its id lead."""
    return [Listed(row, ref=Ref(kind, row.key)) for row in rows]
