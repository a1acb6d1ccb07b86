"""Every name that points at something must find it.

A worksheet row may name a SIF or a hazard that is not written yet: that is a break in the trace, and a finding.
So is a record of a tag or SIF that the study does not know, since a record is never rewritten.
"""

from collections.abc import Collection, Iterable, Mapping
from itertools import chain

from sil_docs.model.allocation import ScenarioWithCause
from sil_docs.model.entry import Entry
from sil_docs.model.equipment import ChainLink
from sil_docs.model.fields import Item, library_spelling, lookup
from sil_docs.model.location import BadValue, Fault, Location, quoted, suggest
from sil_docs.model.lopa import LopaRow
from sil_docs.model.quantities import Probability
from sil_docs.model.records import names_in
from sil_docs.model.sif import SUBSYSTEMS, Group, Sif, TagNode, walk
from sil_docs.model.srs import SRS_FIELDS, Statement
from sil_docs.model.study import Study
from sil_docs.reading import limits
from sil_docs.reading.listed_tags import listed_tag_faults
from sil_docs.reading.typicals import for_sif
from sil_docs.risk.methods import ALLOCATION_METHODS, TAG_TABLES


def reference_faults(study: Study, partial: Collection[str]) -> list[Fault]:
    """`partial` names the kinds of file that could not be read whole: a name may be in the part that was lost."""
    references = _References(study, partial)
    references.design()
    references.screenings()
    if "criteria" not in partial:
        references.layers()
        references.hazop()
        references.allocations()
        for row in study.lopa.values():
            references.lopa(row)
    return references.faults


