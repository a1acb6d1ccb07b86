"""The company's files that study.yaml links to."""

import re

from sil_docs.model.location import Location, StudyError
from sil_docs.reading import layout
from sil_docs.reading.source import Source

NOT_RELATIVE = re.compile(r"/|~|[A-Za-z]:")  # from the root, the home folder or a drive


def library_files(source: Source, name: str, path: str) -> list[str]:
    """The file that the key `name` leads to, or the files of a folder of typicals. Raises StudyError."""
    if NOT_RELATIVE.match(path):
        raise StudyError.at(Location(path), "the path is not relative", "Write it as ../company/FILE.")
    if name == "typicals" and not layout.is_yaml(path):
        return _typicals_in(source, path)
    suffixes = layout.TABLE_SUFFIXES if name == "devices" else layout.YAML_SUFFIXES
    if not path.casefold().endswith(suffixes):
        raise StudyError.at(Location(path), "not a file of this kind", f"Name a {' or '.join(suffixes)} file.")
    source.read(path)
    return [path]


def _typicals_in(source: Source, folder: str) -> list[str]:
    files = [file for file in source.files_in(folder) if layout.is_yaml(file) and not layout.is_ignored(file)]
    if not files:
        raise StudyError.at(Location(folder), "there is no such folder of YAML files", "Check the path.")
    return [f"{folder}/{file}" for file in sorted(files)]
