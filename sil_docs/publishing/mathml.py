"""A formula as MathML, which a browser sets without a script or a font of ours.

Chromium does not break a line of MathML. So a formula is a row of short pieces, and the style sheet lets them wrap.
PDF and Word break it at the same places.
"""

from functools import lru_cache
from typing import NamedTuple

from markupsafe import Markup

from sil_docs.model.display import plain
from sil_docs.reliability.working.expression import (
    Blank,
    Expression,
    Form,
    Function,
    Integral,
    Minus,
    Number,
    Power,
    Product,
    Quantity,
    Quotient,
    Sum,
    Symbol,
    with_blanks,
)
from sil_docs.reliability.working.plain_text import BLANK, plain_text

_LONGEST_PIECE = 30  # characters of its plain text. That fits on a phone
_TIMES = "×"
_SPACE = '<mspace width=".2em"></mspace>'


class _Value(NamedTuple):
    text: str
    markup: str


class _Piece(NamedTuple):
    sign: str  # what joins it to the piece before: +, −, ×, or nothing between two symbols
    markup: str


@lru_cache(maxsize=8192)
def symbols_markup(written: Expression) -> Markup:
    """Of a formula from `in_symbols`."""
    return _math(written, "")


def numbers_markup(form: Form, quantities: list[Quantity]) -> Markup:
    """Of a formula as `form_of` gives it."""
    numbers = [_number(quantity.value, quantity.symbol.digits) for quantity in quantities]
    texts = [number.text for number in numbers]
    return Markup(_to_fill_in(form) % (*texts, *(number.markup for number in numbers)))


@lru_cache(maxsize=4096)
def _to_fill_in(form: Form) -> str:
    """Each number stands twice: in the text alternative, and then in the formula."""
    return str(_math(with_blanks(form.example), _TIMES)).replace(BLANK, "%s")


def _math(written: Expression, times: str) -> Markup:
    """No text of a study is in a formula, so nothing needs escaping."""
    terms: list[list[str]] = []  # so that a line breaks at a plus where it can
    for sign, markup in _pieces(written, times):
        joint = f'<mo form="infix">{sign}</mo>' if sign else _SPACE
        if not terms:
            terms.append([f"<mrow>{markup}</mrow>"])
        elif sign in ("+", "−"):
            terms.append([f"<mrow>{joint}{markup}</mrow>"])
        else:
            terms[-1].append(f"<mrow>{joint}{markup}</mrow>")
    rows = "".join(term[0] if len(term) == 1 else f'<mrow class="term">{"".join(term)}</mrow>' for term in terms)
    return Markup(f'<math displaystyle="true" alttext="{_text(written, times)}">{rows}</math>')


def _text(written: Expression, times: str) -> str:
    return plain_text(written, f" {times} " if times else " ")


def _pieces(written: Expression, times: str) -> list[_Piece]:
    """A line may break before each term of a sum, and inside a term only if that is too long for a line."""
    if isinstance(written, Sum):
        pieces = []
        for sign, term in _signed(written):
            first, *others = _factor_pieces(term, times) if sign == "−" else _pieces(term, times)
            pieces += [_Piece(sign, first.markup), *others]
        return pieces
    if len(_text(written, times)) <= _LONGEST_PIECE:
        return [_Piece("", _markup(written, times))]
    match written:
        case Product(factors):
            pieces = []
            for factor in factors:
                first, *others = _factor_pieces(factor, times)
                pieces += [_Piece(times, first.markup), *others]
            return pieces
        case Power(Sum() | Product() as base, exponent):
            return _opened(base, times, end=f"<msup>{_fixed(')')}<mn>{exponent}</mn></msup>")
        case Function(name, argument):
            return _opened(argument, times, start=f"<mi>{name}</mi>")
    return [_Piece("", _markup(written, times))]


def _factor_pieces(factor: Expression, times: str) -> list[_Piece]:
    if not isinstance(factor, Sum):
        return _pieces(factor, times)
    if len(_text(factor, times)) <= _LONGEST_PIECE:
        return [_Piece("", _bracketed(factor, times))]
    return _opened(factor, times)


