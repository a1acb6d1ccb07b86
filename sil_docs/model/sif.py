"""A safety instrumented function as it is written: its structure, parameters and alternatives."""

import datetime
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Discriminator, Field, Tag, model_validator
from pydantic.json_schema import SkipJsonSchema

from sil_docs.model.entry import AddedCells, Conversion, Entry
from sil_docs.model.equipment import Chain, Earned, Maintenance, Worse
from sil_docs.model.fields import (
    Count,
    Date,
    Duration,
    FixedPfd,
    FormerNames,
    FromText,
    Id,
    Interval,
    Method,
    Names,
    Number,
    OneLine,
    Probability,
    Route,
    Rrf,
    SilField,
    Text,
    choice,
)
from sil_docs.model.location import BadValue, Location, quoted
from sil_docs.model.srs import Statement

Subsystem = Literal["sensors", "logic_solver", "final_elements"]
SUBSYSTEMS: tuple[Subsystem, ...] = get_args(Subsystem)
Mode = Literal["low demand", "high demand", "continuous"]
ModeField = Annotated[Mode, choice(Mode, low="low demand", high="high demand")]
OPEN_LEG = "?"  # in the place of a tag that is not known yet
# 2oo3, 2 out of 3, 2 of 3, 2/3 or 1oo2D, once spaces and hyphens are gone
_VOTE = re.compile(r"(?P<m>[0-9]{1,3})(?:oo|outof|of|/)(?P<n>[0-9]{1,3})(?P<diagnostic>d?)")


@dataclass(frozen=True)
class Vote:
    """At least `m` of `n` must work. `diagnostic` marks 1oo2D."""

    m: int
    n: int
    diagnostic: bool = False

    def __str__(self) -> str:
        return f"{self.m}oo{self.n}{'D' if self.diagnostic else ''}"

    @property
    def is_redundant(self) -> bool:
        return self.m < self.n

    @classmethod
    def parse(cls, text: str, _: Conversion | None = None) -> "Vote":
        match = _VOTE.fullmatch("".join(text.casefold().replace("-", "").split()))
        if match is None or not 1 <= int(match["m"]) <= int(match["n"]):
            raise BadValue(f"{quoted(text)} is not a vote", "Write MooN with M from 1 to N, as in 1oo2 or 2oo3.")
        vote = cls(int(match["m"]), int(match["n"]), bool(match["diagnostic"]))
        if vote.diagnostic and (vote.m, vote.n) != (1, 2):
            raise BadValue(f"{quoted(text)} is not a known vote", "The only diagnostic vote is 1oo2D.")
        return vote


class GroupParameters(Maintenance):
    """What may be set on a group, on a SIF or in the study's defaults."""

    beta: Annotated[Probability | None, Worse.HIGHER] = None
    beta_d: Annotated[Probability | None, Worse.HIGHER] = Field(default=None, title="Beta D")
    beta_score: Annotated[Number | None, Worse.LOWER] = None
    comparison_coverage: Annotated[Probability | None, Worse.LOWER] = None
    bypass_time: Annotated[Duration | None, Worse.HIGHER] = None

    @model_validator(mode="after")
    def _one_beta(self) -> Self:
        if self.beta and self.beta_score:
            raise BadValue("beta and beta_score are both given", "Keep one of them.", "beta_score")
        return self


class Defaults(GroupParameters):
    mission_time: Interval | None = None


class TagNode(Entry):
    shorthand = "tag"

    tag: Id
    uses: Chain = ()  # channels and modules that this SIF adds to the tag's own devices

    @property
    def is_open(self) -> bool:
        return self.tag == OPEN_LEG


class Group(GroupParameters):
    """A vote, or without one a bare list, all of whose members must work."""

    shorthand = "of"

    vote: Annotated[Vote, FromText(Vote.parse, ("1oo2", "2oo3", "2oo2", "1oo2D"))] | None = None
    of: tuple["Node", ...]
    # These belong to this group alone. Unlike the other parameters, they do not reach the groups inside it.
    deviation_alarm_coverage: Annotated[Probability | None, Worse.LOWER, Earned] = None
    trip_on_faults: Annotated[Count | None, Worse.HIGHER, Earned] = None
    fixed_pfd: Annotated[FixedPfd | None, Worse.HIGHER] = Field(default=None, title="Fixed PFD")
    independence: OneLine = ""  # why its diverse members do not fail for one systematic reason

    @property
    def has_own_keys(self) -> bool:
        """Whether it has one of the values above that change a figure."""
        return any(value is not None for value in (self.deviation_alarm_coverage, self.trip_on_faults, self.fixed_pfd))

    @model_validator(mode="after")
    def _trips_on_a_fault(self) -> Self:
        if self.trip_on_faults == 0:
            hint = "Write how many members must have a detected fault, such as 2. Remove it if faults only alarm."
            raise BadValue("trip_on_faults is 0", hint, "trip_on_faults")
        return self

    @model_validator(mode="after")
    def _vote_fits(self) -> Self:
        if not self.of:
            raise BadValue("a group has no members", "List its tags, or remove it while the design is open.")
        if self.vote is None and "of" in self.origin.parts:
            raise BadValue("a group has no vote", f"Add a line such as `vote: 1oo{len(self.of)}`.")
        if self.vote and self.vote.n != len(self.of):
            raise BadValue(
                f"the vote {self.vote} needs {self.vote.n} members, and {len(self.of)} are listed",
                "Correct the vote or the list. Commas part the members, and ? stands for a tag that is not known yet.",
                "vote",
            )
        return self


GROUP_KEYS = tuple(key for key in Group.keys() if key not in ("vote", "of"))  # noqa: SIM118


