"""What the benchmarks share: a project in git, another release, and the time and memory of a command."""

import compileall
import io
import os
import subprocess
import sys
import tarfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

import psutil
from refinery import generate, write

ROOT = Path(__file__).resolve().parent.parent
FIRST_RELEASE = "ca0b1cf"  # 0.1.0
STUDY = "studies/refinery"
_SAMPLE_SECONDS = 0.1


class Usage(NamedTuple):
    elapsed: float  # seconds
    cpu: float  # seconds, of all its processes
    megabytes: float  # the most that all its processes held at one time

    def __str__(self) -> str:
        return f"{self.elapsed:.1f} s, {self.cpu:.1f} CPU s, {self.megabytes:.0f} MB"


@cache
def compiled(release: Path) -> None:
    """As an installer leaves it. Otherwise a run may compile the whole program first."""
    compileall.compile_dir(release / "sil_docs", quiet=1)


def start(folder: Path, *command: object, release: Path | None = None) -> subprocess.Popen[bytes]:
    """Runs a Python module in the folder, with a cache of its own there. `release` holds another sil-docs."""
    environment = {**os.environ, "SIL_DOCS_CACHE": str(folder / ".cache"), "NO_MKDOCS_2_WARNING": "1"}
    environment["PYTHONPATH"] = os.pathsep.join([str(release or ROOT), str(ROOT / "benchmarks")])
    compiled(release or ROOT)
    arguments = [sys.executable, "-P", "-m", *map(str, command)]
    return subprocess.Popen(arguments, cwd=folder, env=environment, stdout=subprocess.DEVNULL)


def measure(folder: Path, *command: object, release: Path | None = None) -> Usage:
    """Time and memory are read ten times a second."""
    process = start(folder, *command, release=release)
    began = time.perf_counter()
    parent = psutil.Process(process.pid)
    cpu: dict[int, float] = {}
    most_bytes = 0
    while process.returncode is None:
        with suppress(psutil.Error):  # a process has just ended
            family = [parent, *parent.children(recursive=True)]
            cpu |= {member.pid: sum(member.cpu_times()[:2]) for member in family}
            most_bytes = max(most_bytes, sum(member.memory_info().rss for member in family))
        with suppress(subprocess.TimeoutExpired):
            process.wait(_SAMPLE_SECONDS)
    has_findings = process.returncode == 1 and ("check" in command or "diff" in command)
    if process.returncode and not has_findings:
        raise SystemExit(f"{command} failed")
    return Usage(time.perf_counter() - began, sum(cpu.values()), most_bytes / 2**20)


def git(folder: Path, *arguments: str) -> bytes:
    identity = ("-c", "user.name=Instrument engineer", "-c", "user.email=engineer@example.com")
    return subprocess.run(["git", *identity, *arguments], cwd=folder, check=True, capture_output=True).stdout


def first_release(folder: Path) -> Path:
    """Unpacks it from this repository."""
    with tarfile.open(fileobj=io.BytesIO(git(ROOT, "archive", FIRST_RELEASE))) as archive:
        archive.extractall(folder, filter="data")
    return folder


def project(folder: Path, sifs: int, short: float = 0) -> Path:
    """A repository with one commit of the refinery on the branch main."""
    generate(folder / STUDY, sifs, short)
    write(folder / ".gitignore", ".cache/\nsite/\n")
    git(folder, "init", "--initial-branch=main")
    git(folder, "add", ".")
    git(folder, "commit", "--message", "Add the study")
    return folder
