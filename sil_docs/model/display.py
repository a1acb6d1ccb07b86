"""Numbers as text. A result is never rounded across a power of ten, where it would seem to be in another band."""

from fractions import Fraction
from math import floor, inf, isfinite, isnan, log10

from sil_docs.model.quantities import MONTH, YEAR

UNKNOWN = "unknown"
_Number = float | Fraction | None


def _float(value: _Number) -> float | None:
    """None for what is not a number. An exact product may be too large for a float."""
    try:
        return None if value is None or isnan(number := float(value)) else number
    except OverflowError:
        return inf


def _digits_needed(value: float, digits: int, beside: _Number) -> int:
    """Enough digits that `value` does not print as a power of ten, or as `beside`, unless it is one."""
    limits = [10.0 ** round(log10(abs(value))), _float(beside) or 0.0]
    # Two numbers that differ by more than a unit of the last digit cannot print alike.
    apart = [
        limit for limit in limits if 1e-12 * abs(limit) < abs(value - limit) <= 10.0 ** (1 - digits) * 2 * abs(limit)
    ]
    while apart and digits < 13 and any(f"{value:.{digits - 1}e}" == f"{limit:.{digits - 1}e}" for limit in apart):
        digits += 1
    return digits


def scientific(value: _Number, digits: int = 3, beside: _Number = None) -> str:
    """As in 2.10e-3."""
    if (number := _float(value)) is None:
        return UNKNOWN
    if number == 0 or not isfinite(number):
        return "∞" if number else "0"
    mantissa, _, exponent = f"{number:.{_digits_needed(number, digits, beside) - 1}e}".partition("e")
    return f"{mantissa}e{int(exponent)}"


def plain(value: _Number, digits: int = 3, beside: _Number = None) -> str:
    """As in 150, 0.3 or 1.5e-4, without trailing zeros."""
    if (number := _float(value)) is None or number == 0 or not isfinite(number):
        return scientific(number)
    if not 0.01 <= abs(number) < 1e6:
        mantissa, _, exponent = scientific(number, digits, beside).partition("e")
        return f"{mantissa.rstrip('0').rstrip('.') if '.' in mantissa else mantissa}e{exponent}"
    decimals = max(0, _digits_needed(number, digits, beside) - 1 - floor(log10(abs(number))))
    text = f"{number:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


def percent(share: _Number, beside: _Number = None) -> str:
    if (share := _float(share)) is None:
        return UNKNOWN
    if 0 < share < 0.001:
        return "<0.1%"
    return f"{plain(share * 100, 2 if share < 0.1 else 3, beside and beside * 100)}%"


def duration(hours: _Number) -> str:
    """In the unit that a planner would use."""
    if (hours := _float(hours)) is None:
        return UNKNOWN
    for size, unit in ((YEAR, "year"), (MONTH, "month"), (168, "week")):
        count = round(hours / size, 9)
        if count >= 1 and (count % 1 == 0 or (unit == "year" and count > 3) or unit == "month"):
            return f"{plain(count)} {unit}{'' if count == 1 else 's'}"
    if hours >= 1:
        return f"{plain(hours)} h"
    return f"{plain(hours * 60)} min" if hours * 60 > 2 else f"{plain(hours * 3600)} s"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(names: list[str] | tuple[str, ...], most: int = 6) -> str:
    """As in 'A, B and C', or 'A, B and 12 more'."""
    shown = [*names[: most - 1], f"{len(names) - most + 1} more"] if len(names) > most else list(names)
    return " and ".join(filter(None, (", ".join(shown[:-1]), *shown[-1:])))
