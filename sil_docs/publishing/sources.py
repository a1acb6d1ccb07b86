"""What a build reads: the studies and the mkdocs.yml. Its output stays out of them, and `serve` watches them."""

import os
from dataclasses import dataclass
from pathlib import Path

from sil_docs.model.location import UsageError
from sil_docs.publishing.for_mkdocs.overrides import not_followed
from sil_docs.publishing.for_mkdocs.settings import read_settings
from sil_docs.publishing.project import beside
from sil_docs.publishing.site import Site
from sil_docs.reading.layout import FOLDERS
from sil_docs.reading.source import shown


@dataclass(frozen=True)
class Sources:
    studies: Path
    config: Path | None  # the user's mkdocs.yml
    warnings: tuple[str, ...] = ()
    usual: Path | None = None  # where the command names no studies, those that the other commands would read


def sources_at(path: Path) -> Sources:
    """For a command that names the studies."""
    names = ("mkdocs.yml", "mkdocs.yaml")
    configs = [file for name in names if (file := beside(path, name))]
    nearest = max(configs, key=lambda file: len(file.parts), default=None)
    return Sources(path, nearest)


def sources_by_default(usual: Path) -> Sources:
    """For a command that names none. `usual` is what the other commands would read."""
    sources = sources_at(usual)
    settings = read_settings(sources.config)
    chosen = settings.path(settings.own_options.get("studies"))
    if sources.config is None or chosen is None or chosen.resolve() == usual.resolve():
        return Sources(usual, sources.config, usual=usual)
    if usual.exists() and sources.config.parent != Path.cwd().resolve():
        return sources  # the user stands in one part of the project, and means the studies there
    studies = Path(shown(Path(os.path.normpath(chosen))))
    if not usual.exists():
        return Sources(studies, sources.config, usual=usual)
    warning = (
        f"The site shows {studies}, as mkdocs.yml says, and not {usual}."
        f" Give that path to check, diff and the other commands, which do not read mkdocs.yml."
    )
    return Sources(studies, sources.config, (warning,), usual)


def refuse_other_studies(sources: Sources) -> None:
    """`serve` keeps the studies that it began with, and must not pass them off as those that mkdocs.yml now names."""
    if sources.usual and (named := sources_by_default(sources.usual).studies) != sources.studies:
        raise UsageError(f"mkdocs.yml now asks for the studies in {named}; stop `sil-docs serve` and start it again")


def about_site_dir(config: Path | None, output: Path) -> list[str]:
    """A warning if `site_dir` names another folder. Pipelines rely on where the command writes, so that stays."""
    settings = read_settings(config)
    site_dir = settings.path(settings.values.get("site_dir"))
    if site_dir is None or site_dir.resolve() == output.resolve():
        return []
    return [not_followed("site_dir", f"sil-docs build writes to {output} unless you add --output {shown(site_dir)}")]


def refuse_output_among_inputs(output: Path, site: Site, config: Path | None) -> None:
    """`config` is the user's mkdocs.yml, beside which their own pages lie."""
    settings = read_settings(config)
    inputs = [folder for folder in (settings.docs_folder, settings.theme_folder) if folder]
    for report in site.reports:
        inputs.extend(Path(report.assessment.study.folder) / name for name in FOLDERS)
    for folder in inputs:
        if output.resolve().is_relative_to(folder.resolve()):
            raise UsageError(f"{output} lies in {folder}, which the build reads; give another folder")


def read_for_the_theme(sources: Sources) -> set[Path]:
    """The user's templates, pages and settings."""
    settings = read_settings(sources.config)
    paths = [beside(sources.studies, "templates"), *settings.files_read, settings.docs_folder, settings.theme_folder]
    for key in ("hooks", "watch"):
        paths += [settings.path(written) for written in settings.values.get(key) or ()]
    return {path for path in paths if path and path.exists()}
