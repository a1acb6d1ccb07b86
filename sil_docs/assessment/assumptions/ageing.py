"""A result holds from installation until the mission ends, and while no device has worn out."""

from collections.abc import Iterator
from datetime import date

from sil_docs.assessment.caveats import Assumption, AssumptionCode
from sil_docs.assessment.resolve import Resolved
from sil_docs.assessment.service import after, in_service_since
from sil_docs.assessment.tag_history import TagHistories
from sil_docs.model.sif import Sif


def useful_life_below_mission(resolved: Resolved) -> Iterator[Assumption]:
    """A device that wears out before it is replaced or the mission ends. Its rate is taken as constant all the same."""
    mission = resolved.mission
    if mission is None:
        return
    for use in resolved.devices:
        device = use.device
        life = device.useful_life
        replacement = use.settings.get("replacement_interval")
        is_replaced_in_time = life and replacement and replacement.value.exact <= life.exact
        if life and life.exact < mission.value.exact and not is_replaced_in_time:
            text = f"its useful life of {life} is below the mission time of {mission.value}"
            if replacement:
                text += f" and the replacement interval of {replacement.value}"
            yield Assumption(AssumptionCode.USEFUL_LIFE_TOO_SHORT, device.device, device.at("useful_life"), text)


def time_run_out(sif: Sif, resolved: Resolved, histories: TagHistories, as_of: date) -> Iterator[Assumption]:
    """A device has been in service for longer than the SIF's mission time, or than its own useful life."""
    since = in_service_since(sif, histories.study)
    if since is None:
        return
    starts = [histories.of(use.instrument.tag).new_on(use.device.device, as_of) or since for use in resolved.devices]
    mission = resolved.mission
    if mission:
        mission_time = mission.value
        end = after(min(starts, default=since), mission_time.value)  # the oldest device decides
        if end < as_of:
            text = f"The mission time of {mission_time} ran out on {end}"
            yield Assumption(AssumptionCode.MISSION_OVER, "", mission.at, text)
    for use, start in zip(resolved.devices, starts, strict=True):
        device = use.device
        life = device.useful_life
        if not life:
            continue
        end = after(start, life.value)
        if end < as_of:
            text = f"its useful life of {life} ran out on {end}"
            yield Assumption(AssumptionCode.USEFUL_LIFE_OVER, device.device, device.at("useful_life"), text)


def not_installed_yet(sif: Sif, histories: TagHistories, as_of: date) -> Iterator[Assumption]:
    """A SIF in service whose figure counts a tag or a device that the plant does not have yet."""
    since = in_service_since(sif, histories.study)
    if since is None or since > as_of:
        return
    for tag in sif.tags:
        history = histories.of(tag)
        instrument = history.instrument
        dates = [(instrument.installed, instrument.at("installed")), (sif.joined.get(tag), sif.at("joined", tag))]
        for exchange in history.exchanges:
            if exchange.before != history.devices:
                dates.append((exchange.record.date, exchange.record.at("date")))
        for day, at in dates:
            if day and day > as_of:
                text = f"the figure counts it as it will be from {day}"
                yield Assumption(AssumptionCode.NOT_INSTALLED_YET, tag, at, text)