def _opened(inside: Expression, times: str, start: str = "", end: str = "") -> list[_Piece]:
    """Brackets that may open on one line and close on another."""
    pieces = _pieces(inside, times)
    pieces[0] = _Piece("", start + _fixed("(") + pieces[0].markup)
    pieces[-1] = _Piece(pieces[-1].sign, pieces[-1].markup + (end or _fixed(")")))
    return pieces


def _fixed(bracket: str) -> str:
    return f'<mo stretchy="false">{bracket}</mo>'


def _signed(written: Sum) -> list[tuple[str, Expression]]:
    first, *others = written.terms
    return [("", first), *(("−", term.term) if isinstance(term, Minus) else ("+", term) for term in others)]


def _markup(written: Expression, times: str) -> str:
    """One or more elements."""
    match written:
        case Number(value):
            return f"<mn>{value}</mn>"
        case Blank():
            return BLANK
        case Symbol():
            return _symbol(written.name, written.lowered)
        case Product(factors):
            return (f"<mo>{times}</mo>" if times else _SPACE).join(_factor(factor, times) for factor in factors)
        case Sum():
            terms = [(f"<mo>{sign}</mo>" if sign else "") + _factor(term, times) for sign, term in _signed(written)]
            return "".join(terms)
        case Minus(term):
            return f"<mrow><mo>−</mo>{_factor(term, times)}</mrow>"
        case Quotient(top, bottom):
            return f"<mfrac>{_one_element(top, times)}{_one_element(bottom, times)}</mfrac>"
        case Power(base, exponent):
            return _power(base, exponent, times)
        case Function(name, argument):
            return f"<mi>{name}</mi>{_bracketed(argument, times)}"
        case Integral(start, end, curve):
            sign = f"<msubsup><mo>∫</mo>{_markup(start, times)}{_markup(end, times)}</msubsup>"
            return f"<mrow>{sign}<mrow>{_factor(curve, times)}{_SPACE}{_upright('d')}<mi>t</mi></mrow></mrow>"
    raise TypeError(f"{written} is written neither in symbols nor in numbers")


def _power(base: Expression, exponent: int, times: str) -> str:
    if isinstance(base, Symbol) and base.lowered:
        return f"<msubsup>{_symbol(base.name, '')}<mtext>{base.lowered}</mtext><mn>{exponent}</mn></msubsup>"
    markup = _markup(base, times) if isinstance(base, Symbol) else _bracketed(base, times)
    return f"<msup>{markup}<mn>{exponent}</mn></msup>"


def _factor(written: Expression, times: str) -> str:
    return _bracketed(written, times) if isinstance(written, Sum) else _markup(written, times)


def _bracketed(written: Expression, times: str) -> str:
    """Brackets grow only around a fraction. An index or an exponent would make them too tall."""
    inside = _markup(written, times)
    if "<mfrac>" in inside:
        return f"<mrow><mo>(</mo>{inside}<mo>)</mo></mrow>"
    return f"<mrow>{_fixed('(')}{inside}{_fixed(')')}</mrow>"


def _one_element(written: Expression, times: str) -> str:
    markup = _markup(written, times)
    return markup if isinstance(written, Number | Blank | Symbol) else f"<mrow>{markup}</mrow>"


@lru_cache(maxsize=8192)
def _number(value: float, digits: int) -> _Value:
    text = plain(value, digits)
    mantissa, _, exponent = text.replace("-", "−").partition("e")
    if not exponent:
        return _Value(text, f"<mn>{mantissa}</mn>")
    return _Value(text, f"<msup><mn>{mantissa}×10</mn><mn>{exponent}</mn></msup>")


def _symbol(name: str, lowered: str) -> str:
    """MathML sets one letter in italics, and a name of several upright."""
    letters = _upright(name) if name == "Σ" else f"<mi>{name}</mi>"
    if len(name) > 1 and not name.isascii():  # a letter with a sign: t′, Δt, ∂Q
        signs = [f"<mi>{sign}</mi>" if sign.isascii() else _upright(sign) for sign in name]
        letters = f"<mrow>{''.join(signs)}</mrow>"
    return f"<msub>{letters}<mtext>{lowered}</mtext></msub>" if lowered else letters


def _upright(letter: str) -> str:
    return f'<mi mathvariant="normal">{letter}</mi>'
