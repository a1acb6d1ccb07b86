"""The type and the default of a field, in a user's words."""

from collections.abc import Mapping
from datetime import date
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from sil_docs.manual.markup import code_list, link_to_heading
from sil_docs.model import fields, quantities, sif_row
from sil_docs.model.criteria import BetaMultipliers
from sil_docs.model.entry import Entry
from sil_docs.model.equipment import Chain, Device, Instrument, Maintenance
from sil_docs.model.lopa import LopaRow
from sil_docs.model.sif import GroupParameters, Routes, Vote
from sil_docs.model.sil import Sil

Headings = Mapping[type[Entry], str]  # the heading under which the page lists the keys of each class

# Types that have a notation of their own.
_WORDS_FOR_ALIAS = (
    (fields.Id, "name"),
    (fields.Names, "list of names"),
    (fields.FormerNames, "list of names"),
    (fields.Lines, "text, one item on each line"),
    (fields.TextWithUnit, "text with its unit"),
    (fields.Severities, "one class, or `category: class` items"),
    (fields.Factors, "list of `name` or `name: probability` items"),
    (Chain, "list of devices, such as `valve; 2 x solenoid`"),
    (sif_row.Pairs, "list of `name: value` items"),
    (sif_row.CommonCauses, "[common causes in one cell](reuse.md#common-causes-and-other-outputs)"),
    (BetaMultipliers, "`PDS 2021`, or a number for each vote"),
)
_WORDS_FOR_CLASS: Mapping[type, str] = {
    bool: "`yes` or `no`",
    int: "whole number",
    date: "date",
    Sil: "SIL",
    Vote: "vote",
    quantities.Quantity: "number",
    quantities.Amount: "amount",
    quantities.Probability: "probability",
    quantities.Duration: "duration",
    quantities.Rate: "rate",
    quantities.Frequency: "frequency",
}

# The model leaves these blank, since another level may set them. This is what the calculation takes if none does.
_TAKEN_AS: Mapping[tuple[type[Entry], str], str] = {
    (Maintenance, "proof_test_coverage"): "100%",
    (Maintenance, "first_test"): "one interval",
    (Maintenance, "mrt"): "the MTTR",
    (Maintenance, "on_detected_fault"): "`alarm`",
    (GroupParameters, "beta_d"): "the beta",
    (GroupParameters, "bypass_time"): "0 h",
    (Routes, "all"): "`IEC 61511`",
    (Device, "lambda_dd"): "0",
    (Device, "lambda_sd"): "0",
    (Device, "lambda_su"): "0",
    (Device, "dangerous_fraction"): "100% of a total rate",
    (Device, "diagnostic_coverage"): "0% of a total rate",
    (Device, "hft"): "0",
    (Instrument, "delay"): "0 s",
    (LopaRow, "count"): "1",
}


def entries_in(annotation: Any) -> list[type[Entry]]:
    """The classes with keys of their own that a field may hold."""
    if isinstance(annotation, type) and issubclass(annotation, Entry):
        return [annotation]
    entries = []
    for part in get_args(annotation):
        entries += entries_in(part)
    return entries


def value_words(annotation: Any, headings: Headings) -> str:
    """What may be written for a field of this type, such as "list → duration"."""
    form = get_origin(annotation)
    parts = get_args(annotation)
    if form is Annotated:
        return _annotated_words(annotation, headings)
    if form is Literal:
        return f"one of {code_list(parts)}"
    if form in (Union, UnionType):
        return ", or ".join(value_words(part, headings) for part in parts if part is not NoneType)
    if form is tuple:
        return f"list → {value_words(parts[0], headings)}"
    if form is Mapping:
        return f"your names → {value_words(parts[1], headings)}"
    if annotation in headings:
        return f"keys of {link_to_heading(headings[annotation])}"
    return _WORDS_FOR_CLASS.get(annotation, "text")


def _annotated_words(annotation: Any, headings: Headings) -> str:
    plain_type, *marks = get_args(annotation)
    if sif_row.IN_ONE_CELL in marks:
        return "[structure in one cell](reuse.md#a-structure-in-one-cell)"
    for alias, words in _WORDS_FOR_ALIAS:
        conversion = get_args(alias)[1]
        if conversion in marks:
            return words
    is_one_text = any(isinstance(mark, fields.FromText) for mark in marks)
    if is_one_text and get_origin(plain_type) is tuple:
        return "list in one cell"
    words = value_words(plain_type, headings)
    if fields.ABOVE_ZERO in marks:
        return f"{words} above 0"
    return words


def default_words(entry_class: type[Entry], name: str) -> str:
    """Empty where leaving the field out means only that it is not given."""
    for (owner, own_name), words in _TAKEN_AS.items():
        if issubclass(entry_class, owner) and name == own_name:
            return words
    field = entry_class.model_fields[name]
    if field.is_required() or field.default_factory:
        return ""
    default = field.default
    if isinstance(default, bool):
        return "`yes`" if default else "`no`"
    if default in (None, "", ()):
        return ""
    return f"`{default}`"
