"""Finds the value of a parameter that applies to a device or a vote.

A parameter can be set at five levels. From the nearest to the farthest they are the instrument, the group, the SIF,
the device and the study's defaults. The nearest value wins, and hides the others. For example, a test interval of
1 year on the instrument XV-1 wins over 2 years on its SIF.
"""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from sil_docs.model.entry import Entry
from sil_docs.model.equipment import MAINTENANCE, Maintenance, badness
from sil_docs.model.location import Location

Level = Literal["instrument", "group", "SIF", "device", "defaults"]  # nearest first
Levels = tuple[tuple[Level, Entry], ...]  # nearest first


class Setting(NamedTuple):
    """A parameter's value, and the entry that set it.

    Most values are a `Quantity`. For an MTTR, `setting.value` prints as '8 h', and `setting.number` is 8.0.
    """

    value: Any
    level: Level
    entry: Entry
    name: str

    @property
    def at(self) -> Location:
        return self.entry.at(self.name)

    @property
    def number(self) -> float:
        """A time is in hours, and 90% is 0.9."""
        return float(self.value.value)


Parameters = Mapping[str, Setting]  # by the parameter's name


def nearest(levels: Levels, *names: str) -> Setting | None:
    """The value at the nearest level that has one, or None.

    Several `names` are different ways to give the same value, such as beta and beta_score.
    """
    for level, entry in levels:
        for name in names:
            value = vars(entry).get(name)
            if value is not None:
                return Setting(value, level, entry, name)
    return None


def maintenance_settings(levels: Levels) -> dict[str, Setting]:
    """The nearest value of each test and repair parameter that is given at all."""
    settings = {}
    for level, entry in reversed(levels):  # each nearer level overwrites the last
        values = vars(entry)
        for name in MAINTENANCE:
            if values[name] is not None:
                settings[name] = Setting(values[name], level, entry, name)
    return settings


def number_of(settings: Parameters, name: str, otherwise: float) -> float:
    """A parameter as a number, or `otherwise` if it is not given."""
    if name not in settings:
        return otherwise
    return settings[name].number


def least_favourable(places: Sequence[Parameters]) -> Parameters:
    """The worst value of each parameter, among the places where one tag is written.

    For example, PT-1 stands in a group that is tested yearly and in one that is tested every 2 years. It is one
    device, so it is calculated with 2 years in both.
    """
    if len(places) == 1:
        return places[0]
    settings = {}
    for name in MAINTENANCE:
        candidates = [place.get(name) for place in places]
        if name == "mrt" and any(candidates):
            # Where one place has no MRT, its MTTR stands in.
            candidates = [place.get("mrt") or place.get("mttr") for place in places]
        if worst := _worst(name, candidates):
            settings[name] = worst
    return settings


def _worst(name: str, candidates: Sequence[Setting | None]) -> Setting | None:
    """None stands for a place without a value. That is the worst where a value earns credit, as a partial test does."""

    def badness_of(setting: Setting | None) -> float:
        return badness(Maintenance, name, setting.value if setting else None)

    return max(candidates, key=badness_of)