def _node_kind(raw: Any) -> str:
    is_tag = isinstance(raw, str | TagNode) or (isinstance(raw, dict) and "tag" in raw)
    return "<tag>" if is_tag else "<group>"


Node = Annotated[Annotated[TagNode, Tag("<tag>")] | Annotated[Group, Tag("<group>")], Discriminator(_node_kind)]


def walk(node: TagNode | Group | None) -> list[TagNode | Group]:
    """The node and all below it. `type` is used because isinstance is slow on a pydantic model."""
    nodes = [node] if node else []
    if type(node) is Group:
        for member in node.of:
            nodes += walk(member)
    return nodes


def tags_of(node: TagNode | Group | None) -> tuple[str, ...]:
    """Each tag at or below the node, once. An open leg has none."""
    return _tags_below([node])


def _tags_below(nodes: Iterable[TagNode | Group | None]) -> tuple[str, ...]:
    """Nearly every result asks for tags, so this does without `walk` and its lists."""
    tags: list[str] = []
    for node in nodes:
        if type(node) is Group:
            tags += _tags_below(node.of)
        elif type(node) is TagNode and node.tag != OPEN_LEG:
            tags.append(node.tag)
    return tuple(dict.fromkeys(tags))


def has_open_leg(node: TagNode | Group | None) -> bool:
    return any(type(below) is TagNode and below.is_open for below in walk(node))


class Routes(Entry):
    """The route to architectural constraints, for all subsystems or for each."""

    shorthand = "all"

    all: Route | None = None
    sensors: Route | None = None
    logic_solver: Route | None = None
    final_elements: Route | None = None


class CommonCause(Entry):
    """One cause that fails tags of any groups together, such as a plugged nozzle or a wet air supply."""

    tags: Names  # two or more, once the names of groups are written out
    beta: Probability
    description: OneLine = ""


class SifDesign(Defaults):
    """The part of a SIF that an alternative may override."""

    method: Method | None = None
    route: Routes | None = None
    sensors: Node | None = None
    logic_solver: Node | None = None
    final_elements: Node | None = None
    common_causes: tuple[CommonCause, ...] | None = None

    def node(self, subsystem: Subsystem) -> TagNode | Group | None:
        node: TagNode | Group | None = getattr(self, subsystem)
        return node

    @property
    def nodes(self) -> dict[Subsystem, TagNode | Group]:
        """The subsystems that are written."""
        written = {subsystem: self.node(subsystem) for subsystem in SUBSYSTEMS}
        return {subsystem: node for subsystem, node in written.items() if node is not None}

    @property
    def tags(self) -> tuple[str, ...]:
        return _tags_below([self.sensors, self.logic_solver, self.final_elements])


class Alternative(SifDesign):
    name: Id
    description: Text = ""


@dataclass(frozen=True)
class MadeFrom:
    """What a SIF took from elsewhere. Like origins, these are all equal, since a SIF's form is not its meaning."""

    typical: str = field(default="", compare=False)
    values: Mapping[str, str] = field(default_factory=dict, compare=False)  # those under `with`
    # What the typical gave, such as ("title",) and ("srs", "safe_state").
    from_typical: Mapping[tuple[str, ...], Location] = field(default_factory=dict, compare=False)
    groups: tuple[str, ...] = field(default=(), compare=False)  # the named groups of its design
    planned_groups: tuple[str, ...] = field(default=(), compare=False)  # those of its alternatives


class Sif(SifDesign):
    id: Id = Field(title="ID")
    # The reader fills in the typical and then blanks these two, so no SIF of a study has them.
    typical: Id = ""
    with_: Mapping[Id, Text] = Field(default_factory=dict, alias="with")
    title: Text = ""
    unit: Text = ""
    mode: ModeField = "low demand"
    target_sil: SilField | None = Field(default=None, title="Target SIL")
    target_rrf: Rrf | None = Field(default=None, title="Target RRF")
    hazop: Names = Field(default=(), title="HAZOP")  # hazards that no worksheet row links to it
    formerly: FormerNames = ()  # its earlier ids
    in_service: Date | None = None
    joined: Mapping[Id, Date] = Field(default_factory=dict)  # per tag that was in the plant before it came to this SIF
    retired: Date | None = None
    actions: Mapping[Id, Text] = Field(default_factory=dict)  # per tag, in place of the instrument's own
    also_acts: Names = ()  # outputs that act and earn no credit
    trip_points: Mapping[Id, Text] = Field(default_factory=dict)
    alternatives: tuple[Alternative, ...] = ()
    srs: Mapping[Id, Statement] = Field(default_factory=dict, title="SRS")
    extra: SkipJsonSchema[Mapping[str, str]] = Field(default_factory=dict)  # its row's cells in unknown columns
    added_cells: SkipJsonSchema[AddedCells] = Field(default=AddedCells(), exclude=True, repr=False)  # as on a row
    made_from: SkipJsonSchema[MadeFrom] = Field(default=MadeFrom(), exclude=True, repr=False)

    @property
    def low_demand(self) -> bool:
        return self.mode == "low demand"

    @property
    def states_a_target(self) -> bool:
        return self.target_sil is not None or self.target_rrf is not None

    @property
    def uncredited_outputs(self) -> tuple[str, ...]:
        """The tags under `also_acts`, without those that stand in the structure all the same."""
        return tuple(tag for tag in dict.fromkeys(self.also_acts) if tag not in self.tags)

    @property
    def outputs(self) -> tuple[str, ...]:
        """Every tag that it operates, with credit or without."""
        return (*tags_of(self.final_elements), *self.uncredited_outputs)

    def is_retired_on(self, day: datetime.date) -> bool:
        return self.retired is not None and self.retired <= day
