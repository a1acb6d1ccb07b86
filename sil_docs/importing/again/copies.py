"""Before an import overwrites a file, it keeps a copy of it, unless git has one."""

from collections.abc import Iterable
from itertools import count
from pathlib import Path

from sil_docs.importing.again.kept import FOLDER
from sil_docs.model.location import StudyError, UsageError
from sil_docs.reading.git import Repository
from sil_docs.reading.source import shown

_COPIES = f"{FOLDER}/.copies"


def copies_of(paths: Iterable[str], folder: Path, lines: list[str]) -> dict[str, bytes]:
    """The files to write, by their paths in the study. `lines` gains where each overwritten file can be found."""
    number = next(number for number in count(1) if not (folder / _COPIES / str(number)).exists())
    copies = {}
    for path in paths:
        data = (folder / path).read_bytes()
        if _is_committed(folder, path, data):
            lines.append(f"{shown(folder / path)} as it was is in git's last commit")
        else:
            copy = f"{_COPIES}/{number}/{path}"
            copies[copy] = data
            lines.append(f"{shown(folder / copy)} (a copy of {path} as it was, which git does not have)")
    if copies:
        copies[f"{_COPIES}/.gitignore"] = b"*\n"
    return copies


def _is_committed(folder: Path, path: str, data: bytes) -> bool:
    try:
        with Repository(folder) as repository:
            head = repository.find("HEAD")
            item = repository.item(head, f"{repository.path_of(folder)}/{path}") if head else None
            committed = repository.read(item.oid, path) if item else None
    except (UsageError, StudyError, ValueError):
        return False
    return committed in (data, data.replace(b"\r\n", b"\n"))
