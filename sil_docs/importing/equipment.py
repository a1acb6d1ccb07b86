"""What only the rows of an instrument index and of vendor data need: ranges, units, models and systems."""

import re
from collections import defaultdict
from collections.abc import Sequence

from pydantic import TypeAdapter

from sil_docs.importing.cells import is_nothing
from sil_docs.importing.columns import NO, SourceColumn, first_with_role
from sil_docs.importing.contents import CellsOf
from sil_docs.importing.draft import Draft, DraftRow, ImportReport
from sil_docs.importing.equipment_columns import WITH_PARTIAL_TEST, further_models, names_models
from sil_docs.importing.source_record import SourceRecord
from sil_docs.model.display import counted, listed
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.equipment import Chain, ChainLink, Device
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.quantities import Rate
from sil_docs.model.study import Study

_LONGEST_UNIT = 11  # characters; a longer text in a column "Unit" names a part of the plant
_ENDS_IN_A_NUMBER = re.compile(r"(^|[^\w]|to)[\d.,]*\d$")  # "0-40" does, and "5 m3" does not
# Only these are left out. A system that is not known here, such as "Fuel gas" or "PLC", may well be the SIS.
_NOT_SIS = ("bpcs", "dcs", "pcs", "pas", "scada", "local", "field", "control", "nonsis", "notsis", "nonsafety")
_ASKS_IF_SIS = re.compile(r"(?i)\bsis\b|safety")
_NOT_CHOSEN_YET = ("tba", "tbc", "tbd", "hold", "later", "byvendor", "vendor", "unknown", "various", "")
_FAIL_ACTIONS = {
    **dict.fromkeys(("fc", "close", "closed", "failclose", "failclosed"), "Close"),
    **dict.fromkeys(("fo", "open", "failopen"), "Open"),
    "stop": "Stop",
    "trip": "Trip",
}
# What a vendor works out from the split rates. The study takes one form of failure data only.
_DERIVED = ("lambda_total", "mttf", "diagnostic_coverage", "dangerous_fraction")
_CERTIFIED = ("certified_pfd", "certified_pfh", "certified_interval")
_LOWEST_RATE = 1e-13  # per hour, which is 0.0001 FIT
_FIT = re.compile(r"\bFITs?\b")
_TOO_SMALL_FOR_FIT = re.compile(r"[eE][-−]0?[3-9]|[eE][-−][1-9]\d|^0[.,]000|10\s*[-−^⁻]")
_RATES_PER_TIME = re.compile(r"(?i)\b(?:rates?|failures)\b[a-z (]{0,20}(?:\bper |/ ?)(h|hr|hour|yr|year)\b")
_SCALED = re.compile(r"(?i)million|billion|fpmh|(?:per |/ ?)(?:10|1e)")
_CHAIN: TypeAdapter[tuple[ChainLink, ...]] = TypeAdapter(Chain)


def finish_instrument(row: DraftRow, parts: dict[str, str], columns: list[SourceColumn], record: SourceRecord) -> None:
    """Joins the limits of the range, and gives the range and the trip point their unit."""
    limits = [column for column in columns if column.role in ("range_min", "range_max")]
    if "range_min" in parts and "range_max" in parts and "range" not in parts:
        parts["range"] = f"{parts['range_min']} to {parts['range_max']}"
        if limits[-1].unit and _ENDS_IN_A_NUMBER.search(parts["range"]):
            parts["range"] += f" {limits[-1].unit}"
    else:
        for column in limits:
            row.keep(column.header, parts.get(column.role, ""))
        if ("range_min" in parts) != ("range_max" in parts):
            row.remarks.append("Range: only one of its limits is given")
    units = {column.category: record.text(column) for column in columns if column.role == "unit"}
    for name in ("range", "trip_point"):
        unit = units.get(name, next(iter(units.values()), ""))  # a lone column of units holds for both
        if not is_nothing(unit) and len(unit) <= _LONGEST_UNIT and _ENDS_IN_A_NUMBER.search(parts.get(name, "")):
            parts[name] = f"{parts[name]} {unit}"
    if "device" in parts and letters_and_digits(parts["device"]) in _NOT_CHOSEN_YET:
        row.keep("Device", parts.pop("device"))
    for column in further_models(columns):
        model = record.text(column)
        if not is_nothing(model) and "device" in parts:
            parts["device"] += f"; {model}"  # one that is not chosen yet has no rates, and keeps the SIF incomplete
    if action := _FAIL_ACTIONS.get(letters_and_digits(parts.get("fail_action", ""))):
        parts["action"] = action


def finish_device(row: DraftRow, parts: dict[str, str], report: ImportReport) -> None:
    if "lambda_du" not in parts:
        return
    if why := why_too_small(parts["lambda_du"]):
        row.doubts.append(f"Lambda DU: {why}")
    for text in (*row.extra.values(), parts.get("description", "")):
        if WITH_PARTIAL_TEST.search(text):
            report.warnings.append(f"{row.where}: rates for {quoted(text)} hold only where that test is done")
    for name in (*_DERIVED, *_CERTIFIED):
        if name in parts:
            row.keep(Device.label(name), parts.pop(name))
            report.assume(f"the split rates are used, and {Device.label(name)} is kept as text", row.where)


def why_too_small(rate: str) -> str:
    """A rate per hour under a header that says FIT would come out a billion times too good."""
    try:
        is_too_small = 0 < Rate.parse(rate).value < _LOWEST_RATE
    except BadValue:
        return ""  # that is reported as any other value is
    return f"{quoted(rate)} is too small to be true, so its unit may be wrong" if is_too_small else ""


