"""Recommendations with their owners and statuses, line for line, so that none slips to another's."""

from typing import NamedTuple

ACTION_FIELDS = ("recommendation", "owner", "status")
NOT_GIVEN = "not given"


class ActionItems(NamedTuple):
    """The items in one cell of recommendations, and in the cells beside it."""

    texts: list[str]
    owners: list[str]
    statuses: list[str]


def action_cells(actions: list[ActionItems]) -> dict[str, str]:
    """The cells of a HAZOP row, by field. A field that no action gives is left out."""
    lines: dict[str, list[str]] = {field: [] for field in ACTION_FIELDS}
    for texts, owners, statuses in actions:
        if not texts and (owners or statuses):
            texts = [NOT_GIVEN]
        lines["recommendation"] += texts
        lines["owner"] += _one_for_each(texts, owners)
        lines["status"] += _one_for_each(texts, statuses)
    return {field: "\n".join(given) for field, given in lines.items() if set(given) - {NOT_GIVEN}}


def _one_for_each(texts: list[str], values: list[str]) -> list[str]:
    """Where the counts differ, all the values hold for each text."""
    if len(values) == len(texts):
        return values
    return [", ".join(values) or NOT_GIVEN for _ in texts]
