"""The command `history`."""

from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from sil_docs.cli.options import STUDIES, Studies, busy, date_option, day, no_such, print_json, progress
from sil_docs.model.location import UsageError, one_line

if TYPE_CHECKING:
    from sil_docs.change.investigation import Investigation, Kind


def history(
    path: Studies = STUDIES,
    sif: Annotated[str | None, typer.Option(metavar="ID", help="The SIF, by any id that it has had.")] = None,
    tag: Annotated[str | None, typer.Option("--tag", metavar="TAG", help="Or a tag, likewise.")] = None,
    on: Annotated[datetime | None, date_option("Also what it was on that day.")] = None,
    format: Annotated[Literal["text", "json"], typer.Option()] = "text",
) -> None:
    """Show the changes of a SIF or a tag, and what it was on a given day."""
    from sil_docs.cli.history_text import print_history

    if (sif is None) == (tag is None):
        raise UsageError("give either --sif ID or --tag TAG")
    with busy("Reading the history"):
        investigation = _investigation(path, "tag" if sif is None else "sif", sif or tag or "")
        report = investigation.report(day(on), is_marked=format == "text")
    if format == "json":
        print_json(**report)
    else:
        print_history(report)


def _investigation(path: Path, kind: "Kind", name: str) -> "Investigation":
    """In the one study that has that name. If none has it now, the history of each is searched."""
    from sil_docs.change.history import working_trail
    from sil_docs.change.investigation import Investigation
    from sil_docs.reading.loader import load_path

    studies = load_path(path)
    tables = {study.id: study.sifs if kind == "sif" else study.instruments for study in studies}
    having = [study for study in studies if name in tables[study.id]]
    investigations = []
    for study in having or studies:
        trail = working_trail(study, Path(study.folder), lambda commits: progress(commits, "History"))
        investigations.append(Investigation(study, trail, kind, name))
    known = [investigation for investigation in investigations if investigation.is_known]
    if len(known) > 1:
        raise UsageError(one_line(f"several studies have {name}; give one, such as {known[0].study.folder}"))
    if not known:
        raise no_such(
            "SIF" if kind == "sif" else "tag", name, path, [key for table in tables.values() for key in table]
        )
    return known[0]
