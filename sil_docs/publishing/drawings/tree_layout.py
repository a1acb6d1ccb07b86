"""Where the boxes of a fault tree stand. Each branch moves as far left as the branches before it allow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from sil_docs.publishing.drawings import gate_symbols
from sil_docs.publishing.drawings.gate_symbols import Symbol
from sil_docs.publishing.drawings.lettering import TextBox
from sil_docs.publishing.drawings.svg import PAGE_WIDTH

# In pixels.
COLUMN = 108  # a box and the gap beside it
STEM = 6  # from a box to its symbol
DROP = 20  # from a symbol to the boxes of its inputs
_TRUNK = 8  # the room for the line that leads to further rows of inputs

_MOST_IN_ONE_ROW = PAGE_WIDTH // COLUMN
_IN_EACH_OF_SEVERAL_ROWS = 5  # so that a common cause has room beside them


class _Area(NamedTuple):
    left: float
    right: float
    top: float
    bottom: float

    def moved(self, x: float, y: float) -> "_Area":
        return _Area(self.left + x, self.right + x, self.top + y, self.bottom + y)


class Row(NamedTuple):
    """Inputs side by side, measured from the foot of their gate."""

    inputs: slice  # which of the gate's inputs
    middles: list[float]
    top: float
    box_height: float  # the same for all, so that their symbols stand in line


@dataclass(frozen=True, eq=False)
class _Layout:
    """Of all that is under a node, measured from its foot."""

    rows: list[Row]
    areas: list[_Area]  # what the inputs and their lines cover
    whole: _Area


class _Input(NamedTuple):
    box_height: float
    layout: _Layout


class Node:
    """A box with a symbol under it. Without a symbol, its inputs are further inputs of the gate above it."""

    def __init__(self, box: TextBox, symbol: Symbol | None, label: str, inputs: tuple["Node", ...] = ()) -> None:
        self.box = box
        self.symbol = symbol
        self.label = label  # in the symbol
        self.inputs = inputs
        self.symbols: set[Symbol | None] = {symbol}.union(*[node.symbols for node in inputs])  # its own and all below
        self.layout: _Layout = _layout_of(tuple(_Input(node.box.height, node.layout) for node in inputs))
        self.width = self.layout.whole.right - self.layout.whole.left
        self.height = depth_of_foot(box.height) + self.layout.whole.bottom

    def walk(self) -> Iterator["Node"]:
        yield self
        for node in self.inputs:
            yield from node.walk()


def depth_of_foot(box_height: float) -> float:
    """From the top of a box to the foot of its symbol."""
    return box_height + STEM + gate_symbols.HEIGHT


@lru_cache(maxsize=1024)  # a plant has many SIFs of few shapes
def _layout_of(inputs: tuple[_Input, ...]) -> _Layout:
    size = _MOST_IN_ONE_ROW if len(inputs) <= _MOST_IN_ONE_ROW else _IN_EACH_OF_SEVERAL_ROWS
    rows = []
    areas = []
    top: float = DROP
    for start in range(0, len(inputs), size):
        chosen = slice(start, start + size)
        box_height = max(one.box_height for one in inputs[chosen])
        branches = [_areas_of(one.layout, box_height) for one in inputs[chosen]]
        middles = _side_by_side(branches)
        rows.append(Row(chosen, middles, top, box_height))
        areas.append(_Area(middles[0], middles[-1], top - DROP, top))
        for branch, x in zip(branches, middles, strict=True):
            areas += [area.moved(x, top) for area in branch]
        top = _around(areas).bottom + DROP
    if len(rows) > 1:
        block = _around(areas)
        areas = [block._replace(left=block.left - _TRUNK)]
    return _Layout(rows, areas, _around([_Area(-COLUMN / 2, COLUMN / 2, 0, 0), *areas]))


def _around(areas: Sequence[_Area]) -> _Area:
    lefts, rights, tops, bottoms = zip(*areas, strict=True)
    return _Area(min(lefts), max(rights), min(tops), max(bottoms))


def _areas_of(layout: _Layout, box_height: float) -> list[_Area]:
    """Of a node and all under it, measured from the middle of the top of its box."""
    foot = depth_of_foot(box_height)
    return [_Area(-COLUMN / 2, COLUMN / 2, 0, foot), *(area.moved(0, foot) for area in layout.areas)]


def _side_by_side(branches: Sequence[list[_Area]]) -> list[float]:
    """The middle of each, with the gate halfway between the first and the last."""
    taken: list[_Area] = []
    middles = []
    for areas in branches:
        level = [(old, new) for old in taken for new in areas if old.top < new.bottom and new.top < old.bottom]
        x = max((old.right - new.left for old, new in level), default=0)
        middles.append(x)
        taken += [area.moved(x, 0) for area in areas]
    gate = middles[-1] // 2
    return [x - gate for x in middles]
