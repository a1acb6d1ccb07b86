"""A design as independent events and the gates that combine them.

a tag fails      when its own event occurs, the common cause of any redundant group that it is in, or a shared cause
a group fails    when N - M + 1 of its members have failed, its common cause occurs, or by its fixed PFD
1oo2D also fails when the comparison misses a detected failure
the SIF fails    when any subsystem has failed

A group that trips the plant on k detected faults fails only while fewer than k of those failures are detected ones.
"""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from sil_docs.model.sif import Subsystem
from sil_docs.reliability.bdd import MOST_EVENTS, TOO_MANY_EVENTS, AtLeast, Diagram, Gate, diagram_of
from sil_docs.reliability.common_cause import shared_parts
from sil_docs.reliability.design import (
    Block,
    CannotCalculate,
    Channel,
    Design,
    Voting,
    blocks_in,
    channels_in,
    describe,
    parts_in,
)
from sil_docs.reliability.events import (
    Event,
    Portion,
    comparison_mode,
    dangerous_modes,
    detected_safe_modes,
    fixed_mode,
)
from sil_docs.reliability.membership import Membership


@dataclass(frozen=True)
class FaultTree:
    events: tuple[Event, ...]  # an event's number is its place here
    gates: Mapping[Subsystem, Gate]
    diagram: Diagram  # its roots: each subsystem, then the whole function
    blocks: Mapping[Gate, Block]  # the tag or group whose failure a gate stands for; not every gate has one

    @property
    def root(self) -> int:
        """The diagram's root for the whole function."""
        return self.diagram.roots[-1]

    @property
    def subsystem_roots(self) -> dict[Subsystem, int]:
        return dict(zip(self.gates, self.diagram.roots[:-1], strict=True))


def fault_tree(design: Design) -> FaultTree:
    """The design's fault tree. It is built once and kept with the design, since several methods need it."""
    if "tree" not in design.derived:
        design.derived["tree"] = _build_tree(design)
    tree: FaultTree = design.derived["tree"]
    return tree


def _build_tree(design: Design) -> FaultTree:
    times_written = design.times_written()
    if len(times_written) > MOST_EVENTS:
        raise CannotCalculate(TOO_MANY_EVENTS)
    builder = _GateBuilder(design, Membership(design, times_written))
    gates = {name: builder.gate(block, set()) for name, block in design.subsystems.items()}
    whole_function = AtLeast(1, tuple(gates.values()))
    return FaultTree(tuple(builder.events), gates, diagram_of((*gates.values(), whole_function)), builder.blocks)


