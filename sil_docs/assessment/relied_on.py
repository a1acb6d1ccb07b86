"""What the verification relies on besides devices, votes and tests, in the words of a requirement.

The SRS states each of these, and the test sheet tests the first two, so that the plant is built as it was calculated.
"""

from collections.abc import Callable, Mapping

from sil_docs.assessment.diversity import credited_votes
from sil_docs.assessment.verification import Verification
from sil_docs.model.display import listed
from sil_docs.reliability.design import describe

_ALL = 1000  # a requirement names every tag


def deviation_alarms(verification: Verification) -> list[str]:
    lines = []
    for use in verification.resolved.groups:
        if use.voting.deviation_coverage:
            lines.append(
                f"{describe(use.voting)}: the readings are compared, and a deviation raises an alarm that leads to a "
                f"repair. It is credited with {use.group.deviation_alarm_coverage} of the undetected failures"
            )
    return lines


def trips_on_faults(verification: Verification) -> list[str]:
    """Of whole groups, by `trip_on_faults`, and then of single tags, by `on_detected_fault`."""
    resolved = verification.resolved
    lines = []
    for use in resolved.groups:
        if faults := use.voting.trip_on_faults:
            members = "any member has" if faults == 1 else f"{faults} members have"
            lines.append(f"{describe(use.voting)}: the plant trips once {members} a detected fault")
    tags = dict.fromkeys(use.instrument.tag for use in resolved.devices if use.part.trips_on_fault and use.part.dd)
    if tags:
        lines.append(f"{listed(list(tags), _ALL)}: a detected fault puts the channel into its tripped state")
    return lines


def fixed_pfds_of_groups(verification: Verification) -> list[str]:
    groups = [use for use in verification.resolved.groups if use.voting.fixed_pfd]
    return [f"{describe(use.voting)} as a whole has a fixed PFD of {use.group.fixed_pfd}" for use in groups]


def _fault_action(verification: Verification) -> list[str]:
    return [*deviation_alarms(verification), *trips_on_faults(verification)]


def _common_cause(verification: Verification) -> list[str]:
    lines = []
    for cause in verification.sif.common_causes or ():
        what = cause.description.removesuffix(".") or "one shared cause"
        lines.append(f"{listed(cause.tags, _ALL)}: {what}, with a beta of {cause.beta}")
    for use in credited_votes(verification.resolved):
        lines.append(f"{describe(use.voting)}: its members are diverse and independent. {use.group.independence}")
    return lines


# By the key of a typed SRS field, the lines that the study adds to its text.
RELIED_ON: Mapping[str, Callable[[Verification], list[str]]] = {
    "fault_action": _fault_action,
    "common_cause": _common_cause,
}
