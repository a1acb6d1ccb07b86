"""The columns of an old and a new table side by side, and the cells of a row laid over them."""

from collections.abc import Sequence
from typing import NamedTuple

from sil_docs.model.word_changes import Mark
from sil_docs.publishing.documents.blocks import Table, TableCell, TableRow, text_of
from sil_docs.publishing.documents.marking.pairing import Pair


class JointCell(NamedTuple):
    """One cell of the marked table. A side is None where it has no cell there."""

    old: TableCell | None
    new: TableCell | None
    span: int
    mark: Mark  # of its columns


def column_count(table: Table) -> int:
    return sum(cell.span for cell in (table.head + table.rows)[0].cells)


def column_texts(table: Table, rows: Sequence[TableRow]) -> list[str]:
    """For each column, what these rows hold in it."""
    texts: list[list[str]] = [[] for _ in range(column_count(table))]
    for row in rows:
        for first, cell in row.by_column():
            for column in range(first, first + cell.span):
                texts[column].append(text_of(cell.blocks))
    return ["\n".join(of_column) for of_column in texts]


def joint_cells(old: TableRow | None, new: TableRow | None, columns: Sequence[Pair]) -> list[JointCell] | None:
    """None where the two rows are divided differently, as when one cell has become two."""
    old_places = _cell_in_each_column(old, [column for column, _ in columns])
    new_places = _cell_in_each_column(new, [column for _, column in columns])
    groups: list[list[int]] = []  # of columns that one cell spans
    for column in range(len(columns)):
        if _goes_on(old_places, column) or _goes_on(new_places, column):
            groups[-1].append(column)
        else:
            groups.append([column])
    cells = []
    for group in groups:
        olds = _cells_in(old, old_places, group)
        news = _cells_in(new, new_places, group)
        if len(olds) > 1 or len(news) > 1:
            return None
        mark = _mark_of([columns[column] for column in group])
        cells.append(JointCell(olds[0] if olds else None, news[0] if news else None, len(group), mark))
    return cells


def _cell_in_each_column(row: TableRow | None, own_columns: Sequence[int | None]) -> list[int | None]:
    """By its place in the row. A cell also covers a column of the other table that falls inside it."""
    if row is None:
        return [None for _ in own_columns]
    if row.banner and len(row.cells) == 1:
        return [0 for _ in own_columns]
    by_own_column = [place for place, cell in enumerate(row.cells) for _ in range(cell.span)]
    places: list[int | None] = []
    passed = 0  # of the row's own columns
    for own in own_columns:
        if own is not None:
            places.append(by_own_column[own])
            passed += 1
        elif 0 < passed < len(by_own_column) and by_own_column[passed - 1] == by_own_column[passed]:
            places.append(by_own_column[passed])
        else:
            places.append(None)
    return places


def _goes_on(places: Sequence[int | None], column: int) -> bool:
    return column > 0 and places[column] is not None and places[column] == places[column - 1]


def _cells_in(row: TableRow | None, places: Sequence[int | None], group: Sequence[int]) -> list[TableCell]:
    in_group = dict.fromkeys(places[column] for column in group)
    return [row.cells[place] for place in in_group if row and place is not None]


def _mark_of(columns: Sequence[Pair]) -> Mark:
    if all(old is None for old, _ in columns):
        return "added"
    if all(new is None for _, new in columns):
        return "removed"
    return ""
