"""One SIF's PFD and PFH while some of its tags are out and some of its tests wait.

Each figure is worked out in two ways, and the worse counts: as `calc` would for a design that is written so, and at the
real ages of the tests. No figure is better than that of the design, which a lost common cause could make it.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.bypasses import design_left, votes_to_trip
from sil_docs.assessment.limits import sil_by_fault_tolerance
from sil_docs.assessment.what_if.plant import Outage, Plant
from sil_docs.assessment.what_if.question import Question
from sil_docs.model.quantities import YEAR
from sil_docs.model.sil import Sil
from sil_docs.reliability.at_ages import Ages, Outlook, mean_at_ages
from sil_docs.reliability.design import (
    CannotCalculate,
    Channel,
    Design,
    Figures,
    Part,
    Voting,
    blocks_in,
    channels_in,
    describe,
)
from sil_docs.reliability.exact import exact, pfh_per_working_hour, with_bypass
from sil_docs.reliability.methods import calculate


class Level(NamedTuple):
    """How likely the SIF is to fail. The PFH is per hour in which it works."""

    pfd: float
    pfh: float


# As a PFH, one failure an hour stands in for no protection. It misses any target, and is never shown.
CANNOT_ACT = Level(1.0, 1.0)


def worst_of(levels: Iterable[Level]) -> Level:
    levels = list(levels)
    return Level(max(level.pfd for level in levels), max(level.pfh for level in levels))


def intervals_of(channel: Channel) -> dict[str, list[float]]:
    """By the kind of test that a tag has, the intervals of its devices. A device with only a fixed PFD needs none."""
    parts = [part for part in channel.parts if not part.has_only_fixed_pfd]
    by_kind = {
        "partial": [part.partial_interval for part in parts if part.partial_interval],
        "full": [part.interval for part in parts],
        "extended": [part.extended_interval for part in parts if part.extended_interval],
    }
    return {kind: intervals for kind, intervals in by_kind.items() if intervals}


class TagsOut(NamedTuple):
    """Those of one SIF's tags that are out at one time."""

    failed: frozenset[str] = frozenset()
    tripped: frozenset[str] = frozenset()

    @property
    def all(self) -> frozenset[str]:
        return self.failed | self.tripped

    def with_failed(self, tags: frozenset[str]) -> "TagsOut":
        return TagsOut(self.failed | tags, self.tripped - tags)


NONE_OUT = TagsOut()
# Levels by SIF, tags that are out, and intervals. The search for the longest time needs them again and again.
Calculated = dict[tuple[str, TagsOut, tuple[Channel, ...]], Level]


