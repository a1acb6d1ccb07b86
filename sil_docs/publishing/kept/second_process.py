"""A second process that shares the rendering of a large site.

It reads and calculates the studies for itself, and renders pages into the cache from the last to the first. The build
goes from the first to the last, and finds them there. Nothing else passes between the two. If the second process
fails, or has read other files, the build finds nothing under its own keys and only takes longer.
"""

import gc
import multiprocessing
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date
from pathlib import Path
from threading import Thread

_SMALLEST_BYTES = 200_000  # of tables and YAML, as about 70 SIFs have. With less, a second process saves nothing.
_STUDY_FILES = (".csv", ".tsv", ".md", ".xlsx", ".yaml", ".yml")


@contextmanager
def second_process(path: Path, as_of: date | None, revision: str | None) -> Iterator[None]:
    """It runs for as long as the `with` block, where that is worth while."""
    process = None
    if _cores() > 1 and _is_large(path):
        with suppress(OSError):
            # "spawn" is the only method on Windows. Using it everywhere leaves one behaviour to test.
            spawn = multiprocessing.get_context("spawn")
            started = spawn.Process(target=_run, args=(path, as_of, revision, gc.get_threshold()), daemon=True)
            started.start()
            process = started
    try:
        yield
    finally:
        if process:
            process.terminate()


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _is_large(path: Path) -> bool:
    size = 0
    with suppress(OSError):
        for settings in path.rglob("study.yaml"):
            size += sum(file.stat().st_size for file in settings.parent.rglob("*") if file.suffix in _STUDY_FILES)
    return size >= _SMALLEST_BYTES


def _run(path: Path, as_of: date | None, revision: str | None, collecting: tuple[int, int, int]) -> None:
    gc.set_threshold(*collecting)
    Thread(target=_end_with_the_build, daemon=True).start()
    with suppress(Exception, KeyboardInterrupt):  # the build meets the same fault, and reports it
        render_from_the_end(path, as_of, revision)


def _end_with_the_build() -> None:
    """A build that is killed cannot end this process."""
    if build := multiprocessing.parent_process():
        build.join()
        os._exit(0)


def render_from_the_end(path: Path, as_of: date | None, revision: str | None) -> None:
    # Imported here, so that the build can start this process before its own long imports.
    from sil_docs.publishing.kept.pages import KeptPages
    from sil_docs.publishing.project import WorkingStudies, site_for

    # It is left to the build to keep the results for the next command.
    site = WorkingStudies(path, as_of).site() if revision is None else site_for(path, as_of=as_of, revision=revision)
    for study in reversed(site.studies):
        kept_pages = KeptPages(study)
        for page in reversed(study.pages.pages):
            if kept_pages.key(page):
                kept_pages.draft(page)
