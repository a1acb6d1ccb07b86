"""Which column of a LOPA is the frequency of the initiating event. One that includes any credit must not be."""

import re
from itertools import pairwise

from sil_docs.importing.cells import without_blanks
from sil_docs.importing.columns import FACTORS, VALUES, SourceColumn, first_with_role
from sil_docs.importing.contents import CellsOf, is_only_numbers, is_yes_or_no
from sil_docs.importing.notation import YEARS_BETWEEN
from sil_docs.importing.vocabulary import AFTER
from sil_docs.model.location import quoted
from sil_docs.reading.vocabulary import key

# As keys, the headers that do not say whose frequency it is.
_OF_ANYTHING = ("frequency", "freq", "f")
# As a key, a header that is the event's frequency if it stands before the layers, as "Init. freq" and "Likelihood".
_OF_THE_EVENT = re.compile(
    r"(?:ie|init|initial|initiating|initiator|cause|event|base|estimated|annual)*(?:freq|frequency|likelihood)"
    r"(?:of(?:the)?(?:ie|initiating|cause|event|occurrence)+)?"
)
_BELOW_ONE = re.compile(r"(?i)0[.,]\d|\de-\d|10 ?[-⁻^]|1 ?(?:in|/) ?\d")
HAS_CREDITS = re.compile(r"(?i)\b(?:mitigated|residual|(?:with|after|incl\w*\.?) (?:the )?(?:ipl|safeguard|layer)s?)\b")
PER_OCCASION = re.compile(
    r"(?i)\bper (?:batch|demand|operation|opportunity|lift|task|transfer|cycle|shift|start|k?m\b)\w*"
)
_NOT_YEARLY = re.compile(r"(?i)hourly|daily|weekly|monthly")
_TITLE_WITH_UNIT = re.compile(r"(?i)frequenc.{0,30}(?:\bper |/ ?)(?:h|hr|hour|day|week|month)\b")
_TIMES_A_YEAR = re.compile(
    r"(?i)(?:batches|demands|operations|lifts|transfers|deliveries|loadings|unloadings|fills|start-?ups|cycles)"
    r" ?\(?(?:per |/ ?)(?:y|yr|year)\)?"
)


def settle_frequencies(columns: list[SourceColumn], cells: CellsOf) -> None:
    """Takes the role from each column that only looks like a frequency, and gives it to one that plainly is."""
    for column in columns:
        texts = cells(column.index)
        if column.role == "tolerable_frequency" and not column.chosen and texts and all(map(is_yes_or_no, texts)):
            column.role = ""  # it asks whether the result is tolerable
    _find_event(columns)
    _drop_frequencies_before_the_event(columns)
    _find_frequency(columns, cells)
    _drop_later_frequencies(columns, cells)
    _find_count(columns, cells)
    _heed_remarks(columns)


def _find_event(columns: list[SourceColumn]) -> None:
    """ "Event" may be the hazardous one, unless the frequency follows it and the consequence has another column."""
    if first_with_role(columns, "initiating_event") or not first_with_role(columns, "consequence"):
        return
    for column, following in pairwise(columns):
        if key(column.title) == "event" and not column.chosen and following.role == "frequency":
            column.role = "initiating_event"


def _says_not_whose(column: SourceColumn) -> bool:
    return column.role == "frequency" and not column.chosen and key(column.title) in _OF_ANYTHING


def _drop_frequencies_before_the_event(columns: list[SourceColumn]) -> None:
    """Of two columns "Frequency", the one that follows the initiating event is that event's."""
    event = first_with_role(columns, "initiating_event")
    if event is None or not first_with_role(columns[event.index :][:2], "frequency"):
        return
    for column in filter(_says_not_whose, columns[: event.index]):
        column.role = ""
        column.guesses.append(f"the first {quoted(column.title)} is kept as text, as another follows the event")


def _before_the_credits(columns: list[SourceColumn]) -> list[SourceColumn]:
    first_credit = first_with_role(columns, *FACTORS, *VALUES)
    return columns[: first_credit.index] if first_credit else columns


