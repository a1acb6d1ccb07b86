"""The commands `build` and `serve`."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from sil_docs.cli.options import STUDIES, AsOf, Studies, busy, day, progress, warn
from sil_docs.model.location import StudyError, UsageError

if TYPE_CHECKING:
    from sil_docs.publishing.site import Site
    from sil_docs.publishing.sources import Sources


def _sources(context: typer.Context, path: Path) -> "Sources":
    from sil_docs.publishing.sources import sources_at, sources_by_default

    sources = sources_at(path) if _is_given(context, "path") else sources_by_default(path)
    warn(sources.warnings)
    return sources


def _is_given(context: typer.Context, parameter: str) -> bool:
    source = context.get_parameter_source(parameter)
    return source is not None and source.name == "COMMANDLINE"


def _write(site: "Site", config: Path | None, output: Path) -> None:
    from sil_docs.publishing import mkdocs_build
    from sil_docs.publishing.output import staged
    from sil_docs.publishing.sources import refuse_output_among_inputs

    refuse_output_among_inputs(output, site, config)
    with staged(output) as stage:
        warnings = mkdocs_build.build(site, stage, config, lambda pages: progress(pages, "Pages"))
    warn(warnings)


def build(
    context: typer.Context,
    path: Studies = STUDIES,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where the site goes.")] = Path("site"),
    rev: Annotated[str | None, typer.Option(metavar="TAG", help="Build the studies as they were then.")] = None,
    downloads: Annotated[bool, typer.Option("--downloads", help="Add the PDF, Word and Excel files.")] = False,
    as_of: AsOf = None,
) -> None:
    """Write the site. Gaps in a study are published, not hidden."""
    from sil_docs.publishing.project import site_for
    from sil_docs.publishing.sources import about_site_dir

    sources = _sources(context, path)
    path = sources.studies
    if not _is_given(context, "output"):
        warn(about_site_dir(sources.config, output))
    with busy("Calculating"):
        site = site_for(path, as_of=day(as_of), revision=rev, progress=lambda commits: progress(commits, "History"))
    warn(site.warnings)
    if downloads:
        from sil_docs.publishing import documents

        for study in progress(site.studies, "Documents"):
            study.offer(documents.downloads(study))
    _write(site, sources.config, output)
    print(f"Wrote {output / 'index.html'}")


def serve(
    context: typer.Context,
    path: Studies = STUDIES,
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    as_of: AsOf = None,
) -> None:
    """Show the site in a browser, and rebuild it whenever a file is saved."""
    from sil_docs.publishing import mkdocs_build
    from sil_docs.publishing.project import site_for
    from sil_docs.publishing.sources import paths_to_watch

    sources = _sources(context, path)
    path = sources.studies
    with TemporaryDirectory(prefix="sil-docs-") as temporary:
        output = Path(temporary)

        def rebuild() -> None:
            try:
                _write(site_for(path, as_of=day(as_of)), sources.config, output)
                print("Rebuilt.", flush=True)
            except (StudyError, UsageError, OSError) as error:
                print(error, file=sys.stderr)
                print("The site still shows the last version that could be read.", file=sys.stderr, flush=True)

        site = site_for(path, as_of=day(as_of))
        warn(site.warnings)
        _write(site, sources.config, output)
        watched = paths_to_watch(path, site, sources.config)
        print(f"Serving on http://{host}:{port}/ - Ctrl+C stops it.", flush=True)
        mkdocs_build.serve(rebuild, output, watched, host, port)
