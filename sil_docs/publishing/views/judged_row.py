"""What weighs on one LOPA row of a bow-tie: its doubts, its bypasses and its lapses."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.bypasses import open_bypass_notices, tags_bypassed_by
from sil_docs.assessment.caveats import (
    Doubt,
    FailedTags,
    HigherFrequency,
    LimitedCredit,
    OnlyWeakestCredits,
    Unknown,
)
from sil_docs.assessment.lapses import Lapse
from sil_docs.assessment.worst_case import effects_of, row_against
from sil_docs.linking.links import shared_tags
from sil_docs.model.records import Bypass
from sil_docs.publishing.views.context import ViewContext
from sil_docs.risk.lopa import LopaResult


@dataclass(frozen=True)
class JudgedRow:
    """A LOPA row with its SIF and its doubts."""

    context: ViewContext
    result: LopaResult

    @cached_property
    def assessed(self) -> SifAssessment | None:
        """None if the row names no SIF that is in force."""
        return self.context.assessment.sifs.get(self.result.row.sif)

    @cached_property
    def doubts(self) -> list[Doubt]:
        """About this row, waived or not."""
        if self.assessed is None:
            return self.context.assessment.inquiry.about_row(self.result.ref, sif=None, read=set())
        return [doubt for doubt in self.assessed.doubts.all if self._is_about_it(doubt)]

    def _is_about_it(self, doubt: Doubt) -> bool:
        kinds = (LimitedCredit, OnlyWeakestCredits, HigherFrequency, FailedTags)
        rows = [effect.row for effect in doubt.effects if isinstance(effect, kinds)]
        return self.result.ref in rows if rows else doubt.subject == self.result.row.id

    @cached_property
    def open_doubts(self) -> list[Doubt]:
        return self.context.assessment.inquiry.still_open(self.doubts)

    @cached_property
    def names_in_doubt(self) -> set[str]:
        """Where only one of two layers can keep its credit, both are in doubt."""
        names = {effect.name for effect in effects_of(self.open_doubts, LimitedCredit)}
        return names.union(*(effect.names for effect in effects_of(self.open_doubts, OnlyWeakestCredits)))

    @cached_property
    def bypasses(self) -> list[str]:
        """Those that are in place on its SIF today."""
        return open_bypass_notices(self.context.assessment, self.result.row.sif)

    @cached_property
    def bypassed_layers(self) -> dict[str, Bypass]:
        """By name, each layer that relies on a tag which is bypassed today."""
        bypassed = {}
        for record in self.context.assessment.open_bypasses:
            tags = tags_bypassed_by(record, self.context.study)
            for layer in self.result.layers:
                if layer.link and not layer.exclusion and shared_tags(layer.link.tags, tags):
                    bypassed[layer.name] = record
        return bypassed

    @cached_property
    def lapses(self) -> list[Lapse]:
        """Of its SIF."""
        return self.context.report.lapses.of_sif(self.assessed) if self.assessed else []

    @cached_property
    def sif_cannot_act(self) -> bool:
        return self.assessed is not None and self.context.report.lapses.defeat(self.assessed)

    @cached_property
    def lapsed_layers(self) -> dict[str, list[Lapse]]:
        """By name, each layer that relies on a tag which has failed, or whose test is late."""
        lapses = self.context.report.lapses
        lapsed = {}
        for layer in self.result.layers:
            if layer.link and not layer.exclusion and (tags := lapses.tags_behind(layer.link)):
                lapsed[layer.name] = lapses.of_tags(tags)
        return lapsed

    @property
    def is_impaired(self) -> bool:
        """The plant is weaker today than the design that the figures describe."""
        return bool(self.bypasses or self.bypassed_layers or self.lapses or self.lapsed_layers)

    @property
    def sif_shares_the_cause(self) -> bool:
        return bool(effects_of(self.open_doubts, FailedTags))

    @property
    def only_modifiers_count(self) -> bool:
        """In high demand and continuous mode, each failure of the SIF is an event."""
        return self.assessed is not None and not self.assessed.sif.low_demand

    @cached_property
    def frequency(self) -> Fraction | None:
        """Of the harm. A spreadsheet turns a blank into 0, so 0 is unknown."""
        frequency = self.assessed.residual(self.result) if self.assessed else self.result.mitigated
        return frequency or None

    @property
    def share_of_tolerable(self) -> Fraction | None:
        tolerable = self.result.tolerable.value
        return self.frequency / tolerable if self.frequency and tolerable else None

    @property
    def fails_in_the_worst_case(self) -> bool:
        """For a row without a SIF. With one, its verdict has weighed the doubts already."""
        worst = row_against(self.result, self.open_doubts)
        is_short = isinstance(worst, LopaResult) and (worst.rrf is None or worst.rrf > 1)
        return is_short or bool(effects_of(self.open_doubts, Unknown))
