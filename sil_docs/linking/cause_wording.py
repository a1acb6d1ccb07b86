"""Whether the text of a cause says that a tag has failed. The words are English; any other text is unclear.

The patterns are written as in `phrases`.
"""

from collections.abc import Iterator, Sequence
from enum import Enum
from functools import lru_cache

from sil_docs.linking.matcher import Mention, mentions_of
from sil_docs.linking.names import plain_form
from sil_docs.linking.phrases import PLACE_WORDS, Phrase, just_before_equipment, phrases_of
from sil_docs.linking.words import CONTROL_LOOP, pattern, whole_words


class Role(Enum):
    """The part that a tag plays in the text of a cause."""

    FAILED = "a word for a failure goes with it"
    UNCLEAR = "the text does not say"
    MENTIONED = "it only says where the cause lies, or what notices it"


_FAILURE_WORDS = r"""
      fail\w* | fault\w* | malfunction\w*
    | stick\w* | stuck | jam\w* | seiz\w*
    | read (?: s | ing )? | misread\w* | drift\w*
    | fr[eo]+z\w*  # freezes, frozen
    | plug\w* | block\w* | clog\w* | foul\w* | leak\w* | pass (?: es | ing )
    | wrong\w* | false\w* | error\w* | erroneous\w* | incorrect\w* | spurious\w*
    | broken? | breaks | defect\w* | dead | bypassed | isolated | miscalibrat\w* | loss | lost | left
"""

_FAILURE = whole_words(_FAILURE_WORDS)
_FAILURE_JUST_AFTER = pattern(
    rf"""
    \W*                                     # spaces and punctuation
    (?: (?: is | are | has | have ) \s+ )?
    (?: {_FAILURE_WORDS} ) \b               # "PT-1 fails", "XV-1 is stuck"
    """
)
_FAILURE_JUST_BEFORE = pattern(
    rf"""
    \b (?: {_FAILURE_WORDS} ) \s+ (?: at | in | on ) \s+    # "Fault in PT-1"
    (?: \w+ \s+ ){{0,3}}                                    # at most three more words
    $                                                       # here the name begins
    """
)
_PLACE_JUST_BEFORE = just_before_equipment(PLACE_WORDS)
_NOTICING_JUST_BEFORE = just_before_equipment(
    r"""
    # "High pressure at PT-1"
      (?: pressure | level | flow | temperature | surge | vacuum ) \s+ (?: at | in | on | before | after )
    | trips | see
    # "Surge, detected by PT-1"
    | (?: detected | measured | seen | sensed | shown | protected | isolated | stopped ) \s+ by
    """
)
_INSTRUMENT_FAILURE = whole_words(  # "Low pressure at PT-1 due to transmitter failure"
    rf"""
      (?: transmitter | sensor | instrument | switch ) \s+ (?: {_FAILURE_WORDS} )
    | (?: {_FAILURE_WORDS} ) \s+ (?: of \s+ )? (?: the \s+ | its \s+ )? (?: transmitter | sensor | instrument | switch )
    """
)
_ITS_JOB_JUST_AFTER = pattern(
    r"""
    \s* (?: (?: trips | alarms ) \s+ at | detects | protects ) \b  # "PT-1 trips at 10 bar"
    """
)
_A_TRIP_MOVES_JUST_BEFORE = just_before_equipment(  # "SIF-1 closes XV-1"
    r"(?: si[fs] \S* | esd | trip | interlock ) \s+ (?: closes | shuts | opens | stops )"
)
_REACHING_JUST_BEFORE = just_before_equipment(r"(?: rises | falls | drops ) \s+ to | reaches | exceeds")
_TRIP_POINT_JUST_AFTER = pattern(r"\s+ (?: trip | set ) \s? point \b")  # "Level rises to the LT-1 trip point"
# These defeat a tag that itself is sound, wherever they stand in its clause: "Bypass around XV-1 left open".
_DEFEATS_THE_TAG = whole_words(
    r"""
      false\w* | wrong\w* | incorrect\w* | erroneous\w* | bypass\w*
    | tappings? | impulse | sensing\s+lines? | root\s+valves? | manifold
    """
)
_NOT = whole_words(r"not | never | cannot | \w+ n['’]t")
_HUMAN_ERROR = whole_words(r"(?: operator | human | maintenance ) \s+ error")
_NEXT_CAUSE = pattern(r"; | \n | \b or \b")
_CLAUSE_END = pattern(
    r"""
      [;,]
    | \. \s  # a full stop, but no decimal point
    | \b (?: while | so | but | when | with | causing | because | due ) \b
    """
)


