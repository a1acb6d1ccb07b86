"""The objects of a git repository, which one `git cat-file --batch` process gives by their ids."""

import subprocess
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from sil_docs.model.location import StudyError, UsageError
from sil_docs.reading.source import check_size

# The modes of the items of a tree.
FOLDER = "40000"
LINK = "120000"
SUBMODULE = "160000"


class TreeItem(NamedTuple):
    """A file, folder or link in a commit."""

    mode: str
    oid: str


class MissingObject(UsageError):
    """The repository has no object of that id."""


class CatFile:
    """The process starts when it is first needed, and runs until `end`."""

    def __init__(self, root: Path, environment: Mapping[str, str]) -> None:
        self._root = root
        self._environment = environment
        self._process: subprocess.Popen[bytes] | None = None

    def end(self) -> None:
        if self._process:
            self._process.communicate()
            self._process = None

    def fetch(self, oid: str, name: str = "") -> tuple[str, bytes]:
        """The id and the content of an object. With a file's `name`, the limit on its size holds.

        Git answers with a line "id type size", and then the content.
        """
        if self._process is None:
            self._process = subprocess.Popen(
                ["git", "cat-file", "--batch"],
                cwd=self._root,
                env=self._environment,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
            )
        assert self._process.stdin and self._process.stdout
        self._process.stdin.write(f"{oid}\n".encode())
        self._process.stdin.flush()
        header = self._process.stdout.readline().split()
        if len(header) != 3:
            if not header:  # git has given up
                self.end()
            raise MissingObject(
                "git lacks an old version of a file, as the clone is partial or damaged; clone again without --filter"
            )
        try:
            if name:
                check_size(name, int(header[2]))
        except StudyError:
            self._process.kill()  # its output is left unread
            self.end()
            raise
        return header[0].decode(), self._process.stdout.read(int(header[2]) + 1)[:-1]


def tree_items(data: bytes, id_bytes: int) -> dict[str, TreeItem]:
    """Git writes each item as its mode, a space, its name, a NUL, and its id in binary."""
    items = {}
    position = 0
    while position < len(data):
        nul = data.index(b"\0", position)
        mode, _, name = data[position:nul].decode("utf-8", "replace").partition(" ")
        position = nul + 1 + id_bytes
        items[name] = TreeItem(mode, data[nul + 1 : position].hex())
    return items
