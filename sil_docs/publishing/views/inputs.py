"""Every input of a SIF's calculation, and where it was set: parts/inputs.html.jinja."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from markupsafe import Markup, escape

from sil_docs.assessment.resolve import DeviceUse, GroupUse, Resolved
from sil_docs.assessment.settings import Parameters, Setting
from sil_docs.model.display import percent, scientific
from sil_docs.model.location import Location
from sil_docs.model.quantities import Quantity
from sil_docs.model.sif import Sif
from sil_docs.publishing.cells import BLANK, at, badge, shown, sil
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.links import Hyperlinks
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.publishing.views.group_keys import GroupKeysView, group_keys_view
from sil_docs.publishing.views.sif import NOT_APPLICABLE
from sil_docs.reliability.design import describe


@dataclass(frozen=True)
class FailureDataLine:
    device: Markup
    at: Markup
    lambda_du: Markup
    lambda_du_as_typed: str
    fixed_pfd: str
    other_rates: list[str]  # λDD, λSD and λSU
    type: str
    sff: str
    internal_hft: int
    capability: str
    prior_use: str
    source: Markup
    derivation: str


@dataclass(frozen=True)
class MaintenanceLine:
    tags: Markup
    device: str
    interval: Markup
    first_test: Markup
    tests_do_not_count: str  # why not, where they do not
    coverage: Markup
    partial_interval: Markup
    partial_coverage: Markup
    extended_interval: Markup
    extended_coverage: Markup
    replacement: Markup
    mttr: Markup
    mrt: Markup
    on_detected_fault: Markup


@dataclass(frozen=True)
class CommonCauseLine:
    group: str
    at: Markup
    beta: Markup
    beta_d: Markup
    is_redundant: bool
    as_used: str
    derivation: str
    comparison_coverage: Markup


@dataclass(frozen=True)
class BypassLine:
    name: str
    time: Markup


@dataclass(frozen=True)
class InputsView:
    failure_data_columns: list[TableColumn]
    failure_data: list[FailureDataLine]
    mission_time: Markup
    bypasses: list[BypassLine]
    added_by_bypasses: str
    maintenance_columns: list[TableColumn]
    maintenance: list[MaintenanceLine]
    common_cause_columns: list[TableColumn]
    common_cause: list[CommonCauseLine]
    group_keys: GroupKeysView


def inputs_view(html: Hyperlinks, sif: Sif, resolved: Resolved) -> InputsView | None:
    """None for a SIF that has no devices yet."""
    if not resolved.devices:
        return None
    first_uses: dict[str, DeviceUse] = {}
    for use in resolved.devices:
        first_uses.setdefault(use.device.device, use)
    return InputsView(
        failure_data_columns=[
            *text_columns("Device"),
            *number_columns("λDU", "λDD", "λSD", "λSU"),
            *text_columns("Type, SFF", "Capability", "Source"),
        ],
        failure_data=[_failure_data(html, use) for use in first_uses.values()],
        mission_time=_setting(resolved.mission),
        bypasses=[BypassLine(name, _setting(time)) for name, time in resolved.bypasses],
        added_by_bypasses=scientific(resolved.design.bypassed()) if resolved.bypasses and not resolved.gaps else "",
        maintenance_columns=[
            *text_columns("Tags", "Device", "Proof test interval", "Coverage", "Other tests"),
            *text_columns("MTTR", "MRT", "On a detected fault"),
        ],
        maintenance=[_maintenance(html, uses) for uses in alike_devices(resolved.devices)],
        common_cause_columns=text_columns("Group", "Beta", "Beta for detected failures", "As used"),
        common_cause=[_common_cause(use) for use in resolved.groups if use.voting.n > 1],
        group_keys=group_keys_view(html, sif, resolved),
    )


def alike_devices(uses: Iterable[DeviceUse]) -> list[list[DeviceUse]]:
    """Groups of tags that share a device and take every parameter from the same place."""
    groups: dict[object, list[DeviceUse]] = {}
    for use in uses:
        # By identity, because two entries that say the same are equal.
        places = tuple((name, id(setting.entry)) for name, setting in use.settings.items())
        groups.setdefault((use.device.device, use.count, places), []).append(use)
    return list(groups.values())


def _setting(setting: Setting | None, otherwise: str = "not given") -> Markup:
    """A parameter's value, and where it was set."""
    if setting is None:
        return _in_italics(otherwise)
    return _value_and_place(str(setting.value), setting.at, setting.level)


