"""English words for a cause that fails a whole system, and names no tag. The patterns are written as in `phrases`."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from sil_docs.linking.matcher import Mention
from sil_docs.linking.names import PIECE
from sil_docs.linking.phrases import phrases_of
from sil_docs.linking.words import pattern, whole_words

System = Literal["BPCS", "SIS"]

_BPCS = r"bpcs | dcs | pcs | control\s+system"
_SIS = r"sis | safety\s+ (?: plc | instrumented\s+system )"
_FAILS = r"""
    (?: (?: is | are | left ) \s+ )* (?: in \s+ )?
    (?: fail\w* | fault\w* | malfunction\w* | plugged | stuck | frozen | bypass\w* | overrid\w* | inhibit\w* )
"""
_FAILURE_OF = r"(?: failure | loss | bypass ) \s+ of \s+ (?: the \s+ )?"
_WITHOUT_A_NUMBER = r"(?! [-_ ]? \d )"  # SIS-2 is a tag, and is matched as one
_ITS_CORE = r"controller | cpu | logic | solver | system | power"
_ITS_FIELD_DEVICES = r"level | pressure | flow | temperature | transmitters? | sensors? | switch (?:es)? | valves?"

# One loop of the BPCS can fail alone, so only the core of the BPCS counts. Any device of the SIS may be the SIF's.
_FAILURE_OF_SYSTEM: dict[System, re.Pattern[str]] = {
    "BPCS": whole_words(
        rf"""
          (?: {_BPCS} ) \s+ (?: (?: {_ITS_CORE} ) \s+ )* {_FAILS}
        | {_FAILURE_OF} (?: {_BPCS} ) {_WITHOUT_A_NUMBER} (?! \s+ (?: loop | {_ITS_FIELD_DEVICES} ) )
        """
    ),
    "SIS": whole_words(
        rf"""
          (?: {_SIS} ) \s+ (?: (?: {_ITS_CORE} | {_ITS_FIELD_DEVICES} ) \s+ )* {_FAILS}
        | {_FAILURE_OF} (?: {_SIS} ) {_WITHOUT_A_NUMBER}
        """
    ),
}
_FAILS_JUST_AFTER = pattern(rf"\s+ {_FAILS} \b")
_FAILURE_OF_JUST_BEFORE = pattern(rf"\b {_FAILURE_OF} $")
_NAMES_THE_BPCS = whole_words(_BPCS)
_MISSED_ALARM = pattern(
    r"""
      (?: fail\w* \s+ to | not | no ) \s+ (?: \w+ \s+ )? (?: respon | react | act ) \w* \s+ (?: to | on ) \s+
      (?: \w+ \s+ ){0,4} alarm                                  # "fails to respond to the high level alarm"
    | (?: ignores | misses ) \s+ (?: \w+ \s+ ){0,4} alarm
    | alarm \s+ (?: is \s+ )? (?: ignored | missed )
    """
)


@lru_cache(maxsize=4096)
def failed_systems(cause: str) -> frozenset[System]:
    """The BPCS for "DCS failure", the SIS for "SIS level transmitters plugged", and none for "Level loop fails"."""
    return frozenset(system for system, words in _FAILURE_OF_SYSTEM.items() if words.search(cause))


def failed_sifs(cause: str, sifs: Sequence[Mention]) -> tuple[str, ...]:
    """Of the SIFs that a cause names, those that it calls failed, as in "SIF-1 left in bypass"."""
    failed = []
    for phrase in phrases_of(cause, sifs):
        if _FAILS_JUST_AFTER.match(phrase.after) or _FAILURE_OF_JUST_BEFORE.search(phrase.before):
            failed.append(phrase.mention.id)
    return tuple(failed)


def names_the_bpcs(text: str) -> bool:
    """As the tag "DCS-1" and the description "BPCS alarm" do."""
    words = " ".join(PIECE.findall(text))  # so that DCS1 holds the word DCS
    return bool(_NAMES_THE_BPCS.search(words))


@lru_cache(maxsize=4096)
def tells_of_a_missed_alarm(cause: str) -> bool:
    """As "Operator fails to respond to the alarm" does."""
    return bool(_MISSED_ALARM.search(cause))
