"""A SIF's part of the SRS: datasheet.html.jinja."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.requirements import Requirement
from sil_docs.assessment.resolve import DeviceUse
from sil_docs.model.display import UNKNOWN, listed, percent, scientific
from sil_docs.model.sif import MadeFrom
from sil_docs.publishing.cells import BLANK, at, shown, sil, status
from sil_docs.publishing.drawings.trace import trace_drawing
from sil_docs.publishing.links import Hyperlinks, anchor
from sil_docs.publishing.views.bow_ties import links_from_rows
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.frame import NavigationLink
from sil_docs.publishing.views.inputs import alike_devices
from sil_docs.publishing.views.sif import (
    VerdictView,
    block_diagram_of,
    hazard_links,
    sif_tabs,
    verdict_view,
    worksheet_rows,
)
from sil_docs.publishing.views.trail import SifTrailView, sif_trail_view


@dataclass(frozen=True)
class RequirementLine:
    anchor: str
    label: str
    id: str
    open_mark: Markup
    text: Markup
    relied_on: Markup
    basis: str
    at: Markup


@dataclass(frozen=True)
class EquipmentLine:
    tags: Markup
    count: str  # as in '2 ×'; blank for one
    device: Markup
    description: str
    lambda_du: str
    capability: str
    test_finds: str
    drawings: Markup


@dataclass(frozen=True)
class TypicalLine:
    key: str
    at: Markup


@dataclass(frozen=True)
class TypicalView:
    name: Markup
    with_values: str  # as in ', with train: A'
    columns: list[TableColumn]
    lines: list[TypicalLine]


@dataclass(frozen=True)
class DatasheetView:
    heading: str
    tabs: list[NavigationLink]
    verdict: VerdictView
    formerly: str
    unit: str
    hazards: Markup
    target_set_by: Markup
    bow_ties: Markup
    groups: Markup
    typical: TypicalView | None
    further_column_headers: list[TableColumn]
    further_columns: Mapping[str, Markup]
    block_diagram: Markup
    also_acts: Markup
    requirement_columns: list[TableColumn]
    sections: dict[str, list[RequirementLine]]
    has_general_requirements: bool
    mission_time: str
    equipment_columns: list[TableColumn]
    equipment: list[EquipmentLine]
    trace: Markup  # blank for a retired SIF, which has no verdict and no tests to trace to
    trail: SifTrailView


def view(context: ViewContext, assessed: SifAssessment) -> DatasheetView:
    html = context.html
    sif = assessed.sif
    verification = assessed.verification
    resolved = verification.resolved
    chapters = context.study.srs.chapters
    is_retired = sif.id in context.study.retired
    heading = f"{sif.id}: {sif.title}" if sif.title else sif.id
    return DatasheetView(
        heading=f"{heading} (retired)" if is_retired else heading,
        tabs=sif_tabs(context, sif.id, current="sifs"),
        verdict=verdict_view(context, verification),
        formerly=listed(sif.formerly),
        unit=sif.unit,
        hazards=html.refs(context.assessment.trace.hazards_of(sif.id)) if is_retired else hazard_links(context, sif),
        target_set_by=worksheet_rows(context, sif),
        bow_ties=links_from_rows(html, [result.row for result in assessed.target.rows]),
        groups=html.links("groups", sif.made_from.groups),
        typical=_typical_view(html, sif.made_from),
        further_column_headers=text_columns("Column", "Text"),
        further_columns={header: html.text(cell) for header, cell in sif.extra.items()},
        block_diagram=block_diagram_of(context, assessed),
        also_acts=html.links("instruments", sif.uncredited_outputs),
        requirement_columns=text_columns("Item and its id", "Requirement", "Basis"),
        sections=_sections(html, assessed.requirements, sif.made_from),
        has_general_requirements=bool(chapters.general_requirements or chapters.application_program_requirements),
        mission_time=str(resolved.mission.value) if resolved.mission else "",
        equipment_columns=[
            *text_columns("Tags", "Device"),
            *number_columns("λDU /h"),
            *text_columns("Capability", "A proof test finds", "P&ID"),
        ],
        equipment=[_equipment_line(html, uses) for uses in alike_devices(resolved.devices)],
        trace=BLANK if is_retired else trace_drawing(context.assessment, assessed, html.urls.get),
        trail=sif_trail_view(context, sif.id),
    )


def _typical_view(html: Hyperlinks, made_from: MadeFrom) -> TypicalView | None:
    if not made_from.typical:
        return None
    given = sorted((where, path) for path, where in made_from.from_typical.items())
    with_values = f", with {shown(made_from.values)}" if made_from.values else ""
    lines = [TypicalLine(": ".join(path), at(where)) for where, path in given]
    columns = text_columns("Key", "Written at")
    return TypicalView(html.link("typicals", made_from.typical), with_values, columns, lines)


def _sections(
    html: Hyperlinks, requirements: Mapping[str, Requirement], made_from: MadeFrom
) -> dict[str, list[RequirementLine]]:
    sections: dict[str, list[RequirementLine]] = {}
    for key, requirement in requirements.items():
        line = RequirementLine(
            anchor=anchor("requirement", key),
            label=requirement.field.label,
            id=requirement.id,
            open_mark=status("open") if requirement.state == "open" else BLANK,
            text=_requirement_text(html, requirement),
            relied_on=html.lines(requirement.relied_on),
            basis="typical" if ("srs", key) in made_from.from_typical else requirement.basis or "",
            at=at(requirement.at),
        )
        sections.setdefault(requirement.field.section, []).append(line)
    return sections


def _requirement_text(html: Hyperlinks, requirement: Requirement) -> Markup:
    if requirement.basis == "derived":
        return html.lines(requirement.lines)
    return html.prose(requirement.lines[0], requirement.at) if requirement.lines else BLANK


def _equipment_line(html: Hyperlinks, uses: Sequence[DeviceUse]) -> EquipmentLine:
    first = uses[0]
    part = first.part
    test_finds = "as certified" if part.certified else percent(part.coverage)
    if part.partial_interval:
        test_finds += f"; a partial test {percent(part.shares[0])}"
    if part.extended_interval:
        test_finds += f"; an extended test {percent(part.extended_coverage)}"
    lambda_du = scientific(first.rates.du) if first.rates.known else UNKNOWN
    if first.device.has_only_fixed_pfd:
        test_finds = "no test changes it"
        lambda_du = f"fixed PFD {first.device.fixed_pfd}"
    elif first.device.fixed_pfd:
        lambda_du += f", and fixed PFD {first.device.fixed_pfd}"
    drawings = dict.fromkeys(use.instrument.pid for use in uses if use.instrument.pid)
    return EquipmentLine(
        tags=html.links("instruments", [use.instrument.tag for use in uses]),
        count=f"{first.count} ×" if first.count > 1 else "",
        device=html.link("devices", first.device.device),
        description=first.device.description,
        lambda_du=lambda_du,
        capability=sil(part.capability),
        test_finds=test_finds,
        drawings=html.text(", ".join(drawings)),
    )
