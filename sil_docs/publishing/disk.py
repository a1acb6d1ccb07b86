"""Steps on a disk that other programs use too: a virus scanner, a viewer, or a second build."""

import errno
import os
import shutil
import stat
import sys
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

_Result = TypeVar("_Result")

# Seconds between attempts, three in all. A virus scanner lets go of a file in that time, and a viewer does not.
PAUSES = (0.05, 0.15, 0.3, 0.5, 1.0, 1.0)
# Locks on Windows bar reading too, so the locked byte lies far beyond the end of the file.
_LOCKED_BYTE = 2**30
# A disk or a share answers many requests at once nearly as soon as one.
_REQUESTS_AT_ONCE = 32
# Characters in the path of a folder. That of a file may have 12 more.
_LONG_ON_WINDOWS = 248


def real_path(path: Path) -> Path:
    return Path(os.path.realpath(path))  # unlike `resolve`, it leaves a loop of links to be reported as an OSError


def every_file(folder: Path) -> set[str]:
    """The path of each file within the folder. A link counts as a file, and is not followed."""
    paths = set()
    for entry in entries_of(folder):
        if entry.is_dir(follow_symlinks=False):
            paths |= {f"{entry.name}/{path}" for path in every_file(folder / entry.name)}
        else:
            paths.add(entry.name)
    return paths


def entries_of(folder: Path) -> list[os.DirEntry[str]]:
    with os.scandir(folder) as entries:
        return list(entries)


def is_held(error: OSError) -> bool:
    """Windows reports an open file as it does missing rights. Linux reports one on a Windows share as busy."""
    return isinstance(error, PermissionError) or error.errno in (errno.EBUSY, errno.ETXTBSY)


def is_disk_full(error: BaseException) -> bool:
    return isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)


def is_too_long(error: BaseException) -> bool:
    """Unless long paths are switched on, Windows reports one as a path that does not exist."""
    if not isinstance(error, OSError):
        return False
    if sys.platform == "win32" and isinstance(error, FileNotFoundError):
        return any(len(str(name)) >= _LONG_ON_WINDOWS for name in (error.filename, error.filename2))
    return error.errno == errno.ENAMETOOLONG


def patiently(step: Callable[[], _Result], may_pass: Callable[[OSError], bool] = is_held) -> _Result:
    """Tries the step again for a few seconds, as long as its error is one that may pass."""
    for pause in PAUSES:
        try:
            return step()
        except OSError as error:
            if not may_pass(error):
                raise
        time.sleep(pause)
    return step()


def copy_rights(source: Path, copy: Path) -> None:
    """The owner, the group, the mode and the access lists. On other systems than Linux, `copy` keeps its own."""
    if sys.platform == "linux":
        status = source.stat()
        os.chown(copy, status.st_uid, status.st_gid)
        wanted = _access_lists(source)
        for name in _access_lists(copy) - wanted:  # inherited from the folder in which it was made
            os.removexattr(copy, name)
        for name in wanted:
            os.setxattr(copy, name, os.getxattr(source, name))
        copy.chmod(stat.S_IMODE(status.st_mode))


def _access_lists(path: Path) -> set[str]:
    """Linux keeps them as attributes. Samba keeps those of Windows in `security.NTACL`."""
    if sys.platform == "linux":
        return {name for name in os.listxattr(path) if "acl" in name.lower()}
    return set()


def flush(files: Iterable[Path]) -> None:
    """Waits until the files are on the disk. Otherwise a power cut could keep their names and lose their content."""
    with ThreadPoolExecutor(_REQUESTS_AT_ONCE) as threads:
        list(threads.map(_flush_one, files))


def _flush_one(file: Path) -> None:
    access = os.O_RDWR if sys.platform == "win32" else os.O_RDONLY
    descriptor = patiently(lambda: os.open(file, access))
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # some shares cannot be asked for this
            raise
    finally:
        os.close(descriptor)


def discard(folder: Path) -> None:
    """Deletes as much of the folder as can be deleted now."""
    with suppress(OSError), ThreadPoolExecutor(_REQUESTS_AT_ONCE) as threads:
        for path in every_file(folder):
            threads.submit((folder / path).unlink)  # a file that resists is tried again below
    with suppress(OSError):
        patiently(lambda: _delete(folder))
    shutil.rmtree(folder, ignore_errors=True)


def _delete(folder: Path) -> None:
    try:
        shutil.rmtree(folder)
    except PermissionError:
        if sys.platform == "win32":  # it deletes no file that is marked as read-only
            for path in folder.rglob("*"):
                path.chmod(stat.S_IWRITE)
        raise


def try_to_lock(descriptor: int) -> bool:
    """False while another process has the lock. The system takes the lock from a process that is killed."""
    try:
        _set_lock(descriptor, wanted=True)
    except (BlockingIOError, PermissionError):
        return False
    except OSError as error:
        if error.errno not in (errno.ENOLCK, errno.ENOTSUP, errno.ENOSYS, errno.EINVAL):  # a share without locks
            raise
    return True


def unlock_and_close(descriptor: int) -> None:
    with suppress(OSError):
        _set_lock(descriptor, wanted=False)
    os.close(descriptor)


def _set_lock(descriptor: int, *, wanted: bool) -> None:
    if sys.platform == "win32":
        import msvcrt

        os.lseek(descriptor, _LOCKED_BYTE, os.SEEK_SET)
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK if wanted else msvcrt.LK_UNLCK, 1)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB if wanted else fcntl.LOCK_UN)
