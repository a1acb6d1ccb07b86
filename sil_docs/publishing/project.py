"""From a path to the reports of its studies, and the files beside them that shape the site."""

import posixpath
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date
from pathlib import Path

from sil_docs.assessment.assessment import Assessment, assess
from sil_docs.assessment.pooling import Pool
from sil_docs.change.approval_status import approval_statuses
from sil_docs.change.findings import about_drift, all_findings
from sil_docs.change.history import Histories, Progress, committed_trail, working_trail
from sil_docs.change.kept_fingerprints import KeptFingerprints
from sil_docs.change.last_run import LastRun
from sil_docs.change.trail import Trail
from sil_docs.checks.pinned_date import AS_OF_HIDES
from sil_docs.model.location import UsageError, quoted
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.site import Site
from sil_docs.reading.git import Repository
from sil_docs.reading.git_source import GitSource, sources_at
from sil_docs.reading.loader import load_sources
from sil_docs.reading.parsed_files import ParsedFiles
from sil_docs.reading.source import FolderSource, Source, empty_submodules, find_studies, repository_root


def beside(path: Path, name: str) -> Path | None:
    """The nearest `name` in the folder or above it, up to the top of the user's project."""
    start = path.resolve()
    if start.is_file():
        start = start.parent
    top = _top_of_project(start)
    for folder in (start, *start.parents):
        if folder.is_relative_to(top) and (folder / name).exists():
            return folder / name
    return None


def _top_of_project(folder: Path) -> Path:
    """The root of its repository. Without one, the folder above it, or else the one just outside `studies/`."""
    if root := repository_root(folder):
        return root
    if folder.parent.name == "studies":
        return folder.parent.parent
    return folder.parent


def site_for(path: Path, *, as_of: date | None = None, revision: str | None = None, progress: Progress = iter) -> Site:
    """With `revision`, the studies as they were then, judged as of that commit's date."""
    if revision is None:
        studies = WorkingStudies(path, as_of)
        site = studies.site(progress)
        studies.keep()
        return site
    return Site(_committed_reports(path, revision, as_of, progress), beside(path, "templates"))


def study_folders(path: Path, revision: str | None) -> dict[str, Path]:
    """By each study's id, its folder on disk. With `revision`, where that folder was then."""
    if revision is None:
        return {source.id: source.path for source in find_studies(path)}
    with Repository(path) as repository:
        sources = sources_at(repository, repository.commit(revision).oid, repository.path_of(path))
        return {source.id: repository.root / source.path for source in sources}


class WorkingStudies:
    """The studies as they are on disk. Asked again after a save, it keeps the work that the save leaves valid."""

    def __init__(self, path: Path, as_of: date | None) -> None:
        self._path = path
        self._as_of = as_of
        self._last_run = LastRun.of(path)
        self._histories = Histories(self._last_run.parse)
        self._fingerprints: dict[str, KeptFingerprints] = defaultdict(KeptFingerprints)  # by study

    def site(self, progress: Progress = iter, find: Callable[[Path], list[FolderSource]] = find_studies) -> Site:
        sources = find(self._path)
        not_checked_out = empty_submodules(self._path)
        assessments = self._last_run.assess(load_sources(sources, self._last_run.parse), self._as_of)
        folders = {source.id: source.path for source in sources}
        pool = Pool(assessments, lambda study, file: str((folders[study] / file).resolve()))
        reports = []
        for source, assessment in zip(sources, assessments, strict=True):
            study = assessment.written
            trail = working_trail(study, source.path, progress, assessment=assessment, histories=self._histories)
            trail = replace(trail, not_checked_out=not_checked_out)
            reports.append(_report(assessment, trail, pool, source, self._fingerprints[study.id]))
        return Site(reports, beside(self._path, "templates"))

    def keep(self) -> None:
        """For the next command."""
        self._last_run.keep(self._path)


def _committed_reports(path: Path, revision: str, as_of: date | None, progress: Progress) -> list[StudyReport]:
    with Repository(path) as repository:
        sources = sources_at(repository, repository.commit(revision).oid, repository.path_of(path))
        if not sources:
            raise UsageError(f"{path} holds no study at {quoted(revision)}")
        return reports_of_commit(sources, as_of, progress)


def reports_of_commit(sources: Sequence[GitSource], as_of: date | None, progress: Progress) -> list[StudyReport]:
    """The studies of one commit, as they were issued."""
    commit = sources[0].repository.commit(sources[0].commit)
    parse = ParsedFiles()
    studies = load_sources(sources, parse)
    assessments = [assess(study, as_of=as_of or study.settings.as_of or commit.committed) for study in studies]
    folders = {source.id: source.path for source in sources}
    pool = Pool(assessments, lambda study, file: posixpath.normpath(posixpath.join(folders[study], file)))
    reports = []
    for source, assessment in zip(sources, assessments, strict=True):
        trail = committed_trail(assessment.written, source, progress, assessment=assessment, parse=parse)
        report = _report(assessment, trail, pool, source)
        # Today is no part of a revision as it was issued.
        as_issued = [finding for finding in report.findings if finding.code != AS_OF_HIDES]
        reports.append(replace(report, findings=as_issued))
    return reports


def _report(
    assessment: Assessment, trail: Trail, pool: Pool, source: Source, kept: KeptFingerprints | None = None
) -> StudyReport:
    approvals = approval_statuses(assessment, kept)
    findings = all_findings(assessment, about_drift(assessment.written, trail.drift), trail.proofs, approvals)
    study = assessment.written
    typicals = [location.file for location in study.typicals.values()]
    files = frozenset([*source.files(), *study.settings.libraries.values(), *typicals])
    return StudyReport(assessment, findings, trail, pool, approvals, source, files)
