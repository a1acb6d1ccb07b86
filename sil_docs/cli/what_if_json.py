"""The result of `what-if` as JSON, whose names are a public contract. The text and the Markdown are made from it."""

from collections.abc import Iterable, Sequence

from sil_docs.assessment.bypasses import VoteLeft
from sil_docs.assessment.results import Json, sil_json
from sil_docs.assessment.what_if.affected import StudyAnswer
from sil_docs.assessment.what_if.answer import SifAnswer
from sil_docs.assessment.what_if.longest import Longest
from sil_docs.assessment.what_if.notes import DISCLAIMER, notes_on_sif, notes_on_study
from sil_docs.assessment.what_if.plant import Outage, Plant
from sil_docs.assessment.what_if.question import DAY
from sil_docs.assessment.what_if.risk import during
from sil_docs.assessment.what_if.rows import WORST_FIRST, RowAnswer
from sil_docs.reliability.architecture import fault_tolerance
from sil_docs.reliability.design import Block, CannotCalculate, describe


def what_if_json(answers: Sequence[StudyAnswer]) -> Json:
    studies = [_study(answer) for answer in answers]
    return {"outcome": _worst(studies), "disclaimer": DISCLAIMER, "studies": studies}


def _worst(items: Iterable[Json]) -> str:
    """Where nothing is judged, nothing is known to be kept."""
    return str(min((item["outcome"] for item in items), key=WORST_FIRST.index, default="unknown"))


def _study(answer: StudyAnswer) -> Json:
    plant = answer.case.plant
    question = answer.case.question
    sifs = [_sif(sif) for sif in answer.sifs]
    rows = [_row(row) | {"outcome": row.outcome_without_sif} for row in answer.rows_without_sif]
    deferrals = []
    for tag, done in question.deferred.items():
        planned = plant.assessment.operation.plan.get((tag, "full"))
        due = str(planned.due) if planned and planned.due else None
        deferrals.append({"tag": tag, "due": due, "until": str(plant.day_at(done))})
    return {
        "id": plant.assessment.study.id,
        "title": plant.assessment.study.title,
        "as_of": str(plant.assessment.as_of),
        "bypasses": [{"tag": tag, "hours": question.hours} for tag in question.bypassed],
        "deferrals": deferrals,
        "outcome": _worst([*sifs, *rows]),
        "sifs": sifs,
        "rows_without_sif": rows,
        "notes": list(dict.fromkeys(notes_on_study(answer))),
    }


def _sif(answer: SifAnswer) -> Json:
    sif = answer.assessed.sif
    verification = answer.assessed.verification
    figures = answer.figures
    plant = answer.case.plant
    target_during = answer.risk.target_in(during(answer.outages))
    return {
        "id": sif.id,
        "title": sif.title,
        "mode": sif.mode,
        "method": verification.method,
        "affected_because": list(answer.reach),
        "verdict": verification.verdict,
        "outcome": answer.outcome,
        "why": answer.why,
        "can_act": answer.can_act,
        "votes": [_vote(vote) for vote in answer.votes],
        "required_sil": sil_json(verification.target.sil),
        "required_sil_during": sil_json(target_during.sil),
        "sil_by_architecture_during": sil_json(figures.sil_by_architecture(answer.out)),
        "pfd" if sif.low_demand else "pfh": {
            "limit": verification.target.limit,
            "limit_during": target_during.limit,
            "as_designed": None if verification.absent else verification.figure,
            "design_of_vote_left": answer.of_vote_left,
            "design_at_longer_interval": answer.at_longer_interval,
            "during_at_real_ages": answer.at_real_ages(is_asked_time=True),
            "longer_interval_at_real_ages": answer.at_real_ages(is_asked_time=False),
            "during": answer.figure_during,
            "averaged": answer.figure_averaged,
        },
        "averaged_over_hours": figures.interval if figures.is_known else None,
        "longer_intervals": [{"tag": tag, "hours": hours} for tag, hours in answer.longer_intervals.items()],
        "longest_bypass": _longest(answer.longest_bypass, plant, last_day_takes=DAY),
        "longest_deferral": _longest(answer.longest_deferral, plant, last_day_takes=0),
        "srs_on_bypasses": _srs_on_bypasses(answer),
        "rows": [_row(row) for row in answer.rows],
        "categories": _categories(answer),
        "on_record": [_outage(outage) for outage in answer.outages if outage.at],
        "notes": notes_on_sif(answer),
    }


def _srs_on_bypasses(answer: SifAnswer) -> Json | None:
    statement = answer.srs_on_bypasses
    if statement is None:
        return None
    limit = answer.time_in_srs
    return {
        "text": statement.text.strip(),
        "at": str(statement.at()),
        "time": limit.text if limit else None,
        "hours": limit.hours if limit else None,
    }


def _tolerance(block: Block | None) -> int | None:
    try:
        return None if block is None else fault_tolerance(block)
    except CannotCalculate:
        return None


def _vote(vote: VoteLeft) -> Json:
    return {
        "subsystem": vote.subsystem,
        "designed": describe(vote.designed),
        "left": None if vote.left is None else describe(vote.left),
        "fault_tolerance_designed": _tolerance(vote.designed),
        "fault_tolerance_left": _tolerance(vote.left),
    }


def _longest(longest: Longest | None, plant: Plant, *, last_day_takes: float) -> Json | None:
    """`until` is the latest date that `--until` may be given."""
    if longest is None:
        return None
    until = str(plant.day_at(longest.hours - last_day_takes)) if longest.hours >= DAY else None
    return {
        "hours": longest.hours,
        "until": until,
        "or_longer": longest.is_end_of_search,
        "limited_by": longest.limited_by or None,
    }


def _row(row: RowAnswer) -> Json:
    layers = []
    for layer in row.layers:
        layers.append({"name": layer.name, "pfd_credited": float(layer.credited), "pfd_during": float(layer.during)})
    return {
        "id": row.result.row.key,
        "table": row.result.ref.kind,
        "tolerable_frequency": row.tolerable,
        "frequency_as_designed": row.designed,
        "frequency_during": row.during,
        "frequency_averaged": row.averaged,
        "required_sil_during": sil_json(row.sil_during),
        "layers": layers,
    }


def _categories(answer: SifAnswer) -> list[Json]:
    """The rows of each category together, as multiples of the tolerable frequency. Unknown while a row is."""
    if answer.risk.target.missing:
        return []
    categories = []
    for name, share in answer.risk.shares_of_tolerable(during(answer.outages)).items():
        averaged = answer.risk.averaged_share(name, answer.outages)
        categories.append({"name": name, "times_tolerable_during": float(share), "times_tolerable_averaged": averaged})
    return categories


def _outage(outage: Outage) -> Json:
    return {
        "kind": outage.kind,
        "tags": list(outage.tags),
        "since": str(outage.since),
        "expires": str(outage.expires) if outage.expires else None,
        "removed": str(outage.removed) if outage.removed else None,
        "at": str(outage.at),
    }
