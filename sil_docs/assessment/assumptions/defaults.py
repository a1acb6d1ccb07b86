"""What is taken in a SIF's favour where the study gives no value, or where a value cannot be used."""

from collections.abc import Iterator

from sil_docs.assessment.caveats import Assumption, AssumptionCode
from sil_docs.assessment.resolve import Resolved
from sil_docs.assessment.verification import Verification
from sil_docs.model.study import Study


def perfect_tests(resolved: Resolved, study: Study) -> Iterator[Assumption]:
    """A coverage of 100%, whether it is written or left blank."""
    code = AssumptionCode.PERFECT_PROOF_TEST
    for use in resolved.devices:
        coverage_matters = use.part.du > 0 and not use.part.certified
        if not coverage_matters or use.part.shares.never > 0:
            continue
        if use.part.coverage < 1:
            at = use.settings["extended_test_coverage"].at
            yield Assumption(code, "", at, "Extended test coverage is 100%, a perfect test")
            continue
        setting = use.settings.get("proof_test_coverage")
        if setting:
            yield Assumption(code, "", setting.at, "Proof test coverage is 100%, a perfect test")
        else:
            text = "Proof test coverage is not given and is taken as 100%, a perfect test"
            yield Assumption(code, "", study.settings.at("defaults"), text)


def no_repair_time(resolved: Resolved, study: Study) -> Iterator[Assumption]:
    """A device with neither an MTTR nor an MRT is taken to be repaired at once."""
    for use in resolved.devices:
        is_given = "mttr" in use.settings or "mrt" in use.settings
        if is_given or use.part.certified or use.device.has_only_fixed_pfd:
            continue
        if use.part.dd:
            continue  # detected failures without an MTTR leave the SIF incomplete, so nothing is assumed
        text = "No repair time is given, and none is counted"
        yield Assumption(AssumptionCode.NO_REPAIR_TIME, "", study.settings.at("defaults"), text)


def certified_figures(resolved: Resolved) -> Iterator[Assumption]:
    """A certified PFDavg that is used although it has no test interval, or although the proof test is imperfect."""
    for use in resolved.devices:
        if not use.part.certified:
            continue
        device = use.device
        if not device.certified_interval:
            code = AssumptionCode.CERTIFIED_INTERVAL_UNKNOWN
            yield Assumption(code, device.device, device.at("certified_pfd"), "its certified PFDavg has no interval")
        coverage = use.settings.get("proof_test_coverage")
        if coverage and coverage.value.exact < 1:
            text = f"the proof test coverage of {coverage.value} has no effect on its certified PFDavg"
            yield Assumption(AssumptionCode.CERTIFIED_IGNORES_TEST, device.device, coverage.at, text)


def left_out_by_method(verification: Verification) -> Iterator[Assumption]:
    """The failures or repair times of this SIF that a simplified method does not count."""
    sif = verification.sif
    omissions = verification.result.omissions(low_demand=sif.low_demand)
    if verification.total and omissions:
        sentences = " ".join(omissions)
        text = f"it uses {verification.method}. {sentences}"
        text = text.removesuffix(".")  # whoever prints an assumption adds the last full stop
        yield Assumption(AssumptionCode.METHOD_LEAVES_OUT, sif.id, sif.at("method"), text)
