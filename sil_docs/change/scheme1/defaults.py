"""Which of a study's defaults reach a SIF, in scheme 1. A default that the SIF overrides does not. Frozen."""

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any, NamedTuple

from sil_docs.model.entry import Entry
from sil_docs.model.sif import Group, Sif, TagNode
from sil_docs.model.study import Study

_MAINTENANCE = (
    "proof_test_interval",
    "proof_test_coverage",
    "partial_test_interval",
    "partial_test_coverage",
    "first_test",
    "mttr",
    "mrt",
    "on_detected_fault",
)
_WORST_WHEN_ABSENT = ("partial_test_interval", "partial_test_coverage", "on_detected_fault")
_WORST_WHEN_LOW = ("proof_test_coverage", "partial_test_coverage")


class Place(NamedTuple):
    """A tag or a group in a SIF's structure."""

    node: TagNode | Group
    around: tuple[Group, ...]  # nearest first


class _Setting(NamedTuple):
    name: str
    value: Any
    entry: Entry


def places(sif: Sif) -> Iterator[Place]:
    for node in (sif.sensors, sif.logic_solver, sif.final_elements):
        if node is not None:
            yield from _places_from(Place(node, ()))


def _places_from(place: Place) -> Iterator[Place]:
    if isinstance(place.node, TagNode) and place.node.is_open:
        return  # it has no instrument, and no approval of this scheme has one
    yield place
    if isinstance(place.node, Group):
        for member in place.node.of:
            yield from _places_from(Place(member, (place.node, *place.around)))


def defaults_reaching(sif: Sif, study: Study) -> set[str]:
    defaults = study.settings.defaults
    settings = [*_of_devices(sif, study), *_of_votes(sif, study), _nearest((sif, defaults), "mission_time")]
    bypass = _nearest((sif, defaults), "bypass_time")
    if bypass and bypass.value.value:
        settings.append(bypass)
    return {setting.name for setting in settings if setting and setting.entry is defaults}


def _nearest(levels: Sequence[Entry], *names: str) -> _Setting | None:
    for entry in levels:
        for name in names:
            value = getattr(entry, name)
            if value is not None:
                return _Setting(name, value, entry)
    return None


def _of_votes(sif: Sif, study: Study) -> Iterator[_Setting | None]:
    for node, around in places(sif):
        if isinstance(node, Group) and node.vote and len(node.of) > 1:
            levels = (node, *around, sif, study.settings.defaults)
            yield _nearest(levels, "beta", "beta_score")
            yield _nearest(levels, "beta_d")
            if node.vote.diagnostic:
                yield _nearest(levels, "comparison_coverage")


def _of_devices(sif: Sif, study: Study) -> Iterator[_Setting | None]:
    groups_of: dict[str, list[tuple[Group, ...]]] = {}
    devices_of: dict[str, set[str]] = {}
    for node, around in places(sif):
        if isinstance(node, TagNode):
            groups_of.setdefault(node.tag, []).append(around)
            links = (*study.instruments[node.tag].device, *node.uses)
            devices_of.setdefault(node.tag, set()).update(link.device for link in links)
    for tag, devices in devices_of.items():
        for device in devices:
            below = (sif, study.devices[device], study.settings.defaults)
            yield from _of_device([(study.instruments[tag], *around, *below) for around in groups_of[tag]])


def _of_device(levels_per_place: Sequence[Sequence[Entry]]) -> Iterator[_Setting | None]:
    """A tag that is written in two groups takes the less favourable of their values."""
    for name in _MAINTENANCE:
        worst = _worst(name, [_nearest(levels, name) for levels in levels_per_place])
        if worst and name == "mrt":  # where one place has none, its MTTR stands in
            worst = _worst(name, [_nearest(levels, "mrt") or _nearest(levels, "mttr") for levels in levels_per_place])
        yield worst


def _worst(name: str, settings: Sequence[_Setting | None]) -> _Setting | None:
    def badness(setting: _Setting | None) -> float:
        if setting is None:
            return inf if name in _WORST_WHEN_ABSENT else -inf
        if name == "on_detected_fault":
            return 1.0 if setting.value == "alarm" else 0.0
        if name in _WORST_WHEN_LOW:
            return -float(setting.value.value)
        return float(setting.value.value)

    return max(settings, key=badness)
