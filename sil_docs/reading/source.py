"""Where a study's bytes come from."""

import os
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Protocol

from sil_docs.model.location import Location, StudyError
from sil_docs.reading import layout, limits

# A study may be the root of its repository, beside the built site and a virtual environment.
NOT_STUDY_FOLDERS = frozenset({"site", "public", "templates", "docs", "node_modules", "venv", "schemas"})
_SUBMODULE_PATH = re.compile(r'^\s*path\s*=\s*"?(.+?)"?\s*$', re.MULTILINE)  # a line of .gitmodules


class NoSuchFile(StudyError):
    """The path leads to no file."""


class Source(Protocol):
    """One study folder. Paths are relative to it, with forward slashes, and may start with `../`."""

    @property
    def id(self) -> str: ...

    @property
    def folder(self) -> str:
        """The folder as the user would type it."""

    def files(self) -> Sequence[str]: ...

    def files_in(self, folder: str) -> Sequence[str]:
        """Those of a library's folder, by their paths in it. There are none where it is no folder."""

    def read(self, path: str) -> bytes:
        """Raises StudyError where the file is missing, too large or out of bounds."""

    def is_linked(self, path: str) -> bool:
        """Whether the path leads through a symbolic link."""


def check_size(path: str, size: int) -> None:
    if size > limits.FILE_BYTES:
        raise StudyError.at(
            Location(path),
            f"the file is larger than the limit of {limits.FILE_BYTES >> 20} MB",
            "Split a table into a folder of smaller files.",
        )


def repository_root(folder: Path) -> Path | None:
    folder = folder.resolve()
    for parent in (folder, *folder.parents):
        if (parent / ".git").exists():
            return parent
    return None


def empty_submodules(path: Path) -> list[str]:
    """A sentence on each submodule at or below `path` that is not checked out, and so may hide a study or a table."""
    root = repository_root(path)
    if root is None or not (root / ".gitmodules").is_file():
        return []
    sentences = []
    for name in _SUBMODULE_PATH.findall((root / ".gitmodules").read_text(encoding="utf-8", errors="replace")):
        folder = root / name
        if folder.is_relative_to(path.resolve()) and folder.is_dir() and not any(folder.iterdir()):
            remedy = "Run `git submodule update --init --recursive`."
            sentences.append(f"The submodule {name} is not checked out, so nothing in it is read. {remedy}")
    return sentences


def shown(path: Path) -> str:
    """A path for a message: relative where it lies under the working folder."""
    absolute = Path(os.path.normpath(path.absolute()))
    if absolute.is_relative_to(Path.cwd()):
        return absolute.relative_to(Path.cwd()).as_posix()
    return path.as_posix()


@dataclass(frozen=True)
class FolderSource:
    """A `Source` that reads from the disk."""

    path: Path

    @property
    def id(self) -> str:
        return self.path.resolve().name

    @property
    def folder(self) -> str:
        return shown(self.path)

    @cached_property
    def _resolved(self) -> Path:
        return self.path.resolve()

    def files(self) -> Sequence[str]:
        """A folder that links lead to is listed once, and again under each folder that a study reads from."""
        paths: list[str] = []
        seen: set[Path] = set()
        seen_under: dict[str, set[Path]] = defaultdict(lambda: {self._resolved})

        def refuse(error: OSError) -> None:
            where = Path(error.filename).relative_to(self.path).as_posix()
            raise StudyError.at(Location(where), f"the folder cannot be read: {error.strerror}", "Check its rights.")

        for parent, folders, names in os.walk(self.path, onerror=refuse, followlinks=True):
            here = Path(parent)
            parts = here.relative_to(self.path).parts
            real = here.resolve()
            listed_before = seen_under[parts[0]] if parts and layout.is_read_from(parts[0]) else seen
            if real in listed_before:
                folders.clear()
                continue
            listed_before.add(real)
            seen.add(real)
            skipped = NOT_STUDY_FOLDERS if here == self.path else ()
            folders[:] = sorted(name for name in folders if not name.startswith(".") and name not in skipped)
            prefix = "".join(f"{part}/" for part in parts)
            paths += (prefix + name for name in names)
        return paths

    def files_in(self, folder: str) -> Sequence[str]:
        return FolderSource(self.path / folder).files() if (self.path / folder).is_dir() else []

    def is_linked(self, path: str) -> bool:
        file = self._resolved / path
        return Path(os.path.realpath(file)) != Path(os.path.normpath(file))

    def read(self, path: str) -> bytes:
        file = self.path / path
        try:
            if not Path(os.path.realpath(file)).is_relative_to(self._resolved):
                root = repository_root(self.path)
                if root and not file.resolve().is_relative_to(root):
                    raise StudyError.at(
                        Location(path),
                        "the file lies outside the git repository",
                        "Move it into the repository, so that its changes are part of the audit trail.",
                    )
            if not file.is_file():
                submodules = empty_submodules(repository_root(self.path) or self.path)
                raise NoSuchFile.at(Location(path), "there is no such file", " ".join(["Check the path.", *submodules]))
            check_size(path, file.stat().st_size)
            return file.read_bytes()
        except (OSError, ValueError) as error:
            raise StudyError.at(
                Location(path), f"the file cannot be read: {error}", "Close it in other programs, and check its rights."
            ) from None


def find_studies(path: Path) -> list[FolderSource]:
    """The study at `path`, or those in the folders below it."""
    if path.name == "study.yaml" and path.is_file():
        path = path.parent
    if not path.is_dir():
        raise StudyError.at(
            Location(shown(path)), "there is no such folder", "Give a study's folder, or a folder of studies."
        )
    if studies := _studies_in(path, limits.STUDY_DEPTH):
        return studies
    raise StudyError.at(
        Location(shown(path)),
        "no study.yaml is in this folder or in those below it",
        "A study is a folder that holds study.yaml. `sil-docs init DIR` starts one.",
    )


def _studies_in(path: Path, depth: int) -> list[FolderSource]:
    if (path / "study.yaml").is_file():
        return [FolderSource(path)]
    if depth == 0:
        return []
    studies = []
    for folder in sorted(path.iterdir(), key=lambda folder: folder.name):  # Windows sorts paths without their case
        if folder.is_dir() and not folder.name.startswith("."):
            studies += _studies_in(folder, depth - 1)
    return studies
