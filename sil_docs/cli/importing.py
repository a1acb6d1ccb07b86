"""The command `import`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from sil_docs.model.location import UsageError, one_line


def import_file(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A workbook, or CSV, HTML, docx, md or opha.")],
    into: Annotated[Path, typer.Option(metavar="STUDY", help="The study's folder. It is created if need be.")],
    maps: Annotated[
        list[str] | None, typer.Option("--map", metavar="THEIRS=OURS", help="Name a column. May be repeated.")
    ] = None,
    sheets: Annotated[
        list[str] | None, typer.Option("--sheet", metavar="NAME", help="Read only this sheet. May be repeated.")
    ] = None,
    encoding: Annotated[str, typer.Option(metavar="NAME", help="The code page of a text file, as in cp1252.")] = "",
    decimal_mark: Annotated[
        Literal["point", "comma"] | None, typer.Option(help="Settles numbers such as 1,000.")
    ] = None,
    add: Annotated[bool, typer.Option("--add", help="Add the rows beside those that the study has.")] = False,
    update: Annotated[bool, typer.Option("--update", help="Merge a revised file, and keep your edits.")] = False,
    prefer: Annotated[
        Literal["study", "file"] | None, typer.Option(help="The side that wins each conflict of --update.")
    ] = None,
    revises: Annotated[str, typer.Option(metavar="NAME", help="The file that was imported before this one.")] = "",
    force: Annotated[bool, typer.Option("--force", help="Replace the study's rows, and list the edits lost.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Print the report and write nothing.")] = False,
) -> None:
    """Bring a worksheet, a register or an Open-PHA file into a study."""
    from sil_docs.importing.importer import run_import
    from sil_docs.importing.request import ImportOptions

    options = ImportOptions(
        maps or (),
        sheets or (),
        encoding,
        decimal_mark,
        add=add,
        force=force,
        dry_run=dry_run,
        update=update,
        prefer=prefer,
        revises=revises,
    )
    report = run_import(file, into, options)
    for heading, lines in report.sections():
        print(heading)
        for line in lines:
            print(f"  {one_line(line)}")
        print()
    if report.conflicts:
        raise UsageError(
            "the file and the study conflict, as listed under Conflicts, so nothing was written; make the two agree, "
            "or add --prefer study or --prefer file"
        )
    if dry_run:
        print("Dry run: nothing was written.")
    elif report.writes_nothing:
        print("Compared with the study. Nothing was written.")
    else:
        print(one_line(f"Imported. Next: sil-docs check {into}"))
