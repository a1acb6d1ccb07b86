"""Which repository holds a file of a commit: the repository itself, or one of its submodules."""

import re
from dataclasses import dataclass

from sil_docs.reading.git import Repository
from sil_docs.reading.git_objects import SUBMODULE

_SECTION = re.compile(r"^\s*\[", re.MULTILINE)
_SETTING = re.compile(r'^\s*(path|url)\s*=\s*"?(.+?)"?\s*$', re.MULTILINE)


@dataclass(frozen=True)
class Home:
    submodule_urls: tuple[str, ...]  # of the submodules that lead to it, the outermost first; blank where unknown
    commit: str  # of the innermost repository
    path: str  # in that repository


def home_of(repository: Repository, commit: str, path: str) -> Home | None:
    """Symbolic links are followed, because a server shows only the link. None where the commit has no such path."""
    real_path = repository.real_path(commit, path)
    if real_path is None or repository.item(commit, real_path) is None:
        return None
    names = real_path.split("/") if real_path else []
    urls = []
    inner_commit = commit
    top = 0  # how many of the names lead to the innermost repository
    for depth, name in enumerate(names):
        folder = repository.item(commit, "/".join(names[:depth]))
        assert folder is not None, "the whole path was found"
        item = repository.tree(folder.oid)[name]
        if item.mode == SUBMODULE:
            listed = _urls_by_path(repository, commit, "/".join([*names[:top], ".gitmodules"]))
            urls.append(listed.get("/".join(names[top : depth + 1]), ""))
            inner_commit = item.oid
            top = depth + 1
    return Home(tuple(urls), inner_commit, "/".join(names[top:]))


def _urls_by_path(repository: Repository, commit: str, gitmodules: str) -> dict[str, str]:
    item = repository.item(commit, gitmodules)
    text = repository.read(item.oid).decode("utf-8", "replace") if item else ""
    sections = [dict(_SETTING.findall(section)) for section in _SECTION.split(text)]
    return {section["path"]: section.get("url", "") for section in sections if "path" in section}
