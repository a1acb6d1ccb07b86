"""Long registers, split over pages by node or unit."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from sil_docs.publishing.drawings.svg import fitted

ROWS_PER_PAGE = 400


@dataclass
class Sheet:
    """One page of a register."""

    file: str
    groups: dict[str, list[Any]]
    first: int  # the number of its first row in the register

    @property
    def rows(self) -> list[Any]:
        return [row for rows in self.groups.values() for row in rows]

    @property
    def label(self) -> str:
        names = [fitted(name, 28) for name in self.groups if name]
        span = f"{self.first}–{self.first + len(self.rows) - 1}"
        return " … ".join(dict.fromkeys((names[0], names[-1]))) + f" ({span})" if names else span


def split(name: str, rows: Iterable[Any], group_of: Callable[[Any], str], size: int = ROWS_PER_PAGE) -> list[Sheet]:
    """A group stays on one page unless it is longer than a page. There is always a first page."""
    groups: dict[str, list[Any]] = {}
    for row in rows:
        groups.setdefault(group_of(row), []).append(row)
    sheets, count = [Sheet(f"{name}.html", {}, 1)], 0
    for group, members in groups.items():
        for start in range(0, len(members), size):
            chunk = members[start : start + size]
            if count + len(chunk) > size:
                sheets.append(Sheet(f"{name}-{len(sheets) + 1}.html", {}, sheets[-1].first + count))
                count = 0
            sheets[-1].groups[group] = chunk
            count += len(chunk)
    return sheets
