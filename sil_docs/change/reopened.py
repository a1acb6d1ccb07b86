"""The life-cycle steps that a change reopens. A guide for the impact analysis, which remains the engineer's."""

from sil_docs.assessment.life_cycle import STEPS
from sil_docs.change.changes import Change
from sil_docs.change.diff import Impact
from sil_docs.change.items import RECORD_KINDS, tells_the_past
from sil_docs.change.renames import NAME_FIELDS
from sil_docs.model.equipment import MAINTENANCE
from sil_docs.model.sif import SUBSYSTEMS

_Steps = tuple[str, ...]

_ANALYSIS = ("risk and layers", "target SIL", "SRS", "verification")
_BUILD = ("SRS", "verification", "detailed design", "installation and acceptance test", "validation")
_TESTS = ("SRS", "verification", "maintenance planning")
_REQUIREMENTS = ("SRS", "detailed design", "validation")
_CALCULATION = ("verification",)
_ARGUMENT = ("SRS", "verification")  # a claim about the design, which the SRS states

# Fields that only describe. They reopen the SRS where it quotes their item, and else nothing.
_WORDS_ONLY = ("title", "unit", "description", "source", "service", "pid", "extra", "recommendation", "owner", "status")
_QUOTED_IN_THE_SRS = ("sif", "instrument", "srs")

# The first of the next three tables that has the change decides. A change that is in none reopens the analysis.

# By the field itself, wherever it is set.
_BY_FIELD: dict[str, _Steps] = {
    **dict.fromkeys(MAINTENANCE, _TESTS),  # every test and repair parameter of the model
    "on_detected_fault": _BUILD,  # but for this one, which is programmed
    "bypass_time": _TESTS,
    "proof_test": _TESTS,
    "useful_life": _TESTS,
    "beta": _CALCULATION,
    "beta_d": _CALCULATION,
    "beta_score": _CALCULATION,
    "beta_multipliers": _CALCULATION,
    "comparison_coverage": _CALCULATION,
    "fixed_pfd": _ARGUMENT,
    "independence": _ARGUMENT,
    "mission_time": _CALCULATION,
    "method": _CALCULATION,
    "route": _CALCULATION,
}
# By the kind of item, and the top-level key that the field is under.
_BY_SECTION: dict[tuple[str, str], _Steps] = {
    **{("sif", subsystem): _BUILD for subsystem in SUBSYSTEMS},
    ("sif", "actions"): _BUILD,
    ("sif", "also_acts"): (*_BUILD, "maintenance planning"),  # the proof test checks that they act
    ("sif", "trip_points"): _BUILD,
    ("sif", "srs"): _REQUIREMENTS,
    ("sif", "route"): _CALCULATION,
    ("study", "route"): _CALCULATION,
    ("criteria", "beta_multipliers"): _CALCULATION,
}
# By the kind of item alone.
_BY_KIND: dict[str, _Steps] = {
    "device": _CALCULATION,
    "instrument": _BUILD,
    "srs": _REQUIREMENTS,
}


def reopened(impact: Impact) -> list[str]:
    """The steps to do again for one SIF, in the order of the life cycle."""
    if impact.new is None:
        return ["risk and layers", "decommissioning"]
    steps = {step for change in impact.changes for step in _reopened_by(change)}
    if not impact.changes:
        steps.update(_ANALYSIS)
    if impact.is_regression:
        steps |= {"detailed design", "verification"}
    if "validation" in steps and impact.old:
        steps.add("FSA 5")
    return [step for step in STEPS if step in steps]


def _reopened_by(change: Change) -> _Steps:
    kind = change.key.kind
    section = change.path[0]
    field = change.path[-1]
    if kind in RECORD_KINDS or (tells_the_past(change.key, change.path) and not change.whole):
        return ()
    if change.path == NAME_FIELDS.get(kind) and not change.whole:  # a rename, which the program and the labels follow
        return ("SRS", "detailed design")
    if kind == "sif" and section == "retired":
        return ("risk and layers", "decommissioning")
    if kind == "note":
        return ("SRS",)
    if section in _WORDS_ONLY and not change.whole:
        return ("SRS",) if kind in _QUOTED_IN_THE_SRS else ()
    if kind == "sif" and section == "common_causes":
        return _ARGUMENT
    if kind == "hazop":
        return ("hazard identification", *_ANALYSIS)
    return _BY_FIELD.get(field) or _BY_SECTION.get((kind, section)) or _BY_KIND.get(kind) or _ANALYSIS