def take_unit_from_titles(columns: list[SourceColumn], titles: Sequence[str], cells: CellsOf) -> None:
    """A line such as "All failure rates in FIT" gives the unit of the rates whose headers have none."""
    units = {}
    for title in titles:
        per_time = _RATES_PER_TIME.search(title)
        if _FIT.search(title):
            units["FIT"] = title
        elif _SCALED.search(title) or (per_time and re.search(r"\d", title)):
            return  # a scale is not guessed at, and it may hold for only some of the rows
        elif per_time:
            units[f"/{per_time[1].casefold()}"] = title
    bare = [column for column in columns if column.role.startswith("lambda") and not column.unit]
    if len(units) != 1 or not bare or first_with_role(columns, "unit"):
        return
    ((unit, title),) = units.items()
    if unit == "FIT" and any(_TOO_SMALL_FOR_FIT.search(text) for column in bare for text in cells(column.index)):
        return  # they may be per hour, and would come out a billion times too good
    for column in bare:
        column.unit = unit
    bare[0].guesses.append(f"rates without a unit are read in {unit}, going by {quoted(title)}")


def sis_records(
    records: list[SourceRecord], columns: list[SourceColumn], study: Study, report: ImportReport
) -> list[SourceRecord]:
    """The records, less those that the index gives to another system. A tag that the study has already stays."""
    _add_untagged_parts(records, columns, report)
    system = first_with_role(columns, "system")
    if system is None:
        return records
    others = (*_NOT_SIS, *NO) if _ASKS_IF_SIS.search(system.title) else _NOT_SIS
    kept = []
    left_out = defaultdict(list)
    for record in records:
        name = record.text(system)
        tag = record.text(first_with_role(columns, "tag"))
        if letters_and_digits(name) not in others:
            kept.append(record)
        elif tag in study.instruments:
            kept.append(record)
            report.warnings.append(f"{record.where}: the study has {tag}, and its {system.title} is {quoted(name)}")
        else:
            left_out[name].append(tag or record.where)
    for name, tags in left_out.items():
        report.unused.append(
            f"Not SIS, with {system.title} {quoted(name)}, and left out: {counted(len(tags), 'row')}, "
            f'{listed(tags, 40)}. --map "{system.title}=extra" imports them too'
        )
    return kept


def _add_untagged_parts(records: list[SourceRecord], columns: list[SourceColumn], report: ImportReport) -> None:
    """A model with no tag under a valve is often its solenoid. Without it, the valve would look better than it is."""
    tag, model = first_with_role(columns, "tag"), first_with_role(columns, "device")
    if tag is None or model is None or not names_models(model):
        return
    system = first_with_role(columns, "system")
    owner = None
    for record in records:
        has_model = not is_nothing(record.text(model))
        is_sis = letters_and_digits(record.text(system)) not in _NOT_SIS
        if any(cell.problem or not is_nothing(cell.text) for cell in record.cells(tag)):
            owner = record if has_model and record.text(tag) else None
        elif owner and has_model and is_sis and record.text(model) != owner.text(model):
            owner.lines += [{model.index: cell} for cell in record.cells(model)]
            report.warnings.append(
                f"{record.where} has no tag, so its model {quoted(record.text(model))} is added in series "
                f"to {owner.text(tag)}, and only the rest of the row is left out. "
                "If it is no part of that instrument, give it a tag"
            )


def warn_of_fail_actions(rows: list[DraftRow], columns: list[SourceColumn], report: ImportReport) -> None:
    column = first_with_role(columns, "fail_action")
    if column is None:
        return
    readings = [f"{quoted(row.extra[column.header])} as {row.cells['action']}" for row in rows if "action" in row.cells]
    if readings:
        report.warnings.append(
            f"{quoted(column.title)} is read as the action on a trip: {listed(list(dict.fromkeys(readings)))}. "
            "That holds where a trip takes the power away. Correct the Action of a device that is energised to trip"
        )


def add_models(rows: list[DraftRow], columns: list[SourceColumn], draft: Draft, study: Study) -> None:
    """Each model that the study lacks becomes a device with no data, so that the rates may come before or after."""
    column = first_with_role(columns, "device")
    if column is None or not names_models(column):
        return
    if letters_and_digits(column.title) != "device":  # the study's own column names all of a tag's devices
        for row in rows:
            _keep_other_devices(row, study, draft.report)
    known = {*study.devices, *(row.cells.get("device") for row in draft.tables.get("devices", []))}
    new = []
    for row in rows:
        for link in _CHAIN.validate_python(row.cells.get("device", "")):
            if link.device not in known:
                known.add(link.device)
                new.append(link.device)
                draft.add("devices", DraftRow(row.where, {"device": link.device}, only_fills_gaps=True))
    for name in new:
        draft.report.assume("a model is added as a device, and its SIFs are incomplete until it has rates", name)


def _keep_other_devices(row: DraftRow, study: Study, report: ImportReport) -> None:
    """An index names the valve. It does not take away the solenoid that the study has in series with it."""
    present = study.instruments.get(row.cells.get("tag", ""))
    if present and len(present.device) > 1 and row.cells.get("device") in [link.device for link in present.device]:
        row.cells["device"] = "; ".join(map(str, present.device))
        report.assume("a tag keeps the devices that the study has in series with its model", present.tag)
