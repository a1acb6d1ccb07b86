"""The role and the unit of one column, as far as its own header tells them."""

import re

from sil_docs.importing.columns import FACTORS, RATINGS, RESULTS, VALUES, SourceColumn, row_class
from sil_docs.importing.notation import YEARS_BETWEEN
from sil_docs.importing.vocabulary import (
    AFTER,
    BEFORE,
    CATEGORIES,
    DESCRIPTION,
    LIMIT,
    LOGARITHM,
    LONGEST_HEADER,
    NO_NAME,
    PER_TIME,
    UNIT_OF_TIME,
    role_of,
)
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.numbers import plain_signs
from sil_docs.reading.added_headers import design_column
from sil_docs.reading.header import column_for
from sil_docs.reading.synonyms import synonym_for
from sil_docs.reading.vocabulary import key

# Safeguards that are not there yet.
_PROPOSED = re.compile(r"(?i)suggest|propos|recommend|additional|\bnew")
# The words that only say when a rating applies, as in "Severity after safeguards".
_STAGE_WORDS = re.compile(r"(?i)\b(safeguards?|risk|mitigation|controls?|recommendations?|actions?|reduction)\b")
# A column with one of these words is about the layers, but is no layer and no credit: "Total IPL PFD", "IPL type".
_NO_CREDIT = re.compile(
    r"\b((sub)?total|overall|combined|cumulative|product|sum|all|required|target|sif|sis|sil|proposed|suggested"
    r"|recommended|new|number|no|count|type|ref|id|tag|comments?|remarks?|justification|source)\b|#",
    re.IGNORECASE,
)
# Under a group of layers or modifiers, these head a column that holds no probability.
_OTHER_FACT = re.compile(
    r"(?i)\b(freq(uency)?(?! modif)|(response|safety) time|interval|set ?point|status|notes?|basis)\b"
)
# The word for the value of a factor. Each group has the name of the role that it gives.
_VALUE_WORD = re.compile(
    r"""
    \b(?: (?P<pfd>pfd(?:avg|s)?) | (?P<probability>prob(?:ability)?) | (?P<credit>credits?) | (?P<ipl_rrf>rrf) )
    (?![a-z]) \.? (?:[ ]of\b)?
    """,
    re.IGNORECASE | re.VERBOSE,
)
_CALCULATED = re.compile(r"(?i)\b(total|overall|combined|required|target|achieved)\b.*\b(pfd(avg)?|rrf|sil)\b")
_WHOLE_CATEGORY = re.compile(rf"(?i)(?<![a-z])(?:{CATEGORIES.pattern})(?![a-z])")
_NUMBERING = re.compile(r"[#\d]+")  # as in "IPL #2"
_NAME_AT_END = re.compile(r"(?i) (?:name|desc)$")  # as in "IPL 1 name"
_HASH_AND_DIGIT = re.compile(r"#\s*\d")  # unlike a lone #, which counts something
_DIGIT = re.compile(r"\d")

_IN_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")  # round or square, with none inside
_SCALE = re.compile(rf"(?i)%|10\s*\^?-|\de-|million|\d\s*{UNIT_OF_TIME}")  # %, 10^-6, 1e-6, per million, per 1000 h
# "λDU FIT" or "λDU per hour"
_UNIT_OF_RATE = re.compile(rf"(?i)(?:\bFITs?|(?<!\d )(?<!\d)(?:\bper |/ ?){UNIT_OF_TIME})$")
_YEARS_BETWEEN = re.compile(r"(?i)\byears between|\b(?:1|once) in [xn] (?:years|yrs)")
_BARE_TIME = re.compile(rf"(?i){UNIT_OF_TIME}(\^?-1)?")  # years, yr^-1


def recognise(table: str, column: SourceColumn) -> None:
    """Sets the column's role, category and unit."""
    if not column.labels:
        return
    last = column.labels[-1]
    own = design_column(row_class(table), column.title) or column_for(row_class(table), column.title)
    group = _role_of_group(table, column)
    if table == "lopa" and (of_target := _category_of_target(column)):
        column.role = "tolerable_frequency"
        column.category = of_target
        column.unit = _unit(table, column.title)
        return
    if own.field:
        column.role = own.field
    elif group == "range" and LIMIT.fullmatch(last):
        column.role = _role(table, f"range {last}") or _role(table, last)
    elif group and DESCRIPTION.fullmatch(last):
        column.role = "initiating_event" if group == "frequency" else group
    elif table == "hazop" and CATEGORIES.fullmatch(last) and group in ("severity", "consequence", "rank"):
        column.role = "" if group == "rank" else "severity"
        column.category = last
    else:
        column.role = _role(table, column.title) or _role(table, last)
        is_of_group = group and column.index > 0 and table in ("hazop", "lopa", "instruments")
        if column.role == "id" and is_of_group:  # the number of a recommendation, not of the row
            column.role = ""
    if table == "lopa":
        _recognise_factor(column, group)
    elif table == "hazop":
        if column.role == "severity" and (category := CATEGORIES.search(last)):
            column.category = category[0]
        if column.role == "safeguards" and _PROPOSED.search(column.title):
            column.role = ""
    column.unit = own.unit or _unit(table, column.title)
    if table == "lopa" and column.unit.casefold() == "pfd":  # "IPLs (PFD)" names no unit
        column.unit = ""
    if table == "lopa" and _YEARS_BETWEEN.search(column.title):
        column.unit = YEARS_BETWEEN
    if table == "lopa" and key(column.title) == "target" and column.unit.startswith("/"):
        column.role = "tolerable_frequency"  # with no such unit, it may be a SIL or a PFD
    if not column.unit and (synonym := synonym_for(row_class(table), column.title)):
        column.unit = synonym.unit


