"""Doubts about the tags under `also_acts`, which a SIF operates and takes no credit for."""

from collections.abc import Iterator, Sequence
from datetime import date

from sil_docs.assessment.caveats import FIGURE_UNKNOWN, Doubt, DoubtCode
from sil_docs.assessment.doubts.claims import Claim, no_credit
from sil_docs.assessment.doubts.out_of_service import removal_of
from sil_docs.assessment.resolve import Resolved
from sil_docs.linking.devices import DeviceKind, kind_of_tag
from sil_docs.linking.links import FactorLink, RowLinks, shared_tags
from sil_docs.linking.tags import equipment_keys
from sil_docs.model.display import listed
from sil_docs.model.sif import Sif, tags_of
from sil_docs.model.study import Study


def also_credited(sif: Sif, resolved: Resolved, study: Study) -> Iterator[Doubt]:
    """A tag under `also_acts` that stands in the structure too. In a vote, it lowers the figure."""
    as_specified = study.every_sif[sif.id]  # an alternative may well take credit for such an output
    for tag in sif.also_acts:
        if tag in sif.tags and tag in as_specified.tags:
            is_in_a_vote = any(use.voting.redundant and tag in tags_of(use.group) for use in resolved.groups)
            text = f"{tag} is said to earn no credit, and stands in its structure"
            effects = (FIGURE_UNKNOWN,) if is_in_a_vote else ()
            yield Doubt(DoubtCode.OUTPUT_ALSO_CREDITED, sif.id, sif.at("also_acts"), text, effects)


def removed_outputs(sif: Sif, study: Study, as_of: date) -> Iterator[Doubt]:
    """The figure does not rely on such a tag, so the doubt has no effect on the verdict."""
    for tag in sif.uncredited_outputs:
        instrument = study.instruments.get(tag)  # that of a retired SIF may be gone from the table
        if instrument and (removal := removal_of(instrument, as_of)):
            text = f"it {removal}, and {sif.id} still acts on it"
            yield Doubt(DoubtCode.TAG_REMOVED, tag, instrument.at("removed"), text, ())


def outputs_in_layer(layer: FactorLink, sif: Sif) -> list[str]:
    """The SIF's outputs without credit that a layer uses too."""
    tags = [tag for tag in layer.tags if tag.through_sif != sif.id]
    return shared_tags(tags, sif.uncredited_outputs)


def has_own_sensor(layer: FactorLink, sif: Sif) -> bool:
    """A loop such as PIC-7 has one, even where the study does not list its transmitter."""
    for tag in layer.tags:
        measures = any(kind_of_tag(key) is DeviceKind.SENSOR for key in equipment_keys(tag.id))
        if measures and not shared_tags([tag], sif.tags):
            return True
    return False


def layers_worked_by_the_sif(claims: Sequence[Claim], links: RowLinks, sif: Sif) -> Iterator[Doubt]:
    """A layer such as "the vent opens", where only the SIF may open it. It then fails whenever the SIF's sensors do.

    A control loop whose valve the SIF closes too has a sensor of its own, and the SIF does not rely on that valve.
    """
    for claim in claims:
        shared = outputs_in_layer(claim.link, sif)
        if shared and not has_own_sensor(claim.link, sif):
            text = (
                f"{claim.link.name} relies on {listed(shared)}, which {sif.id} operates, and has no sensor of its own"
            )
            yield no_credit(DoubtCode.LAYER_NOT_INDEPENDENT, links, text, claim)
