"""What goes into a table's cells: a value as text, a state as a badge, and the place where it was written."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from html import escape

from markupsafe import Markup

from sil_docs.model.display import UNKNOWN
from sil_docs.model.entry import Entry, Row
from sil_docs.model.equipment import MAINTENANCE
from sil_docs.model.location import Location
from sil_docs.model.sil import Sil
from sil_docs.publishing.colours import ShownState, Tone, tone_of
from sil_docs.publishing.repository.marks import place

BLANK = Markup()
DIGITS_OF_A_FACTOR = 6  # so that it is shown as it was typed
_LONGEST_SHORT_TEXT = 13


def badge(tone: Tone, label: str) -> Markup:
    """Words and a sign as well as a colour."""
    return Markup(f'<span class="status {tone}">{escape(label)}</span>')


@lru_cache(maxsize=4096)
def status(state: ShownState, label: str = "") -> Markup:
    """A badge in the tone of the state. It names the state, unless it has a label."""
    return badge(tone_of(state), label or state)


def is_short(text: str) -> bool:
    """Whether a table keeps the text on one line."""
    return len(text) <= _LONGEST_SHORT_TEXT


def sil(level: Sil | None) -> str:
    return UNKNOWN if level is None else f"SIL {level}"


@lru_cache(maxsize=4096)
def at(location: Location | None, level: str = "") -> Markup:
    """The file and line in small print, after the level at which the value was set."""
    if location is None:
        return BLANK
    before = f"{level}, " if level else ""
    return Markup(f'<small class="at">{escape(before)}{place(location)}</small>')


def shown(value: object) -> str:
    """Any field's value as text."""
    if isinstance(value, str):
        return str(value)
    if value is None or value is False:
        return ""
    if value is True:
        return "yes"
    if isinstance(value, tuple):
        return "; ".join(map(shown, value))
    if isinstance(value, Mapping):
        return "; ".join(f"{key}: {shown(item)}" if key else shown(item) for key, item in value.items())
    return str(value)


def used_columns(rows: Iterable[Entry], *leave_out: str) -> dict[str, str]:
    """The fields that any of the rows fills in, with their headers."""
    rows = list(rows)
    if not rows:
        return {}
    filled: set[str] = set()
    for row in rows:
        filled |= row.model_fields_set
    example = rows[0]
    names = [name for name in example.keys().values() if name in filled and name not in leave_out]
    # What names a row comes first, and its test parameters and source last.
    identity = example.identity if isinstance(example, Row) else ()
    first = [name for name in names if name in identity]
    last = [name for name in names if name in MAINTENANCE or name in ("source", "void")]
    between = [name for name in names if name not in first and name not in last]
    return {name: example.label(name) for name in (*first, *between, *last)}


def extra_columns(rows: Iterable[Row]) -> list[str]:
    """The headers of the user's own columns, in the order in which they first appear."""
    return list(dict.fromkeys(name for row in rows for name in row.extra))
