"""Credits of a design that hold only if the plant does its part, or only if they are written in the right place."""

from collections.abc import Iterator

from sil_docs.assessment.caveats import Assumption, AssumptionCode
from sil_docs.assessment.resolve import Resolved
from sil_docs.assessment.verification import words
from sil_docs.model.display import listed
from sil_docs.model.location import Location
from sil_docs.model.sif import Sif, tags_of
from sil_docs.reliability.design import blocks_in, describe
from sil_docs.reliability.deviation import compared_tags


def credits_of(sif: Sif, resolved: Resolved) -> Iterator[Assumption]:
    yield from _deviation_alarms(sif, resolved)
    yield from _fault_trips_beyond_sensors(sif, resolved)
    yield from _fixed_pfds_in_votes(sif, resolved)
    yield from _tags_without_a_rate(resolved)
    yield from _extended_tests_beyond_valves(resolved)


def _deviation_alarms(sif: Sif, resolved: Resolved) -> Iterator[Assumption]:
    for use in resolved.groups:
        if use.voting.deviation_coverage:
            tags = listed(compared_tags(use.voting))
            text = (
                f"a deviation alarm is taken to find {use.group.deviation_alarm_coverage} of the independent hidden "
                f"failures of {tags}, and to lead to a repair within the MTTR"
            )
            at = use.group.at("deviation_alarm_coverage")
            yield Assumption(AssumptionCode.DEVIATION_ALARM_CREDITED, sif.id, at, text)


def _fault_trips_beyond_sensors(sif: Sif, resolved: Resolved) -> Iterator[Assumption]:
    """Valves that have failed cannot make the plant safe, even where the logic knows of their faults."""
    for use in resolved.groups:
        faults = use.voting.trip_on_faults
        if faults and use.subsystem == "final_elements":
            text = f"detected faults of {describe(use.voting)} are taken to trip the plant, although that needs them"
            at = use.group.at("trip_on_faults")
            yield Assumption(AssumptionCode.FAULT_TRIP_NEEDS_FAILED_PART, sif.id, at, text)


def _fixed_pfds_in_votes(sif: Sif, resolved: Resolved) -> Iterator[Assumption]:
    """Three detectors that each miss a tenth of the leaks miss far fewer together, unless it is the same tenth."""
    for vote in resolved.groups:
        if not vote.voting.redundant:
            continue
        tags = tags_of(vote.group)
        owners: dict[str, Location] = {}  # each tag or inner group with a fixed PFD, and where that is written
        for use in resolved.devices:
            if use.part.fixed_pfd and use.instrument.tag in tags:
                owners.setdefault(use.instrument.tag, use.device.at("fixed_pfd"))
        inner_blocks = [block for member in vote.voting.members for block in blocks_in(member)]
        for inner in resolved.groups:
            if inner.voting.fixed_pfd and inner.voting in inner_blocks:
                owners.setdefault(describe(inner.voting), inner.group.at("fixed_pfd"))
        if len(owners) > 1:
            text = f"the fixed PFDs of {listed(list(owners))} are taken as independent of each other, apart from beta"
            yield Assumption(AssumptionCode.FIXED_PFD_FAVOURS, sif.id, next(iter(owners.values())), text)


def _tags_without_a_rate(resolved: Resolved) -> Iterator[Assumption]:
    """That is right for an operator's action, and wrong for a valve."""
    for tag, channel in resolved.channels.items():
        if all(part.has_only_fixed_pfd for part in channel.parts):
            device = next(use.device for use in resolved.devices if use.instrument.tag == tag)
            text = "it has only a fixed PFD, so it is taken to get no worse between tests"
            yield Assumption(AssumptionCode.FIXED_PFD_FAVOURS, tag, device.at("fixed_pfd"), text)


def _extended_tests_beyond_valves(resolved: Resolved) -> Iterator[Assumption]:
    """A leak test that is set for a whole SIF or study reaches the sensors and the logic solver too."""
    for use in resolved.devices:
        if use.subsystem == "final_elements" or use.part.shares.extended == 0:
            continue
        coverage = use.settings["extended_test_coverage"]
        if coverage.level in ("SIF", "defaults"):
            text = f"An extended test with a coverage of {coverage.value} is credited to the {words(use.subsystem)}"
            yield Assumption(AssumptionCode.EXTENDED_TEST_NOT_ON_VALVE, "", coverage.at, text)
