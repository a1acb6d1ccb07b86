"""What one reading of a project saw on the disk, so that `serve` can tell when its site is out of date.

Each thing is noted before it is read. So a save during the reading is not missed, and neither is a file or folder that
was missing or had a mistake.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from glob import glob
from pathlib import Path

from sil_docs.model.location import StudyError, UsageError
from sil_docs.reading.git import Repository
from sil_docs.reading.source import FolderSource, find_studies, repository_root

Look = Callable[[], object]


class Watched:
    def __init__(self) -> None:
        self._seen: dict[object, tuple[Look, object]] = {}  # by what was asked: how to ask again, and the answer

    def has_changed(self) -> bool:
        return any(_answer_to(look) != answer for look, answer in list(self._seen.values()))

    def note(self, function: Callable[..., object], *arguments: object) -> None:
        """What the function gives now."""
        if (function, arguments) not in self._seen:
            look = partial(function, *arguments)
            self._seen[function, arguments] = look, _answer_to(look)

    def find_studies(self, path: Path) -> list[FolderSource]:
        """As the function of that name. Whatever is read from these studies is noted, and so is their history."""
        self.note(find_studies, path)
        sources = find_studies(path)
        for source in sources:
            self.note(repository_root, source.path)
        for root in {root for source in sources if (root := repository_root(source.path))}:
            with suppress(UsageError), Repository(root) as repository:  # the pages say why git fails
                for place in repository.places_of_refs():
                    self.note(state_of_files, place)
        return [_WatchedSource(source.path, self) for source in sources]


@dataclass(frozen=True)
class _WatchedSource(FolderSource):
    watched: Watched

    def files(self) -> Sequence[str]:
        self.watched.note(_names_in, self.path)
        return super().files()

    def files_in(self, folder: str) -> Sequence[str]:
        self.watched.note(_names_in, self.path / folder)
        return super().files_in(folder)

    def read(self, path: str) -> bytes:
        self.watched.note(_state_of_file, self.path / path)
        return super().read(path)


def state_of_files(path: Path) -> dict[str, object]:
    """Of a file, or of each file below a folder. Unlike `Path.rglob`, `glob` follows a linked folder."""
    names = ["", *glob("**", root_dir=path, recursive=True)]  # noqa: PTH207
    return {name: _state_of_file(path / name) for name in names if (path / name).is_file()}


def _state_of_file(file: Path) -> object:
    """The last time is that of a change of its rights, or on Windows that of its creation."""
    status = file.stat()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _names_in(folder: Path) -> set[str]:
    return set(FolderSource(folder).files())


def _answer_to(look: Look) -> object:
    """A failure is an answer too. The reading meets the same one, and reports it."""
    try:
        return look()
    except (StudyError, UsageError, OSError, ValueError) as error:
        return str(error)
