"""A change under review: what follows from it, the MOC records that cover it, and what is wrong with it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from sil_docs.assessment.assessment import Assessment, assess
from sil_docs.change.approval_status import approval_statuses
from sil_docs.change.assessor import Assessor
from sil_docs.change.basis import Basis
from sil_docs.change.cover import Cover
from sil_docs.change.diff import Difference, compare
from sil_docs.change.evidence import evidence_findings
from sil_docs.change.findings import all_findings
from sil_docs.change.kept_fingerprints import KeptFingerprints
from sil_docs.change.last_run import LastRun
from sil_docs.change.plant_changes import PlantChanges
from sil_docs.change.record_uses import RecordUses
from sil_docs.change.sides import Sides, open_sides
from sil_docs.checks import Finding
from sil_docs.checks.change import MOC_UNKNOWN
from sil_docs.model.location import Location, quoted
from sil_docs.model.moc import MocRecord
from sil_docs.reading.parsed_files import ParsedFiles


@dataclass(frozen=True)
class StudyReview:
    difference: Difference
    covering: Mapping[str, list[str]]  # by each affected SIF, the records that cover its change
    findings: Sequence[Finding]  # about the change itself
    records: Sequence[MocRecord]  # that the change adds, edits or names, whether they cover it or not


@dataclass(frozen=True)
class Side:
    name: str
    place: Path | str  # a folder, or the id of a commit


@dataclass(frozen=True)
class Review:
    studies: Sequence[StudyReview]
    notes: Sequence[str]  # what a reader must know about the base
    base: Side
    head: Side

    @property
    def differences(self) -> list[Difference]:
        return [study.difference for study in self.studies]

    @property
    def has_regression(self) -> bool:
        return any(impact.is_regression for difference in self.differences for impact in difference.impacts)


def review(
    path: Path, base: str, head: str | None = None, as_of: date | None = None, last_run: LastRun | None = None
) -> Review:
    """`base` and `head` are folders or revisions. Without `head`, it is the working tree at `path`."""
    last_run = last_run or LastRun.of(path)
    parse = last_run.parse
    with open_sides(path, base, head, parse) as sides:
        studies = []
        for pair in sides.pairs:
            assessor = Assessor()
            assessor.in_hand = last_run.assessments.get(next(study.id for study in pair if study))
            old, new = (Basis(study, assessor=assessor) if study else None for study in pair)
            studies.append(_reviewed(compare(old, new, as_of=as_of), sides, parse))
        older, newer = _names(base, head, sides)
        return Review(studies, sides.notes, Side(older, sides.base), Side(newer, sides.head))


def _names(base: str, head: str | None, sides: Sides) -> tuple[str, str]:
    """What a reader who does not know git calls the two sides."""
    older = f"the folder {base}"
    if not isinstance(sides.base, Path):
        revision, from_fork, other = base.partition("...")
        older = f"the last commit shared with {revision}" if from_fork else revision
        head = head if other in ("", "HEAD") else other
    if head is None:
        return older, "the working files"
    return older, f"the folder {head}" if isinstance(sides.head, Path) else head


def _reviewed(difference: Difference, sides: Sides, parse: ParsedFiles) -> StudyReview:
    before = difference.before
    source = sides.base_sources.get(before.written.folder) if before else None
    uses = RecordUses(source, before, parse) if source and before else None
    cover = Cover(difference, sides.trailers, uses)
    findings = [*cover.findings(), *_unknown_records(difference, sides)]
    if before and difference.changes:
        findings += evidence_findings(before.written, difference.new)
        if difference.after:
            findings += PlantChanges(before, difference.after, cover).findings()
    covering = {impact.sif: cover.covering(impact) for impact in difference.impacts}
    return StudyReview(difference, covering, findings, cover.named)


def _unknown_records(difference: Difference, sides: Sides) -> Iterator[Finding]:
    """The trailers that name no record of any study."""
    if not difference.impacts:
        return
    known = {key for pair in sides.pairs for study in pair if study for key in study.changes}
    for name in sides.trailers:
        if name not in known:
            message = f"A commit names the MOC record {quoted(name)}, which does not exist."
            yield Finding(MOC_UNKNOWN, difference.study.id, name, Location("study.yaml"), message)


def findings_changed(difference: Difference) -> tuple[list[Finding], list[Finding]]:
    """Those that came, and those that went."""
    older = difference.before
    newer = difference.after
    kept = KeptFingerprints()
    before = _open_findings(older, kept)
    if older and newer:  # the checks have verified every SIF by now, and most of them are the same in both versions
        newer = assess(newer.written, as_of=newer.as_of, earlier=older)
    after = _open_findings(newer, kept)
    came = [finding for key, finding in after.items() if key not in before]
    went = [finding for key, finding in before.items() if key not in after]
    return came, went


def _open_findings(assessment: Assessment | None, kept: KeptFingerprints) -> dict[tuple[str, str], Finding]:
    findings = all_findings(assessment, statuses=approval_statuses(assessment, kept)) if assessment else []
    return {(finding.code, finding.subject): finding for finding in findings if not finding.waiver}
