"""The commands `calc`, `check`, `optimise` and `explain`."""

from typing import Annotated, Literal

import typer

from sil_docs.cli.options import STUDIES, AsOf, Studies, busy, day, no_such, print_json, print_table, progress
from sil_docs.model.location import BadValue, UsageError, one_line, suggest

# The names of `MethodName`. They are repeated, because --help must not wait for the model to be imported.
Method = Annotated[
    Literal["exact", "iec-61508-6", "isa-tr84", "cut-sets"] | None,
    typer.Option(help="Use this method for every SIF, in place of the study's."),
]


def calc(
    path: Studies = STUDIES,
    method: Method = None,
    format: Annotated[Literal["text", "json"], typer.Option()] = "text",
    alternatives: Annotated[bool, typer.Option("--alternatives", help="Add the alternatives.")] = False,
    as_of: AsOf = None,
) -> None:
    """Print the required and achieved SIL of each SIF."""
    from sil_docs.assessment.assessment import assess
    from sil_docs.assessment.results import study_json
    from sil_docs.cli.verdicts import print_results
    from sil_docs.reading.loader import load_path

    with busy("Calculating"):
        assessments = [assess(study, method=method, as_of=day(as_of)) for study in load_path(path)]
    if format == "json":
        print_json(studies=[study_json(assessment, alternatives=alternatives) for assessment in assessments])
        return
    for assessment in assessments:
        print_results(assessment, alternatives=alternatives)


def check(
    path: Studies = STUDIES,
    format: Annotated[Literal["text", "json", "github"], typer.Option()] = "text",
    strict: Annotated[bool, typer.Option("--strict", help="Exit 1 on a warning too.")] = False,
    base: Annotated[
        str | None,
        typer.Option(
            metavar="REV_OR_FOLDER", help="Also check the change since then: its MOC record and its evidence."
        ),
    ] = None,
    as_of: AsOf = None,
) -> None:
    """List what an assessor would find. Exits 1 on an error-level finding."""
    from sil_docs.cli.findings import check_change, check_studies, print_findings

    with busy("Checking"):
        checked = check_studies(path, day(as_of)) if base is None else check_change(path, base, day(as_of))
    print_findings(checked, format)
    if any(finding.fails_check(strict=strict) for finding in checked.findings):
        raise typer.Exit(1)


def optimise(
    path: Studies = STUDIES,
    sif: Annotated[str | None, typer.Option(metavar="ID", help="Only this SIF.")] = None,
    margin: Annotated[str, typer.Option(help="The share of the allowed PFDavg to keep in hand, as in 20%.")] = "0%",
    method: Method = None,
    format: Annotated[Literal["text", "json"], typer.Option()] = "text",
) -> None:
    """Find the longest proof test interval that still meets the target."""
    from sil_docs.assessment.assessment import SifAssessment, assess
    from sil_docs.assessment.optimum import optimise
    from sil_docs.assessment.rare_work import rare_work_advice
    from sil_docs.cli.intervals import intervals_json, print_intervals
    from sil_docs.reading.loader import load_path

    share = _margin(margin)
    every: list[SifAssessment] = []
    retired: list[str] = []
    for study in load_path(path):
        assessment = assess(study, method=method)
        every.extend(assessment.sifs.values())
        retired.extend(assessment.retired)
    chosen = every
    if sif is not None:
        chosen = [result for result in every if result.sif.id == sif]
        if not chosen and sif in retired:
            raise UsageError(one_line(f"{sif} is retired, and has no tests"))
        if not chosen:
            raise no_such("SIF", sif, path, [result.sif.id for result in every])
    optima = []
    for result in progress(chosen, "SIFs"):
        optimum = optimise(result.verification, result.study, share)
        rare_work = rare_work_advice(result.verification, result.study, share) if optimum.intervals else []
        optima.append((result, optimum, rare_work))
    if format == "json":
        print_json(sifs=[intervals_json(result, optimum, rare_work) for result, optimum, rare_work in optima])
    else:
        for result, optimum, rare_work in optima:
            print_intervals(result, optimum, rare_work, share)


def _margin(text: str) -> float:
    from sil_docs.model.quantities import Probability

    refusal = UsageError("--margin must be below 100%, written as 20% or 0.2")
    try:
        share = Probability.parse(text).value
    except BadValue:
        raise refusal from None
    if share >= 1:
        raise refusal
    return share


def explain(
    code: Annotated[str | None, typer.Argument(metavar="[CODE]", help="Leave it out to list all.")] = None,
) -> None:
    """Say what a finding's code means, and what to do about it."""
    from sil_docs.checks import RULES

    if code is None:
        print_table(
            ("Code", "Severity", "Meaning"), [(rule.code, rule.severity, rule.wrong) for rule in RULES.values()]
        )
    elif rule := RULES.get(code.casefold()):
        print(f"{rule.code} ({rule.severity})\n\n{rule.wrong}\n\nWhat to do: {rule.remedy}")
    else:
        hint = suggest(code, RULES, "`sil-docs explain` lists all.")
        raise UsageError(one_line(f"there is no code '{code}'. {hint}"))
