"""Trees drawn from left to right: the fault tree, the risk graph, and a SIF's trace."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.schedule import PlannedTest
from sil_docs.assessment.verification import words
from sil_docs.model.inputs import Ref
from sil_docs.publishing.colours import AMBER, BLUE, GREEN, GREY, LOOKS, RED, tone_of
from sil_docs.publishing.drawings.svg import Canvas, Point, fitted, width_of
from sil_docs.reliability.bdd import Gate
from sil_docs.reliability.fault_tree import FaultTree
from sil_docs.risk.methods import TARGET_TABLES
from sil_docs.risk.methods.risk_graph import RiskGraph

# In pixels.
_ROW = 26
_BOX = 20
_GAP = 22
_MOST_BOXES = 10  # in a column of the trace

RefUrl = Callable[[Ref], str | None]


@dataclass
class _Branch:
    label: str
    tint: str = GREY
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
    canvas.box(x, y - _BOX / 2, width, _BOX, BLUE if branch.marked else branch.tint)
    canvas.text(x + 7, y + 4, branch.label, size=11, bold=branch.marked)
    return y


def _connect(canvas: Canvas, *points: Point, marked: bool) -> None:
    if marked:
        canvas.line(*points, colour=BLUE, weight=3)
    else:
        canvas.line(*points, colour=GREY)


def fault_tree_drawing(tree: FaultTree) -> Markup:
    """The failure of the SIF on the left, and its basic events on the right."""
    root = _Branch("SIF fails: OR", RED)
    for name, gate in tree.gates.items():
        subsystem = words(name).capitalize()
        branch = _gate_branch(tree, gate)
        if isinstance(gate, int):
            root.children.append(_Branch(subsystem, GREY, [branch]))
        else:
            root.children.append(_Branch(f"{subsystem}: {branch.label}", GREY, branch.children))
    canvas = Canvas()
    ends: list[Point] = []
    _draw(canvas, root, 1, 0, ends)
    return canvas.figure(max(x for x, _ in ends) + 2, _ROW * len(ends), "Fault tree")


def _gate_branch(tree: FaultTree, gate: Gate) -> _Branch:
    if isinstance(gate, int):  # the number of a basic event
        event = tree.events[gate]
        if event.kind == "tag":
            return _Branch(f"{fitted(event.name, 30)} fails", BLUE)
        return _Branch(f"{event.kind}: {fitted(event.name, 44)}", AMBER)
    needed, inputs = gate
    if needed == 1:
        logic = "OR"
    elif needed == len(inputs):
        logic = "AND"
    else:
        logic = f"{needed} of {len(inputs)}"
    return _Branch(logic, GREY, [_gate_branch(tree, inner) for inner in inputs])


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


class _TraceBox(NamedTuple):
    label: str
    tint: str
    link: str | None = None


def trace_drawing(assessment: Assessment, assessed: SifAssessment, url: RefUrl) -> Markup:
    """From hazard to last test. A break is a dashed box that says what is missing."""
    columns = {heading: _shortened(boxes) for heading, boxes in _trace_columns(assessment, assessed, url).items()}
    height = _ROW * max(map(len, columns.values()))
    middle = 22 + height / 2
    canvas = Canvas()
    x = 1.0
    for heading, boxes in columns.items():
        labels = [heading, *(box.label for box in boxes)]
        width = max(width_of(fitted(label, 24), 11) for label in labels) + 14
        canvas.text(x, 12, heading, size=11, bold=True)
        for number, box in enumerate(boxes):
            y = middle + _ROW * (number - (len(boxes) - 1) / 2)
            # Each tag leads straight to its own last test. All other lines meet in the middle.
            if heading == "Last test":
                canvas.line((x - _GAP, y), (x, y), colour=GREY)
            elif heading != "Hazard":
                canvas.line((x - _GAP / 2, middle), (x - _GAP / 2, y), (x, y), colour=GREY)
            if heading not in ("Tag", "Last test"):
                canvas.line((x + width, y), (x + width + _GAP / 2, y), (x + width + _GAP / 2, middle), colour=GREY)
            first_shape = len(canvas.shapes)
            canvas.box(x, y - _BOX / 2, width, _BOX, box.tint, dashed=box.tint == RED)
            canvas.text(x + 7, y + 4, fitted(box.label, 24), size=11)
            canvas.link_from(first_shape, box.link)
        x += width + _GAP
    return canvas.figure(x - _GAP + 2, height + 24, f"Trace of {assessed.sif.id} from hazard to last test")


def _trace_columns(assessment: Assessment, assessed: SifAssessment, url: RefUrl) -> dict[str, list[_TraceBox]]:
    trace = assessment.trace
    sif = assessed.sif
    key = sif.id
    verdict = assessed.verification.verdict

    def boxes(refs: Sequence[Ref], if_none: _TraceBox) -> list[_TraceBox]:
        return [box(ref) for ref in refs] or [if_none]

    def box(ref: Ref) -> _TraceBox:
        return _TraceBox(ref.id, BLUE, url(ref)) if trace.exists(ref) else _TraceBox(f"{ref.id} missing", RED)

    rows = trace.linked("sifs", key, *TARGET_TABLES)
    no_row = _TraceBox("no row", RED)
    if sif.target_sil or sif.target_rrf:
        no_row = _TraceBox("target_sil" if sif.target_sil else "target_rrf", GREY)
    open_count = len(assessed.open_fields)
    requirements = _TraceBox(f"{open_count} open", RED) if open_count else _TraceBox("complete", GREEN)
    last_tests = [_last_test(assessment.operation.plan[tag, "full"], url) for tag in sif.tags]
    return {
        "Hazard": boxes(trace.hazards_of(key), _TraceBox("no hazard", RED)),
        "Target set by": boxes(rows, no_row),
        "SIF": [_TraceBox(key, BLUE, url(Ref("sifs", key)))],
        "Requirements": [requirements],
        "Verification": [_TraceBox(verdict, _tint_of(verdict), url(Ref("verification", key)))],
        "Tag": boxes([Ref("instruments", tag) for tag in sif.tags], _TraceBox("no tags", RED)),
        "Last test": last_tests or [_TraceBox("none", RED)],
    }


def _tint_of(state: str) -> str:
    return LOOKS[tone_of(state)].tint


def _last_test(test: PlannedTest, url: RefUrl) -> _TraceBox:
    state = test.reported_state
    if state == "in date":
        label = str(test.last_date) if test.last_date else f"due {test.due}"
    elif test.last_date and not test.last_test_failed:
        label = f"{test.last_date}, {state}"
    else:
        label = state
    link = url(Ref("proof_tests", test.last)) if test.last else None
    return _TraceBox(label, _tint_of(state), link)


def _shortened(boxes: list[_TraceBox]) -> list[_TraceBox]:
    """The last box stands for those that do not fit, and is red if any of them is."""
    if len(boxes) <= _MOST_BOXES:
        return boxes
    rest = boxes[_MOST_BOXES - 1 :]
    tint = RED if any(box.tint == RED for box in rest) else GREY
    return [*boxes[: _MOST_BOXES - 1], _TraceBox(f"{len(rest)} more", tint)]
