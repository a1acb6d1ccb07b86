"""The words that worksheets put over their columns, and what each means in each kind of table."""

import re
from functools import lru_cache

from sil_docs.model.entry import letters_and_digits
from sil_docs.reading.vocabulary import CERTAIN, PROBABLE, by_key, key

_ID = """id, ref, ref no, reference, no, index, dev id, scenario id, scenario no, scenario ref, scenario number, item,
    item no, number, nr, s no, sr no, sl no, serial no, row, case no, lfd nr, pos"""
_CAUSE = """cause, initiating event, initiating cause, ie, cause of deviation, threat, root cause, failure cause,
    cause of failure, hazard cause, ursache, ursachen, causa, oorzaak, auslosendes ereignis,
    evenement initiateur, evento iniciador, przyczyna, przyczyny, penyebab, причина, причины, 原因"""
_CONSEQUENCE = """consequence, hazop consequence, impact, impact event, hazardous event, hazard consequence, folge,
    folgen, auswirkung, auswirkungen, konsequenz, consecuencia, consequencia, gevolg, gevolgen, conseguenza,
    conseguenze, skutek, skutki, akibat, konsekuensi, последствия, 后果"""
_SAFEGUARD = """safeguard, protective system, safeguard protection, protection, barrier, control, control measure,
    protective measure, safety measure, mitigation, safeguard control, schutzmassnahme, schutzmassnahmen,
    gegenmassnahme, gegenmassnahmen, salvaguarda, salvaguardia, sauvegarde, barriere, barrieres existantes, beveiliging,
    beveiligingen, preventive safeguard, preventative safeguard, mitigating safeguard, mitigative safeguard,
    preventive control, mitigating control, preventive barrier, mitigating barrier, engineering control,
    administrative control, moyens de prevention, moyens de protection, protezioni, salvaguardie, zabezpieczenia,
    pengaman, меры защиты, 保护措施, 现有措施, 安全措施"""
_NODE = "node, node equipment, node title, hazop node, node name, study node, knoten, nodo, noeud, узел, 节点"
_RECOMMENDATION = """recommendation, action, rec, action required, action item, pha recommendation,
    hazop recommendation, recommended action, required action, recommendation action, action recommendation,
    empfehlung, empfehlungen, recomendacion, recomendaciones, recommandation, recomendacao, recomendacoes,
    aanbeveling, aanbevelingen, raccomandazioni, zalecenia, rekomendasi, рекомендации, 建议, 建议措施"""
_OWNER = """owner, on, by, action on, action by, responsible party, responsible person, responsibility, responsible,
    resp, who, action owner, action party, actionee, assignee, assigned to, action allocated to, action assigned to,
    verantwortlich, responsable"""
_STATUS = "status, action status, recommendation status"
_DRAWING = "p id, p id no, p id ref, p id number, p id drawing, drawing, drawing no"
_MODEL = "model, model no, model number, device model, make model, manufacturer model, make and model"


def _combined(firsts: str, seconds: str) -> str:
    """Each of the first words with each of the second, as in "range min" and "span low"."""
    return ", ".join(f"{first} {second}" for first in firsts.split(", ") for second in seconds.split(", "))


_RANGES = "range, calibrated range, calibration range, cal range, cal, instrument range, scale"

