"""Which tables of the study a header feeds, and what it lacks where it feeds none."""

import re
from collections.abc import Mapping

from sil_docs.importing.columns import SourceColumn, first_with_role
from sil_docs.importing.contents import CellsOf, says_something
from sil_docs.importing.vocabulary import ABOUT_ACTIONS, ABOUT_SAFEGUARDS, REMARKS
from sil_docs.model.display import listed
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.location import quoted

ColumnsByTable = Mapping[str, list[SourceColumn]]

_STORY = {"deviation", "guide_word", "cause", "consequence", "safeguards"}
_LOPA_NUMBERS = {"tolerable_frequency", "mitigated", "rrf", "pfd", "credit", "modifiers", "enabling_conditions"}
_ABOUT_NODES = {"design_intent", "drawings", "assumptions", "title", "not_applicable"}
_REGISTERS = {
    "recommendations": "a recommendation register",
    "layers": "a safeguard register",
    "nodes": "a node register",
    "instruments": "an instrument index",
    "devices": "vendor failure data",
}
_UNSPLIT_RATE = re.compile(r"(?i)λ|lambda|.*failure rate")
_WHAT_IF = re.compile(r"(?i)what.?if")


def _roles(columns: list[SourceColumn]) -> set[str]:
    """Also those that a column lost for what it holds: its header still says what kind of sheet this is."""
    return {column.role or column.unfit_role for column in columns} - {""}


def _has_rates(columns: list[SourceColumn]) -> bool:
    return any(role.startswith(("lambda", "certified", "mttf")) for role in _roles(columns))


def tables_for(columns: ColumnsByTable, sheet: str) -> list[str]:
    """The tables that a header feeds, given its columns as each would read them. One sheet may feed two."""
    lopa = _roles(columns["lopa"])
    story = _roles(columns["hazop"]) & _STORY
    is_hazop = "safeguards" in story and ("deviation" in story or "guide_word" in story)
    has_event = "frequency" in lopa or "initiating_event" in lopa
    has_numbers = bool(lopa & _LOPA_NUMBERS)
    if is_hazop:
        if has_event and has_numbers and lopa & {"frequency", "tolerable_frequency"}:
            return ["hazop", "lopa"]
    elif has_event and (has_numbers or "ipls" in lopa):
        return ["lopa"]
    if _only_counts(columns["hazop"]):
        return []
    if _is_recommendation_register(columns, story):
        return ["recommendations"]
    if not story & {"deviation", "guide_word", "cause"} and _is_safeguard_register(columns):
        return ["layers"]
    if is_hazop or (len(story) > 1 and story & {"cause", "consequence"}):
        return [] if _is_legend(columns["hazop"], story) else ["hazop"]
    instruments = _roles(columns["instruments"])
    is_index = "tag" in instruments and len(instruments) > 1
    if "device" in _roles(columns["devices"]) and _has_rates(columns["devices"]):
        return ["devices", "instruments"] if is_index and "device" in instruments else ["devices"]
    named_table = letters_and_digits(sheet)
    if named_table == "layers" and "id" in _roles(columns["layers"]):
        return ["layers"]
    if is_index:
        return ["instruments"]
    nodes = _roles(columns["nodes"])
    is_numbered_list = "id" in nodes and not story  # a HAZOP with unknown headers has numbers and nodes too
    if "node" in nodes and (nodes & _ABOUT_NODES or is_numbered_list or named_table == "nodes"):
        return ["nodes"]
    return []


def _only_counts(columns: list[SourceColumn]) -> bool:
    """As a table does that says how many deviations and causes each node has."""
    is_in_words = any(column.role in _STORY for column in columns)
    return not is_in_words and len([column for column in columns if column.unfit_role in _STORY]) > 1


def close_call(tables: list[str], columns: ColumnsByTable, cells: CellsOf) -> str:
    """A warning, if what is read as a register or a list could also be a HAZOP worksheet."""
    if not tables or tables[0] not in _REGISTERS:
        return ""
    hazop = columns["hazop"]
    own = columns[tables[0]]
    signs = [column for column in hazop if column.role in _STORY]
    last = first_with_role(hazop, "recommendation", "safeguards")
    if last and tables[0] in ("recommendations", "layers", "nodes"):  # a scenario under headers that are not known
        unknown = [column for column in hazop[: last.index] if not (column.role or own[column.index].role)]
        signs += [column for column in unknown if not column.chosen and any(map(says_something, cells(column.index)))]
    signs = [column for column in signs if column.role != "safeguards" or not own[column.index].role]
    if len(signs) < 2:
        return ""
    return (
        f"is read as {_REGISTERS[tables[0]]}, although it has {listed([quoted(column.title) for column in signs])}. "
        'If it is a HAZOP, say so with --map "Their header=Cause" and --map "Their header=Consequence"'
    )


def _is_legend(columns: list[SourceColumn], story: set[str]) -> bool:
    """As a risk matrix is: it has consequences, and no column that is or could be a deviation or a cause."""
    unknown = [column for column in columns if column.title and not (column.role or REMARKS.search(column.title))]
    return not (unknown or story & {"deviation", "guide_word", "cause"})


