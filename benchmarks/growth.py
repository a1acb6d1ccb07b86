"""What ten times the study costs. Needs the `benchmarks` extra, Linux and two cores.

python benchmarks/growth.py [COMMAND ...]

A shared machine's speed drifts over minutes. So the large study runs on one core while the small one runs again and
again on the other, each time from an empty cache. With one core each, a build starts no second process.
"""

import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

from measuring import Usage, measure, project


def cold_on_one_core(folder: Path, command: str, core: int) -> Usage:
    os.sched_setaffinity(0, {core})  # of this thread, and so of the process that it starts
    for name in (".cache", "site"):
        shutil.rmtree(folder / name, ignore_errors=True)
    return measure(folder, "sil_docs", command)


def main(folder: Path, commands: list[str]) -> None:
    one_core, other_core, *_ = os.sched_getaffinity(0)
    small_study = project(folder / "small", 1000)
    large_study = project(folder / "large", 10_000)
    for command in commands:
        with ThreadPoolExecutor() as pool:
            running = pool.submit(cold_on_one_core, large_study, command, one_core)
            runs = []
            while not running.done():
                runs.append(cold_on_one_core(small_study, command, other_core))
        large = running.result()
        small = Usage(*map(mean, zip(*runs, strict=True)))
        print(f"{command} of 1,000 SIFs, the mean of {len(runs)} runs: {small}")
        print(f"{command} of 10,000 SIFs: {large}")
        time, memory = large.elapsed / small.elapsed, large.megabytes / small.megabytes
        print(f"That is {time:.1f} times the time and {memory:.1f} times the memory.", flush=True)


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary), sys.argv[1:] or ["build", "check"])
