"""Limits on the time that no figure shows: the life of a device, and the time that the SRS gives a bypass."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sil_docs.assessment.what_if.risk import Case
from sil_docs.model.quantities import MONTH, YEAR


class TimeLimit(NamedTuple):
    hours: float
    text: str


def end_of_life(tag: str, case: Case) -> TimeLimit | None:
    """In hours from the as-of date, when the first useful life or mission of the tag's devices ends."""
    return min(_ends_of_life(tag, case), default=None)


def _ends_of_life(tag: str, case: Case) -> Iterator[TimeLimit]:
    for key, assessed in case.plant.assessment.sifs.items():
        if tag not in assessed.sif.tags or not case.figures(key).is_known:
            continue
        mission = assessed.resolved.mission
        for use in assessed.resolved.devices:
            if use.instrument.tag != tag:
                continue
            age = case.figures(key).ages[tag].service[use.part.device]
            is_age_known = case.plant.assessment.operation.schedule.start_of_service(tag) is not None
            of = tag if is_age_known else f"{tag}, at an assumed age of {age / YEAR:.3g} years"
            if life := use.device.useful_life:
                yield TimeLimit(life.value - age, f"the useful life of {of} ({life}, {use.device.at('useful_life')})")
            if mission:
                yield TimeLimit(mission.number - age, f"the mission time of {of} ({mission.value}, {mission.at})")


# A shift is taken at the longest that is usual. The answer quotes the SRS, for a site whose shifts are shorter.
_HOURS_IN = {
    **dict.fromkeys(("min", "minute"), 1 / 60),
    **dict.fromkeys(("h", "hr", "hour"), 1),
    "shift": 12,
    **dict.fromkeys(("d", "day"), 24),
    "week": 168,
    "month": MONTH,
}
_NUMBERS = {"a": 1, "an": 1, "one": 1, "single": 1, "two": 2, "three": 3, "four": 4, "five": 5, "six": 6, "seven": 7}
_NUMBERS |= {"eight": 8, "nine": 9, "ten": 10, "twelve": 12, "twenty-four": 24, "forty-eight": 48, "seventy-two": 72}
_TIME = re.compile(
    rf"""(?P<repeats> \b (?: every | each | per | once | twice | times ) \s+ )?  # "an alarm every 4 h" is no limit
    (?<! [\w.,-] ) (?: (?P<digits> \d+ (?: [.,] \d+ )? ) \)? [\s-]* | (?P<word> {"|".join(_NUMBERS)} ) [\s-]+ )
    (?P<unit> {"|".join(_HOURS_IN)} ) s? \b
    (?! \s+ (?: supervisor | manager | leader | engineer ) )  # "a shift supervisor" is no time
    """,
    re.IGNORECASE | re.VERBOSE,
)


def shortest_time_in(text: str) -> TimeLimit | None:
    """Any length of time in what the SRS says of bypasses may be a limit. It can only make an answer worse."""
    times = []
    for match in _TIME.finditer(text):
        if not match["repeats"]:
            number = float(match["digits"].replace(",", ".")) if match["digits"] else _NUMBERS[match["word"].casefold()]
            times.append(TimeLimit(number * _HOURS_IN[match["unit"].casefold()], match[0]))
    return min(times, default=None)
