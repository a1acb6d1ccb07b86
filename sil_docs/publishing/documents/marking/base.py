"""The version of each study that its documents are marked against."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import NamedTuple

from sil_docs.change.basis import Basis
from sil_docs.change.diff import Difference, compare
from sil_docs.change.history import Progress
from sil_docs.change.sides import Sides, open_sides
from sil_docs.model.display import listed
from sil_docs.model.location import UsageError, one_line, quoted
from sil_docs.publishing.documents.marking.records import StepsByPlace, steps_by_place
from sil_docs.publishing.project import beside, reports_of_commit, site_for, study_folders
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.site import Site, StudySite


@dataclass(frozen=True)
class Base:
    site: StudySite  # the study as it was
    name: str  # as in "revision C (commit 1a2b3c4d5e)"
    difference: Difference
    steps: StepsByPlace | None  # None: no commits lead from it to the present version
    notes: Sequence[str]  # what a reader must know about it


class MarkedSite(NamedTuple):
    site: Site
    folders: dict[str, Path]  # by the id of each study
    bases: Mapping[str, Base]
    warnings: Sequence[str]


def marked_site(path: Path, base: str, revision: str | None, as_of: date | None, progress: Progress) -> MarkedSite:
    """`base` is a revision or a folder, as for a review. Each side is what an export of that side alone would hold."""
    if revision is not None and base.partition("...")[2] not in ("", "HEAD"):
        raise UsageError(f"{quoted(base)} names the revision to export, and so does --rev; leave one of them out")
    with open_sides(path, base, revision) as sides:
        if lacking := [new.id for old, new in sides.pairs if new and old is None]:
            raise UsageError(
                f"{quoted(base)} does not hold the study {listed(lacking)}, so there is nothing to mark it against; "
                "export a new study without --base"
            )
        if isinstance(sides.head, str):
            revision = sides.head
        elif revision is None:
            path = sides.head
        site = site_for(path, as_of=as_of, revision=revision, progress=progress)
        folders = study_folders(path, revision)
        earlier = Site(_base_reports(sides, as_of, progress), beside(path, "templates"))
        by_id = {study.report.study.id: study for study in earlier.studies}
        old_sites = {new.id: by_id[old.id] for old, new in sides.pairs if old and new}
        bases = {}
        for report in site.reports:
            bases[report.study.id] = _base(old_sites[report.study.id], report, sides, folders[report.study.id])
    gone = [old.id for old, new in sides.pairs if old and new is None]
    warnings = [f"The study {name} was deleted since {base}, and no document shows that." for name in gone]
    return MarkedSite(site, folders, bases, [*sides.notes, *warnings])


def _base_reports(sides: Sides, as_of: date | None, progress: Progress) -> Sequence[StudyReport]:
    if isinstance(sides.base, Path):
        return site_for(sides.base, as_of=as_of, progress=progress).reports
    sources = [replace(source, commit=sides.base) for source in sides.base_sources.values()]
    return reports_of_commit(sources, as_of, progress)


def _base(old_site: StudySite, report: StudyReport, sides: Sides, folder: Path) -> Base:
    old = old_site.report.assessment
    new = report.assessment
    present = Basis(new.written, new)
    # On one day, so that the difference holds only what the edits did.
    difference = compare(Basis(old.written, old), present, as_of=new.as_of)
    steps = None
    if isinstance(sides.base, Path):
        source = f"folder {sides.base.resolve().name}"
    else:
        source = f"commit {sides.base[:10]}"
        steps = steps_by_place(present, report.trail, sides.base, folder)
    revision = old.study.settings.revision
    name = f"revision {revision} ({source})" if revision else source
    return Base(old_site, one_line(name), difference, steps, sides.notes)
