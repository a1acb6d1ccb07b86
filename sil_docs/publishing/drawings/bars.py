"""Bar charts by year. Each bar carries its figure in words, so neither the scale nor a colour has to be read."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.publishing.colours import BLUE, GREY
from sil_docs.publishing.drawings.svg import Canvas, width_of

_TOP = 24
_ROW = 24
_BAR = 16
_LONGEST_BAR = 130
_SMALL = 11


@dataclass(frozen=True)
class Bar:
    name: str
    value: float | None  # None has no bar, and its text says why
    text: str
    mark: float | None = None  # what the value is compared with


def bar_chart(title: str, bars: Sequence[Bar], mark_means: str = "") -> Markup:
    """One bar in each row, from zero. A mark is an upright stroke, and `mark_means` explains it."""
    canvas = Canvas()
    canvas.text(0, 13, title, bold=True)
    left = max(width_of(bar.name, _SMALL) for bar in bars) + 8
    largest = max(max(bar.value or 0, bar.mark or 0) for bar in bars) or 1
    for number, bar in enumerate(bars):
        y = _TOP + _ROW * number
        canvas.text(0, y + 12, bar.name, size=_SMALL)
        if bar.value:
            canvas.box(left, y, max(2, _LONGEST_BAR * bar.value / largest), _BAR, BLUE)
        if bar.mark:
            x = left + _LONGEST_BAR * bar.mark / largest
            canvas.line((x, y - 2), (x, y + _BAR + 2), weight=2)
        canvas.text(left + _LONGEST_BAR + 10, y + 12, bar.text, size=_SMALL)
    bottom = _TOP + _ROW * len(bars)
    canvas.line((left, _TOP - 4), (left, bottom - 4), colour=GREY)
    if any(bar.mark for bar in bars):
        canvas.line((2, bottom + 2), (2, bottom + 16), weight=2)
        canvas.text(10, bottom + 13, mark_means, size=_SMALL)
    width = left + _LONGEST_BAR + 10 + max(width_of(bar.text, _SMALL) for bar in bars)
    in_words = "; ".join(f"{bar.name}: {bar.text}" for bar in bars)
    return canvas.figure(max(width, width_of(title) + 10, 290), bottom + 20, f"{title}. {in_words}")
