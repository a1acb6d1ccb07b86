"""Shares the width of the paper among the columns of a table. Widths are in points."""

from sil_docs.publishing.documents.text_widths import ColumnWidths

_SHORT_COLUMN = 85.0  # as for a date or three short words, which look wrong when they wrap
_HALVINGS = 24


def shares(columns: ColumnWidths, room: float, *, labels: int = 0) -> list[float]:
    """Widths that together fill the room. The first `labels` columns take no more than they need."""
    if sum(columns.most) <= room:
        others = columns.most[labels:]
        return columns.most[:labels] + _scaled_to(room - sum(columns.most[:labels]), others)
    if sum(columns.good) <= room:
        return _by_amount_of_text(columns, room)
    if sum(columns.least) < room:
        return _between(columns.least, columns.good, room)
    return _scaled_to(room, columns.least)


def _by_amount_of_text(columns: ColumnWidths, room: float) -> list[float]:
    """A row is as tall as its fullest cell. So a table is shortest where each column is as wide as it is full."""
    unwrapped = [most if most <= _SHORT_COLUMN else good for good, most in zip(columns.good, columns.most, strict=True)]
    spare = room - sum(columns.good)
    narrowest = unwrapped if sum(unwrapped) - sum(columns.good) <= spare / 2 else columns.good

    def widths(scale: float) -> list[float]:
        limits = zip(narrowest, columns.amount, columns.most, strict=True)
        return [min(max(low, amount * scale), high) for low, amount, high in limits]

    fits = 0.0
    too_wide = max(most / amount for most, amount in zip(columns.most, columns.amount, strict=True))
    for _ in range(_HALVINGS):
        middle = (fits + too_wide) / 2
        if sum(widths(middle)) <= room:
            fits = middle
        else:
            too_wide = middle
    return _scaled_to(room, widths(fits))


def _scaled_to(room: float, widths: list[float]) -> list[float]:
    total = sum(widths)
    return [width * room / total for width in widths]


def _between(narrow: list[float], wide: list[float], room: float) -> list[float]:
    """Each column goes the same share of the way from narrow to wide, so that together they fill the room."""
    share = (room - sum(narrow)) / (sum(wide) - sum(narrow))
    return [low + (high - low) * share for low, high in zip(narrow, wide, strict=True)]
