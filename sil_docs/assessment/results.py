"""The JSON result. Its names are a public contract."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import Any

from sil_docs.assessment.assessment import Assessment
from sil_docs.assessment.caveats import Assumption, Doubt
from sil_docs.assessment.uncertainty import Uncertainty, uncertainty_of
from sil_docs.assessment.verification import Verification
from sil_docs.model.hazop import HazopRow
from sil_docs.model.sif import SUBSYSTEMS
from sil_docs.model.sil import Sil
from sil_docs.risk.lopa import LopaResult

Json = dict[str, Any]


def _number(value: Fraction | None) -> float | None:
    return None if value is None else float(value)


def sil_json(sil: Sil | None) -> str | None:
    return None if sil is None else str(sil)


def _codes(caveats: Iterable[Doubt | Assumption]) -> list[str]:
    return sorted({str(caveat.code) for caveat in caveats})


def if_any(**lists: Sequence[object]) -> Json:
    """Keys that are left out while they are empty, so that a program that does not know them seldom meets them."""
    return {key: list(items) for key, items in lists.items() if items}


def lopa_json(result: LopaResult) -> Json:
    return {
        "id": result.row.id,
        "sif": result.row.sif or None,
        "unmitigated_frequency": _number(result.unmitigated),
        "mitigated_frequency": _number(result.mitigated),
        "required_rrf": _number(result.rrf),
        "required_sil": sil_json(result.sil),
    }


def sif_json(verification: Verification) -> Json:
    subsystems = {}
    for name in SUBSYSTEMS:
        figures = verification.result.subsystems.get(name)
        subsystems[name] = {"pfd_avg": figures.pfd_avg if figures else None}
    return {
        "id": verification.sif.id,
        "title": verification.sif.title,
        "method": verification.method,
        "required_rrf": _number(verification.target.rrf),
        "required_sil": sil_json(verification.target.sil),
        "pfd_avg": verification.pfd_avg,
        "rrf": verification.rrf,
        "pfh": verification.pfh,
        "spurious_trips_per_year": verification.trips_per_year,
        "sil_by_probability": sil_json(verification.sil_by_probability),
        "sil_by_architecture": sil_json(verification.sil_by_architecture),
        "sil_by_capability": sil_json(verification.sil_by_capability),
        "achieved_sil": sil_json(verification.achieved_sil),
        "verdict": verification.verdict,
        "doubts": _codes(verification.judgement.open),
        "waived_doubts": _codes(doubt for doubt, _ in verification.judgement.waived),
        "assumptions": _codes(verification.assumptions),
        "subsystems": subsystems,
    }


def uncertainty_json(uncertainty: Uncertainty) -> Json:
    spread = uncertainty.spread
    return {
        "measure": "pfd_avg" if uncertainty.verification.sif.low_demand else "pfh",
        "draws": len(spread.figures) if spread else 0,
        "at_stated_rates": spread.stated if spread else None,
        "mean": spread.mean if spread else None,
        "percentile_90": spread.point_90 if spread else None,
        "share_meeting_probability_target": spread.share_within_target if spread else None,
        "why_unknown": uncertainty.why_unknown or None,
        "drawn_devices": uncertainty.drawn,
        "fixed_devices": uncertainty.fixed,
        "more_favourable_than_stated": uncertainty.more_favourable,
    }


def hazop_json(row: HazopRow) -> Json:
    return {
        "id": row.id,
        "node": row.node,
        "deviation": row.deviation,
        "cause": row.cause,
        "consequence": row.consequence,
        "safeguards": list(row.safeguards),
    }


def study_json(assessment: Assessment, *, alternatives: bool = False) -> Json:
    study = assessment.study
    lopa = []
    for result in assessment.lopa.values():
        row = lopa_json(result)
        if alternatives:
            row["alternatives"] = [{"name": name, **lopa_json(other)} for name, other in result.alternatives.items()]
        lopa.append(row)
    sifs = []
    for assessed in assessment.sifs.values():
        sif = sif_json(assessed.verification)
        uncertainty = uncertainty_of(assessed.verification)  # not in `sif_json`, which the diff calls too
        if uncertainty:
            sif["uncertainty"] = uncertainty_json(uncertainty)
        if alternatives:
            sif["alternatives"] = [
                {"name": other.name, **sif_json(changed)} for other, changed in assessed.alternatives
            ]
        sifs.append(sif)
    hazop = [hazop_json(row) for row in study.hazop.values()]
    retired = []
    for key, gone in study.retired.items():
        needed_by = [ref.id for ref in assessment.rows_needing_retired.get(key, ())]
        retired.append({"id": key, "title": gone.title, "retired": str(gone.retired), "needed_by": needed_by})
    temporary = []
    for key, records in assessment.temporary_changes.items():
        temporary += [{"sif": key, "record": record.id, "expires": str(record.expires)} for record in records]
    results = {"id": study.id, "title": study.title, "hazop": hazop, "lopa": lopa, "sifs": sifs}
    return results | if_any(retired=retired, temporary_changes=temporary)
