"""The command `export`."""

from collections.abc import Mapping
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from sil_docs.cli.options import STUDIES, AsOf, Studies, day, progress, warn
from sil_docs.model.location import UsageError


class Format(StrEnum):
    pdf = "pdf"
    docx = "docx"
    xlsx = "xlsx"
    markdown = "markdown"


class DocumentName(StrEnum):
    srs = "srs"
    verification = "verification"
    hazop = "hazop"


def export(
    path: Studies = STUDIES,
    *,
    kind: Annotated[Format, typer.Option("--format", help="What to write.")],
    target: Annotated[
        Path,
        typer.Option(
            "--output", "-o", metavar="TARGET", help="One file, if it has the format's suffix; otherwise a folder."
        ),
    ],
    document: Annotated[DocumentName | None, typer.Option(help="Only this document, for pdf or docx.")] = None,
    reference_doc: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A Word file whose styles, paper, header and footer to use.")
    ] = None,
    base: Annotated[
        str | None,
        typer.Option(metavar="REV", help="Mark what has changed since this git revision or folder, for pdf or docx."),
    ] = None,
    rev: Annotated[
        str | None, typer.Option("--rev", metavar="REV", help="Export this git revision, as it was issued.")
    ] = None,
    as_of: AsOf = None,
) -> None:
    """Write documents to hand over: the SRS, the verification report, the registers, or the site as Markdown."""
    from sil_docs.publishing.documents.formats import DOCUMENTS, Export
    from sil_docs.publishing.documents.markdown import markdown
    from sil_docs.publishing.documents.marking.base import Base, marked_site
    from sil_docs.publishing.documents.target import check_target, write_file, write_folder
    from sil_docs.publishing.project import site_for, study_folders

    suffix = "" if target.is_dir() else target.suffix[1:].lower()
    if document and document not in DOCUMENTS.get(kind, ()):
        raise UsageError(f"--document is for pdf and docx, not for {kind}")
    if reference_doc and kind != Format.docx:
        raise UsageError(f"--reference-doc is for docx, not for {kind}")
    if base is not None and kind not in (Format.pdf, Format.docx):
        raise UsageError(f"--base is for pdf and docx, not for {kind}; `sil-docs diff` lists the changes")
    if suffix in DOCUMENTS and suffix != kind:
        raise UsageError(f"{target} is named as {suffix}, but the format is {kind}; change one of them")
    history = partial(progress, what="History")
    bases: Mapping[str, Base] = {}
    if base is None:
        site = site_for(path, as_of=day(as_of), revision=rev, progress=history)
        folders = study_folders(path, rev)
    else:
        site, folders, bases, warnings = marked_site(path, base, rev, day(as_of), history)
        warn(warnings)
    warn(site.warnings)
    check_target(target, site, folders, reference_doc)
    wanted = Export(kind.value, document.value if document else None, reference_doc, bases)
    if kind == Format.markdown:
        write_folder(target, markdown(site), is_site=True)
        print(f"Wrote {target / 'docs'} and {target / 'mkdocs.yml'}")
    elif suffix == kind:
        write_file(target, wanted.one_file(site.studies))
        print(f"Wrote {target}")
    else:
        studies = progress(site.studies, "Studies")
        files = ((name, content) for study in studies for name, _, content in wanted.files(study))
        for name in write_folder(target, files, is_site=False):
            print(f"Wrote {target / name}")
