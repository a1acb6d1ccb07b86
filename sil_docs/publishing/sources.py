"""The folders that a build reads: its output stays out of them, and `serve` watches them."""

from pathlib import Path

from sil_docs.model.location import UsageError
from sil_docs.publishing.project import beside
from sil_docs.publishing.site import Site
from sil_docs.reading.layout import FOLDERS


def refuse_output_among_inputs(output: Path, site: Site, config: Path | None) -> None:
    """`config` is the user's mkdocs.yml, beside which their own pages lie."""
    inputs = [config.parent / "docs"] if config else []
    for report in site.reports:
        inputs.extend(Path(report.assessment.study.folder) / name for name in FOLDERS)
    for folder in inputs:
        if output.resolve().is_relative_to(folder.resolve()):
            raise UsageError(f"{output} lies in {folder}, which the build reads; give another folder")


def paths_to_watch(path: Path, site: Site) -> set[Path]:
    """The studies at `path`, the libraries and logos that they link, and the user's templates, pages and settings."""
    watched = {path}
    for name in ("templates", "docs", "mkdocs.yml"):
        if own := beside(path, name):
            watched.add(own)
    for report in site.reports:
        study = report.assessment.study
        for library in study.settings.libraries.values():
            watched.add((Path(study.folder) / library).resolve().parent)
        if study.logo and study.logo.digest:
            watched.add((Path(study.folder) / study.logo.path).resolve().parent)
    return watched
