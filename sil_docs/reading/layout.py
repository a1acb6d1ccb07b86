"""Which file of a study folder holds what."""

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache
from pathlib import PurePosixPath

from sil_docs.model.entry import letters_and_digits
from sil_docs.reading.study_format import EVERY_TABLE, TABLES

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".md")
YAML_SUFFIXES = (".yaml", ".yml")
YAML_FILES = ("study", "criteria", "srs", "groups")
YAML_FOLDERS = ("sifs", "typicals", "changes", "approvals")
_DATA_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".xlsm", ".xlsb", ".ods", ".opha", *YAML_SUFFIXES)
_TEXT_SUFFIXES = ("", ".txt", ".text", ".md", ".markdown", ".tab", ".dat", ".prn")
_OFFICE_SUFFIXES = (".pdf", ".doc", ".docx", ".odt", ".rtf", ".ppt", ".pptx", ".msg", ".eml", ".dwg", ".dxf", ".vsdx")
_PICTURE_SUFFIXES = (".png", ".jpg", ".jpeg", ".gif", ".svg", ".tif", ".tiff", ".bmp", ".webp")
_PROGRAM_SUFFIXES = (".py", ".ipynb", ".sh", ".bat", ".ps1", ".css", ".js", ".lnk", ".url", ".lock", ".log", ".zip")
_RECORDS = ("records", *(table.removeprefix("records/") for table in TABLES if table.startswith("records/")))
_DATA_KINDS = (*TABLES, *YAML_FILES, *YAML_FOLDERS)
_KINDS = (*_DATA_KINDS, "notes")
FOLDERS = (*_KINDS, "records")  # that a study reads from
_NUMBER_AND_REST = re.compile(r"([0-9]{0,18})([^0-9]*)")


def natural(text: str) -> list[tuple[int, str]]:
    """A sort key under which SIF-2 comes before SIF-10."""
    return [(int(digits or 0), rest.casefold()) for digits, rest in _NUMBER_AND_REST.findall(text)]


def is_ignored(path: str) -> bool:
    """Hidden files, the lock files of Excel and LibreOffice, and what Windows puts into a folder by itself."""
    if path.rpartition("/")[2].casefold() in ("thumbs.db", "desktop.ini"):
        return True
    return any(part.startswith((".", "~$")) and part != ".." for part in path.split("/"))


def _as_known(name: str) -> str:
    """A user may write risk_graph as "Risk graph" or "risk-graph"."""
    return name.casefold().replace("-", "_").replace(" ", "_")


def is_read_from(folder: str) -> bool:
    """For the name of a folder at the top of a study."""
    return _as_known(folder) in FOLDERS


@lru_cache(maxsize=65536)
def kind_of(path: str) -> str | None:
    """A table's path as in EVERY_TABLE, the name of a YAML file or folder, or 'notes'."""
    file = PurePosixPath(path.casefold())
    stem = _as_known(str(file.with_suffix("")))
    top, inside, _ = stem.partition("/")
    if file.suffix in YAML_SUFFIXES:
        known = YAML_FOLDERS if inside else YAML_FILES
        return top if top in known else None
    if top == "notes" and inside and file.suffix == ".md":
        return "notes"
    if file.suffix in TABLE_SUFFIXES and file.stem != "readme":
        for table in EVERY_TABLE:
            if stem == table or stem.startswith(f"{table}/"):
                return table
    return None


def is_yaml(path: str) -> bool:
    return path.casefold().endswith(YAML_SUFFIXES)


def typical_name(path: str) -> str:
    return " ".join(PurePosixPath(path).stem.split())


def is_document(path: str) -> bool:
    """A file for people to read or a program to run, which no table is saved as."""
    return PurePosixPath(path.casefold()).suffix in (*_OFFICE_SUFFIXES, *_PICTURE_SUFFIXES, *_PROGRAM_SUFFIXES)


def is_near(name: str, known: str) -> bool:
    """Whether a name or a suffix is the known one, but for a slip of the keys."""
    name = letters_and_digits(name)
    known = letters_and_digits(known)
    return sorted(name) == sorted(known) or bool(get_close_matches(name, [known], 1, 0.8))


def _has_data_suffix(file: PurePosixPath) -> bool:
    """Also misspelt, as in .ymal, or before another, as in .csv.txt."""
    if file.suffix in _DATA_SUFFIXES:
        return True
    usual = (".csv", ".tsv", ".xlsx", *YAML_SUFFIXES)
    return any(is_near(suffix, known) for suffix in file.suffixes for known in usual)


def may_be_table(path: str) -> bool:
    file = PurePosixPath(path.casefold())
    return _has_data_suffix(file) or file.suffix in _TEXT_SUFFIXES


def looks_meant(path: str) -> bool:
    """Whether a file that is not read was probably meant to be."""
    file = PurePosixPath(path.casefold())
    if file.stem in ("readme", "mkdocs"):
        return False
    if file.suffix in _DATA_SUFFIXES or file.parts[0] in (*_DATA_KINDS, "records"):
        return True
    if is_document(path):
        return False
    if _has_data_suffix(file):
        return True
    if file.parts[0] == "notes":
        return file.suffix in _TEXT_SUFFIXES or is_near(file.suffix, ".md") or ".md" in file.suffixes
    names = (file.name.partition(".")[0], file.parts[0])
    return any(is_near(name, kind) for name in names for kind in (*_KINDS, *_RECORDS))


def sort_files(paths: Iterable[str]) -> tuple[dict[str, list[str]], list[str]]:
    """The files of each kind, and all the others."""
    by_kind: dict[str, list[str]] = {kind: [] for kind in _KINDS}
    others: list[str] = []
    for path in sorted(paths, key=lambda path: (natural(path), path)):
        kind = None if is_ignored(path) else kind_of(path)
        if kind:
            by_kind[kind].append(path)
        else:
            others.append(path)
    return by_kind, others
