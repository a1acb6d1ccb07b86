"""What is kept between runs, in the user's cache folder and outside any repository.

Each file holds a checksum of its key and its content. A file that is damaged, half written by another run, or made
for another key is therefore never used. It only costs time, as does a cache that cannot be written.
"""

import json
import os
import sys
import time
from collections.abc import Callable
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
_OF_STUDIES = "by-study"
_NAME_LENGTH = 32
_DAYS_KEPT = 7
_HEX_DIGIT = "[0-9a-f]"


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
    return sha256(json.dumps(what).encode()).hexdigest()[:_NAME_LENGTH]


def _checksum(key: str, content: bytes) -> bytes:
    digest = sha256(_program() + sha256(key.encode()).digest())
    digest.update(content)
    return digest.digest()


def held(file: Path, key: str) -> bytes | None:
    """What the file holds for this key."""
    with suppress(OSError):
        data = file.read_bytes()
        checksum, content = data[:_CHECKSUM_BYTES], data[_CHECKSUM_BYTES:]
        if checksum == _checksum(key, content):
            return content
    return None


def hold(file: Path, key: str, content: bytes) -> None:
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(_checksum(key, content) + content)


def kept(file: Path, key: str, compute: Callable[[], bytes]) -> bytes:
    """What the file holds for this key, or else what `compute` gives, which the file holds from then on."""
    content = held(file, key)
    if content is None:
        content = compute()
        hold(file, key, content)
    return content


def remembered(key: object, compute: Callable[[], Any]) -> Any:
    """For results of past commits, which never change. `key` is plain JSON data, and so is what `compute` gives."""
    file = cache_folder() / "history" / file_name(key)
    return json.loads(kept(file, json.dumps(key), lambda: json.dumps(compute()).encode()))


def folder_of(path: Path) -> Path:
    """For what is kept of the studies at `path`, and is replaced after an edit."""
    return cache_folder() / _OF_STUDIES / file_name(str(path.resolve()))


def forget_old_files() -> None:
    """In the folders of all studies, so that a project which is deleted leaves nothing large behind."""
    oldest = time.time() - _DAYS_KEPT * 24 * 3600
    own_name = _HEX_DIGIT * _NAME_LENGTH  # SIL_DOCS_CACHE may name a folder that also holds the user's files
    for file in (cache_folder() / _OF_STUDIES).glob(f"{own_name}/*"):
        with suppress(OSError):
            if file.stat().st_mtime < oldest:
                file.unlink()
                file.parent.rmdir()  # only an empty folder can be removed
