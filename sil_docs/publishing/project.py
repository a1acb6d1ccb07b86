"""From a path to the reports of its studies, and the files beside them that shape the site."""

from dataclasses import replace
from datetime import date
from pathlib import Path

from sil_docs.assessment.assessment import assess
from sil_docs.change.findings import all_findings
from sil_docs.change.history import Progress, committed_trail, working_trail
from sil_docs.change.trail import Trail
from sil_docs.checks.pinned_date import AS_OF_HIDES
from sil_docs.model.location import UsageError, quoted
from sil_docs.model.study import Study
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.site import Site
from sil_docs.reading.git import Repository
from sil_docs.reading.git_source import sources_at
from sil_docs.reading.loader import load_sources
from sil_docs.reading.source import empty_submodules, find_studies, repository_root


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
        reports = _working_reports(path, as_of, progress)
    else:
        reports = _committed_reports(path, revision, as_of, progress)
    return Site(reports, beside(path, "templates"))


def _working_reports(path: Path, as_of: date | None, progress: Progress) -> list[StudyReport]:
    sources = find_studies(path)
    not_checked_out = empty_submodules(path)
    reports = []
    for source, study in zip(sources, load_sources(sources), strict=True):
        trail = replace(working_trail(study, source.path, progress), not_checked_out=not_checked_out)
        reports.append(_report(study, as_of, trail))
    return reports


def _committed_reports(path: Path, revision: str, as_of: date | None, progress: Progress) -> list[StudyReport]:
    with Repository(path) as repository:
        commit = repository.commit(revision)
        sources = sources_at(repository, commit.oid, repository.path_of(path))
        if not sources:
            raise UsageError(f"{path} holds no study at {quoted(revision)}")
        reports = []
        for source, study in zip(sources, load_sources(sources), strict=True):
            day = as_of or study.settings.as_of or commit.committed
            report = _report(study, day, committed_trail(study, source, progress))
            # Today is no part of a revision as it was issued.
            as_issued = [finding for finding in report.findings if finding.code != AS_OF_HIDES]
            reports.append(replace(report, findings=as_issued))
    return reports


def _report(study: Study, as_of: date | None, trail: Trail) -> StudyReport:
    assessment = assess(study, as_of=as_of)
    return StudyReport(assessment, all_findings(assessment, proofs=trail.proofs), trail)
