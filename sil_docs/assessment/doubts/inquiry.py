"""The inquiry: the search of a study for every doubt about a row or a SIF.

The inquiry also notes each part of the study that it reads, in a set called `read`. A change to such a part could raise
or settle a doubt, so it makes the approval of the SIF stale. A function that takes `read` adds to it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property

from sil_docs.assessment.assumptions.coverage import Coverage
from sil_docs.assessment.caveats import Doubt, DoubtCode, FailedTags, RowResult
from sil_docs.assessment.diversity import doubted_independence
from sil_docs.assessment.doubts import (
    equipment,
    independence,
    other_sifs,
    out_of_service,
    outputs,
    thresholds,
    tied_rows,
)
from sil_docs.assessment.doubts.categories import alike_categories
from sil_docs.assessment.doubts.claims import condition_claims, layer_claims
from sil_docs.assessment.doubts.deviation_alarms import readings_not_comparable
from sil_docs.assessment.doubts.other_sifs import Achievement
from sil_docs.assessment.doubts.recommended import RecommendationRegister, only_recommended
from sil_docs.assessment.doubts.screening import highest_possible_sil, screened_higher
from sil_docs.assessment.doubts.unread_cells import unread_cells
from sil_docs.assessment.doubts.unread_files import unread_files
from sil_docs.assessment.resolve import Resolved, resolve
from sil_docs.assessment.tag_history import TagHistories
from sil_docs.assessment.trace import sifs_by_tag
from sil_docs.assessment.verification import design_inputs, verify
from sil_docs.assessment.worst_case import row_against, target_against
from sil_docs.linking.binding import Links
from sil_docs.linking.links import Tie
from sil_docs.model.allocation import TagRow
from sil_docs.model.criteria import Thresholds
from sil_docs.model.display import listed
from sil_docs.model.fields import MethodName
from sil_docs.model.inputs import Input, Ref, in_criteria, in_settings
from sil_docs.model.records import Waiver
from sil_docs.model.sif import Sif
from sil_docs.model.sil import Sil
from sil_docs.model.study import Study
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.lopa import LopaResult
from sil_docs.risk.target import Target, set_target

# Every SIF rests on all the thresholds but `test_grace`, which only says when a test is overdue.
_THRESHOLD_KEYS = set(Thresholds.keys()) - {"test_grace"}
_THRESHOLD_INPUTS = frozenset(in_criteria("thresholds", key) for key in _THRESHOLD_KEYS)

# What a SIF achieves, or None where that is unknown, and what was read to work it out.
_VerifiedAlone = tuple[Achievement | None, frozenset[Input]]


@dataclass(frozen=True)
class Doubts:
    """What the inquiry into one SIF gives."""

    all: tuple[Doubt, ...]  # waived or not
    inputs: frozenset[Input]  # what was read


@dataclass(frozen=True)
class Inquiry:
    """A study with its results as written, ready to be asked `about_sif` and `about_row`."""

    study: Study
    links: Links
    results: Mapping[Ref, RowResult]  # of the worksheet rows
    targets: Mapping[str, Target]  # of all SIFs, as the study is written
    as_of: date
    forced_method: MethodName | None
    histories: TagHistories
    coverage: Coverage
    # By the id of a SIF, so that one which many rows credit is calculated once.
    _verified: dict[str, _VerifiedAlone] = field(default_factory=dict, init=False, repr=False, compare=False)

    def waiver_of(self, doubt: Doubt) -> Waiver | None:
        """The waiver that settles this doubt, if there is one and it has not expired."""
        waiver = self.study.waivers.get(doubt.waiver_key)
        if waiver and waiver.applies_on(self.as_of):
            return waiver
        return None

    def still_open(self, doubts: Iterable[Doubt]) -> list[Doubt]:
        return [doubt for doubt in doubts if not self.waiver_of(doubt)]

    def about_sif(self, sif: Sif, target: Target, resolved: Resolved) -> Doubts:
        """Every doubt about a SIF: about its design, about its rows, and about what its target may leave out."""
        read = set(_THRESHOLD_INPUTS)
        doubts: list[Doubt] = []
        doubts += unread_files(self.study, read)
        doubts += _about_failure_data(sif, resolved, read)
        doubts += self._hazards_without_rows(sif, read)
        doubts += self._about_structure(sif, resolved)
        doubts += outputs.removed_outputs(sif, self.study, self.as_of)
        doubts += self._screened_valves(sif, target, read)
        own_rows: list[RowResult] = [*target.rows, *target.allocations]
        for result in own_rows:
            # A valve screening row has no cause and no layers, so it has no links to question.
            if result.ref in self.links.rows:
                doubts += self.about_row(result.ref, sif, read)
        for ref, tie in self.tied_rows.get(sif.id, ()):
            doubts += self._about_tied_row(ref, tie, sif, read)

        # The last two questions are put to the worst case of the doubts so far. A row that may belong to the SIF can
        # share a category with its own rows, and a lost credit raises the demand rate.
        worst = target_against(sif, target, self.still_open(doubts))
        if target.rule == "cumulative":
            doubts += alike_categories(worst.rows)
            read.update(_category_inputs(worst.rows))
        doubts += equipment.demand_rate(sif, worst, self.study.criteria)

        if worst.rows:
            read.add(in_settings("lopa_rule"))
        read.update(_waiver_inputs(doubts))
        return Doubts(_once_each(doubts), frozenset(read))

    def _about_structure(self, sif: Sif, resolved: Resolved) -> Iterator[Doubt]:
        """These questions are also put to a SIF that a row credits as a layer."""
        yield from equipment.tags_counted_twice(sif, resolved)
        yield from equipment.causes_without_a_rate(sif, resolved)
        yield from readings_not_comparable(sif, resolved)
        yield from out_of_service.removed_tags(sif, self.study, self.as_of)
        yield from out_of_service.other_devices(sif, self.histories, self.as_of)
        yield from doubted_independence(sif, resolved)
        yield from outputs.also_credited(sif, resolved, self.study)

    def about_row(self, ref: Ref, sif: Sif | None, read: set[Input]) -> list[Doubt]:
        """Every doubt about a row, taken as a row that sizes `sif`. With None, it is taken to size no SIF."""
        links = self.links.rows[ref]
        result = self.results[ref]
        criteria = self.study.criteria
        modifier_claims = condition_claims(result)
        all_claims = layer_claims(result, links) + modifier_claims
        # The layers, and each modifier that is worded like one.
        layer_like_claims = [claim for claim in all_claims if claim.link.is_layer]

        def achievement_of(sif_id: str) -> Achievement | None:
            return self._achievement_of(sif_id, read)

        doubts: list[Doubt] = []
        doubts += independence.shared_equipment(layer_like_claims, links, sif)
        doubts += independence.named_twice(all_claims, links)
        doubts += independence.not_in_place(all_claims, links)
        doubts += out_of_service.removed_layers(layer_like_claims, links, self.study, self.as_of, read)
        doubts += out_of_service.retired_sifs(all_claims, links, self.study)
        doubts += only_recommended(layer_like_claims, links, self.links.hazards(links.row.hazop))
        doubts += self.register.doubts(layer_like_claims, links, read)
        doubts += independence.one_operator(layer_like_claims, links)
        doubts += thresholds.credit_too_high(layer_like_claims, links, criteria.thresholds)
        doubts += thresholds.too_little_time(layer_like_claims, links, criteria.thresholds)
        doubts += thresholds.too_many_bpcs_layers(layer_like_claims, links, criteria.thresholds)
        doubts += other_sifs.overrated(all_claims, result, links, sif, achievement_of)
        if sif:
            doubts += independence.own_sif(all_claims, links, sif)
            doubts += independence.shared_cause(links, sif)
            doubts += outputs.layers_worked_by_the_sif(layer_like_claims, links, sif)
            doubts += independence.layers_among_modifiers(modifier_claims, links, sif)
        if isinstance(result, LopaResult):
            doubts += thresholds.bpcs_cause_too_rare(result, criteria.thresholds)
            doubts += thresholds.tolerable_frequency(result, criteria)
        else:
            doubts += thresholds.bpcs_class_too_rare(result, links, criteria)
            doubts += independence.credited_in_place_of_a_weaker_layer(result, links, criteria.thresholds)

        read.update(links.inputs)
        read.update(result.inputs)
        credited = [claim.link for claim in all_claims]
        for link in [*credited, *links.layers.values()]:
            read.update(Input("sifs", other.id) for other in link.sifs)
        read.update(_waiver_inputs(doubts))
        return doubts

    @cached_property
    def register(self) -> RecommendationRegister:
        return RecommendationRegister(self.study.hazop.values())

    def _hazards_without_rows(self, sif: Sif, read: set[Input]) -> Iterator[Doubt]:
        """A HAZOP scenario of the SIF whose cause is the failure of one of the SIF's own tags.

        Where a worksheet row of the SIF covers the scenario, `independence.shared_cause` raises the doubt instead.
        """
        for hazard_id in sif.hazop:
            read.add(Input("hazop", hazard_id))
            hazard = self.study.hazop.get(hazard_id)
            if hazard is None or hazard_id in self.links.analysed_hazards.get(sif.id, ()):
                continue
            shared = self.links.cause_of_hazard(hazard).failed_tags_of(sif)
            if shared:
                text = f"it relies on {listed(shared)}, which is the cause of HAZOP {hazard_id}"
                effect = FailedTags(row=Ref("hazop", hazard_id), tags=frozenset(shared))
                yield Doubt(DoubtCode.SIF_SHARES_CAUSE, sif.id, hazard.at("cause"), text, (effect,))

    def _screened_valves(self, sif: Sif, target: Target, read: set[Input]) -> Iterator[Doubt]:
        """A valve of the SIF to which screening gives a higher SIL than the SIF's target."""
        for tag in sif.tags:
            for screened in self.screenings.get(tag, ()):
                read.update(screened.inputs)
                if screened.row.sif == sif.id:
                    continue  # that row is part of the target already
                sil = highest_possible_sil(screened, self.study.criteria)
                if sil > target.at_least:
                    yield from screened_higher(screened, sil, self.targets_of_sifs_using(tag), read)

    def targets_of_sifs_using(self, tag: str) -> dict[str, Target]:
        return {sif_id: self.targets[sif_id] for sif_id in self._sifs_by_tag.get(tag, ())}

    @cached_property
    def _sifs_by_tag(self) -> Mapping[str, list[str]]:
        return sifs_by_tag(self.study.sifs.values())

    def may_need_a_sif(self, ref: Ref, read: set[Input]) -> bool:
        """For a row without a SIF, with its open doubts decided against it. A need that is unknown is a need."""
        result = self.results[ref]
        if ref in self.links.rows:  # a valve screening row has no links to question
            result = row_against(result, self.still_open(self.about_row(ref, None, read)))
        return result.sil is None or result.sil > Sil.NONE

    def _about_tied_row(self, ref: Ref, tie: Tie, sif: Sif, read: set[Input]) -> Iterator[Doubt]:
        """The doubt that a row which names no SIF of the study belongs to this one. `tie` says why it may.

        If the row's SIF column nearly names this SIF, the doubt is always raised. With any other tie, it is raised
        only if the row needs a SIF once its own open doubts are decided against it.
        """
        result = self.results[ref]
        if self.may_need_a_sif(ref, read) or tie is Tie.NAME:
            # As a row of this SIF it can have further doubts, such as a layer that shares a tag with the SIF.
            doubts_if_it_sizes_this_sif = self.still_open(self.about_row(ref, sif, read))
            yield tied_rows.may_belong(result, self.links.rows[ref], tie, sif, doubts_if_it_sizes_this_sif)

    def _achievement_of(self, sif_id: str, read: set[Input]) -> Achievement | None:
        """What a SIF that a row credits as a layer achieves. None where that is unknown."""
        if sif_id not in self._verified:
            self._verified[sif_id] = self._verify_alone(self.study.every_sif[sif_id])
        achievement, inputs = self._verified[sif_id]
        read.update(inputs)
        return achievement

    def _verify_alone(self, sif: Sif) -> _VerifiedAlone:
        """Verifies a SIF without its rows, so that two SIFs which credit each other cause no endless loop."""
        resolved = resolve(sif, self.study)
        no_target = set_target(sif, rows=(), allocations=(), rule="cumulative")
        verification = verify(sif, self.study, no_target, resolved, self.forced_method)
        read_for_cells: set[Input] = set()
        about_design = [*_about_failure_data(sif, resolved, read_for_cells), *self._about_structure(sif, resolved)]
        doubts = [doubt for doubt in about_design if doubt.effects]
        inputs = design_inputs(sif, resolved) | read_for_cells | _waiver_inputs(doubts)
        design_is_unknown = any(reason.about != "target" for reason in verification.unknowns)
        if design_is_unknown or self.still_open(doubts):
            return None, inputs
        if verification.pfd_avg is None or verification.achieved_sil is None:
            return None, inputs
        return Achievement(verification.pfd_avg, verification.achieved_sil), inputs

    @cached_property
    def screenings(self) -> Mapping[str, list[Allocation]]:
        """By the tag of an instrument, the rows that screen its valve."""
        screenings = defaultdict(list)
        for result in self.results.values():
            if isinstance(result, Allocation) and isinstance(result.row, TagRow):
                for tag in self.links.instruments_of_valve(result.row):
                    screenings[tag].append(result)
        return screenings

    @cached_property
    def tied_rows(self) -> Mapping[str, list[tuple[Ref, Tie]]]:
        """By the id of a SIF, the rows that name no SIF of the study and may belong to it."""
        rows = defaultdict(list)
        for ref, links in self.links.rows.items():
            for sif_id, tie in links.ties.items():
                rows[sif_id].append((ref, tie))
        return rows


