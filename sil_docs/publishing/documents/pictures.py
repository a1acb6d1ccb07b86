"""A picture in a document is a drawing that embeds its file, so two drawings differ where the files do."""

from base64 import b64decode
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from xml.etree.ElementTree import Element as XmlElement
from xml.etree.ElementTree import fromstring

from sil_docs.model.pictures import NoPicture, Picture
from sil_docs.publishing.pictures import data_address
from sil_docs.reading.html import Element
from sil_docs.reading.picture_files import checked_picture

_ROOM = (700, 800)  # pixels across and down, within an upright page, so that no picture turns the paper
_ROOM_FOR_LOGO = (240, 90)
# By Exif orientation, the first four numbers of the matrix that turns or mirrors a photograph upright.
_UPRIGHT = {
    1: "1 0 0 1",
    2: "-1 0 0 1",
    3: "-1 0 0 -1",
    4: "1 0 0 -1",
    5: "0 1 1 0",
    6: "0 1 -1 0",
    7: "0 -1 -1 0",
    8: "0 -1 1 0",
}


def embed_pictures(element: Element, files: Mapping[str, Picture]) -> None:
    """Puts an `svg` in the place of each `img` that shows one of the files, or that holds its picture."""
    for index, child in enumerate(element.children):
        if isinstance(child, str):
            continue
        if child.tag != "img":
            embed_pictures(child, files)
        elif isinstance(picture := _picture_at(child.attributes.get("src", ""), files), Picture):
            element.children[index] = _drawing(picture, child)


def _picture_at(address: str, files: Mapping[str, Picture]) -> Picture | NoPicture | None:
    if address.startswith("data:image/"):
        with suppress(ValueError):  # a user's template may hold any address
            return checked_picture("", b64decode(address.partition(",")[2]))
    return files.get(address)


def _drawing(picture: Picture, img: Element) -> Element:
    widest, tallest = _ROOM_FOR_LOGO if "logo" in img.classes else _ROOM
    scale = min(1, widest / picture.width, tallest / picture.height)
    width = max(1, round(picture.width * scale))
    height = max(1, round(picture.height * scale))
    frame = {
        "class": img.attributes.get("class", ""),
        "aria-label": img.attributes.get("alt", ""),
        "width": str(width),
        "height": str(height),
        "viewBox": f"0 0 {picture.width} {picture.height}",
    }
    return Element("svg", frame, [_content(picture)])


@lru_cache(maxsize=32)  # every datasheet may inherit the same picture
def _content(picture: Picture) -> Element:
    if picture.kind == "svg":  # as elements, since Typst leaves out the text of an SVG that is embedded as a file
        return _element(fromstring(picture.data))
    is_on_its_side = picture.orientation > 4
    across, down = (picture.height, picture.width) if is_on_its_side else (picture.width, picture.height)
    image = {
        "x": str(-across / 2),
        "y": str(-down / 2),
        "width": str(across),
        "height": str(down),
        "transform": f"matrix({_UPRIGHT[picture.orientation]} {picture.width / 2} {picture.height / 2})",
        "href": data_address(picture),
    }
    return Element("image", image)


def _element(node: XmlElement) -> Element:
    attributes = {_local(name): value for name, value in node.attrib.items()}
    if "space" in attributes:
        attributes["xml:space"] = attributes.pop("space")
    children: list[Element | str] = [node.text or ""]
    for child in node:
        children += [_element(child), child.tail or ""]
    return Element(_local(node.tag), attributes, children)


def _local(name: str) -> str:
    return name.rpartition("}")[2]
