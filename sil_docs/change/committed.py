"""Whether the files of a study are those of a commit."""

import codecs
from collections.abc import Sequence

from sil_docs.model.location import StudyError, UsageError
from sil_docs.model.study import Study
from sil_docs.reading import layout
from sil_docs.reading.libraries import library_files
from sil_docs.reading.pictures import with_pictures
from sil_docs.reading.source import Source
from sil_docs.reading.unread import unread_remarks


def as_git_keeps(data: bytes) -> bytes:
    """Without what git itself may convert on checkout: line ends, and UTF-16."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    return data.replace(b"\r\n", b"\n")


def _checksums(study: Study) -> list[str]:
    return [use.picture.digest for use in study.pictures]


def _unread_worksheets(study: Study, source: Source, unread: Sequence[str]) -> set[str]:
    """No target is certain while such a file is there, so it counts although it is not read."""
    remarks = unread_remarks(source, unread, study.sifs, study.settings.encoding, {})
    return {remark.subject for remark in remarks if remark.may_hold_rows}


def is_committed(study: Study, working: Source, committed: Source) -> bool:
    """By the bytes that are read, so that an ignored or untracked file counts and line ends do not."""
    files, unread = layout.sort_files(working.files())
    paths = [path for of_one_kind in files.values() for path in of_one_kind]
    if study.signers and not study.signers.problem:
        paths.append(study.signers.location.file)
    try:
        for name, library in study.settings.libraries.items():
            linked = library_files(working, name, library)
            if linked != library_files(committed, name, library):
                return False
            paths += linked
        committed_files, committed_unread = layout.sort_files(committed.files())
        if files != committed_files:
            return False
        if _unread_worksheets(study, working, unread) != _unread_worksheets(study, committed, committed_unread):
            return False
        if _checksums(study) != _checksums(with_pictures(study, committed)):
            return False
        return all(as_git_keeps(working.read(path)) == as_git_keeps(committed.read(path)) for path in paths)
    except (StudyError, UsageError):
        return False
