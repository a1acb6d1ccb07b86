"""Failure data per kind of device, and the instruments that are made of them."""

import datetime
import re
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache
from math import inf
from typing import Annotated, Any, Literal, Self

from pydantic import Field, PlainValidator, WithJsonSchema, model_validator

from sil_docs.model.entry import AddedColumn, Entry, Row
from sil_docs.model.fields import (
    ABOVE_ZERO,
    Count,
    Date,
    Duration,
    FixedPfd,
    FormerNames,
    Id,
    Interval,
    Probability,
    Rate,
    SilField,
    Text,
    TextWithUnit,
    choice,
    split_list,
)
from sil_docs.model.location import BadValue
from sil_docs.model.sil import Sil

FaultResponse = Literal["alarm", "trip"]
DeviceType = Literal["A", "B"]


class Worse(Enum):
    """Declares, on a parameter, which of two values is the less favourable. Undeclared, it is the higher number."""

    HIGHER = "higher"
    LOWER = "lower"
    ALARM = "alarm"  # a detected fault that waits for repair, against one that trips


class Earned:
    """Declares that a parameter claims a credit, so that leaving it out is the least favourable of all."""


class Maintenance(Entry):
    """Test and repair parameters, which may be set at any of five levels."""

    proof_test_interval: Annotated[Interval | None, Worse.HIGHER] = None
    proof_test_coverage: Annotated[Probability | None, Worse.LOWER] = None
    partial_test_interval: Annotated[Interval | None, Worse.HIGHER, Earned] = None
    partial_test_coverage: Annotated[Probability | None, Worse.LOWER, Earned] = None
    extended_test_interval: Annotated[Interval | None, Worse.HIGHER, Earned, AddedColumn()] = None
    extended_test_coverage: Annotated[Probability | None, Worse.LOWER, Earned, AddedColumn()] = None
    replacement_interval: Annotated[Interval | None, Worse.HIGHER, Earned, AddedColumn()] = None
    first_test: Annotated[Duration | None, Worse.HIGHER] = None
    mttr: Annotated[Duration | None, Worse.HIGHER] = Field(default=None, title="MTTR")
    mrt: Annotated[Duration | None, Worse.HIGHER] = Field(default=None, title="MRT")
    on_detected_fault: Annotated[Annotated[FaultResponse, choice(FaultResponse)] | None, Worse.ALARM, Earned] = None


MAINTENANCE = tuple(Maintenance.keys())


def badness(owner: type[Maintenance], name: str, value: Any) -> float:
    """Orders the values of a parameter, with the least favourable highest. None is a value that is not given."""
    declared = owner.model_fields[name].metadata
    if value is None:
        return inf if Earned in declared else -inf
    if Worse.ALARM in declared:
        return 1.0 if value == "alarm" else 0.0
    amount = float(value.value)
    return -amount if Worse.LOWER in declared else amount


def is_worse(owner: type[Maintenance], name: str, value: Any, *, than: Any) -> bool:
    """Whether `value` is the less favourable of two values of the parameter `name`."""
    return badness(owner, name, value) > badness(owner, name, than)


# A device gives its failure data in one of these forms.
_FORMS_OF_DATA = (
    ("lambda_du", "lambda_dd", "lambda_sd", "lambda_su", "lambda_du_lower", "lambda_du_upper"),
    ("lambda_total",),
    ("mttf",),
    ("certified_pfd", "certified_pfh"),
)


