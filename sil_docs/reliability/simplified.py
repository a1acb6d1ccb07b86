"""What the two sets of closed equations share: like channels in one vote, and subsystems that add."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from math import fsum, isfinite

from sil_docs.model.display import listed, plain
from sil_docs.model.sif import Subsystem
from sil_docs.reliability.design import (
    Block,
    CannotCalculate,
    Channel,
    Design,
    Equation,
    Figures,
    Part,
    Result,
    Voting,
    channels_in,
    describe,
    in_series,
    parts_in,
)


@dataclass(frozen=True)
class Term:
    """One element in series, with its working."""

    element: str
    figures: Figures
    working: tuple[Equation, ...]


@lru_cache(maxsize=8192)
def n(value: float) -> str:
    """A number in a line of working: enough digits to check the line on a calculator."""
    return plain(float(f"{value:.4g}"), 4)


def like_channel(group: Voting) -> list[Part]:
    """The parts of one of the group's members, which must all be alike."""
    if not all(isinstance(element, Channel) for member in group.members for element in in_series(member)):
        raise CannotCalculate(f"{describe(group)} has a redundant group inside a redundant group")
    members = [parts_in(member) for member in group.members]
    if all(parts == members[0] for parts in members):
        return members[0]
    diagnostic = group.comparison_coverage is not None  # only there does a safe rate enter the equation
    numbers = [Counter((_numbers(part), part.sd * diagnostic) for part in parts) for parts in members]
    if any(found != numbers[0] for found in numbers):
        raise CannotCalculate(f"the members of {describe(group)} differ in their rates or tests")
    tests = [Counter((_numbers(part), part.starts) for part in parts) for parts in members]
    if any(found != tests[0] for found in tests):
        raise CannotCalculate(f"the tests of {describe(group)} are staggered")
    return members[0]


def _numbers(part: Part) -> tuple[object, ...]:
    return part.du, part.detected, part.interval, part.shares, part.partial_interval, part.mttr, part.mrt


def add_up(method: str, design: Design, terms_of: Callable[[Block], Iterable[Term]]) -> Result:
    occurrences = Counter(c.tag for block in design.subsystems.values() for c in channels_in(block))
    terms: dict[Subsystem, list[Term]] = {}
    refusals: list[str] = []
    for name, block in design.subsystems.items():
        try:
            if repeated := sorted({c.tag for c in channels_in(block) if occurrences[c.tag] > 1}):
                raise CannotCalculate(f"a tag is repeated ({listed(repeated)})")
            if any(max(part.starts) > part.interval for part in parts_in(block)):
                raise CannotCalculate(f"a first test in {describe(block)} comes later than one interval")
            found = list(terms_of(block))
            if not all(isfinite(line.value) for term in found for line in term.working):
                raise OverflowError
            terms[name] = found
        except CannotCalculate as refusal:
            refusals.append(str(refusal))
        except OverflowError:
            refusals.append(f"the equation for {describe(block)} overflows")
    every = [term for found in terms.values() for term in found]
    return Result(
        method,
        None if refusals else _sum(every, design.bypassed()),
        {name: _sum(found, design.bypassed(name)) for name, found in terms.items()},
        tuple(dict.fromkeys(refusals)),
        working={term.element: term.working for term in every},
    )


def _sum(terms: list[Term], bypassed: float) -> Figures:
    pfhs = [term.figures.pfh for term in terms if term.figures.pfh is not None]
    return Figures(min(1.0, fsum(term.figures.pfd_avg for term in terms) + bypassed), fsum(pfhs) if pfhs else None)
