"""A SIF as numbers: what every method takes, and what it gives back."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import inf
from typing import Any, NamedTuple

from sil_docs.model.sif import Subsystem
from sil_docs.model.sil import Sil
from sil_docs.reliability.failure_rates import certified_rate
from sil_docs.reliability.lognormal import RateRange


class CannotCalculate(Exception):
    """The method cannot represent this design, or the design is past a limit. The message says why."""


class ByTest(NamedTuple):
    """One number for each kind of undetected failure, by the test that reveals it."""

    partial: float  # a partial test reveals it
    proof: float  # only a proof test does
    extended: float  # only an extended test does, such as a leak test
    never: float  # no test does


class CertifiedExposure(NamedTuple):
    """What stands behind a certified PFDavg."""

    exposure: float  # λDU × test interval
    holds_to: float  # the longest test interval that the certificate holds for, in hours


class BypassForTest(NamedTuple):
    """The time in bypass at each proof test of some tags."""

    subsystem: Subsystem | None  # the one that bears it; None: the whole SIF
    tags: frozenset[str]
    hours: float


class SharedCause(NamedTuple):
    """One cause that fails tags of any groups together. It comes on top of their own rates."""

    tags: tuple[str, ...]
    beta: float
    description: str = ""

    @property
    def name(self) -> str:
        tags = ", ".join(self.tags)
        return f"{tags} ({self.description})" if self.description else tags


@dataclass(frozen=True, slots=True)
class Part:
    """One device of a tag's chain. NaN stands for an input that is missing; no method is given such a part."""

    device: str
    du: float  # λDU, per hour like the other three rates
    interval: float  # T, the hours between proof tests
    dd: float = 0.0
    sd: float = 0.0
    su: float = 0.0
    coverage: float = 1.0  # C, the share of λDU that a proof test reveals
    partial_interval: float | None = None
    partial_coverage: float = 0.0
    extended_interval: float | None = None  # Te, the hours between extended tests, counted from new
    extended_coverage: float = 0.0  # Ce, which includes C
    replacement: float | None = None  # the device is as new at each multiple of these hours
    fixed_pfd: float = 0.0  # a probability per demand, which no test changes
    # The hour of the first proof test, where tests are staggered. If it is empty, that test comes after one interval.
    # A real device has at most one. A part that stands for a group's common cause may have one for each member.
    first_tests: tuple[float, ...] = ()
    mttr: float = 0.0  # hours to restore a detected failure
    mrt: float = 0.0  # hours to repair a failure that a test has revealed
    trips_on_fault: bool = False  # a detected dangerous failure trips the channel, and so counts as a safe one
    has_safe_rate: bool = True
    du_range: RateRange | None = None  # where the row gives a bound of λDU
    certified: CertifiedExposure | None = None  # for a device that is given by a certified PFDavg
    type: str | None = None
    sff: float | None = None
    diagnostic_coverage: float | None = None
    hft: int = 0  # the device's own, internal fault tolerance
    capability: Sil | None = None
    # A proof test normally also reveals the failures that a partial test would. If this is set, they wait for the
    # next partial test. It is set for the common cause of members whose proof tests are at different times.
    waits_for_partial_test: bool = False
    # An extended test or a replacement normally also clears what a lesser test would. If this is set, it clears only
    # its own share. It is set for the common cause of members that have these at different times.
    rare_work_differs: bool = False

    @property
    def has_only_fixed_pfd(self) -> bool:
        """Such a device has no hidden failures, so its tests do not matter."""
        return self.fixed_pfd > 0 and self.du == 0

    @property
    def detected(self) -> float:
        """The rate of dangerous failures that wait for repair."""
        return 0.0 if self.trips_on_fault else self.dd

    @property
    def safe(self) -> float:
        """λS, the rate of failures that trip the channel."""
        if self.trips_on_fault:
            return self.sd + self.su + self.dd
        return self.sd + self.su

    @property
    def shares(self) -> ByTest:
        """How λDU divides: Cp, C - Cp, Ce - C and 1 - Ce. No test reveals more than a deeper one does.

        With Cp = 0.6, C = 0.9 and no extended test, the shares are 0.6, 0.3, 0 and 0.1.
        """
        partial = min(self.partial_coverage, self.coverage) if self.partial_interval else 0.0
        deepest = max(self.extended_coverage, self.coverage) if self.extended_interval else self.coverage
        return ByTest(partial, self.coverage - partial, deepest - self.coverage, 1 - deepest)

    @property
    def missed_by_extended_test(self) -> float:
        """The share of λDU that a proof test reveals and an extended test does not. It should be 0."""
        if not self.extended_interval:
            return 0.0
        return max(self.coverage - self.extended_coverage, 0.0)

    def periods(self, mission: float | None) -> ByTest:
        """The hours for which each share can stay hidden: Tp ≤ T ≤ Te ≤ T2.

        T2 is the mission time, or the replacement interval where that is shorter.
        """
        never = min(max(mission or 0, self.interval), self.replacement or inf)
        extended = min(self.extended_interval or inf, never)
        proof = min(self.interval, never if self.missed_by_extended_test else extended)
        return ByTest(min(self.partial_interval or 0, proof), proof, extended, never)

    @property
    def starts(self) -> tuple[float, ...]:
        """The time of the first proof test, given or not."""
        return self.first_tests or (self.interval,)

    def tested_every(self, interval: float) -> "Part":
        """The same device with another proof test interval.

        A first test at half the old interval moves to half the new one. A certified PFDavg grows with a longer
        interval, but does not shrink with a shorter one.
        """
        du = self.du
        if self.certified:
            du = certified_rate(self.certified.exposure, self.certified.holds_to, interval)
        first_tests = tuple(first * interval / self.interval for first in self.first_tests)
        return replace(self, du=du, interval=interval, first_tests=first_tests)