# By table, the headers that only an import knows, beside those that it shares with the reader.
# A role is a field of the table, or a part that is turned into one.
IMPORT_HEADERS = {
    "hazop": {
        "id": f"{_ID}, hazop id, hazop no, hazop ref, hazop case",
        "node": _NODE,
        "deviation": """deviation, process deviation, deviation from design intent, what if, abweichung, desviacion,
            desvio, derive, afwijking, deviazione, odchylenie, penyimpangan, отклонение, 偏差, 偏离""",
        "guide_word": "guide word, gw, keyword, leitwort, palabra guia, mot guide, parola guida, 引导词",
        "parameter": "parameter, process parameter, element, property, variable, parametro, parametre, 参数",
        "cause": _CAUSE,
        "consequence": _CONSEQUENCE,
        "effect": "effect, hazard",
        "severity": "consequence rating, consequence ranking, consequence level, severity ranking",
        "likelihood": "likelihood rating, likelihood ranking, likelihood level",
        "safeguards": _SAFEGUARD,
        "category": PROBABLE["lopa"]["category"],
        "rank": "rr, r, risk, risk rank, risk ranking, risk rating, risk level, rank, risk score, risiko",
        "recommendation": _RECOMMENDATION,
        "owner": _OWNER,
        "status": _STATUS,
    },
    "lopa": {
        "id": f"{_ID}, lopa id, lopa no, lopa ref",
        "hazop": "hazop, hazop ref, hazop id, hazop no, hazop reference, pha ref, hazop scenario",
        "consequence": f"{_CONSEQUENCE}, effect, scenario",
        "severity": PROBABLE["hazop"]["severity"],
        "initiating_event": f"{_CAUSE}, init event",
        "safeguards": _SAFEGUARD,
        "modifiers": "pign, p ign, pocc, p occ, p ignition, p occupancy, p presence, p fatality, p injury",
        "ipls": "schutzebene, schutzebenen, capa de proteccion, couche de protection",
        "tolerable_frequency": """tolerierbare haufigkeit, frecuencia tolerable, frequence cible, target freq,
            target likelihood, tolerable likelihood, max tolerable frequency, maximum tolerable frequency,
            risk tolerance frequency, target risk frequency, tolerable risk target, tolerable risk criteria,
            f target, risk criteria, corporate risk criteria, risk acceptance criteria""",
        "frequency": "frecuencia, frequence, years between events, f ie",
        "pfd": "pfd, pfd avg, probability of failure on demand, pfd claimed, claimed pfd, safeguard pfd",
        "probability": "probability, prob, p, value, factor",
        "credit": "credit, ipl credit, lopa credit",
        "unmitigated": "uef, uel, unmitigated frequency, unmitigated event frequency, unmitigated event likelihood",
        "mitigated": """mel, mef, mitigated frequency, mitigated event frequency, mitigated event likelihood,
            intermediate event likelihood, iel, mitigated freq, mitigated, mitigated likelihood,
            frequency of mitigated consequence""",
        "rrf": "rrf, required rrf, rrf required, target rrf, risk reduction factor, required risk reduction, rrf gap",
        "sil": "sil, target sil, required sil, sil required, sil target, recommended sil, selected sil",
    },
    "instruments": {
        "tag": """tag, tag no, tag number, tag name, tag id, instrument tag, instrument tag no, instrument no,
            messstelle""",
        "service": "service, description, duty",
        "range": "range, calibrated range, calibration range, instrument range, measuring range, span, messbereich",
        "trip_point": "trip point, set point, trip set point, trip setting, trip value, trip, setting, grenzwert",
        "action": "action, trip action, safe state",
        "pid": _DRAWING,
        "unit": """unit, units, uom, eu, eng unit, engineering unit, unit of measure, range unit, trip unit,
            set point unit""",
        "range_min": f"{_combined(_RANGES, 'min, low, lower, from')}, min, minimum, min range, lrv, lower range value",
        "range_max": f"{_combined(_RANGES, 'max, high, upper, to')}, max, maximum, max range, urv, upper range value",
        "device": _MODEL,
        "fail_action": "fail action, failure action, fail position, failure position, fail safe position",
        "system": "system, control system, io system, i o system, host system, sis, sis bpcs",
    },
    "devices": {
        "device": f"{_MODEL}, product, device name, device type, equipment, equipment type, component",
        "lambda_total": "total failure rate",
        "type": "type a b, element type, component type, architecture type",
        "lambda_du": "lambda du, fail dangerous undetected",
        "lambda_dd": "lambda dd, fail dangerous detected",
        "lambda_sd": "lambda sd, fail safe detected",
        "lambda_su": "lambda su, fail safe undetected",
        "sc": "sil capability, sil capable, systematic capability sc",
        "source": "certificate, certificate no, data source, reference, report, fmeda report",
        "unit": "unit, units, rate unit",
    },
    "nodes": {
        "node": _NODE,
        "id": f"{_ID}, node no, node number, node id, node ref",
        "title": "title, name, description",
        "design_intent": "intent, intention, design intention, node intent, node intention",
        "drawings": f"{_DRAWING}, drawing ref, reference drawing",
    },
    "layers": {
        "id": f"{_ID}, {_combined('safeguard, ipl, layer, barrier', 'id, no, number, ref')}",
        "description": "safeguard, ipl, layer, barrier, protection layer, independent protection layer, name, "
        + _combined("safeguard, ipl, layer, barrier", "name"),
        "type": _combined("safeguard, ipl, layer, barrier", "type, category"),
        "tags": "safeguard tag, ipl tag, equipment tag",
        "pfd": "pfd avg, ipl pfd, probability of failure on demand",
        "ipl_rrf": "rrf, ipl rrf, risk reduction factor",
        "status": "status, state, ipl status, safeguard status",
        "used_in": "place used, used in, hazop ref, scenario ref",
        "is_ipl": "is ipl, credited, independent, auditable, effective, valid ipl",
    },
    "recommendations": {
        "id": f"{_ID}, {_combined('rec, recommendation, action', 'no, number, id, ref')}",
        "hazop": f"{_combined('hazop, pha, scenario, worksheet', 'ref, reference, id, no, item, row')}, hazop, "
        "place used, places used, used in",
        "recommendation": f"{_RECOMMENDATION}, recommendation text, description",
        "owner": _OWNER,
        "status": f"{_STATUS}, state",
        "node": _NODE,
        "cause": _CAUSE,
    },
}
LONGEST_HEADER = 100  # characters; a longer text is a sentence

