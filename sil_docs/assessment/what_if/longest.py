"""The search for the longest time that keeps a target."""

from collections.abc import Callable
from math import ceil, floor
from typing import NamedTuple


class Longest(NamedTuple):
    """In hours from the as-of date. 0 means that no time keeps the target."""

    hours: float
    is_end_of_search: bool = False  # a longer time may keep it too
    limited_by: str = ""  # the end of a device's life, where that comes before the target is missed


def longest_time(keeps: Callable[[float], bool], asked: float, end: float, step: float) -> Longest:
    """By halving, on the side that keeps the target. It starts from the time that is asked, to agree with it."""
    if keeps(asked):
        if keeps(end):
            return Longest(end, is_end_of_search=True)
        short_enough, too_long = asked, end
    elif keeps(step):
        short_enough, too_long = step, asked
    else:
        return Longest(0.0)
    # Whole steps are counted, because halving a float may never close the gap.
    most_kept = floor(short_enough / step)
    fewest_missed = ceil(too_long / step)
    while fewest_missed - most_kept > 1:
        middle = (most_kept + fewest_missed) // 2
        if keeps(middle * step):
            most_kept = middle
        else:
            fewest_missed = middle
    return Longest(max(short_enough, most_kept * step))
