"""The ways between the pages of a long register: register.html.jinja and forward.html.jinja."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from sil_docs.publishing.cells import status
from sil_docs.publishing.colours import WORST_FIRST, tone_of
from sil_docs.publishing.links import anchor
from sil_docs.publishing.paging import RegisterPart, Whereabouts
from sil_docs.publishing.units import SHARED
from sil_docs.publishing.views.frame import NavigationLink

# With a page for each of 1,000 nodes, a link from each to each would be most of the site.
_MOST_NEIGHBOURS = 30


@dataclass(frozen=True)
class UnitLine:
    url: str
    label: str
    count: str
    states: Markup  # how many of its rows have each state


@dataclass(frozen=True)
class MovedRow:
    anchor: str
    name: str
    url: str
    label: str  # of the page that holds it now


@dataclass(frozen=True)
class PagerView:
    is_first: bool
    has_rows: bool  # the register, though perhaps not this page
    links: list[NavigationLink]  # none where the register has only one page
    rows_file: str  # the script that holds the rows of all pages; blank where there is only one page
    shared_url: str = ""  # on a unit's page: the page of the rows that belong to several units
    units: Sequence[UnitLine] = ()  # on the first page of a register that is split by unit, in place of rows
    has_states: bool = False
    moved: Sequence[MovedRow] = ()  # the rows that this address held before the register was split by unit


@dataclass(frozen=True)
class ForwardView:
    first_file: str
    rows_file: str
    pages: list[NavigationLink]  # those that now hold the rows of this address
    moved: list[MovedRow]


def pager_view(
    part: RegisterPart[Any], parts: Sequence[RegisterPart[Any]], first_file: str, rows_file: str
) -> PagerView:
    """For a page that holds rows."""
    links = []
    if len(parts) > 1:
        here = [other.file for other in parts].index(part.file)
        shown = parts
        if part.place and len(parts) > 2 * _MOST_NEIGHBOURS:
            shown = parts[max(0, here - _MOST_NEIGHBOURS) : here + _MOST_NEIGHBOURS + 1]
        links = [NavigationLink(other.file, other.label, is_current=other is part) for other in shown]
    if part.place:
        links.insert(0, NavigationLink(first_file, "All units", is_current=False))
    shared_url = ""
    if part.place and part.place.kind == "unit":
        shared_url = next((other.file for other in parts if other.place == SHARED), "")
    return PagerView(part.file == first_file, bool(part.listed), links, rows_file, shared_url)


def units_view(former: RegisterPart[Any], now: Whereabouts[Any], rows_file: str) -> PagerView:
    """For the first page, which leads to the units. `former` is what its address held before."""
    parts = now.parts
    units = [UnitLine(part.file, part.label, f"{len(part.listed):,}", _states(part)) for part in parts]
    return PagerView(
        is_first=True,
        has_rows=True,
        links=[NavigationLink(part.file, part.label, is_current=False) for part in parts],
        rows_file=rows_file,
        units=units,
        has_states=any(unit.states for unit in units),
        moved=_moved_rows(former, now),
    )


def _states(part: RegisterPart[Any]) -> Markup:
    counts = Counter(item.state for item in part.listed if item.state)
    states = sorted(counts, key=lambda state: (WORST_FIRST.index(tone_of(state)), state))
    return Markup(" ").join(status(state, f"{state}: {counts[state]:,}") for state in states)


def forward_view(former: RegisterPart[Any], now: Whereabouts[Any], first_file: str, rows_file: str) -> ForwardView:
    labels = {part.file: part.label for part, _ in now.of(former.listed)}
    pages = [NavigationLink(file, label, is_current=False) for file, label in labels.items()]
    return ForwardView(first_file, rows_file, pages, _moved_rows(former, now))


def _moved_rows(former: RegisterPart[Any], now: Whereabouts[Any]) -> list[MovedRow]:
    moved = []
    for part, item in now.of(former.listed):
        if item.ref:
            url = f"{part.file}#{anchor(*item.ref)}"
            moved += [MovedRow(anchor(*ref), ref.id, url, part.label) for ref in (item.ref, *item.former_refs)]
    return moved
