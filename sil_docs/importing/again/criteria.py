"""The criteria.yaml that comes with an Open-PHA file. A company's own criteria are never replaced."""

from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from sil_docs.importing.again.outcome import Outcome
from sil_docs.importing.again.values import said

CRITERIA = "criteria.yaml"
IMPORTED_CRITERIA = b"# Imported from Open-PHA. While this line stands, `sil-docs import --force` replaces the file.\n"


class _Edit(NamedTuple):
    """Other lines in place of those from `start` up to `end`."""

    start: int
    end: int
    lines: list[str]


def _lines(data: bytes) -> list[str]:
    return data.decode("utf-8-sig", "replace").splitlines()


def _edits(before: list[str], after: list[str]) -> Iterator[_Edit]:
    for what, start, end, first, last in SequenceMatcher(None, before, after, autojunk=False).get_opcodes():
        if what == "replace" and end - start == last - first:  # line by line, so that neighbours do not conflict
            yield from (_Edit(line, line + 1, [after[line - start + first]]) for line in range(start, end))
        elif what != "equal":
            yield _Edit(start, end, after[first:last])


def _said(lines: list[str]) -> str:
    return said("\n".join(line.strip() for line in lines))


def _overlap(one: _Edit, other: _Edit) -> bool:
    return one.start == other.start or (one.start < other.end and other.start < one.end)


def list_lost_lines(base: bytes, ours: bytes, theirs: bytes, outcome: Outcome) -> None:
    before = _lines(base or theirs)
    for edit in _edits(before, _lines(ours)):
        if edit not in _edits(before, _lines(theirs)):
            outcome.lose(f"{CRITERIA}: {_said(edit.lines)}, in place of {_said(before[edit.start : edit.end])}")


def merged_criteria(base: bytes, ours: bytes, theirs: bytes, outcome: Outcome) -> bytes:
    """Line by line, so that the user's comments stay."""
    before = _lines(base or ours)
    kept = list(_edits(before, _lines(ours)))
    taken = []
    for edit in _edits(before, _lines(theirs)):
        if edit in kept:
            continue
        was = _said(before[edit.start : edit.end])
        rivals = [other for other in kept if _overlap(edit, other)]
        if base and not rivals:
            outcome.changes.append(f"Taken: {CRITERIA}: {was} -> {_said(edit.lines)}")
            taken.append(edit)
            continue
        mine = _said([line for rival in rivals for line in rival.lines]) if base else was
        last = f"the last import had {was}" if base else "no earlier import of it is on record"
        if outcome.file_wins(f"{CRITERIA}: {last}, the study has {mine}, the file has {_said(edit.lines)}"):
            kept = [other for other in kept if other not in rivals]
            taken.append(edit)
    if not taken:
        return ours
    for edit in sorted([*kept, *taken], reverse=True):
        before[edit.start : edit.end] = edit.lines
    line_end = "\r\n" if b"\r\n" in ours else "\n"
    return "".join(line + line_end for line in before).encode("utf-8")
