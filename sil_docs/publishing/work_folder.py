"""The hidden folder in which an output is made. One process has it at a time, and clears what a killed one left.

It lies inside the folder of the output. So a new file has that folder's rights from the start, and is on the same disk.
"""

import logging
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from uuid import uuid4

from sil_docs.model.location import UsageError
from sil_docs.publishing.disk import discard, is_held, patiently, real_path, try_to_lock, unlock_and_close
from sil_docs.publishing.swap import Swap, in_the_way

WORK_FOLDER = ".sil-docs-work"
# This file has two jobs. It keeps the work folder out of git, and whoever locks it has the work folder.
_LOCK = ".gitignore"
_SECONDS_BETWEEN_LOOKS = 0.05


@contextmanager
def working_in(folder: Path) -> Iterator[Swap]:
    """Gives a swap for `folder` that has not begun. If it is not complete at the end, it is undone."""
    for path in (folder, *folder.parents):
        if path.exists() and not path.is_dir():
            raise UsageError(f"{path} is a file; give a folder for the output")
    folder = real_path(folder)  # a link may be turned to another folder meanwhile
    work = folder / WORK_FOLDER
    if work.is_symlink() or work.is_file():
        raise in_the_way(work)
    missing = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        with _locked(work):
            _clear(work)
            # A new name each time, since a further process of a killed build may still write to the last one.
            swap = Swap(folder, work / uuid4().hex[:6])
            try:
                swap.prepare()
                yield swap
            finally:
                _clear(work)
    finally:
        for path in (work, *missing):
            with suppress(OSError):  # only an empty folder can be removed
                path.rmdir()


def _clear(work: Path) -> None:
    for leftover in _leftovers(work):
        try:
            Swap(work.parent, leftover).undo()
        except OSError as error:
            raise UsageError(
                f"{work.parent} is incomplete, because {error.filename or 'a file'} cannot be moved ({error.strerror});"
                " close it if it is open, and run the command again"
            ) from None
        discard(leftover)


def _leftovers(work: Path) -> list[Path]:
    return [path for path in work.glob("*") if path.is_dir() and not path.is_symlink()]


@contextmanager
def _locked(work: Path) -> Iterator[None]:
    lock = work / _LOCK
    descriptor = _wait_for(lock)
    try:
        os.lseek(descriptor, 0, os.SEEK_SET)
        os.write(descriptor, b"*\n")
        yield
    finally:
        if sys.platform == "win32":  # it deletes no file that is open, here or in the process whose turn is next
            unlock_and_close(descriptor)
            _remove_if_alone(lock)
        else:
            _remove_if_alone(lock)
            unlock_and_close(descriptor)


def _remove_if_alone(lock: Path) -> None:
    with suppress(OSError):
        if not _leftovers(lock.parent):
            lock.unlink()


def _wait_for(lock: Path) -> int:
    has_told = False
    while True:
        descriptor = patiently(lambda: _open(lock), _may_be_another_process)
        if try_to_lock(descriptor) and _is_still_there(lock, descriptor):
            return descriptor
        os.close(descriptor)
        if not has_told:
            logging.getLogger(__name__).warning("Waiting for another sil-docs that writes to %s", lock.parent.parent)
            has_told = True
        time.sleep(_SECONDS_BETWEEN_LOOKS)


def _open(lock: Path) -> int:
    lock.parent.mkdir(parents=True, exist_ok=True)
    if lock.is_symlink():
        raise in_the_way(lock)
    return os.open(lock, os.O_RDWR | os.O_CREAT, 0o666)


def _may_be_another_process(error: OSError) -> bool:
    """One that has finished removes the work folder, perhaps just as this one makes it."""
    return isinstance(error, FileNotFoundError | FileExistsError) or is_held(error)


def _is_still_there(lock: Path, descriptor: int) -> bool:
    """A lock on a file that its last holder has deleted keeps nobody out."""
    if sys.platform == "win32":  # it deletes no open file, and some of its shares give a file no lasting number
        return True
    try:
        return os.path.samestat(lock.stat(), os.fstat(descriptor))
    except FileNotFoundError:
        return False
