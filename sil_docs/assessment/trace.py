"""The links between hazards, worksheet rows, SIFs, tags and records, in both directions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from sil_docs.linking.binding import Links
from sil_docs.model.inputs import Ref
from sil_docs.model.records import names_in
from sil_docs.model.sif import Sif
from sil_docs.model.study import RECORDS
from sil_docs.risk.methods import SCENARIO_TABLES, TAG_TABLES

EVERY_SIF = ""  # an assessment or a document that names no SIF is filed under this id
_MAY_BE_ABOUT_EVERY_SIF = ("assessments", "documents")


def sifs_by_tag(sifs: Iterable[Sif]) -> dict[str, list[str]]:
    """By tag, the ids of those of these SIFs that have it in their structure."""
    by_tag = defaultdict(list)
    for sif in sifs:
        for tag in sif.tags:
            by_tag[tag].append(sif.id)
    return dict(by_tag)


class Trace:
    """Says what is linked to what. Each thing is a `Ref`: the name of its table, and its id there.

    A link may lead to something that does not exist, such as a HAZOP row that was deleted. Ask `exists` to find out.
    """

    def __init__(self, links: Links) -> None:
        self.study = links.study
        self._links: dict[Ref, dict[Ref, None]] = defaultdict(dict)  # the inner dict is a set that keeps its order
        self._join_worksheets(links)
        self._join_equipment(links)
        self._join_records()
        self._join_changes(links)

    def _join_worksheets(self, links: Links) -> None:
        for ref, row_links in links.rows.items():
            self._join(ref, "hazop", row_links.row.hazop)
            self._join(ref, "sifs", names_in(row_links.row, "sif"))
            self._join_known_tags(ref, [tag.id for tag in row_links.cause.failed])
            for credited in row_links.layers.values():
                self._join(ref, "layers", [layer.id for layer in credited.table_rows])

    def _join_equipment(self, links: Links) -> None:
        for sif in self.study.sifs.values():
            self._join(Ref("sifs", sif.id), "hazop", sif.hazop)
            self._join(Ref("sifs", sif.id), "instruments", (*sif.tags, *sif.also_acts))
        for sif in self.study.retired.values():  # it keeps its hazards, and no longer uses its tags
            self._join(Ref("sifs", sif.id), "hazop", sif.hazop)
        for hazard in self.study.hazop.values():
            self._join(Ref("hazop", hazard.id), "instruments", links.instruments_of_hazard(hazard))
        for layer in self.study.layers.values():
            self._join(Ref("layers", layer.id), "instruments", links.instruments_of_layer(layer))

    def _join_records(self) -> None:
        for table in (*RECORDS, *TAG_TABLES):
            for key, record in getattr(self.study, table).items():
                sifs = names_in(record, "sif")
                if not sifs and table in _MAY_BE_ABOUT_EVERY_SIF:
                    sifs = (EVERY_SIF,)
                self._join(Ref(table, key), "sifs", sifs)
                self._join_known_tags(Ref(table, key), names_in(record, "tag"))

    def _join_changes(self, links: Links) -> None:
        for key, change in links.changes.items():
            self._join(Ref("changes", key), "sifs", change.sifs)
            self._join(Ref("changes", key), "instruments", change.tags)

    def _join_known_tags(self, one: Ref, tags: Iterable[str]) -> None:
        self._join(one, "instruments", [tag for tag in tags if tag in self.study.instruments])

    def _join(self, one: Ref, kind: str, ids: Iterable[str]) -> None:
        for name in ids:
            other = Ref(kind, name)
            self._links[one][other] = None
            self._links[other][one] = None

    def all_links(self) -> Iterator[tuple[Ref, list[Ref]]]:
        """Each thing, with all that it is linked to."""
        for ref, others in self._links.items():
            yield ref, list(others)

    def exists(self, ref: Ref) -> bool:
        if ref.kind == "sifs":
            return ref.id in self.study.every_sif
        return ref.id in getattr(self.study, ref.kind)

    def linked(self, kind: str, name: str, *wanted: str) -> list[Ref]:
        """For example, `linked("sifs", "SIF-1", "lopa", "demands")` gives the LOPA rows and demands of SIF-1."""
        return [ref for ref in self._links.get(Ref(kind, name), ()) if ref.kind in wanted]

    def hazards_of(self, sif: str) -> list[Ref]:
        return self._through_worksheets_or_directly(Ref("sifs", sif), "hazop")

    def sifs_of(self, hazard: str) -> list[Ref]:
        return self._through_worksheets_or_directly(Ref("hazop", hazard), "sifs")

    def _through_worksheets_or_directly(self, start: Ref, wanted: str) -> list[Ref]:
        refs = []
        for row in self.linked(start.kind, start.id, *SCENARIO_TABLES):
            refs += self.linked(row.kind, row.id, wanted)
        refs += self.linked(start.kind, start.id, wanted)
        return list(dict.fromkeys(refs))

    def involving(self, tag: str) -> dict[str, list[Ref]]:
        """Every hazard, row, SIF, layer, record and change that a tag has a part in, by kind."""
        refs = list(self._links.get(Ref("instruments", tag), ()))
        for sif in self.linked("instruments", tag, "sifs"):
            refs += self.hazards_of(sif.id)
            for ref in self.linked("sifs", sif.id, *SCENARIO_TABLES, *RECORDS, "changes"):
                # A record that names tags is about those tags alone, not about the whole SIF.
                names_tags = ref.kind in RECORDS and self.linked(ref.kind, ref.id, "instruments")
                if not names_tags:
                    refs.append(ref)
        by_kind: dict[str, list[Ref]] = {kind: [] for kind in ("sifs", "hazop", *SCENARIO_TABLES)}  # these come first
        for ref in dict.fromkeys(refs):
            by_kind.setdefault(ref.kind, []).append(ref)
        return {kind: of_kind for kind, of_kind in by_kind.items() if of_kind}
