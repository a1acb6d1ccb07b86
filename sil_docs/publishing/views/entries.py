"""A table of any of the study's rows, with every column that one of them fills in: parts/tables.html.jinja."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import get_args

from markupsafe import Markup, escape

from sil_docs.model.entry import Row
from sil_docs.model.quantities import Quantity
from sil_docs.model.records import Result as RecordResult
from sil_docs.publishing.cells import BLANK, at, extra_columns, is_short, shown, status, used_columns
from sil_docs.publishing.links import Hyperlinks, anchor
from sil_docs.publishing.views.columns import TableColumn, extra_cells, text_columns
from sil_docs.publishing.views.context import ViewContext

_LONGEST_NARROW_TEXT = 40


@dataclass(frozen=True)
class EntryCell:
    content: Markup
    style: str = ""
    sort_by: str = ""  # a quantity's value in a common unit


@dataclass(frozen=True)
class EntryLine:
    anchor: str
    cells: list[EntryCell]
    extras: list[Markup]
    at: Markup


@dataclass(frozen=True)
class EntriesTable:
    columns: list[TableColumn]
    rows: list[EntryLine]


def entries_table(
    context: ViewContext, kind: str, rows: Mapping[str, Row], marks: Mapping[str, Markup] | None = None
) -> EntriesTable:
    """`kind` is the study's table, and `rows` are those to show, by their keys. A row in `marks` does not count."""
    marks = marks or {}
    fields = used_columns(rows.values())
    extra = extra_columns(rows.values())
    lines = [
        EntryLine(
            anchor=anchor(kind, key),
            cells=[_cell(context.html, getattr(row, name), key, counts=key not in marks) for name in fields],
            extras=extra_cells(context, row, extra),
            at=marks.get(key, BLANK) + at(row.at()),
        )
        for key, row in rows.items()
    ]
    return EntriesTable(text_columns(*fields.values(), *extra, "Written at"), lines)


def _cell(html: Hyperlinks, value: object, key: str, *, counts: bool) -> EntryCell:
    text = shown(value)
    if not counts and text in get_args(RecordResult):
        return EntryCell(Markup("<s>{}</s>").format(text))
    for result in get_args(RecordResult):
        if text == result:
            return EntryCell(status(result))
    if isinstance(value, Quantity):
        return EntryCell(escape(text), style="n", sort_by=str(value.value))
    content = escape(text) if text == key else html.text(text)  # a row needs no link to itself
    if is_short(text):
        return EntryCell(content, style="id")
    if len(text) > _LONGEST_NARROW_TEXT:
        return EntryCell(content, style="wide")
    return EntryCell(content)
