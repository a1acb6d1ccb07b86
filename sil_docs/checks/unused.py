"""The rule that a value which is accepted must count somewhere."""

from collections.abc import Iterator

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.caveats import DoubtCode
from sil_docs.assessment.group_credits import why_no_deviation_alarm, why_no_trip_on_faults
from sil_docs.assessment.resolve import DeviceUse, Resolved
from sil_docs.assessment.settings import Setting
from sil_docs.checks.caveats import caveat_rule
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.entry import Entry
from sil_docs.model.equipment import MAINTENANCE, Device, Instrument, Maintenance, is_worse
from sil_docs.model.sif import SUBSYSTEMS, Defaults, Group, GroupParameters, Sif, tags_of, walk
from sil_docs.model.study import Study
from sil_docs.risk.methods import ALLOCATION_METHODS, credit_matrix

_IN_A_CERTIFIED_FIGURE = (
    "proof_test_coverage",
    "partial_test_interval",
    "partial_test_coverage",
    "extended_test_interval",
    "extended_test_coverage",
    "replacement_interval",
    "mrt",
)
_PARAMETERS = [name for name in GroupParameters.keys() if name != "bypass_time"]  # noqa: SIM118
# Of the layers table: what only a credit matrix reads.
_FOR_CREDITS = ("credits", "occupancy")
_Written = tuple[object, str]  # a parameter: the entry in which it is written, and its name
_DEFAULTS = ""  # no tag is blank


def _written(sif: Sif, entry: Entry, name: str) -> _Written:
    """Two groups may be equal, so they go by id(). What SIFs share goes by name, as each may hold its own copy."""
    if type(entry) is Instrument:
        return entry.tag, name
    if type(entry) is Defaults:
        return _DEFAULTS, name
    return (sif.id, id(entry)), name


def _counts_for(use: DeviceUse, setting: Setting) -> bool:
    if use.part.certified and setting.name in _IN_A_CERTIFIED_FIGURE:
        return False
    # In 1oo2D the comparison is the response to a detected fault.
    return setting.value != "trip" or use.part.trips_on_fault


def _settings_in_effect(resolved: Resolved) -> Iterator[Setting]:
    for use in resolved.devices:
        yield from (setting for setting in use.settings.values() if _counts_for(use, setting))
    for vote in resolved.groups:
        yield from vote.settings.values()


def _entries_of(result: SifAssessment) -> Iterator[tuple[str, Entry]]:
    """Where the SIF's own parameters can be written, each with the subject of a finding about it."""
    sif = result.sif
    yield sif.id, sif
    for subsystem in SUBSYSTEMS:
        yield from ((sif.id, node) for node in walk(sif.node(subsystem)) if type(node) is Group)
    yield from ((tag, result.study.instruments[tag]) for tag in sif.tags)


def _parameters_in_effect(assessment: Assessment) -> set[_Written]:
    in_effect = set()
    for result in assessment.sifs.values():
        for setting in _settings_in_effect(result.resolved):
            in_effect.add(_written(result.sif, setting.entry, setting.name))
    return in_effect


def _unused_parameters(result: SifAssessment, in_effect: set[_Written]) -> Iterator[Observation]:
    # While the design is open, a parameter may be waiting for what it applies to.
    if len(result.resolved.design.subsystems) != len(SUBSYSTEMS):
        return
    for subject, entry in _entries_of(result):
        values = vars(entry)  # an instrument has no beta, and asking a model for what it lacks is slow
        for name in _PARAMETERS:
            value = values.get(name)
            if value is not None and _written(result.sif, entry, name) not in in_effect:
                message = f"{subject}: the {name} of {value} has no effect on any device or vote."
                yield Observation(subject, entry.at(name), message, (result.sif.id,))


def _unused_claims_of_groups(result: SifAssessment) -> Iterator[Observation]:
    sif = result.sif
    for use in result.resolved.groups:
        group = use.group
        reasons = {}
        if group.deviation_alarm_coverage:
            reasons["deviation_alarm_coverage"] = why_no_deviation_alarm(use.voting, use.subsystem)
        if group.trip_on_faults:
            reasons["trip_on_faults"] = why_no_trip_on_faults(use.voting, group.trip_on_faults)
        for name, reason in reasons.items():
            if reason:
                message = f"{sif.id}: the {name} of {getattr(group, name)} has no effect, as {reason}."
                yield Observation(sif.id, group.at(name), message, (sif.id,))


def _device_uses(assessment: Assessment) -> Iterator[DeviceUse]:
    for result in assessment.sifs.values():
        yield from result.resolved.devices


