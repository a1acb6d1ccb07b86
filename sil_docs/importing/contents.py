"""Whether what a column holds fits the role that its header suggests. "Yes" is no safeguard, and "2.1" no action."""

import re
from collections.abc import Callable

from sil_docs.importing.cells import is_nothing, without_blanks
from sil_docs.importing.columns import NO, YES, SourceColumn, first_with_role
from sil_docs.importing.vocabulary import role_of
from sil_docs.model.display import listed
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.fields import library_spelling
from sil_docs.model.location import quoted
from sil_docs.model.study import Study
from sil_docs.reading.grid import column_letters

CellsOf = Callable[[int], list[str]]  # from the index of a column to the texts that are written in it

_IN_WORDS = ("deviation", "cause", "consequence", "effect", "safeguards", "recommendation", "initiating_event")
_ONLY_NUMBERS = re.compile(r"[\d\s.,;#()/&-]*\d[\d\s.,;#()/&-]*|[\d.,]+[eE][-+]?\d+")  # 2.1, "3, 4", (5) or 1e-2
_FRACTION = re.compile(r"(0?[.,]\d+|[\d.,]+ ?[eE]-\d+)( ?(/|per ) ?\w+)?")  # 0.1, 1e-2 or 0.1 /yr
_DATE = re.compile(r"\d{1,4}[-./]\d{1,2}[-./]\d{1,4}([ T][\d:]+)?")
_DATE_OF_A_WORKBOOK = re.compile(r"(?:19|20)\d\d-\d\d-\d\d")
_DEVICE_TYPE = re.compile(r"(?i)(type ?)?[ab]\b")
_TICKS = ("✓", "✔", "☑", "✅")
_CROSSES = ("✗", "✘", "✖", "❌")
_AS_EMOJI = "\N{VARIATION SELECTOR-16}"
_LONGEST_CLASS = 8  # words, as in "4 - Single fatality or permanent disability"


def is_yes(text: str) -> bool:
    return letters_and_digits(text) in YES or text.rstrip(_AS_EMOJI) in _TICKS


def starts_with_no(text: str) -> bool:
    """As "Nein" and "No - too small" do, and "No flow alarm" does not."""
    return letters_and_digits(re.split(r" [-–—] |[,;:(]", text)[0]) in NO


def is_yes_or_no(text: str) -> bool:
    return is_yes(text) or letters_and_digits(text) in NO or text.rstrip(_AS_EMOJI) in _CROSSES


def is_only_numbers(text: str) -> bool:
    return len(text) < 200 and bool(_ONLY_NUMBERS.fullmatch(text))


def says_something(text: str) -> bool:
    """Whether the text can be a cause, a safeguard or the like, as a tick or a number cannot."""
    return not (is_nothing(text) or is_yes_or_no(text) or is_only_numbers(text))


def check_contents(table: str, columns: list[SourceColumn], cells: CellsOf, study: Study) -> None:
    """Takes the role from each column that does not hold such things. What --map says is not questioned."""
    for column in columns:
        if column.chosen or not column.role:
            continue
        texts = without_blanks(cells(column.index))
        if column.role == "id" and (dates := list(filter(_DATE_OF_A_WORKBOOK.fullmatch, texts))):
            column.guesses.append(f"the id {quoted(dates[0])} is a date. Excel makes one from an id such as 1-2")
        held = _misfit(table, column.role, texts, study) if texts else ""
        if not held:
            continue
        column.unfit_role = column.role
        column.role = ""
        examples = listed([quoted(text) for text in list(dict.fromkeys(texts))[:3]])
        guess = f"the column {quoted(column.title)} holds {held} ({examples}), so it is kept as text"
        if heir := _heir(table, column, columns, cells):
            heir.role = column.unfit_role
            name = quoted(heir.title) if heir.title not in ("", column.title) else column_letters(heir.index)
            guess += f"; column {name} is read in its place ({quoted(cells(heir.index)[0])})"
        if (table, column.unfit_role) != ("lopa", "safeguards"):  # there it is text in any case
            column.guesses.append(guess)


def _misfit(table: str, role: str, texts: list[str], study: Study) -> str:
    """What the texts are, if they are not what the role needs."""
    are_answers = all(map(is_yes_or_no, texts))
    if role in (*_IN_WORDS, "sif", "owner") and are_answers and any(map(is_yes, texts)):
        return "yes and no"
    if role in (*_IN_WORDS, "unit") and all(map(is_only_numbers, texts)):
        return "only numbers"
    if role == "sif" and all(map(_FRACTION.fullmatch, texts)):
        return "probabilities"
    if role == "owner" and all(map(_DATE.fullmatch, texts)):
        return "dates"
    if role == "severity" and all(len(text.split()) > _LONGEST_CLASS for text in texts):
        return "sentences, not classes"
    if role == "likelihood" and _are_frequencies(texts, study):
        return "frequencies, not classes"
    if (table, role) == ("devices", "type") and not any(map(_DEVICE_TYPE.match, texts)):
        return "neither type A nor type B"
    return ""


def _are_frequencies(texts: list[str], study: Study) -> bool:
    matrix = study.criteria.risk_matrix
    if matrix and any(library_spelling(matrix.likelihoods, text) for text in texts if _FRACTION.fullmatch(text)):
        return False  # the company's classes are named by their frequencies
    are_numbers = all(_FRACTION.fullmatch(text) or is_only_numbers(text) for text in texts)
    return are_numbers and any(map(_FRACTION.fullmatch, texts))


def _heir(table: str, unfit: SourceColumn, columns: list[SourceColumn], cells: CellsOf) -> SourceColumn | None:
    """The column that holds what the header promised: the one beside a column of numbers, or that of the layers."""
    if unfit.unfit_role not in _IN_WORDS:
        return None
    candidates = [column for column in columns[unfit.index + 1 :][:1] if column.title in ("", unfit.title)]
    if (table, unfit.unfit_role) == ("hazop", "safeguards") and not first_with_role(columns, "safeguards"):
        candidates += [column for column in columns if not column.role and role_of("lopa", column.title) == "ipls"]
    for column in candidates:
        if not column.chosen and any(map(says_something, cells(column.index))):
            return column
    return None