@dataclass(frozen=True, slots=True)
class Channel:
    """A tag, with its chain of devices. Any one of them fails it."""

    tag: str
    parts: tuple[Part, ...]


@dataclass(frozen=True, slots=True)
class Voting:
    """MooN: at least `m` of the `n` members must work."""

    m: int
    members: tuple["Channel | Voting", ...]
    beta: float | None = None  # never None in a redundant group
    beta_d: float | None = None
    comparison_coverage: float | None = None  # K, for 1oo2D alone
    is_list: bool = False  # separate elements, each of which trips the plant alone
    independent_as: str = ""  # where its members are claimed to be independent, the vote's name as it is written
    # Beta and beta_d with one member fewer, two fewer and so on, where a table of multipliers makes them differ.
    degraded_betas: tuple[tuple[float, float], ...] = ()
    deviation_coverage: float = 0.0  # the share of a member's own λDU that is detected by comparing the members
    trip_on_faults: int | None = None  # the plant trips once so many members have a detected fault
    fixed_pfd: float = 0.0  # the probability that the group as a whole misses a demand

    @property
    def n(self) -> int:
        return len(self.members)

    @property
    def failures_to_defeat(self) -> int:
        """r = N - M + 1."""
        return len(self.members) - self.m + 1

    @property
    def redundant(self) -> bool:
        return self.m < len(self.members)

    @property
    def is_1oo2d(self) -> bool:
        return self.comparison_coverage is not None

    @property
    def betas(self) -> tuple[float, float]:
        """β and βD. They are 0 where the group needs none."""
        return self.beta or 0.0, self.beta_d or 0.0

    @property
    def name(self) -> str:
        vote = f"{self.m}oo{self.n}"
        return f"{vote}D" if self.is_1oo2d else vote


Block = Channel | Voting


def blocks_in(block: Block) -> Iterator[Block]:
    """The block itself, and every group and tag inside it."""
    yield block
    if isinstance(block, Voting):
        for member in block.members:
            yield from blocks_in(member)


def channels_in(block: Block) -> list[Channel]:
    """Every occurrence, so a repeated tag is listed again."""
    if isinstance(block, Channel):
        return [block]
    return [channel for member in block.members for channel in channels_in(member)]


def parts_in(block: Block) -> list[Part]:
    """The devices of every occurrence of a tag."""
    return [part for channel in channels_in(block) for part in channel.parts]


def tested_parts(parts: Sequence[Part]) -> Sequence[Part]:
    """Without the devices that have only a fixed PFD, whose tests do not matter. All of them if none is left.

    Such a device has no time of test. If it counted, its member could look staggered against the others.
    """
    return [part for part in parts if not part.has_only_fixed_pfd] or parts


def in_series(block: Block) -> list[Block]:
    """The tags and redundant groups that must all work."""
    if isinstance(block, Channel) or block.redundant:
        return [block]
    return [element for member in block.members for element in in_series(member)]


def has_fixed_pfd(block: Block) -> bool:
    """Whether the block, or anything inside it, has one."""
    on_groups = [inner.fixed_pfd for inner in blocks_in(block) if isinstance(inner, Voting)]
    on_devices = [part.fixed_pfd for part in parts_in(block)]
    return any(on_groups) or any(on_devices)


def describe(block: Block) -> str:
    """As in "1oo2 (PT-1, PT-2)"."""
    if isinstance(block, Channel):
        return block.tag
    members = ", ".join(describe(member) for member in block.members)
    return f"all of ({members})" if block.is_list else f"{block.name} ({members})"


def _map_parts(block: Block, change: Callable[[str, Part], Part]) -> Block:
    if isinstance(block, Voting):
        return replace(block, members=tuple(_map_parts(member, change) for member in block.members))
    return Channel(block.tag, tuple(change(block.tag, part) for part in block.parts))


