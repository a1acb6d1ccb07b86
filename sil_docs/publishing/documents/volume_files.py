"""The files of the further volumes. The user has not named them, so one is replaced or deleted only if it is ours.

Each holds a checksum of itself, its seal. The seal breaks when somebody signs, comments on or edits the volume.
"""

import re
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

_LABEL = b"sil-docs volume "
_BLANK = _LABEL + b"0" * 64
_SEAL = re.compile(_LABEL + b"[0-9a-f]{64}")
_TAIL = 200  # bytes at the end of a file, within which its seal stands


def volume_name(first: str, number: int) -> str:
    """Volume 2 of srs.pdf is srs-volume-02.pdf."""
    return f"{Path(first).stem}-volume-{number:02}{Path(first).suffix}"


def volumes_beside(first: Path) -> list[Path]:
    """The files that are named as further volumes of `first`, whoever wrote them."""
    if not first.parent.is_dir():
        return []
    volumes = []
    for file in sorted(first.parent.iterdir()):
        number = re.search("-volume-([0-9]+)$", file.stem, re.IGNORECASE)
        if number is None or int(number[1]) < 2:
            continue
        if is_same_file(file, first.with_name(volume_name(first.name, int(number[1])))):
            volumes.append(file)
    return volumes


def is_same_file(one: Path, other: Path) -> bool:
    """Only the disk knows whether capitals make another name."""
    return one.name.casefold() == other.name.casefold() and one.exists() and other.exists() and one.samefile(other)


def sealed(content: bytes) -> bytes:
    """The seal is a comment at the end of a PDF, or of the archive that a Word file is."""
    if content.startswith(b"%PDF"):
        body, keyword, end = content.rpartition(b"startxref")
        content = body + b"%" + _BLANK + b"\n" + keyword + end
    else:
        archive = BytesIO(content)
        with ZipFile(archive, "a") as packed:
            packed.comment += b"; " + _BLANK
        content = archive.getvalue()
    return _with_seal(content, _seal_of(content))


def is_sealed(file: Path) -> bool:
    """Whether it is a further volume, exactly as sil-docs wrote it."""
    if file.is_symlink() or not file.is_file():
        return False
    content = file.read_bytes()
    return _seal_of(_with_seal(content, _BLANK)) in content[-_TAIL:]


def _seal_of(content: bytes) -> bytes:
    return _LABEL + sha256(content).hexdigest().encode()


def _with_seal(content: bytes, seal: bytes) -> bytes:
    return content[:-_TAIL] + _SEAL.sub(seal, content[-_TAIL:])
