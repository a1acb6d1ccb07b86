"""The result of `optimise` as text and JSON."""

from typing import Any

from sil_docs.assessment.advice import Optimum
from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.verification import words
from sil_docs.cli.options import print_table
from sil_docs.model.display import duration, percent, scientific
from sil_docs.model.location import one_line


def intervals_json(found: SifAssessment, optimum: Optimum) -> dict[str, Any]:
    intervals = [
        {
            "scope": advice.scope or "sif",
            "current_hours": advice.current,
            "longest_hours": advice.longest.step,
            "limit_hours": advice.longest.limit,
            found.verification.measure.lower().replace("avg", "_avg"): advice.figure,
        }
        for advice in optimum.intervals
    ]
    notes = {"obstacle": optimum.obstacle or None, "caveat": optimum.caveat or None}
    return {"study": found.study.id, "id": found.sif.id, "intervals": intervals, **notes}


def print_intervals(found: SifAssessment, optimum: Optimum, margin: float) -> None:
    measure, limit = found.verification.measure, found.target.limit
    allowed = f": SIL {found.target.at_least}, {measure} within {scientific(limit * (1 - margin))}" if limit else ""
    print(
        one_line(f"{found.sif.id} ({found.study.id}){allowed}{f', with a margin of {percent(margin)}' * bool(margin)}")
    )
    rows = [
        (
            f"  {words(advice.scope)} alone" if advice.scope else "  whole SIF",
            duration(advice.current),
            duration(advice.longest.step) if advice.longest.step else "none will do",
            scientific(advice.figure, beside=limit) if advice.figure is not None else "",
            duration(advice.longest.limit) if advice.longest.limit else "",
        )
        for advice in optimum.intervals
    ]
    if rows:
        print_table(("  Tested", "Now", "Longest practical", measure, "Target reached at"), rows)
    for note in (optimum.obstacle, optimum.caveat and f"Still open, at any interval: {optimum.caveat}."):
        if note:
            print(f"  {one_line(note)}")
    print()
