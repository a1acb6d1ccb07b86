"""One finding for a cause that many rows or SIFs share."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.resolve import DeviceUse
from sil_docs.assessment.settings import Setting
from sil_docs.checks.registry import Observation
from sil_docs.model.display import listed
from sil_docs.model.location import Location


class Occurrence(NamedTuple):
    """Something that is written at one place, as one SIF meets it."""

    sif: str
    at: Location
    text: str
    subject: str = ""  # blank for a setting


def per_subject(occurrences: Iterable[Occurrence]) -> Iterator[Observation]:
    """One finding for each subject and place, with all that is said about it."""
    groups = defaultdict(list)
    for occurrence in occurrences:
        groups[occurrence.subject, occurrence.at].append(occurrence)
    for (subject, at), group in groups.items():
        texts = dict.fromkeys(occurrence.text for occurrence in group)
        yield Observation(subject, at, f"{subject}: {'; '.join(texts)}.", _sifs_of(group))


def per_setting(assessment: Assessment, occurrences: Iterable[Occurrence]) -> Iterator[Observation]:
    """A setting that many SIFs inherit is one finding, whose subject is the study."""
    groups = defaultdict(list)
    for occurrence in occurrences:
        groups[occurrence.at, occurrence.text].append(occurrence)
    for (at, text), group in groups.items():
        sifs = _sifs_of(group)
        subject = sifs[0] if len(sifs) == 1 else assessment.study.id
        yield Observation(subject, at, f"{text}, in {listed(sifs, 8)}.", sifs)


def per_setting_of_devices(
    assessment: Assessment, fault_of: Callable[[DeviceUse], tuple[Setting, str] | None]
) -> Iterator[Observation]:
    """As `per_setting`, for each device of each SIF. `fault_of` gives the setting that is wrong, and what is wrong."""
    occurrences = []
    for key, result in assessment.sifs.items():
        for use in result.resolved.devices:
            if fault := fault_of(use):
                setting, text = fault
                occurrences.append(Occurrence(key, setting.at, text))
    return per_setting(assessment, occurrences)


def _sifs_of(occurrences: Iterable[Occurrence]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(occurrence.sif for occurrence in occurrences))
