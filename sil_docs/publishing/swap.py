"""Exchanges the old files of an output folder for new ones, so that the two are never there together.

The output folder itself is never renamed: it may be a share, have rights of its own, or hold the user's files. First
all old files leave it, and then all new ones arrive. A journal says which half is under way, so that `undo` can bring
back the old files after an error, and also after the process was killed.
"""

import json
import os
from collections.abc import Set
from contextlib import suppress
from pathlib import Path

from sil_docs.model.location import UsageError
from sil_docs.publishing.disk import entries_of, every_file, flush, is_held, patiently

MANIFEST = ".sil-docs"
# The manifest arrives first and leaves last, so it lists all that is there. Only a whole site has its home page.
_ORDER_OF_ARRIVAL = {MANIFEST: -1, "index.html": 1, "mkdocs.yml": 1}
_OPENED_IN_VIEWERS = (".pdf", ".docx", ".xlsx")


class Swap:
    """`work` is a folder of this swap's own, on the same disk as `folder`."""

    def __init__(self, folder: Path, work: Path) -> None:
        self.folder = folder
        self.work = work
        self.new = work / "new"
        self.old = work / "old"
        # The journal lists the new files. It has one of these names, and is deleted when the swap is complete.
        self._while_leaving = work / "leaving.json"
        self._while_arriving = work / "arriving.json"

    def prepare(self) -> None:
        self.new.mkdir(parents=True, exist_ok=True)
        self.old.mkdir(exist_ok=True)

    def run(self, old_files: Set[str], new_files: Set[str]) -> None:
        """After an error, the caller must call `undo`."""
        if not self.old.is_dir():  # then some of the new files may be gone too
            raise UsageError(f"{self.work} was deleted while sil-docs wrote to it; run the command again")
        self._while_leaving.write_bytes(json.dumps(sorted(new_files)).encode())
        flush([self._while_leaving, *(self.new / path for path in new_files)])
        for path in sorted(old_files):
            if path.endswith(_OPENED_IN_VIEWERS):
                check_not_open(self.folder / path)
        _move(old_files, self.folder, self.old, is_leaving=True)
        if saved_meanwhile := every_file(self.old) - old_files:  # by the user, into a folder that was about to leave
            _move(saved_meanwhile, self.old, self.folder, is_leaving=False)
        _rename(self._while_leaving, self._while_arriving)
        _move(new_files, self.new, self.folder, is_leaving=False)
        patiently(self._while_arriving.unlink)

    def undo(self) -> None:
        """Does nothing unless the swap has begun and is not complete. It may itself be interrupted and repeated."""
        if not (self._while_arriving.exists() or self._while_leaving.exists()):
            return
        self.prepare()  # a copy of the folder, as from a backup, may lack the empty one
        if self._while_arriving.exists():
            new_files = set(json.loads(patiently(self._while_arriving.read_bytes)))
            arrived = new_files - every_file(self.new)
            _move(arrived, self.folder, self.new, is_leaving=True)
            _rename(self._while_arriving, self._while_leaving)
        _move(every_file(self.old), self.old, self.folder, is_leaving=False)
        patiently(self._while_leaving.unlink)


def check_not_open(file: Path) -> None:
    """Windows refuses to give an open file even its own name. So the usual obstacle shows before anything has moved."""
    with suppress(FileNotFoundError):
        patiently(lambda: file.replace(file))


def _rename(source: Path, target: Path) -> None:
    patiently(lambda: source.rename(target))


def _move(files: Set[str], source: Path, target: Path, *, is_leaving: bool) -> None:
    """Moves those of the files that are in `source`. Only names found there are used, so none can lead outside it."""
    by_name = _by_first_name(files)
    entries = [entry for entry in entries_of(source) if entry.name in by_name]
    entries.sort(key=lambda entry: (_ORDER_OF_ARRIVAL.get(entry.name, 0), entry.name), reverse=is_leaving)
    for entry in entries:
        here = source / entry.name
        there = target / entry.name
        if entry.is_dir(follow_symlinks=False):
            _move_folder(by_name[entry.name], here, there, is_leaving=is_leaving)
        elif entry.name in files:
            if os.path.lexists(there):
                raise in_the_way(there)
            _rename(here, there)


def _move_folder(files: Set[str], source: Path, target: Path, *, is_leaving: bool) -> None:
    """In one step where that is possible, and else file by file."""
    if not os.path.lexists(target):
        if _holds_only(files, source):
            try:
                source.rename(target)
                return
            except OSError as error:
                if not is_held(error):  # Windows holds a folder in which a program stands, or has a file open
                    raise
        target.mkdir()
    elif target.is_symlink() or not target.is_dir():
        raise in_the_way(target)
    _move(files, source, target, is_leaving=is_leaving)
    with suppress(OSError):  # only an empty folder can be removed
        source.rmdir()


def _holds_only(files: Set[str], folder: Path) -> bool:
    by_name = _by_first_name(files)
    for entry in entries_of(folder):
        if entry.is_dir(follow_symlinks=False):
            is_listed = entry.name in by_name and _holds_only(by_name[entry.name], folder / entry.name)
        else:
            is_listed = entry.name in files
        if not is_listed:
            return False
    return True


def _by_first_name(files: Set[str]) -> dict[str, set[str]]:
    """For `a/b/c`, the name `a` has `b/c`."""
    by_name: dict[str, set[str]] = {}
    for path in files:
        name, _, rest = path.partition("/")
        by_name.setdefault(name, set()).add(rest)
    return by_name


def in_the_way(path: Path) -> UsageError:
    return UsageError(f"{path} was not written by sil-docs and is in the way; move it")
