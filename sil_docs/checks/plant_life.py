"""Rules on what is renamed, installed, removed and retired."""

from collections.abc import Iterator, Mapping

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.caveats import AssumptionCode, DoubtCode
from sil_docs.checks.caveats import caveat_rule
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.display import listed
from sil_docs.model.equipment import Instrument
from sil_docs.model.renaming import claims
from sil_docs.model.sif import Sif


@rule(
    "former-name-unclear",
    "error",
    "A former name is still in use, or two tags or SIFs claim it. Its records do not follow the rename.",
    "Give each former name to one tag or SIF, and do not use a name again.",
)
def former_name_unclear(assessment: Assessment) -> Iterator[Observation]:
    yield from _unclear_names(assessment.study.every_sif)
    yield from _unclear_names(assessment.study.instruments)


def _unclear_names(entries: Mapping[str, Sif] | Mapping[str, Instrument]) -> Iterator[Observation]:
    for former, names in claims(entries).items():
        at = entries[names[-1]].at("formerly")
        if former in entries:
            yield Observation(names[-1], at, f"{former} is given as a former name of {listed(names)}, and is in use.")
        elif len(names) > 1:
            yield Observation(names[-1], at, f"{former} is given as a former name of {listed(names)}.")


@rule(
    "retired-sif-needed",
    "error",
    "A worksheet row names a SIF that is retired, and still needs risk reduction.",
    "Name the SIF that takes its place, or add a layer. If the hazard is gone, remove the row.",
)
def retired_sif_needed(assessment: Assessment) -> Iterator[Observation]:
    for key, refs in assessment.rows_needing_retired.items():
        for ref in refs:
            message = f"{ref.id} still needs {key}, which was retired on {assessment.study.retired[key].retired}."
            yield Observation(ref.id, assessment.inquiry.results[ref].row.at("sif"), message, (key,))


caveat_rule(
    __name__,
    DoubtCode.DEVICE_REPLACED,
    "error",
    "A replacement record gives a tag of a SIF other devices than those that the SIF is calculated with.",
    "Give the new device in the instruments table, under an MOC record. If the record is wrong, void it.",
)
caveat_rule(
    __name__,
    DoubtCode.RETIRED_SIF_CREDITED,
    "error",
    "A worksheet row credits a SIF that is retired.",
    "Remove the credit, and verify the row's own SIF again.",
)
caveat_rule(
    __name__,
    DoubtCode.TAG_REMOVED,
    "error",
    "A SIF that is not retired, or a credited layer, relies on a tag that is removed.",
    "Take the tag out of the design or the layer, or retire the SIF.",
)
caveat_rule(
    __name__,
    AssumptionCode.NOT_INSTALLED_YET,
    "warning",
    "A SIF is in service, and its figure counts a tag or a device that will only be installed later.",
    "Until that date, judge the plant by the earlier revision of the study.",
)
