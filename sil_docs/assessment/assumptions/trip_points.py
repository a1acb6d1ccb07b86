"""Sensors that are calculated as one vote, although they trip at different points."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from sil_docs.assessment.caveats import Assumption, AssumptionCode
from sil_docs.assessment.derived_fields import trip_point_of
from sil_docs.assessment.resolve import Resolved
from sil_docs.model.display import listed
from sil_docs.model.equipment import Instrument
from sil_docs.model.numbers import plain_signs
from sil_docs.model.sif import Sif, tags_of
from sil_docs.model.study import Study

_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")  # digits with an optional minus and decimals, such as 85 or -0.5
_WORD_AFTER_A_NUMBER = re.compile(r"\d\s*([^\W\d]+)")


class SplitTripPoint(NamedTuple):
    """A trip point in a form that can be compared. '85.0%' and '85 %' both have the number 85 and the unit '%'."""

    numbers: list[float]
    unit: str  # all its other signs and words, without spaces
    symbols: frozenset[str]  # the word after each number, without the g of a gauge pressure

    def has_other_symbol_than(self, other: "SplitTripPoint") -> bool:
        """'m' is a part of 'mm', and 'bar' of 'mbar', but they are other units."""
        return bool(self.symbols and other.symbols) and self.symbols.isdisjoint(other.symbols)


def unequal_trip_points(sif: Sif, resolved: Resolved, study: Study) -> Iterator[Assumption]:
    """For example, PT-1 trips at 10 barg and PT-2 at 12 barg, and the two stand in one vote."""
    for use in resolved.groups:
        if use.subsystem != "sensors":
            continue
        legs = [study.instruments[tag] for tag in tags_of(use.group)]
        if len({trip_point_of(sif, leg) for leg in legs}) == 1:
            continue
        differing = []
        for leg in legs:
            if any(_disagree(sif, leg, other) for other in legs):
                differing.append(leg)
        if not differing:
            continue
        points = [f"{leg.tag} at {trip_point_of(sif, leg)}" for leg in differing]
        text = f"the legs of one vote trip at different points: {listed(points)}"
        last = differing[-1]
        at = sif.at("trip_points", last.tag) if last.tag in sif.trip_points else last.at("trip_point")
        yield Assumption(AssumptionCode.TRIP_POINTS_DIFFER, sif.id, at, text)


def _disagree(sif: Sif, one: Instrument, other: Instrument) -> bool:
    """Whether two sensors measure the same thing, and trip at different points."""
    first = split_trip_point(trip_point_of(sif, one))
    second = split_trip_point(trip_point_of(sif, other))
    if not first.numbers or not second.numbers:
        return False
    # One may say more than the other, as in '85 %' and '85 % rising'.
    is_one_unit = first.unit.startswith(second.unit) or second.unit.startswith(first.unit)
    if is_one_unit and not first.has_other_symbol_than(second):
        return first.numbers != second.numbers
    # Different units are right for a pressure and a temperature, but not for two sensors of one kind.
    is_one_device = one.device == other.device
    is_one_service = bool(one.service) and one.service == other.service
    return is_one_device or is_one_service


def split_trip_point(trip_point: str) -> SplitTripPoint:
    text = plain_signs(trip_point).casefold()
    text = text.replace(",", ".")  # a decimal comma
    numbers = [float(number) for number in _NUMBER.findall(text)]
    other_words = _NUMBER.sub("", text).split()
    symbols = frozenset(word.removesuffix("g") for word in _WORD_AFTER_A_NUMBER.findall(text))
    return SplitTripPoint(numbers, "".join(other_words), symbols)
