"""What kind of device a tag stands for, as far as its letters say after ISA-5.1."""

import re
from collections.abc import Iterable
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from sil_docs.linking.names import name_key


class DeviceKind(Enum):
    SENSOR = "a sensor"
    VALVE = "a shut-off valve"
    SOLENOID = "a solenoid"


# In a tag's key, as in "10xv1a": the unit's number, the letters, and the loop's number with its leg.
_KEY_PARTS = re.compile(r"(?P<unit> \d* ) (?P<letters> [a-z]+ ) (?P<loop> \d .* )", re.VERBOSE)
_LETTERS_OF_KINDS = {
    DeviceKind.SENSOR: re.compile(r"[aflpt] d? z? i? (?: t [hl]* | s [hl]+ )", re.VERBOSE),  # PT, LZIT, PSHH
    DeviceKind.VALVE: re.compile(r"xv | sdv | esd?v", re.VERBOSE),
    DeviceKind.SOLENOID: re.compile(r"xy | sdy | sov", re.VERBOSE),
}
_SWITCH = re.compile(r"s[hl]+$")  # the end of PSHH


class _Device(NamedTuple):
    kind: DeviceKind
    number: tuple[str, str]  # of its unit and its loop


@lru_cache(maxsize=65536)
def _device_of(tag: str) -> _Device | None:
    parts = _KEY_PARTS.fullmatch(name_key(tag))
    if parts is None:
        return None
    for kind, letters in _LETTERS_OF_KINDS.items():
        if letters.fullmatch(parts["letters"]):
            return _Device(kind, (parts["unit"], parts["loop"]))
    return None


def kind_of_tag(tag: str) -> DeviceKind | None:
    """None where the letters do not say."""
    device = _device_of(tag)
    return device.kind if device else None


def kinds_under_one_number(tag: str, other_tag: str) -> set[DeviceKind]:
    """A valve and a solenoid for XV-1 and XY-1, and only a valve for XV-1 and SDV-1. Empty if the numbers differ."""
    one = _device_of(tag)
    other = _device_of(other_tag)
    if one is None or other is None or one.number != other.number:
        return set()
    return {one.kind, other.kind}


def may_be_compared(tags: Iterable[str]) -> bool:
    """False where the letters show a switch, which gives no reading, or sensors of different variables."""
    variables = set()
    for tag in tags:
        parts = _KEY_PARTS.fullmatch(name_key(tag))
        if parts is None or kind_of_tag(tag) is not DeviceKind.SENSOR:
            continue
        if _SWITCH.search(parts["letters"]):
            return False
        variables.add(parts["letters"][0])
    return len(variables) <= 1
