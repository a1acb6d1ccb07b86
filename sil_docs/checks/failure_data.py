"""Rules on failure data, and on the test and repair parameters."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.caveats import AssumptionCode, DoubtCode
from sil_docs.assessment.resolve import DeviceUse
from sil_docs.assessment.settings import Setting
from sil_docs.checks.caveats import caveat_rule
from sil_docs.checks.grouping import Occurrence, per_setting, per_setting_of_devices
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.srs import Statement

_caveat = partial(caveat_rule, __name__)


@rule("rate-without-source", "warning", "A device's failure data has no source.", "Fill in its Source.")
def rate_without_source(assessment: Assessment) -> Iterator[Observation]:
    sifs_by_device = defaultdict(list)
    for key, result in assessment.sifs.items():
        for use in result.resolved.devices:
            if Statement.is_open(use.device.source):
                sifs_by_device[use.device.device].append(key)
    for device, sifs in sifs_by_device.items():
        at = assessment.study.devices[device].at("source")
        yield Observation(device, at, f"{device}: its data has no source.", tuple(dict.fromkeys(sifs)))


def _partial_test_fault(use: DeviceUse) -> tuple[Setting, str] | None:
    interval = use.settings.get("partial_test_interval")
    coverage = use.settings.get("partial_test_coverage")
    if interval and not coverage:
        return interval, "A partial test has no coverage, and earns nothing"
    # A device's row may state the coverage for those plants that do such a test.
    if coverage and not interval and coverage.level != "device" and not use.part.certified:
        return coverage, "A partial test has no interval, and earns nothing"
    if coverage and use.part.partial_coverage > use.part.coverage:
        return coverage, "A partial test finds more than the proof test"
    return None


@rule(
    "partial-test-not-credited",
    "warning",
    "A partial test lacks its interval or coverage, or has a coverage above the proof test's. That earns nothing.",
    "Give `partial_test_interval`, and a `partial_test_coverage` of at most `proof_test_coverage`.",
)
def partial_test_not_credited(assessment: Assessment) -> Iterator[Observation]:
    return per_setting_of_devices(assessment, _partial_test_fault)


@rule(
    "mission-shorter-than-interval",
    "error",
    "The mission ends before the first proof test, so the average covers only part of an interval. That is no pass.",
    "Give the time until the devices are replaced or overhauled as `mission_time`.",
)
def mission_shorter_than_interval(assessment: Assessment) -> Iterator[Observation]:
    occurrences = []
    for key, result in assessment.sifs.items():
        mission = result.resolved.mission
        if mission and result.resolved.mission_too_short:
            text = f"The mission time of {mission.value} is below a proof test interval"
            occurrences.append(Occurrence(key, mission.at, text))
    return per_setting(assessment, occurrences)


_caveat(
    DoubtCode.RATE_ZERO,
    "error",
    "A device or a common cause has a dangerous undetected rate of 0, so it never fails unseen. None is that good.",
    "Give its rate. Leave the cell blank while it is not known.",
)
_caveat(
    DoubtCode.PRIOR_USE_NOT_JUSTIFIED,
    "error",
    "A device claims a SIL by prior use, and its justification is a placeholder such as `TBD`, `none` or `yes`.",
    "Under Prior use, say which records show it, or remove Prior use SIL.",
)
_caveat(
    AssumptionCode.RATE_IMPLAUSIBLY_LOW,
    "warning",
    "The dangerous undetected rate of a tag is below `lowest_sensor_rate`, `lowest_logic_solver_rate` or "
    "`lowest_final_element_rate`, or that of one device in its chain is below a tenth of that.",
    "Check the unit, and that the chain holds the process connection, actuator and solenoid.",
)
_caveat(
    AssumptionCode.INTERNAL_HFT_IN_FIELD,
    "warning",
    "A sensor or final element has an Internal HFT. A certificate's 'SIL 3 at HFT 1' calls for two devices.",
    "Remove the Internal HFT, unless the device holds redundant channels. If it does, waive the finding.",
)
_caveat(
    AssumptionCode.TYPE_B_WITHOUT_DIAGNOSTICS,
    "warning",
    "A device of type B has no detected failures. The route IEC 61511 expects diagnostics of programmable devices.",
    "Give its Lambda DD, or judge it by route 1H or 2H.",
)
_caveat(
    AssumptionCode.CERTIFIED_INTERVAL_UNKNOWN,
    "warning",
    "A certified PFDavg holds for a stated proof test interval, and none is given. It is taken to hold for the SIF's.",
    "Give the device's Certified interval.",
)
_caveat(
    AssumptionCode.CERTIFIED_IGNORES_TEST,
    "warning",
    "A proof test coverage reaches a device with a certified PFDavg, and has no effect on that figure.",
    "Give the device's Lambda DU in place of its certified PFDavg, so that the coverage counts.",
)
_caveat(
    AssumptionCode.BETA_ZERO,
    "warning",
    "A redundant group has a beta of 0. Common cause usually dominates such a group, so its result is far too low.",
    "Give a beta, or a `beta_score` from IEC 61508-6 Annex D.",
)
_caveat(
    AssumptionCode.BETA_IMPLAUSIBLY_LOW,
    "warning",
    "A beta is below 0.5%, which is the least that the score of IEC 61508-6 Annex D gives. Or a multiplier of beta is "
    "lower than published tables have it.",
    "Check the value: 5% is written `5%` or `0.05`, and not `0.05%`.",
)
_caveat(
    AssumptionCode.PERFECT_PROOF_TEST,
    "warning",
    "A proof test is taken to find every failure. Real tests miss some, and those build up over the mission.",
    "Give `proof_test_coverage` from the device's safety manual, and a `mission_time`.",
)
_caveat(
    AssumptionCode.NO_REPAIR_TIME,
    "warning",
    "Neither `mttr` nor `mrt` is given, so a failure that a test finds is taken as repaired at once.",
    "Give `mttr`. Write `mrt: 0 h` if the plant is always shut down for the repair.",
)
_caveat(
    AssumptionCode.TIME_IMPLAUSIBLY_SHORT,
    "warning",
    "A test is done more often than weekly, `mttr` is below an hour, or `mission_time` is below two years.",
    "Check the unit. A year is `8760 h` or `12 months`, and not `8.760 h` or `12 h`.",
)
_caveat(
    AssumptionCode.PARTIAL_TEST_NOT_ON_VALVE,
    "warning",
    "A partial stroke test reaches a sensor or the logic solver, and takes credit there.",
    "Set the partial test on the valve's row in the instruments table, or on the group of final elements.",
)
_caveat(
    AssumptionCode.FAVOURABLE_OVERRIDE,
    "warning",
    "A test or repair parameter is more favourable than the one that it hides: that of the device's row, an "
    "instrument's under its SIF's, or a device's under the study's defaults.",
    "Remove the value that is wrong. If both are meant, waive the finding.",
)
_caveat(
    AssumptionCode.USEFUL_LIFE_TOO_SHORT,
    "warning",
    "A device wears out before the mission ends, and a constant failure rate no longer holds.",
    "Give it a `replacement_interval` within its useful life, or shorten `mission_time`.",
)
_caveat(
    AssumptionCode.USEFUL_LIFE_OVER,
    "warning",
    "A device has been in service for longer than its useful life.",
    "Replace it, and record that in records/replacements.",
)
_caveat(
    AssumptionCode.MISSION_OVER,
    "warning",
    "A SIF has been in service for longer than its mission time, over which its result is averaged.",
    "Lengthen `mission_time` to the next overhaul. After an overhaul, record each device in records/replacements.",
)
_caveat(
    AssumptionCode.PARTIAL_TEST_TOO_GOOD,
    "warning",
    "A partial stroke test is taken to find more than 85% of the failures. It does not close the valve.",
    "Take `partial_test_coverage` from the valve's safety manual.",
)
