"""The roles that a header leaves open, settled by the columns beside it and by the cells under it."""

import re
from itertools import pairwise

from sil_docs.importing.columns import FACTORS, NO, RATINGS, VALUES, YES, SourceColumn, first_with_role, named_by
from sil_docs.importing.contents import CellsOf
from sil_docs.importing.vocabulary import AFTER, BEFORE, COUNT, QUALIFIES
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.location import quoted
from sil_docs.reading.grid import column_letters
from sil_docs.reading.vocabulary import key

_ABOUT_ACTIONS = re.compile(r"(?i)\b(recommendation|action)")  # also in the plural
_ONLY_NUMBERS = re.compile(r"[\d\s.,eE%+-]*")  # digits and the signs that go with them


def settle_hazop(columns: list[SourceColumn]) -> None:
    """Says what "Effect" means, and which ratings are before the safeguards."""
    for column in columns:
        if column.role == "effect":
            column.role = _role_of_effect(column, columns)
            if column.role == "deviation":
                column.guesses.append(f"{quoted(column.title)} is read as the deviation, beside a consequence")
    ratings = [(column.role, column.category) for column in columns if column.role in RATINGS]
    repeated = {role for role, category in ratings if ratings.count((role, category)) > 1}
    for role, category in dict.fromkeys(ratings):
        _settle_ratings(columns, role, category, is_pair_repeated={"severity", "likelihood"} <= repeated)


def drop_numbers_of_items(columns: list[SourceColumn]) -> None:
    """A "No." after the cause, just before the safeguards or the actions, numbers those and not the row."""
    cause = first_with_role(columns, "cause", "initiating_event")
    for column, following in pairwise(columns):
        is_before_list = following.role in ("safeguards", "recommendation", "ipls")
        if cause and column.role == "id" and not column.chosen and column.index > cause.index and is_before_list:
            column.role = ""
            column.unfit_role = following.role


def _role_of_effect(column: SourceColumn, columns: list[SourceColumn]) -> str:
    if not first_with_role(columns, "consequence"):
        return "consequence"
    if key(column.labels[-1]) == "effect" and not first_with_role(columns, "deviation"):
        return "deviation"
    return ""


def _settle_ratings(columns: list[SourceColumn], role: str, category: str, *, is_pair_repeated: bool) -> None:
    """A rating may be given up to three times: before the safeguards, with them, and after the actions."""
    actions = first_with_role(columns, "recommendation")
    safeguards = first_with_role(columns, "safeguards")
    alike = [column for column in columns if column.role == role and column.category == category and not column.chosen]
    for column in alike:
        about_actions = _ABOUT_ACTIONS.search(column.title)
        repeats_after_actions = actions is not None and alike[0].index < actions.index < column.index
        if repeats_after_actions or (about_actions and AFTER.search(column.title)):
            column.role = ""  # it counts on actions that are not yet done
            column.guesses.append(f"{_named(column)} may count on the recommendations, so it is kept as text")
        elif BEFORE.search(column.title) and not about_actions:
            column.role = f"{role}_before"
    rest = [column for column in alike if column.role == role]
    # A lone likelihood beside a repeated severity would be a guess, so only a repeated column is split.
    categories_before = {column.category for column in columns if column.role == f"{role}_before"}
    if not rest or category in categories_before:
        return
    first = rest[0]
    is_left_of_safeguards = safeguards is not None and first.index < safeguards.index
    comes_again = len(rest) > 1 or (is_pair_repeated and len(alike) > 1 and not AFTER.search(first.title))
    if len(rest) == 2 or (is_left_of_safeguards and comes_again):
        first.role = f"{role}_before"
        first.guesses.append(f"{_named(first)} comes again later, so it is read as the {role} before safeguards")


def _named(column: SourceColumn) -> str:
    return f"{quoted(column.title)} in column {column_letters(column.index)}"


