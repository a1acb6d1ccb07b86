"""A user's text inside Markdown."""

import re
from collections.abc import Iterable

from sil_docs.model.location import one_line
from sil_docs.model.word_changes import Stretch

_MARKUP = re.compile(
    r"""[\\`*_\[\]|~\#$!]  # emphasis, links, tables, headings and formulas
    | :(?=\S)              # an emoji or an address
    | ^[-+]                # the start of a list""",
    re.VERBOSE,
)
_NUMBER_OF_AN_ITEM = re.compile(r"^ *\d+(?=[.)](?!\d))")  # as in "1986. Built"
_SIGNS = {"removed": "~~", "added": "**"}
_NO_WIDTH = "&#8203;"  # a space that is not seen


def literal(text: str) -> str:
    """No markup, table cell, mention or emoji comes out of a user's text."""
    text = _MARKUP.sub(r"\\\g<0>", one_line(text))  # a backslash in front
    text = _NUMBER_OF_AN_ITEM.sub(r"\g<0>\\", text)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("@", f"@{_NO_WIDTH}")


def marked(stretches: Iterable[Stretch]) -> str:
    """Removed words struck, and added ones bold.

    Markdown takes the signs for text if a space is inside them, or if they stand between a letter and a comma.
    """
    line = ""
    follows_a_mark = False
    for text, mark in stretches:
        text = one_line(text)
        words = text.strip()
        if not (mark and words):
            gap = _NO_WIDTH if follows_a_mark and text[:1].strip() else ""
            line += gap + literal(text)
            follows_a_mark = False
            continue
        before, _, after = text.partition(words)
        line += before
        if not line.endswith(" "):
            line += " " if follows_a_mark else _NO_WIDTH
        line += f"{_SIGNS[mark]}{literal(words)}{_SIGNS[mark]}{after}"
        follows_a_mark = not after
    return line
