"""Files that were parsed before, for reading one study again or at several revisions."""

from typing import NamedTuple

from sil_docs.model.entry import Entry
from sil_docs.model.identical import is_identical
from sil_docs.reading.files import Kind, parse_file
from sil_docs.reading.last_reading import LastReading
from sil_docs.reading.parsed import Conventions, Parsed

KEPT_STUDIES = 200
KEPT_PATHS = 100_000
KEPT_EARLIER_BYTES = 4 * 2**20  # entries take some fifty times the memory of their file


class _File(NamedTuple):
    """All that `parse_file` is given."""

    kind: Kind
    path: str
    data: bytes
    conventions: Conventions

    @property
    def size(self) -> int:
        return len(self.data) + 200  # so that empty files count too


class ParsedFiles:
    """A `parse_file` that gives the very same entries for a file that has not changed.

    It keeps the latest version of each path, and as many earlier versions as fit a limit. What it has forgotten is
    parsed again. Its callers must not change what it gives them, nor call it from two threads at once.
    """

    def __init__(self) -> None:
        # In both, what was used longest ago comes first.
        self._latest: dict[str, tuple[_File, Parsed]] = {}
        self._earlier: dict[_File, Parsed] = {}
        self._earlier_size = 0
        self._readings: dict[str, LastReading] = {}

    def __call__(self, kind: Kind, path: str, data: bytes, conventions: Conventions) -> Parsed:
        file = _File(kind, path, _with_plain_line_ends(path, data), conventions)
        before = Parsed()
        if path in self._latest:
            latest, before = self._latest.pop(path)
            self._keep_as_earlier(latest, before)
        parsed = (
            self._take_earlier(file) if file in self._earlier else _with_unchanged_entries(parse_file(*file), before)
        )
        self._latest[path] = (file, parsed)
        self._forget_oldest()
        return parsed

    def last_reading(self, study_id: str) -> LastReading:
        if len(self._readings) > KEPT_STUDIES:
            self._readings.clear()
        return self._readings.setdefault(study_id, LastReading())

    def _keep_as_earlier(self, file: _File, parsed: Parsed) -> None:
        self._earlier[file] = parsed
        self._earlier_size += file.size

    def _take_earlier(self, file: _File) -> Parsed:
        self._earlier_size -= file.size
        return self._earlier.pop(file)

    def _forget_oldest(self) -> None:
        while self._earlier_size > KEPT_EARLIER_BYTES:
            self._take_earlier(next(iter(self._earlier)))
        while len(self._latest) > KEPT_PATHS:
            del self._latest[next(iter(self._latest))]


def _with_unchanged_entries(parsed: Parsed, before: Parsed) -> Parsed:
    """An edit of one row of a table leaves the other rows the objects that they were, unless it moves them."""
    by_place = {entry.at(): entry for entry in before.entries if isinstance(entry, Entry)}
    if by_place:
        for index, entry in enumerate(parsed.entries):
            if isinstance(entry, Entry) and is_identical(entry, by_place.get(entry.at())):
                parsed.entries[index] = by_place[entry.at()]
    return parsed


def _with_plain_line_ends(path: str, data: bytes) -> bytes:
    """On Windows, git gives LF where the folder has CRLF. `decode` makes the same text of both, if they are UTF-8."""
    if b"\r" not in data or path.casefold().endswith(".xlsx"):
        return data
    plain = data.replace(b"\r\n", b"\n")
    if b"\r" in plain or b"\0" in plain:  # other line ends, or UTF-16
        return data
    try:
        plain.decode("utf-8")
    except UnicodeError:
        return data
    return plain
