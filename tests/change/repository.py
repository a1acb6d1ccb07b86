"""Real git repositories for tests."""

import os
import subprocess
from hashlib import sha256

from tests.support import write_files


def git(folder, *arguments, day=1, date=None):
    """With a fixed identity and date, and none of this machine's configuration. `day` is in January 2026."""
    date = date or f"2026-01-{day:02}"
    environment = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    environment |= {"GIT_CONFIG_GLOBAL": "/dev/null", "GIT_CONFIG_NOSYSTEM": "1"}
    identity = {"NAME": "Instrument engineer", "EMAIL": "engineer@example.com", "DATE": f"{date}T12:00:00Z"}
    environment |= {f"GIT_{role}_{key}": value for role in ("AUTHOR", "COMMITTER") for key, value in identity.items()}
    done = subprocess.run(["git", *map(str, arguments)], cwd=folder, env=environment, capture_output=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.decode().strip()


class Repo:
    def __init__(self, root):
        self.root, self.day = root, 1
        root.mkdir(parents=True, exist_ok=True)
        self.git("init", "--initial-branch=main")

    def git(self, *arguments):
        return git(self.root, *arguments, day=self.day)

    def commit(self, message, files=None, under="studies/plant"):
        write_files(self.root / under, files or {})
        self.day += 1
        self.git("add", "-A")
        self.git("commit", "--allow-empty", "-m", message)
        return self.git("rev-parse", "HEAD")


def snapshot(folder):
    """Every file's content and time, those of .git included."""
    files = (file for file in folder.rglob("*") if file.is_file())
    return {file: (sha256(file.read_bytes()).hexdigest(), file.stat().st_mtime_ns) for file in files}
