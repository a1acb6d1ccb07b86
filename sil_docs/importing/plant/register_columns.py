"""The headers of a SIF register, and of the sheet of components in a verification workbook."""

import re
from dataclasses import replace
from functools import lru_cache

from sil_docs.importing.plant.table import Column, Meaning, Table, first_match
from sil_docs.importing.plant.votes import VOTE
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.equipment import Device
from sil_docs.model.location import quoted
from sil_docs.model.sif import SUBSYSTEMS, GroupParameters
from sil_docs.model.sif_row import TYPED_SRS_FIELDS, SifRow
from sil_docs.model.srs import SRS_FIELDS

# Each pattern is for the letters and digits of a header, without its unit.
_NUMBER = "(id|no|nr|number|ref|reference|tag|tagno|tagnumber)"
_SIF = "(sif|ipf|safety(instrumented)?function)"
_PFD = "pfd(avg|average|av)?"
_TARGET = "(target|required|req|reqd|assigned|selected|allocated)"
_ACHIEVED = "(achieved|calculated|total|overall|verified|actual|sif|loop)"
_SUBSYSTEM = {
    "sensors": "sensors?|sensing|initiators?|initiating(?=device|element)|inputs?|transmitters?|se",
    "logic_solver": "logicsolvers?|solver|ls|(safety)?plc",
    "final_elements": "final(control)?(elements?|devices?)|fces?|fes?|outputs?|actuators?|valves?",
}
_FILLER = r"(subsystem|part|group|elements?|devices?)?s?\d?"
# These may be about one subsystem.
_OF_A_PART = {
    "tags": r"(instrument|component)?(tags?(nos?|numbers?|ids?|names?)?)|ids?",
    "vote": "vote|voting(logic|arrangement|architecture|configuration|scheme)?|config(uration)?|arch(itecture)?|moon",
    "proof_test_interval": "(proof)?test(ing)?(interval|period)|pti|ti|t1|interval",
    "proof_test_coverage": "(proof)?testcoverage|ptc|cpt",
    "partial_test_interval": "(partial(stroke)?(test)?|pv?st)interval",
    "partial_test_coverage": "(partial(stroke)?(test)?|pv?st)coverage",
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
    "title": f"({_SIF}|function|loop|interlock)?(title|name|description)|function|service",
    "unit": "(process|plant)?unit|area",
    "target_sil": f"{_TARGET}sil(level)?|sil(level)?{_TARGET}|silrequirement",
    "sil": "sil(level|rating|class|classification)?",
    "target_pfd": f"{_TARGET}{_PFD}|{_PFD}{_TARGET}",
    "target_rrf": f"{_TARGET}(rrf|riskreduction(factor)?)|rrf{_TARGET}",
    "total_pfd": f"{_ACHIEVED}+{_PFD}|{_PFD}{_ACHIEVED}|total",
    "result": f"{_ACHIEVED}(sil|rrf|pfh)|(sil|rrf){_ACHIEVED}|rrf|pfh|result|verdict|mttfs",
    "trip_point": "(trip)?(set)?points?|trip(setting|value|level|limit)|setting",
    "action": "(trip|executive)?actions?",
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
    "source": "(data|failure(rate)?data)?source(ofdata)?|datareference|certificate",
    "type": "(device)?type(ab)?",
    "sc": "sc|systematiccapability",
    "sff": "sff",
    "title": "component(name|description)?|device|equipment|itemdescription",
    "number": f"component{_NUMBER}",
}
PARAMETERS = tuple(GroupParameters.keys())
OF_A_DEVICE = (*RATES, "type", "sc", "sff")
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
    roles = [*_OF_THE_SIF, *_OF_A_PART, *_OF_A_COMPONENT, *_OWN_HEADERS.values()]
    meanings = [Meaning(role) for role in roles if role not in ("number", "sil", "result", *SUBSYSTEMS)]
    meanings += [Meaning(role, part) for part in SUBSYSTEMS for role in _OF_A_PART]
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
    if part and last.role in _OF_A_PART:
        return Meaning(last.role, part)
    if part and last.role in ("title", "number", "sil", "result", "response_time", "status", "unit", "type"):
        return Meaning()  # that of one subsystem is not that of the SIF
    if last.role in ("sil", "pfd") and re.search(_ACHIEVED.replace("|sif|loop", "") + "|result", labels[0]):
        return Meaning("result" if last.role == "sil" else "total_pfd")
    return last


def _meaning(words: str) -> Meaning:
    for spelling in (words, words.rstrip("0123456789")):  # Excel numbers the headers that a table has twice
        if part := subsystem_named(spelling):
            return Meaning("tags", part)
        role = first_match(spelling, _OF_THE_SIF) or first_match(spelling, _OF_A_PART)
        if role := role or first_match(spelling, _OF_A_COMPONENT) or _OWN_HEADERS.get(spelling, ""):
            return Meaning(role)
        for part, names in _SUBSYSTEM.items():
            patterns = {role: f"({names}){_FILLER}({own})|({own})({names})" for role, own in _OF_A_PART.items()}
            if role := first_match(spelling, patterns):
                return Meaning(role, part)
    return Meaning()


