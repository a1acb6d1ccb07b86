"""An equation of a page, read from its MathML into the few shapes that PDF and Word both set."""

from functools import lru_cache
from typing import Literal, NamedTuple

from sil_docs.reading.html import Element, html_tree

_SCRIPT = 0.72  # the size of an index or an exponent
_LETTER = 0.56  # ems
_CAPITAL = 0.76
_SIGN = 1.25  # with the space around it
_BRACKET = 0.6
_SPACE = 0.2

Kind = Literal[
    "italic", "upright", "sign", "space", "row", "brackets", "fraction", "lowered", "raised", "both", "integral"
]
_OF_TWO: dict[str, Kind] = {"mfrac": "fraction", "msub": "lowered", "msup": "raised"}


class Shape(NamedTuple):
    """equations.typ reads it as a JSON list of these three."""

    kind: Kind
    text: str = ""
    parts: tuple["Shape", ...] = ()


class EquationPiece(NamedTuple):
    """A line may end before any piece."""

    sign: str  # such as +. Blank before the first piece, and between two symbols
    shape: Shape


class _UnknownShape(Exception):
    """A user's own template may hold any MathML."""


@lru_cache(maxsize=8192)
def pieces_of(mathml: str) -> tuple[EquationPiece, ...]:
    """Empty if the equation cannot be set, so that its plain text stands for it."""
    children = _elements(_elements(html_tree(mathml))[0])
    try:
        if any(child.tag != "mrow" for child in children):
            return (EquationPiece("", _row(children)),)
        rows = [row for child in children for row in (_elements(child) if "term" in child.classes else [child])]
        return tuple(_piece(row) for row in rows)
    except _UnknownShape:
        return ()


def _elements(element: Element) -> list[Element]:
    return [child for child in element.children if isinstance(child, Element)]


def _piece(row: Element) -> EquationPiece:
    children = _elements(row)
    if children and (children[0].tag == "mspace" or children[0].attributes.get("form") == "infix"):
        return EquationPiece(children[0].text, _row(children[1:]))
    return EquationPiece("", _row(children))


def _row(elements: list[Element]) -> Shape:
    signs = [element.text if element.tag == "mo" else "" for element in elements]
    if signs[:1] == ["("] and signs[-1] == ")" and ")" not in signs[:-1]:
        return Shape("brackets", parts=(_row(elements[1:-1]),))
    if len(elements) == 2 and elements[0].tag == "msubsup":
        limits = _elements(elements[0])
        if len(limits) == 3 and limits[0].text == "∫":
            return Shape("integral", parts=tuple(map(_shape, [*limits[1:], elements[1]])))
    return Shape("row", parts=tuple(map(_shape, elements)))


def _shape(element: Element) -> Shape:
    text = element.text.strip()
    children = _elements(element)
    if element.tag == "mi" and len(text) == 1 and "mathvariant" not in element.attributes:
        return Shape("italic", text)
    if element.tag in ("mi", "mn", "mtext") or (element.tag == "mo" and text in ("(", ")")):
        return Shape("upright", text)
    if element.tag == "mo":
        return Shape("sign", text)
    if element.tag == "mspace":
        return Shape("space")
    if element.tag == "mrow":
        return _row(children)
    if element.tag in _OF_TWO and len(children) == 2:
        return Shape(_OF_TWO[element.tag], parts=tuple(map(_shape, children)))
    if element.tag == "msubsup" and len(children) == 3:
        return Shape("both", parts=tuple(map(_shape, children)))
    raise _UnknownShape


def piece_width(piece: EquationPiece) -> float:
    """In ems, with its sign. It errs on the wide side."""
    return (_SIGN if piece.sign else _SPACE) + _width(piece.shape)


@lru_cache(maxsize=8192)
def _width(shape: Shape) -> float:
    widths = [_width(part) for part in shape.parts]
    if shape.kind in ("italic", "upright"):
        return sum(_CAPITAL if letter.isupper() or letter in "×−" else _LETTER for letter in shape.text)
    if shape.kind == "sign":
        return _SIGN
    if shape.kind == "space":
        return _SPACE
    if shape.kind == "fraction":
        return max(widths) + 2 * _SPACE
    if shape.kind in ("lowered", "raised", "both"):
        return widths[0] + _SCRIPT * max(widths[1:])
    if shape.kind == "brackets":
        return widths[0] + 2 * _BRACKET
    return sum(widths)
