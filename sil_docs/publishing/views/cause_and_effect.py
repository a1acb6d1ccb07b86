"""The cause-and-effect matrix of each unit: cause-and-effect.html.jinja."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.registers import (
    CauseAndEffects,
    action_in_words,
    causes_by_unit,
    effects_of,
    marks_of,
    other_causes,
    sifs_by_output,
)
from sil_docs.model.inputs import Ref
from sil_docs.model.sif import Sif
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.units import reading_order, unit_place
from sil_docs.publishing.views.context import ViewContext, once_per_study

_NO_ACTION = "Acts, but its action is not given"


@dataclass(frozen=True)
class FinalElementHeader:
    tag: Markup
    service: str


@dataclass(frozen=True)
class ActionMark:
    mark: str
    meaning: str
    hint: str = ""  # in a cell, which may be far from its headers


@dataclass(frozen=True)
class CauseLine:
    sif: Markup
    title: Markup
    sensors: Markup
    vote: str
    trip_point: str
    actions: list[ActionMark | None]  # for each final element; None where it does not act


@dataclass(frozen=True)
class SharedOutput:
    tag: Markup
    other_sifs: Markup  # those that act on it and are not in this matrix


@dataclass(frozen=True)
class UnitMatrix:
    heading: str  # blank where the page's title names the unit, or the study has none
    legend: list[ActionMark]
    final_elements: list[FinalElementHeader]
    rows: list[CauseLine]
    has_uncredited: bool
    shared_outputs: list[SharedOutput]


@dataclass(frozen=True)
class CauseAndEffectView:
    matrices: list[UnitMatrix]


def rows(report: StudyReport) -> list[Listed[CauseAndEffects]]:
    return [Listed(cause, group=cause.sif.unit, about=[Ref("sifs", cause.sif.id)]) for cause in report.causes]


def view(context: ViewContext, part: RegisterPart[CauseAndEffects]) -> CauseAndEffectView:
    marks = _marks(context)
    has_units = any(cause.sif.unit for cause in part.rows)
    by_place = {unit_place(unit): own for unit, own in causes_by_unit(part.rows).items()}
    matrices = []
    for place in sorted(by_place, key=reading_order):
        heading = place.name if has_units and part.place is None else ""
        matrices.append(_matrix(context, heading, by_place[place], marks))
    return CauseAndEffectView(matrices)


@once_per_study
def _marks(context: ViewContext) -> Mapping[str, str]:
    """A mark means the same in every unit."""
    return marks_of(context.report.causes)


@once_per_study
def _sifs_by_output(context: ViewContext) -> Mapping[str, list[Sif]]:
    return sifs_by_output(context.report.causes)


def _matrix(context: ViewContext, heading: str, own: list[CauseAndEffects], marks: Mapping[str, str]) -> UnitMatrix:
    html = context.html
    instruments = context.study.instruments
    tags = effects_of(own)
    actions = {action for cause in own for action in cause.effects.values()}
    return UnitMatrix(
        heading=heading,
        legend=[ActionMark(mark, action or _NO_ACTION) for action, mark in marks.items() if action in actions],
        final_elements=[FinalElementHeader(html.link("instruments", tag), instruments[tag].service) for tag in tags],
        rows=[
            CauseLine(
                sif=html.link("sifs", cause.sif.id),
                title=html.text(cause.title),
                sensors=html.links("instruments", cause.sensors),
                vote=cause.vote,
                trip_point=cause.trip_point,
                actions=[_action(cause, tag, marks) for tag in tags],
            )
            for cause in own
        ],
        has_uncredited=any(cause.sif.uncredited_outputs for cause in own),
        shared_outputs=_shared_outputs(context, own),
    )


def _shared_outputs(context: ViewContext, own: list[CauseAndEffects]) -> list[SharedOutput]:
    """Without this note, a column would seem to list every cause that moves its element."""
    html = context.html
    shared = []
    for tag, others in other_causes(own, _sifs_by_output(context)).items():
        sifs = [Markup("{} ({})").format(html.link("sifs", sif.id), unit_place(sif.unit).name) for sif in others]
        shared.append(SharedOutput(html.link("instruments", tag), Markup(", ").join(sifs)))
    return shared


def _action(cause: CauseAndEffects, tag: str, marks: Mapping[str, str]) -> ActionMark | None:
    if tag not in cause.effects:
        return None
    action = cause.effects[tag]
    mark = f"({marks[action]})" if tag in cause.sif.uncredited_outputs else marks[action]
    words = action_in_words(cause, tag)
    return ActionMark(mark, words, f"{cause.sif.id}, {tag}: {words}")
