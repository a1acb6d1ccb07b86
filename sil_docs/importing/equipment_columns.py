"""The columns of an instrument index and of vendor data that only their neighbours or their cells can settle."""

import re

from sil_docs.importing.columns import SourceColumn, first_with_role
from sil_docs.importing.contents import CellsOf
from sil_docs.importing.vocabulary import role_of
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.equipment import MAINTENANCE, Device
from sil_docs.model.location import quoted
from sil_docs.model.quantities import Rate, is_unit_of
from sil_docs.model.study import Study

_MODEL = re.compile(r"(?i)model|product|part")
_MODEL_OF_A_PART = re.compile(r"(valve|actuator|solenoid(valve)?|sov|barrier|isolator|relay)model(no|number)?")
WITH_PARTIAL_TEST = re.compile(r"(?i)\b(with|w/|incl\w*\.?) ?(pv?st|partial)")
# The study takes every failure behind these as dangerous. That is what MTTFd means, and is cautious otherwise.
_TOTALS = {"mttf": "mttfd?", "lambda_total": "(lambda|λ)total"}
_LIMITS = ("range_min", "range_max")
_MEASURED = ("range", *_LIMITS, "trip_point")


def names_models(column: SourceColumn) -> bool:
    """Whether its cells are names of devices, as a kind such as "Pressure transmitter" need not be."""
    return column.chosen or bool(_MODEL.search(column.title)) or letters_and_digits(column.title) == "device"


def further_models(columns: list[SourceColumn]) -> list[SourceColumn]:
    """Those such as "Solenoid model", whose devices are in series with the tag's own."""
    free = [column for column in columns if not (column.role or column.chosen)]
    return [column for column in free if _MODEL_OF_A_PART.fullmatch(letters_and_digits(column.title))]


def settle_instruments(columns: list[SourceColumn], cells: CellsOf, study: Study) -> None:
    _settle_leak_test(columns)
    _settle_range(columns, cells)
    _settle_units(columns)
    if not any(column.role == "device" and names_models(column) for column in columns):
        for column in further_models(columns)[:1]:
            if column.title.casefold().startswith("valve"):
                column.role = "device"
    devices = [column for column in columns if column.role == "device"]

    def merit(column: SourceColumn) -> tuple[bool, bool, bool, bool]:
        texts = cells(column.index)
        is_known = any(text in study.devices for text in texts)
        return column.chosen, is_known, bool(texts and _MODEL.search(column.title)), names_models(column)

    _keep_only(max(devices, key=merit, default=None), devices)
    for column in further_models(columns) if first_with_role(columns, "device") else ():
        column.guesses.append(f"the model under {quoted(column.title)} is added in series to the tag's device")
    for column in columns:
        if column.role == "fail_action" and first_with_role(columns, "action"):
            column.role = ""
            column.obstacle = "another column gives the action"


def _settle_leak_test(columns: list[SourceColumn]) -> None:
    """As in a study's own table, it is an extended test only with both its interval and its coverage."""
    halves = [column for column in columns if column.role.startswith("extended_test")]
    if len(halves) == 1 and not halves[0].chosen and "leak" in halves[0].title.casefold():
        halves[0].role = ""


def _keep_only(best: SourceColumn | None, rivals: list[SourceColumn]) -> None:
    for column in rivals:
        if column is not best and not column.chosen:
            column.role = ""


def _settle_range(columns: list[SourceColumn], cells: CellsOf) -> None:
    """Several columns that are all called Range, by --map or by one merged header, are its limits and its unit."""
    ranges = [column for column in columns if column.role == "range"]
    parts = [column for column in ranges if column.chosen]
    if not parts and ranges:
        parts = [column for column in ranges if column.title == ranges[0].title]
    if len(parts) > 1:
        limits = list(_LIMITS)
        for column in parts:
            texts = cells(column.index)
            if texts and not any(text.lstrip("-+−.")[:1].isdigit() for text in texts):
                column.role = "unit"
            elif limits:
                column.role = limits.pop(0)
        if len(limits) == 1:  # the whole range, and its unit
            _first(parts, "range_min").role = "range"
    for role in _LIMITS:  # what the transmitter is set to says more than what it could measure
        rivals = [column for column in columns if column.role == role]
        calibrated = [column for column in rivals if "cal" in column.title.casefold()]
        if calibrated:
            _keep_only(calibrated[0], rivals)


def _first(columns: list[SourceColumn], role: str) -> SourceColumn:
    return next(column for column in columns if column.role == role)


