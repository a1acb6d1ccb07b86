"""The headers of a SIF register, and of the sheet of components in a verification workbook."""

import re
from functools import lru_cache

from sil_docs.importing.plant.table import Meaning, Table, first_match
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.equipment import Device
from sil_docs.model.sif import SUBSYSTEMS, GroupParameters
from sil_docs.model.sif_row import TYPED_SRS_FIELDS, SifRow
from sil_docs.model.srs import SRS_FIELDS

# Each pattern is for the letters and digits of a header, without its unit.
_NUMBER = "(id|no|nr|number|ref|reference|tag|tagno|tagnumber)"
_SIF = "(sif|ipf|safety(instrumented)?function)"
_PFD = "pfd(avg|average|av)?"
_TARGET = "(target|required|req|reqd|assigned|selected|allocated|lopa)"
_ACHIEVED = "(achieved|calculated|total|overall|verified|actual|sif|loop)"
_CATEGORY = "(safety|personnel|people|env|environment(al)?|assets?|economic|commercial|financial)"
_SUBSYSTEM = {
    "sensors": "sensors?|sensorik|sensoren|cause(?=tag)|sensing|initiators?|initiating(?=device|element)"
    "|inputs?|transmitters?|se",
    "logic_solver": "logicsolvers?|logik|solver|ls|(safety)?plc",
    "final_elements": "final(control)?(elements?|devices?)|fces?|fes?|outputs?|actuators?|valves?|aktor(ik|en)?"
    "|effect(?=tag)",
}
_FILLER = r"(subsystem|part|group|elements?|devices?)?s?\d?"
# These may be about one subsystem.
OF_A_PART = {
    "tags": r"(instrument|component)?(tags?(nos?|numbers?|ids?|names?)?)|ids?",
    "vote": "vote|voting(logic|arrangement|architecture|configuration|scheme)?|config(uration)?|arch(itecture)?|moon"
    "|auswahl",
    "proof_test_interval": "(proof)?test(ing)?(interval|period|frequency|freq)|pti|ti|t1|interval|prüfintervall",
    "proof_test_coverage": "(proof)?testcoverage|ptc|cpt",
    "partial_test_interval": "(partial(stroke)?(test)?|pv?st)interval",
    "partial_test_coverage": "(partial(stroke)?(test)?|pv?st)coverage",
    "extended_test_interval": "(extended(proof)?|(seat)?leak)testinterval",
    "extended_test_coverage": "(extended(proof)?|(seat)?leak)testcoverage",
    "replacement_interval": "replacement(interval|period)",
    "mttr": "mttr|meantimeto(repair|restore|restoration)",
    "mrt": "mrt",
    "beta": "(beta|β|ccf)(factor)?|commoncausefactor",
    "beta_d": "(beta|β)d",
    "pfd": _PFD,
    "model": "((make|manufacturer)(and)?)?model(no|number)?",
}
_OF_THE_SIF = {
    "id": f"{_SIF}{_NUMBER}?",
    "number": f"id|no|nr|number|ref|reference|#|item|(item|sr|sl|s|serial|loop|interlock|function){_NUMBER}",
    "title": f"({_SIF}|function|loop|interlock)?(title|name|description)|function|service|beschreibung|titel",
    "unit": "(process|plant)?unit|area",
    "target_sil": f"{_TARGET}sil(level)?|sil(level)?{_TARGET}|silrequirement|zielsil"
    f"|({_TARGET}sil|sil{_TARGET}?)(by|from|per|asper)(lopa|riskgraph)|{_TARGET}(safety)?integritylevel"
    f"|{_TARGET}?({_CATEGORY}sil|sil{_CATEGORY}){_TARGET}?",
    "sil": "sil(level|rating|class|classification)?|(safety)?integritylevel",
    "target_pfd": f"({_TARGET}|max|maximum){_PFD}|{_PFD}{_TARGET}",
    "target_rrf": f"({_TARGET}|min|minimum)(rrf|riskreduction(factor)?)|rrf{_TARGET}",
    "total_pfd": f"{_ACHIEVED}+{_PFD}|{_PFD}{_ACHIEVED}|total",
    "target_pfh": f"{_TARGET}pfh|pfh{_TARGET}",
    "pfh": f"{_ACHIEVED}?pfh|pfh{_ACHIEVED}",
    "demand_rate": "(estimated|expected)?demand(rate|frequency)",
    "in_series": "(solenoid(valve)?|sov|(is)?barrier|isolator|(interposing|trip)?relay|contactor"
    "|(additional|secondary|other)final(control)?element)s?(tags?(nos?|numbers?)?)?",
    "result": f"{_ACHIEVED}(sil|rrf)|(sil|rrf){_ACHIEVED}|rrf|result|verdict|mttfs",
    "trip_point": "(trip)?(set)?points?|trip(setting|value|level|limit)|setting",
    "action": "(trip|executive|output|finalelement|fe|valve)?actions?",
    "mode": "(demand|operating)?mode(ofoperation)?",
    "hazop": "hazop(ref|reference|id|no|item)?",
    "response_time": f"({_SIF}|required|max|maximum)?responsetime",
    "mission_time": "missiontime",
    "status": f"{_SIF}?status",
    "subsystem": "subsystem(type)?|(element|component)type",
}
RATES = {f"lambda_{kind}": f"(failurerates?)?(lambda|lamda|l|[^a-z0-9])?{kind}" for kind in ("du", "dd", "sd", "su")}
_OF_A_COMPONENT = {
    "lambda_du": RATES["lambda_du"] + "|(fail)?dangerousundetected(lambda..|failures?|failurerate)?",
    "lambda_dd": RATES["lambda_dd"] + "|(fail)?dangerousdetected(lambda..|failures?|failurerate)?",
    "lambda_sd": RATES["lambda_sd"] + "|(fail)?safedetected(lambda..|failures?|failurerate)?",
    "lambda_su": RATES["lambda_su"] + "|(fail)?safeundetected(lambda..|failures?|failurerate)?",
    "make": "make|manufacturer|vendor|mfr",
    "source": "(data|failure(rate)?data)?source(of(failure)?data)?|datareference|certificate",
    "type": "(device)?type(ab)?",
    "sc": "sc|systematiccapability",
    "sff": "sff",
    "fixed_pfd": f"fixed{_PFD}",
    "quantity": "qty|quantity|count",
    "title": "component(name|description)?|device|equipment|itemdescription",
    "number": f"component{_NUMBER}",
}
PARAMETERS = tuple(GroupParameters.keys())
SOUND_LIKE_PARAMETERS = {"proof_test": "proof_test_interval", "common_cause": "beta"}
OF_A_DEVICE = (*RATES, "fixed_pfd", "type", "sc", "sff")
_OWN_HEADERS = {letters_and_digits(SRS_FIELDS[key].label): key for key in TYPED_SRS_FIELDS}
_OWN_HEADERS |= {letters_and_digits(SifRow.label(name)): name for name in SifRow.keys().values()}
_OF_OTHER_TABLES = re.compile(
    r"causes?|consequences?|initiating(event|cause)s?|frequency|severity|scenario\w*|recommendations?|actionby"
)
_OF_AN_INDEX = re.compile(r"(calibrated|instrument)?range\w*|lrv|urv|accuracy|failaction")
_PART_NAMES = {"sensors": "Sensor", "logic_solver": "Logic solver", "final_elements": "Final element"}
_ROLE_NAMES = {
    "id": "SIF ID",
    "number": "SIF ID",
    "sil": "Target SIL",
    "tags": "Tag",
    "pfd": "PFDavg",
    "total_pfd": "Total PFDavg",
    "target_pfd": "Target PFD",
    "target_rrf": "Target RRF",
    "target_pfh": "Target PFH",
    "pfh": "PFH",
}


