"""The working of the method `cut-sets`: the mean probability of each event, and the sum over the minimal cut sets."""

from collections import Counter
from math import fsum, prod

import numpy as np

from sil_docs.model.display import counted
from sil_docs.reliability.cut_sets import mean_product, minimal_cut_sets
from sil_docs.reliability.design import Design
from sil_docs.reliability.exposure import Exposure
from sil_docs.reliability.fault_tree import fault_tree
from sil_docs.reliability.timeline import Curve, averaging_points, piece_edges
from sil_docs.reliability.working import events, symbols
from sil_docs.reliability.working.averages import span_line, time_average
from sil_docs.reliability.working.expression import (
    Equation,
    Expression,
    Quantity,
    Step,
    added,
    in_symbols,
    multiplied,
    whole,
)
from sil_docs.reliability.working.totals import at_most_one, bypass_steps, sum_of_subsystems

_MOST_TERMS = 12
_MOST_IN_A_FRACTION = 4  # a fraction cannot be broken, so a longer one would not fit on a line

_Kinds = tuple[int, ...]  # a cut set, with each event given as its kind. Like cut sets are then equal


def cut_set_working(design: Design) -> list[Step]:
    """For a design that the method has calculated."""
    tree = fault_tree(design)
    grid, weights = averaging_points(tree, design.mission)
    kinds = events.like_events(tree)
    ages = {}
    for number, schedule in enumerate(events.all_schedules(kinds), 1):
        mean_age = float(grid.age(schedule) @ weights)
        definition = time_average(symbols.AGE.numbered(number))
        ages[schedule] = Equation(
            symbols.MEAN_AGE.numbered(number), None, mean_age, events.age_note(schedule), definition
        )
    span = span_line(piece_edges(tree, design.mission), has_mission=bool(design.mission))
    steps = [Step("Mean times for which failures stay hidden", (span, *ages.values()))]

    exposure = Exposure(grid, linear=True)
    curves = [exposure.of(kind.modes) for kind in kinds]
    age_quantities = {schedule: line.quantity for schedule, line in ages.items()}
    means = []
    for number, (kind, curve) in enumerate(zip(kinds, curves, strict=True), 1):
        formula = events.exposure_formula(kind.modes, age_quantities, linear=True)
        note = events.devices_note(kind.modes)
        line = Equation(symbols.MEAN_EVENT.numbered(number), formula, float(curve @ weights), note)
        steps.append(Step(kind.heading, (line,)))
        means.append(line.quantity)

    kind_of = events.kind_of_each(kinds)

    def cut_sets_of(root: int) -> Counter[_Kinds]:
        minimal = minimal_cut_sets(tree, root, grid.times)
        return Counter(tuple(sorted(kind_of[event] for event in cut_set)) for cut_set in minimal)

    sums = _Sums(curves, weights, means)
    by_subsystem = {name: cut_sets_of(root) for name, root in tree.subsystem_roots.items()}
    subsystems = {name: sums.line(symbols.SUBSYSTEMS[name], cut_sets) for name, cut_sets in by_subsystem.items()}
    of_the_sif = cut_sets_of(tree.root)
    if of_the_sif == sum(by_subsystem.values(), Counter[_Kinds]()):
        total = sum_of_subsystems(list(subsystems.values()))
    else:  # the subsystems share a tag or a cause, which must count once
        total = sums.line(symbols.WHOLE_SIF, of_the_sif)
    lines = (*sums.factors.values(), *map(at_most_one, subsystems.values()), at_most_one(total))
    return [*steps, Step("The sum over the minimal cut sets", lines), *bypass_steps(design, subsystems, total)]


class _Sums:
    """Writes sums of cut sets, and gathers the factors κ that they need."""

    def __init__(self, curves: list[Curve], weights: Curve, means: list[Quantity]) -> None:
        self.factors: dict[_Kinds, Equation] = {}
        self._curves = curves
        self._weights = weights
        self._means = means

    def line(self, index: str, cut_sets: Counter[_Kinds]) -> Equation:
        """The largest terms first. Like cut sets are one term, with their number in front."""
        with np.errstate(over="ignore", invalid="ignore"):  # as in the method itself
            means = {kinds: mean_product(kinds, self._curves, self._weights) for kinds in cut_sets}
        sizes = {kinds: count * means[kinds] for kinds, count in cut_sets.items()}
        ranked = sorted(sizes, key=lambda kinds: sizes[kinds], reverse=True)
        terms = [whole(cut_sets[kinds]) * self._term(kinds, means[kinds]) for kinds in ranked[:_MOST_TERMS]]
        if others := ranked[_MOST_TERMS:]:
            terms.append(symbols.OTHER_CUT_SETS.of(fsum(sizes[kinds] for kinds in others)))
        note = f"{counted(cut_sets.total(), 'minimal cut set')}."
        return Equation(symbols.PFD.numbered(index), added(terms), sum(sizes.values()), note)

    def _term(self, kinds: _Kinds, mean: float) -> Expression:
        """The mean of a product is not the product of the means, and κ makes up the difference."""
        powers = Counter(kinds).items()
        of_means = multiplied(self._means[kind] ** power for kind, power in powers)
        product_of_means = prod(self._means[kind].value for kind in kinds)
        if len(kinds) == 1 or product_of_means == 0:
            return of_means
        if kinds not in self.factors:
            at_each_time = multiplied(symbols.EVENT.numbered(kind + 1) ** power for kind, power in powers)
            definition = (
                time_average(at_each_time / in_symbols(of_means)) if len(powers) <= _MOST_IN_A_FRACTION else None
            )
            symbol = symbols.TOGETHER.numbered(len(self.factors) + 1)
            self.factors[kinds] = Equation(symbol, None, mean / product_of_means, definition=definition)
        return self.factors[kinds].quantity * of_means
