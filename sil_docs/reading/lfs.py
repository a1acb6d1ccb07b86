"""Git LFS keeps a large file apart, and puts a short pointer to it in the repository."""

import re
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path

from sil_docs.model.location import Location, StudyError, UsageError
from sil_docs.reading.source import check_size

_POINTER = re.compile(rb"version https://git-lfs\S+\r?\n(?:ext-.*\n)*oid sha256:(?P<oid>[0-9a-f]{64})\r?\nsize \d+\s*")


class NotFetched(UsageError):
    """This clone has a file's pointer, and not its content."""

    def __init__(self, path: str, oid: str) -> None:
        super().__init__(f"{path} is kept in Git LFS, and this clone lacks that version; run `git lfs fetch --all`")
        self.oid = oid


def is_pointer(data: bytes) -> bool:
    return _POINTER.fullmatch(data) is not None


def refuse_pointer(data: bytes, path: str) -> None:
    """For a working copy that was made without Git LFS."""
    if is_pointer(data):
        message = "the file is a Git LFS pointer, and its content is not on this computer"
        raise StudyError.at(Location(path), message, "Install Git LFS, and run `git lfs pull`.")


def oid_of(pointer: bytes) -> str:
    """The SHA-256 of the file's content."""
    match = _POINTER.fullmatch(pointer)
    assert match is not None, "the caller has asked `is_pointer`"
    return match["oid"].decode()


def content_of(pointer: bytes, stores: Iterable[Path], path: str) -> bytes:
    """From the local stores alone, so that nothing is downloaded."""
    oid = oid_of(pointer)
    for store in stores:
        file = store / "objects" / oid[:2] / oid[2:4] / oid
        if file.is_file():
            check_size(path, file.stat().st_size)
            data = file.read_bytes()
            if sha256(data).hexdigest() == oid:
                return data
    raise NotFetched(path, oid)