@dataclass(frozen=True)
class Design:
    """The subsystems of a SIF, all of which must work."""

    subsystems: Mapping[Subsystem, Block]
    mission: float | None = None  # None: tests are perfect, and the average is over their common period
    bypasses: tuple[BypassForTest, ...] = ()
    # Tags that a failure has taken out of the structure. Their tests still cost time in bypass.
    out_of_vote: tuple[Channel, ...] = ()
    shared_causes: tuple[SharedCause, ...] = ()
    # A store for the fault tree, so that it is built once for all methods. A changed copy starts with an empty store.
    derived: dict[str, Any] = field(default_factory=dict, init=False, compare=False, repr=False)

    def _written_channels(self) -> list[Channel]:
        return [channel for block in self.subsystems.values() for channel in channels_in(block)]

    @property
    def channels(self) -> dict[str, Channel]:
        """By tag."""
        return {channel.tag: channel for channel in self._written_channels()}

    @property
    def parts(self) -> list[Part]:
        return [part for channel in self._written_channels() for part in channel.parts]

    @property
    def has_fixed_pfd(self) -> bool:
        return any(has_fixed_pfd(block) for block in self.subsystems.values())

    def channels_of(self, tags: Iterable[str]) -> list[Channel]:
        """Those of these tags that the design has, whether or not they are still in their vote."""
        channels = self.channels | {channel.tag: channel for channel in self.out_of_vote}
        return [channels[tag] for tag in tags if tag in channels]

    def times_written(self) -> Counter[str]:
        """How often each tag stands in the structure."""
        return Counter(channel.tag for channel in self._written_channels())

    def with_tags(self, change: Callable[[str, Part], Part]) -> "Design":
        """A copy in which every device is replaced by `change(tag, device)`."""
        return replace(self, subsystems={name: _map_parts(block, change) for name, block in self.subsystems.items()})

    def with_parts(self, change: Callable[[Part], Part], only: Subsystem | None = None) -> "Design":
        """A copy in which every device is replaced by `change(device)`.

        With `only`, just the tags of that subsystem change. A tag that is also in another subsystem changes there too.
        """
        channels = channels_in(self.subsystems[only]) if only else self._written_channels()
        tags = {channel.tag for channel in channels}

        def change_if_chosen(tag: str, part: Part) -> Part:
            return change(part) if tag in tags else part

        return self.with_tags(change_if_chosen)

    def bypassed(self, only: Subsystem | None = None) -> float:
        """The share of time in bypass for testing, of one subsystem or the whole SIF.

        Each bypass counts its hours once in the shortest proof test interval among its tags. An extended test
        that does not fall on a proof test takes the same time again.
        """
        share = 0.0
        for hours, (shortest, *others) in self.bypass_times(only):
            tests_per_hour = 1 / shortest + sum(1 / interval for interval in others)
            share += hours * tests_per_hour
        return min(share, 1.0)

    def bypass_times(self, only: Subsystem | None = None) -> list[tuple[float, list[float]]]:
        """The hours of each bypass, with the intervals of the tests that need it."""
        times = []
        for bypass in self.bypasses:
            if only is not None and bypass.subsystem != only:
                continue
            parts = [part for channel in self.channels_of(bypass.tags) for part in channel.parts]
            if parts:
                times.append((bypass.hours, _intervals_in_bypass(parts)))
        return times


def _intervals_in_bypass(parts: list[Part]) -> list[float]:
    tested = tested_parts(parts)
    apart = set()
    for part in tested:
        if part.extended_interval and not _falls_on_proof_tests(part.extended_interval, part):
            apart.add(part.extended_interval)
    return [min(part.interval for part in tested), *apart]


def _falls_on_proof_tests(interval: float, part: Part) -> bool:
    return all(hours % part.interval == 0 for hours in (interval, *part.starts))


@dataclass(frozen=True)
class Figures:
    pfd_avg: float
    pfh: float | None = None  # per hour; None where the method gives none


@dataclass(frozen=True)
class Result:
    """One method's answer. `total` is None where the method refused any part.

    It is kept between runs, so it holds only data and no function.
    """

    method: str
    total: Figures | None
    subsystems: Mapping[Subsystem, Figures]
    refusals: tuple[str, ...] = ()
    left_out_of_pfd: tuple[str, ...] = ()
    left_out_of_pfh: tuple[str, ...] = ()
    past_range: tuple[str, ...] = ()

    def omissions(self, *, low_demand: bool) -> tuple[str, ...]:
        """What the method leaves out of the figure that counts in this mode."""
        return self.left_out_of_pfd if low_demand else self.left_out_of_pfh

    def notes(self, *, low_demand: bool) -> str:
        """Its omissions, and then any warning that the design is past its range."""
        return " ".join((*self.omissions(low_demand=low_demand), *self.past_range))
