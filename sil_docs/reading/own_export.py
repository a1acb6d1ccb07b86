"""How a file that sil-docs wrote is known again, also after someone has edited and saved it."""

from collections.abc import Iterable, Sequence

CALCULATED_BY = "Calculated by sil-docs"  # every page says so, and so does a workbook on its last sheet, About


def says_calculated_by_us(rows: Iterable[Sequence[str]]) -> bool:
    """For the rows of a sheet. In a workbook of several studies, the id of a study stands before the words."""
    return any(" ".join(cells[first:]).startswith(CALCULATED_BY) for cells in rows for first in (0, 1))
