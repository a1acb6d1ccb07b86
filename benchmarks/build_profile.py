"""Where a refinery's build spends its CPU time, by sampling the stack. Linux or macOS.

python benchmarks/build_profile.py
"""

import signal
import sys
from collections import Counter
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from traceback import walk_stack
from types import FrameType

from refinery import generate

from sil_docs.cli import main

# A sample counts toward the first of these that is on its stack.
PARTS = {
    "reading/loader.py": "Reading",
    "checks/waivers.py": "Checking",
    "assessment/working.py": "The other methods and the breakdown of each SIF",
    "assessment/advice.py": "Remedies",
    "publishing/drawings/": "Drawings",
    "verification.html.jinja": "Verification pages",
    "datasheet.html.jinja": "Datasheets",
    "test-sheet.html.jinja": "Test sheets",
    "register.html.jinja": "Worksheets and registers",
    "publishing/search.py": "Search index",
    "assessment/assessment.py": "Assessing",
    "": "Start-up, MkDocs and writing files",
}
samples: Counter[str] = Counter()


def sample(_: int, top: FrameType | None) -> None:
    stack = " ".join(frame.f_code.co_filename for frame, _ in walk_stack(top))
    samples[next(name for file, name in PARTS.items() if file in stack)] += 1


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        sys.argv = ["sil-docs", "build", str(generate(Path(temporary) / "refinery")), "-o", f"{temporary}/site"]
        signal.signal(signal.SIGPROF, sample)
        signal.setitimer(signal.ITIMER_PROF, 0.01, 0.01)
        with suppress(SystemExit):
            main()
        signal.setitimer(signal.ITIMER_PROF, 0)
    for name, count in samples.most_common():
        print(f"{count / samples.total():4.0%}  {name}")
