"""The roles that a HAZOP's header leaves open, settled by the columns beside it."""

import re
from itertools import pairwise

from sil_docs.importing.columns import RATINGS, SourceColumn, first_with_role
from sil_docs.importing.vocabulary import AFTER, BEFORE
from sil_docs.model.location import quoted
from sil_docs.reading.grid import column_letters
from sil_docs.reading.vocabulary import key

_ABOUT_ACTIONS = re.compile(r"(?i)\b(recommendation|action)")  # also in the plural


def settle_hazop(columns: list[SourceColumn]) -> None:
    """Says what "Effect" means, and which ratings are before the safeguards."""
    for column in columns:
        if column.role == "effect":
            column.role = _role_of_effect(column, columns)
            if column.role == "deviation":
                column.guesses.append(f"{quoted(column.title)} is read as the deviation, beside a consequence")
    _drop_initials_of_categories(columns)
    ratings = [(column.role, column.category) for column in columns if column.role in RATINGS]
    repeated = {role for role, category in ratings if ratings.count((role, category)) > 1}
    for role, category in dict.fromkeys(ratings):
        _settle_ratings(columns, role, category, is_pair_repeated={"severity", "likelihood"} <= repeated)


def _drop_initials_of_categories(columns: list[SourceColumn]) -> None:
    """In P | E | A | R, the P is for people and the R for reputation, not for probability and risk."""
    initials = "".join(
        column.labels[-1] if column.labels and len(column.labels[-1]) == 1 else " " for column in columns
    )
    for run in re.finditer("P(?:EA|AE|E|A)R?", initials):
        for column in columns[run.start() : run.end()]:
            if column.role and not column.chosen:
                column.role = ""
                option = f'--map "Column {column_letters(column.index)}=Severity (People)"'
                column.guesses.append(f"{_named(column)} may be a category, so it is kept as text; see {option}")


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
        follows_actions = actions is not None and actions.index < column.index
        is_after_actions = about_actions or (follows_actions and first_with_role(columns, f"{role}_before"))
        if repeats_after_actions or (is_after_actions and AFTER.search(column.title)):
            column.role = ""  # it counts on actions that are not yet done
            column.guesses.append(f"{_named(column)} may count on the recommendations, so it is kept as text")
        elif BEFORE.search(column.title) and not about_actions:
            column.role = f"{role}_before"
        elif follows_actions and AFTER.search(column.title):
            option = f'--map "{column.title}=extra"'
            column.guesses.append(f"{_named(column)} is read as it is today. If it counts on the actions, use {option}")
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
