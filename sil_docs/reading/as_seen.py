"""Reads a styled cell as its reader sees it. Where that leaves two readings, the less favourable one is taken.

No styled cell is refused that its bare text would pass, because the study may be older than these rules.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from sil_docs.model.entry import Conversion, RawMapping, RawText, Row
from sil_docs.model.equipment import Worse
from sil_docs.model.location import Remark, RemarkCode, quoted
from sil_docs.model.lopa import Layer
from sil_docs.model.quantities import Quantity
from sil_docs.model.sif import SUBSYSTEMS
from sil_docs.model.sif_row import SifRow
from sil_docs.reading import styled
from sil_docs.reading.entries import convert
from sil_docs.reading.header import is_text_with_unit, quantity_of
from sil_docs.reading.styled import Run, StyledText
from sil_docs.reading.synonyms import synonym_for
from sil_docs.reading.table import RawRow, RawTable
from sil_docs.reading.vocabulary import CREDIT_LISTS

STRUCK: RemarkCode = "text-struck-out"
FORMATTED: RemarkCode = "cell-read-as-shown"

_OTHER_LISTS = ("device", "tags", "cause_tags", "conditions", "measures", "severities", "safeguards", "alternatives")
_INVALID = object()  # in place of the value of a text that does not convert
_LAYER_CREDIT = ("pfd", "kind", "credits", "sil")
_DIGIT = re.compile(r"\d")
_LIKE_A_TAG = re.compile(r"[^\W\d]-?\d")  # a letter and then a digit, as in PSV-1


def read_as_seen(kind: type[Row], table: RawTable, how: Conversion, *, keep_names: bool) -> Iterator[Remark]:
    """Replaces each styled cell of the rows. With `keep_names`, a strike alters no name but that of a credit."""
    kept = []
    for row in table.rows:
        cells = (*row.fields.values(), *row.extra.values())
        if not any(isinstance(cell, StyledText) for cell in cells):
            kept.append(row)
        elif row.fields and all(styled.is_all_struck(cell) for cell in row.fields.values()) and not keep_names:
            key = styled.whole_text(styled.runs_of(row.fields.get(kind.identity[0], "")))
            message = f"The row {quoted(key)} is struck out, and is left out."
            yield Remark(STRUCK, row.fields.origin.location, key or table.grid.file, message, misread_before=True)
        else:
            kept.append(row)
            yield from _RowReader(kind, row, how, keep_names).read()
    table.rows = kept


def cell_as_seen(
    kind: type[Row], identity: RawMapping, field: str, cell: StyledText, how: Conversion
) -> tuple[RawText, list[Remark]]:
    """One cell of an added column, in the row that has this identity. Its strike is reported with the row's text."""
    fields = RawMapping({**identity, field: cell})
    fields.origin = identity.origin
    remarks = list(_RowReader(kind, RawRow(0, fields, {}), how, keep_names=False).read())
    return fields[field], [remark for remark in remarks if remark.code != STRUCK]


def credits_left(runs: Sequence[Run]) -> str:
    """A list of credits without each item that is struck out, in whole or so that what is left is in doubt."""
    items = [item for item in styled.items_of(runs) if not styled.struck_text(item) or _is_correction(item)]
    return _as_list([styled.unstruck_text(item) for item in items])


def _as_list(texts: Sequence[str]) -> str:
    return "; ".join(text for text in texts if text)


def _is_correction(item: Sequence[Run]) -> bool:
    """Whether a new value or a new tag plainly stands in place of the struck one."""
    old_name, old_colon, _ = styled.whole_text(item).partition(":")
    name, _, value = styled.unstruck_text(item).partition(":")
    if styled.splits_a_word(item) or (old_colon and not _DIGIT.search(value)):
        return False
    if name.split() == old_name.split():
        return bool(_DIGIT.search(styled.struck_text(item)))
    return bool(_LIKE_A_TAG.search(name))


def _items_left(runs: Sequence[Run]) -> str:
    items = []
    for item in styled.items_of(runs):
        items.append(styled.whole_text(item) if styled.splits_a_word(item) else styled.unstruck_text(item))
    return _as_list(items)


