"""Exchanges the old files of an output folder for new ones, so that the two are never there together.

The output folder itself is never replaced: it may be a share, have rights of its own, or hold the user's files. First
all old files leave it, and then all new ones arrive. A journal says which half is under way, so that `undo` can bring
back the old files after an error, and also after the process was killed.
"""

import errno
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
        self.get_ready(old_files, new_files)
        self.move(old_files, new_files)

    def get_ready(self, old_files: Set[str], new_files: Set[str]) -> None:
        """What takes time or is likely to fail comes before the first file moves."""
        if not self.old.is_dir():  # then some of the new files may be gone too
            raise UsageError(f"{self.work} was deleted while sil-docs wrote to it; run the command again")
        flush(self.new / path for path in new_files)
        for path in sorted(old_files):
            if path.endswith(_OPENED_IN_VIEWERS):
                check_not_open(self.folder / path)

    def move(self, old_files: Set[str], new_files: Set[str]) -> None:
        """After an error, the caller must call `undo`."""
        self._while_leaving.write_bytes(json.dumps(sorted(new_files)).encode())
        flush([self._while_leaving])
        leaving = Move(old_files, self.folder, self.old, is_leaving=True)
        arriving = Move(new_files, self.new, self.folder)
        leaving.run()
        _rename(self._while_leaving, self._while_arriving)
        arriving.run()
        saved_meanwhile = every_file(self.old) - old_files  # by the user, into a folder that was about to leave
        Move(saved_meanwhile, self.old, self.folder).run()
        patiently(self._while_arriving.unlink)

    def undo(self) -> None:
        """Does nothing unless the swap has begun and is not complete. It may itself be interrupted and repeated."""
        if not (self._while_arriving.exists() or self._while_leaving.exists()):
            return
        self.prepare()  # a copy of the folder, as from a backup, may lack the empty one
        if self._while_arriving.exists():
            new_files = set(json.loads(patiently(self._while_arriving.read_bytes)))
            arrived = new_files - every_file(self.new)
            Move(arrived, self.folder, self.new, is_leaving=True).run()
            _rename(self._while_arriving, self._while_leaving)
        Move(every_file(self.old), self.old, self.folder).run()
        patiently(self._while_leaving.unlink)


class Move:
    """Of those files that are in `source`. Only names found there are used, so none can lead outside it.

    The folders are searched beforehand. That is slow on a share, and pages would be missing for so long.
    """

    def __init__(self, files: Set[str], source: Path, target: Path, *, is_leaving: bool = False) -> None:
        self._source = source
        self._target = target
        self._steps: list[tuple[str, Move | None]] = []  # a file, or a folder with the move of what it holds
        self._takes_all = True
        by_name = _by_first_name(files)
        for entry in entries_of(source):
            name = entry.name
            is_folder = entry.is_dir(follow_symlinks=False)
            if is_folder and name in by_name:
                within = Move(by_name[name], source / name, target / name, is_leaving=is_leaving)
                self._steps.append((name, within))
                self._takes_all &= within._takes_all
            elif not is_folder and name in files:
                self._steps.append((name, None))
            else:
                self._takes_all = False
        self._steps.sort(key=lambda step: (_ORDER_OF_ARRIVAL.get(step[0], 0), step[0]), reverse=is_leaving)

    def run(self) -> None:
        for name, within in self._steps:
            if within:
                within._run_with_folder()
            elif os.path.lexists(self._target / name):
                raise in_the_way(self._target / name)
            else:
                _rename(self._source / name, self._target / name)

    def _run_with_folder(self) -> None:
        """In one step where that is possible, and else file by file."""
        if not os.path.lexists(self._target):
            if self._takes_all and _try_to_rename_folder(self._source, self._target):
                return
            self._target.mkdir()
        elif self._target.is_symlink() or not self._target.is_dir():
            raise in_the_way(self._target)
        self.run()
        with suppress(OSError):  # only an empty folder can be removed
            self._source.rmdir()


def check_not_open(file: Path) -> None:
    """Windows refuses to give an open file even its own name. So the usual obstacle shows before anything has moved."""
    with suppress(FileNotFoundError):
        patiently(lambda: file.replace(file))


def _rename(source: Path, target: Path) -> None:
    patiently(lambda: source.rename(target))


def _try_to_rename_folder(source: Path, target: Path) -> bool:
    """Windows holds a folder in which a program stands or has a file open. Docker cannot rename one of its image."""
    try:
        source.rename(target)
    except OSError as error:
        if is_held(error) or error.errno == errno.EXDEV:
            return False
        raise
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
