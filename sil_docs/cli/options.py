"""Arguments that several commands take, and plain output."""

import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

import typer

from sil_docs.model.location import UsageError, one_line, quoted, suggest

if TYPE_CHECKING:
    from rich.console import Console

T = TypeVar("T")

STUDIES = Path("studies")


def _or_here(path: Path) -> Path:
    """Inside a study's own folder there is no `studies`, and that study is meant."""
    from sil_docs.reading.source import empty_submodules

    if path == STUDIES and not path.exists() and Path("study.yaml").is_file():
        path = Path()
    warn(empty_submodules(path))
    return path


def warn(sentences: Iterable[str]) -> None:
    """On standard error, each once."""
    for sentence in dict.fromkeys(sentences):
        print(one_line(f"sil-docs: warning: {sentence}"), file=sys.stderr)


def date_option(help: str) -> Any:
    return typer.Option(formats=["%Y-%m-%d"], metavar="YYYY-MM-DD", help=help)


Studies = Annotated[Path, typer.Argument(metavar="[PATH]", callback=_or_here, help="A study, or a folder of studies.")]
AsOf = Annotated[datetime | None, date_option("The date against which tests and expiries are judged.")]


def day(as_of: datetime | None) -> date | None:
    return as_of.date() if as_of else None


def print_json(**content: Any) -> None:
    """Prints one JSON object, with the number of its format first."""
    print(json.dumps({"format": 1, **content}, indent=2, allow_nan=False))


def no_such(what: str, name: str, place: Path, known: Iterable[str]) -> UsageError:
    """The error for a name that does not exist, with the nearest one that does."""
    return UsageError(one_line(f"{place} has no {what} {quoted(name)}. {suggest(name, known, ' ')}").strip())


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Never wrapped or cut to the terminal's width, so that a pipe gets every digit."""
    from rich.cells import cell_len

    table = [list(header)]
    for row in rows:
        table.append([one_line(cell) for cell in row])
    widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
    for cells in table:
        padded = [cell + " " * (width - cell_len(cell)) for cell, width in zip(cells, widths, strict=True)]
        print("  ".join(padded).rstrip())


@contextmanager
def busy(what: str) -> Iterator[None]:
    """A spinner on a terminal, for work that has no steps to count. A bar may run inside it."""
    if sys.stderr.isatty():
        with _console().status(what):
            yield
    else:
        yield


@cache
def _console() -> "Console":
    from rich.console import Console

    return Console(stderr=True)


def progress(items: Sequence[T], what: str) -> Iterable[T]:
    """A bar on a terminal, and nothing in a pipe."""
    if not sys.stderr.isatty():
        return items
    from rich.progress import track

    return track(items, what, console=_console(), transient=True)
