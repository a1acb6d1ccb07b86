"""How the gates of a fault tree combine the probabilities of its events, at one time."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from math import comb, prod
from typing import NamedTuple

from sil_docs.reliability.bdd import AtLeast, Gate, diagram_of
from sil_docs.reliability.design import CannotCalculate
from sil_docs.reliability.working import symbols
from sil_docs.reliability.working.expression import (
    ONE,
    ZERO,
    Equation,
    Expression,
    Quantity,
    Symbol,
    added,
    multiplied,
    whole,
)

_MOST_LINES = 60
_MOST_COMBINATIONS = 64
# A gate that needs no failure has failed. One that needs a failure and has no input works.
_FAILED = AtLeast(0, ())
_WORKS = AtLeast(1, ())


class _TooLong(Exception):
    """The working would be too long to read."""


class _Line(NamedTuple):
    symbol: Symbol
    gate: Gate
    inputs: tuple[Symbol | Expression, ...]  # the symbols of earlier lines; ONE or ZERO for what is certain
    shared_event: int | None = None  # then the inputs are that event, the gate with it failed, and the gate without


def vote_lines(
    roots: dict[str, Gate], kinds: tuple[int, ...], events: Sequence[Quantity], labels: Sequence[str]
) -> list[Equation] | None:
    """A line for each gate, inputs first. None if there would be too many.

    `roots` holds the gate of each subsystem by its index, and then that of the SIF. `kinds` gives for each event of the
    tree its place in `events`, and `labels` its name.
    """
    plan = _plan(tuple(roots.items()), kinds)
    if plan is None:
        return None
    try:
        diagram = diagram_of(tuple(line.gate for line in plan))
    except CannotCalculate:
        return None
    probabilities = diagram.probabilities([events[kind].value for kind in kinds])
    known: dict[Expression, Expression] = {event.symbol: event for event in events}
    lines = []
    for line, root in zip(plan, diagram.roots, strict=True):
        inputs = [known.get(symbol, symbol) for symbol in line.inputs]
        formula, note = _formula(line, inputs, labels)
        lines.append(Equation(line.symbol, formula, probabilities[root], note))
        known[line.symbol] = lines[-1].quantity
    return lines


def _formula(line: _Line, inputs: list[Expression], labels: Sequence[str]) -> tuple[Expression | None, str]:
    if line.shared_event is not None:
        event, if_failed, if_works = inputs
        note = (
            f"{labels[line.shared_event]} is in several branches, so it is taken first as failed and then as working."
        )
        return event * if_failed + (ONE - event) * if_works, note
    if len(inputs) == 1:
        return inputs[0], ""
    assert isinstance(line.gate, AtLeast)
    k = line.gate.k
    counts = Counter(inputs)
    if k == 1:
        return ONE - multiplied((ONE - q) ** count for q, count in counts.items()), f"OR of {len(inputs)} inputs."
    if k == len(inputs):
        return multiplied(q**count for q, count in counts.items()), f"AND of {k} inputs."
    note = f"At least {k} of {len(inputs)} fail."
    if prod(count + 1 for count in counts.values()) > _MOST_COMBINATIONS:
        return None, f"{note} There are too many combinations to print."
    return _at_least(k, counts), note


def _at_least(k: int, counts: Counter[Expression]) -> Expression:
    """The sum over each way in which k or more can fail. For 2 of 3 like inputs it is 3 q² (1 - q) + q³."""
    terms = []
    for failures in sorted(product(*(range(count, -1, -1) for count in counts.values())), key=sum):
        if sum(failures) < k:
            continue
        ways = 1
        factors = []
        for (q, count), failed in zip(counts.items(), failures, strict=True):
            ways *= comb(count, failed)
            factors += [q**failed, (ONE - q) ** (count - failed)]
        terms.append(multiplied([whole(ways), *factors]))
    return added(terms)


@lru_cache(maxsize=256)
def _plan(roots: tuple[tuple[str, Gate], ...], kinds: tuple[int, ...]) -> tuple[_Line, ...] | None:
    """Which lines there are depends on the shape alone, so SIFs of one shape share it."""
    planner = _Planner(kinds)
    try:
        for index, gate in roots:
            planner.add_root(symbols.GATE.numbered(index), gate)
    except _TooLong:
        return None
    return tuple(planner.lines)


class _Planner:
    def __init__(self, kinds: tuple[int, ...]) -> None:
        self.lines: list[_Line] = []
        self._kinds = kinds
        self._by_gate: dict[Gate, Expression] = {_FAILED: ONE, _WORKS: ZERO}
        self._by_formula: dict[object, Symbol] = {}  # gates that read alike share a line
        self._depth = 0

    def add_root(self, symbol: Symbol, gate: Gate) -> None:
        if isinstance(gate, int):
            self.lines.append(_Line(symbol, gate, (self._symbol_of(gate),)))
        else:
            self.lines.append(self._line(symbol, gate))
        self._by_gate[gate] = symbol

    def _symbol_of(self, gate: Gate) -> Expression:
        if gate in self._by_gate:
            return self._by_gate[gate]
        if isinstance(gate, int):
            return symbols.EVENT.numbered(self._kinds[gate] + 1)
        line = self._line(symbols.GATE, gate)
        formula = (gate.k, line.inputs, line.shared_event)
        if formula not in self._by_formula:
            self._by_formula[formula] = symbols.GATE.numbered(len(self._by_formula) + 1)
            self.lines.append(line._replace(symbol=self._by_formula[formula]))
        self._by_gate[gate] = self._by_formula[formula]
        return self._by_gate[gate]

    def _line(self, symbol: Symbol, gate: AtLeast) -> _Line:
        """The formula of a vote holds only for independent inputs, so an event that they share is settled first."""
        if len(self.lines) + self._depth > _MOST_LINES:
            raise _TooLong
        times_met = Counter(event for member in gate.inputs for event in sorted(_events_in(member)))
        event, times = times_met.most_common(1)[0]
        shared_event = event if times > 1 else None
        inputs = gate.inputs
        if shared_event is not None:
            inputs = (event, _given(gate, event, _FAILED), _given(gate, event, _WORKS))
        self._depth += 1
        line = _Line(symbol, gate, tuple(self._symbol_of(member) for member in inputs), shared_event)
        self._depth -= 1
        return line


def _events_in(gate: Gate) -> set[int]:
    if isinstance(gate, int):
        return {gate}
    return set().union(*map(_events_in, gate.inputs))


def _given(gate: Gate, event: int, state: AtLeast) -> Gate:
    """What is left of the gate once the event is known to have failed, or to work."""
    if isinstance(gate, int):
        return state if gate == event else gate
    inputs = [_given(member, event, state) for member in gate.inputs]
    needed = gate.k - inputs.count(_FAILED)
    undecided = tuple(member for member in inputs if member not in (_FAILED, _WORKS))
    if needed <= 0:
        return _FAILED
    if needed > len(undecided):
        return _WORKS
    return undecided[0] if len(undecided) == 1 else AtLeast(needed, undecided)
