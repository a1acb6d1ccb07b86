"""Tables across all SIFs: cause and effect, and trip points."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from sil_docs.assessment.derived_fields import action_of, trip_point_of
from sil_docs.model.display import listed
from sil_docs.model.sif import Group, Sif, TagNode, has_open_leg, tags_of
from sil_docs.model.study import Study


@dataclass(frozen=True)
class CauseAndEffects:
    """One row of the cause-and-effect matrix."""

    sif: Sif
    sensors: tuple[str, ...]
    vote: str
    trip_point: str
    effects: Mapping[str, str]  # the action per output, with credit or without

    @property
    def title(self) -> str:
        """A leg without a tag has no column and no cell, so the row must say that there is one."""
        is_open = any(has_open_leg(node) for node in self.sif.nodes.values())
        return f"{self.sif.title} (a tag of its design is still open)".strip() if is_open else self.sif.title


def vote_of(node: TagNode | Group | None) -> str:
    """As in '2oo3', '1oo1 + 1oo2' or '1oo2 of (2oo3 and 2oo3)'."""
    if node is None:
        return ""
    if isinstance(node, TagNode):
        return "1oo1"
    if node.vote is None:  # a list: its members in series
        return " + ".join(vote_of(member) for member in node.of)
    inner = [vote_of(member) for member in node.of if isinstance(member, Group)]
    return f"{node.vote} of ({listed(inner)})" if inner else str(node.vote)


def causes(study: Study) -> list[CauseAndEffects]:
    rows = []
    for sif in study.sifs.values():
        sensors = tags_of(sif.sensors)
        points = [trip_point_of(sif, study.instruments[tag]) for tag in sensors]
        trip_point = "; ".join(point for point in dict.fromkeys(points) if point)
        effects = {tag: action_of(sif, study.instruments[tag]) for tag in sif.outputs}
        rows.append(CauseAndEffects(sif, sensors, vote_of(sif.sensors), trip_point, effects))
    return rows


def causes_by_unit(rows: Iterable[CauseAndEffects]) -> dict[str, list[CauseAndEffects]]:
    """The rows of each unit's matrix. The SIFs that name no unit are under ''."""
    by_unit = defaultdict(list)
    for cause in rows:
        by_unit[cause.sif.unit].append(cause)
    return dict(by_unit)


def effects_of(rows: Iterable[CauseAndEffects]) -> list[str]:
    """The tags of the final elements, which are the columns of the matrix.

    They come in the order in which the rows first use them, so that the marks run along the diagonal.
    """
    return list(dict.fromkeys(tag for cause in rows for tag in cause.effects))


def sifs_by_output(rows: Iterable[CauseAndEffects]) -> dict[str, list[Sif]]:
    """Per final element, the SIFs that act on it."""
    by_tag: dict[str, list[Sif]] = {}
    for cause in rows:
        for tag in cause.effects:
            by_tag.setdefault(tag, []).append(cause.sif)
    return by_tag


def other_causes(own: Collection[CauseAndEffects], by_output: Mapping[str, list[Sif]]) -> dict[str, list[Sif]]:
    """Per final element of a matrix, the SIFs outside that matrix that act on it too. `by_output` is of all SIFs."""
    inside = {cause.sif.id for cause in own}
    others = {tag: [sif for sif in by_output[tag] if sif.id not in inside] for tag in effects_of(own)}
    return {tag: sifs for tag, sifs in others.items() if sifs}


def action_in_words(cause: CauseAndEffects, tag: str) -> str:
    action = cause.effects[tag] or "action not given"
    return f"{action} (no credit)" if tag in cause.sif.uncredited_outputs else action


def marks_of(rows: Iterable[CauseAndEffects]) -> dict[str, str]:
    """A short mark for each action, no two alike. An action that is not given is marked '?'."""
    actions = {action for cause in rows for action in cause.effects.values() if action}
    marks = {"": "?"}
    for action in sorted(actions):
        marks[action] = _free_mark(action, taken=marks.values())
    return marks


def _free_mark(action: str, taken: Collection[str]) -> str:
    """The first mark that is not taken. For 'Close' it tries C, then Clo, and then C2, C3 and so on."""
    letter = action[0].upper()
    for mark in (letter, action[:3].capitalize()):
        if mark not in taken:
            return mark
    number = 2
    while f"{letter}{number}" in taken:
        number += 1
    return f"{letter}{number}"


def overrides(study: Study) -> Mapping[str, list[tuple[str, str]]]:
    """Per tag, each SIF that has a trip point or action of its own for it."""
    by_tag = defaultdict(list)
    for sif in study.sifs.values():
        for tag, text in (*sif.trip_points.items(), *sif.actions.items()):
            by_tag[tag].append((sif.id, text))
    return dict(by_tag)
