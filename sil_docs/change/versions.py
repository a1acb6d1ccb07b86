"""One study at each commit of a history, under whichever name its folder had."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from sil_docs.change.assessor import Assessor
from sil_docs.change.basis import Basis
from sil_docs.change.cache import remembered
from sil_docs.change.changes import RENAMED_ABOVE, overlap, resemblance
from sil_docs.change.landings import Landing, landings
from sil_docs.model.location import StudyError, UsageError, with_forward_slashes
from sil_docs.model.study import Settings
from sil_docs.reading.git import Commit, Repository
from sil_docs.reading.git_source import GitSource
from sil_docs.reading.loader import load_study
from sil_docs.reading.parsed import Conventions
from sil_docs.reading.parsed_files import ParsedFiles
from sil_docs.reading.study_format import CriteriaFile


@dataclass(frozen=True)
class Version:
    """The study at one commit. Two versions with equal objects are the same study."""

    objects: tuple[str, ...]
    source: GitSource = field(compare=False)
    git_problem: str = ""  # why git cannot even say what the objects are


class Versions:
    def __init__(self, repository: Repository, head: str, path: str, parse: ParsedFiles | None = None) -> None:
        """`parse` has read another version of the study, and saves reading again what is the same."""
        self.repository = repository
        self.head = head
        self.path = path
        self.parse = parse or ParsedFiles()
        self.assessor = Assessor()
        self.load = lru_cache(maxsize=6)(self._load)
        self._problems: dict[Version, str] = {}
        self.git_problems: dict[str, None] = {}  # what this clone was found to lack, once each

    @cached_property
    def commits(self) -> dict[str, Commit]:
        """The whole history by id, with children before their parents."""
        return {commit.oid: commit for commit in self.repository.log("--topo-order", self.head)}

    @cached_property
    def landings(self) -> list[Landing]:
        return landings(list(self.commits.values()), self.repository.branch)

    @cached_property
    def at(self) -> dict[str, Version]:
        """By commit. One that does not hold the study is left out."""
        versions: dict[str, Version] = {}
        paths = {self.head: self.path}
        children: dict[str, Version] = {}  # for each commit, the study in one of its children
        for oid, commit in self.commits.items():
            version = self._version(oid, paths[oid])
            if version is None and oid in children:
                version = self._before_rename(oid, children[oid])
            if version:
                versions[oid] = version
            for parent in commit.parents:
                if version and parent not in children:
                    children[parent] = version
                    paths[parent] = version.source.path
                paths.setdefault(parent, paths[oid])
        return versions

    @property
    def at_head(self) -> Version | None:
        return self.at.get(self.head)

    def holds_for(self, repository: Repository, head: str, path: str) -> bool:
        """Whether a new reading would find the same. A fetch may give a clone what it lacked."""
        mine = self.repository
        if self.git_problems or mine.is_shallow or repository.is_shallow:
            return False
        return (mine.root, mine.branch, self.head, self.path) == (repository.root, repository.branch, head, path)

    def _load(self, version: Version) -> Basis:
        return Basis(load_study(version.source, self.parse), assessor=self.assessor)

    def problem(self, version: Version) -> str:
        """Why the study cannot be read. Blank where it can."""

        def first_fault() -> str:
            if version.git_problem:
                raise UsageError(version.git_problem)
            try:
                self.load(version)
            except StudyError as error:
                fault = error.faults[0]
                file = fault.location.file.partition(":/")[2]  # without the commit in front
                return f"{file}:{fault.location.line}: {fault.message}"
            return ""

        if version not in self._problems:
            try:
                key = ["problem", version.objects, version.source.path, version.git_problem]
                self._problems[version] = remembered(key, first_fault)
            except UsageError as error:  # this clone lacks something, which a later one may have
                self._problems[version] = str(error)
                self.git_problems[str(error)] = None
        return self._problems[version]

    def readable(self, oid: str) -> Version | None:
        version = self.at.get(oid)
        return version if version and not self.problem(version) else None

    def nearest_readable(self, oids: tuple[str, ...]) -> list[Version]:
        """For each of these commits, its own version, or else those of its nearest ancestors that can be read."""
        versions = []
        pending = list(reversed(oids))
        seen = set()
        while pending:
            oid = pending.pop()
            if oid in seen or oid not in self.commits:
                continue
            seen.add(oid)
            if version := self.readable(oid):
                versions.append(version)
            else:
                pending += reversed(self.commits[oid].parents)
        return versions

    def _version(self, commit: str, path: str) -> Version | None:
        """None where the commit has no study at `path`."""
        source = GitSource(self.repository, commit, path)
        try:
            folder = source.item("")
            if not folder or not source.item("study.yaml"):
                return None
        except UsageError as error:
            return Version((commit,), source, str(error))
        try:
            outside = [source.item(name) for name in self._files_named(source)]
            return Version((folder.oid, *(item.oid if item else "" for item in outside), *source.linked()), source)
        except UsageError as error:
            return Version((folder.oid,), source, str(error))

    def _files_named(self, source: GitSource) -> Iterator[str]:
        """The libraries, the logo and the allowed signers, which may lie outside the study's folder."""
        with suppress(StudyError):
            for settings in self.parse(Settings, "study.yaml", source.read("study.yaml"), Conventions()).entries:
                yield from settings.libraries.values()
                if settings.document.logo:
                    yield with_forward_slashes(settings.document.logo)
                file = settings.libraries.get("criteria", "criteria.yaml")
                data = source.read(file)
                if b"allowed_signers" in data:  # most studies are spared the parsing
                    for criteria in self.parse(CriteriaFile, file, data, Conventions(settings.encoding)).entries:
                        yield criteria.approval_policy.signers_path

    def _before_rename(self, commit: str, later: Version) -> Version | None:
        """A study in this commit that is gone in the later one, and resembles the study there."""
        with suppress(UsageError):
            for folder in self.repository.folders(commit, "", depth=6):
                if self.repository.item(later.source.commit, f"{folder}/study.yaml"):
                    continue
                version = self._version(commit, folder)
                if version and self._resemblance(version, later) > RENAMED_ABOVE:
                    return version
        return None

    def _resemblance(self, one: Version, other: Version) -> float:
        try:
            return resemblance(self.load(one).study, self.load(other).study)
        except (StudyError, UsageError):
            return overlap(one.source.files(), other.source.files())
