"""When each commit reached the branch."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

from sil_docs.reading.git import Commit

_USUAL_BRANCHES = ("main", "master", "trunk")
# The subjects that git itself gives a merge, such as "Merge branch 'main' of SERVER" after a pull.
_MERGE = re.compile(
    r"Merge (?:branch '(?P<local>[^']+)'|remote-tracking branch '(?:refs/remotes/)?[^'/]+/(?P<remote>[^']+)')"
)


@dataclass(frozen=True)
class Landing:
    """A commit at which the branch stood, and all that reached the branch with it."""

    commit: Commit
    commits: Sequence[Commit]  # children before their parents, so `commit` is the first

    @property
    def day(self) -> date:
        return self.commit.committed


def landings(commits: Sequence[Commit], branch: str) -> list[Landing]:
    """Newest first. `commits` is the whole history, with children before their parents."""
    by_id = {commit.oid: commit for commit in commits}
    branches = {branch, *_USUAL_BRANCHES}
    main_line = [commits[0]]
    while parents := [oid for oid in main_line[-1].parents if oid in by_id]:
        main_line.append(by_id[parents[-1] if _merges_the_branch_itself(main_line[-1], branches) else parents[0]])

    # A commit landed with the oldest commit of the main line that has it in its history.
    landed_with: dict[str, str] = {}
    for tip in reversed(main_line):
        pending = [tip.oid]
        while pending:
            oid = pending.pop()
            if oid in by_id and oid not in landed_with:
                landed_with[oid] = tip.oid
                pending += by_id[oid].parents
    brought: dict[str, list[Commit]] = {tip.oid: [] for tip in main_line}
    for commit in commits:
        brought[landed_with[commit.oid]].append(commit)
    return [Landing(tip, brought[tip.oid]) for tip in main_line]


def _merges_the_branch_itself(commit: Commit, branches: Collection[str]) -> bool:
    """After a pull, git lists the puller's own work first, and the shared branch second.

    Only the subject says so. If it was reworded, every commit is still listed, and some with a later date of landing.
    """
    merged = _MERGE.match(commit.subject)
    return merged is not None and (merged["local"] or merged["remote"]) in branches
