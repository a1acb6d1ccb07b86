"""From a path to the reports of its studies, and the files beside them that shape the site."""

from datetime import date
from pathlib import Path

from sil_docs.assessment.assessment import assess
from sil_docs.checks import check
from sil_docs.publishing.site import Report, Site
from sil_docs.reading.loader import load_path
from sil_docs.reading.source import repository_root


def beside(path: Path, name: str) -> Path | None:
    """The nearest `name` in the folder or above it: up to its repository's root, or else just outside `studies/`."""
    folder = path.resolve()
    folder = folder.parent if folder.is_file() else folder
    root = repository_root(folder) or (folder.parent.parent if folder.parent.name == "studies" else folder.parent)
    folders = (parent for parent in (folder, *folder.parents) if parent.is_relative_to(root))
    return next((parent / name for parent in folders if (parent / name).exists()), None)


def site_for(path: Path, *, as_of: date | None = None) -> Site:
    assessments = [assess(study, as_of=as_of) for study in load_path(path)]
    return Site([Report(assessment, check(assessment)) for assessment in assessments], beside(path, "templates"))
