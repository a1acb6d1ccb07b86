"""English words which say that a credited layer is not there, or does not count.

The patterns are written as in `phrases`.
"""

from functools import lru_cache

from sil_docs.linking.matcher import contains_name, names_of
from sil_docs.linking.phrases import just_before_equipment, phrases_of
from sil_docs.linking.words import pattern, whole_words

_DENIAL = whole_words(
    r"""
      to\s+be\s+ (?: installed | built | added | fitted )
    | not\s+ (?: yet\s+ )? (?: installed | built | fitted | credited | in\s+ (?: place | service ) )
    | no\s+credit | not\s+an?\s+ipl | not\s+sized | undersized
    | consider\s+ (?: adding | installing | providing )
    """
)
_STATUS = whole_words(
    r"""
      proposed | planned | future | recommended
    | removed | deleted | decommissioned | out\s+of\s+service
    """
)
_ONLY_PROPOSED = whole_words(r"proposed | recommended")
# With these, a word such as "planned" or "removed" is about something else than whether the layer is there.
_ABOUT_ITS_UPKEEP_OR_DESIGN = whole_words(
    r"""
      (?: planned | recommended ) \s+ (?: maintenance | inspection | test | overhaul | shutdown | turnaround ) \w*
    | removed \s+ (?: and \s+ (?: bench \W )? | for \s+ ) (?: test | inspect | overhaul | servic | calibrat ) \w*
    | installed \s+ (?: \w+ \s+ ){0,2} as \s+ recommended | recommended \s+ practice
    | sized \s+ for \s+ (?: the \s+ )? future
    """
)
_DENIED_FOR_ONE_THING = pattern(
    r"""
    (?: no\s+credit (?: \s+ is )? (?: \s+ taken )? | not\s+ (?: sized | credited ) )
    \s+ for \s+ (?: the \s+ | an? \s+ )?
    (?! (?: this | that | it ) \b )
    (?P<thing> (?: (?! (?: and | but | not ) \b ) [\w-]+ \s* )+ )  # the "fire case" of "no credit for the fire case"
    """
)
_A_CASE = whole_words("cases? | scenarios?")
_EMPTY_WORDS = ("the", "case", "scenario", "valve")  # these do not tell one thing from another
_GOOD_PRACTICE = pattern(
    r"""
    (?: (?: operator | regular | routine ) \s+ )?
    (?: training | experience | competence | supervision | maintenance | inspections? | signs | signage )
    """
)
_CLAUSE_END = pattern(r"[;,] | \. \s | \b and \b")
_SPARE = whole_words("spare")
_ADDING_JUST_BEFORE = just_before_equipment(
    r"(?: install | add | provide | fit ) (?: ing )? (?: \s+ an? )? (?: \s+ new )? (?: \s+ relief )?"
)
_PAPERWORK = whole_words(
    r"""
      lists? | schedules? | registers? | plans? | program\w* | procedures? | manuals? | rounds | training | records?
    | data\s?sheets? | drawings? | p&ids? | cmms | srs | lopa
    """
)


@lru_cache(maxsize=4096)
def says_it_is_not_in_place(text: str, row_text: str) -> bool:
    """For the name or the description of a layer, as in "Dike (proposed)" and "PSV-1, out of service"."""
    for denial in _DENIED_FOR_ONE_THING.finditer(text):
        if not _A_CASE.search(denial["thing"]):
            return True  # in these texts, "no credit for the operator" is about the layer itself
    text = _ABOUT_ITS_UPKEEP_OR_DESIGN.sub("", text)
    return bool(_STATUS.search(text)) or denies_the_credit(text, row_text)


@lru_cache(maxsize=4096)
def denies_the_credit(text: str, row_text: str) -> bool:
    """For any text about a layer, as in "Not yet installed". `row_text` names the row's cause, and the layer.

    "No credit for the fire case" denies the credit in the row "External fire", and not in the row "Outlet blocked".
    """
    for denial in _DENIED_FOR_ONE_THING.finditer(text):
        if any(contains_name(row_text, word) for word in denial["thing"].split() if word not in _EMPTY_WORDS):
            return True
    other_text = _DENIED_FOR_ONE_THING.sub("", text)
    return bool(_DENIAL.search(other_text))


@lru_cache(maxsize=4096)
def names_no_layer(name: str) -> bool:
    """Whether the whole name is a good practice, such as "Training", which stops no event by itself."""
    return bool(_GOOD_PRACTICE.fullmatch(name))


@lru_cache(maxsize=4096)
def says_it_is_only_proposed(name: str) -> bool:
    """For a modifier, where words such as "planned" or "out of service" may describe the condition itself."""
    return bool(_ONLY_PROPOSED.search(name) or _DENIAL.search(name))


def says_it_is_a_spare(name: str) -> bool:
    """A spare relief valve is shut off while the other one is in service."""
    return bool(_SPARE.search(name))


def asks_to_install(recommendation: str, name: str) -> bool:
    """As "Install PSV-1" does for PSV-1. "Install a gauge near PSV-1" and "Add PSV-1 to the test plan" do not."""
    phrases = phrases_of(recommendation, names_of(name).find(recommendation))
    for phrase in phrases:
        rest_of_clause = _CLAUSE_END.split(phrase.after)[0]
        if _ADDING_JUST_BEFORE.search(phrase.before) and not _PAPERWORK.search(rest_of_clause):
            return True
    return False
