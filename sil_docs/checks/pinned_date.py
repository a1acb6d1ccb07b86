"""The rule on a date that study.yaml pins."""

from collections.abc import Iterator

from sil_docs.assessment.assessment import Assessment, today
from sil_docs.checks.registry import RULES, Observation, rule
from sil_docs.model.display import counted

AS_OF_HIDES = "as-of-hides-error"


@rule(
    AS_OF_HIDES,
    "warning",
    "`as_of` in study.yaml stops the clock, and hides an error that there is today, such as an overdue test.",
    "Remove `as_of`, or move it on. To issue a document as of one date, use `--as-of` instead.",
)
def as_of_hides_error(assessment: Assessment) -> Iterator[Observation]:
    settings = assessment.study.settings
    if assessment.as_of != settings.as_of or assessment.as_of == today():
        return
    shown = _errors(assessment)
    hidden = [message for key, message in _errors(assessment.on(today())).items() if key not in shown]
    if hidden:
        message = f"The study is judged as of {assessment.as_of}. Today, on {today()}, it has "
        message += f"{counted(len(hidden), 'more error')}, such as: {hidden[0]}"
        yield Observation(assessment.study.id, settings.at("as_of"), message)


def _errors(assessment: Assessment) -> dict[tuple[str, str], str]:
    """The message of each error that no waiver settles, by its code and subject."""
    errors = {}
    for each in RULES.values():
        if each.severity != "error" or each.observe is None:
            continue
        for seen in each.observe(assessment):
            waiver = assessment.study.waivers.get(f"{each.code} {seen.subject}")
            if not (waiver and waiver.applies_on(assessment.as_of)):
                errors[each.code, seen.subject] = seen.message
    return errors