class Device(Row, Maintenance):
    """A row of the devices table: one kind of device, with its failure data."""

    identity = ("device",)

    device: Id
    description: Text = ""
    type: Annotated[DeviceType, choice(DeviceType, typea="A", typeb="B")] | None = None
    lambda_du: Rate | None = Field(default=None, title="Lambda DU")
    lambda_dd: Rate | None = Field(default=None, title="Lambda DD")
    lambda_sd: Annotated[Rate | None, Worse.LOWER] = Field(default=None, title="Lambda SD")
    lambda_su: Annotated[Rate | None, Worse.LOWER] = Field(default=None, title="Lambda SU")
    lambda_du_lower: Rate | None = Field(default=None, title="Lambda DU lower")
    lambda_du_upper: Rate | None = Field(default=None, title="Lambda DU upper")
    lambda_total: Rate | None = None
    mttf: Annotated[Interval | None, Worse.LOWER] = Field(default=None, title="MTTF")
    dangerous_fraction: Probability | None = None
    diagnostic_coverage: Annotated[Probability | None, Worse.LOWER] = None
    certified_pfd: Annotated[Probability, ABOVE_ZERO] | None = Field(default=None, title="Certified PFDavg")
    certified_interval: Annotated[Interval | None, Worse.LOWER] = None
    certified_pfh: Annotated[Rate, ABOVE_ZERO] | None = Field(default=None, title="Certified PFH")
    fixed_pfd: Annotated[FixedPfd | None, AddedColumn()] = Field(default=None, title="Fixed PFD")
    sff: Annotated[Probability | None, Worse.LOWER] = Field(default=None, title="SFF")
    hft: Annotated[Count | None, Worse.LOWER] = Field(default=None, title="Internal HFT")
    sc: Annotated[SilField | None, Worse.LOWER] = Field(default=None, title="SC")
    prior_use_sil: Annotated[SilField | None, Worse.LOWER] = Field(default=None, title="Prior use SIL")
    prior_use: Text = ""
    response_time: Duration | None = None
    useful_life: Annotated[Interval | None, Worse.LOWER] = None
    source: Text = ""

    @property
    def has_only_fixed_pfd(self) -> bool:
        """Whether it gives a fixed PFD, and no part of a rate or of a certified figure."""
        if self.fixed_pfd is None:
            return False
        return all(getattr(self, name) is None for form in _FORMS_OF_DATA for name in form)

    @model_validator(mode="after")
    def _one_form_of_data(self) -> Self:
        given = []  # one field of each form that is used
        for form in _FORMS_OF_DATA:
            filled = [name for name in form if getattr(self, name)]
            if filled:
                given.append(filled[0])
        if self.lambda_du and (self.diagnostic_coverage or self.dangerous_fraction):
            given.append("diagnostic_coverage" if self.diagnostic_coverage else "dangerous_fraction")
        if len(given) > 1:
            raise BadValue(
                f"{self.label(given[0])} and {self.label(given[1])} are two forms of failure data",
                "Give one form: the split rates, a total rate, an MTTF, or certified figures.",
                given[1],
            )
        return self

    @model_validator(mode="after")
    def _values_are_possible(self) -> Self:
        rates = [rate.exact for rate in (self.lambda_du_lower, self.lambda_du, self.lambda_du_upper) if rate]
        if rates != sorted(rates):
            raise BadValue("the lower and upper rate do not enclose Lambda DU", "Check their order and units.")
        if self.certified_pfd and self.certified_pfd.value >= 0.5:
            raise BadValue("a certified PFDavg must be below 0.5", "Check the exponent.", "certified_pfd")
        for name in ("sc", "prior_use_sil"):
            if getattr(self, name) is Sil.B:
                raise BadValue("b is a requirement, not a capability", "Write 1 to 4.", name)
        return self


@dataclass(frozen=True)
class ChainLink:
    """A device in a series chain, once or several times."""

    device: str
    count: int = 1

    def __str__(self) -> str:
        return self.device if self.count == 1 else f"{self.count} x {self.device}"


_SEVERAL = re.compile(r"(?P<count>[1-9][0-9]{0,2}) ?[x×] (?P<device>\D.*)")  # "3 x input channel"


@lru_cache(maxsize=4096)
def _link(text: str) -> ChainLink:
    if several := _SEVERAL.fullmatch(text):
        return ChainLink(several["device"], int(several["count"]))
    return ChainLink(text)


def _chain(raw: Any) -> tuple[ChainLink, ...]:
    texts = raw if isinstance(raw, list) else [raw]
    if not all(isinstance(text, str) for text in texts):
        raise BadValue("device names are needed here", "Write them as [3 x input channel, processor].")
    names = [name for text in texts for name in split_list(text)]
    return tuple(_link(name) for name in names)


Chain = Annotated[tuple[ChainLink, ...], PlainValidator(_chain), WithJsonSchema({"type": ["string", "array"]})]


class Instrument(Row, Maintenance):
    """A row of the instruments table: one tag, with the chain of devices that it is made of."""

    identity = ("tag",)

    tag: Id
    device: Chain = ()
    service: Text = ""
    range: TextWithUnit = ""
    accuracy: TextWithUnit = ""
    trip_point: TextWithUnit = ""
    delay: Duration | None = None  # programmed, on top of its devices' response times
    action: Text = ""
    success_criterion: Text = ""
    pid: Text = Field(default="", title="P&ID")
    formerly: Annotated[FormerNames, AddedColumn()] = ()  # its earlier tags
    installed: Annotated[Date | None, AddedColumn()] = None
    removed: Annotated[Date | None, AddedColumn()] = None

    def is_removed_on(self, day: datetime.date) -> bool:
        return self.removed is not None and self.removed <= day
