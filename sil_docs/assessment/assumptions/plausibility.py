"""Values outside what plants have. Most are a slip of the unit, or a misread certificate."""

from collections.abc import Iterator

from sil_docs.assessment.betas import multiplier_for
from sil_docs.assessment.caveats import Assumption, AssumptionCode
from sil_docs.assessment.resolve import DeviceUse, Resolved
from sil_docs.assessment.verification import Verification
from sil_docs.model.criteria import Criteria, Thresholds
from sil_docs.model.display import percent, plain
from sil_docs.model.quantities import YEAR
from sil_docs.model.sil import ROUNDING, Sil

LOWEST_BETA = 0.005  # the least that the score of IEC 61508-6 Annex D can give
# Beta is defined for 1oo2. 2oo3 and 3oo4 also fail on two faults, so their multiplier is at least 1.
LOWEST_MULTIPLIER_FOR_ONE_FAULT = 1
LOWEST_MULTIPLIER = 0.15  # that of 1oo6 in PDS 2021
LOWEST_SHARE_OF_CHAIN = 0.1  # one device of a tag may have as little as this share of the tag's threshold
SHORTEST_TEST_INTERVAL = 168  # hours: a week
SHORTEST_MTTR = 1  # hours
SHORTEST_MISSION = 2 * YEAR
SHORTEST_REPLACEMENT = YEAR
HIGHEST_PARTIAL_COVERAGE = 0.85


def low_rates(resolved: Resolved, thresholds: Thresholds) -> Iterator[Assumption]:
    """A Lambda DU below the threshold of its subsystem.

    The threshold is for a whole tag, which can be a chain of devices such as a solenoid, an actuator and a valve. One
    device may be below it, as long as the chain is not and the device is not far below it.
    """
    lowest_rates = {
        "sensors": thresholds.lowest_sensor_rate,
        "logic_solver": thresholds.lowest_logic_solver_rate,
        "final_elements": thresholds.lowest_final_element_rate,
    }
    for use in resolved.devices:
        lowest = lowest_rates[use.subsystem]
        if not 0 < use.part.du < lowest.value:
            continue
        chain = [other for other in resolved.devices if other.instrument is use.instrument]
        chain_is_below = sum(other.part.du for other in chain) < lowest.value
        # ROUNDING is a factor just above 1, so that a rate exactly at the limit does not count as below it.
        device_is_far_below = use.part.du * ROUNDING < LOWEST_SHARE_OF_CHAIN * lowest.value
        if chain_is_below or device_is_far_below:
            rate_in_fit = use.rates.du * 1e9
            text = f"{plain(rate_in_fit)} FIT is below {lowest}"
            yield Assumption(AssumptionCode.RATE_IMPLAUSIBLY_LOW, use.device.device, use.device.at("lambda_du"), text)


def low_betas(resolved: Resolved) -> Iterator[Assumption]:
    """A redundant vote with no common cause, or with hardly any."""
    for use in resolved.groups:
        if not use.voting.redundant:
            continue
        if use.voting.beta == 0:
            text = "Redundant channels have a beta of 0, so no common cause"
            yield Assumption(AssumptionCode.BETA_ZERO, "", use.settings["beta"].at, text)
            continue
        for setting in use.settings.values():
            if setting.name in ("beta", "beta_d") and setting.number < LOWEST_BETA:
                text = f"The {setting.name} of {setting.value} is below {percent(LOWEST_BETA)}"
                yield Assumption(AssumptionCode.BETA_IMPLAUSIBLY_LOW, "", setting.at, text)


def low_beta_multipliers(resolved: Resolved, criteria: Criteria) -> Iterator[Assumption]:
    """A company's multiplier that lowers the beta of a vote more than published tables do."""
    for use in resolved.groups:
        vote = use.group.vote
        if vote is None or not vote.is_redundant:
            continue
        multiplier = multiplier_for(vote, criteria.beta_multipliers)
        tolerates_one_fault = vote.n - vote.m == 1
        lowest = LOWEST_MULTIPLIER_FOR_ONE_FAULT if tolerates_one_fault else LOWEST_MULTIPLIER
        if multiplier and multiplier.value < lowest:
            text = f"The beta multiplier of {multiplier} for {vote} is below {plain(lowest)}"
            yield Assumption(AssumptionCode.BETA_IMPLAUSIBLY_LOW, "", criteria.at("beta_multipliers"), text)


