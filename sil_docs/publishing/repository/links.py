"""The addresses of one study's files and commits. A file has one only if the server shows what the study read."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from sil_docs.change.committed import as_git_keeps
from sil_docs.change.trail import Trail
from sil_docs.model.location import StudyError, UsageError
from sil_docs.publishing.report import StudyReport
from sil_docs.publishing.repository.servers import Server
from sil_docs.reading import lfs
from sil_docs.reading.git import Repository
from sil_docs.reading.git_source import GitSource
from sil_docs.reading.source import FolderSource, Source
from sil_docs.reading.submodules import Home, home_of


@dataclass(frozen=True)
class _LinkedFile:
    server: Server
    home: Home
    has_lines: bool


class StudyLinks:
    """`committed` is the study in the repository that `server` holds. `read` is where the build took it from."""

    def __init__(self, server: Server, committed: GitSource, read: Source, trail_root: Path) -> None:
        self._server = server
        self._committed = committed
        self._read = read
        self._files: dict[str, _LinkedFile | None] = {}
        self._lines: dict[tuple[str, int], str] = {}
        self._trail_server = self._server_of_trail(trail_root)

    def of_commit(self, oid: str) -> str:
        return self._trail_server.of_commit(oid) if self._trail_server else ""

    def of_line(self, file: str, line: int) -> str:
        if (file, line) not in self._lines:
            self._lines[file, line] = self._address(file, line)
        return self._lines[file, line]

    def _address(self, file: str, line: int) -> str:
        if file not in self._files:
            self._files[file] = None
            with suppress(StudyError, UsageError):  # git lacks the file, so there is nothing to link to
                self._files[file] = self._linked(file)
        linked = self._files[file]
        if linked is None:
            return ""
        return linked.server.of_file(linked.home.commit, linked.home.path, line if linked.has_lines else None)

    def _linked(self, file: str) -> _LinkedFile | None:
        committed = self._committed
        if as_git_keeps(self._read.read(file)) != as_git_keeps(committed.read(file)):
            return None  # the server would show another number
        item = committed.item(file)
        home = home_of(committed.repository, committed.commit, f"{committed.path}/{file}")
        server = self._server_of(home)
        if item is None or home is None or server is None:
            return None
        return _LinkedFile(server, home, _shows_lines(committed.repository.read(item.oid)))

    def _server_of(self, home: Home | None) -> Server | None:
        if home is None:
            return None
        server: Server | None = self._server
        for url in home.submodule_urls:
            server = server.of_submodule(url) if server else None
        return server

    def _server_of_trail(self, trail_root: Path) -> Server | None:
        """A study that lies in a submodule has that submodule's commits in its trail."""
        committed = self._committed
        if trail_root == committed.repository.root:
            return self._server
        with suppress(StudyError, UsageError):
            home = home_of(committed.repository, committed.commit, committed.repository.path_of(trail_root))
            if home and home.submodule_urls and not home.path:
                return self._server_of(home)
        return None


@dataclass(frozen=True)
class HomeLinks:
    """For the pages about all studies."""

    studies: Sequence[tuple[Trail, StudyLinks | None]]

    def of_commit(self, oid: str) -> str:
        for trail, links in self.studies:
            if links and trail.commit and (oid == trail.commit.oid or oid in trail.places):
                return links.of_commit(oid)
        return ""

    def of_line(self, file: str, line: int) -> str:
        return ""  # a file's name does not tell whose it is


def _shows_lines(stored: bytes) -> bool:
    """A server numbers no lines in a workbook, in UTF-16 or in a file of Git LFS, and ends a line only at LF."""
    has_bare_return = b"\r" in stored.replace(b"\r\n", b"")
    return b"\0" not in stored and not has_bare_return and not lfs.is_pointer(stored)


@contextmanager
def study_links(report: StudyReport, server: Server | None, project: Path) -> Iterator[StudyLinks | None]:
    """`server` holds the repository in which the folder `project` lies. None where the study is in no commit of it."""
    with ExitStack() as opened:
        links = None
        if server and report.trail.commit:
            with suppress(UsageError):  # the pages say what git could not answer
                links = _links(report, server, opened.enter_context(Repository(project)))
        yield links


def _links(report: StudyReport, server: Server, repository: Repository) -> StudyLinks | None:
    source = report.source
    if isinstance(source, GitSource):
        if source.repository.root != repository.root:
            return None
        committed = GitSource(repository, source.commit, source.path)
        return StudyLinks(server, committed, committed, repository.root)

    head = repository.find("HEAD")
    if not isinstance(source, FolderSource) or head is None:
        return None
    if not source.path.resolve().is_relative_to(repository.root):
        return None
    committed = GitSource(repository, head, repository.path_of(source.path))
    return StudyLinks(server, committed, source, Repository(source.path).root)
