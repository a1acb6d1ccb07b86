"""The columns of a SIF register that only their neighbours or their cells can settle."""

import re
from dataclasses import replace

from sil_docs.importing.plant.register_columns import OF_A_DEVICE, OF_A_PART, PARAMETERS, has_unnamed_subsystems
from sil_docs.importing.plant.table import Column, Table
from sil_docs.importing.plant.votes import VOTE
from sil_docs.model.location import quoted
from sil_docs.model.sif import SUBSYSTEMS

_MAY_REPEAT = ("tags", "vote", "result", "pfh", "in_series", *PARAMETERS, "target_sil", "target_pfd", "target_rrf")


def settle_columns(table: Table) -> list[str]:
    """Gives a role to the headers that need their neighbours for it. Returns what had to be assumed."""
    assumed: list[str] = []
    if has_unnamed_subsystems(table):
        for column, part in zip(table.having("tags"), SUBSYSTEMS, strict=True):
            table.columns[column.index] = replace(column, part=part)
        assumed.append("its three columns of tags are read as the sensors, the logic solver and the final elements")
    _settle_titles(table)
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
        for role in OF_A_PART:
            _give_parts(table, role, assumed)
        _drop(table, [*table.having("subsystem"), *table.having("tags"), *table.having("vote"), *table.having("model")])
        for column in table.having("pfd"):
            table.columns[column.index] = replace(column, role="total_pfd")
    if table.having("sil") and not table.having("target_sil"):
        column = table.having("sil")[0]
        table.columns[column.index] = replace(column, role="target_sil")
        assumed.append(f"the column {quoted(column.header)} is read as the target SIL, and not as the achieved one")
    unused = ("number", "sil", "make", "source", "quantity", *OF_A_DEVICE)
    _drop(table, [column for column in table.columns if column.role in unused])
    _drop_seconds(table)
    has_figures = any(column.role in ("target_rrf", "target_pfd", "total_pfd", "pfd") for column in table.columns)
    for column in table.columns:
        if column.role == "result" and column.header.casefold() == "rrf" and not has_figures:
            table.columns[column.index] = replace(column, role="target_rrf")  # the less favourable of two readings
            option = table.map_option(column, "extra")
            assumed.append(f"the column 'RRF' is read as the required RRF. If it is the achieved one, use {option}")
        if _may_be_an_interval(table, column):
            is_partial = re.search("partial|pv?st", column.header.casefold())
            target = "Final element partial test interval" if is_partial else "Proof test interval"
            option = table.map_option(column, target)
            assumed.append(
                f"the column {quoted(column.header)} is only kept as text. If it is an interval, use {option}"
            )
    return assumed


def _may_be_an_interval(table: Table, column: Column) -> bool:
    if column.role or column.chosen or not re.search("test|inspect|interval", column.header.casefold()):
        return False
    texts = [f"{table.sheet.text(line, column.index)} {column.unit}" for line in table.lines]
    return any(re.match(r"(?i)[\d.,]+ *(y|mo|w|h)|annual", text) for text in texts)


def _settle_titles(table: Table) -> None:
    """Beside a column of numbers, "Safety function" may be the title. Beside "Title", "Description" is for the SRS."""
    for column in table.having("id"):
        texts = table.filled_cells(column)
        is_prose = sum(len(text.split()) > 2 for text in texts) > len(texts) / 2
        if is_prose and table.having("number") and not table.having("title") and not column.chosen:
            table.columns[column.index] = replace(column, role="title")
    for column in table.having("title"):
        if column.header == "Description" and any(other.header == "Title" for other in table.having("title")):
            table.columns[column.index] = replace(column, role="description")


def _logic_column(table: Table, column: Column) -> Column:
    """A column "Logic" holds votes, or the tag of the logic solver, or else prose."""
    texts = table.filled_cells(column)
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
    if any(column.chosen for column in table.having("target_sil")):
        _drop(table, [column for column in table.having("target_sil") if not column.chosen])
    seen = set()
    for column in sorted(table.columns, key=lambda column: not column.chosen):
        if (column.role, column.part) in seen and column.role not in _MAY_REPEAT:
            is_total = column.role == "pfd" and not table.having("total_pfd")
            table.columns[column.index] = replace(column, role="total_pfd" if is_total else "", part="")
        seen.add((column.role, column.part))
