"""The instruments and their trip points: instruments.html.jinja."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.registers import overrides
from sil_docs.model.equipment import MAINTENANCE, Instrument
from sil_docs.model.inputs import Ref
from sil_docs.model.renaming import to_present_names
from sil_docs.model.study import RECORDS
from sil_docs.publishing.cells import BLANK, at, badge, extra_columns, is_short, shown, used_columns
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.links import anchor
from sil_docs.publishing.paging import Listed, RegisterPart
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.views.columns import TableColumn, extra_cells, text_columns
from sil_docs.publishing.views.context import ViewContext, once_per_study
from sil_docs.publishing.views.kinds import KINDS

_MOST_LINKS_UNFOLDED = 6


@dataclass(frozen=True)
class Involvement:
    """The things of one kind in which a tag has a part."""

    kind: str
    count: int
    links: Markup
    is_folded: bool


@dataclass(frozen=True)
class InstrumentValue:
    text: str
    style: str


@dataclass(frozen=True)
class InstrumentLine:
    anchor: str
    former_anchors: list[str]  # so that a saved link to a former tag still leads here
    tag: str
    removed: Markup
    at: Markup
    sifs: Markup
    overrides: list[str]  # each SIF that has its own trip point or action for this tag
    involvements: list[Involvement]
    devices: Markup
    values: list[InstrumentValue]
    test_parameters: list[str]
    extras: list[Markup]


@dataclass(frozen=True)
class InstrumentsView:
    columns: list[TableColumn]
    has_test_parameters: bool
    rows: list[InstrumentLine]


def rows(report: StudyReport) -> list[Listed[Instrument]]:
    former = to_present_names(report.study).tags
    listed = []
    for tag, row in report.study.instruments.items():
        former_refs = [Ref("instruments", name) for name in row.formerly if former.get(name) == tag]
        listed.append(Listed(row, ref=Ref("instruments", tag), former_refs=former_refs))
    return listed


def view(context: ViewContext, part: RegisterPart[Instrument]) -> InstrumentsView:
    html = context.html
    fields = used_columns(part.rows, "tag", "device", *MAINTENANCE)
    test_fields = used_columns(part.rows, "tag", "device", *fields)
    extra = extra_columns(part.rows)
    overridden = _overrides(context)
    schedule = context.assessment.operation.schedule

    columns = text_columns("Tag", "SIFs", "Device", *fields.values())
    if test_fields:
        columns += text_columns("Own test parameters")
    columns += [*text_columns(*extra), TableColumn("Also involved in", "screen only")]

    lines = [
        InstrumentLine(
            anchor=anchor("instruments", row.tag),
            former_anchors=[anchor(*ref) for ref in item.former_refs],
            tag=row.tag,
            removed=badge(Tone.QUIET, "removed") if schedule.is_removed(row.tag) else BLANK,
            at=at(row.at()),
            sifs=html.refs(context.assessment.trace.linked("instruments", row.tag, "sifs")) or Markup("none"),
            overrides=[f"{sif}: {value}" for sif, value in overridden.get(row.tag, ())],
            involvements=_involvements(context, row.tag),
            devices=Markup("<br>").join(html.link("devices", item.device, str(item)) for item in row.device),
            values=[_value(row, name) for name in fields],
            test_parameters=_test_parameters(row, test_fields),
            extras=extra_cells(context, row, extra),
        )
        for item, row in zip(part.listed, part.rows, strict=True)
    ]
    return InstrumentsView(columns, has_test_parameters=bool(test_fields), rows=lines)


@once_per_study
def _overrides(context: ViewContext) -> Mapping[str, list[tuple[str, str]]]:
    return overrides(context.study)


def _involvements(context: ViewContext, tag: str) -> list[Involvement]:
    involvements = []
    for kind, refs in context.assessment.trace.involving(tag).items():
        if kind != "sifs":  # they have a column of their own
            is_folded = len(refs) > _MOST_LINKS_UNFOLDED or kind in RECORDS
            involvements.append(Involvement(KINDS[kind], len(refs), context.html.refs(refs), is_folded))
    return involvements


def _value(row: Instrument, name: str) -> InstrumentValue:
    text = shown(getattr(row, name))
    return InstrumentValue(text, style="id" if is_short(text) else "text")


def _test_parameters(row: Instrument, labels: Mapping[str, str]) -> list[str]:
    return [f"{label}: {getattr(row, name)}" for name, label in labels.items() if getattr(row, name)]
