"""What is counted. Each tally has a list, which is a section of the page of its topic."""

from dataclasses import dataclass
from typing import Literal

from sil_docs.assessment.verification import Verdict
from sil_docs.model.sil import Sil
from sil_docs.publishing.colours import Tone, tone_of

DUE_SOON_DAYS = 90

Topic = Literal["verdicts", "sils", "sils-and-verdicts", "margins", "approvals", "tests", "bypasses", "findings"]
TOPICS: dict[Topic, str] = {
    "verdicts": "Verdicts",
    "sils": "Required SILs",
    "sils-and-verdicts": "Verdicts by SIL",
    "margins": "Margins",
    "approvals": "Approvals",
    "tests": "Tests and replacements",
    "bypasses": "Bypasses and changes",
    "findings": "Errors and warnings",
}


def file_of(topic: Topic) -> str:
    return f"lists-{topic}.html"


@dataclass(frozen=True)
class Tally:
    topic: Topic
    anchor: str
    one: str  # the words after a count of 1
    many: str
    tone: Tone  # of a count above 0
    shows_zero: bool = False

    @property
    def url(self) -> str:
        return f"{file_of(self.topic)}#{self.anchor}"

    def words(self, count: int) -> str:
        return self.one if count == 1 else self.many


def _of_sifs(topic: Topic, anchor: str, words: str, tone: Tone, *, shows_zero: bool = False) -> Tally:
    return Tally(topic, anchor.replace(" ", "-"), f"SIF {words}", f"SIFs {words}", tone, shows_zero)


def _sil_words(required: Sil | None) -> str:
    return "with an unknown target" if required is None else f"requiring SIL {required}"


def _sil_anchor(required: Sil | None) -> str:
    return "sil-unknown" if required is None else f"sil-{required}"


VERDICTS: tuple[Verdict, ...] = ("not met", "incomplete", "met")  # the worst first
REQUIRED_SILS = (*sorted(Sil, reverse=True), None)

BY_VERDICT = {
    verdict: _of_sifs("verdicts", verdict, verdict, tone_of(verdict), shows_zero=True) for verdict in VERDICTS
}
BY_SIL = {sil: _of_sifs("sils", _sil_anchor(sil), _sil_words(sil), Tone.QUIET) for sil in REQUIRED_SILS}
BY_SIL_AND_VERDICT = {
    (sil, verdict): _of_sifs(
        "sils-and-verdicts", f"{_sil_anchor(sil)}-{verdict}", f"{_sil_words(sil)}, {verdict}", tone_of(verdict)
    )
    for sil in REQUIRED_SILS
    for verdict in VERDICTS
}

MISSES_TARGET = _of_sifs("margins", "missed", "not met on probability", Tone.BAD)
FAILS_OTHERWISE = _of_sifs("margins", "not-met-otherwise", "not met on another limit", Tone.BAD)
NOT_MET_WITHOUT_MARGIN = _of_sifs("margins", "not-met-unknown", "not met, no margin known", Tone.BAD)
INCOMPLETE_WITHOUT_MARGIN = _of_sifs("margins", "incomplete-unknown", "incomplete, no margin known", Tone.OPEN)
NOT_PROVEN = _of_sifs("margins", "not-proven", "incomplete, not proven", Tone.OPEN)
MET_WITH_MARGIN = _of_sifs("margins", "met", "met, with a margin", Tone.GOOD)
MET_WITHOUT_LIMIT = _of_sifs("margins", "met-without-limit", "met, with no limit set", Tone.GOOD)

STALE = Tally("approvals", "stale", "approval stale", "approvals stale", Tone.BAD, shows_zero=True)
UNREADABLE = Tally("approvals", "unknown", "approval cannot be judged", "approvals cannot be judged", Tone.OPEN)
LACKS_ROLE = Tally("approvals", "missing-roles", "approval lacks a role", "approvals lack a role", Tone.OPEN)
NOT_APPROVED = _of_sifs("approvals", "none", "not approved", Tone.OPEN, shows_zero=True)
CURRENT = Tally("approvals", "current", "approval current", "approvals current", Tone.GOOD, shows_zero=True)

