"""A device's failure rates, from whichever form its row gives them in."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import factorial, isnan, nan

from sil_docs.model.equipment import Device
from sil_docs.model.quantities import Quantity
from sil_docs.model.sil import Sil


@dataclass(frozen=True)
class Rates:
    """Per hour."""

    du: float
    dd: float = 0.0
    sd: float = 0.0
    su: float = 0.0
    has_safe_rate: bool = False
    certified: tuple[float, float] | None = None
    derivation: str = ""

    @property
    def known(self) -> bool:
        return not isnan(self.du)


def _value(quantity: Quantity | None) -> float:
    return quantity.value if quantity else 0.0


def rates_of(device: Device, interval: float, *, low_demand: bool) -> Rates | None:
    """None where the row gives no figure that serves this mode."""
    if device.lambda_du:
        dd, sd, su = map(_value, (device.lambda_dd, device.lambda_sd, device.lambda_su))
        return Rates(device.lambda_du.value, dd, sd, su, bool(device.lambda_sd or device.lambda_su))
    if given := device.lambda_total or device.mttf:
        total = given.exact if device.lambda_total else 1 / given.exact
        # What is not given takes its least favourable value.
        dangerous = total * (device.dangerous_fraction.exact if device.dangerous_fraction else 1)
        detected = dangerous * (device.diagnostic_coverage.exact if device.diagnostic_coverage else Fraction(0))
        derivation = (
            f"{'Total rate' if device.lambda_total else 'MTTF'} {given}; {device.dangerous_fraction or 'all'} "
            f"dangerous; diagnostic coverage {device.diagnostic_coverage or 'none'}"
        )
        su, has_safe_rate = float(total - dangerous), bool(device.dangerous_fraction)
        return Rates(float(dangerous - detected), float(detected), 0.0, su, has_safe_rate, None, derivation)
    if device.certified_pfd and low_demand:
        holds_to = device.certified_interval.value if device.certified_interval else interval
        exposure = _exposure_for(device.certified_pfd.value)
        derivation = f"The rate that gives the certified PFDavg of {device.certified_pfd}"
        derivation += f" at {device.certified_interval}" if device.certified_interval else ""
        return Rates(exposure / min(interval, holds_to), certified=(exposure, holds_to), derivation=derivation)
    if device.certified_pfh:
        return Rates(device.certified_pfh.value, derivation=f"The certified PFH of {device.certified_pfh}")
    return None


UNKNOWN_RATES = Rates(nan)


@lru_cache(maxsize=1024)
def _exposure_for(pfd_avg: float) -> float:
    """The rate x interval at which one channel has this PFDavg: 1 - (1 - exp(-x)) / x."""
    x = 2 * pfd_avg
    for _ in range(60):
        # As a series: the closed form loses the digits that keep a certified 1e-4 out of the band below it.
        x = pfd_avg / sum((-x) ** k / factorial(k + 2) for k in range(22))
    return x


def safe_failure_fraction(device: Device, rates: Rates) -> float | None:
    """The lower of what the rates give and what the row states."""
    total = rates.du + rates.dd + rates.sd + rates.su
    has_split = total > 0 and not (device.certified_pfd or device.certified_pfh)
    known = [1 - rates.du / total] if has_split else []
    return min(known + ([device.sff.value] if device.sff else []), default=None)


def diagnostic_coverage(device: Device, rates: Rates) -> float | None:
    """A certified figure does not tell it, so there the row must."""
    if device.certified_pfd or device.certified_pfh:
        return device.diagnostic_coverage.value if device.diagnostic_coverage else None
    if not rates.known:
        return None
    return rates.dd / (rates.dd + rates.du) if rates.dd else 0.0


def capability_of(device: Device) -> Sil | None:
    """A certificate's systematic capability, or prior use where it has its justification."""
    return max(filter(None, (device.sc, device.prior_use_sil if device.prior_use else None)), default=None)