def name_of(role: str, part: str = "") -> str:
    """A column as the report and --map call it."""
    if part and role == "tags":
        return SifRow.label(part)
    kind = SifRow if role in SifRow.model_fields else Device
    name = _ROLE_NAMES.get(role) or (kind.label(role) if role in kind.model_fields else role.replace("_", " "))
    if not part:
        return name[0].upper() + name[1:]
    return f"{_PART_NAMES[part]} {name if name[1].isupper() else name.lower()}"


def _targets() -> dict[str, Meaning]:
    roles = [*_OF_THE_SIF, *OF_A_PART, *_OF_A_COMPONENT, *_OWN_HEADERS.values()]
    meanings = [Meaning(role) for role in roles if role not in ("number", "sil", "result", *SUBSYSTEMS)]
    meanings += [Meaning(role, part) for part in SUBSYSTEMS for role in OF_A_PART]
    targets = {name_of(meaning.role, meaning.part): meaning for meaning in meanings}
    return targets | {"SIF": Meaning("id"), "ID": Meaning("id"), "Device": Meaning("model")}


TARGETS = _targets()


def subsystem_named(words: str) -> str:
    return first_match(words, {part: f"({names}){_FILLER}" for part, names in _SUBSYSTEM.items()})


@lru_cache(maxsize=4096)
def register_meaning(labels: tuple[str, ...]) -> Meaning:
    if not labels:
        return Meaning()
    whole = _meaning("".join(labels))
    if whole.role or len(labels) == 1:
        return whole
    last = _meaning(labels[-1])
    part = next((part for label in labels[:-1] if (part := subsystem_named(label))), "")
    if part and last.role in (*OF_A_PART, *SOUND_LIKE_PARAMETERS, "in_series"):
        return Meaning(SOUND_LIKE_PARAMETERS.get(last.role, last.role), part)
    if part and last.role in ("title", "number", "sil", "result", "response_time", "status", "unit", "type"):
        return Meaning()  # that of one subsystem is not that of the SIF
    if last.role in ("sil", "pfd") and re.search(_ACHIEVED.replace("|sif|loop", "") + "|result", labels[0]):
        return Meaning("result" if last.role == "sil" else "total_pfd")
    return last


