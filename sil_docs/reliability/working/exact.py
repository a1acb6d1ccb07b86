"""The working of the method `exact`. It does the same at every time, so one time is worked in full.

That time is the middle of the last long period between two tests. The means of all periods then give the average.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from sil_docs.model.display import plain
from sil_docs.reliability.bdd import AtLeast, Gate
from sil_docs.reliability.design import Design, Figures
from sil_docs.reliability.events import Schedule
from sil_docs.reliability.exact import ALWAYS_DOWN_FROM, SATURATED_ABOVE
from sil_docs.reliability.exposure import Exposure, probability_down
from sil_docs.reliability.fault_tree import FaultTree, fault_tree
from sil_docs.reliability.timeline import Curve, TimeGrid, averaging_points, piece_edges
from sil_docs.reliability.working import averages, events, symbols
from sil_docs.reliability.working.averages import MethodWorking, Period
from sil_docs.reliability.working.expression import ONE, Equation, Function, Minus, Quantity, Step, Symbol, added
from sil_docs.reliability.working.totals import bypass_steps
from sil_docs.reliability.working.votes import vote_lines

_JUST_INSIDE = 1e-9  # of a piece: exactly at a test, a time could fall on either side of the drop
_MIDDLE = 1  # among the start, the middle and the end of the worked piece
_SIF = symbols.WHOLE_SIF


@dataclass(frozen=True)
class _Curves:
    """At the times of one grid. The last two are by the index of each subsystem and of the SIF."""

    down: list[Curve]
    failed: dict[str, Curve]
    frequency: dict[str, Curve]  # empty in low demand
    criticalities: dict[int, Curve]  # for the SIF, by event


def exact_working(design: Design, total: Figures, *, low_demand: bool) -> MethodWorking:
    """`total` is the result of `exact` for this design."""
    tree = fault_tree(design)
    grid, weights = averaging_points(tree, design.mission)
    edges = piece_edges(tree, design.mission)
    piece = _worked_piece(edges)
    start, end = edges[piece : piece + 2].tolist()
    worked = _three_times(start, end)
    at_worked = _curves(tree, worked, low_demand=low_demand)
    everywhere = _curves(tree, grid, low_demand=low_demand)

    curve, mean = (symbols.GATE, symbols.MEAN_GATE) if low_demand else (symbols.FREQUENCY, symbols.MEAN_FREQUENCY)
    averaged = everywhere.failed if low_demand else everywhere.frequency
    means = {index: averages.piece_means(values, weights, len(edges) - 1) for index, values in averaged.items()}
    periods = averages.periods_of(edges, means)
    three_values = (at_worked.failed if low_demand else at_worked.frequency)[_SIF].tolist()
    check = averages.simpson_line(curve, mean, three_values, float(means[_SIF][piece]))

    steps = _at_one_time(tree, worked, at_worked, start, end)
    steps.append(Step(f"The mean from {plain(start)} h to {plain(end)} h", (check,)))
    span = averages.span_line(edges, has_mission=bool(design.mission))
    if not low_demand:
        pfd_by_index = {index: float(values @ weights) for index, values in everywhere.failed.items()}
        return MethodWorking(steps, periods, [Step("Time averages", (span, *_pfh_lines(periods, pfd_by_index, total)))])
    lines = [averages.average_line(symbols.PFD.numbered(index), curve, mean, periods) for index in means]
    subsystems = dict(zip(tree.gates, lines[:-1], strict=True))
    in_bypass = bypass_steps(design, subsystems, lines[-1], overlaps=True)
    return MethodWorking(steps, periods, [Step("Time averages", (span, *lines)), *in_bypass])


def _worked_piece(edges: Curve) -> int:
    """The last piece that is at least half as long as the longest. By then the failures that stay have built up."""
    widths = np.diff(edges)
    return int(np.flatnonzero(widths >= widths.max() / 2)[-1])


@lru_cache(maxsize=256)
def _three_times(start: float, end: float) -> TimeGrid:
    return TimeGrid(start + (end - start) * np.array([_JUST_INSIDE, 0.5, 1 - _JUST_INSIDE]))


def _curves(tree: FaultTree, grid: TimeGrid, *, low_demand: bool) -> _Curves:
    down = Exposure(grid).down(tree)
    probabilities = tree.diagram.probabilities(down)
    roots = {symbols.SUBSYSTEMS[name]: root for name, root in tree.subsystem_roots.items()} | {_SIF: tree.root}
    failed = {index: probabilities[root] for index, root in roots.items()}
    frequency = {}
    criticalities: dict[int, Curve] = {}
    if not low_demand:
        rates = [sum(mode.rate for mode in event.failure_modes) for event in tree.events]
        for index, root in roots.items():  # that of the SIF is the last
            criticalities = tree.diagram.criticalities(root, down, probabilities)
            terms = [rates[event] * (1 - down[event]) * critical for event, critical in criticalities.items()]
            frequency[index] = np.sum(terms, axis=0)
    return _Curves(down, failed, frequency, criticalities)


def _at_one_time(tree: FaultTree, worked: TimeGrid, curves: _Curves, start: float, end: float) -> list[Step]:
    kinds = events.like_events(tree)
    ages = {
        schedule: _age_line(number, schedule, worked) for number, schedule in enumerate(events.all_schedules(kinds), 1)
    }
    note = f"The middle of the period from {plain(start)} h to {plain(end)} h, in which no test falls."
    time = Equation(symbols.TIME, None, float(worked.times[_MIDDLE]), note)
    steps = [Step("The time that is worked in full", (time, *ages.values()))]
    probabilities = []
    for number, kind in enumerate(kinds, 1):
        own_ages = tuple(ages[schedule] for schedule in events.schedules_of(kind.modes))
        exposure, probability = _event_lines(number, kind.modes, own_ages, worked)
        steps.append(Step(kind.heading, (exposure, probability)))
        probabilities.append(probability.quantity)
    steps.append(Step("The votes", _vote_lines(tree, kinds, probabilities, curves)))
    if curves.frequency:
        steps.append(Step("The frequency of failing", _frequency_lines(kinds, probabilities, curves)))
    return steps


@lru_cache(maxsize=1024)
def _age_line(number: int, schedule: Schedule, worked: TimeGrid) -> Equation:
    time = float(worked.times[_MIDDLE])
    age = float(worked.age(schedule)[_MIDDLE])
    formula = symbols.TIME.of(time) if age == time else symbols.TIME.of(time) - symbols.LAST_TEST.of(time - age)
    return Equation(symbols.AGE.numbered(number), formula, age, events.age_note(schedule))


@lru_cache(maxsize=4096)
def _event_lines(
    number: int, modes: events.Modes, ages: tuple[Equation, ...], worked: TimeGrid
) -> tuple[Equation, Equation]:
    by_schedule = {schedule: age.quantity for schedule, age in zip(events.schedules_of(modes), ages, strict=True)}
    values = Exposure(worked).of(modes)
    formula = events.exposure_formula(modes, by_schedule, linear=False)
    note = events.devices_note(modes)
    exposure = Equation(symbols.EXPOSURE.numbered(number), formula, float(values[_MIDDLE]), note)
    down = ONE - Function("exp", Minus(exposure.quantity))
    return exposure, Equation(symbols.EVENT.numbered(number), down, float(probability_down(values)[_MIDDLE]))


def _vote_lines(
    tree: FaultTree, kinds: list[events.LikeEvents], probabilities: list[Quantity], curves: _Curves
) -> tuple[Equation, ...]:
    roots: dict[str, Gate] = {symbols.SUBSYSTEMS[name]: gate for name, gate in tree.gates.items()}
    roots[_SIF] = AtLeast(1, tuple(tree.gates.values()))
    lines = vote_lines(roots, events.kind_of_each(kinds), probabilities, [event.label for event in tree.events])
    if lines is not None:
        return tuple(lines)
    note = "By the fault tree below. It takes too many steps to print."
    return tuple(
        Equation(symbols.GATE.numbered(index), None, float(values[_MIDDLE]), note)
        for index, values in curves.failed.items()
    )


def _frequency_lines(
    kinds: list[events.LikeEvents], probabilities: list[Quantity], curves: _Curves
) -> tuple[Equation, ...]:
    """f = Σ λ (1 - q) I: an event occurs at its rate while it is absent, and then fails the SIF if it is critical."""
    lines = []
    terms = []
    for number, (kind, down) in enumerate(zip(kinds, probabilities, strict=True), 1):
        total_rate = sum(mode.rate for mode in kind.modes)
        rate = Equation(symbols.EVENT_RATE.numbered(number), events.rate_formula(kind.modes), total_rate)
        alike = [curves.criticalities[event] for event in kind.numbers if event in curves.criticalities]
        criticality = float(sum(alike, np.zeros(3))[_MIDDLE])
        slope = Symbol("∂Q", _SIF) / Symbol("∂q", str(number))
        critical = Equation(symbols.CRITICALITY.numbered(number), None, criticality, definition=slope)
        lines += [rate, critical]
        terms.append(rate.quantity * (ONE - down) * critical.quantity)
    frequency = float(curves.frequency[_SIF][_MIDDLE])
    return (*lines, Equation(symbols.FREQUENCY.numbered(_SIF), added(terms), frequency))


def _pfh_lines(periods: list[Period], pfd_by_index: dict[str, float], total: Figures) -> list[Equation]:
    """As `pfh_from_frequency` has it: a function that is often down is judged by the hours in which it works."""
    lines = []
    for index, pfd_avg in pfd_by_index.items():
        pfh = symbols.PFH.numbered(index)
        line = averages.average_line(pfh, symbols.FREQUENCY, symbols.MEAN_FREQUENCY, periods)
        if pfd_avg <= SATURATED_ABOVE:
            lines.append(line)
            continue
        frequency = replace(line, symbol=symbols.MEAN_FREQUENCY.numbered(index))
        lines.append(frequency)
        if pfd_avg < ALWAYS_DOWN_FROM:
            pfd = replace(symbols.PFD.numbered(index), digits=9).of(pfd_avg)
            note = f"It is down for more than {SATURATED_ABOVE:.0%} of the time, so only its working hours count."
            lines.append(Equation(pfh, frequency.quantity / (ONE - pfd), frequency.value / (1 - pfd_avg), note))
        elif index == _SIF and total.pfh is not None:
            note = "It is nearly always down, so the sum of the rates of its events stands as an upper bound."
            lines.append(Equation(pfh, None, total.pfh, note))
    return lines
