"""A canvas of a few shapes."""

from functools import lru_cache
from html import escape
from unicodedata import east_asian_width

from markupsafe import Markup

from sil_docs.model.location import one_line

# Tints are translucent, so they work on any background.
BLUE, GREEN, RED, AMBER, GREY = "#2f7fd1", "#2e9e5b", "#d9453d", "#e0a020", "#8a94a0"
FONT = 12


def fitted(text: str, most: int) -> str:
    text = one_line(text)
    return text if len(text) <= most else text[: most - 1] + "…"


@lru_cache(maxsize=4096)
def width_of(text: str, size: float = FONT) -> float:
    """A generous estimate; the reader's font is not known."""
    return size * sum(1.0 if east_asian_width(c) in "WF" else 0.7 if c.isupper() else 0.58 for c in text)


class Canvas:
    def __init__(self) -> None:
        self.shapes: list[str] = []

    def text(self, x: float, y: float, text: str, anchor: str = "start", size: int = FONT, bold: bool = False) -> None:
        style = (f' text-anchor="{anchor}"' if anchor != "start" else "") + ' font-weight="700"' * bold
        style += f' font-size="{size}"' if size != FONT else ""
        self.shapes.append(f'<text x="{round(x)}" y="{round(y)}"{style}>{escape(text)}</text>')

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
        style = f' stroke="{tint}" rx="3"' * outline + ' stroke-dasharray="4 3"' * dashed
        size = f'x="{round(x)}" y="{round(y)}" width="{round(max(width, 0))}" height="{round(max(height, 0))}"'
        self.shapes.append(f'<rect {size} fill="{tint}" fill-opacity=".14"{style}/>')

    def line(
        self, *points: tuple[float, float], colour: str = "currentColor", weight: float = 1, dashed: bool = False
    ) -> None:
        path = " ".join([f"{round(x)},{round(y)}" for x, y in points])
        style = (f' stroke-width="{weight}"' if weight != 1 else "") + ' stroke-dasharray="5 4"' * dashed
        self.shapes.append(f'<polyline points="{path}" fill="none" stroke="{colour}"{style}/>')

    def dot(self, x: float, y: float, colour: str = BLUE) -> None:
        self.shapes.append(f'<circle cx="{round(x)}" cy="{round(y)}" r="4" fill="{colour}"/>')

    def link_from(self, first_shape: int, url: str | None) -> None:
        if url:
            self.shapes[first_shape:] = [f'<a href="{escape(url)}">', *self.shapes[first_shape:], "</a>"]

    def figure(self, width: float, height: float, label: str) -> Markup:
        width, height = round(width), round(height)
        return Markup(
            f'<figure class="drawing"><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
            f'width="{width}" height="{height}" role="img" aria-label="{escape(label)}" font-size="{FONT}" '
            f'style="--width:{width}px" fill="currentColor">{"".join(self.shapes)}</svg></figure>'
        )
