"""The design rate of one kind of device, updated by the records. Rates are λDU per hour."""

from dataclasses import dataclass, replace
from typing import Literal

from sil_docs.assessment.pooling import Totals
from sil_docs.reliability.field_data import (
    MORE_THAN_BAD_LUCK,
    UNLIKELY,
    chance_under_prior,
    updated_limit,
    updated_rate,
)

ENOUGH_HOURS = 3e6  # examined device-hours; with fewer, the site's own data says little

Reading = Literal["no rate", "no records", "far worse", "worse", "too few hours", "confirmed"]


@dataclass(frozen=True)
class DeviceExperience:
    device: str
    design: float | None  # None for a device without a rate, such as one with only a fixed PFD
    pooled: Totals
    own: Totals  # what this study has by itself
    studies: tuple[str, ...]  # those that add hours
    is_certified: bool  # its rate is worked back from a certificate

    @property
    def reading(self) -> Reading:
        """What the records say about the design rate."""
        if self.design is None:
            return "no rate"
        if not self.pooled.hours:
            return "no records"
        if self.contradicting is not None:
            return "far worse"
        if self.pooled.failures > self.design * self.pooled.hours:
            return "worse"
        if self.pooled.examined < ENOUGH_HOURS or self.pooled.failures > self.design * self.pooled.examined:
            return "too few hours"
        return "confirmed"

    @property
    def updated(self) -> float | None:
        if not (self.design and self.pooled.hours):
            return None
        return updated_rate(self.design, self.pooled.failures, self.pooled.hours)

    @property
    def limit(self) -> float | None:
        """The 70% limit of the updated rate."""
        if not (self.design and self.pooled.hours):
            return None
        return updated_limit(self.design, self.pooled.failures, self.pooled.hours)

    @property
    def contradicting(self) -> float | None:
        """The observed rate, where it is so far above the design's that the update cannot be trusted.

        The study is also judged by itself, so that the good hours of others do not hide a bad service.
        """
        if self.design is None:
            return None
        rates = []
        for totals in (self.pooled, self.own):
            hours = totals.recorded or totals.hours
            # No update can move a rate of zero, and one failure disproves it.
            is_enough = totals.failures >= (MORE_THAN_BAD_LUCK if self.design else 1)
            if hours and is_enough and chance_under_prior(self.design, totals.failures, hours) < UNLIKELY:
                rate = totals.failures / hours
                if rate > self.design:
                    rates.append(rate)
        return max(rates, default=None)

    @property
    def used(self) -> float | None:
        """The updated rate that a SIF is calculated with. Only examined hours can bring it below the design's."""
        if not self.design:
            return self.design
        return updated_rate(self.design, self.pooled.failures, self._hours_credited(self.design))

    @property
    def used_limit(self) -> float | None:
        """The 70% limit of `used`."""
        if not self.design:
            return self.design
        return updated_limit(self.design, self.pooled.failures, self._hours_credited(self.design))

    def _hours_credited(self, design: float) -> float:
        """Any hour in service may explain the failures that the design expects. Beyond that, it must be examined.

        A certified figure also holds its issuer's test coverage and repair time, so no count of failures lowers it.
        """
        explained = min(self.pooled.hours, self.pooled.failures / design)
        return explained if self.is_certified else max(explained, self.pooled.examined)

    def from_design(self, design: float) -> "DeviceExperience":
        """The same records against another design rate. That of a certified device depends on its test interval."""
        return self if self.design is None else replace(self, design=design)
