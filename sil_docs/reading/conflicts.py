"""The markers that git leaves in a file whose merge is not finished."""

import re
from pathlib import PurePosixPath

from sil_docs.model.location import Fault, Location, StudyError
from sil_docs.reading import layout

DIVIDER = "======="
# A spreadsheet that saves the file again pads the line with delimiters.
_OPENS_OR_CLOSES = re.compile(r"(?:<{7}|>{7})(?: [^<>]*)?[,;\t|]*")
_STARTS_BASE = re.compile(r"\|{7} [^|]*\w[^|]*")  # in the diff3 style; bare pipes are a blank row of a table
_MARKERS = ("<" * 7, ">" * 7, DIVIDER, "|" * 7)  # for a quick test that spares most files the search by line
# Git's `conflict-marker-size` makes markers longer.
_LONG_OPENING = re.compile(r"^<{8,} [^<\n]+$", re.MULTILINE)
_LONG_DIVIDER = re.compile(r"^={8,}$", re.MULTILINE)
_LONG_CLOSING = re.compile(r"^>{8,} [^>\n]+$", re.MULTILINE)


def conflict_fault(where: Location) -> Fault:
    return Fault(
        where,
        "the line is a git conflict marker, so a merge of this file is not finished",
        "Keep the lines that are right, and delete the others and the markers <<<<<<<, ======= and >>>>>>>.",
    )


def is_marker(line: str) -> bool:
    """Without the divider, which alone may be the underline of a heading."""
    return bool(_OPENS_OR_CLOSES.fullmatch(line) or _STARTS_BASE.fullmatch(line))


def refuse_conflicts(text: str, file: str) -> None:
    """Raises at the first marker. Any one of them is enough, since a conflict may be half resolved."""
    if not any(marker in text for marker in _MARKERS):
        return
    suffix = PurePosixPath(file).suffix.casefold()
    is_yaml = layout.is_yaml(file)
    previous = ""
    for number, line in enumerate(text.split("\n"), 1):
        line = line.rstrip()
        follows_table_row = suffix == ".md" and previous.startswith("|")
        if is_marker(line.lstrip() if is_yaml else line):
            raise StudyError([conflict_fault(Location(file, number))])
        if line == DIVIDER and (is_yaml or follows_table_row):
            raise StudyError([conflict_fault(Location(file, number))])
        previous = line
    opening = _LONG_OPENING.search(text)
    if opening is None:
        return
    # One long line alone is more likely an ornament.
    rest = text[opening.end() :]
    if _LONG_DIVIDER.search(rest) and _LONG_CLOSING.search(rest):
        raise StudyError([conflict_fault(Location(file, text.count("\n", 0, opening.start()) + 1))])