def names_a_result(column: SourceColumn) -> bool:
    """Whether the header is that of something calculated, as "Required RRF", "Total PFD" and a second "RR" are."""
    for header in (column.title, *column.labels[-1:]):
        bare = CATEGORIES.sub("", header[:LONGEST_HEADER])
        if role_of("lopa", bare) in RESULTS or _role("hazop", header) == "rank":
            return True
    return bool(_CALCULATED.search(column.title))


def _category_of_target(column: SourceColumn) -> str:
    """The "Safety" of "TMEL Safety", if the rest of the header is a tolerable frequency."""
    for header in (column.title, column.labels[-1]):
        category = _WHOLE_CATEGORY.search(header)
        if category and _role("lopa", header.replace(category[0], "")) == "tolerable_frequency":
            return category[0]
    return ""


def _role_of_group(table: str, column: SourceColumn) -> str:
    """The role of the nearest heading above the column's own that has one."""
    for heading in reversed(column.labels[:-1]):
        if role := _role(table, heading):
            return role
    return ""


def _role(table: str, header: str) -> str:
    if role := role_of(table, header) or column_for(row_class(table), header).field:
        return role
    if added := design_column(row_class(table), header):
        return added.field or ""
    if table == "hazop" and len(header) <= LONGEST_HEADER:
        return _qualified_rating(header)
    return ""


def _qualified_rating(header: str) -> str:
    """The role of a header such as "Severity before safeguards", "Residual risk" or "Severity (people)"."""
    qualifiers = (BEFORE, AFTER, CATEGORIES)
    if not any(qualifier.search(header) for qualifier in qualifiers):
        return ""
    bare = header
    for words in (_STAGE_WORDS, *qualifiers):
        bare = words.sub("", bare)
    role = role_of("hazop", bare)
    if not role and not letters_and_digits(bare) and "risk" in header.casefold():
        return "rank"
    return role if role in RATINGS else ""


def _recognise_factor(column: SourceColumn, group: str) -> None:
    """`IPL 2 PFD`, `Probability of ignition`, or any heading under a group of layers or modifiers."""
    last = column.labels[-1][:LONGEST_HEADER]
    value_word = _VALUE_WORD.search(last)
    value_role = str(value_word.lastgroup) if value_word else ""
    name = _NUMBERING.sub("", last.replace(value_word[0], "") if value_word else last)
    name = _NAME_AT_END.sub("", name)
    factor_role = _factor_role(column, group, name)
    is_about_factors = bool(factor_role) or column.role in VALUES
    # "PFD" alone is that of a layer, but "RRF" alone is the result of the row.
    is_bare_value = value_role != "ipl_rrf" and not key(name)
    if column.role == "probability" and group in ("initiating_event", "frequency"):
        column.role = ""
    elif is_about_factors and _NO_CREDIT.search(_HASH_AND_DIGIT.sub("", column.title)):
        if group or column.role not in ("sif", "sil", "rrf", "tolerable_frequency"):
            column.role = ""
    elif value_role and (factor_role or is_bare_value):
        # Where the header names the factor, the column needs no other beside it to do so.
        is_named = key(name) not in NO_NAME and value_role in ("pfd", "probability")
        column.role = factor_role if is_named else value_role
        column.category = factor_role
    elif factor_role and column.role in ("", *FACTORS):
        column.role = "" if _OTHER_FACT.search(last) else factor_role
    elif column.role in VALUES:
        column.category = factor_role
    elif key(last) == "isipl":
        column.role = "is_ipl"


def _factor_role(column: SourceColumn, group: str, name: str) -> str:
    """Whether the column is about enabling conditions, modifiers or layers, if about any."""
    numbered_groups = [role_of("lopa", _DIGIT.sub("", heading)) for heading in column.labels[:-1]]
    for role in (group, role_of("lopa", name), *numbered_groups):
        if role in FACTORS:
            return role
    return ""


def _unit(table: str, title: str) -> str:
    """A bracket is a unit unless it is plainly a remark. A unit that cannot be read must fail, not be ignored."""
    text = plain_signs(title[:300])
    brackets = [inside.strip() for inside in _IN_BRACKETS.findall(text)]
    if table == "devices" and not brackets and (unit := _UNIT_OF_RATE.search(text)):
        return unit[0]
    if table != "lopa":
        return brackets[-1] if brackets else ""
    if LOGARITHM.search(text):
        return "log"
    for inside in brackets:
        if _SCALE.search(inside):
            return str(inside)
    if per_time := PER_TIME.search(text):
        return f"/{per_time[1]}"
    for inside in brackets:
        if len(inside) > 1 and _BARE_TIME.fullmatch(inside):  # a lone (a) or (h) marks a footnote
            return str(inside)
    return "%" if "%" in text else ""
