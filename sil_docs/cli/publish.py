"""The commands `build` and `serve`."""

import errno
import sys
from contextlib import nullcontext
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from sil_docs.cli.export import offered_documents
from sil_docs.cli.options import STUDIES, AsOf, Studies, busy, day, progress, warn
from sil_docs.model.location import UsageError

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


def build(
    context: typer.Context,
    path: Studies = STUDIES,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where the site goes.")] = Path("site"),
    rev: Annotated[str | None, typer.Option(metavar="TAG", help="Build the studies as they were then.")] = None,
    downloads: Annotated[bool, typer.Option("--downloads", help="Add the PDF, Word and Excel files.")] = False,
    as_of: AsOf = None,
) -> None:
    """Write the site. Gaps in a study are published, not hidden."""
    from sil_docs.publishing.kept.second_process import second_process
    from sil_docs.publishing.sources import about_site_dir

    sources = _sources(context, path)
    if not _is_given(context, "output"):
        warn(about_site_dir(sources.config, output))
    # With downloads, the documents take most of the time, and the memory.
    with nullcontext() if downloads else second_process(sources.studies, day(as_of), rev):
        _write(_calculated(sources.studies, day(as_of), rev), sources.config, output, downloads)
    print(f"Wrote {output / 'index.html'}")


def _calculated(path: Path, as_of: date | None, revision: str | None) -> "Site":
    from sil_docs.publishing.project import site_for

    with busy("Calculating"):
        site = site_for(path, as_of=as_of, revision=revision, progress=lambda commits: progress(commits, "History"))
    warn(site.warnings)
    return site


def _write(site: "Site", config: Path | None, output: Path, downloads: bool) -> None:
    from sil_docs.publishing import mkdocs_build
    from sil_docs.publishing.output import staged
    from sil_docs.publishing.sources import refuse_output_among_inputs

    refuse_output_among_inputs(output, site, config)
    with offered_documents(site) if downloads else nullcontext(), staged(output) as stage:
        warnings = mkdocs_build.build(site, stage, config, lambda pages: progress(pages, "Pages"))
    warn(warnings)


def serve(
    context: typer.Context,
    path: Studies = STUDIES,
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    as_of: AsOf = None,
) -> None:
    """Show the site in a browser, and rebuild it whenever a file is saved."""
    from sil_docs.publishing.for_mkdocs import server
    from sil_docs.publishing.preview import Preview

    sources = _sources(context, path)
    with TemporaryDirectory(prefix="sil-docs-", ignore_cleanup_errors=True) as scratch:
        with busy("Calculating"):
            preview = Preview(sources, day(as_of), Path(scratch), warn=warn, tell_mistake=_tell_mistake)
        print(f"Serving on http://{host}:{port}/ - Ctrl+C stops it.", flush=True)
        try:
            server.serve(preview, host, port, _tell_saved)
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise
            raise UsageError(f"nothing is served, because port {port} is in use; choose another with --port") from None


def _tell_mistake(error: Exception) -> None:
    print(error, file=sys.stderr, flush=True)


def _tell_saved(is_read: bool) -> None:
    if is_read:
        print("Rebuilt.", flush=True)
    else:
        print("The site still shows the last version that could be read.", file=sys.stderr, flush=True)
