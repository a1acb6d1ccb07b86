"""Rules on a SIF's design: its mode, tags, trip points and actions."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.caveats import AssumptionCode, DoubtCode
from sil_docs.assessment.derived_fields import action_of, trip_point_of
from sil_docs.checks.caveats import caveat_rule
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.entry import without_case
from sil_docs.model.equipment import Instrument
from sil_docs.model.location import BadValue, Location, quoted
from sil_docs.model.numbers import plain_signs, read_number
from sil_docs.model.study import Study

caveat_rule(
    __name__,
    DoubtCode.DEMAND_RATE_TOO_HIGH,
    "error",
    "Low demand is claimed above `highest_low_demand_rate`, where PFDavg understates the hazard.",
    "Set `mode: high demand`, or lower the demand rate. Rows that follow one cause count once where their HAZOP, "
    "Initiating event and Cause tags are the same.",
)
caveat_rule(
    __name__,
    DoubtCode.TAG_COUNTED_TWICE,
    "error",
    "Two tags of a vote may be one device, such as `XV-1` and `XV01`, or a valve and its own solenoid. Or the SIF's "
    "sensor or logic solver stands in the place of another device.",
    "Give each device one tag, and list it in its own subsystem.",
)
caveat_rule(
    __name__,
    AssumptionCode.TAG_OF_ANOTHER_KIND,
    "warning",
    "The letters of a tag do not fit its place in the design. Examples are a transmitter among the final elements, a "
    "solenoid without its valve, and `XV-1` beside `SDV-1` in one vote.",
    "Correct the design. If your plant tags its devices in this way, waive the finding.",
)
caveat_rule(
    __name__,
    AssumptionCode.TRIP_POINTS_DIFFER,
    "warning",
    "Like sensors in one vote have different trip points. The calculation takes them to see the same demand.",
    "Give the legs one trip point. If they differ on purpose, waive the finding.",
)

_NUMBER = r"[-+]?\d+(?:[.,]\d+)*"  # with any points and commas
# "0-10 barg" or "-20 °C to 150 °C"
_RANGE = re.compile(
    rf"""(?P<start>{_NUMBER}) \s* [^\d\s]*?  # perhaps with a unit
    \s* (?:-|to|\.\.\.?) \s*
    (?P<end>{_NUMBER}) \s* (?P<unit>\S*) .*""",
    re.VERBOSE,
)
# The first number and the word after it, as in "above 8 barg". The digits of a tag, such as PT-101, do not count.
_POINT = re.compile(rf"\D*?(?<![a-z-])(?P<value>{_NUMBER})\s*(?P<unit>\S*).*")


def _simplified(text: str) -> str:
    return without_case(plain_signs(text[:200])).replace("—", "-")


@lru_cache(maxsize=1024)
def _is_outside(trip_point: str, measured: str) -> bool:
    """1,500 may be 1.5 or 1500, so the point must lie outside whichever sign marks the decimals."""
    span = _RANGE.fullmatch(_simplified(measured))
    point = _POINT.fullmatch(_simplified(trip_point))
    if not (span and point):
        return False
    units = {unit.strip(".,;") for unit in (point["unit"], span["unit"]) if unit}
    if len(units) > 1:
        return False
    for mark in ("point", "comma"):
        try:
            start = read_number(span["start"], mark).value
            end = read_number(span["end"], mark).value
            value = read_number(point["value"], mark).value
        except BadValue:
            return False
        if min(start, end) <= value <= max(start, end):
            return False
    return True


def _trip_points(study: Study) -> Iterator[tuple[Instrument, str, Location]]:
    """Each instrument's own trip point, and each that a SIF sets for it, with the place where it is written."""
    for instrument in study.instruments.values():
        yield instrument, instrument.trip_point, instrument.at("trip_point")
    for sif in study.sifs.values():
        for tag in sif.trip_points:
            if tag in study.instruments:
                instrument = study.instruments[tag]
                yield instrument, trip_point_of(sif, instrument), sif.at("trip_points", tag)


@rule(
    "trip-point-out-of-range",
    "error",
    "A trip point lies outside the instrument's range, so the function may never trip.",
    "Correct the trip point or the range. The two are compared where they are in one unit.",
)
def trip_point_out_of_range(assessment: Assessment) -> Iterator[Observation]:
    for instrument, text, at in _trip_points(assessment.study):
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


def _opposed_sifs(actions: dict[str, str]) -> list[str]:
    """From each SIF's action on one element: two SIFs that drive it opposite ways, or none."""
    if len(actions) < 2:
        return []
    for pair in _OPPOSITES:
        sif_by_way = {}
        for sif, action in actions.items():
            if way := pair.search(without_case(action)):
                sif_by_way[way.lastgroup] = sif
        if len(sif_by_way) > 1:
            return list(sif_by_way.values())
    return []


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
        for tag in sif.outputs:
            driven[tag][sif.id] = action_of(sif, study.instruments[tag])
    for tag, actions in driven.items():
        opposed = _opposed_sifs(actions)
        if not opposed:
            continue
        one, other = opposed
        written_on = one if tag in study.sifs[one].actions else other
        message = f"{tag} is driven to {quoted(actions[one])} by {one}, and to {quoted(actions[other])} by {other}."
        yield Observation(tag, study.sifs[written_on].at("actions", tag), message, (one, other))
