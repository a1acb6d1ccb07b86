"""What is kept between runs, in the user's cache folder and outside any repository.

Each file holds a checksum of its key and its content. A file that is damaged, half written by another run, or made
for another key is therefore never used. It only costs time, as does a cache that cannot be written.
"""

import json
import os
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

_SOURCE = Path(__file__).resolve().parent.parent
# Those that have a part in reading a study, in calculating it, or in the HTML of a page.
_PACKAGES = (
    "sil-docs",
    "charset-normalizer",
    "jinja2",
    "markdown-it-py",
    "markupsafe",
    "numpy",
    "openpyxl",
    "pandas",
    "pydantic",
    "python-calamine",
    "pyyaml",
)
_CHECKSUM_BYTES = sha256().digest_size
_DAY = 24 * 3600  # seconds


@cache
def _program() -> bytes:
    """Any change to the program may change a result, so none is reused across one."""
    digest = sha256(sys.version.encode())
    for package in _PACKAGES:
        with suppress(PackageNotFoundError):
            digest.update(f"{package} {version(package)}\n".encode())
    for file in sorted(_SOURCE.rglob("*.py")):
        digest.update(file.read_bytes())
    return digest.digest()


def cache_folder() -> Path:
    return Path(os.environ.get("SIL_DOCS_CACHE") or user_cache_path("sil-docs"))


def file_name(what: object) -> str:
    """A name for a file or folder of the cache. `what` is plain JSON data."""
    return sha256(json.dumps(what).encode()).hexdigest()[:32]


def _checksum(key: str, content: bytes) -> bytes:
    digest = sha256(_program() + sha256(key.encode()).digest())
    digest.update(content)
    return digest.digest()


def kept(file: Path, key: str, compute: Callable[[], bytes]) -> bytes:
    """What `file` holds for this key, or else what `compute` gives, which the file holds from then on."""
    with suppress(OSError):
        held = file.read_bytes()
        checksum, content = held[:_CHECKSUM_BYTES], held[_CHECKSUM_BYTES:]
        if checksum == _checksum(key, content):
            return content
    content = compute()
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(_checksum(key, content) + content)
    return content


def remembered(key: object, compute: Callable[[], Any]) -> Any:
    """For results of past commits, which never change. `key` is plain JSON data, and so is what `compute` gives."""
    file = cache_folder() / "history" / file_name(key)
    return json.loads(kept(file, json.dumps(key), lambda: json.dumps(compute()).encode()))


def forget(files: Iterable[Path], older_than_days: int) -> None:
    """Deletes those of the cache's files that were written so long ago."""
    oldest = time.time() - older_than_days * _DAY
    for file in files:
        with suppress(OSError):
            if file.stat().st_mtime < oldest:
                file.unlink()
                file.parent.rmdir()  # only an empty folder can be removed
