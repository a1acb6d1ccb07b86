"""What the lines above a LOPA's header say about all its rows: the SIF, and the tolerable frequency."""

import re
from collections.abc import Iterator

from sil_docs.importing.cells import number
from sil_docs.importing.forms.values import value_in, with_unit
from sil_docs.importing.no_credit import SIF_ID
from sil_docs.importing.source_sheet import SourceSheet
from sil_docs.importing.vocabulary import role_of
from sil_docs.model.location import BadValue
from sil_docs.model.numbers import DecimalMark
from sil_docs.model.quantities import Frequency

_LABELLED_SIF = re.compile(r"(?i)SIF (?:tag|no|id|number|ref)\b[.: ]+(?P<id>\S*\d\w*)")  # "SIF tag: LSHH-7"
# "SIF-2: High level" or "LOPA for SIF-2", but no sentence such as "SIF-2 is not needed".
_HEADING = re.compile(rf"(?:[\d.]+ )?(?:LOPA\b[\w ]{{0,15}}?\W+)?(?P<id>{SIF_ID.pattern})(?![\w.-])(?! [a-z]|, ?SIF)")


def sif_in_title(cells: list[str]) -> str:
    """The SIF that a line with these texts is the heading of, if any."""
    text = " ".join(" ".join(cells).split())[:300]
    match = _LABELLED_SIF.match(text) or (_HEADING.match(text) if len(cells) == 1 else None)
    return match["id"] if match else ""


def tolerable_in_titles(sheet: SourceSheet, titles: list[int], mark: DecimalMark) -> tuple[int, str] | None:
    """The line and the value of a title such as "TMEL: 1e-4". None if the sheet gives several, or an unclear one."""
    entries = [(line, value) for line in sheet.rows for value in _tolerable_values(list(sheet.own(line).values()))]
    if len(entries) != 1:
        return None
    line, value = entries[0]
    if line not in titles or any(place[0] == line for place in sheet.grid.unreadable):
        return None
    try:
        return line, number(Frequency, value, "", mark)
    except BadValue:
        return None


def _tolerable_values(cells: list[str]) -> Iterator[str]:
    for index, cell in enumerate(cells):
        label, _, rest = cell.partition(":")
        if role_of("lopa", label) == "tolerable_frequency":
            following = [rest.strip()] if rest.strip() else []
            value, beside, *_ = [*following, *cells[index + 1 :], "", ""]
            yield with_unit(value_in(value), beside, label)
            if value_in(beside):  # as for several categories side by side
                yield beside