class _RowReader:
    """Replaces the styled cells of one row by plain ones."""

    def __init__(self, kind: type[Row], row: RawRow, how: Conversion, keep_names: bool) -> None:
        self.kind = kind
        self.row = row
        self.how = how
        self.keep_names = keep_names

    def read(self) -> Iterator[Remark]:
        fields = self.row.fields
        key = fields.get(self.kind.identity[0], "")
        subject = styled.whole_text(styled.runs_of(key)) or fields.origin.location.file
        cells = {field: cell for field, cell in fields.items() if isinstance(cell, StyledText)}
        for field, cell in cells.items():
            fields[field] = _like(cell, self.choose(field, cell))
            if remark := self.remark(subject, field, cell):
                yield remark
        if self.kind is Layer and styled.is_all_struck(key):
            for field in _LAYER_CREDIT:
                fields.pop(field, None)
        for header, text in self.row.extra.items():
            if styled.has_strike(text) and not synonym_for(self.kind, header):
                runs = styled.runs_of(text)
                self.row.extra[header] = styled.unstruck_text(runs)
                message = f"In {quoted(header)}, {quoted(styled.struck_text(runs))} is struck out, and is left out."
                yield Remark(STRUCK, fields.origin.location, subject, message, misread_before=True)

    def choose(self, field: str, cell: StyledText) -> str:
        """The text that the styled cell is read as."""
        holds_numbers = bool(quantity_of(self.kind, field)) or is_text_with_unit(self.kind, field)
        if not holds_numbers and not styled.has_strike(cell):
            return cell
        runs = styled.with_exponents(cell.runs) if holds_numbers else list(cell.runs)
        whole = _like(cell, styled.whole_text(runs))
        if field in CREDIT_LISTS:
            seen = _like(cell, credits_left(runs))
        elif self.keep_names and not holds_numbers:
            return cell
        elif field in _OTHER_LISTS and field not in self.kind.identity:
            seen = _like(cell, _items_left(runs))
        else:
            seen = _like(cell, styled.unstruck_text(runs))
        readings: list[str] = [seen]
        if cell.rescaled:
            readings.append(cell)
        elif field not in (*CREDIT_LISTS, *SUBSYSTEMS) and styled.splits_a_word(runs):
            readings.append(whole)
        valid = [text for text in readings if self.is_valid(field, text)]
        if valid:
            return self.least_favourable(field, valid)
        if not self.is_valid(field, cell) or self.kind is SifRow:  # no older study has a table of SIFs
            return seen  # its fault is reported
        # The bare text is valid, so the cell must not be refused.
        if field in CREDIT_LISTS and styled.has_strike(cell):
            return ""
        return whole if self.is_valid(field, whole) else cell

    def is_valid(self, field: str, text: str) -> bool:
        return self.value(field, text) is not _INVALID

    def least_favourable(self, field: str, texts: list[str]) -> str:
        values = [self.value(field, text) for text in texts]
        sizes: list[Any] = [value.exact if isinstance(value, Quantity) else value for value in values]
        if not all(isinstance(value, Quantity | int) for value in values):
            return texts[0]
        lower_is_worse = Worse.LOWER in self.kind.model_fields[field].metadata
        worst = min(sizes) if lower_is_worse else max(sizes)
        return texts[sizes.index(worst)]

    def value(self, field: str, text: str) -> object:
        """What the field would be with this text. Other cells of the row may be invalid."""
        required = {name: cell for name, cell in self.row.fields.items() if self.is_needed(name)}
        fields = RawMapping({**required, field: text})
        trial = replace(self.how, faults=[], ambiguous=[])
        entry = convert(self.kind, fields, trial)
        return _INVALID if entry is None or trial.faults else getattr(entry, field)

    def is_needed(self, field: str) -> bool:
        return field in self.kind.identity or self.kind.model_fields[field].is_required()

    def remark(self, subject: str, field: str, cell: StyledText) -> Remark | None:
        chosen = self.row.fields[field]
        where = self.row.fields.origin.at(field)
        label = self.kind.label(field)
        outcome = f"The cell is read as {quoted(chosen)}." if chosen else "The cell is read as blank."
        is_changed = self.value(field, chosen) != self.value(field, cell)
        if styled.has_strike(cell):
            message = f"In {label}, {quoted(styled.struck_text(cell.runs))} is struck out. {outcome}"
            return Remark(STRUCK, where, subject, message, misread_before=is_changed)
        seen = styled.whole_text(styled.with_exponents(cell.runs))
        is_overruled = bool(quantity_of(self.kind, field)) and chosen != seen and field not in CREDIT_LISTS
        if not is_changed and not is_overruled:
            return None
        message = f"{label} holds {quoted(cell)}, and its formatting shows {quoted(seen)}. {outcome}"
        return Remark(FORMATTED, where, subject, message, misread_before=is_changed)


def _like(cell: RawText, text: str) -> RawText:
    """The text, with the unit and the origin of the cell's number."""
    reading = RawText(text)
    reading.unit = cell.unit
    reading.stored = cell.stored
    return reading
