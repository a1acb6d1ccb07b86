"""The names that a study defines, as plain text that can be compared."""

from typing import NamedTuple

from sil_docs.model.allocation import ScenarioWithCause
from sil_docs.model.lopa import LopaRow
from sil_docs.model.renaming import to_present_names
from sil_docs.model.sif import tags_of
from sil_docs.model.study import Study

Pairs = tuple[tuple[str, str], ...]


class SifTerms(NamedTuple):
    title: str
    formerly: tuple[str, ...]
    sensors: tuple[str, ...]
    tags: tuple[str, ...]


class Terms(NamedTuple):
    """All are tuples, because two mappings are equal in any order, and the order of names reaches the results."""

    every_sif: tuple[tuple[str, SifTerms], ...]  # the retired ones too
    sifs_in_force: tuple[str, ...]
    instruments: tuple[str, ...]
    former_sifs: Pairs  # each with its present name
    former_tags: Pairs
    layers: Pairs  # each id with its description
    listed_tags: tuple[str, ...]  # the items of the layers' Tags, and of Cause tags


def terms_of(study: Study) -> Terms:
    every_sif = []
    for id, sif in study.every_sif.items():
        every_sif.append((id, SifTerms(sif.title, sif.formerly, tags_of(sif.sensors), sif.tags)))
    listed_tags: list[str] = []
    for layer in study.layers.values():
        listed_tags += layer.tags
    for row in study.scenarios():
        if isinstance(row, LopaRow | ScenarioWithCause):
            listed_tags += row.cause_tags
    renaming = to_present_names(study)
    return Terms(
        every_sif=tuple(every_sif),
        sifs_in_force=tuple(study.sifs),
        instruments=tuple(study.instruments),
        former_sifs=tuple(renaming.sifs.items()),
        former_tags=tuple(renaming.tags.items()),
        layers=tuple((id, layer.description) for id, layer in study.layers.items()),
        listed_tags=tuple(dict.fromkeys(listed_tags)),
    )
