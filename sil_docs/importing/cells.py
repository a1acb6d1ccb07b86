"""Lists and numbers in a cell, as worksheets write them and as a study does."""

import re
from collections.abc import Iterable

from sil_docs.model.entry import RawText, without_case
from sil_docs.model.fields import dot_doubt
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.numbers import AmbiguousMarkError, DecimalMark
from sil_docs.model.quantities import Duration, Probability, Quantity, Rate

_NOTHING = {
    "",
    "n/a",
    "n.a",
    "na",
    "none",
    "nil",
    "no",
    "not applicable",
    "none identified",
    "none shown",
    "none required",
    "not required",
    "no action",
    "no action required",
    "no further action",
    "no recommendation",
    "no recommendations",
    "no safeguard",
    "no safeguards",
    "keine",
    "ninguna",
    "aucune",
}
# What starts an item of a list. A number such as 0.1 or 2.5 bar is no marker.
_MARKER = re.compile(
    r"""
    \s*
    (?:
        \(? (?: \d{1,3}(?:\.\d{1,3})* | [a-z] ) (?: \)\s* | \.\s+ )  # "1. ", "1.2. ", "a)" or "(1)"
      | \d{1,2}\. (?=[^\W\deE])  # "1.Alarm", but not 1.e-3
      | [•·▪●◦]\s*
      | [-–*]\s+
    )
    """,
    re.VERBOSE,
)
# A number such as 1.000, whose dot may mark decimals or thousands.
_DOT_IN_DOUBT = re.compile(r"(?<![\d.])[1-9]\d{0,2}\.\d{3}(?![\deE])")
_NEGATIVE_NUMBER = re.compile(r"[-–] \d+ ?(?:°|deg|C\b|F\b|m?bar)")  # "- 10 °C" is no item of a list
_LIST_SIGNS = str.maketrans({":": " -", "：": " -", ";": ",", "；": ","})


def joined(separator: str, *texts: str) -> str:
    """The texts that are not empty, with the separator between them."""
    return separator.join(text for text in texts if text)


def is_stored(cell: str) -> bool:
    """Whether the cell is a workbook's own number, whose decimal mark is never in doubt."""
    return isinstance(cell, RawText) and cell.stored


def is_nothing(text: str) -> bool:
    """Whether the text only says that there is nothing, as "n/a" and "-" do."""
    return without_case(text).strip("-–—./ ❌") in _NOTHING


def without_blanks(texts: Iterable[str]) -> list[str]:
    """The texts, less those such as "n/a" and "-"."""
    return [text for text in texts if not is_nothing(text)]


def items(text: str) -> list[str]:
    """One item per line; but in a numbered or bulleted list, a line without a marker goes on from the last."""
    if "\n" not in text and text.startswith(("1. ", "1) ")):
        text = _on_separate_lines(text)
    lines = [line for line in text.split("\n") if line.strip()]
    is_list = bool(lines and _MARKER.match(lines[0]))
    entries: list[str] = []
    for line in lines:
        if marker := _MARKER.match(line):
            entries.append(line[marker.end() :].strip())
        elif is_list:
            entries[-1] += f" {line.strip()}"
        else:
            entries.append(line.strip())
    return entries


def _on_separate_lines(text: str) -> str:
    """Breaks a list such as "1. Alarm 2. Relief valve" before each number."""
    sign = text[1]
    for position in range(2, 100):
        before, marker, after = text.rpartition(f" {position}{sign} ")
        if not marker:
            break
        text = f"{before}\n{marker.lstrip()}{after}"
    return text


def unnumbered(text: str) -> str:
    """A lone item without its number, which changes whenever a row is inserted above it."""
    if _NEGATIVE_NUMBER.match(text):
        return text
    marker = _MARKER.match(text)
    return text[marker.end() :] if marker and len(items(text)) == 1 else text


def item_name(text: str) -> str:
    """A name that the study's `name: value; name: value` cannot split."""
    return " ".join(text.translate(_LIST_SIGNS).split())


def number(kind: type[Quantity], text: str, unit: str, mark: DecimalMark) -> str:
    """The value with its unit, written so that it means the same under either decimal mark. Raises BadValue."""
    try:
        value = kind.parse(str(text), unit, "point" if is_stored(text) else mark)
    except AmbiguousMarkError as error:
        raise BadValue(f"{error}; --decimal-mark settles it", error.hint) from None
    if mark is None and not is_stored(text) and dot_doubt(value, text, unit, "hours"):
        raise BadValue(f"the dot in {quoted(text)} may mark decimals or thousands; --decimal-mark settles it", "")
    if "," not in value.text and not _DOT_IN_DOUBT.search(value.text) and _reads_back(value):
        return " ".join(value.text.split())
    digits = f"{value.value:.15g}"
    if _DOT_IN_DOUBT.fullmatch(digits):
        digits += "0"  # four decimals cannot be thousands
    return digits + {Duration: " h", Rate: " /h"}.get(kind, "")


def _reads_back(value: Quantity) -> bool:
    """Whether its text alone gives the same value. A 3 under the header "TMEL (1e-6)" does not."""
    try:
        return type(value).parse(value.text).exact == value.exact
    except BadValue:
        return False


def factor(text: str, unit: str, mark: DecimalMark) -> str:
    """A PFD or a probability. Sheets write 0 for "no credit", and multiplying by it would remove the hazard."""
    written = number(Probability, text, "" if unit.startswith("/") else unit, mark)
    if Probability.parse(written).exact == 0:
        raise BadValue(f"{quoted(text)} would remove the hazard altogether", "")
    return written
