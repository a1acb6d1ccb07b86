"""The names and the values in the cells of a LOPA's factors, as `name: value` items."""

import re
from collections.abc import Iterator

from sil_docs.importing.cells import factor, is_nothing, item_name, items, number, without_blanks
from sil_docs.importing.columns import VALUES, SourceColumn
from sil_docs.importing.draft import DraftRow
from sil_docs.model.fields import split_list
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.quantities import Probability, Quantity

# 0.1, 1e-2, 10^-2, 1 x 10^-2, 1 in 10, 1/10 or 10%
NUMBER = r"[\d.,]+(?:\s*(?:[eE][-+−]?\d+|\^-\d|⁻[¹²³⁴]|[x×]\s*10\S+|in[ ]\d+|/\d+|%))?"
_NAME_WITH_VALUE = re.compile(
    rf"""
    (?P<name>.+?) \s*
    (?:
        [(\[] \s* (?:(?:PFD|P)\s*[=:]?\s*)? (?P<in_brackets>{NUMBER}) \s* [)\]]  # LAH-1 (0.1), LAH-1 [PFD=0.1]
      | (?: ,?\s*\bPFD\s*[=:]? | = ) \s* (?P<after_sign>{NUMBER})  # LAH-1, PFD 0.1 and LAH-1 = 0.1
      | : \s* (?P<after_colon>[\d.,][^:]*)  # LAH-1: 0.1
      | [(\[] RRF \s*[=:]?\s* (?P<rrf>[1-9]\d*) [)\]]  # LAH-1 (RRF 10)
    )
    """,
    re.VERBOSE,
)
_WORD_WITH_PFD = re.compile(r"(?P<name>[^\W\d][\w-]*) (?P<pfd>0\.0?0?1)")  # PRV 0.01, but not "Vent set at 0.1"
_BETWEEN_VALUED_NAMES = re.compile(r"(?<=[\d¹²³]\)) ?[,+] (?=[^()]+\([^()]+\))")  # in "Alarm (0.1), PSV (0.01)"
_MOST_CREDITS = 4
_LONGEST_ITEM = 999  # characters; a longer one is not searched for a value


def paired(row: DraftRow, names: SourceColumn, name_text: str, values: SourceColumn, value_text: str) -> Iterator[str]:
    """Each name with the value in the same place of the other cell. One value may hold for all the names together."""
    is_list = "\n" in value_text or ". " in value_text
    numbers = items(value_text) if is_list else [value_text]
    labels = [] if is_nothing(name_text) else items(name_text)
    if ";" in value_text and not is_list:  # "Alarm; PSV" beside "0.1; 0.01"
        numbers = list(split_list(value_text))
        labels = [name for label in labels for name in split_list(label)]
    if labels and len(numbers) == 1:
        labels = [", ".join(labels)]
    if labels and len(labels) != len(numbers):
        raise BadValue(f"{len(labels)} names stand beside {len(numbers)} values", "")
    for index, text in enumerate(numbers):
        if is_nothing(text):
            if labels:
                row.keep(names.header, labels[index])
            continue
        written = _value(row, values, text)
        if name_text and is_nothing(name_text):  # "none" may only have the value 1
            if Probability.parse(written).exact != 1:
                raise BadValue(f"{quoted(text)} is claimed for {quoted(name_text)}", "")
            continue
        label = labels[index] if labels else _numbered(names.header, index, len(numbers))
        yield f"{item_name(label)}: {written}"


def _numbered(heading: str, index: int, count: int) -> str:
    """The name of a value that has none of its own."""
    return heading if count == 1 else f"{heading} {index + 1}"


def with_own_values(row: DraftRow, column: SourceColumn, cell_text: str) -> Iterator[str]:
    """A cell that holds its own values: `0.1`, `LAH-1: 0.1`, `LAH-1 (0.1)`, or a name with the value below it."""
    heading = column.header
    if column.labels and column.title == column.header and column.role not in VALUES:
        heading = column.labels[-1]
    lines = items(cell_text)
    if len(lines) == 2 and re.fullmatch(NUMBER, lines[1]) and not re.fullmatch(NUMBER, lines[0]):
        lines = [f"{item_name(lines[0])}: {lines[1]}"]
    texts: list[str] = []
    for line in lines:
        texts += without_blanks(_names_in(line))
    for index, text in enumerate(texts):
        match = _NAME_WITH_VALUE.fullmatch(text) if len(text) <= _LONGEST_ITEM else None
        is_named = match is not None and column.role in ("pfd", "probability") and text.lstrip("✅✓ ")[0].isalpha()
        if re.fullmatch(NUMBER, text) or (column.role in VALUES and not is_named):
            value = cell_text if text == cell_text else text  # only the cell itself knows if it is a stored number
            yield f"{_numbered(item_name(heading), index, len(texts))}: {_value(row, column, value)}"
        elif match:
            value = match["in_brackets"] or match["after_sign"] or match["after_colon"] or f"1 in {match['rrf']}"
            yield f"{item_name(match['name'])}: {_value(row, column, value)}"
        elif match := _WORD_WITH_PFD.fullmatch(text):
            yield f"{match['name']}: {_value(row, column, match['pfd'])}"
        else:
            yield item_name(text)  # the study's layers or criteria must give its value


def _names_in(line: str) -> list[str]:
    """Semicolons part them. So do commas, if each name has a value of its own."""
    parts = _BETWEEN_VALUED_NAMES.split(line) if len(line) <= _LONGEST_ITEM else []
    if len(parts) > 1 and ";" not in line and all(map(_NAME_WITH_VALUE.fullmatch, parts)):
        return parts
    return list(split_list(line))


def _value(row: DraftRow, column: SourceColumn, text: str) -> str:
    """A PFD, a probability, an RRF or a number of credits, as a probability. Raises BadValue."""
    if column.role == "credit":
        option = f'--map "{column.title}=credits" reads n as 10^-n, and "{column.title}=PFD" as it stands'
        raise BadValue(f"{quoted(text)} is a credit, not a PFD; {option}", "")
    if column.role not in ("credits", "ipl_rrf"):
        return factor(text, column.unit, row.mark)
    given = Quantity.parse(number(Quantity, text, "", row.mark)).exact
    if column.role == "ipl_rrf":
        if given < 1:
            raise BadValue(f"{quoted(text)} is below 1, so it is no RRF", "")
        return f"1 in {given}" if given.denominator == 1 else f"{float(1 / given):.15g}"
    if given.denominator != 1 or given > _MOST_CREDITS:
        raise BadValue(f"{quoted(text)} is not a whole number of credits up to {_MOST_CREDITS}", "")
    return f"{10.0 ** -int(given):g}"
