"""The text of the SRS fields that follow from the study, so that nobody types them twice."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from sil_docs.assessment.relied_on import fixed_pfds_of_groups
from sil_docs.assessment.resolve import DeviceUse, Resolved
from sil_docs.assessment.verification import Verification, words
from sil_docs.model.display import listed, plain, scientific
from sil_docs.model.equipment import Instrument
from sil_docs.model.sif import Sif, Subsystem, TagNode, has_open_leg, tags_of, walk
from sil_docs.model.srs import Statement
from sil_docs.model.study import Study
from sil_docs.reliability.design import Channel, describe
from sil_docs.risk.allocation import Allocation
from sil_docs.risk.methods import TAG_TABLES
from sil_docs.risk.target import Target

_NOT_GIVEN = "not given"
_OPENING_WORDS = {"sensors": "Detected by", "logic_solver": "Solved in", "final_elements": "Made safe by"}


@dataclass
class DerivedText:
    """The lines of one field, and whether the study gives all that they need."""

    lines: list[str] = field(default_factory=list)
    complete: bool = True

    def need(self, value: object) -> str:
        """The value as text. A blank or a placeholder, such as 'TBD', leaves the field open."""
        if value is None or Statement.is_open(str(value)):
            self.complete = False
            return str(value or _NOT_GIVEN)
        return str(value)


def action_of(sif: Sif, instrument: Instrument) -> str:
    """What a final element does on a trip, such as 'Close'. The SIF's own text wins over the instrument list."""
    return sif.actions.get(instrument.tag) or instrument.action


def trip_point_of(sif: Sif, instrument: Instrument) -> str:
    """Where a sensor trips, such as '12 barg'. The SIF's own text wins over the instrument list."""
    return sif.trip_points.get(instrument.tag) or instrument.trip_point


def _demands(verification: Verification, _study: Study) -> DerivedText:
    """One line for each cause, as in 'Loss of cooling: 0.1 per year (L-1 and L-2)', and then their total."""
    target = verification.target
    text = DerivedText()
    rows_by_cause = defaultdict(list)
    for result in target.rows:
        rate = text.need(None) if result.demand_rate is None else f"{plain(result.demand_rate)} per year"
        cause = text.need(result.row.initiating_event)
        rows_by_cause[f"{cause}: {rate}"].append(result.row.id)
    for allocation in _allocations_that_tell_of_demands(target):
        rate = f"demand class {allocation.demand}" if allocation.demand else text.need(None)
        cause = text.need(_cause_of(allocation))
        rows_by_cause[f"{cause}: {rate}"].append(allocation.row.key)
    for cause, rows in rows_by_cause.items():
        text.lines.append(f"{cause} ({listed(rows)})")
    if len(rows_by_cause) > 1 and not target.allocations and target.demand_rate is not None:
        text.lines.append(f"In all {plain(target.demand_rate)} demands per year")
    return text


def _allocations_that_tell_of_demands(target: Target) -> Sequence[Allocation]:
    """Valve screening says nothing of demands, so its rows are shown only where the SIF has no other."""
    scenarios = [allocation for allocation in target.allocations if allocation.method not in TAG_TABLES]
    if scenarios or target.rows:
        return scenarios
    return target.allocations


def _cause_of(allocation: Allocation) -> str:
    """The methods have different columns. This is the best one that the row has filled in."""
    for column in ("cause", "scenario", "service"):
        cell: str = getattr(allocation.row, column, "")
        if cell:
            return cell
    return ""


def _integrity(verification: Verification, _study: Study) -> DerivedText:
    target = verification.target
    text = DerivedText()
    text.lines.append(f"SIL {text.need(target.sil)}, {verification.sif.mode} mode")
    if target.limit is not None and not target.missing:
        # A LOPA allows its limit itself. The edge of a SIL band belongs to the SIL below.
        is_lopa_limit = target.allowed is not None and target.reached_by(target.limit)
        relation = "at most" if is_lopa_limit else "below"
        line = f"{verification.measure} {relation} {scientific(target.limit)}"
        if not verification.sif.low_demand:
            line += " per hour"
        elif is_lopa_limit:
            line += f", a risk reduction of at least {plain(target.rrf)}"
        text.lines.append(line)
    if verification.judgement.decisive:
        text.complete = False
        text.lines.append(f"In doubt: with its open doubts decided against the SIF, {verification.judgement.outcome}")
    return text


def _devices(verification: Verification, study: Study) -> DerivedText:
    text = DerivedText(complete=not verification.absent)
    for subsystem in verification.resolved.structure:
        nodes = {node.tag: node for node in walk(verification.sif.node(subsystem)) if isinstance(node, TagNode)}
        chains = {}
        for tag, node in nodes.items():
            devices = [] if node.is_open else [*study.instruments[tag].device, *node.uses]
            chains[tag] = text.need(" + ".join(str(device) for device in devices))
        text.lines.append(f"{words(subsystem).capitalize()}: {'; '.join(_grouped(chains.items()))}")
    devices_in_use = {use.device.device: use.device for use in verification.resolved.devices}
    for name, device in devices_in_use.items():
        if device.fixed_pfd:
            text.lines.append(f"{name} has a fixed PFD of {device.fixed_pfd}")
    text.lines += fixed_pfds_of_groups(verification)
    return text


