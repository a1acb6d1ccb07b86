"""Where a page must not end. A block that `leads` stays on the page of the next one."""

from collections.abc import Sequence
from dataclasses import replace

from sil_docs.publishing.documents.blocks import Block, Drawing, Heading, Items, Paragraph, Table, text_of

_LONGEST_INTRODUCTION = 600  # characters
_TALLEST_GROUP = 0.6  # of the page; to keep more together would leave too much of a page empty
_LOWEST_HEADING = 4


def kept_together(blocks: Sequence[Block], page_height: float) -> list[Block]:
    """The blocks are already fitted to the paper."""
    kept = list(blocks)
    for index, block in enumerate(blocks):
        is_verdict = isinstance(block, Paragraph) and block.callout
        # Nor is a section's last paragraph left alone on a page.
        if isinstance(block, Table | Drawing | Items) or is_verdict or index == len(blocks) - 1:
            _keep_introduction(kept, index)
    _keep_drawings(kept, page_height * _TALLEST_GROUP)
    return kept


def _keep_introduction(blocks: list[Block], index: int) -> None:
    """The few words between a heading and its table, drawing or list stay with both. Of a long text, the last do."""
    first = index
    characters = 0
    while first > 0 and isinstance(blocks[first - 1], Paragraph):
        characters += len(text_of([blocks[first - 1]]))
        if characters > _LONGEST_INTRODUCTION:
            break
        first -= 1
    if first > 0 and not isinstance(blocks[first - 1], Heading):
        first = max(first, index - 1)
    for place, block in enumerate(blocks[first:index], first):
        if isinstance(block, Paragraph):
            blocks[place] = replace(block, leads=True)


def _keep_drawings(blocks: list[Block], tallest: float) -> None:
    """Drawings that follow one another are read together: before and after, or a fault tree and its key."""
    below = 0.0  # the height of the drawings that stay together below this place
    for index in range(len(blocks) - 1, -1, -1):
        block = blocks[index]
        if isinstance(block, Drawing):
            above = blocks[index - 1] if index else None
            is_key = isinstance(above, Drawing) and above.mark == block.mark and block.height < above.height / 2
            leads = below > 0 and below + block.height <= tallest and not is_key  # a key stays with what is above it
            blocks[index] = replace(block, leads=leads)
            below = block.height + (below if leads else 0)
        elif not (isinstance(block, Heading) and block.level >= _LOWEST_HEADING):
            below = 0
