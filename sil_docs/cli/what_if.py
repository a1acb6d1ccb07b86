"""The command `what-if`."""

from collections.abc import Sequence
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from sil_docs.cli.options import STUDIES, AsOf, Studies, busy, date_option, day, no_such, print_json, warn
from sil_docs.model.location import BadValue, UsageError, one_line, quoted

if TYPE_CHECKING:
    from sil_docs.assessment.assessment import Assessment
    from sil_docs.assessment.what_if.plant import Plant
    from sil_docs.assessment.what_if.question import Question

_MOST_YEARS = 50
_FOR = "How long a bypass lasts, or how long after its due date a test is done, as in 8h, 3d or '6 months'."


def what_if(
    path: Studies = STUDIES,
    bypass: Annotated[list[str] | None, typer.Option(metavar="TAG", help="Bypass this tag. May be repeated.")] = None,
    defer: Annotated[list[str] | None, typer.Option(metavar="TAG", help="Defer its proof test. Likewise.")] = None,
    for_: Annotated[str | None, typer.Option("--for", metavar="TIME", help=_FOR)] = None,
    until: Annotated[datetime | None, date_option("The day of the removal, or of the test.")] = None,
    format: Annotated[Literal["text", "json", "markdown"], typer.Option()] = "text",
    as_of: AsOf = None,
) -> None:
    """Show what a bypass or a deferred proof test does to the risk. Writes nothing."""
    from sil_docs.assessment.assessment import assess
    from sil_docs.assessment.what_if.affected import answer_for_study
    from sil_docs.assessment.what_if.plant import Plant
    from sil_docs.assessment.what_if.risk import Case
    from sil_docs.cli.what_if_json import what_if_json
    from sil_docs.cli.what_if_text import print_answers
    from sil_docs.reading.loader import load_path

    bypassed = bypass or []
    deferred = defer or []
    _check_options(bypassed, deferred, has_for=for_ is not None, has_until=until is not None)
    hours = None if for_ is None else _hours(for_)
    with busy("Calculating"):
        assessments = [assess(study, as_of=day(as_of)) for study in load_path(path)]
        _check_tags([*bypassed, *deferred], assessments, path)
        answers = []
        for assessment in assessments:
            here = (_present_names(bypassed, assessment), _present_names(deferred, assessment))
            if any(here):
                plant = Plant(assessment)
                # With both options, --for belongs to the bypass and --until to the deferral.
                answers.append(answer_for_study(Case(plant, _question(plant, *here, hours, day(until)))))
        result = what_if_json(answers)
    if format == "json":
        print_json(**result)
    else:
        print_answers(result, as_markdown=format == "markdown")


def _check_options(bypassed: list[str], deferred: list[str], *, has_for: bool, has_until: bool) -> None:
    if not (bypassed or deferred):
        raise UsageError("give --bypass TAG or --defer TAG")
    if not (has_for or has_until):
        raise UsageError("say how long: give --for 3d or --until YYYY-MM-DD")
    if has_for and has_until and not (bypassed and deferred):
        raise UsageError("give either --for or --until; both are only for a bypass and a deferral together")


def _hours(text: str) -> float:
    from sil_docs.model.quantities import YEAR, Duration

    try:
        hours = Duration.parse(text).exact
    except BadValue:
        hours = None
    if not hours or hours > _MOST_YEARS * YEAR:
        raise UsageError(f"--for {quoted(text)} is no time from above 0 to {_MOST_YEARS} years, such as 8h or 3d")
    return float(hours)


def _known_tags(assessment: "Assessment") -> dict[str, str]:
    """By each name that may be asked about, the present one. A layer's tag need not be in the instruments table."""
    from sil_docs.linking.names import name_key
    from sil_docs.model.renaming import to_present_names
    from sil_docs.risk.methods import TAG_TABLES

    study = assessment.study
    tags = [tag for table in TAG_TABLES for tag in study.method_tables[table]]
    for links in assessment.links.rows.values():
        for layer in links.layers.values():
            tags += [tag.id for tag in layer.tags if not layer.sifs]
    for row in study.layers.values():
        tags += [tag for tag in row.tags if tag not in study.every_sif]
    names = {tag: tag for tag in study.instruments} | dict(to_present_names(study).tags)
    # A layer may spell an instrument in another way. That spelling must lead to the instrument's SIFs too.
    by_key = {name_key(name): present for name, present in names.items()}
    return {tag: by_key.get(name_key(tag), tag) for tag in tags} | names


def _check_tags(names: Sequence[str], assessments: Sequence["Assessment"], path: Path) -> None:
    known = {assessment.study.id: _known_tags(assessment) for assessment in assessments}
    for name in names:
        having = [study for study, tags in known.items() if name in tags]
        if not having and any(name in assessment.study.every_sif for assessment in assessments):
            raise UsageError(one_line(f"{name} is a SIF; give each of its tags that is meant"))
        if not having:
            raise no_such("tag", name, path, [tag for tags in known.values() for tag in tags])
        if len(having) > 1:
            warn([f"several studies have {name}, and each is answered: {', '.join(having)}"])
        warn(f"{name} is taken as {known[study][name]}" for study in having if known[study][name] != name)


def _present_names(names: Sequence[str], assessment: "Assessment") -> tuple[str, ...]:
    known = _known_tags(assessment)
    return tuple(dict.fromkeys(known[name] for name in names if name in known))


def _question(
    plant: "Plant", bypassed: tuple[str, ...], deferred: tuple[str, ...], hours: float | None, until: date | None
) -> "Question":
    from sil_docs.assessment.what_if.question import DAY, Question
    from sil_docs.model.quantities import YEAR

    hours_until = 0.0
    if until is not None:
        hours_until = plant.hours_to(until)
        if deferred and hours_until <= 0:
            raise UsageError(f"--until must be after {plant.assessment.as_of}")
        if hours_until < 0:
            raise UsageError(f"--until must not be before {plant.assessment.as_of}")
        if hours_until > _MOST_YEARS * YEAR:
            raise UsageError(f"--until is more than {_MOST_YEARS} years away")
    done_at = {}
    for tag in deferred:
        done_at[tag] = hours_until or max(plant.due_in(tag), 0.0) + (hours or 0.0)
    if not bypassed:
        return Question(deferred=done_at)
    # A date has no time of day, so the first and the last day of a bypass count in full.
    return Question(bypassed, hours or hours_until + DAY, done_at)
