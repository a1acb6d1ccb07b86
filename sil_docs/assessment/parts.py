"""One device's failure data and its settings, as the numbers that the methods take."""

from dataclasses import replace
from math import nan

from sil_docs.assessment.failure_data import Rates, capability_of, diagnostic_coverage, safe_failure_fraction
from sil_docs.assessment.settings import Parameters, number_of
from sil_docs.model.equipment import Device
from sil_docs.model.quantities import YEAR
from sil_docs.reliability.design import CertifiedExposure, Part
from sil_docs.reliability.failure_rates import fixed_pfd_in_series
from sil_docs.reliability.lognormal import RateRange, rate_range

_ANY_INTERVAL = float(YEAR)  # for a device that has only a fixed PFD, which no interval changes


def part_of(device: Device, count: int, rates: Rates, settings: Parameters, *, in_1oo2d: bool) -> Part:
    """One `Part` that stands for `count` devices of one kind in series, so its rates are `count` times theirs.

    A missing test interval becomes NaN (not a number), and `resolve.py` reports it as a gap.
    """
    part = Part(
        device=device.device,
        du=count * rates.du,
        dd=count * rates.dd,
        sd=count * rates.sd,
        su=count * rates.su,
        fixed_pfd=fixed_pfd_in_series(device.fixed_pfd.value, count) if device.fixed_pfd else 0.0,
        interval=number_of(settings, "proof_test_interval", _ANY_INTERVAL if device.has_only_fixed_pfd else nan),
        first_tests=_first_tests(settings),
        mttr=number_of(settings, "mttr", 0.0),
        # In 1oo2D the comparison, not a trip, is the response to a detected fault.
        trips_on_fault=_trips_on_fault(settings) and not in_1oo2d,
        has_safe_rate=rates.has_safe_rate,
        du_range=_du_range(device, count, rates),
        type=device.type,
        sff=safe_failure_fraction(device, rates),
        diagnostic_coverage=diagnostic_coverage(device, rates),
        hft=device.hft or 0,
        capability=capability_of(device),
    )
    if rates.certified:
        # A certified PFDavg already holds the test coverage and repair time that its issuer assumed.
        certified = CertifiedExposure(count * rates.certified.exposure, rates.certified.holds_to)
        return replace(part, certified=certified)
    return _with_tests(part, settings)


def _with_tests(part: Part, settings: Parameters) -> Part:
    """A partial or an extended test earns credit only where it has both an interval and a coverage."""
    has_extended_test = "extended_test_interval" in settings and "extended_test_coverage" in settings
    has_partial_test = "partial_test_interval" in settings and "partial_test_coverage" in settings
    return replace(
        part,
        coverage=number_of(settings, "proof_test_coverage", 1.0),
        mrt=number_of(settings, "mrt", part.mttr),
        partial_interval=number_of(settings, "partial_test_interval", nan) if has_partial_test else None,
        partial_coverage=number_of(settings, "partial_test_coverage", nan) if has_partial_test else 0.0,
        extended_interval=settings["extended_test_interval"].number if has_extended_test else None,
        extended_coverage=settings["extended_test_coverage"].number if has_extended_test else 0.0,
        replacement=settings["replacement_interval"].number if "replacement_interval" in settings else None,
    )


def _first_tests(settings: Parameters) -> tuple[float, ...]:
    if "first_test" not in settings:
        return ()
    return (number_of(settings, "first_test", nan),)


def _trips_on_fault(settings: Parameters) -> bool:
    response = settings.get("on_detected_fault")
    return response is not None and response.value == "trip"


def _du_range(device: Device, count: int, rates: Rates) -> RateRange | None:
    """The 5% and the 95% point of λDU, where the row gives at least one bound."""
    if not (device.lambda_du_lower or device.lambda_du_upper):
        return None
    lower = device.lambda_du_lower.value if device.lambda_du_lower else None
    upper = device.lambda_du_upper.value if device.lambda_du_upper else None
    points = rate_range(rates.du, lower, upper)
    return RateRange(count * points.lower, count * points.upper)
