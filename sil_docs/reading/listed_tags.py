"""The tags under `common_causes` and `also_acts`: whether each is known, and a cell that names an unknown one."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from sil_docs.model.location import Fault, Remark, quoted, suggest
from sil_docs.model.sif import Sif, SifDesign, tags_of
from sil_docs.model.study import Study


class _Wrong(NamedTuple):
    field: str
    fault: Fault


def listed_tag_faults(sif: Sif, study: Study) -> list[Fault]:
    """Named groups are written out by now."""
    wrong = [*_in_also_acts(sif, study)]
    for design in (sif, *sif.alternatives):
        wrong += _in_common_causes(design, sif, study)
    return [each.fault for each in wrong]


def _in_also_acts(sif: Sif, study: Study) -> Iterator[_Wrong]:
    for tag in sif.also_acts:
        if tag not in study.instruments:
            advice = "Put a semicolon between tags." if "," in tag else "Each tag needs a row in the instruments table."
            hint = suggest(tag, study.instruments, advice)
            yield _Wrong("also_acts", Fault(sif.at("also_acts"), f"there is no tag {quoted(tag)}", hint))


def _in_common_causes(design: SifDesign, sif: Sif, study: Study) -> Iterator[_Wrong]:
    """A tag from outside the design is refused, since the cause would fail one tag fewer than was meant."""
    if not design.common_causes:
        return
    own = [tag for node in {**sif.nodes, **design.nodes}.values() for tag in tags_of(node)]
    advice = "A common cause lists tags of the sensors, logic solver or final elements."
    for cause in design.common_causes:
        where = cause.at("tags")
        unknown = [tag for tag in cause.tags if tag not in (own or study.instruments)]
        for tag in unknown:
            message = f"the design of {sif.id} has no tag {quoted(tag)}"
            yield _Wrong("common_causes", Fault(where, message, suggest(tag, own, advice)))
        if len(set(cause.tags)) < 2 and not unknown:
            message = "a common cause needs two different tags or more"
            yield _Wrong("common_causes", Fault(where, message, "List each tag that it fails."))


def with_wrong_cells_as_text(study: Study, remarks: list[Remark]) -> Study:
    """A table of SIFs may be older than these columns, and hold any words in them. That must not shut the study."""
    sifs = dict(study.sifs)
    for sif in study.sifs.values():
        if not sif.added_cells.fields:
            continue
        for field, fault in (*_in_also_acts(sif, study), *_in_common_causes(sif, sif, study)):
            if field in sifs[sif.id].added_cells.fields.values():
                message = f"{Sif.label(field)}: {fault.message}, so the cell is kept as text. {fault.hint}"
                remarks.append(Remark("cell-not-read", fault.location, sif.id, message))
                sifs[sif.id] = _as_text(sifs[sif.id], field)
    return replace(study, sifs=sifs)


def _as_text(sif: Sif, field: str) -> Sif:
    cells = sif.added_cells
    (header,) = (header for header, name in cells.fields.items() if name == field)
    left = replace(cells.without(header), not_read={**cells.not_read, header: field})
    extra = {**sif.extra, header: cells.by_header[header]}
    return sif.model_copy(update={field: Sif.model_fields[field].default, "extra": extra, "added_cells": left})
