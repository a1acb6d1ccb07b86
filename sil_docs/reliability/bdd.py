"""A binary decision diagram: a fault tree as a series of questions, each of the form "has this event occurred?".

Each node asks about one event. Either answer leads to a further node, or to one of the two ends, WORKS and FAILED.
For 1oo2 of the tags A and B:

    has A failed? -- yes --> has B failed? -- yes --> FAILED
         | no                     | no
       WORKS                    WORKS

Every path asks about the events in the order of their numbers, and about none twice. So a repeated tag is one
variable, no two paths can both be true, and their probabilities add without approximation.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import inf
from typing import Any, NamedTuple

from sil_docs.reliability.design import CannotCalculate

MOST_EVENTS = 400
MOST_STEPS = 200_000
MOST_CUT_SETS = 20_000
TOO_MANY_EVENTS = f"it is past the limit of {MOST_EVENTS} tags and redundant groups"
_TOO_MANY_STEPS = f"its tags are so entangled that it is past the limit of {MOST_STEPS:,} steps"
_TOO_MANY_CUT_SETS = f"it is past the limit of {MOST_CUT_SETS:,} minimal cut sets"

# A node is known by its place in the list of nodes. The two ends come first.
WORKS = 0
FAILED = 1
_ENDS = (WORKS, FAILED)


class AtLeast(NamedTuple):
    """Failed when at least k of its inputs have failed. With k = 1 it is OR, and with all of them AND."""

    k: int
    inputs: tuple["Gate", ...]


Gate = int | AtLeast  # an int is the number of an event
CutSet = tuple[int, ...]  # events that together fail the structure
Chance = Any  # a probability: one number, or an array with one for each time

# The event that a node asks about, the next node if it has not occurred, and the next node if it has.
Node = tuple[int, int, int]


class Diagram:
    """The diagram of several gates, which share their nodes. `roots` holds the first node of each gate."""

    def __init__(self, nodes: list[Node], roots: list[int]) -> None:
        self.nodes = nodes
        self.roots = roots
        self.used = self._nodes_from(roots)  # building leaves other nodes behind, which no root leads to
        # No events can fail WORKS, so it has no cut set. FAILED needs no event, so its one cut set is empty.
        self._cut_sets: dict[int, list[CutSet]] = {WORKS: [], FAILED: [()]}
        self._roots_with_too_many: set[int] = set()

    def _nodes_from(self, roots: Sequence[int]) -> list[int]:
        """Every node that these roots lead to, without the ends. A node comes after those that it leads to."""
        reached: set[int] = set()
        pending = list(roots)
        while pending:
            node = pending.pop()
            if node not in reached and node not in _ENDS:
                reached.add(node)
                _, if_works, if_failed = self.nodes[node]
                pending += [if_works, if_failed]
        return sorted(reached)

    def probabilities(self, down: Sequence[Chance], root: int | None = None) -> dict[int, Chance]:
        """For each node, the probability P that it leads to FAILED. `down` holds each event's probability q.

        P(node) = q P(next node if the event has occurred) + (1 - q) P(next node if it has not).
        Exact for independent events. With `root`, only the nodes that it leads to are worked out.
        """
        up = [1 - q for q in down]
        probability: dict[int, Chance] = {WORKS: 0.0, FAILED: 1.0}
        for node in self.used if root is None else self._nodes_from([root]):
            event, if_works, if_failed = self.nodes[node]
            probability[node] = down[event] * probability[if_failed] + up[event] * probability[if_works]
        return probability

    def criticalities(self, root: int, down: Sequence[Chance], probabilities: dict[int, Chance]) -> dict[int, Chance]:
        """For each event, the probability that its failure alone would now fail `root` (Birnbaum's importance).

        It is a sum over the nodes that ask about the event: the probability of arriving at the node, times the
        difference that its answer makes. In 1oo2 of A and B, the criticality of A is the probability that B is down.
        """
        arrival: dict[int, Chance] = {root: 1.0}
        criticality: dict[int, Chance] = {}
        for node in reversed(self.used):  # from the roots towards the ends
            if node not in arrival:
                continue  # it belongs to another root
            arrives_here = arrival.pop(node)
            event, if_works, if_failed = self.nodes[node]
            difference = probabilities[if_failed] - probabilities[if_works]
            criticality[event] = criticality.get(event, 0.0) + arrives_here * difference
            if if_failed != FAILED:
                arrival[if_failed] = arrival.get(if_failed, 0.0) + arrives_here * down[event]
            if if_works != WORKS:
                arrival[if_works] = arrival.get(if_works, 0.0) + arrives_here * (1 - down[event])
        return criticality

    def fewest_failures(self, root: int, failures_per_event: Sequence[int]) -> int:
        """The fewest failures that lead from `root` to FAILED, where an event may take more than one."""
        fewest: dict[int, float] = {WORKS: inf, FAILED: 0}
        for node in self.used:
            event, if_works, if_failed = self.nodes[node]
            without_event = fewest[if_works]
            with_event = failures_per_event[event] + fewest[if_failed]
            fewest[node] = min(without_event, with_event)
        return int(fewest[root])

    def cut_sets(self, root: int) -> list[CutSet]:
        """The minimal cut sets: events that together fail `root`, and of which none can be spared."""
        if root in self._roots_with_too_many:
            raise CannotCalculate(_TOO_MANY_CUT_SETS)
        for node in self._nodes_from([root]):
            if node in self._cut_sets:
                continue
            cut_sets = self._cut_sets_of_node(node)
            if len(cut_sets) > MOST_CUT_SETS:
                self._roots_with_too_many.add(root)
                raise CannotCalculate(_TOO_MANY_CUT_SETS)
            self._cut_sets[node] = cut_sets
        return self._cut_sets[root]

    def _cut_sets_of_node(self, node: int) -> list[CutSet]:
        """From those of its two next nodes: the cut sets that need its event, and then those that do not."""
        event, if_works, if_failed = self.nodes[node]
        with_event = []
        for others in self._cut_sets[if_failed]:
            if not self._fails(if_works, others):  # or else the event could be spared
                with_event.append((event, *others))
        return with_event + self._cut_sets[if_works]

    def _fails(self, node: int, occurred: CutSet) -> bool:
        """Whether the node leads to FAILED when these events have occurred, and no others."""
        while node not in _ENDS:
            event, if_works, if_failed = self.nodes[node]
            node = if_failed if event in occurred else if_works
        return node == FAILED


class _DiagramBuilder:
    """Turns gates into nodes. It remembers each step, so that nothing is built twice."""

    def __init__(self) -> None:
        # The ends ask nothing. They carry an event number above all real ones, which puts them last on every path.
        self.nodes: list[Node] = [(MOST_EVENTS, WORKS, WORKS), (MOST_EVENTS, FAILED, FAILED)]
        self._place_of_node: dict[Node, int] = {}
        self._steps: dict[tuple[int, int, int], int] = {}
        self._root_of_gate: dict[AtLeast, int] = {}

    def build(self, gate: Gate) -> int:
        """The node that leads to FAILED exactly when the gate has failed."""
        if isinstance(gate, int):
            if gate >= MOST_EVENTS:
                raise CannotCalculate(TOO_MANY_EVENTS)
            return self._node(gate, WORKS, FAILED)
        if gate not in self._root_of_gate:
            inputs = [self.build(member) for member in gate.inputs]
            self._root_of_gate[gate] = self._at_least(gate.k, inputs)
        return self._root_of_gate[gate]

    def _at_least(self, k: int, inputs: list[int]) -> int:
        """The node for "at least k of these have failed". It takes in the inputs one by one, from the last.

        If the new input has failed, one failure fewer is needed among those taken before. If not, as many are needed.
        """
        # at_least[count] is the node for "at least `count` of the inputs taken so far have failed".
        # With none taken, that is true for a count of 0 and false for every other.
        at_least = [FAILED] + [WORKS] * k
        for taken, new_input in enumerate(reversed(inputs), start=1):
            still_to_take = len(inputs) - taken
            highest = min(k, taken)
            lowest = max(1, k - still_to_take)  # a lower count could no longer grow to k
            # The highest count goes first, because it needs at_least[count - 1] as it was before this input.
            for count in reversed(range(lowest, highest + 1)):
                at_least[count] = self._if_then_else(new_input, at_least[count - 1], at_least[count])
        return at_least[k]

    def _if_then_else(self, condition: int, then: int, otherwise: int) -> int:
        """The node that acts as `then` where `condition` has failed, and as `otherwise` where it has not.

        All three are nodes. Every gate is built from this step: "A and B" is (A, B, WORKS), and "A or B" is
        (A, FAILED, B). The step calls itself with one event fewer, until one of the first three cases applies.
        """
        if condition == FAILED or then == otherwise:
            return then
        if condition == WORKS:
            return otherwise
        if then == FAILED and otherwise == WORKS:
            return condition

        step = (condition, then, otherwise)
        if step not in self._steps:
            if len(self._steps) > MOST_STEPS:
                raise CannotCalculate(_TOO_MANY_STEPS)
            # Ask about the first event that any of the three asks about, and solve what is left for each answer.
            event = min(self._event_of(condition), self._event_of(then), self._event_of(otherwise))
            condition_if_works, condition_if_failed = self._after(condition, event)
            then_if_works, then_if_failed = self._after(then, event)
            otherwise_if_works, otherwise_if_failed = self._after(otherwise, event)
            if_works = self._if_then_else(condition_if_works, then_if_works, otherwise_if_works)
            if_failed = self._if_then_else(condition_if_failed, then_if_failed, otherwise_if_failed)
            self._steps[step] = self._node(event, if_works, if_failed)
        return self._steps[step]

    def _event_of(self, node: int) -> int:
        return self.nodes[node][0]

    def _after(self, node: int, event: int) -> tuple[int, int]:
        """What is left of the node if the event has not occurred, and if it has."""
        own_event, if_works, if_failed = self.nodes[node]
        if own_event == event:
            return if_works, if_failed
        return node, node  # it does not depend on the event

    def _node(self, event: int, if_works: int, if_failed: int) -> int:
        """The place of this node, which is added if it is new."""
        if if_works == if_failed:
            return if_works  # the answer would make no difference
        node = (event, if_works, if_failed)
        if node not in self._place_of_node:
            self._place_of_node[node] = len(self.nodes)
            self.nodes.append(node)
        return self._place_of_node[node]


def diagram_of(gates: tuple[Gate, ...]) -> Diagram:
    """The diagram with one root for each gate. It raises CannotCalculate where the gates are past a limit."""
    outcome = _diagram_or_refusal(gates)
    if isinstance(outcome, str):
        raise CannotCalculate(outcome)
    return outcome


@lru_cache(maxsize=256)
def _diagram_or_refusal(gates: tuple[Gate, ...]) -> Diagram | str:
    """Events are numbered as they are met, so SIFs of one shape share a diagram, or the reason why there is none."""
    builder = _DiagramBuilder()
    try:
        roots = [builder.build(gate) for gate in gates]
    except CannotCalculate as refusal:
        return str(refusal)
    return Diagram(builder.nodes, roots)
