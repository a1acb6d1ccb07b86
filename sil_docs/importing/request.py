"""What the user asks of an import, as each reader of a sheet sees it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from sil_docs.model.entry import without_case
from sil_docs.model.location import UsageError, quoted
from sil_docs.model.numbers import DecimalMark
from sil_docs.model.study import Study
from sil_docs.reading.header import BRACKETED

Side = Literal["study", "file"]


@dataclass(frozen=True)
class ImportOptions:
    maps: Sequence[str] = ()
    sheets: Sequence[str] = ()
    encoding: str = ""
    decimal_mark: DecimalMark = None
    add: bool = False
    force: bool = False
    dry_run: bool = False
    update: bool = False
    prefer: Side | None = None  # the side that wins a conflict
    revises: str = ""  # the name of the file that was imported before


@dataclass(frozen=True)
class MapRule:
    """One option such as --map "Rates!λdu=Lambda DU (/h)"."""

    sheet: str  # blank: every sheet
    header: str
    target: str
    unit: str


def read_map_rule(text: str) -> MapRule:
    theirs, _, ours = text.rpartition("=")
    sheet, _, header = theirs.partition("!")
    if not header.strip():  # it names no sheet, or its header ends in "!"
        sheet, header = "", theirs
    if not header.strip():
        raise UsageError(f'--map {quoted(text)} is not of the form "Their header=our column"')
    with_unit = BRACKETED.fullmatch(ours.strip())
    target, unit = (with_unit["name"], with_unit["unit"]) if with_unit else (ours, "")
    return MapRule(sheet.strip().strip("'"), header.strip(), target.strip(), unit.strip())


@dataclass(frozen=True)
class Request:
    file: str  # as the user would type it
    study: Study  # as it is before the import
    rules: Sequence[MapRule] = ()
    sheets: Sequence[str] = ()  # none: every sheet with a known header
    mark: DecimalMark = None

    def rules_for(self, sheet: str) -> list[MapRule]:
        """Those that name the sheet come last, so that they win."""
        general = [rule for rule in self.rules if not rule.sheet]
        return general + [rule for rule in self.rules if rule.sheet and without_case(rule.sheet) == without_case(sheet)]
