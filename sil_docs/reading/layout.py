"""Which file of a study folder holds what."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import PurePosixPath

from sil_docs.model.entry import squash
from sil_docs.model.study import TABLES

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".md")
YAML_SUFFIXES = (".yaml", ".yml")
YAML_FILES = ("study", "criteria", "srs")
YAML_FOLDERS = ("sifs", "changes", "approvals")
_DATA_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".xlsm", ".xlsb", ".ods", ".opha", *YAML_SUFFIXES)
_KINDS = (*TABLES, *YAML_FILES, *YAML_FOLDERS, "notes")
FOLDERS = (*_KINDS, "records")  # that a study reads from


def natural(text: str) -> list[tuple[int, str]]:
    """A sort key under which SIF-2 comes before SIF-10."""
    return [(int(digits or 0), rest.casefold()) for digits, rest in re.findall(r"([0-9]{0,18})([^0-9]*)", text)]


def is_ignored(path: str) -> bool:
    """Hidden files, and the lock files of Excel and LibreOffice."""
    return any(part.startswith((".", "~$")) and part != ".." for part in path.split("/"))


def kind_of(path: str) -> str | None:
    """A table's path as in TABLES, the name of a YAML file or folder, or 'notes'."""
    file = PurePosixPath(path.casefold())
    stem = re.sub("[- ]", "_", str(file.with_suffix("")))
    top, inside, _ = stem.partition("/")
    if file.suffix in YAML_SUFFIXES:
        return top if top in (YAML_FOLDERS if inside else YAML_FILES) else None
    if top == "notes" and inside and file.suffix == ".md":
        return "notes"
    if file.suffix in TABLE_SUFFIXES and file.stem != "readme":
        return next((table for table in TABLES if stem == table or stem.startswith(f"{table}/")), None)
    return None


def looks_meant(path: str) -> bool:
    """Whether a file that is not read was probably meant to be."""
    file = PurePosixPath(path.casefold())
    if file.stem in ("readme", "mkdocs"):
        return False
    if file.suffix in _DATA_SUFFIXES or file.parts[0] in (*_KINDS[:-1], "records"):
        return True
    name = squash(file.name.partition(".")[0])
    return file.suffix in ("", ".md", ".txt", ".json") and bool(get_close_matches(name, map(squash, _KINDS), 1, 0.8))


def sort_files(paths: Iterable[str]) -> tuple[dict[str, list[str]], list[str]]:
    """The files of each kind, and those that look meant for the study and are of no kind."""
    by_kind: dict[str, list[str]] = {kind: [] for kind in _KINDS}
    strays: list[str] = []
    for path in sorted(paths, key=lambda path: (natural(path), path)):
        if is_ignored(path):
            continue
        if kind := kind_of(path):
            by_kind[kind].append(path)
        elif looks_meant(path):
            strays.append(path)
    return by_kind, strays
