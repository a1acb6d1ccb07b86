"""Other headers for the columns that are calculated with. The reader and the importer share them."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from sil_docs.risk.methods import ALLOCATION_METHODS

LONGEST_HEADER = 100  # characters; a longer text is a sentence
CREDIT_LISTS = ("ipls", "modifiers", "enabling_conditions", "layers")  # the fields whose items lower a frequency

_SIF = "sif id, sif tag, sif no, sif number, sif ref"
_CAUSE_TAGS = "cause tag, initiator tag, initiating event tag, initiating cause tag, ie tag"
_FREQUENCY = """ief, icf, initiating event frequency, initiating frequency, ie frequency, ie freq, cause frequency,
    initiating event freq, initiating cause frequency"""
_TESTS = {
    "proof_test_interval": "pti, proof test period, proof test frequency, proof test freq, proof interval",
    "proof_test_coverage": "ptc, cpt, proof test effectiveness, proof coverage",
    "extended_test_interval": "leak test interval, seat leak test interval, extended proof test interval",
    "extended_test_coverage": "leak test coverage, seat leak test coverage, extended proof test coverage",
    "replacement_interval": "replacement period",  # an overhaul may leave a device less than new
    "mttr": "mean time to restore, mean time to restoration",
    "mrt": "mean repair time",
}
_PROBABLE_TESTS = {
    "proof_test_interval": "test interval, ti, test period, test frequency",
}


def _headers_of_method(table: str) -> dict[str, str]:
    """The method's own, and those of the columns that it shares with a LOPA."""
    method = ALLOCATION_METHODS[table]
    shared = {"sif": _SIF, "cause_tags": _CAUSE_TAGS, "frequency": _FREQUENCY}
    headers = {field: text for field, text in shared.items() if field in method.row_class.model_fields}
    return {**headers, **method.certain_headers}


# By table and field, the headers that can mean nothing else. The reader takes such a column for the field.
# No header here starts to give a layer credit, or splits rows that are summed.
CERTAIN: Mapping[str, Mapping[str, str]] = {
    "lopa": {
        "sif": _SIF,
        "public": "off site, public exposure, public exposed, off site impact",
        "cause_tags": _CAUSE_TAGS,
        "frequency": _FREQUENCY,
        "count": """opportunities, no of opportunities, number of opportunities, operations, no of operations,
            number of operations, quantity, qty, multiplier, no of items, number of items""",
        "tolerable_frequency": """tmel, tmef, tef, tolerable event frequency, tolerable risk frequency, tolerable freq,
            target mitigated event likelihood, target mitigated event frequency""",
    },
    **{table: _headers_of_method(table) for table in ALLOCATION_METHODS},
    "layers": {"tags": "tag, tag no, tag number, instrument tag"},
    "devices": {
        **_TESTS,
        "lambda_du": "du, ldu, du rate, dangerous undetected, dangerous undetected failure rate",
        "lambda_dd": "dd, ldd, dd rate, dangerous detected, dangerous detected failure rate",
        "lambda_sd": "lsd, sd rate, safe detected, safe detected failure rate",  # SD may be a standard deviation
        "lambda_su": "su, lsu, su rate, safe undetected, safe undetected failure rate",
        "sff": "safe failure fraction",
        "sc": "systematic capability",
        "useful_life": "useful lifetime",
    },
    "instruments": {**_TESTS, "delay": "trip delay, time delay"},
    "sifs": {
        **_TESTS,
        "target_sil": "required sil, sil target, sil required",
        "target_rrf": "required rrf, rrf target, rrf required",
        "mode": "demand mode, mode of operation",
        "beta": "beta factor, common cause factor",
    },
    "waivers": {
        "expires": "expiry, expiry date, expiration, expiration date, expires on, valid until, valid to, until"
    },
}

