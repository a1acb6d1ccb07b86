"""The reliability block diagram of a SIF: it works while a path leads from left to right through every vote."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.verification import Verification, words
from sil_docs.model.display import counted, percent, plain, scientific
from sil_docs.model.sif import SUBSYSTEMS, CommonCause
from sil_docs.publishing.colours import AMBER, GREY, RED
from sil_docs.publishing.drawings.svg import Canvas, fitted, width_of
from sil_docs.reliability.design import Block, Channel, Voting, describe

# In pixels.
_GAP = 14  # between blocks in series
_STACK_GAP = 8  # between the members of a vote
_VOTE = 52
_LINE = 12
_NOT_DESIGNED = (110, 36)
_MOST_LABELS = 4

TagUrl = Callable[[str], str | None]


@dataclass(frozen=True)
class _Tags:
    """What the drawing knows of each tag besides its devices."""

    url: TagUrl
    causes: Sequence[CommonCause]

    def marks(self, tag: str) -> list[str]:
        """Such as C1, for each cause that it shares with other tags."""
        return [f"C{number}" for number, cause in enumerate(self.causes, 1) if tag in cause.tags]


@dataclass
class _SeriesElement:
    caption: str  # the first element of a subsystem names it
    block: Block | None  # None: the subsystem is not designed
    width: float
    height: float


def block_diagram(verification: Verification, url: TagUrl, most_width: float = 1100) -> Markup:
    """Elements in series wrap onto further lines, so that a long chain stays legible."""
    lines = _wrapped(_series_elements(verification), most_width)
    heights = [max(element.height for element in line) for line in lines]
    tags = _Tags(url, verification.sif.common_causes or ())
    canvas = Canvas()
    top = 0.0
    widest = 0.0
    for number, line in enumerate(lines):
        x = 6.0
        y = top + 24 + heights[number] / 2
        for element in line:
            canvas.text(x + _GAP, top + 12, element.caption, size=11, bold=True)
            _draw_element(canvas, element, x, y, tags)
            x += element.width + 2 * _GAP
        top += heights[number] + 44
        if number + 1 < len(lines):
            next_y = top + 24 + heights[number + 1] / 2
            canvas.line((x, y), (x, top - 10), (6, top - 10), (6, next_y), colour=GREY, dashed=True)
        widest = max(widest, x)
    for number, cause in enumerate(tags.causes, 1):
        key = _key_of_cause(number, cause)
        canvas.text(6 + _GAP, top - 6, key, size=11)
        widest = max(widest, width_of(key, 11) + _GAP)
        top += 16
    subsystems = map(describe, verification.resolved.structure.values())
    return canvas.figure(widest + 4, top - 16, f"Block diagram: {', then '.join(subsystems)}")


def _key_of_cause(number: int, cause: CommonCause) -> str:
    what = fitted(cause.description, 70) or "a common cause"
    return f"C{number}: {what}, β {percent(cause.beta.value)}"


def _series_elements(verification: Verification) -> list[_SeriesElement]:
    elements = []
    for name in SUBSYSTEMS:
        subsystem = verification.resolved.structure.get(name)
        figure = verification.figure_of(verification.result.subsystems.get(name))
        caption = f"{words(name).capitalize()}: {scientific(figure)}"
        blocks: list[Block | None] = [subsystem]
        if isinstance(subsystem, Voting) and subsystem.is_list:
            blocks = list(subsystem.members)
        for number, block in enumerate(blocks):
            width, height = _size(block) if block else _NOT_DESIGNED
            if len(blocks) == 1:
                width = max(width, width_of(caption, 11))
            elements.append(_SeriesElement(caption if number == 0 else "", block, width, height))
    return elements


def _wrapped(elements: list[_SeriesElement], most_width: float) -> list[list[_SeriesElement]]:
    lines: list[list[_SeriesElement]] = [[]]
    for element in elements:
        used = sum(earlier.width + 2 * _GAP for earlier in lines[-1])
        if lines[-1] and used + element.width > most_width:
            lines.append([])
        lines[-1].append(element)
    return lines


def _labels(channel: Channel) -> list[str]:
    devices = [fitted(part.device, 26) for part in channel.parts]
    if len(devices) > _MOST_LABELS:
        named = devices[: _MOST_LABELS - 1]
        devices = [*named, f"and {len(devices) - len(named)} more"]
    return devices + [f"fixed PFD {plain(part.fixed_pfd)}" for part in channel.parts if part.fixed_pfd]


def _vote_labels(group: Voting) -> list[str]:
    """What stands under the name of the vote."""
    labels = []
    if group.redundant and group.beta is not None:
        labels.append(f"β {percent(group.beta)}")
    if group.deviation_coverage:
        labels.append(f"deviation alarm {percent(group.deviation_coverage)}")
    if group.trip_on_faults:
        labels.append(f"trips on {counted(group.trip_on_faults, 'fault')}")
    if group.fixed_pfd:
        labels.append(f"fixed PFD {plain(group.fixed_pfd)}")
    return labels


def _vote_size(group: Voting) -> tuple[float, float]:
    labels = _vote_labels(group)
    width = max([_VOTE, *(width_of(label, 10) + 10 for label in labels)])
    return width, 24 + _LINE * max(len(labels), 1)


def _is_series(group: Voting) -> bool:
    return group.is_list or (group.n == 1 and not _vote_labels(group))


def _size(block: Block) -> tuple[float, float]:
    """Its width and its height."""
    if isinstance(block, Channel):
        labels = _labels(block)
        text_width = max(width_of(fitted(block.tag, 24)), *(width_of(label, 10) for label in labels))
        return text_width + 16, 24 + _LINE * len(labels)
    widths, heights = zip(*map(_size, block.members), strict=True)
    gaps = block.n - 1
    if _is_series(block):
        return sum(widths) + _GAP * gaps, max(heights)
    vote_width, vote_height = _vote_size(block)
    return max(widths) + 3 * _GAP + vote_width, max(sum(heights) + _STACK_GAP * gaps, vote_height)


def _draw_element(canvas: Canvas, element: _SeriesElement, x: float, y: float, tags: _Tags) -> None:
    """With the lines that lead to it and from it."""
    block_width = _size(element.block)[0] if element.block else element.width
    canvas.line((x, y), (x + _GAP, y))
    canvas.line((x + _GAP + block_width, y), (x + element.width + 2 * _GAP, y))
    if element.block:
        _draw(canvas, element.block, x + _GAP, y, tags)
    else:
        canvas.box(x + _GAP, y - element.height / 2, element.width, element.height, RED, dashed=True)
        canvas.text(x + _GAP + element.width / 2, y + 4, "not designed", "middle")


def _draw(canvas: Canvas, block: Block, x: float, y: float, tags: _Tags) -> None:
    """With its left end at (x, y)."""
    if isinstance(block, Channel):
        _draw_channel(canvas, block, x, y, tags)
    elif _is_series(block):
        for number, member in enumerate(block.members):
            if number > 0:
                canvas.line((x - _GAP, y), (x, y))
            _draw(canvas, member, x, y, tags)
            x += _size(member)[0] + _GAP
    else:
        _draw_vote(canvas, block, x, y, tags)


def _draw_channel(canvas: Canvas, channel: Channel, x: float, y: float, tags: _Tags) -> None:
    width, height = _size(channel)
    top = y - height / 2
    first_shape = len(canvas.shapes)
    canvas.box(x, top, width, height)
    canvas.text(x + width / 2, top + 16, fitted(channel.tag, 24), "middle", bold=True)
    for number, label in enumerate(_labels(channel), 1):
        canvas.text(x + width / 2, top + 17 + _LINE * number, label, "middle", 10)
    canvas.link_from(first_shape, tags.url(channel.tag))
    for number, mark in enumerate(tags.marks(channel.tag)):
        canvas.text(x + width + 1, y - 3 + 11 * number, mark, size=9, bold=True)


def _draw_vote(canvas: Canvas, group: Voting, x: float, y: float, tags: _Tags) -> None:
    """The members one above another, joined by a bus that leads to the box of the vote."""
    width, _ = _size(group)
    vote_width, vote_height = _vote_size(group)
    stack_height = sum(_size(member)[1] for member in group.members) + _STACK_GAP * (group.n - 1)
    top = y - stack_height / 2
    bus = x + width - vote_width - _GAP
    for member in group.members:
        member_width, member_height = _size(member)
        middle = top + member_height / 2
        canvas.line((x, y), (x, middle), (x + _GAP, middle))
        canvas.line((x + _GAP + member_width, middle), (bus, middle), (bus, y), (bus + _GAP, y))
        _draw(canvas, member, x + _GAP, middle, tags)
        top += member_height + _STACK_GAP
    canvas.box(bus + _GAP, y - vote_height / 2, vote_width, vote_height, AMBER)
    centre = bus + _GAP + vote_width / 2
    labels = _vote_labels(group)
    name_y = y - vote_height / 2 + 16 if labels else y + 4
    canvas.text(centre, name_y, group.name, "middle", bold=True)
    for number, label in enumerate(labels, 1):
        canvas.text(centre, name_y + 2 + _LINE * number, label, "middle", 10)
