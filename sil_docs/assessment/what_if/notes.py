"""In words, what an answer takes from the records, and what it assumes where they are silent."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from sil_docs.assessment.doubts.equipment import demand_rate
from sil_docs.assessment.provisos import provisos_of, temporary_notice
from sil_docs.assessment.renewals import replacements_of
from sil_docs.assessment.what_if.affected import StudyAnswer
from sil_docs.assessment.what_if.answer import SifAnswer
from sil_docs.assessment.what_if.figures import SifFigures, intervals_of
from sil_docs.assessment.what_if.plant import Outage, Plant
from sil_docs.assessment.what_if.risk import during
from sil_docs.linking.links import shared_tags
from sil_docs.model.display import listed

DISCLAIMER = "This informs a risk assessment and does not replace one. Nothing was written to the study."
_TESTS = {"partial": "partial test", "full": "proof test", "extended": "extended test"}
_WHILE_DEFERRED = {
    "partial": "the partial tests must go on while the proof test waits.",
    "extended": "the extended test is taken to wait with the proof test.",
}


def _all(names: Iterable[str]) -> str:
    names = list(dict.fromkeys(names))
    return listed(names, most=len(names))


def notes_on_study(answer: StudyAnswer) -> Iterator[str]:
    plant = answer.case.plant
    question = answer.case.question
    assessment = plant.assessment
    if assessment.study.settings.as_of == assessment.as_of:
        yield f"study.yaml fixes the date at {assessment.as_of}. Give --as-of for another day."
    if not answer.sifs and not answer.rows_without_sif:
        yield f"No SIF in force and no credited layer relies on {_all(sorted(question.tags))}, so nothing is judged."
    for tag, done in question.deferred.items():
        if done <= plant.due_in(tag):
            yield f"The test of {tag} is not due before {plant.day_at(plant.due_in(tag))}, so this is no deferral."
    for tag in sorted(question.tags):
        rows = [ref.id for ref, links in assessment.links.rows.items() if shared_tags(links.cause.failed, [tag])]
        if rows:
            yield f"{tag} is part of the cause of {listed(rows)}. It may become more frequent, which is not counted."
    if question.deferred:
        yield "Failure rates are taken as constant. The life of a device is checked only where the study gives it."
        yield "A credited layer that is no SIF earns nothing while its test is late."
    if answer.rows_without_sif:
        yield "A row without a SIF is averaged over one year."
    for row in answer.rows_without_sif:
        for outage in answer.case.outages_of(None, [row.result]):
            if outage.at:
                yield _on_record(outage, plant)


def notes_on_sif(answer: SifAnswer) -> list[str]:
    """What is taken into account and assumed comes first, and then what stands beside the SIF's verdict anyway."""
    plant = answer.case.plant
    assessment = plant.assessment
    notes = [_on_record(outage, plant) for outage in answer.outages if outage.at]
    notes += _on_bypass(answer)
    for sif in answer.sifs_relied_on:
        if answer.case.figures(sif.id).is_known:
            notes += _on_tests(answer.case.figures(sif.id))
            notes += _on_experience(answer.case.figures(sif.id))
    notes += _on_judgement(answer)
    for record in assessment.temporary_changes.get(answer.assessed.sif.id, ()):
        notes.append(temporary_notice(record, assessment.as_of))
    for proviso in provisos_of(answer.assessed.verification):
        notes.append(f"{proviso.kind.capitalize()} of the design: {proviso.text} ({proviso.at})")
    return list(dict.fromkeys(notes))


def _on_record(outage: Outage, plant: Plant) -> str:
    subject = f"all of {outage.whole_sif}" if outage.whole_sif else _all(outage.tags)
    for_good = "so it counts for the whole interval."
    if outage.kind == "failure":
        return f"{subject} is taken as failed since {outage.since} ({outage.at}). No repair is on record, {for_good}"
    if outage.removed:
        return (
            f"An earlier bypass of {subject} lasted from {outage.since} to {outage.removed} ({outage.at})."
            f" Its days in the last interval count in the average, as {outage.end - outage.start:.0f} h."
        )
    state = "is planned from" if outage.start > 0 else "has been open since"
    lead = f"A bypass of {subject} {state} {outage.since} ({outage.at})."
    if outage.expires is None:
        return f"{lead} It has no expiry date, {for_good}"
    if outage.expires < plant.assessment.as_of:
        return f"{lead} It expired on {outage.expires} and is not recorded as removed, {for_good}"
    return f"{lead} It counts until it expires on {outage.expires}, and at least as long as any new bypass."


