"""However branches are merged, the trail has each change once, with its author.

The expected changes come from git alone: the lines that each commit's own patch changes.
Set SIL_DOCS_HISTORIES to try more histories than the suite does.
"""

import os
import re
from collections import Counter
from random import Random

import pytest

from sil_docs import load
from sil_docs.change.history import working_trail
from tests.change.repository import Repo
from tests.support import SMALL, write_files

HISTORIES = int(os.environ.get("SIL_DOCS_HISTORIES", "6"))
AUTHORS = ("Instrument engineer", "Process engineer", "Maintenance planner")
ACTIONS = ("merge", "merge the other way", "pull", "squash", "rebase", "revert")
NOTES = 40  # each edit takes a file of its own, so that git meets no conflict
# In the patch of a commit: the file, its old value and its new one.
EDIT = re.compile(r"^\+\+\+ .*/n(\d+)\.md\n@@.*\n-(.*)\n\+(.*)", re.MULTILINE)


class Team:
    def __init__(self, folder, random):
        self.random = random
        self.repo = Repo(folder)
        notes = {f"notes/n{number}.md": f"# N{number}\n\nfirst\n" for number in range(NOTES)}
        self.repo.commit("Start", SMALL | notes)
        self.unused = list(range(NOTES))
        self.branches = []

    def edit(self):
        """On the present branch. One commit in four leaves the study alone."""
        number = self.unused.pop()
        path = f"studies/plant/notes/n{number}.md" if self.random.random() < 0.75 else f"other-{number}.txt"
        write_files(self.repo.root, {path: f"# N{number}\n\nvalue {number}\n"})
        self.repo.git("add", "-A")
        self.commit(f"Edit {number}")

    def commit(self, message):
        self.repo.day = min(self.repo.day + 1, 31)
        author = f"{self.random.choice(AUTHORS)} <engineer@example.com>"
        self.repo.git("commit", "--allow-empty", "-m", message, "--author", author)

    def start_branch(self):
        name = f"work-{len(self.unused)}"
        self.repo.git("switch", "-c", name, self.random.choice(["main", "main", *self.branches]))
        for _ in range(self.random.randint(1, 2)):
            self.edit()
        self.branches.append(name)
        self.repo.git("switch", "main")

    def act(self, action):
        git = self.repo.git
        if action == "revert":
            self.edit()
            git("revert", "--no-commit", "HEAD")
            self.commit("Revert")
            return
        branch = self.branches.pop(self.random.randrange(len(self.branches)))
        if action == "merge":
            git("merge", "--no-ff", "--no-edit", branch)
        elif action == "squash":
            git("merge", "--squash", branch)
            self.commit("Squash")
        else:
            git("switch", branch)
            if action == "rebase":
                git("rebase", "main")
            elif action == "pull":
                git("pull", "--no-rebase", "--no-edit", self.repo.root, "main")
            else:
                git("merge", "-m", "Catch up", "main")
            git("switch", "main")
            git("merge", "--ff-only", branch)

    def changes_by_git(self):
        changes = Counter()
        for line in self.repo.git("log", "--no-merges", "--format=%H %an").splitlines():
            commit, author = line.split(" ", 1)
            for number, old, new in EDIT.findall(self.repo.git("show", "--unified=0", "--no-renames", commit)):
                changes[commit, author, f"Note N{number}, text: {old} → {new}"] += 1
        return changes


@pytest.mark.parametrize("seed", range(HISTORIES))
def test_every_change_is_in_the_trail_once_with_its_author(tmp_path, seed):
    random = Random(seed)
    team = Team(tmp_path / "plant", random)
    team.start_branch()
    for action in random.sample(ACTIONS, len(ACTIONS)) + random.sample(ACTIONS, 2):
        team.start_branch()
        if random.random() < 0.8:
            team.edit()
        team.act(action)
    folder = team.repo.root / "studies/plant"
    steps = working_trail(load(folder), folder).steps
    in_trail = Counter(
        (step.commit.oid, step.commit.author, text) for step in steps for text in step.summary["changes"]
    )
    assert len(in_trail) > 8
    assert in_trail == team.changes_by_git()
    assert all(step.landed >= step.commit.date for step in steps)
