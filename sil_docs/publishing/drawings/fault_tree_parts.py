"""A fault tree as boxes and symbols, split into parts that each fit on an upright page."""

from collections import Counter
from collections.abc import Iterator, Set
from dataclasses import dataclass, field

from sil_docs.assessment.verification import words
from sil_docs.model.display import listed
from sil_docs.publishing.drawings.gate_symbols import Symbol
from sil_docs.publishing.drawings.lettering import LongTexts, TextBox, Words, text_box
from sil_docs.publishing.drawings.svg import PAGE_HEIGHT, PAGE_WIDTH
from sil_docs.publishing.drawings.tree_layout import COLUMN, Node
from sil_docs.reliability.bdd import AtLeast, Gate
from sil_docs.reliability.design import Channel, channels_in
from sil_docs.reliability.fault_tree import FaultTree

TITLE = 66  # pixels above the first box of a part
_MOST_INPUTS = 25  # of one gate in one part


def event_symbol(number: int) -> str:
    """`number` counts the tree's events from 0."""
    return f"E{number + 1}"


def _box(*texts: Words) -> TextBox:
    return text_box(texts, COLUMN - 6)


def _events_under(gate: Gate) -> Iterator[int]:
    if isinstance(gate, int):
        yield gate
    else:
        for inner in gate.inputs:
            yield from _events_under(inner)


class _Describer:
    """Makes a node of each gate and event of the tree, and no other."""

    def __init__(self, tree: FaultTree, long_texts: LongTexts) -> None:
        self.tree = tree
        self.long_texts = long_texts
        self.nodes: dict[tuple[Gate, str], Node] = {}
        self.with_detected_fault = {event.name for event in tree.events if event.kind == "detected fault"}
        self.times_met = Counter(event for gate in tree.gates.values() for event in _events_under(gate))

    def top(self) -> Node:
        subsystems = [self.node(gate, words(name).capitalize()) for name, gate in self.tree.gates.items()]
        return Node(_box(Words("The SIF fails dangerously", bold=True)), "OR", "OR", tuple(subsystems))

    def node(self, gate: Gate, heading: str = "") -> Node:
        """A gate that is met again is the same node, so that one part can serve all its places."""
        if (gate, heading) not in self.nodes:
            self.nodes[gate, heading] = self._new_node(gate, heading)
        return self.nodes[gate, heading]

    def _new_node(self, gate: Gate, heading: str) -> Node:
        title = Words(heading, bold=True)
        if isinstance(gate, int):
            text = self.long_texts.words(self._event(gate))
            symbol: Symbol = "repeated event" if self.times_met[gate] > 1 else "event"
            return Node(_box(title, text), symbol, event_symbol(gate))
        box = _box(title, self.long_texts.words(self._meaning(gate, is_subsystem=bool(heading))))
        inputs = _in_batches([self.node(inner) for inner in gate.inputs])
        if gate.k == 1:
            return Node(box, "OR", "OR", inputs)
        if gate.k == len(gate.inputs):
            return Node(box, "AND", "AND", inputs)
        return Node(box, "vote", f"{gate.k}/{len(gate.inputs)}", inputs)

    def _event(self, number: int) -> str:
        event = self.tree.events[number]
        if event.kind != "tag":
            return event.label
        if event.name in self.with_detected_fault:
            return f"{event.name} fails undetected"
        is_its_only_failure = number in self.tree.blocks
        return f"{event.name} fails" if is_its_only_failure else f"{event.name} fails by itself"

    def _meaning(self, gate: AtLeast, *, is_subsystem: bool) -> str:
        """A gate counts failures, and a vote counts what works: 2oo4 fails by 3 of 4. So the count is in words."""
        count = len(gate.inputs)
        if gate.k == 1:
            failures = "any of these failures"
        elif gate.k == count:
            failures = "both of these failures" if count == 2 else f"all {count} of these failures"
        else:
            failures = f"at least {gate.k} of these {count} failures"
        block = self.tree.blocks.get(gate)
        if isinstance(block, Channel):
            return f"{block.tag} fails by any cause"
        if block is None or block.is_list:
            return failures.capitalize()
        vote = f"The {block.name} vote"
        if not is_subsystem:  # there may be several such votes
            vote += f" of {listed([channel.tag for channel in channels_in(block)], most=3)}"
        return f"{vote} fails" if gate.k == 1 else f"{vote} fails by {failures}"


def _in_batches(inputs: list[Node], first: int = 1) -> tuple[Node, ...]:
    """Where there are too many for a page, the last node stands for the rest."""
    if len(inputs) <= _MOST_INPUTS:
        return tuple(inputs)
    kept = _MOST_INPUTS - 1
    text = Words(f"Inputs {first + kept} to {first + len(inputs) - 1} of the same gate")
    return (*inputs[:kept], Node(_box(text), None, "", _in_batches(inputs[kept:], first + kept)))


def _fits(node: Node) -> bool:
    return node.width <= PAGE_WIDTH and TITLE + node.height <= PAGE_HEIGHT


def _fits_whole(node: Node) -> bool:
    return None not in node.symbols and _fits(node)


def _cut(node: Node, opened: Set[Node], transfers: list[Node]) -> Node:
    """The node with a transfer for each gate under it that is not opened. `transfers` gains those that it lacks."""
    inputs = []
    for inner in node.inputs:
        if not inner.inputs:
            inputs.append(inner)
        elif inner in opened:
            inputs.append(_cut(inner, opened, transfers))
        else:
            if inner not in transfers:
                transfers.append(inner)
            inputs.append(Node(inner.box, "transfer", str(transfers.index(inner) + 1)))
    return Node(node.box, node.symbol, node.label, tuple(inputs))


def _gates_that_fit(top: Node) -> set[Node]:
    """Gates are opened level by level, for as long as the part fits. A branch that fits a page is not split."""
    opened: set[Node] = set()
    waiting = list(top.inputs)
    while waiting:
        node = waiting.pop(0)
        if not node.inputs or node.symbol is None:
            continue
        stays_whole = _fits_whole(node)
        gates = set(node.walk()) if stays_whole else {node}
        if _fits(_cut(top, opened | gates, [])):
            opened |= gates
            if not stays_whole:
                waiting += node.inputs
    return opened


@dataclass
class SplitTree:
    """The transfer with the number n leads to `parts[n - 1]`."""

    parts: list[Node] = field(default_factory=list)
    long_texts: LongTexts = field(default_factory=LongTexts)


def split_tree(tree: FaultTree) -> SplitTree:
    """A tree that is too large for one page has a part for each subsystem, and further parts as it needs them."""
    split = SplitTree()
    top = _Describer(tree, split.long_texts).top()
    if _fits_whole(top):
        split.parts.append(top)
        return split
    starts = [top]
    split.parts.append(_cut(top, set(), starts))
    while len(split.parts) < len(starts):
        start = starts[len(split.parts)]
        split.parts.append(_cut(start, _gates_that_fit(start), starts))
    return split
