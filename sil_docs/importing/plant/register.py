"""The rows of a SIF register, or of the summary of a verification workbook."""

import re
from dataclasses import dataclass, replace
from itertools import zip_longest

from sil_docs.importing.draft import Draft, DraftRow
from sil_docs.importing.plant.known_tags import KnownNames
from sil_docs.importing.plant.listed_tags import take_listed_tags
from sil_docs.importing.plant.notes import Notes
from sil_docs.importing.plant.register_columns import (
    PARAMETERS,
    SOUND_LIKE_PARAMETERS,
    is_ours,
    name_of,
    subsystem_named,
)
from sil_docs.importing.plant.sif_draft import STAYS_OPEN, SifDraft, take_worse
from sil_docs.importing.plant.subsystems import SubsystemReader
from sil_docs.importing.plant.table import Column, Table
from sil_docs.importing.plant.targets import TARGET_ROLES, read_figure, take_demand_rate, take_target
from sil_docs.importing.plant.values import NoUnitError, mark_of, sif_value, value_of
from sil_docs.importing.request import Request
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.fields import says_no, says_nothing, split_list
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.sif import SUBSYSTEMS
from sil_docs.model.sif_row import SifRow
from sil_docs.model.sil import Sil
from sil_docs.model.srs import Statement

FIGURES = ("pfd", "total_pfd", *TARGET_ROLES)
BEAR_ON_THE_RESULT = (*PARAMETERS, "mode", "mission_time", "route", "common_causes")
_SAY_WHICH_SIF = ("title", "target_sil", "total_pfd")
_NOT_IN_USE = re.compile(r"deleted|cancell?ed|void|removed|decommissioned|retired|obsolete|superseded|notused")
_SEVERAL_VALUES = re.compile(r"/ ?\d| / |, | and |[A-Z]-\d")  # 90 °C / 4 bar, or a value for one tag only
_ONLY_A_VALUE = re.compile(r"(?:every )?[\d.,]+[ -]?(?:%|\w+)?\.?|\S*(?:annual|ennial|yearly)\S*", re.IGNORECASE)
_NAMES_A_VALUE = {
    "proof_test": re.compile(r"\d ?(?:y\b|yr|year|month|week)|annual|yearly|monthly|quarterly", re.IGNORECASE),
    "common_cause": re.compile(r"\d ?%|(?:beta|β)\D{0,12}\d", re.IGNORECASE),
}
_LIKE_AN_ID = re.compile(r"(?:SIF )?\S*\d\S*")