# Headers that usually mean the field. An import takes them so and says it in its report. The reader only asks.
PROBABLE: Mapping[str, Mapping[str, str]] = {
    "hazop": {
        "severity": """severity, s, sev, c, severity level, consequence severity, severity rating, schwere, gravite,
            severidad""",
        "likelihood": "likelihood, lik, l, f, p, probability, prob, frequency, freq, wahrscheinlichkeit, probabilidad",
    },
    "lopa": {
        "sif": "sif, safety function, safety instrumented function",
        "category": "category, cat, consequence category, consequence type, receptor, impact category, severity type",
        "frequency": """frequency, freq, f, icl, initiation likelihood, initiating likelihood,
            initiating cause likelihood, initiating event likelihood, haufigkeit""",
        "tolerable_frequency": """tolerable frequency, rtc, target frequency, tolerable risk, risk tolerance,
            risk tolerance criteria, risk target, target risk, target event frequency, acceptable frequency,
            tolerable""",
        "enabling_conditions": "enabling event, enabling condition, enabling factor, enabler, ee, time at risk",
        "modifiers": """modifier, conditional modifier, cm, ignition, occupancy, presence, vulnerability, exposure,
            fatality, injury, personnel presence, occupancy factor, frequency modifier""",
        "ipls": """ipl, independent protection layer, protection layer, layer of protection, layers of protection,
            independent layers of protection, bpcs, alarm, alarms etc, operator response, relief, pressure relief,
            additional mitigation restricted access, ipl additional mitigation dikes pressure relief,
            relief valve, psv, general process design, process design, additional mitigation, other ipl, dike, bund""",
    },
    **{table: method.probable_headers for table, method in ALLOCATION_METHODS.items()},
    "devices": _PROBABLE_TESTS,
    "instruments": {**_PROBABLE_TESTS, "device": "device, device type, instrument type, model"},
    "sifs": {
        "proof_test_interval": "proof test, test interval, ti, test period, test frequency",
        "id": "sif, sif id, sif no, sif tag, sif number",
        "target_sil": "sil, sil level",
        "target_rrf": "rrf, target pfd, required pfd, target pfdavg, required pfdavg",
        "sensors": "sensor, sensor tag, initiator, input",
        "logic_solver": "logic, plc",
        "final_elements": "final element, final element tag, output, valve",
    },
    "records/proof_tests": {"kind": "test type, type, test kind, full or partial", "as_left": "left, after repair"},
    "records/demands": {"spurious": "spurious trip, false trip, nuisance trip"},
    "records/failures": {"repaired": "repair date, date repaired, restored"},
    "records/bypasses": {"removed": "date removed, restored", "expires": "expiry, expiry date, valid until"},
}

# A word at the start or the end that adds nothing, as in "Possible causes".
_FILLER = re.compile(r"^(?:possible|potential|existing|current|credible|mogliche|vorhandene) | description$")
_BRACKETS_OR_UNIT = re.compile(
    r"""\([^()]*\) | \[[^\[\]]*\]
    | (?:\bevents?\ )? (?:\bper\ |/\ ?) (?:y|yr|year|h|hr|hour|month|day)\b  # "events per year" or "/h"
    """,
    re.VERBOSE,
)
_BETWEEN_WORDS = re.compile(r"[\W_]+")
_NUMBER_AT_END = re.compile(r" ?#?\d$")


def before_brackets(header: str) -> str:
    """The "MTTR " of "MTTR (h)"."""
    return re.sub(r"[(\[].*", "", header)


@lru_cache(maxsize=4096)
def key(header: str) -> str:
    """A header without what does not change its meaning: accents, brackets, a unit, filler words and plurals."""
    letters = unicodedata.normalize("NFKD", header.casefold())
    text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    text = _BRACKETS_OR_UNIT.sub("", text).replace("#", " no ")
    text = _FILLER.sub("", _BETWEEN_WORDS.sub(" ", text).strip())
    return "".join(word.removesuffix("s") if len(word) > 3 else word for word in text.split())


def by_key(*vocabularies: Mapping[str, Mapping[str, str]]) -> dict[str, dict[str, str]]:
    """By table, the meaning of each header's key."""
    meanings: dict[str, dict[str, str]] = {}
    for vocabulary in vocabularies:
        for table, fields in vocabulary.items():
            for field, headers in fields.items():
                meanings.setdefault(table, {}).update({key(header): field for header in headers.split(",")})
    return meanings


_CERTAIN = by_key(CERTAIN)
_PROBABLE = by_key(PROBABLE, CERTAIN)


def certain_field(table: str, header: str) -> str | None:
    """The field that the header can only mean, if any."""
    return _CERTAIN.get(table, {}).get(key(header[:LONGEST_HEADER]))


def probable_field(table: str, header: str) -> str | None:
    """Also for one of several numbered columns of a list, such as `IPL 2`."""
    fields = _PROBABLE.get(table, {})
    unnumbered = fields.get(key(_NUMBER_AT_END.sub("", header[:LONGEST_HEADER])))
    if unnumbered in CREDIT_LISTS and "-" not in header:
        return unnumbered
    return fields.get(key(header[:LONGEST_HEADER]))
