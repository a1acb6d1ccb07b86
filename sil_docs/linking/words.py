r"""What single English words say about a layer or a cell, wherever they stand in its text.

In the patterns, spaces and line breaks mean nothing. `\s+` is the space between two words, and `\w*` is any ending.
"""

import re
from functools import lru_cache

from sil_docs.linking.names import plain_form
from sil_docs.linking.tags import CONTROLLER, MEASURED_VARIABLE
from sil_docs.model.fields import LayerTypeName


def pattern(text: str) -> re.Pattern[str]:
    """A verbose pattern that matches in any case."""
    return re.compile(text, re.IGNORECASE | re.VERBOSE)


def whole_words(alternatives: str) -> re.Pattern[str]:
    """A pattern that matches only whole words: "trip" is not in "stripper"."""
    return pattern(rf"\b (?: {alternatives} ) \b")


_LOOP_NUMBER = r"[- ]? \d+ \w?"  # the "-101A" of PIC-101A
_RELIEF = r"relief | safety\s+valves? | p[sr]v\d*"  # the last is PSV or PRV

CONTROL_LOOP = whole_words(
    rf"""
    (?:
          bpcs | dcs | pcs | instrument\s+loop
        | control (?: ler | \s+loop | \s+valve | \s+system )
        | (?: flow | level | pressure | temperature ) \s+ (?: control | loop )
    ) s?
    | {MEASURED_VARIABLE} (?: {CONTROLLER} | C?V ) {_LOOP_NUMBER}  # a controller or its valve: PIC-101, LCV-4
    """
)
_BEGINS_WITH_RELIEF = whole_words(rf"^ (?: pressure\s+ )? (?: {_RELIEF} )")
_BEGINS_WITH_MECHANICAL = whole_words(r"^ (?: mechanical | trapped\s+key | key )")
_ALARM_TAG = rf"""
      {MEASURED_VARIABLE} I? A [HL]{{1,2}} (?: {_LOOP_NUMBER} )?  # LAH, PIALL-7
    | {MEASURED_VARIABLE} IA {_LOOP_NUMBER}                       # LIA-7
"""
_ALARM = whole_words(rf"al+arms? | warnings? | operators? | {_ALARM_TAG}")
# These leave no doubt, so they count even where the layer states another type.
PLAINLY_AN_ALARM = whole_words(rf"alarms? | operator \s+ (?: respon | interven ) \w* | {_ALARM_TAG}")
BPCS_TRIP = whole_words(r"(?: bpcs | dcs | pcs ) \s+ (?: interlock | trip )")
PLAINLY_IN_THE_BPCS = whole_words(
    r"""
      (?: bpcs | dcs | pcs ) \s+ (?: \w+ \s+ ){0,2} (?: loop | interlock | trip )  # "DCS high level trip"
    | (?: (?: flow | level | pressure | temperature ) \s+ )? control \s+ loop
    """
)
_RESPONSE = whole_words(r"al+arms? | warnings? | respon\w* | interven\w* | acts | action")
_PROCEDURE = whole_words(r"procedures? | checklists?")
_TRIP = whole_words(
    rf"""
      si[fs]\d* | sil\s*\d  # SIF, SIS or SIL 2
    | esd | hipps | trips? | shut -? \s? down | safety\s+function | instrumented | interlocks? | ipf\d* | psd
    | cut -? \s? (?: out | off ) | automatic\w* | closes\s+on
    | (?: ab | not ) schaltung  # German
    | {MEASURED_VARIABLE} [SZ] A? [HL]{{1,3}} (?: {_LOOP_NUMBER} )?  # a trip's tag: PSHH, LZAHH-2
    """
)
_PASSIVE = whole_words(r"d[iy]kes? | bunds?")
_MECHANICAL = whole_words(
    r"""
    (?:
          (?: rupture | bursting ) \s+ dis[ck] | buckling\s+pin
        | (?: check | non .? return | excess\s+flow ) \s+ valve | nrv
        | (?: flame | detonation ) \s+ arrest[eo]r | restriction\s+orifice
    ) s?
    """
)
_MITIGATION = whole_words(
    r"""
      evacuat\w* | escape | muster\w* | shelter\w* | ppe | emergency\s+ (?: response | plan | services )
    | fire\W?fighting | deluge | sprinklers? | (?: gas | fire | flame | leak ) \s+ detect\w*
    """
)
_OUTCOME = whole_words(r"ruptures? | bursts? | explodes? | explosion")
# The first that matches decides: a "DCS alarm" is an alarm, a "BPCS trip" is the BPCS,
# and a "Mechanical interlock" is no SIF.
_WORDS_OF_LAYER_TYPES: tuple[tuple[LayerTypeName, re.Pattern[str]], ...] = (
    ("relief", _BEGINS_WITH_RELIEF),
    ("other", _BEGINS_WITH_MECHANICAL),
    ("alarm", _ALARM),
    ("BPCS", CONTROL_LOOP),
    ("procedure", _PROCEDURE),
    ("SIF", _TRIP),
    ("relief", whole_words(_RELIEF)),
    ("passive", _PASSIVE),
    ("other", _MECHANICAL),
)
_ONLY_A_TYPE = pattern(
    r"""
      (?: pressure[ ] )? (?: relief | safety ) (?: [ ]valve )? s?  # "Relief", "Pressure safety valves"
    | p[sr]vs? | d[iy]kes? | bunds? | bpcs | dcs | alarms?
    """
)
_BETWEEN_CAUSES = pattern(r"[;,/\n] | \. \s | \b (?: or | and ) \b")
_REFERS_ELSEWHERE = whole_words(r"hazop | see | refer\w*")
_DITTO_MARK = """["'“”„〃^↑]"""
_DITTO_MARK_OR_DASH = """["'“”„〃^↑-]"""
_DITTO = re.compile(
    rf"""
      {_DITTO_MARK_OR_DASH}* {_DITTO_MARK} -?  # one or more marks, also between dashes: -"-
    | (?: ditto | do | dto | idem | same | (?: same[ ] )? (?: as | see ) [ ]above ) \.?
    """,
    re.VERBOSE,
)


