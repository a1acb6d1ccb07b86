"""The headers of the columns that are new since release 0.2.0, and those that come close to them."""

import re
from difflib import get_close_matches

from sil_docs.model.design_columns import DESIGN_COLUMNS
from sil_docs.model.entry import Row, letters_and_digits
from sil_docs.model.equipment import Maintenance
from sil_docs.reading.header import HeaderColumn, added_column_for
from sil_docs.reading.synonyms import column_in_vocabulary
from sil_docs.reading.vocabulary import LONGEST_HEADER, before_brackets

# A header that starts with one of these words probably means that field.
_WORDS = {
    "formerly": ("former", "oldtag", "previoustag"),
    "installed": ("installdate", "installationdate", "dateinstalled", "installedon", "installeddate"),
    "removed": ("removaldate", "dateremoved", "removedon", "removeddate"),
    "void": ("void",),
}
# Each pattern is for the letters and digits of a header, without what stands in brackets.
_DEEPER_TEST = "(extended|(seat)?leak(age)?|tso|tightshutoff)(proof)?(test)?"
_HOW_OFTEN = r"(interval|period|freq|cycle|every)\w*"
_NEARLY = {
    "extended_test_interval": f"{_DEEPER_TEST}{_HOW_OFTEN}",
    "extended_test_coverage": rf"{_DEEPER_TEST}(coverage|effectiveness)\w*",
    "replacement_interval": f"(replace(ment|d)?|renewal|overhaul|refurbishment|rebuild){_HOW_OFTEN}",
    "fixed_pfd": r"\w*(fixed|constant)(failure|demand)?(pfd|pdf|prob)\w*|pfd(avg)?(fixed|constant)\w*",
    "common_causes": r"sharedcauses?|commoncauses\w*|(commoncause|ccf)(groups?|tags)",
    "also_acts": r"alsoact\w*|(uncredited|noncredited|secondary)outputs?",
}


def added_column(kind: type[Row], header: str) -> HeaderColumn | None:
    """The added column that has this header, or a sure synonym of it."""
    column = added_column_for(kind, header) or column_in_vocabulary(kind, header)
    return column if column and column.field in kind.added_columns().values() else None


def design_column(kind: type[Row], header: str) -> HeaderColumn | None:
    """The same, for the columns of a design only."""
    column = added_column(kind, header)
    return column if column and column.field in DESIGN_COLUMNS else None


def meant_by(header: str, kind: type[Row]) -> str | None:
    """The field that says when something came or went, if the header is nearly its name."""
    name = letters_and_digits(header)
    for field, words in _WORDS.items():
        is_near = name.startswith(words) or get_close_matches(name, [field], n=1, cutoff=0.85)
        if is_near and field in kind.added_columns().values():
            return field
    return None


def design_field_near(kind: type[Row], header: str) -> str | None:
    """The field of a design that the header names, or nearly names. A fixed PFD is one in the wrong table too."""
    if not issubclass(kind, Maintenance):
        return None
    fields = [field for field in _NEARLY if field in kind.model_fields or field == "fixed_pfd"]
    name = letters_and_digits(before_brackets(header[:LONGEST_HEADER]))
    if name != "importedalsoacts":
        name = name.removeprefix("imported")  # what an import could not read
    for field in fields:
        if re.fullmatch(_NEARLY[field], name):
            return field
    spellings = {letters_and_digits(field): field for field in fields}
    close = get_close_matches(name, spellings, n=1, cutoff=0.85)
    is_srs_field = "common_cause" in kind.model_fields and name == "commoncause"
    return spellings[close[0]] if close and not is_srs_field else None
