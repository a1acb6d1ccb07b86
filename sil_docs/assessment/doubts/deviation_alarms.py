"""A deviation alarm that may have nothing to compare."""

from collections.abc import Iterator

from sil_docs.assessment.caveats import FIGURE_UNKNOWN, Doubt, DoubtCode
from sil_docs.assessment.resolve import Resolved
from sil_docs.linking.devices import may_be_compared
from sil_docs.model.display import listed
from sil_docs.model.sif import Sif
from sil_docs.reliability.deviation import compared_tags


def readings_not_comparable(sif: Sif, resolved: Resolved) -> Iterator[Doubt]:
    """A deviation alarm between switches, or between a pressure and a temperature."""
    for use in resolved.groups:
        if not use.voting.deviation_coverage:
            continue
        tags = compared_tags(use.voting)
        if not may_be_compared(tags):
            text = f"a deviation alarm is credited, but {listed(tags)} may not give readings of one variable"
            at = use.group.at("deviation_alarm_coverage")
            yield Doubt(DoubtCode.READINGS_NOT_COMPARABLE, sif.id, at, text, (FIGURE_UNKNOWN,))
