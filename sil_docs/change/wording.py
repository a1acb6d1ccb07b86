"""Changes and their consequences in the field's words."""

from collections.abc import Iterable
from os.path import commonprefix

from sil_docs.assessment.life_cycle import STEPS
from sil_docs.assessment.verification import Verification
from sil_docs.change.diff import Change, Impact
from sil_docs.model.display import plain, scientific
from sil_docs.model.equipment import MAINTENANCE
from sil_docs.model.sif import SUBSYSTEMS

_LONGEST = 160
_ANALYSIS = ("risk and layers", "target SIL", "SRS", "verification")
_BUILD = ("SRS", "verification", "detailed design", "installation and acceptance test", "validation")
_TESTS = ("SRS", "verification", "maintenance planning")
_WORDS_ONLY = ("title", "unit", "description", "source", "service", "pid", "extra", "recommendation", "owner", "status")
_DATA = ("beta", "beta_d", "beta_score", "mission_time", "method", "route", "comparison_coverage", "beta_multipliers")


def _sides(change: Change) -> tuple[str, str]:
    """A long text is cut to the place where the two begin to differ."""
    old, new = (" ".join(fact.text.split()) if fact else "not given" for fact in (change.old, change.new))
    start = max(0, len(commonprefix([old, new])) - 30) if max(len(old), len(new)) > _LONGEST else 0  # noqa: RUF071
    first, second = (
        "…" * bool(start) + text[start : start + _LONGEST] + "…" * (len(text) > start + _LONGEST) for text in (old, new)
    )
    return first, second


def sentences(changes: Iterable[Change]) -> list[str]:
    """An item that was added or removed is one sentence, not one for each field."""
    return list(
        dict.fromkeys(
            f"{change.item} {change.whole}"
            if change.whole
            else f"{change.item}, {change.label}: {' → '.join(_sides(change))}"
            for change in changes
        )
    )


def figure(verification: Verification | None) -> str:
    if verification is None:
        return "–"
    return scientific(verification.figure, beside=verification.target.limit) + " /h" * (not verification.sif.low_demand)


def target(verification: Verification | None) -> str:
    if verification is None:
        return "–"
    found = verification.target
    return "unknown" if found.sil is None else f"SIL {found.sil}" + (f", RRF {plain(found.rrf)}" if found.rrf else "")


def achieved(verification: Verification | None) -> str:
    return (
        "–" if verification is None else f"SIL {verification.achieved_sil}" if verification.achieved_sil else "unknown"
    )


def verdicts(impact: Impact) -> tuple[str, str]:
    gone = "deleted, and still needed" if impact.still_needed else "deleted"
    return impact.old.verdict if impact.old else "new", impact.new.verdict if impact.new else gone


def moved(before: str, after: str) -> str:
    return after if before == after else f"{before} → {after}"


def _reopened_by(change: Change) -> tuple[str, ...]:
    kind, parts = change.key.kind, change.field.split(".")
    if parts[0] in _WORDS_ONLY and not change.whole:
        return ("SRS",) if kind in ("sif", "instrument", "srs") else ()
    if kind == "hazop":
        return ("hazard identification", *_ANALYSIS)
    if parts[-1] == "on_detected_fault":
        return _BUILD
    if parts[-1] in (*MAINTENANCE, "bypass_time", "proof_test", "useful_life"):
        return _TESTS
    if kind == "device" or parts[0] in _DATA or parts[-1] in _DATA:
        return ("verification",)
    if kind == "instrument" or (kind == "sif" and parts[0] in (*SUBSYSTEMS, "actions", "trip_points")):
        return _BUILD
    if kind == "srs" or parts[0] == "srs":
        return ("SRS", "detailed design", "validation")
    return _ANALYSIS


def reopened(impact: Impact) -> list[str]:
    """The life-cycle steps to do again. A guide for the impact analysis, which remains the engineer's."""
    if impact.new is None:
        return ["risk and layers", "decommissioning"]
    steps = {step for change in impact.changes for step in _reopened_by(change)}
    if impact.is_regression:
        steps |= {"detailed design", "verification"}
    if "validation" in steps and impact.old:
        steps.add("FSA 5")
    return [step for step in STEPS if step in steps]
