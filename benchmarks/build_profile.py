"""Where the commands spend their CPU time on the refinery, by sampling the stack. Linux or macOS.

python benchmarks/build_profile.py

Only the first process of a build is sampled. The user waits for that one.
"""

import signal
import sys
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from traceback import walk_stack
from types import FrameType

from measuring import git, project, start
from site_speed import edit_a_sif

# A sample counts toward the first of these that is on its stack.
PARTS = {
    "importlib._bootstrap": "Imports",
    "sil_docs/reading/loader.py": "Reading",
    "sil_docs/linking/": "Linking",
    "sil_docs/publishing/kept/keys.py": "The keys of the pages",
    "sil_docs/publishing/search.py": "Search index",
    "sil_docs/publishing/site.py draft": "Rendering pages",
    "sil_docs/assessment/": "Calculating",
    "sil_docs/checks/": "Checking",
    "sil_docs/publishing/site_files.py": "Reading kept pages, and writing the site",
    "sil_docs/change/": "Kept results, comparing versions, and git",
    "sil_docs/publishing/site.py": "Listing the pages",
    "mkdocs/": "MkDocs",
    "sil_docs/publishing/output": "Putting the site in place",
    "": "Other",
}


def profile() -> None:
    """Runs the command that this process was given."""
    seconds: Counter[str] = Counter()
    last = time.process_time()

    def sample(_: int, top: FrameType | None) -> None:
        nonlocal last
        stack = " ".join(f"{frame.f_code.co_filename} {frame.f_code.co_name}" for frame, _ in walk_stack(top))
        seconds[next(name for place, name in PARTS.items() if place in stack)] += time.process_time() - last
        last = time.process_time()

    signal.signal(signal.SIGPROF, sample)
    signal.setitimer(signal.ITIMER_PROF, 0.01, 0.01)
    from sil_docs import cli

    with suppress(SystemExit):
        cli.main()
    signal.setitimer(signal.ITIMER_PROF, 0)
    print(f"sil-docs {' '.join(sys.argv[1:])}: {seconds.total():.1f} CPU s", file=sys.stderr)
    for name, spent in seconds.most_common():
        print(f"{spent:5.1f}  {name}", file=sys.stderr)


def main(folder: Path) -> None:
    def in_new_process(*arguments: str) -> None:
        start(folder, "build_profile", *arguments).wait()

    in_new_process("build")
    git(folder, "switch", "--create", "change")
    edit_a_sif(folder, hours=100)
    git(folder, "commit", "--all", "--message", "Repair more slowly")
    in_new_process("diff", "--base", "main")
    in_new_process("build")


if __name__ == "__main__":
    if sys.argv[1:]:
        profile()
    else:
        with TemporaryDirectory() as temporary:
            main(project(Path(temporary), 1000))
