"""The events of a fault tree as formulas: the age of each kind of hidden failure, and each event's exposure."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from sil_docs.model.display import duration, listed
from sil_docs.reliability.events import FailureMode, Origin, Schedule
from sil_docs.reliability.fault_tree import FaultTree
from sil_docs.reliability.working import symbols
from sil_docs.reliability.working.channels import tested_share
from sil_docs.reliability.working.expression import ONE, Expression, Function, Minus, Quantity, Symbol, summed

_MOST_EVENTS_NAMED = 20

Modes = tuple[FailureMode, ...]


@dataclass(frozen=True)
class LikeEvents:
    """Events with the same failure modes. They are independent, and share one symbol and one probability."""

    modes: Modes
    numbers: tuple[int, ...]  # their places in the tree
    heading: str


def like_events(tree: FaultTree) -> list[LikeEvents]:
    numbers: dict[Modes, list[int]] = {}
    for number, event in enumerate(tree.events):
        numbers.setdefault(event.failure_modes, []).append(number)
    kinds = []
    for modes, alike in numbers.items():
        kinds.append(LikeEvents(modes, tuple(alike), heading_of([tree.events[number].label for number in alike])))
    return kinds


def kind_of_each(kinds: list[LikeEvents]) -> tuple[int, ...]:
    """For each event of the tree, the place in `kinds` of the events that it is like."""
    places = {number: place for place, kind in enumerate(kinds) for number in kind.numbers}
    return tuple(places[number] for number in sorted(places))


def heading_of(labels: list[str]) -> str:
    """A plain 'XV-1 and XV-2' would read as the cut set of that name."""
    return labels[0] if len(labels) == 1 else f"Each of: {listed(labels, _MOST_EVENTS_NAMED)}"


def schedules_of(modes: Modes) -> list[Schedule]:
    return list(dict.fromkeys(mode.schedule for mode in modes if mode.schedule is not None))


def all_schedules(kinds: list[LikeEvents]) -> list[Schedule]:
    return schedules_of(tuple(mode for kind in kinds for mode in kind.modes))


@lru_cache(maxsize=256)
def revealed_by(schedule: Schedule) -> str:
    """As in 'Partial test every 3 months; proof test every 1 year'."""
    intervals = {
        "partial test": schedule.partial_interval,
        "proof test": schedule.interval,
        "extended test": schedule.extended_interval,
        "replacement": schedule.replacement,
    }
    works = [f"{work} every {duration(interval)}" for work, interval in intervals.items() if interval]
    if not works:
        return "The end of the mission"
    if schedule.interval and schedule.starts != (schedule.interval,):
        works.append(f"first proof test after {listed([duration(start) for start in schedule.starts])}")
    return "; ".join(works).capitalize()


@lru_cache(maxsize=256)
def age_note(schedule: Schedule) -> str:
    if schedule == Schedule():
        return "For failures that no test reveals."
    repair = f"; MRT {duration(schedule.mrt)}" if schedule.mrt else ""
    return f"{revealed_by(schedule)}{repair}."


def devices_note(modes: Modes) -> str:
    if not modes:
        return "Its devices have no rate of dangerous failures that could stay."
    devices = listed(list(dict.fromkeys(mode.device for mode in modes)), _MOST_EVENTS_NAMED)
    return f"From {devices}."


def exposure_formula(modes: Modes, ages: Mapping[Schedule, Quantity], *, linear: bool) -> Expression:
    """H, as `Exposure` adds it up. With `linear`, it is the probability of the hand method."""
    terms = []
    for mode in modes:
        size = _size(mode)
        if mode.schedule is not None:
            terms.append(size * ages[mode.schedule])
        elif mode.fixed_pfd:
            terms.append(size if linear else Minus(Function("ln", ONE - size)))
        else:
            repair_time = symbols.T_CE_1OO2D if mode.origin is None else symbols.MTTR
            under_repair = size * repair_time.of(mode.mttr)
            terms.append(under_repair if linear else Function("ln", ONE + under_repair))
    return summed(terms)


def rate_formula(modes: Modes) -> Expression:
    return summed(_size(mode) for mode in modes if mode.rate)


def _size(mode: FailureMode) -> Expression:
    """Its rate, such as (1 - β) PTC λDU, or its fixed PFD."""
    origin = mode.origin
    if origin is None:  # these two belong to a group, and to no device
        return symbols.FIXED.of(mode.fixed_pfd) if mode.fixed_pfd else symbols.MISSED.of(mode.rate)
    if origin.kind == "safe":
        return symbols.SD.of(origin.whole)
    if origin.kind == "fixed":
        return _portion(symbols.BETA, origin.portion.fixed_pfd, origin) * symbols.FIXED.of(origin.whole)
    if origin.kind == "detected":
        return _portion(symbols.BETA_D, origin.portion.dd, origin) * symbols.DD.of(origin.whole)
    portion = _portion(symbols.BETA, origin.portion.du, origin)
    deviation = symbols.DEVIATION.of(origin.portion.compared)
    if origin.kind == "compared":
        return portion * deviation * symbols.DU.of(origin.whole)
    if deviation.value:
        portion *= ONE - deviation
    return portion * _tested_share(origin) * symbols.DU.of(origin.whole)


def _portion(beta: Symbol, share: float, origin: Origin) -> Expression:
    if origin.portion.is_common:
        return beta.of(share)
    return ONE if share == 1 else ONE - beta.of(1 - share)


def _tested_share(origin: Origin) -> Expression:
    assert origin.shares is not None
    if origin.share != getattr(origin.shares, origin.kind):  # an extended test misses some of it
        return symbols.TESTED_SHARE.of(origin.share)
    return tested_share(origin.kind, origin.shares, [origin.shares])
