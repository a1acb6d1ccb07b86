"""Every link of a study."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from sil_docs.linking.categories import bind_category
from sil_docs.linking.causes import bind_cause, bind_cause_of_hazard, cause_text
from sil_docs.linking.factors import bind_condition, bind_layer
from sil_docs.linking.links import Cause, ChangeLinks, FactorLink, NameLink, RowLinks, Safeguard, Tie
from sil_docs.linking.names import WORD, name_key
from sil_docs.linking.tags import instrument_words
from sil_docs.linking.vocabulary import Vocabulary
from sil_docs.linking.words import is_ditto, may_list_several_causes, tells_no_cause
from sil_docs.model.allocation import ScenarioWithCause, TagRow
from sil_docs.model.hazop import HazopRow
from sil_docs.model.inputs import Input, Ref, in_criteria
from sil_docs.model.lopa import Layer, LopaRow, Scenario
from sil_docs.model.study import Study


class Links:
    """What the names in a study refer to. Each part is bound when it is first asked for."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self._vocabulary = Vocabulary(study)
        self._causes_of_hazards: dict[str, Cause] = {}

    @cached_property
    def rows(self) -> Mapping[Ref, RowLinks]:
        return {ref: self._bind_row(ref, row) for ref, row in self._scenarios.items()}

    @cached_property
    def analysed_hazards(self) -> Mapping[str | None, list[str]]:
        """By the id of a SIF, the HAZOP rows that its worksheet rows name."""
        hazards: dict[str | None, list[str]] = defaultdict(list)
        for links in self.rows.values():
            hazards[links.sif] += links.row.hazop
        return hazards

    @cached_property
    def changes(self) -> Mapping[str, ChangeLinks]:
        """The SIFs and the tags of each MOC record."""
        changes = {}
        for id, record in self.study.changes.items():
            sifs = self._sifs_in_scope(record.scope)
            tags = self._instruments_in(*record.scope, record.title, record.reason, record.impact_analysis)
            changes[id] = ChangeLinks(sifs, tags, self.sifs_meant_by(record.scope))
        return changes

    def sifs_meant_by(self, names: Iterable[str]) -> tuple[str, ...]:
        """The SIFs that these names may mean, in any spelling or by one of their tags."""
        ids = [id for name in names for id in self._vocabulary.sifs_meant_by(name)]
        return tuple(dict.fromkeys(ids))

    def instruments_of_hazard(self, hazard: HazopRow) -> tuple[str, ...]:
        return self._instruments_in(hazard.cause, hazard.consequence, *hazard.safeguards, *hazard.recommendation)

    def instruments_of_layer(self, layer: Layer) -> tuple[str, ...]:
        return self._instruments_in(*layer.tags)

    def instruments_of_valve(self, valve: TagRow) -> tuple[str, ...]:
        return self._instruments_in(valve.tag)

    def hazards(self, ids: Iterable[str]) -> list[HazopRow]:
        """The HAZOP rows with these ids, once each. An id that the study lacks is a broken link, and is left out."""
        return [self.study.hazop[id] for id in dict.fromkeys(ids) if id in self.study.hazop]

    def cause_of_hazard(self, hazard: HazopRow) -> Cause:
        if hazard.id not in self._causes_of_hazards:
            self._causes_of_hazards[hazard.id] = bind_cause_of_hazard(hazard, self._vocabulary)
        return self._causes_of_hazards[hazard.id]

    def sifs_among_safeguards(self, hazard: HazopRow) -> list[str]:
        return [mention.id for text in hazard.safeguards for mention in self._vocabulary.sifs_in(text)]

    def safeguards(self, hazard: HazopRow) -> list[Safeguard]:
        return [self._bind_safeguard(text) for text in dict.fromkeys(hazard.safeguards)]

    def _bind_safeguard(self, text: str) -> Safeguard:
        """A safeguard goes by its whole text, by each of its words, and by each id that it names."""
        vocabulary = self._vocabulary
        mentions = [*vocabulary.sifs_in(text), *vocabulary.layers.find(text), *vocabulary.instruments.find(text)]
        ids = [mention.id for mention in mentions]
        names = [text, *WORD.findall(text), *ids]
        return Safeguard(text, frozenset(name_key(name) for name in names))

    def _sifs_in_scope(self, scope: Iterable[str]) -> tuple[str, ...]:
        """A record covers a SIF only by its id as spelt: a doubtful name must not let a change pass."""
        ids = []
        for item in scope:
            for mention in self._vocabulary.sifs.find(item):
                if mention.match.is_as_spelt:
                    ids.append(mention.id)
        return tuple(dict.fromkeys(ids))

    def _instruments_in(self, *texts: str) -> tuple[str, ...]:
        tags = []
        for text in texts:
            for mention in self._vocabulary.instruments.find(text):
                tags.append(mention.id)
        return tuple(dict.fromkeys(tags))

    @cached_property
    def _scenarios(self) -> Mapping[Ref, Scenario]:
        return self.study.scenarios_by_ref()

    @cached_property
    def _own_causes(self) -> Mapping[Ref, Cause]:
        """The cause of each row, without what its HAZOP rows add."""
        return {ref: bind_cause(row, self._vocabulary) for ref, row in self._scenarios.items()}

    @cached_property
    def rows_of_hazard(self) -> Mapping[str, list[Ref]]:
        rows = defaultdict(list)
        for ref, row in self._scenarios.items():
            for hazard in dict.fromkeys(row.hazop):
                rows[hazard].append(ref)
        return rows

    @cached_property
    def _sifs_of_hazard(self) -> Mapping[str, list[str]]:
        """The SIFs that protect against each HAZOP row, as a worksheet row or the SIF itself says."""
        sifs = defaultdict(list)
        for row in self._scenarios.values():
            if row.sif in self.study.sifs:
                for hazard in row.hazop:
                    sifs[hazard].append(row.sif)
        for sif in self.study.sifs.values():
            for hazard in sif.hazop:
                sifs[hazard].append(sif.id)
        return sifs

    @cached_property
    def _sifs_of_worksheet(self) -> Mapping[str, list[str]]:
        """The SIFs of the study that the SIF column of each worksheet names."""
        sif_cells = defaultdict(set)
        for ref, row in self._scenarios.items():
            sif_cells[ref.kind].add(row.sif)
        sifs = {}
        for worksheet, cells in sif_cells.items():
            sifs[worksheet] = [sif for sif in self.study.sifs if sif in cells]
        return sifs

    def _bind_row(self, ref: Ref, row: Scenario) -> RowLinks:
        layers = self._layers(row)
        conditions = self._conditions(row)
        cause, consulted_rows = self._cause_with_hazards(ref, row)
        sif = row.sif if row.sif in self.study.sifs else None
        return RowLinks(
            ref=ref,
            row=row,
            sif=sif,
            ties={} if sif else self._without_retired(self._ties(ref, row, layers)),
            category=bind_category(getattr(row, "category", ""), self.study.criteria),
            cause=cause,
            conditions=conditions,
            layers=layers,
            alternative_layers=self._alternative_layers(row),
            inputs=_inputs([ref, *consulted_rows], row.hazop, cause, conditions, layers),
        )

    def _cause_with_hazards(self, ref: Ref, row: Scenario) -> tuple[Cause, list[Ref]]:
        """The row's cause with the tags that its HAZOP rows call failed, and the rows that were read to decide this."""
        cause = self._with_systems_of_hazards(self._own_causes[ref], row)
        failed = list(cause.failed)
        consulted_rows = []
        for hazard, tag in self._further_failed_tags(ref, row):
            sister_rows = self._rows_of_hazard_and_sif(hazard.id, row.sif)
            consulted_rows += sister_rows
            if not self._belongs_to_a_sister_row(tag, hazard, ref, sister_rows):
                failed.append(tag)
        return replace(cause, failed=tuple(failed)), consulted_rows

    def _with_systems_of_hazards(self, cause: Cause, row: Scenario) -> Cause:
        """The cause with each system or SIF that one of the row's HAZOP rows calls failed."""
        for hazard in self.hazards(row.hazop):
            if may_list_several_causes(hazard.cause) and not tells_no_cause(cause_text(row)):
                continue  # the row has said which of those causes it is about
            of_hazard = self.cause_of_hazard(hazard)
            cause = replace(cause, failed_sifs=cause.failed_sifs + of_hazard.failed_sifs)
            if not cause.failed:  # where tags fail, they say which part of the system is meant
                cause = replace(cause, failed_systems=cause.failed_systems | of_hazard.failed_systems)
        return cause

    def _further_failed_tags(self, ref: Ref, row: Scenario) -> Iterator[tuple[HazopRow, NameLink]]:
        """Each tag that one of the row's HAZOP rows calls failed, and that the row's own cause does not."""
        for hazard in self.hazards(row.hazop):
            for tag in self.cause_of_hazard(hazard).failed:
                if not self._fails_in_own_cause(tag, ref):
                    yield hazard, tag

    def _belongs_to_a_sister_row(self, tag: NameLink, hazard: HazopRow, ref: Ref, sister_rows: list[Ref]) -> bool:
        """Sister rows have the same HAZOP row and the same SIF.

        A HAZOP row may hold several causes: "PT-1 fails, or XV-2 sticks". If a sister row has PT-1 in its own cause,
        and this row tells another cause, then PT-1 does not fail in this row.
        """
        if not may_list_several_causes(hazard.cause):
            return False  # its one cause is the cause of all its rows
        has_no_failed_tag = not self._own_causes[ref].failed
        if has_no_failed_tag and tells_no_cause(cause_text(self._scenarios[ref])):
            return False  # the row relies on the HAZOP row to tell its cause
        return any(self._fails_in_own_cause(tag, sister) for sister in sister_rows)

    def _rows_of_hazard_and_sif(self, hazard_id: str, sif: str) -> list[Ref]:
        return [ref for ref in self.rows_of_hazard[hazard_id] if self._scenarios[ref].sif == sif]

    def _fails_in_own_cause(self, tag: NameLink, ref: Ref) -> bool:
        return any(failed.key == tag.key for failed in self._own_causes[ref].failed)

    def _layers(self, row: Scenario) -> dict[str, FactorLink]:
        criteria = self.study.criteria
        if isinstance(row, LopaRow):
            names = [item.name for item in row.ipls]
            return self._bind_layers(names, row, "ipls", criteria.layers)
        if isinstance(row, ScenarioWithCause):
            return self._bind_layers(row.claimed_layers(), row, "layers", row.kinds_of_layer(criteria))
        return {}

    def _alternative_layers(self, row: Scenario) -> dict[str, FactorLink]:
        if not isinstance(row, LopaRow):
            return {}
        names = []
        for alternative in row.alternatives:
            names += [item.name for item in alternative.ipls]
        return self._bind_layers(names, row, "alternatives", self.study.criteria.layers)

    def _bind_layers(
        self, names: Iterable[str], row: Scenario, field: str, library: Mapping[str, object]
    ) -> dict[str, FactorLink]:
        return {name: bind_layer(name, row.at(field), library, row, self._vocabulary) for name in names}

    def _conditions(self, row: Scenario) -> dict[str, FactorLink]:
        conditions = {}
        for field in ("enabling_conditions", "modifiers"):
            for item in getattr(row, field, ()):
                conditions[item.name] = bind_condition(item.name, row.at(field), row, self._vocabulary)
        return conditions

    def _ties(self, ref: Ref, row: Scenario, layers: Mapping[str, FactorLink]) -> dict[str, Tie]:
        """For a row that names no SIF of the study: the SIFs that it may belong to, and why."""
        by_name = [sif for sif in self._vocabulary.sifs_meant_by(row.sif) if sif in self.study.sifs]
        if by_name:
            return dict.fromkeys(by_name, Tie.NAME)

        ties = {}
        for hazard_id in row.hazop:
            for sif in self._sifs_that_guard_against(hazard_id):
                ties[sif] = Tie.HAZARD
        for layer in layers.values():
            for credited in layer.sifs:
                ties[credited.id] = Tie.CREDIT
        if self._without_retired(ties):
            return ties

        # The order of rows means nothing, so a ditto mark may mean any SIF of the worksheet.
        sifs_of_worksheet = self._sifs_of_worksheet[ref.kind]
        is_blank = not row.sif and not row.hazop
        if is_ditto(row.sif) or (is_blank and len(sifs_of_worksheet) == 1):
            return dict.fromkeys(sifs_of_worksheet, Tie.WORKSHEET)
        return {}

    def _without_retired(self, ties: Mapping[str, Tie]) -> dict[str, Tie]:
        return {sif: tie for sif, tie in ties.items() if sif in self.study.sifs}

    def _sifs_that_guard_against(self, hazard_id: str) -> list[str]:
        """The SIFs that refer to a HAZOP row, and the SIFs among its safeguards."""
        sifs = list(self._sifs_of_hazard.get(hazard_id, ()))
        if hazard := self.study.hazop.get(hazard_id):
            sifs += self.sifs_among_safeguards(hazard)
        return sifs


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
