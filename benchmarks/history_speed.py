"""What the audit trail of 200 commits on a 100-SIF study adds to a build, cold and after one more commit.

python benchmarks/history_speed.py
"""

import random
import re
from pathlib import Path
from tempfile import TemporaryDirectory

from measuring import STUDY, git, measure, project
from refinery import write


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
    rng = random.Random(1)
    young = project(folder / "young", 100)
    print(f"A cold build with one commit: {measure(young, 'sil_docs', 'build')}")
    old = project(folder / "old", 100)
    for number in range(199):
        commit_a_change(old / STUDY, number, rng)
    print(f"A cold build with 200 commits: {measure(old, 'sil_docs', 'build')}")
    commit_a_change(old / STUDY, 200, rng)
    print(f"The next build, after one more: {measure(old, 'sil_docs', 'build')}")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary))
