"""Resolving turns a SIF as it is written into a `Design` in numbers.

It notes where each input was set, and lists each missing input as a `Gap`. Each tag becomes a `Channel` with one `Part`
for each of its devices. Each vote or list becomes a `Voting`. A `Block` is either of the two.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from math import nan
from typing import Any

from sil_docs.assessment.betas import Betas, degraded_betas, given_betas, multiplier_for
from sil_docs.assessment.failure_data import UNKNOWN_RATES, Rates, rates_of
from sil_docs.assessment.group_credits import with_own_keys
from sil_docs.assessment.parts import part_of
from sil_docs.assessment.settings import (
    Levels,
    Parameters,
    Setting,
    least_favourable,
    maintenance_settings,
    nearest,
    number_of,
)
from sil_docs.model.equipment import ChainLink, Device, Instrument
from sil_docs.model.fields import says_no
from sil_docs.model.inputs import Input, in_criteria, in_settings
from sil_docs.model.location import Location, Origin
from sil_docs.model.sif import (
    Alternative,
    Group,
    Sif,
    SifDesign,
    Subsystem,
    TagNode,
    Vote,
    tags_of,
    walk,
)
from sil_docs.model.study import Study
from sil_docs.reliability.design import Block, BypassForTest, Channel, Design, Part, SharedCause, Voting
from sil_docs.reliability.deviation import compared_tags

NO_DEVICE = Part("no device", nan, nan)  # stands in for the devices of a tag that has none, and always has a Gap


@dataclass(frozen=True)
class Gap:
    """An input without which a tag or a vote cannot be calculated."""

    what: str
    element: str
    at: Location


@dataclass(frozen=True)
class DeviceUse:
    """One device of one tag, with the parameters that reach it in this SIF."""

    subsystem: Subsystem
    instrument: Instrument
    device: Device
    count: int
    rates: Rates
    settings: Parameters
    part: Part

    @property
    def replaced_every(self) -> float | None:
        """In hours. A device with only a fixed PFD does not age, unless its row gives a useful life."""
        setting = self.settings.get("replacement_interval")
        if setting is None or (self.device.has_only_fixed_pfd and not self.device.useful_life):
            return None
        return setting.number


@dataclass(frozen=True)
class GroupUse:
    """One vote, with the parameters that reach it."""

    subsystem: Subsystem
    group: Group
    voting: Voting
    settings: Parameters
    derivation: str  # of its beta, in words


@dataclass
class Resolved:
    structure: dict[Subsystem, Block] = field(default_factory=dict)  # every subsystem that is written
    design: Design = field(default_factory=lambda: Design({}))  # those of them that lack no input
    devices: list[DeviceUse] = field(default_factory=list)
    groups: list[GroupUse] = field(default_factory=list)
    mission: Setting | None = None
    bypasses: list[tuple[str, Setting]] = field(default_factory=list)  # what is bypassed, and for how long
    gaps: list[Gap] = field(default_factory=list)
    open_legs: list[str] = field(default_factory=list)  # the names of the channels that have no tag yet
    inputs: set[Input] = field(default_factory=set)  # all that was read for it

    @property
    def mission_too_short(self) -> bool:
        """Whether the mission ends before a proof test interval does.

        The average would then cover only the early, better part of that interval.
        """
        if self.mission is None:
            return False
        mission = self.mission.number
        return any(use.part.interval > mission for use in self.devices if not use.part.has_only_fixed_pfd)

    @property
    def channels(self) -> dict[str, Channel]:
        """By tag, so without the open legs."""
        channels = Design(self.structure).channels
        return {tag: channel for tag, channel in channels.items() if tag not in self.open_legs}


def with_alternative(sif: Sif, alternative: Alternative) -> Sif:
    """The SIF with what the alternative gives in place of its own."""
    changes: dict[str, Any] = {}
    if alternative.beta or alternative.beta_score:
        changes = {"beta": None, "beta_score": None}  # either one replaces both
    for name in SifDesign.keys():  # noqa: SIM118
        value = getattr(alternative, name)
        if value is not None:
            changes[name] = value
    # A finding about a value that the alternative gives must point at the alternative's line.
    lines_of_values = {**sif.origin.parts, **alternative.origin.parts}
    changes["origin"] = Origin(alternative.origin.location, lines_of_values)
    changes["alternatives"] = ()
    return sif.model_copy(update=changes)


def resolve(sif: Sif, study: Study) -> Resolved:
    return _Resolver(sif, study).resolve()


@dataclass(frozen=True)
class _Place:
    """Where a tag is written in the structure."""

    node: TagNode
    groups: tuple[Group, ...]  # those around it, innermost first

    @property
    def is_in_1oo2d(self) -> bool:
        return any(group.vote and group.vote.diagnostic for group in self.groups)


def _group_levels(groups: Iterable[Group]) -> Levels:
    return tuple(("group", group) for group in groups)


class _Resolver:
    def __init__(self, sif: Sif, study: Study) -> None:
        self.sif = sif
        self.study = study
        self.sif_and_defaults: Levels = (("SIF", sif), ("defaults", study.settings.defaults))
        self.resolved = Resolved(mission=nearest(self.sif_and_defaults, "mission_time"))
        self.places: dict[str, list[_Place]] = {}
        self.channels: dict[str, Channel] = {}
        self.gaps_of_tag: dict[str, list[Gap]] = {}
        self.numbers: dict[tuple[object, ...], tuple[Rates, Part]] = {}
        # Each bypass has its subsystem (None for the whole SIF), its tags, and its time in hours.
        self.bypasses: list[BypassForTest] = []

    def resolve(self) -> Resolved:
        resolved = self.resolved
        nodes = self.sif.nodes
        for node in nodes.values():
            self.find_places(node, ())
        calculable: dict[Subsystem, Block] = {}
        for subsystem, node in nodes.items():
            gaps_before = len(resolved.gaps)
            block = self.block(subsystem, node, ())  # this also adds the subsystem's gaps to `resolved.gaps`
            resolved.structure[subsystem] = block
            has_gaps = len(resolved.gaps) > gaps_before
            if not has_gaps:
                calculable[subsystem] = block
        self.add_bypass(None, "the whole SIF", self.sif.tags, nearest(self.sif_and_defaults, "bypass_time"))
        mission = resolved.mission.number if resolved.mission else None
        shared_causes = self.shared_causes(Design(calculable))
        resolved.design = Design(calculable, mission, tuple(self.bypasses), shared_causes=shared_causes)
        resolved.inputs.add(Input("sifs", self.sif.id))
        self.record_defaults([resolved.mission])
        return resolved

    def record_defaults(self, settings: Iterable[Setting | None]) -> None:
        """Adds each of these settings to the SIF's inputs, if it comes from the study's defaults.

        A default that a nearer value hides is not added, because a change to it would change no figure.
        """
        for setting in settings:
            if setting and setting.level == "defaults":
                self.resolved.inputs.add(in_settings("defaults", setting.name))

    def find_places(self, node: TagNode | Group, around: tuple[Group, ...]) -> None:
        """Notes every place of every tag under this node. A tag that stands in two votes has two places."""
        if isinstance(node, TagNode):
            self.places.setdefault(node.tag, []).append(_Place(node, around))
            return
        for member in node.of:
            self.find_places(member, (node, *around))

    def add_bypass(self, subsystem: Subsystem | None, name: str, tags: Sequence[str], time: Setting | None) -> None:
        self.record_defaults([time])
        if time and time.number:
            self.bypasses.append(BypassForTest(subsystem, frozenset(tags), time.number))
            self.resolved.bypasses.append((name, time))

    def block(self, subsystem: Subsystem, node: TagNode | Group, around: tuple[Group, ...]) -> Block:
        if isinstance(node, TagNode):
            return self.open_leg(node) if node.is_open else self.channel(subsystem, node.tag)
        groups = (node, *around)
        members = tuple(self.block(subsystem, member, groups) for member in node.of)
        if node.vote is None:
            return Voting(len(members), members, is_list=True)
        open_legs = [below.tag for below in walk(node) if isinstance(below, TagNode) and below.is_open]
        name = f"{node.vote} ({', '.join([*tags_of(node), *open_legs])})"
        self.add_bypass(subsystem, name, tags_of(node), nearest(_group_levels([node]), "bypass_time"))
        return self.voting(subsystem, node.vote, name, members, groups)

    def voting(
        self, subsystem: Subsystem, vote: Vote, name: str, members: tuple[Block, ...], groups: tuple[Group, ...]
    ) -> Voting:
        """`groups` are the vote's own group, and then those around it."""
        group = groups[0]
        settings = self.settings_of_vote(vote, groups)
        given = given_betas(settings, subsystem)
        betas = self.redundant_betas(given, vote, name, group) if vote.is_redundant else given
        if vote.diagnostic and "comparison_coverage" not in settings:
            self.resolved.gaps.append(Gap("comparison_coverage", name, group.at()))
        voting = Voting(
            vote.m,
            members,
            independent_as="" if says_no(group.independence) else name,
            beta=betas.beta if betas else None,
            beta_d=betas.beta_d if betas else None,
            comparison_coverage=number_of(settings, "comparison_coverage", nan) if vote.diagnostic else None,
            degraded_betas=degraded_betas(vote, given, self.study.criteria.beta_multipliers) if given else (),
        )
        voting = with_own_keys(voting, group, subsystem)
        if voting.deviation_coverage:
            self.resolved.gaps += self.gaps_of_deviation_alarm(voting, name, group)
        if len(members) > 1 or group.has_own_keys:
            derivation = ", ".join(betas.derivation) if betas else ""
            self.resolved.groups.append(GroupUse(subsystem, group, voting, settings, derivation))
        return voting

    def gaps_of_deviation_alarm(self, voting: Voting, name: str, group: Group) -> list[Gap]:
        """What the alarm detects waits for repair. It misses a common cause, also in a vote without redundancy."""
        gaps = []
        if voting.beta is None and not voting.redundant:
            gaps.append(Gap("beta", name, group.at()))
        compared = compared_tags(voting)
        for use in self.resolved.devices:
            if use.instrument.tag in compared and use.part.du > 0 and "mttr" not in use.settings:
                gaps.append(Gap("mttr", use.instrument.tag, self.sif.at()))
        return gaps

    def shared_causes(self, calculable: Design) -> tuple[SharedCause, ...]:
        """A cause is left out while one of its tags cannot be calculated, as its rate is then unknown.

        The SIF has a gap in that case. A tag that is not in the structure at all has no part in the cause.
        """
        causes = []
        for cause in self.sif.common_causes or ():
            tags = tuple(tag for tag in dict.fromkeys(cause.tags) if tag in self.channels)
            if tags and len(calculable.channels_of(tags)) == len(tags):
                causes.append(SharedCause(tags, cause.beta.value, cause.description))
        return tuple(causes)

    def settings_of_vote(self, vote: Vote, groups: tuple[Group, ...]) -> Parameters:
        levels = _group_levels(groups) + self.sif_and_defaults
        candidates = {"beta": nearest(levels, "beta", "beta_score"), "beta_d": nearest(levels, "beta_d")}
        if vote.diagnostic:
            candidates["comparison_coverage"] = nearest(levels, "comparison_coverage")
        self.record_defaults(candidates.values())
        return {name: setting for name, setting in candidates.items() if setting}

    def redundant_betas(self, given: Betas | None, vote: Vote, name: str, group: Group) -> Betas | None:
        """The given betas of a redundant vote, times the company's multiplier for that vote.

        A missing beta is a gap. So is a missing multiplier, where the company has a table of them.
        """
        criteria = self.study.criteria
        self.resolved.inputs.add(in_criteria("beta_multipliers"))
        if given is None:
            self.resolved.gaps.append(Gap("beta", name, group.at()))
            return None
        if not criteria.beta_multipliers:
            return given
        factor = multiplier_for(vote, criteria.beta_multipliers)
        if factor is None:
            self.resolved.gaps.append(Gap("a beta multiplier", name, criteria.at("beta_multipliers")))
            return given
        return given.times(factor.value, f"times {factor} for {vote}")

    def open_leg(self, node: TagNode) -> Channel:
        """Each has a name of its own, so that two of them do not pass for one device."""
        name = f"open leg {len(self.resolved.open_legs) + 1}"
        self.resolved.open_legs.append(name)
        self.resolved.gaps.append(Gap("Tag", name, node.at()))
        return Channel(name, (NO_DEVICE,))

    def channel(self, subsystem: Subsystem, tag: str) -> Channel:
        """A tag that is written twice is resolved once. Its gaps count in each subsystem that has it."""
        if tag not in self.channels:
            self.gaps_of_tag[tag] = []
            self.channels[tag] = Channel(tag, self.parts(subsystem, self.study.instruments[tag]))
        self.resolved.gaps += self.gaps_of_tag[tag]
        return self.channels[tag]

    def parts(self, subsystem: Subsystem, instrument: Instrument) -> tuple[Part, ...]:
        """The tag's own chain of devices, and then those that this SIF adds under `uses`."""
        tag = instrument.tag
        self.resolved.inputs.add(Input("instruments", tag))
        chain = list(instrument.device)
        # Equal lists count once. Lists that differ are each added in full, which errs on the safe side.
        distinct_uses_lists = dict.fromkeys(place.node.uses for place in self.places[tag])
        for added in distinct_uses_lists:
            chain += added
        if not chain:
            self.gaps_of_tag[tag].append(Gap("Device", tag, instrument.at("device")))
            return (NO_DEVICE,)
        uses = [self.device_use(subsystem, instrument, link) for link in chain]
        self.resolved.devices += uses
        return tuple(use.part for use in uses)

    def device_use(self, subsystem: Subsystem, instrument: Instrument, link: ChainLink) -> DeviceUse:
        device = self.study.devices[link.device]
        self.resolved.inputs.add(Input("devices", device.device))
        places = self.places[instrument.tag]
        by_place = [self.settings_of_device(instrument, device, place) for place in places]
        settings = least_favourable(by_place)
        in_1oo2d = any(place.is_in_1oo2d for place in places)
        rates, part = self.in_numbers(link, settings, in_1oo2d=in_1oo2d)
        use = DeviceUse(subsystem, instrument, device, link.count, rates, settings, part)
        self.gaps_of_tag[instrument.tag] += self.gaps_of(use, by_place, in_1oo2d=in_1oo2d)
        return use

    def in_numbers(self, link: ChainLink, settings: Parameters, *, in_1oo2d: bool) -> tuple[Rates, Part]:
        """The legs of a vote are mostly one device with settings from the same entries, and are worked out once."""
        key = (link, in_1oo2d, *[(name, setting.name, id(setting.entry)) for name, setting in settings.items()])
        if key not in self.numbers:
            device = self.study.devices[link.device]
            interval = number_of(settings, "proof_test_interval", nan)
            rates = rates_of(device, interval, low_demand=self.sif.low_demand) or UNKNOWN_RATES
            self.numbers[key] = rates, part_of(device, link.count, rates, settings, in_1oo2d=in_1oo2d)
        return self.numbers[key]

    def settings_of_device(self, instrument: Instrument, device: Device, place: _Place) -> Parameters:
        defaults: Levels = (("defaults", self.study.settings.defaults),)
        levels: Levels = (
            ("instrument", instrument),
            *_group_levels(place.groups),
            ("SIF", self.sif),
            ("device", device),
            *defaults,
        )
        settings = maintenance_settings(levels)
        self.record_defaults(settings.values())
        # `assumptions/overrides.py` compares a device's value with the default that it hides, so that is an input too.
        from_device = [name for name, setting in settings.items() if setting.level == "device"]
        self.record_defaults(nearest(defaults, name) for name in from_device)
        return settings

    def gaps_of(self, use: DeviceUse, by_place: Sequence[Parameters], *, in_1oo2d: bool) -> list[Gap]:
        tag = use.instrument.tag
        part = use.part
        gaps = []
        if use.rates is UNKNOWN_RATES:
            gaps.append(Gap(f"failure data for {use.device.device}", tag, use.device.at("lambda_du")))
        if use.device.has_only_fixed_pfd:
            return gaps  # no test or repair changes it
        if "proof_test_interval" not in use.settings:
            gaps.append(Gap("proof_test_interval", tag, self.sif.at()))
        waits_for_repair = use.rates.dd > 0 or (in_1oo2d and use.rates.sd > 0)
        if waits_for_repair and "mttr" not in use.settings:
            gaps.append(Gap("mttr", tag, self.sif.at()))
        # An extended test that misses failures shows that the proof test is not perfect, as a blank would say.
        if part.extended_interval and part.extended_coverage < 1 and "proof_test_coverage" not in use.settings:
            gaps.append(Gap("proof_test_coverage", tag, use.settings["extended_test_coverage"].at))
        # In these two cases the PFD differs from one test interval to the next, so the average needs a mission time.
        test_misses_failures = part.coverage < 1
        first_test_is_late = max(part.starts) > part.interval
        if (test_misses_failures or first_test_is_late) and self.resolved.mission is None:
            gaps.append(Gap("mission_time", tag, self.sif.at()))
        # Two groups may give one tag different first tests. Which is the worse depends on when the other tags are
        # tested, so the study must choose.
        first_tests = {place["first_test"].value if "first_test" in place else None for place in by_place}
        if len(first_tests) > 1:
            gaps.append(Gap("one first_test for all its groups", tag, self.sif.at()))
        return gaps
