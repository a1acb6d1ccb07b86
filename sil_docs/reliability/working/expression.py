"""A formula as a small tree. Each quantity in it has a symbol and a value, so one tree gives both ways to write it.

Python's own signs build the tree: `du * t1 / 2` is a Quotient of a Product.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache


class Expression:
    def __add__(self, other: "Expression") -> "Expression":
        return added([self, other])

    def __sub__(self, other: "Expression") -> "Expression":
        return added([self, Minus(other)])

    def __mul__(self, other: "Expression") -> "Expression":
        return multiplied([self, other])

    def __truediv__(self, other: "Expression") -> "Expression":
        return Quotient(self, other)

    def __pow__(self, exponent: int) -> "Expression":
        if exponent == 0:
            return ONE
        return self if exponent == 1 else Power(self, exponent)


@dataclass(frozen=True)
class Number(Expression):
    value: int


@dataclass(frozen=True)
class Symbol(Expression):
    name: str
    subscript: str = ""
    meaning: str = ""  # for the key
    unit: str = ""
    digits: int = 4  # enough to check a line; more for a number that is subtracted from one close to it
    index: str = ""  # tells several of one kind apart, as in q1 and q2

    def of(self, value: float) -> "Quantity":
        return Quantity(self, value)

    def numbered(self, index: int | str) -> "Symbol":
        return _numbered(self, str(index))

    @property
    def lowered(self) -> str:
        """All that is written below the line."""
        return ",".join(text for text in (self.subscript, self.index) if text)


@lru_cache(maxsize=4096)
def _numbered(symbol: Symbol, index: str) -> Symbol:
    return replace(symbol, index=index)


@dataclass(frozen=True)
class Blank(Expression):
    """The place of a quantity's value."""


@dataclass(frozen=True)
class Quantity(Expression):
    symbol: Symbol
    value: float


@dataclass(frozen=True)
class Sum(Expression):
    terms: tuple[Expression, ...]


@dataclass(frozen=True)
class Minus(Expression):
    term: Expression


@dataclass(frozen=True)
class Product(Expression):
    factors: tuple[Expression, ...]


@dataclass(frozen=True)
class Quotient(Expression):
    top: Expression
    bottom: Expression


@dataclass(frozen=True)
class Power(Expression):
    base: Expression
    exponent: int


@dataclass(frozen=True)
class Function(Expression):
    name: str  # exp or ln
    argument: Expression


@dataclass(frozen=True)
class Integral(Expression):
    """Over time. It has no form in numbers."""

    start: Symbol
    end: Symbol
    curve: Expression


@dataclass(frozen=True)
class Sigma(Expression):
    """A sum of terms that read alike in symbols. `summed` makes it."""

    terms: tuple[Expression, ...]


ZERO = Number(0)
ONE = Number(1)
SIGMA = Symbol("Σ", meaning="the sum of all terms of this form, such as one for each device")


@dataclass(frozen=True, eq=False)
class Equation:
    """A line of working: symbol = definition = formula = the formula with its numbers = value."""

    symbol: Symbol
    formula: Expression | None  # None where the value cannot be had from a short formula
    value: float
    note: str = ""
    definition: Expression | None = None  # in symbols alone

    @property
    def quantity(self) -> Quantity:
        """The result, for use in a later line."""
        return Quantity(self.symbol, self.value)


@dataclass(frozen=True)
class Step:
    """Lines of working under one heading."""

    heading: str
    lines: tuple[Equation, ...]


@dataclass(frozen=True)
class Form:
    """A formula without its values. Very many formulas have the same form, which is then typeset only once."""

    outline: tuple[object, ...]
    example: Expression = field(compare=False)


def form_of(formula: Expression) -> tuple[Form, list[Quantity]]:
    """Its form, and its quantities in the order of reading."""
    outline: list[object] = []
    quantities = []
    pending = [formula]
    while pending:
        node = pending.pop()
        if type(node) is Quantity:
            quantities.append(node)
            outline.append(node.symbol)
        elif type(node) is Product:
            outline += (Product, len(node.factors))
            pending += node.factors[::-1]
        elif type(node) is Sum or type(node) is Sigma:
            outline += (type(node), len(node.terms))
            pending += node.terms[::-1]
        elif type(node) is Minus:
            outline.append(Minus)
            pending.append(node.term)
        elif type(node) is Quotient:
            outline.append(Quotient)
            pending += (node.bottom, node.top)
        elif type(node) is Power:
            outline += (Power, node.exponent)
            pending.append(node.base)
        elif type(node) is Function:
            outline += (Function, node.name)
            pending.append(node.argument)
        else:
            outline.append((node,))  # it holds no quantity, and a bare symbol must differ from one
    return Form(tuple(outline), formula), quantities


def added(terms: Iterable[Expression]) -> Expression:
    kept: list[Expression] = []
    for term in terms:
        if isinstance(term, Sum):
            kept += term.terms
        elif term is not ZERO:
            kept.append(term)
    if not kept:
        return ZERO
    return kept[0] if len(kept) == 1 else Sum(tuple(kept))


def multiplied(factors: Iterable[Expression]) -> Expression:
    kept: list[Expression] = []
    for factor in factors:
        if factor is ZERO:
            return ZERO
        if isinstance(factor, Product):
            kept += factor.factors
        elif factor is not ONE:
            kept.append(factor)
    if not kept:
        return ONE
    return kept[0] if len(kept) == 1 else Product(tuple(kept))


def whole(count: int) -> Expression:
    """A whole number. As a factor, 1 is not written."""
    return ONE if count == 1 else Number(count)


def summed(terms: Iterable[Expression]) -> Expression:
    """The sum. Terms that read alike in symbols are written once, behind a Σ."""
    alike: dict[tuple[object, ...], list[Expression]] = {}
    for term in terms:
        form, _ = form_of(term)
        alike.setdefault(form.outline, []).append(term)
    return added(group[0] if len(group) == 1 else Sigma(tuple(group)) for group in alike.values())


def in_symbols(expression: Expression) -> Expression:
    return _written(expression, with_numbers=False)


def with_blanks(expression: Expression) -> Expression:
    """As it is written in numbers, with a blank for each of the quantities that `form_of` lists."""
    return _written(expression, with_numbers=True)


def _written(expression: Expression, *, with_numbers: bool) -> Expression:
    """The same tree without Quantity and Sigma."""

    def inner(part: Expression) -> Expression:
        return _written(part, with_numbers=with_numbers)

    match expression:
        case Quantity(symbol):
            return Blank() if with_numbers else symbol
        case Product(factors):
            return multiplied(map(inner, factors))
        case Sum(terms):
            return added(map(inner, terms))
        case Sigma(terms):
            return added(map(inner, terms)) if with_numbers else SIGMA * inner(terms[0])
        case Minus(term):
            return Minus(inner(term))
        case Quotient(top, bottom):
            return Quotient(inner(top), inner(bottom))
        case Power(base, exponent):
            return Power(inner(base), exponent)
        case Function(name, argument):
            return Function(name, inner(argument))
    return expression


def symbols_in(written: Expression) -> Iterator[Symbol]:
    """Of a formula that is written in symbols, in the order of reading."""
    match written:
        case Symbol():
            yield written
        case Sum(parts) | Product(parts):
            for part in parts:
                yield from symbols_in(part)
        case Minus(part) | Power(part) | Function(_, part):
            yield from symbols_in(part)
        case Quotient(top, bottom):
            yield from symbols_in(top)
            yield from symbols_in(bottom)
        case Integral(start, end, curve):
            yield start
            yield end
            yield from symbols_in(curve)
