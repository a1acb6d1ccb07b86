"""A user's text inside Markdown."""

import re

from sil_docs.model.location import one_line

_MARKUP = re.compile(
    r"""[\\`*_\[\]|~\#$!]  # emphasis, links, tables, headings and formulas
    | :(?=\S)              # an emoji or an address
    | ^[-+] | (?<=^\d)[.)](?!\d)  # the start of a list""",
    re.VERBOSE,
)


def literal(text: str) -> str:
    """No markup, table cell, mention or emoji comes out of a user's text."""
    text = _MARKUP.sub(r"\\\g<0>", one_line(text))  # a backslash in front
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("@", "@&#8203;")