def _meaning(words: str) -> Meaning:
    for spelling in (words, words.rstrip("0123456789")):  # Excel numbers the headers that a table has twice
        if part := subsystem_named(spelling):
            return Meaning("tags", part)
        role = first_match(spelling, _OF_THE_SIF) or first_match(spelling, OF_A_PART)
        if role := role or first_match(spelling, _OF_A_COMPONENT) or _OWN_HEADERS.get(spelling, ""):
            return Meaning(role)
        for part, names in _SUBSYSTEM.items():
            patterns = {role: f"({names}){_FILLER}({own})|({own})({names})" for role, own in OF_A_PART.items()}
            patterns["proof_test_interval"] += f"|({names})(proof)?test"
            if role := first_match(spelling, patterns):
                return Meaning(role, part)
    return Meaning()


def is_components(table: Table, *, beside_register: bool) -> bool:
    """A row for each component has tags and rates. With no vote and no register, it is only a list of devices."""
    has_rates = bool(table.having("tags") and table.having("lambda_du"))
    is_other = table.is_worksheet or table.has_header(_OF_AN_INDEX)
    return has_rates and not is_other and (beside_register or bool(table.having("vote")))


def is_ours(table: Table) -> bool:
    """Whether it has the headers of a study's own table of SIFs."""
    headers = {column.header for column in table.columns}
    has_votes = any(column.role == "vote" for column in table.columns)
    return headers >= {SifRow.label(name) for name in ("id", *SUBSYSTEMS)} and not has_votes


def has_unnamed_subsystems(table: Table) -> bool:
    """Tag and Configuration three times over, as in a summary that has lost the upper row of its header."""
    has_parts = any(column.part for column in table.columns)
    return not has_parts and len(table.having("tags")) == len(table.having("vote")) == len(SUBSYSTEMS)


def is_register(table: Table) -> bool:
    roles = {column.role for column in table.columns}
    parts = {column.part for column in table.columns if column.role == "tags"}
    is_index = "" in parts and "subsystem" not in roles and (table.having("model") or table.has_header(_OF_AN_INDEX))
    if table.is_worksheet or is_index:
        return False
    if ("number" in roles and set(SUBSYSTEMS) <= parts and "" not in parts) or has_unnamed_subsystems(table):
        return True
    if {"sensors", "final_elements"} <= parts:
        return bool(roles & {"id", "target_sil", "sil"} or {"number", "vote"} <= roles)
    if "id" not in roles or table.has_header(_OF_OTHER_TABLES):
        return False
    if "" in parts:  # an instrument index may have a column of SIFs too
        return {"subsystem", "vote"} <= roles
    has_srs = bool(roles & set(TYPED_SRS_FIELDS))
    return (
        bool(parts & {"sensors", "final_elements"})
        or has_srs
        or ("title" in roles and bool(roles & {"target_sil", "sil"}))
    )
