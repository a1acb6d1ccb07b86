"""A SIF while it is being read. Its structure becomes text last, since a sheet of components may still add to it."""

from dataclasses import dataclass, field

from sil_docs.importing.draft import DraftRow
from sil_docs.importing.plant.values import sif_value
from sil_docs.importing.plant.votes import Voted, structure_text
from sil_docs.model.equipment import is_worse
from sil_docs.model.sif import OPEN_LEG, SUBSYSTEMS, GroupParameters

STAYS_OPEN = "A ? in the structure keeps the SIF incomplete"


@dataclass
class SubsystemDraft:
    groups: list[Voted] = field(default_factory=list)  # none: the file does not settle it
    verbatim: str = ""  # in place of groups, where the cell is written as the table of SIFs has it
    tags: list[str] = field(default_factory=list)  # all that are named, also where there are no groups
    devices: list[str] = field(default_factory=list)  # those that the verbatim text names after `with`
    parameters: dict[str, str] = field(default_factory=dict)
    # Something that bears on its result could not be read. An open part then keeps a default from standing in for it.
    is_open: bool = False

    def text(self, uses: dict[str, list[str]]) -> str:
        text = self.verbatim or structure_text(self.groups, self.parameters, uses)
        if self.verbatim and self.parameters:
            settings = ", ".join(f"{name}: {value}" for name, value in self.parameters.items())
            text = f"1oo1 (({text}), {settings})"
        return f"{text}; {OPEN_LEG}" if text and self.is_open else text


@dataclass
class SifDraft:
    row: DraftRow
    parts: dict[str, SubsystemDraft] = field(default_factory=lambda: {part: SubsystemDraft() for part in SUBSYSTEMS})
    uses: dict[str, list[str]] = field(default_factory=dict)  # by tag: the devices that only this SIF has
    models: dict[str, str] = field(default_factory=dict)  # by tag
    also_acts: list[str] = field(default_factory=list)
    figures: dict[str, set[float]] = field(default_factory=dict)  # the file's PFDs by subsystem; totals are under ""
    target_pfd: float | None = None
    target_pfh: float | None = None
    has_pfh: bool = False  # the file calculated one
    has_frequent_demands: bool = False
    has_unread_demands: bool = False
    written_id: str = ""  # as the file has it, where two SIFs may have the same

    @property
    def id(self) -> str:
        return self.row.cells["id"]

    @property
    def tags(self) -> list[str]:
        return [tag for part in self.parts.values() for tag in part.tags]

    @property
    def pfds(self) -> dict[str, float]:
        """The groups of a subsystem add up, but a row for each leg repeats one figure."""
        return {part: sum(figures) for part, figures in self.figures.items()}

    def leave_open(self, part: str = "") -> None:
        """That subsystem, or else all of them."""
        for name in [part] if part else SUBSYSTEMS:
            self.parts[name].is_open = True

    def cells(self) -> dict[str, str]:
        structures = {name: part.text(self.uses) for name, part in self.parts.items()}
        return self.row.cells | {name: text for name, text in structures.items() if text}


def take_worse(parameters: dict[str, str], name: str, text: str) -> bool:
    """Sets the parameter, unless it has a less favourable value already. Returns whether the two differed."""
    before = parameters.setdefault(name, text)
    if before == text:
        return False
    old, new = sif_value(name, before), sif_value(name, text)
    if is_worse(GroupParameters, name, new, than=old):
        parameters[name] = text
    return bool(old != new)
