"""The cells of a register that list tags beside the structure: Also acts and Common causes."""

from sil_docs.importing.plant.known_tags import KnownNames
from sil_docs.importing.plant.notes import Notes
from sil_docs.importing.plant.sif_draft import SifDraft
from sil_docs.importing.plant.table import Column
from sil_docs.importing.plant.tag_lists import read_tags
from sil_docs.importing.plant.values import row_with
from sil_docs.model.common_cause_text import common_causes_text
from sil_docs.model.fields import split_list
from sil_docs.model.location import quoted
from sil_docs.model.sif_row import SifRow


def take_listed_tags(sif: SifDraft, column: Column, text: str, known: KnownNames, notes: Notes) -> None:
    """A SIF with several rows takes those of each row."""
    if column.role == "also_acts":
        problem = _take_also_acts(sif, text, known)
        outcome = "It is kept as text"
    else:
        problem = _take_common_causes(sif, text, known)
        outcome = "It is kept as text, and the SIF is incomplete until that is settled"
    if problem:
        sif.row.keep(f"Imported {SifRow.label(column.role)}", text)
        notes.warn(f"{quoted(column.header)} cannot be used: {problem}. {outcome}", sif.id, sif.row)


def _take_also_acts(sif: SifDraft, text: str, known: KnownNames) -> str:
    """Returns what stands in the way, if anything."""
    tag_list = read_tags(text)
    if tag_list.problem or not tag_list.tags:
        return tag_list.problem or "it names no tag"
    if not set(split_list(text, ",;/\n")) <= set(tag_list.tags):
        sif.row.keep("Imported Also acts", text)  # it says more than its tags
    sif.also_acts = list(dict.fromkeys([*sif.also_acts, *map(known.adopt, tag_list.tags)]))
    sif.row.cells["also_acts"] = "; ".join(sif.also_acts)
    return ""


def _take_common_causes(sif: SifDraft, text: str, known: KnownNames) -> str:
    """Returns what stands in the way, if anything."""
    row, faults = row_with(SifRow, "common_causes", text)
    if row is None or faults:
        return faults[0].message.removeprefix("Common causes: ")
    before, _ = row_with(SifRow, "common_causes", sif.row.cells.get("common_causes", ""))
    earlier = (before.common_causes if before else None) or ()
    causes = list(earlier)
    for cause in row.common_causes or ():
        respelt = cause.model_copy(update={"tags": tuple(known.find(tag) or tag for tag in cause.tags)})
        if respelt not in earlier:
            causes.append(respelt)
    sif.row.cells["common_causes"] = common_causes_text(causes)
    return ""
