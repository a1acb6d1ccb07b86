"""Results for past commits, which never change. They are kept in the user's cache folder, outside any repository."""

import json
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path


@cache
def _program() -> str:
    """Any change to the program may change a result, so none is reused across one."""
    digest = sha256()
    for file in sorted(Path(__file__).resolve().parent.parent.rglob("*.py")):
        digest.update(file.read_bytes())
    return digest.hexdigest()


def remembered(key: object, compute: Callable[[], Any]) -> Any:
    """`compute` gives plain JSON data. A cache that is damaged or cannot be written only costs time."""
    folder = Path(os.environ.get("SIL_DOCS_CACHE") or user_cache_path("sil-docs"))
    file = folder / f"{sha256(json.dumps([_program(), key]).encode()).hexdigest()[:40]}.json"
    with suppress(OSError, ValueError, KeyError, TypeError):
        held = json.loads(file.read_bytes())
        if held["digest"] == _digest(held["value"]):
            return held["value"]
    value = compute()
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
        file.write_bytes(json.dumps({"digest": _digest(value), "value": value}).encode())
    return value


def _digest(value: Any) -> str:
    return sha256(json.dumps(value).encode()).hexdigest()
