"""The command `export`."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from enum import StrEnum
from functools import partial
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from sil_docs.cli.options import STUDIES, AsOf, Studies, day, progress, warn
from sil_docs.cli.steps import steps
from sil_docs.model.location import UsageError

if TYPE_CHECKING:
    from sil_docs.publishing.documents.formats import ExportFile
    from sil_docs.publishing.site import Site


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
    volume_size: Annotated[
        int | None,
        typer.Option(
            min=1, metavar="SIFS", help="The most SIFs in one pdf or docx file. Without it, as memory allows."
        ),
    ] = None,
    as_of: AsOf = None,
) -> None:
    """Write documents to hand over: the SRS, the verification report, the registers, or the site as Markdown."""
    from sil_docs.publishing.documents.formats import DOCUMENTS, Export
    from sil_docs.publishing.documents.markdown import markdown
    from sil_docs.publishing.documents.marking.base import Base, marked_site
    from sil_docs.publishing.documents.target import check_target, write_documents, write_markdown, write_volumes
    from sil_docs.publishing.project import site_for, study_folders

    suffix = "" if target.is_dir() else target.suffix[1:].lower()
    if document and document not in DOCUMENTS.get(kind, ()):
        raise UsageError(f"--document is for pdf and docx, not for {kind}")
    if reference_doc and kind != Format.docx:
        raise UsageError(f"--reference-doc is for docx, not for {kind}")
    if base is not None and kind not in (Format.pdf, Format.docx):
        raise UsageError(f"--base is for pdf and docx, not for {kind}; `sil-docs diff` lists the changes")
    if volume_size and kind not in (Format.pdf, Format.docx):
        raise UsageError(f"--volume-size is for pdf and docx, not for {kind}")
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
    if kind == Format.markdown:
        write_markdown(target, markdown(site))
        print(f"Wrote {target / 'docs'} and {target / 'mkdocs.yml'}")
        return
    wanted = Export(kind.value, document.value if document else None, reference_doc, bases, volume_size)
    if suffix == kind:
        files = wanted.together(site.studies, target.name)
        folder, write = target.parent, write_volumes
    else:
        files = [file for study in site.studies for file in wanted.files(study)]
        folder, write = target, write_documents
    with steps(sum(file.steps for file in files)) as tell:
        left_over = write(target, files, tell)
    warn(left_over)
    if volume_size is None:
        warn(_unasked_volumes(files, folder))
    for file in files:
        print(f"Wrote {folder / file.name}")


def _unasked_volumes(files: Sequence["ExportFile"], folder: Path) -> list[str]:
    """Up to release 0.4.0 a document was always one file, so a script may pass on only the first volume."""
    return [
        f"{folder / file.name} is only volume 1, because the study is large. Hand over its further volumes with it, "
        f"such as {following.name}. To get one file, give --volume-size 100000."
        for file, following in pairwise(files)
        if following.volume == 2
    ]


@contextmanager
def offered_documents(site: "Site") -> Iterator[None]:
    """For `build --downloads`. The files wait on the disk while the site is written."""
    from sil_docs.publishing.documents import downloads

    files = [(study, file) for study in site.studies for file in downloads(study)]
    with TemporaryDirectory(prefix="sil-docs-") as folder:
        with steps(sum(file.steps for _, file in files)) as tell:
            for study, file in files:
                Path(folder, file.name).write_bytes(file.make(tell))
                study.offer(Path(folder, file.name), file.label)
        yield
