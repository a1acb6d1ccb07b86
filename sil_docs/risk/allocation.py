"""The result of one row of a credit matrix, SIL matrix, risk graph or valve screening."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from sil_docs.model.allocation import Band, Outcome, Valve
from sil_docs.model.location import Location
from sil_docs.model.lopa import Scenario
from sil_docs.model.sil import Sil


@dataclass(frozen=True)
class Step:
    """One line of the reasoning, with the place in the criteria or the study that decides it."""

    text: str
    at: Location


@dataclass(frozen=True)
class Allocation:
    method: str  # the name of its table
    row: Scenario | Valve
    at_least: Sil  # what is required whatever the missing inputs turn out to be
    steps: tuple[Step, ...]
    missing: tuple[str, ...] = ()
    outcome: Outcome | None = None
    marks: tuple[tuple[str, ...], ...] = ()  # the cells, path or rules to mark in a drawing
    demand: str = ""  # its class of frequency or demand
    credited: tuple[str, ...] = ()
    refused: tuple[Step, ...] = ()  # credits that were claimed and not given
    interval: Fraction | None = None  # the longest proof test interval, in hours

    @property
    def sil(self) -> Sil | None:
        return None if self.missing else self.at_least

    @property
    def beyond_a_sif(self) -> bool:
        return self.outcome in ("not by SIS", "redesign") or self.at_least is Sil.B


def class_of(value: Fraction, bands: Mapping[str, Band]) -> str | None:
    return next((name for name, band in bands.items() if band.holds(value)), None)


def highest(names: list[str], order: Mapping[str, object]) -> str | None:
    return max(names, key=list(order).index, default=None)
