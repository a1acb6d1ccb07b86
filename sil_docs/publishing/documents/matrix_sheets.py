"""The cause and effect as sheets: one for the whole study, and one for each unit."""

import re
from collections.abc import Collection, Sequence

from sil_docs.assessment.registers import (
    CauseAndEffects,
    action_in_words,
    causes_by_unit,
    effects_of,
    other_causes,
    sifs_by_output,
)
from sil_docs.publishing.documents.blocks import printable
from sil_docs.publishing.documents.sheet import RegisterSheet
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.units import reading_order, unit_place

_KEYS = ("SIF", "Cause", "Sensors", "Vote", "Trip point")
# Excel's rules for the name of a sheet.
_LONGEST_NAME = 31
_NOT_IN_A_NAME = re.compile(r"[\s\\/?*\[\]:']+")


def whole_matrix(report: StudyReport) -> RegisterSheet:
    return _matrix("Cause and effect", report.causes, {})


def unit_matrices(reports: Sequence[StudyReport]) -> list[RegisterSheet]:
    """A study with one unit needs none, because its whole matrix is that unit's."""
    sheets: list[RegisterSheet] = []
    for report in reports:
        by_place = {unit_place(unit): own for unit, own in causes_by_unit(report.causes).items()}
        if len(by_place) < 2:
            continue
        for place in sorted(by_place, key=reading_order):
            # The name of a sheet may be cut, so a column gives the unit in full.
            whose = {"Study": report.study.id, "Unit": place.name} if len(reports) > 1 else {"Unit": place.name}
            name = _free_name(f"C&E {place.name}", taken={sheet.name.casefold() for sheet in sheets})
            sheet = _matrix(name, by_place[place], whose)
            _note_other_causes(sheet, by_place[place], report.causes)
            sheets.append(sheet)
    return sheets


def _matrix(name: str, own: Sequence[CauseAndEffects], whose: dict[str, str]) -> RegisterSheet:
    tags = effects_of(own)
    sheet = RegisterSheet(name, [*_KEYS, *whose, *tags], turned_from=len(_KEYS) + len(whose))
    for cause in own:
        actions = [action_in_words(cause, tag) if tag in cause.effects else None for tag in tags]
        sensors = "\n".join(cause.sensors)
        sheet.rows.append([cause.sif.id, cause.title, sensors, cause.vote, cause.trip_point, *whose.values(), *actions])
    return sheet


def _note_other_causes(sheet: RegisterSheet, own: Sequence[CauseAndEffects], every: Sequence[CauseAndEffects]) -> None:
    """A last row, under each output that the unit shares."""
    if others := other_causes(own, sifs_by_output(every)):
        notes = ["\n".join(sif.id for sif in others.get(tag, ())) for tag in effects_of(own)]
        blanks = [None] * (len(sheet.headers) - len(notes) - 2)
        sheet.rows.append([None, "SIFs of other units that also act on it", *blanks, *notes])


def _free_name(wanted: str, taken: Collection[str]) -> str:
    text = _NOT_IN_A_NAME.sub(" ", printable(wanted))
    name = _cut(text, _LONGEST_NAME)
    number = 1
    while name.casefold() in taken:
        number += 1
        ending = f" ({number})"
        name = _cut(text, _LONGEST_NAME - len(ending)) + ending
    return name


def _cut(text: str, length: int) -> str:
    """Excel counts in UTF-16, where some characters count twice."""
    return text.encode("utf-16-le")[: 2 * length].decode("utf-16-le", "ignore").strip()
