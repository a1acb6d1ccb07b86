"""How far a SIF's PFDavg or PFH is from its target."""

from dataclasses import dataclass
from math import inf

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.verification import Verdict
from sil_docs.publishing.standing.tallies import VERDICTS


@dataclass(frozen=True)
class Margin:
    """`ratio` is allowed ÷ achieved. It has no unit, so PFDavg and PFH can be compared. Below 1 the target is missed.

    It says nothing of architecture, systematic capability or doubts. Only the verdict tells whether the SIF is met.
    """

    assessed: SifAssessment
    ratio: float | None = None
    reaches_target: bool = False
    why_none: str = ""

    @property
    def verdict(self) -> Verdict:
        return self.assessed.verification.verdict

    @property
    def rank(self) -> tuple[int, float]:
        """To sort by, with the worst first. Within a verdict, an unknown margin comes before any that is enough."""
        without_ratio = inf if self.verdict == "met" else 1.0  # one that is met lacks it only for want of a limit
        return VERDICTS.index(self.verdict), without_ratio if self.ratio is None else self.ratio


def margin_of(assessed: SifAssessment) -> Margin:
    """There is no margin while a part of the target or of the design is missing, because it would be too large."""
    verification = assessed.verification
    target = verification.target
    achieved = verification.while_working(verification.total)
    if target.beyond_a_sif:
        return Margin(assessed, why_none="no SIF can meet the target")
    if target.missing:
        return Margin(assessed, why_none="the target is unknown")
    if achieved is None or verification.absent:
        return Margin(assessed, why_none=f"the {verification.measure} is unknown")
    if target.limit is None:
        return Margin(assessed, why_none="no limit is set")
    ratio = target.limit / achieved if achieved else inf
    return Margin(assessed, ratio, reaches_target=target.reached_by(achieved))
