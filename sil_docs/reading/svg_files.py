"""An SVG file, written again with only what is drawn. One that runs, loads or loses anything is refused."""

import re
from base64 import b64decode, b64encode
from typing import NamedTuple
from urllib.parse import unquote_to_bytes
from xml.etree.ElementTree import Element, ParseError, fromstring
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from sil_docs.model.location import quoted
from sil_docs.reading import limits
from sil_docs.reading.bitmaps import Refused, checked_bitmap, is_bitmap

_SVG = "{http://www.w3.org/2000/svg}"
_XLINK = "{http://www.w3.org/1999/xlink}"
_XHTML = "{http://www.w3.org/1999/xhtml}"
_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_NAMESPACES = f' xmlns="{_SVG[1:-1]}" xmlns:xlink="{_XLINK[1:-1]}"'
_SCRIPTS = ("script", "handler", "listener")
_MOVING = ("animate", "animateColor", "animateMotion", "animateTransform", "set", "discard", "audio", "video")
_PIXELS_PER_UNIT = {"": 1, "px": 1, "pt": 96 / 72, "pc": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4}
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_LENGTH = re.compile(rf"\s*(?P<number>{_NUMBER})\s*(?P<unit>px|pt|pc|in|cm|mm|)\s*")
# An address that is not in the file itself. A backslash could spell one in other letters.
_LOADS = re.compile(r"""url\((?!\s*["']?\s*(?:\#|data:(?:font|application)/))[^)]*|@import[^;]*|image-set\(|\\""", re.I)
_EMBEDDED = re.compile(r"data:[^,]*?(?P<base64>;base64)?,(?P<content>.*)", re.DOTALL)
# draw.io gives each colour for a light and for a dark page. A picture is always shown on white.
_COLOUR = r"(?:[^(),]|\((?:[^()]|\([^()]*\))*\))+"
_LIGHT_OR_DARK = re.compile(rf"light-dark\((?P<colour>{_COLOUR}),{_COLOUR}\)")
_DRAW_IO_VARIABLE = re.compile(rf"var\(--ge-[\w-]+,\s*(?P<colour>{_COLOUR})\)")
NOT_A_PICTURE = "its content is not PNG, JPEG or SVG"


class Svg(NamedTuple):
    data: bytes
    width: float
    height: float


def checked_svg(data: bytes, depth: int = 0) -> Svg:
    """`depth` is that of the element in which the file is embedded. Raises Refused."""
    root = _parse(data)
    if root.tag == "svg":
        raise Refused(f'its svg element lacks xmlns="{_SVG[1:-1]}", so no browser shows it')
    if root.tag != f"{_SVG}svg":
        raise Refused(NOT_A_PICTURE)
    width, height = _size(root)
    root.attrib.setdefault("viewBox", f"0 0 {width:g} {height:g}")  # so that it can be scaled
    root.attrib |= {"width": f"{width:g}", "height": f"{height:g}"}
    root.attrib.pop("content", None)  # the whole draw.io file
    return Svg(_written(root, depth, _NAMESPACES).encode(), width, height)


def _parse(data: bytes) -> Element:
    def refuse_entity(*_: object) -> None:
        raise Refused("it declares XML entities; save it as plain SVG")

    def refuse_style_sheet(target: str, _: str) -> None:
        if target == "xml-stylesheet":
            raise Refused("it loads a style sheet from outside the file")

    # A first pass, so that no entity is ever expanded. The plain DOCTYPE of Visio and draw.io is harmless.
    parser = expat.ParserCreate()
    parser.EntityDeclHandler = refuse_entity
    parser.ProcessingInstructionHandler = refuse_style_sheet
    try:
        parser.Parse(data, True)
        return fromstring(data)
    except (expat.ExpatError, ParseError, ValueError, LookupError) as error:
        raise Refused(f"its XML cannot be read ({error})" if b"<svg" in data else NOT_A_PICTURE) from None


def _size(root: Element) -> tuple[float, float]:
    width = _pixels(root.get("width", ""))
    height = _pixels(root.get("height", ""))
    box = [float(number) for number in re.findall(_NUMBER, root.get("viewBox", ""))]
    if len(box) == 4 and min(box[2:]) > 0:
        shape = box[2] / box[3]
        width = width or height * shape or box[2]
        height = height or width * box[3] / box[2]
    elif box:
        raise Refused("its viewBox has no area")
    if not (0 < width < limits.PICTURE_PIXELS and 0 < height < limits.PICTURE_PIXELS):
        raise Refused("it states no size; give its svg element a viewBox")
    return width, height


def _pixels(length: str) -> float:
    """Zero for a length such as 100%, which depends on the page."""
    match = _LENGTH.fullmatch(length)
    return float(match["number"]) * _PIXELS_PER_UNIT[match["unit"]] if match else 0


