"""Holds a draft against the study's own rules. What they reject is set aside, and its row is left unknown."""

import re
from dataclasses import replace
from typing import Any

from sil_docs.importing.again.export_marks import FACTORS_USED
from sil_docs.importing.columns import FACTORS, IMPORTED, fields_of
from sil_docs.importing.draft import Draft, DraftRow
from sil_docs.importing.factors import NOT_CREDITED, take_no_credit
from sil_docs.importing.frequency_columns import PER_OCCASION
from sil_docs.model.entry import Conversion, RawMapping, Row, without_case
from sil_docs.model.fields import library_spelling, split_list
from sil_docs.model.location import Fault, Location, Origin, quoted
from sil_docs.model.quantities import Frequency
from sil_docs.model.study import Study
from sil_docs.reading.entries import convert
from sil_docs.reading.header import names_another_time
from sil_docs.reading.references import reference_faults
from sil_docs.reading.study_format import TABLES

NOTE = "Import note"
# Without these fields nothing is calculated from a row, so no default can stand in for the value that was set aside.
_WITHHELD = {
    "lopa": ("frequency",),
    "layers": ("pfd", "kind"),
    "instruments": ("device",),
    "devices": tuple(
        name for name in fields_of("devices") if name.startswith(("lambda", "mttf", "certified", "fixed"))
    ),
}
_ROUNDS = 6
# A number with no word in it, such as 1e-7 or 1 x 10^-7, which may be per year.
_SCALE = re.compile(r"[^a-df-wz]*(/ ?(y|yr|year|a))?")
_OCCUPANCY = re.compile(r"(?i)occupan|presence|\bpresent\b")


def vet(draft: Draft, study: Study) -> Study:
    """`study` holds what stays of the present study. Returns it with the draft's rows."""
    for row in draft.tables.get("lopa", []):
        _doubt_frequencies(row)
        _warn_of_two_occupancies(row, draft)
        _take_exported_values(row, study, draft)
        _drop_layers_without_pfd(row, study, draft)
    vetted = {table: rows for table, rows in draft.tables.items() if table in IMPORTED}
    whole = study
    for _ in range(_ROUNDS):  # setting a value aside can uncover another fault
        faults: list[Fault] = []
        tables: dict[str, Any] = {}
        for table, rows in vetted.items():
            for row in rows:
                _withhold(table, row, study)
            tables[table] = dict(getattr(study, table))
            for index, row in enumerate(rows):
                typed = _typed(table, index, row, faults)
                if typed and not (row.only_fills_gaps and typed.key in tables[table]):
                    tables[table][typed.key] = typed
        whole = replace(study, **tables)
        faults += map(_with_label, reference_faults(whole, ()))
        ours = [fault for fault in faults if fault.location.file in vetted]
        if not ours:
            break
        for fault in ours:
            table, index, name = fault.location
            row = draft.tables[table][index]
            if name in row.cells:
                _set_aside(table, row, name)
            reasons = row.remarks if name == "alternatives" else row.doubts
            reasons.append(fault.message)
    _report(draft, study)
    return whole


def _with_label(fault: Fault) -> Fault:
    """A draft's locations hold the table and the field. A fault of conversion names its column already."""
    table, _, name = fault.location
    if table not in TABLES or not name:
        return fault
    return replace(fault, message=f"{TABLES[table].label(name)}: {fault.message}")


def _typed(table: str, index: int, row: DraftRow, faults: list[Fault]) -> Row | None:
    """The row as the study would hold it. In place of file, line and cell, its faults have table, index and field."""
    raw = RawMapping(row.cells)
    parts: dict[str | int, Origin] = {name: Origin(Location(table, index, name)) for name in row.cells}
    raw.origin = Origin(Location(table, index), parts)
    return convert(TABLES[table], raw, Conversion("unsure", None, faults))


def _set_aside(table: str, row: DraftRow, name: str) -> None:
    row.keep(TABLES[table].label(name), row.cells.pop(name))


def _doubt_frequencies(row: DraftRow) -> None:
    frequency = row.cells.get("frequency")
    tolerable = row.cells.get("tolerable_frequency")
    if frequency and Frequency.parse(frequency).exact == 0:
        row.doubts.append("Frequency: 0 would remove the hazard altogether")
    if tolerable and Frequency.parse(tolerable).exact > 1:
        row.doubts.append(f"Tolerable frequency: {quoted(tolerable)} is above once a year, so it may be a class")
        _set_aside("lopa", row, "tolerable_frequency")
    like_units = [text for text in row.extra.values() if names_another_time(text)]
    # A result such as 1e-7 would be a unit only in a header.
    units = [text for text in like_units if not _SCALE.fullmatch(text.casefold())]
    if "count" not in row.cells:
        units += [text for text in row.extra.values() if PER_OCCASION.fullmatch(text.replace("/", "per "))]
    if units:
        row.doubts.append(f"the unit {quoted(units[0])} stands in a column of its own")
        if "tolerable_frequency" in row.cells:
            _set_aside("lopa", row, "tolerable_frequency")
    elif like_units:
        for name in ("frequency", "tolerable_frequency"):
            if row.cells.get(name, "")[-1:].isdigit():  # the study refuses a bare number beside such a cell
                row.cells[name] += " /yr"


