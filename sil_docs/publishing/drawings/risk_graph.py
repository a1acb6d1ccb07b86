"""A risk graph, as a tree from left to right."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from markupsafe import Markup

from sil_docs.publishing.colours import BLUE, GREY
from sil_docs.publishing.drawings.svg import Canvas, Point, width_of
from sil_docs.risk.methods.risk_graph import RiskGraph

# In pixels.
_ROW = 26
_BOX = 20
_GAP = 22


@dataclass
class _Branch:
    label: str
    children: list["_Branch"] = field(default_factory=list)
    marked: bool = False


def _draw(canvas: Canvas, branch: _Branch, x: float, top: float, ends: list[Point]) -> float:
    """Returns the height of the branch's middle. `ends` gathers the right end of each leaf."""
    width = width_of(branch.label, 11) + 14
    middles = [_draw(canvas, child, x + width + _GAP, top, ends) for child in branch.children]
    if middles:
        y = (middles[0] + middles[-1]) / 2
    else:
        y = top + _ROW * (len(ends) + 0.5)
        ends.append((x + width, y))
    for child, middle in zip(branch.children, middles, strict=True):
        fork = x + width + _GAP / 2
        _connect(canvas, (x + width, y), (fork, y), (fork, middle), (x + width + _GAP, middle), marked=child.marked)
    canvas.box(x, y - _BOX / 2, width, _BOX, BLUE if branch.marked else GREY)
    canvas.text(x + 7, y + 4, branch.label, size=11, bold=branch.marked)
    return y


def _connect(canvas: Canvas, *points: Point, marked: bool) -> None:
    if marked:
        canvas.line(*points, colour=BLUE, weight=3)
    else:
        canvas.line(*points, colour=GREY)


def risk_graph_drawing(graph: RiskGraph, marks: Sequence[Sequence[str]] = ()) -> Markup:
    """The paths as a tree, each leading to its SIL for each demand rate. The first mark is a path and a demand."""
    marked_path, marked_demand = marks[0] if marks else ("", "")
    order = [option for options in graph.parameters.values() for option in options]

    def position(path: str) -> list[int]:
        return sorted(order.index(option) for option in path.split())

    paths = sorted(graph.paths, key=position)
    canvas = Canvas()
    ends: list[Point] = []
    _draw(canvas, _tree_of_paths(paths, order, marked_path), 1, _ROW, ends)
    left = max(x for x, _ in ends) + 30
    cell = max(54, *(width_of(demand) + 12 for demand in graph.demands))
    for column, demand in enumerate(graph.demands):
        canvas.text(left + cell * (column + 0.5), 17, demand, "middle", bold=True)
    for path, (x, y) in zip(paths, ends, strict=False):
        _connect(canvas, (x, y), (left, y), marked=path == marked_path)
        sils = graph.rows[graph.paths[path]]
        for column, (demand, sil) in enumerate(zip(graph.demands, sils, strict=True)):
            here = path == marked_path and demand == marked_demand
            canvas.box(left + cell * column, y - 12, cell - 2, 24, BLUE if here else GREY, outline=here)
            canvas.text(left + cell * (column + 0.5), y + 4, f"[ {sil} ]" if here else str(sil), "middle", bold=here)
    label = f"Risk graph, with the path {marked_path} at {marked_demand} marked" if marked_path else "Risk graph"
    return canvas.figure(left + cell * len(graph.demands), _ROW * (len(ends) + 1), label)


def _tree_of_paths(paths: list[str], order: list[str], marked_path: str) -> _Branch:
    """The paths are sorted, so those that start alike follow one another and share their first branches."""
    root = _Branch("Start", marked=bool(marked_path))
    for path in paths:
        branch = root
        for option in sorted(path.split(), key=order.index):
            if not branch.children or branch.children[-1].label != option:
                branch.children.append(_Branch(option))
            branch = branch.children[-1]
            if path == marked_path:
                branch.marked = True
    return root
