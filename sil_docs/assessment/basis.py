"""What a SIF rests on, and whether that is still what was approved."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from typing import Any, Literal

from sil_docs.assessment.doubts import credited_names, doubtful_names
from sil_docs.assessment.facts import CRITERIA, SRS, STUDY, Fact, Facts, Key, facts_of, items_of, kind_of
from sil_docs.assessment.resolve import resolve
from sil_docs.assessment.trace import WORKSHEETS, layer_names
from sil_docs.model.fields import spelled
from sil_docs.model.location import one_line
from sil_docs.model.lopa import LopaRow
from sil_docs.model.moc import Approval
from sil_docs.model.sif import SUBSYSTEMS, Group, Sif, TagNode, walk
from sil_docs.model.study import Study

# Stored in each approval. A change to what is selected here, or to the canonical form of a fact, needs a new
# scheme beside this one, so that a new release alone never makes an approval stale.
SCHEME = 1
_CHAPTERS = ("general_requirements", "application_program_requirements", "assumptions")
_LONGEST_TEXT = 100

Selection = Callable[[str], bool]  # which of an item's fields count


def _decisive(field: str) -> bool:
    return field.partition(".")[0] != "alternatives"


def _under(paths: Callable[[], Iterator[str]]) -> Selection:
    known: list[tuple[str, ...]] = []

    def selects(field: str) -> bool:
        if not known:  # worked out only when such an item is asked about
            known.append(tuple(f"{path}." for path in paths()))
        return f"{field}.".startswith(known[0])

    return selects


class Basis:
    def __init__(self, study: Study) -> None:
        self.study = study
        self._facts: dict[Key, Facts] = {}
        self._rows: dict[str, list[tuple[str, Any]]] = defaultdict(list)
        for table in (*WORKSHEETS, "valves"):
            for row in getattr(study, table).values():
                self._rows[row.sif].append((table, row))
        for key, names in doubtful_names(study, list(self._rows)).items():
            self._rows[key] += (row for name in names for row in self._rows[name])

    @cached_property
    def items(self) -> Mapping[Key, Any]:
        return items_of(self.study)

    def rests_on(self, sif: Sif) -> dict[Key, Selection]:
        study, rows = self.study, self._rows.get(sif.id, [])
        credited = [name for _, row in rows for name in credited_names(study, row)]
        # Another SIF that is credited as a layer counts with its whole design.
        designs = [sif, *(study.sifs[name] for name in credited if name in study.sifs)]
        nodes = [node for design in designs for name in SUBSYSTEMS for node in walk(design.node(name))]
        tags = [node for node in nodes if isinstance(node, TagNode)]
        links = (link for node in tags for link in (*study.instruments[node.tag].device, *node.uses))
        named = (*sif.hazop, *(name for _, row in rows for name in getattr(row, "hazop", ())))
        hazards = [study.hazop[name] for name in named if name in study.hazop]
        keys = (
            *(Key("sif", design.id) for design in designs),
            *(Key("instrument", node.tag) for node in tags),
            *(Key("device", link.device) for link in links),
            *(Key(kind_of(table), row.key) for table, row in rows),
            *(Key("hazop", hazard.id) for hazard in hazards),
            *(Key("layer", name) for _, row in rows for name in layer_names(row) if name in study.layers),
        )

        def settings() -> Iterator[str]:
            yield from (path for design in designs for path in self._settings(design))
            yield from ("lopa_rule" for table, _ in rows if table == "lopa")

        def criteria() -> Iterator[str]:
            yield from ("screening" if table == "valves" else table for table, _ in rows)
            yield from (path for _, row in rows if isinstance(row, LopaRow) for path in self._library(row))
            yield from ("risk_matrix" for hazard in hazards if hazard.severity or hazard.severity_before)
            # The whole table, since a vote that it lacks leaves the SIF incomplete.
            yield from ("beta_multipliers" for n in nodes if isinstance(n, Group) and n.vote and n.vote.m < n.vote.n)

        def inherited() -> Iterator[str]:
            yield from (key for key in study.srs.fields if key not in sif.srs)
            yield from ("custom_fields", *(f"chapters.{name}" for name in _CHAPTERS))

        shared = {STUDY: _under(settings), CRITERIA: _under(criteria), SRS: _under(inherited)}
        return {**dict.fromkeys(keys, _decisive), **shared}

    def _settings(self, sif: Sif) -> Iterator[str]:
        """Only the defaults that reach the SIF: one that it overrides is nothing to it."""
        resolved, defaults = resolve(sif, self.study), self.study.settings.defaults
        settings = [found for use in resolved.devices for found in use.settings.values()]
        settings += [found for use in resolved.groups for found in use.settings.values()]
        settings += filter(None, (resolved.mission, *(found for _, found in resolved.bypasses)))
        yield from (f"defaults.{found.name}" for found in settings if found.entry is defaults)
        yield from ("method",) * (sif.method is None) + ("route",) * (sif.route is None or sif.route.all is None)

    def _library(self, row: LopaRow) -> Iterator[str]:
        criteria, layers = self.study.criteria, self.study.layers
        named = [("initiating_events", row.initiating_event)]
        named += [("modifiers", item.name) for item in (*row.enabling_conditions, *row.modifiers)]
        named += [("layers", layers[name].kind if name in layers else name) for name in layer_names(row)]
        paths = [f"{part}.{found}" for part, name in named if (found := spelled(getattr(criteria, part), name))]
        if category := spelled(criteria.tolerable_frequencies, row.category):
            severity = spelled(criteria.tolerable_frequencies[category], row.severity)
            paths += [f"tolerable_frequencies.{category}.{severity}"] * bool(severity)
        yield from (*paths, *["source"] * bool(paths), *["public_factor"] * row.public)

    def facts(self, sif: Sif) -> dict[str, Facts]:
        """By item, as an approval names them."""
        found = {}
        for key, selects in self.rests_on(sif).items():
            if key not in self._facts:
                self._facts[key] = facts_of(self.items[key])
            if chosen := {field: fact for field, fact in self._facts[key].items() if selects(field)}:
                found[key.kind if key.kind == key.id else f"{key.kind} {key.id}"] = chosen
        return found


def fingerprint(facts: Mapping[str, Facts]) -> str:
    """Of names and values together, so that two values cannot trade places unseen."""
    named = {item: {field: fact.canonical for field, fact in fields.items()} for item, fields in facts.items()}
    return sha256(json.dumps(named, sort_keys=True).encode()).hexdigest()


def stored(fact: Fact) -> str:
    """A fact in an approval: a digest of its value, to tell whether it has changed, and its text, to say from what."""
    text = " ".join(one_line(fact.text).split())
    shown = text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"
    return f"{sha256(json.dumps(fact.canonical).encode()).hexdigest()[:8]} {shown}".strip()


@dataclass(frozen=True)
class Standing:
    approval: Approval
    state: Literal["current", "stale", "unknown"]
    fingerprint: str  # of the study as it is now
    changes: tuple[str, ...] = ()


def standings(study: Study) -> dict[str, Standing]:
    """Per SIF that has an approval. The latest signature decides."""
    basis, found = Basis(study), {}
    for key, approval in study.approvals.items():
        if approval.scheme != SCHEME:
            found[key] = Standing(approval, "unknown", "", (f"scheme {approval.scheme} is of a later release",))
        elif key not in study.sifs:
            found[key] = Standing(approval, "stale", "", ("the SIF is gone",))
        elif (now := fingerprint(facts := basis.facts(study.sifs[key]))) == approval.signatures[-1].fingerprint:
            found[key] = Standing(approval, "current", now)
        else:
            changes = tuple(_changes(approval, facts)) or ("the fingerprint does not match the facts stored with it",)
            found[key] = Standing(approval, "stale", now, changes)
    return found


def _changes(approval: Approval, facts: Mapping[str, Facts]) -> Iterator[str]:
    for item in dict.fromkeys((*facts, *approval.basis)):
        before, now = approval.basis.get(item, {}), {field: stored(fact) for field, fact in facts.get(item, {}).items()}
        if " " in item and not (before and now):
            yield f"{item} was {'added' if now else 'removed'}"
            continue
        for field in dict.fromkeys((*now, *before)):
            old, new = before.get(field, ""), now.get(field, "")
            if old[:8] != new[:8]:
                yield f"{item}, {field}: {old[9:] or 'not given'} → {new[9:] or 'not given'}"