def is_components(table: Table, *, beside_register: bool) -> bool:
    """A row for each component has tags and rates. With no vote and no register, it is only a list of devices."""
    has_rates = bool(table.having("tags") and table.having("lambda_du"))
    is_other = table.is_worksheet or table.has_header(_OF_AN_INDEX)
    return has_rates and not is_other and (beside_register or bool(table.having("vote")))


def is_register(table: Table) -> bool:
    roles = {column.role for column in table.columns}
    parts = {column.part for column in table.columns if column.role == "tags"}
    is_index = "" in parts and "subsystem" not in roles and (table.having("model") or table.has_header(_OF_AN_INDEX))
    if table.is_worksheet or is_index:
        return False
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


def settle_columns(table: Table) -> list[str]:
    """Gives a role to the headers that need their neighbours for it. Returns what had to be assumed."""
    assumed: list[str] = []
    if not any(column.role == "id" for column in table.columns):
        first = (table.having("number") or table.having("tags") or table.columns)[0]
        if first.role in ("number", "") or (first.role, first.part) == ("tags", ""):
            table.columns[first.index] = replace(first, role="id")
            if first.role != "number":
                assumed.append(f"the column {quoted(first.header)} is read as the id of the SIF")
    for column in table.columns:
        if column.header.casefold() == "logic" and not column.chosen:
            table.columns[column.index] = _logic_column(table, column)
    if not table.having("subsystem") or not table.having("tags"):
        for role in _OF_A_PART:
            _give_parts(table, role, assumed)
        _drop(table, [*table.having("subsystem"), *table.having("tags"), *table.having("vote"), *table.having("model")])
        for column in table.having("pfd"):
            table.columns[column.index] = replace(column, role="total_pfd")
    if table.having("sil") and not table.having("target_sil"):
        column = table.having("sil")[0]
        table.columns[column.index] = replace(column, role="target_sil")
        assumed.append(f"the column {quoted(column.header)} is read as the target SIL, and not as the achieved one")
    unused = ("number", "sil", "make", "source", *OF_A_DEVICE)
    _drop(table, [column for column in table.columns if column.role in unused])
    _drop_seconds(table)
    return assumed


def _logic_column(table: Table, column: Column) -> Column:
    """A column "Logic" holds votes, or the tag of the logic solver, or else prose."""
    texts = [text for line in table.lines if (text := table.sheet.text(line, column.index))]
    if all(map(VOTE.fullmatch, texts)):
        return replace(column, role="vote")
    if all(len(text.split()) == 1 for text in texts) and not table.having("tags", "logic_solver"):
        return replace(column, role="tags", part="logic_solver")
    return column


def _give_parts(table: Table, role: str, assumed: list[str]) -> None:
    """A bare Voting stands beside the tags that it is about. One bare test interval is that of the whole SIF."""
    bare = table.having(role)
    tags = [column for column in table.columns if column.role == "tags" and column.part]
    if role == "tags" or not tags:
        return
    stands_before = bool(bare) and len(bare) > 1 and bare[0].index == tags[0].index - 1
    for column in bare:
        left = [other.part for other in tags if other.index < column.index]
        right = [other.part for other in tags if other.index > column.index]
        part = "".join(right[:1] if stands_before else left[-1:])
        if role.startswith("partial") and len(bare) == 1:
            part = "final_elements" if re.search("stroke|pv?st", column.header.casefold()) else ""
        elif role == "vote" and len(bare) == 1:
            # After the last subsystem, it may as well be the vote of the sensors.
            part = part if part == "sensors" or table.having("vote", "sensors") else ""
        elif len(bare) == 1:
            continue
        has_room = len(table.having(role, part)) < len(table.having("tags", part))
        if part and has_room:
            table.columns[column.index] = replace(column, part=part)
        elif role == "vote":
            option = table.map_option(column, "Sensor vote")
            assumed.append(
                f"the column {quoted(column.header)} is not used, as it names no subsystem; say which, as in {option}"
            )


def _drop(table: Table, columns: list[Column]) -> None:
    for column in columns:
        table.columns[column.index] = replace(column, role="", part="")


def _drop_seconds(table: Table) -> None:
    """Of two columns for one value, the one that --map names is read, or else the first."""
    seen = set()
    for column in sorted(table.columns, key=lambda column: not column.chosen):
        if (column.role, column.part) in seen and column.role not in ("tags", "vote", "result", *PARAMETERS):
            is_total = column.role == "pfd" and not table.having("total_pfd")
            table.columns[column.index] = replace(column, role="total_pfd" if is_total else "", part="")
        seen.add((column.role, column.part))
