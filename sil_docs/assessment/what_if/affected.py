"""Who a question reaches: the SIFs that its tags serve, and all that takes credit for them."""

from dataclasses import dataclass

from sil_docs.assessment.caveats import RowResult
from sil_docs.assessment.what_if.answer import SifAnswer
from sil_docs.assessment.what_if.risk import Case, claims_of, own_tags_among, rows_of
from sil_docs.assessment.what_if.rows import RowAnswer, row_answer
from sil_docs.assessment.worst_case import row_against


@dataclass(frozen=True)
class StudyAnswer:
    case: Case
    sifs: list[SifAnswer]
    rows_without_sif: list[RowAnswer]  # they credit a layer or a SIF that the question reaches


def answer_for_study(case: Case) -> StudyAnswer:
    """The SIFs that the tags serve, then those that credit one of them, and so on."""
    assessment = case.plant.assessment
    tags = case.question.tags
    reach: dict[str, list[str]] = {}
    for key, assessed in assessment.sifs.items():
        ways = [f"{tag} is part of it" for tag in assessed.sif.tags if tag in tags]
        for tag in assessed.sif.also_acts:
            if tag in tags:
                effect = "will not act" if tag in case.question.bypassed else "is tested late"
                ways.append(f"its output {tag}, which earns no credit, {effect}")
        if ways:
            reach[key] = ways
    reached_before = None
    while reached_before != len(reach):
        reached_before = len(reach)
        for key, assessed in assessment.sifs.items():
            rows = rows_of(assessed.target)
            ways = [way for row in rows for way in _ways_to(row, case, reach.keys() - {key})]
            if ways:
                reach[key] = list(dict.fromkeys([*reach.get(key, ()), *ways]))
    sifs = [SifAnswer(case, assessment.sifs[key], tuple(ways)) for key, ways in reach.items()]

    others = []
    for result in assessment.inquiry.results.values():
        if result.row.sif not in assessment.sifs and _ways_to(result, case, set(reach)):
            others.append(_without_sif(result, case))
    return StudyAnswer(case, sifs, others)


def _ways_to(result: RowResult, case: Case, reached: set[str]) -> list[str]:
    ways = []
    for claim in claims_of(result, case.plant):
        layer = claim.link
        for tag in own_tags_among(layer, sorted(case.question.tags)):
            relies = "" if tag == layer.name else f", which relies on {tag}"
            ways.append(f"{result.row.key} credits {layer.name}{relies}")
        ways += [f"{result.row.key} credits {link.id}" for link in layer.sifs if link.id in reached]
    return ways


def _without_sif(result: RowResult, case: Case) -> RowAnswer:
    inquiry = case.plant.assessment.inquiry
    doubts = inquiry.still_open(inquiry.about_row(result.ref, None, read=set()))
    return row_answer(row_against(result, doubts), case, case.outages_of(None, [result]), None)
