"""Numbers as text. A result is never rounded across a power of ten, where it would seem to be in another band."""

from fractions import Fraction
from math import floor, inf, isfinite, isnan, log10

from sil_docs.model.quantities import MONTH, YEAR

UNKNOWN = "unknown"
_Number = float | Fraction | None


def _float(value: _Number) -> float | None:
    """None for what is not a number. An exact product may be too large for a float."""
    if value is None:
        return None
    try:
        number = float(value)
    except OverflowError:
        return inf
    return None if isnan(number) else number


def _digits_needed(value: float, digits: int, beside: _Number) -> int:
    """Enough digits that `value` does not print as a power of ten, or as `beside`, unless it is one."""
    if beside is None and not _rounded(value, digits).startswith(("1.0", "1e")):
        return digits  # as for most numbers, there is nothing that it could be taken for
    nearest_power = 10.0 ** round(log10(abs(value)))
    close_limits = []
    for limit in (nearest_power, _float(beside) or 0.0):
        distance = abs(value - limit)
        is_equal = distance <= 1e-12 * abs(limit)
        # Two numbers that differ by more than a unit of the last digit cannot print alike.
        is_close = distance <= 10.0 ** (1 - digits) * 2 * abs(limit)
        if is_close and not is_equal:
            close_limits.append(limit)
    while digits < 13 and any(_rounded(value, digits) == _rounded(limit, digits) for limit in close_limits):
        digits += 1
    return digits


def _rounded(value: float, digits: int) -> str:
    return f"{value:.{digits - 1}e}"


def _without_trailing_zeros(number: str) -> str:
    return number.rstrip("0").rstrip(".") if "." in number else number


def scientific(value: _Number, digits: int = 3, beside: _Number = None) -> str:
    """As in 2.10e-3."""
    number = _float(value)
    if number is None:
        return UNKNOWN
    if number == 0:
        return "0"
    if not isfinite(number):
        return "∞"
    mantissa, _, exponent = _rounded(number, _digits_needed(number, digits, beside)).partition("e")
    return f"{mantissa}e{int(exponent)}"


def plain(value: _Number, digits: int = 3, beside: _Number = None) -> str:
    """As in 150, 0.3 or 1.5e-4, without trailing zeros."""
    number = _float(value)
    if number is None or number == 0 or not isfinite(number):
        return scientific(number)
    if not 0.01 <= abs(number) < 1e6:
        mantissa, _, exponent = scientific(number, digits, beside).partition("e")
        return f"{_without_trailing_zeros(mantissa)}e{exponent}"
    decimals = max(0, _digits_needed(number, digits, beside) - 1 - floor(log10(abs(number))))
    return _without_trailing_zeros(f"{number:.{decimals}f}")


def percent(share: _Number, beside: _Number = None) -> str:
    """As in 5% or 12.5%."""
    share = _float(share)
    if share is None:
        return UNKNOWN
    if 0 < share < 0.001:
        return "<0.1%"
    digits = 2 if share < 0.1 else 3
    limit = None if beside is None else beside * 100
    return f"{plain(share * 100, digits, limit)}%"


def duration(hours: _Number) -> str:
    """In the unit that a planner would use."""
    hours = _float(hours)
    if hours is None:
        return UNKNOWN
    for size, unit in ((YEAR, "year"), (MONTH, "month"), (168, "week")):
        count = round(hours / size, 9)
        may_be_broken = unit == "month" or (unit == "year" and count > 3)  # 18 months, and not 1.5 years
        if count >= 1 and (count % 1 == 0 or may_be_broken):
            return f"1 {unit}" if count == 1 else f"{plain(count)} {unit}s"
    if hours >= 1:
        return f"{plain(hours)} h"
    return f"{plain(hours * 60)} min" if hours * 60 > 2 else f"{plain(hours * 3600)} s"


def counted(count: int, noun: str, plural: str = "") -> str:
    """As in '1 row' or '1,200 rows'."""
    if count == 1:
        return f"1 {noun}"
    return f"{count:,} {plural or noun + 's'}"


def listed(names: list[str] | tuple[str, ...], most: int = 6) -> str:
    """As in 'A, B and C', or 'A, B and 12 more'."""
    shown = list(names)
    if len(names) > most:
        shown = [*names[: most - 1], f"{len(names) - most + 1} more"]
    if not shown:
        return ""
    others = ", ".join(shown[:-1])
    last = shown[-1]
    if others and last:
        return f"{others} and {last}"
    return others or last
