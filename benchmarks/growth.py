"""What ten times the study costs. Needs the `benchmarks` extra.

python benchmarks/growth.py
"""

from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from measuring import measure, project


def main(folder: Path) -> None:
    for command in ("check", "build"):
        # The smaller study runs before and after the larger one, because the machine's speed drifts.
        before, large, after = (
            measure(project(folder / f"{command} {number}", sifs), "sil_docs", command)
            for number, sifs in enumerate((1000, 10_000, 1000))
        )
        small = map(mean, zip(before, after, strict=True))
        elapsed, cpu, memory = (of_large / of_small for of_large, of_small in zip(large, small, strict=True))
        print(f"{command} of 1,000 SIFs: {before}, and then {after}")
        print(f"{command} of 10,000 SIFs: {large}")
        print(f"That is {elapsed:.1f} times the time, {cpu:.1f} times the CPU and {memory:.1f} times the memory.")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary))