class _References:
    """Collects the faults. The allocation methods use it too, as their NameCheck."""

    def __init__(self, study: Study, partial: Collection[str]) -> None:
        self.study = study
        self.criteria = study.criteria
        self.partial = partial
        self.faults: list[Fault] = []

    def fault(self, where: Location, message: str, hint: str) -> None:
        self.faults.append(Fault(where, message, hint))

    def near(self, name: str, known: Iterable[str], otherwise: str) -> str:
        """The search for a near name is slow, and is given up where faults run into hundreds."""
        if len(self.faults) > limits.FAULTS_PER_FILE:
            return f"Check its spelling. {otherwise}".strip()
        hint = suggest(name, known, otherwise)
        return f"Check its spelling. {hint}" if hint.startswith("Or ") else hint

    def need(self, what: str, table: str, names: Iterable[str], where: Location) -> None:
        """Ids and tags, which match exactly."""
        if table in self.partial:
            return
        known = getattr(self.study, table)
        place = "a row in the sifs table, or a file in sifs/" if table == "sifs" else f"a row in the {table} table"
        for name in names:
            if name and name not in known:
                self.fault(where, f"there is no {what} {quoted(name)}", self.near(name, known, f"Or add {place}."))

    def among(self, what: str, library: Mapping[str, object], name: str, where: Location, hint: str = "") -> None:
        """Names from the criteria, which match in any case."""
        if not name or library_spelling(library, name) is not None:
            return
        if not hint and not library:
            hint = "Define it in criteria.yaml."
        self.fault(where, f"the criteria have no {what} {quoted(name)}", self.near(name, library, hint))

    def layer(self, name: str, library: Mapping[str, object], where: Location) -> None:
        """A row of the layers table, or a kind of layer from the criteria."""
        if "layers" in self.partial or name in self.study.layers or library_spelling(library, name) is not None:
            return
        known = chain(self.study.layers, library)
        hint = self.near(name, known, "Or write name: PFD, or add it to the layers table.")
        self.fault(where, f"there is no layer {quoted(name)}", hint)

    def design(self) -> None:
        for instrument in self.study.instruments.values():
            self.devices(instrument.device, instrument, "device")
        self.statements(self.study.srs.inherited)
        for key in self.study.srs.custom_fields:
            if key in SRS_FIELDS:
                where = self.study.srs.at("custom_fields", key)
                self.fault(where, f"{quoted(key)} is a standard SRS field", "Give the company's field another key.")
        for sif in self.study.sifs.values():
            self.sif(sif)

    def devices(self, links: Iterable[ChainLink], entry: Entry, field: str) -> None:
        for link in links:
            if link.device not in self.study.devices:
                self.need("device", "devices", [link.device], entry.at(field))

    def sif(self, sif: Sif) -> None:
        self.statements(sif.srs)
        for design in (sif, *sif.alternatives):
            for subsystem in SUBSYSTEMS:
                self.structure(design.node(subsystem), sif)
        if not {"instruments", "groups"}.intersection(self.partial):
            self.faults += listed_tag_faults(sif, self.study)
        for field in ("actions", "trip_points", "joined"):
            if not getattr(sif, field):
                continue
            tags = sif.tags if field == "trip_points" else (*sif.tags, *sif.also_acts)
            for tag in getattr(sif, field):
                if sif.tags and tag not in tags:
                    self.fault(sif.at(field, tag), f"{sif.id} has no tag {quoted(tag)}", suggest(tag, tags))
        names = [alternative.name for alternative in sif.alternatives]
        for index, alternative in enumerate(sif.alternatives):
            if alternative.name in names[:index]:
                self.fault(alternative.at("name"), f"duplicate alternative {quoted(alternative.name)}", "Rename it.")

    def structure(self, top: TagNode | Group | None, sif: Sif) -> None:
        for node in walk(top):
            if isinstance(node, TagNode):
                self.tag(node, sif)
                self.devices(node.uses, node, "uses")

    def tag(self, node: TagNode, sif: Sif) -> None:
        """Named groups are written out by now, so a name that is left must be a tag."""
        if node.is_open or node.tag in self.study.instruments or "instruments" in self.partial:
            return
        if "groups" not in self.partial:
            known = chain(self.study.instruments, self.study.groups)
            hint = self.near(node.tag, known, "Or add a row in the instruments table.")
            if Statement.is_open(node.tag):
                hint = "Write ? for a tag that is not known yet."
            is_filled_in = any(value in node.tag for value in sif.made_from.values.values())
            whose = for_sif(sif.id, sif.made_from.values) if is_filled_in else ""
            self.fault(node.at("tag"), f"there is no tag {quoted(node.tag)}{whose}", hint)

    def statements(self, statements: Mapping[str, Statement]) -> None:
        fields = self.study.srs.fields
        for key, statement in statements.items():
            if key not in fields:
                if "srs" not in self.partial:
                    hint = suggest(key, fields, "A company's own field is declared in srs.yaml, in `custom_fields`.")
                    self.fault(statement.at(), f"unknown key {quoted(key)}", hint)
            elif fields[key].derived:
                self.fault(statement.at(), f"{key} is derived from the study", "Remove it; the SRS shows it anyway.")
            elif statement.state == "filled":
                self.quantity(key, statement)

    def quantity(self, key: str, statement: Statement) -> None:
        """Some SRS fields must be a time or a rate."""
        kind = self.study.srs.fields[key].quantity
        if kind is None:
            return
        try:
            kind.parse(statement.text)
        except BadValue as error:
            self.fault(statement.at(), f"{key}: {error}", error.hint)

    def screenings(self) -> None:
        for table in TAG_TABLES:
            for row in self.study.method_tables[table].values():
                self.need("SIF", "sifs", names_in(row, "sif"), row.at("sif"))

    def layers(self) -> None:
        kinds: dict[str, object] = dict(self.criteria.layers)
        for method in ALLOCATION_METHODS.values():
            if issubclass(method.row_class, ScenarioWithCause):
                kinds.update(method.row_class.kinds_of_layer(self.criteria))
        for layer in self.study.layers.values():
            self.among("kind of layer", kinds, layer.kind, layer.at("kind"))

    def hazop(self) -> None:
        for node in self.study.nodes.values():
            for deviation in node.not_applicable:
                self.among("deviation", dict.fromkeys(self.criteria.deviations), deviation, node.at("not_applicable"))
        matrix = self.criteria.risk_matrix
        if matrix is None:
            return
        for row in self.study.hazop.values():
            for field in ("severity", "severity_before"):
                for severity in getattr(row, field).values():
                    if severity not in matrix.severities:
                        self.among("severity", matrix.severities, severity, row.at(field))
            for field in ("likelihood", "likelihood_before"):
                likelihood = getattr(row, field)
                if likelihood and likelihood not in matrix.likelihoods:
                    self.among("likelihood", matrix.likelihoods, likelihood, row.at(field))

    def lopa(self, row: LopaRow) -> None:
        criteria = self.criteria
        for field in ("modifiers", "enabling_conditions"):
            for item in getattr(row, field):
                if item.value is None:
                    self.among("modifier", criteria.modifiers, item.name, row.at(field), "Or write it as name: 0.5.")
        self.ipls(row.ipls, row.at("ipls"))
        for alternative in row.alternatives:
            self.ipls(alternative.ipls, row.at("alternatives"))
        if row.tolerable_frequency is None and criteria.tolerable_frequencies:
            self.among("category", criteria.tolerable_frequencies, row.category, row.at("category"))
            if scale := lookup(criteria.tolerable_frequencies, row.category):
                self.among("severity", scale, row.severity, row.at("severity"))

    def ipls(self, items: Iterable[Item[Probability]], where: Location) -> None:
        """A layer that is written with its PFD needs no entry anywhere."""
        for item in items:
            if item.value is None:
                self.layer(item.name, self.criteria.layers, where)

    def allocations(self) -> None:
        for method in ALLOCATION_METHODS.values():
            rows = list(method.rows_in(self.study).values())
            criteria = method.criteria_in(self.criteria)
            if criteria is not None:
                for row in rows:
                    method.check_names(row, criteria, self)
            elif rows:
                key = method.criteria_key
                self.fault(rows[0].at(), f"the criteria have no {key}", f"Describe `{key}` in criteria.yaml.")
