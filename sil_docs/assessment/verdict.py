"""A SIF is met only if it still meets its target when every open doubt is decided against it.

The SIF has already been verified as the study is written. `weigh` judges it again in the worst case, which is the study
with the effects of all open doubts applied together.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from sil_docs.assessment.caveats import Doubt, Judgement, Unknown
from sil_docs.assessment.diversity import capability_shortfalls
from sil_docs.assessment.failed_tags import shortfalls_with_tags_failed
from sil_docs.assessment.verification import Verification
from sil_docs.assessment.worst_case import effects_of, target_against
from sil_docs.model.display import plain, scientific
from sil_docs.model.records import Waiver
from sil_docs.risk.target import Target


def weigh(
    verification: Verification, doubts: Sequence[Doubt], waiver_of: Callable[[Doubt], Waiver | None]
) -> Verification:
    """The verification with its judgement. No doubt and no waiver changes a figure, or a verdict of `not met`."""
    open_doubts = []
    waived = []
    for doubt in doubts:
        waiver = waiver_of(doubt)
        if waiver is None:
            open_doubts.append(doubt)
        else:
            waived.append((doubt, waiver))
    judgement = Judgement(tuple(open_doubts), tuple(waived))
    if verification.shortfalls:  # it is not met as it is written
        return replace(verification, judgement=judgement)

    outcome = outcome_against(verification, open_doubts)
    if outcome:
        decisive = _deciding(verification, open_doubts)
        judgement = replace(judgement, decisive=decisive, outcome=outcome)
    elif waived and outcome_against(verification, doubts):
        # It passes with the open doubts, and would fail if the waived ones were open too.
        judgement = replace(judgement, relied_on=_waivers_relied_on(verification, judgement))
    return replace(verification, judgement=judgement)


def outcome_against(verification: Verification, doubts: Sequence[Doubt], margin: float = 0.0) -> str:
    """What keeps the SIF from its target once these doubts are decided against it. Blank where nothing does.

    For example: "the target would be SIL 3 with an RRF of 2500, which the SIF does not reach".
    `margin` is the share of the allowed PFDavg or PFH to keep in hand.
    """
    if not doubts:
        return ""
    worst_target = target_against(verification.sif, verification.target, doubts)
    worst = replace(verification, target=worst_target)

    texts = []
    for effect in effects_of(doubts, Unknown):
        texts.append(f"{effect.what} would be unknown")
    newly_missing = set(worst_target.missing) - set(verification.target.missing)
    if newly_missing:
        texts.append("the target would be unknown")
    if _misses_target(worst, margin):
        texts.append(f"the target would be {_describe(worst_target)}, which the SIF does not reach")
    texts += capability_shortfalls(verification.resolved, doubts, worst_target.at_least)
    with_tags_failed = list(shortfalls_with_tags_failed(worst, doubts, margin))
    if with_tags_failed:
        texts.append(with_tags_failed[0])  # one is enough to say why

    once_each = dict.fromkeys(texts)
    return "; ".join(once_each)


def _misses_target(verification: Verification, margin: float) -> bool:
    """Whether the SIF fails one of its limits, or has less than the margin in hand."""
    if verification.shortfalls:
        return True
    figure = verification.while_working(verification.total)
    if figure is None:
        return False  # the SIF is incomplete, whatever its doubts are
    return not verification.target.reached_by(figure / (1 - margin))


def _describe(target: Target) -> str:
    if target.allowed is None:
        return f"SIL {target.at_least}"
    if target.low_demand:
        return f"SIL {target.at_least} with an RRF of {plain(target.rrf_at_least)}"
    return f"SIL {target.at_least} with a PFH of {scientific(target.allowed)}"


def _deciding(
    verification: Verification, doubts: Sequence[Doubt], together_with: Sequence[Doubt] = ()
) -> tuple[Doubt, ...]:
    """Of doubts that together make the SIF fail, those to name as the reason.

    Each doubt is tried by itself, on top of `together_with`. If none is enough by itself, all of them are named.
    """
    enough_alone = []
    for doubt in doubts:
        if outcome_against(verification, [*together_with, doubt]):
            enough_alone.append(doubt)
    if enough_alone:
        return tuple(enough_alone)
    return tuple(doubts)


def _waivers_relied_on(verification: Verification, judgement: Judgement) -> tuple[Waiver, ...]:
    """The waivers of the doubts that would make the SIF fail. One waiver can settle several, and is given once."""
    waived_doubts = [doubt for doubt, _waiver in judgement.waived]
    deciding = _deciding(verification, waived_doubts, together_with=judgement.open)
    waivers = {}
    for doubt, waiver in judgement.waived:
        if doubt in deciding:
            waivers[waiver.key] = waiver
    return tuple(waivers.values())