def _is_recommendation_register(columns: ColumnsByTable, story: set[str]) -> bool:
    register = columns["recommendations"]
    roles = _roles(register)
    text = first_with_role(register, "recommendation")
    number = first_with_role(register, "id")
    is_mapped_as_hazop = any(column.chosen and column.role == "consequence" for column in columns["hazop"])
    if text is None or "safeguards" in story or is_mapped_as_hazop:
        return False
    has_own_numbers = number is not None and bool(ABOUT_ACTIONS.search(number.title))
    if story:  # it may quote the scenario, but then it starts with what a worksheet ends with
        first_of_story = min(column.index for column in columns["hazop"] if (column.role or column.unfit_role) in story)
        starts_with_action = text.index < first_of_story and (text.chosen or bool(ABOUT_ACTIONS.search(text.title)))
        return starts_with_action or (number is not None and has_own_numbers and number.index == 0)
    if has_own_numbers or text.chosen or "recommend" in text.title.casefold():
        return True
    # "Action" is also what a valve does, and "Description" may be anything.
    is_index = "tag" in _roles(columns["instruments"])
    is_tracked = "owner" in roles or (not is_index and bool(roles & {"status", "hazop"}))
    return is_tracked and bool(ABOUT_ACTIONS.search(text.title))


def _is_safeguard_register(columns: ColumnsByTable) -> bool:
    layers = columns["layers"]
    roles = _roles(layers)
    names = [column for column in layers if column.role in ("id", "description")]
    if not names or len(roles) < 2 or _has_rates(columns["devices"]):
        return False
    for column in names:
        # In a worksheet whose headers are not known, the safeguards come after the scenario.
        leads = column.index <= 1 or all(other.role for other in layers[: column.index])
        if leads and ABOUT_SAFEGUARDS.search(column.title):
            return not any(other.role == "consequence" for other in columns["hazop"][: column.index])
    return "pfd" in roles and (bool(roles & {"type", "kind"}) or any(column.chosen for column in layers))


def missing_cause(table: str, columns: list[SourceColumn], cells: CellsOf) -> str:
    """How to name the column of causes, if the worksheet cannot be read without it. Its rows would run together."""
    if table not in ("hazop", "lopa") or first_with_role(columns, "cause", "initiating_event"):
        return ""
    deviation = first_with_role(columns, "deviation", "guide_word")
    if deviation and _WHAT_IF.search(deviation.title):
        return ""  # the question is the cause
    target = "Cause" if table == "hazop" else "Initiating event"
    for column in columns:
        if column.unfit_role in ("cause", "initiating_event") and table == "hazop":
            option = f'--map "{column.header}={target}"'
            return f"{quoted(column.header)} holds only numbers or ticks. If they are the causes, say so with {option}."
    unknown = [column for column in columns if not (column.role or column.chosen or column.is_result)]
    in_words = [column for column in unknown if any(map(says_something, cells(column.index)))]
    candidates = [column for column in in_words if not REMARKS.search(column.title)]
    if candidates:
        names = listed([quoted(column.header) for column in candidates])
        return f'Say which it is, as in --map "{candidates[0].header}={target}". Not recognised: {names}.'
    if table == "lopa":
        return ""  # each frequency starts a row
    stand_in = deviation or first_with_role(columns, "consequence") or columns[0]
    return f'Add one, or name the column that tells the rows apart, as in --map "{stand_in.header}={target}".'


def what_is_missing(columns: ColumnsByTable) -> str:
    """Why a header feeds no table, going by the table that it comes nearest to."""
    titles = listed([quoted(column.title) for column in columns["hazop"] if column.title], 12)
    hazop = _roles(columns["hazop"])
    if _only_counts(columns["hazop"]):
        lack = "stands over numbers, where a HAZOP has words"
    elif _has_rates(columns["devices"]):
        lack = 'has failure rates, and no column that names the device (--map "Their header=Device")'
    elif any(_UNSPLIT_RATE.match(column.title) for column in columns["devices"]):
        lack = 'has failure rates, but not the dangerous undetected one (--map "Their header=Lambda DU (/h)")'
    elif "tag" in _roles(columns["instruments"]):
        lack = 'has tags, and no other column of an instrument index (--map "Their header=Service")'
    elif first_with_role(columns["devices"], "device") and not hazop & _STORY:
        lack = 'names devices, and has no column of failure rates (--map "Their header=Lambda DU (/h)")'
    elif _roles(columns["lopa"]) & {"tolerable_frequency", "mitigated"}:
        lack = 'looks like a LOPA, and has no initiating event or frequency (--map "Their header=Frequency")'
    elif "cause" in hazop:
        lack = 'has causes, and no consequence, deviation or safeguard (--map "Their header=Consequence")'
    elif hazop & {"consequence", "safeguards"}:
        lack = 'looks like a HAZOP, and has no column of causes (--map "Their header=Cause")'
    else:
        lack = "fits no table of a study"
    return f"has a header that {lack}: {titles}"
