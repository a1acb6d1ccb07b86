"""A layer whose value is given twice, as a PFD and as an RRF or a credit. The less favourable of the two counts."""

import math
import re

from sil_docs.importing.cells import is_nothing, is_stored, items
from sil_docs.importing.columns import VALUES, SourceColumn, first_with_role
from sil_docs.model.entry import without_case
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.numbers import DecimalMark
from sil_docs.model.quantities import Quantity
from sil_docs.reading.vocabulary import key

_ROUNDING = 0.05  # an RRF of 33 agrees with a PFD of 0.03
_LOWEST_RRF = 10  # under "Credit", a smaller number counts orders of magnitude
_CREDIT = re.compile(r"(?i)(?:ipl )?credits? (?:taken|claimed|given)")
_DENIALS = ("no", "n", "none", "nil", "false")


def is_plain_rrf(column: SourceColumn) -> bool:
    """Whether its header is only "RRF", which may be a layer's or the row's, and no --map says which."""
    return column.role == "rrf" and key(column.title) == "rrf" and not column.chosen


def roles_of_values(columns: list[SourceColumn]) -> dict[int, str]:
    """By column, the kind of value that its header names. A plain "RRF" is a layer's if another result follows."""
    roles = {column.index: column.role for column in columns if column.role in VALUES}
    roles |= {column.index: "credit" for column in columns if not column.role and _CREDIT.fullmatch(column.title)}
    rrfs = [column for column in columns if is_plain_rrf(column)]
    if len(rrfs) > 1 or (rrfs and first_with_role(columns[rrfs[0].index + 1 :], "mitigated", "rrf")):
        roles |= {column.index: "ipl_rrf" for column in rrfs}
    return roles


def find_second_values(columns: list[SourceColumn], roles: dict[int, str]) -> None:
    """Marks each column of values that gives no credit itself, and stands beside one of another kind that does."""
    for index, role in roles.items():
        column = columns[index]
        if column.role not in ("", "rrf") or column.chosen:
            continue
        known = [other for other in columns if other.role not in ("", "is_ipl")]
        on_left = [other for other in known if other.index < index]
        on_right = [other for other in known if other.index > index]
        for other in (*on_left[-1:], *on_right[:1]):
            is_same_layer = re.findall(r"\d+", column.title) in ([], re.findall(r"\d+", other.title))
            if other.role in VALUES and other.role != role and is_same_layer and not other.second:
                other.second = (column, role)
                column.role = ""
                break


def less_favourable(value: str, role: str, second: str, second_role: str, mark: DecimalMark) -> tuple[str, str]:
    """The value that counts, written as the first is, and what is to be said if the two do not agree."""
    if is_nothing(value) or (is_nothing(second) and without_case(second) not in _DENIALS):
        return value, ""
    if "\n" in value or "\n" in second:
        return _line_by_line(value, role, second, second_role, mark)
    own = _as_probability(value, role, mark)
    other = _as_probability(second, second_role, mark)
    if own is None:
        return value, ""  # it is refused where it is read
    if other is None:
        return value, f"{quoted(value)} is used, and {quoted(second)} beside it is not understood"
    if math.isclose(own, other, rel_tol=_ROUNDING):
        return value, ""
    disagreement = f"{quoted(value)} and {quoted(second)} do not agree, so the less favourable counts"
    if own > other:
        return value, f"{disagreement}, a PFD of {own:.4g}"
    if role == "ipl_rrf":
        lower_credit = f"{1 / other:.5e}"  # as 333.333, it would be thousands beside decimal commas
    elif role == "credits":
        lower_credit = str(math.floor(-math.log10(other)))
    else:
        lower_credit = f"{other:.4g}"
    return lower_credit, f"{disagreement}, a PFD of {other:.4g}"


def _line_by_line(value: str, role: str, second: str, second_role: str, mark: DecimalMark) -> tuple[str, str]:
    values, seconds = items(value), items(second)
    if len(values) != len(seconds):
        return value, f"{quoted(value)} is used, and the lines of {quoted(second)} beside it do not match it"
    pairs = [less_favourable(own, role, other, second_role, mark) for own, other in zip(values, seconds, strict=True)]
    return "\n".join(text for text, _ in pairs), "; ".join(remark for _, remark in pairs if remark)


def _as_probability(text: str, role: str, mark: DecimalMark) -> float | None:
    """Under "Credit", 0.1 is a PFD, 2 is two orders of magnitude and 100 is an RRF."""
    if without_case(text) in _DENIALS:
        return 1
    try:
        number = Quantity.parse(str(text).removesuffix("%"), "", "point" if is_stored(text) else mark).value
    except BadValue:
        return None
    if text.endswith("%"):
        number /= 100
    if number < 0:
        return None
    if number == 0:
        return None if role in ("pfd", "probability") else 1
    if role == "ipl_rrf" or (role == "credit" and number >= _LOWEST_RRF):
        return min(1, 1 / number)
    if role == "credits" or (role == "credit" and number >= 1):
        return float(10**-number) or None
    return number if number <= 1 else None