def settle_lopa(columns: list[SourceColumn], cells: CellsOf) -> None:
    """Pairs each column of values, or of yes and no, with the column of names on its left."""
    for column in columns:
        if not column.chosen and column.role in ("", *FACTORS, *VALUES):
            _settle_by_cells(column, cells(column.index))
    names: SourceColumn | None = None
    for column in columns:
        if column.role in (*FACTORS, "safeguards"):
            names = None if _holds_only_numbers(cells(column.index)) else column
        elif column.role == "is_ipl":
            column.names = names
        elif column.role in VALUES:
            _pair_values(column, names, columns)
        elif column.role:
            names = None
    _ask_of_names_on_the_right(columns)
    _ask_of_unnamed_values(columns)
    for column in columns:
        if column.role == "safeguards" and not named_by(column, columns):
            column.role = ""  # without values, a safeguard is no layer
            column.obstacle = "a safeguard with no PFD beside it is no layer"
        elif _repeats_single_factors(column, columns):
            column.role = ""
        elif column.role == "frequency" and not (column.unit or column.chosen) and _are_classes(cells(column.index)):
            column.guesses.append(f"{quoted(column.title)} holds only digits, as classes are; they are read per year")


def _ask_of_names_on_the_right(columns: list[SourceColumn]) -> None:
    """A sheet that puts "IPL?" before its first layer does so for every layer."""
    layers = [column for column in columns if column.role in ("ipls", "safeguards")]
    questions = [column for column in columns if column.role == "is_ipl"]
    if not (layers and questions) or layers[0].index != questions[0].index + 1:
        return
    for question, following in pairwise(columns):
        if question in questions and following in layers:
            question.names = following


def _ask_of_unnamed_values(columns: list[SourceColumn]) -> None:
    """Where no column names the layer, "IPL?" still says whether the nearest PFD takes credit."""
    values = [column for column in columns if column.role in VALUES and not column.names]
    for column in columns:
        if values and column.role == "is_ipl" and not column.names:
            distances = [abs(other.index - column.index) for other in values]
            column.names = values[distances.index(min(distances))]


def _are_classes(texts: list[str]) -> bool:
    return all(len(text) == 1 and text.isdigit() for text in texts) and bool(set(texts) - {"1"})


def _settle_by_cells(column: SourceColumn, texts: list[str]) -> None:
    words = {letters_and_digits(text) for text in texts} - {"", "na"}
    if not words:
        return
    if words <= {*YES, *NO}:
        qualifies = column.role == "ipls" or QUALIFIES.search(column.title)
        column.role = "is_ipl" if qualifies else ""
    elif not column.role and COUNT.match(column.title) and all(word.isdigit() for word in words):
        column.role = "count"


def _holds_only_numbers(texts: list[str]) -> bool:
    return any(texts) and all(_ONLY_NUMBERS.fullmatch(text) for text in texts)


def _pair_values(column: SourceColumn, names: SourceColumn | None, columns: list[SourceColumn]) -> None:
    rival = first_with_role(named_by(names, columns), *VALUES) if names else None
    if rival and rival.role == "credit" and column.role == "pfd":  # a PFD says more than a credit
        rival.role = ""
        rival.names = None
        rival = None
    if names and not rival and (names.role in ("ipls", "safeguards") or column.role in ("probability", "pfd")):
        column.names = names
    elif not column.chosen and (rival or not column.category):
        # With nothing to name it, a PFD beside other layers is their total, or the SIF's.
        has_other_layers = any(other.role == "ipls" or other.names for other in columns)
        if has_other_layers or column.role == "probability":
            column.role = ""


def _repeats_single_factors(column: SourceColumn, columns: list[SourceColumn]) -> bool:
    """A bare "IPL PFD" after columns of single layers repeats them. "IPL 3 PFD" is one more layer."""
    if column.role not in VALUES or column.names or column.chosen:
        return False
    is_numbered = any(character.isdecimal() for character in column.title)
    return not is_numbered and first_with_role(columns, column.category or "ipls") is not None
