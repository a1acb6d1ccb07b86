"""A register of recommendations, joined to the HAZOP rows that it names. A study keeps them in those rows."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from sil_docs.importing.actions import ACTION_FIELDS, NOT_GIVEN, ActionItems, action_cells
from sil_docs.importing.draft import Draft, DraftRow
from sil_docs.importing.ids import digest
from sil_docs.importing.vocabulary import ABOUT_ACTIONS, role_of
from sil_docs.model.entry import letters_and_digits, without_case
from sil_docs.model.fields import split_list
from sil_docs.model.hazop import HazopRow
from sil_docs.model.location import quoted
from sil_docs.model.study import Study

_BETWEEN_IDS = re.compile(r"[,;&\n]| and ")
_NUMBERED = re.compile(r"(?P<number>\d+)[.)] (?P<text>.+)")
_LABEL = re.compile(r"(?i)^\s*(hazop|scenario|cause|consequence|item|row)s?[: ]+")  # as in "Causes: 1.2"
_STORY = ("node", "deviation", "cause", "consequence")
_NUMBER = "Recommendation no."
_REFERENCE = "HAZOP reference"


@dataclass
class _Action:
    text: str
    owner: str = ""
    status: str = ""
    is_from_register: bool = False  # so a second entry with the same words is another recommendation


@dataclass
class _Hazard:
    """A HAZOP row of the file or of the study, with its recommendations."""

    row: DraftRow
    actions: list[_Action]
    numbers: set[str]  # of the recommendations that it refers to in a column of text
    is_changed: bool = False


def join_recommendations(entries: list[DraftRow], draft: Draft, study: Study) -> None:
    """`entries` are the register's rows. One that cannot be joined gets a HAZOP row of its own."""
    has_worksheet = bool(draft.tables.get("hazop"))
    hazards = [_hazard(row, row.extra) for row in draft.tables.get("hazop", [])]
    if not has_worksheet:
        hazards = [_hazard_of_study(row) for row in study.hazop.values() if row.cause or row.deviation]
    if not hazards and any(_REFERENCE in entry.extra for entry in entries):
        draft.report.warnings.append(
            "The register names HAZOP rows, and the study has none. Import the worksheet first"
        )
    for entry in entries:
        if "recommendation" not in entry.cells:
            text = " | ".join((*entry.cells.values(), *entry.extra.values()))
            draft.report.unused.append(f"{entry.where} has no recommendation, and is left out: {text}")
            continue
        named = _named_by(entry, hazards, draft)
        joined = [hazard for hazard in named if _join(entry, hazard, draft)]
        if not joined or len(joined) < len(named):
            if named and "node" in named[0].row.cells:
                entry.cells.setdefault("node", named[0].row.cells["node"])
            _add_own_row(entry, draft, study, only_fills_gaps=not has_worksheet)
    for hazard in hazards:
        if hazard.is_changed and has_worksheet:
            hazard.row.cells |= _cells(hazard.actions)
        elif hazard.is_changed:
            hazard.row.cells = {"id": hazard.row.cells["id"], **_cells(hazard.actions)}
            draft.add("hazop", hazard.row)


def _hazard(row: DraftRow, extra: Mapping[str, str]) -> _Hazard:
    texts, owners, statuses = (split_list(row.cells.get(name, ""), "\n") for name in ACTION_FIELDS)

    def share(values: tuple[str, ...], index: int) -> str:
        value = values[index] if len(values) == len(texts) else "; ".join(values)
        return "" if value == NOT_GIVEN else value

    actions = [_Action(text, share(owners, index), share(statuses, index)) for index, text in enumerate(texts)]
    references = [text for header, text in extra.items() if _numbers_actions(header)]
    return _Hazard(row, actions, set(_ids("\n".join(references))))


def _numbers_actions(header: str) -> bool:
    """Whether a column of text is one such as "Rec No", or a "Recommendation" that held only numbers."""
    role = role_of("recommendations", header.removeprefix("Imported "))
    return role in ("id", "recommendation") and bool(ABOUT_ACTIONS.search(header))


def _hazard_of_study(row: HazopRow) -> _Hazard:
    cells = {name: "\n".join(getattr(row, name)) for name in ACTION_FIELDS if getattr(row, name)}
    cells |= {name: getattr(row, name) for name in _STORY if getattr(row, name)}
    return _hazard(DraftRow(f"HAZOP {row.id}", {"id": row.id, **cells}, only_fills_gaps=True), row.extra)


def _ids(text: str) -> list[str]:
    return [without_case(_LABEL.sub("", part).strip()) for part in _BETWEEN_IDS.split(text) if part.strip()]


def _cells(actions: list[_Action]) -> dict[str, str]:
    items = [ActionItems([each.text], [each.owner or NOT_GIVEN], [each.status or NOT_GIVEN]) for each in actions]
    return action_cells(items)