# "No. of lifts" multiplies the frequency, but "No. of IPLs" and "No. of people" do not.
COUNT = re.compile(r"(?i)(?:no\.?|number|#) of (?!ipl|layer|credit|safeguard|people|person|fatal|injur)")
# Over a column of yes and no, these say whether the layer to its left takes credit.
QUALIFIES = re.compile(
    r"(?i)\b(ipl|credit|claim|valid|independen|qualif|effective|auditable|specific|accept"
    r"|existing|installed|implemented|in place)"
)
# As keys, the headers that say what kind of factor stands under them, and not which.
NO_NAME = ("", "ipl", "cm", "ee", "modifier", "conditionalmodifier", "enablingevent")
# Under a group heading, these stand for the group itself: "Cause" over "Description".
DESCRIPTION = re.compile(r"description|desc|name|text|details?|beschreibung", re.IGNORECASE)
# The two ends of a range.
LIMIT = re.compile(r"min(imum)?\.?|max(imum)?\.?|lrv|urv|from|to", re.IGNORECASE)
# A rating without the safeguards, and one with them.
BEFORE = re.compile(r"\b(before|inherent|unmitigated|initial|without|w/o|raw|pre|vor|ohne)\b", re.IGNORECASE)
AFTER = re.compile(r"\b(after|residual|mitigated|final|with|post|current|nach|mit)\b", re.IGNORECASE)
# What a severity is rated for.
CATEGORIES = re.compile(
    r"people|persons?|personnel|safety|health|env|environment(al)?|assets?|financial|economic|production|business"
    r"|reputation|community|commercial",
    re.IGNORECASE,
)
# Words in a header that tell what its column is about.
ABOUT_ACTIONS = re.compile(r"(?i)\b(rec\b|recs\b|recommend|recomend|recommand|action|empfehl)")
ABOUT_SAFEGUARDS = re.compile(r"(?i)\b(safeguard|ipl|layer|barrier)")
REMARKS = re.compile(r"(?i)\b(comment|remark|note|justif|bemerk|kommentar|observa)")
# Words that give a number its unit.
UNIT_OF_TIME = r"(?:h|hrs?|hours?|days?|weeks?|months?|y|yrs?|years?|a|annum)\b"
PER_TIME = re.compile(rf"(?i)(?:\bper |/ ?)({UNIT_OF_TIME})")  # per year, /yr
LOGARITHM = re.compile(r"(?i)\blog(?:10)?\b")  # log or log10
_SHARED = by_key(IMPORT_HEADERS, PROBABLE, CERTAIN)
ROLES = {table: _SHARED[table] for table in IMPORT_HEADERS}
_PROSE = ("node", "deviation", "cause", "consequence", "safeguards", "recommendation", "owner", "initiating_event")
_PROSE_OF_NODES = ("design_intent", "drawings")
_CONJUNCTION = re.compile(r"/|&| and | or ")  # between the two halves of a header
_JOINT = re.compile(r"_+|(?:(?<=[a-z]{2})|(?<=IPL\d))(?=[A-Z])")
_TIME_AT_END = re.compile(r"(?i)(?<!per)_(?=(?:yr|hr)$)")  # as in freq_yr
_IN_FIT = re.compile(r"(?i)( in)? FITs?$")
_LAMBDA = re.compile("[λΛ]")
_TOTALS = {"mttf", "mttfd", "lambdatotal"}  # `equipment_columns.py` gives these their role
_OWN = {
    "lambdadu",
    "lambdad",
    "lambdas",
    "failurerate",
    "designintent",
    "causetags",
    "type",
    "tags",
    "source",
    "comment",
    "comments",
    "remarks",
}


def in_words(header: str) -> str:
    """A header that a program wrote, such as ipl1_pfd or InitialSeverity, as a person would write it."""
    return _JOINT.sub(" ", _TIME_AT_END.sub(" /", header)).strip() or header


def role_of(table: str, header: str) -> str:
    """The role that the header has in that table, or "" if it has none."""
    if len(header) > LONGEST_HEADER:
        return ""
    roles = ROLES.get(table, {})
    if table == "devices":
        header = _LAMBDA.sub("lambda ", _IN_FIT.sub("", header))
    elif table in ("hazop", "lopa"):
        header = in_words(header)
    if header.casefold() == "nó":  # Portuguese for node, which without its accent would be "No."
        header = "node"
    if role := roles.get(key(header)):
        return role
    # In "Recommendations / Comments" the first word decides, but only for prose: a number must be named exactly.
    first_role = roles.get(key(_CONJUNCTION.split(header)[0]), "")
    return first_role if len(header) > 10 and first_role in (*_PROSE, *_PROSE_OF_NODES) else ""


@lru_cache(maxsize=4096)
def is_header_word(cell: str) -> bool:
    """Whether the cell is a header that any table knows."""
    if not cell or len(cell) > LONGEST_HEADER:
        return False
    return any(role_of(table, cell) for table in ROLES) or letters_and_digits(cell.partition("(")[0]) in _OWN | _TOTALS
