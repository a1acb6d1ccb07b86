"""Long registers, split into a page for each unit."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, TypeVar

from sil_docs.model.addresses import file_slugs, slug
from sil_docs.model.inputs import Ref
from sil_docs.model.location import one_line
from sil_docs.publishing.colours import ShownState
from sil_docs.publishing.units import Place, Units, reading_order

ROWS_PER_PAGE = 400
_LONGEST_NAME = 28

RowT = TypeVar("RowT")


@dataclass(eq=False, slots=True)
class Listed(Generic[RowT]):
    """One row of a register. Two rows that say the same are still two rows."""

    row: RowT
    group: str = ""  # its rows stay together. Saved addresses depend on it: see `numbered`
    ref: Ref | None = None  # the id whose links lead to this row
    former_refs: Sequence[Ref] = ()  # earlier ids, whose anchors the row keeps
    about: Sequence[Ref] = ()  # what it takes its unit from, where that is not `ref`
    name: str = ""  # what it is called in the range of a page, where that is not an id
    state: ShownState | None = None  # the list of units counts these

    @property
    def subjects(self) -> Sequence[Ref]:
        return self.about or ([self.ref] if self.ref else [])

    @property
    def short_name(self) -> str:
        name = one_line(self.name or next((ref.id for ref in self.subjects), ""))
        return name if len(name) <= _LONGEST_NAME else name[: _LONGEST_NAME - 1] + "…"


@dataclass
class RegisterPart(Generic[RowT]):
    """The rows on one page of a register."""

    file: str
    listed: list[Listed[RowT]] = field(default_factory=list)
    label: str = ""  # as in 'Unit 10' or 'PT-1 … XV-9'
    place: Place | None = None  # none where the register is not split by unit

    @property
    def rows(self) -> list[RowT]:
        return [item.row for item in self.listed]

    @property
    def groups(self) -> dict[str, list[RowT]]:
        """The rows by node or unit."""
        return {name: [item.row for item in items] for name, items in _grouped(self.listed).items()}


class Whereabouts(Generic[RowT]):
    """On which of a register's pages each row is."""

    def __init__(self, parts: Sequence[RegisterPart[RowT]]) -> None:
        self.parts = parts

    def of(self, listed: Iterable[Listed[RowT]]) -> list[tuple[RegisterPart[RowT], Listed[RowT]]]:
        """Each of these rows with its page, in the order in which the pages show them."""
        places = sorted(self._places[item] for item in listed)
        return [(self.parts[page], self.parts[page].listed[row]) for page, row in places]

    @cached_property
    def _places(self) -> dict[Listed[RowT], tuple[int, int]]:
        return {item: (page, row) for page, part in enumerate(self.parts) for row, item in enumerate(part.listed)}


def _grouped(listed: Iterable[Listed[RowT]]) -> dict[str, list[Listed[RowT]]]:
    groups: dict[str, list[Listed[RowT]]] = {}
    for item in listed:
        groups.setdefault(item.group, []).append(item)
    return groups


def _packed(listed: Iterable[Listed[RowT]], size: int) -> list[list[Listed[RowT]]]:
    """A group stays on one page unless it is longer than a page. There is always a first page."""
    pages: list[list[Listed[RowT]]] = [[]]
    for members in _grouped(listed).values():
        for start in range(0, len(members), size):
            chunk = members[start : start + size]
            if len(pages[-1]) + len(chunk) > size:
                pages.append([])
            pages[-1] += chunk
    return pages


def numbered(name: str, listed: Iterable[Listed[RowT]], size: int) -> list[RegisterPart[RowT]]:
    """The pages NAME.html, NAME-2.html and so on, for a register that is short or has no units.

    Release 0.3.0 split every register in this way, and people have saved its addresses. A row must keep its page here.
    """
    parts = []
    for number, items in enumerate(_packed(listed, size), start=1):
        file = f"{name}.html" if number == 1 else f"{name}-{number}.html"
        parts.append(RegisterPart(file, items, _range_of(items) or f"Page {number}"))
    return parts


def _range_of(items: Sequence[Listed[RowT]]) -> str:
    ends = [item.short_name for item in (*items[:1], *items[-1:])]
    return " … ".join(dict.fromkeys(ends)) if all(ends) else ""


def by_unit(name: str, listed: Iterable[Listed[RowT]], size: int, units: Units) -> list[RegisterPart[RowT]]:
    """A page for each unit, or several for a long one. Gives none if all rows are in one place."""
    by_place: dict[Place, list[Listed[RowT]]] = {}
    for item in listed:
        by_place.setdefault(units.place_of(item.subjects), []).append(item)
    if len(by_place) < 2:
        return []
    parts = []
    for place, address in _addresses(sorted(by_place, key=reading_order)).items():
        pages = _packed(by_place[place], size)
        for number, items in enumerate(pages, start=1):
            file = f"{name}-{address}.html" if number == 1 else f"{name}-{address}--{number}.html"
            label = place.name if len(pages) == 1 else f"{place.name}, part {number} of {len(pages)}"
            parts.append(RegisterPart(file, items, label, place))
    return parts


def _addresses(places: Sequence[Place]) -> dict[Place, str]:
    """Made from the name alone, as in 'in-Unit-10', so that a new row or unit moves no page."""
    wanted = {}
    for place in places:
        if place.kind == "unit":
            wanted[place] = f"in-{place.name.replace(' ', '-')}"
        elif place.kind == "node":
            wanted[place] = f"at-{place.name.replace(' ', '-')}"
        else:
            wanted[place] = "shared" if place.kind == "shared" else "no-unit"
    safe = file_slugs(wanted.values())
    alike = Counter(wanted.values())  # 'Unit 1' and 'Unit-1'
    return {
        place: safe[text] if alike[text] == 1 else slug(f"{text[:3]}{place.name}", marked=True)
        for place, text in wanted.items()
    }