@cache
def _in_italics(remark: str) -> Markup:
    return Markup("<i>{}</i>").format(remark)


@lru_cache(maxsize=4096)  # most parameters are set once, for many SIFs
def _value_and_place(value: str, location: Location, level: str) -> Markup:
    return Markup("{} {}").format(value, at(location, level))


def _failure_data(html: Hyperlinks, use: DeviceUse) -> FailureDataLine:
    device = use.device
    rates = use.rates
    return FailureDataLine(
        device=html.link("devices", device.device),
        at=at(device.at()),
        lambda_du=_lambda_du(use),
        fixed_pfd=shown(device.fixed_pfd),
        lambda_du_as_typed=shown(device.lambda_du),
        other_rates=[
            _rate(rates.dd, device.lambda_dd),
            _rate(rates.sd, device.lambda_sd),
            _rate(rates.su, device.lambda_su),
        ],
        type=device.type or NOT_APPLICABLE,
        sff=percent(use.part.sff),
        internal_hft=device.hft or 0,
        capability=sil(use.part.capability),
        prior_use=device.prior_use,
        source=escape(device.source) or badge(Tone.OPEN, "no source"),
        derivation=rates.derivation,
    )


def _lambda_du(use: DeviceUse) -> Markup:
    if use.device.has_only_fixed_pfd:
        return escape(NOT_APPLICABLE)
    return escape(scientific(use.rates.du)) if use.rates.known else badge(Tone.OPEN, "not given")


def _rate(per_hour: float, typed: Quantity | None) -> str:
    """A rate of 0 is shown only where someone typed it."""
    return scientific(per_hour) if per_hour or typed else NOT_APPLICABLE


def _maintenance(html: Hyperlinks, uses: Sequence[DeviceUse]) -> MaintenanceLine:
    first = uses[0]
    settings = first.settings
    partial_coverage = BLANK
    if "partial_test_interval" in settings:
        partial_coverage = _setting(settings.get("partial_test_coverage"), "no coverage")
    extended_coverage = BLANK
    if "extended_test_interval" in settings:
        extended_coverage = _setting(settings.get("extended_test_coverage"), "no coverage")
    return MaintenanceLine(
        tags=html.links("instruments", [use.instrument.tag for use in uses]),
        device=f"{first.count} × {first.device.device}" if first.count > 1 else first.device.device,
        interval=_setting(settings.get("proof_test_interval")),
        first_test=_if_given(settings, "first_test"),
        tests_do_not_count=_why_tests_do_not_count(first),
        coverage=_setting(settings.get("proof_test_coverage"), "100%, not given"),
        partial_interval=_if_given(settings, "partial_test_interval"),
        partial_coverage=partial_coverage,
        extended_interval=_if_given(settings, "extended_test_interval"),
        extended_coverage=extended_coverage,
        replacement=_if_given(settings, "replacement_interval"),
        mttr=_setting(settings.get("mttr")),
        mrt=_setting(settings.get("mrt"), "as MTTR" if "mttr" in settings else "none counted"),
        on_detected_fault=_setting(settings.get("on_detected_fault"), "alarm, not given"),
    )


def _if_given(settings: Parameters, name: str) -> Markup:
    return _setting(settings[name]) if name in settings else BLANK


def _why_tests_do_not_count(use: DeviceUse) -> str:
    if use.part.certified:
        return "as in the certified figure"
    if use.device.has_only_fixed_pfd:
        return "no test changes a fixed PFD"
    return ""


def _common_cause(use: GroupUse) -> CommonCauseLine:
    voting = use.voting
    compares = use.group.vote is not None and use.group.vote.diagnostic
    return CommonCauseLine(
        group=describe(voting),
        at=at(use.group.at()),
        beta=_setting(use.settings.get("beta")),
        beta_d=_setting(use.settings.get("beta_d"), "as beta"),
        is_redundant=voting.redundant,
        as_used=f"{percent(voting.beta)} and {percent(voting.beta_d)}" if voting.redundant else "no redundancy",
        derivation=use.derivation,
        comparison_coverage=_setting(use.settings.get("comparison_coverage")) if compares else BLANK,
    )
