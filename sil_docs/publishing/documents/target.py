"""Where an export goes. It is written whole or not at all, and never over a file of a study."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from sil_docs.model.entry import letters_and_digits
from sil_docs.model.location import UsageError
from sil_docs.publishing.disk import copy_rights, flush, patiently
from sil_docs.publishing.documents.formats import DOCUMENTS, ExportFile, Tell
from sil_docs.publishing.documents.stamp import is_export
from sil_docs.publishing.documents.volume_files import is_same_file, is_sealed, volumes_beside
from sil_docs.publishing.output import explained, staged
from sil_docs.publishing.site import Site
from sil_docs.publishing.swap import check_not_open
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
        with suppress(OSError):  # a file that is new, or another user's, gets the rights of its folder
            copy_rights(target, draft)
        patiently(lambda: draft.replace(target))


def write_volumes(target: Path, files: Sequence[ExportFile], tell: Tell) -> list[str]:
    """The first file is `target`, and any others go beside it. Gives warnings.

    The volumes of an earlier export leave as the new ones arrive, so the two are never there together.
    """
    folder = target.parent
    names = {file.name for file in files}
    earlier = volumes_beside(target)
    if len(files) == 1 and not earlier:
        if target.is_file():
            with explained(target):
                check_not_open(target)  # before the work is done
        write_file(target, files[0].make(tell))
        return []
    with explained(target), working_in(folder) as swap:
        _leaving(target, names)  # to refuse before the work is done
        for file in files:
            (swap.new / file.name).write_bytes(file.make(tell))
        swap.run(_leaving(target, names), names)
    return _left_over(target, names)


def _leaving(target: Path, new_names: Collection[str]) -> set[str]:
    """The names of the files that the new volumes replace. Raises UsageError where one of the user's is in the way."""
    leaving = [file for file in target.parent.iterdir() if is_same_file(file, target)]
    for file in volumes_beside(target):
        if is_sealed(file):
            leaving.append(file)
        elif _is_one_of(file, new_names):
            raise UsageError(
                f"{file} is in the way of a volume, and is not as sil-docs wrote it; move it, or give another target"
            )
    for file in leaving:
        check_not_open(file)
    return {file.name for file in leaving}


def _is_one_of(file: Path, names: Iterable[str]) -> bool:
    return any(is_same_file(file, file.with_name(name)) for name in names)


def _left_over(first: Path, new_names: Collection[str]) -> list[str]:
    return [
        f"{file} is no part of this export. It was left there because it is not as sil-docs wrote it; move it."
        for file in volumes_beside(first)
        if not _is_one_of(file, new_names)
    ]


def write_documents(target: Path, files: Sequence[ExportFile], tell: Tell) -> list[str]:
    """Into a folder. Earlier exports there stay, so that it can gather several formats, but stale volumes go.

    Gives warnings.
    """
    names = [file.name for file in files]
    firsts = [target / file.name for file in files if file.volume == 1]

    def stays(name: str) -> bool:
        return not (is_sealed(target / name) and any(target / name in volumes_beside(first) for first in firsts))

    with staged(target, stays) as stage:
        for file in files:
            (stage / file.name).write_bytes(file.make(tell))
    return [warning for first in firsts for warning in _left_over(first, names)]


def write_markdown(target: Path, files: Iterable[tuple[str, bytes]]) -> None:
    """The pages of an earlier export go, and its documents stay."""
    with staged(target, stays=lambda name: Path(name).suffix[1:] in DOCUMENTS) as stage:
        for name, content in files:
            (stage / name).parent.mkdir(parents=True, exist_ok=True)
            (stage / name).write_bytes(content)
