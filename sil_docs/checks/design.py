"""Design and failure data"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import lru_cache

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.requirements import action_of, trip_point_of
from sil_docs.assessment.resolve import DeviceUse
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.display import listed, plain
from sil_docs.model.entry import fold
from sil_docs.model.location import BadValue, Location, quoted
from sil_docs.model.numbers import plain_signs, read_number
from sil_docs.model.sif import tags_of
from sil_docs.model.srs import Statement

Cause = tuple[Location, str]  # where it is set, and what is wrong with it


def _per_cause(assessment: Assessment, causes: Callable[[SifAssessment], Iterable[Cause]]) -> Iterator[Observation]:
    """A setting that many SIFs inherit is one finding, whose subject is the study."""
    sifs: dict[Cause, dict[str, None]] = defaultdict(dict)
    for key, found in assessment.sifs.items():
        for cause in causes(found):
            sifs[cause][key] = None
    for (at, text), keys in sifs.items():
        subject = next(iter(keys)) if len(keys) == 1 else assessment.study.id
        yield Observation(subject, at, f"{text}, in {listed(list(keys), 8)}.", tuple(keys))


def _per_device(
    assessment: Assessment, field: str, say: Callable[[SifAssessment, DeviceUse], str]
) -> Iterator[Observation]:
    sifs: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for key, found in assessment.sifs.items():
        for use in found.verification.resolved.devices:
            if text := say(found, use):
                sifs[use.device.device, text][key] = None
    for (device, text), keys in sifs.items():
        yield Observation(device, assessment.study.devices[device].at(field), f"{device}: {text}.", tuple(keys))


@rule(
    "beta-zero",
    "warning",
    "A redundant group has a beta of 0. Common cause usually dominates such a group, so its result is far too low.",
    "Give a beta, or a `beta_score` from IEC 61508-6 Annex D.",
)
def beta_zero(assessment: Assessment) -> Iterator[Observation]:
    def causes(found: SifAssessment) -> Iterator[Cause]:
        for use in found.verification.resolved.groups:
            if use.voting.redundant and use.voting.beta == 0:
                yield use.settings["beta"].at, "Redundant channels have a beta of 0, so no common cause"

    return _per_cause(assessment, causes)


@rule(
    "perfect-proof-test",
    "warning",
    "A proof test is taken to find every failure. Real tests miss some, and those build up over the mission.",
    "Give `proof_test_coverage` from the device's safety manual, and a `mission_time`.",
)
def perfect_proof_test(assessment: Assessment) -> Iterator[Observation]:
    def causes(found: SifAssessment) -> Iterator[Cause]:
        for use in found.verification.resolved.devices:
            if use.part.coverage == 1 and use.part.du > 0 and not use.part.certified:
                if setting := use.settings.get("proof_test_coverage"):
                    yield setting.at, "Proof test coverage is 100%, a perfect test"
                else:
                    at = assessment.study.settings.at("defaults")
                    yield at, "Proof test coverage is not given and is taken as 100%, a perfect test"

    return _per_cause(assessment, causes)


@rule(
    "no-repair-time",
    "warning",
    "Neither `mttr` nor `mrt` is given, so a failure that a test finds is taken as repaired at once.",
    "Give `mttr`. Write `mrt: 0 h` if the plant is always shut down for the repair.",
)
def no_repair_time(assessment: Assessment) -> Iterator[Observation]:
    def causes(found: SifAssessment) -> Iterator[Cause]:
        for use in found.verification.resolved.devices:
            if not ({"mttr", "mrt"} & use.settings.keys() or use.part.certified or use.part.dd):
                yield assessment.study.settings.at("defaults"), "No repair time is given, and none is counted"

    return _per_cause(assessment, causes)


@rule(
    "partial-test-not-credited",
    "warning",
    "A partial test lacks its interval or coverage, or has a coverage above the proof test's. That earns nothing.",
    "Give `partial_test_interval`, and a `partial_test_coverage` of at most `proof_test_coverage`.",
)
def partial_test_not_credited(assessment: Assessment) -> Iterator[Observation]:
    def causes(found: SifAssessment) -> Iterator[Cause]:
        for use in found.verification.resolved.devices:
            if "partial_test_interval" in use.settings and "partial_test_coverage" not in use.settings:
                yield use.settings["partial_test_interval"].at, "A partial test has no coverage, and earns nothing"
            elif (coverage := use.settings.get("partial_test_coverage")) and not use.part.partial_interval:
                # A device's row may state it for the plants that do such a test.
                if coverage.level != "device" and not use.part.certified:
                    yield coverage.at, "A partial test has no interval, and earns nothing"
            elif use.part.partial_coverage > use.part.coverage:
                yield use.settings["partial_test_coverage"].at, "A partial test finds more than the proof test"

    return _per_cause(assessment, causes)


@rule(
    "mission-shorter-than-interval",
    "error",
    "The mission ends before the first proof test, so the average covers only part of an interval. That is no pass.",
    "Give the time until the devices are replaced or overhauled as `mission_time`.",
)
def mission_shorter_than_interval(assessment: Assessment) -> Iterator[Observation]:
    def causes(found: SifAssessment) -> Iterator[Cause]:
        resolved = found.verification.resolved
        if resolved.mission and resolved.mission_too_short:
            yield resolved.mission.at, f"The mission time of {resolved.mission.value} is below a proof test interval"

    return _per_cause(assessment, causes)


@rule("rate-without-source", "warning", "A device's failure data has no source.", "Fill in its Source.")
def rate_without_source(assessment: Assessment) -> Iterator[Observation]:
    return _per_device(
        assessment, "source", lambda _, use: "its data has no source" * Statement.is_open(use.device.source)
    )


@rule(
    "rate-zero",
    "error",
    "A device has a dangerous undetected rate of 0, so it never fails unseen. No real device is that good.",
    "Give its rate. Leave the cell blank while it is not known.",
)
def rate_zero(assessment: Assessment) -> Iterator[Observation]:
    return _per_device(assessment, "lambda_du", lambda _, use: "its Lambda DU is 0" if use.part.du == 0 else "")


@rule(
    "rate-implausibly-low",
    "warning",
    "A dangerous undetected rate is below `lowest_sensor_rate`, `lowest_logic_solver_rate` or "
    "`lowest_final_element_rate`, summed over a tag's chain, or one device's is a thousand times below it.",
    "Check the unit, and that the chain holds the process connection, actuator and solenoid.",
)
def rate_implausibly_low(assessment: Assessment) -> Iterator[Observation]:
    def say(found: SifAssessment, use: DeviceUse) -> str:
        lowest = getattr(assessment.study.criteria.thresholds, f"lowest_{use.subsystem.removesuffix('s')}_rate")
        if not 0 < use.part.du < lowest.value:
            return ""
        chain = sum(
            other.part.du for other in found.verification.resolved.devices if other.instrument is use.instrument
        )
        # One device a thousand times below it is a slip of the unit, whatever the rest of its chain adds.
        is_low = chain < lowest.value or use.part.du < lowest.value / 1000
        return f"{plain(use.rates.du * 1e9)} FIT is below {lowest}" if is_low else ""

    return _per_device(assessment, "lambda_du", say)


@rule(
    "useful-life-too-short",
    "warning",
    "A device wears out before the mission ends, and a constant failure rate no longer holds.",
    "Plan its replacement within its useful life and waive the finding, or shorten `mission_time`.",
)
def useful_life_too_short(assessment: Assessment) -> Iterator[Observation]:
    def say(found: SifAssessment, use: DeviceUse) -> str:
        life, mission = use.device.useful_life, found.verification.resolved.mission
        too_short = life and mission and life.exact < mission.value.exact
        return (
            f"its useful life of {life} is below the mission time of {mission.value}" if too_short and mission else ""
        )

    return _per_device(assessment, "useful_life", say)


@rule(
    "certified-interval-unknown",
    "warning",
    "A certified PFDavg holds for a stated proof test interval, and none is given. It is taken to hold for the SIF's.",
    "Give the device's Certified interval.",
)
def certified_interval_unknown(assessment: Assessment) -> Iterator[Observation]:
    def say(_: SifAssessment, use: DeviceUse) -> str:
        return (
            "its certified PFDavg has no interval" if use.part.certified and not use.device.certified_interval else ""
        )

    return _per_device(assessment, "certified_pfd", say)


@rule(
    "demand-rate-too-high",
    "error",
    "Low demand is claimed above `highest_low_demand_rate`, where PFDavg understates the hazard.",
    "Set `mode: high demand`, or lower the demand rate.",
)
def demand_rate_too_high(assessment: Assessment) -> Iterator[Observation]:
    criteria = assessment.study.criteria
    highest = criteria.thresholds.highest_low_demand_rate.exact
    classes = {
        "credit_matrix": criteria.credit_matrix.frequency_classes if criteria.credit_matrix else {},
        "sil_matrix": criteria.sil_matrix.demand_classes if criteria.sil_matrix else {},
    }
    for key, found in assessment.sifs.items():
        rates = [found.target.demand_rate or Fraction(0)]
        for allocation in found.target.allocations:
            band = classes.get(allocation.method, {}).get(allocation.demand)
            stated = (getattr(allocation.row, name, None) for name in ("frequency", "demand_rate"))
            rates += (rate.exact for rate in (*stated, band.lower if band else None) if rate)
        if found.sif.low_demand and max(rates) > highest:
            message = f"{key} is in low demand mode at {plain(max(rates))} or more demands a year."
            yield Observation(key, found.sif.at("mode"), message)


_NUMBER = r"[-+]?\d+(?:[.,]\d+)*"
_RANGE = re.compile(rf"({_NUMBER})\s*([^\d\s]*?)\s*(?:-|to|\.\.\.?)\s*({_NUMBER})\s*(\S*).*")
_POINT = re.compile(rf"\D*?(?<![a-z-])({_NUMBER})\s*(\S*).*")


@lru_cache(maxsize=1024)
def _is_outside(trip_point: str, measured: str) -> bool:
    """1,500 may be 1.5 or 1500, so the point must lie outside whichever sign marks the decimals."""
    span, point = (
        pattern.fullmatch(fold(plain_signs(text[:200])).replace("—", "-"))
        for pattern, text in ((_RANGE, measured), (_POINT, trip_point))
    )
    if not (span and point) or len({unit.strip(".,;") for unit in (point[2], span[4]) if unit}) > 1:
        return False
    readings = []
    for mark in ("point", "comma"):
        try:
            one, other, value = (read_number(text, mark).value for text in (span[1], span[3], point[1]))
        except BadValue:
            return False
        readings.append(min(one, other) <= value <= max(one, other))
    return not any(readings)


@rule(
    "trip-point-out-of-range",
    "error",
    "A trip point lies outside the instrument's range, so the function may never trip.",
    "Correct the trip point or the range. The two are compared where they are in one unit.",
)
def trip_point_out_of_range(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    points = [(i, i.trip_point, i.at("trip_point")) for i in study.instruments.values()]
    for sif in study.sifs.values():
        instruments = (study.instruments[tag] for tag in sif.trip_points if tag in study.instruments)
        points += [(i, trip_point_of(sif, i), sif.at("trip_points", i.tag)) for i in instruments]
    for instrument, text, at in points:
        if _is_outside(text, instrument.range):
            sifs = tuple(ref.id for ref in assessment.trace.linked("instruments", instrument.tag, "sifs"))
            message = f"{instrument.tag} trips at {text}, outside its range of {instrument.range}."
            yield Observation(instrument.tag, at, message, sifs)


# Of each pair, the word that comes first in an action counts: "Close; open only after reset" closes.
_OPPOSITES = (
    re.compile(r"\b(?:(?P<open>open(?:s|ed)?)|(?P<close>close[sd]?|shuts?))\b"),
    re.compile(r"\b(?:(?P<start>starts?)|(?P<stop>stops?|^trips?))\b"),
    re.compile(r"\b(?:(?P<release>de-?energi[sz]e[sd]?)|(?P<energise>energi[sz]e[sd]?))\b"),
)


@rule(
    "opposite-actions",
    "error",
    "Two SIFs drive one final element opposite ways.",
    "Give each function its own element, or state which prevails in the SRS and waive the finding.",
)
def opposite_actions(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    driven: dict[str, dict[str, str]] = defaultdict(dict)
    for sif in study.sifs.values():
        for tag in tags_of(sif.final_elements):
            driven[tag][sif.id] = action_of(sif, study.instruments[tag])
    for tag, actions in driven.items():
        for pair in _OPPOSITES:
            ways = {way.lastgroup: key for key, action in actions.items() if (way := pair.search(fold(action)))}
            if len(ways) > 1:
                one, other = ways.values()
                at = study.sifs[one if tag in study.sifs[one].actions else other].at("actions", tag)
                message = (
                    f"{tag} is driven to {quoted(actions[one])} by {one}, and to {quoted(actions[other])} by {other}."
                )
                yield Observation(tag, at, message, (one, other))
                break
