"""A function that needs energy to trip fails when its supply does, so the supply belongs in its structure."""

from collections.abc import Iterator

from sil_docs.assessment.caveats import Assumption, AssumptionCode
from sil_docs.assessment.requirements import statement_for
from sil_docs.assessment.resolve import DeviceUse, Resolved
from sil_docs.linking.devices import kind_of_tag
from sil_docs.linking.trip_wording import Supply, names_a_fluid, says_energise_to_trip, supply_named_by
from sil_docs.model.display import listed
from sil_docs.model.sif import Sif, tags_of
from sil_docs.model.study import Study
from sil_docs.reliability.capability import is_defeated_by


def supply_left_out(sif: Sif, resolved: Resolved, study: Study) -> Iterator[Assumption]:
    """The structure holds the supply if the SIF cannot act once every supply in it has failed."""
    principle = statement_for(sif, study, "trip_principle")
    if principle is None or not resolved.structure or not says_energise_to_trip(principle.text):
        return
    # An air receiver must not stand in for the power of a solenoid, unless the text says that air makes the trip.
    wanted = ("electric", "fluid") if names_a_fluid(principle.text) else ("electric",)
    supplies = [use.instrument.tag for use in resolved.devices if _supply_of(use, sif) in wanted]
    if any(is_defeated_by(block, supplies) for block in resolved.structure.values()):
        return
    text = "it is energised to trip, and its structure holds no supply, so the supply is taken never to fail"
    if supplies:
        tags = listed(list(dict.fromkeys(supplies)))
        text = f"it is energised to trip, and its structure lets it act without the supply of {tags}"
    yield Assumption(AssumptionCode.SUPPLY_NOT_COUNTED, sif.id, principle.at(), text)


def _supply_of(use: DeviceUse, sif: Sif) -> Supply | None:
    """What this device supplies to the outputs, if anything."""
    instrument = use.instrument
    by_device = supply_named_by(use.device.device) or supply_named_by(use.device.description)
    if use.subsystem == "sensors" and (len(instrument.device) > 1 or kind_of_tag(instrument.tag)):
        return None  # in the chain of a sensor, it powers only that loop
    if by_device:
        return by_device
    # The only final element, or a tag with a trip point, is what the SIF switches off or measures. Service is not read,
    # because "Heater power supply" may be that of a contactor.
    has_other_work = len(tags_of(sif.node(use.subsystem))) == 1 or instrument.trip_point
    return None if has_other_work else supply_named_by(instrument.tag)
