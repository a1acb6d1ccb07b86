"""One picture file, known by its content and not by its suffix. A bad one never shuts a study."""

import re
from functools import lru_cache
from hashlib import sha256

from sil_docs.model.location import StudyError, with_forward_slashes
from sil_docs.model.pictures import NoPicture, Picture
from sil_docs.reading import lfs, limits
from sil_docs.reading.bitmaps import Refused, checked_bitmap, is_bitmap
from sil_docs.reading.source import NoSuchFile, Source

_NOT_A_RELATIVE_PATH = re.compile(r"/|~|[A-Za-z][A-Za-z0-9+.-]*:")  # from the root or a drive, or a web address


def is_relative(path: str) -> bool:
    return not _NOT_A_RELATIVE_PATH.match(with_forward_slashes(path))


def read_picture(source: Source, path: str, *, may_leave_study: bool = False) -> Picture | NoPicture:
    """`path` is relative to the study. It never leads out of the repository."""
    if not is_relative(path):
        return NoPicture(path, "", "it is not a relative path; copy the file into the study")
    path = with_forward_slashes(path)
    if path.split("/")[0] == ".." and not may_leave_study:
        return NoPicture(path, "", "it lies outside the study's folder")
    if not path.isprintable():
        return NoPicture(path, "", "its path holds a control character")
    if source.is_linked(path):
        return NoPicture(path, "", "its path leads through a symbolic link")
    try:
        return checked_picture(path, source.read(path))
    except NoSuchFile:  # in the same words at a revision, or a marked document would show a change
        return NoPicture(path, "", "there is no such file")
    except StudyError as error:
        return NoPicture(path, "", error.faults[0].message)
    except lfs.NotFetched as error:
        return NoPicture(path, error.oid, "this clone lacks that version from Git LFS; run `git lfs fetch --all`")


@lru_cache(maxsize=32)  # the audit trail reads the same file at many commits
def checked_picture(path: str, data: bytes) -> Picture | NoPicture:
    # A pointer holds the SHA-256 of its file, so a clone without Git LFS sees the same changes as any other.
    if lfs.is_pointer(data):
        return NoPicture(path, lfs.oid_of(data), "the file is a Git LFS pointer; run `git lfs pull`")
    # On Windows, git may change the line ends of a text file.
    digest = sha256(data if is_bitmap(data) else data.replace(b"\r\n", b"\n")).hexdigest()
    if len(data) > limits.PICTURE_BYTES:
        return NoPicture(path, digest, f"the file is larger than the limit of {limits.PICTURE_BYTES >> 20} MB")
    try:
        if is_bitmap(data):
            bitmap = checked_bitmap(data)
            return Picture(path, digest, bitmap.kind, data, bitmap.width, bitmap.height, bitmap.orientation)
        from sil_docs.reading.svg_files import checked_svg  # its XML libraries are slow to import

        svg = checked_svg(data)
        return Picture(path, digest, "svg", svg.data, svg.width, svg.height)
    except Refused as error:
        return NoPicture(path, digest, str(error))
