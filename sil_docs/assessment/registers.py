"""Tables across all SIFs: cause and effect, and trip points."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain, count

from sil_docs.assessment.requirements import action_of, trip_point_of
from sil_docs.model.display import listed
from sil_docs.model.sif import Group, Sif, TagNode, tags_of
from sil_docs.model.study import Study


@dataclass(frozen=True)
class Cause:
    """One row of the cause-and-effect matrix."""

    sif: Sif
    sensors: tuple[str, ...]
    vote: str
    trip_point: str
    effects: Mapping[str, str]  # the action per final element


def vote_of(node: TagNode | Group | None) -> str:
    if not isinstance(node, Group):
        return "1oo1" if node else ""
    if node.vote is None:  # a list: its members in series
        return " + ".join(map(vote_of, node.of))
    inner = [vote_of(member) for member in node.of if isinstance(member, Group)]
    return f"{node.vote} of ({listed(inner)})" if inner else str(node.vote)


def causes(study: Study) -> list[Cause]:
    found = []
    for sif in study.sifs.values():
        sensors = tags_of(sif.sensors)
        points = dict.fromkeys(trip_point_of(sif, study.instruments[tag]) for tag in sensors)
        effects = {tag: action_of(sif, study.instruments[tag]) for tag in tags_of(sif.final_elements)}
        found.append(Cause(sif, sensors, vote_of(sif.sensors), "; ".join(filter(None, points)), effects))
    return found


def effects_of(rows: Iterable[Cause]) -> list[str]:
    """In the order of their first cause, so that the marks run along the diagonal."""
    return list(dict.fromkeys(tag for cause in rows for tag in cause.effects))


def marks_of(rows: Iterable[Cause]) -> dict[str, str]:
    """A short mark for each action, no two alike."""
    marks = {"": "?"}
    for action in sorted({action for cause in rows for action in cause.effects.values()} - {""}):
        candidates = chain((action[:1].upper(), action[:3].capitalize()), (f"{action[0].upper()}{n}" for n in count(2)))
        marks[action] = next(mark for mark in candidates if mark not in marks.values())
    return marks


def overrides(study: Study) -> Mapping[str, list[tuple[str, str]]]:
    """Per tag, each SIF that has a trip point or action of its own for it."""
    found = defaultdict(list)
    for sif in study.sifs.values():
        for tag, text in (*sif.trip_points.items(), *sif.actions.items()):
            found[tag].append((sif.id, text))
    return dict(found)
