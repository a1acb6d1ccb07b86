"""Binds one worksheet row. Nothing here sees the study, so a binding holds as long as its sources are the same."""

from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from sil_docs.linking.categories import bind_category
from sil_docs.linking.causes import bind_cause, bind_cause_of_hazard, cause_text
from sil_docs.linking.factors import bind_condition, bind_layer
from sil_docs.linking.links import Cause, FactorLink, NameLink, RowLinks
from sil_docs.linking.tags import instrument_words
from sil_docs.linking.vocabulary import Vocabulary
from sil_docs.linking.words import may_list_several_causes, tells_no_cause
from sil_docs.model.allocation import ScenarioWithCause
from sil_docs.model.hazop import HazopRow
from sil_docs.model.inputs import Input, Ref, in_criteria
from sil_docs.model.kept import Kept
from sil_docs.model.lopa import Layer, LopaRow, Scenario


class RowSources(NamedTuple):
    """All that the binding of one row can read, besides the vocabulary."""

    ref: Ref
    row: Scenario
    hazards: list[HazopRow]  # those that it names
    sister_rows: Mapping[Ref, Scenario]  # those with its SIF and one of its HAZOP rows, itself among them
    layers: Mapping[str, Layer]  # the rows of the layers table that its names lead to

    @property
    def entries(self) -> tuple[object, ...]:
        return (self.row, *self.hazards, *self.sister_rows.values(), *self.layers.values())


def names_of_factors(row: Scenario) -> list[str]:
    """Every name in the row that may mean a row of the layers table."""
    conditions = [name for name, _ in _conditions_of(row)]
    return [*_layers_of(row), *_alternative_layers_of(row), *conditions]


def _layers_of(row: Scenario) -> list[str]:
    if isinstance(row, LopaRow):
        return [item.name for item in row.ipls]
    if isinstance(row, ScenarioWithCause):
        return list(row.claimed_layers())
    return []


def _alternative_layers_of(row: Scenario) -> list[str]:
    if not isinstance(row, LopaRow):
        return []
    return [item.name for alternative in row.alternatives for item in alternative.ipls]


def _conditions_of(row: Scenario) -> list[tuple[str, str]]:
    """Each name, with its field."""
    return [(item.name, field) for field in ("enabling_conditions", "modifiers") for item in getattr(row, field, ())]