def roles_in_cause(text: str, mentions: Sequence[Mention]) -> Iterator[tuple[Mention, Role]]:
    """Each mention in the text of a cause, with its role.

    In "PT-1 reads low, surge detected by PT-2", PT-1 has failed and PT-2 is only mentioned.
    """
    for phrase in phrases_of(text, mentions):
        role = _role(phrase.before, phrase.after)
        if role is Role.MENTIONED and _starts_a_second_failure(phrase):
            role = Role.FAILED
        yield phrase.mention, role


def _starts_a_second_failure(phrase: Phrase) -> bool:
    """In "Blockage downstream of XV-1 and PT-1 fails", the two tags only look like a list.

    In "The line upstream of XV-1 and XV-2 plugs" they are one, because the text tells of one failure only.
    """
    if not phrase.ends_a_list or not _FAILURE_JUST_AFTER.match(phrase.after):
        return False
    # A true list has "and" or "or" before its last name, so a comma there starts a new clause.
    comma_starts_a_clause = phrase.follows_a_comma
    first_failure_already_told = bool(_FAILURE.search(phrase.before))
    return comma_starts_a_clause or first_failure_already_told


@lru_cache(maxsize=4096)
def _role(before: str, after: str) -> Role:
    """The role of the name that stands between these two texts. The first rule that applies decides."""
    clause_before = _CLAUSE_END.split(before)[-1]
    clause_after = _CLAUSE_END.split(after)[0]
    clause = f"{clause_before} {clause_after}"
    if _DEFEATS_THE_TAG.search(clause):
        return Role.FAILED
    if _PLACE_JUST_BEFORE.search(before):
        return Role.MENTIONED
    if _FAILURE_JUST_AFTER.match(after) or _FAILURE_JUST_BEFORE.search(before):
        return Role.FAILED
    if _NOTICING_JUST_BEFORE.search(before):
        # "Surge, detected by PT-1" has a PT-1 that works. "Surge not detected by PT-1" has one that does not.
        has_failed = _NOT.search(clause_before) or _INSTRUMENT_FAILURE.search(after)
        return Role.FAILED if has_failed else Role.MENTIONED
    if _ITS_JOB_JUST_AFTER.match(after) and not _FAILURE.search(clause_after):
        return Role.MENTIONED
    if _FAILURE.search(clause):
        return Role.FAILED
    if _tells_of_the_trip_itself(before, after):
        return Role.MENTIONED
    return Role.UNCLEAR


def _tells_of_the_trip_itself(before: str, after: str) -> bool:
    """As "SIF-1 closes XV-1" and "Level rises to the LT-1 trip point" do, unless a failure is told after that."""
    if _NOT.search(after) or _FAILURE.search(after):
        return False
    reaches_its_trip_point = _REACHING_JUST_BEFORE.search(before) and _TRIP_POINT_JUST_AFTER.match(after)
    return bool(reaches_its_trip_point or _A_TRIP_MOVES_JUST_BEFORE.search(before))


@lru_cache(maxsize=4096)
def names_a_control_loop(text: str) -> bool:
    """Whether a cause lies in a control loop, as "PIC-101 fails" does.

    "Fire near the control valve" does not, and neither does "Operator error at the DCS".
    """
    text = plain_form(text)
    loops = mentions_of(CONTROL_LOOP, text)
    for phrase in phrases_of(text, loops):
        this_cause_before = _NEXT_CAUSE.split(phrase.before)[-1]
        is_human_error = _HUMAN_ERROR.search(this_cause_before) and not _FAILURE_JUST_AFTER.match(phrase.after)
        if not _PLACE_JUST_BEFORE.search(phrase.before) and not is_human_error:
            return True
    return False
