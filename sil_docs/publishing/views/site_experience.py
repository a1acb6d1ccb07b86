"""The updated failure rates, on the operation page: parts/site-experience.html.jinja."""

from collections.abc import Mapping
from dataclasses import dataclass

from markupsafe import Markup, escape

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.device_experience import ENOUGH_HOURS, DeviceExperience, Reading
from sil_docs.model.display import listed, plain, scientific
from sil_docs.publishing.cells import at, badge
from sil_docs.publishing.colours import Tone
from sil_docs.publishing.views.columns import TableColumn, number_columns, text_columns
from sil_docs.publishing.views.context import ViewContext
from sil_docs.publishing.views.sif import NOT_APPLICABLE

READINGS: Mapping[Reading, str] = {
    "no rate": "no rate to update",
    "no records": "no failure records",
    "far worse": "far above the design",
    "worse": "above the design",
    "too few hours": "too few hours to tell",
    "confirmed": "supports the design",
}
_TONES: Mapping[Reading, Tone] = {"far worse": Tone.BAD, "worse": Tone.OPEN, "confirmed": Tone.GOOD}
_MOST_STUDIES_NAMED = 50


@dataclass(frozen=True)
class DeviceLine:
    device: Markup
    at: Markup
    studies: str
    figures: list[str]
    reading: Markup
    observed: str  # only where it contradicts the design


@dataclass(frozen=True)
class SiteExperienceView:
    pooling: str  # whose records are used
    enough_hours: str
    columns: list[TableColumn]
    devices: list[DeviceLine]


def site_experience_view(context: ViewContext) -> SiteExperienceView:
    return SiteExperienceView(
        pooling=_pooling(context),
        enough_hours=plain(ENOUGH_HOURS),
        columns=[
            *text_columns("Device", "Studies"),
            *number_columns("Device hours", "Examined", "DU failures"),
            *number_columns("Design", "Updated", "70% limit", "Used for SIFs"),
            *text_columns("The records say"),
        ],
        devices=[_line(context, device) for device in context.report.site_experience.devices.values()],
    )


def _pooling(context: ViewContext) -> str:
    experience = context.report.site_experience
    in_service = [other for other in experience.sharing if other.operation.in_service]
    sentences = []
    if len(in_service) > 1:
        names = listed([_dated(other, context.assessment) for other in in_service], _MOST_STUDIES_NAMED)
        sentences.append(f"The records of {names} are pooled, for the devices that they read from the same file.")
        sentences.append("A study that is built alone pools less, because it sees only its own records.")
    else:
        sentences.append(f"Only the records of {context.study.id} are used.")
        sentences.append("Studies that share a device library are pooled when they are built together.")
        sentences.append("A study that is built alone pools less.")
    if experience.repeated_tags:
        tags = listed(experience.repeated_tags)
        sentences.append(f"A tag that is in several studies counts once: {tags}.")
    if without := [other.study.id for other in in_service if "failures" not in other.study.records_kept]:
        sentences.append(f"No failure records are kept in {listed(without, _MOST_STUDIES_NAMED)}.")
        sentences.append("Those hours count only for a device that failed a test or a demand, and earn no credit.")
    return " ".join(sentences)


def _dated(other: Assessment, this: Assessment) -> str:
    return other.study.id if other.as_of == this.as_of else f"{other.study.id} (up to {other.as_of})"


def _line(context: ViewContext, device: DeviceExperience) -> DeviceLine:
    totals = device.pooled
    counts = [NOT_APPLICABLE] * 3
    if totals.hours:
        counts = [plain(totals.hours), plain(totals.examined), str(totals.failures)]
    rates = [device.design, device.updated, device.limit, device.used if totals.hours else None]
    text = READINGS[device.reading]
    return DeviceLine(
        device=context.html.link("devices", device.device),
        at=at(context.study.devices[device.device].at()),
        studies=", ".join(device.studies) or NOT_APPLICABLE,
        figures=[*counts, *(NOT_APPLICABLE if rate is None else scientific(rate) for rate in rates)],
        reading=badge(_TONES[device.reading], text) if device.reading in _TONES else escape(text),
        observed=f"observed {scientific(device.contradicting)}" if device.contradicting else "",
    )
