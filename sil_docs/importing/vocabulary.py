"""The words that worksheets put over their columns, and what each means in each kind of table."""

import re
import unicodedata
from functools import lru_cache

from sil_docs.model.entry import squash

_ID = """id, ref, ref no, reference, no, index, dev id, scenario id, scenario no, scenario ref, scenario number, item,
    item no, number, nr, s no, sr no, sl no, serial no, row, case no, lfd nr, pos"""
_CAUSE = "cause, initiating event, initiating cause, ie, cause of deviation, ursache, ursachen, causa, oorzaak"
_CONSEQUENCE = """consequence, hazop consequence, impact, impact event, hazardous event, hazard consequence, folge,
    folgen, auswirkung, auswirkungen, konsequenz, consecuencia, consequencia, gevolg"""
_SAFEGUARD = """safeguard, protective system, safeguard protection, protection, barrier, control, control measure,
    protective measure, safety measure, mitigation, safeguard control, schutzmassnahme, schutzmassnahmen,
    gegenmassnahme, gegenmassnahmen, salvaguarda, salvaguardia, sauvegarde"""
_SEVERITY = "severity, s, sev, c, severity level, consequence severity, severity rating, schwere, gravite, severidad"
_CATEGORY = "category, cat, consequence category, consequence type, receptor, impact category, severity type"

# By table, each role with its headers. A role is a field of the table, or a part that is turned into one.
_HEADERS = {
    "hazop": {
        "id": f"{_ID}, hazop id, hazop no, hazop ref, hazop case",
        "node": "node, node equipment, node title, hazop node, node name, study node, knoten, nodo, noeud",
        "deviation": """deviation, process deviation, deviation from design intent, what if, abweichung, desviacion,
            desvio, derive, afwijking""",
        "guide_word": "guide word, gw, keyword, leitwort, palabra guia, mot guide",
        "parameter": "parameter, process parameter, element, property, variable, parametro, parametre",
        "cause": _CAUSE,
        "consequence": _CONSEQUENCE,
        "effect": "effect, hazard",
        "safeguards": _SAFEGUARD,
        "category": _CATEGORY,
        "severity": _SEVERITY,
        "likelihood": "likelihood, lik, l, f, p, probability, prob, frequency, freq, wahrscheinlichkeit, probabilidad",
        "rank": "rr, r, risk, risk rank, risk ranking, risk rating, risk level, rank, risk score, risiko",
        "recommendation": """recommendation, action, rec, action required, action item, pha recommendation,
            hazop recommendation, recommended action, required action, recommendation action, action recommendation,
            empfehlung, empfehlungen, recomendacion, recomendaciones, recommandation""",
        "owner": """owner, on, by, action on, action by, responsible party, responsible person,
            responsibility, responsible, resp, who,
            action owner, action party, assigned to, action allocated to, action assigned to, verantwortlich,
            responsable""",
        "status": "status, action status, recommendation status",
    },
    "lopa": {
        "id": f"{_ID}, lopa id, lopa no, lopa ref",
        "hazop": "hazop, hazop ref, hazop id, hazop no, hazop reference, pha ref, hazop scenario",
        "sif": "sif, sif id, sif tag, sif no, sif ref, safety function, safety instrumented function",
        "consequence": f"{_CONSEQUENCE}, effect, scenario",
        "category": _CATEGORY,
        "severity": _SEVERITY,
        "initiating_event": _CAUSE,
        "frequency": """frequency, freq, f, ief, icf, icl, initiating event frequency, initiating frequency,
            ie frequency, ie freq, cause frequency, initiation likelihood, initiating likelihood, initiating event freq,
            initiating cause frequency, initiating cause likelihood, initiating event likelihood, haufigkeit""",
        "tolerable_frequency": """tolerable frequency, tmel, tef, tmef, rtc, target frequency, tolerable risk,
            tolerable event frequency, target mitigated event likelihood, target mitigated event frequency,
            risk tolerance, risk tolerance criteria, risk target, target risk, tolerable risk frequency, tolerable freq,
            target event frequency, acceptable frequency, tolerable""",
        "enabling_conditions": "enabling event, enabling condition, enabling factor, enabler, ee, time at risk",
        "modifiers": """modifier, conditional modifier, cm, ignition, occupancy, presence, vulnerability, exposure,
            fatality, injury, personnel presence, occupancy factor, frequency modifier""",
        "ipls": """ipl, independent protection layer, protection layer, layer of protection, layers of protection,
            independent layers of protection, bpcs, alarm, alarms etc, operator response, relief, pressure relief,
            additional mitigation restricted access, ipl additional mitigation dikes pressure relief,
            relief valve, psv, general process design, process design, additional mitigation, other ipl, dike, bund""",
        "count": "opportunities, no of opportunities, number of opportunities, operations, quantity, qty, multiplier",
        "safeguards": _SAFEGUARD,
        "pfd": "pfd, pfd avg, probability of failure on demand",
        "probability": "probability, prob, p, value, factor",
        "credit": "credit, ipl credit, lopa credit",
        "unmitigated": "uef, uel, unmitigated frequency, unmitigated event frequency, unmitigated event likelihood",
        "mitigated": """mel, mef, mitigated frequency, mitigated event frequency, mitigated event likelihood,
            intermediate event likelihood, iel""",
        "rrf": "rrf, required rrf, rrf required, target rrf, risk reduction factor, required risk reduction, rrf gap",
        "sil": "sil, target sil, required sil, sil required, sil target, recommended sil, selected sil",
    },
    "instruments": {
        "tag": """tag, tag no, tag number, tag name, tag id, instrument tag, instrument tag no, instrument no,
            messstelle""",
        "device": "device, device type, instrument type, model",
        "service": "service, description, duty",
        "range": "range, calibrated range, calibration range, instrument range, measuring range, span, messbereich",
        "trip_point": "trip point, set point, trip set point, trip setting, trip value, trip, setting, grenzwert",
        "action": "action, trip action, safe state",
        "pid": "p id, p id no, p id ref, p id number, p id drawing, drawing, drawing no",
        "unit": "unit, units, uom, eu, eng unit, engineering unit",
        "proof_test_interval": "test interval, pti, ti, test period, proof test period",
    },
}
COUNT = re.compile(r"(?i)(?:no\.?|number|#) of (?!ipl|layer|credit|safeguard|people|person|fatal|injur)")
# Over a column of yes and no, these say whether the layer to its left takes credit.
QUALIFIES = re.compile(r"(?i)\b(ipl|credit|claim|valid|independen|qualif|effective|auditable|specific|accept)")
DESCRIPTION = re.compile(r"description|desc|name|text|details?|beschreibung", re.IGNORECASE)
LIMIT = re.compile(r"min(imum)?\.?|max(imum)?\.?|lrv|urv|from|to", re.IGNORECASE)
BEFORE = re.compile(r"\b(before|inherent|unmitigated|initial|without|w/o|raw|pre|vor|ohne)\b", re.IGNORECASE)
AFTER = re.compile(r"\b(after|residual|mitigated|final|with|post|current|nach|mit)\b", re.IGNORECASE)
CATEGORIES = re.compile(
    r"people|persons?|personnel|safety|health|env|environment(al)?|assets?|financial|economic|production|business"
    r"|reputation|community|commercial",
    re.IGNORECASE,
)
_FILLER = re.compile(r"^(?:possible|potential|existing|current|credible|mogliche|vorhandene) | description$")


