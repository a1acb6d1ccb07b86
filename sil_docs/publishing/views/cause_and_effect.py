"""The cause-and-effect matrix: cause-and-effect.html.jinja."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.registers import CauseAndEffects, causes, effects_of, marks_of
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.context import ViewContext


@dataclass(frozen=True)
class FinalElementHeader:
    tag: Markup
    service: str


@dataclass(frozen=True)
class ActionMark:
    mark: str
    meaning: str


@dataclass(frozen=True)
class CauseLine:
    sif: Markup
    title: Markup
    sensors: Markup
    vote: str
    trip_point: str
    actions: list[ActionMark | None]  # for each final element; None where it does not act


@dataclass(frozen=True)
class CauseAndEffectView:
    legend: list[ActionMark]
    final_elements: list[FinalElementHeader]
    rows: list[CauseLine]
    has_uncredited: bool


def rows(report: StudyReport) -> list[Listed[CauseAndEffects]]:
    return [Listed(cause, group=cause.sif.unit) for cause in causes(report.study)]


def view(context: ViewContext, part: RegisterPart[CauseAndEffects]) -> CauseAndEffectView:
    html = context.html
    instruments = context.study.instruments
    tags = effects_of(part.rows)
    marks = marks_of(part.rows)
    return CauseAndEffectView(
        legend=[ActionMark(mark, action) for action, mark in marks.items() if action],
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
            for cause in part.rows
        ],
        has_uncredited=any(cause.sif.uncredited_outputs for cause in part.rows),
    )


def _action(cause: CauseAndEffects, tag: str, marks: Mapping[str, str]) -> ActionMark | None:
    if tag not in cause.effects:
        return None
    action = cause.effects[tag]
    if tag in cause.sif.uncredited_outputs:
        return ActionMark(f"({marks[action]})", f"{cause.sif.id}, {tag}: {action}, with no credit")
    return ActionMark(marks[action], f"{cause.sif.id}, {tag}: {action}")
