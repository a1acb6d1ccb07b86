"""The worst case: a SIF's target, and the results of its rows, with doubts decided against it.

For example, a row needs an RRF of 250 with an alarm whose PFD is 0.1. If a doubt takes that credit away, the row needs
2500 in the worst case. The worst case only serves the verdict. The pages show the study as it is written.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from sil_docs.assessment.caveats import (
    Doubt,
    Effect,
    FailedTags,
    FurtherRow,
    HigherFrequency,
    LimitedCredit,
    OneCategory,
    OnlyWeakestCredits,
    RowResult,
)
from sil_docs.model.inputs import Ref
from sil_docs.model.sif import Sif
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.lopa import LopaResult
from sil_docs.risk.target import Target, set_target

EffectKind = TypeVar("EffectKind", bound=Effect)
_NO_CREDIT = Fraction(1)  # as a PFD


def effects_of(doubts: Iterable[Doubt], kind: type[EffectKind]) -> list[EffectKind]:
    """The effects of one kind that these doubts have, as in `effects_of(doubts, LimitedCredit)`."""
    effects: list[EffectKind] = []
    for doubt in doubts:
        for effect in doubt.effects:
            if isinstance(effect, kind):
                effects.append(effect)
    return effects


def tags_failed_by_row(doubts: Iterable[Doubt]) -> dict[Ref, frozenset[str]]:
    """For each row whose cause may be the failure of tags of the SIF, those tags."""
    failed: dict[Ref, frozenset[str]] = {}
    for effect in effects_of(doubts, FailedTags):
        failed[effect.row] = failed.get(effect.row, frozenset()) | effect.tags
    return failed


def target_against(sif: Sif, target: Target, doubts: Sequence[Doubt]) -> Target:
    """The target set again, with further rows added, credits lost, frequencies raised and categories joined."""
    if not doubts:
        return target
    further_rows = [effect.result for effect in effects_of(doubts, FurtherRow)]
    as_written: list[RowResult] = [*target.rows, *target.allocations, *further_rows]
    results = [row_against(result, doubts) for result in as_written]
    lopa_rows = [result for result in results if isinstance(result, LopaResult)]
    allocations = [result for result in results if isinstance(result, Allocation)]
    lopa_rows = _with_categories_joined(lopa_rows, effects_of(doubts, OneCategory))
    return set_target(sif, lopa_rows, allocations, target.rule)


def row_against(result: RowResult, doubts: Sequence[Doubt]) -> RowResult:
    """The row with its credits limited and its frequency raised, as far as these doubts concern it."""
    without_credit = set()
    for credit in effects_of(doubts, LimitedCredit):
        if credit.row == result.ref:
            result = result.with_credit_limited(credit.name, credit.lowest_pfd)
            if credit.lowest_pfd == _NO_CREDIT:
                without_credit.add(credit.name)

    # Credits are ranked only now. An alarm that claims 0.001 and is limited to 0.1 is weaker than a trip with 0.01.
    too_strong = []
    for effect in effects_of(doubts, OnlyWeakestCredits):
        if effect.row == result.ref:
            too_strong += _stronger_credits(result, effect, without_credit)
    for name in too_strong:
        result = result.with_credit_limited(name, _NO_CREDIT)

    for frequency in effects_of(doubts, HigherFrequency):
        if frequency.row == result.ref and isinstance(result, LopaResult):
            result = result.with_frequency_at_least(frequency.lowest)
    return result


def _stronger_credits(result: RowResult, effect: OnlyWeakestCredits, without_credit: set[str]) -> list[str]:
    """The names of the credits that the row loses, where only the weakest can stand.

    A layer that has lost its credit already is in nobody's way. But if two names mean one layer, both lose it.
    """
    rivals = [name for name in effect.names if name not in without_credit]
    if effect.may_be_one and len(rivals) < len(effect.names):
        return rivals
    return result.weakest_first(rivals)[effect.kept :]


def _with_categories_joined(rows: list[LopaResult], pairs: Iterable[OneCategory]) -> list[LopaResult]:
    """The rows, with one category for each pair. If A may be B and B may be C, all three become one."""
    # By the key of each category, the category that its rows count in. At first that is the category itself.
    counts_in = {result.category.key: result.category for result in rows}
    for pair in pairs:
        if pair.one not in counts_in or pair.other not in counts_in:
            continue
        kept = counts_in[pair.one]
        given_up = counts_in[pair.other]
        for key in counts_in:
            if counts_in[key] == given_up:
                counts_in[key] = kept
    return [replace(result, category=counts_in[result.category.key]) for result in rows]
