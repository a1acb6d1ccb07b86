"""Hides a swap behind a stand-in, so that even a killed build leaves a whole site.

Linux can exchange two folders in one step. A copy of the output folder, made of hard links, takes its place. The real
folder gets its new files out of sight, and then takes its place again. Windows has no such step.
"""

import ctypes
import errno
import os
import shutil
import sys
from collections.abc import Set
from contextlib import suppress
from pathlib import Path

from sil_docs.model.location import UsageError
from sil_docs.publishing.disk import copy_rights, entries_of, every_file
from sil_docs.publishing.swap import Move, Swap
from sil_docs.publishing.work_folder import WORK_FOLDER

# From `man 2 renameat2`.
_AT_FDCWD = -100
_RENAME_EXCHANGE = 2


def move_out_of_sight(swap: Swap, old_files: Set[str], new_files: Set[str]) -> bool:
    """As `swap.move`. False if it cannot be done in this way here, and then nothing has changed."""
    if sys.platform != "linux":
        return False
    hideout = swap.folder.parent / f"{WORK_FOLDER}-{swap.folder.name}"
    aside = hideout / "folder"
    try:
        try:
            _make_stand_in(swap, aside)
            copied = every_file(aside)
            _exchange(aside, swap.folder)
        except OSError:  # such as on a share, or without rights to the folder above
            return False
        try:
            return _move_or_undo(Swap(aside, aside / swap.work.relative_to(swap.folder)), old_files, new_files)
        finally:
            _exchange(aside, swap.folder)
            saved_meanwhile = every_file(aside) - copied
            Move(saved_meanwhile, aside, swap.folder).run()
    finally:
        _remove(hideout)


def _move_or_undo(swap: Swap, old_files: Set[str], new_files: Set[str]) -> bool:
    try:
        swap.move(old_files, new_files)
    except (OSError, UsageError):  # the caller meets it again, and can name the file as the user knows it
        return False
    finally:
        swap.undo()
    return True


def _make_stand_in(swap: Swap, stand_in: Path) -> None:
    hideout = stand_in.parent
    _remove(hideout)  # of a killed build
    hideout.mkdir()
    (hideout / ".gitignore").write_bytes(b"*\n")
    stand_in.mkdir()
    trial = swap.work / "trial"
    trial.mkdir()
    _exchange(stand_in, trial)  # to learn before the copying whether this disk can do it
    _link_all(swap.folder, stand_in, but=swap.work)


def _link_all(source: Path, copy: Path, but: Path) -> None:
    """The lock is linked too, so a second build still waits."""
    copy_rights(source, copy)
    for entry in entries_of(source):
        if not entry.is_dir(follow_symlinks=False):
            os.link(entry.path, f"{copy}/{entry.name}", follow_symlinks=False)
        elif source / entry.name != but:
            (copy / entry.name).mkdir()
            _link_all(source / entry.name, copy / entry.name, but)


def _remove(hideout: Path) -> None:
    """What it holds is a build's own, or has a second link in the output folder."""
    if not hideout.is_symlink():
        shutil.rmtree(hideout / "folder", ignore_errors=True)
        with suppress(OSError):
            (hideout / ".gitignore").unlink(missing_ok=True)
            hideout.rmdir()


def _exchange(one: Path, other: Path) -> None:
    """Python has no function for this, so the system's C library is asked."""
    system = ctypes.CDLL(None, use_errno=True)
    if not hasattr(system, "renameat2"):
        raise OSError(errno.ENOSYS, os.strerror(errno.ENOSYS))
    if system.renameat2(_AT_FDCWD, bytes(one), _AT_FDCWD, bytes(other), _RENAME_EXCHANGE) != 0:
        number = ctypes.get_errno()
        raise OSError(number, os.strerror(number), str(other))