def _unused_defaults(assessment: Assessment, in_effect: set[_Written]) -> Iterator[Observation]:
    defaults = assessment.study.settings.defaults
    for name in MAINTENANCE:
        default = getattr(defaults, name)
        if default is None or (_DEFAULTS, name) in in_effect:
            continue
        nearer = [use.settings[name] for use in _device_uses(assessment) if name in use.settings]
        # A SIF is meant to depart from the defaults. A table does it unseen.
        in_tables = all(setting.level in ("instrument", "device") for setting in nearer)
        if in_tables and any(is_worse(Maintenance, name, default, than=setting.value) for setting in nearer):
            message = f"The default {name} of {default} has no effect, as every device has a nearer one."
            yield Observation(assessment.study.id, defaults.at(name), message)


def _misplaced_overrides(sif: Sif) -> Iterator[Observation]:
    places = {"trip_points": tags_of(sif.sensors), "actions": sif.outputs}
    for field, tags in places.items():
        for tag in getattr(sif, field):
            if tags and tag not in tags:
                message = f"{sif.id}: the entry for {tag} under {field} has no effect, as it is in another subsystem."
                yield Observation(sif.id, sif.at(field, tag), message)


def _unused_in_device(device: Device) -> Iterator[tuple[str, str]]:
    """Each column, with what it lacks."""
    if device.certified_interval and not device.certified_pfd:
        yield "certified_interval", "a Certified PFDavg"
    if device.dangerous_fraction and (device.certified_pfd or device.certified_pfh):
        yield "dangerous_fraction", "a total rate"
    if device.prior_use_sil and not device.prior_use:
        yield "prior_use_sil", "a justification under Prior use"
    for name in ("partial_test_interval", "extended_test_interval", "replacement_interval"):
        if device.certified_pfd and getattr(device, name):
            yield name, "a rate in place of the certified PFDavg"


def _unused_device_cells(assessment: Assessment) -> Iterator[Observation]:
    used = {use.device.device: use.device for use in _device_uses(assessment)}
    for name, device in used.items():
        for field, lacking in _unused_in_device(device):
            yield Observation(name, device.at(field), f"{name}: {device.label(field)} has no effect without {lacking}.")


def _unused_layer_cells(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    in_lopa: set[str] = set()
    for result in assessment.lopa.values():
        for link in result.links.layers.values():
            in_lopa.update(layer.id for layer in link.table_rows)
    in_matrix = {name for row in credit_matrix.METHOD.rows_in(study).values() for name in row.layers}
    for name, layer in study.layers.items():
        if name in in_lopa and name not in in_matrix:
            for field in _FOR_CREDITS:
                if getattr(layer, field) is not None:
                    yield Observation(name, layer.at(field), f"{name}: {layer.label(field)} has no effect in a LOPA.")
        elif name in in_matrix and name not in in_lopa and layer.pfd:
            yield Observation(name, layer.at("pfd"), f"{name}: PFD has no effect in a credit matrix.")


def _unused_worksheet_cells(study: Study) -> Iterator[Observation]:
    for method in ALLOCATION_METHODS.values():
        criteria = method.criteria_in(study.criteria)
        for row in method.rows_in(study).values():
            for oddity in method.unused_cells(row, criteria):
                yield Observation(*oddity)


@rule(
    "value-without-effect",
    "warning",
    "A key or a cell is accepted, and then changes no result. A nearer value hides it everywhere, or nothing that it "
    "applies to is there.",
    "Remove it, or write it where it counts. A value on an instrument's row hides that of a group or a SIF.",
)
def value_without_effect(assessment: Assessment) -> Iterator[Observation]:
    in_effect = _parameters_in_effect(assessment)
    for result in assessment.sifs.values():
        yield from _unused_parameters(result, in_effect)
        yield from _unused_claims_of_groups(result)
    yield from _unused_defaults(assessment, in_effect)
    for sif in assessment.study.sifs.values():
        yield from _misplaced_overrides(sif)
    yield from _unused_device_cells(assessment)
    yield from _unused_layer_cells(assessment)
    yield from _unused_worksheet_cells(assessment.study)


caveat_rule(
    __name__,
    DoubtCode.ALTERNATIVE_OVERRIDDEN,
    "warning",
    "A parameter of an alternative does not reach every device, because an instrument's row or a group sets its own. "
    "Or the alternative leaves a common cause or a fixed PFD of the SIF behind.",
    "Move those values to the SIF, or give the alternative its own groups.",
)