def _settle_units(columns: list[SourceColumn]) -> None:
    """A lone "Unit" is one of measure only after a range or a trip point. Elsewhere it is that of the plant."""
    role_on_left = ""
    for column in columns:
        is_plain = letters_and_digits(column.title) == "unit"
        if column.role == "unit" and is_plain and not column.chosen and role_on_left not in _MEASURED:
            column.role = ""
        elif column.role == "unit":
            is_of_trip = role_on_left == "trip_point" or re.search(r"(?i)trip|set", column.title)
            column.category = "trip_point" if is_of_trip else "range"
        role_on_left = column.role


def total_role(header: str) -> str:
    """The role of a header such as MTTFd, which gives failure data in one number. Blank for any other."""
    words = letters_and_digits(re.split(r"[(\[]", header)[0])
    return next((role for role, pattern in _TOTALS.items() if re.fullmatch(pattern, words)), "")


def _settle_total(columns: list[SourceColumn]) -> None:
    """Only where the table has no other failure data, and nothing that would take a share off it again."""
    totals = [column for column in columns if total_role(column.title) and not column.chosen]
    has_other_data = any(column.role.startswith(("lambda", "mttf", "certified", "dangerous")) for column in columns)
    has_figure = any(re.search("PFD|PFH", column.title) for column in columns)  # it may be the less favourable
    if len(totals) == 1 and not (has_other_data or has_figure):
        totals[0].role = total_role(totals[0].title)
        totals[0].guesses.append(f"every failure behind {quoted(totals[0].title)} is taken as dangerous")
    for column in columns if first_with_role(columns, *_TOTALS) else ():
        if letters_and_digits(column.title) == "dc" and not (column.role or column.chosen):
            column.role = "diagnostic_coverage"


def settle_devices(columns: list[SourceColumn], cells: CellsOf) -> None:
    _settle_leak_test(columns)
    has_tags = any(role_of("instruments", column.title) == "tag" for column in columns)
    has_split_rates = first_with_role(columns, "lambda_du") and first_with_role(columns, "lambda_dd", "lambda_su")
    for column in columns:
        if column.chosen:
            continue
        is_sd = bool(column.labels) and letters_and_digits(column.labels[-1].partition("(")[0]) == "sd"
        if is_sd and has_split_rates and not column.role:  # on its own, SD may be a standard deviation
            column.role = "lambda_sd"
        is_of_tag = has_tags and column.role in MAINTENANCE  # two tags of one model may be tested differently
        is_other_unit = column.role == "unit" and not any(is_unit_of(Rate, text) for text in cells(column.index))
        if is_of_tag or is_other_unit:
            column.role = ""
    if not has_tags:
        _settle_total(columns)
    _settle_sets_of_rates(columns)
    names = [column for column in columns if column.role == "device"]

    def merit(column: SourceColumn) -> tuple[bool, int, bool, bool]:
        is_own_name = letters_and_digits(column.title) == "device"
        return column.chosen, len(set(cells(column.index))), is_own_name, bool(_MODEL.search(column.title))

    _keep_only(max([column for column in names if names_models(column)] or names, key=merit, default=None), names)
    description = first_with_role(columns, "description")
    if description and not names and not description.chosen and first_with_role(columns, "lambda_du"):
        description.role = "device"
        description.guesses.append(f"no column names the device, so {quoted(description.title)} does")


def _settle_sets_of_rates(columns: list[SourceColumn]) -> None:
    """A certificate may give rates for several uses, side by side. The first set may be the most favourable."""
    rates = [column for column in columns if column.role.startswith("lambda")]
    mapped = {column.role for column in rates if column.chosen}
    rates = [column for column in rates if column.chosen or column.role not in mapped]
    with_test = [column for column in rates if WITH_PARTIAL_TEST.search(column.title) and not column.chosen]
    others = [column for column in rates if column not in with_test]
    for column in with_test:
        if first_with_role(others, "lambda_du"):
            column.role = ""
            column.guesses.append(f"{quoted(column.title)} is kept as text, as it counts on a partial stroke test")
        else:
            option = f'--map "{column.title}={Device.label(column.role)}"'
            column.guesses.append(
                f"{quoted(column.title)} counts on a partial stroke test, so it is only used with {option}"
            )
            column.unfit_role, column.role = column.role, ""
    rates = [column for column in rates if column.role]
    if len({column.role for column in rates}) < len(rates):
        advice = f'Choose each rate, as in --map "{rates[0].title}={Device.label(rates[0].role)}"'
        rates[0].guesses.append(f"several columns give the same rate, so no rate is used. {advice}")
        for column in rates:
            column.unfit_role, column.role = column.role, ""