@dataclass(frozen=True)
class SifFigures:
    """One SIF under one question."""

    assessed: SifAssessment
    plant: Plant
    question: Question
    calculated: Calculated
    _levels: dict[tuple[TagsOut, bool], Level] = field(default_factory=dict, init=False)

    @property
    def design(self) -> Design:
        return self.assessed.resolved.design

    @cached_property
    def is_known(self) -> bool:
        """Whether the whole SIF can be calculated. The other figures may be asked for only then."""
        verification = self.assessed.verification
        if verification.figure is None or verification.absent:
            return False
        try:
            self.level(NONE_OUT, is_asked_time=False)
        except CannotCalculate:
            return False
        return True

    @cached_property
    def interval(self) -> float:
        """The time over which a bypass is averaged: the SIF's shortest proof test interval, which dilutes it least."""
        return min(self._proof_intervals.values(), default=YEAR)

    @cached_property
    def _proof_intervals(self) -> Mapping[str, float]:
        """By each tag that needs a proof test, the shortest interval of its devices."""
        by_tag = {tag: intervals_of(channel) for tag, channel in self.design.channels.items()}
        return {tag: min(intervals["full"]) for tag, intervals in by_tag.items() if intervals}

    def tags_out(self, outages: Iterable[Outage]) -> TagsOut:
        sif = self.assessed.sif
        failed: set[str] = set()
        tripped: set[str] = set()
        for outage in outages:
            tags = set(outage.tags) & set(sif.tags)
            if outage.whole_sif == sif.id:
                failed.update(sif.tags)
            elif outage.kind == "bypass" and votes_to_trip(sif, self.assessed.study):
                tripped |= tags
            elif outage.kind != "late test":
                failed |= tags
        return TagsOut(frozenset(failed), frozenset(tripped - failed))

    def level(self, out: TagsOut, *, is_asked_time: bool) -> Level:
        """With these tags out. In the time that is asked about, a deferred test is at its oldest."""
        if self.votes_of_unknown_coverage(out):
            return CANNOT_ACT
        if (out, is_asked_time) not in self._levels:
            levels = [self.as_designed, self._as_calc(self._as_operated, NONE_OUT)]
            levels += self.at_real_ages(NONE_OUT, is_asked_time=False)
            if out.all or is_asked_time:
                levels += [self._as_calc(self.design, out), self._as_calc(self._as_operated, out)]
                levels += self.at_real_ages(out, is_asked_time=is_asked_time)
            self._levels[out, is_asked_time] = worst_of(levels)
        return self._levels[out, is_asked_time]

    def votes_of_unknown_coverage(self, out: TagsOut) -> list[str]:
        """The fixed PFD of a group, such as the leaks that its detectors miss, holds only for the whole group.

        Nobody knows what it is with a member out, so the worst is taken.
        """
        names = []
        for top in self.design.subsystems.values():
            for block in blocks_in(top):
                has_fixed_pfd = isinstance(block, Voting) and block.fixed_pfd > 0
                if has_fixed_pfd and any(channel.tag in out.all for channel in channels_in(block)):
                    names.append(describe(block))
        return names

    def sil_by_architecture(self, out: TagsOut) -> Sil | None:
        left = design_left(Design(self.assessed.resolved.structure), out.failed, out.tripped)
        if left is None:
            return Sil.NONE
        return sil_by_fault_tolerance(left, self.assessed.verification.routes, low_demand=self.assessed.sif.low_demand)

    # As `calc` would

    def plain_figures(self, design: Design | None) -> Figures | None:
        """By the SIF's own method. Where that has no formula for the design, by `exact`."""
        if design is None:
            return Figures(1.0)
        return calculate(design, self.assessed.verification.method).total or calculate(design, "exact").total

    @property
    def as_designed(self) -> Level:
        return self._as_calc(self.design, NONE_OUT)

    def _as_calc(self, design: Design, out: TagsOut) -> Level:
        """The worse of the SIF's own method and `exact`, since a simplified method may leave something out."""
        key = (self.assessed.sif.id, out, tuple(design.channels.values()))
        if key not in self.calculated:
            left = design_left(design, out.failed, out.tripped)
            self.calculated[key] = CANNOT_ACT if left is None else self._by_both_methods(left)
        return self.calculated[key]

    def _by_both_methods(self, design: Design) -> Level:
        figures = exact(design).total
        assert figures is not None, "`exact` gives figures, or raises CannotCalculate"
        level = Level(figures.pfd_avg, pfh_per_working_hour(figures.pfh or 0.0, figures.pfd_avg))
        method = self.assessed.verification.method
        simplified = None if method == "exact" else calculate(design, method).total
        if simplified is None:
            return level
        return worst_of([level, Level(min(simplified.pfd_avg, 1.0), simplified.pfh or 0.0)])

    @cached_property
    def tests_done_at(self) -> Mapping[str, float]:
        """By tag, when a proof test that waits is done. An overdue one waits for all the time that is asked about."""
        done_at = {}
        for tag, interval in self._proof_intervals.items():
            if tag in self.question.deferred:
                done_at[tag] = self.question.deferred[tag]
            elif self.plant.is_overdue(tag, "full", interval):
                done_at[tag] = self.question.end
        return done_at

    def with_longer_intervals(self, done_at: Mapping[str, float]) -> Design:
        """The design as if these tags always had the interval that ends with the late test. None becomes shorter."""

        def longer(tag: str, part: Part) -> Part:
            if tag not in done_at or part.has_only_fixed_pfd:
                return part
            last = self.plant.last_tested(tag, "full")
            age = part.interval if last is None else -self.plant.hours_to(last)
            interval = max(part.interval, age + done_at[tag])
            return replace(part.tested_every(interval), first_tests=part.first_tests)

        design = self.design.with_tags(longer)
        if design.mission is None:
            return design
        # A mission that ends before the interval does would leave out the worst of it.
        longest = max((part.interval for tag in done_at for part in design.channels[tag].parts), default=0.0)
        return replace(design, mission=max(design.mission, longest))

    @cached_property
    def _as_operated(self) -> Design:
        """With the tests that wait, and at the site's rates where those are higher."""

        def with_other_tests_late(tag: str, part: Part) -> Part:
            clocks = self.ages[tag].clocks
            if part.partial_interval and "partial" in clocks and clocks["partial"].waits:
                late = clocks["partial"].today + self.question.end
                part = replace(part, partial_interval=max(part.partial_interval, late))
            if part.extended_interval and "extended" in clocks and clocks["extended"].waits:
                late = clocks["extended"].today + self.tests_done_at.get(tag, self.question.end)
                part = replace(part, extended_interval=max(part.extended_interval, late))
            return part

        design = self.with_longer_intervals(self.tests_done_at).with_tags(with_other_tests_late)
        experience = self.plant.experience
        return experience.at_higher_rates(self.assessed.verification, design) if experience else design

    # At the real ages

    def at_real_ages(self, out: TagsOut, *, is_asked_time: bool) -> list[Level]:
        """The mean level in each stretch of time that matters. An intact SIF with no late test has none."""
        stretches: set[tuple[float, float, Outlook]] = set()
        for tag, done_at in self.tests_done_at.items():
            clock = self.ages[tag].clocks["full"]
            due = self._due_in(tag)
            if done_at <= due:
                continue
            stretches.add((-clock.today, done_at, "tested when due"))  # the one longer interval
            if is_asked_time:
                stretches.add((max(due, 0.0), done_at, "tested when due"))  # its part after the due date
        if out.all:
            stretches.add((0.0, self.question.hours or self.question.end, "no credit for tests"))
        if not stretches:
            return []
        left = design_left(self._as_operated, out.failed, out.tripped)
        if left is None:
            return [CANNOT_ACT]
        levels = []
        for start, end, outlook in stretches:
            figures = with_bypass(mean_at_ages(left, self.ages, start, end, outlook), self.design.bypassed())
            levels.append(CANNOT_ACT if figures.pfh is None else Level(figures.pfd_avg, figures.pfh))
        return levels

    def _due_in(self, tag: str) -> float:
        """By this SIF's own interval, which may be longer than another SIF's."""
        last = self.plant.last_tested(tag, "full")
        if last is None:
            return 0.0
        return self.plant.hours_to(last) + self._proof_intervals[tag]

    @cached_property
    def ages(self) -> Mapping[str, Ages]:
        return {tag: self._ages_of(channel) for tag, channel in self.design.channels.items()}

    def _ages_of(self, channel: Channel) -> Ages:
        tag = channel.tag
        clocks = {}
        for kind, intervals in intervals_of(channel).items():
            clocks[kind] = self.plant.clock(tag, kind, min(intervals), max(intervals))
            # An extended test needs the same stop of the plant as the proof test, so it waits with it.
            if kind != "partial" and tag in self.tests_done_at and self.tests_done_at[tag] > self._due_in(tag):
                clocks[kind] = replace(clocks[kind], waits=True)
        oldest_test = max((clock.today for clock in clocks.values()), default=0.0)
        service = {}
        for part in channel.parts:
            hours = self.plant.service_hours(tag, part.device)
            if hours is None:  # it is then taken at half its life, but not as younger than its last test
                hours = max(part.periods(self.design.mission).never / 2, oldest_test)
            service[part.device] = hours
        return Ages(clocks, service)
