"""Every link of a study."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from sil_docs.linking.links import Cause, ChangeLinks, FactorLink, RowLinks, Safeguard, Tie
from sil_docs.linking.names import WORD, name_key
from sil_docs.linking.rows import RowBinder, RowSources, names_of_factors
from sil_docs.linking.terms import Terms, terms_of
from sil_docs.linking.vocabulary import Vocabulary
from sil_docs.linking.words import is_ditto
from sil_docs.model.allocation import TagRow
from sil_docs.model.hazop import HazopRow
from sil_docs.model.inputs import Ref
from sil_docs.model.kept import are_the_same
from sil_docs.model.lopa import Layer, Scenario
from sil_docs.model.study import Study


class Links:
    """What the names in a study refer to. Each part is bound when it is first asked for."""

    def __init__(self, study: Study, earlier: "Links | None" = None) -> None:
        """`earlier` only saves time, where both studies were read through one `ParsedFiles`. It is not kept alive.

        If the two have the same `Terms` and criteria, each text means what it meant. A row then keeps its very binding,
        unless it or one of its `RowSources` has changed or moved.
        """
        self.study = study
        self._rows: dict[Ref, RowLinks] = {}
        if earlier is not None:
            self._take_over_from(earlier)

    def _take_over_from(self, earlier: "Links") -> None:
        before = earlier._vocabulary
        if before.criteria is not self.study.criteria or before.terms != self._terms:
            return
        self._binder = earlier._binder
        if self._has_the_entries_of(earlier):
            self._rows = earlier._rows
        else:
            self._binder.keep_only(self._scenarios, self.study.hazop)

    def _has_the_entries_of(self, earlier: "Links") -> bool:
        """All that the rows and their ties read of a study, besides its terms and its criteria."""
        now = self.study
        before = earlier.study
        return (
            are_the_same(self._scenarios.values(), earlier._scenarios.values())
            and are_the_same(now.hazop.values(), before.hazop.values())
            and are_the_same(now.layers.values(), before.layers.values())
            and [sif.hazop for sif in now.sifs.values()] == [sif.hazop for sif in before.sifs.values()]
        )

    @cached_property
    def _terms(self) -> Terms:
        return terms_of(self.study)

    @cached_property
    def _binder(self) -> RowBinder:
        return RowBinder(Vocabulary(self._terms, self.study.criteria))

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return self._binder.vocabulary

    @cached_property
    def rows(self) -> Mapping[Ref, RowLinks]:
        return {ref: self._row(ref) for ref in self._scenarios}

    def _row(self, ref: Ref) -> RowLinks:
        if ref not in self._rows:
            links = self._binder.row(self._sources(ref))
            ties = {} if links.sif else self._without_retired(self._ties(ref, links.row, links.layers))
            self._rows[ref] = replace(links, ties=ties) if ties else links
        return self._rows[ref]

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
        return self._binder.cause_of_hazard(hazard)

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

    @cached_property
    def _rows_of_hazard_and_sif(self) -> Mapping[tuple[str, str], dict[Ref, Scenario]]:
        rows: dict[tuple[str, str], dict[Ref, Scenario]] = defaultdict(dict)
        for ref, row in self._scenarios.items():
            for hazard_id in row.hazop:
                rows[hazard_id, row.sif][ref] = row
        return rows

    def _sources(self, ref: Ref) -> RowSources:
        row = self._scenarios[ref]
        sister_rows = {}
        for hazard_id in row.hazop:
            sister_rows.update(self._rows_of_hazard_and_sif[hazard_id, row.sif])
        layers = {}
        for name in names_of_factors(row):
            for mention in self._vocabulary.layers.find(name):
                layers[mention.id] = self.study.layers[mention.id]
        return RowSources(ref, row, self.hazards(row.hazop), sister_rows, layers)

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