def short_times(resolved: Resolved) -> Iterator[Assumption]:
    """Tests, repairs or overhauls that are more frequent or quicker than a plant can keep up."""
    code = AssumptionCode.TIME_IMPLAUSIBLY_SHORT
    for use in resolved.devices:
        for name in ("proof_test_interval", "partial_test_interval", "extended_test_interval"):
            interval = use.settings.get(name)
            if interval and interval.value.exact < SHORTEST_TEST_INTERVAL:
                text = f"The {name} of {interval.value} is a test more often than weekly"
                yield Assumption(code, "", interval.at, text)
        mttr = use.settings.get("mttr")
        if mttr and mttr.value.exact < SHORTEST_MTTR:
            yield Assumption(code, "", mttr.at, f"The mttr of {mttr.value} is a repair in less than an hour")
        replacement = use.settings.get("replacement_interval")
        if replacement and replacement.value.exact < SHORTEST_REPLACEMENT:
            text = f"The replacement_interval of {replacement.value} is a new device more often than yearly"
            yield Assumption(code, "", replacement.at, text)
        mission = resolved.mission
        if mission and _gains_from_short_mission(use, mission.number):
            text = f"The mission_time of {mission.value} is an overhaul more often than every two years"
            yield Assumption(code, "", mission.at, text)


def _gains_from_short_mission(use: DeviceUse, mission_hours: float) -> bool:
    """The mission time limits how long the failures that a proof test misses can stay hidden."""
    if mission_hours < use.part.interval:
        return False  # the SIF is then incomplete, so nothing is assumed
    return use.part.coverage < 1 and mission_hours < SHORTEST_MISSION


def good_partial_tests(resolved: Resolved) -> Iterator[Assumption]:
    """A partial stroke test that is said to find nearly every failure."""
    for use in resolved.devices:
        coverage = use.settings.get("partial_test_coverage")
        if coverage is None:
            continue
        if coverage.level == "device":
            continue  # a partial stroke works a solenoid fully, so a device's own row may claim more
        if use.part.partial_coverage > HIGHEST_PARTIAL_COVERAGE:
            text = f"The partial_test_coverage of {coverage.value} is above {percent(HIGHEST_PARTIAL_COVERAGE)}"
            yield Assumption(AssumptionCode.PARTIAL_TEST_TOO_GOOD, "", coverage.at, text)


def claims_of_devices(verification: Verification) -> Iterator[Assumption]:
    """A field device that claims fault tolerance of its own, or a type B device without diagnostics."""
    for use in verification.resolved.devices:
        device = use.device
        if device.hft and use.subsystem != "logic_solver":
            text = f"a field device is taken to tolerate {device.hft} of its own faults, by its Internal HFT"
            yield Assumption(AssumptionCode.INTERNAL_HFT_IN_FIELD, device.device, device.at("hft"), text)
        if _needs_diagnostics(use, verification) and use.part.diagnostic_coverage == 0:
            text = "it is of type B, and has no diagnostics"
            yield Assumption(AssumptionCode.TYPE_B_WITHOUT_DIAGNOSTICS, device.device, device.at("lambda_dd"), text)


def _needs_diagnostics(use: DeviceUse, verification: Verification) -> bool:
    """Whether it is worth a warning if this device has no diagnostics."""
    device = use.device
    if device.type != "B" or device.has_only_fixed_pfd:
        return False
    if verification.routes[use.subsystem] != "IEC 61511":
        return False  # routes 1H and 2H judge the diagnostics themselves
    # Field records count every failure as undetected. So a blank Lambda DD beside prior use does not show that the
    # device has no diagnostics, and that is accepted up to SIL 2.
    is_from_field_records = bool(device.prior_use_sil) and device.lambda_dd is None
    if is_from_field_records:
        return verification.target.at_least > Sil.TWO
    return True
