"""What the letters of an instrument's tag say about it, after ISA-5.1: PT-1, 21-LIC-4, LAHH-2, XV-3."""

import re
from collections.abc import Iterable
from functools import lru_cache

from sil_docs.linking.matcher import Mention, mentions_of
from sil_docs.linking.names import name_key, plain_form, with_hyphens

# The first letters of a tag: analysis, flow, level, pressure or temperature. A D after it means differential.
MEASURED_VARIABLE = "[AFLPT]D?"
# The letters after the variable, for a controller that may also indicate, record or alarm: C, IC, IRC, ICA, ICAH.
# A bare CS is left out, because PCS and FCS are the names of control systems.
CONTROLLER = "(?! CS ) [IR]{0,2} C (?: [AS]{1,2} [HL]{0,3} )?"

_INSTRUMENT_TAG = re.compile(
    rf"""
    (?<![\w-])                      # at the start of a word
    (?: \d+ - )?                    # the unit's number
    (?:
        {MEASURED_VARIABLE}
        (?:
              Z?I?T                 # a transmitter: PT, PIT, PZT
            | {CONTROLLER}          # a controller: PC, PIC, LICA
            | I [AS]{{0,2}}         # an indicator, which may alarm or switch: PI, LIA, LISA
            | C?V                   # a control valve: PV, PCV
            | I?[SAZ]+[HL]{{1,3}}   # a switch, an alarm or a trip, high or low: PSH, LAHH, PZLL
            | S                     # a switch: PS
            | SV | RV               # a safety or relief valve: PSV, PRV
            | Y                     # a relay or a converter: PY
        )
        | XV | XY                   # an on-off valve, and its solenoid
        | SDV | ESD?V | BDV         # a shutdown or blowdown valve
    )
    [- ]? \d+ (?: [-.] \d+ )*       # the loop's number: 101, 101-2 or 101.2
    [A-Z]?                          # the leg: the A of PT-101A
    (?!\w)                          # at the end of a word
    """,
    re.VERBOSE,
)
# The parts of a tag's key. The example is "10pic7a", the key of 10-PIC-7A.
_KEY_PARTS = re.compile(
    r"""
    (?P<variable> \d* [aflpt] d? )  # 10p: the unit's number and the measured variable
    (?P<function> [a-z]+ )          # ic
    (?P<loop> \d .* )               # 7a
    """,
    re.VERBOSE,
)
_CONTROL_LOOP_DEVICES = ("t", "v", "y")  # a transmitter, a valve and a converter
_WAYS_TO_TAG = {"t": ("t", "it"), "v": ("v", "cv"), "y": ("y",)}
# Function letters that are another way to tag one device.
_SAME_DEVICE = {
    "it": "t",  # PIT-7 is PT-7
    "cv": "v",  # PCV-7 is PV-7
}
_CONTROLLER_FUNCTION = re.compile(CONTROLLER, re.VERBOSE | re.IGNORECASE)
_ALARM_OR_TRIP_FUNCTION = re.compile(
    r"""
      i? [saz]+ [hl]{1,3}   # a switch, an alarm or a trip, high or low: PAH, PISHH
    | i r? [saz]{0,2}       # an indicator, which may do those too: PI, LIA, LISA
    """,
    re.VERBOSE,
)
_LEG_LETTER = re.compile(
    r"""
    (?<=\d)         # after the loop's number
    -? [A-Za-z] $   # the A of PT-7A or PT-7-A
    """,
    re.VERBOSE,
)
_TRANSMITTER_LETTERS = re.compile(
    rf"""
    (?<![A-Z])                              # no capital before it
    (?P<variable> {MEASURED_VARIABLE} ) I?T # the PT of PT-7, or the PIT of PIT-7
    (?= \W? \d )                            # before the loop's number
    """,
    re.VERBOSE,
)
_UNIT_NUMBER_OF_KEY = re.compile(r"^\d+(?=[a-z])")  # the 10 of "10xv1"


@lru_cache(maxsize=4096)
def instrument_words(text: str) -> tuple[Mention, ...]:
    """Words that are written like an instrument's tag, whether or not the study lists that tag.

    In "LAH-100 and operator action", that is LAH-100.
    """
    return tuple(mentions_of(_INSTRUMENT_TAG, with_hyphens(plain_form(text))))


