"""What makes an exported file the same each time, and known again as an export."""

from collections.abc import Mapping
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

MARK = b"Exported by sil-docs"
_FIRST_PART = "[Content_Types].xml"


def repacked(archive: bytes, replaced: Mapping[str, bytes] | None = None) -> bytes:
    """A Word or Excel file without the time and the system that wrote it. `replaced` gives parts new content."""
    replaced = replaced or {}
    packed = BytesIO()
    with ZipFile(BytesIO(archive)) as source, ZipFile(packed, "w") as target:
        target.comment = MARK  # Office drops it on saving, so an export that someone edited is no longer ours
        others = sorted(name for name in source.namelist() if name != _FIRST_PART)
        for name in (_FIRST_PART, *others):
            entry = ZipInfo(name)
            entry.create_system = 0
            target.writestr(entry, replaced.get(name) or source.read(name), ZIP_DEFLATED)
    return packed.getvalue()


def is_export(file: Path) -> bool:
    """Whether sil-docs wrote the file, and nobody has saved it since."""
    return MARK in file.read_bytes()
