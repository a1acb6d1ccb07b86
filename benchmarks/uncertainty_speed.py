"""CPU time and memory of drawing the rates of one SIF. Exit 1 where a SIF takes a second or more.

python benchmarks/uncertainty_speed.py
"""

import sys
import tracemalloc
from dataclasses import replace
from pathlib import Path
from time import process_time

from engine_designs import VALVE, YEAR, tags, vote

from sil_docs.assessment.assessment import assess
from sil_docs.reading.loader import load_path
from sil_docs.reliability.design import CannotCalculate, Channel, Design, Voting
from sil_docs.reliability.lognormal import RateRange
from sil_docs.reliability.sampling import sample

STEAM_GENERATION = Path(__file__).parent.parent / "studies" / "steam-generation"


def kinds(count, **changes):
    """Each is a kind of its own, so no result can be reused. The data is illustrative."""
    worn = replace(VALVE, coverage=0.9, mrt=8.0, du_range=RateRange(4e-7, 8e-6), **changes)
    return [replace(worn, device=f"valve {number}") for number in range(count)]


def designs():
    (study,) = load_path(STEAM_GENERATION)
    steam = [assessed.verification.resolved.design for assessed in assess(study).sifs.values()]
    yield "steam generation, largest SIF", max(steam, key=lambda design: len(design.parts))
    monthly = {"partial_interval": YEAR / 12, "partial_coverage": 0.6}
    ring = tags(kinds(20))
    chains = tuple(Channel(f"T{number}", tuple(kinds(6, **monthly))) for number in range(6))
    blocks = {
        "2oo3": vote(2, kinds(3), 0.05),
        "2oo40 of one kind, stroked monthly": vote(2, kinds(1, **monthly) * 40, 0.05),
        "2oo16": vote(2, kinds(16), 0.05),
        "20 repeated tags": Voting(20, tuple(Voting(1, (ring[i], ring[i - 1]), 0.05, 0.05) for i in range(20))),
        "2oo6 of chains of 6, stroked monthly": Voting(2, chains, 0.05, 0.05),
        "40 valves in series": vote(40, kinds(40)),
        "40 valves in series, stroked monthly": vote(40, kinds(40, **monthly)),
        "300 valves in series": vote(300, kinds(300)),
        "300 valves in series, stroked monthly": vote(300, kinds(300, **monthly)),
    }
    for name, block in blocks.items():
        yield name, Design({"final_elements": block}, 10 * YEAR)


def draw_count(design, with_pfh):
    try:
        return len(sample(design, with_pfh=with_pfh).pfd_avg)
    except CannotCalculate:
        return 0


def seconds(design, with_pfh):
    start = process_time()
    draw_count(design, with_pfh)
    return process_time() - start


def main():
    slowest = 0.0
    for name, design in designs():
        for measure in ("PFDavg", "PFH"):
            taken = min(seconds(design, measure == "PFH") for _ in range(3))
            tracemalloc.start()  # in a run of its own, as it slows the program
            count = draw_count(design, measure == "PFH")
            _, peak = tracemalloc.get_traced_memory()
            tracemalloc.stop()
            print(f"{name}, {measure}: {count:,} draws, {taken:.3f} s, {peak / 1e6:.0f} MB")
            slowest = max(slowest, taken)
    return int(slowest >= 1)


if __name__ == "__main__":
    sys.exit(main())
