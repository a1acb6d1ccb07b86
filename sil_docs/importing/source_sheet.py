"""A sheet of the imported file, in any format: text cells, and which of them are merged."""

from collections.abc import Iterable
from itertools import product

from sil_docs.importing.styles import show_as_seen
from sil_docs.model.location import Location, quoted
from sil_docs.reading import limits
from sil_docs.reading.grid import Grid, check_limit
from sil_docs.reading.own_export import says_calculated_by_us

Place = tuple[int, int]  # line and column


class SourceSheet:
    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self.name = grid.sheet or ""
        self.is_oversize = grid.oversize is not None
        self.struck = grid.deleted | show_as_seen(grid)  # by place: the text that is struck out, and so left out
        self.cautions: list[str] = []  # what was guessed, or could not be seen, in making this sheet
        self.left_out: list[str] = []  # what the file holds besides its sheets, for the report
        self.text_beside: list[str] = []  # the rest of its document, or the lines of its forms: a footnote may be there
        self.node_titles: dict[int, tuple[str, str]] = {}  # by line: "Node 1" and "Day tank" of a document's heading
        self.is_of_forms = False  # its rows are made from LOPA forms
        self.rows = dict(grid.rows)
        self.covered: dict[Place, Place] = {}  # each hidden cell of a merge, with the one that shows
        if not self.is_oversize:
            self._cover_merged_cells()

    def _cover_merged_cells(self) -> None:
        lines = list(self.rows)
        width = max(map(len, self.rows.values()), default=0)
        cell_count = 0
        for merge in self.grid.merges:
            merged_lines = lines[merge.among(lines)]
            merged_columns = range(merge.left, min(merge.right + 1, width))
            cell_count += len(merged_lines) * len(merged_columns)
            check_limit(cell_count, limits.TABLE_CELLS, "merged cells", Location(self.grid.file, merge.top))
            corner = (merge.top, merge.left)
            shown = self.text(*corner)
            for place in product(merged_lines, merged_columns):
                # LibreOffice can keep another value under a merge. That one is read in its own right.
                if place != corner and self.text(*place) in ("", shown):
                    self.covered[place] = corner

    @property
    def grid(self) -> Grid:
        """Whatever reads the sheet asks for this, so a sheet that is too large is refused only if it is chosen."""
        if self._grid.oversize:
            raise self._grid.oversize
        return self._grid

    def source(self, line: int, column: int) -> Place:
        """Where the text that shows in a cell is written: in the cell itself, or in the corner of its merge."""
        return self.covered.get((line, column), (line, column))

    def text(self, line: int, column: int) -> str:
        """The text that shows in a cell."""
        line, column = self.source(line, column)
        cells = self.rows.get(line, [])
        return cells[column] if column < len(cells) else ""

    def own(self, line: int) -> dict[int, str]:
        """The cells that are written in this row, by column."""
        cells = enumerate(self.rows[line])
        return {column: text for column, text in cells if text and (line, column) not in self.covered}

    def where(self, line: int) -> str:
        """The row, as the report names it."""
        if line in self._grid.places:
            return self._grid.places[line]
        return f"{self.name} row {line}" if self.name else f"row {line}"


def source_of(sheet: SourceSheet) -> str:
    """The sheet, as the report names it."""
    return f"Sheet {quoted(sheet.name)}" if sheet.name else "The table"


def is_our_export(sheets: Iterable[SourceSheet]) -> bool:
    """Whether they are those of a workbook that `sil-docs export` wrote, of whichever study."""
    return any(sheet.name == "About" and says_calculated_by_us(sheet.rows.values()) for sheet in sheets)
