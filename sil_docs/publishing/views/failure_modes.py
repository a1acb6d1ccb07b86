"""What each event of a fault tree is made of: a part of parts/working.html.jinja.

With these rates and times, a reader can work out the probability of each event by hand.
"""

from collections import defaultdict
from dataclasses import dataclass

from sil_docs.model.display import duration, plain, scientific
from sil_docs.reliability.events import FailureMode
from sil_docs.reliability.fault_tree import FaultTree
from sil_docs.reliability.working.events import heading_of, revealed_by


@dataclass(frozen=True)
class FailureModeLine:
    device: str
    size: str  # a rate, or a probability
    ended_by: str


def failure_modes_view(tree: FaultTree) -> dict[str, list[FailureModeLine]]:
    """By the events that have them. Events that are alike share their lines."""
    labels = defaultdict(list)
    for event in tree.events:
        if event.failure_modes:
            labels[event.failure_modes].append(event.label)
    return {heading_of(names): [_line(mode) for mode in modes] for modes, names in labels.items()}


def _line(mode: FailureMode) -> FailureModeLine:
    if mode.fixed_pfd:
        return FailureModeLine(mode.device, f"p = {plain(mode.fixed_pfd)}", "Nothing: it is a fixed PFD")
    rate = f"{scientific(mode.rate)} /h"
    if mode.schedule is None:
        return FailureModeLine(mode.device, rate, f"Detection, and a repair in {duration(mode.mttr)}")
    return FailureModeLine(mode.device, rate, revealed_by(mode.schedule))