@lru_cache(maxsize=65536)
def equipment_keys(tag: str) -> frozenset[str]:
    """The key of a tag, and the keys of what it stands for. The loop PIC-7 gives pic7, pt7, pv7 and py7."""
    key = name_key(tag)
    keys = {key}
    if parts := _KEY_PARTS.fullmatch(key):
        for device in _devices_of_function(parts["function"]):
            keys.add(parts["variable"] + device + parts["loop"])
    return frozenset(keys)


@lru_cache(maxsize=4096)
def _devices_of_function(function: str) -> tuple[str, ...]:
    """For the function letters of a tag: those of the field devices that it is, or that it needs."""
    if _CONTROLLER_FUNCTION.fullmatch(function):
        return _CONTROL_LOOP_DEVICES
    if function in _SAME_DEVICE:
        return (_SAME_DEVICE[function],)
    return ()


@lru_cache(maxsize=4096)
def devices_of_loop(tag: str) -> tuple[str, ...]:
    """The tags that the field devices of a loop may have. PIC-7 gives PT-7, PIT-7, PV-7, PCV-7 and PY-7."""
    parts = _KEY_PARTS.fullmatch(name_key(tag))
    if parts is None:
        return ()
    tags = []
    for device in _devices_of_function(parts["function"]):
        for letters in _WAYS_TO_TAG[device]:
            tags.append(f"{parts['variable']}{letters}-{parts['loop']}".upper())
    return tuple(tags)


@lru_cache(maxsize=4096)
def transmitter_behind(tag: str) -> str | None:
    """PT-7 for an indicator, an alarm or a trip such as PI-7, PAH-7 or PSHH-7, which often reads that transmitter."""
    parts = _KEY_PARTS.fullmatch(name_key(tag))
    if parts is None or not _ALARM_OR_TRIP_FUNCTION.fullmatch(parts["function"]):
        return None
    return f"{parts['variable']}T-{parts['loop']}".upper()


def other_spellings(tags: Iterable[str]) -> list[tuple[str, str]]:
    """Pairs of a further name and the tag that it may mean. The tag PT-7A may be called PT-7, PIT-7 or PZT-7A.

    A name that is itself one of the tags is left out.
    """
    tags = list(tags)
    keys_of_tags = {name_key(tag) for tag in tags}
    keys_of_devices = {_key_of_device(tag) for tag in tags}
    spellings = []
    for tag in tags:
        with_leg = _ways_to_tag_a_transmitter(tag)
        without_leg = [_LEG_LETTER.sub("", name) for name in with_leg]
        # If the study lists PT-7 as well as PT-7A, then "PT-7" and "PIT-7" mean PT-7, and not the leg PT-7A.
        is_also_listed_without_leg = _key_of_device(_LEG_LETTER.sub("", tag)) in keys_of_devices
        if is_also_listed_without_leg:
            without_leg = []
        for name in dict.fromkeys(with_leg + without_leg):
            if name_key(name) not in keys_of_tags:
                spellings.append((name, tag))
    return spellings


def _ways_to_tag_a_transmitter(tag: str) -> list[str]:
    """PIT-7, PT-7 and PZT-7, where the Z marks a device of the SIS. Any other device has only its own tag."""
    if not _TRANSMITTER_LETTERS.search(tag):
        return [tag]
    return [_TRANSMITTER_LETTERS.sub(rf"\g<variable>{letters}", tag) for letters in ("IT", "T", "ZT")]


def may_be_one_tag(one: str, other: str) -> bool:
    """XV-1, XV01 and 10-XV-1 may be one valve, and PT-7 and PIT-7 one transmitter. 10-XV-1 and 11-XV-1 are two."""
    key = _key_of_device(one)
    other_key = _key_of_device(other)
    return key == other_key or key == _without_unit_number(other_key) or _without_unit_number(key) == other_key


def _key_of_device(tag: str) -> str:
    """The same key for the two ways to tag one device: pt7 for PT-7 and PIT-7, and pv7 for PV-7 and PCV-7."""
    key = name_key(tag)
    parts = _KEY_PARTS.fullmatch(key)
    if parts and parts["function"] in _SAME_DEVICE:
        return parts["variable"] + _SAME_DEVICE[parts["function"]] + parts["loop"]
    return key


def _without_unit_number(key: str) -> str:
    return _UNIT_NUMBER_OF_KEY.sub("", key)
