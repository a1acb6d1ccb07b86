"""A study's audit trail, as it is shown."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

from sil_docs.change.drift import Drift
from sil_docs.change.signatures import Proof
from sil_docs.change.summary import Effect, Summary
from sil_docs.linking.binding import Links
from sil_docs.model.renaming import Renaming
from sil_docs.reading.git import Commit


@dataclass(frozen=True)
class TrailStep:
    """One commit that changed the study, or one tagged baseline."""

    commit: Commit | None  # None: changes that are not committed
    summary: Summary
    base: str = ""  # the commit that it is compared with
    landed_with: Commit | None = None  # the merge that brought it to the branch, or the commit itself
    mocs: Sequence[str] = ()  # the records that it names or edits
    mocs_of_branch: Sequence[str] = ()  # those of that merge, and of its author's other commits in it
    tags: Sequence[str] = ()

    @property
    def landed(self) -> date | None:
        return self.landed_with.committed if self.landed_with else None

    def records_for(self, sif: str, links: Links) -> list[str]:
        """Its own records with the SIF in their scope, or else those of its branch. A lost record may have had it."""

        def in_scope(names: Iterable[str]) -> list[str]:
            return [name for name in names if name not in links.changes or _has_in_scope(links, name, sif)]

        return in_scope(self.mocs) or in_scope(self.mocs_of_branch)


def _has_in_scope(links: Links, record: str, sif: str) -> bool:
    """A SIF that is deleted has no link, and is known by its id alone."""
    return sif in links.changes[record].sifs or sif in links.study.changes[record].scope


@dataclass(frozen=True)
class Trail:
    commit: Commit | None = None
    uncommitted: bool = False
    missing: str = ""  # what history there is not, and why
    git_failed: bool = False  # there may well be a history, and git does not give it
    steps: Sequence[TrailStep] = field(default_factory=list)  # newest first, as they landed
    baselines: Sequence[TrailStep] = field(default_factory=list)  # each against the one before it, newest first
    other_tags: Sequence[str] = ()  # those that are not among this commit's ancestors
    proofs: Mapping[str, Proof] = field(default_factory=dict)  # by the key of each signature
    places: Mapping[str, int] = field(default_factory=dict)  # of every commit, from 0 for the one that landed last
    former_names: Renaming = field(default_factory=Renaming)  # as the newest version states them
    git_problems: Sequence[str] = ()  # why git cannot give some versions, each with its remedy
    not_checked_out: Sequence[str] = ()  # a sentence on each submodule that is empty
    drift: Drift | None = None

    @property
    def source(self) -> str:
        """What the pages were built from."""
        if self.git_failed:
            return "Built from files whose commit git could not tell."
        if self.commit is None:
            return "Built from files that are in no git commit."
        commit = f"commit {self.commit.oid[:10]} of {self.commit.date}"
        return f"Built from uncommitted changes on top of {commit}." if self.uncommitted else f"Built from {commit}."

    @cached_property
    def to_present(self) -> Renaming:
        """From every name that a SIF or a tag ever had, also where the study no longer states it."""
        sifs = dict(self.former_names.sifs)
        tags = dict(self.former_names.tags)
        for step in self.steps:
            for names, renames in ((sifs, step.summary["renamed_sifs"]), (tags, step.summary["renamed_tags"])):
                for was, now in renames.items():
                    is_undone = names.get(now) == was
                    if not is_undone:
                        names.setdefault(was, names.get(now, now))
        return Renaming(sifs, tags)

    @cached_property
    def by_sif(self) -> Mapping[str, list[tuple[TrailStep, Effect]]]:
        """By the SIF's present id."""
        effects = defaultdict(list)
        for step in self.steps:
            for effect in step.summary["effects"]:
                effects[self.to_present.sif(effect["sif"])].append((step, effect))
        return dict(effects)

    def earlier_use(self, record: str, sif: str, step: TrailStep, links: Links) -> Commit | None:
        """The first commit that changed the SIF under the record, if that had landed before this step."""
        written = links.study.changes.get(record)
        if written and written.restored and record in step.summary["records"]:
            return None  # a temporary change covers its restoration too
        for earlier, _ in reversed(self.by_sif.get(sif, ())):
            if earlier.landed_with == step.landed_with:
                return None
            if record in earlier.records_for(sif, links):
                return earlier.commit
        return None

    def of_tag(self, tag: str) -> list[tuple[TrailStep, list[str]]]:
        """The steps that changed a tag under any of its names, each with those changes."""
        steps = []
        for step in self.steps:
            of_tags = step.summary["tags"].items()
            changes = [text for name, texts in of_tags if self.to_present.tag(name) == tag for text in texts]
            if changes:
                steps.append((step, changes))
        return steps

    @cached_property
    def unreadable(self) -> list[TrailStep]:
        return [step for step in self.steps if step.summary["problem"]]

    @property
    def warnings(self) -> list[str]:
        """What git could not answer, for the terminal. A study that is simply not in git yet needs no warning."""
        has_commits = self.git_failed or self.steps
        missing = [self.missing] if self.missing and has_commits else []
        return missing + [f"Some history cannot be read: {problem}." for problem in self.git_problems]
