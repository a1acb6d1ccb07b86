"""The shapes of a block diagram. Each knows its size, and draws itself with its left end at (x, y)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from sil_docs.publishing.colours import BLUE
from sil_docs.publishing.drawings.lettering import TextBox
from sil_docs.publishing.drawings.svg import Canvas

# In pixels.
GAP = 12  # between blocks in series
STACK_GAP = 8  # between the members of a vote


@dataclass(frozen=True)
class Single:
    text: TextBox
    tint: str = BLUE
    url: str | None = None
    dashed: bool = False

    @property
    def width(self) -> float:
        return self.text.width

    @property
    def height(self) -> float:
        return self.text.height

    def draw(self, canvas: Canvas, x: float, y: float) -> None:
        self.text.draw(canvas, x, y - self.height / 2, self.tint, self.url, self.dashed)


@dataclass(frozen=True)
class Series:
    members: Sequence["Shape"]

    @cached_property
    def width(self) -> float:
        return sum(member.width + GAP for member in self.members) - GAP

    @cached_property
    def height(self) -> float:
        return max(member.height for member in self.members)

    def draw(self, canvas: Canvas, x: float, y: float) -> None:
        for number, member in enumerate(self.members):
            if number > 0:
                canvas.line((x - GAP, y), (x, y))
            member.draw(canvas, x, y)
            x += member.width + GAP


@dataclass(frozen=True)
class Parallel:
    """The members one above another, joined by a bus that leads to the box of their vote."""

    members: Sequence["Shape"]
    vote: Single

    @cached_property
    def width(self) -> float:
        return max(member.width for member in self.members) + 3 * GAP + self.vote.width

    @cached_property
    def height(self) -> float:
        return max(stack_height(self.members), self.vote.height)

    def draw(self, canvas: Canvas, x: float, y: float) -> None:
        top = y - stack_height(self.members) / 2
        bus = x + self.width - self.vote.width - GAP
        levels = [y]
        for member in self.members:
            middle = top + member.height / 2
            levels.append(middle)
            canvas.line((x, middle), (x + GAP, middle))
            canvas.line((x + GAP + member.width, middle), (bus, middle))
            member.draw(canvas, x + GAP, middle)
            top += member.height + STACK_GAP
        canvas.line((x, min(levels)), (x, max(levels)))
        canvas.line((bus, min(levels)), (bus, max(levels)))
        canvas.line((bus, y), (bus + GAP, y))
        self.vote.draw(canvas, bus + GAP, y)


Shape = Single | Series | Parallel


def stack_height(members: Sequence[Shape]) -> float:
    return sum(member.height + STACK_GAP for member in members) - STACK_GAP
