"""What a register asks of a SIF beside its SIL: a PFD, an RRF, a PFH, or a demand rate that rules out low demand."""

import re

from sil_docs.importing.plant.notes import Notes
from sil_docs.importing.plant.sif_draft import STAYS_OPEN, SifDraft
from sil_docs.importing.plant.values import read_quantity
from sil_docs.model.display import scientific
from sil_docs.model.fields import says_nothing
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.numbers import DecimalMark
from sil_docs.model.quantities import Frequency, Probability, Quantity, Rate, is_unit_of
from sil_docs.model.sil import ROUNDING, Sil, band_limit

TARGET_ROLES = ("target_pfd", "target_rrf", "target_pfh")
_SIGNS = "<>≤≥= "
_UP_TO = re.compile(r" to | and |\.{2,3}|…| [-–] |(?<=\d)[-–](?=[\d<])")
_POWER_OF_TEN = re.compile(r"(?<![\d.,])10[-–](?=\d)")  # the dash in 5 x 10-3 is that of no range
_OFTEN = re.compile(r"high|continuous|hourly|daily|weekly|monthly|quarterly", re.IGNORECASE)


def read_figure(role: str, text: str, unit: str, mark: DecimalMark) -> float:
    """A PFD, an RRF or a PFH. "<1E-2" is read as its limit. Raises BadValue."""
    number = text.lstrip(_SIGNS) if text[:1] in _SIGNS else text
    if role == "target_pfh":
        return read_quantity(Rate, number, unit if is_unit_of(Rate, unit) else "/h", mark).value
    return read_quantity(Quantity if role == "target_rrf" else Probability, number, unit, mark).value


def take_target(sif: SifDraft, role: str, text: str, unit: str, mark: DecimalMark) -> None:
    """A range, such as the band of a SIL, is reached at its highest PFD or its lowest RRF. Raises BadValue."""
    ends = _UP_TO.split(text if role == "target_rrf" else _POWER_OF_TEN.sub("10^-", text))
    values = [read_figure(role, end, unit, mark) for end in (ends if len(ends) == 2 else [text])]
    if role == "target_rrf" and min(values) < 1:
        raise BadValue(f"{quoted(text)} is below 1", "")
    if max(values) <= 0:
        raise BadValue("no SIF can reach 0", "")
    if role == "target_pfh":
        sif.target_pfh = min(max(values), sif.target_pfh or 1.0)
    else:
        pfd = 1 / min(values) if role == "target_rrf" else max(values)
        sif.target_pfd = min(pfd, sif.target_pfd or 1.0)


def take_demand_rate(sif: SifDraft, text: str, unit: str, mark: DecimalMark, highest: Frequency) -> None:
    """Notes whether it is plainly too high for low demand, or cannot be told."""
    try:
        rate = read_quantity(Frequency, text.lstrip(_SIGNS), unit or "/yr", mark).value
    except BadValue:
        sif.has_frequent_demands |= bool(_OFTEN.match(text))
        sif.has_unread_demands |= not (says_nothing(text) or text.casefold().startswith("low"))
    else:
        sif.has_frequent_demands |= rate > highest.value or (rate == highest.value and text.startswith(">"))


def settle_targets(sif: SifDraft, notes: Notes) -> None:
    """The SIL alone, or the default of low demand, would let some SIFs pass too easily."""
    cells = sif.row.cells
    has_pfd = bool(sif.target_pfd or sif.pfds)
    if "mode" not in cells and not has_pfd and (sif.target_pfh or sif.has_pfh):
        cells["mode"] = "high demand"
        notes.warn("the file gives a PFH and no PFD or mode, so the SIF is read as in high demand", sif.id, sif.row)
    is_low_demand = cells.get("mode", "low").casefold().startswith("low")
    if sif.has_frequent_demands and is_low_demand:
        sif.leave_open()
        notes.warn(f"its demand rate is too high for low demand, so give it a Mode. {STAYS_OPEN}", sif.id, sif.row)
    elif sif.has_unread_demands and "mode" not in cells:
        sif.leave_open()
        notes.warn(f"its demand rate cannot be read, so give it a Mode. {STAYS_OPEN}", sif.id, sif.row)
    if sif.target_pfd and _asks_for_more(sif, sif.target_pfd, low_demand=True):
        cells["target_rrf"] = f"{1 / sif.target_pfd:.6g}"
        what = "the file's target PFD or RRF asks for more than a target SIL does, so it is kept as Target RRF"
        notes.warn(what, f"{sif.id} ({scientific(sif.target_pfd)})")
    if not sif.target_pfh or (is_low_demand and sif.target_pfd):
        return
    if is_low_demand or _asks_for_more(sif, sif.target_pfh, low_demand=False):
        sif.leave_open()
        what = f"the study can hold a SIF to a SIL, but not to a target PFH. {STAYS_OPEN}"
        notes.warn(what, f"{sif.id} ({scientific(sif.target_pfh)} /h)", sif.row)


def _asks_for_more(sif: SifDraft, target: float, *, low_demand: bool) -> bool:
    """Whether a SIF could reach the target SIL and still miss this target."""
    written = sif.row.cells.get("target_sil")
    limit = band_limit(Sil.parse(written), low_demand=low_demand) if written else None
    return target * ROUNDING < (limit or 1.0)
