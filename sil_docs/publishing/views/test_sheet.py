"""A SIF's form for proof tests and validation: test-sheet.html.jinja."""

from dataclasses import dataclass

from markupsafe import Markup

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.derived_fields import action_of, trip_point_of
from sil_docs.assessment.relied_on import deviation_alarms, trips_on_faults
from sil_docs.assessment.requirements import Requirement
from sil_docs.model.display import duration, percent
from sil_docs.model.equipment import Instrument
from sil_docs.model.sif import SUBSYSTEMS, Sif, Subsystem, tags_of
from sil_docs.publishing.cells import BLANK, status
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.views.columns import TableColumn, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.frame import NavigationLink
from sil_docs.publishing.views.sif import sif_tabs, temporary_notices

# The SRS fields that a test of the whole function checks.
_CHECKED_FIELDS = (
    "safe_state",
    "response_time",
    "trip_principle",
    "manual_shutdown",
    "reset",
    "bypasses",
    "fault_action",
    "interfaces",
)


@dataclass(frozen=True)
class DeviceCheck:
    tag: Markup
    service: str
    expected: Markup


@dataclass(frozen=True)
class FunctionCheck:
    name: str
    expected: Markup


@dataclass(frozen=True)
class TestSheetView:
    sif: str
    title: str
    tabs: list[NavigationLink]
    temporary: list[Markup]
    sign_off_columns: list[TableColumn]
    method: Markup
    interval: Markup
    device_columns: list[TableColumn]
    devices: list[DeviceCheck]
    function_columns: list[TableColumn]
    logic: Markup
    functions: list[FunctionCheck]
    has_extended_test: bool


def view(context: ViewContext, assessed: SifAssessment) -> TestSheetView:
    html = context.html
    sif = assessed.sif
    requirements = assessed.requirements
    devices = []
    for subsystem in SUBSYSTEMS:
        for tag in tags_of(sif.node(subsystem)):
            instrument = context.study.instruments[tag]
            expected = _expected(sif, subsystem, instrument)
            devices.append(DeviceCheck(html.link("instruments", tag), instrument.service, expected))
    for tag in sif.uncredited_outputs:
        instrument = context.study.instruments[tag]
        expected = _expected(sif, "final_elements", instrument) + " (no credit is taken)"
        devices.append(DeviceCheck(html.link("instruments", tag), instrument.service, expected))
    checked = [requirements[key] for key in _CHECKED_FIELDS]
    functions = [FunctionCheck(requirement.field.label, _statement(html, requirement)) for requirement in checked]
    return TestSheetView(
        sif=sif.id,
        title=sif.title,
        tabs=sif_tabs(context, sif.id, current="test_sheet"),
        temporary=temporary_notices(context, sif.id),
        sign_off_columns=text_columns("Date", "Work order", "Tested by", "Witnessed by"),
        method=_statement(html, requirements["proof_test"]),
        interval=html.lines(requirements["test_interval"].lines),
        device_columns=text_columns("Tag", "Service", "Expected", "As found", "As left", "Pass or fail"),
        devices=devices,
        function_columns=text_columns("Check", "Expected", "Observed", "Pass or fail"),
        logic=html.lines(requirements["logic"].lines),
        functions=[*functions, *_credited_checks(html, assessed)],
        has_extended_test=bool(_extended_tests(assessed)),
    )


def _credited_checks(html: Hyperlinks, assessed: SifAssessment) -> list[FunctionCheck]:
    """One line for each further thing that the figure relies on."""
    replacements = [
        f"{use.instrument.tag}: {use.device.device} is no older than {duration(use.replaced_every)}"
        for use in assessed.resolved.devices
        if use.replaced_every
    ]
    lines_by_check = {
        "Deviation alarm: offset each reading in turn": deviation_alarms(assessed.verification),
        "Trip on faults: simulate the detected faults": trips_on_faults(assessed.verification),
        "Extended test, when it is due": _extended_tests(assessed),
        "Replacement": replacements,
    }
    checks = []
    for name, lines in lines_by_check.items():
        checks += [FunctionCheck(name, html.text(line)) for line in dict.fromkeys(lines)]
    return checks


def _extended_tests(assessed: SifAssessment) -> list[str]:
    lines = []
    for use in assessed.resolved.devices:
        part = use.part
        if part.extended_interval and not use.device.has_only_fixed_pfd:
            finds = f"finds {percent(part.extended_coverage)} of the undetected failures of {part.device}"
            lines.append(f"{use.instrument.tag}: every {duration(part.extended_interval)}, a test that {finds}")
    return lines


def _statement(html: Hyperlinks, requirement: Requirement) -> Markup:
    mark = status("open") if requirement.state == "open" else BLANK
    text = html.prose(requirement.lines[0], requirement.at) if requirement.lines else BLANK
    return mark + text


def _expected(sif: Sif, subsystem: Subsystem, instrument: Instrument) -> Markup:
    if subsystem == "sensors":
        trip_point = trip_point_of(sif, instrument) or status("open")
        accuracy = f", accuracy {instrument.accuracy}" if instrument.accuracy else ""
        return Markup("Trips at {}{}").format(trip_point, accuracy)
    if subsystem == "final_elements":
        action = action_of(sif, instrument) or status("open")
        criterion = f": {instrument.success_criterion}" if instrument.success_criterion else ""
        return Markup("{}{}").format(action, criterion)
    # A supply or an operator may stand with the logic solver, and has a criterion of its own.
    return Markup("{}").format(instrument.success_criterion or "No diagnostic fault and no forced value")