@lru_cache(maxsize=4096)
def layer_type_in(text: str) -> LayerTypeName | None:
    """The type of a layer that states none, from its name or description. "LAH-100 and operator action" is an alarm."""
    text = plain_form(text)
    for layer_type, words in _WORDS_OF_LAYER_TYPES:
        if words.search(text):
            return layer_type
    return None


@lru_cache(maxsize=4096)
def tells_of_a_response(text: str) -> bool:
    """Whether somebody must notice something and act, as in "Operator responds to the alarm"."""
    return bool(_RESPONSE.search(text))


@lru_cache(maxsize=4096)
def is_mitigation(text: str) -> bool:
    """Whether a layer acts only after the release, as "Evacuation" does."""
    return bool(_MITIGATION.search(text))


@lru_cache(maxsize=4096)
def is_an_outcome(name: str) -> bool:
    """Whether a modifier is about what follows when the SIF fails, as "Vessel ruptures" is."""
    return bool(_OUTCOME.search(name))


def names_only_a_type(name: str) -> bool:
    """Whether a layer's name, such as "Relief valve", could stand for any layer of its type."""
    return bool(_ONLY_A_TYPE.fullmatch(plain_form(name)))


@lru_cache(maxsize=4096)
def may_list_several_causes(text: str) -> bool:
    """As "PT-1 fails, or XV-2 sticks" does."""
    return bool(_BETWEEN_CAUSES.search(text))


@lru_cache(maxsize=4096)
def tells_no_cause(text: str) -> bool:
    """Whether the cause of a row is blank, or only points to another place, as "As in the HAZOP" does."""
    return not text or is_ditto(text) or bool(_REFERS_ELSEWHERE.search(text))


def is_ditto(cell: str) -> bool:
    """Whether a cell says "the same as in the row above"."""
    return bool(_DITTO.fullmatch(cell.casefold()))
