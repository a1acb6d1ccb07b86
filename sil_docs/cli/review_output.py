"""Where a review goes: to the terminal, or into the file that `-o` names."""

from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path
from typing import TYPE_CHECKING

from sil_docs.cli.options import print_json
from sil_docs.model.location import UsageError, one_line

if TYPE_CHECKING:
    from sil_docs.change.review import Review
    from sil_docs.model.study import Study

_SUFFIXES = {"text": (".txt",), "markdown": (".md",), "json": (".json",), "html": (".html", ".htm"), "pdf": (".pdf",)}
_ONLY_AS_A_FILE = ("html", "pdf")


def check_name(target: Path | None, format: str) -> None:
    """Before any work is done. A file's suffix must be that of its format, so that Windows opens it."""
    suffix = _SUFFIXES[format][0]
    if target is None:
        if format in _ONLY_AS_A_FILE:
            raise UsageError(f"--format {format} writes a file; name it, as in -o review{suffix}")
    elif target.is_dir():
        raise UsageError(one_line(f"{target} is a folder; name a file, such as {target / f'review{suffix}'}"))
    elif target.suffix.lower() not in _SUFFIXES[format]:
        meant = [name for name, suffixes in _SUFFIXES.items() if target.suffix.lower() in suffixes]
        remedy = f"give --format {meant[0]}, or end its name in {suffix}" if meant else f"end its name in {suffix}"
        raise UsageError(one_line(f"the format is {format}, but {target} is not named so; {remedy}"))


def show(review: "Review", format: str) -> None:
    from sil_docs.cli.review import print_review, review_json, review_markdown

    if format == "json":
        print_json(**review_json(review))
    elif format == "markdown":
        print(review_markdown(review))
    else:
        print_review(review)


def write(review: "Review", format: str, target: Path, path: Path) -> None:
    """`path` is that of the studies, beside which a user's own templates are."""
    from sil_docs.publishing.documents.target import check_apart_from, write_file

    studies = _studies(review)
    check_apart_from(
        target, [Path(each.folder) / name for each in studies for name in each.settings.libraries.values()]
    )
    if format in _ONLY_AS_A_FILE:
        content = _document(review, format, path)
    else:
        with redirect_stdout(StringIO()) as printed:
            show(review, format)
        content = printed.getvalue().encode("utf-8", "replace")
    write_file(target, content)
    print(one_line(f"Wrote {target}"))


def _document(review: "Review", format: str, path: Path) -> bytes:
    from sil_docs.change.origins import origins
    from sil_docs.publishing.documents.review_file import review_html, review_pdf
    from sil_docs.publishing.pictures import picture_files
    from sil_docs.publishing.project import beside
    from sil_docs.publishing.rendering import Templates
    from sil_docs.publishing.views.review import view

    templates = Templates(beside(path, "templates"))
    values = view(review, *origins(review, path))
    pictures = {name: file for study in _studies(review) for name, file in picture_files(study).items()}
    return review_pdf(values, pictures, templates) if format == "pdf" else review_html(values, pictures, templates)


def _studies(review: "Review") -> list["Study"]:
    """Both versions of each."""
    return [study for each in review.differences for study in (each.old, each.new) if study]