class _GateBuilder:
    """Makes the gate of each block, and numbers the events as it meets them."""

    def __init__(self, design: Design, membership: Membership) -> None:
        self.events: list[Event] = []
        self.blocks: dict[Gate, Block] = {}
        self._design = design
        self._membership = membership
        # What is met again is the same event again. A tag is known by its name. A group has no name, so it is known
        # by Python's `id`, which differs even between two groups that look equal.
        self._numbers: dict[tuple[str, Hashable], int] = {}

    def gate(self, block: Block, enclosing: set[int], *, with_detected: bool = True) -> Gate:
        """`enclosing` holds the `id` of each group around this place.

        Without `with_detected`, the gate leaves out the detected faults that count towards a trip.
        """
        if isinstance(block, Channel):
            gate = self._gate_of_tag(block, enclosing, with_detected=with_detected)
        else:
            gate = self._gate_of_group(block, enclosing, with_detected=with_detected)
        if with_detected:
            self.blocks.setdefault(gate, block)
        return gate

    def _gate_of_tag(self, channel: Channel, enclosing: set[int], *, with_detected: bool) -> Gate:
        causes = self._shared_causes(channel.tag)
        for group in self._membership.groups_of(channel.tag):
            # A group around this place has its common cause in its own gate. Any other group's fails the tag here too.
            if id(group) not in enclosing:
                causes += self._common_cause(group)
        causes.append(self._own_failure(channel))
        if with_detected and self._membership.has_faults_counted(channel.tag):
            causes += self._detected_fault(channel)
        return _at_least(1, causes)

    def _gate_of_group(self, group: Voting, enclosing: set[int], *, with_detected: bool) -> Gate:
        causes = self._fixed_pfd(group)
        if group.redundant:
            causes += self._common_cause(group)
        if group.is_1oo2d:
            causes += self._missed_comparison(group)
        around_members = enclosing | {id(group)}
        if with_detected and group.trip_on_faults:
            causes.append(self._vote_that_trips(group, group.trip_on_faults, around_members))
            causes += self._common_fault_that_does_not_trip(group, group.trip_on_faults, around_members)
        else:
            causes.append(self._members_fail(group, group.failures_to_defeat, around_members, with_detected))
        return _at_least(1, causes)

    def _members_fail(self, group: Voting, count: int, enclosing: set[int], with_detected: bool) -> Gate:
        return _at_least(count, [self.gate(member, enclosing, with_detected=with_detected) for member in group.members])

    def _vote_that_trips(self, group: Voting, faults_to_trip: int, enclosing: set[int]) -> Gate:
        """r members have failed, and so many of them undetected that the others do not trip the plant.

        For 2oo3 that trips on 2 faults: any two members have failed, and at least one of them undetected. A third
        member with a detected fault would trip the plant. That is not credited, so the result errs a little high.
        """
        r = group.failures_to_defeat
        undetected = r - (faults_to_trip - 1)
        if undetected == r:
            return self._members_fail(group, r, enclosing, with_detected=False)
        defeated = self._members_fail(group, r, enclosing, with_detected=True)
        if undetected <= 0:
            return defeated
        return AtLeast(2, (defeated, self._members_fail(group, undetected, enclosing, with_detected=False)))

    def _common_fault_that_does_not_trip(self, group: Voting, faults_to_trip: int, enclosing: set[int]) -> list[Gate]:
        """A detected common failure trips the plant, unless too few members still work to show it.

        In 1oo2 that trips on 2 faults, it defeats the vote if one member has already failed undetected.
        """
        can_show_it = sum(any(part.detected for part in parts_in(member)) for member in group.members)
        undetected = max(can_show_it - faults_to_trip + 1, 1)
        if not _trips_before_it_is_defeated(group) or undetected >= group.failures_to_defeat:
            return []
        _, beta_d = group.betas
        modes = dangerous_modes(tuple(self._membership.common_parts(group)), Portion(dd=beta_d, is_common=True))
        common = self._if_it_can_occur(Event(describe(group), "detected fault", modes), id(group))
        too_few_work = self._members_fail(group, undetected, enclosing, with_detected=False)
        return [AtLeast(2, (event, too_few_work)) for event in common]

    def _own_failure(self, channel: Channel) -> int:
        tag = channel.tag
        own = self._membership.own_portion(tag)
        if self._membership.has_faults_counted(tag):
            own = own._replace(dd=0.0)  # these have an event of their own
        modes = dangerous_modes(channel.parts, own)
        if any(group.is_1oo2d for group in self._membership.groups_of(tag)):
            modes += detected_safe_modes(channel.parts)
        return self._number(Event(tag, "tag", modes), tag)

    # Each of the following gives one event, or none where it cannot occur.

    def _detected_fault(self, channel: Channel) -> list[Gate]:
        modes = dangerous_modes(channel.parts, Portion(dd=self._membership.own_portion(channel.tag).dd))
        return self._if_it_can_occur(Event(channel.tag, "detected fault", modes), channel.tag)

    def _common_cause(self, group: Voting) -> list[Gate]:
        beta, beta_d = group.betas
        if _trips_before_it_is_defeated(group):
            beta_d = 0.0  # see `_common_fault_that_does_not_trip`
        common = Portion(beta, beta_d, fixed_pfd=beta, is_common=True)
        modes = dangerous_modes(tuple(self._membership.common_parts(group)), common)
        return self._if_it_can_occur(Event(describe(group), "common cause", modes), id(group))

    def _missed_comparison(self, group: Voting) -> list[Gate]:
        missed = comparison_mode(group, self._design.mission)
        modes = (missed,) if missed.rate else ()
        return self._if_it_can_occur(Event(describe(group), "comparison", modes), id(group))

    def _fixed_pfd(self, group: Voting) -> list[Gate]:
        if not group.fixed_pfd:
            return []
        # The same detectors miss the same leak, wherever they are written.
        # A group inside it may state the same again. That is a second way to miss the demand, and so another event.
        inside = [_what_it_misses(inner) for inner in blocks_in(group) if isinstance(inner, Voting)]
        owner = (_what_it_misses(group), inside.count(_what_it_misses(group)))
        event = Event(describe(group), "fixed PFD", (fixed_mode("the group", group.fixed_pfd),))
        return [self._number(event, owner)]

    def _shared_causes(self, tag: str) -> list[Gate]:
        """One event for each cause that the tag shares."""
        gates = []
        for number, cause in enumerate(self._design.shared_causes):
            if tag in cause.tags:
                parts = shared_parts(self._design.channels_of(cause.tags))
                modes = dangerous_modes(tuple(parts), Portion(du=cause.beta, is_common=True))
                gates += self._if_it_can_occur(Event(cause.name, "common cause", modes), ("shared", number))
        return gates

    def _if_it_can_occur(self, event: Event, owner: Hashable) -> list[Gate]:
        return [self._number(event, owner)] if event.failure_modes else []

    def _number(self, event: Event, owner: Hashable) -> int:
        """An owner, such as a tag, has one event of each kind. It is added when it is first met."""
        key = (event.kind, owner)
        if key not in self._numbers:
            self._numbers[key] = len(self.events)
            self.events.append(event)
        return self._numbers[key]


def _trips_before_it_is_defeated(group: Voting) -> bool:
    """By detected faults alone. A common cause may strike only the r members that defeat the vote."""
    return group.trip_on_faults is not None and group.trip_on_faults <= group.failures_to_defeat


def _what_it_misses(group: Voting) -> tuple[frozenset[str], float]:
    return frozenset(channel.tag for channel in channels_in(group)), group.fixed_pfd


def _at_least(k: int, inputs: list[Gate]) -> Gate:
    """A single input needs no gate."""
    if len(inputs) == 1:
        return inputs[0]
    return AtLeast(k, tuple(inputs))
