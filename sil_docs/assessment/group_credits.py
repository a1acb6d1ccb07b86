"""What a group itself claims or costs: a deviation alarm, a trip on detected faults, and a fixed PFD."""

from dataclasses import replace

from sil_docs.model.sif import Group, Subsystem
from sil_docs.reliability.design import Voting, channels_in
from sil_docs.reliability.deviation import compared_tags


def with_own_keys(voting: Voting, group: Group, subsystem: Subsystem) -> Voting:
    """A claim that cannot hold for this group earns nothing. `checks/unused.py` then says why."""
    if group.fixed_pfd:
        voting = replace(voting, fixed_pfd=group.fixed_pfd.value)
    if group.deviation_alarm_coverage and not why_no_deviation_alarm(voting, subsystem):
        voting = replace(voting, deviation_coverage=group.deviation_alarm_coverage.value)
    if group.trip_on_faults and not why_no_trip_on_faults(voting, group.trip_on_faults):
        voting = replace(voting, trip_on_faults=group.trip_on_faults)
    return voting


def why_no_deviation_alarm(voting: Voting, subsystem: Subsystem) -> str:
    """Blank where the alarm can be credited."""
    if subsystem != "sensors":
        return "only the readings of sensors can be compared"
    if voting.is_1oo2d:
        return "1oo2D has its own comparison"
    if not compared_tags(voting):
        return "the group has no two separate readings to compare"
    return ""


def why_no_trip_on_faults(voting: Voting, faults: int) -> str:
    """Blank where the trip can be credited."""
    if faults > voting.n:
        return "the group has fewer members than that"
    if voting.is_1oo2d:
        return "1oo2D has its own response to a detected fault"
    tags = [tag for member in voting.members for tag in {channel.tag for channel in channels_in(member)}]
    if faults > 1 and len(tags) > len(set(tags)):
        return "its members share a tag, whose fault the logic may count only once"
    return ""