class RowBinder:
    """Binds the rows of every study that has this vocabulary, and keeps the latest binding of each row."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._rows: Kept[Ref, RowLinks] = Kept()
        self._own_causes: Kept[Ref, Cause] = Kept()
        self._causes_of_hazards: Kept[str, Cause] = Kept()

    def keep_only(self, rows: Container[Ref], hazards: Container[str]) -> None:
        self._rows.keep_only(rows)
        self._own_causes.keep_only(rows)
        self._causes_of_hazards.keep_only(hazards)

    def row(self, sources: RowSources) -> RowLinks:
        """Without its ties, which take the whole study to tell."""
        return self._rows.result(sources.ref, sources.entries, lambda: self._bind_row(sources))

    def cause_of_hazard(self, hazard: HazopRow) -> Cause:
        return self._causes_of_hazards.result(
            hazard.id, [hazard], lambda: bind_cause_of_hazard(hazard, self.vocabulary)
        )

    def _own_cause(self, ref: Ref, row: Scenario) -> Cause:
        """Without what its HAZOP rows add."""
        return self._own_causes.result(ref, [row], lambda: bind_cause(row, self.vocabulary))

    def _bind_row(self, sources: RowSources) -> RowLinks:
        row = sources.row
        criteria = self.vocabulary.criteria
        layers = self._layers(sources)
        conditions = self._conditions(sources)
        cause, consulted_rows = self._cause_with_hazards(sources)
        return RowLinks(
            ref=sources.ref,
            row=row,
            sif=row.sif if row.sif in self.vocabulary.sifs_in_force else None,
            ties={},
            category=bind_category(getattr(row, "category", ""), criteria),
            cause=cause,
            conditions=conditions,
            layers=layers,
            alternative_layers=self._bind_layers(_alternative_layers_of(row), "alternatives", criteria.layers, sources),
            inputs=_inputs([sources.ref, *consulted_rows], row.hazop, cause, conditions, layers),
        )

    def _cause_with_hazards(self, sources: RowSources) -> tuple[Cause, list[Ref]]:
        """The row's cause with the tags that its HAZOP rows call failed, and the rows that were read to decide this."""
        cause = self._with_systems_of_hazards(sources)
        failed = list(cause.failed)
        consulted_rows: list[Ref] = []
        for hazard, tag in self._further_failed_tags(sources):
            sister_rows = {ref: row for ref, row in sources.sister_rows.items() if hazard.id in row.hazop}
            consulted_rows += sister_rows
            if not self._belongs_to_a_sister_row(tag, hazard, sources, sister_rows):
                failed.append(tag)
        return replace(cause, failed=tuple(failed)), consulted_rows

    def _with_systems_of_hazards(self, sources: RowSources) -> Cause:
        """The row's own cause, with each system or SIF that one of its HAZOP rows calls failed."""
        cause = self._own_cause(sources.ref, sources.row)
        for hazard in sources.hazards:
            if may_list_several_causes(hazard.cause) and not tells_no_cause(cause_text(sources.row)):
                continue  # the row has said which of those causes it is about
            of_hazard = self.cause_of_hazard(hazard)
            cause = replace(cause, failed_sifs=cause.failed_sifs + of_hazard.failed_sifs)
            if not cause.failed:  # where tags fail, they say which part of the system is meant
                cause = replace(cause, failed_systems=cause.failed_systems | of_hazard.failed_systems)
        return cause

    def _further_failed_tags(self, sources: RowSources) -> Iterator[tuple[HazopRow, NameLink]]:
        """Each tag that one of the row's HAZOP rows calls failed, and that the row's own cause does not."""
        for hazard in sources.hazards:
            for tag in self.cause_of_hazard(hazard).failed:
                if not self._fails_in_own_cause(tag, sources.ref, sources.row):
                    yield hazard, tag

    def _belongs_to_a_sister_row(
        self, tag: NameLink, hazard: HazopRow, sources: RowSources, sister_rows: Mapping[Ref, Scenario]
    ) -> bool:
        """Sister rows have the same HAZOP row and the same SIF.

        A HAZOP row may hold several causes: "PT-1 fails, or XV-2 sticks". If a sister row has PT-1 in its own cause,
        and this row tells another cause, then PT-1 does not fail in this row.
        """
        if not may_list_several_causes(hazard.cause):
            return False  # its one cause is the cause of all its rows
        has_no_failed_tag = not self._own_cause(sources.ref, sources.row).failed
        if has_no_failed_tag and tells_no_cause(cause_text(sources.row)):
            return False  # the row relies on the HAZOP row to tell its cause
        return any(self._fails_in_own_cause(tag, ref, sister) for ref, sister in sister_rows.items())

    def _fails_in_own_cause(self, tag: NameLink, ref: Ref, row: Scenario) -> bool:
        return any(failed.key == tag.key for failed in self._own_cause(ref, row).failed)

    def _layers(self, sources: RowSources) -> dict[str, FactorLink]:
        row = sources.row
        criteria = self.vocabulary.criteria
        if isinstance(row, LopaRow):
            return self._bind_layers(_layers_of(row), "ipls", criteria.layers, sources)
        if isinstance(row, ScenarioWithCause):
            return self._bind_layers(_layers_of(row), "layers", row.kinds_of_layer(criteria), sources)
        return {}

    def _bind_layers(
        self, names: Iterable[str], field: str, library: Mapping[str, object], sources: RowSources
    ) -> dict[str, FactorLink]:
        row = sources.row
        return {name: bind_layer(name, row.at(field), library, row, sources.layers, self.vocabulary) for name in names}

    def _conditions(self, sources: RowSources) -> dict[str, FactorLink]:
        row = sources.row
        conditions = {}
        for name, field in _conditions_of(row):
            conditions[name] = bind_condition(name, row.at(field), row, sources.layers, self.vocabulary)
        return conditions


def _inputs(
    rows: Iterable[Ref],
    hazard_ids: Iterable[str],
    cause: Cause,
    conditions: Mapping[str, FactorLink],
    layers: Mapping[str, FactorLink],
) -> frozenset[Input]:
    """All that the links of a row depend on. `rows` are the row itself, and those that were read for its cause.

    An input of the kind "names" changes when the study gains or loses that name, in whichever table.
    """
    inputs = {Input(*ref) for ref in rows}
    for hazard_id in hazard_ids:
        inputs.add(Input("hazop", hazard_id))
    for layer in layers.values():
        if layer.library_entry:
            inputs.add(in_criteria("layers", layer.library_entry))

    tags = [*cause.failed, *cause.taken_to_work]
    factors = {**conditions, **layers}
    for name, factor in factors.items():
        tags += factor.tags
        for table_row in factor.table_rows:
            inputs.add(Input("layers", table_row.id))
        if factor.is_outside_sif:  # only the ids of the study's SIFs make it look like a SIF
            inputs.add(Input("names", name))
    for tag in tags:
        if _is_known_from_elsewhere(tag):
            inputs.add(Input("names", tag.id))
    return frozenset(inputs)


def _is_known_from_elsewhere(tag: NameLink) -> bool:
    """Whether a row's text names this tag only because the study has it, or its like, in another place.

    "PT-1 fails" names a tag in any study. "P-7 stops" names one only if the study lists P-7.
    """
    if tag.is_listed_alone:
        return False  # an item of Tags or Cause tags, or a layer's own name, is a tag whatever the study lists
    is_plainly_a_tag = tag.match.is_as_spelt and bool(instrument_words(tag.id))
    return not is_plainly_a_tag