def _find_frequency(columns: list[SourceColumn], cells: CellsOf) -> None:
    """A header such as "Likelihood" is not enough by itself: its place and its numbers must fit too."""
    early = _before_the_credits(columns)
    known = [column for column in columns if column.role == "frequency"]
    if any(column in early or not _says_not_whose(column) for column in known):
        return
    has_modifiers = any(role in ("modifiers", "enabling_conditions", "probability") for role in _roles(columns))
    for column in early:
        is_of_event = not column.role and bool(_OF_THE_EVENT.fullmatch(key(column.title)))
        is_same_as_event = column.role == "unmitigated" and not has_modifiers
        are_frequencies = any(map(_BELOW_ONE.search, cells(column.index))) or column.unit == YEARS_BETWEEN
        if (is_of_event or is_same_as_event) and are_frequencies and not (column.chosen or AFTER.search(column.title)):
            column.role = "frequency"
            column.guesses.append(f"{quoted(column.title)} is read as the frequency of the initiating event")
            return


def _roles(columns: list[SourceColumn]) -> set[str]:
    return {role for column in columns for role in (column.role, column.category)}


def _drop_later_frequencies(columns: list[SourceColumn], cells: CellsOf) -> None:
    """A sheet is worked from left to right, so a later "Frequency" may include the credits before it."""
    first = first_with_role(columns, "frequency")
    for column in filter(_says_not_whose, columns):
        if first and first is not column and key(first.title) not in _OF_ANYTHING:
            column.role = ""
            column.guesses.append(f"{quoted(column.title)} is kept as text, as {quoted(first.title)} comes before it")
        elif AFTER.search(column.title) and _follows_a_pfd(column, columns, cells):
            column.role = ""
            column.guesses.append(f"{quoted(column.title)} is kept as text, as it may include the layers before it")
        elif first is column and _follows_a_pfd(column, columns, cells):
            column.guesses.append(
                f"{quoted(column.title)} stands after the layers, and is read as the frequency of the initiating "
                "event. If it includes the layers, THEY COUNT TWICE: name the right column with --map"
            )


def _follows_a_pfd(column: SourceColumn, columns: list[SourceColumn], cells: CellsOf) -> bool:
    layers = [other for other in columns[: column.index] if other.role in ("ipls", "pfd")]
    return any(_BELOW_ONE.search(text) for layer in layers for text in cells(layer.index))


def _heed_remarks(columns: list[SourceColumn]) -> None:
    """A remark such as "(per batch)" or "(mitigated)" becomes the unit, so that no number is read with it."""
    for column in columns:
        if column.role != "frequency" or column.chosen:
            continue
        remark = HAS_CREDITS.search(column.title)
        if not (remark or column.unit):
            remark = _NOT_YEARLY.search(column.title)
        if not (remark or column.unit or first_with_role(columns, "count")):
            remark = PER_OCCASION.search(column.title)
        if remark:
            column.unit = remark[0]


def heed_titles(columns: list[SourceColumn], titles: list[str]) -> None:
    """Under a title such as "Frequencies are per hour", a frequency with no unit is not taken to be per year."""
    for title in filter(_TITLE_WITH_UNIT.search, titles):
        for column in columns:
            if column.role == "frequency" and not column.unit:
                column.unit = "(see the title)"
                option = f'--map "{column.title}=Frequency (/h)"'
                column.guesses.append(f"a title says {quoted(title)}. Give the unit, as in {option}")


def _find_count(columns: list[SourceColumn], cells: CellsOf) -> None:
    """Beside "Batches per year", a frequency with no unit may be that of one batch."""
    frequency = first_with_role(columns, "frequency")
    if frequency is None or frequency.unit or first_with_role(columns, "count"):
        return
    if not all(map(is_only_numbers, without_blanks(cells(frequency.index)))):
        return
    for column in columns:
        counts = without_blanks(cells(column.index))
        are_counts = bool(counts) and all(text.isdecimal() for text in counts)
        if are_counts and not (column.role or column.chosen) and _TIMES_A_YEAR.fullmatch(column.title):
            column.role = "count"
            option = f'--map "{column.title}=extra"'
            column.guesses.append(f"{quoted(column.title)} multiplies the frequency. If it must not, use {option}")
            return
