"""Where the boxes of a fault tree stand. Each branch moves as far left as the branches before it allow."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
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

    nodes: Sequence["Node"]
    middles: list[float]
    top: float
    box_height: float  # the same for all, so that their symbols stand in line


@dataclass(frozen=True)
class Node:
    """A box with a symbol under it. Without a symbol, its inputs are further inputs of the gate above it."""

    box: TextBox
    symbol: Symbol | None
    label: str  # in the symbol
    inputs: tuple["Node", ...] = ()

    def walk(self) -> Iterator["Node"]:
        yield self
        for node in self.inputs:
            yield from node.walk()

    @cached_property
    def rows(self) -> list[Row]:
        count = len(self.inputs)
        size = _MOST_IN_ONE_ROW if count <= _MOST_IN_ONE_ROW else _IN_EACH_OF_SEVERAL_ROWS
        rows = []
        top: float = DROP
        for start in range(0, count, size):
            nodes = self.inputs[start : start + size]
            box_height = max(node.box.height for node in nodes)
            rows.append(Row(nodes, _side_by_side(nodes, box_height), top, box_height))
            top += depth_of_foot(box_height) + max(node.below.bottom for node in nodes) + DROP
        return rows

    @cached_property
    def areas_below(self) -> list[_Area]:
        """What its inputs and their lines cover, measured from its foot."""
        areas = []
        for row in self.rows:
            areas.append(_Area(row.middles[0], row.middles[-1], row.top - DROP, row.top))
            for node, x in zip(row.nodes, row.middles, strict=True):
                areas += [area.moved(x, row.top) for area in _areas_of(node, row.box_height)]
        if len(self.rows) > 1:
            whole = _around(areas)
            return [whole._replace(left=whole.left - _TRUNK)]
        return areas

    @cached_property
    def below(self) -> _Area:
        return _around([_Area(-COLUMN / 2, COLUMN / 2, 0, 0), *self.areas_below])

    @property
    def width(self) -> float:
        return self.below.right - self.below.left

    @property
    def height(self) -> float:
        return depth_of_foot(self.box.height) + self.below.bottom


def depth_of_foot(box_height: float) -> float:
    """From the top of a box to the foot of its symbol."""
    return box_height + STEM + gate_symbols.HEIGHT


def _around(areas: Sequence[_Area]) -> _Area:
    lefts, rights, tops, bottoms = zip(*areas, strict=True)
    return _Area(min(lefts), max(rights), min(tops), max(bottoms))


def _areas_of(node: Node, box_height: float) -> list[_Area]:
    """Of the node and all under it, measured from the middle of the top of its box."""
    foot = depth_of_foot(box_height)
    return [_Area(-COLUMN / 2, COLUMN / 2, 0, foot), *(area.moved(0, foot) for area in node.areas_below)]


def _side_by_side(nodes: Sequence[Node], box_height: float) -> list[float]:
    """The middle of each, with the gate halfway between the first and the last."""
    taken: list[_Area] = []
    middles = []
    for node in nodes:
        areas = _areas_of(node, box_height)
        level = [(old, new) for old in taken for new in areas if old.top < new.bottom and new.top < old.bottom]
        x = max((old.right - new.left for old, new in level), default=0)
        middles.append(x)
        taken += [area.moved(x, 0) for area in areas]
    gate = middles[-1] // 2
    return [x - gate for x in middles]
