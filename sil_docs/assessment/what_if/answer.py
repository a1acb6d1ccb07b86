"""The answer for one SIF: its figures, whether its target is kept, and for how long it would be."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.bypasses import VoteLeft, design_left, votes_left
from sil_docs.assessment.caveats import Doubt, RowResult
from sil_docs.assessment.diversity import capability_left
from sil_docs.assessment.requirements import statement_for
from sil_docs.assessment.what_if.figures import SifFigures, TagsOut, intervals_of, worst_of
from sil_docs.assessment.what_if.longest import Longest, longest_time
from sil_docs.assessment.what_if.plant import Outage
from sil_docs.assessment.what_if.question import DAY, Question
from sil_docs.assessment.what_if.risk import Case, SifRisk, during, rows_of
from sil_docs.assessment.what_if.rows import Outcome, RowAnswer, row_answer
from sil_docs.assessment.what_if.time_limits import TimeLimit, end_of_life, shortest_time_in
from sil_docs.model.display import listed
from sil_docs.model.quantities import YEAR
from sil_docs.model.sif import Sif
from sil_docs.model.sil import ROUNDING, Sil
from sil_docs.model.srs import Statement
from sil_docs.reliability.design import Figures

_LONGEST_DEFERRAL = 10 * YEAR  # the search ends there


@dataclass(frozen=True)
class SifAnswer:
    case: Case
    assessed: SifAssessment
    reach: tuple[str, ...]  # in words, each way in which the question reaches it

    @property
    def figures(self) -> SifFigures:
        return self.case.figures(self.assessed.sif.id)

    @cached_property
    def risk(self) -> SifRisk:
        """With every open doubt decided against the SIF."""
        return self._risk(self.case, self.assessed.verification.judgement.open)

    def _risk(self, case: Case, doubts: Sequence[Doubt]) -> SifRisk:
        return SifRisk(case, self.assessed.sif.id, doubts)

    @property
    def _results(self) -> list[RowResult]:
        return rows_of(self.risk.target)

    @property
    def sifs_relied_on(self) -> list[Sif]:
        return self.case.sifs_relied_on(self.assessed.sif.id, self._results)

    @cached_property
    def outages(self) -> list[Outage]:
        return self.case.outages_of(self.assessed.sif.id, self._results)

    @cached_property
    def out(self) -> TagsOut:
        return self.figures.tags_out(during(self.outages).outages)

    @cached_property
    def votes(self) -> list[VoteLeft]:
        return votes_left(self.assessed.resolved, self.out.failed, self.out.tripped)

    @property
    def can_act(self) -> bool:
        return all(vote.left is not None for vote in self.votes)

    @cached_property
    def rows(self) -> list[RowAnswer]:
        return [row_answer(result, self.case, self.outages, self.risk) for result in self._results]

    # The figures: a PFD in low demand, and a PFH otherwise. None is unknown, or a PFH of a SIF that cannot act.

    def _figure_of(self, figures: Figures | None) -> float | None:
        return self.assessed.verification.figure_of(figures)

    @property
    def of_vote_left(self) -> float | None:
        """What `calc` gives for a SIF that is written with the vote that is left."""
        if not self.out.all or (self.can_act and not self.figures.is_known):
            return None
        left = design_left(self.figures.design, self.out.failed, self.out.tripped) if self.can_act else None
        return self._figure_of(self.figures.plain_figures(left))

    @property
    def at_longer_interval(self) -> float | None:
        """What `calc` gives for a SIF whose deferred tags are written with the longer interval."""
        if not self.figures.is_known or not self.longer_intervals:
            return None
        return self._figure_of(self.figures.plain_figures(self.figures.with_longer_intervals(self._deferred)))

    @property
    def _deferred(self) -> dict[str, float]:
        return {tag: done for tag, done in self.figures.tests_done_at.items() if tag in self.case.question.deferred}

    @property
    def longer_intervals(self) -> dict[str, float]:
        """By deferred tag, in hours. Of a tag's devices, that with the shortest interval is given."""
        channels = self.figures.with_longer_intervals(self._deferred).channels
        return {tag: min(intervals_of(channels[tag])["full"]) for tag in self._deferred}

    def at_real_ages(self, *, is_asked_time: bool) -> float | None:
        """In the time that is asked about, or else over the longer interval of a late test."""
        if not self.figures.is_known or (is_asked_time and not self.can_act):
            return None
        levels = self.figures.at_real_ages(self.out if is_asked_time else TagsOut(), is_asked_time=is_asked_time)
        if not levels:
            return None
        return worst_of(levels).pfd if self.assessed.sif.low_demand else worst_of(levels).pfh

    @property
    def figure_during(self) -> float | None:
        if not self.can_act:
            return 1.0 if self.assessed.sif.low_demand else None
        return self.case.figure(self.assessed.sif.id, during(self.outages)) if self.figures.is_known else None

    @property
    def figure_averaged(self) -> float | None:
        if not self.figures.is_known or not (self.can_act or self.assessed.sif.low_demand):
            return None
        key = self.assessed.sif.id
        return self.case.averaged(lambda state: self.case.figure(key, state), self.outages, self.figures.interval)

    # The limits that no figure shows

    @cached_property
    def srs_on_bypasses(self) -> Statement | None:
        """Where a tag of this SIF is to be bypassed."""
        statement = statement_for(self.assessed.sif, self.assessed.study, "bypasses")
        return statement if statement and statement.text.strip() and self._bypassed_here else None

    @property
    def _bypassed_here(self) -> set[str]:
        return set(self.case.question.bypassed) & {*self.assessed.sif.tags, *self.assessed.sif.also_acts}

    @property
    def time_in_srs(self) -> TimeLimit | None:
        return shortest_time_in(self.srs_on_bypasses.text) if self.srs_on_bypasses else None

    @property
    def _hours_in_bypass(self) -> float:
        """To ask about a tag that is already bypassed is to extend that bypass."""
        bypasses = [outage for outage in during(self.outages).outages if outage.kind == "bypass"]
        start = min(outage.start for outage in bypasses if self._bypassed_here & set(outage.tags))
        return self.case.question.hours - start

    @cached_property
    def _ends_of_life(self) -> dict[str, TimeLimit]:
        """By each deferred tag that this SIF relies on, or a SIF that it credits. No test is late before it is due."""
        relied_on = {tag for sif in self.sifs_relied_on for tag in sif.tags}
        ends = {}
        for tag in self.case.question.deferred:
            if tag in relied_on and (end := end_of_life(tag, self.case)):
                ends[tag] = end._replace(hours=max(end.hours, self.case.plant.due_in(tag), 0.0))
        return ends

    # The outcome

    def _keeps_target(self, case: Case, doubts: Sequence[Doubt]) -> bool:
        key = self.assessed.sif.id
        figures = case.figures(key)
        outages = case.outages_of(key, self._results)
        if not figures.is_known:
            return False
        if not (self.assessed.sif.low_demand or self.can_act):
            return False
        return self._risk(case, doubts).judged_load(outages) * ROUNDING < 1

    @property
    def outcome(self) -> Outcome:
        return self._outcome_and_why[0]

    @property
    def why(self) -> str:
        return self._outcome_and_why[1]

    @cached_property
    def _outcome_and_why(self) -> tuple[Outcome, str]:
        outcome, why = self._by_the_figures()
        if outcome == "missed":
            return outcome, why
        for tag, end in self._ends_of_life.items():
            if outcome != "unknown" and self.case.question.deferred[tag] > end.hours:
                outcome = "unknown"
                why = f"The test would come after the end of {end.text}. The figures do not hold beyond that."
        limit = self.time_in_srs
        if limit and self._hours_in_bypass > limit.hours:
            lead = f'The bypass would last {self._hours_in_bypass:g} h in all, and the SRS names "{limit.text}".'
            return "beyond the SRS", f"{lead} {why}"
        return outcome, why

    def _by_the_figures(self) -> tuple[Outcome, str]:
        verification = self.assessed.verification
        is_low_demand = self.assessed.sif.low_demand
        if verification.verdict == "not met":
            return "missed", f"The SIF misses its target as it is designed. {verification.why}"
        if not (is_low_demand or self.can_act):
            return (
                "missed",
                f"The SIF cannot act, and its mode is {self.assessed.sif.mode}, so a demand must be expected.",
            )
        if self.figures.is_known and not self._keeps_target(self.case, ()):
            if self.can_act and self.figures.votes_of_unknown_coverage(self.out):
                return "unknown", "The target is missed if the group with a fixed PFD covers nothing in that time."
            when = "on average over the interval" if is_low_demand else "during that time"
            if any(outage.removed for outage in self.outages):
                when += ", with the earlier bypasses counted in whole days"
            return "missed", f"The target is missed {when}."
        if verification.verdict == "incomplete":
            return "unknown", f"The SIF is incomplete as it is designed. {verification.why}"
        if not self.figures.is_known:
            return "unknown", "The method exact, which this answer needs, cannot calculate the SIF."
        doubts = verification.judgement.open
        if not self._keeps_target(self.case, doubts):
            statements = listed([doubt.statement for doubt in doubts], most=4)
            return "unknown", f"The target is missed if the open doubts are decided against the SIF ({statements})."
        shortfalls = self._shortfalls_during()
        if shortfalls and not is_low_demand:
            return "missed", f"During that time {listed(shortfalls)}."
        if shortfalls:
            lead = "The target is kept on average over the interval. But during that time"
            return "kept on average", f"{lead} {listed(shortfalls)}, so other measures must make up for it."
        return "kept", "The target is kept, both during that time and on average over the interval."

    def _shortfalls_during(self) -> list[str]:
        if not self.can_act:
            return ["the SIF cannot act"]
        if self.risk.load(during(self.outages)) * ROUNDING >= 1:
            return ["the risk is above the target", *self._limits_missed]
        return self._limits_missed

    @cached_property
    def _limits_missed(self) -> list[str]:
        """A lost layer may raise the SIL that is required, and a lost channel lowers the SIL that is allowed."""
        shortfalls = []
        required = self.risk.target_in(during(self.outages)).at_least
        allowed = self.figures.sil_by_architecture(self.out)
        if required >= Sil.ONE and (allowed is None or allowed < required):
            shortfalls.append(f"the fault tolerance is too low for SIL {required}")
        verification = self.assessed.verification
        capability = verification.sil_by_capability
        left = design_left(verification.resolved.design, self.out.failed, self.out.tripped)
        if capability is not None and left is not None:  # a vote may lose the credit for its diverse channels
            capability = min(capability, capability_left(left, verification.judgement.open))
        if required >= Sil.ONE and (capability is None or capability < required):
            shortfalls.append(f"the systematic capability is too low for SIL {required}")
        return shortfalls

    # The longest time

    @cached_property
    def longest_bypass(self) -> Longest | None:
        question = self.case.question
        if not question.bypassed or not self.figures.is_known:
            return self._none_or_unknown() if question.bypassed else None
        end = max(self.figures.interval, question.hours)
        return self._longest(question.bypassed_for, question.hours, end, step=1 / 60)

    @cached_property
    def longest_deferral(self) -> Longest | None:
        """With all the deferred tests on one day."""
        question = self.case.question
        if not question.deferred or not self.figures.is_known:
            return self._none_or_unknown() if question.deferred else None
        end = max(_LONGEST_DEFERRAL, question.end)
        longest = self._longest(question.deferred_to, min(question.deferred.values()), end, step=DAY)
        life = min(self._ends_of_life.values(), default=None)
        if longest and life and life.hours < longest.hours:
            return Longest(life.hours // DAY * DAY, limited_by=life.text)
        return longest

    def _none_or_unknown(self) -> Longest | None:
        return Longest(0.0) if self.outcome == "missed" else None

    def _longest(self, asked_for: Callable[[float], Question], asked: float, end: float, step: float) -> Longest | None:
        verification = self.assessed.verification
        if verification.verdict != "met":
            return Longest(0.0) if verification.verdict == "not met" else None
        if not self.assessed.sif.low_demand and self._limits_missed:
            return Longest(0.0)

        def keeps(hours: float) -> bool:
            case = Case(self.case.plant, asked_for(hours), self.case.calculated)
            return self._keeps_target(case, verification.judgement.open)

        return longest_time(keeps, asked, end, step)
