"""One worksheet row under a question: the layers that remain, and its hazard frequency. Frequencies are per year."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple, get_args

from sil_docs.assessment.caveats import RowResult
from sil_docs.assessment.what_if.plant import Outage
from sil_docs.assessment.what_if.risk import Case, SifRisk, State, claims_of, during
from sil_docs.model.sil import ROUNDING, Sil
from sil_docs.risk.lopa import LopaResult

Outcome = Literal["missed", "beyond the SRS", "unknown", "kept on average", "kept"]
WORST_FIRST: tuple[Outcome, ...] = get_args(Outcome)


class LayerLeft(NamedTuple):
    name: str
    credited: Fraction  # the PFD that the study gives it
    during: Fraction  # 1 is no credit


@dataclass(frozen=True)
class RowAnswer:
    """Only a LOPA row has frequencies. None is unknown."""

    result: RowResult
    layers: list[LayerLeft]
    sil_during: Sil | None  # what the row requires of a SIF during that time
    tolerable: float | None = None
    designed: float | None = None
    during: float | None = None
    averaged: float | None = None

    @property
    def outcome_without_sif(self) -> Outcome:
        """For a row that sizes no SIF. One that gives only a SIL cannot be averaged."""
        if self.sil_during is None:
            return "unknown"
        if not isinstance(self.result, LopaResult):
            return "kept" if self.sil_during is Sil.NONE else "missed"
        if not self.tolerable or not self.averaged:  # no real scenario has a frequency of 0
            return "unknown"
        if self.averaged > self.tolerable * ROUNDING:
            return "missed"
        return "kept" if self.sil_during is Sil.NONE else "kept on average"


def row_answer(result: RowResult, case: Case, outages: Sequence[Outage], risk: SifRisk | None) -> RowAnswer:
    """`result` has its open doubts decided against it. `risk` is that of the SIF which the row sizes, if any."""
    own_sif = risk.sif if risk else None
    written = case.plant.assessment.inquiry.results[result.ref]
    left = case.row_in(result, own_sif, during(outages))
    layers = _layers(written, left, case)
    if not (isinstance(result, LopaResult) and isinstance(written, LopaResult)):
        return RowAnswer(result, layers, left.sil)

    def frequency(state: State) -> float | None:
        row = case.row_in(result, own_sif, state)
        assert isinstance(row, LopaResult), "a row keeps its kind"
        return _number(risk.frequency(row, state) if risk else row.mitigated)

    designed = case.plant.assessment.sifs[risk.sif].residual(written) if risk else written.mitigated
    averaged = None
    frequency_during = frequency(during(outages))
    if frequency_during is not None and frequency(State()) is not None:
        averaged = case.averaged(lambda state: frequency(state) or frequency_during, outages, case.interval_of(own_sif))
    tolerable = _number(result.tolerable.value)
    return RowAnswer(result, layers, left.sil, tolerable, _number(designed), frequency_during, averaged)


def _layers(written: RowResult, left: RowResult, case: Case) -> list[LayerLeft]:
    """Each layer that the row credits, and each modifier that loses credit."""
    pfds_left = {claim.link.name: claim.pfd for claim in claims_of(left, case.plant)}
    layers = []
    for claim in claims_of(written, case.plant):
        pfd_left = pfds_left.get(claim.link.name, Fraction(1))
        if claim.link.is_layer or pfd_left != claim.pfd:
            layers.append(LayerLeft(claim.link.name, claim.pfd, pfd_left))
    return layers


def _number(value: Fraction | None) -> float | None:
    return None if value is None else float(value)
