"""What the audit trail of 200 commits on a 100-SIF study adds to a build, cold and after one more commit.

python benchmarks/history_speed.py
"""

import os
import random
import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from refinery import generate, write
from site_speed import measure


def git(folder: Path, *arguments: str) -> None:
    identity = ("-c", "user.name=Instrument engineer", "-c", "user.email=engineer@example.com")
    subprocess.run(["git", *identity, *arguments], cwd=folder, check=True, capture_output=True)


def commit_a_change(study: Path, number: int, rng: random.Random) -> None:
    """In turn a SIF, a device, a LOPA row and an instrument; every 50th commit a default that reaches all SIFs."""
    name, pattern, new = (
        (f"sifs/SIF-{rng.randint(1, 100):04}.yaml", r"mttr: \d+", f"mttr: {100 + number}"),
        ("devices.csv", rf"(\nvalve {rng.randrange(40)},A,)\d+", rf"\g<1>{3000 + number}"),
        ("lopa.csv", rf"(\nL-{rng.randint(1, 100)}\.1,.*ignition: )[\d.]+", rf"\g<1>0.{number + 300}"),
        ("instruments.csv", "45 barg", "44 barg"),
    )[number % 4]
    if number % 50 == 49:
        name, pattern, new = "study.yaml", r"\d+ years", f"{13 + number // 50} years"
    write(study / name, re.sub(pattern, new, (study / name).read_text(encoding="utf-8"), count=1))
    git(study, "commit", "--all", "--message", f"Change {number}")


def main(folder: Path) -> None:
    os.environ["SIL_DOCS_CACHE"] = str(folder / "cache")
    study, rng = generate(folder / "repository" / "refinery", 100), random.Random(1)
    alone = measure(folder, "sil_docs", "build", study)[0]
    git(study.parent, "init")
    git(study, "add", ".")
    git(study, "commit", "--message", "Add the study")
    for number in range(199):
        commit_a_change(study, number, rng)
    cold = measure(folder, "sil_docs", "build", study)[0]
    commit_a_change(study, 200, rng)
    warm = measure(folder, "sil_docs", "build", study)[0]
    print(f"CPU s of a build: {alone:.1f} without git, {cold:.1f} with 200 commits cold, {warm:.1f} after one more")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary))
