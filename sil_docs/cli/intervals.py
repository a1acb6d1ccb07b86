"""The result of `optimise` as text and JSON."""

from typing import Any

from sil_docs.assessment.assessment import SifAssessment
from sil_docs.assessment.optimum import Optimum
from sil_docs.assessment.rare_work import RareWorkAdvice
from sil_docs.assessment.results import if_any
from sil_docs.assessment.verification import words
from sil_docs.cli.options import print_table
from sil_docs.model.display import duration, percent, scientific
from sil_docs.model.location import one_line


def intervals_json(result: SifAssessment, optimum: Optimum, rare_work: list[RareWorkAdvice]) -> dict[str, Any]:
    """One item of `sifs` in the JSON of `optimise`."""
    figure_key = "pfd_avg" if result.sif.low_demand else "pfh"
    intervals = [
        {
            "scope": advice.scope or "sif",
            "current_hours": advice.current,
            "longest_hours": advice.longest.step,
            "limit_hours": advice.longest.limit,
            figure_key: advice.figure,
        }
        for advice in optimum.intervals
    ]
    other_intervals = [
        {
            "work": advice.work,
            "tags": list(advice.tags),
            "devices": list(advice.devices),
            "current_hours": advice.current,
            "longest_hours": advice.longest,
            figure_key: advice.figure,
        }
        for advice in rare_work
    ]
    return {
        "study": result.study.id,
        "id": result.sif.id,
        "intervals": intervals,
        "obstacle": optimum.obstacle or None,
        "caveat": optimum.caveat or None,
        **if_any(other_intervals=other_intervals),
    }


def print_intervals(result: SifAssessment, optimum: Optimum, rare_work: list[RareWorkAdvice], margin: float) -> None:
    """A heading with what the SIF must reach, a table of intervals, and what stands in the way."""
    measure = result.verification.measure
    limit = result.target.limit
    heading = f"{result.sif.id} ({result.study.id})"
    if limit:
        heading += f": SIL {result.target.at_least}, {measure} within {scientific(limit * (1 - margin))}"
    if margin:
        heading += f", with a margin of {percent(margin)}"
    print(one_line(heading))
    rows = []
    for advice in optimum.intervals:
        tested = f"  {words(advice.scope)} alone" if advice.scope else "  whole SIF"
        longest = duration(advice.longest.step) if advice.longest.step else "none will do"
        figure = scientific(advice.figure, beside=limit) if advice.figure is not None else ""
        reached_at = duration(advice.longest.limit) if advice.longest.limit else ""
        rows.append((tested, duration(advice.current), longest, figure, reached_at))
    for work in rare_work:
        longest = duration(work.longest) if work.longest else "none will do"
        figure = scientific(work.figure, beside=limit) if work.figure is not None else ""
        rows.append((f"  {work.work} alone", duration(work.current), longest, figure, ""))
    if rows:
        print_table(("  Tested", "Now", "Longest practical", measure, "Target reached at"), rows)
    for work in rare_work:
        print(one_line(f"  The {work.work} every {duration(work.current)} is that of {work.equipment}."))
    if rare_work:
        print("  Each row changes one kind of interval, and leaves the others as they are.")
    if optimum.obstacle:
        print(f"  {one_line(optimum.obstacle)}")
    if optimum.caveat:
        print(f"  Still open, at any interval: {one_line(optimum.caveat)}.")
    print()
