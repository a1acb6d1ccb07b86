"""The words for the results of a SIF that lacks a subsystem. They must not pass for those of the whole SIF."""

from sil_docs.assessment.verification import Verification
from sil_docs.model.display import UNKNOWN


def at_least(verification: Verification, figure: str) -> str:
    """For a PFDavg or PFH. A subsystem that is not designed yet will add to it."""
    return f"at least {figure}" if verification.absent and figure != UNKNOWN else figure


def at_most(verification: Verification, result: str) -> str:
    """For an RRF or a SIL. A subsystem that is not designed yet may lower it."""
    return f"at most {result}" if verification.absent and result != UNKNOWN else result