def _measurements(verification: Verification, study: Study) -> DerivedText:
    text = DerivedText(complete=not has_open_leg(verification.sif.sensors))
    by_tag = []
    for sensor in _instruments(verification.sif, study, "sensors"):
        facts = [sensor.service] if sensor.service else []
        facts.append(f"range {text.need(sensor.range)}")
        facts.append(f"accuracy {text.need(sensor.accuracy)}")
        facts.append(f"trip point {text.need(trip_point_of(verification.sif, sensor))}")
        if sensor.delay:
            facts.append(f"after a delay of {sensor.delay}")
        by_tag.append((sensor.tag, ", ".join(facts)))
    text.lines = _grouped(by_tag)
    return text


def _logic(verification: Verification, _study: Study) -> DerivedText:
    text = DerivedText(complete=not verification.absent and not verification.resolved.open_legs)
    for subsystem, block in verification.resolved.structure.items():
        line = f"{_OPENING_WORDS[subsystem]} {describe(block)}"
        if isinstance(block, Channel):
            line += " (1oo1)"
        text.lines.append(line)
    if outputs := verification.sif.uncredited_outputs:
        text.lines.append(f"Also acts on {', '.join(outputs)}, with no credit")
    return text


def _outputs(verification: Verification, study: Study) -> DerivedText:
    text = DerivedText(complete=not has_open_leg(verification.sif.final_elements))
    by_tag = []
    for element in _instruments(verification.sif, study, "final_elements"):
        action = text.need(action_of(verification.sif, element))
        criterion = text.need(element.success_criterion)
        by_tag.append((element.tag, f"{action}; success criterion: {criterion}"))
    for tag in verification.sif.uncredited_outputs:
        output = study.instruments[tag]
        facts = [text.need(action_of(verification.sif, output))]
        if output.success_criterion:  # nothing rests on it, so it may be left out
            facts.append(f"success criterion: {text.need(output.success_criterion)}")
        by_tag.append((tag, "; ".join([*facts, "no credit is taken"])))
    text.lines = _grouped(by_tag)
    return text


def _repair_time(verification: Verification, _study: Study) -> DerivedText:
    return _parameter_by_tag(verification.resolved, "mttr", {"mrt": "after a test"})


def _test_interval(verification: Verification, _study: Study) -> DerivedText:
    others = {
        "first_test": "first test after",
        "partial_test_interval": "partial test every",
        "extended_test_interval": "extended test every",
        "replacement_interval": "replaced every",
    }
    return _parameter_by_tag(verification.resolved, "proof_test_interval", others)


def _parameter_by_tag(resolved: Resolved, required: str, optional: Mapping[str, str]) -> DerivedText:
    """The value of a parameter for each tag, as in 'XV-1: 1 y, partial test every 3 mo'.

    The field stays open while a device lacks the parameter `required`. `optional` names further parameters, each with
    the words that stand before its value.
    """
    text = DerivedText(complete=not resolved.open_legs)
    values: dict[str, list[str]] = defaultdict(list)  # the devices of one tag may differ
    replacements: dict[str, list[str]] = defaultdict(list)
    for use in resolved.devices:
        setting = use.settings.get(required)
        if use.device.has_only_fixed_pfd and setting is None:
            facts = [f"none needed for the fixed PFD of {use.device.device}"]
        else:
            facts = [text.need(setting.value if setting else None)]
        for name, label in optional.items():
            if name not in use.settings or not _applies(name, use):
                continue
            fact = f"{label} {use.settings[name].value}"
            if name == "replacement_interval":
                # The devices of a tag are replaced one by one, so the line must say which is meant.
                replacements[use.instrument.tag].append(f"{use.device.device} {fact}")
            else:
                facts.append(fact)
        value = ", ".join(facts)
        if value not in values[use.instrument.tag]:
            values[use.instrument.tag].append(value)
    by_tag = []
    for tag, texts in values.items():
        by_tag.append((tag, ", ".join([" / ".join(texts), *dict.fromkeys(replacements[tag])])))
    text.lines = _grouped(by_tag)
    return text


def _applies(name: str, use: DeviceUse) -> bool:
    """Whether a parameter that reaches the device is a task of the test plan."""
    if name == "replacement_interval":
        return use.replaced_every is not None
    if name == "extended_test_interval":
        return use.part.extended_interval is not None and not use.device.has_only_fixed_pfd
    return True


def _instruments(sif: Sif, study: Study, subsystem: Subsystem) -> list[Instrument]:
    return [study.instruments[tag] for tag in tags_of(sif.node(subsystem))]


def _grouped(text_by_tag: Iterable[tuple[str, str]]) -> list[str]:
    """Tags with the same text share a line: 'PT-1A, PT-1B: text'."""
    tags_by_text = defaultdict(list)
    for tag, text in text_by_tag:
        tags_by_text[text].append(tag)
    return [f"{', '.join(tags)}: {text}" for text, tags in tags_by_text.items()]


# One for each field of model/srs.py that is marked as derived.
DERIVED_FIELDS: Mapping[str, Callable[[Verification, Study], DerivedText]] = {
    "demands": _demands,
    "integrity": _integrity,
    "devices": _devices,
    "measurements": _measurements,
    "logic": _logic,
    "outputs": _outputs,
    "repair_time": _repair_time,
    "test_interval": _test_interval,
}
