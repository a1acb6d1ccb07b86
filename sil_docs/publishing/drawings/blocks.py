"""The reliability block diagram of a SIF: it works while a path leads from left to right through every vote."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from markupsafe import Markup

from sil_docs.assessment.verification import Verification, words
from sil_docs.model.display import counted, percent, plain, scientific
from sil_docs.model.sif import SUBSYSTEMS, CommonCause
from sil_docs.publishing.colours import AMBER, GREY, RED
from sil_docs.publishing.drawings.block_shapes import GAP, Parallel, Series, Shape, Single, stack_height
from sil_docs.publishing.drawings.lettering import SIZE, Words, snug_box, text_width, wrapped
from sil_docs.publishing.drawings.svg import PAGE_HEIGHT, PAGE_WIDTH, Canvas
from sil_docs.reliability.design import Block, Channel, Voting, describe

# In pixels.
_WIDEST_BOX = 150
_WIDEST_VOTE = 140
_MARGIN = 4
_ABOVE = 22  # a line of blocks, for its captions
_BELOW = 18
_DETAIL = 60  # the height to keep for a box that leads to a detail

TagUrl = Callable[[str], str | None]


class _Chain(NamedTuple):
    """Blocks in series under one caption: a subsystem, a detail, or the part of either that is on one line."""

    caption: str
    shapes: list[Shape]

    @property
    def width(self) -> float:
        return max(Series(self.shapes).width, text_width(self.caption, bold=True)) + 2 * GAP


class _Line(NamedTuple):
    chains: list[_Chain]
    comes_from_above: bool
    goes_on: bool

    @property
    def height(self) -> float:
        return _ABOVE + max(shape.height for chain in self.chains for shape in chain.shapes) + _BELOW


@dataclass
class _Shaper:
    """Makes the shape of each block. What is too large for its place becomes a detail, which is drawn by itself."""

    url: TagUrl
    causes: Sequence[CommonCause]
    width: float  # of the widest shape that fits on a line
    details: list[_Chain] = field(default_factory=list)

    def in_series(self, block: Block) -> list[Shape]:
        """A line may end between any two of them."""
        if isinstance(block, Voting) and _is_series(block):
            return [shape for member in block.members for shape in self.in_series(member)]
        return [self._shape(block, self.width, PAGE_HEIGHT - _ABOVE - _BELOW)]

    def _shape(self, block: Block, width: float, height: float) -> Shape:
        if isinstance(block, Channel):
            return Single(snug_box(self._texts_of_tag(block), _WIDEST_BOX), url=self.url(block.tag))
        if _is_series(block):
            known_details = len(self.details)
            series = Series([self._shape(member, width, height) for member in block.members])
            if series.width <= width:
                return series
            del self.details[known_details:]  # its members have more room in the detail
            return self._detail(f"{block.n} in series", lambda: self.in_series(block))
        vote = Single(snug_box([Words(block.name, bold=True), *map(Words, _vote_labels(block))], _WIDEST_VOTE), AMBER)
        for_members = width - vote.width - 3 * GAP
        if for_members < _WIDEST_BOX and width < self.width:
            return self._detail(f"a {block.name} vote", lambda: self.in_series(block))
        members = [self._shape(member, for_members, height - _DETAIL) for member in block.members]
        return self._stacked(block, members, vote, height)

    def _stacked(self, group: Voting, members: list[Shape], vote: Single, height: float) -> Parallel:
        if stack_height(members) <= height or len(members) == 1:
            return Parallel(members, vote)
        kept = 1
        while stack_height(members[: kept + 1]) <= height - _DETAIL:
            kept += 1
        same_vote = Single(snug_box([Words(f"to {group.name}")], vote.width + GAP), GREY, dashed=True)
        what = f"{counted(len(members) - kept, 'more member')} of the {group.name} vote"
        rest = self._detail(what, lambda: [self._stacked(group, members[kept:], same_vote, PAGE_HEIGHT - _DETAIL)])
        return Parallel([*members[:kept], rest], vote)

    def _detail(self, what: str, shapes: Callable[[], list[Shape]]) -> Single:
        """The box that stands for it. It takes its number first, as its shapes may lead to further details."""
        name = f"Detail {len(self.details) + 1}"
        chain = _Chain(f"{name}: {what}", [])
        self.details.append(chain)
        chain.shapes.extend(shapes())
        return Single(snug_box([Words(name, bold=True), Words(what)], _WIDEST_BOX), GREY, dashed=True)

    def _texts_of_tag(self, channel: Channel) -> list[Words]:
        labels = [part.device for part in channel.parts]
        labels += [f"fixed PFD {plain(part.fixed_pfd)}" for part in channel.parts if part.fixed_pfd]
        marks = [f"C{number}" for number, cause in enumerate(self.causes, 1) if channel.tag in cause.tags]
        if marks:
            labels.append(f"shares {', '.join(marks)}")
        return [Words(channel.tag, bold=True), *map(Words, labels)]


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


def _is_series(group: Voting) -> bool:
    return group.is_list or (group.n == 1 and not _vote_labels(group))


def block_diagram(verification: Verification, url: TagUrl, most_width: float = PAGE_WIDTH) -> Markup:
    """It is no wider than `most_width`, and is several drawings if it is higher than a page."""
    room = most_width - 2 * _MARGIN
    shaper = _Shaper(url, verification.sif.common_causes or (), room - 3 * GAP)
    lines = _wrapped(list(_subsystems(verification, shaper)), room)
    for detail in shaper.details:
        lines += _wrapped([detail], room)
    key = [text for number, cause in enumerate(shaper.causes, 1) for text in _key_of_cause(number, cause, room - GAP)]

    pages: list[list[_Line]] = [[]]
    for line in lines:
        if pages[-1] and sum(earlier.height for earlier in pages[-1]) + line.height > PAGE_HEIGHT:
            pages.append([])
        pages[-1].append(line)
    label = f"Block diagram: {', then '.join(map(describe, verification.resolved.structure.values()))}"
    figures = [_figure(pages[0], key, label)]
    figures += [_figure(page, [], f"Block diagram, part {number}") for number, page in enumerate(pages[1:], 2)]
    return Markup().join(figures)


def _key_of_cause(number: int, cause: CommonCause, width: float) -> tuple[str, ...]:
    return wrapped(f"C{number}: {cause.description or 'a common cause'}, β\xa0{percent(cause.beta.value)}", width)


def _subsystems(verification: Verification, shaper: _Shaper) -> Iterator[_Chain]:
    not_designed = Single(snug_box([Words("not designed")], _WIDEST_BOX), RED, dashed=True)
    for name in SUBSYSTEMS:
        block = verification.resolved.structure.get(name)
        figure = verification.figure_of(verification.result.subsystems.get(name))
        caption = f"{words(name).capitalize()}: {scientific(figure)}"
        yield _Chain(caption, shaper.in_series(block) if block else [not_designed])


def _wrapped(chains: list[_Chain], room: float) -> list[_Line]:
    """A line ends between two subsystems. It ends inside one only if that is longer than a whole line."""
    lines: list[list[_Chain]] = []
    for chain in chains:
        if lines and sum(earlier.width for earlier in lines[-1]) + chain.width <= room:
            lines[-1].append(chain)
        else:
            lines += [[piece] for piece in _pieces(chain, room)]
    return [_Line(line, number > 0, number < len(lines) - 1) for number, line in enumerate(lines)]


def _pieces(chain: _Chain, room: float) -> list[_Chain]:
    name = chain.caption.partition(":")[0]
    pieces = [_Chain(chain.caption, chain.shapes[:1])]
    for shape in chain.shapes[1:]:
        if Series([*pieces[-1].shapes, shape]).width + 2 * GAP > room:
            pieces.append(_Chain(f"{name}, continued", []))
        pieces[-1].shapes.append(shape)
    return pieces


def _figure(lines: list[_Line], key: list[str], label: str) -> Markup:
    canvas = Canvas()
    top = 0.0
    widest = 0.0
    for line in lines:
        widest = max(widest, _draw_line(canvas, line, top))
        top += line.height
    for text in key:
        canvas.text(_MARGIN + GAP, top + 6, text, size=SIZE)
        widest = max(widest, _MARGIN + GAP + text_width(text))
        top += 15
    return canvas.figure(widest + _MARGIN, top, label)


def _draw_line(canvas: Canvas, line: _Line, top: float) -> float:
    """Returns the x of its right end."""
    x: float = _MARGIN
    y = top + (_ABOVE + line.height - _BELOW) / 2
    if line.comes_from_above:
        canvas.line((x, top - 6), (x, y), dashed=True)
    for chain in line.chains:
        series = Series(chain.shapes)
        canvas.text(x + GAP, top + 13, chain.caption, size=SIZE, bold=True)
        canvas.line((x, y), (x + GAP, y))
        series.draw(canvas, x + GAP, y)
        canvas.line((x + GAP + series.width, y), (x + chain.width, y))
        x += chain.width
    if line.goes_on:
        turn = top + line.height - 6
        canvas.line((x, y), (x, turn), (_MARGIN, turn), dashed=True)
    return x
