"""The audit trail of a study, read from git."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from datetime import date
from itertools import combinations
from pathlib import Path
from typing import Any

from sil_docs.assessment.assessment import Assessment
from sil_docs.change import signatures
from sil_docs.change.basis import Basis
from sil_docs.change.cache import remembered
from sil_docs.change.committed import is_committed
from sil_docs.change.diff import compare
from sil_docs.change.drift import drift_of
from sil_docs.change.landings import Landing
from sil_docs.change.merges import own_difference
from sil_docs.change.summary import Summary, first_version, no_changes, summarise, unreadable
from sil_docs.change.trail import Trail, TrailStep
from sil_docs.change.versions import Version, Versions
from sil_docs.model.location import UsageError
from sil_docs.model.renaming import to_present_names
from sil_docs.model.study import Study
from sil_docs.reading.git import Commit, NoRepository, Repository
from sil_docs.reading.git_source import GitSource
from sil_docs.reading.parsed_files import ParsedFiles
from sil_docs.reading.source import FolderSource, Source

Progress = Callable[[Sequence[Any]], Iterable[Any]]
_Forks = dict[tuple[int, int], list[Version]]  # by the numbers of two parents
# "MOC: ID" in a commit's message, perhaps indented or as an item of a list
_TRAILER = re.compile(r"^[ \t*]*MOC:[ \t]*(.+)$", re.IGNORECASE | re.MULTILINE)


def moc_trailers(commits: Iterable[Commit]) -> list[str]:
    """Any line `MOC: ID`, since a squashed merge moves trailers into the body."""
    names: list[str] = []
    for commit in commits:
        for line in _TRAILER.findall(commit.message):
            names.extend(name.strip() for name in line.replace(";", ",").split(","))
    return [name for name in dict.fromkeys(names) if name]


class Histories:
    """What was read for one trail, kept for the next. It changes no trail.

    `parse` has read the studies themselves. A program that asks again after each save keeps one such object.
    """

    def __init__(self, parse: ParsedFiles | None = None) -> None:
        self.parse = parse or ParsedFiles()
        self._kept: dict[Path, History] = {}  # by the folder of each study

    def of(self, folder: Path, repository: Repository, head: str) -> "History":
        """The kept one while the branch has not moved. Its repository may be another than the one that is given."""
        path = repository.path_of(folder)
        kept = self._kept.get(folder)
        if kept is None or not kept.versions.holds_for(repository, head, path):
            self._kept[folder] = History(Versions(repository, head, path, self.parse))
        return self._kept[folder]


def working_trail(
    study: Study,
    folder: Path,
    progress: Progress = iter,
    *,
    assessment: Assessment | None = None,
    histories: Histories | None = None,
) -> Trail:
    """The history of the study in `folder`, up to its uncommitted changes. Without git, the trail says why.

    An `assessment` of the study, on whichever day, and `histories` only save work.
    """
    try:
        with Repository(folder) as repository:
            head = repository.find("HEAD")
            if head is None:
                return _no_trail(study, "the git repository has no commit yet")
            history = (histories or Histories()).of(folder, repository, head)
            with history.repository:
                return history.trail(study, FolderSource(folder), progress, assessment)
    except UsageError as error:
        return replace(_no_trail(study, str(error)), git_failed=not isinstance(error, NoRepository))


def _no_trail(study: Study, reason: str) -> Trail:
    return Trail(missing=f"There is no history: {reason}.", proofs=signatures.without_history(study, reason))


def committed_trail(
    study: Study,
    source: GitSource,
    progress: Progress = iter,
    *,
    assessment: Assessment | None = None,
    parse: ParsedFiles | None = None,
) -> Trail:
    """The history of a study up to the commit of `source`. `assessment` and `parse` only save work."""
    versions = Versions(source.repository, source.commit, source.path, parse)
    return History(versions).trail(study, None, progress, assessment)


class History:
    """Compares each commit with its parent, whichever branch it was written on."""

    def __init__(self, versions: Versions) -> None:
        self.versions = versions
        self.repository = versions.repository
        self._steps: dict[str, list[TrailStep]] = {}  # by the commit of each landing
        self._proofs = signatures.Proofs(versions)

    def trail(self, study: Study, working: Source | None, progress: Progress, assessment: Assessment | None) -> Trail:
        """`study` is the end of the trail. `working` is its source, where that is the working tree."""
        versions = self.versions
        versions.assessor.in_hand = assessment
        for result in assessment.sifs.values() if assessment else ():
            _ = result.verification  # the caller needs each anyway, and what is worked out by now can be lent
        tags = self.repository.tags(versions.head)
        steps: list[TrailStep] = []
        for landing in progress(versions.landings[::-1]):
            for step in reversed(self.steps(landing)):
                steps.append(replace(step, tags=tags.get(step.commit.oid, ()) if step.commit else ()))

        uncommitted = False
        if working:
            uncommitted = versions.at_head is None or not is_committed(study, working, versions.at_head.source)
        if uncommitted and (readable := versions.nearest_readable((versions.head,))):
            summary = summarise(compare(versions.load(readable[0]), Basis(study, assessor=versions.assessor)))
            if summary["changes"]:
                steps.append(TrailStep(None, summary, readable[0].source.commit, mocs=summary["records"]))

        as_landed = [commit for landing in versions.landings for commit in landing.commits]
        return Trail(
            commit=versions.commits[versions.head],
            uncommitted=uncommitted,
            missing=self.missing(),
            steps=steps[::-1],
            baselines=self.baselines(tags),
            other_tags=self.repository.other_tags(versions.head) if working else [],  # a rebuild knows no later tag
            proofs=self._proofs.of(study),
            places={commit.oid: place for place, commit in enumerate(as_landed)},
            former_names=to_present_names(study),
            drift=drift_of(study, versions, working),
            git_problems=list(versions.git_problems),
        )

    def steps(self, landing: Landing) -> list[TrailStep]:
        """Those of its commits that changed the study, newest first."""
        if landing.commit.oid not in self._steps:
            self._steps[landing.commit.oid] = self._steps_of(landing)
        return self._steps[landing.commit.oid]

    def _steps_of(self, landing: Landing) -> list[TrailStep]:
        steps = []
        for commit in reversed(landing.commits):
            if step := self.step(commit):
                steps.append(replace(step, landed_with=landing.commit))
        of_merge = moc_trailers([landing.commit])
        completed = []
        for step in reversed(steps):
            assert step.commit is not None
            of_author = [other for other in steps if other.commit and other.commit.author == step.commit.author]
            of_branch = [*of_merge, *(name for other in of_author for name in other.mocs)]
            completed.append(replace(step, mocs_of_branch=list(dict.fromkeys(of_branch))))
        return completed

    def step(self, commit: Commit) -> TrailStep | None:
        """None where the commit leaves the study as it was."""
        versions = self.versions
        version = versions.at.get(commit.oid)
        of_parents = [versions.at.get(parent) for parent in commit.parents]
        if version is None:
            is_taken_out = of_parents and None not in of_parents
            return TrailStep(commit, unreadable("the study is not in this commit")) if is_taken_out else None
        if of_parents and all(version == other for other in of_parents):
            return None
        if problem := versions.problem(version):
            return None if version in of_parents else TrailStep(commit, unreadable(problem))
        parents = versions.nearest_readable(commit.parents)
        summary = self.summary(parents, version, commit.committed)
        if not (summary["changes"] or summary["effects"] or summary["first"] or summary["problem"]):
            return None
        mocs = list(dict.fromkeys((*moc_trailers([commit]), *summary["records"])))
        return TrailStep(commit, summary, parents[0].source.commit if parents else "", mocs=mocs)

    def summary(self, parents: Sequence[Version], version: Version, day: date) -> Summary:
        """All are judged as of `day` unless they pin a date, so that the summary is the same whenever it is made."""
        forks = self.forks(parents)
        if len(parents) == 2 and _only_brings_in(parents, forks[0, 1], version):
            return no_changes()
        objects_of_forks = [[fork.objects for fork in of_pair] for of_pair in forks.values()]
        key = [[parent.objects for parent in parents], objects_of_forks, version.objects, version.source.path, str(day)]
        try:
            summary: Summary = remembered(key, lambda: self._summarise(parents, forks, version, day))
        except UsageError as error:  # an earlier clone could read this version, and this one cannot
            self.versions.git_problems[str(error)] = None
            return unreadable(str(error))
        return summary

    def forks(self, parents: Sequence[Version]) -> _Forks:
        """For each two parents, the study where their branches parted."""
        forks = {}
        for one, other in combinations(range(len(parents)), 2):
            bases = self.repository.merge_bases(parents[one].source.commit, parents[other].source.commit)
            forks[one, other] = self.versions.nearest_readable(tuple(bases))
        return forks

    def _summarise(self, parents: Sequence[Version], forks: _Forks, version: Version, day: date) -> Summary:
        load = self.versions.load
        if not parents:
            study = load(version).study
            return first_version(self.versions.assessor.assess(study, study.settings.as_of or day))
        if len(parents) == 1:
            return summarise(compare(load(parents[0]), load(version), otherwise=day))

        def forks_of(one: int, other: int) -> list[Basis]:
            return [load(fork) for fork in forks[min(one, other), max(one, other)]]

        return summarise(own_difference([load(parent) for parent in parents], forks_of, load(version), day))

    def missing(self) -> str:
        if self.repository.is_shallow:
            oldest = self.versions.landings[-1].commit.oid[:10]
            return f"History before commit {oldest} is missing: the clone is shallow. Run `git fetch --unshallow`."
        if not self.versions.at:
            return "There is no history: the study is in no commit yet."
        return ""

    def baselines(self, tags: dict[str, list[str]]) -> list[TrailStep]:
        """The tagged commits, each against the last one before it that can be read, newest first."""
        versions = self.versions
        baselines = []
        before: list[Version] = []
        for oid, commit in reversed(versions.commits.items()):
            if oid not in tags or oid not in versions.at:
                continue
            problem = versions.problem(versions.at[oid])
            summary = unreadable(problem) if problem else self.summary(before, versions.at[oid], commit.committed)
            baselines.append(TrailStep(commit, summary, before[0].source.commit if before else "", tags=tags[oid]))
            if not summary["problem"]:
                before = [versions.at[oid]]
        return baselines[::-1]


def _only_brings_in(parents: Sequence[Version], forks: Sequence[Version], merged: Version) -> bool:
    """The usual merge: one branch left the study alone, and the merge takes it from the other. It needs no reading."""
    one, other = parents
    return (forks == [one] and merged == other) or (forks == [other] and merged == one)
