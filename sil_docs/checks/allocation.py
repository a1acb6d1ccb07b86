"""Rules on targets, and on the worksheets other than LOPA that set them."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.caveats import DoubtCode
from sil_docs.checks.caveats import caveat_rule
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.criteria import Criteria
from sil_docs.model.display import duration, listed, plain
from sil_docs.model.entry import without_case
from sil_docs.model.hazop import RiskMatrix
from sil_docs.model.inputs import Ref
from sil_docs.model.location import quoted, suggest
from sil_docs.model.lopa import Scenario
from sil_docs.model.sif import Sif
from sil_docs.model.sil import Sil
from sil_docs.model.study import Study
from sil_docs.risk.methods import ALLOCATION_METHODS, SCENARIO_TABLES, screening
from sil_docs.risk.shape import Oddity, falling_rows

_MOST_HINTS = 100  # the search for a near name is slow


@rule(
    "broken-link",
    "error",
    "A row names a SIF or a HAZOP scenario that does not exist. A row for such a SIF sets no SIF's target.",
    "Correct the id, or add what it names.",
)
def broken_link(assessment: Assessment) -> Iterator[Observation]:
    """Each unknown name is reported once, where it first stands."""
    study = assessment.study
    reported = set()
    for entry, field, name in _names_of_hazards_and_sifs(study):
        known = study.hazop if field == "hazop" else study.every_sif
        if name in known or (field, name) in reported:
            continue
        reported.add((field, name))
        what = "HAZOP row" if field == "hazop" else "SIF"
        hint = suggest(name, known, " ") if len(reported) < _MOST_HINTS else ""
        message = f"{entry.id} names the {what} {quoted(name)}, which does not exist. {hint}".strip()
        yield Observation(entry.id, entry.at(field), message)


def _names_of_hazards_and_sifs(study: Study) -> Iterator[tuple[Scenario | Sif, Literal["hazop", "sif"], str]]:
    """Who names it, in which field, and the name."""
    for row in study.scenarios():
        for hazard in row.hazop:
            yield row, "hazop", hazard
        if row.sif:
            yield row, "sif", row.sif
    for sif in study.sifs.values():
        for hazard in sif.hazop:
            yield sif, "hazop", hazard


@rule(
    "gap-without-sif",
    "error",
    "A scenario needs more risk reduction than its layers give, and names no SIF.",
    "Name the SIF that closes the gap, or add a layer.",
)
def gap_without_sif(assessment: Assessment) -> Iterator[Observation]:
    for key, result in assessment.lopa.items():
        if result.lacks_a_sif:
            yield Observation(key, result.row.at("sif"), f"{key} needs an RRF of {plain(result.rrf)} and names no SIF.")
    for ref, allocation in assessment.allocations.items():
        needs_sif = allocation.at_least >= Sil.ONE and not allocation.beyond_a_sif
        if ref.kind in SCENARIO_TABLES and needs_sif and not allocation.row.sif:
            message = f"{ref.id} needs SIL {allocation.at_least} and names no SIF."
            yield Observation(ref.id, allocation.row.at("sif"), message)


caveat_rule(
    __name__,
    DoubtCode.ROW_MAY_BELONG_TO_SIF,
    "warning",
    "A row names no SIF of the study, and may belong to one. Its SIF column is nearly that SIF's id, or it leaves "
    "a gap in a hazard that the SIF guards against.",
    "Write the id of the row's SIF exactly, and one SIF in each row.",
)


@rule(
    "target-below-analysis",
    "error",
    "A SIF's `target_sil` is below what its worksheets need. The stricter of the two governs.",
    "Raise `target_sil`, or remove it.",
)
def target_below_analysis(assessment: Assessment) -> Iterator[Observation]:
    for key, result in assessment.sifs.items():
        stated = result.target.stated
        needed = result.target.by_analysis
        if stated and needed and stated < needed:
            yield Observation(key, result.sif.at("target_sil"), f"{key} states SIL {stated}, and needs SIL {needed}.")


@rule(
    "target-sil-4",
    "warning",
    "The requirement is SIL 4 or beyond, which a process plant can seldom build and keep.",
    "Lower the risk by design or with other layers.",
)
def target_sil_4(assessment: Assessment) -> Iterator[Observation]:
    for key, result in assessment.sifs.items():
        if result.target.at_least >= Sil.FOUR:
            yield Observation(key, result.sif.at(), f"{key} is required to reach SIL {result.target.at_least}.")


@rule(
    "not-for-a-sif",
    "error",
    "A scenario ends in 'redesign', 'not by SIS' or SIL b. No SIF can meet that.",
    "Change the process, or lower the frequency or the consequence by other means.",
)
def not_for_a_sif(assessment: Assessment) -> Iterator[Observation]:
    for ref, allocation in assessment.allocations.items():
        if allocation.beyond_a_sif:
            message = f"{ref.id} ends in '{allocation.outcome or 'SIL b'}'."
            yield Observation(ref.id, allocation.row.at(), message, (allocation.row.sif,))


@rule(
    "allocation-incomplete",
    "error",
    "A row of a credit matrix, SIL matrix or risk graph lacks an input, so its SIL is unknown.",
    "Give the input.",
)
def allocation_incomplete(assessment: Assessment) -> Iterator[Observation]:
    for ref, allocation in assessment.allocations.items():
        if allocation.missing and ref.kind != screening.METHOD.table:  # a valve has the rule `valve-not-screened`
            message = f"{ref.id} lacks {listed(allocation.missing)}."
            yield Observation(ref.id, allocation.row.at(), message, (allocation.row.sif,))


@rule(
    "credit-refused",
    "warning",
    "A layer in a credit matrix row does not meet the conditions for its credit, and earns none.",
    "Confirm the conditions in the layers table, or remove the layer from the row.",
)
def credit_refused(assessment: Assessment) -> Iterator[Observation]:
    for ref, allocation in assessment.allocations.items():
        if allocation.refused:
            message = f"{ref.id}: {' '.join(step.text for step in allocation.refused)}"
            yield Observation(ref.id, allocation.row.at("layers"), message, (allocation.row.sif,))


@rule(
    "valve-not-screened",
    "error",
    "No screening rule matches a valve, so it has no SIL and no test schedule.",
    "Correct its Equipment and Service, or add a rule.",
)
def valve_not_screened(assessment: Assessment) -> Iterator[Observation]:
    """Valves that lack the same thing for the same equipment and service are one finding."""
    valves = screening.METHOD.rows_in(assessment.study)
    tags_by_cause = defaultdict(list)
    for tag, valve in valves.items():
        if missing := assessment.allocations[Ref(screening.METHOD.table, tag)].missing:
            cause = (without_case(valve.equipment), without_case(valve.service), listed(missing))
            tags_by_cause[cause].append(tag)
    for (equipment, service, lacking), tags in tags_by_cause.items():
        message = f"Equipment {quoted(equipment)} in service {quoted(service)} lacks {lacking}: {listed(tags)}."
        yield Observation(tags[0], valves[tags[0]].at(), message)


caveat_rule(
    __name__,
    DoubtCode.TARGET_BELOW_SCREENING,
    "warning",
    "A valve is screened to a higher SIL than the target of every SIF that uses it.",
    "Name the SIF on the valve's row, so that the screening sets its target too.",
)


@rule(
    "interval-above-screening",
    "warning",
    "A SIF tests a valve less often than the screening calls for. The test plan takes the shorter interval.",
    "Shorten the SIF's interval, or waive the finding on the strength of its verification.",
)
def interval_above_screening(assessment: Assessment) -> Iterator[Observation]:
    screened = {}
    for ref, allocation in assessment.allocations.items():
        if allocation.interval:
            screened[ref.id] = allocation.interval
    if not screened:
        return
    for key, result in assessment.sifs.items():
        for use in result.verification.resolved.devices:
            tag = use.instrument.tag
            setting = use.settings.get("proof_test_interval")
            if setting and tag in screened and setting.value.exact > screened[tag]:
                message = f"{key} tests {tag} every {setting.value}; the screening calls for {duration(screened[tag])}."
                yield Observation(tag, setting.at, message, (key,))


@rule(
    "matrix-not-monotonic",
    "warning",
    "A matrix or graph asks for less where severity or frequency is higher.",
    "Check the cell, and that the classes are listed from lowest to highest.",
)
def matrix_not_monotonic(assessment: Assessment) -> Iterator[Observation]:
    criteria = assessment.study.criteria
    oddities: list[Oddity] = []
    if criteria.risk_matrix:
        oddities += _falling_ranks(criteria.risk_matrix)
    for method in ALLOCATION_METHODS.values():
        if own := method.criteria_in(criteria):
            oddities += method.falling_requirements(own)
    oddities += _tolerable_frequencies_out_of_order(criteria)
    for oddity in oddities:
        yield Observation(*oddity)


def _falling_ranks(matrix: RiskMatrix) -> Iterator[Oddity]:
    order = list(matrix.ranks)
    for path, cells in matrix.tables.items():
        ranks = {}
        for severity in matrix.severities:
            ranks[severity] = [order.index(rank) for rank in cells[severity]]
        yield from falling_rows("risk matrix", ranks, matrix, *path)


def _tolerable_frequencies_out_of_order(criteria: Criteria) -> Iterator[Oddity]:
    """Only numbered severities have an order, and a company may number them either way."""
    for category, scale in criteria.tolerable_frequencies.items():
        numbered = [(int(name), entry.frequency.exact) for name, entry in scale.items() if name.isdecimal()]
        frequencies = [frequency for _, frequency in sorted(numbered)]
        if frequencies not in (sorted(frequencies), sorted(frequencies, reverse=True)):
            message = f"The tolerable frequencies for {category} do not run one way with severity."
            yield Oddity(category, criteria.at("tolerable_frequencies", category), message)
