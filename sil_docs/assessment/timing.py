"""The response time budget of a SIF."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from sil_docs.assessment.requirements import quantity_for
from sil_docs.assessment.verification import Verification
from sil_docs.model.quantities import Quantity
from sil_docs.model.sif import Subsystem
from sil_docs.model.study import Study
from sil_docs.reliability.design import Block, Channel, parts_in


@dataclass(frozen=True)
class Budget:
    """In hours."""

    subsystems: Mapping[Subsystem, Fraction | None]
    at_least: Fraction  # the sum of the times that are known
    missing: tuple[str, ...]  # devices without a response time
    required: Quantity | None
    process_safety_time: Quantity | None

    @property
    def total(self) -> Fraction | None:
        return None if self.missing or len(self.subsystems) < 3 else self.at_least

    @property
    def too_slow(self) -> bool:
        return any(limit and self.at_least > limit.exact for limit in (self.required, self.process_safety_time))

    @property
    def too_lax(self) -> bool:
        return bool(self.required and self.process_safety_time and self.required.exact > self.process_safety_time.exact)

    @property
    def state(self) -> str:
        if self.too_slow or self.too_lax:
            return "not met"
        return "met" if self.total is not None and self.required and self.process_safety_time else "incomplete"


def response_budget(verification: Verification, study: Study) -> Budget:
    """A chain's devices act one after another, and so do logic solvers in a list. In a vote the slowest counts."""

    def time_of(device: str) -> Fraction | None:
        time = study.devices[device].response_time if device in study.devices else None
        return time.exact if time else None

    def slowest(block: Block, *, sequential: bool) -> Fraction:
        if isinstance(block, Channel):
            delay = study.instruments[block.tag].delay
            return sum((time_of(p.device) or Fraction(0) for p in block.parts), delay.exact if delay else Fraction(0))
        times = [slowest(member, sequential=sequential) for member in block.members]
        return sum(times, Fraction(0)) if sequential and block.is_list else max(times)

    structure = verification.resolved.structure
    times = {name: slowest(block, sequential=name == "logic_solver") for name, block in structure.items()}
    missing = {name: [p.device for p in parts_in(b) if time_of(p.device) is None] for name, b in structure.items()}
    return Budget(
        {name: None if missing[name] else time for name, time in times.items()},
        sum(times.values(), Fraction(0)),
        tuple(dict.fromkeys(device for devices in missing.values() for device in devices)),
        quantity_for(verification.sif, study, "response_time"),
        quantity_for(verification.sif, study, "process_safety_time"),
    )
