"""Rules on the HAZOP: its ranking, coverage and recommendations, and its agreement with the LOPA."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.caveats import AssumptionCode
from sil_docs.assessment.recommendations import Recommendation
from sil_docs.checks.caveats import caveat_rule
from sil_docs.checks.registry import Observation, rule
from sil_docs.linking.categories import matrix_categories_meant_by
from sil_docs.model.criteria import Criteria
from sil_docs.model.display import counted, listed
from sil_docs.model.entry import without_case
from sil_docs.model.fields import lookup
from sil_docs.model.lopa import LopaRow
from sil_docs.model.srs import Statement


@rule(
    "hazard-without-lopa",
    "error",
    "A HAZOP scenario is severe enough to need a LOPA, by `needs_lopa` or `lopa_from_severity`, and has none.",
    "Add a worksheet row that names it in its HAZOP column.",
)
def hazard_without_lopa(assessment: Assessment) -> Iterator[Observation]:
    for key in assessment.alignment.unanalysed:
        yield Observation(key, assessment.study.hazop[key].at(), f"HAZOP {key} needs a LOPA and has none.")


caveat_rule(
    __name__,
    AssumptionCode.HAZARD_NOT_IN_TARGET,
    "warning",
    "A SIF protects against a HAZOP scenario, and no worksheet row assesses that scenario, its cause, or a category in "
    "which it needs a LOPA. The target may be too low.",
    "Add a row for it. If it needs none, rank it in the risk matrix or waive the finding.",
)


@rule(
    "hazard-not-ranked",
    "warning",
    "A scenario with a consequence has no risk rank, so nothing can tell whether it needs a LOPA.",
    "Give its Severity and Likelihood.",
)
def hazard_not_ranked(assessment: Assessment) -> Iterator[Observation]:
    if not assessment.study.criteria.risk_matrix:
        return
    for node, rows in assessment.alignment.by_node.items():
        unranked = [row for row in rows if row.consequence and not assessment.hazop[row.id].is_ranked]
        if unranked:
            message = f"In {node or 'the HAZOP'}, {listed([row.id for row in unranked])}: no risk rank."
            yield Observation(unranked[0].id, unranked[0].at("severity"), message)


@rule(
    "hazard-category-unknown",
    "warning",
    "A HAZOP severity is given for a category that may be one with cells of its own in the risk matrix. It is ranked "
    "by the general cells.",
    "Spell the category as the risk matrix does, or list it under `categories` there.",
)
def hazard_category_unknown(assessment: Assessment) -> Iterator[Observation]:
    criteria = assessment.study.criteria
    for hazard in assessment.study.hazop.values():
        for field in ("severity_before", "severity"):
            for name in getattr(hazard, field):
                if meant := matrix_categories_meant_by(name, criteria):
                    message = f"HAZOP {hazard.id} rates the category '{name}', which may be {listed(meant)}."
                    yield Observation(hazard.id, hazard.at(field), message)


def _severity_on_hazop_scale(row: LopaRow, criteria: Criteria) -> str:
    """Blank where the row has no severity, or has it on a scale of its own that the criteria do not map."""
    if not row.severity:
        return ""
    scale = lookup(criteria.tolerable_frequencies, row.category) or {}
    entry = lookup(scale, row.severity)
    if entry and entry.hazop_severity:
        return entry.hazop_severity
    matrix = criteria.risk_matrix
    has_own_scale = matrix and scale and set(scale) != set(matrix.severities)
    return "" if has_own_scale else row.severity


@rule(
    "severity-disagrees",
    "warning",
    "The HAZOP and the LOPA give one scenario different severities.",
    "Align them. Where the LOPA has a scale of its own, `hazop_severity` in the criteria maps it.",
)
def severity_disagrees(assessment: Assessment) -> Iterator[Observation]:
    study = assessment.study
    for hazard in study.hazop.values():
        if hazard.id not in assessment.links.rows_of_hazard:
            continue
        rows = [study.lopa[ref.id] for ref in assessment.trace.linked("hazop", hazard.id, "lopa")]
        rated = hazard.severity_before or hazard.severity
        mapped = defaultdict(list)
        for row in rows:
            if severity := _severity_on_hazop_scale(row, study.criteria):
                category = row.category if lookup(rated, row.category) else ""
                mapped[category].append((severity, row))
        for category, pairs in mapped.items():
            # One severity for all categories is that of the worst, so one LOPA row that agrees is enough.
            stated = lookup(rated, category)
            if stated and all(without_case(severity) != without_case(stated) for severity, _ in pairs):
                severity, row = pairs[0]
                message = f"HAZOP {hazard.id} has severity {stated}; on that scale LOPA row {row.id} has {severity}."
                yield Observation(row.id, row.at("severity"), message, (row.sif,))


@rule(
    "deviation-not-covered",
    "warning",
    "A node has not covered every deviation of the company's list.",
    "Add HAZOP rows, or list the deviations under 'Not applicable' in the nodes table.",
)
def deviation_not_covered(assessment: Assessment) -> Iterator[Observation]:
    for node, deviations in assessment.alignment.uncovered.items():
        if deviations:
            entry = assessment.study.nodes.get(node) or assessment.alignment.by_node[node][0]
            message = f"{node} has not covered {counted(len(deviations), 'deviation')}: {listed(deviations)}."
            yield Observation(node, entry.at(), message)


def _per_row(assessment: Assessment, recommendations: Iterable[Recommendation], what: str) -> Iterator[Observation]:
    by_row = defaultdict(list)
    for recommendation in recommendations:
        by_row[recommendation.row.id].append(f"'{recommendation.text}'")
    for key, texts in by_row.items():
        at = assessment.study.hazop[key].at("recommendation")
        yield Observation(key, at, f"HAZOP {key} has a recommendation {what}: {listed(texts, 2)}.")


@rule("recommendation-open", "warning", "A recommendation is still open.", "Carry it out and set its Status to Closed.")
def recommendation_open(assessment: Assessment) -> Iterator[Observation]:
    still_open = [each for each in assessment.alignment.recommendations if each.is_open]
    return _per_row(assessment, still_open, "that is open")


@rule("recommendation-without-owner", "warning", "An open recommendation has no owner.", "Name a role under Owner.")
def recommendation_without_owner(assessment: Assessment) -> Iterator[Observation]:
    unowned = [each for each in assessment.alignment.recommendations if each.is_open and Statement.is_open(each.owner)]
    return _per_row(assessment, unowned, "with no owner")
