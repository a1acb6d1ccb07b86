"""The number in a cell of a form, which may stand in a sentence, a sum or a formula."""

import re

from sil_docs.importing.vocabulary import PER_TIME, UNIT_OF_TIME
from sil_docs.model.numbers import plain_signs

_POWER = r"10 ?(?:\^ ?\(?[-+]?\d+\)?|[-⁻][\d⁰¹²³⁴-⁹]+)"
_NUMBER = rf"(?:{_POWER}|1 ?(?:in|/) ?\d[\d,.]*|[.,]?\d[\d.,]*(?: ?e ?[-+]?\d+| ?[x×*·] ?{_POWER})?)"
_UNIT = rf"(?: ?%| ?(?:events? ?)?(?:/|per) ?{UNIT_OF_TIME}| {UNIT_OF_TIME}(?:\^?-1)?)"
_VALUE = re.compile(
    rf"""(?:PFD\w*:?[ ]?)? (?:[<≤]=?[ ]?)?
    (?P<number>(?-x:{_NUMBER})(?-x:{_UNIT})?)
    (?:[ ]PFD)?
    (?P<remark>[ ]?\([^()]*\) | [ ]for[ ]\D*)? \.?
    """,
    re.IGNORECASE | re.VERBOSE,
)
_MULTIPLIES = re.compile(r"(?i)\W*(?:for )?(?:per|each|every|x)\b|\W*[/×*\d]")  # a remark such as "(per pump)"
_NAMES_A_TIME = re.compile(r"(?i)\b(?:h|hrs?|(?:hour|day|week|month)(?:s|ly)?|daily|years)\b")
_UNIT_IN_BRACKETS = re.compile(rf"(?i)\((?:per |1? ?/ ?)({UNIT_OF_TIME})\)")
# "Alarm (0.1)", "Alarm (PFD = 0.1)", "Alarm, PFD 0.1" or "Alarm: 0.1"
_NAMED_VALUE = re.compile(r"(?i)(?P<name>.+?)(?: ?\((?P<inside>[^()]+)\)|(?:[ ,–-]+PFD\w* ?[=:]?|:| =) ?(?P<after>.+))")
_LATEX = {r"\times": "x", r"\cdot": "x", r"\,": " ", "$": "", "{": "", "}": ""}
_LATEX_FONT = re.compile(r"\\(?:text|math)\w*")
_SCALE = re.compile(r"(?i)%|\blog|10 ?\^|\de-|million|(?:per|/) ?\d")
_ONLY_UNIT = re.compile(rf"(?i)(?:1(?= ?/))?(?P<unit>{_UNIT})")
_FLAT_POWER = re.compile(r"^10-(?=[1-9](?![\d.,]))")  # 10-2, whose exponent was raised before it was copied
_LONGEST_VALUE = 300


def value_in(text: str) -> str:
    """The number that the cell gives, with its unit. It is blank if the cell is not plainly one number."""
    if len(text) > _LONGEST_VALUE or "\n" in text:
        return ""
    bare = text
    if "$" in bare:
        bare = _LATEX_FONT.sub("", bare)
        for command, sign in _LATEX.items():
            bare = bare.replace(command, sign)
    bare = _UNIT_IN_BRACKETS.sub(r"/\1", " ".join(plain_signs(bare).split()))
    for candidate in (bare, bare.rpartition("= ")[2], bare.removeprefix("PFD=")):
        is_result_of_sum = candidate != bare and not re.search(r"[^\W\d]{6}", bare.removesuffix(candidate))
        match = _VALUE.fullmatch(candidate)
        if match and (candidate == bare or is_result_of_sum) and not _changes_number(match):
            number = _FLAT_POWER.sub("10^-", match["number"])
            return text if number == text else number  # the cell itself knows if it is a stored number
    return ""


def _changes_number(match: re.Match[str]) -> bool:
    """Whether the remark after a number may say that it is for one pump of several, or for an hour."""
    remark = match["remark"] or ""
    has_unit = is_per_time(match["number"])
    if has_unit and re.search(r"(?i)\b(?:in|every) \d+ years", remark):  # it only says the same in other words
        return False
    return bool(_MULTIPLIES.match(remark) or (not has_unit and _NAMES_A_TIME.search(remark)))


def named_value(text: str) -> tuple[str, str]:
    """The name and the number of a text that holds both, or else the text and a blank."""
    match = _NAMED_VALUE.fullmatch(text) if len(text) <= _LONGEST_VALUE else None
    value = value_in(match["inside"] or match["after"]) if match else ""
    return (match["name"], value) if match and value else (text, "")


def with_unit(value: str, beside: str, *headings: str) -> str:
    """The value with the unit beside it or over it. A heading that may scale it is added, so that it is refused."""
    if not value[-1:].isdigit():
        return value
    if unit := _ONLY_UNIT.fullmatch(beside) or _ONLY_UNIT.fullmatch(f" {beside}"):
        return f"{value} {unit['unit'].strip()}"
    for heading in headings:
        per_time = PER_TIME.search(heading)
        if _SCALE.search(heading) or (not per_time and _NAMES_A_TIME.search(heading)):
            return f"{value} ({heading})"
        if per_time and not per_time[1].casefold().startswith(("y", "a")):
            return f"{value} /{per_time[1]}"
    return value


def is_per_time(value: str) -> bool:
    return bool(PER_TIME.search(value))
