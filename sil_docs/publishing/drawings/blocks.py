"""The reliability block diagram of a SIF: it works while a path leads from left to right through every vote."""

from collections.abc import Callable

from markupsafe import Markup

from sil_docs.assessment.verification import Verification, words
from sil_docs.model.display import percent, scientific
from sil_docs.model.sif import SUBSYSTEMS
from sil_docs.publishing.drawings.svg import AMBER, GREY, RED, Canvas, fitted, width_of
from sil_docs.reliability.design import Block, Channel, describe

_GAP, _VOTE, _LINE = 14, 52, 12
_MOST_LINES = 4


def _labels(channel: Channel) -> list[str]:
    devices = [fitted(part.device, 26) for part in channel.parts]
    return (
        devices
        if len(devices) <= _MOST_LINES
        else [*devices[: _MOST_LINES - 1], f"and {len(devices) - _MOST_LINES + 1} more"]
    )


def _text_width(tag: str, labels: tuple[str, ...]) -> float:
    return max(width_of(fitted(tag, 24)), *(width_of(label, 10) for label in labels)) + 16


def _size(block: Block) -> tuple[float, float]:
    if isinstance(block, Channel):
        labels = _labels(block)
        return _text_width(block.tag, tuple(labels)), 24 + _LINE * len(labels)
    widths, heights = zip(*map(_size, block.members), strict=True)
    if block.is_list or len(widths) == 1:
        return sum(widths) + _GAP * (len(widths) - 1), max(heights)
    return max(widths) + 3 * _GAP + _VOTE, sum(heights) + 8 * (len(heights) - 1)


def _draw(canvas: Canvas, block: Block, x: float, y: float, url: Callable[[str], str | None]) -> None:
    """With its left end at (x, y)."""
    width, height = _size(block)
    top = y - height / 2
    if isinstance(block, Channel):
        first = len(canvas.shapes)
        canvas.box(x, top, width, height)
        canvas.text(x + width / 2, top + 16, fitted(block.tag, 24), "middle", bold=True)
        for number, label in enumerate(_labels(block), 1):
            canvas.text(x + width / 2, top + 17 + _LINE * number, label, "middle", 10)
        canvas.link_from(first, url(block.tag))
    elif block.is_list or len(block.members) == 1:
        for number, member in enumerate(block.members):
            if number:
                canvas.line((x - _GAP, y), (x, y))
            _draw(canvas, member, x, y, url)
            x += _size(member)[0] + _GAP
    else:
        bus = x + width - _VOTE - _GAP
        for member in block.members:
            member_width, member_height = _size(member)
            middle = top + member_height / 2
            canvas.line((x, y), (x, middle), (x + _GAP, middle))
            canvas.line((x + _GAP + member_width, middle), (bus, middle), (bus, y), (bus + _GAP, y))
            _draw(canvas, member, x + _GAP, middle, url)
            top += member_height + 8
        canvas.box(bus + _GAP, y - 18, _VOTE, 36, AMBER)
        has_beta = block.redundant and block.beta is not None
        canvas.text(bus + _GAP + _VOTE / 2, y + (-2 if has_beta else 4), block.name, "middle", bold=True)
        if has_beta:
            canvas.text(bus + _GAP + _VOTE / 2, y + 12, f"β {percent(block.beta)}", "middle", 10)


def block_diagram(verification: Verification, url: Callable[[str], str | None], most_width: float = 1100) -> Markup:
    """Elements in series wrap onto further lines, so that a long chain stays legible."""
    structure = verification.resolved.structure
    lines: list[list[tuple[str, Block | None, float, float]]] = [[]]
    for name in SUBSYSTEMS:
        block = structure.get(name)
        figure = verification.figure_of(verification.result.subsystems.get(name))
        elements = [block] if block is None or isinstance(block, Channel) or not block.is_list else list(block.members)
        for number, element in enumerate(elements):
            caption = "" if number else f"{words(name).capitalize()}: {scientific(figure)}"
            width, height = _size(element) if element else (110, 36)
            width = max(width, width_of(caption, 11) if len(elements) == 1 else 0)
            if lines[-1] and sum(item[2] + 2 * _GAP for item in lines[-1]) + width > most_width:
                lines.append([])
            lines[-1].append((caption, element, width, height))

    canvas, top, widest = Canvas(), 0.0, 0.0
    for number, line in enumerate(lines):
        tallest = max(item[3] for item in line)
        x, y = 6.0, top + 24 + tallest / 2
        for caption, element, width, _ in line:
            own = _size(element)[0] if element else width
            canvas.text(x + _GAP, top + 12, caption, size=11, bold=True)
            canvas.line((x, y), (x + _GAP, y))
            canvas.line((x + _GAP + own, y), (x + width + 2 * _GAP, y))
            if element:
                _draw(canvas, element, x + _GAP, y, url)
            else:
                canvas.box(x + _GAP, y - 18, width, 36, RED, dashed=True)
                canvas.text(x + _GAP + width / 2, y + 4, "not designed", "middle")
            x += width + 2 * _GAP
        top += tallest + 44
        if number < len(lines) - 1:
            following = top + 24 + max(item[3] for item in lines[number + 1]) / 2
            canvas.line((x, y), (x, top - 10), (6, top - 10), (6, following), colour=GREY, dashed=True)
        widest = max(widest, x)
    return canvas.figure(widest + 4, top - 16, f"Block diagram: {', then '.join(map(describe, structure.values()))}")
