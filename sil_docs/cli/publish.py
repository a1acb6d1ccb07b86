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


def _write(site: "Site", path: Path, output: Path) -> None:
    from sil_docs.publishing import mkdocs_build
    from sil_docs.publishing.output import staged
    from sil_docs.publishing.project import beside
    from sil_docs.publishing.sources import refuse_output_among_inputs

    config = beside(path, "mkdocs.yml") or beside(path, "mkdocs.yaml")
    refuse_output_among_inputs(output, site, config)
    with staged(output) as stage:
        warnings = mkdocs_build.build(site, stage, config, lambda pages: progress(pages, "Pages"))
    warn(warnings)


def build(
    path: Studies = STUDIES,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Where the site goes.")] = Path("site"),
    rev: Annotated[str | None, typer.Option(metavar="TAG", help="Build the studies as they were then.")] = None,
    downloads: Annotated[bool, typer.Option("--downloads", help="Add the PDF, Word and Excel files.")] = False,
    as_of: AsOf = None,
) -> None:
    """Write the site. Gaps in a study are published, not hidden."""
    from sil_docs.publishing.project import site_for

    with busy("Calculating"):
        site = site_for(path, as_of=day(as_of), revision=rev, progress=lambda commits: progress(commits, "History"))
    warn(site.warnings)
    if downloads:
        from sil_docs.publishing import documents

        for study in progress(site.studies, "Documents"):
            study.offer(documents.downloads(study))
    _write(site, path, output)
    print(f"Wrote {output / 'index.html'}")


def serve(
    path: Studies = STUDIES,
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8000,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    as_of: AsOf = None,
) -> None:
    """Show the site in a browser, and rebuild it whenever a file is saved."""
    from sil_docs.publishing import mkdocs_build
    from sil_docs.publishing.project import site_for
    from sil_docs.publishing.sources import paths_to_watch

    with TemporaryDirectory(prefix="sil-docs-") as temporary:
        output = Path(temporary)

        def rebuild() -> None:
            try:
                _write(site_for(path, as_of=day(as_of)), path, output)
                print("Rebuilt.", flush=True)
            except (StudyError, UsageError, OSError) as error:
                print(error, file=sys.stderr)
                print("The site still shows the last version that could be read.", file=sys.stderr, flush=True)

        site = site_for(path, as_of=day(as_of))
        warn(site.warnings)
        _write(site, path, output)
        watched = paths_to_watch(path, site)
        print(f"Serving on http://{host}:{port}/ - Ctrl+C stops it.", flush=True)
        mkdocs_build.serve(rebuild, output, watched, host, port)
