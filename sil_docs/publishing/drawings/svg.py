"""A canvas of a few shapes."""

from collections.abc import Iterable
from functools import lru_cache
from html import escape
from typing import Literal
from unicodedata import east_asian_width

from markupsafe import Markup

from sil_docs.publishing.colours import BLUE

FONT = 12
# The largest drawing that upright A4 takes with its 11 pixel type still at 7 points.
PAGE_WIDTH = 770
PAGE_HEIGHT = 940

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


@lru_cache(maxsize=4096)
def width_of(text: str, size: float = FONT) -> float:
    """A generous estimate; the reader's font is not known."""
    return size * sum(map(_ems, text))


def _ems(character: str) -> float:
    if east_asian_width(character) in "WF":
        return 1.0
    return 0.7 if character.isupper() else 0.58


class Canvas:
    """Lengths are in pixels, from the top left. Colours are those of `publishing.colours`."""

    def __init__(self) -> None:
        self.shapes: list[str] = []
        self.has_links = False

    def text(
        self, x: float, y: float, text: str, anchor: Anchor = "start", size: int = FONT, bold: bool = False
    ) -> None:
        self.shapes.append(_text(x, y, text, anchor, size, bold))

    def centred(self, x: int, y: int, lines: Iterable[tuple[str, bool]], size: int, spacing: int) -> None:
        """Lines of text, one under another, each with whether it is bold."""
        self.shapes.append(f'<g text-anchor="middle" font-size="{size}">')
        for text, bold in lines:
            style = ' font-weight="700"' if bold else ""
            self.shapes.append(f'<text x="{x}" y="{y}"{style}>{escape(text)}</text>')
            y += spacing
        self.shapes.append("</g>")

    def box(
        self,
        x: float,
        y: float,
        width: float,
        height: float,
        tint: str = BLUE,
        outline: bool = True,
        dashed: bool = False,
    ) -> None:
        self.shapes.append(_box(x, y, width, height, tint, outline, dashed))

    def line(self, *points: Point, colour: str | None = None, weight: float = 1, dashed: bool = False) -> None:
        """Without a colour, it takes that of the text."""
        self.shapes.append(_line(points, colour, weight, dashed))

    def curve(self, points: Iterable[tuple[int, int]], colour: str, weight: float) -> None:
        """A line through many points, in whole pixels."""
        self.shapes.append(_polyline(points, colour, weight, dashed=False))

    def shape(self, outline: str, tint: str, solid: bool = False, dashed: bool = False) -> None:
        """A symbol. `outline` is the data of an SVG path."""
        style = ' stroke-dasharray="3 2"' if dashed else ""
        opacity = "1" if solid else ".14"
        self.shapes.append(
            f'<path d="{outline}" fill="#{tint}" fill-opacity="{opacity}" stroke="currentColor"{style}/>'
        )

    def circle(self, x: float, y: float, radius: float, tint: str, dashed: bool = False) -> None:
        half = f"a{radius},{radius} 0 1 0"
        outline = f"M{round(x - radius)},{round(y)}{half} {2 * radius},0{half} {-2 * radius},0z"
        self.shape(outline, tint, dashed=dashed)

    def link_from(self, first_shape: int, url: str | None) -> None:
        """Makes a link of all that was drawn since `shapes` had that length."""
        if url:
            self.has_links = True
            self.shapes[first_shape:] = [f'<a href="{escape(url)}">', *self.shapes[first_shape:], "</a>"]

    def figure(self, width: float, height: float, label: str) -> Markup:
        """The finished drawing. `label` is read to someone who cannot see it."""
        width = round(width)
        height = round(height)
        # A screen reader does not look inside an image, so it would not find the links.
        role = "group" if self.has_links else "img"
        return Markup(
            f'<figure class="drawing"><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
            f'width="{width}" height="{height}" role="{role}" aria-label="{escape(label)}" font-size="{FONT}" '
            f'style="--width:{width}px" fill="currentColor">{"".join(self.shapes)}</svg></figure>'
        )


# A plant has many SIFs of few shapes, so most elements of a drawing have been in an earlier one.
_remembered = lru_cache(maxsize=4096, typed=True)


@_remembered
def _text(x: float, y: float, text: str, anchor: Anchor, size: int, bold: bool) -> str:
    style = ""
    if anchor != "start":
        style += f' text-anchor="{anchor}"'
    if bold:
        style += ' font-weight="700"'
    if size != FONT:
        style += f' font-size="{size}"'
    return f'<text x="{round(x)}" y="{round(y)}"{style}>{escape(text)}</text>'


@_remembered
def _box(x: float, y: float, width: float, height: float, tint: str, outline: bool, dashed: bool) -> str:
    style = ""
    if outline:
        style += f' stroke="#{tint}" rx="3"'
    if dashed:
        style += ' stroke-dasharray="4 3"'
    size = f'x="{round(x)}" y="{round(y)}" width="{round(max(width, 0))}" height="{round(max(height, 0))}"'
    return f'<rect {size} fill="#{tint}" fill-opacity=".14"{style}/>'


@_remembered
def _line(points: tuple[Point, ...], colour: str | None, weight: float, dashed: bool) -> str:
    return _polyline([(round(x), round(y)) for x, y in points], colour, weight, dashed)


def _polyline(points: Iterable[tuple[int, int]], colour: str | None, weight: float, dashed: bool) -> str:
    stroke = f"#{colour}" if colour else "currentColor"
    path = " ".join([f"{x},{y}" for x, y in points])
    style = ""
    if weight != 1:
        style += f' stroke-width="{weight}"'
    if dashed:
        style += ' stroke-dasharray="5 4"'
    return f'<polyline points="{path}" fill="none" stroke="{stroke}"{style}/>'
