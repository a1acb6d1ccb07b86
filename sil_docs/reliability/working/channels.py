"""The rates and test coverages of a channel's devices, as parts of a formula."""

from collections.abc import Callable, Sequence

from sil_docs.reliability.design import ByTest, Part
from sil_docs.reliability.working import symbols
from sil_docs.reliability.working.expression import ONE, Equation, Expression, Quantity, Symbol, summed

_OF_ONE_DEVICE = "i"


def tested_share(test: str, shares: ByTest, among: Sequence[ByTest]) -> Expression:
    """The share of λDU that this kind of test reveals, such as 1 - PTC. `test` is a field of ByTest.

    It is written with only the coverages that one of `among` has, so that the terms of several devices read alike.
    """
    partial = symbols.PTC_PARTIAL.of(shares.partial)
    proof = symbols.PTC.of(shares.partial + shares.proof)
    extended = symbols.PTC_EXTENDED.of(proof.value + shares.extended)
    if test == "partial":
        return partial
    if test == "extended":
        return extended - proof
    if test == "never":
        return ONE - (extended if any(other.extended for other in among) else proof)
    if any(other.partial for other in among):
        return proof - partial
    return ONE if all(other.proof == 1 for other in among) else proof


def rate_lines(symbol: Symbol, rates: Sequence[float]) -> list[Equation]:
    """The rate of a channel as the sum over its devices. One device needs no line."""
    terms = [symbol.numbered(_OF_ONE_DEVICE).of(rate) for rate in rates if rate]
    return [Equation(symbol, summed(terms), sum(rates))] if len(terms) > 1 else []


def rates_by_device(
    symbol: Symbol, parts: Sequence[Part], rate_of: Callable[[Part], float], times_of: Callable[[Part], object]
) -> list[tuple[Quantity, Part]]:
    """Each device that has such a rate. If they all have the same times, one of them stands for the whole channel."""
    with_rate = [part for part in parts if rate_of(part)]
    if len({times_of(part) for part in with_rate}) == 1:
        return [(symbol.of(sum(rate_of(part) for part in parts)), with_rate[0])]
    return [(symbol.numbered(_OF_ONE_DEVICE).of(rate_of(part)), part) for part in with_rate]


def detected_by_device(parts: Sequence[Part]) -> list[Expression]:
    """The terms λDD MTTR."""
    rates = rates_by_device(symbols.DD, parts, lambda part: part.detected, lambda part: part.mttr)
    return [rate * symbols.MTTR.of(part.mttr) for rate, part in rates]
