"""One sheet of a workbook, as rows of values."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from sil_docs.importing.again.export_marks import Value
from sil_docs.model.display import UNKNOWN

DOES_NOT_APPLY = "–"


class SheetChart(NamedTuple):
    """Bars for some columns, with one group of bars for each row."""

    title: str
    headers: tuple[str, ...]


@dataclass
class RegisterSheet:
    name: str
    headers: list[str]
    rows: list[Sequence[Value]] = field(default_factory=list)
    turned_from: int | None = None  # the first of a matrix's narrow columns
    charts: Sequence[SheetChart] = ()


def known(value: Value) -> Value:
    """A blank cell would count as zero in a formula."""
    return UNKNOWN if value is None else value
