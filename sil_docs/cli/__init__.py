"""The commands. Each imports what it needs when it runs, so that `--help` answers at once."""

import gc
import io
import os
import sys
from collections.abc import Callable
from functools import cache

import typer

from sil_docs.cli import change, export, history, importing, init, publish, results, what_if
from sil_docs.model.location import StudyError, UsageError

app = typer.Typer(
    help="IEC 61511 studies as plain files: SIL verification, SRS, traceability and management of change.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    init.init,
    publish.build,
    publish.serve,
    results.check,
    results.calc,
    results.optimise,
    what_if.what_if,
    results.explain,
    change.diff,
    change.approve,
    history.history,
):
    app.command()(command)
app.command("import")(importing.import_file)
app.command()(export.export)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"sil-docs {version('sil-docs')}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(False, "--version", callback=_print_version, is_eager=True, help="Print the version."),
) -> None:
    pass


@cache
def _command() -> Callable[..., object]:
    """Made once, for a program that runs many commands."""
    return typer.main.get_command(app)


def run(arguments: list[str] | None = None) -> int:
    """The exit code: 1 for findings or a regression, 2 for input that cannot be used."""
    try:
        _command()(arguments, prog_name="sil-docs")
    except SystemExit as stop:
        return int(stop.code or 0)
    except StudyError as error:
        print(error, file=sys.stderr)
    except UsageError as error:
        print(f"sil-docs: {error}", file=sys.stderr)
    except OSError as error:
        print(f"sil-docs: {error.filename or 'error'}: {error.strerror or error}", file=sys.stderr)
    return 2


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a pipe on Windows would get the legacy code page
            stream.reconfigure(encoding="utf-8", errors="replace")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the arrays are too small to gain from threads
    gc.set_threshold(100_000, 20, 100)  # a study is many small objects that live to the end
    code = run()
    gc.freeze()  # or Python takes the study apart object by object before it exits, which can take seconds
    sys.exit(code)
