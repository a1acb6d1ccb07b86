"""One entry of a worksheet, with the cells of all its lines."""

from dataclasses import dataclass, field

from sil_docs.importing.columns import SourceColumn
from sil_docs.importing.source_sheet import Place


@dataclass(frozen=True)
class RecordCell:
    text: str
    source: Place
    problem: str = ""
    struck: str = ""  # the part that is struck out, and is not in `text`


RecordLine = dict[int, RecordCell]  # by column


@dataclass
class SourceRecord:
    """It may run over several lines."""

    where: str
    banners: dict[str, str]
    lines: list[RecordLine] = field(default_factory=list)
    claimed_lines: int | None = None  # of a LOPA: how many stand above its total, or above a heading such as "Proposed"

    def cells(self, column: SourceColumn) -> list[RecordCell]:
        """A cell that is merged over several lines comes once."""
        cells = (line[column.index] for line in self.lines if column.index in line)
        return list({cell.source: cell for cell in cells}.values())

    def text(self, column: SourceColumn | None) -> str:
        """Its first text in that column, if there is one that can be read."""
        cells = self.cells(column) if column else []
        return cells[0].text if cells and not cells[0].problem else ""