@lru_cache(maxsize=4096)
def key(header: str) -> str:
    """A header without what does not change its meaning: accents, brackets, a unit, filler words and plurals."""
    text = "".join(c for c in unicodedata.normalize("NFKD", header.casefold()) if not unicodedata.combining(c))
    text = re.sub(r"\([^()]*\)|\[[^\[\]]*\]|(?:\bevents? )?(?:\bper |/ ?)(?:y|yr|year|h|hr|hour|month|day)\b", "", text)
    text = _FILLER.sub("", " ".join(re.split(r"[\W_]+", text.replace("#", " no "))).strip())
    return "".join(word.removesuffix("s") if len(word) > 3 else word for word in text.split())


ROLES = {
    table: {key(header): role for role, headers in roles.items() for header in headers.split(",")}
    for table, roles in _HEADERS.items()
}
_PROSE = ("node", "deviation", "cause", "consequence", "safeguards", "recommendation", "owner", "initiating_event")
_OWN = {"lambdadu", "designintent", "causetags", "type", "tags", "source", "comment", "comments", "remarks"}


def role_of(table: str, header: str) -> str:
    if len(header) > 100:
        return ""
    roles = ROLES.get(table, {})
    # In "Recommendations / Comments" the first word decides, but only for prose: a number must be named exactly.
    first = roles.get(key(re.split(r"/|&| and | or ", header)[0]), "") if len(header) > 10 else ""
    return roles.get(key(header)) or (first if first in _PROSE else "")


@lru_cache(maxsize=4096)
def is_header_word(cell: str) -> bool:
    if not cell or len(cell) > 100:
        return False
    return any(role_of(table, cell) for table in ROLES) or squash(cell.partition("(")[0]) in _OWN
