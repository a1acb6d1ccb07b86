"""Marks on a block as a whole, and on all that it holds."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from sil_docs.model.word_changes import Mark
from sil_docs.publishing.documents.blocks import Block, Items, Paragraph, Table, TableCell, TableRow, TextRun


def wholly(blocks: Iterable[Block], mark: Mark) -> list[Block]:
    """With a blank mark, it takes away the marks that a page has of its own."""
    return [_block(block, mark) for block in blocks]


def whole_item(item: Sequence[Block], mark: Mark) -> list[Block]:
    """An empty item of a list gets an empty paragraph, to carry the mark."""
    return wholly(item or [Paragraph([])], mark)


def whole_cell(cell: TableCell, mark: Mark) -> TableCell:
    return replace(cell, blocks=wholly(cell.blocks, mark))


def whole_row(row: TableRow, mark: Mark) -> TableRow:
    return replace(row, cells=[whole_cell(cell, mark) for cell in row.cells], mark=mark)


def _block(block: Block, mark: Mark) -> Block:
    if isinstance(block, Paragraph):
        return replace(block, runs=[_run(run, mark) for run in block.runs], mark=mark)
    if isinstance(block, Items):
        labels = [[TextRun(block.label(place), mark=mark)] for place in range(len(block.items))]
        return replace(block, items=[whole_item(item, mark) for item in block.items], labels=labels)
    if isinstance(block, Table):
        head = [whole_row(row, mark) for row in block.head]
        return replace(block, head=head, rows=[whole_row(row, mark) for row in block.rows])
    return replace(block, mark=mark)


def _run(run: TextRun, mark: Mark) -> TextRun:
    """Words that the page itself shows as removed stay struck."""
    return replace(run, mark=mark, struck=run.struck or run.mark == "removed")
