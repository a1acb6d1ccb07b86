"""A binary decision diagram of a voting structure, in which a repeated tag is one variable."""

from collections.abc import Sequence
from functools import lru_cache
from math import inf
from typing import Any

from sil_docs.reliability.design import CannotCalculate

# An event's number, or (k, inputs): failed when at least k inputs have.
Gate = int | tuple[int, tuple["Gate", ...]]

MOST_EVENTS = 400
MOST_STEPS = 200_000
MOST_CUT_SETS = 20_000
WORKS, FAILED = 0, 1
_TOO_MANY_CUT_SETS = f"it is past the limit of {MOST_CUT_SETS:,} minimal cut sets"


class Diagram:
    """Nodes are (event, if it works, if it has failed); a node's children come before it."""

    def __init__(self, gates: tuple[Gate, ...]) -> None:
        self.nodes: list[tuple[int, int, int]] = [(MOST_EVENTS, WORKS, WORKS), (MOST_EVENTS, FAILED, FAILED)]
        self._unique: dict[tuple[int, int, int], int] = {}
        self._chosen: dict[tuple[int, int, int], int] = {}
        self._built: dict[Gate, int] = {}
        self._cut_sets: dict[int, list[tuple[int, ...]]] = {WORKS: [], FAILED: [()]}
        self._too_many: set[int] = set()
        self.roots = [self._build(gate) for gate in gates]
        del self._unique, self._chosen, self._built
        self.used = self._below(self.roots)

    def _below(self, roots: Sequence[int]) -> list[int]:
        found, pending = {WORKS, FAILED}, list(roots)
        while pending:
            if (node := pending.pop()) not in found:
                found.add(node)
                pending += self.nodes[node][1:]
        return sorted(found)[2:]

    def _node(self, event: int, works: int, failed: int) -> int:
        if works == failed:
            return works
        node = self._unique.setdefault((event, works, failed), len(self.nodes))
        if node == len(self.nodes):
            self.nodes.append((event, works, failed))
        return node

    def _choose(self, test: int, then: int, otherwise: int) -> int:
        if test == FAILED or then == otherwise:
            return then
        if test == WORKS:
            return otherwise
        if (then, otherwise) == (FAILED, WORKS):
            return test
        key = (test, then, otherwise)
        if key not in self._chosen:
            if len(self._chosen) > MOST_STEPS:
                raise CannotCalculate(f"its tags are so entangled that it is past the limit of {MOST_STEPS:,} steps")
            (e, a0, a1), (f, b0, b1), (g, c0, c1) = self.nodes[test], self.nodes[then], self.nodes[otherwise]
            top = min(e, f, g)
            works = self._choose(a0 if e == top else test, b0 if f == top else then, c0 if g == top else otherwise)
            failed = self._choose(a1 if e == top else test, b1 if f == top else then, c1 if g == top else otherwise)
            self._chosen[key] = self._node(top, works, failed)
        return self._chosen[key]

    def _build(self, gate: Gate) -> int:
        if isinstance(gate, int):
            if gate >= MOST_EVENTS:
                raise CannotCalculate(f"it is past the limit of {MOST_EVENTS} tags and redundant groups")
            return self._node(gate, WORKS, FAILED)
        if gate not in self._built:
            k, inputs = gate
            at_least = [FAILED] + [WORKS] * k  # of the inputs taken so far, from the last
            for taken, node in enumerate(reversed([self._build(member) for member in inputs]), 1):
                for count in range(min(k, taken), max(0, k - (len(inputs) - taken) - 1), -1):
                    at_least[count] = self._choose(node, at_least[count - 1], at_least[count])
            self._built[gate] = at_least[k]
        return self._built[gate]

    def probabilities(self, down: Sequence[Any]) -> dict[int, Any]:
        """Of each node, from each event's probability: a number or an array over time."""
        up = [1 - q for q in down]
        found: dict[int, Any] = {WORKS: 0.0, FAILED: 1.0}
        for node in self.used:
            event, works, failed = self.nodes[node]
            found[node] = down[event] * found[failed] + up[event] * found[works]
        return found

    def criticalities(self, root: int, down: Sequence[Any], probabilities: dict[int, Any]) -> dict[int, Any]:
        """Per event, the probability that its failure alone would now fail `root` (Birnbaum's importance)."""
        reach: dict[int, Any] = {root: 1.0}
        found: dict[int, Any] = {}
        for node in reversed(self.used):
            if (here := reach.pop(node, None)) is None:
                continue
            event, works, failed = self.nodes[node]
            found[event] = found.get(event, 0.0) + here * (probabilities[failed] - probabilities[works])
            if failed != FAILED:
                reach[failed] = reach.get(failed, 0.0) + here * down[event]
            if works != WORKS:
                reach[works] = reach.get(works, 0.0) + here * (1 - down[event])
        return found

    def fewest_failures(self, root: int, weights: Sequence[int]) -> int:
        least: dict[int, float] = {WORKS: inf, FAILED: 0}
        for node in self.used:
            event, works, failed = self.nodes[node]
            least[node] = min(least[works], weights[event] + least[failed])
        return int(least[root])

    def cut_sets(self, root: int) -> list[tuple[int, ...]]:
        """The minimal ones."""
        if root in self._too_many:
            raise CannotCalculate(_TOO_MANY_CUT_SETS)
        for node in self._below([root]):
            if node not in self._cut_sets:
                event, works, failed = self.nodes[node]
                own = [(event, *rest) for rest in self._cut_sets[failed] if not self._fails(works, rest)]
                if len(own) + len(self._cut_sets[works]) > MOST_CUT_SETS:
                    self._too_many.add(root)
                    raise CannotCalculate(_TOO_MANY_CUT_SETS)
                self._cut_sets[node] = own + self._cut_sets[works]
        return self._cut_sets[root]

    def _fails(self, node: int, events: tuple[int, ...]) -> bool:
        while node > FAILED:
            event, works, failed = self.nodes[node]
            node = failed if event in events else works
        return node == FAILED


@lru_cache(maxsize=256)
def _diagram_or_refusal(gates: tuple[Gate, ...]) -> Diagram | str:
    try:
        return Diagram(gates)
    except CannotCalculate as refusal:
        return str(refusal)


def diagram_of(gates: tuple[Gate, ...]) -> Diagram:
    """Events are numbered as they are met, so SIFs of one shape share a diagram, or its refusal."""
    if isinstance(found := _diagram_or_refusal(gates), str):
        raise CannotCalculate(found)
    return found
