"""The links between hazards, worksheet rows, SIFs, tags and records, in both directions."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from sil_docs.model.lopa import Scenario
from sil_docs.model.study import Study

WORKSHEETS = ("lopa", "credit_matrix", "sil_matrix", "risk_graph")
RECORDS = ("validations", "proof_tests", "demands", "failures", "bypasses", "assessments", "documents")
# A word that may be an id or a tag. In Thai or Chinese no space stands before it.
NAME = re.compile(r"[A-Za-z0-9]+(?:[-_./][A-Za-z0-9]+)*")


class Ref(NamedTuple):
    """Anything with an id. `kind` is the attribute of Study that holds it."""

    kind: str
    id: str


def _as_tuple(names: str | tuple[str, ...]) -> tuple[str, ...]:
    return ((names,) if names else ()) if isinstance(names, str) else names


def layer_names(row: object) -> list[str]:
    """Those that a row of any worksheet lists."""
    return [item.name for item in getattr(row, "ipls", ())] + list(getattr(row, "layers", ()))


class Trace:
    """A link may lead to something that does not exist. That is a break, and `exists` tells."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self._links: dict[Ref, dict[Ref, None]] = defaultdict(dict)
        for kind in WORKSHEETS:
            rows: Iterable[Scenario] = getattr(study, kind).values()
            for row in rows:
                here = Ref(kind, row.id)
                self._join(here, "hazop", row.hazop)
                self._join(here, "sifs", _as_tuple(row.sif))
                self._join(here, "instruments", self._tags(getattr(row, "cause_tags", ())))
                self._join(here, "layers", (name for name in layer_names(row) if name in study.layers))
        for sif in study.sifs.values():
            self._join(Ref("sifs", sif.id), "hazop", sif.hazop)
            self._join(Ref("sifs", sif.id), "instruments", sif.tags)
        for hazard in study.hazop.values():
            text = " ".join((hazard.cause, hazard.consequence, *hazard.safeguards, *hazard.recommendation))
            self._join(Ref("hazop", hazard.id), "instruments", self._tags(NAME.findall(text)))
        for layer in study.layers.values():
            self._join(Ref("layers", layer.id), "instruments", self._tags(layer.tags))
        for kind in (*RECORDS, "valves"):
            for key, record in getattr(study, kind).items():
                for_all = ("",) if kind in ("assessments", "documents") else ()  # filed under the SIF ''
                self._join(Ref(kind, key), "sifs", _as_tuple(getattr(record, "sif", ())) or for_all)
                self._join(Ref(kind, key), "instruments", self._tags(_as_tuple(getattr(record, "tag", ()))))
        for change in study.changes.values():
            text = " ".join((change.title, change.reason, change.impact_analysis))
            self._join(Ref("changes", change.id), "sifs", (name for name in change.scope if name in study.sifs))
            self._join(Ref("changes", change.id), "instruments", self._tags((*change.scope, *NAME.findall(text))))

    def _tags(self, names: Iterable[str]) -> Iterator[str]:
        return (name for name in names if name in self.study.instruments)

    def _join(self, one: Ref, kind: str, ids: Iterable[str]) -> None:
        for other in (Ref(kind, name) for name in ids):
            self._links[one][other] = self._links[other][one] = None

    def exists(self, ref: Ref) -> bool:
        return ref.id in getattr(self.study, ref.kind)

    def linked(self, kind: str, name: str, *kinds: str) -> list[Ref]:
        return [ref for ref in self._links.get(Ref(kind, name), ()) if ref.kind in kinds]

    def hazards_of(self, sif: str) -> list[Ref]:
        through = (ref for row in self.linked("sifs", sif, *WORKSHEETS) for ref in self.linked(*row, "hazop"))
        return list(dict.fromkeys((*through, *self.linked("sifs", sif, "hazop"))))

    def sifs_of(self, hazard: str) -> list[Ref]:
        through = (ref for row in self.linked("hazop", hazard, *WORKSHEETS) for ref in self.linked(*row, "sifs"))
        return list(dict.fromkeys((*through, *self.linked("hazop", hazard, "sifs"))))

    def involving(self, tag: str) -> dict[str, list[Ref]]:
        """Every hazard, row, SIF, layer, record and change that a tag has a part in, by kind."""
        found = list(self._links.get(Ref("instruments", tag), ()))
        for sif in self.linked("instruments", tag, "sifs"):
            found += self.hazards_of(sif.id)
            for ref in self.linked(*sif, *WORKSHEETS, *RECORDS, "changes"):
                if ref.kind not in RECORDS or not self.linked(*ref, "instruments"):
                    found.append(ref)
        by_kind: dict[str, list[Ref]] = {kind: [] for kind in ("sifs", "hazop", *WORKSHEETS)}
        for ref in dict.fromkeys(found):
            by_kind.setdefault(ref.kind, []).append(ref)
        return {kind: refs for kind, refs in by_kind.items() if refs}
