"""The words of a maintenance system: its headers, and how it says what was done and what was found."""

import re
from typing import Literal

from sil_docs.importing.plant.table import Meaning, Table, meaning_among
from sil_docs.model.entry import letters_and_digits

# Each pattern is for the letters and digits of a header. A planned date is not the date of a test.
_HEADERS = {
    "work_order": "(workorder|wo|order|job|maintenanceorder|pmorder)(no|nr|num|number|id)?|aufnr|auftrag",
    "tag": "(instrument|equipment|asset)?tags?(no|number|id)?|(functional|func|funct)?loc(ation)?|floc|tplnr"
    "|asset(no|num|number|id)?|equipment(no|number|id)?|sortfield|techidentno|technischerplatz",
    "sif": "sif(id|no|number)?",
    "date": "act(ual)?(finish|end|completion)(date)?|(date)?(completed|finished|tested|performed|done)(on|date)?"
    "|(completion|finish|test)date|dateoftest|istende",
    "any_date": "date",
    "status": "(wo|workorder|order|system|sys|user|job)?(status|state)",
    "as_found": "asfound(result|condition)?",
    "result": "(test|inspection|prooftest)?(result|outcome)|passfail|ergebnis",
    "failure": "(failure|fault|damage|problem)(code|mode)",
    "as_left": "asleft(result|condition)?",
    "description": "(wo|workorder|order|job|task|work)?description|(operation)?shorttext|summary|task|kurztext",
    "work_type": "(work|order|wo|job|activity|maintenance|maintactivity|test)?type|kind",
    "tester": "tester|lead|technician|(tested|performed|completed|done)by",
    "procedure": "(test)?procedure|jobplan|jpnum|tasklist",
    "notes": "notes?|remarks?|comments?|longtext|longdescription|findings?|observations?"
    "|(test|technician|completion|closing)(notes?|remarks?|comments?)|worklog|actiontaken|bemerkung(en)?",
}
NAMES = {
    "work_order": "Work order",
    "tag": "Tag",
    "sif": "SIF",
    "date": "Date",
    "status": "Status",
    "as_found": "As found",
    "as_left": "As left",
    "description": "Description",
    "work_type": "Kind",
    "tester": "Tester",
    "procedure": "Procedure",
    "notes": "Notes",
}
TARGETS = {name: Meaning(role) for role, name in NAMES.items()} | {"Result": Meaning("as_found")}

# An instrument index may have a purchase order or a last test, and a list of actions may have a work order.
_OF_OTHER_LISTS = re.compile(r"model(no|number)?|device|range\w*|trip(set)?point|recommendations?|actions?|actionby")
_FINISHED = re.compile(r"\b(comp|completed?|closed?|clsd|teco|cnf|done|finished|tabg|abgs)\b")
_NOT_FINISHED = re.compile(r"\b(not|can|canc|cancell?ed|dlfl|dlt|ncmp|deferred|partly|partially|waiting|to be|void)\b")
_PASS = re.compile(
    r"p|pass(ed)?|ok(ay)?|sat(isfactory)?|acceptable|successful|good|testpassed|nofaults?found|bestanden|io"
)
_FAIL = re.compile(
    r"f$|(test )?fail(ed)?\b(?![ -]safe)|failure$|unsat|not ok|nok$|not satisfactory|unacceptable|unsuccessful"
    r"|not passed|did not pass|nicht bestanden"
)
_MAY_HAVE_FAILED = re.compile(
    r"\bfail(?!\w*[ -](safe|closed?|open|action|position))"
    r"|\b(stuck|stick|seiz|jam|freed|block(ed|age)|plugged|clog|leak(?!\w* (test|check))|passing|slow|sluggish|drift"
    r"|defe[ck]t|fault|broken|damage|malfunction|repair|replac|re-?test|re-?calibrat|adjusted|out of (tol|spec|cal)"
    r"|no (move|response|trip)"
    r"|(did|does|would|could) ?n[o'’]t|(second|2nd|third|3rd) (attempt|try)|(found|left) (in )?(bypass|isolat|inhibit))"
)
_ALL_IS_WELL = re.compile(
    r"\b(no|without|zero) (visible |sign of )?(?!move|response|trip)\w+( or \w+)?"
)  # "no leaks or faults"
_PARTIAL = re.compile(r"\b(partial|part[ -]stroke|pv?st)\b")
_PROOF_TEST = re.compile(
    r"proof[ -]?test|\b(function(al)?|trip|sif|sil|sis|esd|full[ -]stroke"
    r"|partial([ -]stroke)?)[ -]test(?! (valve|point|port))"
    r"|partial[ -]stroke|\b(pv?st|fst)\b|^(full|partial)$|wiederholungsprüfung"
)
# Work before or after a proof test, which names it too.
_OTHER_WORK = re.compile(
    r"\b(repair|replace|corrective|breakdown|scaffold\w*|prepar\w+|review|revise|update|write|planning|follow[ -]?up"
    r"|defer\w*|postpone\w*|lamps?|only)\b|^(cm|em)$"
)


_NOT_DONE = re.compile(r"\b(not (performed|done|carried|tested|completed|executed|possible)|no access|unable|skipped)")
_LESSER_TEST = re.compile(r"calibrat|inspect|visual|\bleak|loop check")


def order_meaning(labels: tuple[str, ...]) -> Meaning:
    return meaning_among(labels, _HEADERS)


def is_work_orders(table: Table) -> bool:
    roles = {column.role for column in table.columns}
    has_subject = bool(roles & {"tag", "sif"})
    has_date = bool(roles & {"date", "any_date"})
    has_result = bool(roles & {"as_found", "result"})
    is_mapped = any(column.chosen and column.role in ("date", "as_found") for column in table.columns)
    if is_mapped or ("work_order" in roles and has_date and has_result):
        return not table.is_worksheet
    if table.is_worksheet or table.has_header(_OF_OTHER_LISTS) or not has_subject:
        return False
    if "work_order" in roles:
        return has_date or has_result or "status" in roles
    # Without orders, a date and a result may as well be those of a demand or a validation.
    return has_date and ("as_found" in roles or {"tag", "result", "date"} <= roles)


def is_finished(status: str) -> bool:
    """SAP lists several, as in "TECO CNF PRT"."""
    status = status.casefold()
    return bool(_FINISHED.search(status)) and not _NOT_FINISHED.search(status)


def result_of(text: str) -> Literal["pass", "fail", ""]:
    """A pass must be the whole of the text, since "passed after repair" was found failed."""
    if _PASS.fullmatch(letters_and_digits(text)) and "?" not in text:
        return "pass"
    says_both = re.fullmatch(r"fail\w*pass\w*", letters_and_digits(text)) and len(text) < 14
    return "fail" if _FAIL.match(text.casefold()) and not says_both else ""


def may_have_failed(text: str) -> bool:
    return bool(_MAY_HAVE_FAILED.search(_ALL_IS_WELL.sub("", text.casefold())))


def is_partial(texts: list[str]) -> bool:
    return any(_PARTIAL.search(text.casefold()) for text in texts)


def names_a_proof_test(texts: list[str]) -> bool:
    return any(_PROOF_TEST.search(text.casefold()) for text in texts)


def names_other_work(texts: list[str]) -> bool:
    said = " ".join(texts).casefold()
    is_lesser_test = bool(_LESSER_TEST.search(said)) and not names_a_proof_test(texts)
    return is_lesser_test or any(_OTHER_WORK.search(text.casefold()) for text in texts)


def says_not_done(texts: list[str]) -> bool:
    return any(_NOT_DONE.search(text.casefold()) for text in texts)
