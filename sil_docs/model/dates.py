"""Dates in their usual spellings."""

import re
import unicodedata
from datetime import date
from typing import Literal

from sil_docs.model.location import BadValue, quoted

DateOrder = Literal["day first", "month first"] | None

_MONTHS = [
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
]
_TIME = re.compile(r"[t ]\s*\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*(am|pm|z|[+-]\d\d:?\d\d)?$")
_WEEKDAY = re.compile(r"^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\b\W*")
_YEARS = range(1950, 2200)


def read_date(text: str, order: DateOrder = None) -> date:
    plain = _TIME.sub("", unicodedata.normalize("NFKC", text[:60]).strip().casefold())
    plain = re.sub("[年月日년월일]", " ", _WEEKDAY.sub("", plain))
    if order is None and re.fullmatch(r"\d\d-\d\d-\d\d", plain):
        raise BadValue(
            f"{quoted(text)} is ambiguous: the year may come first or last",
            "Write it as 2026-04-03, or set `date_order` in study.yaml if the year comes last.",
        )
    if re.fullmatch(r"\d{8}", plain):
        plain = f"{plain[:4]}-{plain[4:6]}-{plain[6:]}"
    words = re.findall(r"\d+|[^\W\d]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b|\bof\b", "", plain))
    try:
        year, month, day = _fields(words, text, order or ("day first" if "." in plain else None))
        found = date(year if year >= 100 else year + (1900 if year >= 70 else 2000), month, day)
    except BadValue:
        raise
    except (ValueError, OverflowError):
        raise BadValue(f"{quoted(text)} is not a date", "Write it as 2026-04-03: year, month, day.") from None
    if found.year not in _YEARS:
        raise BadValue(f"{quoted(text)} is in the year {found.year}", "Use the Gregorian year, as in 2026-04-03.")
    return found


def _fields(words: list[str], text: str, order: DateOrder) -> tuple[int, int, int]:
    if names := [word for word in words if not word.isdigit()]:
        (name,) = names
        (month,) = (n for n, full in enumerate(_MONTHS, 1) if len(name) >= 3 and full.startswith(name))
        first, last = (int(word) for word in words if word.isdigit())
        return (first, month, last) if first > 31 else (last, month, first)
    first, second, third = map(int, words)
    if len(words[0]) == 4:
        return first, second, third
    if order is None and first != second and max(first, second) <= 12:
        raise BadValue(
            f"{quoted(text)} is ambiguous: the day or the month may come first",
            "Write it as 2026-04-03, or set `date_order: day first` or `date_order: month first` in study.yaml.",
        )
    month_first = order == "month first" or (order is None and second > 12)
    return (third, first, second) if month_first else (third, second, first)
