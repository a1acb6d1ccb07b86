"""Holds `exact` against two calculations that share no code with it. Exit 1 where one differs by more than 1%.

pip install repyability
python benchmarks/engine_peers.py
"""

import sys
from itertools import product

import numpy as np
from engine_designs import YEAR, by_repyability, design_of, spread, vote
from scipy.linalg import expm

from sil_docs.reliability.design import Part
from sil_docs.reliability.exact import exact

TOLERANCE = 0.01
WORKING, HIDDEN, DETECTED = range(3)


def pfh_by_markov(m, n, part, beta):
    """A chain over every channel's state, through one test interval. Only a working channel can fail.

    A common cause takes every working channel; each is repaired on its own. The last column counts passages from
    a working to a failed group.
    """
    states = {state: number for number, state in enumerate(product(range(3), repeat=n))}
    rates = np.zeros((len(states) + 1,) * 2)

    def move(old, new, rate):
        rates[states[old], states[new]] += rate
        rates[states[old], states[old]] -= rate
        if old.count(WORKING) >= m > new.count(WORKING):
            rates[states[old], -1] += rate

    for state in states:
        for failed, rate in ((HIDDEN, part.du), (DETECTED, part.dd)):
            move(state, tuple(now or failed for now in state), beta * rate)
            for i in (i for i, now in enumerate(state) if now == WORKING):
                move(state, (*state[:i], failed, *state[i + 1 :]), (1 - beta) * rate)
        for i in (i for i, now in enumerate(state) if now == DETECTED):
            move(state, (*state[:i], WORKING, *state[i + 1 :]), 1 / part.mttr)
    return expm(rates * part.interval)[0, -1] / part.interval


def comparisons():
    for name, block in spread().items():
        yield f"PFDavg, {name}", exact(design_of(block)).total.pfd_avg, by_repyability(block)
    for (m, n), dd, beta in product(((1, 1), (2, 2), (1, 2), (2, 3), (1, 3), (2, 4)), (0.0, 5e-6), (0.0, 0.05)):
        if m < n or not beta:
            part = Part("channel", du=2e-6, dd=dd, interval=YEAR, mttr=8.0)
            ours = exact(design_of(vote(m, [part] * n, beta))).total.pfh
            yield f"PFH, {m}oo{n}, DD {dd:g} /h, beta {beta:.0%}", ours, pfh_by_markov(m, n, part, beta)


def main():
    worst = {}
    print(f"{'':42}{'exact':>12}{'peer':>12}{'difference':>12}")
    for name, ours, theirs in comparisons():
        print(f"{name:42}{ours:12.4e}{theirs:12.4e}{ours / theirs - 1:+12.3%}")
        worst.setdefault(name.partition(",")[0], []).append(abs(ours / theirs - 1))
    for measure, differences in worst.items():
        print(f"{measure}: {len(differences)} designs, largest difference {max(differences):.2%}")
    return int(not all(found <= TOLERANCE for differences in worst.values() for found in differences))


if __name__ == "__main__":
    sys.exit(main())
