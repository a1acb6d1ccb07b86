"""What the header of a column that is not used may have meant."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches

from sil_docs.model.entry import Row, letters_and_digits, without_case
from sil_docs.model.equipment import Maintenance
from sil_docs.model.numbers import plain_signs
from sil_docs.model.quantities import Duration, is_unit_of
from sil_docs.model.sif import Defaults
from sil_docs.reading.header import BRACKETED, HeaderColumn, fields_by_header, quantity_of
from sil_docs.reading.study_format import table_of
from sil_docs.reading.vocabulary import CREDIT_LISTS, LONGEST_HEADER, before_brackets, probable_field


def suspicion_of(kind: type[Row], header: str, columns: Sequence[HeaderColumn]) -> str:
    """A sentence for the finding, or nothing where the header suggests no field."""
    used = {column.field for column in columns}
    absent = {name: field for name, field in fields_by_header(kind).items() if field not in used}
    name = before_brackets(plain_signs(header[:LONGEST_HEADER]))
    field = None if without_case(name).endswith("description") else probable_field(table_of(kind), header)
    if field and field not in used:
        return f"Did you mean '{kind.label(field)}'?"
    if field in (*CREDIT_LISTS, "cause_tags", "tags"):
        return f"Do its items belong in '{kind.label(field)}'?"
    if similar := _similar_field(kind, name, absent):
        return f"Did you mean '{kind.label(similar)}'?"
    if issubclass(kind, Maintenance) and letters_and_digits(name) in ("deviationalarmcoverage", "triponfaults"):
        return "It is written inside a vote, as in `2oo3 (PT-1, PT-2, PT-3, trip_on_faults: 2)`."
    if _belongs_to_a_sif(kind, name):
        return "It is set on a SIF, or under `defaults` in study.yaml."
    if _is_a_time(header) and "proof_test_interval" in absent.values():
        return "Did you mean 'Proof test interval'?"
    return ""


def _similar_field(kind: type[Row], name: str, absent: Mapping[str, str]) -> str | None:
    """By a slip of the keys, or by a word less or more, as in "Test interval"."""
    if close := get_close_matches(letters_and_digits(name), absent, n=1, cutoff=0.85):
        return absent[close[0]]
    words = without_case(name)
    for field in absent.values():
        label = without_case(kind.label(field))
        if quantity_of(kind, field) and (label.endswith(f" {words}") or words.startswith(f"{label} ")):
            return field
    return None


def _belongs_to_a_sif(kind: type[Row], name: str) -> bool:
    """Such as beta, in a table that has the other parameters."""
    if not issubclass(kind, Maintenance):
        return False
    elsewhere = set(Defaults.keys()) - set(kind.keys())
    return any(letters_and_digits(name) == letters_and_digits(key) for key in elsewhere)


def _is_a_time(header: str) -> bool:
    """Such as `TI` or `Period (months)`."""
    if letters_and_digits(header) in ("ti", "pti"):
        return True
    bracketed = BRACKETED.fullmatch(plain_signs(header[:LONGEST_HEADER]))
    return bracketed is not None and is_unit_of(Duration, bracketed["unit"].strip())
