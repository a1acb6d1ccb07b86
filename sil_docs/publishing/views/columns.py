"""The columns of a table. A header is only text: what a column holds is told by its kind."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Literal

from markupsafe import Markup

from sil_docs.model.entry import Row
from sil_docs.publishing.views.context import ViewContext

ColumnKind = Literal["text", "number", "screen only"]
_STYLES: dict[ColumnKind, str] = {"text": "", "number": "n", "screen only": "screen-only"}


@dataclass(frozen=True)
class TableColumn:
    header: str
    kind: ColumnKind = "text"

    @cached_property
    def style(self) -> str:
        """The class of its header cell."""
        return _STYLES[self.kind]


_column = lru_cache(maxsize=1024)(TableColumn)  # the pages of every SIF have the same ones


def text_columns(*headers: str) -> list[TableColumn]:
    return [_column(header) for header in headers]


def number_columns(*headers: str) -> list[TableColumn]:
    return [_column(header, "number") for header in headers]


def extra_cells(context: ViewContext, row: Row, headers: Iterable[str]) -> list[Markup]:
    """What the row has in the user's own columns."""
    return [context.html.text(row.extra.get(header, "")) for header in headers]