def _warn_of_two_occupancies(row: DraftRow, draft: Draft) -> None:
    factors = [item for field in ("enabling_conditions", "modifiers") for item in split_list(row.cells.get(field, ""))]
    alike = [item for item in factors if _OCCUPANCY.search(item) and not item.endswith(": 1")]
    if len(alike) > 1:
        draft.report.warnings.append(f"{row.where}: {quoted('; '.join(alike))} may be one factor, and all count")


def _take_exported_values(row: DraftRow, study: Study, draft: Draft) -> None:
    """Our own export names library items, and gives their values in a column of its own."""
    if FACTORS_USED not in row.extra:
        return
    used = {}
    for line in row.extra[FACTORS_USED].split("\n"):
        name, _, value = line.partition(": ")
        used[without_case(name)] = value
    for field in FACTORS:
        known = _library_names(field, study, draft)
        factors = []
        for item in split_list(row.cells.pop(field, "")):
            value = used.get(without_case(item.partition(":")[0]), "")
            if item in known or not value:
                factors.append(item)
            elif "not counted" not in value:
                factors.append(item if ":" in item else f"{item}: {value}")
                draft.report.assume(f"a name that the study lacks has its value from {quoted(FACTORS_USED)}", row.where)
        if factors:
            row.cells[field] = "; ".join(factors)
    # The exported frequency is per so many metres or lifts, and the count must be in the same terms.
    counts = [value for name, value in used.items() if name.startswith("count (per ")]
    if counts and counts[0]:
        row.keep("Count", row.cells.get("count", ""))
        row.cells["count"] = counts[0]


def _drop_layers_without_pfd(row: DraftRow, study: Study, draft: Draft) -> None:
    """Taking no credit is the cautious reading, so the row can still be assessed."""
    draft.understood.add(("lopa", NOT_CREDITED))
    if FACTORS_USED in row.extra:
        return  # our own export, whose layers stay as they were written
    layers = split_list(row.cells.get("ipls", ""))
    without_pfd = [layer for layer in layers if ":" not in layer and not _has_pfd(layer, study, draft)]
    for layer in without_pfd:
        take_no_credit(row, layer, draft.report)
    if without_pfd:
        row.cells["ipls"] = "; ".join(layer for layer in layers if layer not in without_pfd)


def _has_pfd(name: str, study: Study, draft: Draft) -> bool:
    """Whether the file's layers, the study's layers or its criteria say what the layer is worth."""
    for row in draft.tables.get("layers", []):
        if row.cells["id"] == name:
            # One whose PFD cannot be read stays, and leaves the row unknown until that is settled.
            return bool(row.doubts) or any(field in row.cells for field in ("pfd", "kind"))
    if layer := study.layers.get(name):
        return bool(layer.pfd or layer.kind)
    return library_spelling(study.criteria.layers, name) is not None


def _library_names(field: str, study: Study, draft: Draft) -> set[str]:
    """The names that need no value in that field of a LOPA row."""
    if field != "ipls":
        return set(study.criteria.modifiers)
    imported = [layer.cells["id"] for layer in draft.tables.get("layers", [])]
    return {*study.layers, *study.criteria.layers, *imported}


def _withhold(table: str, row: DraftRow, study: Study) -> None:
    if not row.doubts:
        return
    for name in _WITHHELD.get(table, ()):
        if name in row.cells:
            _set_aside(table, row, name)
    if table == "lopa" and library_spelling(study.criteria.initiating_events, row.cells.get("initiating_event", "")):
        row.cells["initiating_event"] += " (to be confirmed)"  # or else the library would supply a frequency


def _report(draft: Draft, study: Study) -> None:
    for table in IMPORTED:
        for row in draft.tables.get(table, []):
            name = f"{table} {row.cells.get(TABLES[table].identity[0], '')}"
            if row.doubts or row.remarks:
                outcome = ""
                if row.doubts and table in _WITHHELD:
                    outcome = " Nothing is calculated from the row until that is settled."
                doubts = "; ".join(dict.fromkeys(row.doubts + row.remarks))
                draft.report.unused.append(f"{row.where} ({name}): {doubts}. Kept in an extra column.{outcome}")
                row.keep(NOTE, f"{doubts}.{outcome}")
            elif table == "lopa":
                event = library_spelling(study.criteria.initiating_events, row.cells.get("initiating_event", ""))
                if "frequency" not in row.cells:
                    reading = "is taken from the study's criteria" if event else "leaves the row not assessed"
                    draft.report.assume(f"a blank frequency {reading}", f"{row.where} ({name})")
                if "sif" not in row.cells:
                    draft.report.assume("no SIF is named, so the row sets no target yet", row.cells["id"])