def _about_failure_data(sif: Sif, resolved: Resolved, read: set[Input]) -> Iterator[Doubt]:
    """These questions are also put to a SIF that a row credits as a layer."""
    yield from equipment.failure_data(resolved)
    yield from unread_cells(sif, resolved, read)


def _waiver_inputs(doubts: Iterable[Doubt]) -> set[Input]:
    """The waivers that would settle these doubts. One that is not written counts too, because it may be added."""
    return {Input("waivers", doubt.waiver_key) for doubt in doubts}


def _category_inputs(rows: Sequence[LopaResult]) -> set[Input]:
    """The entries of the criteria that tell the categories of these rows apart. One category alone needs none."""
    categories = [result.category for result in rows]
    keys = {category.key for category in categories}
    if len(keys) <= 1:
        return set()
    return {in_criteria("tolerable_frequencies", category.defined) for category in categories if category.defined}


def _once_each(doubts: Iterable[Doubt]) -> tuple[Doubt, ...]:
    """Merges doubts that read the same, and keeps the effects of them all.

    A device in three tags is one doubt. A layer in three rows is one doubt too, with an effect on each row.
    """
    merged: dict[tuple[object, ...], Doubt] = {}
    for doubt in doubts:
        key = (doubt.code, doubt.subject, doubt.at, doubt.text)
        if key not in merged:
            merged[key] = doubt
            continue
        earlier = merged[key].effects
        further = tuple(effect for effect in doubt.effects if effect not in earlier)
        merged[key] = replace(doubt, effects=earlier + further)
    return tuple(merged.values())