def _written(element: Element, depth: int, namespaces: str = "") -> str:
    if depth > limits.SVG_DEPTH:
        raise Refused(f"its elements are nested more than {limits.SVG_DEPTH} deep")
    _refuse_element(element)
    name = element.tag.removeprefix(_SVG)
    if name == element.tag or name in ("metadata", "flowRoot"):
        return ""  # the notes of an editor, such as Visio or Inkscape, or a text box without text
    if name == "switch":
        _use_plain_label(element)
    attributes = "".join(_attribute(name, key, value, depth) for key, value in element.attrib.items())
    if name == "style":
        content = escape(_style("".join(element.itertext())))
    else:
        content = escape(element.text or "")
        content += "".join(_written(child, depth + 1) + escape(child.tail or "") for child in element)
    if name == "a":  # nobody can follow a link in a picture
        name = "tspan" if (element.text or "").strip() or element.find(f"{_SVG}tspan") is not None else "g"
    return f"<{name}{namespaces}{attributes}>{content}</{name}>"


def _refuse_element(element: Element) -> None:
    name = element.tag.rpartition("}")[2]
    if name in _SCRIPTS:
        raise Refused("it holds a script")
    if name in _MOVING:
        raise Refused("it holds an animation, which a document cannot show")
    if name == "foreignObject" or element.tag.startswith(_XHTML):
        raise Refused(
            f"it holds HTML (foreignObject), so the label {quoted(_words(element))} would be lost in a document; "
            "export it as PNG, or in draw.io switch off Word Wrap and Formatted Text"
        )
    if name == "flowRoot" and _words(element):
        raise Refused(
            f"the label {quoted(_words(element))} is flowed text, which no browser shows; "
            "in Inkscape choose Text, Convert to Text"
        )


def _words(element: Element) -> str:
    return " ".join(" ".join(element.itertext()).split())


def _use_plain_label(switch: Element) -> None:
    """draw.io writes a label as HTML, and again as text or as a bitmap. It cuts that text short where it is long."""
    if len(switch) != 2:
        return
    first, second = switch
    if first.tag == f"{_SVG}foreignObject":
        for element in first.iter():
            if element.tag.rpartition("}")[2] in _SCRIPTS or any(map(_is_event, element.attrib)):
                raise Refused("it holds a script")
        is_same_text = _words(first).replace(" ", "") == _words(second).replace(" ", "")
        if is_same_text or second.tag == f"{_SVG}image":
            switch.remove(first)
    elif "requiredFeatures" in first.attrib and len(first) == 0 and second.tag == f"{_SVG}a":
        switch.remove(second)  # its notice "Text is not SVG", which no browser shows


def _is_event(attribute: str) -> bool:
    return attribute.casefold().startswith("on")


def _attribute(element: str, key: str, value: str, depth: int) -> str:
    if _is_event(key):
        raise Refused(f"it holds a script ({key})")
    if key in ("href", f"{_XLINK}href"):
        if element == "a" and value.startswith(("http://", "https://", "mailto:")):
            return ""
        return f" {key.replace(_XLINK, 'xlink:')}={quoteattr(_address(value.strip(), depth))}"
    if key == _XML_SPACE:
        return f" xml:space={quoteattr(value)}"
    if key.startswith(("{", "data-", "aria-")):  # they draw nothing
        return ""
    return f" {key}={quoteattr(_style(value))}"


def _address(address: str, depth: int) -> str:
    """A part of the same file, or a picture that is embedded in it."""
    if address.startswith("#"):
        return address
    embedded = _EMBEDDED.fullmatch(address)
    if embedded is None:
        raise Refused(f"it refers to {quoted(address)}, outside the file; embed that in it")
    try:
        data = unquote_to_bytes(embedded["content"])
        data = b64decode(data + b"==") if embedded["base64"] else data
        if is_bitmap(data):
            return f"data:image/{checked_bitmap(data).kind};base64,{b64encode(data).decode()}"
        inner = checked_svg(data, depth + 1).data
        if b"<text" in inner or b"<image" in inner:
            raise Refused("a document would lose its text or bitmaps; export the whole picture as PNG")
        return f"data:image/svg+xml;base64,{b64encode(inner).decode()}"
    except (Refused, ValueError) as error:
        raise Refused(f"a picture inside it is refused: {error}") from None


def _style(typed: str) -> str:
    """It is checked as it will be published, since taking a part out may join an address."""
    text = _DRAW_IO_VARIABLE.sub(r"\g<colour>", _LIGHT_OR_DARK.sub(r"\g<colour>", typed))
    if loads := _LOADS.search(text):
        raise Refused(f"its styles may load something from outside the file ({quoted(loads[0])})")
    return text
