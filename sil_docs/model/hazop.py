"""The HAZOP worksheet, its nodes and its risk matrix."""

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import Field

from sil_docs.model.entry import Entry, Row
from sil_docs.model.fields import Flag, Id, Lines, Names, Severities, Text, choice

Colour = Literal["green", "yellow", "orange", "red", "grey"]


class HazopRow(Row):
    id: Id = Field(title="ID")
    node: Text = ""
    deviation: Text = ""
    cause: Text = ""
    consequence: Text = ""
    severity_before: Severities = Field(default_factory=dict)
    likelihood_before: Text = ""
    safeguards: Names = ()
    severity: Severities = Field(default_factory=dict)
    likelihood: Text = ""
    recommendation: Lines = ()
    owner: Lines = ()
    status: Lines = ()


class HazopNode(Row):
    identity = ("node",)

    node: Id
    design_intent: Text = ""
    drawings: Names = ()
    assumptions: Text = ""
    not_applicable: Names = ()  # deviations that the team considered and found without meaning here


class Workshop(Entry):
    """Who did the HAZOP, and what they took as given."""

    team: Names = ()
    assumptions: Names = ()


class RiskRank(Entry):
    shorthand = "label"

    label_: Text = Field(default="", alias="label")
    action: Text = ""
    needs_lopa: Flag = False
    colour: Annotated[Colour, choice(Colour, gray="grey")] | None = None


class RiskMatrix(Entry):
    """Severities, likelihoods and ranks each run from lowest to highest."""

    severities: Mapping[Id, Text]
    likelihoods: Mapping[Id, Text]
    ranks: Mapping[Id, RiskRank]
    cells: Mapping[Id, tuple[Text, ...]]  # per severity, the rank at each likelihood
    categories: Mapping[Id, Mapping[Id, tuple[Text, ...]]] = Field(default_factory=dict)  # cells that differ
    lopa_from_severity: Text = ""

    @property
    def tables(self) -> dict[tuple[str, ...], Mapping[str, tuple[str, ...]]]:
        """Each table of cells, by its path in the file."""
        tables: dict[tuple[str, ...], Mapping[str, tuple[str, ...]]] = {("cells",): self.cells}
        return tables | {("categories", name): cells for name, cells in self.categories.items()}
