"""A git repository, read through the git program. Nothing here writes to it or checks anything out."""

import os
import re
import subprocess
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from types import TracebackType
from typing import Self

from sil_docs.model.location import UsageError, quoted
from sil_docs.reading.git_objects import FOLDER, LINK, SUBMODULE, CatFile, MissingObject, TreeItem, tree_items

# A hook sets these, and they would point git at another repository than the study's.
_FOREIGN = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY")
_MOST_LINKS = 8
_SMALL = 16_384
# Per commit: id, parents, author, date written, date committed, subject and message.
_LOG_FIELDS = ("%H", "%P", "%an", "%as", "%cs", "%s", "%B")
_OTHER_OWNER = re.compile(r"--add safe\.directory (?P<folder>.+)")
_SSH_SIGNATURE = re.compile(rb"^gpgsig(?:-sha256)? -----BEGIN SSH SIGNATURE-----", re.MULTILINE)


@dataclass(frozen=True)
class Commit:
    oid: str
    parents: tuple[str, ...]
    author: str
    committed: date
    date: date  # when it was written
    subject: str
    message: str


class NoRepository(UsageError):
    """The folder is in no git repository. Any other failure leaves that open."""


def _failure(said: str) -> UsageError:
    """What git says on standard error, with the remedy where there is a known one."""
    if owned := _OTHER_OWNER.search(said):
        remedy = f"run `git config --global --add safe.directory {owned['folder'].strip()}`"
        return UsageError(f"git does not read a repository that another user owns; if you trust it, {remedy}")
    line = (said.strip() or "no reason given").splitlines()[0].removeprefix("fatal: ")
    if line.startswith("not a git repository"):
        return NoRepository("the study is not in a git repository")
    return UsageError(f"git failed: {line}")


def _text(data: bytes) -> str:
    return data.decode("utf-8", "replace")


