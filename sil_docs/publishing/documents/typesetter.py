"""Has Typst set a template. A study's text reaches it as JSON, never as markup."""

import pickle
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from sil_docs.model.location import Location, StudyError, UsageError
from sil_docs.publishing.documents import typst_process
from sil_docs.publishing.documents.fonts import first_without_font, font_sets, no_font_error, text_without_font
from sil_docs.publishing.rendering import Templates
from sil_docs.reading.source import shown

DOCUMENT = "document.typ"
EQUATIONS = "equations.typ"
_PROCESSES = 2  # at a time. Each takes memory, so a machine with more cores gets no more
_MOST_WAITING = 12  # jobs
_LARGEST_IN_THIS_PROCESS = 500_000  # characters of JSON


class Typeset(NamedTuple):
    files: list[bytes]  # one PDF, or a PNG for each page
    notes: list[Any]  # the values to which the template gave the label that was asked for


class Typesetter:
    """Made by `typesetter`."""

    def __init__(self, templates: Templates, file: Path, threads: ThreadPoolExecutor) -> None:
        self.templates = templates
        self._file = file
        self._threads = threads  # each waits for one process
        self._started: list[Future[Typeset]] = []

    def start(self, data: str, label: str = "", *, as_pictures: bool = False) -> Future[Typeset]:
        """As `set`, while the caller goes on. It first waits if many jobs are waiting, since each holds its text.

        The error of an earlier job is raised here, so that no more work is done in vain.
        """
        while self._started and (self._started[0].done() or len(self._started) >= _MOST_WAITING):
            self._started.pop(0).result()
        self._started.append(self._threads.submit(self.set, data, label, as_pictures=as_pictures, apart=True))
        return self._started[-1]

    def set(self, data: str, label: str = "", *, as_pictures: bool = False, apart: bool = False) -> Typeset:
        """`data` is JSON. With `apart`, even a small job gets a process of its own."""
        job: dict[str, Any] = {"file": str(self._file), "root": str(self._file.parent), "data": data}
        job |= {"label": label, "as_pictures": as_pictures}
        run = _in_own_process if apart or len(data) > _LARGEST_IN_THIS_PROCESS else typst_process.run_typst
        lacking: str | None = None
        for fonts in font_sets(self.templates):
            answer = run(job | {"fonts": fonts})
            if "files" in answer:
                return Typeset(answer["files"], answer["notes"])
            lacking = text_without_font(answer["message"])
            if lacking is None:
                raise self._template_fault(answer["message"], answer["diagnostic"])
        raise no_font_error(lacking or first_without_font(data, fonts), data)

    def _template_fault(self, message: str, diagnostic: str) -> StudyError:
        name = EQUATIONS if f"{EQUATIONS}:" in diagnostic else self._file.name
        line = re.search(rf"{re.escape(name)}:(\d+)", diagnostic)  # as in document.typ:12
        where = Location(shown(self.templates.file(f"documents/{name}")), int(line[1]) if line else 1)
        hint = "Compare it with the shipped template of that name."
        return StudyError.at(where, f"Typst failed: {' '.join(message.split())}", hint)


@contextmanager
def typesetter(templates: Templates, name: str) -> Iterator[Typesetter]:
    """For the template of that name. After an error, the jobs that have not begun are dropped."""
    with ExitStack() as stack:
        file = templates.file(f"documents/{name}")
        if name == DOCUMENT:
            file = stack.enter_context(_with_equations(templates)) / name
        threads = ThreadPoolExecutor(_PROCESSES)
        stack.callback(threads.shutdown, cancel_futures=True)
        yield Typesetter(templates, file, threads)


@contextmanager
def _with_equations(templates: Templates) -> Iterator[Path]:
    """Typst imports from one folder only, and a user may have a copy of just one of the two files."""
    files = [templates.file(f"documents/{name}") for name in (DOCUMENT, EQUATIONS)]
    if files[0].parent == files[1].parent:
        yield files[0].parent
        return
    with TemporaryDirectory() as folder:
        shutil.copytree(templates.folders[0] / "documents", folder, dirs_exist_ok=True, copy_function=shutil.copyfile)
        for file in files:
            shutil.copyfile(file, Path(folder, file.name))
        yield Path(folder)


def _in_own_process(job: dict[str, Any]) -> dict[str, Any]:
    command = [sys.executable, "-P", typst_process.__file__]  # -P: its neighbours are not to hide other modules
    done = subprocess.run(command, input=pickle.dumps(job), capture_output=True, check=False)
    if done.returncode != 0:
        last_lines = done.stderr.decode(errors="replace").strip().splitlines()[-1:]
        reason = "".join(last_lines) or f"exit code {done.returncode}"
        raise UsageError(f"Typst stopped before it had set the pages ({reason}); the computer may be short of memory")
    answer: dict[str, Any] = pickle.loads(done.stdout)
    return answer
