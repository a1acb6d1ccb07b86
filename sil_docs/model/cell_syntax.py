"""What the cells that hold a structure and those that hold common causes have in common."""

import re

from sil_docs.model.location import BadValue, quoted

PARAMETER = re.compile(r"(?P<name>[A-Za-z_ ]+):\s*(?P<value>.*)")
_DECIMAL_COMMA = re.compile(
    r"""(?<=[: ]\d),(?=\d\d?\ ?%) | (?<=[: ]\d\d),(?=\d\d?\ ?%)   # as in beta: 12,5%
    | (?<=[: ]0),(?=\d+\s*(?:,|$))                                # as in fixed_pfd: 0,05""",
    re.VERBOSE,
)
_IN_QUOTES = re.compile(
    r"""(?P<name>\b(?:independence|description)\ ?:\s*)
    (?: "(?P<straight>(?:[^"]|"")*+)" | [“„](?P<curly>[^“”]*)[”“] )""",
    re.IGNORECASE | re.VERBOSE,
)
# Inside quotes, each sign that means something to the cell is swapped for a letter of Linear B until the cell is split.
_SIGNS = ',;；()+&:"“„'
_STAND_INS = "".join(chr(0x10000 + number) for number in range(len(_SIGNS)))
_HIDE = str.maketrans(_SIGNS, _STAND_INS)
_SHOW = str.maketrans(_STAND_INS, _SIGNS)


def with_decimal_points(text: str) -> str:
    """So that a decimal comma is not taken to part two items."""
    return _DECIMAL_COMMA.sub(".", text)


def with_texts_hidden(cell: str) -> str:
    """The cell, in which no text in quotes can be taken for structure. `shown` undoes it."""

    def hidden(match: re.Match[str]) -> str:
        text = match["curly"] or (match["straight"] or "").replace('""', '"')
        return f'{match["name"]}"{" ".join(text.split()).translate(_HIDE)}"'

    return _IN_QUOTES.sub(hidden, cell)


def shown(text: str) -> str:
    return text.translate(_SHOW)


def free_text(value: str) -> str:
    """The value of a parameter that is a text, without its quotes."""
    if not value.startswith(('"', "“", "„")):
        return value
    if len(value) < 2 or not value.endswith('"'):
        raise BadValue(f"the quotes of {quoted(shown(value))} do not match", "Put the whole text in double quotes.")
    return shown(value[1:-1])


def in_quotes(text: str) -> str:
    """The other way: a text as a cell holds it."""
    doubled = text.replace('"', '""')
    return f'"{doubled}"'


def parameter_name(written: str) -> str:
    """`Fixed PFD` is fixed_pfd."""
    return "_".join(written.casefold().split())
