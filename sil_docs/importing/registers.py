"""Registers of nodes, safeguards and recommendations: their columns, and the rows of the first two."""

import re
from collections import Counter

from sil_docs.importing.cells import item_name
from sil_docs.importing.columns import SourceColumn, first_with_role
from sil_docs.importing.contents import CellsOf, is_only_numbers, is_yes, is_yes_or_no
from sil_docs.importing.draft import Draft, DraftRow, ImportReport
from sil_docs.importing.no_credit import status_denies_credit
from sil_docs.importing.second_values import less_favourable
from sil_docs.importing.vocabulary import ABOUT_ACTIONS, ABOUT_SAFEGUARDS
from sil_docs.model.entry import letters_and_digits
from sil_docs.model.location import quoted
from sil_docs.model.study import Study

_NODE_WORD = re.compile(r"(?i)^node\b\s*(no\b\.?)?")
# Other words for the study's types of layer.
_TYPES_OF_LAYER = {
    **dict.fromkeys(("psv", "prv", "reliefvalve", "reliefdevice", "pressurerelief", "rupturedisc"), "relief"),
    **dict.fromkeys(("dcs", "control", "controlloop"), "BPCS"),
    **dict.fromkeys(("alm", "operatorresponse", "alarmoperator", "alarmandoperator"), "alarm"),
    **dict.fromkeys(("sis", "esd"), "SIF"),
    **dict.fromkeys(("procedural", "administrative", "admin"), "procedure"),
    **dict.fromkeys(("dike", "bund"), "passive"),
    **dict.fromkeys(("mechanical", "mech"), "other"),
}


def settle_nodes(columns: list[SourceColumn]) -> None:
    """A register may give a node's number, its title, or both."""
    names = [column for column in columns if column.role == "node"]
    for column in sorted(names, key=lambda column: not column.chosen)[1:]:
        if not column.chosen:
            column.role = "title"
    number = first_with_role(columns, "id")
    is_about_nodes = first_with_role(columns, "design_intent") or (number and "node" in number.title.casefold())
    stand_in = first_with_role(columns, "title") or number
    if not names and is_about_nodes and stand_in:
        stand_in.role = "node"


def name_nodes_as_the_hazop_does(draft: Draft, study: Study) -> None:
    """A register's "2 | Feed drum" is the worksheet's "Node 2: Feed drum", or its "2", or its "Feed drum"."""
    in_file = [row.cells.get("node", "") for row in draft.tables.get("hazop", [])]
    in_hazop = [name for name in dict.fromkeys((*in_file, *(row.node for row in study.hazop.values()))) if name]
    rows = [row for row in draft.tables.get("nodes", []) if row.identity and "node" in row.cells]
    copies = Counter(row.cells["node"] for row in rows)
    for row in rows:
        name, number, title = row.identity
        if copies[name] > 1 and number:  # two nodes with one title
            row.cells["node"] = f"{number} {name}"
        spellings = {_bare(text) for text in (number, number + name, name + title)}
        if copies[name] == 1:
            spellings |= {_bare(name), _bare(title)}
        meant = [other for other in in_hazop if _bare(other) and _bare(other) in spellings]
        if len(meant) == 1 and row.cells["node"] not in in_hazop:
            row.keep("Name in the register", name)
            row.cells["node"] = meant[0]
            draft.report.warnings.append(f"{row.where}: {quoted(name)} is taken for the node {quoted(meant[0])}")


def _bare(name: str) -> str:
    """Without the word Node, spaces and signs. A dot between digits stays, since 1.1 is not 11."""
    return letters_and_digits(re.sub(r"(?<=\d)\.(?=\d)", "dot", _NODE_WORD.sub("", name)))


def settle_layers(columns: list[SourceColumn], cells: CellsOf) -> None:
    for column in columns:
        texts = cells(column.index)
        if column.chosen or not texts:
            continue
        if column.role == "description" and all(map(is_yes_or_no, texts)):
            column.role = "is_ipl"
        elif column.role == "id" and letters_and_digits(column.title) != "id" and all(map(is_only_numbers, texts)):
            column.role = ""  # no worksheet calls a layer "3"
    names = [column for column in columns if column.role == "description" and not column.chosen]
    if len(names) > 1 and not first_with_role(columns, "id") and ABOUT_SAFEGUARDS.search(names[0].title):
        names[0].role = "id"  # as in Safeguard | Description


def finish_layer(row: DraftRow, parts: dict[str, str], answers: list[str], report: ImportReport) -> None:
    """`answers` are the row's cells under headers such as "IPL?"."""
    if kind := _TYPES_OF_LAYER.get(letters_and_digits(parts.get("type", ""))):
        report.assume(f"the type {quoted(parts['type'])} is read as {kind}", row.where)
        row.keep("Type", parts["type"])
        parts["type"] = kind
    if "ipl_rrf" in parts and "pfd" not in parts and parts["ipl_rrf"].isdecimal():
        report.assume("the PFD of a safeguard is 1 divided by its RRF", row.where)
        parts["pfd"] = f"1 in {parts['ipl_rrf']}"
    elif "ipl_rrf" in parts and "pfd" in parts:
        pfd, remark = less_favourable(parts["pfd"], "pfd", parts["ipl_rrf"], "ipl_rrf", row.mark)
        if remark:
            report.warnings.append(f"{row.where}: as its PFD and its RRF, {remark}")
            row.keep("PFD", parts["pfd"])
            parts["pfd"] = pfd
    why = ""
    if not all(map(is_yes, answers)):
        why = "the register does not say that it is an IPL"
    elif status_denies_credit(parts.get("status", "")):
        why = f"its status is {quoted(parts['status'])}"
    if why:
        for name, label in (("pfd", "PFD"), ("kind", "Kind"), ("credits", "Credits"), ("sil", "SIL")):
            if name in parts:
                row.keep(label, parts.pop(name))
                row.remarks.append(f"{label}: {why}, so it takes no credit")


def name_layers(rows: list[DraftRow], report: ImportReport) -> None:
    """A safeguard without an id is called by its tag, if that is its alone, or else by its description."""
    copies = Counter(row.cells.get("tags") for row in rows)
    for row in rows:
        tags = row.cells.get("tags", "")
        is_own_tag = copies[tags] == 1 and len(tags.split()) == 1
        name = tags if is_own_tag else f"{row.cells.get('description', '')} {tags}"
        if "id" not in row.cells and name.strip():
            row.cells["id"] = item_name(name)
            report.assume("a safeguard with no id is called by its tag or its description", row.where)


def settle_recommendations(columns: list[SourceColumn]) -> None:
    """Beside "Rec No", a plain "Ref" names the HAZOP row. Beside "Recommendation", a description is only text."""
    numbers = [column for column in columns if column.role == "id" and not column.chosen]
    if any(ABOUT_ACTIONS.search(column.title) for column in numbers):
        for column in numbers:
            if not ABOUT_ACTIONS.search(column.title):
                is_reference = column.index > 0 and re.search(r"(?i)ref|item", column.title)
                column.role = "hazop" if is_reference else ""
    texts = [column for column in columns if column.role == "recommendation" and not column.chosen]
    if any(ABOUT_ACTIONS.search(column.title) for column in texts):
        for column in texts:
            if not ABOUT_ACTIONS.search(column.title):
                column.role = ""