_SOON = f"due within {DUE_SOON_DAYS} days"
FAILED = Tally("tests", "failed", "tag failed its test", "tags failed their test", Tone.BAD, shows_zero=True)
NOT_REPAIRED = Tally("tests", "not-repaired", "failure not repaired", "failures not repaired", Tone.BAD)
TESTS_OVERDUE = Tally("tests", "overdue", "test overdue", "tests overdue", Tone.BAD, shows_zero=True)
REPLACEMENTS_OVERDUE = Tally("tests", "replacements-overdue", "replacement overdue", "replacements overdue", Tone.BAD)
NO_INTERVAL = Tally("tests", "no-interval", "test without an interval", "tests without an interval", Tone.BAD)
START_UNKNOWN = Tally("tests", "start-unknown", "due date unknown", "due dates unknown", Tone.OPEN)
TESTS_DUE = Tally("tests", "due", f"test {_SOON}", f"tests {_SOON}", Tone.QUIET, shows_zero=True)
REPLACEMENTS_DUE = Tally("tests", "replacements-due", f"replacement {_SOON}", f"replacements {_SOON}", Tone.QUIET)
NOT_STARTED = Tally("tests", "not-in-service", "task not in service", "tasks not in service", Tone.QUIET)

# What has expired and is still in place counts in both of its lists.
BYPASSES_OPEN = Tally("bypasses", "open", "bypass open", "bypasses open", Tone.BAD, shows_zero=True)
BYPASSES_EXPIRED = Tally("bypasses", "expired", "bypass past its expiry", "bypasses past their expiry", Tone.BAD)
TEMPORARY = Tally("bypasses", "temporary", "temporary change", "temporary changes", Tone.OPEN, shows_zero=True)
TEMPORARY_EXPIRED = Tally(
    "bypasses", "temporary-expired", "temporary change past its expiry", "temporary changes past their expiry", Tone.BAD
)

ERRORS = Tally("findings", "errors", "error", "errors", Tone.BAD, shows_zero=True)
WARNINGS = Tally("findings", "warnings", "warning", "warnings", Tone.OPEN, shows_zero=True)

# In the order in which they are shown.
TALLIES = (
    *BY_VERDICT.values(),
    *BY_SIL.values(),
    *BY_SIL_AND_VERDICT.values(),
    *(MISSES_TARGET, FAILS_OTHERWISE, NOT_MET_WITHOUT_MARGIN, INCOMPLETE_WITHOUT_MARGIN, NOT_PROVEN),
    *(MET_WITH_MARGIN, MET_WITHOUT_LIMIT),
    *(STALE, UNREADABLE, LACKS_ROLE, NOT_APPROVED, CURRENT),
    *(FAILED, NOT_REPAIRED, TESTS_OVERDUE, REPLACEMENTS_OVERDUE, NO_INTERVAL, START_UNKNOWN),
    *(TESTS_DUE, REPLACEMENTS_DUE, NOT_STARTED),
    *(BYPASSES_OPEN, BYPASSES_EXPIRED, TEMPORARY, TEMPORARY_EXPIRED),
    *(ERRORS, WARNINGS),
)


@dataclass(frozen=True)
class BlindSpot:
    """Why some tallies of a study cannot be told. Their count of 0 is not shown."""

    topic: Topic
    text: str
    tone: Tone
    hides: tuple[Tally, ...]


_OF_TESTS = (FAILED, TESTS_OVERDUE, TESTS_DUE)
NO_SIF = BlindSpot("verdicts", "No SIF yet", Tone.OPEN, hides=())
ALL_RETIRED = BlindSpot("verdicts", "Every SIF is retired", Tone.QUIET, hides=())
NOTHING_TO_APPROVE = BlindSpot("approvals", "No SIF to approve", Tone.QUIET, hides=(STALE, NOT_APPROVED, CURRENT))
NO_TEST_PLAN = BlindSpot("tests", "No test is planned", Tone.QUIET, hides=_OF_TESTS)
NOT_IN_SERVICE = BlindSpot("tests", "Not recorded as in service", Tone.QUIET, hides=_OF_TESTS)
NO_TEST_RECORDS = BlindSpot("tests", "No test records are kept", Tone.OPEN, hides=(FAILED,))
NO_BYPASS_RECORDS = BlindSpot("bypasses", "No bypass records are kept", Tone.OPEN, hides=(BYPASSES_OPEN,))
NO_BYPASS_RECORDS_YET = BlindSpot("bypasses", "No bypass records yet", Tone.QUIET, hides=(BYPASSES_OPEN,))
NO_MOC_RECORDS = BlindSpot("bypasses", "No MOC records yet", Tone.QUIET, hides=(TEMPORARY,))
