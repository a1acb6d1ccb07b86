"""A bow-tie: causes on the left, the hazardous event in the middle, and consequences on the right.

It only places what it is given. views/bow_tie_paths.py decides what stands on each path, and how sound that is.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from markupsafe import Markup

from sil_docs.publishing.colours import AMBER, BLUE, GREEN, GREY, RED
from sil_docs.publishing.drawings.lettering import SIZE, TextBox, Words, snug_box, text_box
from sil_docs.publishing.drawings.svg import PAGE_HEIGHT, PAGE_WIDTH, Canvas

# In pixels.
_CAUSE = 122
_EVENT = 96
_CONSEQUENCE = 136
_FAN = 16  # on each side of the event, where the paths meet
_FOR_BARRIERS = PAGE_WIDTH - _CAUSE - _EVENT - _CONSEQUENCE - 2 * _FAN - 2
_MOST_PLACES = 4  # for barriers side by side; a path with more turns back onto a further line
_WIDEST_PLACE = 150
_BAR = 12  # half the height of a barrier's symbol
_GAP = 14
_HEADINGS = 26

Standing = Literal["sound", "open", "failed", "no credit"]
_TINTS: dict[Standing, str] = {"sound": GREEN, "open": AMBER, "failed": RED, "no credit": GREY}


@dataclass(frozen=True)
class Card:
    """A cause, a barrier, a condition or a consequence."""

    texts: tuple[Words, ...]
    standing: Standing
    url: str | None = None
    is_condition: bool = False  # an enabling condition or a modifier, which is a chance and not a barrier


@dataclass(frozen=True)
class RowPath:
    """One LOPA row, from its cause through the event to its consequence."""

    row: str
    cause: Card
    before: tuple[Card, ...]
    after: tuple[Card, ...]
    consequence: Card


class _Side(NamedTuple):
    """The room for the barriers on one side of the event."""

    left: float
    places: int
    place_width: float

    @property
    def right(self) -> float:
        return self.left + self.places * self.place_width


class _Arm:
    """Half a path: a cause or a consequence, and the barriers between it and the event."""

    def __init__(self, end: Card, barriers: Sequence[Card], side: _Side, *, is_cause: bool) -> None:
        self.end = end
        self.side = side
        self.is_cause = is_cause
        self.end_box = text_box(end.texts, _CAUSE if is_cause else _CONSEQUENCE)
        boxes = [(card, text_box(card.texts, side.place_width - 10)) for card in barriers]
        self.lines = [boxes[start : start + side.places] for start in range(0, len(boxes), side.places)] or [[]]
        self.levels = []  # of each line of the path, from the top of the arm
        bottom = 0.0
        for line in self.lines:
            self.levels.append(bottom + _BAR)
            bottom += 2 * _BAR + 3 + max((box.height for _, box in line), default=0) + _GAP
        self.end_top = 0.0 if is_cause else self.levels[-1] - _BAR
        self.height = max(bottom, self.end_top + self.end_box.height + _GAP)

    def draw(self, canvas: Canvas, top: float) -> float:
        """Returns the height at which the path meets the line to the event."""
        side = self.side
        for number, line in enumerate(self.lines):
            y = top + self.levels[number]
            is_last = number == len(self.lines) - 1
            x = side.left if number == 0 else side.left + _GAP
            for place, (card, box) in enumerate(line):
                middle = side.left + side.place_width * (place + 0.5)
                canvas.line((x, y), (middle - 6, y))
                _draw_barrier(canvas, card, box, middle, y)
                x = middle + 6
            if is_last:
                canvas.line((x, y), (side.right, y))
            else:
                next_y = top + self.levels[number + 1]
                turn_y = next_y - _BAR - _GAP / 2
                start = side.left + _GAP
                canvas.line((x, y), (side.right - 2, y), (side.right - 2, turn_y), (start, turn_y), (start, next_y))
        is_sound = self.end.standing == "sound"
        tint = BLUE if self.is_cause and is_sound else _TINTS[self.end.standing]
        left = 1 if self.is_cause else side.right
        self.end_box.draw(canvas, left, top + self.end_top, tint, self.end.url, dashed=not is_sound)
        return top + (self.levels[-1] if self.is_cause else self.levels[0])


def _draw_barrier(canvas: Canvas, card: Card, box: TextBox, x: float, y: float) -> None:
    is_sound = card.standing == "sound"
    tint = BLUE if card.is_condition and is_sound else _TINTS[card.standing]
    _draw_symbol(canvas, card, tint, x, y)
    canvas.line((x, y + (6 if card.is_condition else _BAR)), (x, y + _BAR + 3), colour=GREY)
    box.draw(canvas, x - box.width / 2, y + _BAR + 3, tint, card.url, dashed=not is_sound)


def _draw_symbol(canvas: Canvas, card: Card, tint: str, x: float, y: float) -> None:
    """Only a sound barrier is a solid bar. The path runs on through one that fails or takes no credit."""
    corner = f"M{round(x - 6)},{round(y - _BAR)}"
    is_passed = card.standing in ("failed", "no credit")
    if card.is_condition:
        canvas.circle(x, y, 6, tint, dashed=card.standing != "sound")
    elif is_passed:
        canvas.shape(f"{corner}h12v7h-12zm0,17h12v7h-12z", tint, solid=card.standing == "failed")
    else:
        canvas.shape(f"{corner}h12v24h-12z", tint, solid=card.standing == "sound", dashed=card.standing == "open")
    if is_passed:
        canvas.line((x - 6, y), (x + 6, y))


def _sides(paths: Sequence[RowPath]) -> tuple[_Side, _Side]:
    """Each side has at least half of the places if it needs them."""
    before = max(1, *(len(path.before) for path in paths))
    after = max(1, *(len(path.after) for path in paths))
    before = min(before, max(_MOST_PLACES // 2, _MOST_PLACES - after))
    after = min(after, _MOST_PLACES - before)
    width = min(_WIDEST_PLACE, _FOR_BARRIERS // (before + after))
    left = _Side(1 + _CAUSE, before, width)
    return left, _Side(left.right + _EVENT + 2 * _FAN, after, width)


def _arms(paths: Sequence[RowPath], left: _Side, right: _Side) -> tuple[list[_Arm], list[_Arm]]:
    """Rows share the arm of their cause only if all that stands on it is the same."""
    alike: dict[object, list[RowPath]] = {}
    for path in paths:
        key = tuple((card.texts, card.standing) for card in (path.cause, *path.before))
        alike.setdefault(key, []).append(path)
    causes = []
    consequences = []
    for group in alike.values():
        first = group[0]
        rows = ", ".join(path.row for path in group)
        causes.append(_Arm(_headed(first.cause, rows), first.before, left, is_cause=True))
        consequences += [_Arm(_headed(path.consequence, path.row), path.after, right, is_cause=False) for path in group]
    return causes, consequences


def _headed(card: Card, rows: str) -> Card:
    return replace(card, texts=(Words(rows, bold=True), *card.texts))


def _height(arms: Sequence[_Arm]) -> float:
    return sum(arm.height for arm in arms)


def bow_tie_drawings(event: Card, paths: Sequence[RowPath], label: str) -> list[Markup]:
    """One drawing, or as many as it takes for each to fit on a page. Each has the event and whole rows."""
    left, right = _sides(paths)
    sheets = [[paths[0]]]
    for path in paths[1:]:
        if max(map(_height, _arms([*sheets[-1], path], left, right))) > PAGE_HEIGHT - 3 * _HEADINGS:
            sheets.append([])
        sheets[-1].append(path)
    if len(sheets) == 1:
        return [_sheet(event, paths, left, right, label)]
    drawings = []
    for number, sheet in enumerate(sheets, 1):
        part = f"part {number} of {len(sheets)}"
        continued = replace(event, texts=(*event.texts, Words(f"({part})")))
        drawings.append(_sheet(continued, sheet, left, right, f"{label}, {part}"))
    return drawings


def _sheet(event: Card, paths: Sequence[RowPath], left: _Side, right: _Side, label: str) -> Markup:
    canvas = Canvas()
    _draw_headings(canvas, left, right)
    causes, consequences = _arms(paths, left, right)
    event_box = text_box(event.texts, _EVENT - 6)
    # The middle of each side's paths is level with the middle of the event.
    radius = _EVENT // 2
    straight = max(0, round(event_box.height) - radius)  # a long text stretches the circle
    middle = _HEADINGS + max(_middle(causes), _middle(consequences), radius + straight / 2)
    bottom = middle + radius + straight / 2 + 2
    for arms, x, event_x in ((causes, left.right, left.right + _FAN), (consequences, right.left, right.left - _FAN)):
        top = middle - _middle(arms)
        for arm in arms:
            canvas.line((x, arm.draw(canvas, top)), (event_x, middle))
            top += arm.height
        bottom = max(bottom, top - _GAP + 2)
    first_shape = len(canvas.shapes)
    arc = f"a{radius},{radius} 0 0 1"
    corner = f"M{round(left.right + _FAN)},{round(middle - straight / 2)}"
    canvas.shape(f"{corner}{arc} {_EVENT},0v{straight}{arc} {-_EVENT},0z", RED)
    event_box.write(canvas, left.right + _FAN + 3, middle - event_box.height / 2)
    canvas.link_from(first_shape, event.url)
    return canvas.figure(right.right + _CONSEQUENCE + 1, bottom, label)


def _middle(arms: Sequence[_Arm]) -> float:
    """Halfway between the first and the last of the places where these arms lead to the event."""
    line = -1 if arms[0].is_cause else 0
    return (arms[0].levels[line] + _height(arms[:-1]) + arms[-1].levels[line]) / 2


def _draw_headings(canvas: Canvas, left: _Side, right: _Side) -> None:
    edges = (1, left.left, left.right, right.left, right.right, right.right + _CONSEQUENCE)
    for number, heading in enumerate(("Causes", "Prevention", "Event", "Mitigation", "Consequences")):
        start, end = edges[number : number + 2]
        canvas.text((start + end) / 2, 11, heading, "middle", SIZE, bold=True)
        canvas.line((start + 3, 16), (end - 3, 16), colour=GREY)


def bow_tie_key() -> Markup:
    meanings = (
        (Card((), "sound"), "Barrier that takes credit"),
        (Card((), "open"), "In doubt, bypassed or overdue"),
        (Card((), "failed"), "Not met, failed or missing"),
        (Card((), "no credit"), "Listed, but takes no credit"),
        (Card((), "sound", is_condition=True), "Enabling condition or modifier"),
    )
    canvas = Canvas()
    x = 1.0
    for card, meaning in meanings:
        canvas.line((x, 18), (x + 8, 18))
        canvas.line((x + 20, 18), (x + 28, 18))
        _draw_symbol(canvas, card, BLUE if card.is_condition else _TINTS[card.standing], x + 14, 18)
        box = snug_box([Words(meaning)], 122)
        box.write(canvas, x + 28, 18 - box.height / 2)
        x += box.width + 36
    return canvas.figure(x, 38, "Key: a solid bar takes credit, a dashed bar is in doubt, and a broken bar is a gap")
