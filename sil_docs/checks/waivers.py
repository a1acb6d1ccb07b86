"""Runs every rule, and applies the study's waivers to the findings."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date

from sil_docs.assessment.assessment import Assessment
from sil_docs.checks.change import NEVER_WAIVED
from sil_docs.checks.registry import RULES, SEVERITIES, Finding, Rule, declare
from sil_docs.model.location import Location, suggest
from sil_docs.model.records import Waiver

_UNUSED = declare(
    "waiver-unused",
    "warning",
    "A waiver matches no finding, so it could hide a later one unseen.",
    "Remove it, or correct its Code and Subject.",
    __name__,
)
_EXPIRED = declare(
    "waiver-expired",
    "warning",
    "A waiver is past its expiry date, and no longer applies.",
    "Resolve the finding, or have the owner renew the waiver.",
    __name__,
)


def check(assessment: Assessment, more: Iterable[Finding] = ()) -> list[Finding]:
    """Every finding, the most severe first. A waived one is among them, with its waiver."""
    study = assessment.study
    findings = [*_observed(assessment), *more]
    raised = {(finding.code, finding.subject) for finding in findings}
    valid = {}
    for waiver in study.waivers.values():
        if objection := _objection_to(waiver, raised, assessment.as_of):
            rule, message = objection
            findings.append(Finding(rule, study.id, waiver.subject, waiver.at(), message))
        else:
            valid[waiver.code, waiver.subject] = waiver
    for number, finding in enumerate(findings):
        if (finding.code, finding.subject) in valid:
            findings[number] = replace(finding, waiver=valid[finding.code, finding.subject])
    return sorted(findings, key=_order)


def _observed(assessment: Assessment) -> Iterator[Finding]:
    for rule in RULES.values():
        if rule.observe:
            for seen in dict.fromkeys(rule.observe(assessment)):
                yield Finding(rule, assessment.study.id, seen.subject, seen.at, seen.message, seen.sifs)


def _objection_to(waiver: Waiver, raised: set[tuple[str, str]], as_of: date) -> tuple[Rule, str] | None:
    """Why the waiver does not apply, if it does not. `raised` has the code and subject of each finding."""
    what = f"The waiver of {waiver.code} for {waiver.subject}"
    if waiver.code in NEVER_WAIVED:
        return _UNUSED, f"{waiver.code} cannot be waived."
    if waiver.withdrawn:
        return _UNUSED, f"{what} is marked '{waiver.withdrawn}', and does not apply."
    if not waiver.applies_on(as_of):
        return _EXPIRED, f"{what} expired on {waiver.expires}."
    if (waiver.code, waiver.subject) in raised:
        return None
    message = f"{what} matches no finding."
    if waiver.code not in RULES:
        message += " " + suggest(waiver.code, RULES, "That code does not exist.")
    return _UNUSED, message


def _order(finding: Finding) -> tuple[int, Location, str, str]:
    return SEVERITIES.index(finding.severity), finding.at, finding.code, finding.subject
