"""Where an export goes. It is written whole or not at all, and never over a file of a study."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from sil_docs.model.entry import letters_and_digits
from sil_docs.model.location import UsageError
from sil_docs.publishing.disk import flush, patiently
from sil_docs.publishing.documents.formats import DOCUMENTS
from sil_docs.publishing.documents.stamp import is_export
from sil_docs.publishing.output import explained, staged
from sil_docs.publishing.site import Site
from sil_docs.publishing.work_folder import working_in
from sil_docs.reading.study_format import TABLES

_READ_BY_A_STUDY = {
    letters_and_digits(path.partition("/")[0]) for path in (*TABLES, "sifs", "notes", "changes", "approvals")
}


def check_target(target: Path, site: Site, folders: Mapping[str, Path], reference: Path | None = None) -> None:
    """Raises UsageError where the export would replace one of its own inputs, or become part of a study."""
    inputs = [reference] if reference else []
    for report in site.reports:
        study = report.assessment.study
        inputs += [folders[study.id] / name for name in study.settings.libraries.values()]
    check_apart_from(target, inputs)


def check_apart_from(target: Path, inputs: Iterable[Path]) -> None:
    """As `check_target`, for a file that is made without a site."""
    place = target.resolve()
    if any(place.is_relative_to(path.resolve()) for path in inputs):
        raise UsageError(f"{target} is read to make this export; give another target")
    for folder in place.parents:
        if not (folder / "study.yaml").is_file():
            continue
        top = Path(place.relative_to(folder).parts[0])
        # The reader takes no notice of a PDF or a Word file, but would take a workbook or Markdown for its own.
        if letters_and_digits(top.stem) in _READ_BY_A_STUDY and place.suffix.lower() not in (".pdf", ".docx"):
            raise UsageError(f"{target} would be read as part of the study {folder.name}; give a target outside it")
        if place.is_file() and not is_export(place):
            raise UsageError(f"{target} is a file of the study {folder.name}; give another target")


def write_file(target: Path, content: bytes) -> None:
    """In one step, so that the file is never half written."""
    with explained(target), working_in(target.parent) as swap:
        draft = swap.new / "draft"
        draft.write_bytes(content)
        flush([draft])
        patiently(lambda: draft.replace(target))


def write_folder(target: Path, files: Iterable[tuple[str, bytes]], *, is_site: bool) -> list[str]:
    """Earlier exports in the folder stay, so that it can gather several formats. Only a site drops its stale pages."""
    written = []
    with staged(target, stays=lambda name: not is_site or Path(name).suffix[1:] in DOCUMENTS) as stage:
        for name, content in files:
            (stage / name).parent.mkdir(parents=True, exist_ok=True)
            (stage / name).write_bytes(content)
            written.append(name)
    return written
