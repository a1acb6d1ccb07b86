"""Output folders. Each is all old or all new, and only a file that sil-docs wrote is ever replaced or deleted."""

import errno
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from sil_docs.model.location import UsageError
from sil_docs.publishing.disk import every_file, is_disk_full, is_held, is_too_long, patiently, real_path
from sil_docs.publishing.stand_in import move_out_of_sight
from sil_docs.publishing.swap import MANIFEST
from sil_docs.publishing.work_folder import WORK_FOLDER, working_in

# What git, a file manager or the system puts into a folder that its owner would call empty.
_IN_AN_EMPTY_FOLDER = {
    *(".gitignore", ".gitkeep", ".nojekyll", ".DS_Store", "Thumbs.db", "desktop.ini"),
    *("lost+found", "$RECYCLE.BIN", "System Volume Information"),
}
# No page or download starts so, whatever a manifest says. Another hidden file may be part of a site, as .htaccess is.
_NEVER_PUBLISHED = (".git", MANIFEST, WORK_FOLDER)


def write_manifest(folder: Path, files: list[str]) -> None:
    """Records which files in the folder sil-docs wrote."""
    (folder / MANIFEST).write_bytes(json.dumps(files, indent=0).encode())


@contextmanager
def staged(folder: Path, stays: Callable[[str], bool] = lambda path: False) -> Iterator[Path]:
    """An empty place to build in. Once the build has succeeded, its files replace those of the last one in `folder`.

    `stays` says which files of the last build are left alone, unless there is a new one of the same path.
    """
    with explained(folder), working_in(folder) as swap:
        _written(swap.folder)  # to refuse a folder before the work is done
        yield swap.new
        new = {path for path in every_file(swap.new) if not path.startswith(_NEVER_PUBLISHED)}
        old = _written(swap.folder)
        kept = {path for path in old - new if stays(path) and (swap.folder / path).is_file()}
        write_manifest(swap.new, sorted(new | kept))
        leaving = (old - kept) | {MANIFEST}
        arriving = new | {MANIFEST}
        swap.get_ready(leaving, arriving)
        if not move_out_of_sight(swap, leaving, arriving):
            swap.move(leaving, arriving)


def _written(folder: Path) -> set[str]:
    """The files of the last build. Raises UsageError for a folder that holds files and is not one of ours."""
    try:
        listed = {str(path) for path in json.loads(patiently((folder / MANIFEST).read_bytes))}
    except (FileNotFoundError, ValueError, TypeError):
        if {entry.name for entry in folder.iterdir()} - {WORK_FOLDER, *_IN_AN_EMPTY_FOLDER}:
            raise UsageError(f"{folder} is not empty and sil-docs did not write it; give another folder") from None
        return set()
    return {path for path in listed if not path.startswith(_NEVER_PUBLISHED)}


@contextmanager
def explained(output: Path) -> Iterator[None]:
    """Says what to do about the errors that a user can mend."""
    try:
        yield
    except OSError as error:
        if is_disk_full(error):
            raise UsageError(
                f"the disk is full, so {output} is left as it was; make room for the new files beside the old ones"
            ) from None
        file = _file_at_fault(error, output)
        if file and is_too_long(error):
            raise UsageError(
                f"the path {error.filename2 or error.filename} is too long for this system, so nothing was changed;"
                " give a target with a shorter path"
            ) from None
        if file and (is_held(error) or error.errno == errno.EROFS):
            raise UsageError(
                f"{file} cannot be written, so nothing was changed; close it if it is open, check your rights to it,"
                " or give another target"
            ) from None
        raise


def _file_at_fault(error: OSError, output: Path) -> Path | None:
    """As the user would name it. None if the error is about something else, such as a file that the build reads."""
    real = real_path(output)
    names = [real_path(Path(name)) for name in (error.filename, error.filename2) if isinstance(name, str | Path)]
    for name in names:
        if name.is_relative_to(real) and WORK_FOLDER not in name.parts:
            return output / name.relative_to(real)
    if any(WORK_FOLDER in name.parts or real.is_relative_to(name) for name in names):
        return output
    return None
