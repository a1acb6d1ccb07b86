"""Rules on extended tests, deviation alarms, trips on faults and fixed PFDs."""

from collections.abc import Iterator
from functools import partial

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.caveats import AssumptionCode, DoubtCode
from sil_docs.assessment.resolve import DeviceUse
from sil_docs.assessment.settings import Setting
from sil_docs.checks.caveats import caveat_rule
from sil_docs.checks.grouping import per_setting_of_devices
from sil_docs.checks.registry import Observation, rule

_caveat = partial(caveat_rule, __name__)


def _extended_test_fault(use: DeviceUse) -> tuple[Setting, str] | None:
    if use.part.du == 0 or use.part.certified:
        return None
    interval = use.settings.get("extended_test_interval")
    coverage = use.settings.get("extended_test_coverage")
    if interval and not coverage:
        return interval, "An extended test has no coverage, and earns nothing"
    # A device's row may state the coverage for those plants that do such a test.
    if coverage and not interval and coverage.level != "device":
        return coverage, "An extended test has no interval, and earns nothing"
    if interval and coverage and "proof_test_coverage" in use.settings and coverage.number < use.part.coverage:
        return coverage, "An extended test finds less than the proof test, and earns only its own share"
    return None


@rule(
    "extended-test-not-credited",
    "warning",
    "An extended test lacks its interval or coverage, or has a coverage below the proof test's.",
    "Give `extended_test_interval`, and an `extended_test_coverage` that includes what the proof test finds.",
)
def extended_test_not_credited(assessment: Assessment) -> Iterator[Observation]:
    return per_setting_of_devices(assessment, _extended_test_fault)


_caveat(
    AssumptionCode.EXTENDED_TEST_NOT_ON_VALVE,
    "warning",
    "An extended test, such as a leak test, is set for a whole SIF or study. So it reaches a sensor or logic solver.",
    "Set it on the group, the instrument or the device that has this test.",
)
_caveat(
    AssumptionCode.DEVIATION_ALARM_CREDITED,
    "warning",
    "A deviation alarm lowers the PFD. That holds only if it is built, tested and answered within the MTTR.",
    "Check the alarm's limit and its procedure. Then waive this finding, with both as the reason.",
)
_caveat(
    DoubtCode.READINGS_NOT_COMPARABLE,
    "error",
    "A deviation alarm is credited between switches, or between sensors that seem to measure different variables.",
    "Remove `deviation_alarm_coverage`. If the readings are compared all the same, say how in a waiver.",
)
_caveat(
    AssumptionCode.FAULT_TRIP_NEEDS_FAILED_PART,
    "warning",
    "Final elements have `trip_on_faults`. A trip cannot move an element that has failed.",
    "Keep it only if other means then make the plant safe, and name them in a waiver.",
)
_caveat(
    AssumptionCode.FIXED_PFD_FAVOURS,
    "warning",
    "Several members of a vote have a fixed PFD, which the vote then lowers. Or a tag has a fixed PFD and no rate.",
    "Write what holds for the whole vote, such as a zone's detector coverage, as `fixed_pfd` on the group. "
    "Give equipment its failure rates.",
)
