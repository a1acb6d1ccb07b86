"""What an import has read, before it is held against the study, and the report on it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

from sil_docs.model.display import listed
from sil_docs.model.numbers import DecimalMark
from sil_docs.model.study import Study


@dataclass
class DraftRow:
    where: str  # in the imported file
    cells: dict[str, str] = field(default_factory=dict)  # by field of the study's table
    extra: dict[str, str] = field(default_factory=dict)
    identity: tuple[str, ...] = ()  # what its id is made from, where it has none
    stated: dict[str, str] = field(default_factory=dict)  # the file's own results
    doubts: list[str] = field(default_factory=list)  # why no result may be calculated from it
    remarks: list[str] = field(default_factory=list)  # what was set aside, and bears on no result
    mark: DecimalMark = None
    hazard: "DraftRow | None" = None  # the HAZOP row that it assesses, whose id is made later
    # Another row only refers to it, as a SIF does to a tag. It adds to the study what that lacks, and replaces nothing.
    only_fills_gaps: bool = False
    made_id: str = ""  # the id that its content gives, where the file has none for it

    def keep(self, header: str, text: str) -> None:
        """Adds the text to an extra column, on lines of its own, unless those lines are there already."""
        if not text:
            return
        if header not in self.extra:
            self.extra[header] = str(text)
        elif f"\n{text}\n" not in f"\n{self.extra[header]}\n":
            self.extra[header] += f"\n{text}"


@dataclass
class ImportReport:
    mapped: list[str] = field(default_factory=list)
    extra: list[str] = field(default_factory=list)
    assumed: dict[str, list[str]] = field(default_factory=dict)  # each reading, with the places that it applies to
    unused: list[str] = field(default_factory=list)
    differences: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)  # each guess, with the text that it is about
    compared: list[str] = field(default_factory=list)  # the file's own figures or matrix, beside the study's
    changes: list[str] = field(default_factory=list)  # what an update takes and keeps, and what --force would lose
    conflicts: list[str] = field(default_factory=list)  # with any of these, nothing is written
    files: list[str] = field(default_factory=list)
    writes_nothing: bool = False  # the file holds nothing to write

    def assume(self, what: str, where: str) -> None:
        """Notes a reading that the file does not spell out, and that the user should check."""
        self.assumed.setdefault(what, []).append(where)

    def sections(self) -> Iterator[tuple[str, list[str]]]:
        """Each heading that has anything under it, with its lines."""
        assumed = [f"{what}: {listed(list(dict.fromkeys(places)), 8)}" for what, places in self.assumed.items()]
        if self.mapped:
            yield "Mapped", self.mapped  # two sheets may map a column alike, so a line may come twice
        for heading, lines in (
            ("Kept as extra columns", self.extra),
            ("Read as follows", assumed),
            ("Could not be used", self.unused),
            ("Results that differ from the file's own", self.differences),
            ("Compared with the study", self.compared),
            ("Warnings", self.warnings),
            ("Changes", self.changes),
            ("Conflicts", self.conflicts),
            ("Files", self.files),
        ):
            if lines:
                yield heading, list(dict.fromkeys(lines))


@dataclass
class Draft:
    title: str = ""
    tables: dict[str, list[DraftRow]] = field(default_factory=dict)
    blank_columns: dict[str, list[str]] = field(default_factory=dict)  # by table: our headers of those with no cell
    criteria: dict[str, Any] = field(default_factory=dict)
    understood: set[tuple[str, str]] = field(default_factory=set)  # extra columns that are rightly text: table, header
    report: ImportReport = field(default_factory=ImportReport)
    not_understood: dict[str, set[str]] = field(default_factory=dict)  # by the name of each such sheet, its texts
    # Each is called with the study as the import leaves it, and adds to the report.
    comparisons: list[Callable[[Study], None]] = field(default_factory=list)

    def add(self, table: str, row: DraftRow) -> None:
        self.tables.setdefault(table, []).append(row)
