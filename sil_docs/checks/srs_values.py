"""A rule on SRS texts that state a value of the calculation."""

import re
from collections.abc import Iterator

from sil_docs.assessment.assessment import Assessment, SifAssessment
from sil_docs.assessment.requirements import statement_for
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.quantities import Duration, Probability, Quantity
from sil_docs.model.sil import ROUNDING

_NUMBER = r"\d+(?:\.\d+)?"
_INTERVAL = re.compile(rf"(?:^|\bevery |\binterval(?: of| is|:)? )({_NUMBER} ?(?:year|yr|month)s?)\b", re.IGNORECASE)
_BETA = re.compile(rf"(?:^|(?:\bbeta|β)(?: factor)?(?: of| is|:| ?=)? ?)({_NUMBER} ?%)", re.IGNORECASE)


def _too_high(
    result: SifAssessment, key: str, pattern: re.Pattern[str], kind: type[Quantity], used: list[float]
) -> Iterator[Observation]:
    """The first value in the text, if it is above all that the calculation uses."""
    statement = statement_for(result.sif, result.study, key)
    stated = pattern.search(statement.text) if statement and used else None
    if statement is None or stated is None:
        return
    try:
        value = kind.parse(stated[1]).value
    except BadValue:
        return
    if value > max(used) * ROUNDING:
        message = f"{result.sif.id}: the text of {key} says {quoted(stated[1])}, and the calculation uses less."
        yield Observation(result.sif.id, statement.at(), message)


@rule(
    "srs-text-disagrees",
    "warning",
    "The text of `proof_test` or `common_cause` gives a longer interval or a higher beta than the calculation uses.",
    "Set `proof_test_interval` or `beta` on the SIF, or correct the text. A text changes no figure.",
)
def srs_text_disagrees(assessment: Assessment) -> Iterator[Observation]:
    for result in assessment.sifs.values():
        resolved = result.resolved
        intervals = [use.part.interval for use in resolved.devices if "proof_test_interval" in use.settings]
        betas = [use.voting.beta for use in resolved.groups if use.voting.beta is not None]
        yield from _too_high(result, "proof_test", _INTERVAL, Duration, intervals)
        yield from _too_high(result, "common_cause", _BETA, Probability, betas)
