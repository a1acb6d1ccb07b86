"""A device's failure rates, from whichever form its row gives them in."""

from dataclasses import dataclass
from fractions import Fraction
from math import isnan, nan

from sil_docs.model.equipment import Device
from sil_docs.model.quantities import Quantity
from sil_docs.model.sil import Sil
from sil_docs.reliability import failure_rates
from sil_docs.reliability.design import CertifiedExposure


@dataclass(frozen=True)
class Rates:
    """λDU, λDD, λSD and λSU, per hour."""

    du: float
    dd: float = 0.0
    sd: float = 0.0
    su: float = 0.0
    has_safe_rate: bool = False
    certified: CertifiedExposure | None = None  # for a certified PFDavg
    derivation: str = ""  # how the rates follow from the row, where it does not give them directly

    @property
    def known(self) -> bool:
        return not isnan(self.du)


UNKNOWN_RATES = Rates(nan)


def rates_of(device: Device, interval: float, *, low_demand: bool) -> Rates | None:
    """The rates of a device that is proof tested every `interval` hours.

    None where the row gives no figure that serves this mode.
    """
    if device.lambda_du:
        return _as_given(device, device.lambda_du)
    if device.lambda_total:
        return _from_total_rate(device, device.lambda_total.exact, f"Total rate {device.lambda_total}")
    if device.mttf:
        return _from_total_rate(device, failure_rates.rate_from_mttf(device.mttf.exact), f"MTTF {device.mttf}")
    if device.certified_pfd and low_demand:
        return _from_certified_pfd(device, device.certified_pfd, interval)
    if device.certified_pfh:
        return Rates(device.certified_pfh.value, derivation=f"The certified PFH of {device.certified_pfh}")
    if device.has_only_fixed_pfd:
        return Rates(0.0, derivation="A fixed PFD, and no failure rate")
    return None


def _as_given(device: Device, lambda_du: Quantity) -> Rates:
    return Rates(
        du=lambda_du.value,
        dd=_value_or_zero(device.lambda_dd),
        sd=_value_or_zero(device.lambda_sd),
        su=_value_or_zero(device.lambda_su),
        has_safe_rate=device.lambda_sd is not None or device.lambda_su is not None,
    )


def _value_or_zero(quantity: Quantity | None) -> float:
    return quantity.value if quantity else 0.0


def _from_total_rate(device: Device, total: Fraction, given_as: str) -> Rates:
    # What is not given takes its least favourable value: every failure is dangerous, and none is detected.
    dangerous_fraction = device.dangerous_fraction.exact if device.dangerous_fraction else Fraction(1)
    coverage = device.diagnostic_coverage.exact if device.diagnostic_coverage else Fraction(0)
    split = failure_rates.split_total_rate(total, dangerous_fraction, coverage)
    return Rates(
        du=float(split.du),
        dd=float(split.dd),
        su=float(split.safe),
        has_safe_rate=device.dangerous_fraction is not None,
        derivation=_total_rate_in_words(device, given_as),
    )


def _total_rate_in_words(device: Device, given_as: str) -> str:
    dangerous = device.dangerous_fraction or "all"
    coverage = device.diagnostic_coverage or "none"
    return f"{given_as}; {dangerous} dangerous; diagnostic coverage {coverage}"


def _from_certified_pfd(device: Device, certified_pfd: Quantity, interval: float) -> Rates:
    """The λDU with which one channel has the certified PFDavg.

    For example, 0.001 at one year is an exposure (λDU × interval) of about 0.002, and so a λDU of about 0.002 a year.
    A certificate that states no interval is taken to hold for the interval in use.
    """
    holds_to = device.certified_interval.value if device.certified_interval else interval
    exposure = failure_rates.exposure_for_pfd(certified_pfd.value)
    return Rates(
        du=failure_rates.certified_rate(exposure, holds_to, interval),
        certified=CertifiedExposure(exposure, holds_to),
        derivation=_certified_pfd_in_words(device),
    )


def _certified_pfd_in_words(device: Device) -> str:
    text = f"The rate that gives the certified PFDavg of {device.certified_pfd}"
    if device.certified_interval:
        text += f" at {device.certified_interval}"
    return text


def _has_certified_figure(device: Device) -> bool:
    """A certified PFDavg or PFH does not tell how the failures split into safe, detected and undetected."""
    return device.certified_pfd is not None or device.certified_pfh is not None


def safe_failure_fraction(device: Device, rates: Rates) -> float | None:
    """The lower of what the rates give and what the row states. None where neither tells it."""
    fractions = []
    has_rates = rates.du + rates.dd + rates.sd + rates.su > 0
    if has_rates and not _has_certified_figure(device):
        fractions.append(failure_rates.safe_failure_fraction(rates.du, rates.dd, rates.sd, rates.su))
    if device.sff:
        fractions.append(device.sff.value)
    return min(fractions, default=None)


def diagnostic_coverage(device: Device, rates: Rates) -> float | None:
    """The coverage that the rates give. A device with a certified figure has only the coverage that its row states."""
    if _has_certified_figure(device):
        return device.diagnostic_coverage.value if device.diagnostic_coverage else None
    if not rates.known:
        return None
    return failure_rates.diagnostic_coverage(rates.du, rates.dd)


def capability_of(device: Device) -> Sil | None:
    """The highest SIL that the device may be used for, or None where nothing shows it.

    It is the higher of its certified systematic capability (SC) and its prior use SIL. Prior use counts only where
    the row gives a justification.
    """
    capabilities = []
    if device.sc is not None:
        capabilities.append(device.sc)
    if device.prior_use and device.prior_use_sil is not None:
        capabilities.append(device.prior_use_sil)
    return max(capabilities, default=None)
