"""A formula as one line of text, for a reader or a program that cannot set mathematics."""

from sil_docs.reliability.working.expression import (
    Blank,
    Expression,
    Function,
    Integral,
    Minus,
    Number,
    Power,
    Product,
    Quotient,
    Sum,
    Symbol,
)

BLANK = "[number]"  # about as long as a number
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain_text(written: Expression, times: str = " ") -> str:
    """`written` comes from `in_symbols` or `with_blanks`, and `times` stands between factors."""

    def text(part: Expression, *bracketed: type) -> str:
        inside = plain_text(part, times)
        return f"({inside})" if isinstance(part, bracketed) else inside

    match written:
        case Number(value):
            return str(value)
        case Blank():
            return BLANK
        case Symbol():
            return written.name + written.lowered
        case Product(factors):
            return times.join(text(factor, Sum, Minus, Quotient) for factor in factors)
        case Sum(terms):
            line = text(terms[0])
            for term in terms[1:]:
                line += f" − {text(term.term, Sum)}" if isinstance(term, Minus) else f" + {text(term)}"
            return line
        case Minus(term):
            return f"−{text(term, Sum)}"
        case Quotient(top, bottom):
            return f"{text(top, Sum)}/{text(bottom, Sum, Product, Quotient)}"
        case Power(base, exponent):
            return text(base, Sum, Product, Quotient, Blank) + str(exponent).translate(_RAISED)
        case Function(name, argument):
            return f"{name}({text(argument)})"
        case Integral(start, end, curve):
            return f"∫ {text(curve, Sum)} dt from {text(start)} to {text(end)}"
    raise TypeError(f"{written} is written neither in symbols nor in numbers")
