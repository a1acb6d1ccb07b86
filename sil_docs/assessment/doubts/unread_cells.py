"""A cell of a design that is only kept as text, and without which the figure may be too good."""

from collections.abc import Iterator
from typing import get_args

from sil_docs.assessment.caveats import FIGURE_UNKNOWN, Doubt, DoubtCode
from sil_docs.assessment.resolve import Resolved
from sil_docs.assessment.settings import Level
from sil_docs.model.common_cause_text import read_common_causes
from sil_docs.model.design_columns import ADD_FAILURES, EARN_CREDIT
from sil_docs.model.entry import Row, letters_and_digits
from sil_docs.model.fields import says_no
from sil_docs.model.inputs import Input, in_settings
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.sif import Sif

_NEAREST_FIRST: tuple[Level, ...] = get_args(Level)


def unread_cells(sif: Sif, resolved: Resolved, read: set[Input]) -> Iterator[Doubt]:
    """In the row of the SIF, of each of its tags and of each of its devices."""
    yield from _left_out(sif.id, sif, read)
    yield from _causes_as_text(sif)
    for use in resolved.devices:
        if not (_has_unread_cells(use.instrument) or _has_unread_cells(sif) or _has_unread_cells(use.device)):
            continue
        rows: dict[Level, tuple[str, Row | Sif]] = {
            "instrument": (use.instrument.tag, use.instrument),
            "SIF": (sif.id, sif),
            "device": (use.device.key, use.device),
        }
        for level, (subject, row) in rows.items():
            yield from _left_out(subject, row, read)
            for header, field in row.added_cells.not_read.items():
                setting = use.settings.get(field) if field in EARN_CREDIT else None
                is_dash = not row.extra[header].strip("-–— ")
                if setting and _NEAREST_FIRST.index(setting.level) > _NEAREST_FIRST.index(level) and not is_dash:
                    text = f"{_not_read(row, header)}, so {setting.value} from {setting.at} is credited in its place"
                    yield Doubt(DoubtCode.VALUE_NOT_READ, subject, row.at(), text, (FIGURE_UNKNOWN,))


def _has_unread_cells(row: Row | Sif) -> bool:
    return bool(row.added_cells.not_read) or row.added_cells.has_listed


def _not_read(row: Row | Sif, header: str) -> str:
    return f"{quoted(row.extra[header])} under {quoted(header)} is not read"


def _left_out(subject: str, row: Row | Sif, read: set[Input]) -> Iterator[Doubt]:
    """A fixed PFD or a common cause."""
    if _has_unread_cells(row):
        read.add(in_settings("text_columns"))  # listing the column settles the doubt
    for header, field in row.added_cells.not_read.items():
        if field in ADD_FAILURES and not _says_there_is_none(field, row.extra[header]):
            what = "a fixed PFD" if field == "fixed_pfd" else "a common cause"
            text = f"{_not_read(row, header)}, and may be {what} that the figure leaves out"
            yield Doubt(DoubtCode.VALUE_NOT_READ, subject, row.at(), text, (FIGURE_UNKNOWN,))


def _says_there_is_none(field: str, cell: str) -> bool:
    """In the place of a number, "n/a" may as well mean "not available"."""
    may_be_unknown = field == "fixed_pfd" and letters_and_digits(cell) == "na"
    return says_no(cell) and not may_be_unknown


def _causes_as_text(sif: Sif) -> Iterator[Doubt]:
    """The SRS field `common_cause` is one letter away from the key that is calculated with."""
    statement = sif.srs.get("common_cause")
    if statement is None or sif.common_causes:
        return
    try:
        causes = read_common_causes(statement.text)
    except BadValue:
        return
    if any(len(set(cause["tags"]).intersection(sif.tags)) > 1 for cause in causes):
        text = f"{quoted(statement.text)} is text for the SRS, and only counts under 'Common causes'"
        yield Doubt(DoubtCode.VALUE_NOT_READ, sif.id, statement.at(), text, (FIGURE_UNKNOWN,))
