"""The progress of work that may take minutes, such as a large export."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count
from time import monotonic

from sil_docs.model.location import one_line

QUIET_SECONDS = 10  # a shorter run leaves nothing in a log


@contextmanager
def steps(total: int) -> Iterator[Callable[[str], None]]:
    """Gives a function to call as each step begins. It moves a bar on a terminal, and writes a line into a log."""
    numbers = count(1)
    if not sys.stderr.isatty():
        start = monotonic()

        def write_line(what: str) -> None:
            line = one_line(f"sil-docs: step {next(numbers)} of {total}: {what}")
            if monotonic() - start >= QUIET_SECONDS:
                print(line, file=sys.stderr, flush=True)

        yield write_line
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = BarColumn(), TaskProgressColumn(), TimeElapsedColumn(), TextColumn("{task.description}", markup=False)
    with Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=total)
        yield lambda what: bar.update(task, description=one_line(what), completed=next(numbers) - 1)
