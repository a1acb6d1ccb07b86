"""The --map options as the worksheet reader applies them. None is without effect and without a word."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from sil_docs.importing.columns import SourceColumn, map_name, map_names, targets
from sil_docs.importing.draft import ImportReport
from sil_docs.importing.plant import MAP_TARGETS
from sil_docs.importing.request import MapRule, Request
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.model.display import listed
from sil_docs.model.entry import letters_and_digits, without_case
from sil_docs.model.location import UsageError, quoted, suggest
from sil_docs.reading.grid import HEADER_SEARCH_ROWS


@dataclass(frozen=True)
class Choice:
    """What one --map says of a column."""

    role: str  # blank: its target belongs to a SIF register or the like
    rule: MapRule


Choices = Mapping[str, Choice]  # by the name that --map calls the column


def option_text(rule: MapRule) -> str:
    """The option as the user would type it."""
    sheet = f"{rule.sheet}!" if rule.sheet else ""
    unit = f" ({rule.unit})" if rule.unit else ""
    return f'--map "{sheet}{rule.header}={rule.target}{unit}"'


def _role(rule: MapRule) -> str:
    known = {letters_and_digits(name): role for name, role in targets().items()}
    name = letters_and_digits(rule.target)
    role = known.get(name) or known.get(f"{name}s") or known.get(name.removesuffix("s"), "")
    if not role and name not in map(letters_and_digits, MAP_TARGETS):
        hint = suggest(rule.target, [*targets(), *MAP_TARGETS])
        raise UsageError(f"--map: there is no column {quoted(rule.target)}. {hint}")
    return role


class MapOptions:
    """Hands each sheet its rules, and keeps track of what became of them."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.roles = {rule: _role(rule) for rule in request.rules}
        self.in_file: set[MapRule] = set()  # the file has their header
        self.applied: set[tuple[MapRule, str]] = set()  # each with the name of a sheet
        self.obstacles: dict[tuple[MapRule, str], str] = {}
        self.overruled: set[MapRule] = set()
        self.headers: list[str] = []  # for the hint

    def for_sheet(self, sheet: SourceSheet) -> Choices:
        return {map_name(rule.header): Choice(self.roles[rule], rule) for rule in self.request.rules_for(sheet.name)}

    def _naming(self, sheet: SourceSheet, index: int, labels: tuple[str, ...]) -> list[MapRule]:
        names = map_names(index, labels)
        return [rule for rule in self.request.rules_for(sheet.name) if map_name(rule.header) in names]

    def note_header(self, sheet: SourceSheet, labels: Sequence[tuple[str, ...]]) -> None:
        for index, words in enumerate(labels):
            self.in_file.update(self._naming(sheet, index, words))
            if words:
                self.headers.append(quoted(" ".join(words)))

    def note_other_sheet(self, sheet: SourceSheet, *, is_taken: bool) -> None:
        """A sheet that is skipped, or that another reader has taken. Its header may be any of its first rows."""
        if not self.request.rules:
            return
        above: dict[int, tuple[str, ...]] = {}
        for line in list(sheet.rows)[: 2 * HEADER_SEARCH_ROWS]:
            for index in range(len(sheet.rows[line])):
                top, left = sheet.source(line, index)
                text = "".join(sheet.rows.get(top, [])[left : left + 1])
                if text and text not in above.get(index, ()):
                    above[index] = (*above.get(index, ())[-2:], text)
                    words = above[index]
                    for start in range(len(words)):
                        rules = self._naming(sheet, index, words[start:])
                        self.in_file.update(rules)
                        if is_taken:
                            self.applied.update((rule, sheet.name) for rule in rules)

    def note_columns(self, sheet: SourceSheet, table: str, columns: Sequence[SourceColumn]) -> None:
        """The columns of a table that is imported."""
        for column in columns:
            for rule in self._naming(sheet, column.index, column.labels):
                if rule != column.rule:
                    self.overruled.add(rule)
                elif column.role or self.roles[rule] == "extra":
                    self.applied.add((rule, sheet.name))
                else:
                    self.obstacles[rule, sheet.name] = f"the rows are read as {table}, and {column.obstacle}"

    def check_headers(self) -> None:
        """Raises for a rule whose header the file does not have."""
        for rule in self.request.rules:
            if rule not in self.in_file:
                place = f"the sheet {quoted(rule.sheet)}" if rule.sheet else self.request.file
                in_file = listed(list(dict.fromkeys(self.headers)), 40)
                hint = f" The headers are {in_file}." if in_file else ""
                raise UsageError(f"--map: {place} has no header {quoted(map_name(rule.header))}.{hint}")

    def check_sheets(self, sheets: Sequence[SourceSheet]) -> None:
        """Raises for a sheet that --sheet or --map names, and that the file does not have."""
        names = [sheet.name for sheet in sheets if sheet.name]
        for name in (*self.request.sheets, *(rule.sheet for rule in self.request.rules if rule.sheet)):
            if without_case(name) not in map(without_case, names):
                in_file = listed([quoted(other) for other in names], 20) or "none"
                raise UsageError(f"{self.request.file} has no sheet {quoted(name)}. It has {in_file}.")

    def report_idle_rules(self, report: ImportReport) -> None:
        for (rule, sheet), why in self.obstacles.items():
            if (rule, sheet) not in self.applied:  # a sheet may feed two tables
                place = f" on the sheet {quoted(sheet)}" if sheet else ""
                report.warnings.append(f"{option_text(rule)} has no effect{place}, and its column is only text: {why}")
        accounted_for = {rule for rule, _ in (*self.applied, *self.obstacles)}
        for rule in self.request.rules:
            if rule not in accounted_for:
                why = "its column is in no table that is imported"
                if rule in self.overruled:
                    why = "another --map names the same column"
                report.warnings.append(f"{option_text(rule)} has no effect: {why}")
