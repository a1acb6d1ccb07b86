"""Single changes that would close the gap of a SIF that falls short."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from sil_docs.assessment.caveats import Doubt
from sil_docs.assessment.optimum import retested, steps_that_would_do, verify_with
from sil_docs.assessment.rare_work import done_every, rare_work_advice
from sil_docs.assessment.settings import Levels, nearest
from sil_docs.assessment.verdict import outcome_against
from sil_docs.assessment.verification import Verification, words
from sil_docs.model.display import duration, percent
from sil_docs.model.quantities import MONTH
from sil_docs.model.sif import Subsystem
from sil_docs.model.study import Study
from sil_docs.reliability.architecture import architecture_limits
from sil_docs.reliability.design import (
    Block,
    Channel,
    Design,
    Part,
    SharedCause,
    Voting,
    channels_in,
    describe,
    has_fixed_pfd,
    in_series,
)
from sil_docs.reliability.methods import total_of

# What a suggestion assumes where the study has no value of its own. Each is stated beside the result.
STROKE_INTERVAL = float(MONTH)
STROKE_COVERAGE = 0.6
BETA = 0.1

# In each subsystem, one more channel is tried for this many of the elements that fail most often, and for this many of
# those that lack fault tolerance. An element is a tag or a vote that stands in series with the rest.
_MOST_ELEMENTS = 2


@dataclass(frozen=True)
class Remedy:
    change: str
    verification: Verification
    doubts: tuple[Doubt, ...]  # those that are open

    @property
    def closes_gap(self) -> bool:
        return self.verification.figure is not None and not self.verification.shortfalls

    @property
    def outcome_in_doubt(self) -> str:
        """What would still keep the SIF from being met, although the change closes the gap."""
        return outcome_against(self.verification, self.doubts) if self.closes_gap else ""


class _Proposal(NamedTuple):
    text: str
    design: Design


def remedies(verification: Verification, study: Study) -> list[Remedy]:
    """Tries shorter test intervals, a stroke test and more channels. The changes that close the gap come first."""
    if verification.figure is None or verification.absent:
        return []
    short_of = {reason.about for reason in verification.shortfalls}
    proposals: list[_Proposal] = []
    if "probability" in short_of:
        proposals += _shorter_intervals(verification, study)
        proposals += _rare_work_sooner(verification, study)
        proposals += _stroke_test(verification.resolved.design)
    if "probability" in short_of or "architecture" in short_of:
        proposals += _more_channels(verification, study)
    results = [_calculated(proposal, verification, study) for proposal in proposals]
    enough = [remedy for remedy in results if remedy.closes_gap]
    not_enough = [remedy for remedy in results if not remedy.closes_gap]
    return enough + not_enough


def _calculated(proposal: _Proposal, verification: Verification, study: Study) -> Remedy:
    text = proposal.text
    changed = verify_with(proposal.design, verification, study)
    if changed.figure is None:
        changed = verify_with(proposal.design, verification, study, "exact")
        text += f" (by exact, as {verification.method} does not apply)"
    return Remedy(text, changed, verification.judgement.open)


def _shorter_intervals(verification: Verification, study: Study) -> list[_Proposal]:
    design = verification.resolved.design
    proposals = []
    for scope, step in steps_that_would_do(verification, study).items():
        what = f"the {words(scope)}" if scope else "everything"
        proposals.append(_Proposal(f"Proof test {what} every {duration(step)}", retested(design, scope, step)))
    if proposals:
        return proposals
    halved = design.with_parts(lambda part: part.tested_every(part.interval / 2))
    return [_Proposal("Halve every proof test interval", halved)]


def _rare_work_sooner(verification: Verification, study: Study) -> Iterator[_Proposal]:
    for advice in rare_work_advice(verification, study):
        if advice.longest and advice.longest < advice.current:
            text = f"{advice.work.capitalize()} of {advice.equipment} every {duration(advice.longest)}"
            design = done_every(verification.resolved.design, advice.work, advice.current, advice.longest)
            yield _Proposal(text, design)


def _with_stroke_test(part: Part) -> Part:
    if part.partial_interval or part.certified or part.has_only_fixed_pfd:
        return part
    return replace(part, partial_interval=STROKE_INTERVAL, partial_coverage=STROKE_COVERAGE)


def _stroke_test(design: Design) -> Iterator[_Proposal]:
    changed = design.with_parts(_with_stroke_test, "final_elements")
    if changed != design:
        text = (
            f"Partial stroke test of the final elements every {duration(STROKE_INTERVAL)}, "
            f"assumed to find {percent(STROKE_COVERAGE)} of their failures"
        )
        yield _Proposal(text, changed)


def _more_channels(verification: Verification, study: Study) -> Iterator[_Proposal]:
    design = verification.resolved.design
    beta = _beta_of_a_new_pair(verification, study)
    for subsystem, block in design.subsystems.items():
        for element in _worth_doubling(verification, subsystem, block):
            larger = _with_one_more_channel(element, beta)
            text = f"One more channel: {describe(element)} becomes {larger.name}, with a beta of {percent(larger.beta)}"
            subsystems = dict(design.subsystems)
            subsystems[subsystem] = _swapped(block, element, larger)
            causes = tuple(_reaching_copies(cause, larger) for cause in design.shared_causes)
            yield _Proposal(text, replace(design, subsystems=subsystems, shared_causes=causes))


def _reaching_copies(cause: SharedCause, larger: Voting) -> SharedCause:
    """A new channel is taken to share the nozzle or the air supply of the one that it copies."""
    tags = {channel.tag for channel in channels_in(larger)}
    copies = [_name_of_copy(tag) for tag in cause.tags if _name_of_copy(tag) in tags]
    return cause._replace(tags=(*cause.tags, *copies))


def _name_of_copy(tag: str) -> str:
    return f"a second {tag}"


def _beta_of_a_new_pair(verification: Verification, study: Study) -> float:
    """The beta of the SIF, or else that of the study. Where that is missing, 0 or only a score, BETA is assumed."""
    levels: Levels = (("SIF", verification.sif), ("defaults", study.settings.defaults))
    given = nearest(levels, "beta", "beta_score")
    if given and given.name == "beta" and given.number:
        return given.number
    return BETA


def _worth_doubling(verification: Verification, subsystem: Subsystem, block: Block) -> list[Block]:
    """The elements in series that fail most often, and those that lack fault tolerance."""
    mission = verification.resolved.design.mission

    def figure_alone(element: Block) -> float:
        total = total_of(Design({subsystem: element}, mission), "exact", with_pfh=not verification.sif.low_demand)
        return verification.figure_of(total) or 0.0

    # A copy of what has a fixed PFD may miss the same demands, so it would promise too much.
    elements = [element for element in dict.fromkeys(in_series(block)) if not _copies_a_fixed_pfd(element)]
    if len(elements) <= 1:
        return elements
    worst_first = sorted(elements, key=figure_alone, reverse=True)
    intolerant = [element for element in elements if _lacks_tolerance(verification, subsystem, element)]
    return list(dict.fromkeys(worst_first[:_MOST_ELEMENTS] + intolerant[:_MOST_ELEMENTS]))


def _copies_a_fixed_pfd(element: Block) -> bool:
    if isinstance(element, Voting) and not element.is_1oo2d:
        return has_fixed_pfd(element.members[-1])
    return has_fixed_pfd(element)


def _lacks_tolerance(verification: Verification, subsystem: Subsystem, element: Block) -> bool:
    limits = architecture_limits(element, verification.routes[subsystem], low_demand=verification.sif.low_demand)
    return any(limit.sil is not None and limit.sil < verification.target.at_least for limit in limits)


def _with_one_more_channel(element: Block, beta: float) -> Voting:
    """A vote gains a member. A single tag, or a 1oo2D, is doubled as 1oo2."""
    if isinstance(element, Voting) and not element.is_1oo2d:
        return replace(element, members=(*element.members, _copy_of(element.members[-1])))
    return Voting(1, (element, _copy_of(element)), beta, beta)


def _copy_of(block: Block) -> Block:
    """The same equipment under other tags."""
    if isinstance(block, Channel):
        return Channel(_name_of_copy(block.tag), block.parts)
    return replace(block, members=tuple(_copy_of(member) for member in block.members))


def _swapped(block: Block, old: Block, new: Block) -> Block:
    """The block with one of its elements in series replaced."""
    if block == old:
        return new
    if isinstance(block, Channel) or block.redundant:
        return block
    return replace(block, members=tuple(_swapped(member, old, new) for member in block.members))
