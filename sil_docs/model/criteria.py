"""criteria.yaml: a company's matrices, libraries and thresholds."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, WithJsonSchema

from sil_docs.model import quantities
from sil_docs.model.entry import Entry, letters_and_digits
from sil_docs.model.fields import (
    ABOVE_ZERO,
    Count,
    Duration,
    Frequency,
    FromText,
    Id,
    Names,
    Number,
    Probability,
    Rate,
    Text,
)
from sil_docs.model.hazop import RiskMatrix
from sil_docs.model.lopa import InitiatingEvent, LibraryLayer, Modifier, TolerableFrequencies
from sil_docs.model.policy import ApprovalPolicy
from sil_docs.model.sif import Vote

# PDS method handbook, 2021: the factor on beta for each vote.
_PDS_2021 = {
    "1oo2": "1.0",
    "1oo3": "0.5",
    "1oo4": "0.3",
    "1oo5": "0.2",
    "1oo6": "0.15",
    "2oo3": "2.0",
    "2oo4": "1.1",
    "2oo5": "0.8",
    "2oo6": "0.6",
    "3oo4": "2.8",
    "3oo5": "1.6",
    "3oo6": "1.2",
    "4oo5": "3.6",
    "4oo6": "1.9",
    "5oo6": "4.5",
}


def _named_table(raw: Any) -> Any:
    """The text `PDS 2021` stands for that whole table."""
    if isinstance(raw, str) and letters_and_digits(raw) == "pds2021":
        return _PDS_2021
    return raw


BetaMultipliers = Annotated[
    Mapping[Annotated[Vote, FromText(Vote.parse)], Annotated[Number, ABOVE_ZERO]],
    BeforeValidator(_named_table),
    WithJsonSchema({"type": ["object", "string"], "examples": ["PDS 2021"]}),
]


class Thresholds(Entry):
    """Where a value becomes a doubt or an assumption. None of them changes a figure."""

    lowest_bpcs_pfd: Probability = quantities.Probability.parse("0.1")
    lowest_alarm_pfd: Probability = quantities.Probability.parse("0.1")
    lowest_bpcs_failure_rate: Rate = quantities.Rate.parse("1e-5 /h")
    most_bpcs_layers: Count = 2
    least_operator_time: Duration = quantities.Duration.parse("10 min")
    lowest_sensor_rate: Rate = quantities.Rate.parse("10 FIT")
    lowest_logic_solver_rate: Rate = quantities.Rate.parse("0.1 FIT")
    lowest_final_element_rate: Rate = quantities.Rate.parse("50 FIT")
    highest_low_demand_rate: Frequency = quantities.Frequency.parse("1 /yr")
    test_grace: Duration = quantities.Duration.parse("0 days")


class RiskCriteria(Entry):
    """What the HAZOP and the LOPA read."""

    source: Text = ""  # for every library value that names no source of its own
    risk_matrix: RiskMatrix | None = None
    deviations: Names = ()
    tolerable_frequencies: TolerableFrequencies = Field(default_factory=dict)
    public_factor: Annotated[Number, ABOVE_ZERO] | None = None
    initiating_events: Mapping[Id, InitiatingEvent] = Field(default_factory=dict)
    modifiers: Mapping[Id, Modifier] = Field(default_factory=dict)
    layers: Mapping[Id, LibraryLayer] = Field(default_factory=dict)


class Criteria(RiskCriteria):
    """As it is read, it also has a key for each allocation method. See CriteriaFile in reading/study_format.py."""

    beta_multipliers: BetaMultipliers = Field(default_factory=dict)
    thresholds: Thresholds = Field(default_factory=Thresholds)
    approval_policy: ApprovalPolicy = Field(default_factory=ApprovalPolicy)
