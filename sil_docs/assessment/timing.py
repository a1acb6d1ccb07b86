"""The response time budget of a SIF."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from sil_docs.assessment.requirements import quantity_for
from sil_docs.assessment.verification import Verdict, Verification
from sil_docs.model.quantities import Quantity
from sil_docs.model.sif import SUBSYSTEMS, Subsystem
from sil_docs.model.study import Study
from sil_docs.reliability.design import Block, Channel, parts_in


@dataclass(frozen=True)
class Budget:
    """The time that a SIF takes to act, beside the time that it may take. Times are in hours."""

    subsystems: Mapping[Subsystem, Fraction | None]
    at_least: Fraction  # the sum of the times that are known
    missing: tuple[str, ...]  # devices without a response time
    required: Quantity | None
    process_safety_time: Quantity | None

    @property
    def total(self) -> Fraction | None:
        if self.missing or len(self.subsystems) < len(SUBSYSTEMS):
            return None
        return self.at_least

    @property
    def too_slow(self) -> bool:
        """The devices take longer than is required, or than the process allows."""
        limits = (self.required, self.process_safety_time)
        return any(limit is not None and self.at_least > limit.exact for limit in limits)

    @property
    def too_lax(self) -> bool:
        """The required time is itself longer than the process allows."""
        if self.required is None or self.process_safety_time is None:
            return False
        return self.required.exact > self.process_safety_time.exact

    @property
    def state(self) -> Verdict:
        if self.too_slow or self.too_lax:
            return "not met"
        if self.total is None or self.required is None or self.process_safety_time is None:
            return "incomplete"
        return "met"


def response_budget(verification: Verification, study: Study) -> Budget:
    subsystems: dict[Subsystem, Fraction | None] = {}
    at_least = Fraction(0)
    missing = []
    for subsystem, block in verification.resolved.structure.items():
        time = _known_time(block, study, list_is_sequence=subsystem == "logic_solver")
        untimed = [part.device for part in parts_in(block) if _response_time(part.device, study) is None]
        subsystems[subsystem] = None if untimed else time
        at_least += time
        missing += untimed
    return Budget(
        subsystems,
        at_least,
        tuple(dict.fromkeys(missing)),
        required=quantity_for(verification.sif, study, "response_time"),
        process_safety_time=quantity_for(verification.sif, study, "process_safety_time"),
    )


def _response_time(device: str, study: Study) -> Fraction | None:
    row = study.devices.get(device)
    return row.response_time.exact if row and row.response_time else None


def _known_time_of_tag(channel: Channel, study: Study) -> Fraction:
    """In a tag's Device, "2 x relay" is two in a row. Under `uses`, "7 x output channel" work side by side."""
    instrument = study.instruments.get(channel.tag)
    if instrument is None:
        return Fraction(0)  # an open leg; its lack of a device already leaves the total unknown
    time = instrument.delay.exact if instrument.delay else Fraction(0)
    # First one unit of every device, whether it comes from Device or from `uses`.
    for part in channel.parts:
        time += _response_time(part.device, study) or 0
    # Then the further units, for Device only.
    for link in instrument.device:
        further_units = link.count - 1
        time += further_units * (_response_time(link.device, study) or 0)
    return time


def _known_time(block: Block, study: Study, *, list_is_sequence: bool) -> Fraction:
    """The response time of a tag or a group, as far as its devices give one.

    The delay of a tag and the times of its devices add up. A group takes as long as its slowest member. But with
    `list_is_sequence`, the members of a list add up too, as logic solvers do that pass the signal on.
    """
    if isinstance(block, Channel):
        return _known_time_of_tag(block, study)
    times = [_known_time(member, study, list_is_sequence=list_is_sequence) for member in block.members]
    if list_is_sequence and block.is_list:
        return sum(times, Fraction(0))
    return max(times)