@dataclass
class RegisterReader:
    table: Table
    request: Request
    known: KnownNames
    notes: Notes
    draft: Draft

    def __post_init__(self) -> None:
        self.sheet = self.table.sheet
        self.mark = mark_of(self.table, self.request.mark or self.request.study.settings.decimal_mark)

    def sifs(self) -> list[SifDraft]:
        runs: list[list[int]] = []  # the lines of each SIF
        for line in self.table.lines:
            if self.is_heading(line):
                self.draft.report.unused.append(f"{self.sheet.where(line)} is no SIF: {self.table.row_text(line)}")
            elif runs and self.continues(runs[-1][0], line):
                runs[-1].append(line)
                self.draft.report.assume("a row with no new SIF continues the one above", self.sheet.where(line))
            else:
                runs.append([line])
        ids = _with_lost_zeros([" ".join(self.table.text(lines[0], "id").split()) for lines in runs])
        return [self.sif(lines, id) for lines, id in zip(runs, ids, strict=True) if self.is_in_use(lines)]

    def is_heading(self, line: int) -> bool:
        """A heading across the sheet, a footnote or a row of totals."""
        own = self.sheet.own(line)
        roles = {self.table.columns[index].role for index, text in own.items() if not says_nothing(text)}
        if len(own) == 1 and roles == {"id"}:
            return not _LIKE_AN_ID.fullmatch(self.table.text(line, "id"))
        name = letters_and_digits(self.table.text(line, "id"))
        is_across = len(own) == 1 and any(self.sheet.source(line, index + 2) == (line, index) for index in own)
        return is_across or name in ("total", "note", "notes") or not (name or roles & {"tags", "vote", "target_sil"})

    def continues(self, first: int, line: int) -> bool:
        if self.table.text(line, "id") not in ("", self.table.text(first, "id")):
            return False
        return all(self.table.text(line, role) in ("", self.table.text(first, role)) for role in _SAY_WHICH_SIF)

    def is_in_use(self, lines: list[int]) -> bool:
        why = "".join(self.table.fault(lines[0], column) for column in self.table.having("id"))
        status = self.table.text(lines[0], "status")
        if _NOT_IN_USE.fullmatch(letters_and_digits(status)):
            why = f"its status is {quoted(status)}"
        for line in lines if why else ():
            where = self.sheet.where(line)
            self.draft.report.unused.append(f"{where} is left out, because {why}: {self.table.row_text(line)}")
        return not why

    def sif(self, lines: list[int], id: str) -> SifDraft:
        where = self.sheet.where(lines[0])
        sif = SifDraft(DraftRow(where, {"id": id or where}))
        if not id:
            self.notes.warn("a SIF with no id is named after its row", where, sif.row)
        elif id == f"{self.table.text(lines[0], 'id')}0":
            self.notes.warn("Excel drops the last 0 of a number, and the id above shows that this one had it", id)
        for part in SUBSYSTEMS:
            self.subsystem(sif, part, lines)
        for line in lines:
            # An action may be of a tag under Also acts, so that column is read first.
            for column in sorted(self.table.columns, key=lambda column: column.role != "also_acts"):
                if self.text(lines, line, column) and column.role not in ("id", "tags", "vote"):
                    self.cell(sif, lines, line, column)
        self.check_typical(sif)
        return sif

    def check_typical(self, sif: SifDraft) -> None:
        """In a foreign register, a typical is often a drawing."""
        if sif.row.cells.get("typical") in self.request.study.typicals:
            return
        if "typical" in sif.row.cells:
            self.notes.warn("the study has no such typical, so its name is only kept as text", sif.id, sif.row)
        for role in ("typical", "with_"):
            self.keep(sif, f"Imported {name_of(role)}", sif.row.cells.pop(role, ""))

    def text(self, lines: list[int], line: int, column: Column) -> str:
        """A merged cell counts once for each SIF that it reaches."""
        source_line, source_column = self.sheet.source(line, column.index)
        if source_line != line != lines[0] or (source_column != column.index and column.role != "tags"):
            return ""
        return self.sheet.text(line, column.index)

    def part_of(self, line: int, column: Column) -> str:
        """A register may have one row for each subsystem, and a column that says which."""
        if column.part or column.role not in ("tags", "vote", "pfd", "model", *PARAMETERS):
            return column.part
        above = (self.table.text(each, "subsystem") for each in range(line, max(line - 20, 0), -1))
        name = letters_and_digits(next((text for text in above if text), ""))
        return "logic_solver" if name == "logic" else subsystem_named(name)

    def subsystem(self, sif: SifDraft, part: str, lines: list[int]) -> None:
        cells: list[tuple[str, str]] = []
        used: list[tuple[int, Column]] = []
        for line in lines:
            texts: dict[str, list[str]] = {"tags": [], "vote": []}
            for column in self.table.columns:
                if column.role in texts and self.part_of(line, column) in (part, ""):
                    text = self.text(lines, line, column)
                    texts[column.role].append("" if says_nothing(text) else text)
                    used.append((line, column))
            cells += [cell for cell in zip_longest(texts["tags"], texts["vote"], fillvalue="") if any(cell)]
        reader = SubsystemReader(part, self.known, self.request.study.groups, sif.parts[part], is_ours(self.table))
        faults = [fault for line, column in used if (fault := self.table.fault(line, column))]
        if any(self.text(lines, line, column) and not self.part_of(line, column) for line, column in used):
            faults.append("a row does not say which subsystem it is of")
        if faults:
            reader.warnings.append(f"{faults[0]}, so the subsystem is left blank and the SIF is incomplete")
        elif cells:
            reader.read(list(dict.fromkeys(cells)))
        written = "; ".join(" ".join(cell).strip() for cell in cells)
        for warning in reader.warnings:
            self.notes.warn(warning, f"{sif.id} {quoted(written)}", sif.row)
        # The file's own words are kept wherever the structure does not repeat them.
        named = {tag for tags, _ in cells for tag in split_list(tags, ",;/\n")}
        if reader.warnings or not (reader.draft.verbatim or named <= set(reader.draft.tags)):
            for line, column in used:
                self.keep(sif, f"Imported {name_of(column.role, part)}", self.text(lines, line, column))
        self.add_pairs(sif, "actions", reader.actions)

    def keep(self, sif: SifDraft, header: str, text: str) -> None:
        sif.row.keep(header, text)
        self.draft.understood.add(("sifs", header))

    def cell(self, sif: SifDraft, lines: list[int], line: int, column: Column) -> None:
        text = self.sheet.text(line, column.index)
        part = self.part_of(line, column)
        if column.role in FIGURES:
            self.figure(sif, line, column, part)
        elif column.role == "result":
            self.keep(sif, f"Imported {column.header}", text)
        elif column.role == "pfh":
            self.keep(sif, "Imported PFH", text)
            sif.has_pfh |= any(map(str.isdigit, text))
        elif column.role == "demand_rate":
            self.keep(sif, "Imported Demand rate", text if text[-1].isalpha() else f"{text} {column.unit}".strip())
            highest = self.request.study.criteria.thresholds.highest_low_demand_rate
            take_demand_rate(sif, text, column.unit, self.mark, highest)
        elif column.role == "in_series":
            self.in_series(sif, column, text)
        elif column.role in SOUND_LIKE_PARAMETERS and self.holds_a_parameter(line, column):
            parameter = SOUND_LIKE_PARAMETERS[column.role]
            self.notes.warn(f"a value under {quoted(column.header)} is read as {name_of(parameter)}", sif.id)
            self.field(sif, line, replace(column, role=parameter), part)
        elif column.role in ("trip_point", "action") and not self.table.fault(line, column):
            self.per_tag(sif, lines, line, column)
        elif column.role in ("also_acts", "common_causes") and not self.table.fault(line, column):
            if not says_no(text):
                take_listed_tags(sif, column, text, self.known, self.notes)
        elif column.role in SifRow.model_fields:
            if not says_nothing(text) or letters_and_digits(text) == "none":
                self.field(sif, line, column, part)
        else:
            sif.row.keep(column.header, text)
            if column.chosen:
                self.draft.understood.add(("sifs", column.header))
            if column.role == "model" and part and not says_nothing(text) and not self.table.fault(line, column):
                self.model(sif, part, text)

    def holds_a_parameter(self, line: int, column: Column) -> bool:
        """As text for the SRS, "4 years" under Proof test would change no figure, and a default would stand in."""
        text = self.sheet.text(line, column.index)
        parameter = SOUND_LIKE_PARAMETERS[column.role]
        is_given = any(self.sheet.text(line, each.index) for each in self.table.columns if each.role == parameter)
        may_be_the_value = _NAMES_A_VALUE[column.role].search(text) and not (is_given or is_ours(self.table))
        return bool(_ONLY_A_VALUE.fullmatch(text) or may_be_the_value)

    def in_series(self, sif: SifDraft, column: Column, text: str) -> None:
        """A solenoid or a barrier in a column of its own. The file does not say which leg it serves."""
        self.keep(sif, f"Imported {column.header}", text)
        if says_no(text):
            return
        part = column.part or ("sensors" if re.search("(?i)barrier|isolator", column.header) else "final_elements")
        if SubsystemReader(part, self.known, (), sif.parts[part]).add_in_series(text):
            what = f"the tags under {quoted(column.header)} are added in series, so that all of them must work"
        else:
            sif.leave_open(part)
            what = f"{quoted(column.header)} names a part whose place in the SIF is not known. {STAYS_OPEN}"
        self.notes.warn(
            f"{what}. If they are no part of the SIF, use {self.table.map_option(column, 'extra')}", sif.id, sif.row
        )

    def model(self, sif: SifDraft, part: str, text: str) -> None:
        tags = sif.parts[part].tags
        if _are_alike(tags) and len(split_list(text, ";+\n")) == 1:
            sif.models |= dict.fromkeys(tags, " ".join(text.split()))
        else:
            self.notes.warn("it is not plain which tag is of which model, so none gets a device", sif.id, sif.row)

    def field(self, sif: SifDraft, line: int, column: Column, part: str) -> None:
        text = self.sheet.text(line, column.index)
        name = name_of(column.role, part)
        try:
            value = value_of(SifRow, self.table, line, column, self.mark)
        except BadValue as error:
            self.keep(sif, f"Imported {name}", text)
            why = f"{quoted(column.header)} cannot be used: {error}"
            is_a_target = column.role == "target_sil" and not Statement.is_open(text)
            if column.role in BEAR_ON_THE_RESULT or is_a_target:
                why += f". {STAYS_OPEN}, so that nothing stands in for it"
                sif.leave_open(part)
            self.notes.warn(why, f"{sif.id} {quoted(text)}" if isinstance(error, NoUnitError) else sif.id, sif.row)
            return
        values = sif.parts[part].parameters if part else sif.row.cells
        if column.role in PARAMETERS:
            before = values.get(column.role, "")
            if take_worse(values, column.role, value):
                self.keep(sif, f"Imported {name}", f"{before}\n{value}")
                self.notes.warn(f"{name} has several values, and the least favourable is used", sif.id, sif.row)
        elif column.role == "target_sil" and values.setdefault("target_sil", value) != value:
            self.keep(sif, f"Imported {name}", values["target_sil"])
            self.keep(sif, f"Imported {name}", value)
            values["target_sil"] = max(values["target_sil"], value, key=Sil.parse)
            self.notes.warn(f"{name} has several values, and the highest is used", sif.id, sif.row)
        elif values.setdefault(column.role, value) != value:
            self.keep(sif, f"Imported {name}", text)
            what = f"{name} has several values, and the first is used"
            first = sif_value(column.role, values[column.role])
            if column.role in BEAR_ON_THE_RESULT and first != sif_value(column.role, value):
                sif.leave_open()  # the first may be the more favourable
                what += f". {STAYS_OPEN}"
            self.notes.warn(what, f"{sif.id} {quoted(text)}", sif.row)
        if part and not (sif.parts[part].groups or sif.parts[part].verbatim):
            self.keep(sif, f"Imported {name}", value)

    def figure(self, sif: SifDraft, line: int, column: Column, part: str) -> None:
        """The file's own PFDs are shown and compared, and are no input. Its targets hold for the SIF."""
        text = self.sheet.text(line, column.index)
        self.keep(sif, f"Imported {name_of(column.role, part)}", text)
        try:
            if fault := self.table.fault(line, column):
                raise BadValue(fault, "")
            if column.role in TARGET_ROLES:
                take_target(sif, column.role, text, column.unit, self.mark)
            else:
                pfd = read_figure(column.role, text, column.unit, self.mark)
                sif.figures.setdefault(part, set()).add(pfd)
        except BadValue as error:
            if column.role in TARGET_ROLES and (fault or re.search(r"\d|^#", text)):
                sif.leave_open()  # the target may ask for more than the SIL
                self.notes.warn(f"{quoted(column.header)} cannot be used: {error}. {STAYS_OPEN}", sif.id, sif.row)
            elif not says_nothing(text):
                self.notes.warn(f"{quoted(column.header)} is not compared: {error}", sif.id, sif.row)

    def per_tag(self, sif: SifDraft, lines: list[int], line: int, column: Column) -> None:
        """A trip point is of the sensors, and an action of the final elements, in its own row."""
        text = self.sheet.text(line, column.index)
        part, field = ("sensors", "trip_points") if column.role == "trip_point" else ("final_elements", "actions")
        tags = sif.parts[part].tags
        if len({self.text(lines, each, column) for each in lines} - {""}) > 1:
            own = SifDraft(DraftRow("", {"id": sif.id}))
            RegisterReader(self.table, self.request, self.known, Notes(), Draft()).subsystem(own, part, [line])
            tags = own.parts[part].tags
        items = split_list(text)
        pairs = {name.strip(): value.strip() for name, _, value in (item.partition(":") for item in items)}
        acting = sif.also_acts if field == "actions" else []
        if not (set(pairs) <= {*tags, *acting} and all(pairs.values())):
            is_one_value = len(items) == 1 and (len(tags) == 1 or not _SEVERAL_VALUES.search(text))
            pairs = dict.fromkeys(tags, items[0]) if is_one_value and _are_alike(tags) else {}
        if pairs and not says_nothing(text) and (sif.parts[part].groups or sif.parts[part].verbatim):
            unit = f" {column.unit}" if column.unit and field == "trip_points" else ""
            with_unit = {tag: f"{value}{unit}" if value[-1].isdigit() else value for tag, value in pairs.items()}
            self.add_pairs(sif, field, with_unit)
        elif not says_nothing(text):
            self.keep(sif, f"Imported {name_of(column.role)}", text)
            what = f"it is not plain which tag {quoted(column.header)} is about, so it is kept as text"
            self.notes.warn(what, f"{sif.id} {quoted(text)}", sif.row)

    def add_pairs(self, sif: SifDraft, field: str, pairs: dict[str, str]) -> None:
        in_structure = {tag for part in sif.parts.values() if part.groups or part.verbatim for tag in part.tags}
        in_structure.update(sif.also_acts)
        items = {item.partition(":")[0]: item for item in split_list(sif.row.cells.get(field, ""))}
        items |= {tag: f"{tag}: {value}" for tag, value in pairs.items() if tag in in_structure}
        if items:
            sif.row.cells[field] = "; ".join(items.values())


def _with_lost_zeros(ids: list[str]) -> list[str]:
    """Excel stores 2.10 as the number 2.1. Directly after 2.9, it can only have been 2.10."""
    restored: list[str] = []
    for id in ids:
        above = re.fullmatch(r"(\d+)\.(\d*9)", restored[-1]) if restored else None
        is_next = above and f"{id}0" == f"{above[1]}.{int(above[2]) + 1}"
        restored.append(f"{id}0" if is_next else id)
    return restored


def _are_alike(tags: list[str]) -> bool:
    """Whether the tags have the same letters, as PT-1A and PT-2 do. One value does not fit a PT and an LT."""
    return len({"".join(re.findall(r"[A-Za-z]+", tag)[:1]) for tag in tags}) == 1
