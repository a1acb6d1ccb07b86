"""A study as it was at a git revision."""

import posixpath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sil_docs.model.location import Location
from sil_docs.reading import lfs, limits
from sil_docs.reading.git import Repository
from sil_docs.reading.git_objects import FOLDER, LINK, SUBMODULE, TreeItem
from sil_docs.reading.source import NOT_STUDY_FOLDERS, NoSuchFile


@dataclass(frozen=True)
class GitSource:
    """A `Source` that reads from a commit."""

    repository: Repository
    commit: str
    path: str  # in the repository

    @property
    def id(self) -> str:
        return posixpath.basename(self.path) or self.repository.root.name

    @property
    def folder(self) -> str:
        return f"{self.commit[:10]}:/{self.path}"

    def item(self, path: str) -> TreeItem | None:
        return self.repository.followed(self.commit, f"{self.path}/{path}")

    def files(self) -> Sequence[str]:
        root = self.item("")
        return list(self._walk(root.oid, "", ())) if root and root.mode == FOLDER else []

    def files_in(self, folder: str) -> Sequence[str]:
        return GitSource(self.repository, self.commit, f"{self.path}/{folder}").files()

    def _walk(self, tree: str, prefix: str, above: tuple[str, ...]) -> Iterator[str]:
        for name, item in self.repository.tree(tree).items():
            is_skipped = name.startswith(".") or (not prefix and name in NOT_STUDY_FOLDERS)
            if is_skipped and item.mode == SUBMODULE:
                continue
            target = self.item(prefix + name) if item.mode in (LINK, SUBMODULE) else item
            if target is None or target.mode != FOLDER:
                yield prefix + name
                continue
            leads_back_up = target.oid in above
            if not is_skipped and not leads_back_up:
                yield from self._walk(target.oid, f"{prefix}{name}/", (*above, tree))

    def linked(self) -> list[str]:
        """The objects behind the folder's symbolic links, which can change while the folder does not."""
        root = self.item("")
        if root is None:
            return []
        targets = [self.item(path) for path in self.repository.links(root.oid)]
        return [target.oid if target else "" for target in targets]

    def is_linked(self, path: str) -> bool:
        names = path.split("/")
        for count in range(1, len(names) + 1):
            part = posixpath.normpath(posixpath.join(self.path, *names[:count]))
            item = self.repository.item(self.commit, part)
            if item and item.mode == LINK:
                return True
        return False

    def read(self, path: str) -> bytes:
        item = self.item(path)
        if item is None or not item.mode.startswith("100"):  # the modes of plain files
            hint = "A library must be committed in the same repository, or in one of its submodules."
            raise NoSuchFile.at(Location(path), "there is no such file at this revision", hint)
        data = self.repository.read(item.oid, path)
        return lfs.content_of(data, self.repository.lfs_stores(), path) if lfs.is_pointer(data) else data


def sources_at(repository: Repository, commit: str, path: str) -> list[GitSource]:
    """The studies at or below `path` in the commit."""
    return [GitSource(repository, commit, folder) for folder in repository.folders(commit, path, limits.STUDY_DEPTH)]