def _on_bypass(answer: SifAnswer) -> Iterator[str]:
    sif = answer.assessed.sif
    out = {tag for outage in during(answer.outages).outages if outage.kind != "late test" for tag in outage.tags}
    if silent := [tag for tag in sif.also_acts if tag in out]:
        yield f"{_all(silent)} will not act. It earns no credit, so no figure shows what its loss does."
    if untested := [tag for tag in sif.also_acts if tag in answer.case.question.deferred]:
        yield f"{_all(untested)} earns no credit, so no figure shows what its late test does."
    if not answer.out.all:
        return
    if answer.out.tripped:
        yield "As the SRS says, a bypassed sensor counts as tripped, so a spurious trip is more likely."
        yield "Any other bypassed tag counts as failed, and so does a sensor whose vote alone would trip the plant."
    else:
        yield "A bypassed tag counts as failed."
    for vote in answer.figures.votes_of_unknown_coverage(answer.out):
        yield f"The fixed PFD of {vote} holds for the whole group. With a member out it is unknown, and is taken as 1."


def _on_tests(figures: SifFigures) -> Iterator[str]:
    plant = figures.plant
    channels = figures.design.channels
    tags_by_note: dict[str, list[str]] = defaultdict(list)
    for tag, channel in channels.items():
        for kind, intervals in intervals_of(channel).items():
            test = _TESTS[kind]
            tags_by_note[_last_test(tag, kind, plant)].append(tag)
            if plant.is_overdue(tag, kind, min(intervals)):
                tags_by_note[f"the {test} is overdue, and is taken to wait for all the time asked about."].append(tag)
            elif tag in figures.question.deferred and kind in _WHILE_DEFERRED:
                tags_by_note[_WHILE_DEFERRED[kind]].append(tag)
        for task in replacements_of(plant.assessment.operation.schedule, tag):
            if task.due and task.due < plant.assessment.as_of:
                tags_by_note[f"the replacement of {task.device} was due on {task.due}, and is not on record."].append(
                    tag
                )
        imperfect = [part.device for part in channel.parts if part.du and part.shares.never]
        if any(plant.service_hours(tag, device) is None for device in imperfect):
            tags_by_note["no start of service is known, so the devices are taken at half their life."].append(tag)
    for note, tags in tags_by_note.items():
        yield f"{_all(tags)}: {note}"


def _on_experience(figures: SifFigures) -> Iterator[str]:
    plant = figures.plant
    for part in figures.design.parts:
        if plant.experience and part.device in plant.experience.above_design:
            yield f"The records put {part.device} above its design rate, so the figures use the site's rate."
    seen = plant.assessment.operation.experience(figures.assessed.sif.id)
    if seen and seen.above_design:
        yield f"{figures.assessed.sif.id} has had more demands than its LOPA assumes. No frequency counts that."


def _last_test(tag: str, kind: str, plant: Plant) -> str:
    test = _TESTS[kind]
    planned = plant.assessment.operation.plan.get((tag, kind))
    if planned and planned.last_date:
        return f"last {test} on {planned.last_date}."
    since = plant.last_tested(tag, kind)
    if since:
        return f"no {test} is on record, so its age counts from the start of service on {since}."
    return f"no {test} and no start of service is on record. The test is assumed to be due today, and not overdue."


def _on_judgement(answer: SifAnswer) -> Iterator[str]:
    assessed = answer.assessed
    verification = assessed.verification
    if verification.method != "exact":
        yield f"The SIF's method is {verification.method}. The worse of that and the method exact counts."
    if not assessed.target.rows:
        yield "No LOPA row sizes the SIF, so the hazard frequency is unknown. It is judged by its SIL or RRF alone."
    if verification.judgement.open:
        yield "The layers and hazard frequencies have every open doubt decided against the SIF."
    if not assessed.sif.low_demand:
        yield f"The mode is {assessed.sif.mode}, so the SIF is judged during that time, and not on average."
    elif list(demand_rate(assessed.sif, answer.risk.target_in(during(answer.outages)), assessed.study.criteria)):
        yield "During that time, demands on the SIF are more frequent than low demand mode allows."
