"""The margin of every SIF against its target, on one logarithmic scale. Each row says its verdict in words."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, floor, log10, sqrt

from markupsafe import Markup

from sil_docs.publishing.colours import GREY, LOOKS, Tone
from sil_docs.publishing.drawings.lettering import text_width, wrapped
from sil_docs.publishing.drawings.svg import Canvas, width_of

_SMALL = 11
_TOP = 22
_PLOT = 270  # its width
_GAP = 10
_SIGN = 13  # the width kept for it
_WIDEST_NAME = 200
_LINE = 13
_ROW = 22
_BAR = 10
_GROUP_ROW = 34
_TALLEST_COLUMN = 26
_LOWEST_COLUMN = 4  # so that one SIF among a thousand is seen
_COLUMNS_PER_DECADE = 6
_MOST_DECADES = 3  # on each side of the target


@dataclass(frozen=True)
class MarginRow:
    """One SIF, which has a bar, or a group of SIFs, which has a histogram."""

    name: str
    url: str
    ratios: Sequence[float]  # allowed ÷ achieved; none where no margin is known
    tone: Tone
    text: str
    is_hollow: bool  # its figure reaches the target, and yet it is no pass

    @property
    def name_lines(self) -> tuple[str, ...]:
        """A name is never cut, because long ids often differ only at their end."""
        return wrapped(self.name, _WIDEST_NAME)


@dataclass(frozen=True)
class _Scale:
    left: float
    lowest: int  # powers of ten
    highest: int

    def x(self, power: float) -> float:
        within = min(max(power, self.lowest), self.highest)
        return self.left + _PLOT * (within - self.lowest) / (self.highest - self.lowest)


def margin_chart(sifs: Sequence[MarginRow], groups: Sequence[MarginRow]) -> Markup:
    """The groups, if there are any, hold all SIFs. The single SIFs are then the worst of them."""
    rows = [*groups, *sifs]
    powers = [_power(ratio) for row in rows for ratio in row.ratios]
    scale = _Scale(
        left=max(text_width(line) for row in rows for line in row.name_lines) + _GAP,
        lowest=max(floor(min([-1, *powers])), -_MOST_DECADES),
        highest=min(ceil(max([1, *powers])), _MOST_DECADES),
    )
    canvas = Canvas()
    y = _TOP
    if groups:
        canvas.text(0, y - 8, "All", size=_SMALL, bold=True)
        y = _histograms(canvas, scale, groups, y) + _ROW
        canvas.text(0, y - 4, "Worst", size=_SMALL, bold=True)
    for row in sifs:
        _label(canvas, scale, row, y + _ROW / 2)
        for ratio in row.ratios:
            _bar(canvas, scale, row, _power(ratio), y + _ROW / 2)
        y += _ROW + _LINE * (len(row.name_lines) - 1)
    _axis(canvas, scale, y + 2, powers)
    width = scale.left + _PLOT + _GAP + _SIGN + max(width_of(row.text, _SMALL) for row in rows) + 4
    in_words = "; ".join(f"{row.name}: {row.text}" for row in rows)
    return canvas.figure(width, y + 38, f"Margin against target. {in_words}")


def _power(ratio: float) -> float:
    """A ratio far off the scale, such as that of a PFDavg of 0, is taken as one decade beyond it."""
    furthest = 10.0 ** (_MOST_DECADES + 1)
    return log10(min(max(ratio, 1 / furthest), furthest))


def _label(canvas: Canvas, scale: _Scale, row: MarginRow, middle: float) -> None:
    first = len(canvas.shapes)
    for number, line in enumerate(row.name_lines):
        canvas.text(0, middle + 4 + _LINE * number, line, size=_SMALL)
    canvas.link_from(first, row.url)
    # The sign stands alone, because in a document it may come from another font, and would take the words with it.
    right = scale.left + _PLOT + _GAP
    canvas.text(right + _SIGN / 3, middle + 4, LOOKS[row.tone].sign, "middle", _SMALL)
    canvas.text(right + _SIGN, middle + 4, row.text, size=_SMALL, bold=row.tone is Tone.BAD)
    if not row.ratios:
        canvas.line((scale.left, middle), (scale.left + _PLOT, middle), colour=GREY, dashed=True)


def _block(canvas: Canvas, row: MarginRow, x: float, y: float, width: float, height: float) -> None:
    tint = LOOKS[row.tone].tint
    paint = f'fill="none" stroke="#{tint}" stroke-width="1.5"' if row.is_hollow else f'fill="#{tint}"'
    canvas.shapes.append(f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" {paint}/>')


def _bar(canvas: Canvas, scale: _Scale, row: MarginRow, power: float, middle: float) -> None:
    """From the target line. The shortest bar still shows on which side it lies."""
    length = max(abs(scale.x(power) - scale.x(0)), 3)
    start = scale.x(0) - length if _is_short_of_target(row) else scale.x(0)
    _block(canvas, row, start, middle - _BAR / 2, length, _BAR)


def _is_short_of_target(row: MarginRow) -> bool:
    """A ratio of exactly 1 can lie on either side, because a SIL band excludes its limit and an RRF includes it."""
    return row.tone is Tone.BAD and not row.is_hollow


def _columns(scale: _Scale, group: MarginRow) -> Counter[int]:
    """How many of its SIFs lie in each column. Column 0 is the first to the right of the target line."""
    first = scale.lowest * _COLUMNS_PER_DECADE
    last = scale.highest * _COLUMNS_PER_DECADE - 1
    if _is_short_of_target(group):
        last = -1
    else:
        first = 0
    numbers = [floor(_power(ratio) * _COLUMNS_PER_DECADE) for ratio in group.ratios]
    return Counter(min(max(number, first), last) for number in numbers)


def _histograms(canvas: Canvas, scale: _Scale, groups: Sequence[MarginRow], y: int) -> int:
    """They share one scale of height, by the square root, so that a few shortfalls show beside many passes."""
    histograms = [_columns(scale, group) for group in groups]
    most = max((count for histogram in histograms for count in histogram.values()), default=1)
    for group, histogram in zip(groups, histograms, strict=True):
        row_height = _GROUP_ROW if histogram else _ROW
        ground = y + row_height - 4
        _label(canvas, scale, group, ground - 7)
        for number, count in sorted(histogram.items()):
            left = scale.x(number / _COLUMNS_PER_DECADE)
            right = scale.x((number + 1) / _COLUMNS_PER_DECADE)
            height = max(_TALLEST_COLUMN * sqrt(count / most), _LOWEST_COLUMN)
            _block(canvas, group, left + 1, ground - height, right - left - 2, height)
        y += row_height
    return y


def _axis(canvas: Canvas, scale: _Scale, bottom: float, powers: Sequence[float]) -> None:
    for power in range(scale.lowest, scale.highest + 1):
        x = scale.x(power)
        text = f"{10.0**power:g}"
        if power == scale.lowest and any(other < power for other in powers):
            text = f"≤ {text}"
        if power == scale.highest and any(other > power for other in powers):
            text = f"≥ {text}"
        canvas.line((x, _TOP - 2), (x, bottom + 4), colour=GREY, weight=0.4)
        canvas.text(x, bottom + 16, text, "middle", _SMALL)
    canvas.line((scale.left, bottom), (scale.left + _PLOT, bottom), colour=GREY)
    canvas.line((scale.x(0), _TOP - 5), (scale.x(0), bottom + 4), weight=1.5)
    canvas.text(scale.x(0), _TOP - 9, "Target", "middle", _SMALL, bold=True)
    canvas.text(scale.left + _PLOT / 2, bottom + 32, "Allowed ÷ achieved PFDavg or PFH", "middle", _SMALL)
