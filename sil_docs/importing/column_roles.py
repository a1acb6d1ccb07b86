"""The role of each column under a header, as one table of the study would read it."""

from sil_docs.importing.again.export_marks import FACTORS_USED
from sil_docs.importing.columns import FACTORS, RESULTS, VALUES, SourceColumn, fields_of, map_names, row_class
from sil_docs.importing.contents import CellsOf, check_contents
from sil_docs.importing.equipment_columns import settle_devices, settle_instruments
from sil_docs.importing.header_roles import names_a_result, recognise
from sil_docs.importing.lopa_columns import settle_lopa
from sil_docs.importing.mapping import Choice, Choices, option_text
from sil_docs.importing.neighbours import drop_numbers_of_items, settle_hazop
from sil_docs.importing.registers import settle_layers, settle_nodes, settle_recommendations
from sil_docs.importing.vocabulary import ROLES, in_words
from sil_docs.model.location import quoted
from sil_docs.model.study import Study
from sil_docs.reading.grid import column_letters
from sil_docs.reading.header import column_for, quantity_of

_REPEATABLE = (*FACTORS, *VALUES, "is_ipl", "safeguards")
_BY_CATEGORY = ("severity", "severity_before", "tolerable_frequency")
# A name for --map that means the same in another table.
_SAME_IN = {("lopa", "cause"): "initiating_event", ("hazop", "initiating_event"): "cause", ("layers", "tag"): "tags"}
_WITH_UNIT = ("range", "range_min", "range_max", "accuracy", "trip_point", "pfd", "probability", *FACTORS)
_IMPORTED = "Imported"


def read_columns(
    table: str, labels: list[tuple[str, ...]], choices: Choices, cells: CellsOf, study: Study
) -> list[SourceColumn]:
    """The columns as they would be read into that table. `choices` is what --map says."""
    columns = [SourceColumn(index, words) for index, words in enumerate(labels)]
    if table in ("hazop", "lopa"):
        for column in columns:
            column.labels = tuple(map(in_words, column.labels))
    for column in columns:
        recognise(table, column)
        chosen = [choices[name] for name in map_names(column.index, column.labels) if name in choices]
        if chosen:
            for_this_sheet = [choice for choice in chosen if choice.rule.sheet]
            _apply_choice(table, column, (for_this_sheet or chosen)[0])
    check_contents(table, columns, cells, study)
    if table in ("hazop", "lopa"):
        drop_numbers_of_items(columns)
    if table == "hazop":
        settle_hazop(columns)
    elif table == "lopa":
        settle_lopa(columns, cells)
    elif table == "instruments":
        settle_instruments(columns, cells, study)
    elif table == "devices":
        settle_devices(columns, cells)
    elif table == "nodes":
        settle_nodes(columns)
    elif table == "layers":
        settle_layers(columns, cells)
    else:
        settle_recommendations(columns)
    _drop_repeated_roles(table, columns)
    _give_unique_headers(table, columns, labels)
    return columns


def _apply_choice(table: str, column: SourceColumn, choice: Choice) -> None:
    allowed = {*ROLES.get(table, {}).values(), *fields_of(table)}
    if table == "lopa":
        allowed.update(_REPEATABLE)
    role = _SAME_IN.get((table, choice.role), choice.role)
    if role != column.role and role not in (*_BY_CATEGORY, *VALUES):
        column.category = ""
    column.role = role if role in allowed else ""
    column.rule = choice.rule
    if not column.role:
        column.obstacle = f"that table has no column {quoted(choice.rule.target)}"
    elif choice.rule.unit:
        _apply_unit(table, column, choice)


def takes_a_unit(table: str, role: str) -> bool:
    kind = row_class(table)
    return role in _WITH_UNIT or (role in kind.model_fields and quantity_of(kind, role) is not None)


def _apply_unit(table: str, column: SourceColumn, choice: Choice) -> None:
    unit = choice.rule.unit
    if column.role in ("severity", "severity_before") and table == "hazop":
        column.category = unit  # as in "Severity (People)"
    elif takes_a_unit(table, column.role):
        if column.unit and column.unit != unit:
            column.guesses.append(f"{option_text(choice.rule)} overrules the header's {quoted(column.unit)}")
        column.unit = unit
    else:
        column.guesses.append(f"the unit in {option_text(choice.rule)} has no effect: that column takes none")


def _drop_repeated_roles(table: str, columns: list[SourceColumn]) -> None:
    """Of two columns for one role, the one of --map wins, then the one with the study's own name, then the first."""

    def precedence(column: SourceColumn) -> tuple[bool, bool]:
        has_own_name = bool(column_for(row_class(table), column.title).field)
        return column.chosen, has_own_name

    repeatable = _REPEATABLE if table in ("hazop", "lopa") else ("is_ipl",)
    is_our_export = any(column.title == FACTORS_USED for column in columns)
    taken: dict[tuple[str, str], SourceColumn] = {}
    for column in sorted(columns, key=precedence, reverse=True):
        first = taken.setdefault((column.role, column.category), column)
        if first is column or not column.role or column.role in repeatable:
            continue
        if column.role == "tolerable_frequency" and not first.chosen and not is_our_export:
            continue  # each row takes the lowest
        name = column.role.replace("_", " ")
        column.obstacle = f"{quoted(first.title)} gives the {name} already"
        if column.chosen or (not first.chosen and column.role not in (*RESULTS, "id")):
            column.guesses.append(f"the column {quoted(column.title)} is kept as text: {column.obstacle}")
        column.role = ""


def _give_unique_headers(table: str, columns: list[SourceColumn], labels: list[tuple[str, ...]]) -> None:
    """They keep the spelling of the file."""
    earlier: set[str] = set()
    for column in columns:
        letter = column_letters(column.index)
        title = " ".join(labels[column.index])
        if not title:
            column.header = f"Column {letter}"
        elif title in earlier:
            column.header = f"{title} {letter}"
        else:
            column.header = title
        earlier.add(title)
        if table in ("hazop", "lopa"):
            is_unused_result = not (column.role or column.chosen) and names_a_result(column)
            column.is_result = column.role in RESULTS or is_unused_result
        # It stays as it was on the day of the import, so no page may show it under the heading of a live result.
        if column.is_result and not column.header.startswith(_IMPORTED):
            column.header = f"{_IMPORTED} {column.header}"
