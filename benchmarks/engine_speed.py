"""CPU time of `exact`, against repyability and on large structures. Exit 1 where a target is missed.

pip install repyability
python benchmarks/engine_speed.py
"""

import random
import sys
from dataclasses import replace
from statistics import median
from time import process_time

from engine_designs import MISSION, VALVE, YEAR, by_repyability, design_of, spread, tags, vote

from sil_docs.reliability.design import Design, Part, Voting
from sil_docs.reliability.methods import calculate


def seconds(action, *arguments):
    start = process_time()
    action(*arguments)
    return process_time() - start


def solve(design, refused=False):
    result = calculate(design, "exact")
    assert bool(result.refusals) == refused, result.refusals


def distinct_sifs(count):
    """No two share a rate, so no result can be reused."""
    chance = random.Random(61511)

    def group(name, votes):
        m, n = chance.choice(votes)
        du, dd = 10 ** chance.uniform(-8, -5.5), 10 ** chance.uniform(-7, -5.5)
        part = Part(name, du, chance.choice((0.5, 1, 2)) * YEAR, dd, coverage=chance.uniform(0.8, 1), mttr=8, mrt=8)
        if name == "final_elements" and chance.random() < 0.3:
            part = replace(part, partial_interval=YEAR / 4, partial_coverage=0.6)
        return vote(m, [part] * n, 0.05, name)

    votes = {"sensors": ((1, 1), (1, 2), (2, 3), (2, 4)), "logic_solver": ((1, 1), (1, 2), (2, 3))}
    votes["final_elements"] = ((1, 1), (1, 2), (2, 2))
    return [Design({name: group(name, found) for name, found in votes.items()}, MISSION) for _ in range(count)]


def large_structures():
    worn = replace(VALVE, coverage=0.9, mrt=8.0)
    ring = tags([worn] * 20)
    yield "2oo16", vote(2, [worn] * 16, 0.05), False
    yield "40 valves in series", vote(40, [replace(worn, du=(1 + i) * 1e-7) for i in range(40)]), False
    pairs = tuple(Voting(1, (ring[i], ring[i - 1]), 0.05, 0.05) for i in range(20))
    yield "20 repeated tags", Voting(20, pairs), False
    yield "refusal: 401 tags", vote(401, [worn] * 401), True
    yield "refusal: a test every hour", vote(1, [replace(worn, interval=1.0)]), True
    many, chance = tags([worn] * 120), random.Random(1)
    tangle = tuple(Voting(2, tuple(chance.sample(many, 3)), 0.0, 0.0) for _ in range(120))
    yield "refusal: 120 entangled tags", Voting(120, tangle), True


def main():
    groups = list(spread().values())
    by_repyability(groups[0])  # imports are not timed
    solve(design_of(groups[0]))
    # Ten at a time, each with its own rates: the clock of Windows ticks every 16 ms, and no result can be reused.
    ours = []
    for block in groups:
        scales = [1 + i / 1e6 for i in range(10)]
        designs = [design_of(block).with_parts(lambda p, s=s: replace(p, du=p.du * s)) for s in scales]
        ours.append(sum(seconds(solve, design) for design in designs) / 10)
    theirs = [seconds(by_repyability, block) for block in groups]
    ratio = sum(theirs) / sum(ours)
    print(f"{len(groups)} groups: exact {sum(ours) * 1e3:.1f} ms, repyability {sum(theirs) * 1e3:.0f} ms")
    ratios = [b / a for a, b in zip(ours, theirs, strict=True) if a]
    print(f"  {ratio:.0f} times faster (target 10); per group, median {median(ratios):.0f} and least {min(ratios):.0f}")
    designs = distinct_sifs(1000)
    timings = [("1,000 distinct SIFs", seconds(lambda: [solve(design) for design in designs]), 3)]
    timings += [(name, seconds(solve, design_of(block), refused), 1) for name, block, refused in large_structures()]
    for name, taken, target in timings:
        print(f"{name}: {taken:.3f} s (target {target} s)")
    return int(ratio < 10 or any(taken >= target for _, taken, target in timings))


if __name__ == "__main__":
    sys.exit(main())
