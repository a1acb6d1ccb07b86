"""The command `init`."""

from pathlib import Path
from typing import Annotated

import typer


def init(folder: Annotated[Path, typer.Argument(metavar="DIR", help="It is created if need be.")]) -> None:
    """Start a study repository that builds at once."""
    from sil_docs.publishing.starter import write_starter

    write_starter(folder)
    print(f"Started a study repository in {folder}. Its study is in studies/my-unit. Next, in that folder:")
    print("  sil-docs serve                   shows the site, and rebuilds it when you save")
    print("  sil-docs check                   lists what is still open")
    print("  git init --initial-branch main   starts the audit trail; commit as you go")
    print(
        "It has pipelines for GitHub and GitLab. The first lines of each say what to set, and how to publish the site."
    )
