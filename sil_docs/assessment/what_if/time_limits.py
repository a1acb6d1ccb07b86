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
            is_age_known = case.plant.service_hours(tag, use.part.device) is not None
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
_BELOW_TWENTY = (
    *("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
    *("eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen", "nineteen"),
)
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")


def _numbers_in_words() -> dict[str, float]:
    numbers = {"a": 1, "an": 1, "single": 1, "1/4": 0.25, "3/4": 0.75}
    numbers |= dict.fromkeys(("half", "half a", "half an", "1/2", "½"), 0.5)
    numbers |= {word: number for number, word in enumerate(_BELOW_TWENTY, 1)}
    for tens, word in enumerate(_TENS, 2):
        numbers[word] = 10 * tens
        for ones, last_word in enumerate(_BELOW_TWENTY[:9], 1):
            numbers |= dict.fromkeys((f"{word}-{last_word}", f"{word} {last_word}"), 10 * tens + ones)
    return numbers


_NUMBERS = _numbers_in_words()
_WORDS = "|".join(re.escape(word) for word in _NUMBERS)
_TIME = re.compile(
    rf"""(?P<repeats> \b (?: every | each | per | once | twice | times ) \s+ )?  # "an alarm every 4 h" is no limit
    (?<! [\w.,-] ) (?: (?P<digits> \d+ (?: [.,] \d+ )? ) \)? [\s-]* | (?P<word> {_WORDS} ) [\s-]+ )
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
