"""The usual symbols of a fault tree. Each hangs from its top (x, y), and is `HEIGHT` high."""

from typing import Literal

from sil_docs.publishing.colours import AMBER, BLUE, GREY
from sil_docs.publishing.drawings.lettering import SIZE, text_width
from sil_docs.publishing.drawings.svg import Canvas

HEIGHT = 36
_HOLLOW = 6  # of the curved base of an OR gate

Symbol = Literal["OR", "AND", "vote", "event", "repeated event", "transfer"]


def draw_symbol(canvas: Canvas, symbol: Symbol, label: str, x: float, y: float) -> None:
    x = round(x)
    y = round(y)
    half = max(19, round(text_width(label) / 2) + 6)
    baseline = 23
    if symbol == "AND":
        canvas.shape(f"M{x - half},{y + HEIGHT}v-17a{half},19 0 0 1 {2 * half},0v17z", GREY)
        baseline = 26
    elif symbol in ("OR", "vote"):
        sides = f"c0,-20 3,-29 {half},-{HEIGHT}c{half - 3},7 {half},16 {half},{HEIGHT}"
        canvas.shape(f"M{x - half},{y + HEIGHT}{sides}q{-half},{-2 * _HOLLOW} {-2 * half},0z", GREY)
        canvas.line((x, y + HEIGHT - _HOLLOW), (x, y + HEIGHT))
        baseline = 24
    elif symbol == "transfer":
        canvas.shape(f"M{x},{y}l21,{HEIGHT}h-42z", GREY)
        baseline = 31
    else:
        canvas.circle(x, y + HEIGHT / 2, HEIGHT // 2, BLUE if symbol == "event" else AMBER)
        if symbol == "repeated event":
            canvas.circle(x, y + HEIGHT / 2, HEIGHT // 2 - 3, AMBER)
        baseline = 22
    canvas.text(x, y + baseline, label, "middle", SIZE)
