"""A SIF against rows whose cause is the failure of one of its own tags.

For example, the cause of a row is "PT-1 reads low", and PT-1 is one of three sensors in a 2oo3 vote. For that row the
SIF is degraded: it has only a 2oo2 vote of the other two sensors. The degraded SIF must pass two tests:

1. The risk is still tolerable when each row is taken with the PFD that the SIF has for that row.
2. The degraded SIF still achieves the SIL that the row requires.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from sil_docs.assessment.caveats import Doubt
from sil_docs.assessment.diversity import capability_left, claims_independence
from sil_docs.assessment.limits import sil_by_fault_tolerance
from sil_docs.assessment.verification import Verification
from sil_docs.assessment.worst_case import tags_failed_by_row
from sil_docs.model.display import listed, plain, scientific
from sil_docs.model.inputs import Ref
from sil_docs.model.sil import ROUNDING, Sil
from sil_docs.reliability.degraded import with_tags_failed
from sil_docs.reliability.methods import calculate
from sil_docs.risk.lopa import LopaResult
from sil_docs.risk.target import Target, combine_rows, hours_between_failures


@dataclass(frozen=True)
class _Degraded:
    """What is left of a SIF while some tags have failed."""

    failed_tags: str  # as a message lists them
    figure: float  # PFDavg or PFH
    sil: Sil
    can_act: bool


_DegradedByRow = Mapping[Ref, _Degraded]  # for each row whose cause fails a tag
# A PFDavg of 1 is no protection. As a PFH, one failure per hour stands in for that, and fails any target.
_FIGURE_IF_IT_CANNOT_ACT = 1.0
_ALL_OF_THE_TOLERABLE = 1 * ROUNDING  # a share of 1, with an allowance for rounding errors


def shortfalls_with_tags_failed(
    verification: Verification, doubts: Sequence[Doubt], margin: float = 0.0
) -> Iterator[str]:
    """In words, each way in which the SIF fails one of the two tests.

    `margin` is the share of the allowed PFDavg or PFH to keep in hand.
    """
    failed_by_row = tags_failed_by_row(doubts)
    intact_figure = verification.while_working(verification.total)
    if not failed_by_row or intact_figure is None:
        return

    # Rows that fail the same tags share one calculation.
    degraded_by_tags = {}
    for tags in set(failed_by_row.values()):
        degraded_by_tags[tags] = _degrade(verification, tags, doubts, margin)
    degraded_by_row = {row: degraded_by_tags[tags] for row, tags in failed_by_row.items()}

    yield from _risk_too_high(verification, degraded_by_row, intact_figure / (1 - margin))
    yield from _sil_too_low(verification.target, degraded_by_row)


def _degrade(verification: Verification, tags: frozenset[str], doubts: Sequence[Doubt], margin: float) -> _Degraded:
    failed_tags = listed(sorted(tags))
    cannot_act = _Degraded(failed_tags, _FIGURE_IF_IT_CANNOT_ACT, Sil.NONE, can_act=False)
    design = with_tags_failed(verification.resolved.design, tags)
    if design is None:
        return cannot_act
    figures = calculate(design, verification.method).total
    if not figures:  # the SIF's own method may have no formula for the vote that is left
        figures = calculate(design, "exact").total
    figure = verification.while_working(figures)
    if figure is None:
        return cannot_act
    # A vote that loses a channel can lose its common cause too. That must not make it better than the intact SIF.
    figure = max(figure, verification.figure or 0.0)
    figure = figure / (1 - margin)
    by_architecture = sil_by_fault_tolerance(design, verification.routes, low_demand=verification.sif.low_demand)
    sil = min(verification.target.band(figure), by_architecture or Sil.NONE)  # where it is unknown, it allows none
    if claims_independence(verification.resolved):
        sil = min(sil, capability_left(design, doubts))
    return _Degraded(failed_tags, figure, sil, can_act=True)


def _risk_too_high(verification: Verification, degraded_by_row: _DegradedByRow, intact_figure: float) -> Iterator[str]:
    """The first test. In each category, the sum of RRF × PFD over the rows must not exceed 1."""
    target = verification.target

    def share_of_tolerable(result: LopaResult) -> Fraction | None:
        """RRF × PFD for one row. In high demand it is the required hours between failures × PFH."""
        required = result.rrf if target.low_demand else hours_between_failures(result)
        if required is None:
            return None
        if result.ref in degraded_by_row:
            return required * Fraction(degraded_by_row[result.ref].figure)
        return required * Fraction(intact_figure)

    share_by_category = combine_rows(target.rows, target.rule, share_of_tolerable)
    highest_share = max(share_by_category.values(), default=0)
    degraded_in_lopa = [degraded_by_row[result.ref] for result in target.rows if result.ref in degraded_by_row]
    if degraded_in_lopa and highest_share > _ALL_OF_THE_TOLERABLE:
        worst = max(degraded_in_lopa, key=lambda degraded: degraded.figure)
        state = "the SIF could not act"
        if worst.can_act:
            state = f"{verification.measure} would be {scientific(worst.figure)}"
        times = plain(highest_share, beside=1)
        yield f"with {worst.failed_tags} failed {state}, and the risk would be {times} times the tolerable"


def _sil_too_low(target: Target, degraded_by_row: _DegradedByRow) -> Iterator[str]:
    """The second test. The degraded SIF must achieve the SIL of its row."""
    for row, degraded in degraded_by_row.items():
        required = _required_sil(target, row)
        if row.kind == "hazop" and target.stated_rrf and degraded.can_act and degraded.figure * target.stated_rrf > 1:
            yield f"with {degraded.failed_tags} failed the SIF would miss its stated RRF of {plain(target.stated_rrf)}"
        if required <= degraded.sil:
            continue
        if not degraded.can_act:
            yield f"with {degraded.failed_tags} failed the SIF could not act, where SIL {required} is required"
        elif required >= Sil.ONE:  # below SIL 1, it is enough here that the SIF can act
            state = f"would achieve SIL {degraded.sil}"
            yield f"with {degraded.failed_tags} failed the SIF {state}, where SIL {required} is required"


def _required_sil(target: Target, row: Ref) -> Sil:
    """The SIL that one row requires. A row that is unknown or not the SIF's own requires none here."""
    if row.kind == "hazop":
        # No worksheet row covers this scenario, so the SIF's stated SIL is for it. Without one, its whole target is.
        return target.at_least if target.by_statement is None else target.by_statement
    for allocation in target.allocations:
        if allocation.ref == row:
            return allocation.at_least
    for result in target.rows:
        if result.ref == row:
            # A row's own SIL comes from its RRF. In high demand, the SIL of the LOPA rows together is taken instead.
            sil = result.sil if target.low_demand else target.by_lopa
            return Sil.NONE if sil is None else sil
    return Sil.NONE
