"""An equation as Office Math (OMML), which Word sets and can edit.

LibreOffice Writer drops Office Math without a word where its Math program is not installed, and never breaks a line
of it. So each equation has a second form in ordinary text, with real subscripts and powers, which LibreOffice shows.
"""

from collections.abc import Sequence
from html import escape
from itertools import groupby
from typing import NamedTuple

from sil_docs.publishing.documents.equations import EquationPiece, Shape

_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
_UPRIGHT = "<m:rPr><m:nor/></m:rPr>"  # as normal text
_ALTERNATIVES = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'


def equation_xml(pieces: Sequence[EquationPiece], upright: str, italic: str) -> str:
    """`upright` and `italic` are the properties of a run of text in its place."""
    shapes: list[Shape] = []
    for sign, shape in pieces:
        if shapes:
            shapes.append(Shape("sign", sign) if sign else Shape("space"))
        shapes += shape.parts if shape.kind == "row" else [shape]
    equation = Shape("row", parts=tuple(shapes))
    math = f"<m:oMath>{_xml(equation, f'<w:rPr>{_FONT}{upright}</w:rPr>')}</m:oMath>"
    text = ""
    for (is_italic, position), words in groupby(_in_line(equation), key=lambda word: (word.italic, word.position)):
        properties = (italic if is_italic else upright) + (f'<w:vertAlign w:val="{position}"/>' if position else "")
        text += _text_run("".join(word.text for word in words), properties)
    alternatives = f'<mc:Choice Requires="m">{math}</mc:Choice><mc:Fallback>{text}</mc:Fallback>'
    # Word centres an equation that is alone in its paragraph, so a hair space stands before it.
    return _text_run("\u200a", upright) + f"<mc:AlternateContent {_ALTERNATIVES}>{alternatives}</mc:AlternateContent>"


def _text_run(text: str, properties: str) -> str:
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


class _Word(NamedTuple):
    text: str
    italic: bool = False
    position: str = ""  # subscript or superscript


def _in_line(shape: Shape, position: str = "") -> list[_Word]:
    """The shape without anything stacked. A line may end before + or ×."""

    def plain(text: str) -> list[_Word]:
        return [_Word(text, position=position)]

    def grouped(part: Shape) -> list[_Word]:
        is_one_thing = part.kind != "fraction" and not any(inner.kind in ("sign", "space") for inner in part.parts)
        has_times_ten = part.kind == "raised" and "×" in part.parts[0].text
        words = _in_line(part, position)
        return words if is_one_thing and not has_times_ten else plain("(") + words + plain(")")

    parts = shape.parts
    match shape.kind:
        case "italic" | "upright":
            return [_Word(shape.text, shape.kind == "italic", position)]
        case "sign":
            return plain("\xa0−\xa0" if shape.text == "−" else f" {shape.text}\xa0")
        case "space":
            return plain("\xa0")
        case "brackets":
            return plain("(") + _in_line(parts[0], position) + plain(")")
        case "fraction":
            return grouped(parts[0]) + plain("/") + grouped(parts[1])
        case "lowered":
            return _in_line(parts[0], position) + _in_line(parts[1], "subscript")
        case "raised":
            return _in_line(parts[0], position) + _in_line(parts[1], "superscript")
        case "both":
            return _in_line(parts[0], position) + _in_line(parts[1], "subscript") + _in_line(parts[2], "superscript")
        case "integral":
            start, end, curve = (_in_line(part, position) for part in parts)
            return plain("∫\xa0") + curve + plain(" from ") + start + plain(" to ") + end
        case "row":
            if len(parts) == 2 and parts[0].kind == "sign":  # as in -H
                return plain(parts[0].text) + _in_line(parts[1], position)
            words = []
            for part, following in zip(parts, [*parts[1:], None], strict=False):
                is_factor = part.kind == "fraction" and following is not None and following.text not in ("+", "−")
                words += grouped(part) if is_factor else _in_line(part, position)
            return words


def _xml(shape: Shape, look: str) -> str:
    parts = [_xml(part, look) for part in shape.parts]
    control = f"<m:ctrlPr>{look}</m:ctrlPr>"  # the look of a fraction's line, of brackets and so on
    match shape.kind:
        case "italic" | "sign":
            return _run(shape.text, look)
        case "upright":
            return _run(shape.text, _UPRIGHT + look)
        case "space":
            return _run("\u2009", _UPRIGHT + look)
        case "brackets":
            return f"<m:d><m:dPr>{control}</m:dPr><m:e>{parts[0]}</m:e></m:d>"
        case "fraction":
            return f"<m:f><m:fPr>{control}</m:fPr><m:num>{parts[0]}</m:num><m:den>{parts[1]}</m:den></m:f>"
        case "lowered":
            return f"<m:sSub><m:sSubPr>{control}</m:sSubPr><m:e>{parts[0]}</m:e><m:sub>{parts[1]}</m:sub></m:sSub>"
        case "raised":
            return f"<m:sSup><m:sSupPr>{control}</m:sSupPr><m:e>{parts[0]}</m:e><m:sup>{parts[1]}</m:sup></m:sSup>"
        case "both":
            scripts = f"<m:sub>{parts[1]}</m:sub><m:sup>{parts[2]}</m:sup>"
            return f"<m:sSubSup><m:sSubSupPr>{control}</m:sSubSupPr><m:e>{parts[0]}</m:e>{scripts}</m:sSubSup>"
        case "integral":
            settings = f'<m:naryPr><m:chr m:val="∫"/><m:limLoc m:val="subSup"/>{control}</m:naryPr>'
            return f"<m:nary>{settings}<m:sub>{parts[0]}</m:sub><m:sup>{parts[1]}</m:sup><m:e>{parts[2]}</m:e></m:nary>"
        case "row":
            return "".join(parts)


def _run(text: str, properties: str) -> str:
    return f'<m:r>{properties}<m:t xml:space="preserve">{escape(text)}</m:t></m:r>'
