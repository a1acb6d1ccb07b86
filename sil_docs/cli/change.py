"""The commands `diff` and `approve`."""

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from sil_docs.cli.options import STUDIES, AsOf, Studies, busy, date_option, day, no_such
from sil_docs.model.location import UsageError, one_line

if TYPE_CHECKING:
    from sil_docs.model.study import Study


def diff(
    base: Annotated[
        str,
        typer.Option(metavar="REV_OR_FOLDER", help="What to compare with. `main...` is where this branch left main."),
    ],
    path: Studies = STUDIES,
    head: Annotated[str | None, typer.Option(metavar="REV_OR_FOLDER", help="In place of the working tree.")] = None,
    format: Annotated[Literal["text", "markdown", "json", "html", "pdf"], typer.Option()] = "text",
    target: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="The file to write. html and pdf need one.")
    ] = None,
    fail_on_regression: Annotated[
        bool, typer.Option("--fail-on-regression", help="Exit 1 where a SIF gets worse than its target allows.")
    ] = False,
    as_of: AsOf = None,
) -> None:
    """Show what changed, and what follows from it."""
    from sil_docs.change.review import review
    from sil_docs.cli import review_output

    review_output.check_name(target, format)
    with busy("Comparing"):
        reviewed = review(path, base, head, day(as_of))
    if target:
        review_output.write(reviewed, format, target, path)
    else:
        review_output.show(reviewed, format)
    if fail_on_regression and reviewed.has_regression:
        raise typer.Exit(1)


def approve(
    by: Annotated[str, typer.Option(help="Who approves.")],
    role: Annotated[str, typer.Option(help="In which role.")],
    path: Studies = STUDIES,
    sif: Annotated[list[str] | None, typer.Option(metavar="ID", help="A SIF to approve. Repeat it for more.")] = None,
    every: Annotated[bool, typer.Option("--all", help="Every SIF in the record's scope, or in the study.")] = False,
    moc: Annotated[str, typer.Option(metavar="ID", help="The MOC record under which it is approved.")] = "",
    date: Annotated[datetime | None, date_option("Default: today.")] = None,
) -> None:
    """Record an approval of a SIF and of everything that it rests on."""
    from sil_docs.change import approvals

    if bool(sif) == every:
        raise UsageError("give either --sif ID or --all")
    sifs = list(dict.fromkeys(sif or ()))
    study = _only_study(moc, path) if every else _study_with(sifs, path)
    if moc and moc not in study.changes:
        raise no_such("MOC record", moc, Path(study.folder) / "changes", study.changes)
    for recorded in approvals.approve(study, sifs, approvals.Signing(by, role, day(date), moc)):
        note = "" if recorded.verdict == "met" else f" Note that {recorded.sif} is {recorded.verdict}."
        if recorded.missing_roles:
            note += f" It still needs: {', '.join(recorded.missing_roles)}."
        print(one_line(f"{recorded.sif}: Recorded in {recorded.file.as_posix()}.{note}"))
    if moc and not study.changes[moc].is_approved:
        print(one_line(f"Note that {moc} is only proposed. `sil-docs check` reports this until it is approved."))
    print("An approval is a record. Commit it with a signature, on a protected branch, to make it authentic.")


def _only_study(moc: str, path: Path) -> "Study":
    """The one study under `path`, or the one that has the record."""
    from sil_docs.reading.loader import load_path

    studies = load_path(path)
    meant = [study for study in studies if moc in study.changes] or studies
    if len(meant) > 1:
        raise UsageError(one_line(f"--all signs one study; give its folder, such as {meant[0].folder}"))
    return meant[0]


def _study_with(sifs: list[str], path: Path) -> "Study":
    """The one study under `path` that has all these SIFs."""
    from sil_docs.reading.loader import load_path

    studies = load_path(path)
    holding = [study for study in studies if sifs[0] in study.sifs]
    if len(holding) > 1:
        raise UsageError(one_line(f"several studies have {sifs[0]}; give one, such as {holding[0].folder}"))
    for sif in sifs:
        if not holding or sif not in holding[0].sifs:
            renamed = [each.id for study in studies for each in study.sifs.values() if sif in each.formerly]
            if renamed:
                raise UsageError(one_line(f"{sif} is now called {renamed[0]}; approve it under that id"))
            raise no_such("SIF", sif, path, [key for study in studies for key in study.sifs])
    return holding[0]
