"""The fault tree of a SIF, from the top down, with a key to its symbols."""

from functools import cache

from markupsafe import Markup

from sil_docs.publishing.colours import AMBER, BLUE, GREY, RED
from sil_docs.publishing.drawings import gate_symbols
from sil_docs.publishing.drawings.fault_tree_parts import TITLE, split_tree
from sil_docs.publishing.drawings.gate_symbols import Symbol, draw_symbol
from sil_docs.publishing.drawings.lettering import SIZE, Words, snug_box, text_width
from sil_docs.publishing.drawings.svg import PAGE_WIDTH, Canvas
from sil_docs.publishing.drawings.tree_layout import DROP, STEM, Node, depth_of_foot
from sil_docs.reliability.fault_tree import FaultTree

# The label in each symbol of the key, and what the symbol means.
_KEY: dict[Symbol, tuple[str, str]] = {
    "OR": ("OR", "Any input occurs"),
    "AND": ("AND", "All inputs occur"),
    "vote": ("k/n", "At least k of n inputs occur. It counts failures, not votes to trip"),
    "event": ("E", "Basic event"),
    "repeated event": ("E", "One event in several places. It counts once"),
    "transfer": ("2", "Continued in part 2"),
}
_KEY_ROW = 52
_TINTS: dict[Symbol | None, str] = {"event": BLUE, "repeated event": AMBER}


def fault_tree_drawing(tree: FaultTree) -> Markup:
    """Each part of the tree, the key, and any name that is too long for its box."""
    split = split_tree(tree)
    pieces = [_part(top, number, len(split.parts)) for number, top in enumerate(split.parts, 1)]
    pieces.insert(1, _key(frozenset(symbol for top in split.parts for symbol in top.symbols)))
    for text, number in split.long_texts.numbers.items():
        pieces.append(Markup("<p>Note {}: {}</p>").format(number, text))
    return Markup('<div class="fault-tree">{}</div>').format(Markup().join(pieces))


def _part(top: Node, number: int, count: int) -> Markup:
    canvas = Canvas()
    title = "Fault tree" if count == 1 else f"Fault tree, part {number} of {count}"
    y = 1
    if count > 1:
        canvas.text(1, 11, title, size=SIZE, bold=True)
        y = 22 if number == 1 else TITLE
    x = round(-top.layout.whole.left)
    _draw(canvas, top, x, y, top.box.height, RED if number == 1 else GREY)
    if number > 1:
        # A line from the side of a triangle marks where a transfer arrives.
        draw_symbol(canvas, "transfer", str(number), x - 32, 20)
        canvas.line((x - 21, 38), (x, 38), (x, y))
    return canvas.figure(max(top.width, text_width(title, bold=True)), y + top.height + 2, title)


def _draw(canvas: Canvas, node: Node, x: float, top: float, box_height: float, tint: str) -> None:
    """The node and all under it. `x` is the middle of its box."""
    left = x - node.box.width / 2
    canvas.box(left, top, node.box.width, box_height, tint)
    node.box.write(canvas, left, top + (box_height - node.box.height) / 2)
    bottom = top + box_height
    foot = top + depth_of_foot(box_height)
    if node.symbol:
        canvas.line((x, bottom), (x, bottom + STEM))
        draw_symbol(canvas, node.symbol, node.label, x, bottom + STEM)
    else:
        canvas.line((x, bottom), (x, foot))
    if node.inputs:
        _draw_inputs(canvas, node, x, foot)


def _draw_inputs(canvas: Canvas, node: Node, x: float, foot: float) -> None:
    """Each row hangs from a bus. Where there are several rows, a trunk on the left joins their buses."""
    buses = [foot + row.top - DROP / 2 for row in node.layout.rows]
    has_trunk = len(buses) > 1
    trunk = x + node.layout.whole.left + 4
    canvas.line((x, foot), (x, buses[0]))
    if has_trunk:
        canvas.line((trunk, buses[0]), (trunk, buses[-1]))
    for row, bus in zip(node.layout.rows, buses, strict=True):
        canvas.line((trunk if has_trunk else x + row.middles[0], bus), (x + row.middles[-1], bus))
        for inner, middle in zip(node.inputs[row.inputs], row.middles, strict=True):
            canvas.line((x + middle, bus), (x + middle, foot + row.top))
            _draw(canvas, inner, x + middle, foot + row.top, row.box_height, _TINTS.get(inner.symbol, GREY))


@cache
def _key(used: frozenset[Symbol | None]) -> Markup:
    """Of the symbols that this tree has."""
    entries = {symbol: entry for symbol, entry in _KEY.items() if symbol in used}
    canvas = Canvas()
    canvas.text(1, 28, "Key", size=SIZE, bold=True)
    start = 36.0
    x = start
    widest = start
    top = 6
    for symbol, (label, meaning) in entries.items():
        box = snug_box([Words(meaning)], 170 if symbol in ("vote", "repeated event") else 80)
        if x + 44 + box.width > PAGE_WIDTH:
            x = start
            top += _KEY_ROW
        draw_symbol(canvas, symbol, label, x + 21, top)
        box.write(canvas, x + 44, top + (gate_symbols.HEIGHT - box.height) / 2)
        widest = max(widest, x + 44 + box.width)
        x += 56 + box.width
    spoken = "; ".join(f"{symbol}: {meaning}" for symbol, (_, meaning) in entries.items())
    return canvas.figure(widest, top + _KEY_ROW - 8, f"Key. {spoken}")