class Repository:
    """Use it in a `with` block, which ends its one `cat-file` process. Every failure is a UsageError."""

    def __init__(self, folder: Path) -> None:
        self._environment = {name: value for name, value in os.environ.items() if name not in _FOREIGN}
        self._environment |= {"GIT_OPTIONAL_LOCKS": "0", "GIT_NO_LAZY_FETCH": "1", "LC_ALL": "C"}
        self._trees: dict[str, Mapping[str, TreeItem]] = {}
        self._links: dict[str, list[str]] = {}
        self._small: dict[str, bytes] = {}
        self._roots: dict[str, str] = {}
        self._submodules: dict[str, Repository] = {}  # by path
        self.root = folder.resolve()
        while not self.root.is_dir() and self.root != self.root.parent:  # the study may exist only at a revision
            self.root = self.root.parent
        top = self._run("rev-parse", "--show-toplevel").removesuffix(b"\n")
        self.root = Path(os.fsdecode(top)).resolve()
        self._objects = CatFile(self.root, self._environment)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, trace: TracebackType | None) -> None:
        for repository in (self, *self._submodules.values()):
            repository._objects.end()

    def _run(self, *arguments: str, may_fail: bool = False) -> bytes:
        try:
            done = subprocess.run(["git", *arguments], cwd=self.root, env=self._environment, capture_output=True)
        except OSError:
            raise UsageError("the git program is not installed") from None
        if done.returncode and not may_fail:
            raise _failure(_text(done.stderr))
        return b"" if done.returncode else done.stdout

    def path_of(self, folder: Path) -> str:
        """A folder's path in the repository; '' for the root."""
        folder = folder.parent if folder.name == "study.yaml" else folder
        return "/".join(folder.resolve().relative_to(self.root).parts)

    def find(self, revision: str) -> str | None:
        """The id of the commit that the revision names, if any."""
        if not revision or revision.startswith(("-", "^")) or "\0" in revision:
            return None
        oid = self._run("rev-parse", "--verify", "--quiet", f"{revision}^{{commit}}", may_fail=True)
        return _text(oid).strip() or None

    def commit(self, revision: str) -> Commit:
        if oid := self.find(revision):
            return self.log("-1", oid)[0]
        shallow = "; this clone is shallow, so fetch its full history" if self.is_shallow else ""
        raise UsageError(f"git knows no revision {quoted(revision)}{shallow}")

    @cached_property
    def is_shallow(self) -> bool:
        return self._run("rev-parse", "--is-shallow-repository").strip() == b"true"

    @cached_property
    def branch(self) -> str:
        """The name of the branch that is checked out, if any."""
        return _text(self._run("symbolic-ref", "--quiet", "--short", "HEAD", may_fail=True)).strip()

    @cached_property
    def _lfs_store(self) -> Path:
        common = self.root / os.fsdecode(self._run("rev-parse", "--git-common-dir").strip())
        return common / (_text(self._run("config", "lfs.storage", may_fail=True)).strip() or "lfs")

    def lfs_stores(self) -> list[Path]:
        """Where Git LFS keeps its files, for this repository and for the submodules that were read."""
        return [repository._lfs_store for repository in (self, *self._submodules.values())]

    def places_of_refs(self) -> list[Path]:
        """The files and folders that change with a commit, a tag, a switch of branch or a deeper fetch."""
        names = ("HEAD", "refs/heads", "refs/tags", "packed-refs", "reftable", "shallow")
        answer = self._run("rev-parse", *(word for name in names for word in ("--git-path", name)))
        return [self.root / os.fsdecode(line) for line in answer.splitlines()]

    def merge_bases(self, one: str, other: str) -> list[str]:
        """The latest commits that both have in their history. There is seldom more than one."""
        return _text(self._run("merge-base", "--all", one, other, may_fail=True)).split()

    def has_ssh_signature(self, commit: str) -> bool:
        headers = self.read(commit).partition(b"\n\n")[0]
        return _SSH_SIGNATURE.search(headers) is not None

    def ssh_signer(self, commit: str, allowed_signers: Path) -> tuple[str, str]:
        """Git's verdict on the commit's signature as one letter, of which G is good, and the signer's principal."""
        settings = (f"gpg.ssh.allowedSignersFile={allowed_signers}", "gpg.minTrustLevel=undefined")
        options = [word for setting in settings for word in ("-c", setting)]
        answer = self._run(*options, "log", "-1", "--no-show-signature", "--format=%G?%x00%GS", commit, may_fail=True)
        letter, _, principal = _text(answer).partition("\0")
        return letter, principal.strip()

    def log(self, *arguments: str) -> list[Commit]:
        """Newest first. Revisions among the arguments must be object ids."""
        options = ("-z", "--no-show-signature", "--encoding=UTF-8", "--format=" + "%x00".join(_LOG_FIELDS))
        fields = _text(self._run("log", *options, *arguments, "--")).split("\0")
        size = len(_LOG_FIELDS)
        commits = []
        for number in range(len(fields) // size):
            oid, parents, author, written, committed, subject, message = fields[number * size : (number + 1) * size]
            commits.append(
                Commit(oid, tuple(parents.split()), author, _day(committed), _day(written), subject, message)
            )
        return commits

    def _tag_names(self, selection: str) -> list[str]:
        return _text(self._run("for-each-ref", selection, "--format=%(refname:strip=2)", "refs/tags")).split("\n")[:-1]

    def tags(self, head: str) -> dict[str, list[str]]:
        """The names of the tags that `head` has among its ancestors, by commit."""
        by_commit: dict[str, list[str]] = {}
        for name in self._tag_names(f"--merged={head}"):
            oid, _ = self._objects.fetch(f"refs/tags/{name}^{{commit}}")
            by_commit.setdefault(oid, []).append(name)
        return by_commit

    def other_tags(self, head: str) -> list[str]:
        return self._tag_names(f"--no-merged={head}")

    def read(self, oid: str, name: str = "") -> bytes:
        """An object's content. With a file's `name`, the limit on its size holds."""
        data = self._small.get(oid) or self._here_or_in_a_submodule(oid, name)
        if len(data) < _SMALL:
            self._small[oid] = data  # most files of one commit are those of the next
        return data

    def _here_or_in_a_submodule(self, oid: str, name: str) -> bytes:
        for submodule in self._submodules.values():
            with suppress(MissingObject):
                return submodule._objects.fetch(oid, name)[1]
        return self._objects.fetch(oid, name)[1]

    def tree(self, oid: str) -> Mapping[str, TreeItem]:
        """A folder's items, by name."""
        if oid not in self._trees:
            self._trees[oid] = tree_items(self.read(oid), id_bytes=len(oid) // 2)
        return self._trees[oid]

    def links(self, tree: str) -> list[str]:
        """The paths of the symbolic links below a tree."""
        if tree not in self._links:
            items = self.tree(tree)
            paths = [name for name, item in items.items() if item.mode == LINK]
            for name, item in items.items():
                if item.mode == FOLDER:
                    paths += [f"{name}/{path}" for path in self.links(item.oid)]
            self._links[tree] = paths
        return self._links[tree]

    def _root(self, commit: str) -> TreeItem:
        if commit not in self._roots:
            self._roots[commit] = self.read(commit).split(maxsplit=2)[1].decode()  # a commit starts with "tree ID"
        return TreeItem(FOLDER, self._roots[commit])

    def item(self, commit: str, path: str) -> TreeItem | None:
        """What the commit has at `path`, if anything. A submodule is the folder that it stands for."""
        item = self._root(commit)
        names = [name for name in path.split("/") if name]
        for depth, name in enumerate(names, 1):
            if item.mode != FOLDER or name not in self.tree(item.oid):
                return None
            item = self.tree(item.oid)[name]
            if item.mode == SUBMODULE:
                item = self._submodule_folder("/".join(names[:depth]), item.oid)
        return item

    def _has_submodule(self, path: str) -> bool:
        return (self.root / path / ".git").exists()

    def _submodule_folder(self, path: str, commit: str) -> TreeItem:
        if not self._has_submodule(path):
            raise UsageError(f"the submodule {path} is not checked out; run `git submodule update --init --recursive`")
        if path not in self._submodules:
            self._submodules[path] = Repository(self.root / path)
        try:
            return self._root(commit)
        except MissingObject:
            raise UsageError(f"the submodule {path} lacks the commit {commit[:10]}; run `git fetch` in it") from None

    def followed(self, commit: str, path: str) -> TreeItem | None:
        """As `item`, with symbolic links followed as far as they stay in the repository."""
        real_path = self.real_path(commit, path)
        return None if real_path is None else self.item(commit, real_path)

    def real_path(self, commit: str, path: str) -> str | None:
        """The path without symbolic links and `..`. None where it leaves the repository."""
        pending = path.split("/")
        done: list[str] = []
        links = 0
        while pending:
            name = pending.pop(0)
            if name == "..":
                if not done:
                    return None
                done.pop()
            elif name not in ("", "."):
                item = self.item(commit, "/".join([*done, name]))
                if item and item.mode == LINK:
                    target = _text(self.read(item.oid, path))
                    links += 1
                    if links > _MOST_LINKS or target.startswith("/"):
                        return None
                    pending = target.split("/") + pending
                else:
                    done.append(name)
        return "/".join(done)

    def folders(self, commit: str, path: str, depth: int) -> Iterator[str]:
        """The study folders at or below `path`."""
        item = self.followed(commit, path)
        if item is None or item.mode != FOLDER:
            return
        items = self.tree(item.oid)
        if "study.yaml" in items:
            yield path
        elif depth:
            for name in sorted(items):
                below = f"{path}/{name}".lstrip("/")
                # A submodule that is not checked out is missing from the working tree too.
                is_submodule = items[name].mode == SUBMODULE and self._has_submodule(below)
                if (is_submodule or items[name].mode in (FOLDER, LINK)) and not name.startswith("."):
                    yield from self.folders(commit, below, depth - 1)


def _day(text: str) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:  # git keeps a commit whose date is malformed
        return date.min
