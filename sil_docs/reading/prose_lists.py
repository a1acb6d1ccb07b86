"""Whether lines that start with a dash or a number are a list, or text such as "- 5 °C" and "1986. Built"."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from markdown_it.rules_block import StateBlock

_ITEM = re.compile(r"(?P<number>[0-9]{1,9}(?=[.)]))?(?P<sign>(?(number)[.)]|[-+*]))(?:[ \t]+|$)")
_NUMBER = re.compile(r"[.,]?\d(?!\d*oo\d)|[¼½¾∞]")  # but a vote, such as 2oo3, has no sign
# How the name of a unit begins, where it is written out. The symbol of a unit has fewer than five letters.
_UNIT = (
    "deg|celsius|fahrenheit|kelvin|percent|volt|amp|watt|hertz|pascal|mbar|bar|psi|inch|met(?:er|re)|lit(?:er|re)|"
    "gallon|pound|tonne|newton|second|minute|hours|micro|milli|centi|kilo|mega"
)
_COUNT = re.compile(rf"\d+ (?!{_UNIT})[a-z]{{5}}")  # a number of things, as in "2 pumps"
_HEADING = re.compile(r"#{2,6}[ \t]+\S")


class _Item(NamedTuple):
    position: int  # in the whole text
    number: str
    sign: str
    text: str


def line_text(state: StateBlock, line: int) -> str:
    """Without its indentation, and without the marks of the lists that it is in."""
    return state.src[_position(state, line) : state.eMarks[line]].rstrip(" \t")


def _position(state: StateBlock, line: int) -> int:
    return state.bMarks[line] + state.tShift[line]


def is_list(state: StateBlock, line: int, end: int) -> bool:
    """All the items of a list are judged together, when markdown-it first asks about one of them."""
    if not _ITEM.match(line_text(state, line)):
        return False
    judged: dict[int, bool] = state.env["list_items"]
    position = _position(state, line)
    if position not in judged:
        starts_its_line = not state.src[state.bMarks[line] : position].strip()
        is_nested = starts_its_line and 0 < state.blkIndent <= state.sCount[line]
        items = list(_items(state, line, end))
        verdict = _are_a_list(items, is_nested=is_nested)
        judged.update((item.position, verdict) for item in items)
    return judged[position]


def _are_a_list(items: list[_Item], *, is_nested: bool) -> bool:
    first = items[0]
    if not all(item.text for item in items):
        return False
    if len(items) == 1 and not (is_nested and first.sign != "+"):
        return False
    if first.number:
        # A page counts up from the first number, with a point. That must give the numbers that are typed.
        counted = [f"{int(first.number) + step}." for step in range(len(items))]
        return counted == [item.number + item.sign for item in items]
    if first.sign == "*":
        return True
    # Before a number, - and + may be its sign. Among items that start with a word, "- 2 pumps" is one more item.
    numbered = [item for item in items if _NUMBER.match(item.text)]
    return len(numbered) < len(items) and all(_COUNT.match(item.text) for item in numbered)


def _items(state: StateBlock, start: int, end: int) -> Iterator[_Item]:
    """The item at `start`, and those of the same sign and level that follow it."""
    sign = ""
    text_column = 0  # a line that is indented this far belongs to the item above it
    outer_column = min(state.blkIndent, state.sCount[start])
    for line in range(start, end):
        text = line_text(state, line)
        if not text or (sign and state.sCount[line] >= text_column):
            continue
        item = _ITEM.match(text)
        if item and state.sCount[line] < outer_column:
            return
        if item and sign in ("", item["sign"]):
            sign = item["sign"]
            text_column = state.sCount[line] + len(item[0].expandtabs(4))
            yield _Item(_position(state, line), item["number"] or "", sign, text[item.end() :])
        elif state.isEmpty(line - 1) or _HEADING.match(text):
            return
