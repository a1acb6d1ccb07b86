"""Where a value was written, and what is wrong with input that cannot be read."""

import posixpath
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Literal, NamedTuple


class Location(NamedTuple):
    """A file relative to the study folder, and a line in it. In a workbook the line is the row."""

    file: str
    line: int = 1
    cell: str = ""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}"
        return f"{place} ({self.cell})" if self.cell else place


@dataclass(frozen=True, slots=True)
class Origin:
    """The locations of an entry and of its parts. All origins are equal, so entries compare by content."""

    location: Location = field(compare=False)
    parts: Mapping[str | int, "Origin"] = field(default_factory=dict, compare=False, repr=False)

    def at(self, *path: str | int) -> Location:
        """The location of the deepest part of `path` that was written."""
        origin = self
        for step in path:
            origin = origin.parts.get(step, origin)
        return origin.location

    def lines_of(self, *path: str) -> set[tuple[str, int]]:
        """The files and lines in which `path` and all below it are written."""
        if path:
            return self.parts[path[0]].lines_of(*path[1:]) if path[0] in self.parts else set()
        lines = {(self.location.file, self.location.line)}
        for part in self.parts.values():
            lines |= part.lines_of()
        return lines


NOWHERE = Origin(Location("study.yaml"))


@dataclass(frozen=True, order=True)
class Fault:
    """Input that cannot be read."""

    location: Location
    message: str
    hint: str
    cause: str = field(default="", compare=False)  # the same for all faults that one mistake gives

    def __str__(self) -> str:
        return f"{self.location}: error: {self.message}\n  hint: {self.hint}"


RemarkCode = Literal[
    "file-not-read",
    "column-not-used",
    "column-read-as",
    "cell-not-read",
    "text-column-unknown",
    "text-struck-out",
    "cell-read-as-shown",
    "number-ambiguous",
    "row-ragged",
    "value-cut-short",
    "encoding-guessed",
]


@dataclass(frozen=True)
class Remark:
    """Input that can be read but may not mean what was intended. The checker reports it under `code`."""

    code: RemarkCode
    location: Location
    subject: str
    message: str
    may_hold_rows: bool = False  # what is not read may hold worksheet rows, so no target is certain
    misread_before: bool = False  # release 0.1.0 read this input wrongly, which can explain a stale approval


class StudyError(Exception):
    """Every fault that was found in the input."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(sorted(set(faults)))
        super().__init__("\n".join(map(str, self.faults)))

    @classmethod
    def at(cls, location: Location, message: str, hint: str) -> "StudyError":
        return cls([Fault(location, message, hint)])


class UsageError(Exception):
    """A command that cannot be carried out as given. The message is one line."""


class BadValue(ValueError):
    """A text that is not what its field needs. `path` names the part of an entry that is at fault."""

    def __init__(self, message: str, hint: str, *path: str | int, cause: str = "") -> None:
        super().__init__(message)
        self.cause = cause  # the mistake without the value, where one mistake may spoil a whole column
        self.hint = hint
        self.path = path


def with_forward_slashes(path: str) -> str:
    """A path that a study names, in one form also where Windows wrote it."""
    return posixpath.normpath(path.replace("\\", "/"))


def one_line(text: object) -> str:
    """User text that cannot break a line or steer a terminal."""
    line = str(text)
    if line.isprintable():
        return line
    return "".join(sign if sign.isprintable() else " " for sign in line)


def quoted(text: str) -> str:
    """User text for a message: on one line, and cut where it is long."""
    line = one_line(text[:81])
    return f"'{line[:80]}…'" if len(line) > 80 else f"'{line}'"


def suggest(name: str, known: Iterable[str], otherwise: str = "") -> str:
    """A hint that offers the nearest known name, or else `otherwise`, or else the choices."""
    by_lower_case = {choice.casefold(): choice for choice in known}
    pool = list(by_lower_case)
    if len(pool) >= 300:
        # The comparison is slow on a plant's worth of tags, and a typo seldom hits the first letters.
        pool = [choice for choice in pool if choice[:3] == name[:3].casefold()][:300]
    if close := get_close_matches(name.casefold()[:80], pool, n=1, cutoff=0.7):
        question = f"Did you mean {quoted(by_lower_case[close[0]])}?"
        return f"{question} {otherwise}" if otherwise else question
    return otherwise or f"Use one of: {', '.join(by_lower_case.values())}."