def _named_by(entry: DraftRow, hazards: list[_Hazard], draft: Draft) -> list[_Hazard]:
    """The rows whose ids the entry gives. Without any, those that have its text or its number, or its scenario."""
    named = []
    for name in dict.fromkeys(_ids(entry.extra.get(_REFERENCE, ""))):
        with_id = [hazard for hazard in hazards if without_case(hazard.row.cells.get("id", "")) == name]
        if len(with_id) == 1:
            named += with_id
        elif hazards:
            count = "several HAZOP rows have" if with_id else "no HAZOP row has"
            draft.report.warnings.append(f"{entry.where}: {count} the id {quoted(name)}")
    if named:
        return named
    number = without_case(entry.cells.get("id", ""))
    quoted_story = [name for name in _STORY if name in entry.cells]
    fitting = [hazard for hazard in hazards if _agree(entry, hazard.row, quoted_story)]
    named = [hazard for hazard in hazards if number in hazard.numbers]
    named = named or [hazard for hazard in fitting if _same_action(entry, hazard)]
    if not named and len(fitting) == 1 and "cause" in quoted_story:
        named = fitting
    for hazard in named:
        text = quoted(entry.cells["recommendation"])
        draft.report.warnings.append(f"{entry.where}: {text} is joined by its words or number to {hazard.row.where}")
    return named


def _agree(entry: DraftRow, row: DraftRow, names: list[str]) -> bool:
    return all(letters_and_digits(entry.cells[name]) == letters_and_digits(row.cells.get(name, "")) for name in names)


def _same_action(entry: DraftRow, hazard: _Hazard) -> _Action | None:
    """The row may give the recommendation's text, its number such as R-3, or both."""
    text = letters_and_digits(entry.cells["recommendation"])
    number = letters_and_digits(entry.cells.get("id", ""))
    spellings = {text, number, number + text} - {""}
    free = [action for action in hazard.actions if not action.is_from_register]
    return next((action for action in free if letters_and_digits(action.text) in spellings), None)


def _join(entry: DraftRow, hazard: _Hazard, draft: Draft) -> bool:
    """Whether the row could take the entry. The register is where an action is tracked, so its word counts."""
    old = _same_action(entry, hazard)
    new = _Action(entry.cells["recommendation"], entry.cells.get("owner", ""), entry.cells.get("status", ""))
    # The study's own list of recommendations is never rewritten. Its owners and statuses are merged like any cell.
    is_list_fixed = hazard.row.only_fills_gaps and "recommendation" in hazard.row.cells
    if old is None and is_list_fixed:
        draft.report.warnings.append(
            f"{entry.where}: {hazard.row.where} has other recommendations, so {quoted(new.text)} gets a row of its own"
        )
        return False
    if old is None:
        hazard.actions.append(new)
    else:
        if letters_and_digits(old.text) == letters_and_digits(entry.cells.get("id", "")):
            if is_list_fixed:
                hazard.row.keep("Recommendation in the register", f"{old.text}: {new.text}")
            else:
                old.text = f"{old.text}: {new.text}"
        for name, was, now in (("owner", old.owner, new.owner), ("status", old.status, new.status)):
            if was and now and was != now and not hazard.row.only_fills_gaps:
                change = f"the {name} {quoted(now)} of {quoted(new.text)} replaces {quoted(was)}"
                draft.report.warnings.append(f"{entry.where}: {change} of {hazard.row.where}")
        old.owner = new.owner or old.owner
        old.status = new.status or old.status
    (old or new).is_from_register = True
    hazard.is_changed = True
    _keep_other_cells(entry, hazard.row)
    draft.report.assume("a recommendation is joined to its HAZOP row", entry.where)
    return True


def _keep_other_cells(entry: DraftRow, row: DraftRow) -> None:
    """Each under the number of its recommendation, since a row may have several."""
    number = entry.cells.get("id", "")
    row.keep(_NUMBER, number)
    others = {header: text for header, text in entry.extra.items() if header != _REFERENCE}
    for name in _STORY:
        if name in entry.cells and not _agree(entry, row, [name]):
            others[f"{name.capitalize()} in the register"] = entry.cells[name]
    for header, text in others.items():
        row.keep(header, f"{number}: {text}" if number else text)


def _add_own_row(entry: DraftRow, draft: Draft, study: Study, *, only_fills_gaps: bool) -> None:
    """`only_fills_gaps`: the register must not replace the study's worksheet."""
    number = entry.cells.get("id") or digest((entry.cells["recommendation"],), 6)
    name = number if number[0].isalpha() and "id" in entry.cells else f"R-{number}"
    present = study.hazop.get(name) if only_fills_gaps else None
    in_file = {row.cells.get("id") for row in draft.tables.get("hazop", [])}
    if name in in_file or (present and present.recommendation != (entry.cells["recommendation"],)):
        name += f"-{digest((entry.cells['recommendation'],), 4)}"  # another row has that name
    while name in in_file:
        name += "-2"
    row = DraftRow(entry.where, entry.cells | {"id": name}, entry.extra, only_fills_gaps=only_fills_gaps)
    row.identity = (entry.cells["recommendation"],)
    draft.add("hazop", row)
    draft.report.assume("a recommendation that is joined to no HAZOP row has a row of its own", entry.where)


def finish_entry(row: DraftRow, parts: Mapping[str, str]) -> None:
    """Puts each of a register's cells on one line, as a HAZOP row has one line for each recommendation."""
    for name in (*ACTION_FIELDS, "id"):
        if name in row.cells:
            row.cells[name] = " ".join(row.cells[name].split())
    numbered = _NUMBERED.fullmatch(row.cells.get("recommendation", ""))
    if numbered and row.cells.setdefault("id", numbered["number"]) == numbered["number"]:
        row.cells["recommendation"] = numbered["text"]
    row.keep(_REFERENCE, parts.get("hazop", ""))
